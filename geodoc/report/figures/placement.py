"""Finds each label a place that is clear of lines, marks and other labels.

A label has candidate places, each with a cost for being less apt. The ink under a candidate is
read from a summed-area table. Labels choose in turn, and then again in view of all the others.
"""

import cmath
import math
from typing import NamedTuple

import numpy as np

from geodoc.report.figures.canvas import BLACK, PENS, Canvas
from geodoc.report.figures.lettering import Lettering
from geodoc.report.figures.shapes import (
    COMPASS,
    Box,
    Floats,
    Places,
    along,
    clipped_segments,
    unit_vector,
)

_DIRECTIONS = np.exp(1j * np.linspace(0, math.tau, 24, endpoint=False))
# Ink within the first margin collides with a label, and within the others crowds it.
_TOUCH, _CLEARANCE, _AIR = 0.5, 1.6, 4.5
_COLLISION, _FORBIDDEN = 30.0, 1e4
# A label further than this from what it names gets a leader line.
_NEAR = 9.0
_MOST_SAMPLES = 2_000_000


class Label(NamedTuple):
    """Words, with candidate centres, their costs, and the place that each refers to.

    The label keeps away from `rivals`, which it might be taken to name. An optional one is left
    out if it finds no clear place. `needs_leader` marks the candidates that are too far away.
    """

    words: Lettering
    centres: Places
    costs: Floats
    targets: Places
    needs_leader: np.ndarray
    colour: str = BLACK
    rivals: Places | None = None
    is_optional: bool = False


def beside_point(
    words: Lettering, at: complex, radius: float, outward: complex = 1 - 1j, side: str | None = None
) -> Label:
    """Round a mark, best on the given side of the page, or else `outward`."""
    gaps = radius + np.array([1.8, 4.0, 7.0, 13.0, 21.0, 32.0])[:, None]
    square = _DIRECTIONS / np.maximum(abs(_DIRECTIONS.real), abs(_DIRECTIONS.imag))
    corner = (square.real * words.width + 1j * square.imag * words.height) / 2
    wanted = unit_vector(sum(COMPASS[letter] for letter in side) if side else outward)
    turned = np.abs(np.angle(_DIRECTIONS / wanted))
    is_far = gaps - radius > _NEAR
    costs = 0.7 * (gaps - radius) + 6 * is_far + turned * (14 if side else 0.8)
    centres = (at + gaps * _DIRECTIONS + corner).ravel()
    leaders = np.repeat(is_far, len(_DIRECTIONS))
    return Label(words, centres, costs.ravel(), np.full(len(centres), at), leaders)


def beyond_rim(label: Label, major: complex, minor: complex) -> Label:
    """A point's label may also stand just outside the ellipse round it, and needs no leader."""
    turn = np.angle(_DIRECTIONS)
    rim = label.targets[0] + major * np.cos(turn) + minor * np.sin(turn)
    tangents = minor * np.cos(turn) - major * np.sin(turn)
    normals = np.exp(1j * np.angle(tangents)) * (-1j if (minor / major).imag > 0 else 1j)
    centres = rim + normals * (2.6 + _reach(label.words, normals))
    # The side that the label prefers is in the costs of its nearest candidates.
    sides = np.round(np.angle(rim - label.targets[0]) / math.tau * len(turn)).astype(int)
    costs = label.costs[sides % len(turn)] + 0.12 * abs(rim - label.targets[0])
    return label._replace(
        centres=np.append(label.centres, centres),
        costs=np.append(label.costs, costs),
        targets=np.append(label.targets, rim),
        needs_leader=np.append(label.needs_leader, np.zeros(len(rim), bool)),
    )


def beside_line(
    words: Lettering, line: Places, best: float = 0.5, outward: complex = -1j, pull: float = 14
) -> Label:
    """On either side of a line, best at the share `best` of its length and on its outer side."""
    shares = np.linspace(0.02, 0.98, 33)
    feet, directions = along(line, shares)
    normals = directions * np.array([1j, -1j])[:, None, None]
    gaps = np.array([2.4, 5.0, 14.0, 24.0])[:, None]
    centres = feet + normals * (gaps + _reach(words, normals))
    inward = (normals / unit_vector(outward)).real < 0
    costs = pull * abs(shares - best) + 0.7 * gaps + 8 * (gaps > _NEAR) + 1.0 * inward
    targets = np.broadcast_to(feet, centres.shape).ravel()
    leaders = np.broadcast_to(gaps > _NEAR, centres.shape).ravel()
    return Label(words, centres.ravel(), costs.ravel(), targets, leaders)


def within_angle(
    words: Lettering, vertex: complex, radius: float, start: float, sweep: float
) -> Label:
    """Between the arms and by the arc, best beyond it; failing that, near with a leader."""
    shares = np.linspace(0.1, 0.9, 21)
    rays = np.exp(1j * (start + sweep * shares))
    gaps = np.array([-2.2, 2.2, 3.5, 5.0, 7.0, 9.0, 12.0, 16.0])[:, None]
    distances = radius + gaps + np.sign(gaps) * _reach(words, rays)
    centres = (vertex + rays * distances).ravel()
    # The slight slope settles ties, so that like angles get like places.
    costs = 0.9 * abs(gaps) + 9 * abs(shares - 0.5) + 4 * (shares - 0.5) + 2.0 * (gaps < 0)
    costs = (costs + _FORBIDDEN * (distances < words.height)).ravel()
    feet = np.tile(vertex + radius * rays, len(gaps))
    middle = vertex + cmath.rect(radius, start + sweep / 2)
    others = beside_point(words, middle, 0)
    far = others.needs_leader
    return Label(
        words,
        np.concatenate((centres, others.centres[far])),
        np.concatenate((costs, others.costs[far] + 8)),
        np.concatenate((feet, others.targets[far])),
        np.concatenate((np.zeros(len(centres), bool), far[far])),
    )


def place_labels(canvas: Canvas, labels: list[Label], limits: Box) -> None:
    """Write the labels within `limits`."""
    if not labels:
        return
    boxes = [_boxes(label, limits) for label in labels]
    every = np.concatenate(boxes, axis=1)
    ink = _Ink(canvas, Box(*every[:2].min(axis=1).tolist(), *every[2:].max(axis=1).tolist()))
    costs = [_own_cost(label, box, ink) for label, box in zip(labels, boxes, strict=True)]
    nowhere = np.full(4, -1e6)
    taken = np.array([nowhere] * len(labels) + canvas.text_boxes)
    choices = [-1] * len(labels)
    # Those with the fewest good places choose first.
    order = sorted(range(len(labels)), key=lambda at: (costs[at] < costs[at].min() + 4).sum())
    for _ in range(3):
        before = choices.copy()
        for at in order:
            taken[at] = nowhere
            total = costs[at] + _crowding(boxes[at], taken)
            choices[at] = best = int(total.argmin())
            if labels[at].is_optional and total[best] > _FORBIDDEN / 2:
                choices[at] = -1
            else:
                taken[at] = boxes[at][:, best]
        if choices == before:
            break
    canvas.window = None
    for label, choice, corners in zip(labels, choices, taken, strict=False):
        if choice >= 0:
            is_on_ink = ink.under(corners[:, None], 0)[0] > 0.01
            _write(canvas, label, choice, Box(*corners.tolist()), is_on_ink)


def _write(canvas: Canvas, label: Label, choice: int, box: Box, is_on_ink: bool) -> None:
    if is_on_ink:
        canvas.fill(box.grown(0.8).outline, PENS["backing"])
    at = complex(box.centre.real, box.top + label.words.ascent)
    canvas.write(label.words, at, colour=label.colour)
    target = complex(label.targets[choice])
    if label.needs_leader[choice]:
        left, top, right, bottom = box.grown(1.2)
        end = complex(min(max(target.real, left), right), min(max(target.imag, top), bottom))
        canvas.stroke([target, end], PENS["thin"]._replace(width=0.3, colour=label.colour))


def _reach(words: Lettering, directions: Places) -> Floats:
    """How far the box of the words reaches from its centre, in each direction."""
    return np.asarray(abs(directions.real) * words.width + abs(directions.imag) * words.height) / 2


def _boxes(label: Label, limits: Box) -> Floats:
    """Left, top, right and bottom of each candidate, pushed within the limits."""
    width, height = label.words.width, label.words.height
    left = np.maximum(np.minimum(label.centres.real - width / 2, limits.right - width), limits.left)
    top = np.maximum(
        np.minimum(label.centres.imag - height / 2, limits.bottom - height), limits.top
    )
    return np.array([left, top, left + width, top + height])


def _own_cost(label: Label, boxes: Floats, ink: "_Ink") -> Floats:
    covered = ink.under(boxes, _TOUCH)
    pushed = abs((boxes[0] + boxes[2] + 1j * (boxes[1] + boxes[3])) / 2 - label.centres)
    costs = label.costs + 3 * pushed + _COLLISION * np.minimum(covered, 1) + 1.5 * covered
    costs += 0.5 * ink.under(boxes, _CLEARANCE) + 0.05 * ink.under(boxes, _AIR)
    if label.rivals is not None and len(label.rivals):
        own = _distances(boxes, label.targets)
        rival = _distances(boxes[:, :, None], label.rivals).min(axis=1)
        costs += 2.5 * np.maximum(np.where(label.needs_leader, 0, own) + 4 - rival, 0)
    return np.asarray(costs)


def _distances(boxes: Floats, places: Places) -> Floats:
    across = np.maximum(np.maximum(boxes[0] - places.real, places.real - boxes[2]), 0)
    down = np.maximum(np.maximum(boxes[1] - places.imag, places.imag - boxes[3]), 0)
    return np.asarray(np.sqrt(across * across + down * down))


def _crowding(boxes: Floats, taken: Floats) -> Floats:
    """The cost of each candidate for touching other text, or standing close to it."""
    low, high = boxes[:2].min(axis=1) - _AIR, boxes[2:].max(axis=1) + _AIR
    near = taken[((taken[:, 2:] > low) & (taken[:, :2] < high)).all(axis=1)].T[:, :, None]
    if not near.size:
        return np.zeros(boxes.shape[1])
    across = np.maximum(near[0] - boxes[2], boxes[0] - near[2])
    gaps = np.maximum(across - 1, np.maximum(near[1] - boxes[3], boxes[1] - near[3]))
    costs = 1.5 * np.maximum(_AIR - gaps, 0) + _FORBIDDEN * (gaps < 1)
    return np.asarray(costs.sum(axis=0))


class _Ink:
    """The length of line in any box, from a raster of one cell to the point."""

    def __init__(self, canvas: Canvas, limits: Box) -> None:
        self.limits = limits = limits.grown(_AIR + 1)
        shape = math.ceil(limits.height) + 2, math.ceil(limits.width) + 2
        places, weights = [np.empty(0, complex)], [np.empty(0)]
        for weight in {it[2] for it in canvas.ink if it[2]}:
            ends = (np.concatenate([it[k] for it in canvas.ink if it[2] == weight]) for k in (0, 1))
            samples, lengths = _sampled(*clipped_segments(next(ends), next(ends), limits))
            places.append(samples)
            weights.append(lengths * weight)
        for centres, radius in canvas.marks:
            disc = np.append(_DIRECTIONS[::2], [0, 0.5, -0.5, 0.5j, -0.5j]) * (radius - 0.6)
            places.append((centres[limits.holds(centres), None] + disc).ravel())
            weights.append(np.full(len(places[-1]), 6.0))
        every = np.concatenate(places)
        rows = (every.imag - limits.top + 1).astype(int).clip(1, shape[0] - 1)
        columns = (every.real - limits.left + 1).astype(int).clip(1, shape[1] - 1)
        cells = np.bincount(rows * shape[1] + columns, np.concatenate(weights), math.prod(shape))
        self.sums = cells.reshape(shape).astype(float, copy=False)
        for axis in (0, 1):
            self.sums.cumsum(axis=axis, out=self.sums)

    def under(self, boxes: Floats, margin: float) -> Floats:
        """The boxes, with this margin, must lie within the limits."""
        x, y = 0.5 - self.limits.left, 0.5 - self.limits.top
        shift = np.array([[x - margin], [y - margin], [x + margin], [y + margin]])
        (left, top, right, bottom), sums = (boxes + shift).astype(int), self.sums
        inside = sums[bottom, right] - sums[top, right] - sums[bottom, left] + sums[top, left]
        return np.asarray(inside)


def _sampled(starts: Places, ends: Places) -> tuple[Places, Floats]:
    """Places about a point apart along the segments, and the length that each stands for."""
    lengths = np.abs(ends - starts)
    counts = (lengths / max(0.8, lengths.sum() / _MOST_SAMPLES)).astype(int) + 1
    owner = np.repeat(np.arange(len(counts)), counts)
    shares = (np.arange(len(owner)) - (counts.cumsum() - counts)[owner] + 0.5) / counts[owner]
    return starts[owner] + shares * (ends - starts)[owner], (lengths / counts)[owner]
