"""The tables of a page image: found among the first readings, and then read cell by cell."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby, pairwise
from statistics import median

import numpy as np

from geodoc.scan.cells import is_sign, looks_numeric
from geodoc.scan.layout import find_tables
from geodoc.scan.model import Box, Row, Table, Word, enclose, join
from geodoc.scan.ocr.reader import Reader
from geodoc.scan.ocr.shapes import Blot, Print, Shape
from geodoc.scan.ocr.sideways import with_sideways_headings

Grid = list[list[list[Shape]]]  # rows of cells, and the shapes in each cell


def grid_between(
    page: Print, columns: Sequence[float], rows: Sequence[float], on_page: Callable[[Box], Box]
) -> Grid:
    """The cells between edges that are given in the page's coordinates."""

    def cell_of(blot: Blot) -> tuple[int, int]:
        box = on_page(blot.box)
        return int(np.searchsorted(rows, box.y)) - 1, int(np.searchsorted(columns, box.x)) - 1

    grid: Grid = [[[] for _ in columns[1:]] for _ in rows[1:]]
    for shape in page.shapes:
        for (row, column), blots in groupby(shape.blots, cell_of):
            if 0 <= row < len(rows) - 1 and 0 <= column < len(columns) - 1:
                grid[row][column].append(Shape(tuple(blots)))
    return [[_in_order(cell) for cell in row] for row in grid]


def _in_order(shapes: list[Shape]) -> list[Shape]:
    """Line by line, from the left."""
    lines: list[list[Shape]] = []
    for shape in sorted(shapes, key=lambda it: it.box.top):
        if not lines or shape.box.y > lines[-1][0].box.bottom:
            lines.append([])
        lines[-1].append(shape)
    return [shape for line in lines for shape in sorted(line, key=lambda it: it.box.left)]


def find_grids(reader: Reader) -> list[tuple[Grid, Grid]]:
    """The header and the body of each table on the page."""
    page = reader.page
    reader.look((shape for shape in page.shapes if not shape.is_prose), step="reading")
    # Prose is not read, unless it turns out to be a table's labels.
    words = {
        it: Word("word " * round(it.box.width / page.height / 4), it.box)
        if it.is_prose
        else reader.word(it)
        for it in page.shapes
    }

    def find() -> tuple[tuple[Table, ...], list[Shape]]:
        ruled = {word for shape, word in words.items() if page.follows_rule(shape)}
        tables, used = find_tables(list(words.values()), ruled)
        return tables, [shape for shape, word in words.items() if word in used]

    tables, used = find()
    if labels := [shape for shape in used if shape.is_prose]:
        reader.look(labels)
        words |= {shape: reader.text(shape) for shape in labels}
        tables, used = find()
    single = {words[shape]: shape for shape in used}
    alone = {cell for table in tables for cell in table.cells}
    joined = [shape for shape in used if words[shape] not in alone]

    def shapes_of(cell: Word) -> list[Shape]:
        if cell in single or not cell.box:
            return [single[cell]] if cell.text else []
        # The box of a cell of several words may cover words of other cells too.
        found = [it for it in joined if cell.box.holds(it.box) and words[it].text in cell.text]
        joined[:] = [shape for shape in joined if shape not in found]
        return _in_order(found)

    def grid(rows: Sequence[Sequence[Word]]) -> Grid:
        return [[shapes_of(cell) for cell in row] for row in rows]

    return [(grid(_without_titles(table, page)), grid(table.rows)) for table in tables]


def _without_titles(table: Table, page: Print) -> Sequence[Sequence[Word]]:
    """Where a header has upright rules, the lines above their ends are no part of it."""
    area = enclose(cell.box for cell in table.cells if cell.box)

    def is_ruled(row: Sequence[Word]) -> bool:
        line = enclose([cell.box for cell in row if cell.box] or [area])
        return page.has_rule(
            Box(area.left + page.height, line.y, area.right - page.height, line.bottom)
        )

    ruled = [at for at, row in enumerate(table.header) if is_ruled(row)]
    has_top = len(ruled) > 1 or (ruled and len(table.rows[0]) > 8)
    return table.header[ruled[0] :] if has_top else table.header


def read_table(
    reader: Reader,
    header: Grid,
    body: Grid,
    read_words: Callable[[Sequence[Shape]], list[Word]],
    *,
    may_cut: bool,
) -> Table:
    """The table. Its cells in `body` are cut anew where they have run together, if `may_cut`."""
    reader.look(shape for row in (*header, *body) for cell in row for shape in cell)
    columns = enumerate(zip(*body, strict=True))
    numeric = [at for at, column in columns if _is_numeric(reader, column)]
    if may_cut:
        _part_cells(body, numeric, reader.page.height)
        reader.look(shape for row in body for cell in row for shape in cell)
    for row in body:
        for at in numeric:
            row[at] = list(_whole_numbers(reader, row[at]))
    words = reader.columns([[shape for row in body for shape in row[at]] for at in numeric])
    rest = [it for row in (*header, *body) for cell in row for it in cell if it not in words]
    words |= zip(rest, read_words(rest), strict=True)
    # Old-style figures in a heading are as low as letters.
    words |= {it: word for it in rest if looks_numeric((word := reader.word(it)).text)}

    def rows(grid: Grid) -> tuple[Row, ...]:
        return tuple(tuple(join(words[it] for it in cell) for cell in row) for row in grid)

    return Table(
        _with_blots(rows(body), numeric, reader.page),
        with_sideways_headings(rows(header), reader.page),
    )


def _with_blots(rows: Sequence[Row], numeric: Sequence[int], page: Print) -> tuple[Row, ...]:
    """The rows, with a question mark in each empty cell that has ink all the same."""
    marked = [list(row) for row in rows]
    for at in numeric:
        column = [box for row in rows if (box := row[at].box)]
        for row in marked if column else ():
            others = [box for place in numeric if (box := row[place].box)]
            if others and not row[at].text:
                left, _, right, _ = np.median(column, axis=0).tolist()
                _, top, _, bottom = np.median(others, axis=0).tolist()
                if page.has_stray_ink(box := Box(left, top, right, bottom)):
                    row[at] = Word("?", box, doubt="There is ink here that could not be read.")
    return tuple(map(tuple, marked))


def _is_numeric(reader: Reader, column: Sequence[list[Shape]]) -> bool:
    texts = [[reader.word(shape).text for shape in cell] for cell in column]
    filled = [cell for cell in texts if not all(map(is_sign, cell))]
    return sum(any(map(looks_numeric, cell)) for cell in filled) >= len(filled) / 2


def _whole_numbers(reader: Reader, cell: list[Shape]) -> Iterator[Shape]:
    """A sign and the groups of digits after it are read as one."""
    texts = [reader.word(shape).text for shape in cell]
    is_part = [is_sign(text) or looks_numeric(text) or text == "$" for text in texts]
    count = [*is_part, False].index(False)
    if count > 1:
        yield Shape(tuple(sorted(blot for shape in cell[:count] for blot in shape.blots)))
    yield from cell[count:] if count > 1 else cell


def _part_cells(body: Grid, numeric: Sequence[int], height: float) -> None:
    """Cut numbers that have run together across columns, at the gaps between the columns."""
    extents = {}
    for at in numeric:
        if boxes := [row[at][-1].box for row in body if row[at]]:
            extents[at] = (median(box.left for box in boxes), median(box.right for box in boxes))
    for row in body:
        for home, shape in [(at, shape) for at in extents for shape in row[at]]:
            covered = [
                at
                for at, (left, right) in extents.items()
                if min(right, shape.box.right) - max(left, shape.box.left) > 0.7 * (right - left)
                and (at == home or not row[at])
            ]
            gaps = list(shape.gaps())
            if len(covered) < 2 or not gaps:
                continue
            cuts = set()
            for before, after in pairwise(covered):
                start, end = extents[before][1] - 0.3 * height, extents[after][0] + 0.3 * height
                near = [gap for gap in gaps if gap[1] > start and gap[0] < end]
                if near:
                    cuts.add(max(near, key=lambda gap: gap[1] - gap[0]))
            if len(cuts) == len(covered) - 1:
                row[home].remove(shape)
                for at, piece in zip(covered, shape.cut([it in cuts for it in gaps]), strict=True):
                    row[at].append(piece)
