"""Decides whether a law may accuse a series.

The scatter of the entries about the law is estimated first. An entry is accused only if it lies
far beyond that scatter. One that lies between right and wrong gets no formula.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from geodoc.formula.differences import Floats
from geodoc.notation import Mistake, misreadings
from geodoc.proposals.laws.arrays import Values, evaluate
from geodoc.proposals.laws.search import (
    FEWEST_ENTRIES,
    FEWEST_IF_STATED,
    Law,
    Target,
    is_logarithm,
    with_ten_added,
)
from geodoc.proposals.laws.series import DEGREE, Mask, Rows, Series
from geodoc.proposals.model import PrintedTable

ENOUGH_BITS = 12.0
"""Chance gives so much, beyond the cost of the search, once in 4,000 columns."""
_SHOW_A_HABIT = 10  # entries
_MOST_NEAR_MISSES, _MOST_ERRORS = 0.2, 0.25  # shares of the entries
_WIDEST_SCATTER = 2.5  # last places
_TELLING = 7  # bits of an entry
_ANOTHER_RULE = 3  # so many errors one after another
_TIE = 1e-6


class Checks(NamedTuple):
    """What a formula finds in each entry of a series.

    An entry that neither holds nor fails is left unchecked. `tolerances` are whole last places.
    """

    holds: Mask
    fails: Mask
    tolerances: Floats
    is_rounded: bool = False
    """Whether the series is rounded throughout, so that a truncated entry fails."""


def _other_readings(series: Series, table: PrintedTable, at: int) -> Floats:
    """The numbers that one mistake would have turned into an entry."""
    printed = table.at(cell) if (cell := series.cells[at]) else None
    if printed is None:
        return np.empty(0)
    # Printers often give a minus only at the head and the foot of a column.
    kinds = set(Mistake) - {Mistake.SIGN} if printed.has_minus else set(Mistake)
    unit = series.places[at] if series.periods[at] else 1 / DEGREE if series.is_angle else 1.0
    changes = np.array([float(it.value - printed.value) for _, it in misreadings(printed, kinds)])
    return np.asarray(changes * unit + series.numbers[at])


def _finest_place(series: Series, at: int) -> float:
    """An entry with fewer places than its neighbours, such as a heading, must fit to theirs."""
    position = int(np.searchsorted(series.rows, at))
    near = series.rows[max(position - 1, 0) : position + 2]
    return float(min(series.places[at], series.places[near[near != at]].max()))


def _wrapped(off: Floats, periods: Floats) -> Floats:
    """Where leading digits are left out, only the printed digits can differ."""
    return np.where(periods > 0, (off + periods / 2) % periods - periods / 2, off)


def is_misprint_of(
    series: Series, table: PrintedTable, at: int, right: float, last_places: float
) -> bool:
    """Whether one mistake would have turned a number so near to `right` into the entry."""
    off = _wrapped(_other_readings(series, table, at) - right, series.periods[at])
    return bool((abs(off) <= last_places * _finest_place(series, at)).any())


def _has_misprinted_input(law: Law, series: Series, table: PrintedTable, at: int) -> bool:
    """Whether the entry is right if one mistake was made in one of its inputs."""
    inputs = {name: it.numbers[at] for name, it in law.sources.items()}
    for name, source in law.sources.items():
        results = _results(
            law, series.numbers[at], inputs | {name: _other_readings(source, table, at)}
        )
        if (abs(results - series.numbers[at]) < _finest_place(series, at)).any():
            return True
    return False


def _results(law: Law, prints: Floats, inputs: Values) -> Floats:
    results: Floats = evaluate(law.formula, inputs)
    return with_ten_added(results, prints) if is_logarithm(law.formula) else results


class _Standard(NamedTuple):
    """How closely a series keeps to its law, in last places.

    A miss beyond `tolerance` is wrong, and one of `clearly` or more is an error. What lies between
    is a difference in the last place if the series `is_careful`, and otherwise tells nothing.
    """

    tolerance: int
    clearly: float
    is_careful: bool


def check_law(law: Law, target: Target, table: PrintedTable) -> Checks | None:
    """None if the evidence is too weak, or the entries are too far from the law to be accused."""
    series = target.series
    results = _results(law, series.numbers, {name: it.numbers for name, it in law.sources.items()})
    off = _wrapped(results - series.numbers, series.periods) / series.places
    is_tried = np.isfinite(off)
    weights, size = target.weights * is_tried, abs(off)
    count = weights.sum()
    fewest = FEWEST_IF_STATED if law.is_stated else FEWEST_ENTRIES + 2 * len(law.intervals)
    if round(count) < fewest or law.bits < ENOUGH_BITS * (0.5 if law.is_stated else 1):
        return None
    is_rounded = size <= 0.5 + _TIE
    is_truncated = (off * np.sign(series.numbers) > -_TIE) & (size < 1 - _TIE)
    habit = max(is_rounded, is_truncated, key=lambda fits: weights @ fits)
    worth = float(np.median(target.bits[series.rows]))
    standard = _standard(law, size[is_tried], weights[is_tried], habit[is_tried], worth)
    if standard is None:
        return None
    tolerance, is_long = standard.tolerance, series.are_long.any()
    # Of several smooth columns, some mixture always comes near another.
    is_mixture = len(law.sources) > 1 and series.runs_one_way and not law.is_plain
    is_loose = bool(tolerance or law.intervals)
    if (is_loose and is_long) or (is_mixture and (is_loose or law.constants > 1)):
        return None
    rounds = habit is is_rounded and not is_loose and not is_long and count >= _SHOW_A_HABIT
    holds = (size <= 0.5 + tolerance + _TIE) | (is_truncated & (not rounds))
    is_wrong = is_tried & ~holds
    errors = is_wrong & (size >= standard.clearly - _TIE)
    if weights @ errors > max(1, _MOST_ERRORS * count) or is_wrong.sum() > 0.4 * is_tried.sum():
        return None
    # Without a likely mistake, an entry may as well be a true exception to the law.
    is_rare = errors.sum() <= max(1, count / 10) or law.is_stated
    is_telling = not tolerance and is_rare and (worth >= _TELLING or series.runs_one_way)
    for at, length in _in_succession(errors, np.flatnonzero(is_tried)):
        errors[at] = length < _ANOTHER_RULE and (
            (length == 1 and is_telling)
            or is_misprint_of(series, table, at, results[at], 1 + tolerance)
            or (not tolerance and _has_misprinted_input(law, series, table, at))
        )
    if re.fullmatch(r"x( [-+] [\d.]+)?", law.formula):
        errors[series.rows[[0, -1]]] = False  # Two lists of numbers may part at their ends.
    holds[list(law.deciding)] = False
    # The audit takes a bare fraction as exact, but ¾ may well stand for 0.76.
    is_clear = ~series.are_fractions | (size < _TIE)
    fails = errors | (is_wrong & is_clear & (size < 2 - _TIE) & standard.is_careful)
    return Checks(holds & is_clear, fails, np.full(len(size), tolerance), bool(rounds))


def _standard(
    law: Law, sizes: Floats, weights: Floats, fits: Mask, worth: float
) -> _Standard | None:
    """`sizes` are those of the misses, and `worth` is the bits of a usual entry."""
    count, near_misses = weights.sum(), weights @ (~fits & (sizes < 5))
    if near_misses <= max(1, _MOST_NEAR_MISSES * count):
        # Where entries have few digits, a rough rule may pass for the law.
        is_sure = law.is_stated or worth >= _TELLING / 2 or np.median(sizes) < _TIE
        tolerance = int(near_misses > 0 and bool(law.intervals or not is_sure))
        # Where last places are often wrong, a miss of two or three is no news.
        are_often_wrong = weights @ (~fits & (sizes < 2)) > max(2, count / 10)
        return _Standard(tolerance, 4 if are_often_wrong or tolerance or law.intervals else 2, True)
    scatter = _scatter(sizes)
    # A line through scattered points is a fit to measurements, which need not obey it.
    is_fine = worth - np.log2(max(scatter, 1)) >= _TELLING
    is_fitted = law.constants > 1 or (law.intervals and not is_fine)
    if is_fitted or scatter > _WIDEST_SCATTER * (1 + is_fine):
        return None
    return _Standard(int(np.ceil(2.5 * scatter)), 3 + 8 * scatter, False)


def _in_succession(errors: Mask, tried: Rows) -> Iterator[tuple[int, int]]:
    """Each error with the length of its run. An end counts too: a law may cease there."""
    marks = np.pad(errors[tried], 1, constant_values=True)
    runs = np.cumsum(~marks)
    lengths = np.bincount(runs, marks)[runs][1:-1]
    return zip(tried[errors[tried]].tolist(), lengths[errors[tried]].tolist(), strict=True)


def _scatter(sizes: Floats) -> float:
    """The standard deviation of those misses that do not stand out."""
    scatter = 1.5 * float(np.median(sizes))
    for _ in range(3):
        scatter = float(np.sqrt(np.mean(sizes[sizes <= max(3, 5 * scatter)] ** 2)))
    return scatter
