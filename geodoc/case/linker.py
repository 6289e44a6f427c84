"""Gives each formula its inputs: the quantities that its names stand for."""

import ast
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

from geodoc.case.building import OpenQuantity, complete
from geodoc.case.differences import argument_and_order, estimates_in, printed_value
from geodoc.case.faults import Faults
from geodoc.case.limits import MAX_LINKS
from geodoc.case.model import About, Column, Quantity, Role, Step, Table
from geodoc.case.references import Reference, column_in, find_references, parts_of
from geodoc.case.totals import OWN_COLUMN, TOTAL_WORDS, OwnFormula, Totals, with_own_column
from geodoc.errors import did_you_mean
from geodoc.formula import (
    EmptyCell,
    Failure,
    Formula,
    FormulaError,
    Functions,
    compile_formula,
    parse_formula,
)
from geodoc.formula.built_in import REDUCERS
from geodoc.formula.differences import BY_DIFFERENCES
from geodoc.formula.operations import as_array
from geodoc.formula.syntax import called
from geodoc.notation import is_nil
from geodoc.wording import Phrase

Resolver = Callable[[int], Quantity]
"""The quantity that a reference means in a row, counted from 1; outside tables the row is 0."""


class _Constant:
    """The closure of a formula that always gives `value`."""

    __slots__ = ("value",)

    def __init__(self, value: Any) -> None:
        self.value = value

    def __call__(self, inputs: Sequence[Any]) -> Any:
        return self.value

    def __reduce__(self) -> tuple[Any, ...]:
        return _Constant, (self.value,)


_NOTHING = About()
_GATHER = Formula("", as_array)


class _Spoilt(FormulaError):
    """The formula uses something whose own fault has been reported."""


class Linker:
    """Knows the names of one case, and makes the helpers that columns and constants need."""

    def __init__(
        self,
        values: Mapping[str, Quantity],
        tables: Mapping[str, Table],
        functions: Functions,
        faults: Faults,
    ) -> None:
        self.values, self.tables, self.functions, self.faults = values, tables, functions, faults
        self.helpers: list[OpenQuantity] = []
        self._gathered: dict[tuple[Column, tuple[int, ...]], Quantity] = {}
        self._unprinted: dict[tuple[str, str], Quantity] = {}
        self._unlinked_blanks: dict[tuple[str, int, Column], list[OpenQuantity]] = {}
        self._totals: dict[Column, Totals] = {}
        self._estimates: dict[tuple[Column, str], list[float | Failure]] = {}
        self._links = 0

    def find_totals(self, column: Column, formulas: Mapping[int, OwnFormula]) -> Totals:
        """Learn which rows of a column have formulas of their own, before any is linked."""
        self._totals[column] = totals = Totals(column, formulas, self.values)
        complete(column, subtotal_rows=frozenset(totals.formulas))
        return totals

    def link(self, text: str, line: int, column: Column | None, users: list[OpenQuantity]) -> None:
        """Compile a formula once, and attach it to each quantity that has it."""
        try:
            tree = parse_formula(text)
            is_own = column and OWN_COLUMN in text and OWN_COLUMN not in column.table.columns
            if column and is_own and OWN_COLUMN not in self.values:
                tree = with_own_column(tree, column)
            formula, resolvers = self._compile(text, tree, column, {})
            self._count_links(len(users) * len(resolvers), line)
            for user in users:
                row = user.row
                user.formula, user.inputs = formula, tuple([find(row) for find in resolvers])
        except FormulaError as error:
            self._report(error, text, line)

    def step(
        self,
        text: str,
        line: int,
        variables: Mapping[str, Quantity] | None = None,
        rewrite: Callable[[ast.expr], ast.expr] = lambda tree: tree,
    ) -> Step | None:
        """A formula that belongs to no quantity, or None after reporting its fault."""
        try:
            tree = rewrite(parse_formula(text))
            formula, resolvers = self._compile(text, tree, None, variables or {})
            return Step(formula, tuple(find(0) for find in resolvers))
        except FormulaError as error:
            self._report(error, text, line)
            return None

    def helper(
        self, name: str, formula: Formula, inputs: tuple[Quantity, ...] = ()
    ) -> OpenQuantity:
        """A helper of the loader's own."""
        helper = OpenQuantity(name, Role.HELPER, _NOTHING, 0)
        helper.formula, helper.inputs = formula, inputs
        self.helpers.append(helper)
        return helper

    def _report(self, error: FormulaError, text: str, line: int) -> None:
        if not isinstance(error, _Spoilt):
            shown = " ".join(text.split())
            shown = shown if len(shown) <= 70 else shown[:69] + "…"
            end = "" if str(error).endswith((".", "?")) else "."
            self.faults.add(line, f"In the formula '{shown}': {error}{end}")

    def _count_links(self, count: int, line: int) -> None:
        self._links += count
        if self._links > MAX_LINKS:
            raise self.faults.stop(
                line,
                f"The formulas use more than the limit of {MAX_LINKS:,} inputs in all. "
                "For a running total use previous(column).",
            )

    def _compile(
        self, text: str, tree: ast.expr, column: Column | None, variables: Mapping[str, Quantity]
    ) -> tuple[Formula, list[Resolver]]:
        slots: dict[ast.expr, int] = {}
        known: dict[str, int] = {}
        resolvers: list[Resolver] = []
        problems: dict[str, FormulaError] = {}
        skips_blanks = column is not None and _sums_up(tree)
        for reference in find_references(
            tree, self.tables, self.functions, in_column=column is not None
        ):
            node = reference.node
            key = node.id if isinstance(node, ast.Name) else _key(reference)
            if key not in known:
                try:
                    resolver = self._resolver(reference, column, variables, skips_blanks)
                except FormulaError as error:
                    problems[str(error)] = error
                    slots[node] = 0
                    continue
                if resolver is None:
                    continue
                known[key] = len(resolvers)
                resolvers.append(resolver)
            slots[node] = known[key]
        try:
            formula = compile_formula(text, tree, slots, self.functions)
        except FormulaError as error:
            problems[str(error)] = error
        if problems:
            told = [said for said, error in problems.items() if not isinstance(error, _Spoilt)]
            raise FormulaError(" Also, ".join(told)) if told else _Spoilt()
        return formula, resolvers

    def _resolver(
        self,
        reference: Reference,
        column: Column | None,
        variables: Mapping[str, Quantity],
        skips_blanks: bool,
    ) -> Resolver | None:
        node = reference.node
        if isinstance(node, ast.Name):
            return self._named(node.id, column, variables, skips_blanks)
        if isinstance(node, ast.Attribute):
            target = self._column(node)
            partners = [self._column(partner) for partner in reference.partners]
            rows = _filled_rows([other for other in partners if other.table is target.table])
            return _fixed(self._gather(target, rows, f"{target.table.id}.{target.name}"))
        if isinstance(node, ast.Subscript):
            return self._indexed(self._column(node.value), node.slice, column)
        assert isinstance(node, ast.Call)
        if called(node) == "previous":
            return self._previous(node, column)
        if called(node) in BY_DIFFERENCES:
            return self._by_differences(node, column)
        return _fixed(self._expression(node))

    def _by_differences(self, node: ast.Call, column: Column | None) -> Resolver:
        argument, order = argument_and_order(node, column)
        assert column is not None
        if (key := (column, ast.dump(node))) not in self._estimates:
            formula, resolvers = self._compile("", argument, column, {})
            self._estimates[key] = estimates_in(
                column,
                called(node),
                order,
                lambda row: formula.evaluate([printed_value(find(row)) for find in resolvers]),
            )
        return lambda row: self._constant(called(node), self._estimates[key][row - 1])

    def _expression(self, tree: ast.expr) -> Quantity:
        text = ast.unparse(tree)
        formula, resolvers = self._compile(text, tree, None, {})
        return self.helper(text, formula, tuple(find(0) for find in resolvers))

    def _named(
        self,
        name: str,
        column: Column | None,
        variables: Mapping[str, Quantity],
        skips_blanks: bool,
    ) -> Resolver | None:
        siblings = column.table.columns if column else {}
        if name in siblings:
            sibling = siblings[name]
            return partial(self._cell if skips_blanks else self._in_row, sibling)
        if quantity := variables.get(name) or self.values.get(name):
            return _fixed(quantity)
        if name == "pi":
            return None
        if column and name == "row":
            return lambda row: self._constant("row", float(row))
        if column and name == "above":
            filled, label = _filled_rows([column]), f"{column.table.id}.{column.name}"
            return lambda row: self._gather(column, tuple(r for r in filled if r < row), label)
        if name in self.faults.spoilt_names:
            raise _Spoilt
        if column and name in TOTAL_WORDS:
            return partial(self._taken_up, name, column)
        if name in self.tables:
            first = next(iter(self.tables[name].columns), "column")
            raise FormulaError(f"'{name}' is a table. Name a column, such as {name}.{first}.")
        owners = [table.id for table in self.tables.values() if name in table.columns]
        hint = f" For the column write {owners[0]}.{name}." if owners else ""
        words = ("pi", "above", *TOTAL_WORDS) if column else ("pi",)
        hint = hint or did_you_mean(
            name, [*variables, *siblings, *self.values, *self.tables, *words]
        )
        raise FormulaError(f"nothing is named '{name}'.{hint or ' Define it under values.'}")

    def _taken_up(self, word: str, column: Column, row: int) -> Quantity:
        """What one of the `TOTAL_WORDS` stands for."""
        if column.table.id in self.faults.spoilt_names:
            raise _Spoilt
        if row not in column.subtotal_rows:
            raise FormulaError(
                f"'{word}' belongs in the formula of a row or a cell, not of a column. "
                "Name the rows under sum_rows."
            )
        totals, cells = self._totals[column], list[Quantity]()
        for number in totals.rows(word, row):
            cell, own = column.cells[number - 1], totals.formulas.get(number)
            if isinstance(cell, Quantity):
                cells.append(cell)
            elif own and own.text:
                cells.append(self._blank(column, number, own.text, own.line))
        name = f"{column.table.id}.{column.name}"
        if not cells:
            # A page may have no entry in one column. That adds up to nothing, and has no mean.
            is_added = word == "carried" or totals.function_of(word, row) == "sum"
            return self._constant(name, 0.0 if is_added else as_array([]))
        self._count_links(len(cells), column.table.line)
        return cells[0] if word == "carried" else self.helper(name, _GATHER, tuple(cells))

    def _column(self, node: ast.expr) -> Column:
        names = column_in(node, self.tables)
        assert names is not None
        table = self.tables[names[0]]
        if table.id in self.faults.spoilt_names:
            raise _Spoilt
        if names[1] not in table.columns:
            hint = did_you_mean(names[1], table.columns) or f" It has {', '.join(table.columns)}."
            raise FormulaError(f"the table '{table.id}' has no column '{names[1]}'.{hint}")
        return table.columns[names[1]]

    def _constant(self, name: str, value: Any) -> Quantity:
        return self.helper(name, Formula("", _Constant(value)))

    def _cell(self, column: Column, row: int) -> Quantity:
        cell = column.cells[row - 1]
        if isinstance(cell, OpenQuantity):
            return cell
        name = f"{column.table.id}.{column.name}[{row}]"
        is_word = column.is_text and cell
        empty = EmptyCell(Phrase.of("problem.empty cell", name=name))
        return self._constant(name, cell if is_word else empty)

    def _in_row(self, column: Column, row: int) -> Quantity:
        """A result that the print leaves blank is still a step on the way to the next one."""
        cell = column.cells[row - 1]
        is_blank = cell is None or (isinstance(cell, str) and is_nil(cell))
        if not is_blank or not column.formula_text:
            return self._cell(column, row)
        return self._blank(column, row, column.formula_text, column.formula_line)

    def _blank(self, column: Column, row: int, formula: str, line: int) -> Quantity:
        name = f"{column.table.id}.{column.name}[{row}]"
        if (name, formula) not in self._unprinted:
            self._unprinted[name, formula] = helper = self.helper(name, _GATHER)
            self._unlinked_blanks.setdefault((formula, line, column), []).append(helper)
            helper.row = row
        return self._unprinted[name, formula]

    def link_blanks(self) -> None:
        """Give the blank results that other cells need their formula."""
        while self._unlinked_blanks:
            formula, helpers = self._unlinked_blanks.popitem()
            self.link(*formula, helpers)

    def _gather(self, column: Column, rows: tuple[int, ...], name: str) -> Quantity:
        if column.is_text:
            raise FormulaError(f"the column '{column.name}' holds words. Use one of numbers.")
        if (column, rows) not in self._gathered:
            self._count_links(len(rows), column.table.line)
            cells = tuple([self._cell(column, row) for row in rows])
            self._gathered[column, rows] = self.helper(name, _GATHER, cells)
        return self._gathered[column, rows]

    def _indexed(self, target: Column, index: ast.expr, column: Column | None) -> Resolver:
        name, length = f"{target.table.id}.{target.name}", len(target.cells)
        if isinstance(index, ast.Slice):
            first = self._row_number(index.lower or ast.Constant(1.0), column)
            last = self._row_number(index.upper or ast.Constant(float(target.table.length)), column)
        else:
            first = last = self._row_number(index, column)
        varies = column and any(isinstance(part, ast.Name) for part in ast.walk(index))

        def resolve(row: int) -> Quantity:
            start, end = first(row), last(row)
            if not 1 <= start <= end <= length:
                shown = start if start == end else f"{start}:{end}"
                problem = Phrase.of("problem.no row", name=name, rows=shown, length=length)
                if varies:
                    return self._constant(name, Failure(problem))
                raise FormulaError(str(problem))
            if first is last:
                return self._cell(target, start)
            rows = (
                r for r in range(start, end + 1) if isinstance(target.cells[r - 1], OpenQuantity)
            )
            return self._gather(target, tuple(rows), f"{name}[{start}:{end}]")

        return resolve

    def _row_number(self, tree: ast.expr, column: Column | None) -> Callable[[int], int]:
        formula, resolvers = self._compile("", tree, column, {})

        def number(row: int) -> int:
            result = formula.evaluate([_fixed_value(find(row)) for find in resolvers])
            if not isinstance(result, float) or not result.is_integer():
                raise FormulaError("a row's number must be a whole number. Write one such as [2]")
            return int(result)

        return number

    def _previous(self, node: ast.Call, column: Column | None) -> Resolver:
        name = node.args[0] if 1 <= len(node.args) <= 2 and not node.keywords else None
        if not column or not isinstance(name, ast.Name) or name.id not in column.table.columns:
            raise FormulaError(
                "previous takes a column of the same table. Write previous(column) or "
                "previous(column, start) in a column's formula."
            )
        latest = self._expression(node.args[1] if node.args[1:] else ast.Constant(0.0, kind="0"))
        before, sum_rows = [], column.table.sum_rows
        for row, cell in enumerate(column.table.columns[name.id].cells, 1):
            before.append(latest)
            latest = cell if isinstance(cell, OpenQuantity) and row not in sum_rows else latest
        return lambda row: before[row - 1]


def _sums_up(node: ast.expr) -> bool:
    return called(node) in REDUCERS or any(map(_sums_up, parts_of(node)))


def _fixed(quantity: Quantity) -> Resolver:
    return lambda row: quantity


def _key(reference: Reference) -> str:
    return "|".join(ast.dump(node) for node in (reference.node, *reference.partners))


def _filled_rows(columns: list[Column]) -> tuple[int, ...]:
    """The rows of the body in which each of `columns` has a number."""
    table = columns[0].table
    filled = [row for row in range(1, table.length + 1) if row not in table.sum_rows]
    for column in dict.fromkeys(columns):
        filled = [row for row in filled if isinstance(column.cells[row - 1], OpenQuantity)]
    return tuple(filled)


def _fixed_value(quantity: Quantity) -> Any:
    """The value of a given or a constant, which is known before anything is computed."""
    if quantity.role is Role.GIVEN:
        erratum = quantity.about.erratum
        printed = erratum.reading if erratum else quantity.printed
        return printed.value if printed else None
    if quantity.line == 0 and quantity.formula and not quantity.inputs:
        return quantity.formula.evaluate(())
    raise FormulaError(
        f"a row's number cannot depend on '{quantity.id}', which is computed. Use givens or 'row'"
    )
