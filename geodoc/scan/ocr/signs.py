"""Signs, told by their form. Tesseract drops or confuses them."""

from typing import NamedTuple

import numpy as np
from scipy import ndimage

from geodoc.scan.ocr.glyphs import SMALL, extent
from geodoc.scan.ocr.ink import FAINT, INK, Darkness, Mask, components

MINUS = "−"


class Sign(NamedTuple):
    """A sign at the start of a word, the column after it, and whether it stands free."""

    text: str = ""
    end: int = 0
    is_clear: bool = True


def without_specks(ink: Darkness, height: float) -> Darkness:
    """The ink of a word without the dirt before, after, above and below it."""
    labels, boxes, areas = components(ink > INK)
    sizes = (boxes[:, 2:] - boxes[:, :2]).max(axis=1)
    large = boxes[sizes >= 0.24 * height]
    if not len(large):
        return ink
    top, right, bottom = large[:, 1].min(), large[:, 2].max(), large[:, 3].max()
    x, y = (boxes[:, :2] + boxes[:, 2:]).T / 2
    tall = large[large[:, 3] - large[:, 1] >= SMALL * height]
    first = tall[:, 0].min(initial=right)
    # Only a point that comes after any sign and is heavy enough can begin a number.
    sign_end = large[large[:, 2] <= first + 1, 2].max(initial=0)
    before = (x < sign_end) | ((x < first) & (areas < (0.125 * height) ** 2))
    outside = before | (x > right + 0.1 * height) | (y < top - 1) | (y > bottom + 1)
    specks = np.append(False, (sizes < 0.24 * height) & outside)
    others = np.append(False, ~specks[1:])[labels]
    return np.where(ndimage.maximum_filter(specks[labels], 5) & ~others, np.float32(0), ink)


def leading_sign(ink: Darkness, height: float) -> Sign:
    """The sign with which a word begins. Hairlines show only in the faint ink, but so does dirt."""
    strong, faint = (_sign(ink > level, height) for level in (INK, FAINT))
    if not strong.text or (faint.text in ("+", "±") and faint.is_clear):
        return faint
    # A 4 whose diagonal is a hairline looks like a plus in the strong ink alone.
    return strong._replace(is_clear=strong.is_clear and (strong.text == MINUS or bool(faint.text)))


def _sign(ink: Mask, height: float) -> Sign:
    whole = extent(ink)
    start = int(whole.left)
    filled = np.append(ink.any(axis=0), False)
    end = start + int(filled[start:].argmin())
    first = extent(ink[:, :end])
    glyph = ink[int(first.top) : int(first.bottom), start:end]
    if first.width >= 0.45 * height and (sign := _cross(glyph)):
        return Sign(sign, end)
    thickness = len(ink) - ink[::-1].argmax(axis=0) - ink.argmax(axis=0)
    if first.height < 0.45 * height:
        flat = first.width >= max(0.28 * height, 1.7 * np.median(thickness[start:end]))
        return Sign(MINUS, end) if flat else Sign()
    # A dash that touches its digit is a run of thin columns.
    thin = (thickness <= max(3, 0.24 * height)) & filled[:-1]
    stop = start + int(np.append(thin, False)[start:].argmin())
    if stop - start < 0.3 * height:
        return Sign()
    dash = extent(ink[:, :stop])
    if dash.height > 0.28 * height or not 0.3 < (dash.y - first.top) / first.height < 0.85:
        return Sign()
    # So is the left arm of a plus that touches its digit, or has dirt on it.
    arm = min(end, start + 2 * int(dash.width) + max(2, round(0.1 * height)))
    part = extent(ink[:, :arm])
    if _cross(ink[int(part.top) : int(part.bottom), start:arm]):
        return Sign("+", arm, is_clear=False)
    if dash.width < 0.42 * height:
        return Sign()
    right_arm = (thickness[stop:end] <= 0.45 * height)[::-1].argmin()
    if end - arm < 0.15 * height and right_arm > 0.6 * dash.width:
        return Sign("+", end, is_clear=False)
    return Sign(MINUS, stop, is_clear=False)


def _cross(glyph: Mask) -> str:
    """Plus or plus-minus for a glyph that is nothing but upright strokes."""
    rows, columns = glyph.shape
    if not 0.6 < columns / rows < 1.7:
        return ""
    profile = glyph.sum(axis=0)
    stem = round(float(np.flatnonzero(profile >= 0.85 * profile.max()).mean()))
    upright = glyph[:, max(0, stem - 1) : stem + 2].any(axis=1).mean() >= 0.7
    if not upright or not 0.36 < (stem + 0.5) / columns < 0.63:
        return ""
    margin = max(2, round(0.17 * columns))
    sides = glyph[:, : max(0, stem - margin)], glyph[:, stem + margin + 1 :]
    if not all(side.size and side.any(axis=0).mean() > 0.7 for side in sides):
        return ""
    left, right = arms = [(np.flatnonzero(side.any(axis=1)) + 0.5) / rows for side in sides]
    # The right arm may have a speck on it. On the left that would be the diagonal of a 4.
    level = all(0.33 < arm.mean() < 0.66 for arm in arms)
    if level and np.ptp(left) < 0.25 and np.ptp(right) < 0.45:
        return "+"
    barred = all(((arm > 0.22) & (arm < 0.55)).any() and arm.max() > 0.85 for arm in arms)
    if barred and all(arm.min() > 0.2 and not ((arm > 0.6) & (arm < 0.75)).any() for arm in arms):
        return "±"
    return ""
