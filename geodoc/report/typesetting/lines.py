"""A row of boxes as SVG, in pieces between which a line may break."""

import re
from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import chain, count
from typing import NamedTuple
from unicodedata import normalize

from markupsafe import Markup, escape

from geodoc.report.fonts import MATH, RESERVE, ROMAN, TEXT, width_of
from geodoc.report.typesetting.boxes import Ink, Letters, MathBox, bar, fence, joined

# A piece fits the narrowest phone.
PIECE_WIDTH = 19.0
_TONES = {"discrepancy": "#b02a12", "inherited": "#8a5a00"}


class Break(NamedTuple):
    """A place where a line may end. The lower its rank, the better."""

    rank: int


Row = list[MathBox | Break]


def solid(row: Row) -> MathBox:
    boxes = [item for item in row if isinstance(item, MathBox)]
    return boxes[0] if len(boxes) == 1 else joined(boxes)


def width_of_row(row: Row) -> float:
    return sum(item.width for item in row if isinstance(item, MathBox))


def fenced(row: Row, signs: str = "()") -> Row:
    boxes = [item for item in row if isinstance(item, MathBox)] or [MathBox(0)]
    extent = max(box.ascent for box in boxes), max(box.descent for box in boxes)
    inner = [Break(item.rank + 10) if isinstance(item, Break) else item for item in row]
    return [fence(signs[0], *extent), *inner, fence(signs[1], *extent)]


def _levels(row: Row) -> list[str]:
    """The runs of letters in a row, each with its height above the line."""
    inks = (ink for item in row if isinstance(item, MathBox) for ink in item.inks)
    return [f"{it.shape.text} {it.y:z.1f}" for it in inks if isinstance(it.shape, Letters)]


def spelling(row: Row) -> list[str]:
    """The runs of letters in a row, whatever their type and place."""
    shapes = (ink.shape for item in row if isinstance(item, MathBox) for ink in item.inks)
    return [normalize("NFKC", shape.text) for shape in shapes if isinstance(shape, Letters)]


def reads_alike(one: Row, other: Row) -> bool:
    """Whether two rows have the same letters. ziamath's root sign is a letter, and ours is not."""
    first, second = ("".join(spelling(row)).replace("√", "") for row in (one, other))
    return first in (second, f"({second})")


def contrasted(row: Row, other: Row) -> Row:
    """`row` with the letters marked that `other` lacks, or has on another level."""
    ours, theirs = spelling(row), spelling(other)
    if ours == theirs:
        ours, theirs = _levels(row), _levels(other)
    blocks = SequenceMatcher(None, ours, theirs, autojunk=False).get_matching_blocks()
    shared = {first + at for first, _, size in blocks for at in range(size)}
    places = count()

    def marked(ink: Ink) -> tuple[Ink, ...]:
        if not isinstance(ink.shape, Letters) or next(places) in shared:
            return (ink,)
        line = bar(ink.x, ink.y + 0.12 * ink.size, width_of(*ink.shape) * ink.size)
        return ink._replace(tone="discrepancy"), line._replace(tone="discrepancy")

    return [
        item._replace(inks=tuple(chain(*map(marked, item.inks))), descent=max(item.descent, 0.15))
        if isinstance(item, MathBox)
        else item
        for item in row
    ]


def to_svg(row: Row, description: str) -> Markup:
    """Inline SVG that stands on the line of the text. `description` is for screen readers."""
    label = f'role="img" aria-label="{escape(description)}"'
    pieces = [solid(piece) for piece in _pieces(row)]
    return Markup(
        "\u200b".join(
            _drawn(box, 'aria-hidden="true"' if at or not description else label)
            for at, box in enumerate(pieces)
        )
    )


def width_of_svg(markup: str) -> float:
    """That of all the formulas in some HTML, in ems."""
    return sum(map(float, re.findall(r'style="width:([\d.]+)em', markup)))


def _pieces(row: Row) -> Iterator[Row]:
    ranks = [item.rank for item in row if isinstance(item, Break)]
    if not ranks or width_of_row(row) <= PIECE_WIDTH:
        yield row
        return
    best = Break(min(ranks))
    parts: list[Row] = [[]]
    for item in row:
        if item == best:
            parts.append([])
        else:
            parts[-1].append(item)
    for part in filter(None, parts):
        yield from _pieces(part)


def _drawn(box: MathBox, attributes: str) -> str:
    # The margins keep overhanging italics from being clipped.
    air = 0.25 if box.ascent > 1.1 else 0.06
    top, bottom, width = max(box.ascent, 0.7) + air, max(box.descent, 0) + air, box.width + 0.2
    height = top + bottom
    return (
        f'<svg class="math" {attributes} '
        f'viewBox="-10 {-100 * top:.0f} {100 * width:.0f} {100 * height:.0f}" '
        f'style="width:{width:.2f}em;height:{height:.2f}em;vertical-align:{-bottom:.2f}em" '
        f"font-family=\"'{TEXT}','{MATH}','{RESERVE}'\">"
        f'<g font-size="100">{"".join(map(_element, box.inks))}</g></svg>'
    )


def _element(ink: Ink) -> str:
    x, y, shape = f"{100 * ink.x:.0f}", f"{100 * ink.y:.0f}", ink.shape
    more = f' fill="{_TONES[ink.tone]}"' if ink.tone else ""
    if isinstance(shape, str):
        scale = "" if ink.size == 1 else f" scale({ink.size:.3f})"
        return f'<path transform="translate({x} {y}){scale}" d="{shape}"{more}/>'
    if ink.size != 1:
        more += f' font-size="{100 * ink.size:.0f}"'
    if shape.face.is_italic:
        more += ' font-style="italic"'
    elif shape.face is not ROMAN:
        more += f" font-family=\"'{shape.face.family}'\""
    return f'<text x="{x}" y="{y}"{more}>{escape(shape.text)}</text>'
