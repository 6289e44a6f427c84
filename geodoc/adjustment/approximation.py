"""Approximate coordinates for the points that have none.

The network is sketched outwards from its known points. Where that stops, as in Hansen's problem
or a traverse without bearings, a part is sketched in a frame of its own and fitted to the rest.
"""

import math
from collections import defaultdict, deque
from collections.abc import Iterator
from statistics import median
from typing import NamedTuple

import numpy as np

from geodoc.adjustment.equations import COORDINATE, HEIGHT_DIFFERENCE, Floats, Places
from geodoc.adjustment.model import Model
from geodoc.adjustment.sightings import NORTH, Sightings
from geodoc.adjustment.sketch import Effort, Sketch


class Approximation(NamedTuple):
    """The parameters, NaN where none were found, and the points that have two solutions."""

    parameters: Floats
    ambiguous: list[str]


def approximate(model: Model, given: Floats, observed: Floats) -> Approximation:
    """Fill in the coordinates that the observations need."""
    parameters, layout, equations = given.copy(), model.layout, model.equations
    if not np.isnan(given[model.used]).any():
        return Approximation(parameters, [])
    rows = np.flatnonzero((equations.kind == COORDINATE) & np.isnan(given[equations.slots[:, 0]]))
    parameters[equations.slots[rows, 0]] = observed[rows]
    _carry_heights(model, parameters, observed)

    positions = layout.positions(parameters)
    used = model.used[: layout.first_height : 2]
    missing = np.flatnonzero(used & np.isnan(positions)).tolist()
    if not missing:
        return Approximation(parameters, [])
    known = np.flatnonzero(used & ~np.isnan(positions))
    turned = positions[known] if layout.sign > 0 else positions[known].conj()
    sketch = _draw(model, dict(zip(known.tolist(), turned.tolist(), strict=True)), missing)
    found = np.array([sketch.places.get(point, complex(math.nan, math.nan)) for point in missing])
    positions[missing] = found if layout.sign > 0 else found.conj()
    return Approximation(parameters, [layout.names[point] for point in sketch.doubtful])


def _carry_heights(model: Model, parameters: Floats, observed: Floats) -> None:
    rows = np.flatnonzero(model.equations.kind == HEIGHT_DIFFERENCE)
    rises: dict[int, list[tuple[int, float]]] = defaultdict(list)
    ends = model.equations.slots[rows, :2].tolist()
    for (target, station), rise in zip(ends, observed[rows].tolist(), strict=True):
        rises[station].append((target, rise))
        rises[target].append((station, -rise))

    def spread(queue: deque[int]) -> None:
        while queue:
            slot = queue.popleft()
            for other, rise in rises[slot]:
                if math.isnan(parameters[other]):
                    parameters[other] = parameters[slot] + rise
                    queue.append(other)

    spread(deque(slot for slot in rises if not math.isnan(parameters[slot])))
    for slot in rises:
        if math.isnan(parameters[slot]):
            parameters[slot] = 0
            spread(deque([slot]))


def _draw(model: Model, known: dict[int, complex], missing: list[int]) -> Sketch:
    sightings = Sightings(model.network, model.layout)
    effort = Effort(20_000 + 8 * len(missing))
    sketch = Sketch(sightings, effort)
    sketch.rotations[NORTH] = 1
    sketch.add(known)
    while True:
        sketch.complete()
        missing = [point for point in missing if point not in sketch.places]
        fitted = (_fit(part, sketch, sightings) for part in _parts(sightings, missing, effort))
        if places := next(filter(None, fitted), None):
            sketch.add(places)
        elif not missing or sketch.doubtful or not sketch.search_rotation():
            return sketch


def _parts(sightings: Sightings, missing: list[int], effort: Effort) -> Iterator[Sketch]:
    """Sketches in frames of their own, each from a base line that no earlier one holds."""
    drawn: dict[int, set[int]] = defaultdict(set)
    for scaled in (True, False):
        for start in missing:
            for end in (sightings.lengths if scaled else sightings.bearings)[start]:
                if drawn[start] & drawn[end] or effort.left <= 0:
                    continue
                part = Sketch(sightings, effort, scaled=scaled)
                part.add({start: 0j, end: complex(sightings.lengths[start][end] if scaled else 1)})
                part.complete()
                part.choose_side()
                effort.left -= 1
                for point in part.places:
                    drawn[point].add(effort.left)
                yield part


def _fit(part: Sketch, sketch: Sketch, sightings: Sightings) -> dict[int, complex] | None:
    """The part's new points in the sketch's frame, if the two have enough in common."""
    common = [point for point in part.places if point in sketch.places]
    new = [point for point in part.places if point not in sketch.places]
    source = np.array([part.places[point] for point in common + new])
    count = len(common)
    target = np.array([sketch.places[point] for point in common])
    if count >= 2 and np.ptp(np.abs(source[:count] - source[0])):
        images = [source, source.conj()] if part.reversible else [source]
        fits = [_helmert(image, target) for image in images]
        misfits = [float(np.abs(fit[:count] - target).max()) for fit in fits]
        if part.reversible and max(misfits) < 3 * min(misfits) + 1e-3 * abs(target[1] - target[0]):
            return None
        return dict(zip(new, fits[int(np.argmin(misfits))][count:].tolist(), strict=True))

    # With one common point or none, bearings and distances must give rotation and scale. What they
    # leave open is arbitrary, provided that no other known point is connected with the part.
    turns = [
        sketch.rotations[family] / rotation
        for family, rotation in part.rotations.items()
        if family in sketch.rotations
    ]
    scales = [
        length / span
        for point, place in part.places.items()
        for other, length in sightings.lengths[point].items()
        if (span := abs(part.places.get(other, place) - place))
    ]
    tied = count and turns and scales and not part.reversible
    if not tied and not _stands_alone(part, sketch, sightings):
        return None
    placed = (source - source[0]) * (turns[0] if turns else 1) * (median(scales) if scales else 1)
    return dict(zip(new, (placed[count:] + (target[0] if count else 0)).tolist(), strict=True))


def _helmert(source: Places, target: Places) -> Places:
    """All of `source`, under the similarity that fits its first points to `target`."""
    reduced = source - source[: len(target)].mean()
    common = reduced[: len(target)]
    factor = np.vdot(common, target - target.mean()) / np.vdot(common, common)
    return np.asarray(target.mean() + factor * reduced)


def _stands_alone(part: Sketch, sketch: Sketch, sightings: Sightings) -> bool:
    """Whether the part is a fair start for a network that has no known point outside it."""
    reached, queue = set(part.places), deque(part.places)
    while queue:
        for other in sightings.neighbours[queue.popleft()]:
            if other in sketch.places and other not in part.places:
                return False
            if other not in reached:
                reached.add(other)
                queue.append(other)
    measured = any(sightings.lengths[point] for point in reached)
    oriented = any(
        family == NORTH for point in reached for family, _ in sightings.bearings[point].values()
    )
    has_length = any(
        other in part.places for point in part.places for other in sightings.lengths[point]
    )
    return (
        len(part.places) >= min(3, len(reached))
        and has_length == measured
        and (NORTH in part.rotations) == oriented
    )
