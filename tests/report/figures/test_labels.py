import cmath
import math
import random
from itertools import combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from geodoc.report.figures.lettering import lettering
from geodoc.report.figures.markup import read_label
from tests.report.figures.sheet import crossed_words, overlapping_words


def described(label):
    marks = {-1: "_{}", 0: "{}", 1: "^{}"}
    return "|".join(
        marks[run.level].format(f"*{run.text}" if run.is_italic else run.text)
        for run in read_label(label)
    )


@pytest.mark.parametrize(
    ("label", "runs"),
    [
        ("P_12", "*P|_12"),
        ("ab", "*ab"),
        (r"\varphi'_a", "*φ|′|_*a"),
        (r"\Delta\xi_{32}", "Δ|*ξ|_32"),
        (r"m_\mathrm{max}^2", "*m|_max|^2"),
        ("n - 1", "*n| − 1"),
        ("-x", "−|*x"),
        (r"\frac{a+b}{2}", "(|*a| + |*b|)/2"),
        (r"0{,}5^\circ", "0,5°"),
        ("gyro", "gyro"),
        ("a gyro traverse", "a gyro traverse"),
        ("Sides $n$ of α_1", "Sides |*n| of |*α|_1"),
        ("5 $ each", "5 $ each"),
    ],
)
def test_symbols_and_words(label, runs):
    assert described(label) == runs


@settings(max_examples=150)
@given(st.lists(st.sampled_from([*"{}_^$\\ ,'aα1\0", r"\frac", r"\sqrt", "word"]), max_size=40))
def test_any_label_can_be_set_within_its_width(pieces):
    assert lettering("".join(pieces), width=60).width < 66


@pytest.mark.parametrize("seed", range(6))
def test_names_avoid_lines_and_each_other(draw, seed):
    chance = random.Random(seed)
    points = {
        f"P{row}{column}": [column + chance.uniform(0, 0.6), row + chance.uniform(0, 0.6)]
        for row in range(3)
        for column in range(5)
    }
    lines = [
        f"{a} {b}" for a, b in combinations(points, 2) if math.dist(points[a], points[b]) < 1.6
    ]
    sheet = draw(f"points: {points}\nlines: {lines}")
    assert sorted(sheet.texts) == sorted(points)
    assert not overlapping_words(sheet)
    assert not crossed_words(sheet, sheet.lines("solid"))


def test_a_name_finds_the_only_gap_between_rays(draw):
    ends = {f"e{k}": {"from": "o", "distance": 1, "bearing": f"{k}°"} for k in range(0, 290, 20)}
    lines = [f"o {name}" for name in ends]
    sheet = draw(f"points: { {'o': [0, 0], **ends} }\nlines: {lines}")
    assert -80 < math.degrees(cmath.phase(sheet.text("o").at - sheet.rings()[0])) < 0


def test_names_of_coinciding_points_stand_apart(draw):
    points = {f"Q{k}": [0, 0] for k in range(8)} | {"west": [-1, 0], "east": [1, 0]}
    sheet = draw(f"points: {points}")
    assert len(sheet.texts) == 10
    assert not overlapping_words(sheet)


@pytest.mark.parametrize(("side", "towards"), [("n", 1j), ("e", 1), ("s", -1j), ("w", -1)])
def test_a_side_can_be_asked_for(draw, side, towards):
    sheet = draw(f"points: {{P: {{x: 0, y: 0, side: {side}}}, a: [-1, -1], b: [1, 1]}}")
    assert ((sheet.text("P").at + 1j - sheet.rings()[0]) / towards).real > 1.5
