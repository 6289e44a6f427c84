"""How many table cells of a page image are read right and in place.

    python -m benchmarks.ocr [--shared FOLDER] [--seed N] [--verbose]

A wrong cell is "unmarked" if neither the reader nor its column casts doubt on it.
"""

import argparse
import csv
import time
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import ImageFont

from geodoc.draft.doubts import column_doubts
from geodoc.scan import read_source
from tests.scan.pages import SERIF, TIMES_LIKE, Look, print_table, random_rows

SYSTEM_FONTS = ("DejaVuSerif", "DejaVuSansMono", "LiberationSans-Regular", "LiberationSerif-Italic")
CONDITIONS = {
    "clean": Look(),
    "ruled, tight": Look(rules=True, gap=0.6, leading=1.15, skew=0.4, noise=5, blur=0.7),
    "grid, skew 3°": Look(rules=True, leading=1.6, skew=-3, noise=5, blur=0.7),
    "noise, specks": Look(skew=1.2, noise=14, blur=1.0, specks=150),
    "small type": Look(size=19, skew=-0.7, noise=4, blur=0.4),
}


def fonts() -> Iterator[str]:
    yield from (SERIF, TIMES_LIKE)
    for name in SYSTEM_FONTS:
        try:
            yield str(ImageFont.truetype(f"{name}.ttf").path)
        except OSError:
            print(f"{name} is not installed and is left out.")


def compare(path: Path, truth: list[list[str]], verbose: bool) -> list[int]:
    """Cells, right cells, unmarked wrong cells, unmarked lost signs, marked right cells.

    The first column, which counts the rows, is not scored.
    """
    tables = read_source(path).pages[0].tables
    rows = max(tables, key=lambda table: len(table.cells)).rows if tables else ()
    doubts = [column_doubts(column) for column in zip(*rows, strict=True)]
    counts = [0] * 5
    for row, cells in enumerate(truth):
        for column, printed in list(enumerate(cells))[1:]:
            present = row < len(rows) and column < len(rows[row])
            read = rows[row][column].text.replace(" ", "") if present else ""
            marked = present and bool(doubts[column][row])
            right = read == printed
            lost = printed.startswith("−") and not read.startswith("−")
            facts = (True, right, not right and not marked, lost and not marked, right and marked)
            counts = [count + fact for count, fact in zip(counts, facts, strict=True)]
            if verbose and not right:
                print(f"  {path.stem} [{row + 1}, {column}] {printed} as {read}{' ?' * marked}")
    return counts


def show(name: str, results: list[list[int]], start: float) -> None:
    cells, right, *others = map(sum, zip(*results, strict=True))
    seconds = (time.perf_counter() - start) / len(results)
    figures = (name, cells, f"{right} ({right / cells:.1%})", *others, f"{seconds:.0f}")
    print("|", " | ".join(map(str, figures)), "|", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--shared", type=Path, default=Path(__file__).parents[2] / "shared")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--verbose", action="store_true", help="list the wrong cells")
    options = parser.parse_args()
    print("| pages | cells | right | wrong, unmarked | signs lost, unmarked | right, marked | s |")
    scan = options.shared / "ocr" / "fortwilliam_1898-01.jpg"
    if scan.exists():
        start = time.perf_counter()
        days = list(csv.reader(scan.with_suffix(".csv").read_text().splitlines(), quotechar="'"))
        truth = [[cell.replace(".", "·") for cell in day[:25]] for day in days[1:32]]
        show("Fort William", [compare(scan, truth, options.verbose)], start)
    faces = list(fonts())
    with TemporaryDirectory() as folder:
        for number, (name, look) in enumerate(CONDITIONS.items()):
            start, results = time.perf_counter(), []
            for index, font in enumerate(faces):
                seed, mark = 100 * options.seed + 10 * number + index, ".,·"[(number + index) % 3]
                truth = random_rows(seed, 14, 5, mark=mark, signed=True)
                header = ["No.", "North", "East", "Height", "Error", "Weight"]
                path = Path(folder, f"{Path(font).stem}.png")
                print_table(truth, replace(look, font=font), header).image.save(path)
                results.append(compare(path, truth, options.verbose))
            show(name, results, start)


if __name__ == "__main__":
    main()
