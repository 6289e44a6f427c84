"""The print itself, cut from the scan, as evidence beside a finding."""

import io
from base64 import b64encode
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from geodoc.case.model import Case, Quantity
from geodoc.case.rows import file_beside
from geodoc.errors import InputError
from geodoc.report.view.context import Context

if TYPE_CHECKING:
    from PIL import Image

# In millimetres on the page, and pixels.
_WIDEST, _TALLEST, _LARGEST = 46.0, 20.0, 640
_FRAME = (176, 42, 18)


class Crop(NamedTuple):
    """`source` is a data address, and `width` is in millimetres."""

    source: str
    width: float
    page: int


def scan_files(case: Case) -> list[Path]:
    """The witness, and other files that crops may come from, whether they exist or not."""
    boxes = (quantity.scan for quantity in case.quantities.values())
    names = {case.witness.file, *(box.file for box in boxes if box)}
    return [case.path.parent / name.replace("\\", "/") for name in sorted(names) if name]


class Crops:
    """A scan that cannot be shown gives a message, once."""

    def __init__(self, context: Context) -> None:
        self.context = context
        self._page: tuple[tuple[Path, int], Image.Image] | None = None

    def of(self, quantity: Quantity) -> Crop | None:
        if quantity.scan is None:
            return None
        try:
            return self._crop(quantity)
        except InputError as error:
            fault = error.faults[0]
            message = f"{fault.file}: The report lacks crops of the scan. {fault.message}"
            if message not in self.context.messages:
                self.context.messages.append(message)
            return None

    def _crop(self, quantity: Quantity) -> Crop | None:
        from PIL import ImageDraw

        from geodoc.scan.formats import identify

        case, scan = self.context.audit.case, quantity.scan
        assert scan is not None
        if not (name := scan.file or case.witness.file):
            raise InputError("Name its file under 'witness'.", case.path)
        path = file_beside(case.path, name, quantity.line)
        if not scan.file and identify(path) in ("alto", "hocr", "page"):
            return None  # The witness is an OCR file, which has boxes but no picture.
        page = self._rendered(path, scan.page)
        scale = 300 / 72 if identify(path) == "pdf" else 1
        left, top, right, bottom = (edge * scale for edge in scan.box)
        # A line above and below shows the reader that it is the right place.
        margin = min(bottom - top, right - left) * 0.8
        around = (
            round(max(left - margin, 0)),
            round(max(top - margin, 0)),
            round(min(right + margin, page.width)),
            round(min(bottom + margin, page.height)),
        )
        if not (0 <= left < min(right, page.width) and 0 <= top < min(bottom, page.height)):
            raise InputError(f"The box of {quantity.id} is off the page. Correct it.", case.path)
        crop = page.crop(around).convert("RGB")
        pad = margin / 8
        x, y = around[:2]
        frame = left - pad - x, top - pad - y, right + pad - x, bottom + pad - y
        ImageDraw.Draw(crop).rectangle(frame, outline=_FRAME, width=max(1, crop.height // 60))
        crop.thumbnail((_LARGEST, _LARGEST))
        content = io.BytesIO()
        crop.save(content, "JPEG", quality=85, subsampling=0)
        source = "data:image/jpeg;base64," + b64encode(content.getvalue()).decode()
        return Crop(source, round(min(_WIDEST, _TALLEST * crop.width / crop.height), 1), scan.page)

    def _rendered(self, path: Path, page: int) -> "Image.Image":
        from geodoc.scan.images import render

        if self._page is None or self._page[0] != (path, page):
            self._page = (path, page), render(path, page, resolution=300)
        return self._page[1]
