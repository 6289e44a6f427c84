"""PAGE 2013 and 2019. Outlines are in the pixels of the page's image."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from difflib import SequenceMatcher
from itertools import groupby, pairwise
from math import inf
from pathlib import Path

from geodoc.scan.layout import separate_tables
from geodoc.scan.marked_tables import MarkedCell, marked_table
from geodoc.scan.model import Box, Page, Reading, Word, join, likeliest
from geodoc.scan.ocr_files import (
    Element,
    attribute,
    confidence_in,
    image_beside,
    line_of,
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
    support_of,
    text_of,
    typeset,
)

_HOLDERS = ("{*}TextRegion", "{*}TableCell", "{*}TableRegion")
_FIGURES = re.compile(r"[-−–—+]?[.,·]?\d+")
_PARTS = ("{*}TextLine", "{*}Word", "{*}Glyph")


def read_pages(root: Element, path: Path) -> list[Page]:
    """The pages of a PAGE document; as a rule there is one."""
    return [_page(number, sheet, path) for number, sheet in enumerate(root.iter("{*}Page"), 1)]


def _page(number: int, sheet: Element, path: Path) -> Page:
    tables = []
    tabled: set[Element] = set()
    for region in sheet.iter("{*}TableRegion"):
        cells = dict(_cells(region, path))
        if table := marked_table(list(cells.values()), path, line_of(region)):
            tables.append(table)
            tabled.update(part for cell in cells for part in cell.iter(*_HOLDERS))
    order = {name: rank for rank, name in enumerate(_reading_order(sheet, path))}

    def rank(region: Element) -> int:
        names = (other.get("id") for other in (region, *region.iterancestors()))
        return next((order[name] for name in names if name in order), len(order))

    regions = sorted((it for it in sheet.iter(*_HOLDERS) if it not in tabled), key=rank)
    pieces = (piece for region in regions for piece in (*_pieces(region, path), LINE_END))
    lines, found = separate_tables(lines_of(pieces))
    width, height = attribute(sheet, "imageWidth", path), attribute(sheet, "imageHeight", path)
    size = (width, height) if width and height else None
    image = image_beside(path, sheet.get("imageFilename"))
    return Page(number, lines, (*tables, *found), size, "pixel", image)


def _reading_order(parent: Element, path: Path) -> Iterator[str]:
    members = [
        child
        for child in parent.iterchildren("*")
        if any(kind in str(child.tag) for kind in ("ReadingOrder", "Group", "RegionRef"))
    ]
    for member in sorted(members, key=lambda child: attribute(child, "index", path) or 0):
        if name := member.get("regionRef"):
            yield name
        yield from _reading_order(member, path)


def _box(element: Element, path: Path) -> Box | None:
    outline = element.find("{*}Coords")
    if outline is None:
        return None
    parts = outline.get("points", "").replace(",", " ").split()
    numbers = [to_number(part, "Each of the points", outline, path) for part in parts]
    xs, ys = numbers[::2], numbers[1::2]
    return Box(min(xs), min(ys), max(xs), max(ys)) if ys else None


def _reading(element: Element, path: Path) -> Word:
    """The element's own text. Of several, that with the lowest index is the main one."""
    found = []
    for it in element.iterchildren("{*}TextEquiv"):
        text = it.findtext("{*}Unicode") or it.findtext("{*}PlainText") or ""
        index = attribute(it, "index", path)
        if text.strip():
            found.append((inf if index is None else index, text, confidence_in(it, "conf", path)))
    if not found:
        return Word("")
    (first, text, confidence), *others = sorted(found, key=lambda it: (it[0], -(it[2] or 0)))
    readings = (
        Reading(other, 1 if index == first and not confidence else support_of(own, confidence))
        for index, other, own in others
        if other != text
    )
    return Word(text, confidence=confidence, readings=tuple(readings))


def _own_pieces(element: Element, path: Path) -> list[Piece]:
    """The element's own text, raised or lowered by its style or by what Transkribus adds."""
    word, style = _reading(element, path), element.find("{*}TextStyle")
    is_set = [
        style is not None and style.get(it) in ("true", "1") for it in ("superscript", "subscript")
    ]
    levels = [is_set[0] - is_set[1]] * len(word.text)
    for keys in re.findall(r"textStyle\s*\{([^}]*)\}", element.get("custom", "")):
        if script := re.search(r"(super|sub)script:\s*true", keys):
            place = dict(re.findall(r"(offset|length):\s*([0-9]{1,9})", keys))
            start = int(place.get("offset", 0))
            for at in range(start, len(levels))[: int(place.get("length", len(levels)))]:
                levels[at] = 1 if script[1] == "super" else -1
    if len(set(levels)) < 2:
        return cut(word, levels[0]) if levels else []
    runs = groupby(zip(word.text, levels, strict=True), key=lambda letter: letter[1])
    return [
        piece
        for level, run in runs
        for piece in cut(Word("".join(it for it, _ in run), confidence=word.confidence), level)
    ]


def _pieces(element: Element, path: Path) -> list[Piece]:
    """The text of a region, a line or a word, which the file may give again for its parts."""
    kind = str(element.tag).rpartition("}")[2]
    gap = {"Word": [], "TextLine": [SPACE]}.get(kind, [LINE_END])
    parts = [it for part in element.iterchildren(*_PARTS) for it in (*gap, *_pieces(part, path))]
    own, box = _own_pieces(element, path), _box(element, path)
    if kind == "Word" and box:
        parts = boxless(parts)
    if any(it.text for inner in element.iterchildren(*_HOLDERS) for it in inner.iter("{*}Unicode")):
        own = []  # its regions are read by themselves
    if not _letters(own) or not _letters(parts):
        return placed(own or parts, box)
    if kind not in ("Word", "TextLine"):
        return _reconciled(parts, own)  # editors correct lines, and seldom their regions
    if _letters(own) == _letters(parts):
        return placed(list(_spaced_like(own, parts)), box)
    return placed(_reconciled(own, parts if gap else _as_one(parts)), box)


def _letters(pieces: Sequence[Piece]) -> str:
    return "".join(text_of(pieces).split())


def _as_one(pieces: Sequence[Piece]) -> list[Piece]:
    return [Piece(join((piece.word for piece in pieces), ""))]


def _spaced_like(whole: Sequence[Piece], parts: Sequence[Piece]) -> Iterator[Piece]:
    """The parts, with the spaces, levels and other readings that the whole has."""
    starts: dict[int, tuple[Piece, bool]] = {}
    levels: list[int] = []
    for before, piece in zip([LINE_END, *whole], whole, strict=False):
        if text := piece.word.text.strip():
            starts[len(levels)] = piece, before.word.text.isspace()
            levels += [piece.level] * len(text)
    at = 0
    for word, level in (piece for piece in parts if piece.word.text.strip()):
        edges = [0, *(n for n in range(1, len(word.text)) if at + n in starts), len(word.text)]
        texts = [word.text[start:end] for start, end in pairwise(edges)]
        pieces = []
        for start, text in zip(edges, texts, strict=False):
            same, is_spaced = starts.get(at + start, (SPACE, False))
            part = word if len(texts) == 1 else replace(word, text=text, box=None, readings=())
            if same.word.text == text:
                part = replace(part, readings=likeliest(part.readings + same.word.readings))
            if part.confidence is None:
                part = replace(part, confidence=same.word.confidence)
            pieces += [*[SPACE] * is_spaced, Piece(part, level or levels[at + start])]
        yield from placed(pieces, word.box)
        at += len(word.text)


def _reconciled(main: Sequence[Piece], other: Sequence[Piece]) -> list[Piece]:
    """`main`, doubted where the other text has other numbers. One of the two is out of date."""
    if _letters(main) == _letters(other):
        return list(main)
    pieces = list(main)
    places = [at for at, piece in enumerate(main) if piece.word.text.strip()]
    others = [piece for piece in other if piece.word.text.strip()]
    rivals = [piece.word for piece in others]
    keys = [(main[at].word.text, main[at].level) for at in places]
    other_keys = [(word.text, level) for word, level in others]
    for _, start, end, first, last in SequenceMatcher(None, keys, other_keys).get_opcodes()[::-1]:
        for at, rival in zip(places[start:end], rivals[first:last], strict=False):
            if end - start == last - first and not main[at].word.box:
                pieces[at] = main[at]._replace(word=replace(main[at].word, box=rival.box))
        texts = typeset(keys[start:end]), typeset(other_keys[first:last])
        if _FIGURES.findall(texts[0]) == _FIGURES.findall(texts[1]):
            continue
        ours, theirs = join(main[at].word for at in places[start:end]), join(rivals[first:last])
        doubt = f"The file has this twice, as '{ours.text[:40]}' and as '{theirs.text[:40]}'."
        readings = (Reading(theirs.text, UNWEIGHED),) if end - start == 1 and theirs.text else ()
        for at in places[start:end]:
            word = replace(pieces[at].word, readings=pieces[at].word.readings + readings)
            pieces[at] = pieces[at]._replace(word=word.doubted(doubt))
        figures = [it for it in rivals[first:last] if _FIGURES.search(it.text)]
        lacking = figures[sum(bool(_FIGURES.search(it)) for it in ours.text.split()) :]
        at = places[end - 1] + 1 if end else 0
        pieces[at:at] = [
            it for word in lacking for it in (SPACE, Piece(word.doubted(doubt)), SPACE)
        ]
    return pieces


def _cells(region: Element, path: Path) -> Iterator[tuple[Element, MarkedCell]]:
    """The cells of a table.

    PAGE 2019 gives a text region a `TableCellRole`. The schema of 2013 has no cells; files in
    that version have the `TableCell` that Transkribus adds.
    """
    for cell in region.iterchildren("{*}TableCell", "{*}TextRegion"):
        role = cell.find("{*}Roles/{*}TableCellRole")
        holder, names = (
            (cell, ("row", "col")) if role is None else (role, ("rowIndex", "columnIndex"))
        )
        row, column, width = (attribute(holder, name, path) for name in (*names, "colSpan"))
        if row is not None and column is not None:
            is_header = holder.get("header") in ("true", "1")
            lines = lines_of(
                it for part in cell.iter(*_HOLDERS) for it in (*_pieces(part, path), LINE_END)
            )
            yield cell, MarkedCell(int(row), int(column), lines, int(width or 1), is_header)
