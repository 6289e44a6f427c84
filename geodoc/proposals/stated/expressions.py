"""A printed expression, such as 2 sin² α or aa/g, as a formula."""

import ast
import math
import re
from collections.abc import Collection, Mapping, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from geodoc.formula import (
    Formula,
    FormulaError,
    Functions,
    compile_formula,
    parse_formula,
    strict_arithmetic,
)
from geodoc.notation import Notation, NotationError, Printed, parse
from geodoc.notation.units import FROM_SUPERSCRIPT
from geodoc.proposals.stated.tokens import Kind, Token, tokens_in

MAX_TOKENS = 140
MAX_DEPTH = 20
CONSTANTS = {"π": "pi", **dict.fromkeys("eεϵ", "exp(1)")}
"""What these symbols mean unless the text gives them a value."""
_INVERSES = {"sin": "asin", "cos": "acos", "tan": "atan"}


class Expression(NamedTuple):
    """A formula with a place, {0}, {1} and so on, for each of its numbers and symbols."""

    template: str
    operands: tuple[Token, ...]

    @property
    def symbols(self) -> tuple[str, ...]:
        """As they are printed, each once."""
        return tuple(dict.fromkeys(it.text for it in self.operands if it.kind is Kind.SYMBOL))

    def formula(self, names: Mapping[str, str]) -> str | None:
        """The formula with these names for its symbols; None if a symbol or number is unknown.

        >>> read_expression("2aa/g sin² α").formula({"a": "x", "g": "g", "α": "alpha"})
        '2 * x * x / (g * sin(alpha)^2)'
        >>> read_expression("1 − ε^(−x)").formula({"x": "t"})
        '1 - exp(-t)'
        """
        texts = [
            names.get(it.text) or CONSTANTS.get(it.text) if it.kind is Kind.SYMBOL else _literal(it)
            for it in self.operands
        ]
        return self.filled([text or "" for text in texts]) if all(texts) else None

    def filled(self, texts: Sequence[str]) -> str:
        """The formula with a text in the place of each operand."""
        formula = self.template.format(*texts)
        return re.sub(r"exp\(1\)\^(?:\(([^()]*)\)|([\w.]+)(?![\w.(\[]))", r"exp(\1\2)", formula)

    def value(self, operands: Sequence[float]) -> float | None:
        """None if it cannot be computed."""
        formula = _compiled(self.template)
        with strict_arithmetic():
            result = formula and formula.evaluate(operands)
        return float(result) if isinstance(result, float) and math.isfinite(result) else None


@cache
def _functions() -> Functions:
    return Functions()


@lru_cache(maxsize=1024)
def _compiled(template: str) -> Formula | None:
    text = re.sub(r"\{(\d+)\}", r"x\1", template)
    try:
        tree = parse_formula(text)
        names = (node for node in ast.walk(tree) if isinstance(node, ast.Name))
        slots: dict[ast.expr, int] = {
            node: int(node.id[1:]) for node in names if re.fullmatch(r"x\d+", node.id)
        }
        return compile_formula(text, tree, slots, _functions())
    except FormulaError:
        return None


def _literal(token: Token) -> str | None:
    try:
        return literal(parse(token.text))
    except NotationError:
        return None


def literal(printed: Printed) -> str:
    """A printed number as a formula writes it."""
    is_angle = printed.unit.dimension == "angle"
    text = f"{math.degrees(printed.value):.12g}°" if is_angle else f"{printed.value:.15g}"
    return f"({text})" if printed.value < 0 else text


def read_expression(text: str, known: Collection[str] = ()) -> Expression | None:
    """The expression that a text without markup is, such as a heading; None if it is none.

    Letters side by side are a product, except those of the `known` symbols and of functions.
    """
    return expression_of(tokens_in(text, Notation(), lambda _: True, known))


def expression_of(tokens: Sequence[Token]) -> Expression | None:
    """The expression that all these tokens make, if they make one."""
    if len(tokens) > MAX_TOKENS:
        return None
    parser = _Parser(tokens)
    try:
        template = parser.sum()
    except _NoExpression:
        return None
    return Expression(template, tuple(parser.operands)) if parser.at == len(tokens) else None


class _NoExpression(Exception):
    pass


def _grouped(formula: str) -> str:
    """In brackets, unless it is one operand, one call or in brackets already."""
    outside = formula
    while (shorter := re.sub(r"\([^()]*\)", "", outside)) != outside:
        outside = shorter
    return f"({formula})" if re.search(r"[-+*/^]", outside) else formula


def _call(function: str, argument: str) -> str:
    is_bracketed = argument[0] + argument[-1] == "()" and _grouped(argument) == argument
    return function + (argument if is_bracketed else f"({argument})")


class _Parser:
    """Each method reads what it is named after, and returns its formula."""

    def __init__(self, tokens: Sequence[Token]) -> None:
        self.tokens, self.at, self.depth = tokens, 0, 0
        self.operands: list[Token] = []

    def sees(self, *kinds: Kind) -> bool:
        return self.at < len(self.tokens) and self.tokens[self.at].kind in kinds

    def take(self, *kinds: Kind) -> Token:
        if not self.sees(*kinds):
            raise _NoExpression
        self.at += 1
        return self.tokens[self.at - 1]

    def sign(self) -> str:
        # A ± before the whole marks a mean error, whose size is meant.
        return self.take(Kind.SIGN).meaning.strip("+±") if self.sees(Kind.SIGN) else ""

    def sum(self) -> str:
        formula = self.sign() + self.product()
        while self.sees(Kind.SIGN):
            if (sign := self.take(Kind.SIGN).meaning) == "±":
                raise _NoExpression
            formula += f" {sign} {self.sign()}{self.product()}"
        return formula

    def product(self) -> str:
        formula = self.factors()
        while self.sees(Kind.TIMES):
            operator, sign, factors = self.take(Kind.TIMES).meaning, self.sign(), self.factors()
            formula += f" {operator} {sign}{_grouped(factors) if operator == '/' else factors}"
        return formula

    def factors(self, *, is_argument: bool = False) -> str:
        """Those that stand side by side with no sign between them."""
        formula = self.fraction()
        while self.sees(Kind.SYMBOL, Kind.OPEN, Kind.FUNCTION, Kind.NUMBER):
            last, token = self.tokens[self.at - 1 : self.at + 1]
            is_apart = "\t" in token.gap or (len(token.gap) > 1 and not token.is_algebra)
            is_apart = is_apart or (bool(token.gap) and token.is_algebra and not last.is_algebra)
            near = self.tokens[max(0, self.at - 2) : self.at + 2]
            is_fraction = any(it.kind is Kind.OVER for it in near)
            may_be_number = token.is_algebra and (last.kind is not Kind.NUMBER or is_fraction)
            if is_apart or (token.kind is Kind.NUMBER and not may_be_number):
                break
            if is_argument and token.kind is not Kind.SYMBOL:
                break
            formula += f" * {self.fraction()}"
        return formula

    def fraction(self) -> str:
        formula = self.power()
        while self.sees(Kind.OVER):
            self.take(Kind.OVER)
            formula += f" / {self.power()}"
        return formula

    def power(self) -> str:
        formula = self.operand()
        while self.sees(Kind.POWER, Kind.RAISED, Kind.FACTORIAL):
            if self.sees(Kind.FACTORIAL):
                self.take(Kind.FACTORIAL)
                formula = _call("factorial", formula)
            else:
                formula = f"{_grouped(formula)}^{self.exponent()}"
        return formula

    def exponent(self) -> str:
        token = self.take(Kind.POWER, Kind.RAISED)
        if token.kind is Kind.RAISED:
            return _grouped(token.meaning or token.text.translate(FROM_SUPERSCRIPT))
        return _grouped(self.sign() + self.operand())

    def operand(self) -> str:
        token = self.take(Kind.NUMBER, Kind.SYMBOL, Kind.OPEN, Kind.FUNCTION)
        if token.kind in (Kind.NUMBER, Kind.SYMBOL):
            self.operands.append(token)
            return f"{{{len(self.operands) - 1}}}"
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise _NoExpression
        if token.kind is Kind.FUNCTION:
            formula = self.call(token)
        else:
            formula = _grouped(self.sum())
            self.take(Kind.CLOSE)
        self.depth -= 1
        return formula

    def call(self, token: Token) -> str:
        if token.text == "√":
            index = self.tokens[self.at : self.at + 4]
            has_index = [it.text for it in index[::2]] == ["[", "]"] and len(index) == 4
            degree = self.operand() if has_index else ""
            radicand = self.operand()
            return f"({radicand}^(1 / {degree}))" if degree else _call("sqrt", radicand)
        if not token.is_algebra and self.sees(Kind.NUMBER) and "\n " in self.tokens[self.at].gap:
            raise _NoExpression  # the word ends a row of a table
        function = token.meaning
        power = self.exponent() if self.sees(Kind.POWER, Kind.RAISED) else ""
        if power == "(-1)" and function in _INVERSES:
            function, power = _INVERSES[function], ""
        argument = self.operand() if self.sees(Kind.OPEN) else ""
        if argument and self.sees(Kind.OVER):
            argument += f" {self.take(Kind.OVER).meaning} {self.power()}"
        argument = argument or self.factors(is_argument=True)
        return _call(function, argument) + f"^{power}" * bool(power)
