"""The place of a wrong equation in a text, and its erratum in that text's notation.

A formula is recognised by its letters, digits and signs in their order, without any layout.
"""

import ast
import re
import unicodedata
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from geodoc.case.model import Equation
from geodoc.formula.syntax import called, parse_formula
from geodoc.scan import Span
from geodoc.witness.alignment.certain import Uncertain
from geodoc.wording import Phrase

_TELLING_LENGTH = 8
# What ends a side of an equation: a relation, the end of a formula or a clause, or its number.
_BORDER = re.compile(
    r"[=≈<>$&;:\r\n\f\t]|[.,](?=\s|\\|\$|\Z)(?<!\\left\.)(?<!\\right\.)(?<!\\,)|\.{2,}|…"
    r"|\\\\|\\[][()]|\\(?:q?quad|[lc]?dots|approx|tag|label|text|end|begin\{[\w*]+\})(?![a-zA-Z])"
    r"|\s{2,}(?=\(\d+\w?\)\s*(?:\n|\Z))"
)
_LAYOUT = re.compile(
    r"\\(?:[dt]?frac|left|right|[bB]igg?[lr]?|cdot|times|operatorname|mathrm|angle)(?![a-zA-Z])"
    r"|\\var(?=phi|theta|epsilon|rho)|\babs(?=\()|[^\w+−-]|_"
)
_OLD_NAMES = {"tan": "tg|tang", "cot": "cotg|ctg|cotang"}
_FUNCTIONS = ("sin", "cos", "tan", "cot", "sec", "csc", "sinh", "cosh", "tanh", "ln", "log", "exp")
_NAME = re.compile(r"([^\W\d_]+)_?(.*)")


class Side(NamedTuple):
    """One side of an equation in the text."""

    span: Span
    text: str
    is_latex: bool


def corrected_side(equation: Equation, text: str) -> tuple[Side, str]:
    """The side that the erratum replaces, and what is to stand there. Or raise `Uncertain`."""
    if equation.corrected is None:
        raise Uncertain(Phrase("export.no reading"))
    printed, read = equation.printed.formula.text, equation.corrected.formula.text
    named = [*equation.printed.inputs, *equation.corrected.inputs]
    named += [variable.quantity for variable in equation.variables]
    symbols = {it.id: it.about.symbol for it in named if it.about.symbol}
    # The text may have the formula as it is typed, or as it is set with names or with symbols.
    wanted: dict[str, Mapping[str, str]] = {_bare(printed): {}}
    for names in ({}, symbols):
        wanted[_bare(_Latex(names, "").of(parse_formula(printed)))] = names
    line = equation.about.source_line
    found = [side for side in _sides(text, line) if _bare(side.text) in wanted]
    if len(found) != 1:
        raise Uncertain(Phrase("export.several equations" if found else "export.no equation"))
    (side,) = found
    if not line and len(_bare(side.text)) < _TELLING_LENGTH:
        raise Uncertain(Phrase("export.short equation"))
    if side.is_latex:
        read = _Latex(wanted[_bare(side.text)], side.text).of(parse_formula(read))
    is_gaussian_sum = re.fullmatch(r"\[\w+\]", side.text) and read.isalnum()
    return side, f"[{read}]" if is_gaussian_sum else " ".join(read.split())


def _sides(text: str, only_line: int | None) -> Iterator[Side]:
    for number, line in enumerate(re.finditer(r"([^\r\n]*)(?:\r\n?|\n|\Z)", text), 1):
        if only_line not in (None, number):
            continue
        is_latex, start = "\\" in line[1] or "$" in line[1], 0
        for border in _BORDER.finditer(line[1] + "\n"):
            piece, start = line[1][start : border.start()], border.end()
            side = piece.strip()
            end = line.start() + border.start() - len(piece) + len(piece.rstrip())
            if side and all(side.count(a) == side.count(b) for a, b in ("{}", "()", "[]")):
                yield Side(Span(end - len(side), end), side, is_latex)


def _bare(formula: str) -> str:
    r"""
    >>> _bare(r"\frac{2 \operatorname{tg} \varphi}{m_w}"), _bare("2·tan φ / m_w")
    ('2tanphimw', '2tanphimw')
    """
    for name, old in _OLD_NAMES.items():
        formula = re.sub(rf"(?<![a-z])(?:{old})(?![a-z])", name, formula)
    formula = unicodedata.normalize("NFKC", formula).replace("√", "sqrt")
    formula = re.sub(r"(?<=\d)(?:[.,]|\{,\})(?=\d)", "point", formula)
    return re.sub("[Α-ω]", _greek_name, _LAYOUT.sub("", formula)).replace("−", "-")


def _greek_name(letter: re.Match[str]) -> str:
    name = unicodedata.name(letter[0], "?").split()[-1].replace("LAMDA", "LAMBDA")
    return name.lower() if letter[0].islower() else name.capitalize()


_GREEK = {re.sub(".", _greek_name, chr(code)) for code in range(ord("Α"), ord("ω") + 1)}


def _is_sum(node: ast.expr) -> bool:
    return isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Sub)


class _Latex:
    """Writes arithmetic with the names of functions and letters that the `model` text has."""

    def __init__(self, symbols: Mapping[str, str], model: str) -> None:
        self.symbols, self.model = symbols, model

    def of(self, node: ast.expr) -> str:
        match node:
            case ast.Name(name):
                return self._name(name)
            case ast.Constant(kind=str(digits)):
                return digits.replace(".", "{,}") if re.search(r"\d\{?,", self.model) else digits
            case ast.UnaryOp(ast.USub(), operand):
                return f"-{self._factor(operand)}"
            case ast.BinOp(left, ast.Add() | ast.Sub() as sign, right):
                return f"{self.of(left)} {'+-'[isinstance(sign, ast.Sub)]} {self._factor(right)}"
            case ast.BinOp(left, ast.Mult(), right):
                first = self._factor(left) if _is_sum(left) else self.of(left)
                second = self._factor(right)
                # A factor must seem neither part of a number, nor of a function's argument.
                is_clear = isinstance(left, ast.Name | ast.Constant) and re.match(
                    r"[a-zA-Z(]|\\(?!frac)", second
                )
                is_function = called(getattr(right, "left", right)) and second[0] == "\\"
                return first + (" " if is_clear or is_function else r" \cdot ") + second
            case ast.BinOp(left, ast.Div(), right):
                return rf"\frac{{{self.of(left)}}}{{{self.of(right)}}}"
            case ast.BinOp(ast.Call() as base, ast.Pow(), power) if called(base) in _FUNCTIONS:
                return self._function(base, f"^{{{self.of(power)}}}")
            case ast.BinOp(base, ast.Pow(), power):
                return f"{self._atom(base)}^{{{self.of(power)}}}"
            case ast.Call(args=[argument]) if called(node) in ("sqrt", "abs"):
                form = r"\sqrt{%s}" if called(node) == "sqrt" else r"\left| %s \right|"
                return form % self.of(argument)
            case ast.Call():
                return self._function(node, "")
        return rf"\text{{{ast.unparse(node)}}}"

    def _factor(self, node: ast.expr) -> str:
        text = self.of(node)
        return f"({text})" if _is_sum(node) or text[0] == "-" else text

    def _atom(self, node: ast.expr) -> str:
        return self.of(node) if isinstance(node, ast.Name | ast.Constant) else f"({self.of(node)})"

    def _function(self, node: ast.Call, power: str) -> str:
        name = called(node)
        old = _OLD_NAMES.get(name, name)
        used = re.search(rf"\\(?:{old})(?![a-z])|\\\w+\{{(?:{old})\}}", self.model)
        usual = f"\\{name}" if name in _FUNCTIONS else rf"\operatorname{{{name}}}"
        inside = ", ".join(map(self.of, node.args))
        is_simple = len(node.args) == 1 and isinstance(node.args[0], ast.Name)
        return (used[0] if used else usual) + power + (f" {inside}" if is_simple else f"({inside})")

    def _name(self, name: str) -> str:
        if symbol := self.symbols.get(name):
            return symbol if r"\angle" in self.model else symbol.replace(r"\angle", "").strip()
        parts = _NAME.fullmatch(name)
        base, index = parts.groups() if parts else (name, "")
        if index and f"{base}({index})" in self.model:
            return f"{base}({index})"
        if base in _GREEK:
            base = f"\\var{base}" if f"\\var{base}" in self.model else f"\\{base}"
        return f"{base}_{{{index}}}" if index[1:] else f"{base}_{index}" if index else base
