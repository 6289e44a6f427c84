"""Formulas that the editor writes, and proposed ones that are accepted or rejected.

A formula belongs to a value (x), a column (t.a), a row (t[3]) or a cell (t.a[3]).
"""

import re
from collections.abc import Iterable, Iterator

from geodoc.case.editing.document import Document
from geodoc.case.editing.items import continued, set_formula, set_keys
from geodoc.case.editing.layout import Address
from geodoc.case.editing.table_rows import TableRows, remove_with_empty_parent
from geodoc.case.model import Case, Quantity, Table
from geodoc.errors import InputError, did_you_mean

ROW_NAME = re.compile(r"(?P<table>\w+)\[(?P<row>[0-9]{1,9})\]")


def write_formula(case: Case, name: str, formula: str) -> bytes:
    """Set the editor's own formula in place of any other. An empty one removes it."""
    if not ROW_NAME.fullmatch(name):
        keys = ("proposed", "unverifiable") if formula else ("proposed", "formula")
        case = continued(case, set_keys(case, {name: dict.fromkeys(keys)}))
        return set_formula(case, name, formula)
    document, address = _keys_of_row(case, name)
    node = document.top.get(*address)
    if address[-2] != "sum_rows" or (node and set(node.names()) - {"formula", "proposed"}):
        document.set({(*address, "formula"): formula or None, (*address, "proposed"): None})
    elif formula:
        document.set({address: formula})
    elif node:
        remove_with_empty_parent(document, address)
    return document.content()


def proposed_formulas(case: Case) -> dict[str, str]:
    """The evidence for each formula that awaits the editor's consent, by what it belongs to."""
    return {name: evidence for name, evidence in _evidence(case) if evidence}


def settle_proposals(case: Case, names: Iterable[str], *, accept: bool) -> bytes:
    """Accept proposed formulas, or remove them."""
    proposed = proposed_formulas(case)
    for name in names:
        if name not in proposed:
            hint = did_you_mean(name, proposed) or " Check the name."
            raise InputError(f"No formula is proposed for '{name}'.{hint}", case.path)
        if not accept:
            content = write_formula(case, name, "")
        elif ROW_NAME.fullmatch(name):
            document, address = _keys_of_row(case, name)
            document.set({(*address, "proposed"): None})
            content = document.content()
        else:
            content = set_keys(case, {name: {"proposed": None}})
        case = continued(case, content)
    return case.content


def _evidence(case: Case) -> Iterator[tuple[str, str]]:
    for item in case.items:
        if isinstance(item, Quantity):
            yield item.id, item.about.proposed
        elif isinstance(item, Table):
            of_rows = {row: about.proposed for row, about in item.row_abouts.items()}
            yield from ((f"{item.id}.{it.name}", it.about.proposed) for it in item.columns.values())
            yield from ((f"{item.id}[{row}]", evidence) for row, evidence in of_rows.items())
            for column in item.columns.values():
                for cell in (it for it in column.cells if isinstance(it, Quantity)):
                    if cell.about.proposed not in (column.about.proposed, of_rows.get(cell.row)):
                        yield cell.id, cell.about.proposed


def _keys_of_row(case: Case, name: str) -> tuple[Document, Address]:
    """Where a row has keys of its own, or would get them."""
    found = ROW_NAME.fullmatch(name)
    assert found
    rows, row = TableRows(Document(case), found["table"]), int(found["row"])
    rows.check_row(row, 1, rows.count)
    top, address = rows.document.top, rows.row_address(row)
    if not rows.table.is_row_wise and (node := top.get(*address)) and node.is_mapping:
        return rows.document, address
    address = (*rows.address, "sum_rows")
    sum_rows = top.get(*address)
    for key in sum_rows.names() if sum_rows else ():
        # A label may name several rows. Only a proposal is settled for all of them at once.
        named = [int(key)] if key.isdecimal() else rows.named_by(key)
        if named == [row] or (row in named and top.get(*address, key, "proposed")):
            return rows.document, (*address, key)
    return rows.document, (*address, str(row))
