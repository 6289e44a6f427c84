"""Times whole processes, in this checkout or in turn with another."""

import argparse
import compileall
import os
import subprocess
import sys
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

THIS_CHECKOUT = Path(__file__).resolve().parents[1]
GEODOC = (sys.executable, "-m", "geodoc")

# A process inherits its parent's peak memory as its own first peak, so a small one starts it.
_LAUNCHER = """
import resource, subprocess, sys, time
start = time.perf_counter()
with open(sys.argv[1], "w") as output:
    status = subprocess.run(sys.argv[2:], stdout=output).returncode
usage = resource.getrusage(resource.RUSAGE_CHILDREN)
print(status, time.perf_counter() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss)
"""


class Cost(NamedTuple):
    """The CPU time includes the workers'. The memory is that of the largest process."""

    seconds: float
    cpu_seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:6.2f} s {self.cpu_seconds:6.2f} s CPU {self.megabytes:5.0f} MB"


def measure(
    command: Sequence[object],
    repeats: int = 1,
    *,
    output: Path | None = None,
    checkout: Path = THIS_CHECKOUT,
) -> Cost:
    """The least of each cost in some runs. What the command prints goes to `output`."""
    return _least([_run(command, checkout, output) for _ in range(repeats)])


def compare(title: str, arguments: Sequence[object], other: Path, repeats: int) -> None:
    """Prints the costs of a geodoc command here and in `other`, and their ratios.

    The two take turns, so that other work on the machine slows both alike.
    """
    command = [*GEODOC, *arguments]
    turns = [(_run(command, THIS_CHECKOUT), _run(command, other)) for _ in range(repeats)]
    ours, theirs = map(_least, zip(*turns, strict=True))
    wall, cpu, memory = (here / there for here, there in zip(ours, theirs, strict=True))
    print(f"{title}\n  this checkout {ours}\n  the other     {theirs}")
    print(f"  ratio         {wall:6.2f}   {cpu:6.2f}       {memory:5.2f}", flush=True)


def add_options(parser: argparse.ArgumentParser, repeats: int = 3) -> None:
    """Adds --against and --repeats."""
    parser.add_argument(
        "--against", type=_checkout, metavar="DIR", help="compare with this checkout of geodoc"
    )
    parser.add_argument("--repeats", type=_count, default=repeats, help="runs; the best counts")


def _checkout(text: str) -> Path:
    # Otherwise Python would find the installed geodoc, and compare it with itself.
    if not Path(text, "geodoc", "__main__.py").is_file():
        raise argparse.ArgumentTypeError(f"{text} is no checkout of geodoc")
    return Path(text).resolve()


def _count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError("give a whole number, at least 1")
    return int(text)


def _least(costs: Sequence[Cost]) -> Cost:
    return Cost(*map(min, zip(*costs, strict=True)))


@cache
def _compile(checkout: Path) -> None:
    """An installed package has its bytecode; a checkout may not."""
    compileall.compile_dir(checkout / "geodoc", quiet=1)


def _run(command: Sequence[object], checkout: Path, output: Path | None = None) -> Cost:
    _compile(checkout)
    words = [str(word) for word in command]
    # PYTHONSAFEPATH keeps the current folder's geodoc from hiding that of the checkout.
    environment = os.environ | {"PYTHONPATH": str(checkout), "PYTHONSAFEPATH": "1"}
    launch = [sys.executable, "-c", _LAUNCHER, output or os.devnull, *words]
    run = subprocess.run(launch, env=environment, capture_output=True, text=True, check=False)
    if run.returncode:
        sys.exit(run.stderr)
    status, seconds, cpu_seconds, peak = map(float, run.stdout.split())
    is_finding = status == 1 and "check" in words and "Traceback" not in run.stderr
    if status and not is_finding:
        sys.exit(f"{' '.join(words)} failed:\n{run.stderr}")
    return Cost(seconds, cpu_seconds, peak * (1 if sys.platform == "darwin" else 1024) / 1e6)
