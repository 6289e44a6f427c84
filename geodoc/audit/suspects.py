"""Givens for which one misreading repairs a discrepancy and breaks nothing that is right."""

import heapq
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from geodoc.audit.judge import Judge
from geodoc.audit.results import Cause, Suspect, Verdict
from geodoc.audit.tracks import AuthorsStep, as_result
from geodoc.case.model import Quantity, Role
from geodoc.notation import Mistake, Printed, misreadings
from geodoc.notation.window import Window, window_of

MOST_SUSPECTS = 8
MOST_GIVENS = 400
MOST_SEARCHES = 2_000
_VALUES_FOLLOWED = 400
_FEW_GIVENS = 8
_ORDER_OF_MISTAKES = list(Mistake)


class Suspects:
    """Only a step's own givens are tried: one further up reaches it through a printed number."""

    def __init__(self, judge: Judge, *, author_truncates: bool) -> None:
        self.judge, self.tracks, self.author_truncates = judge, judge.tracks, author_truncates
        self._searches = 0
        self._misreadings = lru_cache(maxsize=MOST_GIVENS)(lambda it: list(misreadings(it)))

    def of(self, quantity: Quantity) -> tuple[Suspect, ...]:
        """Best first: most values repaired, then the mistake least likely to fit by chance."""
        step = self.judge.work.step(quantity)
        givens = [it for it in step.inputs if it.role is Role.GIVEN and not it.about.erratum]
        self._searches += 1
        if len(givens) > MOST_GIVENS or self._searches > MOST_SEARCHES:
            return ()
        assert quantity.printed is not None
        window, tolerance = window_of(quantity.printed), self.judge.work.tolerance(quantity)
        ranked = []
        for given in givens:
            is_slow = step.is_costly or len(givens) > _FEW_GIVENS
            for mistake, other in self._worth_trying(step, given, window, screen=is_slow):
                result = step.result({given: other.value})
                if result is None or not self._gives(window, result, tolerance):
                    continue
                if repairs := self._follow(given, other.value, quantity):
                    rank = (
                        -len(repairs),
                        _ORDER_OF_MISTAKES.index(mistake),
                        abs(result - window.value),
                    )
                    ranked.append((rank, Suspect(given.id, other.full, Cause(mistake), repairs)))
        ranked.sort(key=lambda entry: entry[0])
        return tuple(suspect for _, suspect in ranked[:MOST_SUSPECTS])

    def _gives(self, window: Window, result: object, tolerance: float) -> bool:
        if self.author_truncates or tolerance:
            return window.holds(result, tolerance)
        return window.is_nearest(result)

    def _worth_trying(
        self, step: AuthorsStep, given: Quantity, window: Window, *, screen: bool
    ) -> Iterator[tuple[Mistake, Printed]]:
        """All misreadings; if the step is slow, those that its slope points to."""
        printed = given.printed
        if printed is None:
            return
        if not screen:
            yield from self._misreadings(printed)
            return
        nudge = window_of(printed).place or 1.0
        here, there = step.result({}), step.result({given: printed.value + nudge})
        if here is None or there is None or here == there:
            return
        needed = (window.value - here) / (there - here) * nudge
        leeway = abs(needed) / 2 + abs(window.place / (there - here)) * nudge
        for mistake, other in self._misreadings(printed):
            is_near = abs(other.value - printed.value - needed) <= leeway
            if is_near or (mistake in (Mistake.SIGN, Mistake.DECIMAL_POINT) and not step.is_costly):
                yield mistake, other

    def _follow(self, given: Quantity, value: float, target: Quantity) -> tuple[str, ...]:
        """The discrepancies that another reading of `given` repairs; none if it breaks a value."""
        tracks = self.tracks
        computed: dict[Quantity, Any] = {given: value}
        seen: dict[Quantity, Any] = {given: value}
        repairs: list[str] = []
        for quantity in self._downstream(given):
            assert quantity.formula is not None
            exact = [computed.get(it, tracks.computed[it.index]) for it in quantity.inputs]
            computed[quantity] = quantity.formula.evaluate(exact)
            stepwise = tracks.stepwise.get(quantity.index)
            if not seen.keys().isdisjoint(quantity.inputs):
                inputs = [seen.get(it, tracks.seen[it.index]) for it in quantity.inputs]
                is_same = all(one is other for one, other in zip(exact, inputs, strict=True))
                stepwise = computed[quantity] if is_same else quantity.formula.evaluate(inputs)
                if quantity.role is Role.HELPER:
                    seen[quantity] = stepwise
            if quantity.printed is None:
                continue
            computed[quantity] = as_result(quantity, computed[quantity])
            results = (computed[quantity], as_result(quantity, stepwise))
            if quantity.about.adopted:
                del computed[quantity]
            if self.judge.verdicts[quantity] is Verdict.DISCREPANCY:
                window, tolerance = window_of(quantity.printed), self.judge.work.tolerance(quantity)
                if any(self._gives(window, result, tolerance) for result in results):
                    repairs.append(quantity.id)
            elif self._is_broken(quantity, *results):
                return ()
        return tuple(dict.fromkeys([*repairs, target.id]))

    def _is_broken(self, quantity: Quantity, computed: object, stepwise: object) -> bool:
        assert quantity.printed is not None
        verdict, window = self.judge.verdicts[quantity], window_of(quantity.printed)
        if verdict is Verdict.UNVERIFIABLE:
            return False
        tolerance = self.judge.work.tolerance(quantity)
        if any(self._gives(window, result, tolerance) for result in (computed, stepwise)):
            return False
        # A value that rests on kept digits fits neither; it is broken only if its step moves.
        before = self.tracks.stepwise[quantity.index]
        if (
            verdict is Verdict.AGREES
            or not isinstance(stepwise, float)
            or not isinstance(before, float)
        ):
            return True
        return abs(stepwise - before) > window.place / 10

    def _downstream(self, given: Quantity) -> Iterator[Quantity]:
        """What depends on `given`, nearest first in the case's order."""
        order, users = self.tracks.case.order, self.tracks.users
        queue = sorted({user.index for user in users[given][:_VALUES_FOLLOWED]})
        queued = set(queue)
        for _ in range(_VALUES_FOLLOWED):
            if not queue:
                return
            quantity = order[heapq.heappop(queue)]
            yield quantity
            for user in users.get(quantity, ())[:_VALUES_FOLLOWED]:
                if user.index not in queued:
                    queued.add(user.index)
                    heapq.heappush(queue, user.index)
