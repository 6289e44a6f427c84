"""Formulas for the editor to consider. They may rest on a wrong guess, so they judge nothing.

An equation's symbols may have other values than the latest, and a number may recur by chance.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import islice, product
from typing import NamedTuple

from geodoc.notation import Printed
from geodoc.notation.window import window_of
from geodoc.proposals.stated.expressions import CONSTANTS, Expression, literal
from geodoc.proposals.stated.weighing import Fit, fits_of
from geodoc.scan import Number

_LATEST = 3  # so many values of a symbol are tried, and so many equations for it
_MOST_BINDINGS = 100
_NEAR = 0.25  # a formula that misses by a greater share has the wrong values
_REACH = 300  # values between a number and its repetition


class Equation(NamedTuple):
    """An expression with symbols, and the symbol or the number that it is said to equal."""

    expression: Expression
    symbol: str
    result: Number | None


class _Known(NamedTuple):
    name: str
    printed: Printed
    position: int


class Suggester:
    """Is told a source's values in their order, and suggests formulas from the earlier ones."""

    def __init__(self, equations: Sequence[Equation]) -> None:
        self._for_symbol: dict[str, list[Expression]] = defaultdict(list)
        self._for_number: dict[object, list[Expression]] = defaultdict(list)
        for expression, symbol, result in equations:
            self._for_symbol[symbol].append(expression)
            if result:
                self._for_number[result.span or result.box].append(expression)
        self._values: dict[str, list[_Known]] = defaultdict(list)
        self._by_size: dict[tuple[float, str], _Known] = {}
        self._count = 0

    def suggest(self, name: str, number: Number, printed: Printed) -> str:
        """A note with a formula for this value, or an empty text."""
        symbol = number.label if number.is_symbol else ""
        own = self._for_number.get(number.span or number.box, [])
        general = self._for_symbol[symbol][:_MOST_BINDINGS] if symbol else []
        digits = len(re.sub(r"\D", "", printed.text).strip("0"))
        fitting = (
            f"Suggested formula: {formula}. It is an equation of the text, and gives this number."
            for expression in (*own, *(general if digits > 1 else ()))
            for formula, fit in self._bound(expression, printed)
            if window_of(printed).holds(fit.value, printed.last_place * printed.unit.factor / 2)
        )
        latest = (
            f"Suggested formula: {formula}. It is the equation before it, with the latest values "
            f"of its symbols, but gives {printed.write(fit.value / printed.unit.factor)}."
            for expression in own
            for formula, fit in self._bound(expression, printed)
            if fit.share < _NEAR
        )
        note = next(fitting, "") or self._repeated(printed, digits) or next(latest, "")
        self._count += 1
        known = _Known(name, printed, self._count)
        self._values[symbol].append(known)
        first = self._by_size.get(size := (abs(printed.number), printed.unit.dimension))
        self._by_size[size] = first._replace(position=self._count) if first and note else known
        return note

    def _repeated(self, printed: Printed, digits: int) -> str:
        first = self._by_size.get((abs(printed.number), printed.unit.dimension))
        if not first or digits < 3 or self._count - first.position > _REACH:
            return ""
        if first.printed.unit != printed.unit:
            return ""
        sign = "-" * (first.printed.number != printed.number)
        return f"Suggested formula: {sign}{first.name}. It has the same figures."

    def _bound(self, expression: Expression, result: Printed) -> Iterator[tuple[str, Fit]]:
        """The formula and its value for each choice of values, the latest first."""
        symbols = [it for it in expression.symbols if self._values[it] or it not in CONSTANTS]
        choices = [self._values[symbol][: -_LATEST - 1 : -1] for symbol in symbols]
        for chosen in islice(product(*choices), _MOST_BINDINGS):
            bound = dict(zip(symbols, chosen, strict=True))
            prints = {symbol: known.printed for symbol, known in bound.items()}
            for fit in islice(fits_of(expression, result, result.notation, symbols=prints), 1):
                texts = [
                    bound[token.text].name
                    if token.text in bound
                    else literal(operand)
                    if operand
                    else CONSTANTS[token.text]
                    for token, operand in zip(expression.operands, fit.operands, strict=True)
                ]
                yield fit.expression.filled(texts), fit
