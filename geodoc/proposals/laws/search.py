"""The search for the formula that gives a series from others.

Every form of the library is first tried on a dozen entries. The few that come near are fitted to
more, their constants are rounded, and the one that tells the most digits for its cost is taken.
"""

import itertools
import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache, cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from geodoc.formula.differences import Floats
from geodoc.proposals.laws.arrays import decimal, evaluate, variables_of, with_terms
from geodoc.proposals.laws.constants import NOUGHT, ONE, Constant, constants_near
from geodoc.proposals.laws.library import FORMS, Form
from geodoc.proposals.laws.series import Rows, Series

FEWEST_ENTRIES, FEWEST_IF_STATED = 5, 3
_SCREENED, _FITTED = 12, 240  # entries
_SHORTLIST, _MOST_CONSTANTS, _MOST_SOURCES_OF_THREE = 2, 6, 4
_NEAR = 4  # last places
_COMMON = 4.0  # bits of a common form
_ONE_DIGIT = 6.0  # bits of such a constant
_MISS = 4.0  # bits that a wrong entry costs
# A form that needs no factor has also told the size of the numbers.
_RIGHT_SIZE = 6.0


class Candidate(NamedTuple):
    """A form with its columns chosen. It `is_stated` if the heading says so."""

    formula: str
    second: str
    sources: Mapping[str, Series]
    bits: float
    is_stated: bool = False


class Law(NamedTuple):
    """A candidate with its constants. `bits` is its evidence less the cost of choosing it."""

    formula: str
    sources: Mapping[str, Series]
    bits: float
    constants: int
    is_stated: bool
    intervals: tuple[str, ...]
    """The estimated constants, each with its margin."""
    deciding: tuple[int, ...]
    """The entries that settle an estimated constant alone, and so cannot be checked by it."""

    @property
    def is_plain(self) -> bool:
        """Whether it is stated, or is a product of its columns' powers and functions."""
        return self.is_stated or not re.search(r" [-+] |hypot|sqrt\([^)]* ", self.formula)


@lru_cache(maxsize=1024)
def is_logarithm(formula: str) -> bool:
    return bool(re.fullmatch(r"(log10|colog)\([^%]*\)", formula))


def with_ten_added(logarithms: Floats, prints: Floats) -> Floats:
    """As tables print them."""
    return logarithms + 10 * (abs(prints - logarithms - 10) < 5)


class Target:
    """A series to be explained, and what each of its entries is worth as evidence."""

    def __init__(self, series: Series) -> None:
        self.series = series
        numbers = series.numbers[series.rows]
        values, self._firsts, at, counts = np.unique(
            numbers, return_index=True, return_inverse=True, return_counts=True
        )
        # The next value in order of size would be a fair guess, so only further digits count.
        gaps = np.diff(values, prepend=-np.inf, append=np.inf)
        gaps = np.nan_to_num(np.minimum(gaps[1:], gaps[:-1]), posinf=0)
        self.weights, self.bits = np.zeros((2, len(series.numbers)))
        self.weights[series.rows] = 1 / counts[at]
        self.bits[series.rows] = np.log2(1 + gaps[at] / series.places[series.rows])

    @cached_property
    def distinct(self) -> Rows:
        """One entry for each value, in order of size."""
        return self.series.rows[self._firsts]

    def sample(self, count: int) -> Rows:
        size = len(self.distinct)
        rows: Rows = self.distinct[np.linspace(0, size - 1, min(count, size)).round().astype(int)]
        return rows

    def evidence(self, rows: Rows, results: Floats) -> Floats:
        """The bits that the results tell of these entries, along the last axis."""
        numbers = self.series.numbers[rows]
        off = (results - numbers) / self.series.places[rows]
        is_truncated = (off * np.sign(numbers) > 0) & (abs(off) < 1 - 1e-6)
        loss = np.where(is_truncated, 1, 2 + 2 * np.log2(1 + abs(off))) * (abs(off) > 0.500001)
        gain = np.where(np.isnan(off), 0, np.maximum(self.bits[rows] - loss, -_MISS))
        total: Floats = gain.sum(axis=-1)
        return total


def best_laws(
    target: Target, sources: Mapping[Series, float], stated: Iterable[Candidate]
) -> list[Law]:
    """The best first, however poor. `sources` are the likeliest first, each with its cost."""
    laws = [
        law
        for candidate, start in itertools.chain(
            ((it, start) for it in stated for start in _starts_of_stated(it, target)),
            _shortlist(target, sources),
        )
        if (law := _with_constants(target, candidate, start))
    ]
    laws.sort(key=lambda law: law.bits)
    best = {(law.formula, *law.sources.values()): law for law in laws}
    return sorted(best.values(), key=lambda law: -law.bits)


def _starts_of_stated(candidate: Candidate, target: Target) -> Iterator[tuple[float, ...]]:
    yield ()
    rows = target.sample(_FITTED)
    ratios = target.series.numbers[rows] / _terms(candidate, rows)[0]
    if len(ratios := ratios[np.isfinite(ratios)]):
        yield (float(np.median(ratios)),)


class _Tried(NamedTuple):
    """A form on the screened entries, with one line for each choice of columns or parameter."""

    form: Form
    choices: Sequence[tuple[Series, ...]]
    first: Floats
    second: Floats
    bits: Floats


def _tried(sources: Mapping[Series, float], rows: Rows, heading: str) -> Iterator[_Tried]:
    for count in range(1, min(len(sources), 3) + 1):
        chosen = list(sources)[: _MOST_SOURCES_OF_THREE if count == 3 else None]
        choices = list(itertools.permutations(chosen, count))
        values = np.array([[it.numbers[rows] for it in choice] for choice in choices])
        numbers = dict(zip("xyz", values.swapaxes(0, 1), strict=False))
        costs = np.array([sum(sources[it] for it in choice) for choice in choices])
        ones, argument = np.ones_like(numbers["x"]), chosen[0]
        least, most = np.sort(numbers["x"][0])[[1, -2]]
        for form in _forms_of(count):
            if not form.parameters:
                second = ones if form.second == "1" else evaluate(form.second, numbers)
                bits = costs + form.bits * (not _names(heading, form))
                yield _Tried(form, choices, evaluate(form.formula, numbers), second, bits)
            elif argument.is_argument and least >= 0 and most <= form.largest:
                grid = {"x": numbers["x"][0], "p": np.array(form.parameters)[:, None]}
                first = evaluate(form.formula, grid)
                bits = np.full(len(first), costs[0] + form.bits)
                yield _Tried(form, [(argument,)], first, first, bits)


@cache
def _forms_of(count: int) -> list[Form]:
    """Those that take so many columns."""
    return [it for it in FORMS if len(variables_of(f"{it.formula} + {it.second}")) == count]


def _names(heading: str, form: Form) -> bool:
    """Whether a heading is just the name of the form, such as 'Nat. Sines'."""
    return bool(form.heading and heading and _pattern(form.heading).fullmatch(heading))


@cache
def _pattern(words: str) -> re.Pattern[str]:
    return re.compile(rf"(?i)(nat\w*\.? )?({words})\W*")


def _shortlist(
    target: Target, sources: Mapping[Series, float]
) -> Iterator[tuple[Candidate, tuple[float, ...]]]:
    """The forms that come near as they are, with one constant or with two; and those constants."""
    series, rows = target.series, target.sample(_SCREENED)
    is_named = any(_names(series.label, it) for it in FORMS if it.heading)
    if not sources or (len(rows) < FEWEST_ENTRIES and not is_named):
        return
    numbers, places = series.numbers[rows], series.places[rows]
    tried = list(_tried(sources, rows, series.label))
    first, second, bits = (np.concatenate([it[part] for it in tried]) for part in (2, 3, 4))
    sizes = [len(it.bits) for it in tried]
    owners, offsets = np.repeat(np.arange(len(tried)), sizes), np.cumsum([0, *sizes])
    has_ten = np.array([is_logarithm(it.form.formula) for it in tried])[owners, None]
    most_constants = np.array([_most_constants(it.form) for it in tried])[owners]
    is_defined = np.isfinite(first).sum(axis=1) >= 0.6 * len(rows)

    def nearest(
        lines: Rows, results: Floats, leeway: Floats | float, constants: Sequence[Floats]
    ) -> Iterator[tuple[Candidate, tuple[float, ...]]]:
        """The axes are the lines, the entries that gave the constants, and the entries."""
        off = abs(results - numbers) / (places + leeway)
        known = np.isfinite(first[lines]).sum(axis=1)[:, None] - len(constants)
        hits = (off < _NEAR).sum(axis=2) - len(constants)
        line, way = np.nonzero((hits >= 0.6 * known) & (hits > 1))
        misses = np.log2(np.fmin(np.fmax(2 * off[line, way], 1), 64)).sum(axis=1)
        best = np.argsort(misses + bits[lines[line]] / 2, kind="stable")
        _, once = np.unique(line[best], return_index=True)
        for at in best[np.sort(once)[:_SHORTLIST]]:
            index = lines[line[at]]
            owner = owners[index]
            start = tuple(float(it[line[at], way[at]]) for it in constants)
            yield _candidate(tried[owner], index - offsets[owner], series.label), start

    lines = np.flatnonzero(is_defined)
    f = first[lines]
    yield from nearest(
        lines, np.where(has_ten[lines], with_ten_added(f, numbers), f)[:, None], 0, []
    )
    if len(rows) < 4:
        return
    # The constants are taken from three choices of entries, as one may be misprinted.
    a = np.argsort(abs(numbers) / places)[-3:]
    lines = np.flatnonzero(is_defined & (most_constants > 0))
    f = first[lines]
    ratios = f[:, None] / f[:, a, None]
    factors = numbers[a] / f[:, a]
    yield from nearest(lines, ratios * numbers[a, None], abs(ratios) * places[a, None], [factors])
    if len(rows) < 6:
        return
    lines = np.flatnonzero(is_defined & (most_constants > 1))
    f, g = first[lines], second[lines]
    a, b = np.array([0, 1, 2]), np.array([-3, -1, -2])
    determinant = f[:, a] * g[:, b] - f[:, b] * g[:, a]
    by_a = (f[:, None] * g[:, b, None] - g[:, None] * f[:, b, None]) / determinant[..., None]
    by_b = (g[:, None] * f[:, a, None] - f[:, None] * g[:, a, None]) / determinant[..., None]
    results = by_a * numbers[a, None] + by_b * numbers[b, None]
    leeway = abs(by_a) * places[a, None] + abs(by_b) * places[b, None]
    factors = (numbers[a] * g[:, b] - numbers[b] * g[:, a]) / determinant
    terms = (numbers[b] * f[:, a] - numbers[a] * f[:, b]) / determinant
    yield from nearest(lines, results, leeway / 2, [factors, terms])


def _most_constants(form: Form) -> int:
    """With two free constants, some rare form would fit any smooth column for a stretch."""
    return 0 if not form.takes_constants else 2 if form.bits <= 6 else 1


def _candidate(tried: _Tried, line: int, heading: str) -> Candidate:
    form, formula = tried.form, tried.form.formula
    if form.parameters:
        formula = with_terms(formula, {"p": decimal(form.parameters[line])})
    sources = dict(zip("xyz", tried.choices[0 if form.parameters else line], strict=False))
    return Candidate(formula, form.second, sources, float(tried.bits[line]), _names(heading, form))


def _terms(candidate: Candidate, rows: Rows) -> Floats:
    numbers = {name: series.numbers[rows] for name, series in candidate.sources.items()}
    terms = (evaluate(it, numbers) + np.zeros(len(rows)) for it in candidate[:2])
    return np.array(list(terms))


def _with_constants(target: Target, candidate: Candidate, start: tuple[float, ...]) -> Law | None:
    """Fit as many constants as `start` has, and take the round or known ones that do best."""
    rows = target.sample(_FITTED)
    terms = _terms(candidate, rows)
    is_finite = np.isfinite(terms).all(axis=0)
    rows, terms = rows[is_finite], terms[:, is_finite]
    numbers, places = target.series.numbers[rows], target.series.places[rows]
    margins, leverage = np.zeros(2), np.zeros(len(rows))
    choices = [(ONE, NOUGHT)]
    if start:
        design, observed = (terms[: len(start)] / places).T, numbers / places
        estimate = np.array(start)
        for _ in range(3):
            off = abs(design @ estimate - observed)
            if len(rows) < len(start) + 2 or not np.isfinite(off).all():
                return None
            is_kept = off <= max(1.5, 4 * np.median(off))
            scale = abs(design[is_kept]).max(axis=0) + 1e-300
            influence = np.linalg.pinv(design[is_kept] / scale) / scale[:, None]
            estimate = influence @ observed[is_kept]
        # No rounding or truncation of the entries could move an estimate by more than this.
        margins[: len(start)] = abs(influence).sum(axis=1) * max(1, 2 * np.median(off))
        leverage[is_kept] = (design[is_kept] * influence.T).sum(axis=1)
        # Exact entries, such as those of a multiplication table, leave no doubt of a constant.
        scatter = np.sqrt(np.mean((design[is_kept] @ estimate - observed[is_kept]) ** 2))
        errors = np.sqrt((influence**2).sum(axis=1)) * (2 * scatter + 1e-4)
        choices = list(_rounded(estimate, margins, errors, design[is_kept], observed[is_kept]))
    elif is_logarithm(candidate.formula):
        terms[0] = with_ten_added(terms[0], numbers)
    if not choices:
        return None
    results = np.array([[it.value for it in choice] for choice in choices]) @ terms
    costs = np.array([_cost(candidate, *choice) for choice in choices])
    bits = target.evidence(rows, results) - costs
    best = int(bits.argmax())
    if len(start) == 2 and not choices[best][0].is_estimated:
        margins[1] = abs(design[is_kept, 1]).sum() / (design[is_kept, 1] ** 2).sum()
    estimated = zip(choices[best], margins, strict=True)
    intervals = tuple(
        f"{it.text} ± {_two_digits(margin)}" for it, margin in estimated if it.is_estimated
    )
    return Law(
        _written(candidate, *choices[best]),
        candidate.sources,
        float(bits[best]),
        (choices[best][0] != ONE) + (choices[best][1] != NOUGHT),
        candidate.is_stated,
        intervals,
        tuple(rows[leverage > 0.8].tolist()) if intervals else (),
    )


def _two_digits(number: float) -> str:
    return decimal(float(f"{number:.2g}"))


def _rounded(
    estimate: Floats, margins: Floats, errors: Floats, design: Floats, observed: Floats
) -> Iterator[tuple[Constant, Constant]]:
    """Once the factor is chosen, the second constant is estimated again."""
    factors = [it for it in constants_near(estimate[0], margins[0], errors[0]) if it.value]
    for factor in factors[:_MOST_CONSTANTS]:
        if len(estimate) == 1:
            yield factor, NOUGHT
            continue
        influence = design[:, 1] / (design[:, 1] @ design[:, 1])
        rest = float(influence @ (observed - factor.value * design[:, 0]))
        for term in constants_near(rest, abs(influence).sum(), errors[1])[:_MOST_CONSTANTS]:
            yield factor, term


def _cost(candidate: Candidate, factor: Constant, term: Constant) -> float:
    if (factor, term) == (ONE, NOUGHT):
        return candidate.bits - _RIGHT_SIZE
    # A rare table is rarer still with a factor that does more than move the point.
    is_scaled = math.log10(abs(factor.value)) % 1 > 1e-9
    if is_scaled and "/ 100)^" in candidate.formula and factor.bits > _ONE_DIGIT:
        return math.inf  # With a free rate and a free sum, interest would fit any gentle curve.
    form = candidate.bits + is_scaled * max(candidate.bits - _COMMON, 0)
    return form + factor.bits + (factor.value < 0) + term.bits + 2 * bool(term.value)


def _written(candidate: Candidate, factor: Constant, term: Constant) -> str:
    first = factor.times(candidate.formula)
    if not term.value:
        return candidate.formula if factor == ONE else "-" * (factor.value < 0) + first
    second = term.times(candidate.second)
    if factor.value < 0 < term.value:
        return f"{second} - {first}"
    return f"{'-' * (factor.value < 0)}{first} {'+' if term.value > 0 else '-'} {second}"
