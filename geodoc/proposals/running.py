"""Columns whose cells follow from other rows, and amounts that come from the page before."""

import itertools
from collections.abc import Iterator, Sequence, Set
from dataclasses import replace

import numpy as np

from geodoc.notation import Printed
from geodoc.notation.window import resolution_of, window_of
from geodoc.proposals.evidence import BITS_NEEDED, Fit, weigh
from geodoc.proposals.labels import Named, named_by
from geodoc.proposals.lines import Floats, Indexes, Lines
from geodoc.proposals.misses import is_one_slip
from geodoc.proposals.model import PrintedTable, Proposal, Trial
from geodoc.proposals.relations import PERCENTAGE, RATIO, Relation, Shift

_REACH = 4  # columns on either side
_COST = 5.0
_MOST_WHOLES = 50


def find_running(columns: Lines, sum_rows: Set[int], known: Sequence[Relation]) -> Iterator[Fit]:
    """Running totals and balances, differences from row to row, and shares of a total."""

    def is_new(relation: Relation) -> bool:
        target, own = relation.target, {relation.target, *relation.terms}
        is_known = any(it.target == target or own <= {it.target, *it.terms} for it in known)
        return not is_known and not columns.is_argument[target]

    values = columns.values.copy()
    values[:, list(sum_rows)] = np.nan  # `previous` passes over these rows
    items = replace(columns, values=values)
    numeric = np.flatnonzero(items.filled.sum(axis=1) > 1).tolist()
    for at, column in enumerate(numeric if len(numeric) > 1 else ()):
        near = numeric[max(at - _REACH, 0) : at + _REACH + 1]
        near.remove(column)
        fits = (
            *(weigh(items, it) for it in _steps(items, column, near)),
            *(weigh(columns, it) for it in _shares(columns, column, near, sum_rows)),
        )
        yield from (it for it in fits if it and it.bits >= BITS_NEEDED and is_new(it.relation))


def _steps(lines: Lines, column: int, near: list[int]) -> Iterator[Relation]:
    """The relations in which other columns give this one's step from row to row."""
    values, name = lines.values[column], lines.table.columns[column].name
    rows, is_there = np.arange(len(values)), lines.filled[column] | lines.unread[column]
    last = np.append(-1, np.maximum.accumulate(np.where(is_there, rows, -1))[:-1])
    previous = Shift(last, f"previous({name})")
    following = Shift(np.append(rows[1:], -1), f"{lines.table.name}.{name}[row + 1]")
    rise = np.where(last < 0, np.nan, values - values[last])
    next_rise = np.append(np.diff(values), np.nan)
    place = lines.place[column, lines.filled[column]].min()

    def hits(steps: list[Floats], amounts: Floats) -> list[list[int]]:
        """Each of the steps with each row of amounts that it mostly equals."""
        misses = abs(np.array(steps)[:, None] - amounts) + np.where(amounts, 0, np.nan)
        counts = (misses < 1.5 * place).sum(axis=2)
        found: list[list[int]] = np.argwhere(
            counts > np.maximum(np.isfinite(misses).sum(axis=2) / 2, 1)
        ).tolist()
        return found

    # A difference is often printed in units of the last place.
    in_places = 10.0 ** np.rint(np.log10(lines.place[near].max(axis=1) / place))
    others, factors = near * 2, np.append(np.ones(len(near)), in_places)
    for way, at in hits(
        [rise, -rise, next_rise, -next_rise], lines.amounts[others] / factors[:, None]
    ):
        other, factor, sign = others[at], float(factors[at]), (1, -1)[way % 2]
        if (
            way < 2
            and other < column
            and factor == 1
            and lines.named[other] is not Named.DIFFERENCE
        ):
            yield Relation(column, (column, other), _COST, (1, sign), shifts=(previous, None))
        else:
            shifts = ((None, previous) if way < 2 else (following, None))[::sign]
            yield Relation(other, (column, column), _COST, (1, -1), shifts=shifts, factor=factor)
    first, second = lines.amounts[near[:-1]], lines.amounts[near[1:]]
    for sign, amounts in ((-1, first - second), (1, first + second)):
        for way, at in hits([rise, -rise], amounts):
            terms, signs = (column, *near[at : at + 2]), (1, (1, -1)[way], sign * (1, -1)[way])
            yield Relation(column, terms, _COST, signs, shifts=(previous, None, None))


def _shares(lines: Lines, column: int, near: list[int], sum_rows: Set[int]) -> Iterator[Relation]:
    """Percentages of the row that has 100, or of a last row that has no percentage."""
    shares, table = lines.values[column], lines.table
    rows = np.arange(len(shares))
    for operation, whole in ((PERCENTAGE, 100), (RATIO, 1)):
        wholes = np.flatnonzero(abs(shares - whole) <= whole / 1000).tolist()
        if lines.is_smooth[column]:  # A table of conversions may pass through 100 too.
            wholes = [row for row in wholes if row in sum_rows]
        if not wholes and abs(np.nansum(shares) - whole) <= whole / 50:
            wholes = [len(shares) - 1]
        if not 0 < len(wholes) <= _MOST_WHOLES or np.nanmedian(shares) > whole:
            continue
        ends = [-1, *wholes, len(shares)]
        for other, (before, row, after) in itertools.product(
            near, zip(ends, ends[1:], ends[2:], strict=False)
        ):
            computed = operation.compute(lines.values[other], lines.values[other, [row]])
            is_hit = abs(computed - shares) <= 2 * lines.place[column]
            name = f"{table.name}.{table.columns[other].name}[{row + 1}]"
            for start, stop in dict.fromkeys([(before, after), (before, row), (row, after)]):
                if is_hit[start + 1 : stop].sum() > max(1, (stop - start) / 3):
                    total: Indexes = np.where(
                        (start < rows) & (rows < stop) & (rows != row), row, -1
                    )
                    shifts = None, Shift(total, name)
                    yield Relation(column, (other,) * 2, _COST, operation=operation, shifts=shifts)


def find_brought_forward(table: PrintedTable, before: PrintedTable) -> Iterator[Proposal]:
    """A first row that repeats the last row of the table before, where a label says so."""
    here, there = _end_row(table, first=True), _end_row(before, first=False)
    if not here or not there:
        return
    (row, amounts), (last, carried) = here, there
    labels = table.row_labels[row], before.row_labels[last]
    said = [it for it in labels if named_by(it) in (Named.BROUGHT, Named.CARRIED)]
    if not said or len(amounts) != len(carried):
        return
    trials = {}
    for (column, amount), (other, source) in zip(amounts, carried, strict=True):
        holds = window_of(amount).is_within(source.value, 0)
        miss = np.array([float(abs(amount.value - source.value) / resolution_of(amount))])
        # With other amounts, a page may be missing between the two.
        if not holds and not (amount.significant_digits > 2 and is_one_slip(miss)[0]):
            return
        formula = f"{before.name}.{before.columns[other].name}[{last + 1}]"
        trials[formula] = Trial((row, column), (), holds)
    if len(said) == 2 or any(it.holds for it in trials.values()):
        for formula, trial in trials.items():
            yield Proposal(formula, "cells", (trial,), BITS_NEEDED, f"it is labelled {said[0]}")


def _end_row(table: PrintedTable, *, first: bool) -> tuple[int, list[tuple[int, Printed]]] | None:
    """The first or the last row with numbers, and these with their columns."""
    for row in range(len(table.row_labels))[:: 1 if first else -1]:
        if cells := [(at, cell) for at, it in enumerate(table.columns) if (cell := it.cells[row])]:
            return row, cells
    return None
