"""Proposes `by_differences` for a smooth column with no known law."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from geodoc.proposals.laws.evidence import ENOUGH_BITS, is_misprint_of
from geodoc.proposals.laws.proposing import proposals
from geodoc.proposals.laws.series import DEGREE, Series, row_numbers
from geodoc.proposals.laws.smoothness import Smoothed, smoothed
from geodoc.proposals.laws.steps import in_equal_steps, out_of_step
from geodoc.proposals.model import PrintedTable, Proposal


def find_differences(
    table: PrintedTable, columns: Mapping[int, Series], laws: Sequence[Proposal]
) -> list[Proposal]:
    """For the columns without a law; and for an argument in which a misprint shows."""
    done = {trial.result[1] for it in laws for trial in it.trials}
    inputs = {at for it in laws for trial in it.trials for _, at in trial.inputs}
    arguments = {at: it for at, it in columns.items() if _is_chosen(it)}
    by_row, first = row_numbers(table), min(columns)
    smooth: dict[int, tuple[Series, Smoothed]] = {}
    # A first column in uneven steps is an argument too, unless it is plainly computed.
    if first not in arguments and columns[first].runs_one_way:
        is_open = first not in done | inputs and _is_fine(columns[first])
        if is_open and (even := smoothed(columns[first], by_row)) and even.is_careful:
            smooth[first] = by_row, even
        else:
            arguments = {first: columns[first], **arguments}
    for at, series in columns.items():
        if at not in done and at not in arguments and at not in smooth:
            tried = _tried(series, [*_beside(at, arguments), by_row])
            if best := min(tried, key=lambda it: it[1].scatter, default=None):
                smooth[at] = best
    # How many columns disagree in each row of each argument.
    disputes = Counter(
        (columns[at], row)
        for it in laws
        for trial in it.failures
        for row, at in trial.inputs
        if at in columns
    )
    for argument, it in smooth.values():
        disputes.update((argument, row) for row in np.flatnonzero(it.checks.fails).tolist())
    due = {it: out_of_step(it) for it in arguments.values()}
    found: list[Proposal] = []
    for at, (argument, (ways, _, checks, in_doubt, is_gross)) in smooth.items():
        series, fails = columns[at], checks.fails
        for row in np.flatnonzero(fails).tolist():
            # The fault may lie in the argument, or the row may be no part of the table.
            is_own = row not in due.get(argument, ()) and disputes[argument, row] == 1
            right, reach = ways[row].values[row], checks.tolerances[row]
            is_likely = is_gross[row] or is_misprint_of(series, table, row, right, reach)
            fails[row] = is_own and not in_doubt[row] and is_likely
        checked = np.flatnonzero(checks.holds | fails).tolist()
        formulas = {row: (ways[row].formula, "") for row in checked}
        # Any law or sum says more than that a column is smooth, so this is the least evidence.
        found += proposals(series, [argument], formulas, checks, table, ENOUGH_BITS)
    inputs |= {at for it in found for trial in it.trials for _, at in trial.inputs}
    for at in sorted(inputs & arguments.keys() - done):
        argument = columns[at]
        disputed = {row for it, row in disputes if it is argument}
        followers = [columns[it] for it in smooth if smooth[it][0] is argument]
        fits = partial(_fits_only_with, argument, followers, laws, table)
        found += in_equal_steps(argument, table, due[argument], disputed, fits)
    return found


def _is_chosen(series: Series) -> bool:
    """Whether its numbers were chosen and not computed: it seldom changes its step."""
    changes = int((~series.even_steps).sum())
    return series.is_argument and series.runs_one_way and changes <= 3 + len(series.rows) / 12


def _is_fine(series: Series) -> bool:
    """Whether its steps are of several last places."""
    return bool(
        np.median(abs(np.diff(series.numbers[series.rows])) / series.places[series.rows[1:]]) > 3
    )


def _beside(at: int, arguments: Mapping[int, Series]) -> list[Series]:
    """The nearest on the left, and the nearest on the right."""
    left, right = [it for it in arguments if it < at], [it for it in arguments if it > at]
    return [arguments[it] for it in left[-1:] + right[:1]]


def _tried(series: Series, arguments: Sequence[Series]) -> Iterator[tuple[Series, Smoothed]]:
    for argument in arguments:
        if np.isfinite(argument.numbers[series.rows]).mean() < 0.6:
            continue
        if found := smoothed(series, argument):
            yield argument, found
        # An argument in equal steps is as good as any other, the rows' numbers too.
        if (found and found.is_careful) or argument.even_steps.all():
            return


def _fits_only_with(
    argument: Series,
    followers: Sequence[Series],
    laws: Sequence[Proposal],
    table: PrintedTable,
    row: int,
    number: float,
) -> bool:
    """Whether an entry of this row is right with `number` for its argument, and wrong without."""
    printed = table.at(cell) if (cell := argument.cells[row]) else None
    assert cell and printed
    value = number * (DEGREE if argument.is_angle else 1)
    reading = {cell: printed._replace(number=value / printed.unit.factor)}
    trials = ((it, trial) for it in laws for trial in it.failures if cell in trial.inputs)
    if any(law.would_hold(trial, table, reading) for law, trial in trials):
        return True
    mended = replace(argument, numbers=argument.numbers.copy())
    mended.numbers[row] = number
    pairs = ([smoothed(it, x) for x in (argument, mended)] for it in followers[:2])
    return any(
        after and after.checks.holds[row] and not (before and before.checks.holds[row])
        for before, after in pairs
    )
