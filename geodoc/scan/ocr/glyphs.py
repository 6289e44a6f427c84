"""The characters of a word, and its points, commas and primes, told by their form."""

from itertools import pairwise

import numpy as np
from scipy import ndimage

from geodoc.scan.model import Box, enclose
from geodoc.scan.ocr.ink import INK, Darkness, Mask, components

SMALL = 0.55  # of the height of type: points, commas, dashes and primes are lower than this
DIGIT_WIDTH = 0.74  # of its height, with the space to the next


def extent(mask: Mask) -> Box:
    """The box around the ink, of which there must be some."""
    rows, columns = np.flatnonzero(mask.any(axis=1)), np.flatnonzero(mask.any(axis=0))
    return Box(int(columns[0]), int(rows[0]), int(columns[-1]) + 1, int(rows[-1]) + 1)


def find_glyphs(ink: Darkness) -> tuple[tuple[Box, ...], tuple[tuple[int, str], ...], Darkness]:
    """A word's tall characters, its decimal marks, and its ink with raised points lowered."""
    labels, boxes, areas = components(ink > INK)
    blots = [Box(*map(int, edges)) for edges in boxes]
    least = SMALL * max(blot.height for blot in blots)
    glyphs: list[Box] = []
    for blot in sorted(blot for blot in _restacked(blots, least) if blot.height >= least):
        if glyphs and _are_halves(glyphs[-1], blot):
            glyphs[-1] = enclose([glyphs[-1], blot])
        else:
            glyphs.append(blot)
    top, foot = np.median([(glyph.top, glyph.bottom) for glyph in glyphs], axis=0)
    height = foot - top
    glyphs = [part for glyph in glyphs for part in _part_touching(glyph, ink, height)]
    mended, marks, shown = list(glyphs), {}, ink
    # The largest last, so that a mark replaces a speck beside it.
    for number in np.argsort(areas):
        blot = blots[number]
        if blot.height >= least:
            continue
        place = sum(glyph.x < blot.x for glyph in glyphs)
        solid = ink[int(blot.y), int(blot.x)] > INK and blot.width < 0.38 * height
        mark = _mark(blot, glyphs, place, top, foot) if solid and place < len(glyphs) else ""
        if mark:
            marks[place] = mark
        if mark == "·":
            # Tesseract knows no raised point, so it is shown one on the line.
            own = ndimage.maximum_filter(labels == number + 1, 3) & np.isin(labels, (0, number + 1))
            point = ink * own
            shown = np.maximum(shown - point, np.roll(point, int(foot - blot.bottom), axis=0))
        elif not mark and top - 0.2 * height < blot.y < foot:
            nearest = min(range(len(glyphs)), key=lambda at: enclose([glyphs[at], blot]).width)
            if (whole := enclose([mended[nearest], blot])).width < DIGIT_WIDTH * height:
                mended[nearest] = whole
    return tuple(mended), tuple(sorted(marks.items())), shown


def _restacked(blots: list[Box], least: float) -> list[Box]:
    """The blots, and those that their low pieces make where one stands on another."""
    low = [blot for blot in blots if blot.height < least]
    return blots + [
        enclose([upper, lower])
        for upper in low
        for lower in low
        if upper.y < lower.y
        and lower.top - upper.bottom < 0.3 * least
        and min(upper.right, lower.right) - max(upper.left, lower.left) > 0
    ]


def _are_halves(first: Box, second: Box) -> bool:
    """Whether two blots are one digit that has broken, as a 0 does at its hairlines."""
    whole = enclose([first, second])
    overlap = first.right - second.left
    return overlap > 0.4 * min(first.width, second.width) or (
        whole.width < 0.7 * whole.height and overlap > -0.15 * whole.height
    )


def _part_touching(glyph: Box, ink: Darkness, height: float) -> list[Box]:
    count = round(glyph.width / (DIGIT_WIDTH * height) + 0.1)
    if count < 2:
        return [glyph]
    profile = ink[int(glyph.top) : int(glyph.bottom)].sum(axis=0)
    reach = max(1, round(0.15 * height))
    evenly = np.linspace(glyph.left, glyph.right, count + 1).astype(int)[1:-1]
    cuts = [int(at - reach + profile[at - reach : at + reach + 1].argmin()) for at in evenly]
    edges = [glyph.left, *cuts, glyph.right]
    return [glyph._replace(left=left, right=right) for left, right in pairwise(edges)]


def _mark(blot: Box, glyphs: list[Box], place: int, top: float, foot: float) -> str:
    """The decimal mark that a small blot before glyph `place` is, if it is one."""
    height = foot - top
    # Of old-style figures, only those that do not descend show where the line is.
    foot = min([foot, *(glyph.bottom for glyph in glyphs if glyph.bottom < foot - 0.2 * height)])
    # A comma may be nearly as wide as it is high, but then it hangs well below the line.
    slenderness = 1.0 if blot.bottom > foot + 0.14 * height else 1.2
    if blot.bottom > foot + 0.1 * height and blot.height > slenderness * blot.width:
        return "," if place and blot.top < foot else ""
    if blot.height > min(0.36 * height, 1.7 * blot.width) or blot.y < top + 0.12 * height:
        return ""
    if any(glyph.left + 1 < blot.x < glyph.right - 1 for glyph in glyphs):
        return ""
    on_line = blot.bottom > foot - 0.1 * height
    after = glyphs[place]
    if not place:
        apart = after.left - blot.right >= 0.08 * height and blot.width >= 0.13 * height
        return ("." if on_line else "·") if apart else ""
    # A mark pushes its neighbours apart; a piece broken from one of them does not.
    before = glyphs[place - 1]
    advance = min(after.left - before.left, after.right - before.right) / height
    if advance < 0.82 and after.left - before.right < 0.45 * height:
        return ""
    return "." if on_line or blot.y > top + 0.78 * height else "·"


def take_angle_mark(ink: Darkness, glyphs: tuple[Box, ...]) -> tuple[str, Darkness]:
    """The ring or primes after a word's last character, and the ink without them."""
    last = glyphs[-1]
    labels, boxes, areas = components(ink > INK)
    after = [number for number, edges in enumerate(boxes) if Box(*edges).x > last.right]
    blots = [Box(*boxes[number]) for number in after]
    if not blots or any(
        b.bottom > last.y + 0.1 * last.height or b.height < 0.2 * last.height for b in blots
    ):
        return "", ink
    own = np.isin(labels, np.add(after, 1))
    has_hole = (ndimage.binary_fill_holes(own) & ~own).any()
    if len(blots) == 1 and has_hole and 0.75 < blots[0].width / blots[0].height < 1.35:
        mark = "°"
    elif len(blots) <= 2 and not has_hole and (areas[after] < 0.45 * blots[0].height ** 2).all():
        # Two strokes may touch at one end.
        crossings = np.diff(own.astype(int), axis=1, prepend=0).clip(0).sum(axis=1)
        mark = "″" if (crossings > 1).sum() > blots[0].height / 3 else "′"
    else:
        return "", ink
    near = ndimage.maximum_filter(own, 5) & (own | (labels == 0))
    return mark, np.where(near, np.float32(0), ink)
