import cmath
import math
from dataclasses import replace

import pytest

from benchmarks.adjustment import grid
from geodoc.adjustment import (
    Angle,
    Coordinate,
    Correlation,
    Direction,
    Distance,
    HeightDifference,
    Network,
    NetworkError,
    Point,
    adjust,
    design,
    factor,
)
from tests.adjustment.survey import PLACES, directions, distances, survey

PLANE = {name: place[:2] for name, place in PLACES.items()}
BRACED = distances("AB BC CD DA AC BD")
SOUND = survey(PLANE, BRACED + distances("AE BE CE"), fixed="AB")


def refusal(network, words, solve=adjust):
    """The points at fault, all of which the message must name."""
    with pytest.raises(NetworkError, match=words) as caught:
        solve(network)
    assert isinstance(caught.value, ValueError)
    assert all(name in str(caught.value) for name in caught.value.points[:12])
    return "".join(sorted(caught.value.points))


def with_point(point):
    return replace(SOUND, points=[point if p.name == point.name else p for p in SOUND.points])


def with_observation(item):
    return replace(SOUND, observations=[*SOUND.observations, item])


@pytest.mark.parametrize("roles", [{"fixed": "AB"}, {"datum": "ABCDE"}])
@pytest.mark.parametrize("bare", ["", "E"])
@pytest.mark.parametrize("hold", [distances("CE"), directions("E", "AB"), [Angle("A", "B", "E")]])
def test_an_undetermined_point(roles, bare, hold):
    assert refusal(survey(PLANE, BRACED + hold, bare=bare, **roles), "do not determine") == "E"


def test_a_hinge():
    assert refusal(survey(PLANE, distances("AC BC CD CE DE"), fixed="AB"), "determine") == "DE"


def test_lines_of_position_that_touch():
    places = {"A": (0, 0), "B": (100, 0), "P": (40, 0)}
    assert refusal(survey(places, distances("AP BP"), fixed="AB"), "do not cross", design) == "P"


def test_an_undetermined_point_in_a_large_network():
    network = grid(144)
    points, items = [*network.points, Point("X", 1, 2)], [*network.observations]
    assert refusal(Network(points, [*items, Distance("70", "X", 900, 0.01)]), "determine") == "X"


def test_an_unobserved_point_is_noted():
    result = adjust(replace(SOUND, points=[*SOUND.points, Point("Z", 1, 2)]))
    assert result.notes == ("No observation determines point Z: left out.",)
    assert result.points["Z"].x is None
    with pytest.raises(NetworkError, match="coordinates of point Z"):
        result.cofactor(Distance("A", "Z"))


@pytest.mark.parametrize(
    ("roles", "words", "points"),
    [
        ({}, "defect of 3.*shift and turn", "ABCD"),
        ({"bare": "ABCD"}, "defect of 3", "ABCD"),
        ({"fixed": "A"}, "defect of 1.*can turn", "BCD"),
        ({"datum": "A"}, "defect of 3", "ABCD"),
    ],
)
def test_a_datum_defect(roles, words, points):
    assert refusal(survey(PLANE, BRACED, **roles), words) == points


def test_a_levelling_line_that_hangs_free():
    planned = [HeightDifference(*pair) for pair in ("AB", "CD", "DE")]
    assert refusal(survey(PLACES, planned, fixed="A"), "no height is fixed") == "CDE"


@pytest.mark.parametrize("noise", [None, 1, 2, 3, 4])
@pytest.mark.parametrize("bare", ["", "P"])
@pytest.mark.parametrize("clockwise", [True, False])
def test_the_danger_circle(noise, bare, clockwise):
    circle = {
        name: cmath.rect(700, at) for name, at in zip("ABCP", (0.2, 1.3, 2.1, 4), strict=True)
    }
    places = {name: (place.real, place.imag) for name, place in circle.items()}
    options = {"fixed": "ABC", "bare": bare, "noise": noise, "clockwise": clockwise}
    network = survey(places, directions("P", "ABC"), **options)
    assert refusal(network, "danger circle") == "ABCP"
    inside = places | {"P": (0.99 * places["P"][0], 0.99 * places["P"][1])}
    found = adjust(survey(inside, directions("P", "ABC"), **options)).points["P"]
    assert math.dist((found.x, found.y), inside["P"]) < 20


def test_the_danger_circle_in_a_design():
    square = {"A": (0, 0), "B": (0, 1), "C": (1, 1), "P": (1, 0)}
    network = replace(survey(square, [], fixed="ABC"), observations=directions("P", "ABC"))
    assert refusal(network, "danger circle", design) == "ABCP"


def test_divergence():
    points = [Point("A", 0, 0, role="fixed"), Point("B", 100, 0, role="fixed"), Point("P", 50, 20)]
    too_short = [Distance("A", "P", 30, 0.01), Distance("B", "P", 30, 0.01)]
    assert refusal(Network(points, too_short), "diverges") == "P"


def test_gross_residuals_are_noted():
    result = adjust(with_observation(Distance("A", "E", 700, 0.003)))
    assert "gross" in result.notes[0]
    assert result.most_suspect.index == len(SOUND.observations)


@pytest.mark.parametrize(
    ("network", "words", "points"),
    [
        (with_point(Point("B", *PLANE["A"], role="fixed")), "coincide", "AB"),
        (with_point(Point("B", role="fixed")), "missing for the fixed", "B"),
        (with_point(Point("E", x=1)), "Only one of x and y", "E"),
        (with_point(Point("E", math.inf, 0)), "out of range", "E"),
        (with_point(Point("E", role="free")), "role", "E"),
        (replace(SOUND, points=[*SOUND.points, Point("C")]), "more than once", "C"),
        (with_observation(Distance("A", "F", 1)), "undeclared", "F"),
        (with_observation(Distance("A", "E", 559, 0)), "standard deviation 0", "AE"),
        (with_observation(Distance("A", "E", 559, math.nan)), "standard deviation", "AE"),
        (with_observation(Distance("A", "E")), "no value", "AE"),
        (with_observation(Distance("A", "E", -5)), "impossible value", "AE"),
        (with_observation(Direction("A", "E", math.nan)), "impossible value", "AE"),
        (with_observation(Angle("A", "E", "E", 0)), "twice", "AEE"),
        (with_observation(Coordinate("A", "h", 0)), "axes are x, y and z", "A"),
        (replace(SOUND, observations=[]), "no observations", ""),
    ],
)
def test_faulty_content(network, words, points):
    assert refusal(network, words) == points


def test_coincident_approximations():
    assert refusal(with_point(Point("E", *PLANE["C"])), "coincide") == "CE"


@pytest.mark.parametrize(
    ("correlations", "words"),
    [
        ([Correlation([0, 1], [[1, 1.2], [1.2, 1]])], "not positive definite"),
        ([Correlation([0, 1], [[1, 0.2], [0.3, 1]])], "symmetric"),
        ([Correlation([0, 1], [[1, 0.2]])], "square"),
        ([Correlation([0, 99], [[1, 0], [0, 1]])], "counted from 0"),
        ([Correlation([0], [[1]])] * 2, "twice"),
    ],
)
def test_faulty_correlations(correlations, words):
    refusal(replace(SOUND, correlations=correlations), words)


@pytest.mark.parametrize(
    "options", [{"axes": "ns"}, {"m0_apriori": 0}, {"confidence": 95}, {"scale_by": "both"}]
)
def test_faulty_options(options):
    with pytest.raises(NetworkError):
        replace(SOUND, **options)


def test_a_design_needs_all_coordinates():
    assert refusal(with_point(Point("E")), "design needs", design) == "E"


def test_limits(monkeypatch):
    with pytest.raises(NetworkError, match="50,001 points"):
        Network([Point("A")] * 50_001, [])
    monkeypatch.setattr(factor, "_MAX_FACTOR_ELEMENTS", 10_000)
    refusal(grid(144), "too densely connected")
