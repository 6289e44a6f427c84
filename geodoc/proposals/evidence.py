"""Weighs a relation: where it holds, whether chance could give that, and which misses are errors.

Evidence is counted in bits: n bits are a fit that chance gives once in 2ⁿ times.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geodoc.notation import Printed
from geodoc.notation.window import window_of
from geodoc.proposals.labels import Named
from geodoc.proposals.lines import Floats, Indexes, Lines, Mask
from geodoc.proposals.model import Proposal, Trial
from geodoc.proposals.relations import COST_OF_A_RUN, Relation

BITS_NEEDED = 10.0
"""Chance gives so good a fit in one table of a thousand."""

_FAILURE = 3.0  # bits: a number is wrong once in eight times at most
_MOST_FAILURES = 1 / 3  # of the trials
_ROUNDED_SHARE = 0.08  # if so many results miss by their terms' rounding, the terms are rounded
_NOISE = 4  # times that rounding: what misses by less, and often, is scatter
_STRETCH = 3  # so many misses one after another are another part of the table
_RECURRING, _RECURRING_SHARE = 5, 0.8
_LOOSE, _TIGHT = 0.25, 3.0  # if that share is not exact, each trial must give so many bits
_FEW = 0.05  # of the trials
_CLOSE = 3.0  # bits
_FEWEST_TO_VARY = 4
_ALIKE = 0.005  # proportions that differ by more are not the same, however coarse the print
_ROUND = 3 * 10**9  # what round numbers divide, be they decimal, pence or minutes
_SELDOM = 10
_NEAR = 0.05  # of the result


@dataclass
class Fit:
    """A relation tried at each position.

    Attributes:
        tried: Where the result and its terms are there.
        exact: Where the terms, as printed, give the result.
        near: Where only their rounding does.
        suspect: The misses that look like errors. At the others the relation is not meant.
        miss: How far the result is from the computed number.
        excess: How far the result misses, in its last places.
        is_rounded: Whether the near results are right, because the terms are rounded.
    """

    lines: Lines
    relation: Relation
    tried: Mask
    exact: Mask
    near: Mask
    suspect: Mask
    miss: Floats
    excess: Floats
    bits: float
    is_rounded: bool

    @property
    def misses(self) -> Mask:
        return self.tried & ~self.exact & ~self.near

    def proposal(self) -> Proposal:
        lines, relation = self.lines, self.relation
        allowance = math.ceil(self.excess[self.near].max(initial=0)) if self.is_rounded else 0
        holds = self.exact | (self.excess <= allowance)
        chosen = np.flatnonzero(self.exact | self.near | self.suspect)
        positions = relation.positions(len(holds))[:, chosen]
        trials = tuple(
            Trial(
                lines.cell(relation.target, at),
                tuple(lines.cell(*it) for it in zip(relation.terms, of, strict=True) if it[1] >= 0),
                bool(holds[at]),
            )
            for at, of in zip(chosen.tolist(), positions.T.tolist(), strict=True)
        )

        def judge(result: Printed, inputs: Sequence[Printed | None]) -> bool:
            values = [[float(it.value) if it else math.nan] for it in inputs]
            # Only the first term can lie outside the table: what stands before its first row.
            values[:0] = [[0.0]] * (len(relation.terms) - len(inputs))
            with np.errstate(all="ignore"):
                computed = float(relation.compute(np.array(values))[0])
            window = window_of(result)
            return window.holds(computed, allowance * window.place)

        is_blank = ~lines.filled[np.array(relation.terms)[:, None], positions] & (positions >= 0)
        return Proposal(
            relation.formula(lines, has_blanks=bool(is_blank.any())),
            "row" if lines.are_rows else "column",
            trials,
            self.bits,
            remark="its terms seem to be rounded" if allowance else "",
            keys={"precision": {"last_places": allowance}} if allowance else {},
            judge=judge,
        )


def weigh(lines: Lines, relation: Relation) -> Fit | None:
    """The fit, unless the relation misses too often for its misses to be errors."""
    work = _Working(lines, relation)
    tried, target = work.tried, relation.target
    beyond = np.maximum(lines.low[target] - work.computed, work.computed - lines.high[target])
    exact = tried & (beyond <= 0)
    telling = tried & (work.result != 0)
    count = int(telling.sum())
    scatter = work.scatter(telling)
    if not count or scatter > 3 * _NOISE:
        return None
    near = tried & ~exact & (work.miss <= scatter * work.rounding) & (len(relation.terms) > 1)
    misses = tried & ~exact & ~near
    suspect, closeness = work.errors_among(misses, telling)
    holding = int((telling & ~misses).sum())
    if suspect.sum() > max(1, _MOST_FAILURES * (holding + suspect.sum())):
        return None

    width = np.where(exact, work.grain, 3 * np.maximum(work.rounding, work.miss))
    gains = np.log2(work.scale / np.maximum(width, work.grain)).clip(np.where(exact, 0, -1))
    gains = np.where(suspect, closeness, np.where(misses, 0, np.nan_to_num(gains)))
    unforeseen = int((misses & ~(lines.has_rates & relation.is_sum)).sum())
    # A loose fit says little in each place, but in a long table that would add up.
    is_loose = unforeseen + near.sum() > _LOOSE * count
    is_loose |= lines.named[target] is Named.NOTHING and bool(relation.is_mean or unforeseen)
    is_named = lines.named[target] in (Named.TOTAL, Named.ALL) and relation.is_total
    is_promised = relation.cost <= (COST_OF_A_RUN if is_named else 0) and scatter == 1
    if is_loose and not is_promised and gains[telling & ~misses].sum() < _TIGHT * holding:
        return None
    bits = work.independent(gains)
    bits -= _log_choose(holding + unforeseen, unforeseen) + _FAILURE * min(unforeseen, 2)
    # Shares that make up a whole are always rounded.
    is_rounded = is_often(int(near.sum()), count) or (
        relation.is_total and bool(np.isin(work.result[near], (1, 100, 1000)).all())
    )
    excess = beyond / lines.place[target]
    return Fit(
        lines,
        relation,
        tried,
        exact,
        near,
        suspect,
        work.miss,
        excess,
        bits - relation.cost,
        is_rounded,
    )


def is_often(near: int, count: int) -> bool:
    """Whether so many near results show that the terms are rounded."""
    return near >= max(2, _ROUNDED_SHARE * count)


def _log_choose(count: int, chosen: int) -> float:
    ways = math.lgamma(count + 1) - math.lgamma(chosen + 1) - math.lgamma(count - chosen + 1)
    return ways / math.log(2)


class _Working:
    """A relation worked out at each position."""

    def __init__(self, lines: Lines, relation: Relation) -> None:
        self.lines, self.relation = lines, relation
        target = relation.target
        self.result = lines.values[target]
        positions = relation.positions(len(self.result))
        cells = np.array(relation.terms)[:, None], positions
        self.terms = terms = np.where(positions < 0, 0.0, lines.values[cells])
        self.sizes = abs(np.where(np.isnan(terms), 0, terms)) * relation.factor
        self.computed = relation.compute(terms)
        self.miss = abs(self.computed - self.result)
        self.tried: Mask = np.isfinite(self.miss) & ~lines.unread[cells].any(axis=0)
        if relation.terms[1:] == relation.terms[:1]:  # a difference from row to row
            self.tried &= (lines.filled[cells] & (positions >= 0)).all(axis=0)
        steps = lines.step[cells] * relation.factor
        self.grain = lines.step[target]
        if relation.operation:
            halves = np.eye(2)[:, :, None] * steps / 2
            moved = sum(abs(relation.compute(terms + half) - self.computed) for half in halves)
        else:
            # A term with fewer places than another, or than the result, has only dropped noughts.
            counts = (~np.isnan(terms)).sum(axis=0)
            finest = np.fmin.reduce(np.where(steps, steps, np.nan), initial=np.inf)
            finest = finest if relation.is_mean else np.minimum(finest, lines.step[target])
            # Many roundings do not all go one way: √n is 3½ times their deviation.
            moved = finest * np.minimum(counts / 2, np.sqrt(counts))
            units, own = lines.units[cells], lines.units[target]
            self.tried &= ((units == own) | (units == 0) | (own == 0)).all(axis=0)
        if relation.is_mean:
            moved = moved / (~np.isnan(terms)).sum(axis=0)
        elif relation.is_sum:
            # Round numbers agree more easily.
            common = np.gcd(np.gcd.reduce(lines.counts[cells]), lines.counts[target])
            self.grain = lines.place[target] * np.gcd(common, _ROUND)
        self.rounding = (moved + lines.step[target] / 2) * (1 + 1e-6)

    @cached_property
    def main(self) -> Floats:
        """The sizes of the term that is most often the largest."""
        main: Floats = self.sizes[np.bincount(self.sizes.argmax(axis=0)[self.tried]).argmax()]
        return main

    @cached_property
    def scale(self) -> Floats:
        """How far from the computed number a result might as well lie by chance."""
        relation, terms, result = self.relation, self.terms, self.result
        counts = (~np.isnan(terms)).sum(axis=0)
        scale = abs(result)
        if relation.operation:
            scale = np.minimum(scale, abs(terms - result).min(axis=0))
            changes = abs(np.diff(result[self.tried]))
            if len(changes) > 1:
                scale = np.minimum(scale, np.median(changes))
            return np.asarray(scale)
        if relation.is_mean:
            scale = (np.fmax.reduce(terms) - np.fmin.reduce(terms)) / counts
        elif len(terms) > 1:
            # A result that only repeats one line says nothing of the others.
            scale = 2 * np.minimum(scale, abs(scale - self.main))
        if not relation.shifts and -1 in relation.signs:
            # Terms that cancel, or that the result repeats, were not needed.
            in_order = np.sort(
                np.vstack([np.where(self.sizes, self.sizes, np.nan), abs(result)]), 0
            )
            scale = np.fmin(scale, 2 * np.fmin.reduce(np.diff(in_order, axis=0)))
        if self.tried.sum() > _FEWEST_TO_VARY:
            # Numbers that hardly vary agree everywhere if they agree once.
            spread = np.sqrt(np.nan_to_num(terms[:, self.tried]).var(axis=1).sum())
            scale = np.minimum(scale, 3 * spread * relation.factor)
        if not relation.shifts and 1 < len(terms) < 5:
            # Lines of a smooth table are the sums and means of their neighbours, more or less.
            rises = np.diff(self.lines.values[sorted((relation.target, *relation.terms))], axis=0)
            is_smooth = (abs(np.diff(rises, axis=0)) <= 0.05 * abs(rises[1:])).all(axis=0)
            scale = np.where(is_smooth, 0, scale)
        return np.asarray(scale)

    def scatter(self, telling: Mask) -> float:
        """How many times their rounding the results miss as a rule. It is 1 for exact work."""
        is_small = telling & (self.miss <= np.maximum(self.rounding, _NEAR * abs(self.result)))
        misses = np.sort((self.miss / self.rounding)[is_small])
        beyond = ((misses > 1) & (misses <= _NOISE)).sum()
        scatter = _NOISE if beyond > max(1, _ROUNDED_SHARE * len(misses)) else 1
        if len(misses) >= _RECURRING and (usual := misses[len(misses) // 2]) > 0.4:
            return max(scatter, 1.5 * _NOISE * float(usual))
        return scatter

    def independent(self, gains: Floats) -> float:
        """The sum of the gains. Numbers in the same proportions as others count only once."""
        result = self.result
        is_plain = self.relation.operation or self.relation.shifts or len(self.terms) == 1
        rest = abs(result if is_plain else abs(result) - self.main)[self.tried]
        shape = rest if is_plain else rest / abs(result[self.tried])
        blur = np.sort(4 * self.rounding[self.tried] / rest)[len(rest) * 3 // 4]
        kinds = np.rint(np.log(shape) / np.fmin(blur, _ALIKE))
        _, kind, counts = np.unique(kinds, return_inverse=True, return_counts=True)
        return float((gains[self.tried] / counts[kind]).sum())

    def errors_among(self, misses: Mask, telling: Mask) -> tuple[Mask, Floats]:
        """The misses that look like errors, and the bits that their closeness is still worth."""
        suspect, closeness = np.zeros(len(misses), bool), np.zeros(len(misses))
        at: Indexes = np.flatnonzero(misses)
        if not len(at):
            return suspect, closeness
        lines, relation = self.lines, self.relation
        place = lines.place[relation.target, at]
        miss = self.miss[at] / place
        size = np.maximum(abs(self.result), abs(self.computed))[at] / place
        slack = np.ceil(self.rounding[at] / place - 0.6)
        # So many of the possible misses are one wrong digit, or two exchanged.
        slips = 20 * np.log10(size).clip(1)
        slips = np.where(is_one_slip(miss, int(not relation.is_sum)), slips, np.inf)
        blurred = 20 * np.log10(size).clip(1) * (2 * slack + 1)
        slips = np.minimum(
            slips, np.where(is_one_slip(miss, slack) & (size > 2 * blurred), blurred, np.inf)
        )
        is_slip, is_near = np.isfinite(slips), miss <= _NEAR * size
        room = np.minimum(size * place, self.scale[at]) / self.grain[at]
        closeness[at] = np.nan_to_num(np.log2(room / np.minimum(slips, 4 * miss))).clip(0)

        holding = (telling & ~misses).sum()
        recurs = holding >= max(_RECURRING, _RECURRING_SHARE * telling.sum())
        is_other = self._in_stretch(misses, telling)[at]
        if relation.is_sum:
            terms, result = self.terms[:, at], self.result[at]
            # A rate of the whole lies among the rates of its parts.
            is_among = (np.fmin.reduce(terms) <= result) & (result <= np.fmax.reduce(terms))
            is_other |= lines.has_rates[at] | (is_among & relation.is_total & ~is_near)
            is_other |= self._lacks_a_term(at)
        # A slip stands out from these if it is the only miss, or if chance would seldom give it.
        is_other &= ~(is_slip & (len(at) == 1) & (recurs | (size >= 100)))
        is_other &= (size < _SELDOM * slips) | ((is_slip.sum() > 2) | lines.has_rates[at])
        are_few = (~is_other).sum() <= max(1, _FEW * holding)
        # The first row may be a line of the heading, or have an opening balance.
        first = np.flatnonzero(self.tried)[0]
        is_odd = recurs & ((at != first) | lines.are_rows)
        is_likely = (closeness[at] >= _CLOSE) | (size >= _SELDOM * slips)
        suspect[at] = (is_likely | (are_few & (is_odd | is_slip | is_near))) & ~is_other
        suspect[first] &= not relation.shifts or bool(relation.operation)
        return suspect, closeness

    @staticmethod
    def _in_stretch(misses: Mask, telling: Mask) -> Mask:
        order = np.flatnonzero(telling | misses)
        part, found = np.cumsum(~misses[order]), np.zeros_like(misses)
        found[order] = np.bincount(part, misses[order])[part] >= _STRETCH
        return found

    def _lacks_a_term(self, at: Indexes) -> Mask:
        """Whether the miss is just a number nearby, which the result takes in or leaves out."""
        own = (self.relation.target, *self.relation.terms)
        nearby = self.lines.values[max(min(own) - 3, 0) : max(own) + 4, at]
        is_missed: Mask = np.isclose(abs(nearby), self.miss[at], rtol=1e-9, atol=0).any(axis=0)
        return is_missed


def is_one_slip(count: Floats, slack: Floats | int = 0) -> Mask:
    """Whether one wrong digit, or two exchanged, make a difference of so many last places."""
    found = np.zeros(len(count), bool)
    for factor in (1, 9):
        unit = factor * 10 ** np.floor(np.log10((count + slack + 1e-3) / factor).clip(0))
        found |= abs(count - unit * np.rint(count / unit)) <= slack + 1e-3
    return found
