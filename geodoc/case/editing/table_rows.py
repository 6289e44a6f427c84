"""Edits to the cells in a table's rows, in each of the forms that rows are written in."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import Any

from geodoc.case.editing.document import CaseText, Document
from geodoc.case.editing.layout import Address, Rows, Value
from geodoc.case.editing.renumbering import renumber
from geodoc.case.editing.rows_block import RowsBlock, refilled
from geodoc.case.model import Case, Cell, Column, Table
from geodoc.case.rows import is_row, rows_in_block, split_cells
from geodoc.case.sum_rows import names_row
from geodoc.case.table_reader import CELL_NAME
from geodoc.errors import InputError, did_you_mean


def add_row(
    case: Case,
    table: str,
    row: int,
    cells: Sequence[str],
    footer: Mapping[str, Value] | None = None,
) -> bytes:
    """Insert a row that gets the number `row`. It has a cell for each printed column.

    With `footer` it is a row of the footer that has those keys. Names of the cells below follow
    them. On the scan's grid the new row has no height, so that the others keep their boxes.
    """
    rows = TableRows(Document(case), table)
    first, last = (1, rows.table.length) if footer is None else (rows.table.length + 1, rows.count)
    rows.check_row(row, first, last + 1)
    if len(cells) != rows.width:
        message = f"This row has {len(cells)} cells, and the table '{table}' needs {rows.width}."
        raise rows.document.refusal(f"{message} Give one for each printed column.")
    renumber(rows.document, rows.table, row, 1)
    rows.add(row, list(cells), footer)
    if edges := rows.edges():
        rows.document.insert(rows.grid, row - 1, _number(edges[row - 1]))
    if rows.has_lines():
        rows.document.insert(rows.lines, row - 1, 0)
    return rows.document.content()


def add_empty_row(case: Case, table: str, row: int) -> bytes:
    """Below the first row of the footer, it is one of the footer."""
    found = table_named(case, table)
    footer: dict[str, Value] | None = {} if row > found.length + 1 else None
    return add_row(case, table, row, [""] * len(found.printed_columns), footer)


def lengthened(case: Case, table: str, count: int, load: Callable[[bytes], Case]) -> Case:
    """The case with empty rows at the table's end, until it has `count`. `load` reads a content."""
    rows = TableRows(Document(case), table)
    if count > rows.count and rows.append_to_block(count - rows.count):
        return load(rows.document.content())
    for row in range(rows.count + 1, count + 1):
        case = load(add_empty_row(case, table, row))
    return case


def remove_row(case: Case, table: str, row: int) -> bytes:
    """Remove a row with its keys under `cells`. It is refused while a formula names that row.

    Names of the cells below follow them. On the scan's grid the row above takes its room.
    """
    rows = TableRows(Document(case), table)
    document = rows.document
    rows.check_row(row, 1, rows.count)
    if rows.table.length == row == 1:
        raise document.refusal(f"'{table}' would have no rows left. Remove the table.")
    for (_, number), key in rows.listed_cells.items():
        if number == row:
            remove_with_empty_parent(document, (*rows.address, "cells", key))
    sum_rows = document.top.get(*rows.address, "sum_rows")
    for key in sum_rows.names() if sum_rows else ():
        if rows.named_by(key) == [row]:
            remove_with_empty_parent(document, (*rows.address, "sum_rows", key))
    rows.remove(row)
    renumber(document, rows.table, row, -1)
    if rows.edges():
        document.remove((*rows.grid, row if row == rows.count else row - 1))
    if rows.has_lines():
        document.remove((*rows.lines, row - 1))
    return document.content()


def cell_at(case: Case, name: str) -> tuple[Column, Cell]:
    """The column of a name such as t.a[2], and what stands there."""
    found = CELL_NAME.fullmatch(name)
    assert found
    table, row = table_named(case, name.partition(".")[0]), int(found["row"])
    column = table.columns.get(found["column"])
    if not column or not 1 <= row <= len(column.cells):
        raise InputError(f"'{table.id}' has no cell '{name}'. Check the name.", case.path)
    return column, column.cells[row - 1]


def table_named(case: Case, name: str) -> Table:
    tables = {it.id: it for it in case.items if isinstance(it, Table)}
    if name not in tables:
        hint = did_you_mean(name, tables) or " Check the name."
        raise InputError(f"No table is named '{name}'.{hint}", case.path)
    return tables[name]


def remove_with_empty_parent(document: CaseText, address: Address) -> None:
    is_alone = len(document.own(address[:-1]).members) == 1
    document.remove(address[:-1] if is_alone else address)


class TableRows:
    """Finds and changes the cells of one table. Rows are counted from 1, on into the footer."""

    def __init__(self, document: Document, name: str) -> None:
        self.document, self.table = document, table_named(document.case, name)
        self.address = document.address_of(name)
        self.width = len(self.table.printed_columns)
        self.count = len(self.table.printed_columns[0].cells)
        self.body = (*self.address, "rows")
        self.lines = (*self.address, "lines")
        self.grid = (*self.address, "scan", "columns" if self.table.is_row_wise else "rows")

    def check_row(self, row: int, first: int, last: int) -> None:
        if not first <= row <= last:
            message = f"'{self.table.id}' has no place for a row {row}. Take {first} to {last}."
            raise self.document.refusal(message)

    def column(self, name: str) -> Column:
        if name not in self.table.columns:
            hint = did_you_mean(name, self.table.columns) or " Check the name."
            raise self.document.refusal(f"'{self.table.id}' has no column '{name}'.{hint}")
        return self.table.columns[name]

    def named_by(self, key: str) -> list[int]:
        """The rows that a key of `sum_rows` names."""
        rows = zip(*(column.cells for column in self.table.printed_columns), strict=True)
        labels = ([it for it in cells if isinstance(it, str)] for cells in rows)
        return [row for row, its in enumerate(labels, 1) if names_row(key, row, its)]

    def has_lines(self) -> bool:
        """Whether the table gives each row its line in the source."""
        lines = self.document.top.get(*self.lines)
        return bool(lines and len(lines.members) == self.count)

    def edges(self) -> list[str]:
        edges = self.document.top.get(*self.grid)
        return [edge.text for edge in edges.members] if edges else []

    @cached_property
    def listed_cells(self) -> dict[tuple[str, int], str]:
        """The keys under `cells`, by column and row, as they were before the edit."""
        cells = self.document.top.get(*self.address, "cells")
        names = map(CELL_NAME.fullmatch, cells.names() if cells else ())
        return {(it["column"], int(it["row"])): it[0] for it in names if it}

    def listed_address(self, column: Column, row: int) -> Address:
        key = self.listed_cells.get((column.name, row), f"{column.name}[{row}]")
        return *self.address, "cells", key

    def row_address(self, row: int) -> Address:
        if row > self.table.length:
            return *self.address, "footer", row - self.table.length - 1
        return *self.body, row - 1

    def cell_address(self, column: Column, row: int) -> Address:
        """Where the cell stands, if its row is a list of cells."""
        if self.table.is_row_wise:
            return *self.address, "row_wise", column.name, "cells", row - 1
        address = self.row_address(row)
        keys = ("cells",) if self.document.top.get(*address, "cells") else ()
        return *address, *keys, self.table.printed_columns.index(column)

    def text_in_row(self, column: Column, row: int) -> str:
        """What the row itself has in the cell's place."""
        *cells_at, position = self.cell_address(column, row)
        if self._is_in_block(row):
            return self._block_cells()[row - 1][int(position)]
        node = self.document.top.get(*cells_at)
        assert node
        if node.is_list:
            return node.members[int(position)].text
        return str(split_cells(node.text, self._length_of_text)[int(position)])

    def set_cell(self, column: Column, row: int, text: str) -> bool:
        """False if the row is in a block that cannot hold the text. The cell is then emptied."""
        address = self.cell_address(column, row)
        if not self._is_in_block(row):
            self._change_cells(address, 1, [text])
            return True
        rows, position = self._block_cells(), int(address[-1])
        cells = rows[row - 1]
        cells[position] = self._for_block(text)
        if is_row("|".join(cells)) and (block := self._block()):
            block.replace(row, cells)
        else:
            cells[position] = text
            self._rewrite_block(rows)
        return cells[position] == text

    def is_plain_in_block(self, column: Column, row: int, text: str) -> bool:
        """Whether the text can stand between the bars of its row, whatever else the row has."""
        fits = is_row(text) and self.document.layout.fits_between_bars(text)
        return fits and not column.is_helper and self._is_in_block(row)

    def set_in_block(self, texts: Mapping[tuple[Column, int], str]) -> None:
        """Set cells of which `is_plain_in_block` holds."""
        rows, columns = self._block_cells(), self.table.printed_columns
        for (column, row), text in texts.items():
            rows[row - 1][columns.index(column)] = text
        if block := self._block():
            # From the bottom up, so that the offsets of the rows above stay true.
            for row in sorted({row for _, row in texts}, reverse=True):
                block.replace(row, rows[row - 1])
        else:
            self._rewrite_block(rows)

    def add(self, row: int, cells: list[str], footer: Mapping[str, Value] | None) -> None:
        document, address = self.document, self.row_address(row)
        if self.table.is_row_wise:
            if footer is not None:
                raise document.refusal("A row-wise table has no footer. Add the cells without one.")
            for column, cell in zip(self.table.printed_columns, cells, strict=True):
                self._change_cells(self.cell_address(column, row), 0, [cell])
        elif footer is not None:
            document.insert(address[:-1], int(address[-1]), {**footer, "cells": cells})
        elif not self._is_in_block(1):
            document.insert(self.body, row - 1, cells)
        else:
            self._add_to_block(row, cells)

    def append_to_block(self, count: int) -> bool:
        """Add many empty rows in one step. False if the table does not end in a block of rows."""
        if self.width < 2 or not self._is_in_block(self.count) or not (block := self._block()):
            return False
        block.insert(self.count + 1, [""] * self.width, count)
        if edges := list(map(_number, self.edges())):
            self.document.set({self.grid: edges + edges[-1:] * count})
        if self.has_lines():
            self.document.set({self.lines: self.document.own(self.lines).value() + [0] * count})
        return True

    def _add_to_block(self, row: int, cells: list[str]) -> None:
        written = [self._for_block(cell) for cell in cells]
        if not is_row("|".join(written)) or not (block := self._block()):
            rows = self._block_cells()
            self._rewrite_block([*rows[: row - 1], cells, *rows[row - 1 :]])
            return
        block.insert(row, written)
        columns = zip(self.table.printed_columns, cells, written, strict=True)
        self.document.set(
            {
                (*self.address, "cells", f"{column.name}[{row}]", text_key(column)): cell
                for column, cell, in_block in columns
                if cell != in_block
            }
        )

    def rearrange(self, sources: Sequence[int | None], left_aligned: Sequence[bool]) -> None:
        """Give each row the cells from these positions, and an empty one for None."""

        def picked(cells: Sequence[Any]) -> list[Any]:
            return ["" if at is None else cells[at] for at in sources]

        changes: dict[Address, Value] = {}
        for row in range(1, self.count + 1):
            if not self._is_in_block(row):
                address = self.cell_address(self.table.printed_columns[0], row)[:-1]
                changes[address] = picked(
                    split_cells(self.document.own(address).value(), self.width)
                )
        if self._is_in_block(1):
            changes[self.body] = Rows(list(map(picked, self._block_cells())), left_aligned)
        self.document.set(changes)

    def remove(self, row: int) -> None:
        document = self.document
        if self.table.is_row_wise:
            for column in self.table.printed_columns:
                self._change_cells(self.cell_address(column, row), 1, [])
        elif not self._is_in_block(row):
            remove_with_empty_parent(document, self.row_address(row))
        elif block := self._block():
            block.remove(row)
        else:
            rows = self._block_cells()
            self._rewrite_block([*rows[: row - 1], *rows[row:]])

    @property
    def _length_of_text(self) -> int:
        return self.count if self.table.is_row_wise else self.width

    def _change_cells(self, address: Address, count: int, new: list[str]) -> None:
        """Put `new`, one cell or none, in place of `count` cells of a list or a text with bars."""
        document, cells_at, position = self.document, address[:-1], int(address[-1])
        node = document.own(cells_at)
        if not node.is_list:
            cells = split_cells(node.text, self._length_of_text)
            cells[position : position + count] = new
            fields = node.text.split("|")
            if count != len(new):
                # A new cell is spaced like the first two.
                space = " " * (len(fields) == 1 or fields[0].endswith(" "))
                fields[position : position + count] = [f"{space}{it}{space}" for it in new]
            text = refilled("|".join(fields), cells).strip(" ")
            fits = "\n" not in text and split_cells(text, len(cells)) == cells and text.strip()
            document.set({cells_at: text if fits else cells})
        elif not new:
            document.remove(address)
        elif count:
            document.set({address: new[0]})
        else:
            document.insert(cells_at, position, new[0])

    def _is_in_block(self, row: int) -> bool:
        if self.table.is_row_wise or row > self.table.length:
            return False
        rows = self.document.top.get(*self.body)
        assert rows
        if file := rows.get("file"):
            message = f"The rows of '{self.table.id}' are in {file.text}. Change that file."
            raise self.document.refusal(message, rows)
        return not rows.is_list

    def _block_cells(self) -> list[list[str]]:
        rows = self.document.top.get(*self.body)
        assert rows
        return [row.cells for row in rows_in_block(rows.text, self.width, 0)]

    def _block(self) -> RowsBlock | None:
        block = RowsBlock.of(self.document, self.document.own(self.body))
        return block if block and len(block.lines) == self.table.length else None

    def _for_block(self, cell: str) -> str:
        """A text that needs quotes goes under `cells`, and leaves its place in the block empty."""
        return cell if self.document.layout.fits_between_bars(cell) else ""

    def _rewrite_block(self, rows: list[list[str]]) -> None:
        aligned = [column.is_text for column in self.table.printed_columns]
        self.document.set({self.body: Rows(rows, aligned)})


def text_key(column: Column) -> str:
    """The key for a cell's text. Under `printed`, a cell without a formula is still a given."""
    return "text" if column.is_text else "printed"


def _number(text: str) -> float:
    return int(text) if text.isdigit() else float(text)
