"""The figures and chains of measured sides that Schelling compares.

Each is scaled so that its longest side is 1, the range l of the instrument. The shapes are inferred
from the text and tables of G. Schelling, Die Richtungsübertragung in Streckenketten, ÖZfV 42
(1954), 129–143. Angles are in radians.
"""

import math
from collections.abc import Iterable, Mapping
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from geodoc.wording import Phrase

__all__ = ["chain_outline"]

MAX_FIGURES = 10_000
CHAIN_FORMS = ("centred", "diagonal", "single", "double", "braced")
# Flatter triangles leave too few digits in the cofactors.
_FLATTEST = math.radians(0.1)

#: A station and its targets in turn. It stands for the sum of the angles from each target to the
#: next, counted from x towards y. Each of them lies in a triangle of measured sides.
Fan: TypeAlias = tuple[str, ...]
_Points: TypeAlias = Mapping[str, tuple[float, float]]


class Framework(NamedTuple):
    """Points with their coordinates, and the sides that are measured between them."""

    points: _Points
    sides: tuple[tuple[str, str], ...]


class Chain(NamedTuple):
    """A straight chain, the `line` of points along it, and the angle β at each inner one."""

    framework: Framework
    line: tuple[str, ...]
    turns: tuple[Fan, ...]


class Outline(NamedTuple):
    """Coordinates, and the sides as pairs of point numbers counted from 1."""

    points: list[tuple[float, float]]
    pairs: list[tuple[int, int]]


def central_system(corners: float) -> Framework:
    """A regular polygon P0, P1, ... with its centre C and all radii (Figure 2).

    >>> len(central_system(6).sides)
    12
    """
    count = _whole(corners, "geodesy.corners", 3)
    step = math.tau / count
    ring = {f"P{at}": (math.cos(at * step), math.sin(at * step)) for at in range(count)}
    sides = [*(("C", name) for name in ring), *pairwise([*ring, "P0"])]
    return _scaled({"C": (0.0, 0.0), **ring}, sides)


def rhombus(alpha: float) -> Framework:
    """The rhombus ABCD with both diagonals; `alpha` lies between a side and AC (Figure 3)."""
    height = _slope(alpha)
    points = {"A": (-1.0, 0.0), "B": (0.0, height), "C": (1.0, 0.0), "D": (0.0, -height)}
    return _scaled(points, [*pairwise("ABCDA"), ("A", "C"), ("B", "D")])


def chain(form: str, sides: float, alpha: float) -> Chain:
    """A chain with `sides` sides along the x axis, M0 to Mn; its slanting sides rise by `alpha`.

    | form | figure | shape |
    | --- | --- | --- |
    | centred | 6 | rectangles (at 45° squares), each with a centre and four radii |
    | diagonal | 7 | rectangles, each with both diagonals |
    | single | | one row of isosceles triangles |
    | double | 8; 4 for two sides | two such rows, mirrored in the line |
    | braced | 9; 5 for two sides | the same, with a cross side between facing apexes |

    >>> chain("diagonal", 2, math.pi / 4).turns
    (('M1', 'M0', 'U1', 'M2'),)
    """
    if form not in CHAIN_FORMS:
        raise ValueError(Phrase.of("geodesy.unknown chain", form=form, forms=tuple(CHAIN_FORMS)))
    count, slope = _whole(sides, "geodesy.chain sides", 2), _slope(alpha)
    line = {f"M{at}": (float(at), 0.0) for at in range(count + 1)}
    build = _rectangles if form in ("centred", "diagonal") else _triangles
    points, others, between = build(form, count, slope)
    turns = (
        (f"M{at}", f"M{at - 1}", *targets, f"M{at + 1}") for at, targets in enumerate(between, 1)
    )
    return Chain(_scaled(line | points, [*pairwise(line), *others]), tuple(line), tuple(turns))


def closed_rounds(form: str, at: int) -> list[Fan]:
    """The conditions of one inner figure of a `chain`, as fans that come back to their start."""
    before, here, after = (f"M{at + step}" for step in (-1, 0, 1))
    upper, lower = f"U{at}", f"L{at}"
    hexagon = (here, before, f"U{at - 1}", upper, after, lower, f"L{at - 1}", before)
    rounds: dict[str, list[Fan]] = {
        "centred": [(f"C{at}", here, after, f"U{at + 1}", upper, here)],
        "diagonal": [(here, after, f"U{at + 1}", upper, after)],
        "single": [],
        "double": [hexagon],
        "braced": [hexagon, (here, upper, after, lower, upper)],
    }
    return rounds[form]


def chain_outline(form: str, sides: float, alpha: float) -> Outline:
    """A `chain` for drawing. The points of its line come first, in order.

    Args:
        form: "centred", "diagonal", "double", "braced" or "single", as for `chain_cofactors`.
        sides: The number of sides along the chain.
        alpha: The angle by which its slanting sides rise, in radians.

    >>> chain_outline("single", 2, math.pi / 3).pairs[:3]
    [(1, 2), (2, 3), (4, 5)]
    """
    points, measured = chain(form, sides, alpha).framework
    numbers = {name: number for number, name in enumerate(points, 1)}
    return Outline(list(points.values()), [(numbers[one], numbers[two]) for one, two in measured])


# What a chain has beside its line: points, sides, and the targets within each angle β.
_Parts: TypeAlias = tuple[dict[str, tuple[float, float]], list[tuple[str, str]], list[Fan]]


def _rectangles(form: str, count: int, slope: float) -> _Parts:
    points = {f"U{at}": (float(at), slope) for at in range(count + 1)}
    sides = [*pairwise(points), *((f"M{at}", f"U{at}") for at in range(count + 1))]
    if form == "diagonal":
        sides += [(f"{a}{at}", f"{b}{at + 1}") for at in range(count) for a, b in ("MU", "UM")]
        return points, sides, [(f"U{at}",) for at in range(1, count)]
    for at in range(count):
        points[f"C{at}"] = (at + 0.5, slope / 2)
        sides += [(f"C{at}", f"{edge}{at + step}") for edge in "MU" for step in (0, 1)]
    return points, sides, [(f"C{at - 1}", f"U{at}", f"C{at}") for at in range(1, count)]


def _triangles(form: str, count: int, slope: float) -> _Parts:
    points: dict[str, tuple[float, float]] = {}
    sides: list[tuple[str, str]] = []
    for edge, sign in [("U", 1)] if form == "single" else [("U", 1), ("L", -1)]:
        apexes = {f"{edge}{at}": (at + 0.5, sign * slope / 2) for at in range(count)}
        points |= apexes
        sides += pairwise(apexes)
        sides += [(f"M{at + step}", apex) for at, apex in enumerate(apexes) for step in (0, 1)]
    if form == "braced":
        sides += [(f"U{at}", f"L{at}") for at in range(count)]
    return points, sides, [(f"U{at - 1}", f"U{at}") for at in range(1, count)]


def _scaled(points: _Points, sides: Iterable[tuple[str, str]]) -> Framework:
    sides = tuple(sides)
    longest = max(math.dist(points[start], points[end]) for start, end in sides)
    return Framework({name: (x / longest, y / longest) for name, (x, y) in points.items()}, sides)


def _whole(number: float, refusal: str, least: int) -> int:
    if not least <= number <= MAX_FIGURES or number != int(number):
        raise ValueError(Phrase.of(refusal, least=least, limit=MAX_FIGURES, number=number))
    return int(number)


def _slope(alpha: float) -> float:
    if not _FLATTEST <= alpha <= math.pi / 2 - _FLATTEST:
        raise ValueError(Phrase.of("geodesy.opening angle", angle=math.degrees(alpha)))
    return math.tan(alpha)
