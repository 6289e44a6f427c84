"""Decides how far the author's stated way of working can move the result of one step.

The error of each look-up in a table, or setting of a slide rule, is carried through the formula.
One flat tolerance would accuse a small difference of large products, and excuse too much elsewhere.
"""

import ast
import math
from collections.abc import Iterator
from functools import partial
from typing import Any

from geodoc.audit.steps import AuthorsStep
from geodoc.case.model import Precision, Quantity
from geodoc.case.references import parts_of
from geodoc.formula.syntax import called

_DEVIATIONS = 4
_PRODUCTS = (ast.Mult, ast.Div, ast.Pow)
LOOKED_UP = frozenset(
    {"sqrt", "cbrt", "exp", "ln", "log10", "colog", "erf", "sinh", "cosh", "tanh"}
    | {"sin", "cos", "tan", "cot", "sec", "csc", "versine", "haversine"}
    | {"asin", "acos", "atan", "atan2"}
)
"""The functions that an author took from a table."""


def tolerance_of(step: AuthorsStep) -> float:
    """In radians or metres, for a step that has a `precision`."""
    quantity = step.quantity
    precision, printed = quantity.about.precision, step.computation.printed(quantity)
    assert precision is not None
    tolerance = precision.relative * abs(printed.value)
    tolerance += precision.last_places * printed.last_place * printed.unit.factor
    if amount := precision.absolute:
        tolerance += amount.value if amount.unit.dimension else amount.number * printed.unit.factor
    if precision.per_operation and (result := step.result({})) is not None:
        errors = [
            abs(moved - result)
            for owner in (quantity, *step.helpers)
            for moved in _moved(step, owner, precision)
        ]
        # Many look-ups do not all err one way. Each is uniform, so its deviation is its bound / √3.
        tolerance += min(sum(errors), _DEVIATIONS * math.hypot(*errors) / math.sqrt(3))
    return tolerance


def _moved(step: AuthorsStep, owner: Quantity, precision: Precision) -> Iterator[float]:
    """The step's result with each look-up or setting in `owner`'s formula off in turn."""
    computation = step.computation
    formula = computation.formula(owner.formula)
    if formula.tree is None:
        return
    values = [computation.as_printed[source.index] for source in owner.inputs]
    inputs = computation.formula_inputs(owner.inputs, values)
    nodes = list(_look_ups(formula.tree, in_product=False))
    turn: list[ast.expr] = []

    def nudge(node: ast.expr, value: Any) -> Any:
        if node is not turn[-1]:
            return value
        if called(node) in ("log10", "colog") and precision.logarithm:
            return value + precision.logarithm
        return value + value * precision.per_operation

    nudged = formula.changed({node: partial(nudge, node) for node in nodes})
    for node in nodes:
        turn.append(node)
        outcome = nudged.evaluate(inputs)
        if owner is step.quantity:
            outcome = computation.as_printed_result(owner, outcome)
        else:
            outcome = step.result({owner: outcome})
        if isinstance(outcome, float):
            yield outcome


def _look_ups(node: ast.expr, *, in_product: bool) -> Iterator[ast.expr]:
    """Each factor of a product is looked up or set once, and so is the product. Sums are exact."""
    if isinstance(node, ast.UnaryOp):
        yield from _look_ups(node.operand, in_product=in_product)
    elif isinstance(node, ast.BinOp) and isinstance(node.op, _PRODUCTS):
        if not in_product:
            yield node
        yield from _look_ups(node.left, in_product=True)
        is_factor = not isinstance(node.op, ast.Pow)
        yield from _look_ups(node.right, in_product=is_factor)
    else:
        if in_product or called(node) in LOOKED_UP:
            yield node
        if not isinstance(node, ast.Subscript | ast.Attribute):
            for part in parts_of(node):
                yield from _look_ups(part, in_product=False)
