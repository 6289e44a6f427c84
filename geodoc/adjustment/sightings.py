"""What the observations say about each line of a plane network, before any coordinates.

Points are numbers here and places are complex numbers, in a frame where angles run from the real
to the imaginary axis.
"""

import cmath
import math
from collections import defaultdict, deque
from typing import NamedTuple

from geodoc.adjustment.equations import Slots
from geodoc.adjustment.network import Angle, Azimuth, Direction, Distance, Network

#: The family of the lines that azimuths tie to the axes.
NORTH = 0


class Bearing(NamedTuple):
    """The unit vector along a line, up to one rotation that all lines of its family share."""

    family: int
    unit: complex


class Sightings:
    """Lengths and bearings, both indexed [from][to].

    Angles, direction sets and sights in both senses join lines into families, so that a bearing is
    carried through a traverse or a triangulation by the angles alone, as it was by hand.
    """

    def __init__(self, network: Network, layout: Slots) -> None:
        self.lengths: list[dict[int, float]] = [{} for _ in layout.names]
        self.bearings: list[dict[int, Bearing]] = [{} for _ in layout.names]
        # Nodes are lines (from, to) with from < to, sets (−1, slot) and the x axis (−1, −1).
        self._turns: dict[tuple[int, int], list[tuple[tuple[int, int], float]]] = defaultdict(list)
        self._turns[-1, -1] = []
        index = layout.index
        for item in network.observations:
            value = item.value or 0.0
            if isinstance(item, Direction):
                circle = -1, layout.orientations[item.station, item.set]
                self._join(circle, (index[item.station], index[item.target]), value)
            elif isinstance(item, Angle):
                station, backsight, foresight = (index[name] for name in item.points)
                self._join((station, backsight), (station, foresight), value)
            elif isinstance(item, Azimuth):
                line = index[item.station], index[item.target]
                self._join((-1, -1), line, value - layout.azimuth_of_x)
            elif isinstance(item, Distance):
                start, end = index[item.station], index[item.target]
                self.lengths[start][end] = self.lengths[end][start] = value
        self._carry_bearings()
        self.neighbours = [
            list(bearings | lengths)
            for bearings, lengths in zip(self.bearings, self.lengths, strict=True)
        ]

    def _join(self, first: tuple[int, int], second: tuple[int, int], angle: float) -> None:
        if first[0] > first[1]:
            first, angle = (first[1], first[0]), angle + math.pi
        if second[0] > second[1]:
            second, angle = (second[1], second[0]), angle + math.pi
        self._turns[first].append((second, angle))
        self._turns[second].append((first, -angle))

    def _carry_bearings(self) -> None:
        angles: dict[tuple[int, int], float] = {}
        for family, root in enumerate(self._turns):
            if root in angles:
                continue
            angles[root], queue = 0.0, deque([root])
            while queue:
                start, end = node = queue.popleft()
                if start >= 0:
                    unit = cmath.rect(1, angles[node])
                    self.bearings[start][end] = Bearing(family, unit)
                    self.bearings[end][start] = Bearing(family, -unit)
                for other, turn in self._turns[node]:
                    if other not in angles:
                        angles[other] = angles[node] + turn
                        queue.append(other)
