"""The round and the known constants near an estimate, each with what it costs to choose it."""

import math
from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from typing import NamedTuple

import numpy as np

from geodoc.formula.differences import Floats
from geodoc.proposals.laws.arrays import as_factor, decimal, evaluate
from geodoc.proposals.laws.library import KNOWN_CONSTANTS

_DIGIT = math.log2(10)
_MOST_DIGITS, _LARGEST_DENOMINATOR = 13, 20
_KNOWN, _ESTIMATED = 8.0, 3.0  # bits
_BEYOND_CHANCE = 20  # how much nearer than need be a round constant lies to the estimate


class Constant(NamedTuple):
    """`text` is that of its magnitude, or of the reciprocal if it `divides`."""

    value: float
    text: str
    bits: float
    divides: bool = False
    is_estimated: bool = False

    def times(self, formula: str) -> str:
        """Its magnitude times a formula.

        >>> Constant(0.5, "2", 0, divides=True).times("x - 1"), Constant(3, "3", 0).times("1 / x")
        ('(x - 1) / 2', '3 / x')
        """
        factor = as_factor(formula)
        if self.text == "1":
            return factor
        if self.divides:
            return f"{factor} / " + (f"({self.text})" if " " in self.text else self.text)
        if formula == "1" or factor.startswith("1 / "):
            return self.text + factor[1:]
        return f"{self.text} * {factor}"


ONE, NOUGHT = Constant(1.0, "1", 0.0), Constant(0.0, "0", 0.0)


def constants_near(estimate: float, margin: float, error: float) -> list[Constant]:
    """Those within `margin` of the estimate, the plainest first.

    One counts as estimated unless it has far fewer digits than the likely `error` allows.

    >>> [it.text for it in constants_near(0.78541, 0.00003, 0.00001)][:2]
    ['pi / 4', '0.7854']
    """
    size = abs(estimate)
    if not max(margin, 1e-30) < size < 1e30 or not math.isfinite(margin):
        return [NOUGHT]
    found: dict[float, Constant] = {}
    near = (*_decimals(size, error), *_fractions(size, error), *_known(size, margin))
    for constant in sorted(near, key=lambda it: it.bits):
        value = math.copysign(constant.value, estimate)
        if abs(value - estimate) <= margin:
            found.setdefault(value, constant._replace(value=value))
    return list(found.values())


def _decimals(size: float, error: float) -> Iterator[Constant]:
    for divides in (False, True):
        number, leeway = (1 / size, error / size**2) if divides else (size, error)
        order = math.floor(math.log10(number))
        for digits in range(1, 5 if divides else _MOST_DIGITS):
            unit, rounded = 10.0 ** (order + 1 - digits), round(number, digits - 1 - order)
            is_estimated = unit < _BEYOND_CHANCE * leeway
            if rounded == 1:
                yield ONE
            elif not divides or (rounded > 1 and not is_estimated):
                is_power_of_ten = math.log10(rounded) % 1 == 0
                bits = 2 + divides + (0 if is_power_of_ten else digits * _DIGIT)
                value = 1 / rounded if divides else rounded
                bits += _ESTIMATED * is_estimated
                yield Constant(value, decimal(rounded), bits, divides, is_estimated)
            if unit < leeway / 5:
                break


def _fractions(size: float, error: float) -> Iterator[Constant]:
    fraction = Fraction(size).limit_denominator(_LARGEST_DENOMINATOR)
    above, below = fraction.as_integer_ratio()
    if 1 < above < 1000 and below > 1 and _BEYOND_CHANCE * error * below**2 < 2:
        yield Constant(above / below, f"{above} / {below}", 2 + math.log2(above * below))


@cache
def _logarithms_of_known() -> Floats:
    return np.log10([evaluate(text, {}) for text in KNOWN_CONSTANTS])


def _known(size: float, margin: float) -> Iterator[Constant]:
    # With few digits, some known constant would always fit.
    for sign in (1, -1) if margin < size / 500 else ():
        shifts = sign * math.log10(size) - _logarithms_of_known()
        for at in np.flatnonzero(abs(shifts - shifts.round()) <= margin / size):
            text, shift = KNOWN_CONSTANTS[at], round(shifts[at])
            if shift and margin > size / 10_000:
                continue
            value = evaluate(text, {}) * 10.0**shift
            if text.replace(".", "").isdigit():
                text = decimal(value)
            elif shift:
                text += f" {'*' if shift > 0 else '/'} {10 ** abs(shift)}"
            yield Constant(value**sign, text, _KNOWN + (sign < 0) + 2 * bool(shift), sign < 0)
