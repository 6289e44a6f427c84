import json
import math

import numpy as np
import pytest

import geodoc as package

CASE = """
    values:
      angle: {given: "80°", erratum: {read: "30°"}}
      side: {given: "100", unit: mm}
      height: {printed: "60.0", formula: side * sin(angle), unit: mm, label: <b>Height</b>}
      lost: {printed: "5", unverifiable: from a lost figure}
      pair: {formula: "[side, height]"}
    tables:
      t:
        columns: {n: {}, part: {formula: height / n, unit: mm}}
        rows: ["2 | 30.0", "3 |", "4 | 15.0"]
    second_opinions:
      other: {of: height, formula: 0.0601, method: Another way}
"""


@pytest.fixture
def audit(write_case):
    return package.load(write_case(CASE)).audit()


def test_values_have_the_fields_of_the_json(audit):
    for record in json.loads(audit.to_json())["cases"][0]["values"]:
        value = audit[record["id"]]
        for key in ("printed", "number", "computed", "stepwise", "verdict", "read", "reason"):
            assert getattr(value, key) == record[key]
    assert [it.id for it in audit.findings] == ["angle", "height"]
    assert (audit.passed, audit.counts["inherited"], audit["other"].result) == (
        False,
        2,
        "confirms",
    )
    with pytest.raises(KeyError, match="Did you mean 'height'"):
        audit["hieght"]


def test_golden_values_are_free_of_the_misprints(audit):
    golden = audit.golden
    assert golden["angle"] == pytest.approx(math.pi / 6)
    assert golden["height"] == pytest.approx(0.05)
    assert golden["other"] == pytest.approx(0.0601)
    np.testing.assert_allclose(golden["pair"], [0.1, 0.05])
    np.testing.assert_allclose(golden["t.part"], [0.025, math.nan, 0.0125])
    assert not golden["t.part"].flags.writeable
    assert "lost" not in golden
    with pytest.raises(KeyError, match="from a lost figure"):
        golden["lost"]


def test_a_notebook_gets_tables_with_the_text_escaped(audit):
    assert "Should be 50.0" in audit._repr_html_()
    assert "Should be 50.0" in audit["height"]._repr_html_()
    assert "&lt;b&gt;Height" in audit.golden._repr_html_()


def test_rendering(audit):
    assert "50.0" in audit.to_html()
    assert audit.to_pdf(language="de", paper="letter").startswith(b"%PDF")


def test_faults_raise_the_public_error(write_case):
    with pytest.raises(package.InputError, match=r"case\.yaml:5"):
        package.load(write_case("values: 1"))


def test_every_public_name_can_be_had():
    assert all(getattr(package, name) for name in dir(package))
