"""How many table cells of real scans `geodoc draft` gets right and in place, and how fast.

    python -m benchmarks.ocr [FOLDER...] [--fort-william FOLDER] [--speed] [--verbose]

A folder holds page images, each beside a CSV file with the true cells of a table's body, or of
several with a blank line between them. Rows and columns may be left out of it.
"""

import argparse
import csv
import os
import re
import subprocess
from collections import Counter
from collections.abc import Callable, Sequence
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import yaml

from geodoc.draft import draft_case
from geodoc.scan import Source, read_source

Block = list[list[str]]
COLUMNS = ("cells", "right", "wrong, unmarked", "right, doubted")


class Cell(NamedTuple):
    text: str = ""
    is_doubted: bool = False


def comparable(text: str) -> str:
    """Spaces, footnote marks and the height of a point make no difference, nor does a lone dash."""
    text = re.sub(r"[\s*†\[\]]", "", text).replace("·", ".")
    return re.sub("[-–—]", "−", text) if re.search(r"\w", text) else ""


def drafted_tables(source: Source) -> list[list[list[Cell]]]:
    """The tables of the case file that `geodoc draft` writes."""

    def cells(table: dict[str, Any]) -> list[list[Cell]]:
        rows = table["rows"]
        rows = [line.split("|") for line in rows.splitlines()] if isinstance(rows, str) else rows
        rows += [footer["cells"] for footer in table.get("footer", ())]
        doubted = {place for place, keys in table.get("cells", {}).items() if "doubt" in keys}
        return [
            [
                Cell(comparable(text), f"{name}[{number}]" in doubted)
                for name, text in zip(table["columns"], row, strict=False)
            ]
            for number, row in enumerate(rows, 1)
        ]

    case = yaml.load(draft_case([source], source.path.parent).text, yaml.CBaseLoader)
    parts = (case, *case.get("sections", ()))
    return [cells(table) for part in parts for table in part.get("tables", {}).values()]


def in_order(count: int, others: int, score: Callable[[int, int], float]) -> dict[int, int]:
    """The pairing of two sequences that keeps their order and scores best."""
    best = np.zeros((count + 1, others + 1))
    for one, other in np.ndindex(count, others):
        paired = best[one, other] + score(one, other)
        best[one + 1, other + 1] = max(paired, best[one, other + 1], best[one + 1, other])
    pairs = {}
    while count and others:
        if best[count, others] == best[count, others - 1]:
            others -= 1
        elif best[count, others] == best[count - 1, others]:
            count -= 1
        else:
            count, others = count - 1, others - 1
            pairs[count] = others
    return pairs


def placed(truth: Block, table: list[list[Cell]]) -> list[list[Cell]]:
    """The table's cells in the truth's places. Whole rows and columns are paired, in order."""

    def likeness(true: Sequence[str], read: Sequence[Cell]) -> float:
        """Equal cells, and a little for equal beginnings, to place a row that is all wrong."""
        texts = [cell.text for cell in read]
        starts = {text[:1] for text in true if text} & {text[:1] for text in texts}
        return (Counter(filter(None, true)) & Counter(texts)).total() + 0.01 * len(starts)

    rows = in_order(len(truth), len(table), lambda at, to: likeness(truth[at], table[to]))
    columns = in_order(
        len(truth[0]),
        len(table[0]),
        lambda at, to: sum(likeness([truth[a][at]], [table[b][to]]) for a, b in rows.items()),
    )
    return [
        [
            table[rows[row]][columns[at]] if row in rows and at in columns else Cell()
            for at in range(len(cells))
        ]
        for row, cells in enumerate(truth)
    ]


def score(source: Source, blocks: Sequence[Block], verbose: bool = False) -> np.ndarray:
    """The counts of `COLUMNS`. A cell that is missing or invented is wrong."""
    tables = drafted_tables(source) or [[[Cell()]]]
    counts = np.zeros(len(COLUMNS), int)
    for block in blocks:
        truth = [[comparable(text) for text in row] for row in block]
        options = (
            [
                (row, true, cell)
                for row, pair in enumerate(zip(truth, placed(truth, table), strict=True), 1)
                for true, cell in zip(*pair, strict=True)
                if true or re.search(r"\d", cell.text)
            ]
            for table in tables
        )
        for row, true, cell in max(options, key=lambda it: sum(a == b.text for _, a, b in it)):
            right = true == cell.text
            counts += (1, right, not right and not cell.is_doubted, right and cell.is_doubted)
            if verbose and not right:
                print(f"  row {row}: {true} as {cell.text}{' (doubted)' * cell.is_doubted}")
    return counts


def true_blocks(path: Path) -> list[Block]:
    rows = csv.reader(path.read_text(encoding="utf-8").splitlines())
    return [list(block) for is_filled, block in groupby(rows, key=bool) if is_filled]


def fort_william_hours(path: Path) -> list[Block]:
    """The hourly readings. The file's means are computed and not transcribed."""
    days = list(csv.reader(path.read_text().splitlines(), quotechar="'"))[1:-1]
    return [[day[1:25] for day in days]]


def processor_time() -> float:
    return sum(os.times()[:4])


def show(name: str, counts: np.ndarray, *more: str) -> None:
    shares = (f"{count} ({count / counts[0]:.1%})" for count in counts[1:])
    print("|", " | ".join([name, str(counts[0]), *shares, *more]), "|", flush=True)


def measure(name: str, pages: dict[Path, list[Block]], options: argparse.Namespace) -> None:
    total, times = np.zeros(len(COLUMNS), int), np.zeros(2)
    for image, blocks in pages.items():
        start = processor_time()
        source = read_source(image)
        middle = processor_time()
        if options.speed:
            plain = ["tesseract", str(image), "-"]
            one_thread = {**os.environ, "OMP_THREAD_LIMIT": "1"}
            subprocess.run(plain, capture_output=True, check=True, env=one_thread)
        spent = np.array([middle - start, processor_time() - middle])
        counts = score(source, blocks, options.verbose)
        total, times = total + counts, times + spent
        show(image.stem, counts, *speed(spent, options))
    show(f"all of {name}", total, *speed(times, options))


def speed(times: np.ndarray, options: argparse.Namespace) -> list[str]:
    return [f"{times[0]:.1f}", *([f"{times[0] / times[1]:.1f}"] if options.speed else [])]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", type=Path, nargs="*")
    parser.add_argument("--fort-william", type=Path, help="a checkout of OCR-weatherrescue")
    parser.add_argument("--speed", action="store_true", help="compare with plain Tesseract")
    parser.add_argument("--verbose", action="store_true", help="list the wrong cells")
    options = parser.parse_args()
    print("| page |", " | ".join([*COLUMNS, "CPU s", *["× Tesseract"] * options.speed]), "|")
    for folder in options.folders:
        images = (it for it in sorted(folder.iterdir()) if it.suffix in (".png", ".jpg", ".tif"))
        pages = {image: true_blocks(image.with_suffix(".csv")) for image in images}
        measure(folder.name, pages, options)
    if folder := options.fort_william:
        pages = {
            image: fort_william_hours(folder / "data" / f"{image.stem}.csv")
            for image in sorted((folder / "images").glob("*.jpg"))
        }
        measure("Fort William", pages, options)


if __name__ == "__main__":
    main()
