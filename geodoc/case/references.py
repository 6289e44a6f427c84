"""Finds the places where a formula refers to something in the case."""

import ast
from collections.abc import Container
from typing import NamedTuple

from geodoc.formula import FormulaError
from geodoc.formula.built_in import ELEMENTWISE, OF_COLUMNS, REDUCERS
from geodoc.formula.differences import BY_DIFFERENCES
from geodoc.formula.functions import Functions
from geodoc.formula.syntax import called


class Reference(NamedTuple):
    """A name, a cell, a column or `previous(...)`.

    `partners` are the whole columns that this one meets cell by cell, as in t.a * t.b.
    """

    node: ast.expr
    partners: list[ast.Attribute]


def column_in(node: ast.expr, tables: Container[str]) -> tuple[str, str] | None:
    """The table and column, if `node` is `table.column`."""
    if not isinstance(node, ast.Attribute) or not isinstance(node.value, ast.Name):
        return None
    return (node.value.id, node.attr) if node.value.id in tables else None


def find_references(
    tree: ast.expr, tables: Container[str], functions: Functions, *, in_column: bool
) -> list[Reference]:
    """The references from left to right.

    In a column, a sum over whole columns is one reference, so that it is done once for all rows.
    """
    found: list[Reference] = []

    def visit(node: ast.expr, unknowns: frozenset[str], partners: list[ast.Attribute]) -> None:
        if isinstance(node, ast.Name):
            if node.id not in unknowns:
                found.append(Reference(node, []))
        elif isinstance(node, ast.BinOp):
            visit(node.left, unknowns, partners)
            visit(node.right, unknowns, partners)
        elif not isinstance(node, ast.Constant):
            visit_other(node, unknowns, partners)

    def visit_other(
        node: ast.expr, unknowns: frozenset[str], partners: list[ast.Attribute]
    ) -> None:
        name = called(node)
        if isinstance(node, ast.Attribute) and column_in(node, tables):
            partners.append(node)
            found.append(Reference(node, partners))
        elif (
            name == "previous"
            or (name in BY_DIFFERENCES and not functions.is_users(name))
            or (isinstance(node, ast.Subscript) and column_in(node.value, tables))
            or (in_column and name in REDUCERS and _has_only_columns(node, tables))
        ):
            found.append(Reference(node, []))
        elif isinstance(node, ast.Call) and name == "root":
            if len(node.args) != 4 or not isinstance(node.args[1], ast.Name):
                raise FormulaError("the arguments do not fit. Write root(expression, x, a, b)")
            visit(node.args[0], unknowns | {node.args[1].id}, [])
            for bound in node.args[2:]:
                visit(bound, unknowns, [])
        else:
            meets = name in ELEMENTWISE or name in OF_COLUMNS
            meets = meets or isinstance(node, ast.UnaryOp | ast.Compare)
            for part in parts_of(node):
                visit(part, unknowns, partners if meets else [])

    visit(tree, frozenset(), [])
    return found


def parts_of(node: ast.expr) -> list[ast.expr]:
    """The expressions directly inside `node`. A function's name is not one."""
    if isinstance(node, ast.BinOp):
        return [node.left, node.right]
    if isinstance(node, ast.Call):
        return [*node.args, *(keyword.value for keyword in node.keywords)]
    return [child for child in ast.iter_child_nodes(node) if isinstance(child, ast.expr)]


def _has_only_columns(node: ast.expr, tables: Container[str]) -> bool:
    if column_in(node, tables):
        return True
    return not isinstance(node, ast.Name) and all(
        _has_only_columns(part, tables) for part in parts_of(node)
    )
