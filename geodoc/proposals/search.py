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
_GAPS, _WIDEST_GAP_OF_COLUMNS = range(4), 24  # lines between a result and its terms
_STRIDES = (2, 3, 4)  # as when counts and percentages take turns
_NEIGHBOURS, _SIGNED = 9, 5  # of which any are added; of which a run is added or subtracted
_REACH_OF_ROWS, _REACH_OF_COLUMNS = 3, 14  # for the two terms of an operation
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
        self.probes = np.take_along_axis(order, ranks, axis=1).T[:, :, None].copy()

    def _targets(self, choices: int) -> Iterator[Indexes]:
        targets = np.flatnonzero(self.wanted[self.active] & (self.counts > 0))
        size = max(_CHUNK // (choices * _PROBES), 1)
        return (targets[start : start + size] for start in range(0, len(targets), size))

    def _best(
        self, targets: Indexes, computed: Floats, rounding: Floats, cost: Floats | float
    ) -> Iterator[tuple[int, int]]:
        """The targets and choices that fit best. The arrays have a probe, a target and a choice."""
        cells = targets[:, None], self.probes[:, targets]
        result, step = self.values[cells], self.steps[cells]
        miss = abs(computed - result)
        hits = miss <= rounding + step
        at, choice = np.nonzero(hits.sum(axis=0, dtype=np.int8) * 3 > len(hits))
        if not len(at):
            return iter(())
        gains = np.log2(abs(result[:, at, 0]) / (step[:, at, 0] + 4 * miss[:, at, choice])).clip(0)
        bits = np.where(hits[:, at, choice], gains + 1, -1).mean(axis=0) * self.counts[targets[at]]
        bits -= np.broadcast_to(cost, hits.shape[1:])[at, choice]
        order = np.lexsort((-bits, at))
        rank = np.arange(len(at)) - np.searchsorted(at[order], at[order])
        kept = order[(rank < _KEPT) & (bits[order] > 0)]
        return zip(at[kept].tolist(), choice[kept].tolist(), strict=True)

    def runs(self, gaps: range = _GAPS, stride: int = 1) -> Iterator[Relation]:
        """Sums and means of every `stride`-th line, up to a gap before each line."""
        parts = (self.amounts, ~np.isnan(self.values), self.steps**2)
        totals, counts, squares = (_running(it, stride) for it in parts)
        longest = _LONGEST_RUN if (gaps, stride) == (_GAPS, 1) else _LONGEST_RUN // 2
        lengths = np.arange(2, min(longest, len(self.active) // stride + 1) + 1) * stride
        for targets in self._targets(len(gaps) * (len(lengths) + _LOOKED_UP + 1)):
            # A run takes the lines from `start` on, and `end` would be the next.
            ends = (targets[:, None] - np.array(gaps) + stride - 1).clip(0)[:, :, None]
            far = self._far_starts(targets, totals) if longest == _LONGEST_RUN else ()
            near = np.where(ends - lengths < stride, -1, ends - lengths)
            starts = np.concatenate([ends % stride, near, *(it + 0 * ends for it in far)], axis=2)
            starts[ends - starts < 2 * stride] = -1
            probes, width = self.probes[:, targets, :, None], self.values.shape[1]
            last, first = ends * width + probes, starts * width + probes
            total, count, square = (
                (it.take(last) - it.take(first)).reshape(len(probes), len(targets), -1)
                for it in (totals, counts, squares)
            )
            gap = targets[:, None, None] + stride - 1 - ends
            costs = np.log2(2 * (ends - starts).clip(2) * (1 + 3 * gap) * stride**2)
            starts, ends, costs = (
                it.reshape(len(targets), -1) for it in (starts, ends + 0 * starts, costs)
            )
            rounding = np.sqrt(square)
            has_means = stride == 1 or not self.lines.are_rows
            for is_mean, divisor in ((False, 1), (True, count))[: 1 + has_means]:
                for at, choice in self._best(targets, total / divisor, rounding / divisor, costs):
                    terms = self.active[starts[at, choice] : ends[at, choice] : stride].tolist()
                    target, cost = int(self.active[targets[at]]), float(costs[at, choice])
                    yield Relation(target, tuple(sorted(terms)), cost + is_mean, is_mean=is_mean)

    def _far_starts(self, targets: Indexes, totals: Floats) -> Iterator[Indexes]:
        """Where the running total is less by just the target, at some of its probes."""
        if len(self.active) <= _LONGEST_RUN:
            return
        for probes in self.probes[:: _PROBES // _LOOKED_UP, targets, 0]:
            starts = np.zeros(len(targets), int)
            for position in np.unique(probes):
                these, running = targets[probes == position], totals[:-1, position]
                if position not in self._orders:
                    self._orders[position] = np.argsort(running, kind="stable")
                order = self._orders[position]
                sought = running[these] - self.amounts[these, position]
                found = np.searchsorted(running, sought - self.steps[these, position], sorter=order)
                starts[probes == position] = order[found.clip(max=len(order) - 1)]
            yield starts[:, None, None]

    def distant_runs(self) -> Iterator[Relation]:
        """Runs of every second, third or fourth line, and of columns that lie further away."""
        for stride in _STRIDES:
            if len(self.active) > stride + 1:
                yield from self.runs(range(stride + 1), stride)
        farthest = min(len(self.active), _WIDEST_GAP_OF_COLUMNS)
        if not self.lines.are_rows and farthest > _GAPS.stop:
            yield from self.runs(range(_GAPS.stop, farthest))

    def selections(self) -> Iterator[Relation]:
        """Sums of any of the lines just before each line, and runs with some subtracted."""
        count = min(_NEIGHBOURS, len(self.active) - 1)
        if count < 2:
            return
        patterns = _patterns(count)
        cost = math.log2(len(patterns))
        for targets in self._targets(len(patterns)):
            before = targets[:, None] - np.arange(count, 0, -1)
            cells = before.clip(0), self.probes[:, targets]
            # What lies before the first line is so large that it spoils any sum.
            amounts = np.where(before < 0, 1e200, self.amounts[cells])
            rounding = np.sqrt(self.steps[cells] ** 2 @ abs(patterns.T))
            for at, choice in self._best(targets, amounts @ patterns.T, rounding, cost):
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
            is_inside = ((terms >= 0) & (terms < len(self.active))).all(axis=2)
            terms, probes = terms.clip(0, len(self.active) - 1), self.probes[:, targets]
            one, other = ((terms[:, :, at], probes) for at in (0, 1))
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


def _running(numbers: Floats | Mask, stride: int) -> Floats:
    """For each line, the sum of every `stride`-th line before it; and so on past the last.

    Row -1 is NaN, for runs that would start before the first line.
    """
    totals = np.zeros((len(numbers) + stride + 1, numbers.shape[1]))
    totals[-1] = np.nan
    for first in range(stride):
        totals[first + stride : -1 : stride] = numbers[first::stride].cumsum(axis=0)
    return totals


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
