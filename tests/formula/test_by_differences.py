"""`by_differences` in a case that an editor writes."""

import pytest

from geodoc.audit import audit_case
from geodoc.audit.results import Verdict
from geodoc.case import load_case
from geodoc.errors import InputError


def audited(tmp_path, formula, rows, more=""):
    lines = "".join(f"\n          {x} | {y}" for x, y in rows)
    path = tmp_path / "case.yaml"
    path.write_text(
        "format: 1\nsource: {title: T}\nsections:\n  - tables:\n      t:\n"
        f'        columns: {{x: {{}}, y: {{formula: "{formula}"}}}}\n        rows: |{lines}\n{more}'
    )
    return audit_case(load_case(path))


def errors(audit):
    return [(it.at, it.read) for it in audit.diagnosis]


@pytest.mark.parametrize("argument", ["x", "row"])
def test_a_misprint_spoils_no_neighbour(tmp_path, argument):
    rows = [(x, 261 if x == 6 else x**3) for x in range(1, 15)]
    audit = audited(tmp_path, f"by_differences({argument}, 3)", rows)
    assert errors(audit) == [(("t.y[6]",), "216")]


def test_the_differences_of_logarithms(tmp_path):
    rows = [(x, 2178 if x == 7 else 3**x) for x in range(1, 13)]
    assert errors(audited(tmp_path, "by_log_differences(x, 1)", rows)) == [(("t.y[7]",), "2187")]


def test_a_total_is_no_neighbour_and_an_argument_follows_its_erratum(tmp_path):
    rows = [*((50 if x == 5 else x, x * x) for x in range(1, 11)), ("", 385)]
    more = """\
        sum_rows: {11: sum(block)}
        cells: {"x[5]": {erratum: {read: "5", note: Out of order.}}}"""
    audit = audited(tmp_path, "by_differences(x, 2)", rows, more)
    assert {audit.values[f"t.y[{row}]"].verdict for row in range(1, 12)} == {Verdict.AGREES}


def test_too_few_neighbours_tell_nothing(tmp_path):
    audit = audited(tmp_path, "by_differences(x, 2)", [(x, x * x) for x in range(1, 6)])
    assert audit.values["t.y[3]"].verdict is Verdict.UNVERIFIABLE


@pytest.mark.parametrize("arguments", ["x", "x, 0", "x, 2.5", "x, x", "x, 9"])
def test_a_wrong_call_is_told_how_to_write_it(tmp_path, arguments):
    with pytest.raises(InputError, match=r"Write it like by_differences\(x, 3\)"):
        audited(tmp_path, f"by_differences({arguments})", [(1, 1), (2, 4)])


def test_a_users_function_of_that_name_comes_first(geodoc, write_case, tmp_path):
    mine = tmp_path / "mine.py"
    mine.write_text("def by_differences(a, b):\n    return a - b\n")
    values = """
    values:
      a: {given: "17"}
      y: {printed: "12", formula: "by_differences(a, 5)"}
    """
    run = geodoc("check", write_case(values), "--functions", mine)
    assert (run.status, "1 agrees" in run.out) == (0, True), run.out + run.err
