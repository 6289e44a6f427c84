"""The speed of `geodoc check`, as ratios in one run.

Run from the project's root: python -m benchmarks.check
"""

import compileall
import math
import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

from benchmarks.hand_sheets import HABITS, KINDS, make_sheet

GEODOC = [sys.executable, "-m", "geodoc", "check"]
PLAIN = [sys.executable, Path(__file__).with_name("plain_table_check.py")]
VARIANTS = ("plain", "sum row", "running total", "1 % wrong", "all three")


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float


def measure(command, repeats=3):
    """The fastest of some runs."""
    costs = []
    for _ in range(repeats):
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode not in (0, 1):
            sys.exit(f"{command} failed")
        cpu_seconds = usage.ru_utime + usage.ru_stime
        costs.append(Cost(time.perf_counter() - start, cpu_seconds, usage.ru_maxrss / 1024))
    return min(costs)


def table_of_logarithms(rows, variant):
    has_sum, has_total, has_errors = (variant in (it, "all three") for it in VARIANTS[1:4])
    draw, total, lines = random.Random(rows), 0, []
    for number in range(1, rows + 1):
        units = round(math.log10(number) * 1e7)
        total += units
        if has_errors and draw.random() < 0.01:
            units += draw.randint(1, 9) * 10 ** draw.randint(0, 5)
        cells = [number, f"{units / 1e7:.7f}", *([f"{total / 1e7:.7f}"] if has_total else [])]
        lines.append("          " + " | ".join(map(str, cells)))
    footer = ["", f"{total / 1e7:.7f}", *([""] if has_total else [])]
    return "\n".join(
        [
            "format: 1\nsource: {title: Logarithms}\nsections:\n  - tables:\n      t:",
            "        columns:\n          n: {}\n          lg: {formula: log10(n)}",
            *(["          total: {formula: previous(total) + lg}"] if has_total else []),
            *([f"        footer: [{{formula: sum(above), cells: {footer}}}]"] if has_sum else []),
            "        rows: |",
            *lines,
        ]
    )


def five_papers():
    imports = measure([sys.executable, "-c", "import numpy, scipy.sparse.linalg, yaml"], 7)
    check = measure(GEODOC, 7)
    print(
        f"five papers: {check.seconds:.2f} s, imports alone {imports.seconds:.2f} s, "
        f"ratio {check.seconds / imports.seconds:.1f} (at most 3)"
    )


def long_tables(folder):
    path = folder / "logarithms.yaml"
    for variant in VARIANTS:
        costs = []
        for rows in (10_000, 100_000):
            path.write_text(table_of_logarithms(rows, variant))
            costs.append(measure([*GEODOC, path, "--json"], 3 if variant == "plain" else 1))
        short, long = costs
        print(
            f"100,000 rows, {variant}: {long.seconds:.1f} s, {long.megabytes:.0f} MB; "
            f"{long.seconds / short.seconds:.1f} times the time and "
            f"{long.megabytes / short.megabytes:.1f} times the memory of 10,000 rows"
        )
        if variant == "plain":
            plain = measure([*PLAIN, path])
            ratio = long.seconds / plain.seconds
            print(f"  a plain script: {plain.seconds:.1f} s, ratio {ratio:.1f} (at most 5)")


def many_cases(folder):
    for number in range(1000):
        planting = "misprint" if number % 50 == 0 else "clean"
        sheet = make_sheet(KINDS[number % 4], HABITS[number % 5], planting, number)
        (folder / f"sheet-{number}.yaml").write_text(sheet.text)
    cost = measure([*GEODOC, folder], 1)
    print(f"1,000 cases: {cost.seconds:.1f} s, {cost.cpu_seconds / cost.seconds:.1f} cores busy")


if __name__ == "__main__":
    # An installed package has its bytecode; a checkout may not.
    compileall.compile_dir(Path(__file__).parents[1] / "geodoc", quiet=1)
    five_papers()
    for part in (long_tables, many_cases):
        with tempfile.TemporaryDirectory() as scratch:
            part(Path(scratch))
