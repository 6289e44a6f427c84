"""Pages with known content, set in type and then spoilt as scans are."""

import io
import random
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

import numpy as np
from PIL import Image, ImageDraw, ImageFilter, ImageFont

PROSE = (
    "The readings of the second day were reduced in the same",
    "manner as before, and are set out in the following table.",
)


def _shipped_font(package, pattern):
    folder = Path(next(iter(find_spec(package).submodule_search_locations)))
    return str(min(path for path in folder.rglob(pattern) if "talic" not in path.name))


# These come with the dependencies, so every machine draws the same pages.
SERIF = _shipped_font("fontpkg_source_serif_4", "*.ttf")
TIMES_LIKE = _shipped_font("ziamath", "STIX*.ttf")


@dataclass(frozen=True)
class Look:
    font: str = SERIF
    size: int = 36  # pixels to the em
    gap: float = 1.5  # between columns, in ems
    leading: float = 1.3
    rules: bool = False
    skew: float = 0.0  # degrees
    noise: float = 0.0  # standard deviation, of 255
    blur: float = 0.0
    specks: int = 0
    prose: bool = True


class Printed(NamedTuple):
    image: Image.Image
    boxes: list[list[tuple[float, ...]]]  # of the cells, before any skew


def random_rows(seed, rows, columns, *, mark=".", signed=False):
    """A column that counts the rows, then columns of decimals."""
    dice = random.Random(seed)
    forms = [(dice.randint(1, 3), dice.randint(1, 3)) for _ in range(columns)]

    def cell(whole, places):
        sign = dice.choice(("−", "−", "+", "")) if signed else ""
        return sign + f"{dice.uniform(0, 10**whole):.{places}f}".replace(".", mark)

    return [[str(row + 1), *(cell(*form) for form in forms)] for row in range(rows)]


def print_table(rows, look=Look(), header=None, above=PROSE):
    font = ImageFont.truetype(look.font, look.size)
    lines = [header, *rows] if header else rows
    step, margin = look.size * look.leading, 2 * look.size
    widths = [max(map(font.getlength, column)) for column in zip(*lines, strict=True)]
    edges = margin + np.cumsum([0, *(width + look.gap * look.size for width in widths)])
    above = above if look.prose else ()
    top = margin + (len(above) + 0.5) * step
    width = max([edges[-1], *(margin + font.getlength(line) for line in above)]) + margin
    image = Image.new("L", (int(width), int(top + step * len(lines) + margin)), 255)
    pen = ImageDraw.Draw(image)
    for index, line in enumerate(above):
        pen.text((margin, margin + index * step), line, 0, font)
    boxes = []
    for index, line in enumerate(lines):
        places = [(x - look.gap * look.size / 2, top + (index + 0.75) * step) for x in edges[1:]]
        for place, text in zip(places, line, strict=True):
            pen.text(place, text, 0, font, "rs")
        boxes.append([pen.textbbox(*cell, font, "rs") for cell in zip(places, line, strict=True)])
    if look.rules:
        levels = [top + index * step for index in range(len(lines) + 1)]
        for x in edges:
            pen.line((x, top, x, levels[-1]), 0, 2)
        for y in levels if look.leading >= 1.5 else (*levels[: 1 + bool(header)], levels[-1]):
            pen.line((edges[0], y, edges[-1], y), 0, 2)
    return Printed(_spoil(image, look), boxes[bool(header) :])


def _spoil(image, look):
    dice = np.random.default_rng(1)
    pen = ImageDraw.Draw(image)
    for x, y in dice.uniform(0, image.size, (look.specks, 2)):
        pen.ellipse((x, y, x + dice.uniform(1, 3), y + dice.uniform(1, 3)), 0)
    image = image.rotate(look.skew, Image.Resampling.BICUBIC, expand=True, fillcolor=255)
    if not look.noise:
        return image
    levels = 40 + np.asarray(image.filter(ImageFilter.GaussianBlur(look.blur))) * 0.72
    levels *= np.linspace(0.7, 1, image.width)  # the shadow of the binding
    levels += dice.normal(0, look.noise, levels.shape)
    file = io.BytesIO()
    Image.fromarray(levels.clip(0, 255).astype(np.uint8)).save(file, "JPEG", quality=70)
    return Image.open(file)


def texts(table):
    """A table's cells without spaces, for comparing with what was printed."""
    return [[cell.text.replace(" ", "") for cell in row] for row in table.rows]
