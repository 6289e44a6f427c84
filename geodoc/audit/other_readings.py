"""Works out what the steps should give if one of their inputs is read otherwise."""

import math
from functools import lru_cache

from geodoc.audit.likelihood import (
    Expected,
    Variant,
    chance_if_right,
    chance_of_misprint,
    chance_of_print,
)
from geodoc.audit.results import Kind, Verdict
from geodoc.audit.shared_digits import SharedDigits
from geodoc.audit.steps import is_repeat
from geodoc.case.model import Quantity, Role
from geodoc.notation import Mistake, Printed, misreadings, mistake_between
from geodoc.notation.misreadings import has_overflowing_part
from geodoc.notation.window import Window

_MOST_USERS = 40
_PLAINLY_RIGHT = 1e-2
_EDITOR_IS_RIGHT = 0.9
_DOUBTED = 20  # how much likelier a number with a `doubt` is to be wrong
_OVERFLOWING = 50  # how much likelier a number with 75 seconds is to be a misprint


class OtherReadings:
    """`variants` gives the other readings of a number, and `users` the results that take it."""

    def __init__(self, shared: SharedDigits) -> None:
        self.shared, self.predictions = shared, shared.predictions
        self.sensitivity = sensitivity = shared.sensitivity
        self.work, steps = sensitivity.work, sensitivity.steps
        self.computation, self.findings = sensitivity.computation, sensitivity.findings
        self.users = lru_cache(maxsize=1024)(self._find_users)
        self.variants = lru_cache(maxsize=1024)(self._find_variants)
        self._expected = lru_cache(maxsize=1024)(self._find_expected)
        self._is_plain_sum = lru_cache(maxsize=4096)(sensitivity.is_plain_sum)
        self._slopes = lru_cache(maxsize=64)(
            lambda it: dict(zip(steps[it].sources, steps[it].slopes, strict=True))
        )
        self._excused = lru_cache(maxsize=1024)(self._find_excused)
        self._authors_inputs = lru_cache(maxsize=256)(
            lambda result: sensitivity.authors_inputs(self.work.step(result))
        )

    def survives(self, user: Quantity, source: Quantity, value: float) -> bool:
        """Whether a result is still right if the author had `value` for one of its inputs."""
        window = self.computation.window(user)
        return any(
            window.holds(it.true) or (window.low <= it.high and it.low <= window.high)
            for it in self._moved(user, source, value)
        )

    def breaks_any(self, source: Quantity, value: float) -> bool:
        """Whether a right result would be wrong if the author had `value` for `source`."""
        is_wrong = self.findings.is_discrepancy
        return not all(
            is_wrong(it) or self.survives(it, source, value) for it in self.users(source)
        )

    def is_held_by_another(self, source: Quantity, result: Quantity, shift: float) -> bool:
        """Whether a right sum besides `result` would fail if `source` were so far off.

        In a table that adds up both ways, this clears most cells without trying their readings.
        """
        for user in self.computation.users.get(source, ())[:_MOST_USERS]:
            step = self.sensitivity.steps.get(user)
            is_right = self.findings.verdicts.get(user) is Verdict.AGREES
            if step and is_right and user is not result and self._is_plain_sum(user):
                window = self.computation.window(user)
                if shift > abs(window.value - step.centre) + step.reach + window.place:
                    return True
        return False

    def misfit(self, user: Quantity, source: Quantity, value: float) -> float:
        """How far a result then lies from its step, where 1 is as far as correct work strays."""
        window = self._window(user)
        stray = self.sensitivity.steps[user].reach + window.place + window.slack
        distances = (abs(window.value - it.centre) for it in self._moved(user, source, value))
        return float(min((it / stray for it in distances), default=math.inf))

    def chance_of_misprint(self, source: Quantity, variant: Variant) -> float:
        window, printed = self.computation.window(source), self.computation.printed(source)
        erratum = source.about.erratum
        if erratum and erratum.reading and erratum.reading.number == variant.reading.number:
            return _EDITOR_IS_RIGHT
        size = float(min(abs(variant.value - window.value) / (window.place or 1), 1e100))
        chance = chance_of_misprint(variant.mistake, printed.significant_digits, size)
        chance *= _DOUBTED if source.about.doubt else 1
        return chance * _OVERFLOWING if has_overflowing_part(printed) else chance

    def _find_users(self, source: Quantity) -> list[Quantity]:
        """The results whose steps take it: the discrepancies among the nearest, then the others."""
        reached, found = [source], {}
        for quantity in reached:
            for user in self.computation.users.get(quantity, ())[: 10 * _MOST_USERS]:
                if user.role is Role.HELPER and user not in found:
                    reached.append(user)
                found[user] = user.role is Role.RESULT and user in self.sensitivity.steps
            if len(found) > 10 * _MOST_USERS:
                break
        users = [user for user, is_result in found.items() if is_result]
        users.sort(key=lambda it: (not self.findings.is_discrepancy(it), it.index))
        return users[:_MOST_USERS]

    def _find_variants(self, quantity: Quantity) -> list[Variant]:
        value_of, printed = self.computation.value_of, self.computation.printed(quantity)
        found = _misreadings(printed) if printed.is_long else _remembered_misreadings(printed)
        variants = (Variant(value_of(reading), mistake, reading) for mistake, reading in found)
        return sorted(variants, key=lambda it: it.value)

    def _from_step(self, quantity: Quantity) -> Expected:
        step, truncates = self.sensitivity.steps[quantity], self.findings.author_truncates
        if (prediction := self.predictions.get(quantity)) and prediction.is_contradicted:
            value, leeway = prediction.value, prediction.leeway
            return Expected(value, value - leeway, value + leeway, 0.0, None, truncates)
        true = self.computation.from_givens(quantity)
        return Expected(step.centre, step.low, step.high, step.reach, true, truncates)

    def _find_excused(self, quantity: Quantity) -> float:
        """How far from its linear step a habit, or a mixture of right and wrong inputs, puts it."""
        window, expected = self.computation.window(quantity), self._from_step(quantity)
        prediction = self.predictions.get(quantity)
        is_wrong = prediction and prediction.is_contradicted
        if is_wrong or self.findings.is_discrepancy(quantity):
            return 0.0
        is_in_range = chance_if_right(window, expected._replace(reach=0.0))
        return 0.0 if is_in_range else window.value - expected.centre

    def _find_expected(self, quantity: Quantity) -> Expected:
        """For a result that is right, the way in which it is right."""
        return self._from_step(quantity).moved(self._excused(quantity), with_true=False)

    def _own_chances(self, quantity: Quantity) -> Expected:
        """A habit or a mixture can give many prints, so it is no likely way to just this one."""
        expected = self._from_step(quantity)
        return expected._replace(reach=max(expected.reach, abs(self._excused(quantity))))

    def _shifts(self, user: Quantity, source: Quantity, value: float) -> list[float]:
        """How `value` moves a result, with its misprinted inputs repaired, and as they stand."""
        step, known = self.work.step(user), self._authors_inputs(user)
        ways = [{**known, source: value}, {source: value}][: 1 + bool(known.keys() - {source})]
        centre = self.sensitivity.steps[user].centre
        return [result - centre for way in ways if (result := step.result(way)) is not None]

    def _moved(self, user: Quantity, source: Quantity, value: float) -> list[Expected]:
        expected, shifts = self._expected(user), self._shifts(user, source, value)
        if excused := self._excused(user):
            # With another input, it may need that excuse no longer.
            shifts += [it - excused for it in shifts]
        if source in self._authors_inputs(user):
            expected = expected.narrowed(self.sensitivity.openness_from(source, user))
        moved = [expected.moved(shift, with_true=changes_truth(source)) for shift in shifts]
        tolerance = self.work.tolerance(user)
        return [it.grown_from(expected.centre, tolerance) for it in moved] if tolerance else moved

    def _start_and_slope(self, source: Quantity, result: Quantity) -> tuple[float, float]:
        known, centre = self._authors_inputs(result), self.sensitivity.steps[result].centre
        if source in self._slopes(result) and self._is_plain_sum(result):
            slope = self._slopes(result)[source]
        else:
            slope, _ = self.sensitivity.slope(self.work.step(result), source, known, centre)
        return known.get(source, self.computation.as_printed[source.index]), slope

    def _has_erratum(self, result: Quantity) -> bool:
        return (
            bool(result.about.erratum) and self.findings.verdicts[result] is not Verdict.INHERITED
        )

    def _window(self, result: Quantity) -> Window:
        """What its step must give: the print, or the reading of the editor's erratum."""
        erratum = result.about.erratum
        if erratum and erratum.reading and self._has_erratum(result):
            return self.computation.window_for(erratum.reading)
        return self.computation.window(result)

    def _fits(self, result: Quantity, expected: Expected) -> bool:
        window = self._window(result)
        is_in_range = window.low <= expected.high and expected.low <= window.high
        return (
            is_in_range
            or window.holds(expected.centre, expected.reach)
            or window.holds(expected.true)
        )

    def _chance(self, result: Quantity, expected: Expected, kind: Kind = Kind.UNDECIDED) -> float:
        """Of its print, by correct work or by an error of this kind."""
        window = self.computation.window(result)
        if (chance := chance_if_right(window, expected)) > _PLAINLY_RIGHT:
            return chance
        digits = self.computation.printed(result).significant_digits
        return chance_of_print(
            window, expected, self.variants(result), digits, kind, is_copy=is_repeat(result)
        )


def changes_truth(source: Quantity) -> bool:
    """Whether the values from the givens alone depend on its print."""
    return source.role is not Role.RESULT or source.about.adopted


def _misreadings(printed: Printed) -> tuple[tuple[Mistake, Printed], ...]:
    return tuple(_in_own_places(printed, *it) for it in misreadings(printed))


# Each pass over a case asks for much the same, and so does the audit after each edit.
_remembered_misreadings = lru_cache(maxsize=512)(_misreadings)


def _in_own_places(printed: Printed, mistake: Mistake, reading: Printed) -> tuple[Mistake, Printed]:
    """−0.10 for −1.0 would be a moved point, but the author's −0.1 is two transposed digits."""
    if mistake is Mistake.DECIMAL_POINT:
        plain = printed.in_full().reread(printed.write(reading.number))
        if plain.number == reading.number and (other := mistake_between(printed, plain.full)):
            return (other if other is Mistake.TRANSPOSED else mistake), plain
    return mistake, reading
