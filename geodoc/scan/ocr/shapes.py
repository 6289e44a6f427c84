"""Blots of ink grouped into cells, labels and lines of prose, before anything is read."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from geodoc.errors import InputError
from geodoc.scan.model import Box, enclose
from geodoc.scan.ocr.ink import INK, Boxes, Darkness, Mask, Sheet, components
from geodoc.scan.ocr.recogniser import Picture
from geodoc.scan.ocr.rules import erase_rules, spread

# All lengths are in heights of type.
SMALL = 0.5  # points, commas, dashes and primes are lower than this
LINE_GAP = 3.0  # the widest gap that is looked across
PROSE_GAP = 1.8  # the widest space in a line of prose
CELL_GAP = 1.0  # the widest space in anything shorter
GUTTER = 0.45  # the narrowest gap that parts columns, if it is there in row after row
PROSE_WIDTH = 14
BORDER = 3  # pixels around a shape in its picture
MAX_BLOTS = 150_000
Indexes = NDArray[np.int64]


class Blot(NamedTuple):
    """A character, a mark, or characters that touch."""

    box: Box
    number: int


@dataclass(frozen=True)
class Shape:
    """Blots that stand in one line and are read together, from the left."""

    blots: tuple[Blot, ...]
    is_prose: bool = False

    @cached_property
    def box(self) -> Box:
        return enclose(blot.box for blot in self.blots)

    def gaps(self) -> Iterator[tuple[float, float]]:
        """Where the white after each blot but the last begins and ends."""
        right = 0.0
        for blot, following in pairwise(self.blots):
            right = max(right, blot.box.right)
            yield right, following.box.left

    def cut(self, after: Sequence[bool]) -> list["Shape"]:
        """The pieces, if it is cut at the gaps that are marked."""
        ends = [0, *(at for at, is_cut in enumerate(after, 1) if is_cut), len(self.blots)]
        return [Shape(self.blots[start:end]) for start, end in pairwise(ends)]


class Print:
    """The blots of a sheet. Its rules, leaders and specks are left out."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self.height = sheet, sheet.height
        self.darkness = sheet.darkness.copy()
        self._rules = erase_rules(self.darkness, self.height)
        self.labels, boxes, areas = components(self.darkness > INK)
        if len(boxes) > MAX_BLOTS:
            raise InputError("The page has too many marks to read. Choose a part with --region.")
        boxes, areas = self._part_lines(boxes, areas)
        boxes, areas = self._mend(boxes, areas)
        self._corridors = spread(self._rules, 16 * self.height, 1)
        self.shapes = _cut_lines(list(self._lines(boxes, areas)), self._corridors, self.height)
        self._blots = sorted(blot for shape in self.shapes for blot in shape.blots)
        self._pitch = _pitch(self.shapes, self.height)
        self._is_stray = np.arange(len(boxes) + 1) > 0
        self._is_stray[[blot.number + 1 for blot in self._blots]] = False
        self._centres = np.array([blot.box.centre for blot in self._blots], complex)

    def within(self, box: Box) -> Shape:
        """The blots whose centres lie in the box."""
        return Shape(tuple(self._blots[at] for at in np.flatnonzero(box.holds(self._centres))))

    def height_of(self, shape: Shape) -> float:
        """The height of a shape's type, which is more than that of old-style figures."""
        return max(0.85 * self.height, *(blot.box.height for blot in shape.blots))

    def line(self, shape: Shape) -> Picture:
        """The shape as the network reads it."""
        steps = [
            b.x - a.x
            for a, b in pairwise(
                it.box for it in shape.blots if it.box.height > SMALL * self.height
            )
        ]
        widths = [it.box.width for it in shape.blots]
        # Type may be narrower than the page's, but wide steps are more likely digits that touch.
        own = max(np.median(steps), np.median(widths)) if len(steps) > 1 else self._pitch
        pitch = float(np.clip(own, 0.6 * self.height, self._pitch))
        return Picture(self.picture(shape), self.height_of(shape), pitch)

    def counts(self, shape: Shape) -> range:
        """How many tall characters the shape may have. Some may touch, and some be broken."""
        height, pitch = self.height, max(self._pitch, 0.75 * self.height)
        boxes = [blot.box for blot in shape.blots]
        if len(boxes) > 1 and boxes[-1].bottom < boxes[-2].y and boxes[-1].height < 0.6 * height:
            boxes.pop()  # a degree's ring is no nought
        whole = [it for it in boxes if it.height > 0.6 * height and it.width > 0.42 * height]
        least = sum(max(1, int(it.width / pitch + 0.35)) for it in whole)
        most = sum(
            int(it.width / (0.58 * height) + 0.35) or 1 for it in boxes if it.height > 0.33 * height
        )
        return range(least, max(least, most) + 1)

    def has_rule(self, box: Box) -> bool:
        """Whether an upright rule runs through the box."""
        left, top, right, bottom = (max(0, int(edge)) for edge in box)
        return bool(self._rules[top:bottom, left:right].any())

    def has_stray_ink(self, box: Box) -> bool:
        """Whether the box holds as much ink as half a digit's that is in no shape."""
        left, top, right, bottom = (max(0, int(edge)) for edge in box)
        stray = self._is_stray[self.labels[top:bottom, left:right]]
        is_tall = stray.any(axis=1).sum() > 0.4 * self.height
        return bool(is_tall and stray.sum() > 0.05 * self.height**2)

    def follows_rule(self, shape: Shape) -> bool:
        left, row = int(shape.box.left), int(shape.box.y)
        return bool(self._corridors[row, max(0, left - int(0.6 * self.height)) : left].any())

    def picture(self, shape: Shape) -> Darkness:
        """The ink in a shape's box and a border around it, without that of other blots."""
        left, top, right, bottom = map(int, shape.box.widened(BORDER))
        window = np.s_[max(top, 0) : bottom, max(left, 0) : right]
        labels = self.labels[window]
        own = np.isin(labels, [blot.number + 1 for blot in shape.blots])
        # Faint ink near the blots may be a hairline; further off it is the other side of the leaf.
        near = spread(own, self.height, 0.5 * self.height) & ~spread((labels > 0) & ~own, 5, 5)
        ink = self.darkness[window] * (near | own)
        rows, columns = self.labels.shape
        beyond = [(-top, bottom - rows), (-left, right - columns)]
        return np.pad(ink, np.maximum(beyond, 0)).astype(np.uint8)

    def _part_lines(self, boxes: Boxes, areas: Indexes) -> tuple[Boxes, Indexes]:
        """Cut the blots in which a comma or a tail touches the line below."""
        heights = (boxes[:, 3] - boxes[:, 1]) / self.height
        for number in np.flatnonzero((heights > 1.75) & (heights < 2.9)):
            left, top, right, bottom = boxes[number]
            own = self.labels[top:bottom, left:right] == number + 1
            third = len(own) // 3
            waist = third + own[third:-third].sum(axis=1).argmin()
            if own[waist].sum() < 0.35 * self.height < right - left:
                self.darkness[top + waist, left:right][own[waist]] = 0
        if ((heights > 1.75) & (heights < 2.9)).any():
            self.labels, boxes, areas = components(self.darkness > INK)
        return boxes, areas

    def _mend(self, boxes: Boxes, areas: Indexes) -> tuple[Boxes, Indexes]:
        """Join the pieces of broken characters, which lie one above the other."""
        left, top, right, bottom = boxes.T
        centres = (boxes[:, :2] + boxes[:, 2:]) / 2
        one, other = _near(centres, centres, 0.5 * self.height, 0.8 * self.height)
        overlap = np.minimum(right[one], right[other]) - np.maximum(left[one], left[other])
        apart = np.maximum(top[one], top[other]) - np.minimum(bottom[one], bottom[other])
        whole = np.maximum(bottom[one], bottom[other]) - np.minimum(top[one], top[other])
        joined = overlap > 0.5 * np.minimum((right - left)[one], (right - left)[other])
        joined &= (apart < 0.15 * self.height) & (whole < 1.15 * self.height)
        groups = _groups(len(boxes), one[joined], other[joined])
        # Specks must not chain the characters of two lines.
        joined &= (np.diff(_enclosed(boxes, groups)[:, 1::2]).ravel() < 1.5 * self.height)[
            groups[one]
        ]
        groups = _groups(len(boxes), one[joined], other[joined])
        self.labels = np.append(0, groups + 1).astype(np.int32)[self.labels]
        return _enclosed(boxes, groups), np.bincount(groups, areas).astype(np.int64)

    def _lines(self, boxes: Boxes, areas: Indexes) -> Iterator[Shape]:
        """Chain each character to its neighbour on the right, and give each mark to the nearest."""
        height = self.height
        left, top, right, bottom = boxes.T
        widths, heights, middle = right - left, bottom - top, (top + bottom) / 2
        is_dash = (widths > 0.45 * height) & (widths > 2 * heights)
        kept = (areas >= (0.08 * height) ** 2) & (heights < 2.2 * height) & (widths < 12 * height)
        large = kept & ((heights >= SMALL * height) | is_dash)
        ends, starts = np.c_[right + 1.2 * height, middle], np.c_[left, middle]
        one, other = _near(ends, starts, (LINE_GAP - 1.2) * height, 0.9 * height)
        onwards = kept[one] & kept[other] & ((left + right)[one] < (left + right)[other])
        one, other = one[onwards], other[onwards]
        gap = left[other] - right[one]
        shared = np.minimum(bottom[one], bottom[other]) - np.maximum(top[one], top[other])
        ruled = np.cumsum(spread(self._rules, 0.8 * height, 1), axis=1, dtype=np.uint16)
        row = middle[one].astype(int)
        free = ruled[row, np.maximum(left[other], right[one] - 1)] == ruled[row, right[one] - 1]

        level = shared > 0.55 * np.minimum(heights[one], heights[other])
        level &= free & large[one] & large[other]
        chained = np.append(_nearest(one, gap, level), _nearest(other, gap, level))
        # A large comma is level with nothing.
        is_mark = ~large | (heights < 0.7 * height) & ~is_dash
        is_mark[one[chained]] = is_mark[other[chained]] = False
        # A mark may stand a little above or below its neighbour, but not in the next line.
        mark = np.where(is_mark[one], one, other)
        beside = free & (is_mark[one] != is_mark[other]) & (gap < 0.7 * height)
        beside &= shared > np.where(large[mark], 0, np.where(gap < -2, -0.1, -0.2)) * height
        distance = np.maximum(gap, 0) + abs(middle[one] - middle[other]) - 3 * np.minimum(shared, 0)
        given = _nearest(mark, distance, beside)
        links = np.append(chained, given)
        groups = _groups(len(boxes), one[links], other[links])

        # Points in a row, level and with nothing between them, are leaders.
        dot = ~large & (heights < 0.36 * height) & (widths < 0.4 * height)
        following = _nearest(one, gap, free & (large[other] & (shared > 0) | dot[other]))
        first, second = one[following], other[following]
        leads = dot[first] & dot[second] & (abs(middle[first] - middle[second]) < 0.12 * height)
        leads &= (gap[following] > 0.08 * height) & (gap[following] < 2 * height)
        leads &= (areas[first] < 2.5 * areas[second]) & (areas[second] < 2.5 * areas[first])
        leaders = {*first[leads].tolist(), *second[leads].tolist()}
        lines: dict[int, list[Blot]] = {}
        for number in np.flatnonzero(np.isin(groups, groups[large])).tolist():
            if number not in leaders:
                blot = Blot(Box(*boxes[number].tolist()), number)
                lines.setdefault(groups[number], []).append(blot)
        return (Shape(tuple(sorted(line))) for line in lines.values())


def _pitch(shapes: Sequence[Shape], height: float) -> float:
    """The usual step from one character of a cell to the next."""
    steps = [
        after.box.x - before.box.x
        for shape in shapes
        for before, after in pairwise(shape.blots)
        if not shape.is_prose
        and min(before.box.height, after.box.height) > SMALL * height
        and max(before.box.width, after.box.width) < height
    ]
    return float(np.clip(np.median(steps or [0.75 * height]), 0.68 * height, 1.1 * height))


def _enclosed(boxes: Boxes, groups: Indexes) -> Boxes:
    """The box around each group of boxes."""
    around = np.zeros((groups.max(initial=-1) + 1, 4), np.int64)
    around[groups] = boxes
    np.minimum.at(around[:, :2], groups, boxes[:, :2])
    np.maximum.at(around[:, 2:], groups, boxes[:, 2:])
    return around


def _near(
    points: NDArray[np.floating], others: NDArray[np.floating], across: float, down: float
) -> tuple[Indexes, Indexes]:
    """The pairs of a point and another that lie within these distances."""
    trees = [KDTree(it / (across, down)) for it in (points, others)]
    pairs = trees[0].sparse_distance_matrix(trees[1], 1, np.inf, output_type="ndarray")
    return pairs["i"], pairs["j"]


def _nearest(owners: Indexes, distances: NDArray[np.number], allowed: NDArray[np.bool_]) -> Indexes:
    """For each owner, the place of its allowed pair with the least distance."""
    places = np.flatnonzero(allowed)
    places = places[np.argsort(distances[places], kind="stable")]
    return places[np.unique(owners[places], return_index=True)[1]]


def _groups(count: int, one: Indexes, other: Indexes) -> Indexes:
    links = coo_array((np.ones(len(one)), (one, other)), shape=(count, count))
    return np.asarray(connected_components(links, directed=False)[1], np.int64)


def _cut_lines(lines: Sequence[Shape], corridors: Mask, height: float) -> list[Shape]:
    """Cut at wide gaps, and at narrow ones that continue a rule or run through several lines."""
    gaps = np.array([(*gap, line.box.y) for line in lines for gap in line.gaps()]).reshape(-1, 3)
    widths = gaps[:, 1] - gaps[:, 0]
    # A typewriter leaves wide gaps inside its numbers, and wider ones beside a point.
    usual = float(np.median(widths)) if len(widths) else 0.0
    least = min(max(GUTTER * height, 2.6 * usual), 0.7 * height)
    beside_mark = [
        min(blot.box.height, following.box.height) < SMALL * height
        for line in lines
        for blot, following in pairwise(line.blots)
    ]
    wide = np.flatnonzero(widths > least * np.where(beside_mark, 1.25, 1))
    start, end, level = gaps[wide].T
    middles = np.c_[(start + end) / 2, level]
    one, other = _near(middles, middles, LINE_GAP * height / 2, 2.5 * height)
    overlap = np.minimum(end[one], end[other]) - np.maximum(start[one], start[other])
    in_line = overlap > 0.7 * np.minimum(widths[wide][one], widths[wide][other])
    groups = _groups(len(wide), one[in_line], other[in_line])
    depths = np.zeros(len(widths), int)
    depths[wide] = np.bincount(groups)[groups]
    # In prose a few spaces stand under each other by chance; in a table most do.
    owners = np.repeat(range(len(lines)), [len(line.blots) - 1 for line in lines])
    shares = np.bincount(owners, depths >= 3) / np.bincount(owners, widths > 0.3 * height).clip(1)
    is_cut = (widths > PROSE_GAP * height) | (depths >= np.where(shares[owners] > 0.55, 3, 9))
    for at in np.flatnonzero(widths > 0.27 * height):
        left, right, row = gaps[at].astype(int)
        is_cut[at] |= corridors[row, left:right].any()

    shapes, cuts = [], iter(is_cut)
    for piece in (it for line in lines for it in line.cut([next(cuts) for _ in line.blots[1:]])):
        spaces = [(end - start) / height for start, end in piece.gaps()]
        if piece.box.width > PROSE_WIDTH * height and sum(space > 0.3 for space in spaces) > 2:
            shapes.append(Shape(piece.blots, is_prose=True))
        else:
            shapes += piece.cut([space > CELL_GAP for space in spaces])
    return [shape for shape in shapes if not _is_dirt(shape, height)]


def _is_dirt(shape: Shape, height: float) -> bool:
    """Whether it is a speck, a cloud of specks, or a sliver that is too long or short for a 1."""
    box = shape.box
    specks = sum(max(blot.box.width, blot.box.height) < 0.3 * height for blot in shape.blots)
    return (
        max(box.width, box.height) < 0.45 * height
        or (box.width > 2.4 * height and box.height < 0.5 * height)
        or (specks > 5 and specks > 0.7 * len(shape.blots))
        or (box.width < 0.2 * height and not 0.65 * height < box.height < 1.2 * height)
    )
