"""Signs and decimal marks, told by their form. Tesseract drops or confuses them."""

from itertools import pairwise

import numpy as np
from scipy import ndimage

from geodoc.scan.model import Box, enclose
from geodoc.scan.ocr.ink import INK, Darkness, Mask, components

MINUS = "−"
SMALL = 0.55  # of the height of type: points, commas, dashes and primes are lower than this
DIGIT_WIDTH = 0.74  # of its height, with the space to the next


def extent(mask: Mask) -> Box:
    """The box around the ink, of which there must be some."""
    rows, columns = np.flatnonzero(mask.any(axis=1)), np.flatnonzero(mask.any(axis=0))
    return Box(int(columns[0]), int(rows[0]), int(columns[-1]) + 1, int(rows[-1]) + 1)


def leading_sign(ink: Mask, height: float) -> tuple[str, int]:
    """The sign with which the ink begins, if any, and the column after it."""
    whole = extent(ink)
    start = int(whole.left)
    filled = np.append(ink.any(axis=0), False)
    end = start + int(filled[start:].argmin())
    first = extent(ink[:, :end])
    glyph = ink[int(first.top) : int(first.bottom), start:end]
    if first.width >= 0.45 * height and (sign := _cross(glyph)):
        return sign, end
    # A dash is a run of thin columns, which may touch the digit after it.
    thickness = len(ink) - ink[::-1].argmax(axis=0) - ink.argmax(axis=0)
    thin = np.append((thickness <= max(3, 0.24 * height)) & filled[:-1], False)
    stop = start + int(thin[start:].argmin())
    if stop == start:
        return "", 0
    dash = extent(ink[:, :stop])
    if stop >= end - 1:
        flat = dash.width >= max(0.28 * height, 1.7 * np.median(thickness[start:stop]))
        return (MINUS, end) if flat and dash.height < 0.35 * height else ("", 0)
    level = (dash.y - whole.top) / whole.height
    if dash.width >= 0.42 * height and dash.height < 0.28 * height and 0.3 < level < 0.85:
        # The left arm of a plus that touches its digit is no minus.
        arm = min(end, start + 2 * int(dash.width) + max(2, round(0.1 * height)))
        part = extent(ink[:, :arm])
        if _cross(ink[int(part.top) : int(part.bottom), start:arm]):
            return "+", arm
        return MINUS, stop
    return "", 0


def _cross(glyph: Mask) -> str:
    """Plus or plus-minus for a glyph that is nothing but upright strokes."""
    rows, columns = glyph.shape
    if not 0.6 < columns / rows < 1.7:
        return ""
    stem = int(glyph.sum(axis=0).argmax())
    if (
        not 0.3 < (stem + 0.5) / columns < 0.7
        or glyph[:, max(0, stem - 1) : stem + 2].any(1).mean() < 0.7
    ):
        return ""
    margin = max(2, round(0.17 * columns))
    sides = glyph[:, : max(0, stem - margin)], glyph[:, stem + margin + 1 :]
    if not all(side.size and side.any(axis=0).mean() > 0.7 for side in sides):
        return ""
    arms = [np.flatnonzero(side.any(axis=1)) / rows for side in sides]
    # One arm may have a speck on it.
    spreads = sorted(np.ptp(arm) for arm in arms)
    if spreads[0] < 0.25 and spreads[1] < 0.45 and all(0.3 < arm.mean() < 0.7 for arm in arms):
        return "+"
    barred = all(((arm > 0.22) & (arm < 0.55)).any() and arm.max() > 0.85 for arm in arms)
    if barred and all(arm.min() > 0.2 and not ((arm > 0.6) & (arm < 0.75)).any() for arm in arms):
        return "±"
    return ""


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
    if blot.bottom > foot + 0.1 * height and blot.height > 1.2 * blot.width:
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
