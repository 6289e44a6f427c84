"""The processor time of `geodoc build`, against a release and against WeasyPrint alone.

Run `python -m benchmarks.build [--against ../release] [CASE ...]`; with no case it takes the
bundled ones. Everything runs on one core. The other checkout runs at the same time as this one, so
that other work on the machine slows both alike.
"""

import argparse
import math
import os
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from benchmarks.timing import GEODOC, Cost, add_options, measure
from geodoc.audit import audit_case
from geodoc.case import find_cases, load_case
from geodoc.report.pages import Pages
from geodoc.report.render import Report
from geodoc.report.style import Style

RELEASE_TARGET, UNCHANGED_TARGET = 0.5, 0.15
_WEASYPRINT = """
import sys, weasyprint
for name in sys.argv[1:]:
    weasyprint.HTML(name).write_pdf(pdf_variant="pdf/a-3u", pdf_tags=True)
"""


def write_long_case(folder: Path, rows: int = 10_000) -> Path:
    """A table of six columns, in which every thousandth sine is misprinted."""
    lines = []
    for n in range(1, rows + 1):
        sine = math.sin(n / rows) + (0.003 if n % 1000 == 500 else 0)
        cells = f"{sine:.5f} | {math.cos(n / rows):.5f} | {n**0.5:.4f} | {math.log10(n):.5f}"
        lines.append(f"          {n} | {cells} | {n * n}\n")
    path = folder / "long.yaml"
    path.write_text(
        "format: 1\nsource: {title: A long table}\nsections:\n  - tables:\n      functions:\n"
        "        columns:\n          n: {}\n"
        f"          sine: {{formula: sin(n / {rows})}}\n"
        f"          cosine: {{formula: cos(n / {rows})}}\n"
        "          root: {formula: sqrt(n)}\n          logarithm: {formula: log10(n)}\n"
        "          square: {formula: n ^ 2}\n        rows: |\n" + "".join(lines)
    )
    return path


def write_pages(cases: list[Path], folder: Path) -> list[Path]:
    """The very pages from which the default PDFs are set."""
    pages = []
    for number, case in enumerate(find_cases(cases)):
        pages.append(folder / f"page-{number}.html")
        report = Report(audit_case(load_case(case)), Pages(Style()))
        pages[-1].write_text(report.page_for_pdf(), "utf-8")
    return pages


def show(title: str, cost: Cost, base: Cost | None = None, of: str = "") -> float:
    ratio = cost.cpu_seconds / base.cpu_seconds if base else 0.0
    line = f"{title:20}{cost.cpu_seconds:6.1f} s CPU {cost.megabytes:5.0f} MB"
    print(line + (f"  {ratio:.2f} of {of}" if base else ""), flush=True)
    return ratio


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", type=Path)
    add_options(parser, repeats=1)
    options = parser.parse_args()
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    with tempfile.TemporaryDirectory() as name, ThreadPoolExecutor() as pool:
        folder, repeats, other = Path(name), options.repeats, options.against
        pages = write_pages(options.cases, folder)
        build = [*GEODOC, "build", "-o", folder / "out"]
        anew = [*build, "--force", *options.cases]
        theirs = [*GEODOC, "build", "-o", folder / "other", "--force", *options.cases]
        running = other and pool.submit(measure, theirs, repeats, checkout=other)
        whole, unchanged = measure(anew, repeats), measure([*build, *options.cases])
        full = measure([*anew, "--full"], repeats)
        if release := running and running.result():
            show("the other checkout", release)
        ratio = show("build", whole, release, "the other's")
        show("build --full", full, release, "the other's")
        share = show("nothing changed", unchanged, whole, "the build's")
        alone = measure([sys.executable, "-c", _WEASYPRINT, *pages], repeats)
        show("WeasyPrint alone", alone, whole, "the build's")
        show("10,000 rows", measure([*build, write_long_case(folder)]))
    return int(ratio > RELEASE_TARGET or share >= UNCHANGED_TARGET)


if __name__ == "__main__":
    sys.exit(main())
