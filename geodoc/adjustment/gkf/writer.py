"""A `Network` as the text of a .gkf file."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from geodoc.adjustment.approximation import approximate
from geodoc.adjustment.engine import design
from geodoc.adjustment.equations import Floats
from geodoc.adjustment.gkf.units import ARCSECOND, CC, GON, MILLIMETRE, format_sexagesimal
from geodoc.adjustment.model import Model
from geodoc.adjustment.network import (
    Angle,
    Coordinate,
    Direction,
    HeightDifference,
    Network,
    NetworkError,
    Observation,
    the_points,
)

_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"})
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def to_gkf(network: Network, *, sexagesimal: bool = False) -> str:
    """The network in GNU Gama's XML format, with angles in gon or in degrees.

    Missing approximate coordinates are filled in. A design, whose observations have no values, is
    written with the values of its geometry. What the format cannot express raises `NetworkError`.

    Args:
        network: A `Network`, in radians and metres.
        sexagesimal: Whether to write angles in degrees, minutes and seconds, and not in gon.

    >>> from geodoc.adjustment import Distance, Network, Point
    >>> ends = [Point("A", 0, 0, role="datum"), Point("B", 0, 400, role="datum")]
    >>> "<distance " in to_gkf(Network(ends, [Distance("A", "B", 400.01, 0.005)]))
    True
    """
    if all(item.value is None for item in network.observations):
        planned = design(network).residuals
        measured = [replace(item.observation, value=item.adjusted) for item in planned]
        network = replace(network, observations=measured, scale_by="apriori")
    model = Model(network)
    sense = "left-handed" if network.clockwise else "right-handed"
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<gama-local xmlns="http://www.gnu.org/software/gama/gama-local">',
        f'<network axes-xy="{network.axes}" angles="{sense}">',
        f"<description>{_escape(network.description)}</description>",
        # By default Gama drops observations that the approximations miss by 1 m (tol-abs).
        f'<parameters sigma-apr="{_number(network.m0_apriori)}" conf-pr="{network.confidence}" '
        f'sigma-act="{network.scale_by}" tol-abs="1e12" angular="{360 if sexagesimal else 400}"/>',
        "<points-observations>",
    ]
    correlations = {
        row: correlation for correlation in network.correlations for row in correlation.observations
    }
    observed: list[str] = []
    for tag, rows in _clusters(network):
        items = [network.observations[row] for row in rows]
        matrix = None
        if tag == "coordinates" or any(row in correlations for row in rows):
            matrix, place = np.eye(len(rows)), {row: index for index, row in enumerate(rows)}
            for correlation in {id(c): c for row in rows if (c := correlations.get(row))}.values():
                members = [place[row] for row in correlation.observations]
                matrix[np.ix_(members, members)] = correlation.coefficients
        # Observed coordinates also set the point's own, so they must come before the points.
        (lines if tag == "coordinates" else observed).extend(
            _cluster(tag, items, matrix, sexagesimal)
        )
    lines += [
        *_points(model),
        *observed,
        "</points-observations>",
        "</network>",
        "</gama-local>",
        "",
    ]
    return "\n".join(lines)


def _escape(text: str) -> str:
    return _NOT_IN_XML.sub("\ufffd", text).translate(_ESCAPES)


def _number(value: float) -> str:
    return f"{value:.15g}"


def _points(model: Model) -> Iterator[str]:
    parameters = approximate(model, model.given, model.observed()).parameters
    for index, point in enumerate(model.network.points):
        if not point.name or point.name != " ".join(point.name.split()):
            raise NetworkError(
                f"A .gkf file cannot keep the white space in the name '{point.name}'. Rename it.",
                [point.name],
            )
        values, marks = "", {"fix": "", "adj": ""}
        for axes, first in (("xy", 2 * index), ("z", model.layout.first_height + index)):
            known = not np.isnan(parameters[first])
            if known:
                numbers = zip(axes, parameters[first:], strict=False)
                values += "".join(f' {axis}="{_number(value)}"' for axis, value in numbers)
            if model.fixed[first] and known:
                marks["fix"] += axes
            elif model.used[first]:
                marks["adj"] += axes.upper() if model.datum[first] else axes
        roles = "".join(f' {name}="{axes}"' for name, axes in marks.items() if axes)
        yield f'<point id="{_escape(point.name)}"{values}{roles}/>'


def _tag(item: Observation) -> str:
    if isinstance(item, Coordinate):
        return "coordinates"
    return "height-differences" if isinstance(item, HeightDifference) else "obs"


def _clusters(network: Network) -> list[tuple[str, list[int]]]:
    """The observations that must share an element: sets, x with y, and correlated ones."""
    items = network.observations
    ties: dict[object, list[int]] = defaultdict(list)
    repeats: dict[tuple[str, str], int] = defaultdict(int)
    for row, item in enumerate(items):
        if isinstance(item, Direction):
            ties["set", item.station, item.set].append(row)
        elif isinstance(item, Coordinate) and item.axis != "z":
            repeats[item.point, item.axis] += 1
            ties["pair", item.point, repeats[item.point, item.axis]].append(row)
    for name, _ in repeats:
        if repeats.get((name, "x")) != repeats.get((name, "y")):
            raise NetworkError(
                f"A .gkf file cannot hold an observed x or y of point {name} alone. Give both.",
                [name],
            )
    leader = list(range(len(items)))

    def find(row: int) -> int:
        while leader[row] != row:
            leader[row] = leader[leader[row]]
            row = leader[row]
        return row

    for tie in (*ties.values(), *(group.observations for group in network.correlations)):
        for row in tie:
            leader[find(row)] = find(tie[0])
    groups: dict[int, list[int]] = defaultdict(list)
    for row in range(len(items)):
        groups[find(row)].append(row)

    clusters: list[tuple[str, list[int]]] = []
    pairs = {row: tie for tie in ties.values() for row in tie}
    joinable = False
    for rows in groups.values():
        first = items[rows[0]]
        _refuse_mixture([items[row] for row in rows])
        single = len(rows) == 1 and not isinstance(first, Direction | Coordinate)
        if single and joinable and clusters[-1][0] == _tag(first):
            clusters[-1][1].extend(rows)
        elif isinstance(first, Coordinate):
            ordered = (sorted(pairs.get(row, [row]), key=lambda i: str(items[i])) for row in rows)
            clusters.append(("coordinates", list(dict.fromkeys(i for tie in ordered for i in tie))))
        else:
            clusters.append((_tag(first), rows))
        joinable = single
    return clusters


def _refuse_mixture(items: Sequence[Observation]) -> None:
    sets = {(item.station, item.set) for item in items if isinstance(item, Direction)}
    if len(sets) > 1 or len(set(map(_tag, items))) > 1:
        names = list(dict.fromkeys(name for item in items for name in item.points))
        raise NetworkError(
            f"A .gkf file cannot hold the correlation at {the_points(names)}, which joins two "
            "direction sets, or coordinates, heights and sights with each other. Remove it.",
            names,
        )


def _cluster(
    tag: str, items: Sequence[Observation], correlation: Floats | None, sexagesimal: bool
) -> Iterator[str]:
    stations = [_escape(item.station) for item in items if isinstance(item, Direction)]
    yield f'<{tag} from="{stations[0]}">' if stations else f"<{tag}>"
    angular_unit = ARCSECOND if sexagesimal else CC
    deviations = [item.deviation / (angular_unit if item.angular else MILLIMETRE) for item in items]
    for index, (item, deviation) in enumerate(zip(items, deviations, strict=True)):
        if not isinstance(item, Coordinate):
            yield _sight(item, deviation, sexagesimal)
        elif item.axis != "y":
            values = f'{item.axis}="{_number(item.value or 0)}"'
            if item.axis == "x":
                values += f' y="{_number(items[index + 1].value or 0)}"'
            yield f'  <point id="{_escape(item.point)}" {values}/>'
    if correlation is not None:
        covariance = correlation * np.outer(deviations, deviations)
        band = int(np.subtract(*np.nonzero(covariance)).max())
        yield f'  <cov-mat dim="{len(items)}" band="{band}">'
        for index, row in enumerate(covariance):
            yield "    " + " ".join(map(_number, row[index : index + band + 1]))
        yield "  </cov-mat>"
    yield f"</{tag}>"


def _sight(item: Observation, deviation: float, sexagesimal: bool) -> str:
    value = item.value or 0
    text = _number(value)
    if item.angular:
        text = format_sexagesimal(value, 7) if sexagesimal else f"{value / GON % 400:.12f}"
    keys = ("from", "bs", "fs") if isinstance(item, Angle) else ("from", "to")
    ends = [f'{key}="{_escape(name)}"' for key, name in zip(keys, item.points, strict=True)]
    ends = ends[1:] if isinstance(item, Direction) else ends
    tag = "dh" if isinstance(item, HeightDifference) else item.kind
    return f'  <{tag} {" ".join(ends)} val="{text}" stdev="{deviation:.12g}"/>'
