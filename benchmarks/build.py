"""How long `geodoc build` takes, against WeasyPrint alone.

Run `python -m benchmarks.build [CASE ...]`; with no case it takes the bundled ones.
"""

import math
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

FULL_TARGET, UNCHANGED_TARGET = 1.3, 0.15
_WEASYPRINT = """
import sys, weasyprint
for name in sys.argv[1:]:
    weasyprint.HTML(name).write_pdf()
"""


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:6.1f} s, {self.cpu_seconds:6.1f} s of CPU, {self.megabytes:4.0f} MB"


def cost_of(*arguments: object) -> Cost:
    """Run Python. The memory is that of its largest process."""
    start = time.perf_counter()
    with tempfile.TemporaryFile() as said:
        child = subprocess.Popen([sys.executable, *map(str, arguments)], stdout=said, stderr=said)
        _, status, usage = os.wait4(child.pid, 0)
        if status:
            said.seek(0)
            sys.exit(said.read().decode())
    kilobytes = usage.ru_maxrss / (1024 if sys.platform == "darwin" else 1)
    return Cost(time.perf_counter() - start, usage.ru_utime + usage.ru_stime, kilobytes / 1000)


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


def main(cases: list[str]) -> int:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        build = ("-m", "geodoc", "build", "-o", folder / "out")
        full, unchanged = cost_of(*build, *cases), cost_of(*build, *cases)
        alone = cost_of("-c", _WEASYPRINT, *sorted((folder / "out").glob("*.html")))
        long = cost_of(*build, write_long_case(folder))
    ratio, share = full.seconds / alone.seconds, unchanged.seconds / full.seconds
    print(f"WeasyPrint alone  {alone}")
    print(f"full build        {full}  {ratio:.2f} times WeasyPrint's (at most {FULL_TARGET})")
    print(f"nothing changed   {unchanged}  {share:.1%} of that (under {UNCHANGED_TARGET:.0%})")
    print(f"10,000 rows       {long}")
    return int(ratio > FULL_TARGET or share >= UNCHANGED_TARGET)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
