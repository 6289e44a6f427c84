"""The results that a printed number can stand for."""

from typing import NamedTuple

from geodoc.notation.printed import Printed

_EXACT = 1e-9


def slack_of(value: float, place: float) -> float:
    """Room for binary floating point, so that a tie stays a tie."""
    return 1e-7 * place + 4e-15 * abs(value) if place else _EXACT * abs(value) + _EXACT**1.5


class Window(NamedTuple):
    """A printed value and its last place, in radians or metres.

    Results from `low` to `high` give it when they are rounded or truncated.
    """

    value: float
    place: float
    low: float
    high: float

    def holds(self, result: object, tolerance: float = 0.0) -> bool:
        """Whether `result`, rounded or truncated, gives the print."""
        return isinstance(result, float) and self.low - tolerance <= result <= self.high + tolerance

    def is_nearest(self, result: object) -> bool:
        """Whether `result` is within half a unit of the last place."""
        reach = self.place / 2 + slack_of(self.value, self.place)
        return isinstance(result, float) and abs(result - self.value) <= reach


def window_of(printed: Printed) -> Window:
    value, place = printed.value, printed.last_place * printed.unit.factor
    slack = slack_of(value, place)
    rounded = place / 2 + slack
    truncated = max(place - slack, rounded)
    below = truncated if printed.has_minus or not value else rounded
    above = rounded if printed.has_minus and value else truncated
    return Window(value, place, value - below, value + above)
