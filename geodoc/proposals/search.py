"""Finds relations that are worth weighing. The work is linear in the number of lines.

Each line is tried against its neighbours only, and at a few positions, its *probes*. A run of any
length is found by looking its start up among the running totals.
"""

import itertools
import math
from collections.abc import Iterator
from functools import cache

import numpy as np

from geodoc.proposals.lines import Floats, Indexes, Lines, Mask
from geodoc.proposals.relations import OPERATIONS, Operation, Relation

_PROBES = 6
_LONGEST_RUN = 32  # of those that are all tried
_LOOKED_UP = 3  # probes at which a longer run's start is looked up
_GAPS = (0, 1, 2, 3)  # lines between a result and its terms
_STRIDES = (2, 3, 4)  # as when counts and percentages take turns
_NEIGHBOURS, _SIGNED = 9, 5  # of which any are added; of which a run is added or subtracted
_REACH_OF_ROWS, _REACH_OF_COLUMNS = 4, 14  # for the two terms of an operation
_KEPT = 2  # relations for each line, from each search
_CHUNK = 200_000  # numbers at a time


class Search:
    """Searches among the lines `active`, as if the others were not there."""

    def __init__(self, lines: Lines, active: Indexes, wanted: Mask) -> None:
        self.lines, self.active, self.wanted = lines, active, wanted
        self.values, self.amounts = lines.values[active], lines.amounts[active]
        self.steps = lines.step[active]
        self._orders: dict[int, Indexes] = {}
        # Probes are spread evenly over the line's numbers. A line with fewer has some twice.
        telling = self.amounts != 0
        self.counts = telling.sum(axis=1)
        width = min(_PROBES, int(self.counts.max(initial=1)))
        ranks = ((np.arange(width) + 0.5) / width * self.counts[:, None]).astype(int)
        order = np.argsort(~telling, axis=1, kind="stable")
        self.probes = np.take_along_axis(order, ranks, axis=1)

    def _targets(self, choices: int) -> Iterator[Indexes]:
        targets = np.flatnonzero(self.wanted[self.active] & (self.counts > 0))
        size = max(_CHUNK // (choices * _PROBES), 1)
        return (targets[start : start + size] for start in range(0, len(targets), size))

    def _best(
        self, targets: Indexes, computed: Floats, rounding: Floats, cost: Floats | float
    ) -> Iterator[tuple[int, int]]:
        """The targets and choices that fit best. The arrays have a target, a choice and a probe."""
        cells = targets[:, None], self.probes[targets]
        result, step = self.values[cells][:, None], self.steps[cells][:, None]
        miss = abs(computed - result)
        hits = miss <= rounding + step
        at, choice = np.nonzero(hits.sum(axis=2) * 3 > hits.shape[2])
        gains = np.log2(abs(result[at, 0]) / (step[at, 0] + 4 * miss[at, choice])).clip(0)
        bits = np.where(hits[at, choice], gains + 1, -1).mean(axis=1) * self.counts[targets[at]]
        bits -= np.broadcast_to(cost, hits.shape[:2])[at, choice]
        order = np.lexsort((-bits, at))
        rank = np.arange(len(at)) - np.searchsorted(at[order], at[order])
        kept = order[(rank < _KEPT) & (bits[order] > 0)]
        return zip(at[kept].tolist(), choice[kept].tolist(), strict=True)

    def runs(self, gaps: tuple[int, ...] = _GAPS, cost: float = 0.0) -> Iterator[Relation]:
        """Sums and means of the lines just before each line."""
        parts = (self.amounts, ~np.isnan(self.values), self.steps**2)
        totals, counts, squares = (np.pad(it.cumsum(axis=0), ((1, 0), (0, 0))) for it in parts)
        lengths = np.arange(2, min(_LONGEST_RUN, len(self.active)) + 1)
        for targets in self._targets(len(gaps) * (len(lengths) + _LOOKED_UP + 1)):
            ends = (targets[:, None] - np.array(gaps)).clip(0)[:, :, None]
            far = [0 * ends, *(it + 0 * ends for it in self._far_starts(targets, totals))]
            starts = np.concatenate([*far, (ends - lengths).clip(-1)], axis=2)
            starts[:, :, 1:][starts[:, :, 1:] == 0] = -1
            shape = len(targets), -1
            starts, ends = starts.reshape(shape), (ends + 0 * starts).reshape(shape)
            probes = self.probes[targets][:, None]
            total, count, square = (
                it[ends[:, :, None], probes] - it[starts[:, :, None], probes]
                for it in (totals, counts, squares)
            )
            total[(starts < 0) | (ends - starts < 2)] = np.nan
            costs = cost + 3.0 * (ends < targets[:, None]) + np.log2((ends - starts).clip(2)) + 1
            rounding = np.sqrt(square)
            for is_mean, divisor in ((False, 1), (True, count)):
                for at, choice in self._best(targets, total / divisor, rounding / divisor, costs):
                    terms = sorted(self.active[starts[at, choice] : ends[at, choice]].tolist())
                    target, spent = int(self.active[targets[at]]), float(costs[at, choice])
                    yield Relation(target, tuple(terms), spent + is_mean, is_mean=is_mean)

    def _far_starts(self, targets: Indexes, totals: Floats) -> Iterator[Indexes]:
        """Where the running total is less by just the target, at some of its probes."""
        if len(self.active) <= _LONGEST_RUN:
            return
        for probes in self.probes[targets].T[:: _PROBES // _LOOKED_UP]:
            starts = np.zeros(len(targets), int)
            for position in np.unique(probes):
                these, running = targets[probes == position], totals[:, position]
                if position not in self._orders:
                    self._orders[position] = np.argsort(running, kind="stable")
                order = self._orders[position]
                sought = running[these] - self.amounts[these, position]
                found = np.searchsorted(running, sought - self.steps[these, position], sorter=order)
                starts[probes == position] = order[found.clip(max=len(order) - 1)]
            yield starts[:, None, None]

    def strided_runs(self) -> Iterator[Relation]:
        """The same for every second, third or fourth line."""
        for stride in _STRIDES:
            for first in range(stride):
                if len(active := self.active[first::stride]) > 2:
                    yield from Search(self.lines, active, self.wanted).runs((0,), cost=4)

    def selections(self) -> Iterator[Relation]:
        """Sums of any of the lines just before each line, and runs with some subtracted."""
        count = min(_NEIGHBOURS, len(self.active) - 1)
        if count < 2:
            return
        patterns = _patterns(count)
        cost = math.log2(len(patterns))
        for targets in self._targets(len(patterns)):
            before = targets[:, None] - np.arange(count, 0, -1)
            cells = before.clip(0)[:, :, None], self.probes[targets][:, None]
            # What lies before the first line is so large that it spoils any sum.
            amounts = np.where(before[:, :, None] < 0, 1e200, self.amounts[cells])
            rounding = np.sqrt(abs(patterns) @ self.steps[cells] ** 2)
            for at, choice in self._best(targets, patterns @ amounts, rounding, cost):
                taken = np.flatnonzero(patterns[choice])
                if before[at, taken[0]] >= 0:
                    signs = patterns[choice, taken].astype(int).tolist()
                    pairs = sorted(zip(self.active[before[at, taken]].tolist(), signs, strict=True))
                    terms, signed = zip(*sorted(pairs, key=lambda it: -it[1]), strict=True)
                    yield Relation(int(self.active[targets[at]]), terms, cost, signed)

    def pairs(self) -> Iterator[Relation]:
        """Sums, differences, products and quotients of two lines on either side of each line."""
        reach = _REACH_OF_ROWS if self.lines.are_rows else _REACH_OF_COLUMNS
        reach = min(reach, len(self.active) - 1)
        offsets = [it for it in range(-reach, reach + 1) if it]
        choices = np.array(list(itertools.permutations(offsets, 2)))
        for targets in self._targets(len(choices)) if reach > 1 else ():
            terms = targets[:, None, None] + choices
            is_inside = ((terms >= 0) & (terms < len(self.active))).all(axis=2)[:, :, None]
            terms, probes = terms.clip(0, len(self.active) - 1), self.probes[targets][:, None]
            one, other = ((terms[:, :, [at]], probes) for at in (0, 1))
            a, b = np.where(is_inside, self.values[one], np.nan), self.values[other]
            half_a, half_b = self.steps[one] / 2, self.steps[other] / 2
            # A result mostly follows its terms, and stands near them.
            costs = 4 + np.log2(abs(choices)).sum(axis=1) * 1.5 + 2 * (choices > 0).sum(axis=1)
            ways: list[tuple[Floats, Floats, tuple[int, ...], Operation | None]] = [
                (a + b, half_a + half_b, (1, 1), None),
                (a - b, half_a + half_b, (1, -1), None),
            ]
            share = np.minimum(half_a / abs(a) + half_b / abs(b), 0.02)
            for operation in OPERATIONS:
                computed = operation.compute(a, b)
                rounding = abs(operation.compute(a * (1 + share), b) - computed)
                ways.append((computed, rounding, (), operation))
            for computed, rounding, signs, way in ways:
                for at, choice in self._best(targets, computed, rounding, costs):
                    pair = tuple(self.active[terms[at, choice]].tolist())
                    target = int(self.active[targets[at]])
                    yield Relation(target, pair, float(costs[choice]), signs, operation=way)


@cache
def _patterns(count: int) -> Floats:
    """The factors of `count` lines, the nearest last."""
    added = (it for it in itertools.product((0, 1), repeat=count) if sum(it) > 1)
    signed = (
        (*[0] * (count - length), 1, *signs)
        for length in range(3, min(_SIGNED, count) + 1)
        for signs in itertools.product((1, -1), repeat=length - 1)
        if -1 in signs
    )
    return np.array([*added, *signed], float)
