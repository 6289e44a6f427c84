"""Generated tables of signed decimals in many founts and conditions, for `benchmarks.ocr`.

python -m benchmarks.ocr_generated FOLDER [--seed N]
"""

import argparse
import csv
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from PIL import ImageFont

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


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    options.folder.mkdir(parents=True, exist_ok=True)
    for index, font in enumerate(fonts()):
        for number, (name, look) in enumerate(CONDITIONS.items()):
            seed, mark = 100 * options.seed + 10 * number + index, ".,·"[(number + index) % 3]
            truth = random_rows(seed, 14, 5, mark=mark, signed=True)
            header = ["No.", "North", "East", "Height", "Error", "Weight"]
            path = options.folder / f"{name}, {Path(font).stem}.png"
            print_table(truth, replace(look, font=font), header).image.save(path)
            with path.with_suffix(".csv").open("w", encoding="utf-8", newline="") as file:
                csv.writer(file).writerows(truth)


if __name__ == "__main__":
    main()
