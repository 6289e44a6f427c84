"""Goes through the arrangements of a table, and through the series of each.

`series` arranges the cells, `search` finds the best formula among those of the `library` and the
`headings`, and `evidence` decides whether it may accuse. What is left goes to `differences`, which
asks `smoothness` of the entries and `steps` of the argument. `proposing` writes the result.
"""

from collections.abc import Sequence, Set
from itertools import compress

import numpy as np

from geodoc.proposals.laws.differences import find_differences
from geodoc.proposals.laws.evidence import ENOUGH_BITS, check_law
from geodoc.proposals.laws.headings import stated_candidates
from geodoc.proposals.laws.proposing import law_proposals
from geodoc.proposals.laws.search import FEWEST_IF_STATED, Target, best_laws
from geodoc.proposals.laws.series import (
    Series,
    changing_evenly,
    columns_of,
    row_of_headings,
    rows_of,
    unfolded,
    with_two_arguments,
)
from geodoc.proposals.model import PrintedColumn, PrintedTable, Proposal

_MOST_SOURCES, _LAWS_TRIED = 6, 2
_REACH = 20  # columns
_MOST_ROWS_OF_QUANTITIES = 14
_FROM_A_RESULT = 3.0  # bits: a table was more likely computed from its argument


def find_laws(table: PrintedTable, others: Sequence[Proposal] = ()) -> list[Proposal]:
    """Proposals for the cells that `others` leave. No two are for one cell, or make a circle."""
    totals = {it.trials[0].result[0] for it in others if it.scope == "row"}
    head = row_of_headings(table)
    table = table._replace(columns=[_body_of(it, head, totals) for it in table.columns])
    settled = [it for it in others if it.scope == "column" and _is_close(it, table)]
    with np.errstate(all="ignore"):
        columns = columns_of(table)
        if not columns:
            return []
        finder = _Finder(table, settled)
        if arguments := with_two_arguments(table, columns):
            finder.explain(arguments.pop(), arguments)
        finder.explain_each(unfolded(table, columns))
        finder.explain_each(list(columns.values()))
        found = [*finder.found, *find_differences(table, columns, [*settled, *finder.found])]
        if not found and not settled and len(table.row_labels) <= _MOST_ROWS_OF_QUANTITIES:
            finder.explain_each(rows_of(table, list(columns)))
            return finder.found
        return found


def _is_close(proposal: Proposal, table: PrintedTable) -> bool:
    """Whether it checks a whole column exactly, so that no law could do better."""
    cells = table.columns[proposal.trials[0].result[1]].cells
    return not proposal.keys and len(proposal.trials) >= sum(it is not None for it in cells) - 1


def _body_of(column: PrintedColumn, head: int | None, totals: Set[int]) -> PrintedColumn:
    heading = None if head is None else column.cells[head]
    cells = [None if at == head or at in totals else it for at, it in enumerate(column.cells)]
    return column._replace(cells=cells, label=heading.text if heading else column.label)


class _Finder:
    def __init__(self, table: PrintedTable, settled: Sequence[Proposal]) -> None:
        self.table = table
        self.found: list[Proposal] = []
        self.explained: set[str] = set()
        # Under the name of each column or row that has a formula: the names that it takes.
        self.rests_on = {
            table.columns[it.trials[0].result[1]].name: {
                table.columns[at].name for trial in it.trials for _, at in trial.inputs
            }
            for it in settled
        }

    def explain_each(self, series: Sequence[Series]) -> None:
        """Each from the arguments and what stands before it; failing that, from what follows."""
        positions, alike = {it: at for at, it in enumerate(series)}, changing_evenly(series)
        in_order = sorted(series, key=lambda it: not it.is_argument or it in alike)
        arguments, argument = {}, None
        for target in series:
            arguments[target] = argument or in_order[0]
            argument = target if target.is_argument and target not in alike else argument

        def near(target: Series) -> list[Series]:
            """Its argument, and its neighbours; but no like column, whose mean it would be."""
            at = positions[target]
            before, after = series[max(at - _REACH, 0) : at][::-1], series[at + 1 : at + _REACH]
            others = dict.fromkeys([arguments[target], *before, *after])
            return [it for it in others if it is not target and not {it, target} <= alike]

        ranks = {it: at for at, it in enumerate(in_order)}
        for target in in_order:
            self.explain(target, [it for it in near(target) if ranks[it] < ranks[target]])
        for target in (it for it in in_order if not it.is_argument):
            others = near(target)
            if any(ranks[it] > ranks[target] for it in others):
                self.explain(
                    target, sorted(others, key=lambda it: abs(positions[it] - positions[target]))
                )

    def _behind(self, series: Series) -> set[str]:
        """Its own names and all that they rest on."""
        names, reached = set(series.names), list(set(series.names))
        for name in reached:
            reached += self.rests_on.get(name, set()) - names
            names.update(reached)
        return names

    def explain(self, series: Series, others: Sequence[Series]) -> None:
        """Look for a law. The likeliest of the `others` to be its argument comes first."""
        names = set(series.names)
        others = [it for it in others if not it.periods.any() and not names & self._behind(it)]
        if not others or names & self.explained:
            return
        stated = list(stated_candidates(series, others))
        # Only what the heading states goes before another finder's formula.
        searched = [] if names & self.rests_on.keys() else others[:_MOST_SOURCES]
        if not (stated or searched) or len((target := Target(series)).distinct) < FEWEST_IF_STATED:
            return
        sources = {
            it: np.log2(1 + at) + _FROM_A_RESULT * (it.names[0] in self.rests_on)
            for at, it in enumerate(searched)
        }
        for law in best_laws(target, sources, stated)[:_LAWS_TRIED]:
            if law.formula == "x" and not law.sources["x"].is_argument:
                return  # Two columns may agree in most rows, and rightly differ in some.
            if law.formula in ("x + y", "x - y") and not law.is_stated:
                return  # Sums have a finder of their own.
            if checks := check_law(law, target, self.table):
                self.found += law_proposals(law, series, checks, self.table)
                checked = set(compress(series.names, checks.holds | checks.fails))
                inputs = {name for it in law.sources.values() for name in it.names}
                self.explained |= checked
                self.rests_on |= dict.fromkeys(checked, inputs)
                return
            if law.bits > 2 * ENOUGH_BITS and not law.constants:
                return  # This is the law, and no lesser one should excuse or accuse in its place.
