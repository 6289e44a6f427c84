"""Formulas on whole arrays at once, and with other names put into them.

The search tries thousands of formulas on a column, which the audit's evaluator is too slow for.
"""

import ast
import math
import re
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any

import numpy as np

from geodoc.formula import parse_formula
from geodoc.formula.syntax import called

Values = Mapping[str, Any]
_FACTORIALS = np.array([*map(float, map(math.factorial, range(171))), math.nan])
_NAME = re.compile(r"\b[^\W\d]\w*\b(?!\()")
_NEEDS_NO_BRACKETS = re.compile(r"[\w.]+(\[\d+\]|\([\w.\[\]]+\))?").fullmatch


def _factorial(n: Any) -> Any:
    return _FACTORIALS[np.where((n >= 0) & (n <= 170) & (n % 1 == 0), n, -1).astype(int)]


_OPERATIONS: dict[object, Callable[..., Any]] = {
    ast.Add: np.add,
    ast.Sub: np.subtract,
    ast.Mult: np.multiply,
    ast.Div: np.divide,
    ast.Pow: np.power,
    ast.Mod: np.mod,
    ast.USub: np.negative,
    ast.UAdd: np.positive,
    **{name: getattr(np, name) for name in ("sqrt", "cbrt", "abs", "exp", "log10", "hypot")},
    **{name: getattr(np, name) for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh")},
    **{name: getattr(np, name) for name in ("degrees", "radians", "round")},
    **{f"a{name}": getattr(np, f"arc{name}") for name in ("sin", "cos", "tan")},
    "ln": np.log,
    "colog": lambda x: -np.log10(x),
    "cot": lambda x: 1 / np.tan(x),
    "sec": lambda x: 1 / np.cos(x),
    "csc": lambda x: 1 / np.sin(x),
    "versine": lambda x: 2 * np.sin(x / 2) ** 2,
    "haversine": lambda x: np.sin(x / 2) ** 2,
    "erf": np.vectorize(math.erf, otypes=[float]),
    "factorial": _factorial,
    "binomial": lambda n, k: _factorial(n) / _factorial(k) / _factorial(n - k),
}


def evaluate(formula: str, values: Values) -> Any:
    """NaN where it has no value. Call it with numpy's warnings off.

    >>> evaluate("x^2 / 2", {"x": np.array([2.0, 3.0])}).tolist()
    [2.0, 4.5]
    """
    return _compiled(formula)(values)


@lru_cache(maxsize=2048)
def _compiled(formula: str) -> Callable[[Values], Any]:
    return _closure(parse_formula(formula))


def _closure(node: ast.expr) -> Callable[[Values], Any]:
    if isinstance(node, ast.Constant):
        return lambda values: node.value
    if isinstance(node, ast.Name):
        return lambda values: math.pi if node.id == "pi" else values[node.id]
    operation = _OPERATIONS.get(called(node) or type(getattr(node, "op", None)))
    if operation is None:
        return lambda values: math.nan
    inner = node.args if isinstance(node, ast.Call) else ast.iter_child_nodes(node)
    parts = [_closure(part) for part in inner if isinstance(part, ast.expr)]
    return lambda values: operation(*[part(values) for part in parts])


@lru_cache(maxsize=2048)
def variables_of(formula: str) -> str:
    """Its columns, which have one letter each, in the order of the alphabet."""
    return "".join(sorted(set(_NAME.findall(formula)) - {"p", "pi"}))


def with_terms(formula: str, terms: Mapping[str, str]) -> str:
    """The formula with a term in place of each of these names.

    >>> with_terms("sin(radians(x)) / y", {"x": "degrees(a)", "y": "b + 1"})
    'sin(a) / (b + 1)'
    """

    def term(name: re.Match[str]) -> str:
        text = terms.get(name[0], name[0])
        is_enclosed = formula[name.start() - 1 : name.end() + 1] == f"({name[0]})"
        return text if is_enclosed or _NEEDS_NO_BRACKETS(text) else f"({text})"

    return re.sub(r"radians\(degrees\(([\w\[\]]+)\)\)", r"\1", _NAME.sub(term, formula))


def as_factor(formula: str) -> str:
    """In brackets, if a factor before it would take only a part of it."""
    operator = getattr(parse_formula(formula), "op", None)
    return f"({formula})" if isinstance(operator, ast.Add | ast.Sub | ast.Mod) else formula


def decimal(number: float) -> str:
    """A number for a formula, without an exponent or a float's stray digits."""
    return np.format_float_positional(number, 14, fractional=False, trim="-")
