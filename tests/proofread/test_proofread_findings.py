"""What `geodoc proofread` says of one source."""

import json
import re
from pathlib import Path

import pytest

from geodoc.errors import InputError
from geodoc.proofread import drafting
from geodoc.proofread.listing import Group, listing_of


def test_an_error_has_its_line_context_reading_and_proposal(geodoc, harvest):
    run = geodoc("proofread", harvest())
    assert run.status == 1
    assert "harvest.txt: 1 error; 24 numbers checked, 1 not checked." in run.out
    assert "line 8: for 1063 read 1036" in run.out
    assert "Dippenhall | 745 | 291 | 1063" in run.out
    assert run.out.count("rests on a proposed formula (holds in 7 of 8 rows") == 1
    assert "Formula of 1063: wheat + barley" in run.out
    assert sorted(map(str, Path().rglob("*"))) == ["shelf", str(Path("shelf/harvest.txt"))]


def test_a_right_table_passes(geodoc, harvest):
    run = geodoc("proofread", harvest(total="1036"))
    assert (run.status, run.err) == (0, "")
    assert "no errors found; 24 numbers checked" in run.out


def test_where_nothing_is_checked_it_does_not_say_that_nothing_is_wrong(geodoc, tmp_path):
    (tmp_path / "prose.txt").write_text("The tower is 31.5 feet high, and the wall 7.25 feet.\n")
    run = geodoc("proofread", tmp_path / "prose.txt")
    assert run.status == 0 and "nothing could be checked; 2 numbers were read" in run.out


def test_the_json_is_that_of_check(geodoc, harvest):
    run = geodoc("proofread", harvest(), "--json", "-o", "out")
    (case,) = json.loads(run.out)["cases"]
    assert (run.status, case["id"]) == (1, "harvest")
    assert [entry["read"] for entry in case["diagnosis"]] == ["1036"]
    assert run.out == geodoc("check", "out/harvest.yaml", "--json").out
    assert run.out == geodoc("proofread", harvest(), "--json").out


def test_an_error_in_a_scan_has_its_page(geodoc, scanned):
    assert "p. 1, row 4: for 1063 read 1036" in geodoc("proofread", scanned()).out


@pytest.mark.parametrize("unsure", ["1063", "745"])
def test_a_doubtful_reading_is_not_charged_to_the_author(unsure, geodoc, scanned):
    out = geodoc("proofread", scanned(unsure=unsure)).out
    assert ": 1 possible misreading;" in out and f"Compare {unsure} " in out
    assert "slip" not in out and "error" not in out and "rests on a proposed formula" in out


def test_a_doubt_in_another_row_excuses_nothing(geodoc, scanned):
    assert ": 1 error;" in geodoc("proofread", scanned(unsure="866")).out


def test_a_difference_in_the_last_place_stands_apart(audited):
    listing = listing_of(
        audited("""
        values:
          near: {printed: "1.4143", formula: sqrt(2), line: 1}
          far: {printed: "1.7231", formula: sqrt(-x), line: 2}
          x: {given: "−3"}
        """),
        ["The root of two is 1.4143,", "x " * 200 + "and that of three 1.7231." + " y" * 200],
    )
    near, far = listing.findings
    assert (near.group, near.context) == (Group.LAST_PLACE, "The root of two is 1.4143,")
    assert far.group is Group.ERROR and far.headline.startswith("line 2: for 1.7231 read 1.7321")
    assert "that of three 1.7231" in far.context and len(far.context) < 110
    assert far.remarks[-1] == "Formula of 1.7231: sqrt(-(−3))"
    assert not any("proposed" in remark for remark in far.remarks)


@pytest.mark.parametrize("error", [InputError("It is odd."), ZeroDivisionError()])
def test_one_faulty_item_does_not_cost_the_book(error, geodoc, harvest, monkeypatch):
    def load_case(path, content):
        if b"4.25" in content:
            raise error
        return real(path, content=content)

    real = drafting.load_case
    monkeypatch.setattr(drafting, "load_case", load_case)
    source = harvest()
    for _ in ("drafted", "resumed"):
        run = geodoc("proofread", source, "-o", "out")
        assert run.status == 1 and "line 8: for 1063 read 1036" in run.out
        assert "harvest.txt: Left out: some text on line 14" in run.err


def test_one_damaged_page_does_not_cost_the_book(geodoc, tmp_path):
    from weasyprint import HTML

    page = "<p style='break-after: page'>The tower is {} feet high, and stands on a hill.</p>"
    pdf = HTML(string="".join(map(page.format, ("31.5", "32.5", "33.5")))).write_pdf(
        uncompressed_pdf=True
    )
    second = re.search(rb"/Kids \[\d+ 0 R (\d+) 0 R", pdf)
    damaged = pdf[: second.start(1)] + b"0" * len(second[1]) + pdf[second.end(1) :]
    (tmp_path / "book.pdf").write_bytes(damaged)
    run = geodoc("proofread", tmp_path / "book.pdf", "--json")
    assert run.status == 0 and "book.pdf: Left out: page 2," in run.err
    assert [it["number"] for it in json.loads(run.out)["cases"][0]["values"]] == [31.5, 33.5]


def test_the_manual_goes_as_told(geodoc, tmp_path, monkeypatch):
    manual = (Path(__file__).parents[2] / "docs" / "proofreading.md").read_text("utf-8")
    blocks = re.findall(r"```(\w+)\n(.*?)```", manual, re.S)
    monkeypatch.chdir(tmp_path)
    Path("harvest.txt").write_text(dict(blocks)["text"])
    command, output = dict(blocks)["console"].split("\n", 1)
    assert geodoc(*command.split()[2:]).out == output
    for command in (text for kind, text in blocks if kind == "sh"):
        assert geodoc(*command.split()[1:]).out == output
    assert all(
        Path("errata", name).exists() for name in re.findall(r"`(harvest\.[yes]\S+)`", manual)
    )


def test_an_unreadable_cell_stands_apart(geodoc, harvest):
    out = geodoc("proofread", harvest(total="10■6")).out
    assert ": 1 cell that could not be read; " in out and "line 8: 10■6" in out


def test_a_column_is_not_taken_for_a_value_of_its_name(audited):
    audit = audited("""
        values: {x: {given: "19"}}
        tables: {t: {columns: {x: {}, y: {formula: 2 * x}}, rows: [["21", "24"]]}}
        """)
    (finding,) = listing_of(audit).findings
    assert finding.remarks[-1] == "Formula of 24: 2 * x"
