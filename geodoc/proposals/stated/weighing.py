"""Whether a printed result follows from an expression, and if not, whether to say so.

A statement that holds is proposed. One that fails is proposed only if it looks like an error of
the book, and not like something that we have misread. The verdict is left to the audit.
"""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from enum import IntEnum
from typing import NamedTuple

from geodoc.notation import (
    Mistake,
    Notation,
    NotationError,
    Printed,
    misreadings,
    mistake_between,
    parse,
    unit_named,
)
from geodoc.notation.window import window_of
from geodoc.proposals.stated.expressions import Expression
from geodoc.proposals.stated.tokens import Kind

_MARKS = {"deg": "1°", "arcmin": "1′", "arcsec": "1″", "gon": "1ᵍ", "%": "0.01"}
_CONSTANTS = {"π": math.pi, **dict.fromkeys("eεϵ", math.e)}
_ERROR_OF_A_CONSTANT = 6e-4  # of 3.14 for π, or 2.72 for e
_TRIGONOMETRIC = re.compile(r"\b(sin|cos|tan|cot|sec|csc)\((\{\d+\})\)")
_MOST_MISREAD_OPERANDS = 12


class Clarity(IntEnum):
    """How plainly the page says that the two sides are equal."""

    UNCLEAR = 0  # part of a side may be missing
    LIKELY = 1  # it rests on a word such as 'is', or on a guess at the layout
    WORDED = 2  # the numbers have units or words, which may hide a conversion
    PLAIN = 3
    ALONE = 4  # bare figures and signs, with nothing beside them


class Fit(NamedTuple):
    """One way to read an expression and its result. An operand of None is a constant."""

    expression: Expression
    operands: tuple[Printed | None, ...]
    result: Printed
    value: float

    @property
    def values(self) -> list[float]:
        tokens = zip(self.operands, self.expression.operands, strict=True)
        return [it.value if it else _CONSTANTS[token.text] for it, token in tokens]

    @property
    def miss(self) -> float:
        return abs(self.value - self.result.value)

    @property
    def share(self) -> float:
        """The miss as a share of the larger side."""
        return self.miss / (max(abs(self.value), abs(self.result.value)) or 1)

    @property
    def places(self) -> float:
        """The miss in units of the result's last place."""
        place = self.result.last_place * self.result.unit.factor
        return self.miss / place if place else math.inf

    @property
    def digits(self) -> int:
        """The result's digits, without the zeros at either end."""
        return len(re.sub(r"\D", "", self.result.text).strip("0")) or 1

    @property
    def is_misprint(self) -> bool:
        """Whether one slip in the digits makes the result, and enough others agree."""
        # Zeros at the end of a whole number agree by chance more easily than other digits.
        zeros = self.result.significant_digits - self.digits
        figures = self.digits + (zeros if self.result.last_place < 1 else min(zeros, 1))
        return figures > 2 and self.mistake in (
            Mistake.ONE_DIGIT,
            Mistake.TRANSPOSED,
            Mistake.CARRY,
        )

    @property
    def mistake(self) -> Mistake | None:
        return mistake_between(self.result, self.result.write(self.value / self.result.unit.factor))

    @property
    def rounded_to(self) -> int:
        """The step that a whole result with zeros at its end may be rounded to; else 0."""
        whole = self.result.exact
        least = 1000 if self.value.is_integer() else 100
        if self.result.last_place != 1 or whole % 10 or abs(whole) < least:
            return 0
        return int(10 ** (len(str(abs(whole))) - max(2, self.digits)))

    @property
    def is_exact(self) -> bool:
        """Whether the value, rounded or truncated at the last place, gives the result."""
        is_too_long = self.result.is_long and self.share < 1e-13  # for floats, not for the audit
        return is_too_long or window_of(self.result).holds(self.value)

    @property
    def holds(self) -> bool:
        step = self.rounded_to * self.result.unit.factor
        is_cut = 0 <= abs(self.value) - abs(self.result.value) == self.miss < step
        return self.is_exact or is_cut or self.miss <= step / 2


def fits_of(
    expression: Expression,
    result: str | Printed,
    notation: Notation,
    unit: str | None = None,
    symbols: Mapping[str, Printed] | None = None,
) -> Iterator[Fit]:
    """Each way to read the two sides, the plainest first. Other `symbols` must be constants."""
    texts = [it.text for it in expression.operands] + [result] * isinstance(result, str)
    for marks in _notations(notation, " ".join(map(str, texts))):
        try:
            printed = parse(result, marks, unit_named(unit)) if isinstance(result, str) else result
            operands = tuple(
                parse(it.text, marks, unit_named(unit))
                if it.kind is Kind.NUMBER
                else (symbols or {}).get(it.text)
                for it in expression.operands
            )
        except NotationError:
            continue
        for template in _meanings(expression.template, operands, printed):
            fit = Fit(expression._replace(template=template), operands, printed, 0.0)
            if (value := fit.expression.value(fit.values)) is not None:
                if "log10" in template and -20 < value < 1 and 5 < printed.value - value < 25:
                    value += 10 * round((printed.value - value) / 10)
                yield fit._replace(value=abs(value) if printed.is_magnitude else value)


def _notations(notation: Notation, texts: str) -> list[Notation]:
    """A book need not prove what its commas mean, nor keep to one meaning."""
    has_points = bool(re.search(r"[.·](?!\d{3}\b)\d|(?<![1-9])[.·]\d", texts))
    if notation.decimal == ",":
        others = (
            [Notation(",", "."), Notation(".", ",")] if re.search(r"[.,]\d{3}\b", texts) else []
        )
    elif re.search(r"\d,\d", texts):
        others = [
            Notation(".", ","),
            *([] if has_points else [Notation(",", "."), Notation(",", "")]),
        ]
    else:
        others = []
    return [notation, *others]


def _meanings(template: str, operands: Sequence[Printed | None], result: Printed) -> Iterator[str]:
    units = {it.unit.name for it in operands if it} - {""}
    if not units and _TRIGONOMETRIC.search(template):
        yield _TRIGONOMETRIC.sub(r"\1(radians(\2))", template)
    yield template
    if "log10" in template:
        yield template.replace("log10", "ln")
        if re.fullmatch(r"log10\(\{0\}\)", template) and result.value < 1:
            yield f"{template} % 1"
    # 12/50 × 100 = 24 %, or 3° × 5 = 15.
    if result.unit.name in _MARKS.keys() - units:
        yield f"({template}) * {_MARKS[result.unit.name]}"
    if not result.unit.name:
        yield from (f"({template}) / {_MARKS[unit]}" for unit in sorted(units & _MARKS.keys()))


def is_error(fit: Fit, clarity: Clarity) -> bool:
    """Whether a fit that does not hold is to be put before the editor."""
    is_rounded_up = fit.result.last_place == 1 and fit.places < 1
    is_near_fraction = not fit.result.last_place and fit.share < 0.02  # 0.101 = 1/10
    if clarity is Clarity.UNCLEAR or is_rounded_up or is_near_fraction or _is_within_rounding(fit):
        return False
    mistake = fit.mistake or _shifted_point(fit)
    if _is_in_hundredths(fit):
        return False
    if clarity >= Clarity.PLAIN:
        is_near = bool(mistake) or fit.share < 0.25 or _has_misread_operand(fit)
        return is_near or clarity is Clarity.ALONE
    if mistake in (Mistake.SIGN, Mistake.DECIMAL_POINT):
        return False
    if fit.is_misprint:
        return True
    if fit.digits < 3:
        return clarity is Clarity.WORDED and bool(mistake) and fit.share < 0.1
    return fit.share < 0.02 or (fit.digits > 3 and _has_misread_operand(fit))


def _is_in_hundredths(fit: Fit) -> bool:
    """Whether a quotient is given per cent, or a product of cents in dollars."""
    is_share = "/" in fit.expression.template and fit._replace(value=fit.value * 100).places < 2
    is_money = math.isclose(fit.result.last_place, 0.01) and fit.value.is_integer()
    return (is_share and 0 < fit.value < 1) or (
        is_money and fit._replace(value=fit.value / 100).holds
    )


def _shifted_point(fit: Fit) -> Mistake | None:
    window = window_of(fit.result)
    is_shifted = any(window.holds(fit.value * 10.0**power) for power in (-3, -2, -1, 1, 2, 3))
    return Mistake.DECIMAL_POINT if is_shifted and fit.digits > 1 else None


def _is_within_rounding(fit: Fit) -> bool:
    """Whether the author may have worked with more digits than he prints."""
    values, room = fit.values, 0.0
    for index, operand in enumerate(fit.operands):
        if operand is None:
            change = values[index] * _ERROR_OF_A_CONSTANT
        elif 0 < operand.last_place < 1 and operand.significant_digits > 2:
            change = operand.last_place * operand.unit.factor / 2
        else:
            continue
        moved = fit.expression.value([it + change * (at == index) for at, it in enumerate(values)])
        room += abs((moved or 0) - (fit.expression.value(values) or 0))
    if fit.miss > room + fit.result.last_place * fit.result.unit.factor / 2:
        return False
    # If the last digits are right, the operands were taken as printed.
    return not (fit.is_misprint and fit.places > 8) or None in fit.operands


def _has_misread_operand(fit: Fit) -> bool:
    """Whether one wrong digit in an operand would give a result too long to fit by chance."""
    if fit.digits < 3 or len(fit.operands) > _MOST_MISREAD_OPERANDS:
        return False
    values, window = fit.values, window_of(fit.result)
    return any(
        window.is_nearest(fit.expression.value([*values[:at], other.value, *values[at + 1 :]]))
        for at, operand in enumerate(fit.operands)
        if operand and len(operand.text) < 20
        for _, other in misreadings(operand, (Mistake.ONE_DIGIT, Mistake.TRANSPOSED))
    )
