import json
import math

import pytest
from pytest import approx

LOOP = """<gama-local><network><description>A loop</description>
<parameters sigma-apr="2"/>
<points-observations>
<point id="A" z="10" fix="z"/><point id="B" adj="z"/><point id="C" adj="z"/>
<height-differences>
<dh from="A" to="B" val="1.000" stdev="2"/>
<dh from="B" to="C" val="2.000" stdev="2"/>
<dh from="C" to="A" val="-3.006" stdev="2"/>
</height-differences>
</points-observations></network></gama-local>"""

# P lies 1 km due east of A, and its azimuth is measured twice, 6″ apart.
POLAR = """<gama-local><network><parameters sigma-act="apriori"/>
<points-observations azimuth-stdev="2">
<point id="A" x="0" y="0" fix="xy"/><point id="P" adj="xy"/>
<obs from="A"><azimuth to="P" val="89-59-57"/><azimuth to="P" val="90-00-03"/>
<distance to="P" val="1000" stdev="4"/><distance to="X" val="5" stdev="4"/></obs>
</points-observations></network></gama-local>"""


@pytest.fixture
def run(geodoc, tmp_path):
    def run(text, *options):
        path = tmp_path / "net.gkf"
        path.write_text(text)
        return geodoc("adjust", path, *options)

    return run


def test_levelling_as_json(run):
    status, out, err = run(LOOP, "--json")
    result = json.loads(out)
    assert (status, err) == (0, "")
    assert (result["degrees_of_freedom"], result["m0_aposteriori"]) == (1, approx(12**0.5))
    assert result["points"]["B"] == approx({"z": 11.002, "sz_mm": (12 * 2 / 3) ** 0.5})
    assert result["fixed_points"] == {"A": {"z": 10}}
    assert [(item["residual"], item["unit"]) for item in result["residuals"]] == [(2, "mm")] * 3
    assert result["m0_test"]["passed"]


def test_a_plane_network_as_json(run):
    status, out, err = run(POLAR, "--json")
    result = json.loads(out)
    across = 1e6 * math.radians(2**0.5 / 3600)
    point = result["points"]["P"]
    assert (status, result["angle_unit"]) == (0, "deg")
    assert [point[key] for key in ("x", "y")] == approx([0, 1000], abs=1e-8)
    assert [point[key] for key in ("ellipse_a_mm", "ellipse_b_mm")] == approx([across, 4])
    assert [item["residual"] for item in result["residuals"]] == [3, -3, 0]
    assert [item["redundancy"] for item in result["residuals"]] == [0.5, 0.5, 0]
    assert abs(result["most_suspect"]["standardized"]) == approx(3 / 2**0.5, abs=1e-4)
    assert "net.gkf:5: The distance from A to X is left out" in err
    assert result["notes"] == [err.strip()]


def test_text(run):
    lines = [" ".join(line.split()) for line in (run(LOOP).out + run(POLAR).out).splitlines()]
    for expected in (
        "A loop",
        "A 10.0000 fixed",
        "C 13.0040 2.83",
        "height difference from C to A -3.0060 m +2.00 mm 0.333 +1.00",
        "m₀ a priori 2, a posteriori 3.4641; deviations use m₀ a posteriori",
        "azimuth from A to P 89-59-57.00 +3.00 ″ 0.500 +2.12",
    ):
        assert expected in lines
    assert any(line.startswith("P 0.0000 1000.0000 6.86 4.00 6.86 4.00") for line in lines)


def test_text_names_a_suspect_only_where_one_stands_out(run):
    assert "no observation is more suspect" in run(LOOP).out
    again = '<dh from="A" to="B" val="1.100" stdev="2"/></height-differences>'
    out = run(LOOP.replace("</height-differences>", again)).out
    assert "Most suspect: height difference from A to B, residual -58.80 mm" in out


def test_bad_input(run, geodoc, tmp_path):
    status, out, err = run(LOOP.replace('fix="z"', 'adj="z"'), "--json")
    assert (status, out) == (2, "")
    assert "net.gkf:4: Datum defect of 1: no height is fixed among points A, B and C" in err
    assert geodoc("adjust", tmp_path / "absent.gkf").status == 2


def test_published_examples(geodoc, shared):
    examples = sorted((shared / "networks").glob("*.expected.json"))
    assert examples
    for path in examples:
        expected = json.loads(path.read_text())
        result = json.loads(
            geodoc("adjust", path.with_name(f"{expected['name']}.gkf"), "--json").out
        )
        for key in ("observations", "unknowns", "defect", "degrees_of_freedom", "stdev_scaled_by"):
            assert result[key] == expected[key], (path.name, key)
        # Gama stops iterating at 0.0005 mm, which shows where residuals are hardly larger.
        m0 = approx(expected["m0_aposteriori"], rel=1e-5, abs=1e-5 * expected["m0_apriori"])
        assert result["m0_aposteriori"] == m0, path.name
        assert result["points"].keys() == expected["points"].keys()
        for name, point in expected["points"].items():
            for key, value in point.items():
                tolerance = 0.01 if key.endswith("_mm") else 1e-5
                assert result["points"][name][key] == approx(value, abs=tolerance), (
                    path.name,
                    name,
                )


def test_haerpfers_example(geodoc, shared):
    """The figures are gama-local's."""
    result = json.loads(geodoc("adjust", shared / "networks/haerpfer-1914.gkf", "--json").out)
    found = [result["points"][name][axis] for name in "PQ" for axis in "xy"]
    assert found == approx([459.2963, -322.5521, 400.5700, -892.0217], abs=5e-5)
    assert (result["m0_aposteriori"], result["degrees_of_freedom"]) == (approx(6.55, abs=5e-3), 4)
