"""Keeps what names a table's cells pointing at the same cells when a row comes or goes."""

import re
from collections.abc import Iterator

from geodoc.case.editing.document import Document, Splice
from geodoc.case.editing.nodes import Node
from geodoc.case.model import Table

_WORDS = {
    *("label", "note", "text", "title", "summary", "doubt", "unverifiable", "method", "reason"),
    *("weaker_text", "legend", "symbol", "ref", "proposed"),
}
_ROW_NUMBER = re.compile(r"(\s*)([0-9]{1,9})(\s*)")


def renumber(document: Document, table: Table, row: int, shift: int) -> None:
    """Follow a row that was added (`shift` is 1) or removed (-1).

    This covers the keys under `cells` and `sum_rows`, and row numbers that are written out, as in
    t.a[3] and column[2:5]. A computed one, as in t.a[row - 1], stays, as do the editor's own words.
    """
    index = r"\s*\[(?P<index>[^][]*)\]"
    reference = re.compile(rf"(?<![\w.]){re.escape(table.id)}\s*\.\s*\w+{index}")
    own_cell = re.compile(rf"\w+{index}")

    def moved(node: Node, pattern: re.Pattern[str]) -> Iterator[Splice]:
        for found in pattern.finditer(document.text, node.start, node.end):
            ends = found["index"].split(":")
            if shift < 0 and all(it.strip() == str(row) for it in ends):
                message = f"This uses {found[0]}, which is in the row to remove. Change it first."
                raise document.refusal(message, node)
            new = ":".join(_moved(it, row, shift, at == 1) for at, it in enumerate(ends))
            if new != found["index"]:
                yield *found.span("index"), new

    splices = [it for node in _formulas(document.top) for it in moved(node, reference)]
    address = (*document.address_of(table.id), "cells")
    if (own := document.top.get(*address[:-1])) and "column" not in table.columns:
        own_column = re.compile(rf"(?<![\w.])column{index}")
        splices += [it for node in _formulas(own) for it in moved(node, own_column)]
    if cells := document.top.get(*address):
        keys = [it for cell in cells.members if cell.key for it in moved(cell.key, own_cell)]
        if merged := cells.own("<<"):
            raise document.refusal("These cells come through a YAML alias. Write them out.", merged)
        if keys:
            document.own(address)  # It refuses keys that another table shares.
        splices += keys
    if sum_rows := document.top.get(*address[:-1], "sum_rows"):
        for key in (it.key for it in sum_rows.members if it.key and it.key.text.isdecimal()):
            if (new := _moved(key.text, row, shift, False)) != key.text:
                document.own((*address[:-1], "sum_rows"))
                splices.append((key.start, key.end, new))
    document.splice(splices)


def _moved(end: str, row: int, shift: int, is_upper: bool) -> str:
    number = _ROW_NUMBER.fullmatch(end)
    # A range that begins with the removed row now begins with the next, which takes its number.
    first_to_move = row + (shift < 0 and not is_upper)
    if not number or int(number[2]) < first_to_move:
        return end
    return f"{number[1]}{int(number[2]) + shift}{number[3]}"


def _formulas(node: Node, is_cell: bool = False) -> Iterator[Node]:
    """The scalars that may hold a formula or the name of a cell."""
    key = node.key.text if node.key else ""
    is_cell = key in ("rows", "cells") or (is_cell and not key)
    if "[" in node.text and not (node.target or is_cell or key in _WORDS):
        yield node
    for member in node.members:
        yield from _formulas(member, is_cell)
