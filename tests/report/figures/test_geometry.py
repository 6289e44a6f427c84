import cmath
import math

import numpy as np
import pytest
from pytest import approx

from tests.report.figures.sheet import axis_angle

PAGE = {"n": 1j, "e": 1, "s": -1j, "w": -1}
RIGHT_TRIANGLE = 'scale: "1:1000"\npoints: {o: [0, 0], a: [40, 0], b: [0, 30]}\n'


@pytest.mark.parametrize("axes", ["en", "ne", "es", "sw", "wn", "se", "ws", "nw"])
def test_points_bearings_and_ellipses_follow_the_axes(draw, axes):
    sheet = draw(f"""
        axes: {axes}
        scale: "1:1000"
        magnification: 100
        points: {{o: [0, 0], a: [40, 10], b: {{from: o, distance: 20, bearing: 30°}}}}
        ellipses: [{{at: o, a: 0.03, b: 0.09, angle: 30°}}]
    """)
    x, y = (PAGE[letter] for letter in axes)
    o, a, b = sheet.rings()
    assert a - o == approx(40 * x + 10 * y, abs=0.01)
    assert b - o == approx(10 * math.sqrt(3) * x + 10 * y, abs=0.01)
    [ellipse] = sheet.ellipses()
    assert (abs(ellipse.major), ellipse.ratio) == approx((9, 1 / 3), abs=0.01)
    assert axis_angle(ellipse.major / (b - o)) == approx(90, abs=0.1)
    assert "Ellipses enlarged 100 times" in sheet.texts
    assert "Scale 1 : 1000, when printed at full size" in sheet.texts


def test_a_centimetre_grid_is_true_to_size(draw):
    sheet = draw("""
        scale: "1:1"
        unit: cm
        grid: {step: 0.01, parts: 2, x: [0, 0.1], y: [0, 0.1], circles: true, x_label: ξ}
    """)
    upright = [
        it[0].real for it in sheet.lines("rule") if len(it) == 2 and it[0].real == it[1].real
    ]
    assert np.diff(upright) == approx([10] * 10, abs=0.01)
    corner = sheet.lines("rule")[0][0]
    radii = {round(abs(at - corner), 1) for it in sheet.lines("rule") if len(it) > 2 for at in it}
    assert radii == set(range(10, 101, 10))
    assert {"0", "10", "ξ (cm)"} <= set(sheet.texts)


def test_the_scale_bar_and_the_stated_magnification_are_true(draw):
    sheet = draw("""
        scale_bar: true
        points: {a: [0, 0], b: [730, 0]}
        ellipses: [{at: b, covariance: "[[0.0005, 0.0004], [0.0004, 0.0005]]"}]
    """)
    a, b = sheet.rings()
    scale = abs(b - a) / 730
    [metres] = [float(it[:-2]) for it in sheet.texts if it.endswith(" m")]
    assert sheet.bar_length() == approx(metres * scale, abs=0.02)
    [times] = [float(it.split()[2]) for it in sheet.texts if it.startswith("Ellipses")]
    [ellipse] = sheet.ellipses()
    assert abs(ellipse.major) == approx(0.03 * times * scale, abs=0.02)
    assert (ellipse.ratio, axis_angle(ellipse.major)) == approx((1 / 3, 45), abs=0.05)


def test_the_circle_through_a_right_triangle_stands_on_its_hypotenuse(draw):
    sheet = draw(RIGHT_TRIANGLE + "circles: [{through: o a b}]")
    _, a, b = sheet.rings()
    [circle] = sheet.lines("thin")
    assert abs(np.array(circle) - (a + b) / 2) == approx(25, abs=0.02)


@pytest.mark.parametrize(("turn", "degrees"), [("anticlockwise", 90), ("clockwise", -270)])
def test_an_angle_turns_as_it_is_told(draw, turn, degrees):
    angle = f"angles: [{{at: o, from: a, to: b, turn: {turn}, radius: 8, label: α}}]"
    sheet = draw(RIGHT_TRIANGLE + angle)
    arc = np.array(sheet.shapes[0].places)
    arc -= sheet.rings()[0]
    assert abs(arc) == approx(8, abs=0.02)
    assert np.degrees(np.angle(arc[1:] / arc[:-1]).sum()) == approx(degrees, abs=0.2)
    is_in_first_quadrant = 0 < cmath.phase(sheet.text("α").at - sheet.rings()[0]) < math.pi / 2
    assert is_in_first_quadrant == (degrees == 90)


def test_a_dimension_line_lies_to_the_left_and_an_extended_one_goes_beyond(draw):
    lines = "lines: [{through: o a, offset: 5}, {through: o b, extend: 4, style: dashed}]"
    sheet = draw(RIGHT_TRIANGLE + lines)
    o = sheet.rings()[0]
    assert [(at - o).imag for at in sheet.lines("thin")[0]] == approx([5, 5], abs=0.01)
    assert [at - o for at in sheet.lines("dashed")[0]] == approx([-4j, 34j], abs=0.01)


def test_printed_numbers_are_taken_only_on_request(draw):
    sheet = draw(
        """
        scale: "1:1000"
        points: {o: [0, 0], a: [side, 0], b: {x: side, y: 0, as_printed: true}, c: -point.a / 2}
        """,
        before='values: {side: {printed: "42", formula: 4 * 6}}',
    )
    o, *others = sheet.rings()
    assert [at - o for at in others] == approx([24, 42, -12], abs=0.01)


@pytest.mark.parametrize(("pairs", "first"), [("[[1, 2], [2, 3]]", 1), ("[[0, 1], [1, 2]]", 0)])
def test_a_mesh_joins_and_names_its_points(draw, pairs, first):
    sheet = draw(f"""
        meshes:
          - {{points: "[[0, 0], [3, 0], [3, 4]]", pairs: "{pairs}", counted_from: {first}, name: c}}
        lines: [{{through: c1 c3, style: dashed}}]
    """)
    one, two, three = sheet.rings()
    assert np.array(sheet.lines("solid")) == approx(np.array([[one, two], [two, three]]), abs=0.01)
    assert sheet.lines("dashed")[0] == approx([one, three], abs=0.01)


def test_a_window_cuts_off_what_lies_outside(draw):
    sheet = draw("""
        points: {p: [0, 0], far: [300, 400]}
        lines: [p far]
        window: {centre: p, width: 0.8}
    """)
    [frame], [[start, end]] = sheet.lines("thin"), sheet.lines("solid")
    assert (end - start) / abs(frame[1] - frame[0]) == approx(0.375 + 0.5j, abs=0.001)
    assert "far" not in sheet.texts
    assert len(sheet.rings()) == 1


def test_panels_take_over_from_their_figure_and_can_share_a_scale(draw):
    sheet = draw("""
        same_scale: true
        where: {size: 1}
        points: {a: [0, 0], b: [size, 0]}
        lines: [{through: a b, legend: Side}]
        panels: [{title: Short}, {title: Long, where: {size: 3}}]
    """)
    short, long, _ = (abs(b - a) for a, b in sheet.lines("solid"))
    assert long == approx(3 * short, abs=0.03)
    assert sheet.texts.count("Side") == 1
    assert sheet.text("Short").at.imag == approx(sheet.text("Long").at.imag, abs=0.01)


def test_a_cases_network_lends_its_points_and_ellipses(draw):
    sheet = draw(
        """
        network: net
        magnification: 1
        window: {centre: P, width: 0.05}
        ellipses: [{at: P, of: net.P.ellipse, style: thick}]
        """,
        before="""
        networks:
          net:
            points: {A: {x: -9, y: 0, fixed: true}, B: {x: 0, y: -9, fixed: true},
                     C: {x: 9, y: 0, fixed: true}, P: {x: 0, y: 0}}
            observations:
              - {at: A, to: P, distance: 9.005}
              - {at: C, to: P, distance: 9.005}
              - {at: B, to: P, distance: 9}
        """,
    )
    # Two residuals of 5 mm and one degree of freedom: σ is 5 √2 mm east and 5 mm north.
    frame = next(it for it in sheet.lines("thin") if len(it) == 5)
    for ellipse in sheet.ellipses()[:2]:
        assert abs(ellipse.major / (frame[1] - frame[0])) == approx(0.1 * math.sqrt(2), abs=0.001)
        assert ellipse.major.imag == approx(0, abs=0.01)
    assert "Ellipses not enlarged" in sheet.texts
