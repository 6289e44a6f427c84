"""Arguments of the vectorised methods: checked, and turned into arrays."""

from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats: TypeAlias = NDArray[np.float64]
Places: TypeAlias = NDArray[np.complex128]


def finite(value: ArrayLike, name: str) -> Floats:
    numbers = np.asarray(value, dtype=float)
    if not np.isfinite(numbers).all():
        raise ValueError(f"{name} must be a finite number")
    return numbers


def positive(value: ArrayLike, name: str) -> Floats:
    numbers = finite(value, name)
    if (numbers <= 0).any():
        raise ValueError(f"{name} must be greater than zero")
    return numbers


def not_negative(value: ArrayLike, name: str) -> Floats:
    numbers = finite(value, name)
    if (numbers < 0).any():
        raise ValueError(f"{name} must not be negative")
    return numbers


def as_places(points: ArrayLike, name: str) -> Places:
    """Points [x, y] as x + iy, so that an angle from x towards y is an argument."""
    numbers = finite(points, f"each coordinate of {name}")
    if numbers.shape[-1:] != (2,):
        raise ValueError(f"{name} must be a point [x, y], or a list of such points")
    return np.asarray(numbers[..., 0] + 1j * numbers[..., 1])


def cross(first: Places, second: Places) -> Floats:
    """Twice the area between two vectors; positive if the turn is from x towards y."""
    return (first.conjugate() * second).imag
