"""The precision of angles and chains whose sides alone are measured, all with weight 1.

After G. Schelling, Die Richtungsübertragung in Streckenketten, ÖZfV 42 (1954), 129–143. Everything
comes from the geometry and none of it from his closed forms. The unit of length is a figure's
longest side l, so the cofactor of an angle is his l²/P. Angles are in radians.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

import numpy as np

from geodoc.geodesy.irregular_system import cosine_rule_derivatives
from geodoc.geodesy.trilateration_shapes import (
    Fan,
    Framework,
    central_system,
    chain,
    closed_rounds,
    rhombus,
)
from geodoc.wording import Phrase

if TYPE_CHECKING:
    from geodoc.adjustment import Adjustment

__all__ = [
    "braced_figure_sums",
    "central_system_cofactors",
    "chain_cofactors",
    "chain_shortcut",
    "double_figure_cofactors",
    "rhombus_cofactors",
]

_Derivatives: TypeAlias = dict[frozenset[str], float]
_cached = lru_cache(maxsize=256)


class Cofactors(NamedTuple):
    """The reciprocal weight of a quantity.

    `before` the adjustment it is [ff], the sum of its squared derivatives by the sides, with each
    angle taken from its own triangle. `after` it is the cofactor 1/P in the free network.
    """

    before: float
    after: float


class CentralSystemAngles(NamedTuple):
    """The angles of a regular central system, in Schelling's letters."""

    alpha: Cofactors  #: a central angle
    beta: Cofactors  #: between a radius and an outer side
    delta: Cofactors  #: two central angles
    epsilon: Cofactors  #: a corner of the polygon
    eta: Cofactors  #: three central angles
    across: Cofactors  #: two corners: from one outer side to the next but one


class RhombusAngles(NamedTuple):
    """The angles of a rhombus with both diagonals, in Schelling's letters."""

    alpha: Cofactors  #: between a side and the first diagonal
    beta: Cofactors  #: between a side and the second diagonal
    gamma: Cofactors  #: the corner 2β
    delta: Cofactors  #: the corner 2α
    epsilon: Cofactors  #: between the diagonals, as α + β


class DoubleFigureAngles(NamedTuple):
    """The angles of Schelling's Figures 4 and 5."""

    alpha: Cofactors  #: in an end triangle, at the end
    beta: Cofactors  #: in an end triangle, at the centre
    gamma: Cofactors  #: in an end triangle, at the apex
    delta: Cofactors  #: in a middle triangle, at the outer side
    epsilon: Cofactors  #: in a middle triangle, at the centre
    zeta: Cofactors  #: γ + δ
    eta: Cofactors  #: the straight angle at the centre, β + ε + β


class ChainErrors(NamedTuple):
    """The cofactors of a free, straight chain, and its `extent` in units of l."""

    direction: Cofactors  #: of the last side along the chain against the first
    lateral: Cofactors  #: of the end point, across the line of the first side
    length: Cofactors  #: of the distance between the ends
    extent: float


class ChainShortcut(NamedTuple):
    """Schelling's rough value of a chain's cofactor of direction, and the term behind it."""

    direction: float  #: [ff] less n − 1 convergence terms
    convergence_term: float  #: what the adjustment takes from [ff] in each figure far from the ends


class ConditionSums(NamedTuple):
    """Gauss's sums of products of three conditions a, b, c and a function f."""

    aa: float
    ab: float
    ac: float
    af: float
    bb: float
    bc: float
    bf: float
    cc: float
    cf: float
    ff: float


@_cached
def central_system_cofactors(corners: float) -> CentralSystemAngles:
    """The cofactors of the angles in a regular polygon with its radii (Tables 1 and 2).

    Args:
        corners: The number of the polygon's corners.

    >>> [round(cofactor, 9) for cofactor in central_system_cofactors(4).alpha]
    [8.0, 5.0]
    """
    framework = central_system(corners)
    first, second, third, fourth = (f"P{at % int(corners)}" for at in range(4))
    corner = (second, first, "C", third)
    angles: list[list[Fan]] = [
        [("C", first, second)],
        [(first, second, "C")],
        [("C", first, second, third)],
        [corner],
        [("C", first, second, third, fourth)],
        [corner, (third, second, "C", fourth)],
    ]
    return CentralSystemAngles(*angle_cofactors(framework, angles))


@_cached
def rhombus_cofactors(alpha: float) -> RhombusAngles:
    """The cofactors of the angles in a rhombus with both diagonals (Table 3).

    `alpha` lies between a side and the first diagonal, which up to 45° is the longer one.

    Args:
        alpha: The angle between a side and the first diagonal, in radians.

    >>> [round(cofactor, 9) for cofactor in rhombus_cofactors(math.radians(30)).gamma]
    [30.0, 12.0]
    """
    at_a, at_b = ("A", "C", "B"), ("B", "A", "D")
    angles = [[at_a], [at_b], [("B", "A", "C")], [("A", "D", "B")], [at_a, at_b]]
    return RhombusAngles(*angle_cofactors(rhombus(alpha), angles))


@_cached
def double_figure_cofactors(alpha: float, form: str = "double") -> DoubleFigureAngles:
    """The cofactors of the angles in Figure 4, or with the form "braced" in Figure 5 (Table 5).

    Figure 4 is a central system of six isosceles triangles with the base angle `alpha`. Figure 5
    adds two sides across it.

    Args:
        alpha: The base angle of the triangles, in radians.
        form: The kind of figure, by the names above.

    >>> round(double_figure_cofactors(math.radians(45), "braced").epsilon.after, 9)
    4.8
    """
    if form not in ("double", "braced"):
        raise ValueError(Phrase.of("geodesy.unknown figure", form=form))
    framework, _, (straight,) = chain(form, 2, alpha)
    fans = [
        ("M0", "M1", "U0"),
        ("M1", "U0", "M0"),
        ("U0", "M0", "M1"),
        ("U0", "M1", "U1"),
        ("M1", "U1", "U0"),
        ("U0", "M0", "M1", "U1"),
        straight,
    ]
    return DoubleFigureAngles(*angle_cofactors(framework, [[fan] for fan in fans]))


@_cached
def braced_figure_sums(alpha: float) -> ConditionSums:
    """The sums of Figure 5's three conditions and of its straight angle f (section I, 3 c).

    Each condition closes a round of angles at the centre: a through all six triangles, b and c
    through one rhombus each.

    Args:
        alpha: The base angle of the triangles, in radians.

    >>> sums = braced_figure_sums(math.radians(45))
    >>> round(sums.aa, 9), round(sums.af, 9)
    (32.0, 16.0)
    """
    framework, _, (straight,) = chain("braced", 2, alpha)
    rounds = [
        (*straight, "L1", "L0", "M0"),
        ("M1", "L0", "M0", "U0", "L0"),
        ("M1", "U1", "M2", "L1", "U1"),
    ]
    rows = {
        letter: _derivatives(framework, [(1, fan)])
        for letter, fan in zip("abcf", [*rounds, straight], strict=True)
    }
    return ConditionSums(*(_product(rows[it[0]], rows[it[1]]) for it in ConditionSums._fields))


@_cached
def chain_cofactors(form: str, sides: float, alpha: float) -> ChainErrors:
    """The cofactors of direction, lateral error and length in a straight chain (Tables 6 to 8).

    The `form` is "centred" (Figure 6), "diagonal" (7), "double" (8), "braced" (9) or "single", one
    row of triangles. The chain has `sides` sides along it, and its slanting sides rise by `alpha`.

    Args:
        form: The kind of figure, by the names above.
        sides: The number of sides along the chain.
        alpha: The angle by which its slanting sides rise, in radians.

    >>> errors = chain_cofactors("double", 10, math.radians(45))
    >>> round(errors.direction.after, 6), round(errors.lateral.after, 6)
    (22.0, 750.0)
    """
    from geodoc.adjustment import Angle, Azimuth, Distance

    framework, line, turns = chain(form, sides, alpha)
    extent = math.dist(framework.points[line[0]], framework.points[line[-1]])
    # Equation (7): each angle swings the rest of the chain.
    arms = [extent * (1 - at / sides) for at in range(1, len(line) - 1)]
    direction = _derivatives(framework, [(1, turn) for turn in turns])
    lateral = _derivatives(framework, zip(arms, turns, strict=True))
    before = _product(direction, direction), _product(lateral, lateral), float(sides)
    after = _designed(framework).cofactors(
        [
            [(1.0, Azimuth(line[-2], line[-1])), (-1.0, Azimuth(line[0], line[1]))],
            [(extent, Angle(line[0], line[1], line[-1]))],
            Distance(line[0], line[-1]),
        ]
    )
    along, across, length = map(Cofactors, before, after.diagonal().tolist())
    return ChainErrors(along, across, length, extent)


@_cached
def chain_shortcut(form: str, sides: float, alpha: float) -> ChainShortcut:
    """The cofactor of a chain's direction without an adjustment (section II, 2).

    `form`, `sides` and `alpha` (radians) are those of `chain_cofactors`, and the results are l²/P.
    Far from the ends all figures have the same correlates, so each takes the same term
    B²/(A + 2K) from [ff]: B is its [af], A its [aa], and K its [ab] with a neighbour. The shortcut
    takes that term n − 1 times.

    It grows with n as the exact cofactor does, but is off by what happens at the ends. Schelling
    uses it for the double chain, where up to 60° it is 2 too large. For a chain of squares it is 6
    to 9 too small, which makes it useless for a short one: two figures give 0.

    >>> [round(value, 6) for value in chain_shortcut("double", 10, math.radians(45))]
    [24.0, 6.0]
    """
    framework, _, turns = chain(form, sides, alpha)
    whole = _derivatives(framework, [(1, turn) for turn in turns])

    # The middle of six sides is as good as that of an endless chain: only neighbours share sides.
    framework, _, turns = chain(form, 6, alpha)
    direction = _derivatives(framework, [(1, turn) for turn in turns])
    middle = [_derivatives(framework, [(1, fan)]) for fan in closed_rounds(form, 3)]
    with_neighbours = [
        _derivatives(framework, [(1, fan) for fan in fans])
        for fans in zip(*(closed_rounds(form, at) for at in (2, 3, 4)), strict=True)
    ]
    right = np.array([_product(row, direction) for row in middle])
    normal = [[_product(row, other) for other in with_neighbours] for row in middle]
    term = float(right @ np.linalg.solve(normal, right)) if middle else 0.0
    return ChainShortcut(_product(whole, whole) - (sides - 1) * term, term)


def angle_cofactors(framework: Framework, angles: Sequence[Sequence[Fan]]) -> list[Cofactors]:
    """The cofactors of several angles of any framework, each given as a sum of fans."""
    from geodoc.adjustment import Angle

    rows = [_derivatives(framework, [(1, fan) for fan in fans]) for fans in angles]
    functions = [
        [Angle(station, *pair) for station, *targets in fans for pair in pairwise(targets)]
        for fans in angles
    ]
    after = _designed(framework).cofactors(functions).diagonal().tolist()
    return [Cofactors(_product(row, row), it) for row, it in zip(rows, after, strict=True)]


def _designed(framework: Framework) -> "Adjustment":
    from geodoc.adjustment import Distance, Network, Point, design

    points = [Point(name, x, y, role="datum") for name, (x, y) in framework.points.items()]
    return design(Network(points, [Distance(*side) for side in framework.sides]))


def _derivatives(framework: Framework, terms: Iterable[tuple[float, Fan]]) -> _Derivatives:
    """The derivatives of a weighted sum of angles by the sides of their triangles: equation (2)."""
    points, measured = framework.points, set(map(frozenset, framework.sides))
    derivatives: _Derivatives = defaultdict(float)
    for factor, (station, *targets) in terms:
        for start, end in pairwise(targets):
            sides = [frozenset(it) for it in ((station, start), (station, end), (start, end))]
            if not measured.issuperset(sides):
                raise ValueError(Phrase.of("geodesy.unmeasured side", points=(station, start, end)))
            first, second = (
                complex(*points[it]) - complex(*points[station]) for it in (start, end)
            )
            turn = first.conjugate() * second  # its imaginary part is the signed double area
            if abs(turn.imag) <= 1e-12 * abs(turn):
                raise ValueError(Phrase.of("geodesy.collinear", points=(station, start, end)))
            by_sides = cosine_rule_derivatives(
                abs(first), abs(second), abs(second - first), turn.imag
            )
            for side, derivative in zip(sides, by_sides, strict=True):
                derivatives[side] += factor * derivative
    return derivatives


def _product(one: _Derivatives, other: _Derivatives) -> float:
    return math.fsum(value * other.get(side, 0.0) for side, value in one.items())
