"""The keys of the case file for one value and for one table."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from geodoc.case.editing import Commented, Rows, Value
from geodoc.draft.columns import Column, DraftTable
from geodoc.draft.grid import find_grid
from geodoc.draft.tidying import printable, stated
from geodoc.proposals import PrintedTable, Proposal
from geodoc.proposals.labels import Named, named_by
from geodoc.proposals.writing import TableKeys, keys_for
from geodoc.scan import Box, Number, Page

_IN_FOOTER = (Named.TOTAL, Named.MEAN)
_MOST_FOOTER_ROWS = 2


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


def table_keys(
    table: DraftTable, printed: PrintedTable, proposals: Sequence[Proposal], place: Place
) -> Value:
    """A table, with its doubts and the formulas that its numbers suggest."""
    rows, columns = table.rows, table.columns
    texts = [[printable(cell.text) for cell in row] for row in rows]
    proposed = keys_for(printed, proposals)
    footer = _take_footer(printed, proposed, texts, columns)
    givens = set(proposed.givens)
    grid = find_grid([[cell.source.box for cell in row] for row in rows])
    cells = {}
    for row_index, row in enumerate(rows):
        for index, (cell, column) in enumerate(zip(row, columns, strict=True)):
            if column.is_text or not texts[row_index][index]:
                continue
            box = cell.source.box
            keys = {
                "given": cell.text if (row_index, index) in givens else None,
                **proposed.cells.get((row_index, index), {}),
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
    scan = grid and {
        "page": place.page.number,
        "file": place.scan_file,
        "columns": place.rounded(grid.columns),
        "rows": place.rounded(grid.rows),
    }
    lines = [next((cell.source.line for cell in row if cell.source.line), 0) for row in rows]
    column_keys = {it.name: _column_keys(it, proposed.columns.pop(it.name, {})) for it in columns}
    return {
        **stated({"label": table.caption, **place.line(lines[0] or None)}),
        "columns": {**column_keys, **proposed.columns},
        "rows": Rows(texts[: len(rows) - len(footer)], [column.is_text for column in columns]),
        "footer": footer or None,
        "sum_rows": proposed.sum_rows(printed, texts) or None,
        "cells": cells or None,
        "lines": lines if any(lines) and not place.other_text else None,
        **stated({"scan": scan}),
    }


def _column_keys(column: Column, proposed: Mapping[str, Value]) -> Value:
    remark, named = "", named_by(column.label)
    if not proposed and not column.is_text and named in _IN_FOOTER:
        remark = f"It is headed as a {named.value}, but no run of columns makes that."
    keys: dict[str, Value] = {
        "label": None if column.label == column.name else column.label,
        "group": column.group,
        "unit": None if column.is_text else column.unit,
        "notation": column.notation and stated(column.notation._asdict()),
        "text": column.is_text,
    }
    return Commented(remark, {**stated(keys), **proposed})


def _take_footer(
    table: PrintedTable, proposed: TableKeys, texts: list[list[str]], columns: Sequence[Column]
) -> list[Value]:
    """The last rows, if they sum up all the others. They are taken out of `proposed.rows`."""
    footer: list[Value] = []
    if not all(str(keys["formula"]).endswith("(above)") for keys in proposed.rows.values()):
        return footer
    for row in range(len(texts) - 1, 1, -1):
        label, keys = table.row_labels[row], proposed.rows.pop(row, {})
        named = named_by(label)
        if not keys and (named not in _IN_FOOTER or len(footer) == _MOST_FOOTER_ROWS):
            break
        if label == texts[row][0] and not columns[0].is_text:
            texts[row][0] = ""
        hint = (
            f"Its label suggests the formula {named.value}(above), but the numbers do not fit it."
        )
        entry = {**stated({"label": label}), **keys, "cells": texts[row]}
        footer.insert(0, Commented("" if keys else hint, entry))
    return footer
