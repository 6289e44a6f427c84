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
from geodoc.proposals.lines import Floats, Indexes, Lines, Mask
from geodoc.proposals.model import Proposal, Trial
from geodoc.proposals.relations import Relation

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
_PROPORTIONS = 200  # that are told apart within a factor of e
_ROUND = 3 * 10**9  # what round numbers divide, be they decimal, pence or minutes
_NEAR = 0.05  # of the result


@dataclass
class Fit:
    """A relation tried at each position.

    Attributes:
        tried: Where the result and its terms are there.
        exact: Where the terms, as printed, give the result.
        near: Where only their rounding does.
        suspect: The misses that look like errors. At the others the relation is not meant.
        excess: How far the result misses, in its last places.
        is_rounded: Whether the near results are right, because the terms are rounded.
    """

    lines: Lines
    relation: Relation
    tried: Mask
    exact: Mask
    near: Mask
    suspect: Mask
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
    near = tried & ~exact & (work.miss <= work.rounding)
    scatter = tried & ~exact & (work.miss <= _NOISE * work.rounding)
    telling = tried & (work.result != 0)
    count = int(telling.sum())
    if not count:
        return None
    if (scatter & ~near).sum() > max(1, 2 * _ROUNDED_SHARE * count):
        near = scatter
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
    if is_loose and relation.cost and gains[telling & ~misses].sum() < _TIGHT * holding:
        return None
    bits = work.independent(gains)
    bits -= _log_choose(holding + unforeseen, unforeseen) + _FAILURE * min(unforeseen, 2)
    # Shares that make up a whole are always rounded.
    is_rounded = is_often(int(near.sum()), count) or (
        relation.is_total and bool(np.isin(work.result[near], (1, 100, 1000)).all())
    )
    excess = beyond / lines.place[target]
    return Fit(
        lines, relation, tried, exact, near, suspect, excess, bits - relation.cost, is_rounded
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
            # Many roundings do not all go one way: this is 3½ times their deviation.
            moved = np.minimum(steps.sum(axis=0) / 2, np.sqrt((steps**2).sum(axis=0)))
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
        scale: Floats = abs(result)
        if relation.operation:
            scale = np.minimum(scale, abs(terms - result).min(axis=0))
            changes = abs(np.diff(result[self.tried]))
            if len(changes) > 1:
                scale = np.minimum(scale, np.median(changes))
            return scale
        if relation.is_mean:
            scale = (np.fmax.reduce(terms) - np.fmin.reduce(terms)) / counts
        elif len(terms) > 1:
            # A result that only repeats one line says nothing of the others.
            scale = 2 * np.minimum(scale, abs(scale - self.main))
        if self.tried.sum() > _FEWEST_TO_VARY:
            # Numbers that hardly vary agree everywhere if they agree once.
            spread = np.sqrt(np.nan_to_num(terms[:, self.tried]).var(axis=1).sum())
            scale = np.minimum(scale, 3 * spread * relation.factor)
        if not relation.shifts and 1 < len(terms) < 5:
            # Lines of a smooth table are the sums and means of their neighbours, more or less.
            rises = np.diff(self.lines.values[sorted((relation.target, *relation.terms))], axis=0)
            is_smooth = (abs(np.diff(rises, axis=0)) <= 0.05 * abs(rises[1:])).all(axis=0)
            scale = np.where(is_smooth, 0, scale)
        return scale

    def independent(self, gains: Floats) -> float:
        """The sum of the gains. Numbers in the same proportions as others count only once."""
        result = self.result
        is_plain = self.relation.operation or len(self.terms) == 1
        shape = result if is_plain else (abs(result) - self.main) / result
        kinds = np.rint(_PROPORTIONS * np.log(abs(shape[self.tried])))
        _, kind, counts = np.unique(kinds, return_inverse=True, return_counts=True)
        return float((gains[self.tried] / counts[kind]).sum())

    def errors_among(self, misses: Mask, telling: Mask) -> tuple[Mask, Floats]:
        """The misses that look like errors, and the bits that their closeness is still worth."""
        suspect, closeness = np.zeros(len(misses), bool), np.zeros(len(misses))
        at: Indexes = np.flatnonzero(misses)
        if not len(at):
            return suspect, closeness
        lines, relation = self.lines, self.relation
        result, miss, place = self.result[at], self.miss[at], lines.place[relation.target, at]
        size = np.maximum(abs(result), abs(self.computed[at]))
        digits = np.log10(size / place).clip(1)
        slack = 0 if relation.is_sum else 1
        is_slip = is_one_slip(miss / place, slack)
        choices = np.minimum(np.where(is_slip, 20 * digits, np.inf), 4 * miss / place)
        closeness[at] = np.log2(np.minimum(size, self.scale[at]) / self.grain[at] / choices)
        closeness = np.nan_to_num(closeness).clip(0)
        holding = (telling & ~misses).sum()
        recurs = holding >= max(_RECURRING, _RECURRING_SHARE * telling.sum())
        is_near = miss <= _NEAR * size
        is_other = np.zeros(len(at), bool)
        if relation.is_sum:
            terms = self.terms[:, at]
            # A rate of the whole lies among the rates of its parts.
            is_among = (np.fmin.reduce(terms) <= result) & (result <= np.fmax.reduce(terms))
            is_other = lines.has_rates[at] | (is_among & relation.is_total & ~is_near)
            is_other &= ~(is_slip & (recurs | (digits >= 3)) & (len(at) == 1))
            is_other |= self._lacks_a_term(at) & ~(recurs & (digits < 2))
        are_few = (~is_other).sum() <= max(1, _FEW * holding)
        # The first row may be a line of the heading, or have an opening balance.
        first = np.flatnonzero(self.tried)[0]
        is_odd = recurs & ((at != first) | lines.are_rows)
        is_likely = (closeness[at] >= _CLOSE) | (are_few & (is_odd | is_slip | is_near))
        suspect[at] = is_likely & ~is_other
        suspect[first] &= not relation.shifts or bool(relation.operation)
        order = np.flatnonzero(telling | misses)
        part = np.cumsum(~misses[order])
        in_stretch = np.bincount(part, misses[order])[part] >= _STRETCH
        suspect[order[in_stretch]] = False
        return suspect, closeness

    def _lacks_a_term(self, at: Indexes) -> Mask:
        """Whether the miss is just a number nearby, which the result takes in or leaves out."""
        own = (self.relation.target, *self.relation.terms)
        nearby = self.lines.values[max(min(own) - 3, 0) : max(own) + 4, at]
        is_missed: Mask = np.isclose(abs(nearby), self.miss[at], rtol=1e-9, atol=0).any(axis=0)
        return is_missed


def is_one_slip(count: Floats, slack: int = 0) -> Mask:
    """Whether one wrong digit, or two exchanged, make a difference of so many last places."""
    found = np.zeros(len(count), bool)
    for factor in (1, 9):
        unit = factor * 10 ** np.floor(np.log10((count + slack + 1e-3) / factor).clip(0))
        found |= abs(count - unit * np.rint(count / unit)) <= slack + 1e-3
    return found
