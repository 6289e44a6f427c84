import json

import pytest

SLIP = """
    values:
      side: {given: "100", unit: mm}
      third: {formula: side / 3}
      qp: {printed: "113.70", formula: 2 * sqrt(3) * third, unit: mm, label: To the Collins point}
      qc: {printed: "171.44", formula: qp + side / sqrt(3), unit: mm}
      angle: {printed: "26° 34′", formula: atan(1 / 2)}
"""
KNOWN = SLIP.replace("label:", 'erratum: {read: "115.47"}, label:')


def test_json_has_the_fixed_fields(geodoc, write_case):
    run = geodoc("check", write_case(SLIP, name="plane-table"), "--json")
    document = json.loads(run.out)
    assert (run.status, document["format"], document["cases"][0]["id"]) == (1, 1, "plane-table")
    side, qp, qc, angle = document["cases"][0]["values"]
    assert qc == qc | {
        "id": "qc",
        "printed": "171.44",
        "number": 171.44,
        "computed": pytest.approx(173.20508),
        "stepwise": pytest.approx(171.435, abs=1e-3),
        "verdict": "inherited",
        "read": "173.21",
        "roots": ["qp"],
        "suspects": [],
        "reason": "Follows from the printed 'qp' = 113.70, which should be 115.47.",
    }
    assert (side["verdict"], side["computed"]) == ("given", None)
    assert (qp["kind"], qp["spoils"], qp["minor"]) == ("slip", ["qc"], False)
    assert angle["number"] == pytest.approx(26 + 34 / 60)


def test_json_has_equations_opinions_and_claims(geodoc, write_case):
    path = write_case(
        KNOWN
        + """
    equations:
      e: {printed: 2 * x, reference: x * x, over: {x: [2, 3]}}
    second_opinions:
      o: {of: angle, formula: 26.57°, method: Another way}
    claims:
      c: {text: It is short., condition: qp < 0.115}
    """
    )
    run = geodoc("check", path, "--json")
    case = json.loads(run.out)["cases"][0]
    results = [case[key][0]["result"] for key in ("equations", "second_opinions", "claims")]
    assert (run.status, results) == (1, ["wrong", "confirms", "falls"])
    assert case["equations"][0]["worst_point"] == {"at": {"x": "3"}, "printed": 6, "reference": 9}
    for name in "eoc":
        assert "Verdict" in geodoc("explain", path, name).out


def test_the_summary_and_the_exit_status(geodoc, write_case):
    new = geodoc("check", write_case(SLIP))
    assert new.status == 1
    assert "NEW    qp  113.70" in new.out
    assert "\x1b" not in new.out + new.err
    known = geodoc("check", write_case(KNOWN))
    assert (known.status, known.err) == (0, "")
    assert "no new findings, 1 known finding" in known.out
    assert "angle" not in known.out
    assert "angle" in geodoc("check", write_case(KNOWN), "--all").out


def test_one_bad_case_does_not_stop_the_others(geodoc, write_case, tmp_path):
    write_case("values: {x: {givn: 1}}", name="bad")
    write_case(KNOWN, name="good")
    run = geodoc("check", tmp_path, "--json")
    assert run.status == 2
    assert [case["id"] for case in json.loads(run.out)["cases"]] == ["good"]
    assert "bad.yaml:5: There is no key 'givn'" in run.err


def test_of_many_cases_only_the_failing_ones_are_shown(geodoc, write_case, tmp_path):
    for number in range(30):
        write_case(SLIP if number == 7 else KNOWN, name=f"case{number}")
    run = geodoc("check", tmp_path)
    assert run.out.count("1 discrepancy") == 1
    assert "30 cases checked: 1 new finding, 29 known findings." in run.out


def test_a_wrong_path_suggests_the_nearest(geodoc, write_case, tmp_path):
    write_case(SLIP, name="traverse")
    run = geodoc("check", tmp_path / "travers.yaml")
    assert (run.status, run.out) == (2, "")
    assert "Did you mean 'traverse.yaml'?" in run.err


def test_explain_shows_both_computations_and_the_path_to_the_root(geodoc, write_case):
    path = write_case(SLIP)
    out = geodoc("explain", path, "qc").out
    for words in ("qp + side / sqrt(3)", "173.20508", "171.43503", "qp = 113.70 → qc = 171.44"):
        assert words in out
    assert "third = 0.0333333333" in geodoc("explain", path, "qp").out
    assert "no verdict" in geodoc("explain", path, "third").out
    missing = geodoc("explain", path, "angel")
    assert missing.status == 2
    assert "Did you mean 'angle'?" in missing.err


def test_the_users_functions_need_the_option(geodoc, write_case, tmp_path):
    path = write_case('values:\n  x: {printed: "6", formula: triple(2)}')
    (tmp_path / "mine.py").write_text("def triple(x):\n    return 3 * x\n")
    assert geodoc("check", path).status == 2
    assert geodoc("check", path, "--functions", tmp_path / "mine.py").status == 0
    assert "cannot be loaded" in geodoc("check", path, "--functions", "absent.py").err


def test_an_unforeseen_error_is_no_finding(geodoc, write_case, monkeypatch):
    monkeypatch.delenv("GEODOC_DEBUG")
    monkeypatch.setattr("geodoc.cli.checking.audit_case", lambda case: {}["oops"])
    run = geodoc("check", write_case(KNOWN))
    assert (run.status, "fault in geodoc" in run.err) == (2, True)
