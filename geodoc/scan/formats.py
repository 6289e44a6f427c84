"""First checks of a source: its format, and whether it has the page and part asked for."""

import re
from pathlib import Path

from geodoc.errors import InputError
from geodoc.files import MEGABYTE
from geodoc.scan.model import Box, Format

MAX_SCAN_BYTES = 2000 * MEGABYTE
_IMAGE = re.compile(
    rb"\x89PNG|\xff\xd8\xff|II[*+]\0|MM\0[*+]|\0\0\0\x0cjP|\xff\x4f\xff\x51|GIF8[79]a"
    rb"|RIFF....WEBP|BM....\0\0\0\0|P[4-6]\s+[#\d]",
    re.DOTALL,
)
_ARCHIVE = re.compile(rb"PK\x03\x04|\x1f\x8b|AT&TFORM|\xd0\xcf\x11\xe0|\{\\rtf")
_BINARY_ENDINGS = {".pdf", ".png", ".jpg", ".jpeg", ".tif", ".tiff", ".jp2"}
_CHOICES = "Give text, hOCR, ALTO, PAGE, a PDF or a page image"


def identify(path: Path) -> Format:
    """The format of a source, by its content. A missing, empty or huge file is refused."""
    start = _start(path)
    if _IMAGE.match(start):
        return "image"
    ending = path.suffix.lower()
    if start.startswith(b"%PDF-") or (ending == ".pdf" and b"%PDF-" in start[:1024]):
        return "pdf"
    if ending in _BINARY_ENDINGS:
        raise InputError(f"The file is damaged, or no {ending} file. Get a new copy.", path)
    if _ARCHIVE.match(start):
        raise InputError(f"This kind of file cannot be read. {_CHOICES}.", path)
    # Without zeros and marks, the markup is the same in every encoding.
    text = start.replace(b"\0", b"").decode("ascii", "ignore").lstrip()
    if text.startswith("<"):
        if re.search(r"<(\w+:)?alto\b", text):
            return "alto"
        if re.search(r"<(\w+:)?PcGts\b", text):
            return "page"
        if re.search(r"(?i)class\s*=\s*[\"']?(?:[\w-]+ )*ocrx?_", text):
            return "hocr"
    if text.startswith("<?xml") or ending in (".xml", ".alto", ".hocr"):
        raise InputError(f"This is not hOCR, ALTO or PAGE. {_CHOICES}.", path)
    return "text"


def _start(path: Path) -> bytes:
    try:
        if not path.is_file():
            problem = "This is not an ordinary file" if path.exists() else "There is no such file"
            raise InputError(f"{problem}. Check the path.", path)
        if path.stat().st_size > MAX_SCAN_BYTES:
            raise InputError(
                f"The file is larger than the limit of {MAX_SCAN_BYTES // MEGABYTE} MB. Split it.",
                path,
            )
        with path.open("rb") as file:
            start = file.read(65536)
    except OSError as error:
        raise InputError(f"The file cannot be read: {error.strerror}.", path) from error
    if not start:
        raise InputError("The file is empty. Check that it was saved or copied whole.", path)
    return start


def check_page(number: int, count: int, path: Path) -> None:
    """Refuse a page that the file does not have."""
    if not 1 <= number <= count:
        pages = "only page 1" if count == 1 else f"pages 1 to {count}"
        raise InputError(f"There is no page {number}: the file has {pages}.", path)


def clip(box: Box, size: tuple[float, float], path: Path) -> Box:
    """The part of a box that lies on a page."""
    inside = Box(
        max(box.left, 0), max(box.top, 0), min(box.right, size[0]), min(box.bottom, size[1])
    )
    if inside.width < 1 or inside.height < 1:
        raise InputError(
            f"The box {', '.join(f'{edge:g}' for edge in box)} (left, top, right, bottom) covers "
            f"nothing of the page, which is {size[0]:g} wide and {size[1]:g} high.",
            path,
        )
    return inside
