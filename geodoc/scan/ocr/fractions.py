"""Fractions in small figures, which the network takes for a digit or for a sign of per cent."""

import re
import unicodedata
from collections.abc import Sequence

import numpy as np

from geodoc.scan.model import Reading, Word
from geodoc.scan.ocr import recogniser
from geodoc.scan.ocr.figures import LEAST_SUPPORT, candidates, digit_shares
from geodoc.scan.ocr.ink import INK, Darkness, components
from geodoc.scan.ocr.rules import spread
from geodoc.scan.ocr.shapes import BORDER, Print, Shape

DENOMINATORS = (2, 3, 4, 5, 6, 8, 10, 12, 16, 32, 64)
_CHARACTERS = {unicodedata.normalize("NFKC", it).replace("⁄", "/"): it for it in "½⅓⅔¼¾⅛⅜⅝⅞"}


def fraction_start(shape: Shape, text: str, height: float) -> int | None:
    """The first blot of what may be a fraction at the end of a shape that was read as `text`."""
    stacks = shape.cut([end - start > -0.08 * height for start, end in shape.gaps()])
    tallest = max(stacks[-3:], key=lambda it: it.box.height)
    at, box = stacks.index(tallest), tallest.box
    is_slanted = bool(re.search(r"(%|/\S{1,2})$", text))
    usual = np.median([it.box.height for it in stacks[:at]] or [0])
    is_stacked = tallest is stacks[-1] and box.height > 1.2 * max(height, usual)
    if not (is_slanted or is_stacked) or re.search(r"[])*†]$", text):
        return None
    while at and stacks[at - 1].box.bottom < box.y + 0.2 * height:
        at -= 1  # a numerator beside the stroke
    return shape.blots.index(stacks[at].blots[0])


def read_fraction(shape: Shape, page: Print) -> Word | None:
    """The fraction, read as two numbers above and below a level or a slanting stroke."""
    ink = page.picture(shape)[BORDER:-BORDER, BORDER:-BORDER]
    down, across = np.indices(ink.shape)
    rows, columns = ink.shape
    bar = rows // 3 + (ink[rows // 3 : rows - rows // 3] > INK).sum(axis=1).argmax()
    # The slanting stroke is the line that runs through most ink.
    slants = [
        (across - columns * middle + slope * (down - rows / 2)) / np.hypot(1, slope)
        for middle in np.arange(0.3, 0.7, 0.03)
        for slope in np.arange(0.3, 1, 0.08)
    ]
    slant = max(slants, key=lambda it: ink[abs(it) < 1].sum())
    shares: dict[str, float] = {}
    for side in (down - bar, slant):
        parts = [_trimmed(ink * (sign * side > 0.08 * page.height)) for sign in (-1, 1)]
        above, below = _numbers([part for part in parts if part is not None]) or ({}, {})
        for denominator in DENOMINATORS:
            for numerator in range(1, denominator):
                share = above.get(str(numerator), 0) * below.get(str(denominator), 0)
                text = f"{numerator}/{denominator}"
                if share > shares.get(text, 0) and np.gcd(numerator, denominator) == 1:
                    shares[text] = share
    if max(shares.values(), default=0) < 0.02:
        return None
    best, *others = (
        Reading(_CHARACTERS.get(text, f" {text}"), shares[text])
        for text in sorted(shares, key=lambda text: -shares[text])
    )
    rivals = (it._replace(support=it.support / best.support) for it in others)
    return Word(
        best.text,
        shape.box,
        best.support / sum(shares.values()),
        doubt=None if best.support > 0.7 else "Its fraction is unclear.",
        readings=tuple(it for it in rivals if it.support > LEAST_SUPPORT),
    )


def _trimmed(ink: Darkness) -> Darkness | None:
    """The ink without the scraps of the stroke."""
    labels, boxes, areas = components(ink > INK)
    if not len(areas):
        return None
    kept = np.flatnonzero(areas > 0.3 * areas.max())
    (left, top), (right, bottom) = boxes[kept, :2].min(axis=0), boxes[kept, 2:].max(axis=0)
    ink = ink * spread(np.isin(labels, kept + 1), 3, 3)
    return np.pad(ink[top:bottom, left:right], 2)


def _numbers(parts: Sequence[Darkness]) -> list[dict[str, float]]:
    if len(parts) < 2:
        return []
    pictures = [recogniser.Picture(it, len(it), 0.7 * len(it)) for it in parts]
    read = dict(recogniser.read(pictures, recogniser.Look(30, 21)))
    found = [candidates(read[at], np.ones(len(read[at].places), bool)) for at in range(2)]
    masses = [sum(it.probability for it in each) for each in found]
    return [
        {digits: share * mass for digits, share in digit_shares(each).items()}
        for each, mass in zip(found, masses, strict=True)
    ]
