"""hOCR 1.2. Boxes are `left top right bottom` in pixels; confidences are per cent."""

import re
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

from lxml import etree

from geodoc.errors import InputError
from geodoc.scan.layout import separate_tables
from geodoc.scan.model import Box, Line, Page, Word
from geodoc.scan.ocr_files import (
    Element,
    image_beside,
    line_of,
    refuse_entities,
    share_out,
    to_number,
)

_LINES = {"ocr_line", "ocrx_line", "ocr_header", "ocr_footer", "ocr_caption", "ocr_textfloat"}
_PROPERTY = re.compile(r'(\w+)\s+((?:"[^"]*"|[^;"])*)')


def read_pages(content: bytes, path: Path) -> list[Page]:
    """The pages of an hOCR file in UTF-8, which is HTML and need not be XML."""
    refuse_entities(content, path)
    # The HTML parser forgives everything, a lost second half too.
    if b"<html" in content[:2000].lower() and b"</html" not in content[-2000:].lower():
        raise InputError("The hOCR file breaks off before </html>. Export it again.", path)
    parser = etree.HTMLParser(encoding="utf-8", no_network=True, remove_comments=True)
    # In HTML, <title/> would open a title that never ends.
    content = re.sub(rb"<(title|span|div|p|script)\b([^<>]*)/>", rb"<\1\2></\1>", content)
    root = etree.fromstring(content, parser)
    etree.strip_elements(root, "del", with_tail=False)  # the less probable readings
    sheets = _with_class(root, {"ocr_page"}) or [root]
    return [_page(number, sheet, path) for number, sheet in enumerate(sheets, 1)]


def _has_class(element: Element, names: set[str]) -> bool:
    return not names.isdisjoint(element.get("class", "").split())


def _with_class(parent: Element, names: set[str]) -> list[Element]:
    return [element for element in parent.iter("*") if _has_class(element, names)]


def _properties(element: Element) -> dict[str, str]:
    return {name: value.strip() for name, value in _PROPERTY.findall(element.get("title", ""))}


def _numbers(element: Element, name: str, path: Path) -> list[float]:
    parts = _properties(element).get(name, "").split()
    return [to_number(part, name, element, path) for part in parts]


def _box(element: Element, path: Path) -> Box | None:
    edges = _numbers(element, "bbox", path)
    if len(edges) not in (0, 4):
        raise InputError(
            "A bbox needs four numbers: left, top, right, bottom. Export the file again.",
            path,
            line_of(element),
        )
    return Box(*edges) if edges else None


def _confidence(element: Element, path: Path) -> float | None:
    values = _numbers(element, "x_wconf", path) or _numbers(element, "x_confs", path)
    return min(max(min(values) / 100, 0), 1) if values else None


def _text(element: Element) -> str:
    parts = list(map(str, element.itertext()))
    # Between the elements for single characters, white space is only indentation.
    return " ".join("".join(p for p in parts if p.strip() or "\n" not in p).split())


def _lines(sheet: Element, path: Path) -> Iterator[Line]:
    def holder(element: Element) -> Element | None:
        lines = (other for other in element.iterancestors() if _has_class(other, _LINES))
        return next(lines, element.getparent())

    words = {"ocrx_word", "ocr_word"}
    leaves = [
        element
        for element in _with_class(sheet, words | _LINES)
        if len(_with_class(element, words | _LINES)) == 1
    ]
    for _, run in groupby(
        leaves, key=lambda leaf: holder(leaf) if _has_class(leaf, words) else leaf
    ):
        line: list[Word] = []
        for leaf in run:
            line += share_out(_text(leaf), _box(leaf, path), _confidence(leaf, path))
        yield tuple(line)


def _page(number: int, sheet: Element, path: Path) -> Page:
    lines, tables = separate_tables(list(_lines(sheet, path)))
    box = _box(sheet, path)
    image = image_beside(path, _properties(sheet).get("image", "").strip("\"'"))
    return Page(number, lines, tables, box and (box.right, box.bottom), "pixel", image)
