"""The keys of the case file for one value and for one table."""

from collections.abc import Sequence
from typing import NamedTuple

from geodoc.case.editing import Commented, Rows, Value
from geodoc.draft.columns import Column, DraftTable, Footer
from geodoc.draft.grid import find_grid
from geodoc.draft.relations import Relation, kind_named
from geodoc.draft.tidying import printable, stated
from geodoc.scan import Box, Number, Page

MAX_LISTED = 12


class Place(NamedTuple):
    """A page, and how the case refers to it."""

    page: Page
    scan_file: str | None  # None for the witness's file
    other_text: str | None  # the name of a text that is not the witness

    def rounded(self, edges: Sequence[float]) -> list[float]:
        return [round(edge, 1) if self.page.unit == "point" else round(edge) for edge in edges]

    def scan(self, box: Box | None) -> dict[str, Value] | None:
        if box is None:
            return None
        return {"page": self.page.number, "box": self.rounded(box), "file": self.scan_file}

    def line(self, line: int | None) -> dict[str, Value]:
        if line and self.other_text:
            return {"note": f"Line {line} of {self.other_text}."}
        return {"line": line}


def value_keys(name: str, number: Number, doubts: Sequence[str], place: Place) -> Value:
    """A number outside the tables, as a given."""
    keys = {
        "given": number.text,
        "unit": number.unit,
        "label": None if number.label == name else number.label,
        **place.line(number.line),
        "scan": place.scan(number.box),
        "doubt": " ".join(doubts),
    }
    return stated(keys)


def table_keys(table: DraftTable, place: Place) -> Value:
    """A table, with its doubts and the formulas that its numbers suggest."""
    rows, columns = table.rows, table.columns
    length = len(rows) - len(table.footers)
    grid = find_grid([[cell.source.box for cell in row] for row in rows])
    cells = {}
    for row_index, row in enumerate(rows):
        for index, (cell, column) in enumerate(zip(row, columns, strict=True)):
            if column.is_text or not cell.text:
                continue
            box = cell.source.box
            keys = {
                "text": cell.text if cell.is_words else None,
                "doubt": " ".join(cell.doubts),
                "readings": cell.readings,
                "note": cell.note,
                "scan": None
                if box and grid and grid.shows(box, row_index, index)
                else place.scan(box),
            }
            if any(keys.values()):
                cells[f"{column.name}[{row_index + 1}]"] = stated(keys)
    footer = [
        _footer_keys(entry, [cell.text for cell in row], columns)
        for entry, row in zip(table.footers, rows[length:], strict=True)
    ]
    scan = grid and {
        "page": place.page.number,
        "file": place.scan_file,
        "columns": place.rounded(grid.columns),
        "rows": place.rounded(grid.rows),
    }
    lines = [next((cell.source.line for cell in row if cell.source.line), 0) for row in rows]
    body = [[printable(cell.text) for cell in row] for row in rows[:length]]
    return {
        **stated({"label": table.caption, **place.line(lines[0] or None)}),
        "columns": {column.name: _column_keys(column, columns) for column in columns},
        "rows": Rows(body, [column.is_text for column in columns]),
        "footer": footer or None,
        "cells": cells or None,
        "lines": lines if any(lines) and not place.other_text else None,
        **stated({"scan": scan}),
    }


def _proposal(relation: Relation, noun: str, names: Sequence[object]) -> str:
    tried = len(relation.fits) + len(relation.fails)
    text = f"Proposed: the {relation.kind} fits in {len(relation.fits)} of {tried} {noun}"
    fails = [str(names[place]) for place in relation.fails]
    listed = ", ".join(fails[:MAX_LISTED]) + " and others" * (len(fails) > MAX_LISTED)
    return f"{text}; not in {listed}." if fails else f"{text}."


def _column_keys(column: Column, columns: Sequence[Column]) -> Value:
    remark, formula = "", None
    if relation := column.relation:
        remark = _proposal(relation, "rows", range(1, len(column.cells) + 1))
        terms = [columns[index].name for index in relation.terms]
        formula = f"{relation.kind}([{', '.join(terms)}])"
        # Only the function skips empty cells.
        is_full = all(cell.printed for index in relation.terms for cell in columns[index].cells)
        if relation.kind == "sum" and is_full:
            formula = " + ".join(terms)
    elif not column.is_text and (kind := kind_named(column.label)):
        remark = f"It is headed as a {kind}, but no run of columns makes that."
    keys: dict[str, Value] = {
        "label": None if column.label == column.name else column.label,
        "group": column.group,
        "unit": None if column.is_text else column.unit,
        "notation": column.notation and stated(column.notation._asdict()),
        "text": column.is_text,
        "formula": formula,
    }
    return Commented(remark, stated(keys))


def _footer_keys(footer: Footer, cells: list[str], columns: Sequence[Column]) -> Value:
    formula = f"{footer.kind}(above)"
    if footer.relation:
        remark = _proposal(footer.relation, "columns", [column.name for column in columns])
    else:
        remark = f"Its label suggests the formula {formula}, but the numbers do not fit it."
    keys = {"label": footer.label, "formula": formula if footer.relation else None, "cells": cells}
    return Commented(remark, stated(keys))
