"""Decides whether a law may accuse a series, and turns that decision into proposals.

The scatter of the entries about the law is estimated first. An entry is accused only if it lies
far beyond that scatter. One that lies between right and wrong gets no formula.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from geodoc.case.editing import Value
from geodoc.formula.differences import Floats
from geodoc.notation import Mistake, Printed, misreadings
from geodoc.notation.window import window_of
from geodoc.proposals.laws.arrays import Values, evaluate, with_terms
from geodoc.proposals.laws.search import (
    FEWEST_ENTRIES,
    FEWEST_IF_STATED,
    Law,
    Target,
    is_logarithm,
    with_ten_added,
)
from geodoc.proposals.laws.series import DEGREE, Mask, Series
from geodoc.proposals.model import PrintedTable, Proposal, Scope, Trial

ENOUGH_BITS = 12.0
"""Chance gives so much, beyond the cost of the search, once in 4,000 columns."""
_SHOW_A_HABIT = 10  # entries
_MOST_NEAR_MISSES, _MOST_ERRORS = 0.2, 0.25  # shares of the entries
_WIDEST_SCATTER = 2.5  # last places
_TELLING = 7  # bits of an entry
_ANOTHER_RULE = 3  # so many errors one after another
_STATED = 10  # times the evidence, so that no rival goes before what the heading says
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


def check_law(law: Law, target: Target, table: PrintedTable) -> Checks | None:
    """None if the evidence is too weak, or the entries are too far from the law to be accused."""
    series = target.series
    numbers, places, periods = series.numbers, series.places, series.periods
    results = _results(law, numbers, {name: it.numbers for name, it in law.sources.items()})
    off = _wrapped(results - numbers, periods) / places
    is_tried = np.isfinite(off)
    weights, size = target.weights * is_tried, abs(off)
    count = weights.sum()
    fewest = FEWEST_IF_STATED if law.is_stated else FEWEST_ENTRIES + 2 * len(law.intervals)
    if round(count) < fewest or law.bits < ENOUGH_BITS * (0.5 if law.is_stated else 1):
        return None
    is_rounded = size <= 0.5 + _TIE
    is_truncated = (off * np.sign(numbers) > -_TIE) & (size < 1 - _TIE)
    habit = max(is_rounded, is_truncated, key=lambda fits: weights @ fits)
    near_misses = weights @ (~habit & (size < 5))
    worth = np.median(target.bits[series.rows])
    if near_misses <= max(1, _MOST_NEAR_MISSES * count):
        # Where entries have few digits, a rough rule may pass for the law.
        is_close = worth >= _TELLING / 2 or np.median(size[is_tried]) < _TIE
        is_exact = not law.intervals and (law.is_stated or is_close)
        tolerance = int(near_misses > 0 and not is_exact)
        # Where last places are often wrong, a miss of two or three is no news.
        is_careless = weights @ (~habit & (size < 2)) > max(2, count / 10)
        clearly = 4.0 if is_careless or tolerance or law.intervals else 2.0
        is_minor = size < 2 - _TIE
    else:
        scatter = _scatter(size[is_tried])
        # A line through scattered points is a fit to measurements, which need not obey it.
        is_fine = worth - np.log2(max(scatter, 1)) >= _TELLING
        is_fitted = law.constants > 1 or (law.intervals and not is_fine)
        if is_fitted or scatter > _WIDEST_SCATTER * (1 + is_fine):
            return None
        tolerance = int(np.ceil(2.5 * scatter))
        clearly, is_minor = 3 + 8 * scatter, np.zeros_like(is_tried)
    # Of several smooth columns, some mixture always comes near another.
    if (
        (tolerance or law.intervals)
        and len(law.sources) > 1
        and series.runs_one_way
        and not law.is_plain
    ):
        return None
    rounds = habit is is_rounded and not tolerance and not law.intervals and count >= _SHOW_A_HABIT
    holds = (size <= 0.5 + tolerance + _TIE) | (is_truncated & (not rounds))
    is_wrong = is_tried & ~holds
    errors = is_wrong & (size >= clearly - _TIE)
    if weights @ errors > max(1, _MOST_ERRORS * count) or is_wrong.sum() > 0.4 * is_tried.sum():
        return None
    # Without a likely mistake, an entry may as well be a true exception to the law.
    is_telling = not tolerance and (worth >= _TELLING or series.runs_one_way)
    is_rare = errors.sum() <= max(1, count / 10) or law.is_stated
    tried = np.flatnonzero(is_tried)
    # Each end counts as an error, as a law may cease to hold there.
    marks = np.pad(errors[tried], 1, constant_values=True)
    runs = np.cumsum(~marks)
    lengths = np.bincount(runs, marks)[runs][1:-1]
    for at, length in zip(tried[errors[tried]].tolist(), lengths[errors[tried]], strict=True):
        errors[at] = length < _ANOTHER_RULE and (
            (length == 1 and is_telling and is_rare)
            or is_misprint_of(series, table, at, results[at], 1 + tolerance)
            or (not tolerance and _has_misprinted_input(law, series, table, at))
        )
    if re.fullmatch(r"x( [-+] [\d.]+)?", law.formula):
        errors[series.rows[[0, -1]]] = False  # Two lists of numbers may part at their ends.
    holds[list(law.deciding)] = False
    # The audit takes a bare fraction as exact, but ¾ may well stand for 0.76.
    is_clear = ~series.are_fractions | (size < _TIE)
    fails = errors | (is_wrong & is_minor & is_clear)
    return Checks(holds & is_clear, fails, np.full(len(size), tolerance), bool(rounds))


def _scatter(sizes: Floats) -> float:
    """The standard deviation of those misses that do not stand out."""
    scatter = 1.5 * float(np.median(sizes))
    for _ in range(3):
        scatter = float(np.sqrt(np.mean(sizes[sizes <= max(3, 5 * scatter)] ** 2)))
    return scatter


class _Group(NamedTuple):
    """Cells of one column or row that can share a proposal."""

    line: int
    formula: str
    with_inputs: str
    tolerance: int


def law_proposals(law: Law, series: Series, checks: Checks, table: PrintedTable) -> list[Proposal]:
    """One for each printed column or row, and for each way of writing the formula there."""
    sources = {name: it for name, it in law.sources.items() if it.cells[0]}

    def formula_at(at: int, *, names_inputs: bool = False) -> str:
        terms = {name: it.terms[at] for name, it in law.sources.items()}
        for number, (name, it) in enumerate(sources.items()):
            terms[name] = terms[name].format(f"input{number}" if names_inputs else it.names[at])
        return _as_printed(with_terms(law.formula, terms), series, at)

    written: dict[tuple[object, ...], tuple[str, str]] = {}
    formulas = {}
    for at in np.flatnonzero(checks.holds | checks.fails).tolist():
        key = (series.periods[at], *((it.terms[at], it.names[at]) for it in law.sources.values()))
        if key not in written:
            written[key] = formula_at(at), formula_at(at, names_inputs=True)
        formulas[at] = written[key]
    remarks = [f"the constant {it} is estimated from the column" for it in law.intervals]
    if checks.tolerances[series.rows].any() and not remarks:
        remarks = ["the column scatters about it in the last place"]
    return list(
        proposals(
            series,
            list(sources.values()),
            formulas,
            checks,
            table,
            law.bits * (_STATED if law.is_stated else 1),
            remarks,
        )
    )


def _as_printed(formula: str, series: Series, at: int) -> str:
    if series.is_angle:
        inner = formula.removeprefix("degrees(").removesuffix(")")
        is_whole = formula.startswith("degrees(a") and formula.endswith(")")
        return inner if is_whole else with_terms("radians(x)", {"x": formula})
    if period := series.periods[at]:
        scale, digits = round(1 / series.places[at]), round(period / series.places[at])
        return with_terms(f"round({f'{scale} * ' * (scale != 1)}x) % {digits}", {"x": formula})
    return formula


def proposals(
    series: Series,
    sources: Sequence[Series],
    formulas: Mapping[int, tuple[str, str]],
    checks: Checks,
    table: PrintedTable,
    bits: float,
    remarks: Sequence[str] = (),
) -> Iterator[Proposal]:
    """`formulas` has two for each checked entry: for the case, and of `input0`, `input1` and on."""
    groups: dict[_Group, list[Trial]] = defaultdict(list)
    is_row = series.names[0].startswith("column[")
    for at, (formula, with_inputs) in formulas.items():
        cell = series.cells[at]
        assert cell is not None
        inputs = tuple(it for source in sources if (it := source.cells[at]))
        group = _Group(cell[not is_row], formula, with_inputs, int(checks.tolerances[at]))
        groups[group].append(Trial(cell, inputs, bool(checks.holds[at])))
    count, tried = int(checks.holds.sum()), len(formulas)
    if len(groups) > 1:
        remarks = [*remarks, f"with the like cells it holds in {count} of {tried}"]
    if left := len(series.rows) - tried:
        remarks = [*remarks, f"{left} more {'is' if left == 1 else 'are'} left unchecked"]
    lines_taken = set()
    for group, trials in sorted(groups.items(), key=lambda it: -len(it[1])):
        # A formula for a whole row would make it a row of totals.
        scope: Scope = "cells" if is_row or group.line in lines_taken else "column"
        lines_taken.add(group.line)
        precision: Value = {"last_places": group.tolerance} if group.tolerance else "rounded"
        yield Proposal(
            group.formula,
            scope,
            tuple(trials),
            bits,
            "; ".join(remarks),
            {"precision": precision} if group.tolerance or checks.is_rounded else {},
            judge=partial(_gives, group) if group.with_inputs else None,
        )


def _gives(group: _Group, result: Printed, inputs: Sequence[Printed | None]) -> bool:
    values = {f"input{at}": np.float64(it.value if it else np.nan) for at, it in enumerate(inputs)}
    with np.errstate(all="ignore"):
        value = evaluate(group.with_inputs, values)
        if is_logarithm(group.with_inputs):
            value = with_ten_added(value, np.array(float(result.value)))
    window = window_of(result)
    return window.holds(float(value), group.tolerance * window.place)
