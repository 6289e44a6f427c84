"""Gives a value, a table or a column another name, in the formulas that use it too.

Figures and checks are not followed. If one of them uses the old name, the case will not load.
"""

import re

from geodoc.case.editing.document import Document, Splice
from geodoc.case.editing.table_rows import TableRows
from geodoc.case.model import Case, Table


def rename(case: Case, name: str, new: str) -> bytes:
    """`name` is that of a value or table, or of a column as in t.a."""
    document, (item, _, column) = Document(case), name.partition(".")
    tables = {it.id: it for it in case.items if isinstance(it, Table)}
    rivals = [tables[item]] if column and item in tables else tables.values()
    if new in document.items or any(new in it.columns for it in rivals):
        raise document.refusal(f"The name '{new}' is already used. Take another.")
    if not new.isidentifier():
        raise document.refusal(f"'{new}' cannot be a name. Use letters, digits and _.")
    address, old = document.address_of(item), re.escape(column or item)
    bare = re.compile(rf"(?<![\w.])({old})(?![\w(])")
    in_table = re.compile(rf"(?<![\w.]){re.escape(item)}\.({old})\b")
    splices: list[Splice] = []
    for other, place in document.items.items():
        is_hidden = other in tables and item in tables[other].columns
        patterns = [in_table, *[bare] * (other == item)] if column else [bare] * (not is_hidden)
        owner = document.top.get(*place)
        for node in owner.formulas() if owner else ():
            found = (
                it for each in patterns for it in each.finditer(document.text, node.start, node.end)
            )
            splices += [(*it.span(1), new) for it in found]
    document.splice(sorted(set(splices)))
    if column:
        rows = TableRows(document, item)
        for (its_column, row), key in rows.listed_cells.items():
            if its_column == rows.column(column).name:
                document.rename((*address, "cells", key), f"{new}[{row}]")
        address = (
            *address,
            "row_wise" if rows.table.is_row_wise else "columns",
            rows.column(column).name,
        )
    document.rename(address, new)
    return document.content()
