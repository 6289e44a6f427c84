"""A page image, step by step: clean it, find its tables, read them closely, read the rest."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from statistics import mean

import numpy as np
from PIL import Image

from geodoc.errors import InputError
from geodoc.scan.model import Box, Line, Table, Word
from geodoc.scan.ocr import recogniser, tesseract
from geodoc.scan.ocr.ink import Darkness, even_lighting, straighten, to_image
from geodoc.scan.ocr.prose import read_prose
from geodoc.scan.ocr.reader import FIRST_LOOK, Reader
from geodoc.scan.ocr.shapes import Print, Shape
from geodoc.scan.ocr.tables import Grid, find_grids, grid_between, read_table

LANGUAGES = ("eng", "deu", "frk")  # those tried when none is given
ROMAN = ("eng", "deu")  # in these, the network reads a table's words better than Tesseract
MAX_WORDS = 20_000
SAMPLE = 10  # shapes that are tried to find the page's top and its language
LEGIBLE, CLEAR, MARGIN = 0.8, 0.96, 0.05  # a page is turned only if it reads that much better
Edges = tuple[Sequence[float], Sequence[float]]  # of the columns and of the rows


def recognise(
    image: Image.Image,
    place: Callable[[Box], Box],
    language: str | None,
    report: Callable[[str], None],
    edges: Edges | None = None,
) -> tuple[tuple[Line, ...], tuple[Table, ...]]:
    """The lines and tables of a grey image. `place` takes its pixels to the page's coordinates.

    With `edges`, in the page's coordinates, the image is one table with those cells.
    """
    languages = _candidates(language)
    page = _upright(even_lighting(image))
    if page is None:
        return (), ()
    if len(page.shapes) > MAX_WORDS:
        raise InputError("The page has too many marks to read. Choose a part with --region.")

    def on_page(box: Box) -> Box:
        return place(page.sheet.to_original(box))

    def placed(line: Line) -> Line:
        return tuple(replace(it, box=on_page(it.box)) if it.box else it for it in line)

    reader = Reader(page, report)
    grids: list[tuple[Grid, Grid]] = (
        [([], grid_between(page, *edges, on_page))] if edges else find_grids(reader)
    )
    language = _language(page, languages)

    def read_words(shapes: Sequence[Shape]) -> list[Word]:
        if language in ROMAN:
            return [reader.text(shape) for shape in shapes]
        readings = zip(shapes, _by_tesseract(page, shapes, language), strict=True)
        return [
            word if re.search(r"[^\W\d]{3}", word.text) else reader.text(shape)
            for shape, word in readings
        ]

    tables = [read_table(reader, *grid, read_words, may_cut=not edges) for grid in grids]
    lines: list[Line] = []
    if not edges:
        report(f"reading the text as {language}")
        tabled = [
            it for grid in grids for row in (*grid[0], *grid[1]) for cell in row for it in cell
        ]
        lines = read_prose(reader, tabled, language)
    return tuple(map(placed, lines)), tuple(
        Table(tuple(map(placed, table.rows)), tuple(map(placed, table.header))) for table in tables
    )


def _candidates(language: str | None) -> list[str]:
    installed = tesseract.installed_languages()
    if language is None and (usual := [name for name in LANGUAGES if name in installed]):
        return usual
    for name in (language or LANGUAGES[0]).split("+"):
        if name not in installed:
            raise InputError(
                f"Tesseract has no language '{name}'; it has {', '.join(installed) or 'none'}. "
                f"Choose with --language, or install it (on Debian: tesseract-ocr-{name})."
            )
    return [language or LANGUAGES[0]]


def _sample(shapes: Sequence[Shape], length: int) -> list[Shape]:
    """The beginnings of some of the longer shapes, from all over the page."""
    longer = sorted(shapes, key=lambda shape: -len(shape.blots))[: max(SAMPLE, len(shapes) // 2)]
    return [Shape(shape.blots[:length]) for shape in longer[:: len(longer) // SAMPLE + 1]]


def _upright(darkness: Darkness) -> Print | None:
    """Wide tables are printed sideways, and pages are scanned upside down."""

    def legibility(page: Print, half_turns: int) -> float:
        sample = _sample(page.shapes, 7)
        lines = map(page.line, sample)
        pictures = [it._replace(ink=np.rot90(it.ink, 2 * half_turns)) for it in lines]
        readings = (slices for _, slices in recogniser.read(pictures, FIRST_LOOK))
        return mean([slices.legibility() for slices in readings] or [0.0])

    def turned(quarter_turns: int) -> Print | None:
        sheet = straighten(darkness, quarter_turns)
        return Print(sheet) if sheet else None

    best: tuple[float, Print | None] = (-1.0, None)
    for quarter_turns in (0, 3):
        if best[0] < LEGIBLE and (page := turned(quarter_turns)):
            score = legibility(page, 0)
            if score < CLEAR and (other := legibility(page, 1)) > max(score, best[0]) + MARGIN:
                best = (other, turned(quarter_turns + 2))
            elif score > best[0] + MARGIN:
                best = (score, page)
    return best[1]


def _by_tesseract(page: Print, shapes: Sequence[Shape], language: str) -> list[Word]:
    images = [to_image(np.pad(page.picture(shape), 12)) for shape in shapes]
    words = tesseract.read_lines(images, language)
    return [replace(word, box=shape.box) for word, shape in zip(words, shapes, strict=True)]


def _language(page: Print, languages: Sequence[str]) -> str:
    """The first language, unless a sample looks German or reads badly; then the best."""
    sample = _sample(sorted(page.shapes, key=lambda it: -len(it.blots))[: 3 * SAMPLE], 14)
    if len(languages) == 1:
        return languages[0]
    read = [slices for _, slices in recogniser.read(list(map(page.line, sample)), FIRST_LOOK)]
    text = " ".join(slices.likeliest()[0] for slices in read)
    is_german = re.search(r"\b(der|die|das|und|von|ist|mit|auf)\b|ung|sch|cht|[äöüßſ]", text)
    if not re.search(r"[^\W\d]{4}", text):
        return languages[0]
    if not is_german and mean(slices.legibility() for slices in read) > 0.9:
        return languages[0]
    return max(
        languages,
        key=lambda name: (
            mean(word.confidence or 0 for word in _by_tesseract(page, sample, name))
            + 0.05 * (name == languages[0] and not is_german)
        ),
    )
