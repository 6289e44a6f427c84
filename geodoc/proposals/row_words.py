"""Says the formulas of rows with `block`, `subtotals` and `carried`, which rows can share."""

import re
from collections.abc import Mapping

from geodoc.case.editing import Value
from geodoc.case.model import About, Column, Table
from geodoc.case.totals import TOTAL_WORDS, OwnFormula, Totals
from geodoc.proposals.model import Place, PrintedTable, Proposal

_WORDS = re.compile(rf"\b(?:{'|'.join(TOTAL_WORDS)})\b").findall
_LEVELS = ("block", "subtotals", "totals")


def in_words(
    table: PrintedTable, rows: Mapping[int, Proposal], cells: Mapping[Place, Mapping[str, Value]]
) -> dict[int, str]:
    """The formula of each row. `rows` go down the table; `cells` have formulas of their own."""
    occupied = {
        row
        for column in (table.columns if rows else ())
        for row, cell in enumerate(column.cells)
        if cell or row in column.unread
    }
    terms = {row: sorted(at for at, _ in it.trials[0].inputs) for row, it in rows.items()}
    plain = {row: it.formula for row, it in rows.items()}
    functions = {row: _function(formula) for row, formula in plain.items()}
    body = sorted(occupied - rows.keys())
    if all(functions[row] and terms[row] == body and row > body[-1] for row in rows):
        return {row: f"{functions[row]}(above)" for row in rows}
    for depth in (3, 1):
        formulas, levels, last = dict(plain), dict[int, int](), -1
        for row, function in functions.items():
            block = [it for it in range(last + 1, row) if it in occupied]
            totals = [it for it in terms[row] if it not in block]
            # The loader works out a total that is left blank, where the trial took nought.
            results = (trial.result[1] for trial in rows[row].trials)
            is_full = all(table.at((it, at)) for at in results for it in totals if it in rows)
            level = {levels.get(it, depth) for it in totals}
            rest = " + sum(block)" * bool(block)
            if function and last == row - 1 and terms[row] == terms.get(last):
                is_second_line = formulas[last].endswith("(block)") and function != functions[last]
                formulas[row] = f"{function}(block)" if is_second_line else plain[row]
            elif not function or not is_full or terms[row] != [*totals, *block]:
                pass
            elif not totals:
                formulas[row], levels[row] = f"{function}(block)", 1
            elif totals == [last] and function == "sum":
                formulas[row], levels[row] = f"carried{rest}", levels.get(last, 1)
            elif len(level) == 1 and min(level) < depth and (function == "sum" or not block):
                levels[row] = min(level) + 1
                formulas[row] = f"{function}({_LEVELS[min(level)]}){rest}"
            last = row
        if _mean_their_terms(table, formulas, cells, terms, occupied):
            return formulas
    return plain


def _function(formula: str) -> str:
    """What a total's or a mean's formula does with its terms; empty for any other."""
    return "" if re.search("[-*/]", formula) else "mean" if formula.startswith("mean") else "sum"


def _mean_their_terms(
    table: PrintedTable,
    formulas: Mapping[int, str],
    cells: Mapping[Place, Mapping[str, Value]],
    terms: Mapping[int, list[int]],
    occupied: set[int],
) -> bool:
    """Ask the loader's own rule. A cell's formula can change what the words mean below it."""
    shared = {row + 1: OwnFormula(text, 0, is_of_row=True) for row, text in formulas.items()}
    own: dict[str, dict[int, OwnFormula]] = {"": {}}
    for (row, at), keys in cells.items():
        formula = OwnFormula(str(keys["formula"]), 0, is_of_row=row in formulas)
        own.setdefault(table.columns[at].name, {})[row + 1] = formula
    owner, blanks = Table(table.name, About(), 0), (None,) * len(table.row_labels)
    for name, others in own.items():
        totals = Totals(Column(name, owner, About(), cells=blanks), shared | others, ())
        for row, text in formulas.items():
            if (words := _WORDS(text)) and row + 1 not in others:
                meant = {it - 1 for word in words for it in totals.rows(word, row + 1)}
                if sorted(meant & occupied) != terms[row]:
                    return False
    return True
