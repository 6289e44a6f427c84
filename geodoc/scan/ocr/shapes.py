"""Words and signs from blots of ink, before anything is read."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageOps
from scipy import ndimage
from scipy.cluster.hierarchy import DisjointSet

from geodoc.scan.model import Box
from geodoc.scan.ocr.glyphs import SMALL, extent, find_glyphs, take_angle_mark
from geodoc.scan.ocr.ink import FAINT, INK, Darkness, Sheet, components, to_image
from geodoc.scan.ocr.signs import leading_sign, without_specks

LETTER_GAP, MARK_GAP = 0.5, 0.62  # the widest gaps inside a word
_BORDER = 2


@dataclass(frozen=True, eq=False)
class Shape:
    """The ink of one word, or of one sign."""

    box: Box
    corner: tuple[int, int]  # where `ink` begins on the sheet
    ink: Darkness  # without that of other words
    shown: Darkness  # the same, as Tesseract reads it best
    sign: str = ""
    glyphs: tuple[Box, ...] = ()  # the tall characters, in the pixels of `ink`
    marks: tuple[tuple[int, str], ...] = ()  # points and commas, after so many tall characters
    angle_mark: str = ""  # a ring or primes at the end, which `shown` lacks
    is_clear: bool = True  # a sign that touches something is not

    def snippet(
        self, height: int, *, weight: float = 1.0, stretch: float = 1.0, spacing: float = 0.0
    ) -> Image.Image:
        """The word alone, with characters of `height` pixels. A weight over 1 thickens them."""
        shown = self.shown
        # Close digits that are alike, as in 77, are apt to be read as one.
        for glyph in reversed(self.glyphs[:-1] if spacing else ()):
            shown = np.insert(shown, [int(glyph.right)] * round(spacing * glyph.height), 0, axis=1)
        image = to_image(shown.clip(0, 1) ** (1 / weight))
        scale = height / max((glyph.height for glyph in self.glyphs), default=image.height)
        size = (max(1, round(image.width * scale * stretch)), max(1, round(image.height * scale)))
        return ImageOps.expand(image.resize(size, Image.Resampling.BICUBIC), height // 2, 255)


def find_shapes(sheet: Sheet) -> list[Shape]:
    """The words and signs of a sheet."""
    labels, boxes, areas = components(sheet.darkness > INK)
    widths, heights = (boxes[:, 2:] - boxes[:, :2]).T
    kept = (areas >= (0.09 * sheet.height) ** 2) & (heights < 3 * sheet.height)
    numbers = np.flatnonzero(kept & (widths < 12 * sheet.height))
    groups: dict[int, list[int]] = {}
    for number, group in zip(numbers, _link(boxes[numbers], sheet.height), strict=True):
        groups.setdefault(group, []).append(int(number))
    shapes: list[Shape] = []
    for members in groups.values():
        left, top = np.maximum(boxes[members, :2].min(axis=0) - _BORDER, 0)
        right, bottom = boxes[members, 2:].max(axis=0) + _BORDER
        window = np.s_[top:bottom, left:right]
        own = ndimage.maximum_filter(np.isin(labels[window], np.add(members, 1)), 2 * _BORDER + 1)
        shapes += _split_signs(sheet.darkness[window] * own, int(left), int(top), sheet.height)
    return shapes


def _link(boxes: NDArray[np.int64], height: float) -> list[int]:
    """For each blot, the number of its word."""
    left, top, right, bottom = boxes.T
    heights, middle = bottom - top, (top + bottom) / 2
    tall = heights >= SMALL * height
    dot = ~tall & (right - left < 0.35 * height)
    order = np.argsort(middle)
    starts, ends = np.searchsorted(middle[order], np.add.outer((-2 * height, 2 * height), middle))
    words = DisjointSet(range(len(boxes)))
    for one in range(len(boxes)):
        near = order[starts[one] : ends[one]]
        gaps = np.maximum(left[near] - right[one], left[one] - right[near])
        size = np.clip(np.maximum(heights[near], heights[one]), 0.8 * height, 1.2 * height)
        offset = abs(middle[near] - middle[one])
        if tall[one]:
            linked = tall[near] & (offset < 0.4 * height) & (gaps < LETTER_GAP * size)
        else:
            apart = np.maximum(top[near] - bottom[one], top[one] - bottom[near])
            touching = (gaps < 0.15 * height) & (apart < 0.15 * height)
            linked = tall[near] & (touching | (gaps < MARK_GAP * size) & (apart < 0.1 * height))
            if linked.any():
                # A speck between two lines must not join them.
                nearest = np.where(linked, np.maximum(gaps, 0) + offset, np.inf).argmin()
                linked &= abs(middle[near] - middle[near[nearest]]) < 0.4 * height
            sides = set(left[near[linked]] > left[one])
            in_line = dot[near] & (offset < 0.1 * height) & (gaps > 0.15 * height) & (gaps < height)
            if dot[one] and len(sides) < 2 and in_line.any():
                linked &= (bottom[near] > bottom[one] + 0.1 * height) | touching  # a leader
            linked |= ~tall[near] & touching
        for other in near[linked]:
            words.merge(one, int(other))
    return [words[one] for one in range(len(boxes))]


def split(shape: Shape, parts: int, height: float) -> list[Shape]:
    """Cut a word at its widest gaps, and drop the specks that bridged them."""
    # A number's only decimal mark is no speck.
    marked = shape.marks[0][0] if len(shape.marks) == 1 else 0
    gaps = [pair for place, pair in enumerate(pairwise(shape.glyphs), 1) if place != marked]
    gaps.sort(key=lambda pair: pair[0].right - pair[1].left)
    cuts = sorted(
        (int(first.right) + 1, int(second.left) - 1)
        for first, second in gaps[: parts - 1]
        if second.left - first.right > 0.35 * height
    )
    if not cuts:
        return [shape]
    left, top = shape.corner
    pieces: list[Shape] = []
    width = shape.ink.shape[1]
    for (gap, start), (end, next_start) in pairwise([(0, 0), *cuts, (width, width)]):
        # What lies in a gap is kept only if it is a sign, a ring or a prime.
        before = list(_split_signs(shape.ink[:, gap:end], left + gap, top, height))
        first = gap if before and before[0].sign else start
        after = list(_split_signs(shape.ink[:, first:next_start], left + first, top, height))
        if after and after[-1].angle_mark:
            pieces += after
        else:
            pieces += _split_signs(shape.ink[:, first:end], left + first, top, height)
    return pieces


def _moved(box: Box, x: float, y: float) -> Box:
    return Box(box.left + x, box.top + y, box.right + x, box.bottom + y)


def _split_signs(darkness: Darkness, left: int, top: int, height: float) -> Iterator[Shape]:
    darkness = without_specks(darkness, height)
    while (darkness > INK).any():
        sign = leading_sign(darkness, height)
        if not sign.text:
            whole = extent(darkness > INK)
            if whole.height >= SMALL * height:
                yield _word(darkness, _moved(whole, left, top), (left, top))
            return
        part = darkness[:, : sign.end]
        box = _moved(extent(part > FAINT), left, top)
        yield Shape(box, (left, top), part, part, sign.text, is_clear=sign.is_clear)
        darkness, left = darkness[:, sign.end :], left + sign.end


def _word(ink: Darkness, box: Box, corner: tuple[int, int]) -> Shape:
    glyphs, marks, shown = find_glyphs(ink)
    angle_mark, shown = take_angle_mark(shown, glyphs)
    return Shape(box, corner, ink, shown, "", glyphs, marks, angle_mark)
