"""The places where a label may stand, each with a cost for being less apt."""

import cmath
import math
from typing import NamedTuple

import numpy as np

from geodoc.report.figures.canvas import BLACK
from geodoc.report.figures.lettering import Lettering
from geodoc.report.figures.shapes import COMPASS, Floats, Places, along, unit_vector

FORBIDDEN = 1e4
_DIRECTIONS = np.exp(1j * np.linspace(0, math.tau, 24, endpoint=False))
# A label further than this from what it names gets a leader line.
_NEAR = 9.0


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
    # The label of a very short line may slide beyond its ends.
    beyond = 0.5 if abs(np.diff(line)).sum() < 1.5 * words.width else -0.02
    shares = np.linspace(-beyond, 1 + beyond, 33)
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
    costs = 0.9 * abs(gaps) + 22 * abs(shares - 0.5) + 4 * (shares - 0.5) + 2.0 * (gaps < 0)
    costs = (costs + FORBIDDEN * (distances < words.height)).ravel()
    feet = np.tile(vertex + radius * rays, len(gaps))
    middle = vertex + cmath.rect(radius, start + sweep / 2)
    others = beside_point(words, middle, 0)
    far = others.needs_leader
    return Label(
        words,
        np.concatenate((centres, others.centres[far])),
        np.concatenate((costs, others.costs[far] + 10)),
        np.concatenate((feet, others.targets[far])),
        np.concatenate((np.zeros(len(centres), bool), far[far])),
    )


def _reach(words: Lettering, directions: Places) -> Floats:
    """How far the box of the words reaches from its centre, in each direction."""
    return np.asarray(abs(directions.real) * words.width + abs(directions.imag) * words.height) / 2
