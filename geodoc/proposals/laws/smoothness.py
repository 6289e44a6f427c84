"""Decides whether a column is smooth, and how closely differences check each entry."""

import itertools
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from geodoc.formula.differences import ROUNDING_SCATTER, Estimates, Floats, from_neighbours
from geodoc.proposals.laws.evidence import Checks
from geodoc.proposals.laws.series import Mask, Rows, Series

_FEWEST_ENTRIES, _FEWEST_VALUES = 8, 5
_HIGHEST_ORDER = 6
_CAREFUL = 0.8  # last places of scatter, in a table that was computed with care
_STEADY = 6  # in any other, so many times its scatter go into the step from entry to entry
_FINE = 30  # so many tolerances go into that step
_DEVIATIONS = 3.2
# Whether the logarithms of the entries are taken, and those of the argument.
_SCALES = ((False, False), (True, False), (True, True), (False, True))


class Way(NamedTuple):
    """One way to take differences, with its estimates and how far off each may be."""

    formula: str
    values: Floats
    scatter: float
    leeway: Floats


class Smoothed(NamedTuple):
    """`ways` has the one that is taken for each entry. `scatter` is the least of any."""

    ways: list[Way]
    scatter: float
    checks: Checks
    in_doubt: Mask
    """Where a miss may be the fault of the method."""
    is_gross: Mask
    """Where an entry between right ones is so far off that it needs no likely mistake."""

    @property
    def is_careful(self) -> bool:
        return self.scatter <= _CAREFUL


def smoothed(series: Series, argument: Series) -> Smoothed | None:
    """None if the series is rough, as measurements are."""
    numbers, places, rows = series.numbers, series.places, series.rows
    if len(rows) < _FEWEST_ENTRIES or len(np.unique(numbers[rows])) < _FEWEST_VALUES:
        return None
    if series.periods.any() or _turns(series, argument, rows) > 4 + len(rows) / 6:
        return None
    # Halves and quarters are those of trade sizes, or of pence.
    if np.isin(places / np.nanmin(places), (2, 4, 8, 16)).any():
        return None
    steps = np.full(len(numbers), np.nan)
    steps[rows] = _nearer_step(numbers[rows])
    ways = list(_ways(series, argument))
    scatter = min((it.scatter for it in ways), default=np.inf)
    if scatter > max(_CAREFUL, np.nanmedian(steps / places) / _STEADY):
        return None
    leeways, misses = (
        np.array([(it.leeway, abs(it.values - numbers)) for it in ways]).swapaxes(0, 1) / places
    )
    # The plainer ways come first, and have a start.
    ranked = np.argsort(
        np.log(leeways[:, rows].clip(1, 1e6)).mean(axis=1) + np.arange(len(ways)) / 50
    )
    # Another way than the column's best is taken only where it is much closer.
    chosen = ranked[(leeways[ranked] <= 2.5 * leeways.min(axis=0)).argmax(axis=0)]
    leeway, miss = (it[chosen, np.arange(len(numbers))] for it in (leeways, misses))
    # Few different tolerances keep the case short.
    needed = np.maximum(leeway / 1.25, 1)
    usual = np.ceil(np.quantile(needed[rows].clip(max=1e15), 0.6, method="lower"))
    tolerances = usual * 2 ** np.ceil(np.log2(needed / usual)).clip(min=0 if usual < 4 else -1)
    tolerances = np.ceil(tolerances)
    # An estimate that is worse than the next entry would be is no check.
    is_tried = (tolerances <= np.maximum(4, steps / places)) & ~(
        series.are_fractions | series.are_long
    )
    holds = is_tried & (miss <= tolerances + 0.5)
    # The audit calls a miss of up to twice the precision doubtful.
    fails = is_tried & (miss > 2 * tolerances + 1)
    fails &= ~((misses <= leeways) & (leeways < miss / 2)).any(axis=0)
    if holds.sum() < max(_FEWEST_ENTRIES - 2, 0.6 * len(rows)) or fails.sum() > holds.sum() / 4:
        return None
    # Shillings or minutes in a column of their own go smoothly for a while, and begin again.
    if _turns(series, argument, rows[~fails[rows]]) > 1 + len(rows) / 20 * (
        np.nanmedian(steps / places) > 4
    ):
        return None
    in_doubt, is_gross = np.zeros((2, len(numbers)), bool)
    is_flanked = np.convolve(holds[rows], [1, 0, 1], "same") == 2
    is_gross[rows] = (
        is_flanked & (miss[rows] > 10 * tolerances[rows]) & (miss > steps / places)[rows]
    )
    is_beside_a_gap = np.convolve(~(holds | fails)[rows], [1, 0, 1], "same") > 0
    in_doubt[rows] = is_beside_a_gap | (scatter > _CAREFUL)
    in_doubt &= miss < 4 * tolerances
    # An estimate is hardly much better than those of the right entries beside it.
    beside = np.pad(np.where(holds, tolerances * places, 0)[rows], 1)
    in_doubt[rows] |= (miss * places)[rows] < np.maximum(beside[2:], beside[:-2])
    # Where most entries end in a nought, they may be rounded to tens.
    are_tens = (numbers / places).round() % 10 == 0
    in_doubt |= are_tens & (are_tens[rows].mean() > 0.5) & (miss < tolerances + 10)
    for inward in (rows[:5], rows[:-6:-1]):
        end = inward[0]
        # A short column cannot show that a higher order is needed.
        in_doubt[end] |= len(rows) < _HIGHEST_ORDER + 6 and miss[end] < 8 * tolerances[end]
        in_doubt[end] |= _may_be_a_bend(
            numbers[inward] / places[end], argument.numbers[inward], miss[end], tolerances[end]
        )
    return Smoothed(
        [ways[it] for it in chosen], scatter, Checks(holds, fails, tolerances), in_doubt, is_gross
    )


def _may_be_a_bend(entries: Floats, arguments: Floats, miss: float, tolerance: float) -> bool:
    """A function may turn steep at an end of its table, and the neighbours hardly show it.

    The entries go from that end inwards, and all is counted in last places.
    """
    steps, strides = np.diff(entries), abs(np.diff(arguments))
    is_in_order = steps[0] * (steps[1] + steps[2]) > 0 or strides[0] > 3 * strides[1]
    is_uncertain = strides[0] > 1.5 * strides[1] or tolerance > abs(steps[1]) / _FINE
    bend = abs(np.diff(steps[1:])).max()
    reach = 5 * bend * max(strides[0] / strides[1], 1) ** 2 + 3 * tolerance
    return bool(is_in_order and is_uncertain and miss < reach)


def _nearer_step(numbers: Floats) -> Floats:
    steps = abs(np.diff(numbers))
    return np.asarray(np.minimum(np.append(steps, np.inf), np.append(np.inf, steps)))


def _turns(series: Series, argument: Series, rows: Rows) -> int:
    """Where the argument begins again, another part of the table does, and that is no turn."""
    strides = np.sign(np.diff(argument.numbers[rows]))
    signs = np.sign(np.diff(series.numbers[rows]))[strides != -np.sign(np.nansum(strides))]
    return int(np.count_nonzero(np.diff(signs[signs != 0])))


def _ways(series: Series, argument: Series) -> Iterator[Way]:
    """The orders are raised, and other scales tried, until the entries scatter by rounding only."""
    rows, name = series.rows, argument.names[0]
    for of_logarithms, by_logarithm in _SCALES:
        if of_logarithms and np.mean(series.numbers[rows] > 0) < 0.9:
            continue
        if by_logarithm and (name == "row" or (argument.numbers[argument.rows[1:-1]] <= 0).any()):
            continue
        x = np.log(argument.numbers) if by_logarithm else argument.numbers
        function = "by_log_differences" if of_logarithms else "by_differences"
        found = (
            from_neighbours(x, series.numbers, series.places, order, of_logarithms=of_logarithms)
            for order in range(1, min(_HIGHEST_ORDER + 1, len(rows) - 5) + 1)
        )
        before = np.inf
        for order, (estimates, higher) in enumerate(itertools.pairwise(found), 1):
            scatters = np.nan_to_num(estimates.scatter[rows], nan=np.inf)
            scatter = float(np.median(scatters))
            formula = f"{function}({f'ln({name})' if by_logarithm else name}, {order})"
            yield Way(formula, estimates.values, scatter, _leeway(estimates, higher, scatter))
            if scatter < 1.3 * ROUNDING_SCATTER and scatters.max() < 2 * ROUNDING_SCATTER:
                return
            roughness = np.log(scatters.clip(ROUNDING_SCATTER, 1e30)).mean()
            if order > 1 and roughness > before - 0.1:
                break
            before = roughness


def _leeway(estimates: Estimates, higher: Estimates, usual: float) -> Floats:
    """The scatter's share, and what the next order of differences would add."""
    scatter = np.maximum(estimates.scatter, max(usual, ROUNDING_SCATTER))
    # A few neighbours may scatter far less than the rough stretch in which they stand.
    scatter *= np.where(scatter > _CAREFUL, 1.5, 1)
    leeway = np.hypot(_DEVIATIONS * scatter * estimates.spread, higher.values - estimates.values)
    return np.nan_to_num(leeway, nan=np.inf, posinf=np.inf)
