"""Decides how far each number could be wrong with no finding.

"Agrees" says little of a number that would also agree if it were wrong by a thousand. A result is
checked by its own step, and any number by the steps that take it. The tightest check counts.
"""

import math
from collections.abc import Mapping

from geodoc.audit.sensitivity import LinearStep, Sensitivity
from geodoc.audit.shared_digits import Prediction
from geodoc.audit.steps import is_taken_as_printed
from geodoc.case.model import Quantity, Role
from geodoc.notation.window import Window

_FOR_CURVATURE = 1.05
_STILL_LINEAR = 0.01  # of the input's own size
_DOUBLINGS = 6
_NEAR_THE_STEP, _SLIGHTLY = 10, 100  # last places


def allowances_of(
    sensitivity: Sensitivity, predictions: Mapping[Quantity, Prediction]
) -> dict[Quantity, float]:
    """In radians and metres. A number that nothing checks is left out."""
    computation = sensitivity.computation
    allowances: dict[Quantity, float] = {}
    for quantity, step in reversed(sensitivity.steps.items()):
        if quantity.printed is None:
            to_notice, true_excuses = allowances.pop(quantity, math.inf) + 2 * step.reach, False
        else:
            window, true = computation.window(quantity), computation.from_givens(quantity)
            own = _of_own_step(step, window, true)
            findings = sensitivity.findings
            is_below_error = quantity in findings.roots and not findings.is_discrepancy(quantity)
            mixed = _of_mixtures(sensitivity, step, window, true) if is_below_error else 0.0
            to_notice = own + mixed + step.reach - step.roughness
            true_excuses = window.holds(true, step.roughness)
            if prediction := predictions.get(quantity):
                own = min(own, abs(window.value - prediction.value) + prediction.leeway)
            allowances[quantity] = min(own + mixed, allowances.get(quantity, math.inf))
        for source, slope in zip(step.sources, step.slopes, strict=True):
            # A result that is true passes, whatever is printed for the results before it.
            if not slope or (
                not is_taken_as_printed(source)
                and source.role is Role.RESULT
                and (true_excuses or _follows_from_step(sensitivity, quantity, source, slope))
            ):
                continue
            shift = _FOR_CURVATURE * to_notice / abs(slope)
            if shift < allowances.get(source, math.inf):
                value = computation.as_printed[source.index]
                if shift > _STILL_LINEAR * abs(value) and len(step.sources) <= 32:
                    shift = _tried(sensitivity, quantity, source, shift, to_notice)
                if shift < allowances.get(source, math.inf):
                    allowances[source] = shift
    return allowances


def _of_mixtures(
    sensitivity: Sensitivity, step: LinearStep, window: Window, true: float | None
) -> float:
    """Each wrong input may have been taken as printed or as it should be."""
    computation, roots, shifts = sensitivity.computation, sensitivity.findings.roots, []
    for source, slope in zip(step.sources, step.slopes, strict=True):
        if source in roots and source.printed and (right := computation.from_givens(source)):
            shifts.append(abs(slope * (right - computation.window(source).value)))
    to_true = abs(true - window.value) if true is not None else 0.0
    is_near = len(step.sources) > 1 and to_true <= _SLIGHTLY * window.place
    return max(sum(shifts) if shifts[1:] else 0.0, to_true if is_near else 0.0)


def _follows_from_step(
    sensitivity: Sensitivity, result: Quantity, source: Quantity, slope: float
) -> bool:
    """Whether the exact result of a rough step gives `result`, and so excuses its print too."""
    if not source.about.precision or not result.printed or source not in sensitivity.steps:
        return False
    step, window = sensitivity.steps[result], sensitivity.computation.window
    shift = slope * (sensitivity.steps[source].centre - window(source).value)
    return window(result).holds(step.centre + shift, step.roughness)


def _of_own_step(step: LinearStep, window: Window, true: float | None) -> float:
    low, high = step.low, step.high
    near = _NEAR_THE_STEP * window.place + step.reach
    if true is not None and low - near <= true <= high + near:
        low, high = min(low, true - step.roughness), max(high, true + step.roughness)
    if window.low <= high and low <= window.high:
        return max(window.high - low, high - window.low)
    # The print lies apart, as a wrong number does, or a right one below an error.
    return high - low + window.high - window.low


def _tried(
    sensitivity: Sensitivity, quantity: Quantity, source: Quantity, shift: float, to_notice: float
) -> float:
    """A shift of `source` that does move the result so far, either way; the slope may flatten."""
    step, centre = sensitivity.step(quantity), sensitivity.steps[quantity].centre
    known = sensitivity.authors_inputs(step)
    value = known.get(source, sensitivity.computation.as_printed[source.index])
    for _ in range(_DOUBLINGS):
        results = (step.result({**known, source: value + it}) for it in (shift, -shift))
        if all(it is None or abs(it - centre) >= to_notice for it in results):
            return shift
        shift *= 2
    return math.inf
