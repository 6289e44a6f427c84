"""Which rows of a column its subtotals, totals and carried amounts stand for.

Going down the column, each total takes up the rows of the level below it that no earlier total has
taken: `block` the plain rows, `subtotals` the totals of blocks, and `totals` the totals of those.
"""

import ast
from collections.abc import Container, Iterator, Mapping
from contextlib import suppress
from copy import deepcopy
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from geodoc.case.model import Column, Quantity
from geodoc.formula import FormulaError, parse_formula
from geodoc.formula.syntax import called

TOTAL_WORDS = ("block", "subtotals", "totals", "carried")
OWN_COLUMN = "column"
_LEVELS = {"above": 1, "block": 1, "subtotals": 2, "totals": 3}


class OwnFormula(NamedTuple):
    """The formula of a row, or of one cell. A row that is a subtotal by itself has no text."""

    text: str
    line: int
    is_of_row: bool


class _Use(NamedTuple):
    """The words in a formula, each with the function that it stands in."""

    functions: Mapping[str, str]
    adds_carried: bool


@dataclass
class _Total:
    """Rows that follow each other and sum up the same, such as "Sum" and "Mean"."""

    level: int
    functions: dict[int, str]
    block: range
    taken: list["_Total"]
    carried: int | None

    def row_with(self, function: str) -> int:
        rows = (row for row, used in self.functions.items() if used == function)
        return next(rows, next(iter(self.functions)))


class Totals:
    """`formulas` has the rows that end a block. `names` are the case's own, which come first."""

    def __init__(
        self, column: Column, formulas: Mapping[int, OwnFormula], names: Container[str]
    ) -> None:
        self.column = column
        self.formulas: dict[int, OwnFormula] = {}
        self._uses: dict[int, _Use] = {}
        self._totals: dict[int, _Total] = {}
        self._not_taken: list[_Total] = []
        own = column.table.columns
        known = (*_LEVELS, "carried", OWN_COLUMN)
        words = frozenset(it for it in known if it not in names and it not in own)
        last = 0
        for row, formula in sorted(formulas.items()):
            use = _use_in(formula.text, words, f"{column.table.id}.{column.name}")
            # A cell that is merely worked out in another way is still one of the items.
            if formula.is_of_row or use.functions:
                self.formulas[row], self._uses[row] = formula, use
                self._add(row, last)
                last = row

    def _add(self, row: int, last: int) -> None:
        use, not_taken = self._uses[row], self._not_taken
        word = max(use.functions, key=lambda it: _LEVELS.get(it, 0), default="")
        level, function = _LEVELS.get(word, 0), use.functions.get(word, "")
        if not self.formulas[row].text:
            level = 1
        elif level and self._is_second_line(row, function):
            self._totals[row] = self._totals[last]
            self._totals[row].functions[row] = function
            return
        if word == "above" and not_taken:
            level = 2
        taken = []
        while not_taken and (not_taken[-1].level < level or word == "above"):
            taken.append(not_taken.pop())
        carried = last or None
        if level > 1:
            carried = not_taken[-1].row_with("sum") if not_taken else None
        if use.adds_carried and not_taken and carried in not_taken[-1].functions:
            level = max(level, not_taken.pop().level)
        total = _Total(level, {row: function}, range(last + 1, row), taken[::-1], carried)
        self._totals[row] = total
        if level:
            not_taken.append(total)

    def _is_second_line(self, row: int, function: str) -> bool:
        words, before = self._uses[row].functions.keys(), self._uses.get(row - 1)
        if before is None or words != before.functions.keys() or "carried" in words:
            return False
        return function not in self._totals[row - 1].functions.values()

    def rows(self, word: str, row: int) -> list[int]:
        """The rows that `word` means in the formula of `row`, filled or not."""
        total, functions = self._totals[row], self._uses[row].functions
        if word == "carried":
            rows = [total.carried] if total.carried else []
        elif word == "block":
            rows = list(total.block)
        else:
            below = (it for it in total.taken if it.level == _LEVELS[word] - 1)
            rows = [it.row_with(functions[word]) for it in below]
        cell = self.column.cells[row - 1]
        is_nought = not (isinstance(cell, Quantity) and cell.printed and cell.printed.value)
        if not rows and len(functions) == 1 and not is_nought:
            raise FormulaError(f"in row {row}, {_CURES[word]}")
        return rows

    def function_of(self, word: str, row: int) -> str:
        return self._uses[row].functions[word]

    def rows_passed_over(self) -> Iterator[tuple[int, int]]:
        """Each total of subtotals that leaves out a plain row just above it, with that row."""
        for row, total in self._totals.items():
            words = self._uses[row].functions
            if "block" not in words and ("subtotals" in words or "totals" in words):
                loose = (r for r in total.block if isinstance(self.column.cells[r - 1], Quantity))
                if first := next(loose, None):
                    yield row, first


_CURES = {
    "block": "no row stands between it and the total above. To add up subtotals, write "
    "sum(subtotals)",
    "subtotals": "no subtotal is left to add. Give the subtotals sum(block); to add up totals of "
    "subtotals, write sum(totals)",
    "totals": "no total of subtotals stands above it. To add up subtotals, write sum(subtotals)",
    "carried": "no row above has a formula, so nothing is carried. If the table begins with this "
    "amount, leave the row without a formula",
}


@lru_cache(maxsize=256)
def _use_in(text: str, words: frozenset[str], column: str) -> _Use:
    functions: dict[str, str] = {}

    def visit(node: ast.AST, function: str) -> None:
        if isinstance(node, ast.Name) and node.id in words - {OWN_COLUMN}:
            functions.setdefault(node.id, function)
        elif isinstance(node, ast.Subscript) and isinstance(node.slice, ast.Slice):
            if function and ast.unparse(node.value) in {column, *words & {OWN_COLUMN}}:
                functions.setdefault("block", function)
        elif isinstance(node, ast.Call):
            for argument in node.args:
                visit(argument, called(node))
        elif not isinstance(node, ast.Attribute):
            for part in ast.iter_child_nodes(node):
                visit(part, function)

    if any(word in text for word in (*words, ":")):
        with suppress(FormulaError):  # The linker reports it.
            visit(tree := parse_formula(text), "")
            return _Use(functions, "carried" in words and _adds_carried(tree))
    return _Use({}, False)


def _adds_carried(node: ast.expr) -> bool:
    """Whether it goes on from the amount, unlike a tenth of it."""
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Sub):
        return _adds_carried(node.left) or _adds_carried(node.right)
    return isinstance(node, ast.Name) and node.id == "carried"


def with_own_column(tree: ast.expr, column: Column) -> ast.expr:
    """A copy of the formula in which column[2] has become t.a[2], so that a row can share it."""
    tree = deepcopy(tree)
    for node in ast.walk(tree):
        if isinstance(node, ast.Subscript) and getattr(node.value, "id", "") == OWN_COLUMN:
            node.value = ast.Attribute(ast.Name(column.table.id), column.name)
    return tree
