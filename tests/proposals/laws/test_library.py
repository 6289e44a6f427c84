"""The search and the audit must mean the same by every formula of the library."""

import ast

import numpy as np
import pytest

from geodoc.formula import Functions, compile_formula, parse_formula, strict_arithmetic
from geodoc.proposals.laws.arrays import evaluate
from geodoc.proposals.laws.library import FORMS, KNOWN_CONSTANTS

POINTS = ({"x": 0.3, "y": 0.2, "z": 0.7, "p": 4.0}, {"x": 7.0, "y": 3.0, "z": 2.0, "p": 4.0})


def as_the_audit_computes(formula, point):
    tree = parse_formula(formula)
    names = (it for it in ast.walk(tree) if isinstance(it, ast.Name) and it.id in point)
    slots = {it: list(point).index(it.id) for it in names}
    with strict_arithmetic():
        return compile_formula(formula, tree, slots, Functions()).evaluate(list(point.values()))


def test_the_search_computes_what_the_audit_does():
    for formula in (*(it.formula for it in FORMS), *KNOWN_CONSTANTS):
        results = [(as_the_audit_computes(formula, it), it) for it in POINTS]
        defined = [(result, point) for result, point in results if isinstance(result, float)]
        assert defined, formula
        for result, point in defined:
            found = evaluate(formula, {name: np.float64(it) for name, it in point.items()})
            assert found == pytest.approx(result, rel=1e-9), formula
