"""Proposals as keys of a table in a case file. A formula that cells share is written once."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from geodoc.case.editing import Value
from geodoc.case.sum_rows import as_key, folded_label
from geodoc.case.totals import OWN_COLUMN
from geodoc.proposals.model import Place, PrintedTable, Proposal
from geodoc.proposals.row_words import in_words

_MOST_LISTED = 12


@dataclass
class TableKeys:
    """The keys to add to a table: to columns by name, to rows and cells by their place.

    `givens` are the cells to which the formula of their column or row does not apply.
    """

    columns: dict[str, dict[str, Value]] = field(default_factory=dict)
    rows: dict[int, dict[str, Value]] = field(default_factory=dict)
    cells: dict[Place, dict[str, Value]] = field(default_factory=dict)
    givens: list[Place] = field(default_factory=list)
    of_rows: dict[int, Proposal] = field(default_factory=dict)

    def sum_rows(self, table: PrintedTable, texts: Sequence[Sequence[str]]) -> dict[str, Value]:
        """The rows' keys under their labels where these name just them, or else their numbers."""
        labelled = defaultdict(list)
        for row, cells in enumerate(texts if self.rows else ()):
            for text in cells:
                if any(map(str.isalpha, text)):
                    labelled[folded_label(text)].append(row)
        entries: dict[str, Value] = {}
        done: set[int] = set()
        for row, keys in self.rows.items():
            if row in done:
                continue
            key = as_key(table.row_labels[row])
            named = labelled.get(folded_label(key), [])
            alike = (
                {**self.rows.get(it, {}), "proposed": keys["proposed"]} == keys for it in named
            )
            if row not in named or not all(alike):
                key, named = str(row + 1), [row]
            entries[key] = {**keys, "proposed": evidence(table, [self.of_rows[it] for it in named])}
            done.update(named)
        return entries


def evidence(table: PrintedTable, proposals: Sequence[Proposal]) -> str:
    """Such as "holds in 43 of 45 rows; not in 3, 17", for proposals that share a formula."""
    trials = [trial for proposal in proposals for trial in proposal.trials]
    if len(trials) == 1 and proposals[0].scope == "cells" and proposals[0].remark:
        return proposals[0].remark
    rows, columns = (len({it.result[axis] for it in trials}) for axis in (0, 1))
    failures = [it.result for it in trials if not it.holds]
    if columns == 1 and proposals[0].scope != "row":
        noun, names = "row", [str(row + 1) for row, _ in failures]
    elif rows == 1:
        noun, names = "column", [table.columns[at].name for _, at in failures]
    else:
        noun, names = "cell", [cell_name(table, place) for place in failures]
    parts = [
        f"holds in {len(trials) - len(failures)} of {len(trials)} {noun}" + "s" * (len(trials) > 1)
    ]
    if 0 < len(names) < len(trials):
        listed = ", ".join(names[:_MOST_LISTED])
        parts.append(f"not in {listed}" + " and others" * (len(names) > _MOST_LISTED))
    return "; ".join(dict.fromkeys([*parts, *(it.remark for it in proposals if it.remark)]))


def cell_name(table: PrintedTable, place: Place) -> str:
    return f"{table.columns[place[1]].name}[{place[0] + 1}]"


def keys_for(
    table: PrintedTable, proposals: Iterable[Proposal], *, rows_as_cells: bool = False
) -> TableKeys:
    """With `rows_as_cells`, no row becomes one of `sum_rows`, which other formulas pass over."""
    found = TableKeys()
    of_columns: dict[int, Proposal] = {}
    owners: dict[Place, Proposal] = {}
    for proposal in sorted(proposals, key=lambda it: -len(it.trials)):
        owners.update((trial.result, proposal) for trial in proposal.trials)
        row, at = proposal.trials[0].result
        if proposal.scope == "row" and not rows_as_cells:
            found.of_rows.setdefault(row, proposal)
        elif proposal.scope == "column":
            numbers = sum(cell is not None for cell in table.columns[at].cells)
            if 3 * len(proposal.trials) >= numbers:
                of_columns.setdefault(at, proposal)
        for name, formula in proposal.helpers.items():
            found.columns[name] = {"helper": True, "formula": formula}
    keys = {
        it: {"formula": it.formula, "proposed": evidence(table, [it]), **it.keys}
        for it in set(owners.values())
    }
    found.of_rows = dict(sorted(found.of_rows.items()))
    found.columns |= {table.columns[at].name: keys[it] for at, it in of_columns.items()}
    for at, column in enumerate(table.columns):
        for row in range(len(column.cells)) if keys else ():
            own, shared = owners.get((row, at)), found.of_rows.get(row) or of_columns.get(at)
            if own and own is not shared:
                formula = own.formula.replace(f"{OWN_COLUMN}[", f"{table.name}.{column.name}[")
                found.cells[row, at] = {**keys[own], "formula": formula}
                if shared and "precision" in shared.keys:
                    found.cells[row, at].setdefault("precision", "exact")
            elif shared and not own and column.cells[row]:
                found.givens.append((row, at))
    formulas = in_words(table, found.of_rows, found.cells)
    found.rows = {row: {**keys[it], "formula": formulas[row]} for row, it in found.of_rows.items()}
    return found
