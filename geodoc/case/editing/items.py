"""Edits to the keys of a case: those of a named item, or any other by its address."""

from collections.abc import Mapping
from dataclasses import replace
from difflib import SequenceMatcher
from itertools import accumulate
from pathlib import Path

from geodoc.case.editing.document import CaseText, Document
from geodoc.case.editing.layout import Address, Value
from geodoc.case.editing.table_rows import TableRows, remove_with_empty_parent, text_key
from geodoc.case.model import Case, Column
from geodoc.case.table_reader import CELL_NAME

Keys = Mapping[str | tuple[str, ...], Value]
"""Keys and their values. A tuple leads to an inner key, as ("erratum", "note") does."""

_TEXT_KEYS = ("text", "given", "printed")


def set_at(case: Case, changes: Mapping[Address, Value]) -> bytes:
    """Set keys anywhere, such as ("source", "year"). None removes a key or a member of a list."""
    document = Document(case)
    document.set(changes)
    return document.content()


def set_keys(case: Case, changes: Mapping[str, Keys]) -> bytes:
    """Set keys of named items, a column such as t.a, or a cell such as t.a[2]. None removes one."""
    items = _Items(case)
    items.document.set(
        {
            address: value
            for name, keys in changes.items()
            for key, value in keys.items()
            for address in items.addresses(name, (key,) if isinstance(key, str) else key)
        }
    )
    for name, keys in changes.items():
        if CELL_NAME.fullmatch(name) and None in keys.values():
            place = items.places(name)[0]
            node = items.document.top.get(*place)
            if node and not node.members and place[4:-1] == ("cells",):
                remove_with_empty_parent(items.document, place)
    return items.document.content()


def continued(case: Case, content: bytes) -> Case:
    """The case for a further edit, if the last has left its items, columns and rows in place."""
    return replace(case, content=content)


def set_formula(case: Case, name: str, formula: str | None) -> bytes:
    """Set or remove the formula of a value, column or cell.

    A given that gets a formula becomes a printed result, and the other way round.
    """
    items = _Items(case)
    document = items.document
    document.set(dict.fromkeys(items.addresses(name, ("formula",)), formula or None))
    old, new = ("given", "printed") if formula else ("printed", "given")
    # A cell may still have the formula of its column.
    is_value = "." not in name
    for place in items.places(name) if formula or is_value else ():
        if document.top.get(*place, old) and not document.top.get(*place, "unverifiable"):
            document.rename((*place, old), new)
    return document.content()


def set_number(case: Case, name: str, text: str) -> bytes:
    """Set what is printed for a value or a cell. An empty text empties a cell."""
    return set_numbers(case, {name: text})


def set_numbers(case: Case, texts: Mapping[str, str]) -> bytes:
    """Set what is printed for many values and cells."""
    items = _Items(case)
    # A change makes the file be parsed again, so the plain cells of a block change together.
    plain: dict[TableRows, dict[tuple[Column, int], str]] = {}
    others = {}
    for name, text in texts.items():
        cell = CELL_NAME.fullmatch(name)
        if cell and not any(items.document.top.get(*it) for it in items.places(name)):
            rows = items.rows(name)
            column, row = rows.column(cell["column"]), int(cell["row"])
            if rows.is_plain_in_block(column, row, text):
                plain.setdefault(rows, {})[column, row] = text
                continue
        others[name] = text
    for rows, cells in plain.items():
        rows.set_in_block(cells)
    for name, text in others.items():
        _set_number(items, name, text)
    return items.document.content()


def _set_number(items: "_Items", name: str, text: str) -> None:
    document = items.document
    places = [it for it in items.places(name) if document.top.get(*it)]
    held = [(*it, key) for it in places for key in _TEXT_KEYS if document.top.get(*it, key)]
    cell = CELL_NAME.fullmatch(name)
    if not cell:
        if name not in document.case.quantities or places[0][2] != "values":
            raise document.refusal(f"'{name}' is no value or cell. Name one, such as t.a[2].")
        document.set(dict.fromkeys(held or [(*places[0], "printed")], text))
        return

    rows = items.rows(name)
    column, row = rows.column(cell["column"]), int(cell["row"])
    if column.is_helper:
        raise document.refusal(f"'{name}' is a helper, which is not printed. Name another cell.")
    inline = rows.cell_address(column, row)
    if not text:
        _remove_entries(document, name, places, inline)
        rows.set_cell(column, row, text)
    elif inline in places:
        document.set(dict.fromkeys(held or [(*inline, text_key(column))], text))
    else:
        is_in_row = not held or rows.text_in_row(column, row)
        if is_in_row and not rows.set_cell(column, row, text):
            held = held or [(*rows.listed_address(column, row), text_key(column))]
        document.set(dict.fromkeys(held, text))


def _remove_entries(document: Document, name: str, places: list[Address], inline: Address) -> None:
    """An empty cell can have no keys, and the editor's own must not go unasked."""
    for place in places:
        if keys := [key for key in document.own(place).names() if key not in _TEXT_KEYS]:
            message = f"'{name}' has the key '{keys[0]}', so it cannot be empty. Remove that first."
            raise document.refusal(message, document.own(place))
        if place != inline:
            remove_with_empty_parent(document, place)


def add_value(case: Case, section: int, name: str, keys: Mapping[str, Value]) -> bytes:
    """Add a value to the end of a section's values. Sections are counted from 0."""
    return _add_item(case, ("sections", section, "values", name), keys)


def add_table(case: Case, section: int, name: str, keys: Mapping[str, Value]) -> bytes:
    """Add a table to the end of a section's tables. Its `rows` are lists of cells, or `Rows`."""
    return _add_item(case, ("sections", section, "tables", name), keys)


def _add_item(case: Case, address: Address, keys: Mapping[str, Value]) -> bytes:
    if any(item.id == address[-1] for item in case.items):
        raise Document(case).refusal(f"The name '{address[-1]}' is already used. Take another.")
    return set_at(case, {address: keys})


def remove_item(case: Case, name: str) -> bytes:
    """Remove a value, a table or any other named item."""
    document = Document(case)
    remove_with_empty_parent(document, document.address_of(name))
    return document.content()


def set_text(path: Path, content: bytes, text: str) -> bytes:
    """Give a file, which may have faults, another text. The lines that stay keep their bytes."""
    file = CaseText(path, content)
    old, new = (it.splitlines(keepends=True) for it in (file.text, text))
    starts = [0, *accumulate(map(len, old))]
    changes = (it for it in SequenceMatcher(None, old, new).get_opcodes() if it[0] != "equal")
    file.splice((starts[a], starts[b], "".join(new[c:d])) for _, a, b, c, d in changes)
    try:
        return file.content()
    except UnicodeEncodeError as error:
        raise file.refusal(
            f"The file's encoding has no '{error.object[error.start]}'. Save it as UTF-8 first."
        ) from None


def add_section(case: Case, keys: Mapping[str, Value], position: int | None = None) -> bytes:
    """Add a section at a position counted from 0; by default at the end."""
    document, count = Document(case), len(case.sections)
    if position is not None and not 0 <= position <= count:
        raise document.refusal(f"There is no place {position} for a section. Take 0 to {count}.")
    document.insert(("sections",), count if position is None else position, keys)
    return document.content()


class _Items:
    """Finds where the keys of a name stand."""

    def __init__(self, case: Case) -> None:
        self.document = Document(case)
        self._tables: dict[str, TableRows] = {}

    def rows(self, name: str) -> TableRows:
        table = name.partition(".")[0]
        if table not in self._tables:
            self._tables[table] = TableRows(self.document, table)
        return self._tables[table]

    def places(self, name: str) -> list[Address]:
        """A cell may have keys under `cells` and in its row. The first place takes new ones."""
        if "." not in name:
            return [self.document.address_of(name)]
        rows, cell = self.rows(name), CELL_NAME.fullmatch(name)
        if not cell:
            column = rows.column(name.partition(".")[2])
            return [
                (*rows.address, "row_wise" if rows.table.is_row_wise else "columns", column.name)
            ]
        column, row = rows.column(cell["column"]), int(cell["row"])
        rows.check_row(row, 1, rows.count)
        top, listed = self.document.top, rows.listed_address(column, row)
        inline = None if column.is_helper else rows.cell_address(column, row)
        if inline and (node := top.get(*inline)) and node.is_mapping:
            return [listed, inline] if top.get(*listed) else [inline]
        return [listed]

    def addresses(self, name: str, key: tuple[str, ...]) -> list[Address]:
        """The key in each place that has it, or else in the first."""
        places = self.places(name)
        having = [it for it in places if self.document.top.get(*it, key[0])]
        return [(*place, *key) for place in having or places[:1]]
