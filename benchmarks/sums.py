"""How well sums are proposed, on AggreCol's spreadsheets, whose authors labelled their sums.

    python -m benchmarks.sums unseen.jl.gz
    python -m benchmarks.sums                 # random tables, and the time for a row

A proposed sum is right if the labelled sums imply it, and a labelled sum is found if the formulas
of the draft imply it. So a = b + c counts for c = a − b, and the corner of a table needs only one
of its two sums. Noughts are left out of both.
"""

import argparse
import gzip
import json
import random
import re
import time
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple

from geodoc.audit import Audit, audit_case
from geodoc.case import load_case
from geodoc.draft import draft_case
from geodoc.draft.relations import printed_table
from geodoc.draft.tables import draft_table
from geodoc.notation import Notation
from geodoc.proposals import Place, PrintedTable, Proposal, propose
from geodoc.scan import Page, Source, Table, Word

Sum = dict[Place, Fraction]
"""Cells with their factors, which add up to nought."""

_MARKS = {"None": "", "Space": r"\s", "Comma": ",", "Point": r"\."}
_RECURRING = 3  # places with the same sum
_LARGEST_AUDITED = 1500  # cells


class Sheet(NamedTuple):
    """`sums` has each labelled total with its terms; rows count from the end of the header."""

    header: list[list[str]]
    rows: list[list[str]]
    sums: list[tuple[Place, list[Place]]]

    def table(self) -> Table:
        header, rows = (tuple(tuple(map(Word, it)) for it in part) for part in self[:2])
        return Table(rows, header)

    def is_nought(self, place: Place) -> bool:
        return not re.search("[1-9]", self.rows[place[0]][place[1]])


def sheets_in(path: Path) -> Iterator[Sheet]:
    """The sheets, with their numbers in one notation. The header ends with the first number."""
    with gzip.open(path) as file:
        for record in map(json.loads, file):
            yield _sheet(record)


def _sheet(record: dict[str, Any]) -> Sheet:
    thousands, decimal = (_MARKS[it] for it in record["number_format"].split())
    is_number = re.compile(rf"[-+]?\s?\d[\d{thousands}]*({decimal}\d+)?").fullmatch
    rows = [[" ".join(cell.split()) for cell in row] for row in record["table_array"]]
    for row in rows:
        for at, cell in enumerate(row):
            if is_number(cell):
                row[at] = re.sub(decimal, ".", re.sub(thousands, "", cell))
                # The set has padded the numbers from workbooks to five decimals.
                if re.search(r"\.\d{5}$", row[at]):
                    row[at] = row[at].rstrip("0").rstrip(".")
    start = next((at for at, row in enumerate(rows) if any(map(is_number, row))), 0)
    sums = []
    for label in record["aggregation_annotations"]:
        cells = label["aggregator_index"], *label["aggregatee_indices"]
        total, *terms = ((row - start, column) for row, column in cells)
        if label["operator"] == "Sum" and min(total, *terms)[0] >= 0:
            sums.append((total, terms))
    # Above the last two lines of a header stand titles.
    header = [row for row in rows[:start] if sum(map(bool, row)) > 1][-2:]
    return Sheet(header, rows[start:], sums)


class Implied:
    """The sums that follow from some, by elimination."""

    def __init__(self, sums: Iterable[Sum]) -> None:
        self.solved: dict[Place, Sum] = {}
        for it in sums:
            if rest := self._reduced(it):
                self.solved[max(rest)] = rest

    def _reduced(self, cells: Sum) -> Sum:
        rest = dict(cells)
        while rest and (known := self.solved.get(last := max(rest))):
            factor = rest[last] / known[last]
            for place, times in known.items():
                rest[place] = rest.get(place, 0) - factor * times
                if not rest[place]:
                    del rest[place]
        return rest

    def __contains__(self, cells: Sum) -> bool:
        return not self._reduced(cells)


def _as_sum(sheet: Sheet, total: Place, terms: Sequence[Place], signs: Iterable[int]) -> Sum:
    cells = {total: -1, **dict(zip(terms, signs, strict=False))}
    return {place: Fraction(it) for place, it in cells.items() if not sheet.is_nought(place)}


def labelled_sums(sheet: Sheet) -> list[Sum]:
    sums = (_as_sum(sheet, total, terms, [1] * len(terms)) for total, terms in sheet.sums)
    return [it for it in sums if len(it) > 1]


def proposed_sums(sheet: Sheet, proposal: Proposal) -> list[Sum]:
    """Its sums and differences within a row or a column, as AggreCol's are."""
    terms = re.sub(r"\[[\d:]+\]|sum\(\[?(0, )?|\]?\)", "", proposal.formula)
    if not re.fullmatch(r"[^\W\d]\w*((,| [-+]) [^\W\d]\w*)*", terms):
        return []
    added, minus, _ = terms.partition(" - ")
    count = len(re.findall(r"\w+", added)) if minus else len(proposal.trials[0].inputs)
    signs = [1] * count + [-1] * len(proposal.trials[0].inputs)
    sums = (_as_sum(sheet, it.result, it.inputs, signs) for it in proposal.trials)
    return [it for it in sums if len(it) > 1]


def printed(sheet: Sheet) -> PrintedTable | None:
    """None if the draft joins columns, so that cells cannot be compared with the labels."""
    table = printed_table(draft_table(sheet.table(), Notation()), "t")
    return table if len(table.columns) == len(sheet.rows[0]) else None


def score(sheet: Sheet, proposals: Iterable[Proposal]) -> Counter[str]:
    labelled = labelled_sums(sheet)
    proposed = [it for proposal in proposals for it in proposed_sums(sheet, proposal)]
    by_labels, by_formulas = Implied(labelled), Implied(proposed)
    return Counter(
        labelled=len(labelled),
        proposed=len(proposed),
        right=sum(it in by_labels for it in proposed),
        found=sum(it in by_formulas for it in labelled),
    )


def audited(table: Table) -> Audit:
    source = Source(Path("sheet.csv"), "text", (Page(1, (), (table,)),))
    text = draft_case([source], Path()).text
    return audit_case(load_case(Path("sheet.yaml"), content=text.encode()))


def recurring_totals(sheet: Sheet) -> list[Place]:
    """The totals whose row or column has the same sum in several places."""
    alike = defaultdict(list)
    for total, terms in sheet.sums:
        if sum(not sheet.is_nought(it) for it in terms) > 1 and not sheet.is_nought(total):
            axis = int(terms[0][0] == total[0])
            alike[axis, total[axis], frozenset(it[axis] for it in terms)].append(total)
    return sorted({it for totals in alike.values() if len(totals) >= _RECURRING for it in totals})


def misprinted(text: str, dice: random.Random) -> str:
    """One digit is wrong, or two are exchanged."""
    at = dice.choice([at for at, letter in enumerate(text) if letter.isdigit()])
    pair, digit = text[at : at + 2], dice.choice("0123456789")
    new = pair[::-1] if dice.random() < 0.25 and pair.isdigit() else digit + pair[1:]
    wrong = text[:at] + new + text[at + 2 :]
    return misprinted(text, dice) if wrong == text or re.match(r"\D?0\d", wrong) else wrong


def try_misprint(
    sheet: Sheet, table: PrintedTable, total: Place, dice: random.Random
) -> Counter[str]:
    """Whether the diagnosis names a misprinted total, and what else it names."""
    row, column = total
    rows = [list(it) for it in sheet.rows]
    rows[row][column] = misprinted(rows[row][column], dice)
    audit = audited(sheet._replace(rows=rows).table())
    name = f"table_1.{table.columns[column].name}[{row + 1}]"
    named = [it for it in audit.diagnosis if name in it.at]
    return Counter(
        misprints=1,
        named=bool(named),
        shown=any(name in (*it.at, *it.shown_by, *it.explains) for it in audit.diagnosis),
        others=sum(not it.is_minor for it in audit.diagnosis if it not in named),
        checked=sum(it.quantity.formula is not None for it in audit.values.values()),
    )


def random_table(dice: random.Random, length: int, width: int) -> list[list[int]]:
    """Each column has its own size and spread, as measurements have."""
    centres = [10 ** dice.uniform(0.5, 5) for _ in range(dice.choice([1, width]))] * width
    spread = dice.choice([0.01, 0.1, 0.5])
    return [
        [round(abs(dice.gauss(it, it * spread))) for it in centres[:width]] for _ in range(length)
    ]


def proposals_for(rows: Sequence[Sequence[int]]) -> list[Proposal]:
    words = tuple(tuple(Word(str(it)) for it in row) for row in rows)
    return propose(printed_table(draft_table(Table(words), Notation()), "t"))


def measure_chance(count: int, dice: random.Random) -> None:
    tables = (random_table(dice, dice.randint(3, 50), dice.randint(1, 12)) for _ in range(count))
    found = [proposals for rows in tables if (proposals := proposals_for(rows))]
    accused = sum(any(it.failures for it in proposals) for proposals in found)
    print(f"Of {count} random tables, {len(found)} get a formula and {accused} are accused.")


def measure_growth(dice: random.Random) -> None:
    """Eight columns with their total, and a subtotal after every 24 rows."""
    for length in (50, 500, 5000):
        rows = []
        for _ in range(length // 25):
            block = [[*it, sum(it)] for it in random_table(dice, 24, 8)]
            rows += [*block, list(map(sum, zip(*block, strict=True)))]
        start = time.process_time()
        count = len(proposals_for(rows))
        each = 1000 * (time.process_time() - start) / length
        print(f"{length} rows: {count} formulas, {each:.2f} ms of CPU time for a row")


def measure_sheets(path: Path, misprints: int, dice: random.Random) -> None:
    counts = Counter[str]()
    totals: list[tuple[Sheet, PrintedTable, Place]] = []
    for sheet in sheets_in(path):
        table = printed(sheet)
        counts += score(sheet, propose(table) if table else ()) + Counter(sheets=1)
        numbers = sum(map(bool, chain.from_iterable(sheet.rows)))
        if table and numbers <= _LARGEST_AUDITED:
            totals += ((sheet, table, it) for it in recurring_totals(sheet))
    for sheet, table, total in dice.sample(totals, min(misprints, len(totals))):
        counts += try_misprint(sheet, table, total, dice)

    def share(part: str, whole: str) -> str:
        return f"{counts[part] / max(counts[whole], 1):.3f} ({counts[part]} of {counts[whole]})"

    print(f"{counts['sheets']} sheets")
    print(f"precision {share('right', 'proposed')}, recall {share('found', 'labelled')}")
    print(f"misprints in {len(totals)} recurring totals: named {share('named', 'misprints')}")
    print(f"named or shown by a finding {share('shown', 'misprints')}")
    print(f"other findings beyond the last place, for each result {share('others', 'checked')}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sheets", type=Path, nargs="?", help="one of AggreCol's .jl.gz files")
    parser.add_argument("--misprints", type=int, default=200)
    parser.add_argument("--random-tables", type=int, default=500)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    dice = random.Random(options.seed)
    if options.sheets:
        measure_sheets(options.sheets, options.misprints, dice)
    else:
        measure_chance(options.random_tables, dice)
        measure_growth(dice)


if __name__ == "__main__":
    main()
