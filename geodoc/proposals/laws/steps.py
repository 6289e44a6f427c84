"""Finds a misprint in the argument of a table, where that goes in equal steps."""

from collections.abc import Callable, Mapping, Set

import numpy as np

from geodoc.proposals.laws.arrays import decimal, with_terms
from geodoc.proposals.laws.evidence import ENOUGH_BITS, Checks, is_misprint_of
from geodoc.proposals.laws.proposing import proposals
from geodoc.proposals.laws.series import Series
from geodoc.proposals.model import PrintedTable, Proposal

_SHORTEST_RUN = 6


def out_of_step(argument: Series) -> dict[int, float]:
    """The entries that alone break a run of equal steps, each with the number that is due."""
    rows, found = argument.rows, {}
    numbers, positions = argument.numbers[rows], np.arange(len(rows))
    is_even = np.pad(argument.even_steps, 1, constant_values=False)
    for at in np.flatnonzero(~is_even).tolist() if len(rows) >= _SHORTEST_RUN else ():
        first = min(max(at - _SHORTEST_RUN // 2, 0), len(rows) - _SHORTEST_RUN)
        near = np.delete(positions[first : first + _SHORTEST_RUN], at - first)
        step = (numbers[near[-1]] - numbers[near[0]]) / (near[-1] - near[0])
        is_on_line = (
            abs(numbers[near[0]] + step * (near - near[0]) - numbers[near]) < abs(step) * 1e-6
        )
        due = numbers[near[0]] + step * (at - near[0])
        if is_on_line.all() and abs(due - numbers[at]) > abs(step) * 1e-6:
            found[int(rows[at])] = float(due)
    return found


def in_equal_steps(
    argument: Series,
    table: PrintedTable,
    due: Mapping[int, float],
    disputed: Set[int],
    fits_only_with: Callable[[int, float], bool],
) -> list[Proposal]:
    """A formula for each run with a misprint. In the `disputed` rows another column disagrees.

    An entry that is merely out of step may be meant, as 39.2 is among whole degrees. So may the
    first and the last, unless another column fits only with the number that is due.
    """

    def is_wrong(row: int) -> bool:
        if row in argument.rows[[0, -1]]:
            # A table may begin with nought whatever its steps are.
            return bool(argument.numbers[row]) and fits_only_with(row, due[row])
        return row in disputed or _is_out_of_order(argument, row) or fits_only_with(row, due[row])

    wrong = {it for it in due if is_misprint_of(argument, table, it, due[it], 0.5) and is_wrong(it)}
    numbers = argument.numbers.copy()
    numbers[list(due)] = list(due.values())
    rows, formulas = np.arange(len(numbers)), dict[int, tuple[str, str]]()
    for at in sorted(wrong):
        beside = at + 1 if at + 1 in argument.rows else at - 1
        step = (numbers[beside] - numbers[at]) / (beside - at)
        breaks = rows[~(abs(numbers[at] + step * (rows - at) - numbers) < abs(step) * 1e-6)]
        run = range(
            max(breaks[breaks < at], default=-1) + 1, min(breaks[breaks > at], default=len(rows))
        )
        if len(run) >= _SHORTEST_RUN and at not in formulas:
            start, size = (decimal(round(it, 11)) for it in (numbers[run[0]], abs(step)))
            formula = f"{start} {'+' if step > 0 else '-'} {size} * (row - {run[0] + 1})"
            formula = with_terms("radians(x)", {"x": formula}) if argument.is_angle else formula
            formulas |= dict.fromkeys(run, (formula, ""))
    formulas = {at: it for at, it in formulas.items() if at in wrong or at not in due}
    is_tried, fails = np.isin(rows, list(formulas)), np.isin(rows, list(wrong))
    checks = Checks(is_tried & ~fails, is_tried & fails, np.zeros(len(rows)))
    return list(proposals(argument, [], formulas, checks, table, ENOUGH_BITS))


def _is_out_of_order(argument: Series, row: int) -> bool:
    numbers, at = argument.numbers[argument.rows], int(np.searchsorted(argument.rows, row))
    return bool((numbers[at] - numbers[at - 1]) * (numbers[at + 1] - numbers[at]) <= 0)
