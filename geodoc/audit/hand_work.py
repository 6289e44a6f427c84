"""What correct hand work could have made of a step.

The author used each input as printed, or with further digits of the result that he had for it.
Those digits are not free: they follow from his own earlier steps, which are traced back here.
"""

from collections.abc import Iterator, Mapping, Sequence
from enum import Enum, auto
from functools import lru_cache

from geodoc.audit.precision import tolerance_of
from geodoc.audit.results import Verdict
from geodoc.audit.spread import (
    EVERYWHERE,
    Interval,
    Spread,
    clipped,
    cut_short,
    image,
    points,
    union,
    widened,
)
from geodoc.audit.tracks import AuthorsStep, Tracks, is_exact
from geodoc.case.model import Quantity, Role
from geodoc.notation.window import Window, window_of

MOST_MIXED_INPUTS = 32
"""Beyond this many inputs, as in a long column's sum, the author is taken to treat all alike."""

_STEPS_TRACED_BACK = 8
_SPLITS, _COSTLY_SPLITS = 24, 6
_ACCURACY = 0.01


class Use(Enum):
    """Which of an input's possible values a step may have taken."""

    CLEAN = auto()
    """One that no error has touched: a wrong number counts as repaired."""
    REPAIRED = auto()
    """For a discrepancy, the result that the author had, with any errors from further up."""
    AS_PRINTED = auto()
    """The print, right or wrong, or digits that go with it."""
    ANY = auto()


class HandWork:
    """Answers for one case. `verdicts` grows as the audit goes down the case's order."""

    def __init__(self, tracks: Tracks, verdicts: Mapping[Quantity, Verdict]) -> None:
        self.tracks, self.verdicts = tracks, verdicts
        self.tainted: set[Quantity] = set()
        self.step = lru_cache(maxsize=256)(lambda quantity: AuthorsStep(quantity, tracks))
        self.tolerance = lru_cache(maxsize=4096)(self._tolerance)
        self._options = lru_cache(maxsize=4096)(self._find_options)
        self._kept: dict[tuple[Quantity, Use], Spread] = {}
        self._repairs: dict[tuple[Quantity, Use, bool], Spread] = {}

    def explains(
        self, quantity: Quantity, use: Use, other_uses: Mapping[Quantity, Use] | None = None
    ) -> bool:
        """Whether the step can give the print, if its inputs are taken as `use` says."""
        bounds = self._bounds(quantity)
        # The first pass lets inputs have any digits; that is cheap, and rules out most errors.
        return all(
            self._results(quantity, use, other_uses or {}, depth, bounds)
            for depth in (0, _STEPS_TRACED_BACK)
        )

    def note_discrepancy(self, quantity: Quantity) -> None:
        """Work out its repairs now, so that a long run of discrepancies needs no recursion."""
        for use in (Use.CLEAN, Use.ANY):
            if quantity in self.tracks.users:
                self._repair(quantity, use, 0)

    def room(self, quantity: Quantity) -> Spread:
        """What correct work could have given for a discrepancy."""
        return self._repair(quantity, Use.ANY, 0)

    def _tolerance(self, quantity: Quantity) -> float:
        return tolerance_of(self.step(quantity)) if quantity.about.precision else 0.0

    def _bounds(self, quantity: Quantity) -> Interval:
        window, tolerance = _window(quantity), self.tolerance(quantity)
        return window.low - tolerance, window.high + tolerance

    def _results(
        self,
        quantity: Quantity,
        use: Use,
        other_uses: Mapping[Quantity, Use],
        depth: int,
        bounds: Interval,
    ) -> Spread:
        step = self.step(quantity)
        free = [it for it in step.inputs if it.printed and not is_exact(it)]
        backgrounds: Sequence[dict[Quantity, float]] = [{}]
        if len(free) > MOST_MIXED_INPUTS:
            wrong = [it for it in free if self.is_wrong(it)]
            apart = dict.fromkeys(wrong if len(wrong) <= MOST_MIXED_INPUTS else other_uses)
            backgrounds = list(self._alike([it for it in free if it not in apart], use))
            free = list(apart)
        spreads = [self._options(it, other_uses.get(it, use), depth) for it in free]
        accuracy = _ACCURACY * _window(quantity).place + self.tolerance(quantity) / 10
        splits = _COSTLY_SPLITS if step.is_costly or len(backgrounds) > 1 else _SPLITS
        found: list[Interval] = []
        for background in backgrounds:
            found += image(step.as_function(free, background), spreads, bounds, accuracy, splits)
        return union(found)

    def is_wrong(self, quantity: Quantity) -> bool:
        return self.verdicts[quantity].is_wrong

    def _find_options(self, quantity: Quantity, use: Use, depth: int) -> Spread:
        """The numbers that the author may have taken for one input."""
        verdict, window = self.verdicts[quantity], _window(quantity)
        unknown_digits = union([(window.low, window.high)])
        if verdict is Verdict.UNVERIFIABLE:
            return unknown_digits
        if verdict is Verdict.DISCREPANCY:
            if use is Use.AS_PRINTED:
                return unknown_digits
            repair = self._repair(quantity, Use.CLEAN if use is Use.CLEAN else Use.ANY, depth)
            return union(repair + unknown_digits) if use is Use.ANY else repair
        right: Spread = ()
        if verdict is Verdict.INHERITED and use is not Use.AS_PRINTED:
            right = cut_short(points(self.tracks.exact(quantity)), window.place, from_digit=0)
            if use is Use.CLEAN:
                return right
        is_clean = use is Use.CLEAN or quantity not in self.tainted
        kept = self._kept_digits(quantity, Use.CLEAN if is_clean else Use.ANY, depth)
        return union(right + kept + points(window.value))

    def _kept_digits(self, quantity: Quantity, use: Use, depth: int) -> Spread:
        """The unrounded results that the author may have had for a rightly printed step."""
        window, bounds = _window(quantity), self._bounds(quantity)
        if depth and (quantity, use) not in self._kept:
            results = self._results(quantity, use, {}, depth - 1, bounds)
            results += clipped(points(self.tracks.exact(quantity)), bounds)
            rough = widened(results, self.tolerance(quantity))
            results += clipped(rough, (window.low, window.high))
            self._kept[quantity, use] = cut_short(union(results), window.place, from_digit=1)
        if depth:
            return self._kept[quantity, use]
        # A last kept digit that is rounded or truncated can lie just outside the window.
        return widened((bounds,), window.place / 10)

    def _repair(self, quantity: Quantity, use: Use, depth: int) -> Spread:
        """What the author had, if only the print of a discrepancy is wrong."""
        key = (quantity, use, depth > 0)
        if key not in self._repairs:
            results = self._results(quantity, use, {}, max(depth - 1, 0), EVERYWHERE)
            results = union(results + points(self.tracks.exact(quantity)))
            results = widened(results, self.tolerance(quantity))
            self._repairs[key] = cut_short(results, _window(quantity).place, from_digit=0)
        return self._repairs[key]

    def _alike(self, inputs: list[Quantity], use: Use) -> Iterator[dict[Quantity, float]]:
        """Many inputs, all taken the same way: as printed, unrounded, or with guard digits."""
        tracks = self.tracks
        wrong = {it for it in inputs if self.is_wrong(it)}
        places = {it: _window(it).place for it in inputs if it.role is Role.RESULT}
        exact = {it: tracks.computed[it.index] for it in places}
        own = {
            it: result if isinstance(result := tracks.stepwise[it.index], float) else exact[it]
            for it in places
        }
        for results in [exact] if own == exact else [exact, own]:
            repaired = exact if use is Use.CLEAN else results
            for digits, is_truncated in _WAYS_TO_SHORTEN:
                taken = {
                    it: _shortened(
                        (repaired if it in wrong else results)[it], place, digits, is_truncated
                    )
                    for it, place in places.items()
                    if digits != 0 or it in wrong
                }
                if digits != 0 or not is_truncated or wrong:
                    yield taken
                if wrong and use is not Use.CLEAN:
                    yield {it: value for it, value in taken.items() if it not in wrong}


_WAYS_TO_SHORTEN = ((None, False), *((digits, cut) for digits in range(3) for cut in (False, True)))


def _shortened(value: float, place: float, digits: int | None, is_truncated: bool) -> float:
    if digits is None or not place or abs(value) > place * 1e15:
        return value
    grid = place / 10.0**digits
    count = int(abs(value) / grid + (1e-7 if is_truncated else 0.5000001))
    return count * grid if value >= 0 else -count * grid


def _window(quantity: Quantity) -> Window:
    assert quantity.printed is not None
    return window_of(quantity.printed)
