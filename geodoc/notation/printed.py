"""A printed number: the text kept verbatim, and what it means."""

import math
import re
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from geodoc.notation.angles import FIGURES_AND_ARC, angle_pattern
from geodoc.notation.digits import (
    DASH,
    MINUSES,
    Decimals,
    Notation,
    NotationError,
    Ratio,
    Value,
    order_of,
    shifted,
    whole_count,
)
from geodoc.notation.forms import Logarithm, Measure, Power
from geodoc.notation.long_number import FLOAT_DIGITS, MAX_DIGITS, LongNumber, exact_value
from geodoc.notation.reading import Reading, read
from geodoc.notation.surroundings import FOOTNOTE, FROM_WIDE, N_MARK
from geodoc.notation.units import NO_UNIT, TO_SUPERSCRIPT, Unit

_LARGEST_WRITTEN_OUT = 1e150
_COUNTED_BY_A_FLOAT = 1e13  # last places
_DIGITS_OF_A_HUGE_NUMBER = 7
_UNSTATED = Notation()
_PLAIN = re.compile(rf"(?:({DASH}) ?|\+ ?)?([0-9]+)(?:([.,])([0-9]+))?").fullmatch
_PLACES = [1 / 10**places for places in range(FLOAT_DIGITS)]
_ALL_ALIKE = str.maketrans("23456789", "11111111")
_ELIDED = re.compile(
    rf"(?P<star>\*?)\s*(?P<digits>\d[\d\s]*?)(?P<n>{N_MARK})?(?P<note>{FOOTNOTE.pattern})?"
)


class Printed(NamedTuple):
    """A number as printed. `number` and `last_place` are in `unit`.

    An exact fraction's last place is 0. `full` is the text with any left-out leading digits put
    back. A print that floats cannot hold has `LongNumber`s for `number` and `last_place`.
    """

    text: str
    number: float
    last_place: float
    unit: Unit
    notation: Notation
    full: str

    @property
    def value(self) -> float:
        """The number as it enters formulas: in radians, metres, hours, pounds and so on."""
        return self.number * self.unit.factor

    @property
    def reading(self) -> Reading:
        """Its form and surroundings. They are not kept, as a long table would need much room."""
        return read(self.full, self.notation, self.unit.in_floats())

    @property
    def style(self) -> Reading:
        """The reading of a number that differs only in its digits. A long column has few such."""
        if self.notation.base == 60 or not FIGURES_AND_ARC(self.full):
            return self.reading
        try:
            return read(self.full.translate(_ALL_ALIKE), self.notation, self.unit.in_floats())
        except NotationError:  # 5.75 is a decimal under £ s d, but 1.11 is not for certain
            return self.reading

    @property
    def exact(self) -> Fraction:
        """The number in its unit, without any rounding."""
        if isinstance(self.number, LongNumber):
            return self.number.exact
        reading = self.reading
        return reading.exact if reading.number == self.number else exact_value(self.number)

    @property
    def is_long(self) -> bool:
        """Whether its numbers are `LongNumber`s: by its length, or by `in_digits`."""
        return type(self.number) is LongNumber

    @property
    def significant_digits(self) -> int:
        """The digits in its count of last places; of an exact fraction, in its longer term."""
        return self.reading.significant_digits

    @property
    def is_magnitude(self) -> bool:
        """Whether ± leaves the sign open. A printed ± 0 is a plain zero."""
        return "±" in self.full and self.number != 0

    @property
    def has_minus(self) -> bool:
        """Whether it has a minus, or brackets or an S in its place. 9.897 − 10 has none."""
        if self.number > 0 or (self.number < 0 and self.full[0] in MINUSES):
            return self.number < 0
        return self.style.surroundings.is_negative

    @property
    def has_n(self) -> bool:
        """Whether an n marks it as the logarithm of a negative number."""
        return ("n" in self.full or "ₙ" in self.full) and bool(self.reading.surroundings.n)

    def in_digits(self, digits: int) -> "Printed":
        """The same print, for a computation with so many digits."""
        return self._replace(
            number=LongNumber(self.exact, digits),
            last_place=LongNumber(self.reading.form.place, digits),
            unit=self.unit.in_digits(digits),
        )

    def write(
        self, number: float, *, extra_places: int = 0, truncate: bool = False, n: bool | None = None
    ) -> str:
        """`number`, given in this number's unit, in the same notation.

        Places that `number` does not know are left off. `n` sets or drops the mark n.

        >>> parse("119° 11′ 29,0″").write(29.99999)
        '30° 00′ 00,0″'
        >>> parse("—14,6").write(-14.24, extra_places=1)
        '—14,24'
        """
        number = abs(number) if self.is_magnitude else number
        if type(number) is not LongNumber and not self.is_long:
            count = abs(number) / (self.last_place or 1)
            if count > _LARGEST_WRITTEN_OUT:
                return f"{number:.6e}"
            if count < _COUNTED_BY_A_FLOAT / 10.0 ** min(extra_places, 300):
                return _write(self.style, float(number), extra_places, truncate, 0.0, n)
        if not math.isfinite(number):
            return str(number)
        return _write_known_places(self.reading, number, extra_places, truncate, n)

    def in_full(self) -> "Printed":
        """With its left-out leading digits put back."""
        return self._replace(text=self.full)

    def reread(self, text: str) -> "Printed":
        """Another text, read as if it stood in this number's place."""
        notation, unit = self.notation, self.unit.in_floats()
        if "," in self.full and not notation.thousands:
            notation = _with_marks_of(self.full, notation, unit)
        if self.text != self.full and _ELIDED.fullmatch(text):
            other = parse_elided(text, self, notation, unit)
        else:
            other = parse(text, notation, unit)
        if isinstance(self.number, LongNumber) and self.number.digits:
            return other.in_digits(self.number.digits)
        if self.is_long and not other.is_long:
            place = other.reading.form.place
            return other._replace(number=LongNumber(other.exact), last_place=LongNumber(place))
        return other

    def shorten(self, text: str) -> str:
        """`text`, in this number's notation, without the leading digits that the print omits."""
        kept = self.text.lstrip("* ")
        omitted = self.full.removesuffix(kept) if self.text != self.full else ""
        return text.removeprefix(omitted)


def parse(text: str, notation: Notation = _UNSTATED, unit: Unit = NO_UNIT) -> Printed:
    """Read a printed number, or raise `NotationError` with the reason.

    >>> angle = parse("−0° 12′")
    >>> angle.number, angle.unit.name, round(angle.last_place * 60, 12)
    (-0.2, 'deg', 1.0)
    >>> parse("0,500").last_place, parse("£2 7s. 6d.").value
    (0.001, 2.375)
    """
    # Long tables are nearly all plain decimals.
    is_short = len(text) <= FLOAT_DIGITS and notation.base != 60 and len(unit.parts) < 2
    if is_short and (plain := _PLAIN(text)):
        minus, whole, point, decimals = plain.groups("")
        if point in ("", notation.decimal) or point == "." != notation.thousands:
            number = float(f"{minus and '-'}{whole}.{decimals}")
            return Printed(text, number, _PLACES[len(decimals)], unit, notation, text)
    text, unit = text.strip(), unit.in_floats()
    if angle := angle_pattern(text, notation, unit):
        return Printed(text, angle.number(text), angle.last_place, angle.unit, notation, text)
    reading = read(text, notation, unit)
    return Printed(text, reading.number, reading.last_place, reading.unit, notation, text)


def parse_elided(text: str, above: Printed | None, notation: Notation, unit: Unit) -> Printed:
    """Read a cell that may leave out the leading digits of the cell `above` it.

    A star says, as in tables of logarithms, that the leading digits have moved on by one.

    >>> parse_elided("9309", parse("7.9939434"), Notation(), NO_UNIT).full
    '7.9939309'
    """
    short = _ELIDED.fullmatch(text.strip())
    if not short or above is None:
        return parse(text, notation, unit)
    digits, full = re.sub(r"\s", "", short["digits"]), FOOTNOTE.sub("", above.full)
    mantissa = re.match(r".*?[.,·][0-9\s]*[0-9]|.*[0-9]", full.translate(FROM_WIDE))
    places = [digit.start() for digit in re.finditer("[0-9]", mantissa[0] if mantissa else "")]
    if len(digits) >= len(places) or isinstance(above.reading.form, Power):
        return parse(text, notation, unit)
    letters = list(full)
    for place, digit in zip(places[-len(digits) :], digits, strict=True):
        letters[place] = digit
    n = short["n"] if short["n"] and not above.has_n else ""
    whole = parse("".join(letters) + n + (short["note"] or ""), notation, unit)
    if short["star"]:
        carry = whole.reading.form.place * 10 ** len(digits)
        moved = whole.exact + (carry if whole.exact < above.exact else -carry)
        whole = parse(whole.write(LongNumber(moved)), notation, unit)
    return whole._replace(text=text.strip())


@lru_cache(maxsize=256)
def _with_marks_of(text: str, notation: Notation, unit: Unit) -> Notation:
    """The notation, with what a print has shown its comma to be."""
    figures = getattr(read(text, notation, unit).form, "figures", None)
    group = getattr(getattr(figures, "whole", figures), "group", "")
    if group in (",", "."):
        return notation._replace(decimal="," if group == "." else ".", thousands=group)
    if isinstance(figures, Decimals) and "," in figures.point and not notation.decimal:
        return notation._replace(decimal=",")
    return notation


def _write(
    reading: Reading, number: Value, extra: int, truncate: bool, error: Value, n: bool | None
) -> str:
    form, surroundings = reading.form, reading.surroundings
    if isinstance(form, Logarithm):
        return surroundings.around(form.write(number, extra, truncate, error), False, n)
    is_negative = (math.copysign(1, number) if isinstance(number, float) else number) < 0
    figures = form.write(-number if is_negative else number, extra, truncate, error)
    # A zero has a minus only where the print has one.
    if is_negative and not surroundings.is_negative:
        is_negative = figures != form.write(0 * number, extra, truncate, error)
    return surroundings.around(figures, is_negative, n)


def _write_known_places(
    reading: Reading, number: float, extra: int, truncate: bool, n: bool | None
) -> str:
    form, exact, error = reading.form, exact_value(number), _error_of(number)
    if exact and order_of(abs(exact) / (form.place or 1)) + extra >= MAX_DIGITS:
        digits = max(_DIGITS_OF_A_HUGE_NUMBER, reading.significant_digits)
        error = max(error, abs(exact) / 10**digits)
    if isinstance(form, Power):
        return _write(reading, exact, extra, truncate, error, n)
    figures = form.figures
    if isinstance(figures, Ratio):
        place = form.place / 10 ** (extra + 1) if extra > 0 else form.place
        is_known = 2 * error <= (place or 1)
    else:
        # A logarithm needs three places, or its − 10 is not read as a part of it.
        fewest = (0 if isinstance(form, Measure) else 3) - figures.places
        place = form.place / Fraction(figures.base) ** extra
        while 2 * error > place and extra > fewest:
            place, extra = place * figures.base, extra - 1
        is_known = 2 * error <= place
    if is_known:
        return _write(reading, exact, extra, truncate, error, n)
    point = figures.point if figures.point in (",", "·") else "."
    text = _known_digits(abs(exact), error, point, truncate)
    return reading.surroundings.around(text, exact < 0, n)


def _error_of(number: float) -> Fraction:
    """A computed float is good to one digit more than a print that it can judge."""
    if isinstance(number, LongNumber):
        return number.error
    if not number or isinstance(number, int):
        return Fraction(0)
    return Fraction(10) ** (order_of(abs(exact_value(number))) - FLOAT_DIGITS) / 2


def _known_digits(magnitude: Fraction, error: Fraction, point: str, truncate: bool) -> str:
    """As a plain decimal, with a power of ten if not even its units are known."""
    order = -order_of(1 / (2 * error))
    count = whole_count(shifted(magnitude, -order), truncate)
    places = len(str(count)) - 1 if order > 0 else -order
    power = " × 10" + str(order + places).translate(TO_SUPERSCRIPT) if order > 0 else ""
    return Decimals(0, places, point).write(count, places) + power
