"""`by_differences(argument, order)`: what the prints around a cell give for it.

It takes the prints as plain numbers. If it took the cells as inputs, each would need the others.
"""

import ast
import math
from collections.abc import Callable

import numpy as np

from geodoc.case.model import Column, Quantity
from geodoc.formula import Failure, FormulaError, strict_arithmetic
from geodoc.formula.differences import BY_DIFFERENCES, HIGHEST_ORDER, from_neighbours
from geodoc.formula.syntax import called
from geodoc.notation.window import resolution_of
from geodoc.wording import Phrase


def argument_and_order(node: ast.Call, column: Column | None) -> tuple[ast.expr, int]:
    order = getattr(node.args[1], "value", 0) if len(node.args) == 2 else 0
    if column is None or node.keywords or order not in range(1, HIGHEST_ORDER + 1):
        raise FormulaError(
            f"{called(node)} takes the table's argument and an order from 1 to {HIGHEST_ORDER}. "
            f"Write it like {called(node)}(x, 3) in a column's formula."
        )
    return node.args[0], int(order)


def printed_value(quantity: Quantity) -> float:
    """A number as printed or as its erratum reads it, or a constant such as `row`."""
    erratum = quantity.about.erratum
    if printed := (erratum and erratum.reading) or quantity.printed:
        return float(printed.value)
    is_constant = quantity.line == 0 and quantity.formula and not quantity.inputs
    value = quantity.formula.evaluate(()) if quantity.formula and is_constant else None
    return value if isinstance(value, float) else math.nan


def estimates_in(
    column: Column, name: str, order: int, argument_in: Callable[[int], object]
) -> list[float | Failure]:
    """One for each row. `name` is the function's, and `argument_in` takes a row's number."""
    table = column.table
    numbers = np.full((3, len(column.cells)), np.nan)
    with strict_arithmetic():
        for row, cell in enumerate(column.cells[: table.length], 1):
            if isinstance(cell, Quantity) and cell.printed and row not in table.sum_rows:
                argument = argument_in(row)
                if isinstance(argument, float):
                    numbers[:, row - 1] = argument, cell.printed.value, resolution_of(cell.printed)
    arguments, entries, places = numbers
    found = from_neighbours(arguments, entries, places, order, of_logarithms=BY_DIFFERENCES[name])
    failure = Failure(Phrase("problem.too few numbers"))
    return [value if math.isfinite(value) else failure for value in found.values.tolist()]
