"""Weighs a relation: where it holds, and whether chance could give that.

Evidence is counted in bits: n bits are a fit that chance gives once in 2ⁿ times.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from geodoc.notation import Printed
from geodoc.notation.window import window_of
from geodoc.proposals.labels import Named
from geodoc.proposals.lines import Floats, Lines, Mask
from geodoc.proposals.misses import errors_among
from geodoc.proposals.model import Proposal, Trial
from geodoc.proposals.relations import COST_OF_A_RUN, Relation
from geodoc.proposals.working import NOISE, OFTEN, Working

BITS_NEEDED = 10.0
"""Chance gives so good a fit in one table of a thousand."""

_FAILURE = 3.0  # bits: a number is wrong once in eight times at most
_MOST_FAILURES = 1 / 3  # of the trials
_LOOSE, _TIGHT = 0.25, 3.0  # if that share is not exact, each trial must give so many bits
_BITS_OF_EXACT_WORK = 5.0  # exact totals that rounded terms would seldom give
_SAME_MISS = 0.3  # as a share


@dataclass
class Fit:
    """A relation tried at each position.

    Attributes:
        exact: Where the terms, as printed, give the result.
        near: Where only their rounding does.
        suspect: The misses that look like errors. At the others the relation is not meant.
        excess: How far the result misses, in its last places.
        is_rounded: Whether the near results are right, because the terms are rounded.
    """

    work: Working
    exact: Mask
    near: Mask
    suspect: Mask
    excess: Floats
    bits: float
    is_rounded: bool

    @property
    def relation(self) -> Relation:
        return self.work.relation

    @property
    def misses(self) -> Mask:
        return self.work.tried & ~self.exact & ~self.near

    def proposal(self) -> Proposal:
        lines, relation = self.work.lines, self.relation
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
        remarks = ["its terms seem to be rounded"] * bool(allowance)
        if (self.misses & ~self.suspect).any():
            remarks.append("others, where it seems not to apply, are left out")
        return Proposal(
            relation.formula(lines, has_blanks=bool(is_blank.any())),
            "row" if lines.are_rows else "column",
            trials,
            self.bits,
            remark="; ".join(remarks),
            keys={"precision": {"last_places": allowance}} if allowance else {},
            judge=judge,
        )


def weigh(lines: Lines, relation: Relation) -> Fit | None:
    """The fit, unless it is too loose, or misses too often for its misses to be errors."""
    work, target = Working(lines, relation), relation.target
    scatter = work.scatter()
    if not work.telling.any() or scatter > 3 * NOISE:
        return None
    beyond = np.maximum(lines.low[target] - work.computed, work.computed - lines.high[target])
    exact = work.tried & (beyond <= 0)
    near = work.tried & ~exact & (work.miss <= scatter * work.rounding) & (len(relation.terms) > 1)
    misses = work.tried & ~exact & ~near
    if relation.cost > 1 and not (exact | near).any():  # Only a label can stand in for these.
        return None
    suspect, closeness = errors_among(work, misses)
    holds = work.telling & ~misses
    if suspect.sum() > max(1, _MOST_FAILURES * (holds | suspect).sum()):
        return None

    width = np.where(exact, work.grain, 3 * np.maximum(work.rounding, work.miss))
    gains = np.log2(work.scale / np.maximum(width, work.grain)).clip(np.where(exact, 0, -1))
    gains = np.where(suspect, closeness, np.where(misses, 0, np.nan_to_num(gains)))
    unforeseen = int((misses & ~(lines.has_rates & relation.is_sum)).sum())
    gain = float(gains[holds].sum() / max(holds.sum(), 1))
    if _is_accident(work, int(near.sum()), unforeseen, scatter, gain):
        return None
    bits = work.independent(gains) - relation.cost
    bits -= _log_choose(int(holds.sum()) + unforeseen, unforeseen) + _FAILURE * min(unforeseen, 2)
    # Shares that make up a whole are always rounded.
    is_whole = relation.is_total and bool(np.isin(work.result[near], (1, 100, 1000)).all())
    is_rounded = is_whole or _is_often(int(near.sum()), int(work.telling.sum()))
    return Fit(work, exact, near, suspect, beyond / lines.place[target], bits, is_rounded)


def _is_accident(work: Working, near: int, misses: int, scatter: float, gain: float) -> bool:
    """Whether the fit is of a kind that neighbours give by accident, however many rows show it."""
    relation, count, is_tight = work.relation, work.telling.sum(), gain >= _TIGHT
    named = work.lines.named[relation.target]
    is_unnamed, is_running = named is Named.NOTHING, bool(relation.shifts) and relation.is_sum
    # In a smooth table almost any column is nearly made of some others, row after row.
    if is_unnamed and not (relation.operation or relation.shifts) and work.is_in_proportion():
        return bool(near or misses or not is_tight)
    is_smooth = is_unnamed and not relation.operation and work.lines.is_smooth[relation.target]
    if (is_running or is_smooth) and (scatter > 1 or near > _MOST_FAILURES * count):
        return True
    is_named = named in (Named.TOTAL, Named.ALL) and relation.is_total
    if is_tight or (relation.cost <= (COST_OF_A_RUN if is_named else 0) and scatter == 1):
        return False
    # A loose fit says little in each place, but in a long table that would add up.
    is_loose = near + misses > _LOOSE * count or (is_running and near)
    return bool(is_loose or (is_unnamed and (relation.is_mean or (misses and gain < _TIGHT / 2))))


def _is_often(near: int, count: int) -> bool:
    """Whether so many near results show that the terms are rounded."""
    return near >= max(2, OFTEN * count)


def _log_choose(count: int, chosen: int) -> float:
    ways = math.lgamma(count + 1) - math.lgamma(chosen + 1) - math.lgamma(count - chosen + 1)
    return ways / math.log(2)


def compare_totals(fits: list[Fit]) -> None:
    """What one total leaves open, all together show: rounded terms, and numbers that do not add."""
    near = sum(int(fit.near.sum()) for fit in fits)
    is_rounded = _is_often(near, sum(int(fit.work.tried.sum()) for fit in fits))
    may_be_rounded = sum(map(_exactness, fits)) < _BITS_OF_EXACT_WORK
    # One wrong subtotal makes two totals miss, but by the same amount.
    misses = defaultdict(list)
    for fit in fits:
        for position in np.flatnonzero(fit.misses).tolist():
            misses[position].append(fit.work.miss[position])
    holds = sum((fit.exact | fit.near).astype(int) for fit in fits)
    unfit = [
        position
        for position, sizes in misses.items()
        if (np.diff(np.log(sorted(sizes))) > _SAME_MISS).sum() >= max(1, np.take(holds, position))
    ]
    for fit in fits:
        # A miss of one in the last place is told apart in any case.
        is_beyond = fit.excess[fit.near].max(initial=0) > 1
        if _exactness(fit) < 2 * _BITS_OF_EXACT_WORK:
            fit.is_rounded |= is_rounded or (may_be_rounded and is_beyond)
        fit.suspect[unfit] = False


def _exactness(fit: Fit) -> float:
    """The bits against rounded terms. A total of n such is exact about 1.4 times in √(n + 1)."""
    return int(fit.exact.sum()) * math.log2(math.sqrt(len(fit.relation.terms) + 1) / 1.4)
