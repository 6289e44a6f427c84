import csv
import io
import json
import re

import numpy as np
import pypdfium2
import pytest
from pypdf import PdfReader

from geodoc.adjustment import Distance, Network, Point, adjust
from geodoc.case import find_cases
from geodoc.errors import InputError
from geodoc.report import render_html, render_pdf
from geodoc.report.render import adjustment_html, adjustment_pdf
from tests.report.sheet import SHEET, SMALL, audited, pages_of, written


@pytest.fixture(scope="module")
def pdf(tmp_path_factory):
    return render_pdf(audited(written(tmp_path_factory.mktemp("case"))))


@pytest.fixture(scope="module")
def reader(pdf):
    return PdfReader(io.BytesIO(pdf))


def test_it_declares_pdf_a_3_and_has_what_that_needs(reader):
    root = reader.root_object
    metadata = root["/Metadata"].get_data().decode()
    assert 'pdfaid:part="3"' in metadata and "Vose 1857: A line and its levels" in metadata
    assert root["/OutputIntents"][0]["/S"] == "/GTS_PDFA1" and "/ID" in reader.trailer
    assert {it.get_object()["/AFRelationship"] for it in root["/AF"]} == {"/Source", "/Data"}
    for font in reader.pages[0]["/Resources"]["/Font"].values():
        assert (
            re.search("Source-Serif|STIX", font["/BaseFont"]) and "/ToUnicode" in font.get_object()
        )
        assert "/FontFile2" in font["/DescendantFonts"][0]["/FontDescriptor"]


def test_the_case_and_its_results_are_attached(reader):
    assert reader.attachments["sheet.yaml"] == [SHEET.encode()]
    values = json.loads(reader.attachments["sheet.json"][0])["cases"][0]["values"]
    assert next(it["read"] for it in values if it["id"] == "up") == "143.13"


def test_contents_bookmarks_and_running_heads_agree(pdf, reader):
    pages = pages_of(pdf)
    marks = {it.title: reader.get_destination_page_number(it) for it in reader.outline}
    for title in ("Errata", "2 Levels", "3 An intersection", "Colophon"):
        number = marks[title] + 1
        assert re.search(rf"{title}[ .]+{number}\b", " ".join(pages[:2]))
        assert title in pages[number - 1]
    assert all("vose 1857" in text.lower() for text in pages[1:])


def test_links_lead_somewhere(reader):
    links = [it.get_object() for page in reader.pages for it in page.get("/Annots", ())]
    assert {it["/A"]["/URI"] for it in links if "/A" in it} == {"https://doi.org/10.1000/182"}
    inner = {it["/Dest"] for it in links if "/Dest" in it}
    assert len(inner) > 10 and inner <= set(reader.named_destinations)


def test_formulas_are_text_and_nothing_leaves_the_margins(pdf, tmp_path):
    full = render_pdf(audited(written(tmp_path)), extent="full")
    assert "142.13+90miles=232.13Follows" in "".join(pages_of(full)).replace(" ", "")
    for page in (*pypdfium2.PdfDocument(pdf), *pypdfium2.PdfDocument(full)):
        text = page.get_textpage()
        edges = [text.get_rect(at) for at in range(text.count_rects())]
        assert min(it[0] for it in edges) > 55 and max(it[2] for it in edges) < 540


def test_spaces_are_found_as_spaces(pdf):
    text = "".join(page.get_textpage().get_text_bounded() for page in pypdfium2.PdfDocument(pdf))
    assert "A line of levels" in text and "\u00a0" not in text


def test_letter_paper(tmp_path, reader):
    letter = PdfReader(io.BytesIO(render_pdf(audited(written(tmp_path, SMALL)), paper="letter")))
    sizes = [[round(it) for it in each.pages[0].mediabox[2:]] for each in (reader, letter)]
    assert sizes == [[595, 842], [612, 792]]


def test_a_template_cannot_make_it_read_a_file_by_its_address(tmp_path):
    (tmp_path / "secret.css").write_text("h1 { color: teal }")
    (tmp_path / "own").mkdir()
    link = f'<link rel="stylesheet" href="{(tmp_path / "secret.css").as_uri()}">'
    (tmp_path / "own" / "colophon.html").write_text(link)
    with pytest.raises(InputError, match="outside the page"):
        render_pdf(audited(written(tmp_path, SMALL)), templates=tmp_path / "own")


def long_table(write_case, wrong):
    rows = ", ".join(f"[{n}, {2 * n + 50 * (n in wrong)}]" for n in range(1001, 1401))
    return write_case(
        f"tables: {{t: {{columns: {{n: {{}}, m: {{formula: 2 * n}}}}, rows: [{rows}]}}}}"
    )


def test_a_long_table_shows_its_flagged_rows_in_context(write_case):
    audit = audited(long_table(write_case, {1200}))
    pdf = render_pdf(audit)
    text = " ".join(pages_of(pdf))
    assert "Only 15 of the 400 rows are shown" in text and "192 rows left out" in text
    assert "1198 2396" in text and "1202 2404" in text and "1203" not in text
    table = PdfReader(io.BytesIO(pdf)).attachments["t.audited.csv"][0].decode()
    rows = list(csv.reader(io.StringIO(table)))
    assert len(rows) == 401 and rows[200] == [
        "200",
        "1200",
        "2450",
        "t.m[200]: discrepancy, read 2400",
    ]
    html = render_html(audit)
    assert ">1203</td>" in html and "rows left out" not in html


def test_a_table_that_is_wrong_throughout_stays_bounded(write_case, monkeypatch):
    from geodoc.report import render
    from geodoc.report.view.context import Limits

    monkeypatch.setattr(render, "ON_PAPER", Limits(rows=20, cells=100, steps=5, entries=3))
    pages = pages_of(render_pdf(audited(long_table(write_case, range(2000)))))
    assert len(pages) < 5 and "400 of 400 cells differ" in " ".join(pages)
    slips = {f"x{it}": {"printed": str(it * 113 + 1000), "formula": str(it)} for it in range(40)}
    pages = pages_of(render_pdf(audited(write_case(f"values: {slips}"))))
    assert len(pages) < 5 and "37 more are not listed here" in " ".join(pages)


def test_the_report_of_a_network():
    # P is (30, 40): the sides are those of two 3-4-5 triangles, and 40.
    fixed = [Point(*it, role="fixed") for it in (("A", 0, 0), ("B", 60, 0), ("C", 30, 0))]
    sides = [
        Distance(name, "P", side, 0.01) for name, side in zip("ABC", (50, 50, 40), strict=True)
    ]
    result = adjust(Network([*fixed, Point("P", 29, 41)], sides, description="<b>Three</b>"))
    text = " ".join(pages_of(adjustment_pdf(result, "A resection")))
    assert "A resection <b>Three</b>" in text and "P 30.0000 40.0000" in text
    assert "distance A–P 50.0000 m" in text
    assert "&lt;b&gt;Three" in adjustment_html(result, "A resection")


def tags_of(reader):
    """Every element of the structure, having checked that it and its content agree on it."""
    root = reader.root_object["/StructTreeRoot"]
    nums = root["/ParentTree"]["/Nums"]
    parents = dict(zip(nums[::2], nums[1::2], strict=True))
    elements, pieces = [root["/K"][0].get_object()], set()
    for element in elements:
        for child in element["/K"]:
            if isinstance(child, int):
                key = element["/Pg"]["/StructParents"]
                assert parents[key][child] == element.indirect_reference
                pieces.add((key, child))
            elif "/Obj" in (child := child.get_object()):
                assert parents[child["/Obj"]["/StructParent"]] == element.indirect_reference
            else:
                assert child.raw_get("/P") == element.indirect_reference
                elements.append(child)
    assert pieces == {
        (page["/StructParents"], int(number))
        for page in reader.pages
        for number in re.findall(rb"/MCID (\d+)", page.get_contents().get_data())
    }
    return elements


def test_it_is_tagged_for_screen_readers(reader):
    assert reader.root_object["/MarkInfo"]["/Marked"] and reader.root_object["/Lang"] == "en"
    tags = tags_of(reader)
    assert {"/H1", "/H2", "/P", "/Table", "/TH", "/TD", "/Link"} <= {it["/S"] for it in tags}
    descriptions = [it["/Alt"] for it in tags if it["/S"] == "/Figure"]
    assert {"up = length + climb / 96", "Plan of the network"} <= set(descriptions)


def test_the_volume_keeps_the_tags_of_its_reports(geodoc, tmp_path):
    cases = [written(tmp_path, SMALL, name) for name in "ab"]
    assert geodoc("build", *cases, "-o", tmp_path / "out", "--format", "pdf").status == 0
    tags = tags_of(PdfReader(tmp_path / "out" / "volume.pdf", strict=True))
    assert sum(it["/S"] == "/H1" for it in tags) == 3


def test_a_letter_that_no_font_has_gives_a_warning(geodoc, tmp_path):
    # U+0378 is not assigned, so no system has a font for it.
    case = written(tmp_path, SMALL.replace("Doubling", "Doubling \u0378"))
    for _ in ("built", "unchanged"):
        run = geodoc("build", case, "-o", tmp_path / "out", "--format", "pdf")
        assert run.status == 0 and "(U+0378)" in run.err and "not valid PDF/A" in run.err


def empty_shares(pdf):
    """For each page, the tallest band without ink, as a share of the text's height."""
    for page in pypdfium2.PdfDocument(pdf):
        # At this scale a row is two points, and the text runs from the 31st to the 394th.
        pixels = np.asarray(page.render(scale=0.5, grayscale=True).to_pil())[31:394]
        inked = np.flatnonzero(pixels.min(axis=1) < 235)
        yield np.diff([0, *inked, len(pixels)]).max() / len(pixels)


def test_tall_figures_leave_no_page_a_third_empty(write_case):
    values = {f"x{it}": {"given": str(it)} for it in range(120)}
    square = {"points": {"a": [0, 0], "b": [0.1, 0.12]}, "lines": ["a b"], "scale": "1:1"}
    figures = {f"f{it}": square | {"label": f"Diagonal no. {it}"} for it in range(3)}
    pdf = render_pdf(audited(write_case(f"    values: {values}\n    figures: {figures}\n")))
    assert max(list(empty_shares(pdf))[:-1]) < 1 / 3
    text = " ".join(pages_of(pdf))
    assert [text.count(f"Diagonal no. {it}") for it in range(3)] == [1, 1, 1]


@pytest.mark.slow
def test_the_bundled_reports_have_at_most_65_well_filled_pages():
    reports = [list(empty_shares(render_pdf(audited(it)))) for it in find_cases([])]
    assert len(reports) == 5 and sum(map(len, reports)) <= 65
    assert max(share for shares in reports for share in shares[:-1]) < 1 / 3
