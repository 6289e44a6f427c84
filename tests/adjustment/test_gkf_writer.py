import math
import shutil
import subprocess
from dataclasses import replace
from xml.etree import ElementTree

import pytest
from pytest import approx

from geodoc.adjustment import (
    Coordinate,
    Correlation,
    Network,
    NetworkError,
    Point,
    adjust,
    design,
    read_gkf,
    to_gkf,
)
from tests.adjustment.survey import EVERY_KIND, PLACES, distances, survey

PAIR = [[1, 0.6], [0.6, 1]]
# Two directions of a set, a direction and a distance, two height differences, and y and x.
CORRELATIONS = [Correlation(rows, PAIR) for rows in ([0, 2], [12, 4], [17, 20], [24, 23])]
BRACED = distances("AB BC CD DA AC BD AE BE CE")
NETWORKS = {
    f"{axes} {clockwise}": survey(
        PLACES, EVERY_KIND, fixed="A", bare="E", noise=1, axes=axes, clockwise=clockwise
    )
    for axes in ("ne", "es", "sw", "wn", "en", "se", "ws", "nw")
    for clockwise in (True, False)
} | {
    "correlated": survey(PLACES, EVERY_KIND, fixed="A", noise=2, correlations=CORRELATIONS),
    "free": survey(PLACES, BRACED, datum="ABD", noise=3, m0_apriori=4, scale_by="apriori"),
}


@pytest.fixture
def written(tmp_path):
    def write(network, **options):
        path = tmp_path / "net.gkf"
        path.write_text(to_gkf(network, **options), encoding="utf-8")
        return path

    return write


@pytest.mark.parametrize("sexagesimal", [False, True])
@pytest.mark.parametrize("name", ["ne True", "se False", "correlated", "free"])
def test_reading_back_gives_the_same_adjustment(written, name, sexagesimal):
    source = read_gkf(written(NETWORKS[name], sexagesimal=sexagesimal))
    before, after = adjust(NETWORKS[name]), source.adjust()
    assert (source.sexagesimal, after.notes) == (sexagesimal, ())
    assert after.sum_pvv == approx(before.sum_pvv)
    for point in before.points.values():
        for field in ("x", "y", "z", "deviation_x", "deviation_y", "deviation_z"):
            assert getattr(after.points[point.name], field) == approx(
                getattr(point, field), abs=1e-7
            )


@pytest.mark.skipif(not shutil.which("gama-local"), reason="there is no gama-local on PATH")
@pytest.mark.parametrize("name", NETWORKS)
def test_gama_gets_the_same_result(written, tmp_path, name):
    output = tmp_path / "result.xml"
    command = ["gama-local", written(NETWORKS[name]), "--cov-band", "0", "--xml", output]
    subprocess.run(command, check=True)
    gama, ours = ElementTree.parse(output), adjust(NETWORKS[name])
    assert int(gama.findtext(".//{*}degrees-of-freedom")) == ours.degrees_of_freedom
    assert float(gama.findtext(".//{*}aposteriori")) == approx(ours.m0_aposteriori, rel=1e-4)
    variances = gama.iterfind(".//{*}cov-mat/{*}flt")
    for identifier, *coordinates in gama.findall(".//{*}adjusted/{*}point"):
        for element in coordinates:
            point, axis = ours.points[identifier.text], element.tag[-1].lower()
            assert getattr(point, axis) == approx(float(element.text), abs=1e-5)
            deviation = math.sqrt(float(next(variances).text)) / 1000
            assert getattr(point, f"deviation_{axis}") == approx(deviation, abs=1e-5)


def test_a_design_is_written_with_the_values_of_its_geometry(written):
    plan = Network([Point(name, x, y, role="datum") for name, (x, y, _) in PLACES.items()], BRACED)
    result = read_gkf(written(plan)).adjust()
    assert result.network.observations[0].value == approx(math.hypot(40, 900))
    assert result.points["E"].deviation_x == approx(design(plan).points["E"].deviation_x)


def test_markup_in_names_and_description(written):
    name = 'St. Jörg <"1"> & Co'
    network = Network([Point(name)], [Coordinate(name, "z", 5)], description="a < b\x00")
    again = read_gkf(written(network)).network
    assert (again.points[0].name, again.description) == (name, "a < b\ufffd")


@pytest.mark.parametrize(
    ("network", "words"),
    [
        (replace(NETWORKS["ne True"], correlations=[Correlation([0, 3], PAIR)]), "two direction"),
        (replace(NETWORKS["ne True"], correlations=[Correlation([12, 17], PAIR)]), "correlation"),
        (Network([Point("A", 0, 0)], [Coordinate("A", "x", 0)]), "x or y of point A alone"),
        (Network([Point("A ")], [Coordinate("A ", "z", 0)]), "white space"),
    ],
)
def test_what_the_format_cannot_hold(network, words):
    with pytest.raises(NetworkError, match=words):
        to_gkf(network)
