"""What the finders of formulas are given, and what they give back.

A `PrintedTable` of `PrintedColumn`s goes in. A `Proposal` comes out, with a `Trial` for each cell
that its formula would judge. Rows and columns count from 0 here, and from 1 in formulas.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from geodoc.case.editing import Value
from geodoc.notation import Printed

Place = tuple[int, int]
"""A cell's row and column."""
Scope = Literal["column", "row", "cells"]


class PrintedColumn(NamedTuple):
    """`name` is its name in formulas. A cell is None if it is empty, unreadable or a word.

    `unread` are the rows in which something stands that may be a number, but could not be read.
    """

    name: str
    cells: Sequence[Printed | None]
    label: str = ""
    group: Sequence[str] = ()
    unread: frozenset[int] = frozenset()


class PrintedTable(NamedTuple):
    """All the printed columns and rows, those of words and of totals too.

    `name` is its name in formulas. `row_labels` has the words of each row, or an empty text.
    """

    name: str
    columns: Sequence[PrintedColumn]
    row_labels: Sequence[str]
    caption: str = ""

    def at(self, place: Place) -> Printed | None:
        return self.columns[place[1]].cells[place[0]]


class Trial(NamedTuple):
    """A formula tried on one cell. `inputs` are all the table's cells that it takes there."""

    result: Place
    inputs: tuple[Place, ...]
    holds: bool


@dataclass(frozen=True, eq=False)
class Proposal:
    """A formula for some cells of a table.

    Attributes:
        formula: An ordinary formula, which is right as it stands for each of the cells.
        scope: Whether the cells are those of one column, of one row, or any. Cells of that column
            or row that have no trial stay givens.
        trials: One for each cell that is to get the formula.
        bits: How unlikely it is that chance gave the fit, less the cost of the search. Of two
            rivals the one with more bits is taken.
        remark: What the editor should know beside the count, such as a constant's interval.
        keys: Further keys that go with the formula, such as `precision`.
        helpers: Helper columns that the formula needs: the formula of each under its name.
        judge: Whether the formula gives a result from inputs in the order of a trial's.
    """

    formula: str
    scope: Scope
    trials: tuple[Trial, ...]
    bits: float
    remark: str = ""
    keys: Mapping[str, Value] = field(default_factory=dict)
    helpers: Mapping[str, str] = field(default_factory=dict)
    judge: Callable[[Printed, Sequence[Printed | None]], bool] | None = None

    @property
    def failures(self) -> list[Trial]:
        return [trial for trial in self.trials if not trial.holds]

    def would_hold(
        self, trial: Trial, table: PrintedTable, readings: Mapping[Place, Printed]
    ) -> bool:
        """Whether a trial holds if some cells are read otherwise. Without `judge`, it is False."""
        result, *inputs = (readings.get(it) or table.at(it) for it in (trial.result, *trial.inputs))
        return bool(self.judge and result and self.judge(result, inputs))
