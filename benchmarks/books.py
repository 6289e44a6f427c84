"""Whole books and papers, proofread with no case file.

Run from the project's root: python -m benchmarks.books MEASURE PATH...

- thompson BOOK.tex: the corrections in BOOK.errata.tsv that are found
- papers FOLDER: the results of the bundled cases that get a right formula from their texts
- findings BOOK...: every finding, to be read against the book
- planted BOOK...: wrong digits planted in chains and in other checked results that are found
- speed BOOK: time and memory for 125, 250 and 500 pages made of this book's
"""

import argparse
import csv
import random
import re
import tempfile
from collections import Counter
from fractions import Fraction
from pathlib import Path

from benchmarks.timing import GEODOC, measure
from geodoc.audit import audit_case
from geodoc.case import load_case
from geodoc.draft import draft_case
from geodoc.explain.findings import findings_of
from geodoc.files import read_text
from geodoc.proofread.listing import listing_of
from geodoc.scan import read_source

LINES_OF_A_PAGE = 50
LINES_BETWEEN_PLANTS = 25
FIGURES = r"\d+(?:,\d{3})*(?:\.\d+)?|\.\d+"
# Found without geodoc's reader, so that a chain which that overlooks counts as missed.
SIMPLE_CHAIN = re.compile(
    rf"(?<![\w.,·/^)])((?:{FIGURES})(?: *[-+×÷x*/−–] *(?:{FIGURES}))+)"
    rf" *&?=&? *({FIGURES})(?![\d/·])"
)


def audited(path):
    with tempfile.TemporaryDirectory() as folder:
        case = Path(folder, "case.yaml")
        case.write_text(draft_case([read_source(path)], Path(folder)).text, encoding="utf-8")
        return audit_case(load_case(case))


def lines_named(audit):
    """The lines of all the numbers that a finding names as wrong or as perhaps wrong."""
    names = [it for found in findings_of(audit) for it in (found.entry.at if found.entry else ())]
    return {audit.case.quantities[name].about.source_line for name in names}


def thompson(paths):
    found = lines_named(audited(paths[0]))
    with paths[0].with_suffix(".errata.tsv").open(encoding="utf-8") as file:
        lines = [int(row["line"]) for row in csv.DictReader(file, delimiter="\t")]
    print(f"{len(found & set(lines))} of {len(lines)} corrections are found")
    print("missed:", *sorted(set(lines) - found))
    print("other findings:", *sorted(found - set(lines)))


def findings(paths):
    for path in paths:
        listing = listing_of(audited(path), read_text(path).split("\n"))
        groups = Counter(found.group.name.lower() for found in listing.findings)
        print(f"{path.name}: {listing.checked} checked, {listing.unchecked} not, {dict(groups)}")
        for found in listing.findings:
            print(f"  {found.group.name.lower()}: {found.headline}")
            print(
                *(f"      {it}" for it in (found.context, "".join(found.remarks[-1:]))),
                sep="\n",
                flush=True,
            )


def exact_value(expression):
    """Of figures and the four operations, with products before sums."""
    text = expression.translate(str.maketrans("×x÷−–", "**/--", ", "))
    total = Fraction(0)
    for sign, term in re.findall(r"([-+]?)([^-+]+)", text):
        value = Fraction(sign + "1")
        for operator, figures in re.findall(r"([*/]?)([\d.]+)", term):
            number = Fraction(figures)
            value = value / (number or 1) if operator == "/" else value * number
        total += value
    return total


def true_chains(lines):
    for number, line in enumerate(lines, 1):
        for chain in SIMPLE_CHAIN.finditer(line):
            place = Fraction(1, 10 ** len(chain[2].partition(".")[2]))
            if abs(exact_value(chain[1]) - exact_value(chain[2])) <= place / 2:
                yield "simple chains", number, chain.span(2)


def checked_results(audit, lines):
    for result in audit.values.values():
        quantity = result.quantity
        if quantity.formula and quantity.about.source_line and result.verdict == "agrees":
            line, text = lines[quantity.about.source_line - 1], re.escape(quantity.text)
            if len(places := list(re.finditer(rf"(?<![\d.,]){text}(?!\d)", line))) == 1:
                kind = "checked cells" if quantity.column else "other checked results"
                yield kind, quantity.about.source_line, places[0].span()


def planted(paths):
    """One digit of a result is changed, never the last, in places that lie well apart."""
    totals, randomness = Counter(), random.Random(1)
    for path in paths:
        lines, before = read_text(path).split("\n"), audited(path)
        results = list(checked_results(before, lines))
        randomness.shuffle(results)
        plants, taken = {}, lines_named(before) - {None}
        for kind, number, (start, end) in [*true_chains(lines), *results]:
            line = lines[number - 1]
            digits = [at for at in range(start, end) if line[at] in "0123456789"][:-1]
            if digits and all(abs(number - other) > LINES_BETWEEN_PLANTS for other in taken):
                at = randomness.choice(digits)
                wrong = randomness.choice([it for it in "123456789" if it != line[at]])
                lines[number - 1], plants[number] = line[:at] + wrong + line[at + 1 :], kind
                taken.add(number)
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, path.name).write_text("\n".join(lines), encoding="utf-8", newline="")
            found = lines_named(audited(Path(folder, path.name)))
        for number, kind in sorted(plants.items()):
            totals.update([kind, (kind, number in found)])
            if number not in found:
                print(f"  missed, {path.name}:{number}: {' '.join(lines[number - 1].split())[:90]}")
    for kind in sorted(it for it in totals if isinstance(it, str)):
        print(f"{kind}: {totals[kind, True]} of {totals[kind]} found")


def figures_behind(quantity):
    """The sizes of all the printed numbers that a result rests on."""
    sizes, pending, seen = set(), list(quantity.inputs), set()
    while pending:
        if (source := pending.pop()) not in seen:
            seen.add(source)
            sizes |= {abs(source.printed.number)} if source.printed else set()
            pending += source.inputs
    return sizes


def is_right(ours, theirs, audit, drafted):
    """It takes only numbers that the case's formula rests on, and gives the same result."""
    if ours.formula:
        values = (it.values[of.id].stepwise for it, of in ((drafted, ours), (audit, theirs)))
        numbers = [
            value / of.unit.factor
            for value, of in zip(values, (ours, theirs), strict=True)
            if isinstance(value, float)
        ]
        place = theirs.printed.last_place or 1e-6
        if len(numbers) < 2 or abs(abs(numbers[0]) - abs(numbers[1])) > place:
            return False
        pending = [source for it in ours.inputs for source in ([it] if it.printed else it.inputs)]
    elif formula := re.search(r"Suggested formula: (.*?)\. It (?!.*but gives)", ours.about.note):
        names = re.findall(r"[A-Za-z_]\w*", formula[1])
        pending = [drafted.case.quantities[it] for it in names if it in drafted.case.quantities]
    else:
        return False
    return {abs(it.printed.number) for it in pending if it.printed} <= figures_behind(theirs)


def papers(paths):
    totals = Counter()
    for path in sorted(Path("cases").glob("*.yaml")):
        audit, drafted = audit_case(load_case(path)), audited(paths[0] / f"{path.stem}.txt")
        free = [it for it in drafted.case.quantities.values() if it.printed]
        counts = Counter()
        for theirs in (it for it in audit.case.quantities.values() if it.printed and it.formula):
            line, reach = theirs.about.source_line, 0
            if not line and theirs.column:
                line, reach = theirs.column.table.about.source_line, 30
            same = (
                it
                for it in free
                if abs(it.printed.number) == abs(theirs.printed.number)
                and 0 <= (it.about.source_line or 0) - (line or 0) <= reach
            )
            counts["results"] += 1
            if ours := next((it for it in same if is_right(it, theirs, audit, drafted)), None):
                free.remove(ours)
                counts["proposed" if ours.formula else "suggested"] += 1
        notes = (it.about.note for it in drafted.case.quantities.values())
        counts["all suggestions"] = sum("Suggested" in note for note in notes)
        print(path.stem, dict(counts))
        totals += counts
    right = totals["proposed"] + totals["suggested"]
    print(f"{right} of {totals['results']} ({right / totals['results']:.0%})", dict(totals))


def speed(paths):
    """Each size repeats the same 125 pages, taken in 25 runs from all over the book."""
    lines = read_text(paths[0]).split("\n")
    starts = [len(lines) * at // 25 for at in range(25)]
    sample = [line for at in starts for line in lines[at : at + 5 * LINES_OF_A_PAGE]]
    # Exit status 1 says that there are findings.
    command = ["sh", "-c", '"$@"; test $? -lt 2', "sh", *GEODOC, "proofread"]
    with tempfile.TemporaryDirectory() as folder:
        for times in (1, 2, 4):
            book = Path(folder, "book.txt")
            book.write_text("\n".join(sample * times), encoding="utf-8")
            print(f"{125 * times} pages {measure([*command, book])}", flush=True)


if __name__ == "__main__":
    measures = {it.__name__: it for it in (thompson, papers, findings, planted, speed)}
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("measure", choices=measures)
    parser.add_argument("paths", type=Path, nargs="+")
    arguments = parser.parse_args()
    measures[arguments.measure](arguments.paths)
