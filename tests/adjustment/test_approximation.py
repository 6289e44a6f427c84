import math
from dataclasses import replace

import pytest
from pytest import approx

from benchmarks.adjustment import grid
from geodoc.adjustment import (
    Angle,
    Azimuth,
    Coordinate,
    Direction,
    HeightDifference,
    NetworkError,
    Point,
    adjust,
)
from tests.adjustment.survey import directions, distances, survey

PLACES = {
    "A": (0.0, 0.0),
    "B": (60.0, 820.0),
    "C": (-450.0, 500.0),
    "D": (1100.0, 950.0),
    "P": (410.0, 130.0),
    "Q": (520.0, 610.0),
    "R": (870.0, 420.0),
}
TRAVERSE = [Angle("P", "A", "Q"), Angle("Q", "P", "R"), Angle("R", "Q", "D")]
METHODS = {
    "polar": directions("A", "BP") + distances("AP"),
    "polar by azimuth": [Azimuth("P", "A"), *distances("AP")],
    "intersection": [Angle("A", "B", "P"), Angle("B", "P", "A")],
    "side intersection": [Angle("A", "B", "P"), Angle("P", "A", "B")],
    "resection": directions("P", "ABD"),
    "resection by angles": [Angle("P", "A", "B"), Angle("P", "D", "B")],
    "resection by two sets": directions("P", "AB") + directions("P", "BD", set=1),
    "arc section": distances("AP BP DP"),
    "free station": directions("P", "AB") + distances("AP BP"),
    "Hansen": directions("P", "ABQ") + directions("Q", "PAB"),
    "Marek": directions("P", "ACQ") + directions("Q", "PBD"),
    "traverse": [Angle("A", "B", "P"), *TRAVERSE, *distances("AP PQ QR RD")],
    "traverse without bearings": TRAVERSE + distances("AP PQ QR RD"),
    "traverse by compass": [Azimuth(*leg) for leg in ("AP", "PQ")] + distances("AP PQ"),
    "two choices that settle each other": distances("AP BP CQ DQ PQ"),
    "trilateration fitted as a whole": distances("PQ QR RP AP AQ AR BP BQ BR DP DQ DR"),
    "remote base line": [
        *directions("A", "PQ"),
        *directions("P", "AQ"),
        *distances("PQ"),
        Azimuth("P", "Q"),
    ],
    "observed coordinates": [Coordinate("P", "x"), Coordinate("P", "y")],
}


def bare_survey(planned, **options):
    used = {name for item in planned for name in item.points}
    places = {name: place for name, place in PLACES.items() if name in used}
    return survey(places, planned, **({"fixed": "ABCD", "bare": "PQR"} | options))


@pytest.mark.parametrize(("axes", "clockwise"), [("ne", True), ("en", True), ("ws", False)])
@pytest.mark.parametrize("method", METHODS)
def test_classical_methods(method, axes, clockwise):
    result = adjust(bare_survey(METHODS[method], axes=axes, clockwise=clockwise, noise=1))
    for name, point in result.points.items():
        assert (point.x, point.y) == approx(PLACES[name], abs=0.3)


def test_a_resection_in_line_with_two_targets():
    places = {"A": (0, 0), "B": (0, 800), "C": (500, 300), "P": (0, 350)}
    point = adjust(survey(places, directions("P", "ABC"), fixed="ABC", bare="P")).points["P"]
    assert (point.x, point.y) == approx(places["P"], abs=1e-6)


@pytest.mark.parametrize(
    "planned",
    [
        distances("AP AQ AR PQ PR QR"),
        directions("A", "PQR") + directions("P", "AQR") + directions("Q", "APR") + distances("QR"),
    ],
)
def test_a_free_network_without_any_coordinates_gets_its_shape(planned):
    result = adjust(bare_survey(planned, fixed="", datum="APQR", bare="APQR"))
    first, second = (result.points[name] for name in "AR")
    assert math.hypot(first.x - second.x, first.y - second.y) == approx(math.hypot(*PLACES["R"]))
    assert "arbitrary" in result.notes[0]


def test_datum_heights_that_are_not_given_do_not_shift_the_network():
    places = {"A": (None, None, 310.0), "B": (None, None, 322.0)}
    result = adjust(survey(places, [HeightDifference("A", "B")], datum="AB", bare="B"))
    assert result.points["A"].z == approx(310)


@pytest.mark.parametrize("planned", [distances("AP BP"), distances("AP BP AQ BQ PQ")])
def test_a_mirror_image_is_never_guessed(planned):
    with pytest.raises(NetworkError, match=r"two positions for points? P.*approximate"):
        adjust(bare_survey(planned))


def test_misleading_approximations_are_replaced():
    network = bare_survey(METHODS["resection"])
    points = [replace(p, x=-9e4, y=7e4) if p.name == "P" else p for p in network.points]
    point = adjust(replace(network, points=points)).points["P"]
    assert (point.x, point.y) == approx(PLACES["P"])


@pytest.mark.parametrize("only_directions", [False, True])
def test_errors_do_not_pile_up_across_a_large_network(only_directions):
    network = grid(400)
    if only_directions:
        items = [item for item in network.observations if isinstance(item, Direction)]
        network = replace(network, observations=items)
    bare = [point if point.role == "fixed" else Point(point.name) for point in network.points]
    found, given = adjust(replace(network, points=bare)), adjust(network)
    for name, point in given.points.items():
        assert (found.points[name].x, found.points[name].y) == approx((point.x, point.y), abs=1e-6)


def test_a_misprinted_direction_is_found_without_approximations():
    planned = [item for name in "ABCD" for item in directions(name, "ABCDP".replace(name, ""))]
    network = bare_survey(planned + directions("P", "ABCD"), noise=2)
    for row in (3, 7, 17):
        items = list(network.observations)
        items[row] = replace(items[row], value=items[row].value + math.radians(10))
        assert adjust(replace(network, observations=items)).most_suspect.index == row
