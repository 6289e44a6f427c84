"""How well a resection orients a plane table, by Bohnenberger's method and by Lehmann's.

Equation numbers are those of C. F. Baeschlin, Schweizerische Zeitschrift für Vermessung,
Kulturtechnik und Photogrammetrie 48 (1950), no. 4. The known points a, b, c and the station are
[x, y] on the sheet, or arrays of such pairs. `placing_error` is M, the standard deviation with
which the ruler's edge is laid on a point, in the same unit. Orientation errors are radians.
"""

import numpy as np
from numpy.typing import ArrayLike

from geodoc.geodesy._arguments import (
    Floats,
    Places,
    as_places,
    cross,
    finite,
    not_negative,
    positive,
)
from geodoc.geodesy.ellipse import EllipseAxes, error_across, intersection_ellipse
from geodoc.wording import Phrase

__all__ = [
    "bohnenberger_orientation_error",
    "collins_ellipse",
    "collins_point",
    "collins_point_from_angles",
    "lehmann_orientation_error",
    "line_orientation_error",
]

_NOISE = 1e-9
_DANGER_CIRCLE = Phrase("geodesy.danger circle abc")


def line_orientation_error(length: ArrayLike, placing_error: ArrayLike) -> Floats:
    """The error in direction of a ruler laid on two points: √2 M / length, (1).

    Args:
        length: The distance between the two points.
        placing_error: The standard deviation of laying the ruler on a point, in the unit of the
            lengths.

    >>> print(f"{np.degrees(line_orientation_error(100, 0.1)) * 60:.1f}′")
    4.9′
    """
    error = not_negative(placing_error, "argument.the placing error")
    return np.hypot(error, error) / positive(length, "argument.the length of the line")


def collins_point(a: ArrayLike, b: ArrayLike, c: ArrayLike, station: ArrayLike) -> Floats:
    """The point q where the line from the station to c meets the circle through a, b and it again.

    Args:
        a, b, c: The known points [x, y] on the sheet, in any one unit.
        station: The station [x, y], in the same unit.

    >>> collins_point([-50, 0], [50, 0], [0, 50], [0, 100]).round(6) + 0
    array([  0., -25.])
    """
    q, _, _ = _construction(*_figure(a, b, c, station))
    return np.stack([q.real, q.imag], axis=-1)


def collins_point_from_angles(
    a: ArrayLike, b: ArrayLike, angle_a: ArrayLike, angle_b: ArrayLike
) -> Floats:
    """The Collins point [x, y] as it is found in the field, with the station unknown (Figure 1).

    `a` and `b` are two of the known points, in any unit. `angle_a` is φ_a, measured at the station
    from a to c, and `angle_b` is φ_b, from c to b; both are radians, from x towards y. φ_a is laid
    off at b and φ_b at a. The station lies on the line through the result and c.

    >>> angle = np.arctan(1 / 2)
    >>> collins_point_from_angles([-50, 0], [50, 0], angle, angle).round(6) + 0
    array([  0., -25.])
    """
    at_a, at_b = as_places(a, "argument.a"), as_places(b, "argument.b")
    if (at_a == at_b).any():
        raise ValueError(Phrase("geodesy.a is b"))
    phi_a, phi_b = finite(angle_a, "argument.each angle"), finite(angle_b, "argument.each angle")
    q, _, _ = _intersection(at_a, at_b, np.exp(1j * phi_a), np.exp(-1j * phi_b))
    return np.stack([q.real, q.imag], axis=-1)


def collins_ellipse(
    a: ArrayLike, b: ArrayLike, c: ArrayLike, station: ArrayLike, placing_error: ArrayLike
) -> EllipseAxes:
    """The error ellipse of the Collins point, drawn from a and b after orienting twice by ab.

    Args:
        a, b, c: The known points [x, y] on the sheet, in any one unit.
        station: The station [x, y], in the same unit.
        placing_error: The standard deviation of laying the ruler on a point, in the unit of the
            lengths.

    >>> ellipse = collins_ellipse([-50, 0], [50, 0], [0, 50], [0, 100], 0.1)
    >>> print(f"{ellipse.semimajor_axis:.4f} {ellipse.semiminor_axis:.4f}")
    0.2016 0.1008
    """
    at_a, at_b, at_c, p = _figure(a, b, c, station)
    q, from_a, from_b = _construction(at_a, at_b, at_c, p)
    error = not_negative(placing_error, "argument.the placing error")
    turn = line_orientation_error(np.abs(at_b - at_a), error)
    across_a, across_b = (np.hypot(np.abs(q - end) * turn, error) for end in (at_a, at_b))  # (2)
    return intersection_ellipse(across_a, across_b, np.angle(from_a), np.angle(from_b))


def bohnenberger_orientation_error(
    a: ArrayLike,
    b: ArrayLike,
    c: ArrayLike,
    station: ArrayLike,
    placing_error: ArrayLike,
    *,
    placing_at_collins_point: bool = False,
) -> Floats:
    """The error of orienting the table by the line from the Collins point to c, (22) and (23).

    Baeschlin counts a placing error at c only. `placing_at_collins_point` counts one at q too.

    Args:
        a, b, c: The known points [x, y] on the sheet, in any one unit.
        station: The station [x, y], in the same unit.
        placing_error: The standard deviation of laying the ruler on a point, in the unit of the
            lengths.
        placing_at_collins_point: Whether to count a placing error at the Collins point too.

    >>> error = bohnenberger_orientation_error([-50, 0], [50, 0], [0, 50], [0, 100], 0.1)
    >>> print(f"{np.degrees(error) * 60:.2f}′")
    10.31′
    """
    at_a, at_b, at_c, p = _figure(a, b, c, station)
    line = at_c - _construction(at_a, at_b, at_c, p)[0]
    if (np.abs(line) < _NOISE * np.abs(at_b - at_a)).any():
        raise ValueError(_DANGER_CIRCLE)
    lateral = error_across(collins_ellipse(a, b, c, station, placing_error), np.angle(line))
    error = not_negative(placing_error, "argument.the placing error")
    at_q = np.hypot(lateral, error) if placing_at_collins_point else lateral
    length: Floats = np.abs(line)
    return np.hypot(at_q, error) / length


def lehmann_orientation_error(
    a: ArrayLike, b: ArrayLike, c: ArrayLike, station: ArrayLike, placing_error: ArrayLike
) -> Floats:
    """The error of orientation once the three rays meet in one point.

    This solves (24) for ω by Cramer's rule, which gives (26) without normal equations.

    Args:
        a, b, c: The known points [x, y] on the sheet, in any one unit.
        station: The station [x, y], in the same unit.
        placing_error: The standard deviation of laying the ruler on a point, in the unit of the
            lengths.

    >>> error = lehmann_orientation_error([-50, 0], [50, 0], [0, 50], [0, 100], 0.1)
    >>> print(f"{np.degrees(error) * 60:.2f}′")
    5.84′
    """
    *known, p = _figure(a, b, c, station)
    rays = np.array([point - p for point in known])
    lengths = np.abs(rays)
    sines = cross(np.roll(rays / lengths, 1, axis=0), np.roll(rays / lengths, 2, axis=0))
    determinant = np.abs((lengths * sines).sum(axis=0))
    if (determinant < _NOISE * lengths.max(axis=0)).any():
        raise ValueError(_DANGER_CIRCLE)
    gain: Floats = np.linalg.norm(sines, axis=0) / determinant
    return not_negative(placing_error, "argument.the placing error") * gain


def _figure(a: ArrayLike, b: ArrayLike, c: ArrayLike, station: ArrayLike) -> tuple[Places, ...]:
    named = {"argument.a": a, "argument.b": b, "argument.c": c, "argument.the station": station}
    places = np.broadcast_arrays(*(as_places(point, name) for name, point in named.items()))
    if any((one == other).any() for at, one in enumerate(places) for other in places[:at]):
        raise ValueError(Phrase("geodesy.four points"))
    return tuple(places)


def _construction(a: Places, b: Places, c: Places, p: Places) -> tuple[Places, Places, Places]:
    """The Collins point, and vectors along the lines that are drawn to it from a and from b."""
    return _intersection(a, b, (c - p) / (a - p), (c - p) / (b - p))


def _intersection(
    a: Places, b: Places, a_to_c: Places, b_to_c: Places
) -> tuple[Places, Places, Places]:
    """The same from two numbers whose arguments are the angles at the station."""
    # By inscribed angles, aq makes the angle with ab that pc makes with pb.
    from_a, from_b = (b - a) * b_to_c, (a - b) * a_to_c
    between = cross(from_a, from_b)
    if (np.abs(between) < _NOISE * np.abs(from_a * from_b)).any():
        raise ValueError(Phrase("geodesy.no Collins point"))
    return a + from_a * cross(b - a, from_b) / between, from_a, from_b
