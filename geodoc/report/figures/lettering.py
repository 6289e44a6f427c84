"""Runs of letters, measured in the report's font and broken into lines."""

import re
from collections.abc import Sequence
from functools import cache, lru_cache
from importlib.resources import files
from itertools import groupby
from typing import NamedTuple

from PIL import ImageFont

from geodoc.report.figures.markup import Run, joined, read_label

LABEL, SMALL = 9.5, 8.5
LEADING = 1.25
NEW_LINE = Run("\n")
_SCRIPT = 0.72
_RISE = {-1: -0.2, 0: 0.0, 1: 0.38}
# Italic letters lean into what follows them.
_LEAN = 0.06
_EM = 1000


class Span(NamedTuple):
    """A run as SVG sets it: `dx` and `dy` move on from the run before, and `size` may be 0."""

    text: str
    is_italic: bool
    size: float
    dx: float
    dy: float

    @property
    def is_plain(self) -> bool:
        return not (self.is_italic or self.size or self.dx or self.dy)


class Line(NamedTuple):
    """`bars` are the start and end of each overline."""

    spans: tuple[Span, ...]
    width: float
    bars: tuple[tuple[float, float], ...]


class Lettering(NamedTuple):
    """Lines of text, and the box round their ink. The first baseline is `ascent` below its top."""

    lines: tuple[Line, ...]
    size: float
    width: float
    height: float
    ascent: float


def lettering(label: str | Sequence[Run], size: float = LABEL, width: float = 150) -> Lettering:
    """A label, broken into lines of at most `width`."""
    return _lettering(read_label(label) if isinstance(label, str) else tuple(label), size, width)


@lru_cache(maxsize=2048)
def _lettering(runs: tuple[Run, ...], size: float, width: float) -> Lettering:
    rows = []
    for is_break, group in groupby(runs or [Run("\xa0")], key=lambda run: run == NEW_LINE):
        if not is_break and (row := tuple(group)):
            rows += [row] if _line(row, size).width <= width else _broken(row, size, width)
    lines = tuple(_line(row, size) for row in rows)
    is_low = all(
        run.level < 0 or (set(run.text) <= set("acegmnopqrsuvwxyzαγεηκμνπρστυφω") and not run.level)
        for run in rows[0]
    )
    is_high = any(run.level > 0 or run.is_overlined for run in rows[0])
    hangs = any(run.level < 0 or set(run.text) & set("fgjpqyQβγζημξρφχψ([,/") for run in rows[-1])
    ascent = size * (0.88 if is_high else 0.52 if is_low else 0.72)
    height = ascent + size * (LEADING * (len(lines) - 1) + (0.24 if hangs else 0.02))
    return Lettering(lines, size, max(line.width for line in lines), height, ascent)


def _broken(runs: tuple[Run, ...], size: float, width: float) -> list[tuple[Run, ...]]:
    rows: list[list[Run]] = [[]]
    used = 0.0
    for letter in (run._replace(text=it) for run in runs for it in re.findall(".", run.text)):
        used += _width(letter, size) + _LEAN * size * letter.is_italic
        row = rows[-1]
        row.append(letter)
        if used > width and len(row) > 1:
            spaces = [at for at, it in enumerate(row) if it.text == " "]
            end, start = (spaces[-1], spaces[-1] + 1) if spaces else (-1, -1)
            rows[-1:] = row[:end], row[start:]
            used = sum(_width(it, size) + _LEAN * size * it.is_italic for it in rows[-1])
    return [joined(row) for row in rows if row]


def _line(runs: tuple[Run, ...], size: float) -> Line:
    spans: list[Span] = []
    bars: list[tuple[float, float]] = []
    x = reach = script = 0.0
    before = Run("")
    for run in runs:
        if run.level * before.level < 0:
            dx = script - x
        elif run.level < 0 and before.text.endswith("′"):
            dx = -_width(Run("′"), size)
        else:
            leans = before.is_italic and not run.is_italic and run.level >= 0
            dx = reach - x + _LEAN * size * (leans and run.text[0] not in " ,.")
        start = x + dx
        script = script if run.level == before.level else start
        x = start + _width(run, size)
        reach = max(reach, x)
        if run.is_overlined:
            bars.append((bars.pop()[0] if before.is_overlined else start, x))
        # SVG drops spaces at the ends of a span.
        text = re.sub("^ | $", "\xa0", run.text)
        dy = (_RISE[before.level] - _RISE[run.level]) * size
        small = round(size * _SCRIPT, 1) if run.level else 0
        spans.append(Span(text, run.is_italic, small, round(dx, 2), round(dy, 2)))
        before = run
    return Line(tuple(spans), reach, tuple(bars))


def _width(run: Run, size: float) -> float:
    ems = sum(_advance(letter, run.is_italic) for letter in run.text)
    return ems * size * (_SCRIPT if run.level else 1)


@lru_cache(maxsize=4096)
def _advance(letter: str, is_italic: bool) -> float:
    return _font(is_italic).getlength(letter) / _EM


@cache
def _font(is_italic: bool) -> ImageFont.FreeTypeFont:
    name = f"SourceSerif4{'-Italic' * is_italic}[opsz,wght].ttf"
    path = files("fontpkg_source_serif_4") / "files" / name
    font = ImageFont.truetype(str(path), _EM, layout_engine=ImageFont.Layout.BASIC)
    # The regular weight, at the optical size of small text.
    font.set_variation_by_axes([400, 11])
    return font
