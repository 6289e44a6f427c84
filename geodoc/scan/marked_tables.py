"""Tables whose cells an OCR file marks, as PAGE and hOCR may."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from geodoc.errors import InputError
from geodoc.scan.cells import is_sign, looks_numeric, split_header
from geodoc.scan.model import BLANK, Box, Line, Table, Word, enclose, join

MAX_CELLS = 1_000_000
_UNPLACED = "Its cell has several lines, and nothing shows which of them stand side by side."


class MarkedCell(NamedTuple):
    """A cell with its place, counted from 0. It spans `width` columns."""

    row: int
    column: int
    lines: Sequence[Line]
    width: int = 1
    is_header: bool = False


def marked_table(cells: Sequence[MarkedCell], path: Path, line: int | None) -> Table | None:
    """The table, if it has any text. A cell with numbers on several lines makes several rows."""
    filled = sorted((cell for cell in cells if cell.lines), key=lambda cell: cell[:2])
    columns = sorted({cell.column for cell in filled})
    if len({cell.row for cell in filled}) * len(columns) > MAX_CELLS:
        raise InputError("This table has over a million cells. Split it.", path, line)
    first_data = min((cell.row for cell in cells if not cell.is_header), default=0)
    rows: list[list[Word]] = []
    marked = 0
    for number, run in groupby(filled, key=lambda cell: cell.row):
        stacks: dict[int, list[Word]] = defaultdict(list)
        for cell in run:
            stacks[cell.column] += _entries(cell, filled)
        row = [stacks[column] for column in columns]
        rows += [list(map(join, row))] if number < first_data else _rows(row)
        marked += number < first_data
    return split_header(rows, marked=marked) if rows else None


def _entries(cell: MarkedCell, cells: Sequence[MarkedCell]) -> list[Word]:
    """The cell's lines. A sign goes with the next, and a heading's box covers its columns."""
    entries: list[Word] = []
    for entry in map(join, cell.lines):
        is_alone = len(cell.lines) == 2 and entries and is_sign(entries[-1].text)
        if is_alone and entries[-1].text in "+−" and looks_numeric(entry.text):
            entry = join([entries.pop(), entry]).doubted("Its sign stands on the line above.")
        entries.append(entry)
    if cell.width > 1 and (box := entries[0].box) and not looks_numeric(entries[0].text):
        spanned = (
            it for it in cells if 0 <= it.column - cell.column < cell.width and it.width == 1
        )
        if boxes := [word.box for it in spanned for word in it.lines[0] if word.box]:
            left, _, right, _ = enclose(boxes)
            entries[0] = replace(entries[0], box=Box(left, box.top, right, box.bottom))
    return entries


def _rows(stacks: Sequence[Sequence[Word]]) -> list[list[Word]]:
    """The rows that the lines of one row's cells make."""
    counts = [sum(looks_numeric(entry.text) for entry in stack) for stack in stacks]
    if max(counts) < 2:
        return [list(map(join, stacks))]
    leading = max((it for it, count in zip(stacks, counts, strict=True) if count > 1), key=len)
    rows = [[BLANK] * len(stacks) for _ in leading]
    levels = [entry.box.y for entry in leading if entry.box]
    for column, stack in enumerate(stacks):
        for place, entry in enumerate(stack):
            if len(stack) != len(rows) and entry.box and len(set(levels)) == len(rows):
                distances = [abs(level - entry.box.y) for level in levels]
                place = distances.index(min(distances))
            elif len(stack) != len(rows):
                place, entry = min(place, len(rows) - 1), entry.doubted(_UNPLACED)
            if looks_numeric(rows[place][column].text):
                entry = entry.doubted(_UNPLACED)
            rows[place][column] = join([rows[place][column], entry])
    return rows
