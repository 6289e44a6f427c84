"""PAGE 2013 and 2019. Outlines are in the pixels of the page's image."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from geodoc.errors import InputError
from geodoc.scan.cells import split_header
from geodoc.scan.layout import separate_tables
from geodoc.scan.model import BLANK, Box, Line, Page, Table, Word, join
from geodoc.scan.ocr_files import Element, attribute, image_beside, line_of, share_out, to_number


def read_pages(root: Element, path: Path) -> list[Page]:
    """The pages of a PAGE document; as a rule there is one."""
    return [_page(number, sheet, path) for number, sheet in enumerate(root.iter("{*}Page"), 1)]


def _page(number: int, sheet: Element, path: Path) -> Page:
    tables = []
    tabled: set[Element] = set()
    for region in sheet.iter("{*}TableRegion"):
        cells = list(_cells(region, path))
        if table := _table(cells, path):
            tables.append(table)
            tabled.update(cell for cell, *_ in cells)
    order = {name: rank for rank, name in enumerate(_reading_order(sheet, path))}

    def rank(region: Element) -> int:
        names = (other.get("id") for other in (region, *region.iterancestors()))
        return next((order[name] for name in names if name in order), len(order))

    regions = [region for region in sheet.iter("{*}TextRegion") if region not in tabled]
    text = [line for region in sorted(regions, key=rank) for line in _lines(region, path)]
    lines, found = separate_tables(text)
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


def _reading(element: Element, path: Path) -> tuple[str, float | None]:
    """The element's own text and confidence. Of several, the lowest index is the main one."""
    readings = element.findall("{*}TextEquiv")
    if not readings:
        return "", None
    main = min(readings, key=lambda reading: attribute(reading, "index", path) or 0)
    text = main.findtext("{*}Unicode") or main.findtext("{*}PlainText") or ""
    return text, attribute(main, "conf", path)


def _words(element: Element, path: Path) -> Line:
    text, confidence = _reading(element, path)
    return share_out(text, _box(element, path), confidence)


def _lines(region: Element, path: Path) -> list[Line]:
    lines = [
        tuple(word for child in line.findall("{*}Word") for word in _words(child, path))
        or _words(line, path)
        for line in region.findall("{*}TextLine")
    ]
    if any(lines) or region.find("{*}TextRegion") is not None:
        return [line for line in lines if line]
    text, confidence = _reading(region, path)
    box = _box(region, path)
    return [
        tuple(Word(word, box, confidence) for word in line.split())
        for line in text.splitlines()
        if line.strip()
    ]


def _cells(region: Element, path: Path) -> Iterator[tuple[Element, int, int, bool]]:
    """Each cell with its row, its column and whether it is marked as a header.

    PAGE 2019 gives a text region a `TableCellRole`. The schema of 2013 has no cells; files in
    that version have the `TableCell` that Transkribus adds.
    """
    for cell in region.iterchildren("{*}TableCell", "{*}TextRegion"):
        role = cell.find("{*}Roles/{*}TableCellRole")
        holder, names = (
            (cell, ("row", "col")) if role is None else (role, ("rowIndex", "columnIndex"))
        )
        row, column = (attribute(holder, name, path) for name in names)
        if row is not None and column is not None:
            yield cell, int(row), int(column), holder.get("header") in ("true", "1")


def _table(cells: list[tuple[Element, int, int, bool]], path: Path) -> Table | None:
    grid: dict[tuple[int, int], Word] = {}
    for cell, row, column, _ in cells:
        content = join(word for line in _lines(cell, path) for word in line)
        if content.text:
            content = replace(content, box=_box(cell, path) or content.box)
            grid[row, column] = join([grid.get((row, column), BLANK), content])
    if not grid:
        return None
    rows, columns = (sorted(set(indexes)) for indexes in zip(*grid, strict=True))
    if len(rows) * len(columns) > 1_000_000:
        raise InputError(
            "This table has over a million cells. Split it.", path, line_of(cells[0][0])
        )
    data = [row for _, row, _, is_header in cells if not is_header]
    return split_header(
        [[grid.get((row, column), BLANK) for column in columns] for row in rows],
        marked=sum(row < min(data, default=0) for row in rows),
    )
