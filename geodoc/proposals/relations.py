"""The ways in which one line can follow from others, and how each is written as a formula."""

from collections.abc import Callable, Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np

from geodoc.case.totals import OWN_COLUMN
from geodoc.proposals.lines import Floats, Indexes, Lines

COST_OF_A_RUN, COST_OF_A_SELECTION = 6.0, 9.5
"""The most bits that it takes to pick a run of lines beside the result, or any lines near it."""


class Operation(NamedTuple):
    """A product or a quotient of two numbers."""

    text: str
    compute: Callable[[Floats, Floats], Floats]


RATIO = Operation("{} / {}", lambda a, b: a / b)
PERCENTAGE = Operation("100 * {} / {}", lambda a, b: 100 * a / b)
OPERATIONS = (
    RATIO,
    PERCENTAGE,
    Operation("1000 * {} / {}", lambda a, b: 1000 * a / b),
    Operation("{} * {}", lambda a, b: a * b),
    Operation("{} * {} / 100", lambda a, b: a * b / 100),
    Operation("({0} - {1}) / {1}", lambda a, b: (a - b) / b),
    Operation("100 * ({0} - {1}) / {1}", lambda a, b: 100 * (a - b) / b),
)


class Shift(NamedTuple):
    """A term from another position: the one for each of the result's, or -1; and its name."""

    positions: Indexes
    name: str


class Relation(NamedTuple):
    """The line `target` as the sum of `terms` with `signs`, their mean, or an operation on two.

    `cost` is the number of bits that it takes to pick it from all that were tried. A sum is
    multiplied by `factor`.
    """

    target: int
    terms: tuple[int, ...]
    cost: float
    signs: tuple[int, ...] = ()
    is_mean: bool = False
    operation: Operation | None = None
    shifts: tuple[Shift | None, ...] = ()
    factor: float = 1.0

    @property
    def is_sum(self) -> bool:
        """Whether its terms are added or subtracted."""
        return not (self.is_mean or self.operation)

    @property
    def is_total(self) -> bool:
        """Whether its terms are all added, each from the result's own position."""
        return self.is_sum and not self.shifts and -1 not in self.signs

    def positions(self, count: int) -> Indexes:
        """For each term, where it stands for each of `count` positions of the result."""
        own = np.arange(count)
        if not self.shifts:
            return np.broadcast_to(own, (len(self.terms), count))
        return np.array([shift.positions if shift else own for shift in self.shifts])

    def compute(self, terms: Floats) -> Floats:
        """The results, from a row of numbers for each term. NaN is an empty cell."""
        if self.operation:
            return self.operation.compute(terms[0], terms[1])
        signed = terms * np.array(self.signs)[:, None] if self.signs else terms
        total: Floats = np.where(np.isnan(signed), 0, signed).sum(axis=0) * self.factor
        count = (~np.isnan(terms)).sum(axis=0)
        return np.where(count, total / count if self.is_mean else total, np.nan)

    def solved_for(self, line: int) -> "Relation":
        """The same total, with one of its terms as the rest."""
        others = tuple(term for term in self.terms if term != line)
        return Relation(line, (self.target, *others), self.cost, (1, *[-1] * len(others)))

    def formula(self, lines: Lines, *, has_blanks: bool) -> str:
        """Only the functions of lists pass over empty cells."""
        names = [
            f"{OWN_COLUMN}[{term + 1}]" if lines.are_rows else lines.table.columns[term].name
            for term in self.terms
        ]
        for at, shift in enumerate(self.shifts):
            names[at] = shift.name if shift else names[at]
        if self.operation:
            return self.operation.text.format(*names)
        if lines.are_rows and -1 not in self.signs and (run := _run(lines, self.terms)):
            return f"{'mean' if self.is_mean else 'sum'}({run})"
        if self.is_mean:
            return f"mean([{', '.join(names)}])"
        signed = list(zip(self.signs or [1] * len(names), names, strict=True))
        if not has_blanks:
            text = " ".join(f"{'+-'[sign < 0]} {name}" for sign, name in signed).removeprefix("+ ")
            return text if self.factor == 1 else f"{self.factor:.15g} * ({text})"
        if -1 not in self.signs:
            return f"sum([{', '.join(names)}])"
        # An empty cell has no negative, so what is subtracted has a list of its own.
        lists = (
            ", ".join(["0", *(name for _, name in group)])
            for _, group in groupby(sorted(signed, key=lambda it: -it[0]), lambda it: it[0])
        )
        return " - ".join(f"sum([{names}])" for names in lists)


def _run(lines: Lines, terms: Sequence[int]) -> str:
    """The rows as column[2:7], if no other row with numbers stands between them."""
    first, last = min(terms), max(terms)
    occupied = lines.filled[first : last + 1] | lines.unread[first : last + 1]
    is_run = len(terms) > 1 and occupied.any(axis=1).sum() == len(terms)
    return f"{OWN_COLUMN}[{first + 1}:{last + 1}]" if is_run else ""
