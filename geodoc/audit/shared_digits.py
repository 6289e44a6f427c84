"""Decides whether a result contradicts the others that were made from the same rounded number.

A factor printed as 0.485 leaves each product open by a thousandth, but the author had one value for
it. So the products of a row check each other. This is Baarda's test of one observation against the
rest: the inputs' unprinted digits are the unknowns, and each result is predicted from the others.

- `SharedDigits`: which results are linked in this way, and what each is predicted to be.
- `JointModel`: some linked results, and how likely their prints are together.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence, Set
from typing import NamedTuple

import numpy as np

from geodoc.audit.results import Basis, Verdict
from geodoc.audit.sensitivity import Sensitivity
from geodoc.audit.steps import is_taken_as_printed
from geodoc.case.model import Quantity

DEVIATIONS = 6
"""Far more than chance needs, as old work has small errors of its own that no case describes."""

# Two results that disagree do not say which is wrong, nor rule out that the author looked twice.
_FEWEST_USERS = 3
_WIDE = 3  # last places
_AT_A_TIME = 120
# Student's distribution with so few degrees of freedom lets the prints show their own scatter.
_FREEDOM = 6
_WITHOUT_FURTHER_DIGITS = (
    Basis.PRINTED_INPUTS,
    Basis.REPEAT,
    Basis.TRUNCATED,
    Basis.TRUNCATED_STEP,
)


class Prediction(NamedTuple):
    """What the other results make of one, and how far from that correct work may lie."""

    value: float
    leeway: float
    is_contradicted: bool = False


class JointModel:
    """`known` is an input whose value is settled, so that only its unprinted digits are open."""

    def __init__(
        self, results: Sequence[Quantity], sensitivity: Sensitivity, known: Quantity | None = None
    ) -> None:
        self.results = results
        windows = [sensitivity.computation.window(it) for it in results]
        steps = [sensitivity.steps[it] for it in results]
        self._values = [window.value for window in windows]
        # All is counted in each result's own deviation, which its rounding and its precision make.
        self._units = [
            (it.place + step.roughness) / 2 for it, step in zip(windows, steps, strict=True)
        ]
        effects = [_effects(it, sensitivity, known) for it in results]
        columns = {source: at for at, source in enumerate({it: 0 for row in effects for it in row})}
        design = np.zeros((len(results), len(columns) or 1))
        for row, (of_result, unit) in enumerate(zip(effects, self._units, strict=True)):
            for source, effect in of_result.items():
                design[row, columns[source]] = float(effect / unit)
        self._misfits = self._in_units(
            [it.value - step.centre for it, step in zip(windows, steps, strict=True)]
        )
        # The covariance is I + A Aᵀ. Its singular values span too many powers of ten to form it.
        self._directions, sizes, _ = np.linalg.svd(design)
        self._variances = np.ones(len(results))
        self._variances[: len(sizes)] += sizes**2
        self._log_of_places = float(np.log(self._in_units([it.place for it in windows])).sum())

    def predictions(self) -> dict[Quantity, Prediction]:
        """Each result from all the others."""
        weights = (self._directions / self._variances) @ self._directions.T
        own = weights.diagonal()
        residuals, deviations = (weights @ self._misfits / own).tolist(), (own**-0.5).tolist()
        rows = zip(self.results, self._values, self._units, residuals, deviations, strict=True)
        return {
            result: Prediction(value - residual * unit, DEVIATIONS * deviation * unit)
            for result, value, unit, residual, deviation in rows
        }

    def squares(self, shifts: Mapping[Quantity, float]) -> float:
        """The weighted sum of the squared misfits, if the steps' results move by `shifts`."""
        misfits = self._misfits - self._in_units([shifts.get(it, 0.0) for it in self.results])
        return float(((misfits @ self._directions) ** 2 / self._variances).sum())

    def log_chance(self, shifts: Mapping[Quantity, float]) -> float:
        """That correct work gives all these prints."""
        count = len(self.results)
        scale = math.lgamma((_FREEDOM + count) / 2) - math.lgamma(_FREEDOM / 2)
        scale -= count / 2 * math.log(_FREEDOM * math.pi) + float(np.log(self._variances).sum()) / 2
        misfit = (_FREEDOM + count) / 2 * math.log1p(self.squares(shifts) / _FREEDOM)
        return self._log_of_places + scale - misfit

    def _in_units(self, amounts: Sequence[float]) -> "np.typing.NDArray[np.float64]":
        pairs = zip(amounts, self._units, strict=True)
        return np.array([max(min(float(amount / unit), 1e100), -1e100) for amount, unit in pairs])


class SharedDigits:
    """`predictions` has the results that their own step leaves widely open, and others narrow."""

    def __init__(self, sensitivity: Sensitivity) -> None:
        self.sensitivity, self.computation = sensitivity, sensitivity.computation
        self._users: defaultdict[Quantity, list[Quantity]] = defaultdict(list)
        uses = Counter(
            it for step in sensitivity.steps.values() if step.reach for it in step.sources
        )
        shared = {source for source, count in uses.items() if count > 1}
        widest_input: dict[Quantity, Quantity] = {}
        for result, step in sensitivity.steps.items():
            if (
                step.reach > step.roughness
                and any(it in shared for it in step.sources)
                and self.is_linear(result)
            ):
                effects = _effects(result, sensitivity)
                for source in effects:
                    self._users[source].append(result)
                if effects and step.reach - step.roughness > _WIDE * self._place(result):
                    widest_input[result] = max(effects, key=lambda it: abs(effects[it]))
        self._tested = {
            result: None
            for result, source in widest_input.items()
            if len(self._users[source]) >= _FEWEST_USERS
        }
        self.predictions: dict[Quantity, Prediction] = {}
        self._set_aside: set[Quantity] = set()
        for group in self._groups():
            self._add_predictions(group)

    def is_linear(self, result: Quantity) -> bool:
        """Whether it is a right result that the linear step about the author's inputs describes."""
        is_wrong = self.sensitivity.findings.is_discrepancy(result)
        if not result.printed or is_wrong or result not in self.sensitivity.steps:
            return False
        step, window = self.sensitivity.steps[result], self.computation.window(result)
        return bool(window.place) and window.holds(step.centre, step.reach)

    def is_narrowed(self, result: Quantity) -> bool:
        """Whether its step is widely open through an input that other results share."""
        step = self.sensitivity.steps[result]
        is_wide = step.reach - step.roughness > _WIDE * self._place(result) > 0
        return is_wide and any(len(self._users.get(it, ())) > 1 for it in step.sources)

    def neighbours(self, results: Sequence[Quantity], wrong: Set[Quantity]) -> list[Quantity]:
        """The other right results that share an input with these, nearest first."""
        sources = {it for result in results for it in self.sensitivity.steps[result].sources}
        found = {it for source in sources for it in self._users.get(source, [])[: 10 * _AT_A_TIME]}
        others = found - {*results, *wrong} - self._set_aside
        return sorted(others, key=lambda it: (abs(it.index - results[0].index), it.index))[
            :_AT_A_TIME
        ]

    def _place(self, result: Quantity) -> float:
        return self.computation.window(result).place

    def _groups(self) -> Iterator[list[Quantity]]:
        """Results that are linked by their inputs. A long column is taken piece by piece."""
        reached: set[Quantity] = set()
        for start in self._tested:
            group = [] if start in reached else [start]
            reached.add(start)
            followed: set[Quantity] = set()
            for member in group:
                for source in set(self.sensitivity.steps[member].sources) - followed:
                    followed.add(source)
                    linked = [it for it in self._users.get(source, ()) if it not in reached]
                    group += linked
                    reached.update(linked)
            group.sort(key=lambda it: it.index)
            count = math.ceil(len(group) / _AT_A_TIME)
            for at in range(count):
                yield group[at * len(group) // count : (at + 1) * len(group) // count]

    def _add_predictions(self, group: list[Quantity]) -> None:
        """The worst misfit is set aside, and the rest are tested again without it."""
        contradicted: dict[Quantity, Prediction] = {}
        while group:
            found = JointModel(group, self.sensitivity).predictions()
            misfits = {it: self._misfit(it, found[it]) for it in group if it in self._tested}
            worst = max(misfits, key=misfits.__getitem__, default=None)
            if worst is None or misfits[worst] <= 1:
                self.predictions |= {it: found[it] for it in group if it in self._tested}
                break
            if not self._may_be_wrong(worst):
                # For once the author took the input as it is printed, or with all its digits.
                self._set_aside.add(worst)
                group.remove(worst)
                continue
            # A wrong number upsets the results that are made from it, perhaps more than its own.
            sources = [
                it
                for it in self.sensitivity.steps[worst].sources
                if it in misfits and self._may_be_wrong(it)
            ]
            for suspect in (*sources, worst):
                rest = self._apart_from(suspect, group)
                contradicted[suspect] = self._predicted(suspect, rest)
                if self._misfit(suspect, contradicted[suspect]) > 1:
                    break
                del contradicted[suspect]
            else:
                contradicted[worst] = found[worst]
            self._set_aside |= set(group).difference(rest)
            group = rest
        for result, prediction in contradicted.items():
            # The first was predicted with the help of results that have since proved wrong.
            better = self._predicted(result, group) if len(contradicted) > 1 else prediction
            best = better if self._misfit(result, better) > 1 else prediction
            self.predictions[result] = best._replace(is_contradicted=True)

    def _apart_from(self, result: Quantity, group: list[Quantity]) -> list[Quantity]:
        steps = self.sensitivity.steps
        return [it for it in group if it is not result and result not in steps[it].sources]

    def _predicted(self, result: Quantity, others: list[Quantity]) -> Prediction:
        return JointModel([*others, result], self.sensitivity).predictions()[result]

    def _misfit(self, result: Quantity, prediction: Prediction) -> float:
        return abs(self.computation.window(result).value - prediction.value) / prediction.leeway

    def _may_be_wrong(self, result: Quantity) -> bool:
        """A result that follows from the print, or is the true value, is never contradicted."""
        findings, step = self.sensitivity.findings, self.sensitivity.steps[result]
        if findings.verdicts[result] is Verdict.AGREES:
            return False
        if findings.bases.get(result) in _WITHOUT_FURTHER_DIGITS:
            return False
        return not self.computation.window(result).holds(step.centre, step.roughness)


def _effects(
    result: Quantity, sensitivity: Sensitivity, known: Quantity | None = None
) -> dict[Quantity, float]:
    """What one standard deviation of each input's unprinted digits does to the result."""
    step = sensitivity.steps[result]
    return {
        source: slope * sensitivity.deviation_of(source, is_known=source is known)
        for source, slope in zip(step.sources, step.slopes, strict=True)
        if slope and not is_taken_as_printed(source)
    }
