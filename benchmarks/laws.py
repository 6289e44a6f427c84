"""Misprints planted in computed tables: are they found, and are sound tables left in peace?

Run from the project's root:

    python -m benchmarks.laws [--seed N] [--count N]     generated tables
    python -m benchmarks.laws --books FOLDER [--part P]  the tables in benchmarks/printed_tables.tsv
    python -m benchmarks.laws --measured FOLDER          CSV files of measured data

Each table goes as a text through the draft and the audit. A misprint changes one digit of an
entry, never the last. A table is accused if it has any finding but those of one in the last place.
"""

import argparse
import csv
import random
import re
from collections import Counter, defaultdict
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.generated_tables import COMPUTED, NOISY
from geodoc.audit import audit_case
from geodoc.case import load_case
from geodoc.draft import draft_case
from geodoc.files import decode
from geodoc.scan import read_source

PRINTED_TABLES = Path(__file__).with_name("printed_tables.tsv")
NUMBER = re.compile(r"(?<![\w/.,·-])-?([\d,]*[.·]?\d+)(?![\w/-]|[.,·]\d)")
OUTCOMES = ("tables", "accused", "misprints", "alone", "among few", "missed", "another accused")


def findings(text, ending=".txt"):
    """For each error of more than one in the last place, the ids and prints where it may lie."""
    with TemporaryDirectory() as folder:
        path = Path(folder, f"table{ending}")
        path.write_text(text, encoding="utf-8")
        draft = draft_case([read_source(path)], path.parent).text
        case = load_case(path.with_suffix(".yaml"), content=draft.encode())
    entries = (it for it in audit_case(case).diagnosis if not it.is_minor)
    return {tuple((name, case.quantities[name].text) for name in it.at) for it in entries}


def misprinted(number, draw):
    at = draw.choice([at for at, letter in enumerate(number) if letter.isdigit()][:-1])
    digits = "123456789" if at == 0 and number[1].isdigit() else "0123456789"
    return number[:at] + draw.choice(digits.replace(number[at], "")) + number[at + 1 :]


def entries_in(text):
    """The spans of the numbers of two digits or more, but for the first number of each line."""
    spans, start = [], 0
    for line in text.splitlines(keepends=True):
        if not re.search(r"[a-zA-Z]{2}", re.sub(r"\\[a-zA-Z]+", "", line)):
            first = re.search(r"\d", line)
            spans += [
                (start + it.start(1), start + it.end(1))
                for it in NUMBER.finditer(line)
                if it.end() > first.end() and it.start(1) > first.start()
                if sum(map(str.isdigit, it[1])) > 1
            ]
        start += len(line)
    return spans


def try_table(name, text, draw, misprints, *, ending=".txt", body=0, is_verbose=False):
    """The outcomes for a table as it is, and with each of so many misprints after offset `body`."""
    before = findings(text, ending)
    score = Counter(tables=1, accused=bool(before), misprints=misprints)
    if before and is_verbose:
        print(f"{name} as it is: {sorted(before)[:6]}")
    spans = [it for it in entries_in(text) if it[0] >= body] if misprints else []
    for start, end in draw.choices(spans, k=misprints):
        wrong = misprinted(text[start:end], draw)
        new = findings(text[:start] + wrong + text[end:], ending) - before
        right = [it for it in new if any(wrong in printed for _, printed in it)]
        outcome = "missed" if not right else "alone" if min(map(len, right)) == 1 else "among few"
        score[outcome] += 1
        score["another accused"] += len(new) > len(right[:1])
        if is_verbose and (outcome != "alone" or len(new) > 1):
            line = text.count("\n", 0, start) + 1
            print(
                f"{name}, line {line}: {wrong} for {text[start:end]}: {outcome} {sorted(new)[:3]}"
            )
    return score


def generated(options):
    for kind, make in (COMPUTED | NOISY).items():
        for number in range(options.count):
            draw = random.Random(f"{options.seed} {kind} {number}")
            heading, *rows = ("| " + " | ".join(row) + " |\n" for row in make(draw))
            head = heading + re.sub(r"[^|\n]", "-", heading)
            text, misprints = head + "".join(rows), int(kind in COMPUTED)
            name, is_verbose = f"{kind} {number}", options.verbose
            yield (
                kind,
                try_table(name, text, draw, misprints, body=len(head), is_verbose=is_verbose),
            )


def printed(options):
    with PRINTED_TABLES.open(encoding="utf-8") as file:
        tables = [it for it in csv.DictReader(file, delimiter="\t") if it["part"] == options.part]
    for table in tables:
        path = options.books / table["file"]
        lines = decode(path.read_bytes(), path).text.replace("\r", "").split("\n")
        first, body, last = (int(table[key]) for key in ("first line", "body", "last line"))
        head = "".join(f"{line}\n" for line in lines[first - 1 : body - 1])
        text = head + "".join(f"{line}\n" for line in lines[body - 1 : last])
        name = f"{path.name}:{first}"
        draw, kind = random.Random(f"{options.seed} {name}"), table["kind"]
        misprints = 0 if kind == "measured" else options.misprints
        keys = {"ending": path.suffix, "body": len(head), "is_verbose": options.verbose}
        yield kind, try_table(name, text, draw, misprints, **keys)


def measured(options):
    for path in sorted(options.measured.glob("*.csv"))[:: options.every]:
        text = decode(path.read_bytes(), path).text
        keys = {"ending": ".csv", "is_verbose": options.verbose}
        yield "measured", try_table(path.name, text, random.Random(0), 0, **keys)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=100, help="generated tables of each kind")
    parser.add_argument("--books", type=Path, help="the folder with the books")
    parser.add_argument("--part", choices=["development", "test"], default="test")
    parser.add_argument("--misprints", type=int, default=5, help="in each printed table, in turn")
    parser.add_argument("--measured", type=Path, help="a folder of CSV files")
    parser.add_argument("--every", type=int, default=1, help="take only every nth CSV file")
    parser.add_argument("--verbose", action="store_true", help="list the failures")
    options = parser.parse_args()
    scores = defaultdict(Counter)
    run = printed if options.books else measured if options.measured else generated
    for kind, score in run(options):
        scores[kind].update(score)
    print(f"{'':30}" + "".join(f"{it:>{len(it) + 2}}" for it in OUTCOMES))
    for kind, score in scores.items():
        print(f"{kind:30}" + "".join(f"{score[it]:>{len(it) + 2}}" for it in OUTCOMES))


if __name__ == "__main__":
    main()
