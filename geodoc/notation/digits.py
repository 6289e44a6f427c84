"""One unsigned run of figures, and how it is written in one style.

`Decimals` and `Sexagesimals` count units of their last place. A `Ratio` is a fraction.
"""

import math
import re
import unicodedata
from fractions import Fraction
from typing import NamedTuple

from geodoc.notation.systems import System

MINUSES = "-−–—‐‑‒"
_SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉"
FROM_SUBSCRIPT = str.maketrans(_SUBSCRIPTS, "0123456789")
_TO_SUBSCRIPT = str.maketrans("0123456789", _SUBSCRIPTS)
VULGAR = {
    glyph: Fraction(unicodedata.numeric(glyph)).limit_denominator(10)
    for glyph in "½⅓⅔¼¾⅕⅖⅗⅘⅙⅚⅐⅛⅜⅝⅞⅑⅒"
}
_RAISE = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_GLYPHS = {value: glyph for glyph, value in VULGAR.items()}

# The pieces of patterns that reading and finding share.
DASH = f"[{re.escape(MINUSES)}]"
GLYPH = f"[{''.join(VULGAR)}]"
POINT = "[.,·]"
RAISED = "[⁻⁺]?[⁰¹²³⁴-⁹]+"
SET_FRACTION = "[⁰¹²³⁴-⁹]+[/⁄][₀-₉]+"
MARK = rf"[^\s\d.,·⋅∙:;/⁄„()\[\]+±*^×\u0304\u0305⁰¹²³⁴-⁻₀-₉{DASH[1:-1]}{GLYPH[1:-1]}]+"
"""A word or sign beside figures, whether or not a system knows it."""

_PLACES_FOR_A_FRACTION = 4
_FINEST_COMMON_FRACTION = 8
_HAIR = Fraction(1, 10**9)  # of a last place: so near a tie is a tie

Value = float | Fraction
"""What is written: a float where it holds all the digits asked for, or else a fraction."""


class NotationError(ValueError):
    """A text is not a number, or not one for certain."""


class Notation(NamedTuple):
    """What the case states of a print's numbers.

    `base` is 10, as when it is not stated, or 60. `negative` is "brackets" for (1.27) or
    "trailing" for 1.27-. `systems` are the case's own, from `systems_from`.
    """

    decimal: str | None = None
    thousands: str | None = None
    base: int | None = None
    negative: str | None = None
    systems: tuple[System, ...] = ()

    @property
    def point(self) -> str:
        """The decimal mark for a number that shows none of its own."""
        return self.decimal or ("," if self.thousands == "." else ".")


def whole_count(quotient: Value, truncate: bool) -> int:
    """Round half up, or truncate, without losing a tie to binary floating point."""
    if isinstance(quotient, float):
        nudge = min(1e-9 + abs(quotient) * 1e-15, 1e-3)
        return math.floor(quotient + nudge + (0 if truncate else 0.5))
    return math.floor(quotient + _HAIR + Fraction(0 if truncate else 1, 2))


def shifted(value: Value, places: int) -> Value:
    """`value` times 10 to the power `places`."""
    scale: int = 10 ** abs(places)
    return value * scale if places >= 0 else value / scale


def order_of(value: Fraction) -> int:
    """The power of ten of the first digit of a positive number."""
    order = math.floor(math.log10(value.numerator) - math.log10(value.denominator))
    return order + (shifted(value, -order) >= 10) - (shifted(value, -order) < 1)


class Decimals(NamedTuple):
    """The style of a decimal number. `point` may hold a mark too, as in 48′.6."""

    units: int
    places: int
    point: str
    width: int = 1
    group: str = ""
    guard_digits: int = 0
    gaps: tuple[tuple[int, str], ...] = ()
    after_whole: str = ""  # what is left of the point when no decimals follow
    dash: str = ""  # for nothing, as in 120,– or 2/-

    @property
    def base(self) -> int:
        return 10

    @property
    def ratio(self) -> tuple[int, int]:
        """The count of last places, and how many of them make one."""
        return self.units, 10**self.places

    def write(self, count: int, places: int) -> str:
        """`count` units of decimal place `places`."""
        whole, rest = divmod(count, 10**places)
        if self.dash and not count and not self.places:
            return self.dash
        left = f"{whole:,}".replace(",", self.group) if whole or self.width or not places else ""
        left = left.zfill(self.width)
        if not places:
            return left + self.after_whole
        if self.dash and self.places and not rest:
            return left + self.point + self.dash
        right = str(rest).zfill(places)
        plain = self.places - self.guard_digits if self.guard_digits else places
        right = right[:plain] + right[plain:].translate(_TO_SUBSCRIPT)
        for position, gap in reversed(self.gaps):
            if position < places:
                right = right[:position] + gap + right[position:]
        return left + self.point + right


class Sexagesimals(NamedTuple):
    """The style of a number in base 60, such as 1,2;30. In 365;15 the whole part is decimal."""

    digits: tuple[int, ...]
    places: int
    point: str = ";"
    comma: str = ","
    width: int = 1

    @property
    def base(self) -> int:
        return 60

    @property
    def ratio(self) -> tuple[int, int]:
        count = sum(digit * 60**at for at, digit in enumerate(reversed(self.digits)))
        return count, 60**self.places

    def write(self, count: int, places: int) -> str:
        """`count` units of sexagesimal place `places`."""
        is_decimal = self.digits[0] >= 60 and len(self.digits) == self.places + 1
        digits: list[str] = []
        while len(digits) < places or (count >= 60 and not is_decimal):
            count, digit = divmod(count, 60)
            digits.insert(0, str(digit).zfill(self.width))
        digits.insert(0, str(count))
        whole, rest = digits[: len(digits) - places], digits[len(digits) - places :]
        return self.comma.join(whole) + (self.point + self.comma.join(rest) if rest else "")


class Ratio(NamedTuple):
    """The style of a fraction. `whole` is that of the whole number, where one may stand before it.

    A mixed number `is_rounded` to its denominator. A bare fraction is exact. In 8.03½, `value` and
    the fraction count hundredths.
    """

    value: Fraction
    denominator: int
    point: str
    bar: str = "/"
    whole: Decimals | None = None
    gap: str = ""
    vulgar: bool = False
    is_rounded: bool = False
    is_set: bool = False  # in raised and lowered digits

    @property
    def places(self) -> int:
        """The decimals before the fraction."""
        return self.whole.places if self.whole else 0

    @property
    def ratio(self) -> tuple[int, int]:
        return int(self.value * self.denominator), self.denominator * 10**self.places

    def denominator_for(self, magnitude: Value) -> int:
        """The print's own, or a half or quarter of it that gives `magnitude` exactly."""
        scale: int = 10**self.places
        for finer in (2 * self.denominator, 4 * self.denominator):
            count = magnitude * finer * scale + _HAIR / 2
            if finer <= _FINEST_COMMON_FRACTION and count % 1 < _HAIR:
                return finer * scale
        return self.denominator * scale

    def write(self, exact: Fraction) -> str:
        """A fraction, over the print's denominator if it can be."""
        exact *= 10**self.places
        if exact.denominator == 1 and exact != self.value:
            return self.whole.write(int(exact), self.places) if self.whole else str(exact)
        count, rest = divmod(exact, 1) if self.whole else (0, exact)
        has_whole = self.whole and (count or self.whole.width or self.places)
        whole = self.whole.write(count, self.places) if self.whole and has_whole else ""
        if self.vulgar and rest in _GLYPHS:
            return (whole and whole + self.gap) + _GLYPHS[rest]
        bottom = rest.denominator if self.denominator % rest.denominator else self.denominator
        if self.is_set:
            top, below = str(rest * bottom).translate(_RAISE), str(bottom).translate(_TO_SUBSCRIPT)
            return (whole and whole + self.gap) + top + self.bar + below
        return (whole and whole + (self.gap or " ")) + f"{rest * bottom}{self.bar}{bottom}"

    def write_nearest(self, magnitude: Value, error: Value) -> str:
        """`magnitude` as a fraction, or in decimals if it is no simple fraction."""
        exact = Fraction(magnitude).limit_denominator(max(1000, self.denominator))
        places = _PLACES_FOR_A_FRACTION
        if isinstance(magnitude, float):
            is_simple = abs(exact - magnitude) <= 1e-10 * magnitude
        else:
            # Some fraction with this denominator lies about so near to any number.
            chance = Fraction(1, exact.denominator**2)
            is_simple = abs(exact - magnitude) - chance * _HAIR <= error < chance / 1000
            places = max(places, 2 * len(str(self.denominator)))
        if is_simple:
            return self.write(exact)
        if error:
            places = max(0, min(places, order_of(1 / (2 * Fraction(error)))))
        count = whole_count(shifted(magnitude, places), truncate=False)
        return Decimals(0, places, self.point).write(count, places)


Figures = Decimals | Sexagesimals | Ratio
