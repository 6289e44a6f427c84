"""A source as the page shows it: pictures of its pages, or its text with the case's numbers."""

import io
import threading
from functools import lru_cache
from html import escape
from pathlib import Path

from geodoc.case import Case
from geodoc.scan import Page, Selection, read_source
from geodoc.scan.formats import check_page, identify
from geodoc.scan.images import count_frames, image_size, render
from geodoc.witness.alignment.entries import entries_of
from geodoc.witness.alignment.matching import Alignment
from geodoc.witness.alignment.mentions import mentions_in
from geodoc.workbench.overview import Json

_LONGEST_SIDE = 5000  # pixels
_DRAWING = threading.Lock()  # PDFium must not be used by two threads at once.


def describe_page(path: Path, number: int, case: Case | None) -> Json:
    """The number of pages and the size of this one, in the unit of the case's boxes."""
    kind = identify(path)
    if kind == "text":
        return {"kind": "text", "pages": 1, "pieces": _pieces(path, case)}
    size: tuple[float, float]
    with _DRAWING:
        if kind == "image":
            count = count_frames(path)
            size = image_size(path) if number == 1 else render(path, number).size
        elif kind == "pdf":
            from geodoc.scan import pdf

            with pdf.opened(path) as document:
                check_page(number, count := len(document), path)
                size = document[number - 1].get_size()
        else:
            pages = read_source(path).pages
            check_page(number, count := len(pages), path)
            size = _size(pages[number - 1])
    return {"kind": kind, "pages": count, "size": size, "stamp": str(path.stat().st_mtime_ns)}


@lru_cache(maxsize=4)
def picture(path: Path, number: int, stamp: int) -> tuple[bytes, str]:
    """The content and media type. `stamp` tells a changed file from the one that was drawn."""
    if identify(path) in ("hocr", "alto", "page"):
        return _drawn(read_source(path, Selection(pages=[number])).pages[0]), "image/svg+xml"
    if path.suffix.lower() in (".jpg", ".jpeg") and max(image_size(path)) <= _LONGEST_SIDE:
        return path.read_bytes(), "image/jpeg"
    with _DRAWING:
        image = render(path, number)
    image.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
    content = io.BytesIO()
    image.save(content, "JPEG", quality=90)
    return content.getvalue(), "image/jpeg"


def _size(page: Page) -> tuple[float, float]:
    words = (*page.words, *(cell for table in page.tables for cell in table.cells))
    boxes = [it.box for it in words if it.box]
    right, bottom = (max((box[edge] for box in boxes), default=1) for edge in (2, 3))
    return page.size or (right, bottom)


def _drawn(page: Page) -> bytes:
    """An OCR file without its image: each word in its place."""
    words = (*page.words, *(cell for table in page.tables for cell in table.cells))
    texts = (
        f'<text x="{box.left:g}" y="{box.y:g}" dy=".3em" '
        f'font-size="{min(0.8 * box.height, 1.7 * box.width / len(text)):g}">{escape(text)}</text>'
        for word in words
        if (box := word.box) and (text := "".join(filter(str.isprintable, word.text)))
    )
    width, height = _size(page)
    opening = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:g} {height:g}">'
    return f"{opening}{''.join(texts)}</svg>".encode()


def _pieces(path: Path, case: Case | None) -> list[tuple[str, str]]:
    """The whole text in pieces, each with the name of the number that it is, if any."""
    source = read_source(path)
    spots = Alignment(entries_of(case), mentions_in(source, case)).spots if case else {}
    spans = sorted(
        (first.start, last.end, entry.quantity.id)
        for entry, spot in spots.items()
        if entry.quantity and (first := spot.first.span) and (last := spot.mentions[-1].span)
    )
    pieces, done = [], 0
    for start, end, name in spans:
        if start >= done:
            pieces += [(source.text[done:start], ""), (source.text[start:end], name)]
            done = end
    return [*pieces, (source.text[done:], "")]
