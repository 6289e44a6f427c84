"""A drafted table as the finders of formulas take it."""

from geodoc.draft.columns import DraftTable
from geodoc.notation import is_nil
from geodoc.proposals import PrintedColumn, PrintedTable
from geodoc.proposals.labels import row_label


def printed_table(table: DraftTable, name: str) -> PrintedTable:
    """`name` is the table's name in the case."""
    rows = table.rows
    has_numbers = [any(cell.printed for cell in row) for row in rows]
    columns = []
    for column in table.columns:
        # A word beside numbers may be a number that was misread.
        unread = frozenset(
            row
            for row, cell in enumerate(() if column.is_text else column.cells)
            if not cell.printed and cell.text and not is_nil(cell.text)
            if has_numbers[row] or not cell.is_words
        )
        cells = [cell.printed for cell in column.cells]
        columns.append(PrintedColumn(column.name, cells, column.label, column.group, unread))
    labels = [row_label(cell.text for cell in row if not cell.printed) for row in rows]
    return PrintedTable(name, columns, labels, table.caption)
