import math

import numpy as np
import pytest
from pytest import approx

from geodoc.adjustment import Angle, Coordinate, Point, read_gkf
from geodoc.adjustment.gkf import tree
from geodoc.errors import InputError

GON, CC, SECOND = math.pi / 200, math.pi / 2e6, math.pi / 648_000
POINTS = (
    '<point id="A" x="0" y="0" z="5" fix="xyz"/><point id="B" x="0" y="100" fix="XY"/>'
    '<point id="P" adj="xyz"/>'
)
SIGHT = '<obs from="A"><distance to="P" val="50" stdev="1"/></obs>'


def document(body, *, defaults="", network="", parameters="", prologue='<?xml version="1.0"?>'):
    """The points are on line 5, and the body begins on line 6."""
    return (
        f'{prologue}\n<gama-local xmlns="http://www.gnu.org/software/gama/gama-local">\n'
        f"<network {network}><parameters {parameters}/>\n<points-observations {defaults}>\n"
        f"{POINTS}\n{body}\n</points-observations></network></gama-local>\n"
    )


@pytest.fixture
def read(tmp_path):
    def read(content):
        path = tmp_path / "net.gkf"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_gkf(path)

    return read


def test_defaults_and_options(read):
    plain = read(document(SIGHT)).network
    assert (plain.axes, plain.clockwise, plain.m0_apriori) == ("ne", True, 10)
    assert (plain.scale_by, plain.confidence) == ("aposteriori", 0.95)
    parameters = 'sigma-apr=" 2.5 " conf-pr="0.9" sigma-act="apriori" angular="360" latitude="48"'
    source = read(
        document(SIGHT, network='axes-xy="ws" angles="right-handed"', parameters=parameters)
    )
    other = source.network
    assert (other.axes, other.clockwise, other.m0_apriori) == ("ws", False, 2.5)
    assert (other.scale_by, other.confidence, source.sexagesimal) == ("apriori", 0.9, True)


def test_the_form_of_an_angle_sets_the_unit_of_its_deviation(read):
    body = """<obs from="A">
        <direction to="B" val="50.5"/><direction to="P" val=" 10-30-36.0 "/>
        <azimuth to="P" val="-0-30-00" stdev="2"/>
        <angle from="B" bs="A" fs="P" val="-1e-1" stdev="4"/>
    </obs>"""
    items = read(document(body, defaults='direction-stdev="3"')).network.observations
    expected = [50.5 * GON, math.radians(10.51), math.radians(-0.5), -0.1 * GON]
    assert [item.value for item in items] == approx(expected)
    assert [item.deviation for item in items] == approx([3 * CC, 3 * SECOND, 2 * SECOND, 4 * CC])
    assert isinstance(items[3], Angle)
    assert items[3].points == ("B", "A", "P")


@pytest.mark.parametrize(("model", "millimetres"), [("5", 5), ("5 3", 17), ("5 3 0.5", 11)])
def test_deviations_from_lengths(read, model, millimetres):
    body = """<obs><distance from="A" to="P" val="4000"/></obs>
        <height-differences><dh from="A" to="P" val="1" dist="9"/>
        <dh from="A" to="P" val="1" dist="9" stdev="2"/></height-differences>"""
    items = read(document(body, defaults=f'distance-stdev="{model}"')).network.observations
    assert [1000 * item.deviation for item in items] == approx([millimetres, 30, 2])


def test_each_obs_is_a_set_of_its_own(read):
    one = '<obs from="A"><direction to="B" val="0"/><direction to="P" val="9"/></obs>'
    items = read(document(one * 2, defaults='direction-stdev="1"')).network.observations
    assert [item.set for item in items] == [0, 0, 1, 1]


def test_roles_and_repeated_declarations(read):
    body = """<point id=" Old  mill " x="1" y="2" z="3" adj="XYz"/>
        <point id="Q" x="4" y="5" z="6" adj="xyZ" fix="xy"/>
        <point id="R" x="7" y="8" z="9"/><point id="R" fix="z"/><point id="idle" x="0" y="1"/>"""
    assert read(document(body + SIGHT)).network.points[3:] == (
        Point("Old mill", 1, 2, 3, role="datum", height_role="adjusted"),
        Point("Q", 4, 5, 6, role="fixed", height_role="datum"),
        Point("R", z=9, role="fixed"),
    )


def test_a_band_matrix_falls_into_its_blocks(read):
    body = """<coordinates><point id="P" z="3" y="2" x="1"/><point id="Q" z="4" adj="z"/>
        <cov-mat dim="4" band="1"> 4 3  9 0  16 -10  25 </cov-mat></coordinates>"""
    source = read(document(body))
    network = source.network
    assert not source.notes
    assert "gama-local" in read(document(body, network='axes-xy="en"')).notes[0]
    assert network.observations[:3] == (
        Coordinate("P", "x", 1, 0.002),
        Coordinate("P", "y", 2, 0.003),
        Coordinate("P", "z", 3, 0.004),
    )
    assert [(group.observations, group.coefficients[0][1]) for group in network.correlations] == [
        ((0, 1), 0.5),
        ((2, 3), -0.5),
    ]


def test_what_is_left_out_is_noted_and_leaves_the_covariances(read):
    body = """<obs from="A"><distance to="P" val="9"/>
        <distance to="Z" val="9"/><distance to="B" val="99"/>
        <cov-mat dim="3" band="2">1 0.1 0.2  1 0.3  1</cov-mat></obs>
        <obs from="B"><direction to="P" val="0" stdev="1"/></obs>
        <height-differences><dh from="A" to="B" val="1" stdev="1"/></height-differences>"""
    source = read(document(body))
    assert [note.split("net.gkf:")[1] for note in source.notes] == [
        "7: The distance from A to Z is left out: point Z is undeclared.",
        "9: The direction from B to P is left out: its set has no second target.",
        "10: The height difference from A to B is left out: "
        'point B has neither fix="z" nor adj="z".',
    ]
    (group,) = source.network.correlations
    assert np.array(group.coefficients) == approx(np.array([[1, 0.2], [0.2, 1]]))


@pytest.mark.parametrize(
    ("declared", "codec"),
    [
        ("utf-8", "utf-8-sig"),
        ("utf-8", "utf-16"),
        ("UTF-16", "utf-8"),
        ("iso-8859-2", "iso-8859-2"),
        ("cp-1250", "cp1250"),
    ],
)
def test_encodings(read, declared, codec):
    prologue = f'<?xml version="1.0" encoding="{declared}"?>'
    text = document('<point id="Říp &amp; Šumava" adj="xy"/>' + SIGHT, prologue=prologue)
    assert read(text.encode(codec)).network.points[-1].name == "Říp & Šumava"


def sight(attributes, tag="distance", after=""):
    return f'<obs from="A">\n<{tag} {attributes}/>{after}</obs>'


def matrix(attributes, numbers):
    return sight(
        'to="P" val="5"',
        after=f"<distance to='B' val='5'/><cov-mat {attributes}>{numbers}</cov-mat>",
    )


@pytest.mark.parametrize(
    ("body", "words"),
    [
        (sight('to="P" val="5"', "s-distance"), "Slope distances (<s-distance>) are not supported"),
        (sight('to="P" val="5"', "z-angle"), "Zenith angles (<z-angle>) are not supported"),
        ("\n<vectors/>", "Vectors (<vectors>) are not supported"),
        (sight('to="P" val="5"', "dh"), "Move it into <height-differences>"),
        (sight('to="P" val="5"', "distanse"), "Did you mean 'distance'?"),
        (sight('to="P" val="5" stddev="1"'), "Did you mean 'stdev'?"),
        (sight('to="P" val="5"'), "from A to P has no standard deviation"),
        (sight('to="P" val="5" stdev="0"'), "from A to P has the standard deviation 0"),
        (sight('to="P" val="5,1" stdev="1"'), "decimal point"),
        (sight('to="P" val="nan" stdev="1"'), "not a usable number"),
        (sight('to="P" val="1e999" stdev="1"'), "not a usable number"),
        (sight('to="P" val="0" stdev="1"'), "positive length"),
        (sight('to="A" val="5" stdev="1"'), "one point twice"),
        (sight('val="5" stdev="1"'), "lacks the attribute 'to'"),
        (sight('to="P" val="12°30" stdev="1"', "azimuth"), "57-32-28.4"),
        (sight('from="B" to="P" val="1" stdev="1"', "direction"), "take their station"),
        (sight('to="P" val=5'), "not well-formed XML"),
        ("\nstray", "'stray' does not belong"),
        ('\n<point id="Q" x="1" adj="xy"/>', "only one of x and y"),
        ('\n<point id="Q" adj="x"/>', 'adj="x" is unknown'),
        ('\n<coordinates><point id="P" z="1"/></coordinates>', "must end with a <cov-mat>"),
        (matrix('dim="3" band="0"', "1 1 1"), "dim=3 for 2 observations"),
        (matrix('dim="2" band="2"', "1 1 1"), "band=2"),
        (matrix('dim="2" band="1"', "1 1"), "holds 2 numbers"),
        (matrix('dim="2" band="1"', "1 2 1"), "A, P and B is not positive definite"),
        (matrix('dim="2" band="0"', "1 0"), "from A to B has a variance"),
    ],
)
def test_faults_name_their_line(read, body, words):
    with pytest.raises(InputError) as caught:
        read(document(body))
    (fault,) = caught.value.faults
    assert (fault.file.name, fault.line) == ("net.gkf", 7)
    assert words in fault.message


def test_several_faults_are_shown_at_once(read):
    with pytest.raises(InputError) as caught:
        read(document(sight('to="P" val="x"') * 30))
    assert [fault.line for fault in caught.value.faults] == list(range(7, 27))


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", "not well-formed"),
        ("<html/>", "not <gama-local>"),
        ("<gama-local/>", "exactly one <network>"),
        (document(SIGHT, network='axes-xy="xy"'), "Choose from ne"),
        (document(SIGHT, parameters='conf-pr="95"'), "conf-pr"),
        (document(SIGHT, parameters='sigma-apr="0"'), "sigma-apr"),
        (document(SIGHT, prologue='<?xml version="1.0" encoding="rot13"?>'), "declared encoding"),
    ],
)
def test_faulty_files(read, content, words):
    with pytest.raises(InputError, match=words):
        read(content)


def test_nothing_outside_the_file_is_read(read, tmp_path):
    other = tmp_path / "other.dtd"
    other.write_text('<!ENTITY name "Q">')
    doctype = f'<!DOCTYPE gama-local SYSTEM "{other.as_uri()}">'
    assert read(document(SIGHT, prologue=doctype)).network.observations
    with pytest.raises(InputError, match="undefined entity"):
        read(document('<point id="P&name;"/>', prologue=doctype))
    for definition in ('"Q"', f'SYSTEM "{other.as_uri()}"'):
        with pytest.raises(InputError, match="declares the entity 'name'"):
            read(document(SIGHT, prologue=f"<!DOCTYPE gama-local [<!ENTITY name {definition}>]>"))


def test_an_oversized_file_is_refused_before_its_end(read, monkeypatch):
    monkeypatch.setattr(tree, "_MAX_ELEMENTS", 20)
    with pytest.raises(InputError, match="more than 20 elements"):
        read(document(SIGHT * 20 + "<unclosed"))


def test_a_fault_of_the_network_points_to_the_declaration(read):
    with pytest.raises(InputError, match=r"net.gkf:5: The observations do not determine point P"):
        read(document(SIGHT)).adjust()
