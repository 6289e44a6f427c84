"""Decides where an error most likely lies: in the result that disagrees, or in a number before it.

As in error localisation (Fellegi and Holt 1976), the fewest and likeliest errors are sought. Each
input of a disagreeing step is tried with each reading that one mistake would have turned into its
print. A reading is weighed by what it does to all the steps that take that input: it gains by each
disagreement that it mends, and loses by each right result that it breaks.
"""

import math
from collections.abc import Iterator, Mapping, Set
from functools import lru_cache
from typing import NamedTuple

from geodoc.audit.likelihood import (
    Variant,
    chance_if_right,
)
from geodoc.audit.other_readings import OtherReadings, changes_truth
from geodoc.audit.results import Kind
from geodoc.audit.shared_digits import DEVIATIONS, JointModel, SharedDigits
from geodoc.audit.steps import is_argument_in_step, is_taken_as_printed
from geodoc.case.model import Quantity, Role
from geodoc.notation import Mistake, NotationError, Printed

DECISIVE = 0.95
"""The share of all the evidence at which a number is named alone."""
MOST_INPUTS = 400

_MOST_READINGS, _FEW_INPUTS = 30, 8
_BROKEN, _IMPOSSIBLE = 1e-5, 1e-12
_MOST_WITNESSES = 3
_A_LITTLE, _OFF_ALREADY = 3, 0.002  # last places, and the chance of each
_SECANT_STEPS = 8
_FAR_OFF = (Mistake.SIGN, Mistake.DECIMAL_POINT)


class Candidate(NamedTuple):
    """One number that may be at fault, with its likeliest reading and its share of the evidence.

    `reading` is None for the disagreeing result itself. `mends` are the disagreements that go.
    """

    quantity: Quantity
    share: float
    reading: Printed | None
    mends: tuple[Quantity, ...]
    mistake: Mistake | None = None


def with_shares(weights: Mapping[Candidate, float]) -> list[Candidate]:
    """Likeliest first, each with its share of all the weight."""
    total = sum(weights.values()) or 1.0
    found = [it._replace(share=weight / total) for it, weight in weights.items()]
    return sorted(found, key=lambda it: -it.share)


class Locator(OtherReadings):
    """Weighs other readings in one examination of a case. It changes nothing there."""

    def __init__(self, shared: SharedDigits) -> None:
        super().__init__(shared)
        self._models = lru_cache(maxsize=64)(JointModel)

    def candidates(self, result: Quantity, disagreeing: Set[Quantity]) -> list[Candidate]:
        """Likeliest first. `disagreeing` are all the results that are still to be explained."""
        best = {result: Candidate(result, 0.0, None, (result,))}
        scores: dict[Quantity, list[float]] = {result: [0.0]}
        inputs = self.work.step(result).inputs if result in self.sensitivity.steps else []
        for source in inputs if len(inputs) <= MOST_INPUTS else ():
            for variant in self._readings_that_fit(source, result, disagreeing):
                gain, mends = self.gain(source, variant.value, disagreeing)
                score = gain + math.log(self.chance_of_misprint(source, variant))
                if result in mends:
                    if score > max(scores.setdefault(source, []), default=-math.inf):
                        best[source] = Candidate(
                            source, 0.0, variant.reading, mends, variant.mistake
                        )
                    scores[source].append(score)
        top = max(map(max, scores.values()))
        return with_shares(
            {best[it]: sum(math.exp(score - top) for score in them) for it, them in scores.items()}
        )

    def gain(
        self, source: Quantity, value: float, disagreeing: Set[Quantity]
    ) -> tuple[float, tuple[Quantity, ...]]:
        """If the author had `value`: the ln of how much likelier all prints get; what is mended."""
        users = self.users(source)
        together = self._linked(source, value, users, disagreeing)
        gain, mends = self._gain_together(source, value, together, disagreeing)
        if source in self.sensitivity.steps and source not in together:
            own = self._own_chances(source)
            chance = self._chance(source, own, self.findings.kind_of(source))
            gain += math.log((self._chance_of_value(source, value) or _IMPOSSIBLE) / chance)
            mends += [source] if source in disagreeing else []
        for user in filter(lambda it: it not in together, users):
            before, after = self._expected(user), self._moved(user, source, value)
            if after and abs(after[0].centre - before.centre) <= self._window(user).place / 100:
                continue
            is_wrong = self.findings.is_discrepancy(user)
            if is_wrong and user not in disagreeing and not self._has_erratum(user):
                continue  # Another error accounts for it, so it is no evidence for this one.
            is_mended = user in disagreeing and any(self._fits(user, it) for it in after)
            mends += [user] if is_mended else []
            if self._has_erratum(user):
                # The editor has settled this print. What counts is whether his reading still fits.
                fits = any(self._fits(user, it) for it in after)
                gain += math.log(_BROKEN) * ((user not in disagreeing) - fits)
            else:
                chance = max((self._chance(user, it) for it in after), default=_IMPOSSIBLE)
                gain += math.log(chance / self._chance(user, before, self.findings.kind_of(user)))
        for mended in filter(lambda it: it is not source, mends):
            gain += self._loss_by_witnesses(mended, source, users)
        return gain, tuple(mends)

    def _loss_by_witnesses(
        self, mended: Quantity, source: Quantity, users: list[Quantity]
    ) -> float:
        """Later results that had another value for `mended` speak against its print being right."""
        value, loss = self.computation.window(mended).value, 0.0
        is_misprint = self.findings.kind_of(mended) is Kind.MISPRINT
        for witness in self.findings.bypassed_by[mended][:_MOST_WITNESSES] if is_misprint else ():
            if witness not in users and self.shared.is_linear(witness):
                before, shifts = self._expected(witness), self._shifts(witness, mended, value)
                after = (before.moved(it, with_true=changes_truth(source)) for it in shifts)
                chance = max((self._chance(witness, it) for it in after), default=_IMPOSSIBLE)
                loss += min(math.log(chance / self._chance(witness, before)), 0)
        return loss

    def authors_value(self, misprint: Quantity, disagreeing: Set[Quantity]) -> Candidate | None:
        """Where its step leaves the right value open: the reading that later results single out."""
        scored = []
        for variant in self.variants(misprint):
            if self.could_be(misprint, variant.value):
                gain, mends = self.gain(misprint, variant.value, disagreeing)
                score = gain + math.log(self.chance_of_misprint(misprint, variant))
                scored.append(
                    (score, Candidate(misprint, 1.0, variant.reading, mends, variant.mistake))
                )
        scored.sort(key=lambda it: it[0], reverse=True)
        weights = [math.exp(min(score, 500)) for score, _ in scored]
        # Any other value would be a misprint of no pattern, which is rarer than this.
        is_single = weights and weights[0] > max(DECISIVE * sum(weights), 1 - DECISIVE)
        return scored[0][1] if is_single else None

    def could_be(self, result: Quantity, value: float) -> bool:
        """Whether correct work could have given `value` for it."""
        return self._chance_of_value(result, value) > 0

    def _chance_of_value(self, result: Quantity, value: float) -> float:
        window, expected = self.computation.window(result), self._own_chances(result)
        chance = chance_if_right(window, expected, value - window.value)
        if chance or result not in self.findings.roots:
            return chance
        # Its inputs may be a mixture of right and wrong, which the linear step does not show.
        is_possible = any(
            window.low <= high + window.value - value and low + window.value - value <= window.high
            for low, high in self.work.possible_results(result)
        )
        if is_possible:
            return chance_if_right(window, expected, expected.high - window.value)
        # The number that was misprinted may have been a little off already.
        is_near = abs(value - expected.centre) <= expected.reach + _A_LITTLE * window.place
        return _OFF_ALREADY if is_near and self.findings.is_discrepancy(result) else 0.0

    def _linked(
        self, source: Quantity, value: float, users: list[Quantity], disagreeing: Set[Quantity]
    ) -> tuple[Quantity, ...]:
        """A result and its users, where shared digits make them say more together than singly."""
        own, shared = self.sensitivity.steps.get(source), self.shared
        if own is None or source.about.adopted:
            return ()
        is_in_reach = abs(value - own.centre) <= own.reach + self.computation.window(source).place
        rows = [
            it
            for it in ([source, *users] if is_in_reach else users)
            if (shared.is_linear(it) or it in disagreeing)
            and (it is source or not it.about.erratum)
            if self.computation.window(it).place
        ]
        return tuple(rows) if any(map(shared.is_narrowed, rows)) else ()

    def _gain_together(
        self, source: Quantity, value: float, rows: tuple[Quantity, ...], disagreeing: Set[Quantity]
    ) -> tuple[float, list[Quantity]]:
        if not rows:
            return 0.0, []
        wrong = [it for it in rows if it in disagreeing or self.findings.is_discrepancy(it)]
        others = tuple(self.shared.neighbours(rows, disagreeing))
        before = self._models((*(it for it in rows if it not in wrong), *others), self.sensitivity)
        after = self._models((*rows, *others), self.sensitivity, source)
        shifts = {
            it: next(iter(self._shifts(it, source, value)), math.inf)
            for it in rows
            if it is not source
        }
        shifts[source] = self.computation.window(source).value - value
        gain = after.log_chance(shifts) - before.log_chance({})
        for error in wrong:
            gain -= math.log(
                self._chance(error, self._expected(error), self.findings.kind_of(error))
            )
        fit = after.squares(shifts) - before.squares({}) <= DEVIATIONS**2 * max(len(wrong), 1)
        return gain, [it for it in wrong if fit and it in disagreeing]

    def likeliest_reading(self, result: Quantity) -> Printed | None:
        """For a result that its neighbours contradict: the one mistake that would explain it."""
        expected = self._expected(result)
        fitting = [it for it in self.variants(result) if expected.low <= it.value <= expected.high]
        fitting.sort(key=lambda it: abs(it.value - expected.centre))
        best = max(fitting, key=lambda it: self.chance_of_misprint(result, it), default=None)
        return best and best.reading

    def worth_trying(self, source: Quantity, result: Quantity, target: float) -> Iterator[Variant]:
        """The misreadings of an input; in a long or slow step, those that its slope points to."""
        step = self.work.step(result)
        if result not in self.sensitivity.steps:
            return
        if len(step.inputs) <= _FEW_INPUTS and not step.is_costly:
            yield from self.variants(source)
            return
        start, slope = self._start_and_slope(source, result)
        expected = self._expected(result)
        misfit = target - expected.centre
        leeway = abs(misfit) / 2 + 2 * expected.reach + 2 * self.computation.window(result).place
        if not slope or self.is_held_by_another(
            source, result, max(abs(misfit) - leeway, 0) / abs(slope)
        ):
            return
        for variant in self.variants(source):
            is_near = abs(slope * (variant.value - start) - misfit) <= leeway
            if is_near or (variant.mistake in _FAR_OFF and not step.is_costly):
                yield variant

    def _readings_that_fit(
        self, source: Quantity, result: Quantity, disagreeing: Set[Quantity]
    ) -> list[Variant]:
        """The readings of `source` that bring `result` within reach of its print, best first."""
        if source.printed is None or (source.about.erratum and source.role is Role.GIVEN):
            return []
        if source.row == result.row and is_argument_in_step(source):
            return []
        own = self.sensitivity.steps.get(source)
        is_pinned = own and own.reach < self.computation.window(source).place / 2
        if is_pinned and source not in self.findings.roots and not source.about.adopted:
            return []  # Its own step leaves no room for another number.
        target = self._window(result).value
        variants = list(self.worth_trying(source, result, target))
        # A misprint that follows no pattern shows only if it explains several results.
        if sum(it in disagreeing for it in self.users(source)) > 1:
            solved = self._solved(source, result, target)
            if solved and all(it.value != solved.value for it in variants):
                variants.append(solved)
        if not is_taken_as_printed(source):
            # A further digit is no misprint of a result: the author may have had it anyway.
            window = self.computation.window(source)
            variants = [it for it in variants if not window.holds(it.value)]
        if source in self.sensitivity.steps and not source.about.adopted:
            variants = [it for it in variants if self.could_be(source, it.value)]
        found = []
        for variant in variants:
            after = self._moved(result, source, variant.value)
            if fitting := [it for it in after if self._fits(result, it)]:
                found.append((min(abs(it.centre - target) for it in fitting), variant))
        return [variant for _, variant in sorted(found, key=lambda it: it[0])[:_MOST_READINGS]]

    def _solved(self, source: Quantity, result: Quantity, target: float) -> Variant | None:
        """The value that `source` must have had for `result` to be right, by the secant rule."""
        start, slope = self._start_and_slope(source, result)
        misfit = target - self._expected(result).centre
        value, shift = start, 0.0
        for _ in range(_SECANT_STEPS):
            step = (misfit - shift) / slope if slope else 0.0
            shifts = self._shifts(result, source, value + step) if step else []
            if not shifts or shifts[0] == shift:
                break
            value, slope, shift = value + step, (shifts[0] - shift) / step, shifts[0]
        if value == start:
            return None
        printed = self.computation.printed(source)
        try:
            text = self.computation.write(source, value)
            reading = printed.in_full().reread(text)
        except NotationError:
            return None
        return Variant(self.computation.value_of(reading), None, reading)
