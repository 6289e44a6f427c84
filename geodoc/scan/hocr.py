"""hOCR 1.2. Boxes are `left top right bottom` in pixels; confidences are per cent."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import count
from pathlib import Path

from lxml import etree

from geodoc.errors import InputError
from geodoc.scan.layout import separate_tables
from geodoc.scan.marked_tables import MarkedCell, marked_table
from geodoc.scan.model import Box, Page, Reading, Table, Word, enclose
from geodoc.scan.ocr_files import (
    Element,
    attribute,
    image_beside,
    line_of,
    refuse_entities,
    to_number,
)
from geodoc.scan.pieces import (
    LINE_END,
    SPACE,
    UNWEIGHED,
    Piece,
    boxless,
    cut,
    lines_of,
    placed,
    text_of,
    with_choices,
)

_WORDS = {"ocrx_word", "ocr_word"}
_INLINE = {
    *_WORDS,
    "ocr_cinfo",
    "ocrx_cinfo",
    "ocr_glyph",
    "ocr_glyphs",
    "ocr_dropcap",
    "ocr_math",
    "ocr_chem",
}
_BLOCK_TAGS = re.compile("p|div|br|hr|li|d[dt]|h[1-6]|t[rdh]|table|caption|pre|blockquote|section")
_CHOICES = re.compile("lstm_choices|timestep|symbol")  # Tesseract's ids
# A semicolon ends a property. Old versions of kraken wrote a comma.
_PROPERTY = re.compile(r'(\w+)\s+((?:"[^"]*"|(?!, [a-z])[^;"])*)')
MAX_DEPTH = 150
MAX_SPAN = 1000  # as in HTML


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
    # Somewhat deeper, the parser gives up in silence.
    if (deepest := root.find("*/" * MAX_DEPTH + "*")) is not None:
        problem = f"Its elements are nested over {MAX_DEPTH} deep. Close them, or export it again."
        raise InputError(problem, path, line_of(deepest))
    etree.strip_elements(root, "head", "script", "style", with_tail=False)
    # Per cent is only recommended.
    stated = re.findall(rb"x_(?:wconf|confs)\s+([\d.\s]+)", content)
    is_share = all(re.fullmatch(rb"0?(\.\d*)?|1(\.0*)?", it) for it in b" ".join(stated).split())
    certain = 1 if is_share and b"." in b"".join(stated) else 100
    sheets = [it for it in root.iter("*") if "ocr_page" in _classes(it)] or [root]
    return [
        _Reader(path, certain).page(number, sheet, root if sheet is sheets[-1] else sheet)
        for number, sheet in enumerate(sheets, 1)
    ]


def _classes(element: Element) -> set[str]:
    return set(element.get("class", "").split())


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
    edges = edges or _numbers(element, "x_bboxes", path)
    boxes = [Box(*edges[at : at + 4]) for at in range(0, len(edges) - 3, 4)]
    return enclose(boxes) if boxes else None


def _level(element: Element) -> int:
    style = re.search(r"vertical-align:\s*(su[bp])", element.get("style", ""))
    return {"sup": 1, "sub": -1}.get(style[1] if style else str(element.tag), 0)


@dataclass
class _Reader:
    """Reads one page. Any element may hold text, not only those for lines and words."""

    path: Path
    certain: float  # the highest confidence
    tables: list[Table] = field(default_factory=list)

    def page(self, number: int, sheet: Element, root: Element) -> Page:
        """The last page also gets what `root` has outside the pages."""
        pieces = self.content(sheet, 0) + (
            [] if root is sheet else [LINE_END, *self.content(root, 0)]
        )
        lines, tables = separate_tables(lines_of(pieces))
        box = _box(sheet, self.path)
        image = image_beside(self.path, _properties(sheet).get("image", "").strip("\"'"))
        size = box and (box.right, box.bottom)
        return Page(number, lines, (*self.tables, *tables), size, "pixel", image)

    def content(self, element: Element, level: int) -> list[Piece]:
        children = list(element.iterchildren("*"))
        # Between the elements for single characters, a new line is only indentation.
        is_spelt = not _WORDS.isdisjoint(_classes(element)) or all(
            "cinfo" in child.get("class", "") and len(child.text or "") == 1 for child in children
        )

        def loose(text: str | None) -> list[Piece]:
            if not text or (is_spelt and text.isspace() and "\n" in text):
                return []
            return cut(
                Word(text if element.tag == "pre" else re.sub(r"\s*\n\s*", " ", text)), level
            )

        pieces = loose(element.text)
        for child in children:
            pieces += [*self.pieces(child, _level(child) or level), *loose(child.tail)]
        return pieces

    def pieces(self, element: Element, level: int) -> list[Piece]:
        classes = _classes(element)
        is_choice = classes & {"ocrx_cinfo", "ocr_symbol"} and _CHOICES.match(element.get("id", ""))
        if is_choice or element.tag == "del" or "ocr_page" in classes:
            return []
        if "alternatives" in classes and len(element):
            return self.alternatives(element, level)
        if element.tag == "table" and element.find(".//table") is None:
            cells = list(self.cells(element))
            self.tables += filter(None, [marked_table(cells, self.path, line_of(element))])
        pieces = self.within(element, level)
        if classes & _WORDS:
            return [SPACE, *self.with_choices(pieces, element), SPACE]
        is_block = any(name.startswith("ocr") for name in classes - _INLINE)
        is_block = is_block or bool(_BLOCK_TAGS.fullmatch(str(element.tag)))
        return [LINE_END, *pieces, LINE_END] if is_block else pieces

    def within(self, element: Element, level: int) -> list[Piece]:
        """The content, with the element's box and confidence for what has none of its own."""
        pieces, box = self.content(element, level), _box(element, self.path)
        if (confidence := self.confidence(element)) is not None:
            pieces = [
                Piece(replace(word, confidence=confidence) if word.confidence is None else word, it)
                for word, it in pieces
            ]
        return placed(boxless(pieces) if box and _classes(element) & _WORDS else pieces, box)

    def confidence(self, element: Element) -> float | None:
        values = _numbers(element, "x_wconf", self.path) or _numbers(element, "x_confs", self.path)
        return min(max(min(values) / self.certain, 0), 1) if values else None

    def alternatives(self, element: Element, level: int) -> list[Piece]:
        """The first reading. The others cost more, as a negative logarithm of their probability."""

        def cost(reading: Element) -> list[float]:
            return _numbers(reading, "nlp", self.path) or _numbers(reading, "x_cost", self.path)

        main = next(element.iterchildren("ins"), element[0])
        pieces = self.within(main, level)
        others = tuple(
            Reading(
                text_of(self.content(it, level)).strip(),
                math.exp(min(sum(cost(main)) - sum(cost(it)), 0)) if cost(it) else UNWEIGHED,
            )
            for it in element.iterchildren("del")
        )
        filled = [at for at, piece in enumerate(pieces) if piece.word.text.strip()]
        for at in filled if len(filled) == 1 else ():
            pieces[at] = pieces[at]._replace(word=replace(pieces[at].word, readings=others))
        return pieces

    def with_choices(self, pieces: list[Piece], word: Element) -> list[Piece]:
        """With the other letters that Tesseract lists under `lstm_choice_mode=2`."""
        lists = (it for it in word.iterchildren("*") if it.get("id", "").startswith("lstm_choices"))
        # Their confidence is 100 + 5 ln p.
        choices = [
            [(it.text or "", math.exp(20 * ((self.confidence(it) or 0) - 1))) for it in group]
            for group in lists
        ]
        choices = [rivals for rivals in choices if rivals and rivals[0][0].strip()]
        if len(choices) != len(text_of(pieces).strip()):
            return pieces
        letters = iter(choices)
        return [
            Piece(with_choices(it, [next(letters) for _ in it.text.strip()]), level)
            for it, level in pieces
            if it.text.strip()
        ]

    def cells(self, table: Element) -> Iterator[MarkedCell]:
        """The cells of an HTML table, which are taken out of it."""
        free_from: dict[int, int] = {}  # for each column, the row
        for row, element in enumerate(list(table.iter("tr"))):
            columns = (column for column in count() if free_from.get(column, 0) <= row)
            for cell in list(element.iterchildren("td", "th")):
                column = next(columns)
                height, width = (
                    int(min(attribute(cell, name, self.path) or 1, MAX_SPAN))
                    for name in ("rowspan", "colspan")
                )
                free_from.update(dict.fromkeys(range(column, column + width), row + height))
                is_header = cell.tag == "th" or any(True for _ in cell.iterancestors("thead"))
                yield MarkedCell(row, column, lines_of(self.within(cell, 0)), width, is_header)
                cell.text, cell[:] = None, []
