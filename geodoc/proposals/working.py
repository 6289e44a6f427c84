"""A relation worked out at each position, and how near chance would have come."""

from functools import cached_property

import numpy as np

from geodoc.proposals.lines import Floats, Lines, Mask
from geodoc.proposals.relations import Relation

NEAR = 0.05
"""The share of a result up to which a miss is small."""
NOISE = 4
"""Results that often miss by up to so many times their rounding have scatter."""
OFTEN = 0.08
"""A share of the results that is more than misprints would touch."""
RECURRING = 5
"""So many results show what is usual."""

_FEWEST_TO_VARY = 4
_ALIKE = 0.005  # proportions that differ by more are not the same, however coarse the print
_ROUND = 3 * 10**9  # what round numbers divide, be they decimal, pence or minutes


class Working:
    """Each array has a number for each position.

    Attributes:
        tried: Where the result and its terms are there, in units that can be added.
        telling: Where, besides, the result is not nought.
        rounding: How far the result can miss if it and its terms are rounded.
        grain: What the numbers are round multiples of. Round numbers agree more easily.
    """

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
        if not relation.operation:
            units, own = lines.units[cells], lines.units[target]
            self.tried &= ((units == own) | (units == 0) | (own == 0)).all(axis=0)
        self.telling = self.tried & (self.result != 0)
        self.rounding = (self._moved(lines.step[cells]) + lines.step[target] / 2) * (1 + 1e-6)
        common = np.gcd(lines.counts[target], _ROUND)
        if relation.is_sum:
            self.grain = lines.place[target] * np.gcd(np.gcd.reduce(lines.counts[cells]), common)
        else:
            self.grain = np.where(common % 100, lines.step[target], lines.place[target] * common)

    def _moved(self, steps: Floats) -> Floats:
        """How far the rounding of the terms can move the computed number."""
        relation = self.relation
        if relation.operation:
            halves = np.eye(2)[:, :, None] * steps / 2
            moves = [abs(relation.compute(self.terms + half) - self.computed) for half in halves]
            return np.asarray(sum(moves))
        counts = (~np.isnan(self.terms)).sum(axis=0)
        # Many roundings do not all go one way: √n is 3½ times their deviation.
        in_steps = np.minimum(counts / 2, np.sqrt(counts))
        # A term with fewer places than another, or than their sum, has only dropped noughts.
        finest = np.where(steps, steps, np.inf).min(axis=0) * relation.factor
        if relation.is_mean:
            return np.asarray(finest * in_steps / counts)
        return np.asarray(np.minimum(finest, self.lines.step[relation.target]) * in_steps)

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

    def scatter(self) -> float:
        """How many times their rounding the results miss as a rule. It is 1 for exact work."""
        is_small = self.telling & (self.miss <= np.maximum(self.rounding, NEAR * abs(self.result)))
        misses = np.sort((self.miss / self.rounding)[is_small])
        beyond = ((misses > 1) & (misses <= NOISE)).sum()
        scatter = NOISE if beyond > max(1, OFTEN * len(misses)) else 1
        if len(misses) >= RECURRING and (usual := misses[len(misses) // 2]) > 0.4:
            return max(scatter, 1.5 * NOISE * float(usual))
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

    def is_in_proportion(self) -> bool:
        """Whether the result is everywhere the same multiple of its main term."""
        result = abs(self.result[self.telling])
        shares = self.main[self.telling] / result
        is_alike = abs(shares - np.median(shares)) <= self.rounding[self.telling] / result
        return len(result) >= RECURRING and bool(is_alike.mean() > 0.8)
