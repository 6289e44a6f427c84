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


def render(page: pdfium.PdfPage, box: Box, resolution: float) -> Image.Image:
    """A part of the page at `resolution` dots to the inch, or fewer if it would be huge."""
    width, height = page.get_size()
    scale = min(resolution / 72, math.sqrt(MAX_RENDERED_PIXELS / (box.width * box.height)))
    margins = (box.left, height - box.bottom, width - box.right, box.top)
    image: Image.Image = page.render(scale=scale, crop=margins).to_pil()
    return image.convert("RGB")
