"""Standard error ellipses, from conjugate diameters, two position lines or a covariance matrix.

Equation numbers are those of C. F. Baeschlin, Schweizerische Zeitschrift für Vermessung,
Kulturtechnik und Photogrammetrie 48 (1950), no. 4. Angles are radians, from x towards y, and the
axes have the unit of the input. Arguments broadcast as numpy's do.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from geodoc.geodesy._arguments import Floats, finite, not_negative, positive
from geodoc.wording import Phrase

__all__ = [
    "EllipseAxes",
    "ellipse_from_conjugates",
    "ellipse_from_covariance",
    "error_across",
    "intersection_ellipse",
    "least_conjugate_angle",
]

_NOISE = 1e-12


class EllipseAxes(NamedTuple):
    """The semi-axes of an ellipse, and the `angle` of the major one, from 0 to π."""

    semimajor_axis: Floats
    semiminor_axis: Floats
    angle: Floats


def ellipse_from_conjugates(
    first: ArrayLike, second: ArrayLike, between: ArrayLike, *, first_bearing: ArrayLike = 0
) -> EllipseAxes:
    """The ellipse with two conjugate semi-diameters, by (6) and (7).

    The second lies at the angle `between` from the first, which points along `first_bearing`.

    Args:
        first, second: The two semi-diameters, in any one unit. The axes have it too.
        between: The angle from the first to the second, in radians.
        first_bearing: The bearing of the first, in radians.

    >>> print("{:.4f} {:.4f} {:.4f}".format(*ellipse_from_conjugates(0.2, 0.2, np.pi / 3)))
    0.2449 0.1414 0.5236
    """
    r_1, r_2 = (
        not_negative(first, "argument.a semi-diameter"),
        not_negative(second, "argument.a semi-diameter"),
    )
    phi = finite(between, "argument.the angle between the diameters")
    product = 2 * r_1 * r_2 * np.abs(np.sin(phi))
    total = np.sqrt(r_1**2 + r_2**2 + product)
    difference = np.sqrt(np.maximum(r_1**2 + r_2**2 - product, 0))
    # The root of (14) that belongs to the first diameter, in a form that also takes φ ≥ 90°.
    turn = np.arctan2(r_2**2 * np.sin(2 * phi), r_1**2 + r_2**2 * np.cos(2 * phi)) / 2
    angle = (finite(first_bearing, "argument.the bearing") + turn) % np.pi
    return EllipseAxes((total + difference) / 2, (total - difference) / 2, angle)


def least_conjugate_angle(first_axis: ArrayLike, second_axis: ArrayLike) -> Floats:
    """The least angle Φ between two conjugate diameters of an ellipse, (20), in radians.

    `first_axis` and `second_axis` are the semi-axes, in either order and any one unit. Two position
    lines that cross at less than Φ cannot have this error ellipse. For a circle it is 90°.

    >>> print(f"{np.degrees(least_conjugate_angle(2, 1)):.2f}°")
    53.13°
    """
    first = not_negative(first_axis, "argument.a semi-axis")
    second = not_negative(second_axis, "argument.a semi-axis")
    major = positive(np.maximum(first, second), "argument.the major semi-axis")
    return 2 * np.arctan(np.minimum(first, second) / major)  # (21), which holds for a circle too


def intersection_ellipse(
    first_error: ArrayLike,
    second_error: ArrayLike,
    first_bearing: ArrayLike,
    second_bearing: ArrayLike,
) -> EllipseAxes:
    """The error ellipse of the point where two lines with independent lateral errors cross, (3).

    Args:
        first_error, second_error: The standard deviations across the two lines, in any one unit.
        first_bearing: The bearing of the first, in radians.
        second_bearing: That of the second, in radians.

    >>> print("{:.1f} {:.1f} {:.4f}".format(*intersection_ellipse(3, 2, 0, np.pi / 2)))
    3.0 2.0 1.5708
    """
    between = finite(second_bearing, "argument.a bearing") - finite(
        first_bearing, "argument.a bearing"
    )
    sine = np.abs(np.sin(between))
    if (sine < _NOISE).any():
        raise ValueError(Phrase("geodesy.parallel lines"))
    # An error of one line moves the point along the other.
    return ellipse_from_conjugates(
        not_negative(second_error, "argument.a lateral error") / sine,
        not_negative(first_error, "argument.a lateral error") / sine,
        between,
        first_bearing=first_bearing,
    )


def ellipse_from_covariance(covariance: ArrayLike) -> EllipseAxes:
    """The ellipse of a 2 × 2 covariance matrix, from its eigenvalues and eigenvectors.

    Args:
        covariance: [[var x, cov xy], [cov xy, var y]], in the square of the axes' unit.

    >>> print("{:.1f} {:.1f} {:.4f}".format(*ellipse_from_covariance([[5, 4], [4, 5]])))
    3.0 1.0 0.7854
    """
    matrix = finite(covariance, "argument.each covariance")
    if matrix.shape[-2:] != (2, 2):
        raise ValueError(Phrase("geodesy.covariance shape"))
    variances, axes = np.linalg.eigh(matrix)
    noise = 1e3 * _NOISE * np.abs(variances[..., 1])
    asymmetry = np.abs(matrix[..., 0, 1] - matrix[..., 1, 0])
    if (asymmetry > noise).any() or (variances[..., 0] < -noise).any():
        raise ValueError(Phrase("geodesy.no covariance"))
    minor, major = np.moveaxis(np.sqrt(np.maximum(variances, 0)), -1, 0)
    return EllipseAxes(major, minor, np.arctan2(axes[..., 1, 1], axes[..., 0, 1]) % np.pi)


def error_across(ellipse: EllipseAxes, bearing: ArrayLike) -> Floats:
    """A point's standard deviation at right angles to a line of the given bearing, (22).

    Args:
        ellipse: The point's `EllipseAxes`. The result has the unit of its axes.
        bearing: The line's bearing, in radians.

    >>> print(error_across(ellipse_from_covariance([[9, 0], [0, 4]]), 0))
    2.0
    """
    psi = finite(bearing, "argument.the bearing") - ellipse.angle
    return np.hypot(ellipse.semimajor_axis * np.sin(psi), ellipse.semiminor_axis * np.cos(psi))
