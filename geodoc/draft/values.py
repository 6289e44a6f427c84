"""A page's numbers as values of the case, with the formulas that the page states for them."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from string import ascii_letters
from typing import NamedTuple

from geodoc.case.editing import Value
from geodoc.draft.columns import Cell, DraftTable
from geodoc.draft.decimal_marks import read_number
from geodoc.draft.doubts import reading_doubts
from geodoc.draft.entries import Place, value_keys
from geodoc.draft.names import Names
from geodoc.draft.tidying import stated
from geodoc.notation import Notation, Printed
from geodoc.proposals import PrintedTable, Proposal, Trial
from geodoc.proposals.stated.expressions import CONSTANTS, literal
from geodoc.proposals.stated.statements import Statement
from geodoc.proposals.stated.suggestions import Suggester
from geodoc.scan import Number


class PageTable(NamedTuple):
    """A table of the page, and the formulas that are proposed for it."""

    draft: DraftTable
    printed: PrintedTable
    proposals: list[Proposal]


class _TableCell(NamedTuple):
    table: PageTable
    place: tuple[int, int]
    cell: Cell

    @property
    def name(self) -> str:
        table, (row, column) = self.table.printed, self.place
        return f"{table.name}.{table.columns[column].name}[{row + 1}]"

    def reads_as(self, printed: Printed) -> bool:
        own = self.cell.printed
        return own is not None and own[1:4] == printed[1:4]  # number, last place and unit


@dataclass
class _Value:
    """`printed` is its reading in a statement that takes it or gives it."""

    number: Number
    printed: Printed | None = None
    statement: Statement | None = None
    name: str = ""


def _place_of(number: Number) -> Hashable:
    """The same for a number with and without its sign or a word after it."""
    if number.span:
        return number.span.end - len(number.text) + len(number.text.rstrip(f"{ascii_letters} ."))
    # A scanned word may hold several numbers.
    return number.box and number.box[2:], "".join(filter(str.isalnum, number.text))


class PageValues:
    """The numbers outside a page's tables. A statement refers to a table's number in its cell."""

    def __init__(self, numbers: Sequence[Number], tables: Sequence[PageTable]) -> None:
        self.values = [_Value(number) for number in numbers]
        self._at_place = {_place_of(value.number): value for value in self.values}
        self._cells: dict[Hashable, list[_TableCell]] = defaultdict(list)
        self._stated_cells: list[tuple[_TableCell, Statement]] = []
        self._results: set[tuple[str, tuple[int, int]]] = set()
        for table in tables:
            trials = (trial for proposal in table.proposals for trial in proposal.trials)
            for trial in trials:
                # A formula for a cell that an earlier cell rests on could make a circle.
                later = (place for place in trial.inputs if place > trial.result)
                self._results.update((table.printed.name, it) for it in (trial.result, *later))
            for at, column in enumerate(table.draft.columns):
                for row, cell in enumerate(() if column.is_text else column.cells):
                    where = cell.source.line or cell.source.box
                    self._cells[where].append(_TableCell(table, (row, at), cell))

    def state(self, statement: Statement) -> bool:
        """Give a result its stated formula, unless it has one already."""
        fit, cell = statement.fit, self._cell_with(statement.result)
        if cell and (cell.table.printed.name, cell.place) in self._results:
            return False
        if cell and cell.reads_as(fit.result) and statement.follows_its_operands:
            self._results.add((cell.table.printed.name, cell.place))
            self._stated_cells.append((cell, statement))
        elif (value := self._taken(statement.result, fit.result)).statement:
            return False
        else:
            value.statement = statement
        for number, printed in zip(statement.operands, fit.operands, strict=True):
            is_literal = number and number.role == "coefficient" and number.text.isdecimal()
            if number and printed and not is_literal and not self._cell_name(number, printed):
                self._taken(number, printed)
        return True

    def _cell_with(self, number: Number) -> _TableCell | None:
        for found in self._cells.get(number.line or number.box, ()):
            span, within = number.span, found.cell.source.span
            if not span or (within and within.start < span.end <= within.end):
                return found
        return None

    def _cell_name(self, number: Number, printed: Printed) -> str:
        cell = self._cell_with(number)
        return cell.name if cell and cell.reads_as(printed) else ""

    def _taken(self, number: Number, printed: Printed) -> _Value:
        """The value at a number's place, which is now read as its statement reads it."""
        value = self._at_place.get(_place_of(number))
        if value is None or (value.printed and value.printed != printed):
            value = self._at_place[_place_of(number)] = _Value(number)
            self.values.append(value)
        value.number, value.printed = number, printed
        return value

    def _formula(self, statement: Statement) -> str:
        texts, fit = [], statement.fit
        for token, number, printed in zip(
            fit.expression.operands, statement.operands, fit.operands, strict=True
        ):
            if number is None or printed is None:
                texts.append(CONSTANTS[token.text])
                continue
            value = self._at_place.get(_place_of(number))
            name = value.name if value and value.printed == printed else ""
            figures = str(printed.exact) if number.text.isdecimal() else literal(printed)
            texts.append(self._cell_name(number, printed) or name or figures)
        return fit.expression.filled(texts)

    def keys(
        self, names: Names, place: Place, notation: Notation, suggester: Suggester
    ) -> dict[str, dict[str, Value]]:
        """The keys of each value under its name. The tables get their stated formulas too."""
        if all(value.number.span for value in self.values):
            self.values.sort(key=lambda value: value.number.span or (0, 0))
        for value in self.values:
            value.name = names.claim(value.number.label if value.number.is_symbol else "", "value")
        for cell, statement in self._stated_cells:
            trial = Trial(cell.place, (), statement.fit.holds)
            keys = stated({"precision": statement.precision})
            formula = self._formula(statement)
            cell.table.proposals.append(
                Proposal(formula, "cells", (trial,), 0, statement.evidence, keys)
            )
        return {it.name: self._keys(it, place, notation, suggester) for it in self.values}

    def _keys(
        self, value: _Value, place: Place, notation: Notation, suggester: Suggester
    ) -> dict[str, Value]:
        number = value.number
        printed, faults = (
            (value.printed, [])
            if value.printed
            else read_number(number.text, notation, number.unit)
        )
        keys = value_keys(value.name, number, reading_doubts(number) + faults, place)
        assert isinstance(keys, dict)
        if printed and printed.notation != notation:
            marks = printed.notation
            keys["notation"] = {"decimal": marks.decimal, "thousands": marks.thousands}
        suggestion = printed and suggester.suggest(value.name, number, printed)
        if statement := value.statement:
            result = {"printed": keys.pop("given"), "formula": self._formula(statement)}
            more = {"proposed": statement.evidence, "precision": statement.precision}
            return {**result, **stated(more), **keys}
        if suggestion:
            keys["note"] = " ".join(map(str, filter(None, (keys.get("note"), suggestion))))
        return keys
