"""`x == printed("12,91")`: equal to half a unit of the last printed place."""

import math
import re
import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from numbers import Number, Rational
from typing import Any, TypeAlias

from geodoc.notation import Notation, NotationError, Printed, parse, systems_from, unit_named
from geodoc.notation.long_number import LongNumber
from geodoc.notation.window import FLOAT_ERROR, resolution_of, window_of

Texts: TypeAlias = "str | Iterable[Texts]"
_Parsed: TypeAlias = "Printed | list[_Parsed]"
_MOST_DIFFERENCES = 10
_GUARD_DIGITS = 10
_TENS_ADDED = (0, 10, 20)
_NOTATION_KEY = re.compile(r'notation: \{(\w+): (?:([a-z]+)|("."|[0-9]+))\}')
_UNIT_KEY = re.compile(r"\bunit: ([^,.;(]*[^,.;( ])")


class PrintedComparison:
    """What `printed` returns."""

    # numpy then leaves `array == printed(...)` to this class, and the answer is one bool.
    __array_ufunc__ = None
    __hash__ = None  # type: ignore[assignment]

    def __init__(self, expected: _Parsed, is_logarithm: bool = False) -> None:
        self._expected, self._is_logarithm = expected, is_logarithm

    def __eq__(self, actual: object) -> bool:
        return next(_differences(actual, self._expected, "", self._is_logarithm), None) is None

    def __repr__(self) -> str:
        return f"printed({_texts(self._expected)!r})"

    def differences(self, actual: object) -> list[str]:
        """A line for each number that differs."""
        lines = list(_differences(actual, self._expected, "", self._is_logarithm))
        rest = len(lines) - _MOST_DIFFERENCES
        return lines[:_MOST_DIFFERENCES] + ([f"… and {rest} more"] if rest > 0 else [])


def printed(
    text: Texts,
    *,
    unit: str | None = None,
    decimal: str | None = None,
    thousands: str | None = None,
    base: int | None = None,
    negative: str | None = None,
    units: Mapping[str, Mapping[str, Sequence[Any]]] | None = None,
    logarithm: bool = False,
) -> PrintedComparison:
    """A printed number, or nested lists of them, to compare numbers or arrays with.

    A number is equal to it within half a unit of the last place. With a mark or a `unit` the
    number must be in base units: radians, metres, hours, pounds, or a plain ratio for a
    percentage. An int, a Fraction or a Decimal is compared in all its digits. A float has about
    15; against a longer print only those are compared, with a warning.

    Args:
        text: The number exactly as printed, or a list of such texts.
        unit: Its unit, such as "mm" or "£ s d", unless a mark in the text shows it.
        decimal: The decimal mark: ",", "." or "·".
        thousands: The mark between thousands.
        base: 60 for a number such as "1;59,0,15".
        negative: "brackets" for (1.27), or "trailing" for 1.27-.
        units: Measures of your own, as in a case file.
        logarithm: Whether the print may have 10 or 20 added. A print with the mark n always may,
            and equals the logarithm of a negative number, as `cmath.log10` gives it.

    >>> 12.9099 == printed("12,91"), 12.9099 == printed("12,9100")
    (True, False)
    >>> import math
    >>> math.atan(1 / 2) == printed("26° 34′")
    True
    >>> [0.01679, 0.01814] == printed(["16,8", "18,1"], unit="mm")
    True
    >>> math.log10(0.5) == printed("9.69897", logarithm=True)
    True
    """
    if decimal not in (None, ",", ".", "·") or (decimal and decimal == thousands):
        raise ValueError("decimal must be ',', '.' or '·', and differ from thousands.")
    if base not in (None, 10, 60):
        raise ValueError("base must be 10 or 60.")
    if negative not in (None, "minus", "brackets", "trailing"):
        raise ValueError("negative must be 'minus', 'brackets' or 'trailing'.")
    own = systems_from(units or {})
    signs = None if negative == "minus" else negative
    notation = Notation(decimal, thousands or None, base, signs, own)

    def read(texts: Texts) -> _Parsed:
        if isinstance(texts, str):
            try:
                return parse(texts, notation, unit_named(unit, own))
            except NotationError as error:
                raise ValueError(_with_arguments(str(error))) from None
        if not isinstance(texts, Iterable) or isinstance(texts, bytes):
            raise TypeError(f'A number has no last place. Write it as text: printed("{texts!s}").')
        return [read(member) for member in texts]

    return PrintedComparison(read(text), logarithm)


def _with_arguments(advice: str) -> str:
    """Advice on the keys of a case file, with the arguments of `printed` in their place."""
    advice = _NOTATION_KEY.sub(lambda key: f"{key[1]}=" + (key[3] or f'"{key[2]}"'), advice)
    return _UNIT_KEY.sub(r'unit="\1"', advice)


def _texts(expected: _Parsed) -> Any:
    return expected.text if isinstance(expected, Printed) else [_texts(it) for it in expected]


def _differences(actual: Any, expected: _Parsed, place: str, is_logarithm: bool) -> Iterator[str]:
    actual = actual.tolist() if hasattr(actual, "tolist") else actual
    lead = f"{place}: " if place else ""
    if not isinstance(expected, Printed):
        if not isinstance(actual, list | tuple) or len(actual) != len(expected):
            found = f"{len(actual)}" if isinstance(actual, list | tuple) else repr(actual)
            yield f"{lead}{len(expected)} entries are printed, but there is {found}"
            return
        for at, (one, other) in enumerate(zip(actual, expected, strict=True)):
            yield from _differences(one, other, f"{place}[{at}]", is_logarithm)
        return
    is_logarithm = is_logarithm or expected.has_n
    compare = _difference_of_logarithm if is_logarithm else _difference
    is_refused = isinstance(actual, bool if is_logarithm else bool | complex)
    if is_refused or not isinstance(actual, Number):
        yield f"{lead}{actual!r} is not one number, as {expected.text} is"
    elif problem := compare(actual, expected):
        yield lead + problem


def _difference_of_logarithm(actual: Any, expected: Printed) -> str:
    """Each negative factor adds half a turn to the imaginary part of a complex logarithm."""
    half_turns = float(actual.imag) * math.log(10) / math.pi
    if not math.isfinite(half_turns) or abs(half_turns - round(half_turns)) > 1e-9:
        return f"{actual!r} is not the common logarithm of a real number"
    is_of_negative = round(half_turns) % 2 == 1
    if expected.has_n and not is_of_negative:
        return f"{expected.text} is the logarithm of a negative number. Compare it with cmath.log10"
    if is_of_negative and not expected.has_n:
        return f"the number is negative, but its logarithm {expected.text} has no n"
    value = actual.real
    if expected.number < 0:  # as 9.69897 − 10 is
        return _difference(value, expected)
    tens = min(_TENS_ADDED, key=lambda tens: abs(float(value) + tens - float(expected.number)))
    return _difference((Fraction(value) if _is_finite_decimal(value) else value) + tens, expected)


def _is_finite_decimal(number: Any) -> bool:
    return isinstance(number, Decimal) and number.is_finite()


def _with_all_digits(number: Any) -> float:
    """An int, a Fraction or a Decimal as a long number; any other kind of number as a float."""
    if isinstance(number, Rational) or _is_finite_decimal(number):
        return LongNumber(Fraction(number))
    return number if isinstance(number, LongNumber) else float(number)


def _difference(actual: Any, expected: Printed) -> str:
    value, uncertainty = _with_all_digits(actual), 0.0
    if expected.is_long and math.isfinite(value):
        expected = expected.in_digits(expected.significant_digits + _GUARD_DIGITS)
        uncertainty = (
            LongNumber(value.error) if type(value) is LongNumber else FLOAT_ERROR * abs(value)
        )
        if uncertainty > resolution_of(expected):
            warnings.warn(
                f"Only the leading digits of {expected.text} can be compared with {value!r}. "
                "To compare all, pass an int, a Fraction or a Decimal.",
                stacklevel=4,
            )
    window, unit = window_of(expected, uncertainty), expected.unit
    value = abs(value) if expected.is_magnitude else value
    if window.is_nearest(value):
        return ""
    if not math.isfinite(value):
        return f"{value} is not {expected.text}"
    written = expected.write(value / unit.factor)
    text = f"{value:.12g} would be printed as {written}, not {expected.text}"
    if window.place:
        text += f": off by {abs(value - window.value) / window.place:.3g} in the last place"
    if unit.factor != 1 and window.is_nearest(value * unit.factor):
        return f"{text}. It fits as a number of {unit.name}; convert it to base units"
    return f"{text}. The print may be truncated" if window.holds(value) else text
