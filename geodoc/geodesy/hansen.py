"""Hansen's problem: two new points P and Q from angles measured only there.

Fixed points are rows [x, y] in metres. Each has two angles in radians, which run from the x axis
towards the y axis: at P from the fixed point to Q, then at Q from P to the fixed point. For a point
on the other side of PQ both exceed 180°, or both are negative.

Equation numbers are those of A. Härpfer, Die Hansen'sche Aufgabe mit überschüssigen Beobachtungen,
Österreichische Zeitschrift für Vermessungswesen 12 (1914), 225–230 and 241–248.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from geodoc.geodesy._arguments import positive
from geodoc.wording import Phrase

__all__ = [
    "haerpfer_adjustment",
    "haerpfer_conditions",
    "haerpfer_lowered_weights",
    "haerpfer_observation_equations",
    "haerpfer_weight",
    "hansen_angles",
    "hansen_points",
]

Floats = NDArray[np.float64]
Complexes = NDArray[np.complex128]

_NEGLIGIBLE = 1e-10
_UNKNOWNS = 4


class HansenPoints(NamedTuple):
    """The coordinates of P and Q, in metres."""

    x_p: float
    y_p: float
    x_q: float
    y_q: float


class HaerpferConditions(NamedTuple):
    """The linear conditions: a row for x and one for y, for each fixed point but the first."""

    #: The derivatives by x and y of P, then of Q.
    by_coordinates: Floats
    #: The derivatives by the angles, in metres per radian.
    by_angles: Floats
    #: In metres.
    misclosures: Floats


class HaerpferAdjustment(NamedTuple):
    """Härpfer's coordinates in metres, and his corrections to the angles in radians."""

    x_p: float
    y_p: float
    x_q: float
    y_q: float
    corrections: Floats
    sum_pvv: float
    #: The mean error of unit weight.
    m0: float


class HaerpferObservationEquations(NamedTuple):
    """The equations λ = Ax + l of all angles, and their solution.

    The unknowns x are the corrections to x and y of P, to those of Q, and to the first two angles.
    """

    #: A, with a row for each angle: radians per metre in four columns, and pure numbers in two.
    coefficients: Floats
    #: l, in radians.
    absolute_terms: Floats
    #: The coefficients of the six normal equations.
    normal_matrix: Floats
    adjustment: HaerpferAdjustment


def hansen_points(fixed: ArrayLike, angles: ArrayLike) -> HansenPoints:
    """Solve Hansen's problem directly, from two fixed points and their four angles.

    The angles give the figure's shape on a base PQ of length 1. The similarity transformation that
    takes its two corners to the fixed points also takes the base to P and Q.

    Args:
        fixed: The fixed points, as rows [x, y] in metres.
        angles: Two for each fixed point, in radians: at P from it to Q, then at Q from P to it.

    In a square:

    >>> points = hansen_points([[0, 0], [0, -100]], np.radians([90, 45, 45, 90]))
    >>> [round(value) for value in points]
    [100, 0, 100, -100]
    """
    corners, pairs = _figure(fixed, angles)
    if len(corners) != 2:
        raise ValueError(Phrase.of("geodesy.two fixed points", given=len(corners)))
    at_p, at_q = pairs.T
    shape = np.sin(at_q) / np.sin(at_p + at_q) * np.exp(-1j * at_p)
    if abs(shape[1] - shape[0]) <= _NEGLIGIBLE * abs(shape[0]):
        raise ValueError(Phrase("geodesy.same angles"))
    base = (corners[1] - corners[0]) / (shape[1] - shape[0])
    p = complex(corners[0] - base * shape[0])
    q = complex(p + base)
    return HansenPoints(p.real, p.imag, q.real, q.imag)


def hansen_angles(fixed: ArrayLike, points: ArrayLike) -> Floats:
    """The angles, 0 to 2π, that `points` = [x of P, y of P, x of Q, y of Q] imply.

    Args:
        fixed: The fixed points, as rows [x, y] in metres.
        points: [x of P, y of P, x of Q, y of Q], in metres.

    >>> np.degrees(hansen_angles([[0, 0], [0, -100]], [100, 0, 100, -100])).round(6).tolist()
    [90.0, 45.0, 45.0, 90.0]
    """
    corners, (p, q) = _corners(fixed), _new_points(points)
    if p == q or p in corners or q in corners:
        raise ValueError(Phrase("geodesy.new points coincide"))
    turns = np.column_stack(((q - p) / (corners - p), (corners - q) / (p - q)))
    return np.asarray(np.angle(turns).ravel() % (2 * np.pi))


def haerpfer_weight(first_side: ArrayLike, second_side: ArrayLike) -> Floats:
    """The weight (27) of an angle, in m², from the lengths of its sides in metres.

    It is the inverse square of the bound on the error that a unit of miscentring causes.

    Args:
        first_side, second_side: The lengths of the angle's two sides, in metres.

    >>> float(haerpfer_weight(600, 400))
    57600.0
    """
    first, second = _numbers(first_side, "argument.sides"), _numbers(second_side, "argument.sides")
    if (first <= 0).any() or (second <= 0).any():
        raise ValueError(Phrase("geodesy.no sides"))
    return (first * second / (first + second)) ** 2


def haerpfer_lowered_weights(
    weights: ArrayLike, coefficients: ArrayLike, *, below: float = 0.1
) -> Floats:
    """The weights after the rule that follows (27): small coefficients lower an angle's weight.

    `weights` has one weight for each angle, and the result has their unit. `coefficients` has a row
    for each condition and a column for each angle, as (39) and (40) have. An angle's weight is
    lowered in the ratio of the mean size of its coefficients to that of the angles that keep
    theirs. Härpfer does so where it is much smaller; here that means less than `below` times it.

    Coefficients of zero are not counted, and an angle that has no others keeps its weight. The rule
    is historical, and has no ground in least squares.

    >>> haerpfer_lowered_weights([8000, 9000, 7000], [[1, 500, -300], [-3, 200, 600]]).tolist()
    [40.0, 9000.0, 7000.0]
    """
    sizes = np.abs(np.atleast_2d(_numbers(coefficients, "argument.coefficients")))
    if sizes.ndim != 2 or not sizes.any():
        raise ValueError(Phrase("geodesy.rows of coefficients"))
    if not 0 <= below < 1:
        raise ValueError(Phrase("geodesy.share of the mean"))
    lowered = positive(_weights(weights, sizes.shape[1]), "argument.each weight").copy()
    counts = (sizes > _NEGLIGIBLE * sizes.max()).sum(axis=0)
    means = sizes.sum(axis=0) / np.maximum(counts, 1)
    # Leaving out a small one raises the mean of the others, which may make another one small.
    is_kept = counts > 0
    while (is_small := is_kept & (means < below * means[is_kept].mean())).any():
        is_kept &= ~is_small
    is_lowered = (counts > 0) & ~is_kept
    lowered[is_lowered] *= means[is_lowered] / means[is_kept].mean()
    return lowered


def haerpfer_conditions(
    fixed: ArrayLike, angles: ArrayLike, start: ArrayLike
) -> HaerpferConditions:
    """Härpfer's conditions (28) and (29), with their derivatives (12) to (25).

    Each pair closes the quadrilateral of P, Q, the first fixed point and one other. They are
    linearised at `start` = [x of P, y of P, x of Q, y of Q].

    Args:
        fixed: The fixed points, as rows [x, y] in metres.
        angles: Two for each fixed point, in radians: at P from it to Q, then at Q from P to it.
        start: [x of P, y of P, x of Q, y of Q] in metres, at which the conditions are linearised.

    A square with P 2 m out of place:

    >>> angles = np.radians([90, 45, 45, 90])
    >>> conditions = haerpfer_conditions([[0, 0], [0, -100]], angles, [102, 0, 100, -100])
    >>> abs(conditions.misclosures).round(6).tolist()
    [2.0, 0.0]
    """
    corners, pairs = _figure(fixed, angles)
    p, q = _new_points(start) - corners[0]
    (one, two), (three, four) = pairs[0], pairs[1:].T
    # The condition for x is the real part of each number below, and that for y the imaginary part.
    from_corner = p - (corners[1:] - corners[0])
    turn = -np.exp(-1j * (two + three)) / (np.sin(one) * np.sin(three))
    by_q = np.sin(one + two) * np.sin(four) * turn
    by_p = -np.sin(three + four) / np.sin(three)
    base = -np.sin(one + two) / np.sin(one) * np.exp(-1j * two) * q

    rows = np.arange(len(from_corner))
    by_angles = np.zeros((len(rows), pairs.size), dtype=complex)
    by_angles[:, 0] = -np.sin(two) / np.sin(one) * np.sin(four) * turn * q
    by_angles[:, 1] = np.exp(-1j * (one + two)) * np.sin(four) * turn * q
    by_angles[rows, 2 * rows + 2] = np.sin(four) / np.sin(three) ** 2 * (from_corner - base)
    by_angles[rows, 2 * rows + 3] = (
        np.cos(four) * np.exp(-1j * three) * base - np.cos(three + four) * from_corner
    ) / np.sin(three)
    return HaerpferConditions(
        _parts(np.column_stack((by_p, 1j * by_p, by_q, 1j * by_q))),
        _parts(by_angles),
        _parts(by_q * q + by_p * from_corner),
    )


def haerpfer_adjustment(
    fixed: ArrayLike,
    angles: ArrayLike,
    weights: ArrayLike | None = None,
    start: ArrayLike | None = None,
) -> HaerpferAdjustment:
    """Adjust Hansen's problem for any number n of fixed points, as Härpfer does.

    This is the historical method, not a rigorous one. It has 2n − 6 conditions where the figure has
    2n − 4. From n = 4 on, the first fixed point has no effect on P, its two angles get no
    correction, and Q does not fit the adjusted angles. For a survey, use `geodoc.adjustment`.

    The conditions are linearised once, at `start`; by default that is the direct solution from the
    first two fixed points. `weights` has one weight for each angle, by default (27). Below n = 4
    the coordinates cannot be eliminated, so their corrections enter [pvv] with weight 1, and the
    result depends on `start`.

    Args:
        fixed: The fixed points, as rows [x, y] in metres.
        angles: Two for each fixed point, in radians: at P from it to Q, then at Q from P to it.
        weights: One for each angle; by default those of (27).
        start: [x of P, y of P, x of Q, y of Q] in metres, at which the conditions are linearised.

    >>> fixed = [[0, 0], [-450, -310], [-460, -550], [-330, -810]]
    >>> angles = hansen_angles(fixed, [460, -320, 400, -890])
    >>> [round(value, 3) for value in haerpfer_adjustment(fixed, angles)[:4]]
    [460.0, -320.0, 400.0, -890.0]
    """
    from geodoc.adjustment import adjust_conditions

    weights, start = _weights_and_start(fixed, angles, weights, start)
    by_coordinates, by_angles, misclosures = haerpfer_conditions(fixed, angles, start)
    if len(misclosures) > _UNKNOWNS:
        result = adjust_conditions(by_angles, misclosures, weights=weights, unknowns=by_coordinates)
        corrections, shifts = result.corrections, result.unknowns
    else:
        result = adjust_conditions(
            np.hstack((by_angles, by_coordinates)),
            misclosures,
            weights=np.append(weights, np.ones(_UNKNOWNS)),
        )
        corrections, shifts = np.split(result.corrections, [len(weights)])
    x_p, y_p, x_q, y_q = (shifts + start).tolist()
    return HaerpferAdjustment(x_p, y_p, x_q, y_q, corrections, result.sum_pvv, result.m0)


def haerpfer_observation_equations(
    fixed: ArrayLike,
    angles: ArrayLike,
    weights: ArrayLike | None = None,
    start: ArrayLike | None = None,
) -> HaerpferObservationEquations:
    """Härpfer's other route, after (26): six normal equations for any number n of fixed points.

    He recommends it beyond n = 6, but does not say which six unknowns to keep. Here each pair of
    conditions is solved for the two angles of its own fixed point; no choice changes the result.
    The arguments and units are those of `haerpfer_adjustment`, and so are the result and its flaw.

    Args:
        fixed: The fixed points, as rows [x, y] in metres.
        angles: Two for each fixed point, in radians: at P from it to Q, then at Q from P to it.
        weights: One for each angle; by default those of (27).
        start: [x of P, y of P, x of Q, y of Q] in metres, at which the conditions are linearised.

    >>> fixed = [[0, 0], [-450, -310], [-460, -550], [-330, -810]]
    >>> angles = hansen_angles(fixed, [460, -320, 400, -890])
    >>> equations = haerpfer_observation_equations(fixed, angles)
    >>> equations.coefficients.shape, round(equations.adjustment.x_p, 3)
    ((8, 6), 460.0)
    """
    weights, start = _weights_and_start(fixed, angles, weights, start)
    by_coordinates, by_angles, misclosures = haerpfer_conditions(fixed, angles, start)
    size = _UNKNOWNS + 2
    try:
        others = -np.linalg.solve(
            by_angles[:, 2:], np.column_stack((by_coordinates, by_angles[:, :2], misclosures))
        )
    except np.linalg.LinAlgError:
        raise ValueError(Phrase("geodesy.points undetermined")) from None
    equations = np.vstack((np.eye(2, size + 1, _UNKNOWNS), others))
    weighted = equations * np.sqrt(positive(weights, "argument.each weight"))[:, None]
    if len(misclosures) <= _UNKNOWNS:  # The coordinates count as observations of weight 1.
        weighted = np.vstack((weighted, np.eye(_UNKNOWNS, size + 1)))

    # Columns of one length keep metres and radians from spoiling the test of the rank.
    design, terms = weighted[:, :size], weighted[:, size]
    lengths = np.linalg.norm(design, axis=0)
    solution, _, rank, _ = np.linalg.lstsq(design / lengths, -terms, rcond=_NEGLIGIBLE)
    if rank < size:
        raise ValueError(Phrase("geodesy.points undetermined"))
    unknowns = solution / lengths
    sum_pvv = float(np.sum((design @ unknowns + terms) ** 2))
    x_p, y_p, x_q, y_q = (unknowns[:_UNKNOWNS] + start).tolist()
    corrections = equations @ np.append(unknowns, 1)
    m0 = math.sqrt(sum_pvv / (len(design) - size))
    return HaerpferObservationEquations(
        coefficients=equations[:, :size],
        absolute_terms=equations[:, size],
        normal_matrix=design.T @ design,
        adjustment=HaerpferAdjustment(x_p, y_p, x_q, y_q, corrections, sum_pvv, m0),
    )


def _weights_and_start(
    fixed: ArrayLike, angles: ArrayLike, weights: ArrayLike | None, start: ArrayLike | None
) -> tuple[Floats, Floats]:
    """Both checked, or if they are not given, from (27) and the direct solution."""
    corners, pairs = _figure(fixed, angles)
    if start is None:
        start = hansen_points(np.asarray(fixed)[:2], pairs[:2].ravel())
    p, q = _new_points(start)
    if weights is None:
        weights = haerpfer_weight(abs(corners[:, None] - [p, q]).ravel(), abs(q - p))
    return _weights(weights, pairs.size), np.asarray(start, dtype=float)


def _weights(weights: ArrayLike, count: int) -> Floats:
    numbers = _numbers(weights, "argument.weights")
    if numbers.shape != (count,):
        raise ValueError(Phrase.of("geodesy.weights", weights=count))
    return numbers


def _parts(rows: Complexes) -> Floats:
    """Each row's real part, followed by its imaginary part."""
    return np.stack((rows.real, rows.imag), axis=1).reshape(-1, *rows.shape[1:])


def _numbers(values: ArrayLike, name: str) -> Floats:
    try:
        array = np.asarray(values, dtype=float)
    except (TypeError, ValueError):
        array = np.array(np.nan)
    if not np.isfinite(array).all():
        raise ValueError(Phrase.of("geodesy.rows", name=Phrase(name)))
    return array


def _corners(fixed: ArrayLike) -> Complexes:
    rows = _numbers(fixed, "argument.fixed points")
    if rows.ndim != 2 or rows.shape[1] != 2:
        raise ValueError(Phrase("geodesy.list of fixed points"))
    return np.asarray(rows[:, 0] + 1j * rows[:, 1])


def _new_points(points: ArrayLike) -> Complexes:
    coordinates = _numbers(points, "argument.coordinates of P and Q")
    if coordinates.shape != (_UNKNOWNS,):
        raise ValueError(Phrase("geodesy.list of new points"))
    return _corners(coordinates.reshape(2, 2))


def _figure(fixed: ArrayLike, angles: ArrayLike) -> tuple[Complexes, Floats]:
    """The fixed points as x + iy, and a row of two angles for each."""
    corners, values = _corners(fixed), _numbers(angles, "argument.angles")
    if len(corners) < 2 or len(np.unique(corners)) < len(corners):
        raise ValueError(Phrase("geodesy.too few fixed points"))
    if values.shape != (2 * len(corners),):
        raise ValueError(
            Phrase.of("geodesy.list of angles", points=len(corners), angles=2 * len(corners))
        )
    pairs = values.reshape(-1, 2)
    # The three sines of a triangle share their sign, which tells its side of PQ.
    sines = np.sin(np.column_stack((pairs, pairs.sum(axis=1))))
    is_triangle = (sines > _NEGLIGIBLE).all(axis=1) | (sines < -_NEGLIGIBLE).all(axis=1)
    if not is_triangle.all():
        raise ValueError(Phrase.of("geodesy.no triangle", number=int(is_triangle.argmin()) + 1))
    return corners, pairs
