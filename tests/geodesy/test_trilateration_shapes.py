import math
from itertools import pairwise

import pytest

from geodoc.geodesy.trilateration_shapes import (
    CHAIN_FORMS,
    central_system,
    chain,
    chain_outline,
    rhombus,
)


def lengths(framework):
    return [math.dist(*(framework.points[name] for name in side)) for side in framework.sides]


@pytest.mark.parametrize("degrees", [5, 45, 60, 80])
def test_the_longest_side_is_the_unit(degrees):
    alpha = math.radians(degrees)
    frameworks = [rhombus(alpha), *(chain(form, 3, alpha).framework for form in CHAIN_FORMS)]
    assert [max(lengths(it)) for it in frameworks] == pytest.approx([1] * 6)


@pytest.mark.parametrize(
    ("corners", "radius", "side"), [(3, 3**-0.5, 1), (6, 1, 1), (10, 1, (5**0.5 - 1) / 2)]
)
def test_radii_and_sides_of_a_regular_system(corners, radius, side):
    assert lengths(central_system(corners)) == pytest.approx([radius] * corners + [side] * corners)


@pytest.mark.parametrize(
    ("form", "conditions", "parts"),
    [("centred", 7, 4), ("diagonal", 7, 2), ("single", 0, 3), ("double", 6, 3), ("braced", 13, 3)],
)
def test_conditions_of_a_chain_and_the_parts_of_its_angles(form, conditions, parts):
    (points, sides), line, turns = chain(form, 7, math.pi / 4)
    assert len(set(map(frozenset, sides))) - (2 * len(points) - 3) == conditions
    assert [turn[0] for turn in turns] == list(line[1:-1])
    assert {len(turn) - 2 for turn in turns} == {parts}


def test_an_outline_begins_with_the_line():
    points, pairs = chain_outline("double", 3.0, math.pi / 3)
    assert [x for x, _ in points[:4]] == pytest.approx([0, 1, 2, 3])
    assert pairs[:3] == list(pairwise(range(1, 5)))
    assert [math.dist(points[a - 1], points[b - 1]) for a, b in pairs] == pytest.approx([1] * 19)


@pytest.mark.parametrize("count", [1, 2.5, -3, 1e9, math.nan, math.inf])
def test_a_count_must_be_whole_and_in_range(count):
    with pytest.raises(ValueError, match="whole number of sides"):
        chain("double", count, 1)
    with pytest.raises(ValueError, match="whole number of corners"):
        central_system(count)


@pytest.mark.parametrize("alpha", [0, -0.5, math.pi / 2, 45, math.nan])
def test_a_flat_figure_is_refused(alpha):
    with pytest.raises(ValueError, match="opening angle"):
        rhombus(alpha)


def test_an_unknown_form_lists_the_known_ones():
    with pytest.raises(ValueError, match="centred, diagonal"):
        chain("square", 3, 1)
