import json
import shutil

import pytest

from tests.scan.pages import Look, print_table


@pytest.fixture
def source(tmp_path):
    path = tmp_path / "paper.txt"
    path.write_text("a = 1.5\nb = 2.5 (1)\n", encoding="utf-8")
    return path


def test_writes_a_case_that_checks(geodoc, source, tmp_path):
    run = geodoc("draft", source, "-o", case := tmp_path / "cases" / "case.yaml")
    assert (run.status, run.out) == (0, "")
    assert "2 other numbers" in run.err
    assert "../paper.txt" in case.read_text(encoding="utf-8")
    assert geodoc("check", case).status == 0


def test_prints_the_chosen_lines(geodoc, source):
    out = geodoc("draft", source, "--lines", "2").out
    assert ('"1.5"' in out, '"2.5"' in out) == (False, True)


def test_never_overwrites_unasked(geodoc, source, tmp_path):
    (case := tmp_path / "case.yaml").write_text("mine")
    run = geodoc("draft", source, "-o", case)
    assert (run.status, case.read_text()) == (2, "mine")
    assert "--force" in run.err
    assert geodoc("draft", source, "-o", case, "--force").status == 0
    assert "format: 1" in case.read_text(encoding="utf-8")
    assert "one of the sources" in geodoc("draft", source, "-o", source, "--force").err
    assert "folder" in geodoc("draft", source, "-o", tmp_path, "--force").err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--pages", "3-1"], "rising range"),
        (["--pages", "0"], "rising range"),
        (["--pages", "1,2"], "only page 1"),
        (["--region", "1,2,3"], "left, top, right and bottom"),
        (["--region", "9,9,1,1"], "left, top, right and bottom"),
        (["--region", "0,0,inf,5"], "left, top, right and bottom"),
        (["missing.pdf"], "missing.pdf: There is no such file"),
    ],
)
def test_bad_arguments_write_nothing(geodoc, source, tmp_path, arguments, message):
    run = geodoc("draft", source, *arguments, "-o", tmp_path / "case.yaml")
    assert run.status == 2
    assert message in run.err
    assert not (tmp_path / "case.yaml").exists()


@pytest.mark.skipif(not shutil.which("tesseract"), reason="Tesseract is absent")
def test_from_a_scan_to_its_misprint(geodoc, tmp_path):
    rows = [
        ["12.50", "−3.25", "9.25"],
        ["40.75", "18.10", "58.85"],
        ["27.30", "−9.60", "17.70"],
        ["63.05", "21.40", "48.45"],
        ["35.20", "10.65", "45.85"],
    ]
    look = Look(skew=1, noise=5, blur=0.6)
    print_table(rows, look, ["Height", "Rise", "Result"]).image.save(tmp_path / "page.jpg")
    run = geodoc("draft", tmp_path / "page.jpg", "-o", tmp_path / "case.yaml")
    assert "page.jpg, page 1: reading" in run.err
    (case,) = json.loads(geodoc("check", tmp_path / "case.yaml", "--json").out)["cases"]
    wrong = [(v["id"], v["read"]) for v in case["values"] if v["verdict"] == "discrepancy"]
    assert wrong == [("table_1.result[4]", "84.45")]


@pytest.mark.skipif(not shutil.which("tesseract"), reason="Tesseract is absent")
def test_the_scan_is_copied_beside_the_case_and_replaces_nothing(geodoc, tmp_path):
    print_table([["10", "20"], ["30", "40"], ["50", "60"]])[0].save(page := tmp_path / "page.png")
    folder = tmp_path / "case"
    folder.mkdir()
    (folder / "page.png").write_text("another file")
    assert geodoc("draft", page, "-o", folder / "a.yaml", "--language", "eng").status == 0
    assert (folder / "page.png").read_text() == "another file"
    assert (folder / "page-2.png").read_bytes() == page.read_bytes()
    assert "file: page-2.png" in (folder / "a.yaml").read_text("utf-8")
