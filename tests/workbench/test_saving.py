"""The case file is the only store: what is saved, undone, noticed and refused."""

import itertools
import json
import re
import time

import pytest
from PIL import Image

from geodoc.case import load_case
from tests.workbench.running import PATIENCE, Server

CASE = """\
format: 1
source: {title: A sheet}  # as on the cover
witness: {kind: ocr, file: sheet.txt}
sections:
  - tables:
      t:
        columns:
          a: {}
          b: {formula: 2 * a}
          c: {formula: b + 100}
          d: {formula: 3 * a}
        rows: |
          11 | 22 | 122 |  33
          23 | 64 | 164 |  69
          35 | 70 | 170 | 105
"""
PAIRS = [(12, 30), (45, 17), (28, 64), (73, 19), (56, 25), (34, 48)]
_NUMBERS = itertools.count()


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("saving")
    (folder / "sheet.txt").write_text(
        "In 𝔄 we had\n11  22  122\n23  64  164\n35  70  170\n", "utf-8"
    )
    return folder


@pytest.fixture(scope="module")
def server(folder):
    with Server(folder) as server:
        yield server


@pytest.fixture
def path(server, folder):
    server.case = f"case-{next(_NUMBERS)}.yaml"
    (folder / server.case).write_text(CASE)
    return folder / server.case


def tones(state, column):
    return state["sections"][0]["items"][0]["columns"]["abc".index(column)]["tones"]


def finished(server, started):
    deadline = time.monotonic() + PATIENCE
    while (job := server.ask("news")[1]["jobs"][started[1]["job"]])["status"] == "running":
        assert time.monotonic() < deadline
        time.sleep(0.1)
    return job


def test_a_typed_number_changes_its_own_line_and_the_verdicts(server, path):
    assert server.state()["queue"] == ["t.b[2]"]
    state = server.change("type", fields={"t.b[2]": "46", "t.c[2]": "146"})[1]
    assert path.read_text() == CASE.replace("64", "46")
    assert state["queue"] == [] and tones(state, "b") == ["agrees"] * 3


def test_a_value_leads_to_its_inputs_and_to_what_it_spoils(server, path):
    shown = server.ask("details", name="t.b[2]")[1]
    assert (shown["expected"], shown["inputs"]) == ("46", ["t.a[2]"])
    assert shown["spoils"] == shown["users"] == ["t.c[2]"]


def test_an_unreadable_result_shows_what_the_arithmetic_expects(server, path):
    path.write_text(CASE.replace("| 70", "| 7O") + '        cells: {"b[3]": {doubt: Unread.}}\n')
    assert server.ask("details", name="t.b[3]")[1]["expected"] == "70"


def test_an_erratum_is_recorded_only_if_the_arithmetic_bears_it_out(server, path):
    status, answer = server.change("erratum", name="t.b[2]", fields={"read": "47"})
    assert status == 422 and "does not give '47'" in answer["problem"]
    state = server.change("erratum", name="t.b[2]", fields={"read": "46", "note": "Swapped."})[1]
    assert load_case(path).quantities["t.b[2]"].about.erratum[:2] == ("46", "Swapped.")
    assert (state["queue"], state["done"]) == ([], 1)
    server.change("withdraw", name="t.b[2]")
    assert path.read_text() == CASE


def test_a_paste_may_lengthen_the_table_and_is_undone_in_one_step(server, path):
    cells = {"t.a[3]": "1", "t.b[3]": "2", "t.a[4]": "3", "t.b[4]": "6"}
    server.change("type", name="t", row=4, fields=cells)
    pasted = path.read_text()
    assert {name: load_case(path).quantities[name].text for name in cells} == cells
    assert server.change("undo")[1]["canRedo"] and path.read_text() == CASE
    assert not server.change("redo")[1]["canRedo"] and path.read_text() == pasted


def test_a_change_that_would_be_a_fault_is_refused(server, path):
    status, answer = server.change("type", fields={"t.a[2]": "2O"})
    assert status == 422 and "t.a[2]" in answer["problem"]
    assert path.read_text() == CASE


def test_a_change_from_elsewhere_is_noticed_and_never_overwritten(server, path):
    seen = server.change("type", fields={"t.a[1]": "12"})[1]["version"]
    path.write_text(theirs := path.read_text() + "# by a colleague\n")
    for request in ({"action": "type", "fields": {"t.a[1]": "13"}}, {"action": "text", "text": ""}):
        assert server.ask("change", {"version": seen, **request})[0] == 409
    assert server.ask("news")[1]["version"] != seen
    assert not server.change("undo")[1]["canUndo"]
    assert path.read_text() == theirs


def test_a_changed_file_of_rows_is_noticed(server, path):
    path.write_text(CASE.partition("rows:")[0] + "rows: {file: rows.csv}\n")
    (path.parent / "rows.csv").write_text("a,b,c,d\n1,x,102,3\n")
    assert server.state()["faults"]
    (path.parent / "rows.csv").write_text("a,b,c,d\n1,2,102,3\n")
    assert tones(server.state(), "b") == ["agrees"]


def test_a_preview_shows_how_cells_read_and_come_out_and_saves_nothing(server, path):
    def preview(**fields):
        return server.ask("preview", {"action": "settings", "name": "t.b", "fields": fields})[1]

    shown = preview(formula="a / 11")
    assert shown["samples"][0]["result"] == "1" and shown["typeset"].startswith("<svg")
    assert "nothing" in preview(formula="a / nothing")["problem"]
    assert path.read_text() == CASE
    server.change("settings", name="t.b", fields={"notation": "1.234,5", "unit": "mm"})
    server.change("type", fields={"t.b[1]": "22.000,5"})
    assert server.ask("details", name="t.b[1]")[1]["samples"][0]["reads"] == "22000.5 mm"


def test_a_faulty_formula_is_saved_from_the_text_and_leaves_the_other_verdicts(server, path):
    state = server.change("text", text=CASE.replace("b + 100", "b +* 100"))[1]
    assert [it["line"] for it in state["faults"]] == [10]
    assert tones(state, "b") == ["agrees", "discrepancy", "agrees"] and state["queue"] == ["t.b[2]"]
    assert server.change("erratum", name="t.b[2]")[1]["queue"] == []
    assert "b +* 100" in path.read_text()
    assert server.change("settings", name="t.c", fields={"formula": "b + 100"})[1]["faults"] == []


def test_the_citation_keeps_its_comment(server, path):
    server.change("citation", fields={"authors": "C. F. Gauß; F. W. Bessel", "year": "1828"})
    assert load_case(path).source.authors == ("C. F. Gauß", "F. W. Bessel")
    assert "# as on the cover" in path.read_text()


def test_a_text_is_shown_whole_with_the_names_of_its_numbers(server, path):
    pieces = server.ask("page", file="sheet.txt", page=1)[1]["pieces"]
    assert "".join(text for text, _ in pieces) == (path.parent / "sheet.txt").read_text("utf-8")
    assert ["64", "t.b[2]"] in pieces


def test_formulas_are_proposed_again_on_request(server, path):
    rows = "".join(f"          {a} | {b} | {a + b} |\n" for a, b in PAIRS)
    path.write_text(re.sub(r"\{formula.*", "{}", CASE.partition("          11 |")[0]) + rows)
    assert finished(server, server.ask("propose", {}))["outcome"] == {"count": 1}
    assert server.state()["queue"] == ["t.c"]


def test_a_cancelled_reading_changes_nothing(server, path):
    Image.effect_noise((3000, 3000), 80).save(path.parent / "noise.jpg")
    started = server.ask("read", {"file": "noise.jpg"})
    server.ask("cancel", {}, job=started[1]["job"])
    assert finished(server, started)["status"] == "cancelled"
    assert path.read_text() == CASE


@pytest.mark.parametrize(
    ("product", "start"), [("tei", b"<?xml"), ("xlsx", b"PK"), ("annotated-pdf", b"%PDF")]
)
def test_exports_are_downloaded(server, path, product, start):
    Image.new("L", (200, 100), 255).save(path.parent / "blank.png")
    grid = "        scan: {columns: [0, 50, 100, 150, 200], rows: [0, 20, 40, 60]}\n"
    path.write_text(CASE.replace("ocr, file: sheet.txt", "scan, file: blank.png") + grid)
    started = server.ask("make", {}, product=product)
    assert finished(server, started)["problem"] == ""
    assert server.request("GET", f"/{server.token}/download?job={started[1]['job']}")[1].startswith(
        start
    )


def test_killing_the_server_loses_nothing_that_was_saved(tmp_path, geodoc):
    (path := tmp_path / "sheet.yaml").write_text(CASE)
    with Server(path) as server:
        assert server.change("erratum", name="t.b[2]", fields={"note": "Swapped."})[0] == 200
        server.process.kill()
    run = geodoc("check", path, "--json")
    assert run.status == 0 and "Swapped." in json.dumps(json.loads(run.out))
    assert list(tmp_path.iterdir()) == [path]
