"""PDF. Places are in points from the top left corner of the page as it is shown."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from mmap import ACCESS_READ, mmap
from pathlib import Path

import pypdfium2 as pdfium
import pypdfium2.raw as raw
from PIL import Image

from geodoc.errors import InputError
from geodoc.scan.model import Box, Line

MAX_RENDERED_PIXELS = 40_000_000
MAX_PICTURE_PIXELS = 120_000_000
LEAST_RESOLUTION = 100  # dots to the inch; with fewer, print cannot be read
FEW_WORDS = 25  # a library's stamp on a scan, as against a text layer


@contextmanager
def opened(path: Path) -> Iterator[pdfium.PdfDocument]:
    """The open document. Whatever PDFium cannot read in it becomes an `InputError`."""
    try:
        document = pdfium.PdfDocument(path)
        try:
            yield document
        finally:
            document.close()
    except pdfium.PdfiumError as error:
        # PDFium's error code may be that of an earlier file.
        locked = getattr(error, "err_code", None) in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY)
        with path.open("rb") as file, mmap(file.fileno(), 0, access=ACCESS_READ) as content:
            locked = locked and content.find(b"/Encrypt") >= 0
        if locked:
            raise InputError(
                "The PDF is encrypted. Save a copy without the password.", path
            ) from error
        raise InputError("The PDF is damaged or has no pages. Get a new copy.", path) from error


def is_scan(page: pdfium.PdfPage, lines: list[Line]) -> bool:
    """Whether the page's print is in a picture and not in its text layer."""
    if not lines:
        return True
    if sum(map(len, lines)) >= FEW_WORDS:
        return False
    width, height = page.get_size()
    pictures = page.get_objects([raw.FPDF_PAGEOBJ_IMAGE])
    return any(
        abs((b := Box(*p.get_bounds())).width * b.height) > width * height / 2 for p in pictures
    )


def own_resolution(page: pdfium.PdfPage) -> float:
    """The dots to the inch of the scan that fills the page, or 300 if none does."""
    width, height = page.get_size()
    resolutions = [
        72 * math.sqrt(math.prod(picture.get_px_size()) / area)
        for picture in page.get_objects([raw.FPDF_PAGEOBJ_IMAGE], max_depth=1)
        if (area := (box := Box(*picture.get_bounds())).width * box.height) > width * height / 2
    ]
    # A scan may be a coarse background under a fine stencil of the print.
    return min(max(resolutions, default=300.0), 600.0)


def check_size(page: pdfium.PdfPage, box: Box, number: int, path: Path) -> None:
    """Refuse a page that is too large for OCR, before any of it is drawn."""
    pictures = page.get_objects([raw.FPDF_PAGEOBJ_IMAGE])
    if any(math.prod(picture.get_px_size()) > MAX_PICTURE_PIXELS for picture in pictures):
        raise InputError(
            f"The scan on page {number} has more than {MAX_PICTURE_PIXELS // 10**6} million "
            "pixels. Scale it down, or leave it out with --pages.",
            path,
        )
    scale = min(own_resolution(page) / 2, LEAST_RESOLUTION) / 72
    if box.width * box.height * scale**2 > MAX_RENDERED_PIXELS:
        raise InputError(
            f"Page {number} is too large to be read whole ({box.width / 72:.0f} by "
            f"{box.height / 72:.0f} inches). Choose a part with --region, or other --pages.",
            path,
        )


def render(page: pdfium.PdfPage, box: Box, resolution: float) -> Image.Image:
    """A part of the page at `resolution` dots to the inch, or fewer if it would be huge."""
    width, height = page.get_size()
    scale = min(resolution / 72, math.sqrt(MAX_RENDERED_PIXELS / (box.width * box.height)))
    margins = (box.left, height - box.bottom, width - box.right, box.top)
    image: Image.Image = page.render(scale=scale, crop=margins).to_pil()
    return image.convert("RGB")
