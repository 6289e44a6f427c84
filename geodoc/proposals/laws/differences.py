"""Proposes `by_differences` for a smooth column with no known law."""

import itertools
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from geodoc.formula.differences import ROUNDING_SCATTER, Estimates, Floats, from_neighbours
from geodoc.proposals.laws.evidence import ENOUGH_BITS, Checks, is_misprint_of, proposals
from geodoc.proposals.laws.series import DEGREE, Mask, Series
from geodoc.proposals.laws.steps import in_equal_steps, out_of_step
from geodoc.proposals.model import PrintedTable, Proposal

_FEWEST_ENTRIES, _FEWEST_VALUES = 10, 5
_HIGHEST_ORDER = 6
_WIDEST_SCATTER = 0.8  # last places; a column that scatters more may be measured
_DEVIATIONS = 3.2
_FINE = 30  # so many tolerances go into the step to the next entry
# Whether the logarithms of the entries are taken, and those of the argument.
_SCALES = ((False, False), (True, False), (True, True), (False, True))


class _Way(NamedTuple):
    """One way to take differences, with its estimates and how far off each may be."""

    formula: str
    values: Floats
    scatter: float
    leeway: Floats


class _Smoothed(NamedTuple):
    """`ways` has the one that is taken for each entry."""

    ways: list[_Way]
    checks: Checks
    in_doubt: set[int]
    """The rows in which a miss may be the fault of the method."""


def find_differences(
    table: PrintedTable, columns: Mapping[int, Series], laws: Sequence[Proposal]
) -> list[Proposal]:
    """For the columns without a law; and for an argument in which a misprint shows."""
    done = {trial.result[1] for it in laws for trial in it.trials}
    arguments = [at for at, it in columns.items() if _is_chosen(it, is_first=at == min(columns))]
    smoothed, argument_of = {}, {}
    for at in sorted(columns.keys() - done - set(arguments)):
        left, right = [it for it in arguments if it < at], [it for it in arguments if it > at]
        for argument in left[-1:] + right[:1]:
            if smooth := _smoothed(columns[at], columns[argument]):
                smoothed[at], argument_of[at] = smooth, argument
                break
    suspects = Counter(cell for it in laws for trial in it.failures for cell in trial.inputs)
    for at, smooth in smoothed.items():
        suspects.update(
            (row, argument_of[at]) for row in np.flatnonzero(smooth.checks.fails).tolist()
        )
    used = {cell[1] for it in laws for trial in it.trials for cell in trial.inputs}
    used |= set(argument_of.values())
    due = {at: out_of_step(columns[at]) for at in arguments if at in used}
    found: list[Proposal] = []
    for at, (ways, checks, in_doubt) in smoothed.items():
        series, argument, fails = columns[at], argument_of[at], checks.fails
        for row in np.flatnonzero(fails).tolist():
            # The fault may lie in the argument, or the row may be no part of the table.
            is_own = row not in {*due[argument], *in_doubt} and suspects[row, argument] == 1
            right, reach = ways[row].values[row], checks.tolerances[row]
            fails[row] = is_own and is_misprint_of(series, table, row, right, reach)
        checked = np.flatnonzero(checks.holds | fails).tolist()
        formulas = {row: (ways[row].formula, "") for row in checked}
        # Any law or sum says more than that a column is smooth, so this is the least evidence.
        found += proposals(series, [columns[argument]], formulas, checks, table, ENOUGH_BITS)
    for at in due.keys() - done:
        disputed = {row for row, column in suspects if column == at}
        smooth_ones = [columns[it] for it in smoothed if argument_of[it] == at]
        fits = partial(_fits_only_with, columns[at], smooth_ones, laws, table)
        found += in_equal_steps(columns[at], table, due[at], disputed, fits)
    return found


def _fits_only_with(
    argument: Series,
    smooth_ones: Sequence[Series],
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
    pairs = ([_smoothed(it, x) for x in (argument, mended)] for it in smooth_ones[:2])
    return any(
        before and after and after.checks.holds[row] and not before.checks.holds[row]
        for before, after in pairs
    )


def _is_chosen(series: Series, *, is_first: bool) -> bool:
    """Whether its numbers were chosen and not computed: it seldom changes its step."""
    if is_first:
        return series.runs_one_way
    changes = int((~series.even_steps).sum())
    return series.is_argument and series.runs_one_way and changes <= 3 + len(series.rows) / 12


def _smoothed(series: Series, argument: Series) -> _Smoothed | None:
    numbers, places, rows = series.numbers, series.places, series.rows
    if len(rows) < _FEWEST_ENTRIES or series.periods.any():
        return None
    if len(np.unique(numbers[rows])) < _FEWEST_VALUES or _turns(numbers[rows]) > 4 + len(rows) / 6:
        return None
    ways = list(_ways(series, argument))
    if not ways or min(it.scatter for it in ways) > _WIDEST_SCATTER:
        return None
    leeways, values = np.array([it.leeway for it in ways]), np.array([it.values for it in ways])
    # The plainer ways come first, and have a start.
    widths = (
        np.log((leeways / places)[:, rows].clip(1, 1e6)).mean(axis=1) + np.arange(len(ways)) / 50
    )
    ranked = np.argsort(widths)
    # Another way than the column's best is taken only where it is much closer.
    chosen = ranked[(leeways[ranked] <= 2.5 * leeways.min(axis=0)).argmax(axis=0)]
    misses, entries = abs(values - numbers), np.arange(len(numbers))
    miss = misses[chosen, entries]
    # Few different tolerances keep the case short.
    counts = np.maximum(leeways[chosen, entries] / places / 1.25, 1)
    usual = np.ceil(np.quantile(counts[rows], 0.6, method="lower").clip(max=2))
    counts = usual * 2 ** np.ceil(np.log2(counts / usual)).clip(min=0)
    is_tried = (counts * places <= _widest_tolerance(series)) & ~series.are_fractions
    holds = is_tried & (miss <= (counts + 0.5) * places)
    # The audit calls a miss of up to twice the precision doubtful.
    fails = is_tried & (miss > (2 * counts + 1) * places)
    fails &= ~((misses <= leeways) & (leeways < miss / 2)).any(axis=0)
    if holds.sum() < max(_FEWEST_ENTRIES - 2, 0.6 * len(rows)) or fails.sum() > holds.sum() / 4:
        return None
    # Shillings or minutes in a column of their own go smoothly for a while, and begin again.
    if _turns(numbers[rows][~fails[rows]]) > 1 + len(rows) / 20:
        return None
    tolerances, steps = (counts * places)[rows], np.diff(argument.numbers[rows])
    in_doubt = _may_be_bends(numbers[rows], steps, miss[rows], tolerances) | (
        _beside(~(holds | fails)[rows]) & (miss[rows] < 6 * tolerances)
    )
    return _Smoothed(
        [ways[it] for it in chosen],
        Checks(holds, fails, counts),
        set(rows[in_doubt].tolist()),
    )


def _beside(mask: Mask) -> Mask:
    return np.convolve(mask, [1, 0, 1], "same") > 0


def _nearer_step(numbers: Floats) -> Floats:
    steps = abs(np.diff(numbers))
    return np.asarray(np.minimum(np.append(steps, np.inf), np.append(np.inf, steps)))


def _may_be_bends(numbers: Floats, steps: Floats, misses: Floats, tolerances: Floats) -> Mask:
    """A function may turn steep at an end of its table, and the neighbours hardly show it."""
    found = np.zeros(len(numbers), bool)
    for end, inward in ((0, 1), (-1, -1)):
        own, *inner = numbers[::inward][:5]
        bend = abs(np.diff(inner, 2)).max()
        is_beyond = (inner[0] - own) * (inner[2] - inner[0]) > 0
        is_far = abs(steps[end]) > 1.5 * abs(steps[end + inward])
        is_coarse = tolerances[end] > abs(inner[1] - inner[0]) / _FINE
        found[end] = (
            is_beyond and (is_far or is_coarse) and misses[end] < 5 * bend + 3 * tolerances[end]
        )
    return found


def _turns(numbers: Floats) -> int:
    signs = np.sign(np.diff(numbers))
    return int(np.count_nonzero(np.diff(signs[signs != 0])))


def _widest_tolerance(series: Series) -> Floats:
    """An estimate that is not much better than the next entry would be is no check."""
    widest = 4 * series.places
    widest[series.rows] = widest[series.rows].clip(
        min=_nearer_step(series.numbers[series.rows]) / 3
    )
    return widest


def _ways(series: Series, argument: Series) -> Iterator[_Way]:
    """The orders are raised, and other scales tried, until the entries scatter by rounding only."""
    rows, name = series.rows, argument.names[0]
    for of_logarithms, by_logarithm in _SCALES:
        if of_logarithms and np.mean(series.numbers[rows] > 0) < 0.9:
            continue
        if by_logarithm and (argument.numbers[argument.rows[1:-1]] <= 0).any():
            continue
        x = np.log(argument.numbers) if by_logarithm else argument.numbers
        orders = range(1, min(_HIGHEST_ORDER + 1, len(rows) - 7) + 1)
        found = (
            from_neighbours(x, series.numbers, series.places, order, of_logarithms=of_logarithms)
            for order in orders
        )
        before = np.inf
        for order, (estimates, higher) in enumerate(itertools.pairwise(found), 1):
            scatters = np.nan_to_num(estimates.scatter[rows], nan=np.inf)
            scatter = float(np.median(scatters))
            function = "by_log_differences" if of_logarithms else "by_differences"
            formula = f"{function}({f'ln({name})' if by_logarithm else name}, {order})"
            yield _Way(formula, estimates.values, scatter, _leeway(estimates, higher, scatter))
            if scatter < 1.3 * ROUNDING_SCATTER and scatters.max() < 2 * ROUNDING_SCATTER:
                return
            has_gained = np.log(scatters.clip(ROUNDING_SCATTER, 1e30)).mean() < before - 0.05
            before = np.log(scatters.clip(ROUNDING_SCATTER, 1e30)).mean()
            if not has_gained and order > 2:
                break


def _leeway(estimates: Estimates, higher: Estimates, usual: float) -> Floats:
    """The scatter's share, and what the next order of differences would add."""
    scatter = np.maximum(estimates.scatter, max(min(usual, _WIDEST_SCATTER), ROUNDING_SCATTER))
    # A few neighbours may scatter far less than the rough stretch in which they stand.
    scatter *= np.where(scatter > _WIDEST_SCATTER, 2, 1)
    leeway = np.hypot(_DEVIATIONS * scatter * estimates.spread, higher.values - estimates.values)
    return np.nan_to_num(leeway, nan=np.inf, posinf=np.inf)
