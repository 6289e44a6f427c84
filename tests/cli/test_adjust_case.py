import json

import pytest

TWO = """
    networks:
      line:
        points: {A: {z: 0, fixed: true}, B: {}}
        observations:
          - {at: A, to: B, height_difference: 1.000}
          - {at: A, to: B, height_difference: 1.004}
      loose:
        points: {A: {x: 0, y: 0, fixed: true}, C: {x: 9, y: 0, fixed: true}, B: {}}
        observations: [{at: A, to: B, distance: 5}]
"""


def test_haerpfers_network_gives_gamas_result(geodoc):
    result = json.loads(geodoc("adjust", "haerpfer-1914", "--json").out)
    assert result["degrees_of_freedom"] == 4
    assert result["m0_aposteriori"] == pytest.approx(6.55, abs=0.005)
    point = result["points"]["P"]
    assert (point["x"], point["y"]) == pytest.approx((459.2963, -322.5521), abs=5e-5)


def test_one_of_several_networks_with_its_report(geodoc, write_case, tmp_path):
    path = write_case(TWO)
    assert "--network" in geodoc("adjust", path).err
    run = geodoc("adjust", path, "--network", "line", "--json", "-o", tmp_path / "out")
    assert json.loads(run.out)["points"]["B"]["z"] == pytest.approx(1.002)
    assert "1.002" in (tmp_path / "out" / "case.line.adjustment.html").read_text("utf-8")
    assert (tmp_path / "out" / "case.line.adjustment.pdf").read_bytes().startswith(b"%PDF")


def test_refusals_name_the_cause(geodoc, write_case):
    loose = geodoc("adjust", write_case(TWO), "--network", "loose")
    assert (loose.status, "point B" in loose.err.replace("Point", "point")) == (2, True)
    assert "no network" in geodoc("adjust", write_case("text: Nothing.")).err
