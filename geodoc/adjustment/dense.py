"""Triangular matrices with numpy alone: scipy takes longer to load than most adjustments run."""

from typing import cast

import numpy as np

from geodoc.adjustment.equations import Floats

_SMALL = 40


def triangularise(matrix: Floats) -> Floats:
    """R of the matrix's QR decomposition."""
    return cast(Floats, np.linalg.qr(matrix, mode="r"))


def cholesky(matrix: Floats) -> Floats:
    """The upper triangular R with RᵀR = matrix. Raises LinAlgError unless positive definite."""
    return cast(Floats, np.linalg.cholesky(matrix).T)


def invert_upper(upper: Floats) -> Floats:
    """The inverse of an upper triangular matrix, by halves: numpy does not see the zeros."""
    if len(upper) < _SMALL:
        return cast(Floats, np.linalg.inv(upper))
    half, inverse = len(upper) // 2, np.zeros(upper.shape)
    inverse[:half, :half] = first = invert_upper(upper[:half, :half])
    inverse[half:, half:] = second = invert_upper(upper[half:, half:])
    inverse[:half, half:] = -first @ upper[:half, half:] @ second
    return inverse
