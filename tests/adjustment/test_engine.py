import math
import random
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from benchmarks.adjustment import grid
from geodoc.adjustment import (
    Angle,
    Azimuth,
    Coordinate,
    Correlation,
    Distance,
    HeightDifference,
    Network,
    Point,
    adjust,
    design,
)
from tests.adjustment.survey import (
    EVERY_KIND,
    PLACES,
    SECOND,
    directions,
    distances,
    reference,
    survey,
)

PLANE = {name: place[:2] for name, place in PLACES.items()}
TRIANGULATION = [item for name in PLANE for item in directions(name, sorted(set(PLANE) - {name}))]


def assert_as_reference(network, defect=0):
    result, expected = adjust(network), reference(network, defect=defect)
    assert (result.defect, result.degrees_of_freedom) == (defect, expected.freedom)
    assert result.m0_aposteriori / network.m0_apriori == approx(expected.ratio, rel=1e-6)
    for name, point in result.points.items():
        assert [point.x, point.y, point.z] == approx(expected.places[name], abs=1e-6)
        if (name, 2) in expected.unknowns:
            assert point.deviation_z**2 == approx(expected.block(name, [2]).item(), rel=1e-5)
        if (name, 0) in expected.unknowns:
            block, ellipse = expected.block(name, [0, 1]), point.ellipse
            major = np.array([math.cos(ellipse.angle), math.sin(ellipse.angle)])
            minor = np.array([-major[1], major[0]])
            rebuilt = ellipse.semimajor_axis**2 * np.outer(major, major)
            rebuilt += ellipse.semiminor_axis**2 * np.outer(minor, minor)
            assert ellipse.semimajor_axis >= ellipse.semiminor_axis
            assert rebuilt == approx(block, rel=1e-5, abs=1e-10)
            variances = [point.deviation_x**2, point.deviation_y**2]
            assert variances == approx(block.diagonal(), rel=1e-5, abs=1e-10)
    for row, residual in enumerate(result.residuals):
        noise = 1e-4 * residual.observation.deviation
        assert residual.value == approx(expected.residuals[row], abs=noise)
        assert residual.deviation == approx(expected.adjusted_deviations[row], abs=noise)
        assert residual.redundancy == approx(expected.redundancies[row], abs=1e-5)
        if residual.redundancy > 1e-3:
            assert residual.standardized == approx(expected.standardized[row], abs=1e-3)


@pytest.mark.parametrize("clockwise", [True, False])
@pytest.mark.parametrize("axes", ["ne", "es", "sw", "wn", "en", "se", "ws", "nw"])
def test_every_kind_of_observation_in_every_frame(axes, clockwise):
    assert_as_reference(
        survey(PLACES, EVERY_KIND, fixed="A", noise=1, axes=axes, clockwise=clockwise, m0_apriori=7)
    )


def test_correlated_observations():
    band = [[1, 0.4, -0.2], [0.4, 1, 0.3], [-0.2, 0.3, 1]]
    groups = [Correlation(rows, band) for rows in ([0, 1, 2], [12, 4, 18], [23, 24, 25])]
    assert_as_reference(survey(PLACES, EVERY_KIND, fixed="A", noise=2, correlations=groups))


@pytest.mark.parametrize("clockwise", [True, False])
@pytest.mark.parametrize(
    ("extra", "fixed", "datum", "defect"),
    [
        ([], "", "ABCDE", 4),
        ([], "", "BD", 4),
        (distances("AB CE"), "", "ACE", 3),
        ([Azimuth("A", "C")], "", "ABCDE", 3),
        ([Azimuth("A", "C"), Distance("A", "B")], "", "E", 2),
        (distances("AB CE"), "A", "C", 1),
        ([], "A", "CD", 2),
        ([Coordinate("A", "x"), Coordinate("A", "y"), Distance("A", "B")], "", "BC", 1),
        ([], "AB", "CD", 0),
    ],
)
def test_datums(extra, fixed, datum, defect, clockwise):
    planned = TRIANGULATION + extra
    network = survey(PLANE, planned, fixed=fixed, datum=datum, noise=3, clockwise=clockwise)
    assert_as_reference(network, defect)


def test_each_free_piece_has_its_own_datum():
    places = PLACES | {name.lower(): (x + 5000, y, z) for name, (x, y, z) in PLACES.items()}
    sides = "AB BC CD DA AE BE CE DE"
    planned = distances(f"{sides} {sides.lower()}")
    planned += [HeightDifference(item.station, item.target) for item in planned]
    assert_as_reference(survey(places, planned, datum="ABCcde", noise=4), defect=8)


def test_height_and_position_may_have_different_roles():
    network = survey(PLACES, EVERY_KIND[:-3], fixed="A")
    points = [replace(network.points[0], height_role="adjusted", z=None), *network.points[1:]]
    points[3] = replace(points[3], height_role="fixed")
    result = adjust(replace(network, points=points))
    assert result.points["A"].z == approx(100)
    assert result.points["A"].ellipse is None
    assert result.points["D"].deviation_z is None
    assert result.points["D"].ellipse is not None


@pytest.mark.parametrize("variant", ["long sights", "free", "correlated", "stiff"])
def test_sparse_factorisation(variant):
    network = grid(64, long_sights=15 * (variant == "long sights"))
    items = list(network.observations)
    if variant == "free":
        network = replace(network, points=[replace(p, role="datum") for p in network.points])
    if variant == "correlated":
        pairs = [Correlation([i, len(items) - 7 * i], [[1, 0.6], [0.6, 1]]) for i in range(1, 20)]
        network = replace(network, correlations=pairs)
    if variant == "stiff":
        # One nearly exact distance makes Cholesky's method give way to reflections.
        row = next(i for i in range(250, len(items)) if items[i].kind == "distance")
        items[row] = replace(items[row], deviation=5e-7)
        network = replace(network, observations=items)
    assert_as_reference(network, defect=3 * (variant == "free"))


def test_large_levelling_network():
    chance = random.Random(5)
    places = {str(i): (None, None, chance.uniform(0, 90)) for i in range(200)}
    lines = [(i, chance.randrange(max(i - 25, 0), i)) for i in range(1, 200) for _ in range(2)]
    planned = [HeightDifference(str(i), str(j)) for i, j in lines]
    assert_as_reference(survey(places, planned, fixed=["0", "150"], noise=5))


def test_coordinates_of_a_national_grid_lose_nothing():
    far = {name: (x + 5_400_000, y + 32_500_000) for name, (x, y) in PLANE.items()}
    near, away = (
        adjust(survey(places, TRIANGULATION, fixed="AB", noise=6)).points["D"]
        for places in (PLANE, far)
    )
    assert (away.x - 5_400_000, away.y - 32_500_000) == approx((near.x, near.y), abs=1e-6)


def test_a_network_of_fixed_points_still_has_residuals():
    network = survey(PLANE, distances("AB"), fixed="ABCDE")
    long = replace(network.observations[0], value=network.observations[0].value + 0.006)
    result = adjust(replace(network, observations=[long]))
    assert (result.unknowns, result.m0_aposteriori) == (0, approx(2))


def test_a_blunder_is_the_most_suspect_observation():
    network = grid(36)
    clean = adjust(network)
    assert clean.variance_test.passed
    assert not clean.most_suspect.significant
    items = list(network.observations)
    row = next(i for i in range(100, len(items)) if items[i].angular)
    items[row] = replace(items[row], value=items[row].value + 60 * SECOND)
    spoiled = adjust(replace(network, observations=items))
    assert not spoiled.variance_test.passed
    assert spoiled.most_suspect.significant
    assert (spoiled.most_suspect.index, spoiled.most_suspect.residual) == (
        row,
        spoiled.residuals[row],
    )


def test_faultless_observations_have_no_suspect():
    assert adjust(survey(PLANE, TRIANGULATION, fixed="AB")).most_suspect is None


def test_without_redundancy_only_m0_apriori_gives_deviations():
    network = survey(
        {"A": (0, 0), "P": (500, 0)}, [Azimuth("A", "P"), Distance("A", "P")], fixed="A"
    )
    result = adjust(network)
    assert (result.m0_aposteriori, result.variance_test, result.most_suspect) == (0, None, None)
    assert "No observation is redundant" in result.notes[0]
    point = adjust(replace(network, scale_by="apriori", m0_apriori=10)).points["P"]
    assert (point.deviation_x, point.deviation_y) == approx((0.003, 500 * 2 * SECOND))


def test_functions_of_the_unknowns():
    network = survey(PLANE, TRIANGULATION + distances("AB"), datum="ACE", noise=7, m0_apriori=5)
    result, expected = adjust(network), reference(network, defect=3)
    matrix = result.cofactors([Coordinate("D", "x"), Coordinate("D", "y")])
    assert result.m0**2 * matrix == approx(expected.block("D", [0, 1]), rel=1e-5)
    assert result.deviation(Distance("B", "A")) == approx(expected.adjusted_deviations[-1])
    corners = [Angle("A", "D", "B"), Angle("B", "A", "D"), Angle("D", "B", "A")]
    assert result.value(corners) == approx(math.pi)
    assert result.cofactor(corners) == approx(0, abs=1e-25)
    assert result.cofactor([(3, corners[0])]) == approx(9 * result.cofactor(corners[0]))


def double_chain(count):
    """Schelling's Figure 8 with equilateral triangles of side 1."""
    points = [Point(f"M{i}", i, 0, role="datum") for i in range(count + 1)]
    sides = [Distance(f"M{i}", f"M{i + 1}") for i in range(count)]
    for row, y in ("U", 0.75**0.5), ("L", -(0.75**0.5)):
        points += [Point(f"{row}{i}", i + 0.5, y, role="datum") for i in range(count)]
        sides += [Distance(f"{row}{i}", f"M{i + k}") for i in range(count) for k in (0, 1)]
        sides += [Distance(f"{row}{i}", f"{row}{i + 1}") for i in range(count - 1)]
    return Network(points, sides)


@pytest.mark.parametrize("n", [2, 5, 20, 150, 1000])
def test_schellings_chain_keeps_eight_digits(n):
    """Schelling 1954, Tables 6 and 7: direction transfer and lateral error after adjustment."""
    chain = double_chain(n)
    transfer, lateral = 2 * n / 3 + 2, (2 * n**3 + 9 * n**2 - 11 * n) / 9
    free = design(chain)
    first, last = Azimuth("M0", "M1"), Azimuth(f"M{n - 1}", f"M{n}")
    assert free.cofactor([last, (-1, first)]) == approx(transfer, rel=1e-8)
    assert free.cofactor([(n, Angle("M0", "M1", f"M{n}"))]) == approx(lateral, rel=1e-8)
    assert sum(item.redundancy for item in free.residuals) == approx(n - 1, rel=1e-8)
    # The same through the selected inverse, with the first side held.
    points = [replace(p, role="fixed" if p.name == "M0" else "adjusted") for p in chain.points]
    held = design(Network(points, [*chain.observations, replace(first, deviation=1e-6)]))
    assert held.points[f"M{n}"].deviation_y ** 2 == approx(lateral, rel=1e-8)


def test_adjusting_does_not_load_scipy():
    code = (
        "import sys; from geodoc.adjustment import *\n"
        "a, b = Point('A', z=0, role='fixed'), Point('B')\n"
        "result = adjust(Network([a, b], [HeightDifference('A', 'B', v) for v in (1, 2)]))\n"
        "result.points, result.residuals; sys.exit('scipy' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
