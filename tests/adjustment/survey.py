"""Simulated surveys, and a plain dense adjustment to compare the engine with.

Nothing here uses the engine's formulas: observations are computed in compass terms, and
derivatives by differences.
"""

import math
import random
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from geodoc.adjustment import (
    Angle,
    Azimuth,
    Coordinate,
    Direction,
    Distance,
    HeightDifference,
    Network,
    Point,
)

SECOND = math.radians(1 / 3600)
NORTH_EAST = {"n": (1, 0), "e": (0, 1), "s": (-1, 0), "w": (0, -1)}


def true_value(item, places, axes="ne", clockwise=True, zero=0.0):
    """What a faultless instrument reads; `zero` is the azimuth of the circle's zero."""

    def azimuth(target):
        dx, dy = (places[target][i] - places[item.station][i] for i in (0, 1))
        north, east = (dx * NORTH_EAST[axes[0]][i] + dy * NORTH_EAST[axes[1]][i] for i in (0, 1))
        return math.atan2(east if clockwise else -east, north)

    match item:
        case Distance():
            return math.dist(places[item.station][:2], places[item.target][:2])
        case Azimuth():
            return azimuth(item.target) % math.tau
        case Direction():
            return (azimuth(item.target) - zero) % math.tau
        case Angle():
            return (azimuth(item.foresight) - azimuth(item.backsight)) % math.tau
        case HeightDifference():
            return places[item.target][2] - places[item.station][2]
    return places[item.point]["xyz".index(item.axis)]


def survey(places, planned, *, fixed="", datum="", bare="", noise=None, **options):
    """Measure the planned observations, exactly or with errors from the seed `noise`.

    `fixed`, `datum` and `bare` (without coordinates) hold names of points.
    """
    chance = random.Random(noise)
    frame = options.get("axes", "ne"), options.get("clockwise", True)
    observations = []
    for item in planned:
        deviation = 2 * SECOND if item.angular else 0.003
        value = true_value(item, places, *frame, zero=1.0 + getattr(item, "set", 0))
        error = 0 if noise is None else chance.gauss(0, deviation)
        observations.append(replace(item, value=value + error, deviation=deviation))
    points = [
        Point(
            name,
            *(() if name in bare else place),
            role="fixed" if name in fixed else "datum" if name in datum else "adjusted",
        )
        for name, place in places.items()
    ]
    return Network(points, observations, **options)


def directions(station, targets, set=0):
    return [Direction(station, target, set=set) for target in targets]


def distances(pairs):
    return [Distance(*pair) for pair in pairs.split()]


PLACES = {
    "A": (0.0, 0.0, 100.0),
    "B": (40.0, 900.0, 112.5),
    "C": (760.0, 1010.0, 96.25),
    "D": (880.0, -70.0, 131.0),
    "E": (410.0, 380.0, 104.75),
}
EVERY_KIND = [
    *directions("A", "BED"),
    *directions("E", "ABCD"),
    *directions("E", "CA", set=1),
    Angle("C", "D", "B"),
    Angle("B", "E", "A"),
    *distances("AE EC CD BC DE"),
    Azimuth("D", "C"),
    *(HeightDifference(*pair) for pair in ("AB", "BC", "CD", "DE", "EA", "BE")),
    *(Coordinate("C", axis) for axis in "xyz"),
]


class Reference(NamedTuple):
    places: dict
    unknowns: list
    covariance: np.ndarray
    residuals: np.ndarray
    redundancies: np.ndarray
    standardized: np.ndarray
    adjusted_deviations: np.ndarray
    freedom: int
    ratio: float

    def block(self, name, axes):
        indices = [self.unknowns.index((name, axis)) for axis in axes]
        return self.covariance[np.ix_(indices, indices)]


def reference(network, *, defect=0):
    """Textbook least squares; a free network's normal equations are bordered by the datum."""
    items = network.observations
    state = {}
    for point in network.points:
        state |= {(point.name, i): v for i, v in enumerate((point.x, point.y, point.z))}
    roles = {point.name: point.role for point in network.points}
    unknowns = [key for key, value in state.items() if value is not None]
    unknowns = [key for key in unknowns if roles[key[0]] != "fixed"]
    frame = network.axes, network.clockwise

    def computed(state, rows):
        values = []
        for item in (items[row] for row in rows):
            places = {name: [state[name, i] for i in range(3)] for name in item.points}
            zero = state.get((item.station, "set", item.set), 0) if item.kind == "direction" else 0
            values.append(true_value(item, places, *frame, zero))
        return np.array(values)

    for row, item in enumerate(items):
        if item.kind == "direction" and (key := (item.station, "set", item.set)) not in state:
            state[key] = computed(state, [row])[0] - item.value
            unknowns.append(key)
    angular = np.array([item.angular for item in items])

    def short(difference, rows=slice(None)):
        return np.where(angular[rows], (difference + math.pi) % math.tau - math.pi, difference)

    deviations = np.array([item.deviation for item in items])
    covariance = np.eye(len(items))
    for group in network.correlations:
        covariance[np.ix_(group.observations, group.observations)] = group.coefficients
    covariance *= np.outer(deviations, deviations)
    weight = np.linalg.inv(covariance)
    observed, everything = np.array([item.value for item in items]), range(len(items))
    rows_of = {name: [i for i in everything if name in items[i].points] for name in roles}
    in_datum = np.array([len(key) == 2 and roles[key[0]] == "datum" for key in unknowns])
    for _ in range(3):
        matrix = np.zeros((len(items), len(unknowns)))
        for column, key in enumerate(unknowns):
            rows = rows_of[key[0]]
            up, down = (computed(state | {key: state[key] + h}, rows) for h in (1e-2, -1e-2))
            matrix[rows, column] = short(up - down, rows) / 2e-2
        normal = matrix.T @ weight @ matrix
        scale = normal.diagonal() ** -0.5
        normal *= np.outer(scale, scale)
        border = np.linalg.eigh(normal)[1][:, :defect] * (in_datum * scale**2)[:, None]
        border /= np.linalg.norm(border, axis=0)
        bordered = np.block([[normal, border], [border.T, np.zeros((defect, defect))]])
        cofactors = np.linalg.inv(bordered)[: len(scale), : len(scale)] * np.outer(scale, scale)
        step = cofactors @ matrix.T @ weight @ short(observed - computed(state, everything))
        state |= {key: state[key] + change for key, change in zip(unknowns, step, strict=True)}

    residuals = short(computed(state, everything) - observed)
    freedom = len(items) - len(unknowns) + defect
    ratio = math.sqrt(residuals @ weight @ residuals / freedom)
    adjusted = matrix @ cofactors @ matrix.T
    remainder = (covariance - adjusted) @ weight
    tested = np.maximum((weight @ remainder).diagonal(), 1e-300)
    return Reference(
        {name: [state[name, i] for i in range(3)] for name in roles},
        unknowns,
        ratio**2 * cofactors,
        residuals,
        remainder.diagonal(),
        weight @ residuals / (ratio * np.sqrt(tested)),
        ratio * np.sqrt(np.abs(adjusted.diagonal())),
        freedom,
        ratio,
    )
