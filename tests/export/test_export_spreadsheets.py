"""CSV and workbooks, as a program reads them and as LibreOffice opens them."""

import csv
import io
import shutil
import subprocess

import openpyxl
import pytest
from pypdf import PdfReader

from geodoc.report import render_pdf

TEXTS = [
    *("=1+1", "+ 0,13", "@home", "(4)", "007", "1e5", "12 %", "$1.50", "5 €", "1 000", "3.4."),
    *("10:30", "1 1/2", "22/3", "3-4", "3 March", "Mai 5", "TRUE", "wahr", "'tis", "#N/A"),
    *("12345678901234567890", "119° 11′ 29,0″", "a_x0041_b", "Maß"),
]
CASE = """
    values:
      a: {given: "312,936", ref: "(4)", page: 7}
      b: {given: "12,91"}
      c: {given: "0.500"}
      m: {printed: "325,864", formula: a + b}
      n: {printed: "651,728", formula: 2 * m}
      k: {printed: "25,28", formula: 2 * b, erratum: {read: "25,82"}}
""" + "".join(f'      t{at}: {{given: "1", label: "{it}"}}\n' for at, it in enumerate(TEXTS))
CASE += """\
    equations:
      square: {printed: 2 * x, reference: x^2, over: {x: [1, 3]}}
"""
LOCALES = {"en-US": 1033, "de-DE": 1031}
SETTINGS = """<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Setup/L10N">
<prop oor:name="ooSetupSystemLocale"><value>%s</value></prop></item></oor:items>"""


@pytest.fixture
def exported(geodoc, write_case, tmp_path):
    def export(kind, body=CASE):
        case = write_case(body, top='notation: {decimal: ","}')
        assert geodoc("export", case, "-f", kind, "-o", tmp_path).status == 0
        return tmp_path / f"case.{kind}"

    return export


@pytest.fixture(scope="module", params=LOCALES)
def opened(request, tmp_path_factory):
    """Open a file in LibreOffice, set to one language, and give the workbook that it saves."""
    if not shutil.which("soffice"):
        pytest.skip("LibreOffice is absent")
    folder = tmp_path_factory.mktemp("office")
    (folder / "user").mkdir()
    (folder / "user" / "registrymodifications.xcu").write_text(SETTINGS % request.param)

    def open_file(path):
        # Commas, quotes, UTF-8 and the language; quotes make no text, and dates are detected.
        options = [f"--infilter=CSV:44,34,76,1,,{LOCALES[request.param]},false,true"]
        command = ["soffice", f"-env:UserInstallation={folder.as_uri()}", "--headless"]
        command += options * (path.suffix == ".csv") + ["--convert-to", "xlsx", "--outdir"]
        subprocess.run([*command, folder, path], check=True, capture_output=True, timeout=300)
        return openpyxl.load_workbook(folder / f"{path.stem}.xlsx")

    return open_file


def rows_of(sheet):
    head, *rows = sheet.rows
    return {row[0].value: dict(zip((it.value for it in head), row, strict=True)) for row in rows}


def assert_texts_are_intact(rows, mark):
    wanted = {("a", "printed"): "312,936", ("b", "printed"): "12,91", ("c", "printed"): "0.500"}
    wanted |= {("a", "ref"): "(4)", ("m", "read"): "325,846"}
    wanted |= {(f"t{at}", "label"): text for at, text in enumerate(TEXTS)}
    cells = {(name, column): rows[name][column] for name, column in wanted}
    assert {it.data_type for it in cells.values()} == {"s"}
    assert {place: it.value.removeprefix(mark) for place, it in cells.items()} == wanted


@pytest.mark.slow
def test_csv_opens_intact(exported, opened):
    rows = rows_of(opened(exported("csv")).active)
    assert_texts_are_intact(rows, "'")
    # Where the point is no decimal mark, a number arrives as text, but never as another number.
    numbers = [float(rows[name][key].value) for name in "ac" for key in ("number", "last_place")]
    assert numbers == [312.936, 0.001, 0.5, 0.001]


@pytest.mark.slow
def test_the_workbook_opens_intact_with_its_findings_marked(exported, opened):
    book = opened(exported("xlsx"))
    rows = rows_of(book["Values"])
    assert_texts_are_intact(rows, "")
    assert [rows["m"][key].value for key in ("number", "computed")] == [325.864, 325.846]
    fills = {name: row["printed"].fill for name, row in rows.items()}
    marked = {name: fill.fgColor.rgb for name, fill in fills.items() if fill.fill_type}
    assert marked.keys() == {"m", "n", "k"} and len(set(marked.values())) == 3
    findings = rows_of(book["Findings"])
    assert {name: (it["read"].value, it["status"].value) for name, it in findings.items()} == {
        "m": ("325,846", "new"),
        "k": ("25,82", "known"),
        "square": (None, "new"),
    }


@pytest.mark.slow
def test_the_csv_in_a_pdf_opens_intact(audited, opened, tmp_path):
    rows = "".join(f"      Maß | {number},125\n" for number in range(400))
    audit = audited(
        "tables:\n  t:\n    columns: {p: {text: true}, v: {}}\n    rows: |\n      =1+1 | − 1,5\n"
        + rows,
        top='notation: {decimal: ","}',
    )
    (content,) = PdfReader(io.BytesIO(render_pdf(audit))).attachments["t.audited.csv"]
    assert content.startswith(b"\xef\xbb\xbf")
    (tmp_path / "t.csv").write_bytes(content)
    first, second = list(opened(tmp_path / "t.csv").active.values)[1:3]
    assert (first[1:3], second[1:3]) == (("'=1+1", "'− 1,5"), ("Maß", "'0,125"))


def test_a_program_gets_each_text_by_stripping_one_apostrophe(exported):
    with exported("csv").open(encoding="utf-8-sig", newline="") as file:
        rows = {row["id"]: row for row in csv.DictReader(file)}
    assert [rows[f"t{at}"]["label"].removeprefix("'") for at in range(len(TEXTS))] == TEXTS
    assert (int(rows["a"]["page"]), float(rows["a"]["number"])) == (7, 312.936)


def test_the_workbook_takes_control_characters_and_huge_numbers(exported):
    body = 'values: {a: {given: "%s", label: "x\\ay"}}' % ("7" * 400)
    row = rows_of(openpyxl.load_workbook(exported("xlsx", body)).active)["a"]
    assert (row["printed"].value, row["label"].value) == ("7" * 400, "x\\u0007y")
    assert row["number"].value == "7.77777777777778e+399"
