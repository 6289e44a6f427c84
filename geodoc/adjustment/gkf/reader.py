"""A .gkf file as a `Network`."""

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Literal, cast, get_args

import numpy as np

from geodoc.adjustment.engine import adjust
from geodoc.adjustment.equations import Floats
from geodoc.adjustment.gkf.attributes import (
    ElementError,
    angle,
    choice,
    covariance_blocks,
    number,
    required,
    to_number,
)
from geodoc.adjustment.gkf.tree import Element, read_tree
from geodoc.adjustment.gkf.units import ARCSECOND, MILLIMETRE
from geodoc.adjustment.network import (
    Angle,
    Axes,
    Azimuth,
    Coordinate,
    Correlation,
    Direction,
    Distance,
    HeightDifference,
    Network,
    NetworkError,
    Observation,
    Point,
    Role,
    concerns_height,
    the_points,
    turning_sign,
)
from geodoc.adjustment.result import Adjustment
from geodoc.errors import Fault, InputError

_MAX_FAULTS = 20
_COORDINATE_SETS = ("xy", "XY", "z", "Z", "xyz", "XYZ", "xyZ", "XYz")


@dataclass(frozen=True)
class NetworkFile:
    """A network, with what its file says besides."""

    path: Path
    network: Network
    #: What was left out, each with its place in the file.
    notes: tuple[str, ...]
    #: Whether the file gives its angles in degrees, or asks for results in degrees.
    sexagesimal: bool
    _lines: Mapping[str, int] = field(repr=False)

    def adjust(self) -> Adjustment:
        """Adjust the network. A fault raises `InputError` at the line of the first point named."""
        try:
            result = adjust(self.network)
        except NetworkError as error:
            line = self._lines.get(error.points[0]) if error.points else None
            faults = [*map(Fault, self.notes), Fault(str(error), self.path, line)]
            raise InputError(faults) from error
        result.notes = self.notes + result.notes
        return result


def read_gkf(path: Path | str) -> NetworkFile:
    """Read a network in GNU Gama's XML format. Faults raise `InputError` with file and line.

    Args:
        path: A .gkf file. Its gons, degrees and millimetres become radians and metres.

    >>> from pathlib import Path
    >>> from tempfile import TemporaryDirectory
    >>> text = '''<gama-local><network><points-observations>
    ...   <point id="A" z="100" fix="z"/><point id="B" adj="z"/><height-differences>
    ...   <dh from="A" to="B" val="1.004" stdev="2"/><dh from="B" to="A" val="-1.002" stdev="2"/>
    ... </height-differences></points-observations></network></gama-local>'''
    >>> with TemporaryDirectory() as folder:
    ...     _ = Path(folder, "line.gkf").write_text(text)
    ...     print(f"{read_gkf(Path(folder, 'line.gkf')).adjust().points['B'].z:.3f}")
    101.003
    """
    return _Reader(Path(path)).read()


@dataclass
class _Declaration:
    """A point as declared so far; a later element overrides an earlier one."""

    line: int
    x: float | None = None
    y: float | None = None
    z: float | None = None
    role: Role | None = None
    height_role: Role | None = None


class _Reader:
    def __init__(self, path: Path) -> None:
        self._path = path
        self._faults: list[Fault] = []
        self._notes: list[tuple[int, str]] = []
        self._points: dict[str, _Declaration] = {}
        self._observations: list[Observation] = []
        self._lines: list[int] = []
        self._correlated: list[tuple[int, Floats]] = []
        self._sets: Counter[str] = Counter()
        self._units: Counter[float] = Counter()
        self._defaults: dict[str, list[float]] = {}
        self._m0, self._confidence, self._scale_by, self._angular = 10.0, 0.95, "aposteriori", ""

    def read(self) -> NetworkFile:
        root = read_tree(self._path)
        try:
            axes = choice(root, "axes-xy", get_args(Axes), "ne")
            sense = choice(root, "angles", ("left-handed", "right-handed"), "left-handed")
        except ElementError as error:
            raise InputError(str(error), self._path, error.line) from None
        for tag, read in ("parameters", self._parameters), ("points-observations", self._section):
            for element in root.children:
                if element.tag == tag:
                    self._collecting(read, element)
        if self._faults:
            raise InputError(self._faults)
        kept = self._usable()
        texts = ("".join(child.text).strip() for child in root.children)
        try:
            network = Network(
                [_point(name, point) for name, point in self._points.items() if _active(point)],
                [self._observations[row] for row in kept],
                correlations=self._correlations(kept),
                axes=cast(Axes, axes),
                clockwise=sense == "left-handed",
                m0_apriori=self._m0,
                scale_by=cast(Literal["aposteriori", "apriori"], self._scale_by),
                confidence=self._confidence,
                description="\n".join(filter(None, texts)),
            )
        except NetworkError as error:
            raise InputError(str(error), self._path, root.line) from error
        self._note_mirrored_covariances(network, kept)
        notes = tuple(str(Fault(text, self._path, line)) for line, text in sorted(self._notes))
        in_degrees = 2 * self._units[ARCSECOND] > self._units.total()
        sexagesimal = self._angular == "360" if self._angular else in_degrees
        lines = {name: point.line for name, point in self._points.items()}
        return NetworkFile(self._path, network, notes, sexagesimal, lines)

    def _collecting(self, read: Callable[[Element], None], element: Element) -> None:
        """Note a fault and read on, so that one run shows many."""
        try:
            read(element)
        except ElementError as error:
            self._faults.append(Fault(str(error), self._path, error.line))
            if len(self._faults) == _MAX_FAULTS:
                raise InputError(self._faults) from None

    def _parameters(self, element: Element) -> None:
        if (m0 := number(element, "sigma-apr")) is not None:
            if m0 <= 0:
                raise ElementError(element, f"sigma-apr is {m0:g}. Give a positive number.")
            self._m0 = m0
        if (confidence := number(element, "conf-pr")) is not None:
            if not 0 < confidence < 1:
                raise ElementError(element, f"conf-pr is {confidence:g}. Give one such as 0.95.")
            self._confidence = confidence
        self._scale_by = choice(element, "sigma-act", ("aposteriori", "apriori"), self._scale_by)
        for name in ("angles", "angular"):
            self._angular = choice(element, name, ("400", "360"), self._angular)
        # 'latitude' and 'ellipsoid' act only through zenith angles, which are refused.

    def _section(self, section: Element) -> None:
        self._defaults = {}
        for name, text in section.attributes.items():
            numbers = [to_number(section, name, word) for word in text.split()]
            if len(numbers) > (3 if name == "distance-stdev" else 1):
                raise ElementError(section, f"{name} has too many numbers. Remove some.")
            self._defaults[name.removesuffix("-stdev")] = numbers
        for element in section.children:
            self._collecting(self._declare if element.tag == "point" else self._cluster, element)

    def _declare(self, element: Element) -> None:
        name = required(element, "id")
        point = self._points.setdefault(name, _Declaration(element.line))
        x, y, z = number(element, "x"), number(element, "y"), number(element, "z")
        if (x is None) != (y is None):
            raise ElementError(element, f"Point {name} has only one of x and y. Give both.")
        if x is not None:
            point.x, point.y = x, y
        if z is not None:
            point.z = z
        adjusted = choice(element, "adj", _COORDINATE_SETS, "")
        fixed = choice(element, "fix", _COORDINATE_SETS, "").lower()
        point.role = _role("x", fixed, adjusted) or point.role
        point.height_role = _role("z", fixed, adjusted) or point.height_role

    def _cluster(self, cluster: Element) -> None:
        """Read <obs>, <height-differences> or <coordinates>."""
        elements = cluster.children
        matrix = elements.pop() if elements and elements[-1].tag == "cov-mat" else None
        if cluster.tag == "coordinates" and matrix is None:
            raise ElementError(cluster, "<coordinates> must end with a <cov-mat>. Add it.")
        station = " ".join(cluster.attributes.get("from", "").split())
        first, units = len(self._observations), []
        for element in elements:
            if element.tag == "cov-mat":
                raise ElementError(
                    element, f"<cov-mat> must come last in <{cluster.tag}>. Move it."
                )
            if element.tag == "point":
                units += [MILLIMETRE] * self._coordinates(element)
            else:
                units.append(self._observation(element, station, weighed=matrix is None))
        if any(element.tag == "direction" for element in elements):
            self._sets[station] += 1
        if matrix is not None:
            self._apply(matrix, first, units)

    def _coordinates(self, element: Element) -> int:
        self._declare(element)
        name, before = required(element, "id"), len(self._observations)
        for axis in ("x", "y", "z"):
            if (value := number(element, axis)) is not None:
                self._observations.append(Coordinate(name, axis, value))
                self._lines.append(element.line)
        if len(self._observations) == before:
            raise ElementError(element, f"Point {name} has no observed coordinate. Give x, y or z.")
        return len(self._observations) - before

    def _observation(self, element: Element, station: str, *, weighed: bool) -> float:
        """Add the observation, and return the unit of its standard deviation."""
        tag, attributes = element.tag, element.attributes
        if tag in ("distance", "dh"):
            value, unit = to_number(element, "val", required(element, "val")), MILLIMETRE
        else:
            value, unit = angle(element)
            self._units[unit] += 1
        start = station if station and "from" not in attributes else required(element, "from")
        deviation = (self._deviation(element, value) or 0) * unit if weighed else 1.0
        item: Observation
        if tag == "direction":
            if start != station:
                raise ElementError(element, 'Directions take their station from <obs from="…">.')
            item = Direction(start, required(element, "to"), value, deviation, self._sets[start])
        elif tag == "angle":
            # Early versions of the format had 'to' and 'rs'.
            backsight = required(element, "bs", attributes.get("to", "").strip())
            foresight = required(element, "fs", attributes.get("rs", "").strip())
            item = Angle(start, backsight, foresight, value, deviation)
        else:
            kind = (
                Distance if tag == "distance" else Azimuth if tag == "azimuth" else HeightDifference
            )
            item = kind(start, required(element, "to"), value, deviation)
        if tag == "distance" and value <= 0:
            raise ElementError(element, f"The {item} is {value:g}. Give a positive length.")
        if len(set(names := item.points)) < len(names):
            raise ElementError(element, f"The {item} names one point twice. Correct the names.")
        if not deviation > 0:
            raise ElementError(element, _unweighed(element, item, self._deviation(element, value)))
        self._observations.append(item)
        self._lines.append(element.line)
        return unit

    def _deviation(self, element: Element, value: float) -> float | None:
        """The standard deviation in the file's unit."""
        if (stated := number(element, "stdev")) is not None:
            return stated
        if element.tag == "dh":
            kilometres = number(element, "dist")
            return None if kilometres is None else self._m0 * max(kilometres, 0) ** 0.5
        default = self._defaults.get(element.tag)
        if not default or len(default) == 1:
            return default[0] if default else None
        constant, factor, power = (*default, 1.0)[:3]
        try:
            return constant + factor * float(abs(value / 1000) ** power)
        except ArithmeticError:
            return None

    def _apply(self, matrix: Element, row: int, units: list[float]) -> None:
        """Take standard deviations and correlations from a <cov-mat>."""
        unit_of = iter(units)
        for block in covariance_blocks(matrix, len(units)):
            items = self._observations[row : row + len(block)]
            if block.diagonal().min() <= 0:
                raise ElementError(
                    matrix,
                    f"The {items[block.diagonal().argmin()]} has a variance, and so a standard "
                    "deviation, of zero or less. Give a positive one.",
                )
            deviations = np.sqrt(block.diagonal())
            for place, (item, deviation) in enumerate(zip(items, deviations.tolist(), strict=True)):
                self._observations[row + place] = replace(item, deviation=deviation * next(unit_of))
            if len(block) > 1:
                coefficients = block / np.outer(deviations, deviations)
                if np.linalg.eigvalsh(coefficients)[0] < 1e-13:
                    names = list(dict.fromkeys(name for item in items for name in item.points))
                    raise ElementError(
                        matrix,
                        f"The covariance matrix for {the_points(names)} is not positive definite. "
                        "Check its elements and its band.",
                    )
                self._correlated.append((row, coefficients))
            row += len(block)

    def _usable(self) -> list[int]:
        """The observations that count. As in Gama, the others are left out; each gets a note."""
        plane = {name for name, point in self._points.items() if point.role}
        heights = {name for name, point in self._points.items() if point.height_role}
        kept = []
        targets: dict[tuple[str, int], set[str]] = {}
        for row, item in enumerate(self._observations):
            active = heights if concerns_height(item) else plane
            if active.issuperset(item.points):
                kept.append(row)
                if isinstance(item, Direction):
                    targets.setdefault((item.station, item.set), set()).add(item.target)
                continue
            name = next(name for name in item.points if name not in active)
            axes = "z" if concerns_height(item) else "xy"
            reason = f'has neither fix="{axes}" nor adj="{axes}"'
            self._leave_out(
                row, f"point {name} {reason if name in self._points else 'is undeclared'}"
            )
        lone = {
            row
            for row in kept
            if isinstance(item := self._observations[row], Direction)
            and len(targets[item.station, item.set]) == 1
        }
        for row in lone:
            self._leave_out(row, "its set has no second target")
        return [row for row in kept if row not in lone]

    def _leave_out(self, row: int, reason: str) -> None:
        self._notes.append(
            (self._lines[row], f"The {self._observations[row]} is left out: {reason}.")
        )

    def _note_mirrored_covariances(self, network: Network, kept: list[int]) -> None:
        """Warn where gama-local mirrors y but not its covariances, and so will disagree."""
        for group in network.correlations if turning_sign(network) < 0 else ():
            items = (network.observations[row] for row in group.observations)
            is_y = np.array([isinstance(item, Coordinate) and item.axis == "y" for item in items])
            if np.array(group.coefficients)[np.ix_(is_y, ~is_y)].any():
                note = (
                    "The covariances of y are taken as written. With these axes and this sense "
                    "of angles gama-local 2.33 reverses their sign, so its result will differ."
                )
                self._notes.append((self._lines[kept[group.observations[0]]], note))
                return

    def _correlations(self, kept: list[int]) -> list[Correlation]:
        place = {row: index for index, row in enumerate(kept)} if self._correlated else {}
        correlations = []
        for first, matrix in self._correlated:
            rest = [index for index in range(len(matrix)) if first + index in place]
            if len(rest) > 1:
                rows = [place[first + index] for index in rest]
                correlations.append(Correlation(rows, matrix[np.ix_(rest, rest)].tolist()))
        return correlations


def _role(axis: str, fixed: str, adjusted: str) -> Role | None:
    if axis in fixed:
        return "fixed"
    if axis.upper() in adjusted:
        return "datum"
    return "adjusted" if axis in adjusted else None


def _active(point: _Declaration) -> bool:
    return bool(point.role or point.height_role)


def _point(name: str, point: _Declaration) -> Point:
    """The point, without the coordinates that the file neither fixes nor adjusts."""
    x, y = (point.x, point.y) if point.role else (None, None)
    role = point.role or point.height_role or "adjusted"
    height_role = None if point.height_role == role else point.height_role
    z = point.z if point.height_role else None
    return Point(name, x, y, z, role=role, height_role=height_role)


def _unweighed(element: Element, item: Observation, deviation: float | None) -> str:
    if deviation is not None:
        return (
            f"The {item} has the standard deviation {deviation:g}. Give a positive one; to hold a "
            "quantity fixed, a very small one."
        )
    other = "dist" if element.tag == "dh" else f"{element.tag}-stdev on <points-observations>"
    return f"The {item} has no standard deviation. Give stdev, or {other}."
