"""What the rows of a table are called."""

from collections import Counter
from itertools import pairwise

from markupsafe import Markup

from geodoc.case.model import Column, Quantity, Table
from geodoc.notation import is_ditto, is_nil
from geodoc.report.html_words import HtmlWords
from geodoc.report.typesetting.formulas import symbol_of
from geodoc.report.typesetting.lines import to_svg
from geodoc.report.view.prose import prose

_TOTALS = {
    "sum": "row of sums",
    "mean": "row of means",
    "std": "row of deviations",
    "sample_std": "row of deviations",
}


def row_names(table: Table, words: HtmlWords) -> dict[int, Markup]:
    """Each row's label, or its argument, as in n = 5. Its number is added only if needed."""
    columns = table.printed_columns
    rows = range(1, len(columns[0].cells) + 1) if columns else range(0)
    names = {row: prose(_words_in(table, row) or label_of(table, row, words)) for row in rows}
    if columns and (arguments := _arguments(columns[0])):
        symbol = to_svg(symbol_of(columns[0].name, columns[0].about.symbol).row, columns[0].name)
        for cell in arguments:
            names[cell.row] = names[cell.row] or symbol + f"\u00a0=\u00a0{cell.text}"
    uses, key = Counter(names.values()), "column" if table.is_row_wise else "row"
    return {
        row: name
        if name and uses[name] == 1
        else Markup(", ").join(filter(None, [name, words(key, count=1, which=row)]))
        for row, name in names.items()
    }


def label_of(table: Table, row: int, words: HtmlWords) -> str:
    """The editor's label. A row of totals that has no words at all is called by what it is."""
    if (about := table.row_abouts.get(row)) and about.label:
        return about.label
    if (row <= table.length and row not in table.sum_rows) or _words_in(table, row):
        return ""
    cells = (column.cells[row - 1] for column in table.printed_columns)
    formulas = [it.formula.text for it in cells if isinstance(it, Quantity) and it.formula]
    keys = {_TOTALS.get(it.partition("(")[0]) if it.count("(") == 1 else None for it in formulas}
    key = keys.pop() if len(keys) == 1 and all(it.endswith(")") for it in formulas) else None
    return words.plain(key) if key else ""


def _words_in(table: Table, row: int) -> str:
    """The first words that the print has in the row, unless the editor has labelled it."""
    if (about := table.row_abouts.get(row)) and about.label:
        return ""
    for at, column in enumerate(table.printed_columns):
        cell = column.cells[row - 1]
        is_words = isinstance(cell, str) and cell and not (is_nil(cell) or is_ditto(cell))
        if is_words and (column.is_text or not at):
            heading = column.about.label or column.name.replace("_", " ")
            return f"{heading} {cell}" if str(cell).isdecimal() else str(cell)
    return ""


def _arguments(column: Column) -> list[Quantity]:
    """Its cells, if they rise or fall throughout, as a table's argument does."""
    body = column.cells[: column.table.length]
    cells = [it for it in body if isinstance(it, Quantity)]
    numbers = [it.printed.value for it in cells if it.printed]
    directions = {(after > before, after < before) for before, after in pairwise(numbers)}
    return cells if directions in ({(True, False)}, {(False, True)}) else []
