"""The forms that figures take. Each writes other magnitudes in its likeness.

A `Measure` is the common one: figures, with a unit's mark or in several parts. A `Power` and a
`Logarithm` are read here, and a `Measure` in parts.py.
"""

import re
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from geodoc.notation.digit_reading import read_decimals
from geodoc.notation.digits import (
    DASH,
    POINT,
    RAISED,
    Decimals,
    Figures,
    Notation,
    NotationError,
    Ratio,
    Sexagesimals,
    Value,
    order_of,
    shifted,
    whole_count,
)
from geodoc.notation.long_number import MAX_DIGITS
from geodoc.notation.units import FROM_SUPERSCRIPT, TO_SUPERSCRIPT

BAR = "[\u0304\u0305]"
EXPONENT = rf"(?:{RAISED}|\^(?:\+|{DASH})?[0-9]+)"
E_EXPONENT = "[eE][+-]?[0-9]{1,4}"
TIMES = "[×x*·⋅]"
_BARRED = re.compile(rf"(?P<whole>(?:[0-9](?P<bar>{BAR}))+)(?P<rest>{POINT}[0-9\s]+)")
_OFFSET = re.compile(
    rf"(?P<figures>[0-9]+{POINT}[0-9]{{2}}(?:\s?[0-9])+)(?P<minus>\s*{DASH}\s*)(?P<offset>[1-9]0?)"
)
_POWER = re.compile(rf"(?P<base>[1-9][0-9]?)(?P<exponent>{EXPONENT})")
_SCALE = re.compile(rf"(?<=\S)\s*{TIMES}\s*10(?P<ten>{EXPONENT})$|(?<=[0-9.,]){E_EXPONENT}$")


class Head(NamedTuple):
    """A part before the last one: `size` of the last part make one of it.

    One that the print leaves out `is_optional`, and is written only if it is not zero.
    """

    size: int
    figures: Decimals
    after: str
    before: str = ""
    is_optional: bool = False


class Measure(NamedTuple):
    """A mark in front, the leading parts if any, the last figures, and what follows them.

    `per_unit` of the last part make one of the number's unit.
    """

    figures: Figures
    heads: tuple[Head, ...] = ()
    per_unit: int | Fraction = 1
    exponent: int = 0
    lead: str = ""
    tail: str = ""

    @property
    def exact(self) -> Fraction:
        count, steps = self.figures.ratio
        for head in self.heads:
            count += head.figures.units * head.size * steps
        return self._in_unit(count, steps)

    @property
    def place(self) -> Fraction:
        is_exact = isinstance(self.figures, Ratio) and not self.figures.is_rounded
        return self._in_unit(0 if is_exact else 1, self.figures.ratio[1])

    def _in_unit(self, count: int, steps: int) -> Fraction:
        top, bottom = count * self.per_unit.denominator, steps * self.per_unit.numerator
        scale: int = 10 ** abs(self.exponent)
        return Fraction(top * scale, bottom) if self.exponent > 0 else Fraction(top, bottom * scale)

    @property
    def parts(self) -> list[tuple[int, int]]:
        """The whole count and the size, in last parts, of each printed part or place in base 60."""
        if isinstance(self.figures, Sexagesimals):
            digits = self.figures.digits
            return [(digit, 60 ** (len(digits) - at)) for at, digit in enumerate(digits, 1)]
        count, steps = self.figures.ratio
        heads = [(head.figures.units, head.size) for head in self.heads if not head.is_optional]
        return [*heads, (count // steps, 1)]

    @property
    def is_regular(self) -> bool:
        """Whether no part is large enough to make one of the part before it."""
        return all(count * size < high for (_, high), (count, size) in pairwise(self.parts))

    def write(self, magnitude: Value, extra_places: int, truncate: bool, error: Value) -> str:
        magnitude = shifted(magnitude * self.per_unit, -self.exponent)
        figures = self.figures
        if isinstance(figures, Ratio) and not figures.is_rounded:
            return self.lead + figures.write_nearest(magnitude, error * self.per_unit) + self.tail
        if isinstance(figures, Ratio) and extra_places > 0:
            figures = Decimals(0, figures.places + len(str(figures.denominator)), figures.point)
        if isinstance(figures, Ratio):
            steps = figures.denominator_for(magnitude)
        else:
            places = max(0, figures.places + extra_places)
            steps = figures.base**places
        # Round first and split afterwards, so that 59.96″ carries and never shows as 60″.
        rest = whole_count(magnitude * steps, truncate)
        text = self.lead
        for head in self.heads:
            part, rest = divmod(rest, head.size * steps)
            if part or not head.is_optional:
                text += head.before + head.figures.write(part, 0) + head.after
        if isinstance(figures, Ratio):
            return text + figures.write(Fraction(rest, steps)) + self.tail
        return text + figures.write(rest, places) + self.tail


class Power(NamedTuple):
    """A bare power such as 10⁵: one significant digit, or exact with another base."""

    base: int
    exponent: int
    raised: bool
    point: str

    @property
    def exact(self) -> Fraction:
        return Fraction(self.base) ** self.exponent

    @property
    def place(self) -> Fraction:
        return self.exact if self.base == 10 else Fraction(0)

    def write(self, magnitude: Value, extra_places: int, truncate: bool, error: Value) -> str:
        if not magnitude:
            return "0"
        exact, own, places = Fraction(magnitude), self.exact, max(0, extra_places)
        if self.base != 10:
            # A float is never so close that the last digit of a power would show.
            length = 0 if isinstance(magnitude, float) else len(str(max(own.as_integer_ratio())))
            last_digit = own / 10**length
            if abs(exact - own) - last_digit / 10**9 <= error < last_digit:
                return self._power(self.base, self.exponent)
            places += max(3, length)
        order = order_of(exact)
        if error:
            places = max(0, min(places, order + order_of(1 / (2 * Fraction(error)))))
        count = str(whole_count(shifted(exact, places - order), truncate=False))
        digits = count[: places + 1] if self.base == 10 else count.rstrip("0")
        figures = digits[0] + (digits[1:] and self.point + digits[1:])
        if not (exponent := order + len(count) - places - 1):
            return figures
        return ("" if figures == "1" else figures + " × ") + self._power(10, exponent)

    def _power(self, base: int, exponent: int) -> str:
        return str(base) + (
            str(exponent).translate(TO_SUPERSCRIPT) if self.raised else f"^{exponent}"
        )


class Logarithm(NamedTuple):
    """A negative logarithm with a positive mantissa: 9.897 − 10, 0.897 − 1 or 1̄.897.

    It has no sign in front, so it writes negative numbers itself.
    """

    figures: Decimals
    offset: int
    minus: str = ""
    bar: str = ""

    @property
    def exact(self) -> Fraction:
        return Fraction(*self.figures.ratio) - self.offset

    @property
    def place(self) -> Fraction:
        return Fraction(1, 10**self.figures.places)

    def write(self, number: Value, extra_places: int, truncate: bool, error: Value) -> str:
        places = max(1, self.figures.places + extra_places)
        one = 10**places
        count = whole_count(number * one, truncate)
        if self.minus and self.offset % 10 == 0:
            offset = max(self.offset, -10 * (count // (10 * one)))
        else:
            offset = max(0, -(count // one))
        text = self.figures.write(count + offset * one, places)
        if not offset:
            return text
        if self.bar:
            return "".join(digit + self.bar for digit in str(offset)) + text[1:]
        return f"{text}{self.minus}{offset}"


Form = Measure | Power | Logarithm


def read_logarithm(text: str, notation: Notation) -> Logarithm | None:
    if match := _BARRED.fullmatch(text):
        figures = read_decimals("0" + match["rest"], notation, may_group=False)
        return Logarithm(figures, int(re.sub(BAR, "", match["whole"])), bar=match["bar"])
    if match := _OFFSET.fullmatch(text):
        figures = read_decimals(match["figures"], notation, may_group=False)
        offset = int(match["offset"])
        if offset % 10 == 0 or figures.units < 10**figures.places:
            return Logarithm(figures, offset, match["minus"])
    return None


def read_power(text: str, notation: Notation) -> Power | None:
    if not (match := _POWER.fullmatch(text)):
        return None
    if not (exponent := _exponent(match["exponent"])):
        raise NotationError("it ends in a raised zero. For degrees write °")
    return Power(int(match["base"]), exponent, "^" not in text, notation.point)


def split_scale(text: str) -> tuple[str, str, int]:
    """The figures, the power of ten after them, and its exponent."""
    if not (scale := _SCALE.search(text)):
        return text, "", 0
    return text[: scale.start()], scale[0], _exponent(scale["ten"] or scale[0])


def _exponent(text: str) -> int:
    exponent = int(re.sub(DASH, "-", text.lstrip("^eE").translate(FROM_SUPERSCRIPT)))
    if abs(exponent) > MAX_DIGITS:
        raise NotationError(f"its exponent is beyond the range of ±{MAX_DIGITS:,}")
    return exponent
