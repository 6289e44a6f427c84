"""A source's table as a case's table: named columns, plain cells and doubts."""

import re
from collections.abc import Sequence

from geodoc.draft.arithmetic import count_holding, proofread_cells
from geodoc.draft.columns import Cell, Column, DraftTable, read_cells
from geodoc.draft.decimal_marks import column_notations, open_marks
from geodoc.draft.headings import name_columns, sort_headings
from geodoc.draft.parts import MOST_PARTS, run_of_columns
from geodoc.notation import Notation, Unit
from geodoc.notation.systems import DEGREES, TIME
from geodoc.scan import Table, plain
from geodoc.scan.cells import looks_numeric
from geodoc.scan.model import join

_GROUP = re.compile(r".*[^\W\d_]{3}.*")
_LABEL = re.compile(r"\D*(?:[A-ZÄÖÜ][a-zäöü]{2}|[^\W\d_]{5})\D*")


def draft_table(table: Table, notation: Notation) -> DraftTable:
    """Read a table's cells as numbers, and let its arithmetic settle what it can."""
    draft = read_table(table, notation)
    for mark in open_marks(
        _texts(draft.columns), [it.notation or notation for it in draft.columns]
    ):
        grouped = read_table(table, notation, thousands=mark)
        decimal = read_table(table, notation._replace(decimal=notation.decimal or mark))
        if count_holding(grouped) > count_holding(decimal) + 1:
            draft = grouped
    proofread_cells(draft, notation)
    return draft


def read_table(table: Table, notation: Notation, thousands: str | None = None) -> DraftTable:
    """Read a table's cells as numbers, column by column."""
    columns = _join_parts(_columns(table))
    notations = column_notations(_texts(columns), notation, thousands)
    for column, own in zip(columns, notations, strict=True):
        column.notation = None if own == notation else own
        read_cells(column, notation)
    name_columns(columns)
    return DraftTable(table.caption, columns, table.header)


def _texts(columns: Sequence[Column]) -> list[str]:
    return ["\n".join(cell.text for cell in column.cells) for column in columns]


def _columns(table: Table) -> list[Column]:
    columns = [
        Column(
            [Cell(word, plain(word.text)) for word in words],
            [plain(r[at].text) for r in table.header],
        )
        for at, words in enumerate(zip(*table.rows, strict=True))
    ]
    sort_headings(columns, table.header)
    # In a first column of numbers, words may head a group of rows, or name a row such as a total.
    for cell, (_, *others) in zip(columns[0].cells, table.rows, strict=True):
        is_alone = len(others) > 1 and not any(other.text for other in others)
        may_be_number = any(looks_numeric(it.text) for it in cell.source.readings)
        pattern = _GROUP if is_alone else _LABEL
        cell.is_label = bool(others and not may_be_number and pattern.fullmatch(cell.text))
    return columns


def _join_parts(columns: list[Column]) -> list[Column]:
    """Degrees, minutes and seconds in columns of their own are one number, and so are £ s d."""
    joined: list[Column] = []
    index = 0
    while index < len(columns):
        for count in range(min(MOST_PARTS, len(columns) - index), 1, -1):
            parts = columns[index : index + count]
            headings = [next(filter(None, reversed(it.headings)), "") for it in parts]
            if unit := run_of_columns(headings, [[c.text for c in it.cells] for it in parts]):
                joined.append(_joined(parts, unit))
                break
        else:
            joined.append(columns[index])
            count = 1
        index += count
    return joined


def _joined(parts: Sequence[Column], unit: Unit) -> Column:
    cells: list[Cell] = []
    above = ""
    for row in zip(*(part.cells for part in parts), strict=True):
        word, texts = join(cell.source for cell in row), [cell.text for cell in row]
        cell = Cell(word, plain(word.text))
        # Without a dash in its place, an empty part would move the others.
        later = " ".join(texts[1:]).split()
        is_short = any(texts) and bool(texts[0]) + len(later) < len(texts)
        if is_short and not all(texts) and unit.system and 60 not in unit.system.ratios[1:]:
            cell.text = " ".join(text or "—" for text in texts)
            cell.note = "A dash stands for each part that is left blank."
        elif (
            is_short
            and not texts[0]
            and not above
            and unit.system
            and unit.system in (DEGREES, TIME)
        ):
            # With no degrees above, there are none. Marks show which parts are there.
            marks = unit.system.spellings[1].split()[unit.parts.start :]
            pairs = zip(texts, marks, strict=False)
            cell.text = " ".join(it + mark * it[-1].isdecimal() for it, mark in pairs if it)
            cell.note = "Its first part is left blank, so the others have been given their marks."
        above = texts[0] or above
        if re.fullmatch(r"\D*\d{1,3}(\s\d{3})+\D*", texts[0]):
            cell.text = cell.text.replace(texts[0], "".join(texts[0].split()), 1)
            cell.note = f"{cell.note} Its first part is printed as {texts[0]}.".strip()
        cells.append(cell)
    levels = zip(*(part.headings for part in parts), strict=True)
    headings = [" ".join(filter(None, level)) for level in levels]
    name = "dms" if unit.name == "deg arcmin" else unit.name
    return Column(cells, headings, parts[0].group, unit=name)
