"""A table's sums and laws choose among the readings of its cells.

Where a formula fails, and holds with another reading of one cell, that reading is taken if the
image supports it. A clear digit has no such reading, so a misprint stays for the audit to find.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations, product
from typing import NamedTuple

from geodoc.draft.columns import Cell, DraftTable, usual_places
from geodoc.draft.decimal_marks import read_number
from geodoc.draft.doubts import RIVAL
from geodoc.draft.relations import printed_table
from geodoc.notation import Notation, Printed
from geodoc.proposals import Place, PrintedTable, Proposal, Trial, propose
from geodoc.scan import plain

SUPPORTED = 0.02  # the least support for a reading that is taken
POSSIBLE = 0.002  # and for one that the editor is told of
CLEAR_LEAD = 5  # so many times the support of the next reading that would mend the same formula
MOST_DOUBTED = 4  # a formula with more doubtful cells confirms none of them

Check = tuple[Proposal, Trial]


class _Choice(NamedTuple):
    place: Place
    printed: Printed
    support: float


def proofread_cells(table: DraftTable, notation: Notation) -> None:
    """Mend the cells that the arithmetic shows to be misread, and trust those that it confirms."""
    cells = [cell for column in table.columns if not column.is_text for cell in column.cells]
    is_open = (
        (cell.doubts and cell.source.confidence is not None)
        or any(reading.support >= POSSIBLE for reading in cell.source.readings)
        for cell in cells
    )
    if not any(is_open):
        return
    checks = _Checks(table, notation)
    while checks.mend():
        pass
    checks.doubt_suspects()
    checks.confirm()


def count_holding(table: DraftTable) -> int:
    """How many of the table's cells follow from others."""
    return sum(it.holds for proposal in propose(printed_table(table, "")) for it in proposal.trials)


def _places(trial: Trial) -> list[Place]:
    return list(dict.fromkeys((trial.result, *trial.inputs)))


def _without_doubted(printed: PrintedTable, table: DraftTable) -> PrintedTable:
    columns = []
    for column, drafted in zip(printed.columns, table.columns, strict=True):
        hidden = {row for row, cell in enumerate(drafted.cells) if cell.doubts}
        cells = [None if row in hidden else cell for row, cell in enumerate(column.cells)]
        columns.append(column._replace(cells=cells, unread=column.unread | hidden))
    return printed._replace(columns=columns)


def _left_out(proposal: Proposal, table: PrintedTable) -> Iterator[Trial]:
    """The formula at the other cells of its row or column, where misread cells may have hid it."""
    model, axis = max(proposal.trials, key=lambda it: len(it.inputs)), int(proposal.scope == "row")
    if proposal.scope == "cells" or any(it[axis] != model.result[axis] for it in model.inputs):
        return
    tried = {trial.result[axis] for trial in proposal.trials}
    for line in sorted(set(range(len(table.columns if axis else table.row_labels))) - tried):
        result, *inputs = (
            (row, line) if axis else (line, column) for row, column in (model.result, *model.inputs)
        )
        trial = Trial(result, tuple(inputs), holds=False)
        yield trial._replace(holds=proposal.would_hold(trial, table, {}))


class _Checks:
    """Each formula that is proposed for a table, at each of its cells."""

    def __init__(self, table: DraftTable, notation: Notation) -> None:
        self.table, self.notation = table, notation
        self.printed = printed_table(table, "")
        # A number that has lost its last decimals fits more easily, which must not count.
        self.coarsest = [max(usual_places(it.cells), default=math.inf) for it in table.columns]
        self.taken: dict[Place, Printed] = {}
        proposals = propose(self.printed)
        # A formula that fails too often is not proposed, but the sure cells may still show it.
        if not proposals and (sure := _without_doubted(self.printed, table)) != self.printed:
            proposals = propose(sure)
        self.checks = [
            (proposal, trial)
            for proposal in proposals
            if proposal.judge
            for trial in (*proposal.trials, *_left_out(proposal, self.printed))
        ]
        self.checks_at: dict[Place, list[Check]] = defaultdict(list)
        for check in self.checks:
            for place in _places(check[1]):
                self.checks_at[place].append(check)

    def cell(self, place: Place) -> Cell:
        return self.table.columns[place[1]].cells[place[0]]

    def holds(self, check: Check, *choices: _Choice) -> bool:
        proposal, trial = check
        readings = self.taken | {choice.place: choice.printed for choice in choices}
        if readings.keys().isdisjoint(_places(trial)):
            return trial.holds
        return proposal.would_hold(trial, self.printed, readings)

    def choices(self, place: Place) -> Iterator[_Choice]:
        """The other numbers that a cell may be."""
        cell, column = self.cell(place), self.table.columns[place[1]]
        first = [(plain(cell.source.text), 1.0)] * cell.is_changed
        for text, support in (*first, *cell.source.readings):
            if support >= POSSIBLE:
                printed = read_number(text, column.notation or self.notation, column.unit)[0]
                if printed and (not cell.printed or printed.value != cell.printed.value):
                    yield _Choice(place, printed, support)

    def cures(self, check: Check) -> list[_Choice]:
        """The readings with which a check holds and no other is spoilt, likeliest first."""
        found = [
            choice
            for place in _places(check[1])
            if place not in self.taken
            for choice in self.choices(place)
            if choice.printed.last_place <= self.coarsest[place[1]]
            and self.holds(check, choice)
            and all(self.holds(it, choice) for it in self.checks_at[place] if self.holds(it))
        ]
        return sorted(found, key=self.weight, reverse=True)

    def weight(self, choice: _Choice) -> float:
        """The cell in which a failing row and a failing column cross is the likelier one."""
        checks = self.checks_at[choice.place]
        mended = sum(self.holds(it, choice) and not self.holds(it) for it in checks)
        return choice.support * float(2 * CLEAR_LEAD) ** min(mended, 3)

    def mend(self) -> bool:
        """Take each reading that is the only likely cure of a failure. Say if there was any."""
        count = len(self.taken)
        for check in self.checks:
            if self.holds(check) or not (cures := self.cures(check)):
                continue
            best, cell = cures[0], self.cell(cures[0].place)
            # Authors often miss by one in the last place, so that is little reason to change it.
            is_slight = cell.printed and _is_one_place_off(cell.printed, best.printed)
            if best.support < (RIVAL if is_slight else SUPPORTED):
                continue
            if all(self.weight(best) >= CLEAR_LEAD * self.weight(it) for it in cures[1:2]):
                reason = "the image also allows this, and the table's arithmetic holds with it"
                cell.change(best.printed, reason, is_sure=best.support >= RIVAL)
                self.taken[best.place] = best.printed
        return len(self.taken) > count

    def doubt_suspects(self) -> None:
        """Name the cures that were too weak or too many to be taken."""
        for check in self.checks:
            for place, printed, _ in () if self.holds(check) else self.cures(check)[:MOST_DOUBTED]:
                cell = self.cell(place)
                doubt = f"The table's arithmetic would hold if it were {printed.text}."
                cell.doubts = list(dict.fromkeys([*cell.doubts, doubt]))
                cell.readings = list(dict.fromkeys([printed.text, *cell.readings]))

    def confirm(self) -> None:
        """Drop the doubts about a cell's digits, if a formula holds with these and no others."""
        for check in self.checks:
            doubted = [place for place in _places(check[1]) if self.cell(place).doubts_on_digits]
            if not 0 < len(doubted) <= MOST_DOUBTED or not self.holds(check):
                continue
            others = [list(self.choices(place)) for place in doubted]
            # The same fault of the type, in a term and in its total, cancels out.
            pairs = (pair for two in combinations(others, 2) for pair in product(*two))
            if any(self.holds(check, *pair) for pair in pairs):
                continue
            for place, choices in zip(doubted, others, strict=True):
                cell = self.cell(place)
                if cell.printed and not cell.is_changed and self.pins(check, place, choices):
                    cell.doubts = [it for it in cell.doubts if it not in cell.doubts_on_digits]
                    cell.readings = cell.readings if cell.doubts else []

    def pins(self, check: Check, place: Place, choices: Sequence[_Choice]) -> bool:
        """Whether a check fails with each other reading, and with a last digit that is two off."""
        printed = self.printed.at(place)
        if not printed or not 0 < printed.last_place <= self.coarsest[place[1]]:
            return False
        numbers = (printed.number + step * printed.last_place for step in (-2, 2))
        near = [_Choice(place, printed._replace(number=number), 0) for number in numbers]
        return not any(self.holds(check, choice) for choice in (*choices, *near))


def _is_one_place_off(one: Printed, other: Printed) -> bool:
    return abs(one.number - other.number) < 1.5 * one.last_place
