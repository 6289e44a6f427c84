import subprocess
import sys
from xml.etree import ElementTree

import pytest

from tests.test_diagnosis_shown import SLEEP

CASE = """
    values:
      a: {given: "12.3"}
      right: {printed: "24.6", formula: 2 * a}
      known: {printed: "63.9", formula: 3 * a, erratum: {read: "36.9"}}
      novel: {printed: "94.2", formula: 4 * a}
      stale: {printed: "61.5", formula: 5 * a, erratum: {read: "61.5"}}
      lost: {printed: "5", unverifiable: from a lost figure}
    tables:
      t: {columns: {n: {}, square: {formula: n * n}}, rows: ["3 | 9"]}
    equations:
      double: {printed: 2 * x, reference: x + x, over: {x: [1, 2]}}
    claims:
      large: {text: It is large., condition: right > 20}
"""


@pytest.fixture
def run_pytest(tmp_path):
    """pytest in another project, which finds the plugin by its entry point."""

    def run(*arguments, ini=""):
        (tmp_path / "pytest.ini").write_text(f"[pytest]\n{ini}\n")
        command = [sys.executable, "-m", "pytest", "-p", "no:hypothesispytest", *arguments]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)

    return run


def test_each_number_is_a_test_under_xdist_and_in_junit(run_pytest, write_case, geodoc, tmp_path):
    path = write_case(CASE)
    run = run_pytest("--geodoc", "case.yaml", "-n", "2", "--junitxml=out.xml")
    assert "2 failed, 5 passed, 1 skipped" in run.stdout
    tests = ElementTree.parse(tmp_path / "out.xml").iter("testcase")
    failures = {it.get("name"): it.findtext("failure") for it in tests if it.findtext("failure")}
    assert failures.keys() == {"novel", "stale"}
    assert failures["novel"] == geodoc("explain", path, "novel").out.strip()


def test_an_error_fails_once_where_it_lies(run_pytest, write_case):
    write_case(SLEEP)
    out = run_pytest("--geodoc=case.yaml", "-rfx").stdout
    assert "1 failed, 13 passed, 3 xfailed" in out
    assert "FAILED case.yaml::sleep.dextro[5]" in out
    assert "XFAIL case.yaml::sleep.difference[5] - Right if 'sleep.dextro[5]'" in out


def test_a_failed_cell_is_run_again_among_the_last_failed(run_pytest, write_case):
    write_case(CASE.replace("3 | 9", "3 | 25"))
    assert "3 failed" in run_pytest("--geodoc=case.yaml").stdout
    again = run_pytest("--geodoc=case.yaml", "--lf").stdout
    assert "3 failed" in again and "FAILED case.yaml::t." in again


def test_the_ini_option_and_selection(run_pytest, write_case, tmp_path):
    write_case(CASE)
    (tmp_path / "tests").mkdir()
    (tmp_path / "tests" / "test_own.py").write_text("def test_right(): pass")
    ini = "testpaths = tests\ngeodoc_cases = case.yaml"
    assert "3 passed, 6 deselected" in run_pytest("-k", "right or square", ini=ini).stdout
    assert "= 1 passed in" in run_pytest("tests", ini=ini).stdout
    assert "= 1 passed in" in run_pytest("case.yaml::t.square[1]", ini=ini).stdout


def test_a_faulty_case_is_a_collection_error_and_functions_need_the_option(
    run_pytest, write_case, tmp_path
):
    write_case('values:\n  x: {printed: "6", formula: triple(2)}')
    (tmp_path / "mine.py").write_text("def triple(x):\n    return 3 * x\n")
    refused = run_pytest("--geodoc=.")
    assert (refused.returncode, "case.yaml:6: In the formula" in refused.stdout) == (2, True)
    assert run_pytest("--geodoc=.", "--geodoc-functions=mine.py").returncode == 0


def test_the_fixture_and_the_failure_message(run_pytest, write_case, tmp_path):
    write_case(CASE)
    (tmp_path / "test_own.py").write_text(
        "from geodoc import printed\n"
        "def test_it(geodoc_golden):\n"
        "    assert geodoc_golden('case.yaml')['known'] == printed('63.9')\n"
    )
    assert "36.9 would be printed as 36.9, not 63.9: off by 270" in run_pytest().stdout


def test_a_project_that_does_not_use_it_loads_nothing_heavy(run_pytest, write_case, tmp_path):
    write_case(CASE)
    (tmp_path / "test_own.py").write_text(
        "import sys\n"
        "def test_it():\n"
        "    assert 'geodoc.pytest_plugin' in sys.modules\n"
        "    assert not {'numpy', 'yaml', 'pydantic', 'geodoc.notation'} & set(sys.modules)\n"
    )
    assert "= 1 passed in" in run_pytest().stdout
