"""Three-point resection, and how far two resections of one point may honestly differ.

Equation numbers are those of W. Smetana, Österreichische Zeitschrift für Vermessungswesen 48
(1960), 160–165. `targets` are three known points [x, y]. `angles` are α, from the first to the
second, and β, from the second to the third, in radians and in the sense from x towards y: clockwise
if x is north and y east. The two angles are taken as independent, each with the standard deviation
`angle_error`. Leading axes of the arguments broadcast, so many resections are solved at once.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from geodoc.geodesy._arguments import (
    Floats,
    Places,
    as_places,
    cross,
    finite,
    not_negative,
    positive,
)
from geodoc.wording import Phrase

__all__ = [
    "IdentityTest",
    "ReciprocalTriangle",
    "Scatter",
    "check_control_identity",
    "greatest_resection_shift",
    "greatest_scatter",
    "reciprocal_triangle",
    "resection_point_error",
    "scatter_from_readings",
    "scatter_reading_error",
    "three_point_resection",
]

_GREATEST_ERROR = 3  # standard deviations
_NOISE = 1e-9
_DANGER_CIRCLE = Phrase("geodesy.danger circle")


class ReciprocalTriangle(NamedTuple):
    """The points at the reciprocal distances along the three rays, with the station as origin.

    `corners` are their [ξ, η]. `side_a` runs from the second corner to the third, and `side_b` to
    the first. `area` is positive if the corners follow in the sense from x towards y. `xi_sum` is
    |Δξ₃₂| + |Δξ₁₂|, and `eta_sum` the same for η.
    """

    corners: Floats
    side_a: Floats
    side_b: Floats
    area: Floats
    xi_sum: Floats
    eta_sum: Floats


class Scatter(NamedTuple):
    """A length along each coordinate axis."""

    x: Floats
    y: Floats


class IdentityTest(NamedTuple):
    """How far two resections differ, how far they may, and whether either coordinate is beyond."""

    found: Scatter
    limit: Scatter
    is_exceeded: NDArray[np.bool_]


def three_point_resection(targets: ArrayLike, angles: ArrayLike, *, margin: float = 1e-4) -> Floats:
    """The station [x, y] that sees the targets under the two angles.

    Each angle puts it on a circle. If these cross at less than `margin` (by default 21″), it is
    taken to be on the danger circle, and refused.

    Args:
        targets: Three known points [x, y], in any one unit. Lengths in the result have it too.
        angles: α from the first target to the second, and β from there to the third, in radians.
        margin: The least angle between the circles, in radians.

    >>> three_point_resection([[9, 2], [1, 5], [-4, 2]], np.radians([90, 90])).round(9)
    array([1., 2.])
    """
    first, middle, last = _targets(targets)
    turns = finite(angles, "argument.each angle")
    if turns.shape[-1:] != (2,):
        raise ValueError(Phrase("geodesy.two angles"))
    alpha, beta = np.moveaxis(turns, -1, 0)
    # Inversion in the middle target turns both circles into lines: w = 1 / (station − middle).
    u, v = (first - middle) * np.exp(1j * alpha), (last - middle) * np.exp(-1j * beta)
    crossing = cross(v, u)
    if (np.abs(crossing) <= max(margin, _NOISE) * np.abs(u * v)).any():
        raise ValueError(_DANGER_CIRCLE)
    w = (np.sin(alpha) * v.conjugate() + np.sin(beta) * u.conjugate()) / crossing
    # A circle also holds the points that see its chord under the angle plus 180°.
    distance_ratios = (np.exp(1j * alpha) - u * w).real, (np.exp(-1j * beta) - v * w).real
    if (np.abs(u * w) < _NOISE).any() or (np.minimum(*distance_ratios) < _NOISE).any():
        raise ValueError(Phrase("geodesy.no station"))
    station = middle + 1 / w
    return np.stack([station.real, station.imag], axis=-1)


def reciprocal_triangle(
    station: ArrayLike, targets: ArrayLike, scale: ArrayLike = 1
) -> ReciprocalTriangle:
    """Jordan's reciprocal triangle: each corner lies at `scale` / distance along its ray.

    Smetana draws ρᶜᶜ over the distance in centimetres, as centimetres; in metres that is a scale of
    63.662. The triangle has no area if the station is on the danger circle.

    Args:
        station: The new point [x, y], in the unit of the targets.
        targets: Three known points [x, y], in any one unit. Lengths in the result have it too.
        scale: The product of a target's distance and that of its corner.

    >>> triangle = reciprocal_triangle([0, 0], [[4, 0], [0, 3], [-3, 0]], 12)
    >>> print(f"{triangle.side_b:g} {triangle.area:g} {triangle.xi_sum:g} {triangle.eta_sum:g}")
    5 14 7 8
    """
    origin = as_places(station, "argument.the station")
    rays = [target - origin for target in _targets(targets)]
    if any((ray == 0).any() for ray in rays):
        raise ValueError(Phrase("geodesy.station is a target"))
    corners = [positive(scale, "argument.the scale") / ray.conjugate() for ray in rays]
    a, b = corners[2] - corners[1], corners[0] - corners[1]
    return ReciprocalTriangle(
        corners=np.stack([np.stack([it.real, it.imag], axis=-1) for it in corners], axis=-2),
        side_a=np.abs(a),
        side_b=np.abs(b),
        area=cross(a, b) / 2,
        xi_sum=np.abs(a.real) + np.abs(b.real),
        eta_sum=np.abs(a.imag) + np.abs(b.imag),
    )


def resection_point_error(station: ArrayLike, targets: ArrayLike, angle_error: ArrayLike) -> Floats:
    """The mean point error √(m_x² + m_y²), which is m √(a² + b²) over twice the triangle's area.

    Args:
        station: The new point [x, y], in the unit of the targets.
        targets: Three known points [x, y], in any one unit. Lengths in the result have it too.
        angle_error: The standard deviation of each angle, in radians.

    >>> print(f"{resection_point_error([0, 0], [[500, 0], [0, 500], [-500, 0]], 2e-5):.4f}")
    0.0100
    """
    triangle, gain = _triangle_and_gain(station, targets, angle_error)
    return gain * np.hypot(triangle.side_a, triangle.side_b)


def greatest_resection_shift(
    station: ArrayLike, targets: ArrayLike, angle_error: ArrayLike
) -> Scatter:
    """How far each coordinate can be off if neither angle is off by more than 3 m, (3).

    Args:
        station: The new point [x, y], in the unit of the targets.
        targets: Three known points [x, y], in any one unit. Lengths in the result have it too.
        angle_error: The standard deviation of each angle, in radians.

    >>> shift = greatest_resection_shift([0, 0], [[500, 0], [0, 500], [-500, 0]], 2e-5)
    >>> print(f"{shift.x:.3f} {shift.y:.3f}")
    0.030 0.030
    """
    triangle, gain = _triangle_and_gain(station, targets, angle_error)
    return Scatter(*(_GREATEST_ERROR * gain * it for it in (triangle.xi_sum, triangle.eta_sum)))


def greatest_scatter(
    station: ArrayLike, first_targets: ArrayLike, second_targets: ArrayLike, angle_error: ArrayLike
) -> Scatter:
    """How far the coordinates from two combinations of targets can differ, (4).

    Combinations that share an angle may not be able to reach this bound.

    Args:
        station: The new point [x, y], in the unit of the targets.
        first_targets: Three known points [x, y], in any one unit. Lengths in the result have it
            too.
        second_targets: The three points of the second resection.
        angle_error: The standard deviation of each angle, in radians.

    >>> near, far = [[500, 0], [0, 500], [-500, 0]], [[-1000, 0], [0, -1000], [1000, 0]]
    >>> print(f"{greatest_scatter([0, 0], near, far, 2e-5).x:.3f}")
    0.090
    """
    first = greatest_resection_shift(station, first_targets, angle_error)
    second = greatest_resection_shift(station, second_targets, angle_error)
    return Scatter(first.x + second.x, first.y + second.y)


def scatter_from_readings(
    point_errors: ArrayLike, side_ratios: ArrayLike, sides: ArrayLike, sums: ArrayLike
) -> Floats:
    """The greatest scatter of one coordinate, (4), from readings of Smetana's diagram.

    Each argument has one entry for each of the two combinations, or one for both: the point error
    M, the ratio n = a/b, the side a, and the sum of the two |Δξ| (for x) or |Δη| (for y). The
    result has the unit of M.

    Args:
        point_errors: M for each combination, in any unit of length.
        side_ratios: n = a/b for each.
        sides: The side a for each, as read from the diagram.
        sums: The sum of the two readings for each, in the unit of `sides`.

    >>> print(f"{scatter_from_readings(1, 3, 5.9, [5.7, 6.0]):.1f}")
    5.6
    """
    shares = not_negative(sums, "argument.a sum of readings") / positive(
        sides, "argument.the side a"
    )
    shifts = np.atleast_1d(_factor(point_errors, side_ratios) * shares)
    if shifts.shape[-1] > 2:
        raise ValueError(Phrase("geodesy.two combinations"))
    return shifts[..., 0] + shifts[..., -1]


def scatter_reading_error(
    point_error: ArrayLike,
    side_ratio: ArrayLike,
    side: ArrayLike,
    reading_sum: ArrayLike,
    reading_error: ArrayLike,
) -> Floats:
    """How far one combination's share of the scatter is off, at worst and to first order, (5).

    Each of the three readings is off by `reading_error`, in the unit of `side` and `reading_sum`.

    Args:
        point_error: M, in any unit of length. The result has it too.
        side_ratio: n = a/b.
        side: The side a, as read from the diagram.
        reading_sum: The sum of the two |Δξ| or |Δη|, in the unit of `side`.
        reading_error: The error of one reading, in the same unit.

    >>> print(f"{scatter_reading_error(2, 1, 2.1, 3.0, 0.1):.1f}")
    0.7
    """
    a, error = (
        positive(side, "argument.the side a"),
        not_negative(reading_error, "argument.the reading error"),
    )
    lever = 2 * a + not_negative(reading_sum, "argument.the sum of readings")
    return _factor(point_error, side_ratio) * error * lever / a**2


def check_control_identity(
    first_targets: ArrayLike,
    first_angles: ArrayLike,
    second_targets: ArrayLike,
    second_angles: ArrayLike,
    angle_error: ArrayLike,
) -> IdentityTest:
    """Smetana's test for a target that is not the point whose coordinates were used.

    The station is resected twice. If the results differ by more than (4) allows, errors of
    measurement cannot explain it. The test does not tell which target is at fault.

    Args:
        first_targets: Three known points [x, y], in any one unit. Lengths in the result have it
            too.
        first_angles: α and β to the first targets, in radians.
        second_targets: The three points of the second resection.
        second_angles: α and β to the second targets, in radians.
        angle_error: The standard deviation of each angle, in radians.

    >>> first, second = [[500, 0], [0, 500], [-500, 0]], [[-500, 0], [0.3, -500], [500, 0]]
    >>> angles = np.radians([90, 90])
    >>> print(check_control_identity(first, angles, second, angles, 2e-5).is_exceeded)
    True
    """
    first = three_point_resection(first_targets, first_angles)
    second = three_point_resection(second_targets, second_angles)
    found = Scatter(*np.moveaxis(np.abs(first - second), -1, 0))
    limit = greatest_scatter((first + second) / 2, first_targets, second_targets, angle_error)
    return IdentityTest(found, limit, (found.x > limit.x) | (found.y > limit.y))


def _targets(targets: ArrayLike) -> tuple[Places, Places, Places]:
    places = as_places(targets, "argument.a target")
    if places.shape[-1:] != (3,):
        raise ValueError(Phrase("geodesy.three targets"))
    if (places == np.roll(places, 1, axis=-1)).any():
        raise ValueError(Phrase("geodesy.targets coincide"))
    return places[..., 0], places[..., 1], places[..., 2]


def _triangle_and_gain(
    station: ArrayLike, targets: ArrayLike, angle_error: ArrayLike
) -> tuple[ReciprocalTriangle, Floats]:
    """The reciprocal triangle, and the factor m / 2Δ of (1)."""
    triangle = reciprocal_triangle(station, targets)
    double_area = 2 * np.abs(triangle.area)
    if (double_area < _NOISE * triangle.side_a * triangle.side_b).any():
        raise ValueError(_DANGER_CIRCLE)
    return triangle, not_negative(angle_error, "argument.the angle error") / double_area


def _factor(point_error: ArrayLike, side_ratio: ArrayLike) -> Floats:
    """3M / Kₙ."""
    shape_factor = np.hypot(1, 1 / positive(side_ratio, "argument.the ratio of the sides"))
    return _GREATEST_ERROR * not_negative(point_error, "argument.the point error") / shape_factor
