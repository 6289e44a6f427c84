"""Asks each finder, and chooses among their proposals: one formula for a cell, and no circle."""

from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter

import numpy as np

from geodoc.proposals.laws import find_laws
from geodoc.proposals.lines import columns_of
from geodoc.proposals.model import Place, PrintedTable, Proposal, Trial
from geodoc.proposals.running import find_brought_forward, find_running
from geodoc.proposals.sums import find_sums


def propose(table: PrintedTable, before: PrintedTable | None = None) -> list[Proposal]:
    """The formulas that the table's numbers bear out.

    Args:
        table: The table.
        before: The table on the page before, from which an amount may be brought forward.

    Returns:
        Proposals of which no two are for the same cell, and which make no circle.
    """
    if not table.columns or not table.row_labels:
        return []
    with np.errstate(all="ignore"):  # empty cells are NaN, and any number may be a divisor
        columns = columns_of(table)
        rows = columns.turned()
        down = find_sums(rows)
        sum_rows = {fit.relation.target for fit in down}
        fits = find_sums(columns)
        fits += find_running(columns, sum_rows, [fit.relation for fit in fits])
        across = [fit.proposal() for fit in fits]
        of_rows = [fit.proposal() for fit in down]
    across += find_laws(table, [*of_rows, *across])
    if before:
        of_rows += find_brought_forward(table, before)
    return without_circles(_choose(of_rows, across))


def _choose(of_rows: Sequence[Proposal], of_columns: Iterable[Proposal]) -> list[Proposal]:
    chosen: list[Proposal] = []
    trials: dict[Place, Trial] = {}
    needs: dict[int, set[int]] = {}
    for proposal in sorted(of_columns, key=lambda it: -it.bits):
        free = [it for it in proposal.trials if it.result not in trials]
        # Of a rival, a few cells may be left over, with which it does not stand.
        if 2 * len(free) <= len(proposal.trials) or _goes_back(proposal, needs):
            continue
        chosen.append(replace(proposal, trials=tuple(free)))
        trials.update((it.result, it) for it in free)
        if proposal.scope == "column":
            needs.setdefault(free[0].result[1], set()).update(_columns_taken(proposal))

    def is_the_row_s(trial: Trial) -> bool:
        """Where a row of totals meets a column of quotients, only the column's formula holds."""
        rival = trials.get(trial.result)
        is_explained = any(it in trials and not trials[it].holds for it in trial.inputs)
        return trial.holds or not rival or not rival.holds or is_explained

    rows = [with_trials(it, is_the_row_s) for it in of_rows]
    taken = {trial.result for it in rows for trial in it.trials}
    columns = (with_trials(it, lambda trial: trial.result not in taken) for it in chosen)
    return [it for it in (*rows, *columns) if it.trials]


def with_trials(proposal: Proposal, is_kept: Callable[[Trial], bool]) -> Proposal:
    """The proposal for only some of its cells."""
    return replace(proposal, trials=tuple(filter(is_kept, proposal.trials)))


def _columns_taken(proposal: Proposal) -> set[int]:
    return {at for it in proposal.trials for _, at in it.inputs if at != it.result[1]}


def _goes_back(proposal: Proposal, needs: Mapping[int, Set[int]]) -> bool:
    """Whether a column would follow from one that follows from it."""
    reached, new = set[int](), _columns_taken(proposal)
    while new:
        reached |= new
        new = {it for column in new for it in needs.get(column, ())} - reached
    return proposal.trials[0].result[1] in reached


def without_circles(proposals: list[Proposal]) -> list[Proposal]:
    """Drop the weakest proposal of each circle of cells. Other formulas count on rows of totals."""
    while True:
        owners = {trial.result: it for it in proposals for trial in it.trials}
        inputs = {
            trial.result: [it for it in trial.inputs if it in owners]
            for proposal in proposals
            for trial in proposal.trials
        }
        try:
            TopologicalSorter(inputs).prepare()
        except CycleError as error:
            circle = (owners[it] for it in error.args[1])
            proposals.remove(min(circle, key=lambda it: (it.scope == "row", it.bits)))
        else:
            return proposals
