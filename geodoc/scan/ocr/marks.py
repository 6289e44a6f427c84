"""A number's signs, points and spaces: what the network read, checked by the ink and the column.

A mark's place is the number of digits after it.
"""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from statistics import median

import numpy as np
from scipy import ndimage

from geodoc.scan.model import Box
from geodoc.scan.ocr.figures import MINUS, Candidate
from geodoc.scan.ocr.ink import TRACE, components
from geodoc.scan.ocr.shapes import BORDER, Blot, Print, Shape

POINTS = ".,"
_LIKE_A_POINT = f"°′″:*{MINUS}"
USUAL = 0.6  # the share of a column that makes a mark its rule
MIN_COLUMN = 4


@dataclass
class Figure:
    """A number on its way from the network's reading to a cell's text."""

    digits: str
    marks: dict[int, str]  # before the first digit, the sign is kept apart in `lead`
    lead: str
    dots: dict[int, bool] = field(default_factory=dict)  # in the ink, and whether each is raised
    inked: set[int] = field(default_factory=set)  # where there is a small blot of any form
    gaps: set[int] = field(default_factory=set)  # where there is room for a mark
    steps: dict[int, float] = field(default_factory=dict)  # from one digit's middle to the next's
    doubts: list[str] = field(default_factory=list)
    others: list[dict[int, str]] = field(default_factory=list)  # marks that were given up

    def text(self, point: str, digits: str = "", marks: dict[int, str] | None = None) -> str:
        digits, marks = digits or self.digits, self.marks if marks is None else marks
        body = (marks.get(len(digits) - at, "") + digit for at, digit in enumerate(digits))
        return self.lead + ("".join(body) + marks.get(0, "")).replace(".", point)

    def change(self, place: int, mark: str, doubt: str = "") -> None:
        self.others.append(dict(self.marks))
        self.marks[place] = mark
        self.doubts += [doubt] if doubt else []


def figure_of(read: Candidate, spaced: str, shape: Shape, page: Print) -> Figure:
    """The reading, which has digits, with the marks that the shape's ink bears out.

    `spaced` is the text with the spaces that the network saw.
    """
    count, height = len(read.digits), page.height_of(shape)
    lead, *between = re.split(r"\d", read.text)
    marks = {count - at: mark for at, mark in enumerate(between, 1) if mark}
    marks[0] = re.sub(rf"[.,:{MINUS}]+$" if count > 1 else r"[.,:]+$", "", marks.get(0, ""))
    figure = Figure(read.digits, marks, re.sub(r"[.,:°′″]", "", lead))
    if lead[-1:] and lead[-1] in ".,°′″":
        marks[count] = "."
    tall = [blot.box for blot in shape.blots if blot.box.height > 0.56 * height] or [shape.box]
    centres = [shape.box.left - BORDER + x for x in read.places]
    if len(tall) == len(characters := read.tall_characters):
        centres = [box.x for box, it in zip(tall, characters, strict=True) if it.isdecimal()]
    dashes = []
    for blot in shape.blots:
        box = blot.box
        if box in tall or any(it.left + 1 < box.x < it.right - 1 for it in tall):
            continue
        place = sum(x > box.x for x in centres)
        if box.width > max(0.33 * height, 1.7 * box.height):
            # The foot of a broken 2 is no dash.
            dashes += [box] if box.right < centres[0] - 0.15 * height else []
            continue
        if max(box.width, box.height) > 0.12 * height:
            figure.inked.add(place)
        near = sorted(tall, key=lambda it: abs(it.x - box.x))[:3]
        foot = min(it.bottom for it in near)
        hangs = (
            box.bottom > foot + 0.09 * height and box.top < foot and box.height > 1.15 * box.width
        )
        if hangs and 0 < place < count and marks.get(place, "") in POINTS and place in marks:
            marks[place] = ","
        elif place and _is_dot(blot, page, height):
            figure.dots[place] = box.bottom < foot - 0.16 * height
            if marks.get(place, " ")[0] in _LIKE_A_POINT or len(marks.get(place, "")) > 1:
                marks[place] = "."
    if count in figure.dots and figure.lead.endswith("*"):
        figure.lead, marks[count] = figure.lead[:-1], "."
    left, top, right, bottom = shape.box
    if page.has_stray_ink(Box(left - 0.7 * page.height, top, right + 0.7 * page.height, bottom)):
        figure.doubts.append("There is ink beside it that was not read.")
    _check_sign(figure, dashes, shape, tall[0], page)
    _find_spaces(figure, spaced, shape, centres, height)
    if len(tall) > 1 and is_raised(*tall[-2:]) and not marks[0] and "/" not in read.text:
        figure.doubts.append("The last character is raised: it may be a power or a footnote mark.")
    return figure


def is_raised(before: Box, box: Box) -> bool:
    """Unlike a degree's ring, a raised digit reaches above the digits."""
    reach = before.top - box.top
    return reach > 0.08 * before.height and box.bottom < before.bottom - 0.4 * before.height


def _is_dot(blot: Blot, page: Print, height: float) -> bool:
    """Whether it is round and full, unlike a comma, a prime or a degree's ring."""
    left, top, right, bottom = map(int, blot.box)
    own = page.labels[top:bottom, left:right] == blot.number + 1
    short, long = sorted(own.shape)
    is_full = own.mean() > 0.6 and not (ndimage.binary_fill_holes(own) & ~own).any()
    return bool(0.1 * height < long < 0.4 * height and long < 1.45 * short + 0.6 and is_full)


def _check_sign(figure: Figure, dashes: list[Box], shape: Shape, first: Box, page: Print) -> None:
    """A minus needs a stroke at half height, and such a stroke needs explaining."""
    strokes = [box for box in dashes if abs(box.y - first.y) < 0.45 * page.height]
    if strokes and not re.search(rf"[+±{MINUS}]", figure.lead):
        if max(box.width for box in strokes) > 0.6 * page.height:
            figure.lead = MINUS + figure.lead
        if len(strokes) > 1 or MINUS not in figure.lead:
            figure.doubts.append("A short stroke before it may be a minus sign.")
    elif MINUS in figure.lead and not strokes:
        if len(figure.digits) in figure.dots and not dashes:
            figure.lead = figure.lead.replace(MINUS, "")
            figure.marks[len(figure.digits)] = "."
        else:
            figure.doubts.append("The sign is unclear.")
    elif not figure.lead and (dashes or _has_faint_stroke(shape.box, page)):
        figure.doubts.append("A faint stroke before it may be a minus sign.")
    figure.lead = re.sub(f"{MINUS}+", MINUS, figure.lead)


def _has_faint_stroke(box: Box, page: Print) -> bool:
    left, top, _, bottom = map(int, box)
    window = np.s_[top:bottom, max(0, left - int(1.6 * page.height)) : max(1, left - 2)]
    labels, boxes, _ = components(page.darkness[window] > TRACE)
    widths, heights = (boxes[:, 2:] - boxes[:, :2]).T
    level = (boxes[:, 1] > 0.3 * box.height) & (boxes[:, 3] < 0.8 * box.height) & (boxes[:, 0] > 0)
    level &= ~np.isin(np.arange(len(boxes)) + 1, labels[page.labels[window] > 0])
    strokes = level & (heights <= 0.2 * page.height) & (widths >= 2 * heights)
    return bool(np.sum(widths[strokes]) > 0.4 * page.height)


def _find_spaces(
    figure: Figure, spaced: str, shape: Shape, centres: Sequence[float], height: float
) -> None:
    whites = list(shape.gaps())
    read = {len(re.findall(r"\w", spaced[space.end() :])) for space in re.finditer(" ", spaced)}
    steps = [after - before for before, after in pairwise(centres)]
    widths = [blot.box.width for blot in shape.blots if blot.box.width < height]
    pitch = max(min(steps, default=0), max(widths, default=0), 0.55 * height)
    for at, (before, after) in enumerate(pairwise(centres), 1):
        place = len(centres) - at
        figure.steps[place] = after - before
        white = max((b - a for a, b in whites if before < (a + b) / 2 < after), default=0)
        if after - before > 1.22 * pitch and white > 0.22 * height:
            figure.gaps.add(place)
        is_space = after - before > 1.35 * pitch and white > 0.4 * height
        is_space |= place in figure.gaps and place in read
        if is_space and figure.marks.get(place, "°")[-1:] in "°′″":
            figure.marks[place] = figure.marks.get(place, "") + " "


def agree_on_marks(column: Sequence[Figure]) -> None:
    """Give the point or comma that most of a column has to the cells in which it is unclear."""
    for place in {place for it in column for place in (*it.marks, *it.dots) if place}:
        long = [it for it in column if len(it.digits) >= place]
        seen = Counter(
            mark if (mark := it.marks.get(place, "").strip()) else "." * (place in it.dots)
            for it in long
        )
        usual = max(POINTS, key=seen.__getitem__)
        is_rule = len(long) >= MIN_COLUMN and seen["."] + seen[","] >= USUAL * len(long)
        steps = [
            it.steps[place] for it in long if place in it.steps and it.marks.get(place, "").strip()
        ]
        for figure in long if is_rule else ():
            if steps and figure.steps.get(place, 0) > 0.87 * median(steps):
                figure.gaps.add(place)
            _follow(figure, place, usual, seen[usual] / (seen["."] + seen[","]))
    for figure in column[1:] if len(column) >= MIN_COLUMN else ():
        if figure.marks[0] == "%" and sum(it.marks[0] == "%" for it in column) < USUAL * len(
            column
        ):
            figure.doubts.append("The sign of per cent may be a fraction.")
    for figure in column if len(column) > 2 * MIN_COLUMN else ():
        if (
            figure.lead in (MINUS, "$", "£")
            and sum(bool(it.lead) for it in column) == 1
            and figure is not column[0]
        ):
            figure.doubts.append("No other number of the column has a sign; it may be dirt.")
    is_whole = sum("." in it.marks.values() for it in column) < 0.15 * len(column)
    for figure in column:
        first = len(figure.digits)
        inner = [place for place, mark in figure.marks.items() if mark == "." and place < first]
        if figure.marks.get(first) == "." and (inner or "," in figure.marks.values()):
            del figure.marks[first]  # a speck
        elif not any(mark in ".," for mark in figure.marks.values() if mark) and figure.dots:
            place = min(figure.dots)
            figure.others.append({**figure.marks, place: "."})
            if place in figure.gaps:
                figure.change(place, ".", "The point may be a speck.")
            elif place == first and any(it.marks.get(place) == "." for it in column):
                figure.doubts.append("A speck before it may be a point.")
        elif figure.marks.get(first) == "." and is_whole:
            figure.change(first, "", "A speck before it may be a point.")


def _follow(figure: Figure, place: int, usual: str, share: float) -> None:
    mark, is_first = figure.marks.get(place, "").strip(), place == len(figure.digits)
    name = "comma" if usual == "," else "point"
    elsewhere = [at for at, it in figure.marks.items() if it == usual and 0 < at < place]
    if mark == usual:
        for at, other in list(figure.marks.items()):
            if usual == "." == other and at != place and (at - place) % 3:
                figure.change(at, "")  # a speck
    elif elsewhere or (is_first and usual == ","):
        return
    elif mark and all(it in POINTS + _LIKE_A_POINT for it in mark):
        is_sure = share > 0.7 and (mark in POINTS or not figure.marks[0])
        figure.change(place, usual, "" if is_sure else f"Its {name} was read as {mark}")
    elif not mark and not any(
        it == "." for at, it in figure.marks.items() if at < len(figure.digits)
    ):
        if place in figure.dots or place in figure.inked:
            figure.change(place, usual)
        elif place in figure.gaps:
            figure.change(place, usual, f"The {name} is not to be seen; the column has one there.")
        elif is_first:
            figure.others.append({**figure.marks, place: usual})


def point_of(figures: Sequence[Figure]) -> str:
    """The decimal point of a table: raised, or on the line."""
    raised = [up for it in figures for at, up in it.dots.items() if it.marks.get(at) == "."]
    return "·" if raised and median(raised) > 0.5 else "."
