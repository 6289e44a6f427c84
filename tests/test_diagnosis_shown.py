"""Every output leads with the diagnosis, and none corrects a right number."""

import csv
import dataclasses
import json
import re
import shlex

import pytest
from lxml import etree, html

from geodoc import load
from geodoc.case.model import Step
from geodoc.report.typesetting.formulas import Numbers
from geodoc.report.typesetting.lines import _TONES, to_svg
from tests.report.sheet import find, page_of, text_of

# Student (1908), page 20. The difference, the mean and the deviation all used −0.1 in row 5.
SLEEP = """
    tables:
      sleep:
        page: 20
        columns: {dextro: {}, laevo: {}, difference: {formula: laevo - dextro}}
        rows: |
          +0.7 | +1.9 | +1.2
          −1.6 | +0.8 | +2.4
          −0.2 | +1.1 | +1.3
          −1.2 | +0.1 | +1.3
          −1.0 | −0.1 | 0.0
          +3.4 | +4.4 | +1.0
          +3.7 | +5.5 | +1.8
          +0.8 | +1.6 | +0.8
          0.0 | +4.6 | +4.6
          +2.0 | +3.4 | +1.4
        footer:
          - {formula: mean(above), cells: "+0.75 | +2.33 | +1.58"}
          - {formula: std(above), cells: "1.70 | 1.90 | 1.17"}
"""
MISPRINT = "sleep.dextro[5]"
EITHER = 'values: {a: {given: "21"}, b: {printed: "24", formula: 2 * a}}'
DOUBTFUL = 'values: {s: {printed: "8135", formula: 90 * 90, precision: slide rule}}'
XS = [12.37, 45.81, 78.13, 23.94, 56.42, 91.26, 34.75, 67.58]
MANY = f"""
    tables:
      t: {{row_wise: {{x: {{cells: "{" | ".join(map(str, XS))}"}}}}}}
    values:
      total: {{printed: "{sum(XS) + 1:.2f}", formula: sum(t.x)}}
"""


def table(*factors_by_row):
    rows = [
        f"{x} | {x * y:.2f} | {x * z:.2f}" for x, (y, z) in zip(XS, factors_by_row, strict=True)
    ]
    columns = "{x: {}, y: {formula: 3 * x}, z: {formula: 7 * x}}"
    return f"tables: {{t: {{columns: {columns}, rows: {json.dumps(rows)}}}}}"


THOUSANDFOLD = table(*[(3000, 7)] * 8)
SWAPPED = table(*[(3, 7)] * 2, *[(7, 3)] * 2, *[(3, 7)] * 4)


@pytest.fixture
def exported(geodoc, write_case, tmp_path):
    def export(body, kind):
        run = geodoc("export", write_case(body), "-f", kind, "-o", tmp_path / "out")
        assert run.status == 0, run.err
        return (tmp_path / run.out.strip()).read_text("utf-8-sig")

    return export


@pytest.fixture
def corrections(exported):
    """What the TEI, the CSV and the errata list each say should be read, by name."""

    def of(body):
        document = etree.fromstring(exported(body, "tei").encode())
        tei = {
            it.getparent().getparent().get("n"): (it[0].text, it.get("cert"))
            for it in document.iterfind(".//{*}corr")
        }
        rows = csv.DictReader(exported(body, "csv").splitlines())
        sheet = {it["id"]: it["read"].lstrip("'") for it in rows if it["diagnosis"] and it["read"]}
        listed = exported(body, "markdown")
        cells = re.findall(r"`(\S+)` \| \S+ \| (\S+) \| \S", listed) if "| Read" in listed else []
        return tei, sheet, dict(cells)

    return of


def marked_lines(out):
    return re.findall(r"^  (?:NEW|known|STALE) +(.*)", out, re.M)


def test_check_has_one_line_for_a_misprinted_given(geodoc, write_case):
    path = write_case(SLEEP)
    out = geodoc("check", path).out
    (line,) = marked_lines(out)
    assert line.startswith(f"{MISPRINT}  −1.0 (error, p. 20). Should be −0.1")
    assert out.startswith("case: 1 error\n") and "1 new finding," in out
    assert "2 inherited, 3 discrepancies (5 of these are right" in out
    everything = geodoc("check", path, "--all").out
    assert len(marked_lines(everything)) == 1 and everything.count("(right, p. 20)") == 5


def test_explain_leads_with_the_diagnosis(geodoc, write_case):
    path = write_case(SLEEP)
    given = geodoc("explain", path, MISPRINT).out
    assert given.split("\n")[1].startswith("  Diagnosis   Should be −0.1")
    assert "Checked by  sleep.difference[5], sleep.dextro[11], sleep.dextro[12]" in given
    right = geodoc("explain", path, "sleep.difference[11]").out
    assert f"Diagnosis   Right if '{MISPRINT}'" in right and "read +0.9" not in right


def test_explain_gives_a_logarithm_the_mark_of_its_right_value(geodoc, write_case):
    path = write_case('values: {x: {printed: "9.6989700", formula: log10(-0.5)}}')
    assert "Computed    9.6989700043n" in geodoc("explain", path, "x").out


def test_the_exports_correct_the_given_alone(corrections):
    tei, sheet, listed = corrections(SLEEP)
    assert tei == {MISPRINT: ("−0.1", "medium")}
    assert sheet == listed == {MISPRINT: "−0.1"}


def test_candidates_are_alternatives_of_low_certainty(corrections):
    assert corrections(EITHER) == ({"a": ("12", "low"), "b": ("42", "low")}, {}, {})


@pytest.mark.parametrize(
    ("body", "head"),
    [
        (MANY, "1 error whose place is undecided"),
        (DOUBTFUL, "1 doubtful value"),
        (THOUSANDFOLD, "1 fault of the case"),
    ],
    ids=["many", "doubtful", "case"],
)
def test_what_may_be_right_is_not_corrected(body, head, corrections, geodoc, write_case):
    assert corrections(body) == ({}, {}, {})
    out = geodoc("check", write_case(body)).out
    assert out.startswith(f"case: {head}\n") and len(marked_lines(out)) == 1
    page = page_of(write_case(body))
    assert not page.xpath("//ins | //mark | //main//td[contains(@class, 'discrepancy')]")
    assert len(find(page, "erratum")) == 1


def test_errors_with_one_cause_count_once_and_are_each_corrected(corrections, geodoc, write_case):
    right = {"t.y[3]": "234.39", "t.z[3]": "546.91", "t.y[4]": "71.82", "t.z[4]": "167.58"}
    assert corrections(SWAPPED)[1:] == (right, right)
    path = write_case(SWAPPED)
    assert "1 new finding," in geodoc("check", path).out
    hint = re.search("geodoc (accept .*)", geodoc("accept", path, "t.y[3]").err)[1]
    assert geodoc("check", path).status == 1
    assert geodoc(*shlex.split(hint)).status == geodoc("check", path).status == 0


@pytest.mark.parametrize("language", ["en", "de"])
def test_the_report_marks_the_given_alone(language, write_case):
    page = html.fromstring(load(write_case(SLEEP)).audit().to_html(language=language))
    assert len(find(page, "erratum")) == 1
    assert [text_of(it) for it in page.xpath("//td//ins")] == ["−0.1"]
    assert len(page.xpath("//td[contains(@class, 'explained')]")) == 5
    assert page.xpath("//*[@class='counts']/*[@class='discrepancy']/b/text()") == ["1"]


@pytest.mark.parametrize(("body", "name"), [(SLEEP, MISPRINT), (EITHER, "a"), (EITHER, "b")])
def test_a_diagnosed_number_is_accepted_without_a_reading(body, name, geodoc, write_case):
    path = write_case(body)
    assert geodoc("accept", path, name)[::2] == (0, "")
    run = geodoc("check", path)
    assert run.status == 0 and "no new findings, 1 known finding." in run.out


def test_a_doubtful_reading_is_not_charged_to_the_author(geodoc, write_case):
    path = write_case('values: {x: {printed: "19", formula: 2 * 5, doubt: Faint.}}')
    assert "its reading is doubtful, so the print may be right" in geodoc("check", path).out
    assert geodoc("accept", path, "x").status == 0
    assert geodoc("check", path).out.startswith("case: 1 doubtful value\n")
    assert "for 19 read 10" in text_of(find(page_of(path), "erratum")[0])


def test_accepting_a_right_number_warns(geodoc, write_case):
    path = write_case(SLEEP)
    run = geodoc("accept", path, "sleep.difference[5]")
    assert run.status == 0 and f"the error seems to lie in '{MISPRINT}'" in run.err
    assert load(path).audit()["sleep.difference[5]"].status == "known"


def test_an_erratum_is_not_stale_through_a_new_misprint_above_it(geodoc, write_case):
    further = f'{{printed: "−0.71", formula: "7 * {MISPRINT}", erratum: {{read: "−0.70"}}}}'
    out = geodoc("check", write_case(f"{SLEEP}    values: {{x: {further}}}")).out
    assert "1 new finding, 1 known finding." in out and "revise" not in out


def test_the_api_has_the_fields_of_the_json(write_case):
    audit = load(write_case(SLEEP)).audit()
    (entry,) = audit.diagnosis
    (record,) = json.loads(audit.to_json())["cases"][0]["diagnosis"]
    assert json.loads(json.dumps(dataclasses.asdict(entry))) == record
    assert (entry.at, entry.read, entry.kind) == ((MISPRINT,), "−0.1", "misprint")
    value = audit["sleep.difference[1]"]
    assert (value.page, value.formula) == ("20", "laevo - dextro") and value.allowance < 1
    assert audit._repr_html_().count("<tr>") == 2


def test_weak_checks_and_approximations_are_shown(geodoc, write_case):
    path = write_case("""
    values:
      idle: {given: "7"}
      fine: {given: "3.14159"}
      coarse: {printed: "6.3", formula: 2 * fine}
    equations:
      near: {printed: x, reference: sin(x), over: {x: [0.1]}, approximation: 1 %}
    """)
    out = geodoc("check", path).out
    # 0.1 / sin 0.1 is 1.00167.
    assert "1 weakly checked, 1 unchecked" in out and "greatest error is 0.17 %" in out
    everything = geodoc("check", path, "--all").out
    assert re.search("idle .*Unchecked", everything) and re.search("fine .*Weakly", everything)
    page = page_of(path)
    front = text_of(find(page, "front")[0])
    assert "One value is only weakly checked. One input is unchecked." in front and "0.17" in front
    assert [text_of(it).split(",")[0] for it in find(page, "quiet")] == [
        "unchecked",
        "weakly checked",
    ]


def test_accept_says_which_of_two_errors_comes_first(geodoc, write_case):
    path, second = write_case(SLEEP.replace("−0.1 | 0.0", "−0.1 | 0.6")), "sleep.difference[5]"
    run = geodoc("accept", path, second)
    assert (run.status, f"Accept '{MISPRINT}' first" in run.err) == (2, True)
    assert "does not give '0.3'" in geodoc("accept", path, second, "--read", "0.3").err
    assert geodoc("accept", path, second, MISPRINT).status == 0
    assert geodoc("check", path).status == 0


def test_an_approximation_without_a_bound_is_not_counted_as_tested(write_case):
    equations = """
        equations:
          exact: {printed: x + x, reference: 2 * x, over: {x: [1, 2]}}
          open: {printed: x, reference: 2 * x, over: {x: [1, 2]}, approximation: true}
    """
    text = text_of(page_of(write_case(equations)))
    assert "The one equation tested holds." in text
    assert re.search(r"measured and not tested: its error is up to 50\s%", text)


def test_the_json_names_the_cause_that_an_erratum_shares(geodoc, write_case):
    equation = "{printed: x, reference: 2 * x, over: {x: [1, 2]}, erratum: {same_as: b}}"
    path = write_case(f"{EITHER}\nequations: {{e: {equation}}}")
    (case,) = json.loads(geodoc("check", path, "--json").out)["cases"]
    assert case["equations"][0]["erratum"]["same_as"] == "b"


def test_a_formula_underlines_the_misprint_and_no_right_number(audited):
    audit = audited(SLEEP)

    def underlined(name):
        quantity = audit.case.quantities[name]
        row = Numbers(audit, ".").of(Step(quantity.formula, quantity.inputs)).row
        return _TONES["discrepancy"] in to_svg(row, name)

    assert audit.values["sleep.difference[5]"].verdict == "discrepancy"
    assert underlined("sleep.difference[5]")
    assert not underlined("sleep.difference[11]")
