"""Drops the roots whose errors are lost in the rounding of the value that they reach."""

import math

from geodoc.audit.hand_work import MOST_MIXED_INPUTS, HandWork
from geodoc.audit.results import Verdict
from geodoc.case.model import Quantity
from geodoc.notation.window import window_of

Roots = dict[Quantity, tuple[Quantity, ...]]
Shifts = dict[Quantity | None, float]
"""How far each root has moved a value, and under None all of them together. NaN is unknown."""


def drop_negligible_roots(roots: Roots, work: HandWork) -> None:
    """Follow each error down through the steps. `roots` is in the case's order."""
    shifts: dict[Quantity, Shifts] = {}
    for quantity, its_roots in roots.items():
        assert quantity.printed is not None
        window, step = window_of(quantity.printed), work.step(quantity)
        result = step.result({}) if len(step.inputs) <= MOST_MIXED_INPUTS else None
        shifts[quantity] = own = dict.fromkeys((None, *its_roots), math.nan)
        for root in own if result is not None else ():
            mended = {
                source: work.tracks.seen[source.index] - shifts[source][root]
                for source in step.inputs
                if root in shifts.get(source, ()) and not source.about.adopted
            }
            if result is not None and (without := step.result(mended)) is not None:
                own[root] = result - without
        if work.verdicts[quantity] is Verdict.DISCREPANCY:
            own[quantity] = math.nan if result is None else window.value - result
            own[None] += own[quantity]
        elif work.verdicts[quantity] is Verdict.INHERITED and result is not None:
            drift = abs(result - own[None] - work.tracks.computed[quantity.index])
            largest = max((abs(own[it]) for it in its_roots if not math.isnan(own[it])), default=0)
            # An error shows if it stands out from the last place and from the drift of rounding.
            # If none does alone, those near the largest remain.
            threshold = min(max(window.place / 4, drift / 10), largest / 4)
            roots[quantity] = tuple(it for it in its_roots if not abs(own[it]) < threshold)
