"""Gives a table other lines on the scan. Rows and columns come and go with them.

A row or column stays, with its name and its keys, if a new one lies in much the same place.
"""

from bisect import bisect
from collections.abc import Callable, Sequence
from itertools import pairwise

from geodoc.case.editing.document import Document
from geodoc.case.editing.items import continued, set_at
from geodoc.case.editing.merging import free_name
from geodoc.case.editing.table_rows import (
    TableRows,
    add_empty_row,
    remove_row,
    remove_with_empty_parent,
    table_named,
)
from geodoc.case.model import Case, Quantity
from geodoc.errors import InputError

Edges = Sequence[float]


def set_grid(
    case: Case, name: str, columns: Edges, rows: Edges, load: Callable[[bytes], Case]
) -> Case:
    """The case with these edges. New cells are empty. `load` reads a content as this case."""
    table = table_named(case, name)
    if table.grid is None or table.is_row_wise:
        message = f"'{name}' has no lines on the scan that can be moved. Mark the table anew."
        raise InputError(message, case.path, table.line)
    if any(len(it) < 2 or any(a >= b for a, b in pairwise(it)) for it in (columns, rows)):
        raise InputError("A table needs two or more lines each way, in rising order.", case.path)
    old_columns, old_rows = _sources(table.grid.columns, columns), _sources(table.grid.rows, rows)
    for at, column in enumerate(table.printed_columns):
        for row, cell in enumerate(column.cells):
            is_lost = at not in old_columns or row not in old_rows
            if is_lost and isinstance(cell, Quantity) and cell.about.erratum:
                message = f"'{cell.id}' has an erratum, which would be lost. Remove that first."
                raise InputError(message, case.path, cell.line)

    # Rows are added first, since a table cannot be without any.
    places = [(middle, row in old_rows) for row, middle in enumerate(_middles(table.grid.rows))]
    for middle, source in zip(_middles(rows), old_rows, strict=True):
        if source is None:
            at = bisect(places, (middle, True))
            places.insert(at, (middle, True))
            case = load(add_empty_row(case, name, at + 1))
    for row, (_, stays) in reversed(list(enumerate(places, 1))):
        if not stays:
            case = load(remove_row(case, name, row))
    if old_columns != list(range(len(table.printed_columns))):
        case = continued(case, _with_columns(case, name, old_columns))
    scan = (*Document(case).address_of(name), "scan")
    return load(set_at(case, {(*scan, "columns"): columns, (*scan, "rows"): rows}))


def _middles(edges: Edges) -> list[float]:
    return [(start + end) / 2 for start, end in pairwise(edges)]


def _sources(old: Edges, new: Edges) -> list[int | None]:
    """For each new stretch the old one, if each holds the other's middle."""
    back = {at: bisect(new, middle) - 1 for at, middle in enumerate(_middles(old))}
    forth = (bisect(old, middle) - 1 for middle in _middles(new))
    return [source if back.get(source) == at else None for at, source in enumerate(forth)]


def _with_columns(case: Case, name: str, sources: list[int | None]) -> bytes:
    rows = TableRows(Document(case), name)
    document, old = rows.document, rows.table.printed_columns
    gone = [column.name for at, column in enumerate(old) if at not in sources]
    for (column, _), key in rows.listed_cells.items():
        if column in gone:
            remove_with_empty_parent(document, (*rows.address, "cells", key))
    rows.rearrange(sources, [at is not None and old[at].is_text for at in sources])
    names, address, position = list(rows.table.columns), (*rows.address, "columns"), 0
    for count, at in enumerate(sources, 1):
        if at is None:
            names.insert(position, free_name(f"column_{count}", names))
            document.insert_key(address, position, names[position], {})
        position = position + 1 if at is None else names.index(old[at].name) + 1
    for column in gone:
        document.remove((*address, column))
    return document.content()
