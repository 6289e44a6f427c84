import math

import numpy as np
import pytest
from pytest import approx

from geodoc.adjustment import Angle, Azimuth, Distance, Network, Point, design
from geodoc.geodesy.traverse import (
    allowable_time_factor,
    best_change_point,
    break_even_sides,
    combined_lateral_error,
    gyro_lateral_error,
    propagated_lateral_error,
    theodolite_lateral_error,
)

SECOND = math.radians(1 / 3600)
GYRO, ANGLE = 10 * SECOND, 3 * SECOND


def by_least_squares(lengths, theodolite_sides, time_factor):
    """The lateral error of the end point of the same traverse, as a network."""
    names = [str(number) for number in range(-1, len(lengths) + 1)]
    points = [
        Point(name, x, 0, role="fixed" if x <= 0 else "adjusted")
        for name, x in zip(names, [-500, 0, *np.cumsum(lengths)], strict=True)
    ]
    observations = []
    for side in range(len(lengths)):
        back, station, ahead = names[side : side + 3]
        observations += [
            Distance(station, ahead, deviation=0.01),
            Angle(station, back, ahead, deviation=ANGLE / math.sqrt(time_factor))
            if side < theodolite_sides
            else Azimuth(station, ahead, deviation=GYRO),
        ]
    return design(Network(points, observations)).points[names[-1]].deviation_y


@pytest.mark.parametrize("sides", [1, 2, 7, 20])
def test_the_closed_forms_equal_least_squares(sides):
    lengths, half = [80.0] * sides, sides // 2
    assert gyro_lateral_error(sides, 80, GYRO) == approx(by_least_squares(lengths, 0, 5))
    assert theodolite_lateral_error(sides, 80, ANGLE, 5) == approx(
        by_least_squares(lengths, sides, 5)
    )
    assert combined_lateral_error(sides, half, 80, GYRO, ANGLE, 5) == approx(
        by_least_squares(lengths, half, 5)
    )


@pytest.mark.parametrize("theodolite_sides", [0, 2, 5])
def test_unequal_sides_equal_least_squares(theodolite_sides):
    lengths = [40, 210, 95, 130, 60]
    assert propagated_lateral_error(5, theodolite_sides, lengths, GYRO, ANGLE, 3) == approx(
        by_least_squares(lengths, theodolite_sides, 3)
    )


def test_repeated_bearings_against_a_simulation():
    bearings = np.random.default_rng(1976).normal(0, GYRO, (20_000, 9, 4)).mean(axis=2)
    simulated = (100 * np.sin(bearings)).sum(axis=1).std()
    assert gyro_lateral_error(9, 100, GYRO, repetitions=4) == approx(simulated, rel=0.02)


def test_the_printed_examples():
    ends = theodolite_lateral_error([12, 14], 100_000, ANGLE, 5, strict=False)
    assert ends == approx([15.6, 19.7], abs=0.05)
    assert gyro_lateral_error([12, 14], 100_000, GYRO) == approx([16.8, 18.1], abs=0.05)
    limits = break_even_sides([10, 1, 15], [3, 1, 2], [5, 1, 7])
    assert limits == approx([12.16, 1, 33.62], abs=0.005)
    combined = combined_lateral_error(20, 7, 100_000, GYRO, ANGLE, 5, strict=False)
    assert combined == approx(18.82, abs=0.01)


@pytest.mark.parametrize("strict", [True, False])
def test_both_traverses_are_equally_good_at_the_break_even_number(strict):
    gyro, factor = np.array([[4], [10], [25]]) * SECOND, [1, 2.5, 7]
    sides = break_even_sides(gyro, ANGLE, factor, strict=strict)
    assert sides.shape == (3, 3)
    assert theodolite_lateral_error(sides, 100, ANGLE, factor, strict=strict) == approx(
        gyro_lateral_error(sides, 100, gyro)
    )


def test_the_allowable_time_factor_keeps_the_break_even_number():
    better = np.array([3, 6, 9])
    factors = allowable_time_factor(10, better, 5)
    assert break_even_sides(better, 3, factors) == approx([12.16] * 3, abs=0.005)


@pytest.mark.parametrize("gyro", [1, 4, 10, 10.6, 17])
def test_the_best_change_point_against_trying_all(gyro):
    whole = [propagated_lateral_error(20, x, 100, gyro, 3, 5) for x in range(21)]
    assert best_change_point(gyro, 3, 5) == np.argmin(whole)
    places = np.linspace(0, 20, 2001)
    smooth = combined_lateral_error(20, places, 100, gyro, 3, 5, strict=False)
    assert best_change_point(gyro, 3, 5, strict=False) == approx(places[smooth.argmin()], abs=0.01)


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (gyro_lateral_error, (-1, 100, GYRO), "number of sides must not be negative"),
        (gyro_lateral_error, (5, math.nan, GYRO), "side length must be a finite"),
        (theodolite_lateral_error, (5, 100, ANGLE, 0), "time factor must be greater"),
        (break_even_sides, (GYRO, [ANGLE, 0]), "angle error must be greater"),
        (combined_lateral_error, (5, 6, 100, GYRO, ANGLE), "more theodolite sides"),
        (propagated_lateral_error, (5.5, 2, 100, GYRO, ANGLE), "must be whole"),
        (propagated_lateral_error, (1e12, 2, 100, GYRO, ANGLE), "≤ 100000"),
        (propagated_lateral_error, (3, 2, [100, 100], GYRO, ANGLE), "a list of 3"),
    ],
)
def test_senseless_input_is_refused(function, arguments, message):
    with pytest.raises(ValueError, match=message):
        function(*arguments)
