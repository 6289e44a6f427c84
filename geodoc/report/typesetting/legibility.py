"""Which formulas a reader would take for mathematics, and which unprinted numbers are angles."""

import ast
import re
from collections.abc import Container

from geodoc.case.model import Quantity
from geodoc.formula.built_in import ELEMENTWISE
from geodoc.formula.syntax import called
from geodoc.notation import Unit, unit_named

_DEGREE = unit_named("deg")
_WRITTEN_BY_HAND = {*ELEMENTWISE} - {"degrees", "radians", "round"} | {
    *("sum", "prod", "mean", "min", "max", "previous", "derivative"),
    *("solve", "inv", "det", "transpose"),
}
_OF_MATRICES = ("sum", "solve", "inv", "det", "transpose")
_NAME = re.compile(r"\b[^\W\d][\w.]*\b(?!\()(?:\[\d+\])?")


def is_mathematics(node: ast.AST, tables: Container[str]) -> bool:
    """Whether it is free of routines, parts of their results, and bare lists."""
    parts = list(ast.iter_child_nodes(node))
    if isinstance(node, ast.Attribute):
        return isinstance(node.value, ast.Name) and node.value.id in tables
    if isinstance(node, ast.Call):
        if called(node) not in _WRITTEN_BY_HAND:
            return False
        if called(node) in _OF_MATRICES:
            parts = [entry for argument in node.args for entry in _entries(argument)]
    return not isinstance(node, ast.List) and all(is_mathematics(it, tables) for it in parts)


def _entries(node: ast.expr) -> list[ast.expr]:
    is_list = isinstance(node, ast.List)
    return [it for row in getattr(node, "elts", ()) for it in _entries(row)] if is_list else [node]


def form_of(formula: str) -> str:
    """What formulas share that differ only in their inputs.

    >>> form_of("a * sin(b) - a"), form_of("t.x[2]*sin(c) - t.x[2]")
    ('#0*sin(#1)-#0', '#0*sin(#1)-#0')
    """
    names: dict[str, int] = {}
    numbered = _NAME.sub(lambda name: f"#{names.setdefault(name[0], len(names))}", formula)
    return "".join(numbered.split())


def is_long(form: str) -> bool:
    """Whether a formula of this form is not worth showing twice."""
    return len(form) > 14


def unit_to_show(quantity: Quantity) -> Unit:
    """Degrees for an unprinted angle without a unit, which would come out in bare radians."""
    return _DEGREE if not quantity.unit.name and _is_angle(quantity, depth=4) else quantity.unit


def _is_angle(quantity: Quantity, depth: int) -> bool:
    formula = quantity.formula
    if quantity.printed or quantity.unit.name or not depth or not (formula and formula.tree):
        return quantity.unit.dimension == _DEGREE.dimension and quantity.unit.power == 1

    def gives_angle(node: ast.expr) -> bool:
        if node in formula.slots:
            return _is_angle(quantity.inputs[formula.slots[node]], depth - 1)
        match node:
            case ast.BinOp(left, ast.Add() | ast.Sub() | ast.Mod(), right):
                return gives_angle(right) or gives_angle(left)
            case ast.BinOp(part, ast.Mult() | ast.Div(), ast.Constant() as factor) | ast.BinOp(
                ast.Constant() as factor, ast.Mult(), part
            ):
                return not gives_angle(factor) and gives_angle(part)
            case ast.UnaryOp(_, part):
                return gives_angle(part)
            case ast.Constant():
                return bool(re.search("[°′″]", node.kind or ""))
        return called(node) in ("asin", "acos", "atan", "atan2", "radians")

    return gives_angle(formula.tree)
