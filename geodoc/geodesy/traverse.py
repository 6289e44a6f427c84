"""The lateral error at the end of a straight, open traverse, by theodolite or by gyro.

Equation numbers are those of A. Tárczy-Hornoch, Österreichische Zeitschrift für Vermessungswesen
und Photogrammetrie 64 (1976), 105–111. The traverse starts from a faultless point and bearing.
Errors are standard deviations, angles are radians, and a lateral error has the unit of the sides.
The time factor f is the number of angles that can be measured in the time of one gyro bearing, so
at equal working time each angle is measured f times. Arguments broadcast as numpy's do.
"""

import numpy as np
from numpy.typing import ArrayLike

from geodoc.geodesy._arguments import Floats, not_negative, positive
from geodoc.wording import Phrase

__all__ = [
    "allowable_time_factor",
    "best_change_point",
    "break_even_sides",
    "combined_lateral_error",
    "gyro_lateral_error",
    "propagated_lateral_error",
    "theodolite_lateral_error",
]

_MOST_SIDES = 100_000


def gyro_lateral_error(
    sides: ArrayLike, side_length: ArrayLike, gyro_error: ArrayLike, *, repetitions: ArrayLike = 1
) -> Floats:
    """The lateral error when each side has its own gyro bearing: m s √(n/p), (1) and (1b).

    Args:
        sides: The number of sides n.
        side_length: The length s of a side. The result has its unit.
        gyro_error: The standard deviation of a gyro bearing, in radians.
        repetitions: How often each bearing is measured.

    >>> print(f"{gyro_lateral_error(16, 100, 5e-5):.4f}")
    0.0200
    """
    count = not_negative(sides, "argument.the number of sides") / positive(
        repetitions, "argument.repetitions"
    )
    per_side = not_negative(gyro_error, "argument.the gyro error") * positive(
        side_length, "argument.the side length"
    )
    return per_side * np.sqrt(count)


def theodolite_lateral_error(
    sides: ArrayLike,
    side_length: ArrayLike,
    angle_error: ArrayLike,
    time_factor: ArrayLike = 1,
    *,
    strict: bool = True,
) -> Floats:
    """The lateral error when bearings are carried forward by measured angles.

    Strictly it is m s √(n(n + 1)(2n + 1)/6f), (4a). The usual approximation m s √(n³/3f), (2) and
    (4), is too small by about 3/4n of it.

    Args:
        sides: The number of sides n.
        side_length: The length s of a side. The result has its unit.
        angle_error: The standard deviation of a measured angle, in radians.
        time_factor: How many angles can be measured in the time of one gyro bearing.
        strict: Whether to take the exact sum of squares, or the usual n³/3.

    >>> print(f"{theodolite_lateral_error(24, 100, 1e-5):.4f}")
    0.0700
    >>> print(f"{theodolite_lateral_error(24, 100, 1e-5, strict=False):.4f}")
    0.0679
    """
    n = not_negative(sides, "argument.the number of sides")
    squares = n * (n + 1) * (2 * n + 1) / 6 if strict else n**3 / 3
    error = not_negative(angle_error, "argument.the angle error")
    length = positive(side_length, "argument.the side length")
    return error * length * np.sqrt(squares / positive(time_factor, "argument.the time factor"))


def combined_lateral_error(
    sides: ArrayLike,
    theodolite_sides: ArrayLike,
    side_length: ArrayLike,
    gyro_error: ArrayLike,
    angle_error: ArrayLike,
    time_factor: ArrayLike = 1,
    *,
    strict: bool = True,
) -> Floats:
    """The lateral error when the first sides are run by theodolite and the rest by gyro, (8).

    Args:
        sides: The number of sides n.
        theodolite_sides: How many of the first sides are run by theodolite.
        side_length: The length s of a side. The result has its unit.
        gyro_error: The standard deviation of a gyro bearing, in radians.
        angle_error: The standard deviation of a measured angle, in radians.
        time_factor: How many angles can be measured in the time of one gyro bearing.
        strict: Whether to take the exact sum of squares, or the usual n³/3.

    >>> print(f"{combined_lateral_error(20, 7, 100, 5e-5, 1.5e-5, 5):.4f}")
    0.0197
    """
    first = not_negative(theodolite_sides, "argument.the number of theodolite sides")
    rest = not_negative(sides, "argument.the number of sides") - first
    if (rest < 0).any():
        raise ValueError(Phrase("geodesy.too many theodolite sides"))
    return np.hypot(
        theodolite_lateral_error(first, side_length, angle_error, time_factor, strict=strict),
        gyro_lateral_error(rest, side_length, gyro_error),
    )


def break_even_sides(
    gyro_error: ArrayLike,
    angle_error: ArrayLike,
    time_factor: ArrayLike = 1,
    *,
    strict: bool = True,
) -> Floats:
    """The number of sides at which both traverses are equally good: (6a), or approximately (6).

    It is not a whole number. The theodolite is the better choice up to its floor.

    Args:
        gyro_error: The standard deviation of a gyro bearing, in any unit of angle.
        angle_error: That of a measured angle, in the same unit.
        time_factor: How many angles can be measured in the time of one gyro bearing.
        strict: Whether to take the exact sum of squares, or the usual n³/3.

    >>> print(f"{break_even_sides(10, 3, 5):.2f} {break_even_sides(10, 3, 5, strict=False):.2f}")
    12.16 12.91
    """
    ratio = _error_ratio(gyro_error, angle_error, time_factor)
    return (np.sqrt(48 * ratio**2 + 1) - 3) / 4 if strict else np.sqrt(3 * ratio**2)


def allowable_time_factor(
    gyro_error: ArrayLike, new_gyro_error: ArrayLike, time_factor: ArrayLike
) -> Floats:
    """How slow a more accurate gyro may be without raising the break-even number, from (7).

    Args:
        gyro_error: The standard deviation of a gyro bearing, in any unit of angle.
        new_gyro_error: That of the more accurate gyro, in the same unit.
        time_factor: How many angles can be measured in the time of one gyro bearing.

    >>> print(allowable_time_factor(10, 5, 5))
    20.0
    """
    gain = positive(gyro_error, "argument.the gyro error") / positive(
        new_gyro_error, "argument.the new gyro error"
    )
    return gain**2 * positive(time_factor, "argument.the time factor")


def best_change_point(
    gyro_error: ArrayLike,
    angle_error: ArrayLike,
    time_factor: ArrayLike = 1,
    *,
    strict: bool = True,
) -> Floats:
    """After how many sides to change from theodolite to gyro; a shorter traverse never changes.

    The approximation (8) is least at (m_k/m_w) √f, which is (9) with its ratio put right. Strictly,
    the x-th theodolite side adds x² m_w²/f to the variance and saves m_k², so the best whole number
    is the floor of the same expression, not the nearest one.

    Args:
        gyro_error: The standard deviation of a gyro bearing, in any unit of angle.
        angle_error: That of a measured angle, in the same unit.
        time_factor: How many angles can be measured in the time of one gyro bearing.
        strict: Whether to take the exact sum of squares, or the usual n³/3.

    >>> print(f"{best_change_point(10, 3, 5):.0f} {best_change_point(10, 3, 5, strict=False):.2f}")
    7 7.45
    """
    ratio = _error_ratio(gyro_error, angle_error, time_factor)
    return np.floor(ratio) if strict else ratio


def propagated_lateral_error(
    sides: float,
    theodolite_sides: float,
    side_length: ArrayLike,
    gyro_error: float,
    angle_error: float,
    time_factor: float = 1,
) -> float:
    """The lateral error of one traverse, summed measurement by measurement with no closed form.

    `side_length` is one length or a list with one for each side. An angle swings all theodolite
    sides beyond its station, and a gyro bearing its own side only.

    Args:
        sides: The number of sides n.
        theodolite_sides: How many of the first sides are run by theodolite.
        side_length: The length s of a side. The result has its unit.
        gyro_error: The standard deviation of a gyro bearing, in radians.
        angle_error: The standard deviation of a measured angle, in radians.
        time_factor: How many angles can be measured in the time of one gyro bearing.

    >>> round(propagated_lateral_error(2, 2, [100, 300], 0, 1e-4), 6)
    0.05
    """
    if not 0 <= theodolite_sides <= sides <= _MOST_SIDES or sides % 1 or theodolite_sides % 1:
        raise ValueError(Phrase.of("geodesy.numbers of sides", limit=_MOST_SIDES))
    lengths = positive(side_length, "argument.the side length")
    if lengths.shape not in ((), (sides,)):
        raise ValueError(Phrase.of("geodesy.side lengths", sides=sides))
    by_theodolite, by_gyro = np.split(np.broadcast_to(lengths, int(sides)), [int(theodolite_sides)])
    repetitions = positive(time_factor, "argument.the time factor")
    of_mean_angle = not_negative(angle_error, "argument.the angle error") / np.sqrt(repetitions)
    shifts = (
        np.cumsum(by_theodolite[::-1]) * of_mean_angle,
        by_gyro * not_negative(gyro_error, "argument.the gyro error"),
    )
    return float(np.linalg.norm(np.concatenate(shifts)))


def _error_ratio(gyro_error: ArrayLike, angle_error: ArrayLike, time_factor: ArrayLike) -> Floats:
    """The error of a gyro bearing over that of an angle measured for the same time."""
    ratio = positive(gyro_error, "argument.the gyro error") / positive(
        angle_error, "argument.the angle error"
    )
    return ratio * np.sqrt(positive(time_factor, "argument.the time factor"))
