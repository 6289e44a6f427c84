"""What each entry of a smooth column should be, going by the entries around it.

A table maker checked that the differences of some order run evenly, which is to say that a
polynomial of that order passes through any few neighbours. Here that polynomial is fitted by least
squares, so the argument need not go in equal steps, and a misprint shows at its own place only.
"""

from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

Floats = NDArray[np.float64]

BY_DIFFERENCES = {"by_differences": False, "by_log_differences": True}
"""The names in formulas, and whether each takes the differences of the logarithms."""
HIGHEST_ORDER = 8
ROUNDING_SCATTER = 12**-0.5
"""The standard deviation of a rounded number, in last places."""
FLOAT_NOISE = 1e-13
"""No last place counts as a smaller share of its number than this."""

_SPARE_NEIGHBOURS, _FEWEST_SPARE = 6, 3
_STANDS_OUT = 5  # standard deviations
_PASSES = 3


class Estimates(NamedTuple):
    """For each entry; NaN where the neighbours tell nothing.

    `scatter` is that of the neighbours about their polynomial, in last places. `spread` is the
    standard deviation of the entry less its estimate, if the scatter is one place.
    """

    values: Floats
    spread: Floats
    scatter: Floats


def from_neighbours(
    arguments: Floats, entries: Floats, places: Floats, order: int, *, of_logarithms: bool = False
) -> Estimates:
    """No entry has a part in its own estimate, and one that stands out has none in any.

    >>> x = np.arange(10.0)
    >>> squares = np.array([0, 1, 4, 9, 61, 25, 36, 49, 64, 81.0])
    >>> from_neighbours(x, squares, np.ones(10), 2).values[2:7].round(6).tolist()
    [4.0, 9.0, 16.0, 25.0, 36.0]
    """
    with np.errstate(all="ignore"):
        places = np.maximum(places, FLOAT_NOISE * abs(entries))
        y, errors = (np.log(entries), places / entries) if of_logarithms else (entries, places)
        rows = np.flatnonzero(np.isfinite(arguments + y) & (errors > 0))
        found = np.full((3, len(entries)), np.nan)
        found[:, rows] = _without_outliers(arguments[rows], y[rows], errors[rows], order)
        if of_logarithms:
            found[0] = np.exp(found[0])
            found[1] *= found[0]
    return Estimates(*found)


def _without_outliers(x: Floats, y: Floats, errors: Floats, order: int) -> Floats:
    found, is_kept = np.full((3, len(y)), np.nan), np.ones(len(y), bool)
    reach = (order + 1 + _SPARE_NEIGHBOURS) // 2
    for _ in range(_PASSES):
        if is_kept.sum() < order + 2 + _FEWEST_SPARE:
            break
        values, spread, scatter = found = _fitted(x, y, errors, order, is_kept, reach)
        misfit = np.nan_to_num(abs(y - values) / spread) * is_kept
        usual = max(float(np.median(np.nan_to_num(scatter))), ROUNDING_SCATTER)
        # A misprint also throws out the estimates around it, but by less than its own.
        worst_near = sliding_window_view(np.pad(misfit, reach), 2 * reach + 1).max(axis=1)
        stands_out = (misfit == worst_near) & (misfit > _STANDS_OUT * ROUNDING_SCATTER)
        stands_out &= (misfit > 2 * usual) & (misfit > 2 * scatter)
        if not stands_out.any():
            break
        is_kept &= ~stands_out
    return found


def _fitted(
    x: Floats, y: Floats, errors: Floats, order: int, is_kept: NDArray[np.bool_], reach: int
) -> Floats:
    """All the small least squares problems at once, one for each entry."""
    kept, own = np.flatnonzero(is_kept), np.arange(len(y))
    size = min(2 * reach + 1, len(kept))
    first = np.clip(np.searchsorted(kept, own) - reach, 0, len(kept) - size)
    near = kept[first[:, None] + np.arange(size)]
    weights = (near != own[:, None]) / errors[near]
    steps = x[near] - x[:, None]
    steps = np.nan_to_num(steps / abs(steps).max(axis=1, keepdims=True))
    # With the constant term last, the last row of R gives the estimate and its variance.
    design = steps[..., None] ** np.arange(order, -1, -1) * weights[..., None]
    q, r = np.linalg.qr(design)
    observed = (y[near] - y[near[:, :1]]) * weights
    parts = np.einsum("nij,ni->nj", q, observed)
    residuals = observed - np.einsum("nij,nj->ni", q, parts)
    spare = (weights > 0).sum(axis=1) - order - 1
    return np.array(
        [
            y[near[:, 0]] + parts[:, -1] / r[:, -1, -1],
            np.hypot(errors, 1 / r[:, -1, -1]),
            np.sqrt((residuals**2).sum(axis=1) / spare),
        ]
    )
