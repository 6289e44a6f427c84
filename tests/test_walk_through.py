"""The way of docs/editing.md, from a page image to the exports."""

import re
import shutil

import pytest
from lxml import etree
from pypdf import PdfReader

from geodoc.case import load_case
from tests.scan.pages import print_table

pytestmark = pytest.mark.skipif(not shutil.which("tesseract"), reason="Tesseract is absent")


def draft_and_accept(geodoc, page, misprints, *options):
    """`misprints` has the right reading of each cell."""
    case, out = page.with_name("case") / "scales.yaml", page.with_name("out")
    assert geodoc("draft", page, "-o", case, *options).status == 0
    columns = load_case(case).items[0].columns
    formulas = {"reaumur": "4 / 5 * celsius", "fahrenheit": "9 / 5 * celsius + 32"}
    assert {name: columns[name].formula_text for name in formulas} == formulas
    assert geodoc("propose", case, *(f"--accept=table_1.{name}" for name in formulas)).status == 0

    run = geodoc("check", case)
    assert run.status == 1
    assert re.findall(r"NEW +(\S+)", run.out) == list(misprints)
    assert geodoc("build", case, "--format", "html", "-o", out).status == 0
    assert (out / "scales.html").read_text("utf-8").count("data:image/jpeg") >= len(misprints)

    assert geodoc("accept", case, *misprints, "--note", "By the formula.").status == 0
    assert geodoc("check", case).status == 0
    for kind in ("tei", "markdown", "annotated-pdf"):
        assert geodoc("export", case, "--format", kind, "-o", out).status == 0
    values = etree.parse(out / "scales.xml").findall(".//{*}corr/{*}num")
    assert [float(it.get("value")) for it in values] == list(misprints.values())
    assert (out / "scales.md").read_text("utf-8").count("By the formula.") == len(misprints)
    return case


def test_a_generated_page(geodoc, tmp_path):
    rows = [[str(c), str(c * 4 // 5), str(c * 9 // 5 + 32)] for c in range(100, 15, -10)]
    rows[2][2], rows[6][1] = "167", "38"
    image, boxes = print_table(rows, header=["Celsius", "Reaumur", "Fahrenheit"])
    image.save(page := tmp_path / "page.png")
    misprints = {"table_1.fahrenheit[3]": 176, "table_1.reaumur[7]": 32}
    case = draft_and_accept(geodoc, page, misprints, "--language", "eng")

    assert geodoc("coverage", case).status == 0
    sheet = PdfReader(tmp_path / "out" / "scales.annotated.pdf").pages[0]
    scale = image.width / sheet.mediabox.width
    frames = [[edge * scale for edge in note.get_object()["/Rect"]] for note in sheet["/Annots"]]
    for (left, bottom, right, top), cell in zip(frames, (boxes[2][2], boxes[6][1]), strict=True):
        framed = [
            box
            for row in boxes
            for box in row
            if left < (box[0] + box[2]) / 2 < right
            and bottom < image.height - (box[1] + box[3]) / 2 < top
        ]
        assert framed == [cell]


def test_the_ruempler_page(geodoc, shared, tmp_path):
    page = tmp_path / "page.jpg"
    shutil.copyfile(shared / "ocr" / "ruempler_gartenbau_1882_1156.jpg", page)
    misprints = {"table_1.fahrenheit[18]": 14, "table_1.reaumur[20]": -14.2}
    draft_and_accept(geodoc, page, misprints, "--region", "1766,1407,2554,2254")
