"""Drops the roots whose errors move a value by less than half a unit of its last place."""

import math

from geodoc.audit.hand_work import MOST_MIXED_INPUTS, HandWork
from geodoc.audit.results import Verdict
from geodoc.case.model import Quantity
from geodoc.notation.window import window_of

Roots = dict[Quantity, tuple[Quantity, ...]]
Shifts = dict[Quantity, float]
"""How far each root has moved a value. NaN is unknown."""


def drop_negligible_roots(roots: Roots, work: HandWork) -> None:
    """Follow each error down through the steps. `roots` is in the case's order."""
    shifts: dict[Quantity, Shifts] = {}
    for quantity, its_roots in roots.items():
        assert quantity.printed is not None
        window, step = window_of(quantity.printed), work.step(quantity)
        result = step.result({}) if len(step.inputs) <= MOST_MIXED_INPUTS else None
        shifts[quantity] = own = dict.fromkeys(its_roots, math.nan)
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
        elif work.verdicts[quantity] is Verdict.INHERITED:
            largest = max((abs(it) for it in own.values() if not math.isnan(it)), default=0)
            # If no error shows alone, those near the largest remain.
            threshold = min(window.place / 2, largest / 4)
            roots[quantity] = tuple(it for it in its_roots if not abs(own[it]) < threshold)
