import itertools

import numpy as np
import pytest
from pytest import approx

from geodoc.adjustment import Angle, Network, Point, design
from geodoc.geodesy.resection import (
    check_control_identity,
    greatest_resection_shift,
    greatest_scatter,
    reciprocal_triangle,
    resection_point_error,
    scatter_from_readings,
    scatter_reading_error,
    three_point_resection,
)

ERROR = 3 * np.pi / 2_000_000
STATION = np.array([120.0, -40.0])
AROUND = np.array([[900, 200], [100, 1300], [-700, -400]], float)
ASIDE = np.array([[1500, -900], [700, 100], [1300, 1400]], float)
REVERSED = AROUND[::-1]
SIGNS = np.array(list(itertools.product([-1, 1], repeat=2)))


def angles_at(station, targets):
    dx, dy = np.moveaxis(targets - np.asarray(station)[..., None, :], -1, 0)
    return np.diff(np.arctan2(dy, dx)) % (2 * np.pi)


def worst_stations(targets):
    return three_point_resection(targets, angles_at(STATION, targets) + 3 * ERROR * SIGNS)


def test_stations_anywhere_are_found_again():
    draw = np.random.default_rng(1960)
    grid_origin = [5_300_000, 450_000]
    stations = draw.uniform(-3000, 3000, (500, 2)) + grid_origin
    targets = draw.uniform(-1000, 1000, (500, 3, 2)) + grid_origin
    assert three_point_resection(targets, angles_at(stations, targets)) == approx(
        stations, abs=1e-6, rel=0
    )


@pytest.mark.parametrize("station", [[50, 0], [-80, 0], [0, 30], [20, 20]])
def test_a_station_in_line_with_two_targets(station):
    targets = np.array([[100, 0], [0, 0], [0, 100]])
    assert three_point_resection(targets, angles_at(station, targets)) == approx(station, abs=1e-9)


def test_targets_in_one_line():
    targets = np.array([[-100, 0], [0, 0], [150, 0]])
    assert three_point_resection(targets, angles_at([30, 70], targets)) == approx([30, 70])


def test_the_danger_circle_is_refused_though_the_angles_are_rounded():
    targets, station = np.array([[500, 0], [0, 500], [-400, 300]]), [140, -480]
    angles = np.radians((np.degrees(angles_at(station, targets)) * 3600).round() / 3600)
    with pytest.raises(ValueError, match="danger circle"):
        three_point_resection(targets, angles)
    with pytest.raises(ValueError, match="danger circle"):
        resection_point_error(station, targets, ERROR)
    assert reciprocal_triangle(station, targets).area == approx(0, abs=1e-18)


@pytest.mark.parametrize("targets", [AROUND, ASIDE, REVERSED])
def test_the_point_error_equals_that_of_least_squares(targets):
    points = [Point(name, *at, role="fixed") for name, at in zip("ABC", targets, strict=True)]
    angles = [Angle("P", "A", "B", deviation=ERROR), Angle("P", "B", "C", deviation=ERROR)]
    point = design(Network([*points, Point("P", *STATION)], angles)).points["P"]
    expected = np.hypot(point.deviation_x, point.deviation_y)
    assert resection_point_error(STATION, targets, ERROR) == approx(expected)


@pytest.mark.parametrize("targets", [AROUND, ASIDE, REVERSED])
def test_the_greatest_shift_is_reached_by_the_worst_angles(targets):
    reached = np.abs(worst_stations(targets) - STATION).max(axis=0)
    assert greatest_resection_shift(STATION, targets, ERROR) == approx(reached, rel=1e-3)


def test_the_scatter_from_coordinates_and_from_readings_is_the_worst_difference():
    reached = worst_stations(AROUND).max(axis=0) - worst_stations(ASIDE).min(axis=0)
    assert greatest_scatter(STATION, AROUND, ASIDE, ERROR) == approx(reached, rel=1e-3)
    drawn = reciprocal_triangle(STATION, [AROUND, ASIDE], 63.662)
    from_readings = scatter_from_readings(
        resection_point_error(STATION, [AROUND, ASIDE], ERROR),
        drawn.side_a / drawn.side_b,
        drawn.side_a,
        [drawn.xi_sum, drawn.eta_sum],
    )
    assert from_readings == approx(reached, rel=1e-3)


def test_the_printed_example_and_two_rows_of_the_table():
    assert scatter_from_readings(1, 3, 5.9, [[5.7, 6.0], [5.3, 5.4]]) == approx([6, 5], abs=0.5)
    errors = np.array([1, 2, 3, 4])
    for ratio, side, total, printed in [
        (2, 6.7, 7.5, [0.1, 0.5, 1.1, 2.0]),
        (3, 9.5, 9.9, [0.1, 0.4, 0.8, 1.5]),
    ]:
        found = scatter_reading_error(errors, ratio, side / errors, total / errors, 0.1)
        assert found == approx(printed, abs=0.05)


def test_honest_errors_pass_the_identity_test_and_a_wrong_point_fails_it():
    noise = np.random.default_rng(6).normal(0, ERROR, (2, 2000, 2))
    first, second = angles_at(STATION, AROUND) + noise[0], angles_at(STATION, ASIDE) + noise[1]
    assert not check_control_identity(AROUND, first, ASIDE, second, ERROR).is_exceeded.any()
    mistaken = ASIDE + np.array([[0, 0], [0, 0.4], [0, 0]])
    assert check_control_identity(AROUND, first, mistaken, second, ERROR).is_exceeded.all()


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (three_point_resection, (AROUND[:2], [1, 1]), "three targets"),
        (three_point_resection, (AROUND[[0, 1, 0]], [1, 1]), "different points"),
        (three_point_resection, (AROUND, [1, 1, 1]), "two angles"),
        (three_point_resection, (AROUND, [0, 0]), "no station"),
        (three_point_resection, (AROUND, angles_at(STATION, AROUND) + np.pi), "no station"),
        (reciprocal_triangle, (AROUND[1], AROUND), "one of the targets"),
        (scatter_from_readings, (1, 3, 0, [5, 6]), "side a must be greater"),
        (scatter_from_readings, (1, 3, 5, [5, 6, 7]), "two combinations"),
    ],
)
def test_senseless_input_is_refused(function, arguments, message):
    with pytest.raises(ValueError, match=message):
        function(*arguments)
