"""Does the arithmetic mend misread cells, and do misprints survive it?

    python -m benchmarks.misreadings [--pages 30] [--seed 1] [--verbose]

Each page has a table with sums or with a law, in small, blurred type. Before it is set, one digit
is replaced by a digit that looks like it. That misprint must come out as printed, and be found.
"""

import argparse
import math
import random
import tempfile
from collections import Counter
from pathlib import Path

from geodoc.audit import audit_case
from geodoc.case import load_case
from geodoc.draft import draft_case
from geodoc.draft.columns import DraftTable
from geodoc.draft.tables import draft_table, read_table
from geodoc.notation import Notation
from geodoc.scan import Source, read_source
from tests.scan.pages import SERIF, TIMES_LIKE, Look, print_table

ALIKE = dict(
    zip("0123456789", ("689", "47", "7", "58", "1", "36", "058", "12", "0369", "08"), strict=True)
)
Rows = list[list[str]]


def with_sums(dice: random.Random) -> tuple[list[str], Rows]:
    terms = [[dice.randint(100, 2400) for _ in range(4)] for _ in range(11)]
    rows = [[*row, sum(row)] for row in terms]
    rows.append([sum(column) for column in zip(*rows, strict=True)])
    labels = [*map(str, range(1871, 1882)), "Total"]
    header = ["Year", "North", "East", "South", "West", "Total"]
    return header, [[label, *map(str, row)] for label, row in zip(labels, rows, strict=True)]


def with_laws(dice: random.Random) -> tuple[list[str], Rows]:
    numbers = range(start := dice.randint(110, 900), start + 20)
    rows = [[str(n), str(n * n), f"{math.sqrt(n):.4f}", f"{math.log10(n):.5f}"] for n in numbers]
    return ["Number", "Square", "Root", "Logarithm"], rows


def plant(rows: Rows, dice: random.Random) -> tuple[int, int]:
    """Change a digit other than the first or last. Return the cell's place."""
    row, column = dice.randrange(len(rows)), dice.randrange(1, len(rows[0]))
    text = rows[row][column]
    at = dice.choice([at for at in range(1, len(text) - 1) if text[at] in ALIKE])
    rows[row][column] = text[:at] + dice.choice(ALIKE[text[at]]) + text[at + 1 :]
    return row, column


def tally(table: DraftTable, printed: Rows) -> Counter[str]:
    counts: Counter[str] = Counter()
    for cells, texts in zip(table.rows, printed, strict=True):
        for cell, text in zip(cells[1:], texts[1:], strict=True):
            state = ("right" if cell.text == text else "wrong") + ", doubted" * bool(cell.doubts)
            counts[state] += 1
    return counts


def fate(source: Source, table: DraftTable, printed: Rows, place: tuple[int, int]) -> str:
    """What has become of the misprint."""
    cell = table.rows[place[0]][place[1]]
    if cell.text != printed[place[0]][place[1]]:
        how = "changed" if cell.is_changed else "misread"
        return f"{how}, {'doubted' if cell.doubts else 'with no doubt'}"
    text = draft_case([source], source.path.parent).text
    audit = audit_case(load_case(source.path.with_suffix(".yaml"), content=text.encode()))
    name = f".{table.columns[place[1]].name}[{place[0] + 1}]"
    is_found = any(it.endswith(name) for error in audit.diagnosis for it in error.at)
    return "kept and found" if is_found else "kept, not found"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pages", type=int, default=30)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--verbose", action="store_true", help="list each page")
    options = parser.parse_args()
    dice = random.Random(options.seed)
    before: Counter[str] = Counter()
    after: Counter[str] = Counter()
    fates: Counter[str] = Counter()
    for number in range(options.pages):
        header, rows = (with_laws if number % 3 == 2 else with_sums)(dice)
        place = plant(rows, dice)
        font, size = dice.choice([SERIF, TIMES_LIKE]), dice.randint(17, 22)
        look = Look(font, size, noise=dice.uniform(10, 18), blur=size / 17, prose=False)
        with tempfile.TemporaryDirectory() as folder:
            print_table(rows, look, header).image.save(path := Path(folder, "page.png"))
            source = read_source(path)
            shape = len(rows), len(header)
            found = [
                it for it in source.pages[0].tables if (len(it.rows), len(it.rows[0])) == shape
            ]
            if not found:
                fates["table not cut right"] += 1
                continue
            table = draft_table(found[0], Notation())
            counts = tally(read_table(found[0], Notation()), rows), tally(table, rows)
            before, after = before + counts[0], after + counts[1]
            fates[result := fate(source, table, rows, place)] += 1
        if options.verbose:
            print(number, look.size, round(look.noise), *map(dict, counts), result, flush=True)
    for name, counter in (
        ("cells as read", before),
        ("after the arithmetic", after),
        ("misprints", fates),
    ):
        print(f"{name}:", "; ".join(f"{count} {state}" for state, count in sorted(counter.items())))


if __name__ == "__main__":
    main()
