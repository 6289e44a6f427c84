"""The workbench in headless Chromium, worked with the pointer and the keyboard."""

import shutil
from importlib.resources import files

import pytest
from pypdf import PdfReader

from geodoc.case import load_case
from tests.scan.pages import Look, print_table
from tests.workbench.running import Editor, Server, chromium

Keys = pytest.importorskip("selenium.webdriver").Keys
pytestmark = pytest.mark.slow

HOSTILE = "<img src=x onerror=alert(1)>"
CASE = f"""\
format: 1
source: {{title: "{HOSTILE}"}}
witness: {{kind: scan, file: page.png}}
sections:
  - title: "{HOSTILE}"
    tables:
      t:
        columns:
          a: {{label: "{HOSTILE}"}}
          b: {{formula: 2 * a, proposed: holds in 2 of 3 rows}}
          c: {{}}
        rows: |
          11 | 22 | 33
          23 | 46 | 69
          35 | 70 | 1O5
        cells:
          a[2]: {{doubt: "{HOSTILE}"}}
          c[3]: {{doubt: It is no number., readings: ["105"]}}
        scan: {{columns: [0, 100, 200, 300], rows: [0, 50, 100, 150]}}
"""


@pytest.fixture(scope="module")
def downloads(tmp_path_factory):
    return tmp_path_factory.mktemp("downloads")


@pytest.fixture(scope="module")
def browser(downloads):
    if not shutil.which("chromium") or not shutil.which("chromedriver"):
        pytest.skip("chromium and chromedriver are not on the PATH")
    with chromium(downloads) as driver:
        yield driver


@pytest.fixture
def editor(browser):
    yield Editor(browser)
    browser.get("about:blank")
    assert [it for it in browser.get_log("browser") if it["source"] != "network"] == []


@pytest.fixture
def needs_ocr():
    if not shutil.which("tesseract"):
        pytest.skip("Tesseract is not on the PATH")


@pytest.fixture
def sheet(tmp_path):
    print_table([["11", "22", "33"]] * 3, Look(prose=False)).image.save(tmp_path / "page.png")
    (path := tmp_path / "sheet.yaml").write_text(CASE)
    with Server(path) as server:
        yield server, path


def work_through(editor, misprints):
    """Accepts each proposal, confirms each reading, and records these errata."""
    while name := editor.selected():
        if "Accept" in editor.texts(".actions")[0]:
            editor.press("a")
        elif name.partition(".")[2] in misprints:
            editor.press("p")
            editor.write("Seen in the scan.")
            editor.press(Keys.ENTER)
        else:
            editor.press("r")
        editor.until(lambda: editor.selected() != name)


def errata(path):
    numbers = load_case(path).quantities.values()
    pairs = ((it.text, it.about.erratum.read) for it in numbers if it.about.erratum)
    return {text.replace(" ", ""): read.replace(" ", "") for text, read in pairs}


def text_of_download(editor, path):
    editor.click("[data-product=pdf]")
    editor.until(lambda: path.exists() or editor.texts("#notice p"))
    assert editor.texts("#notice p") == []
    return " ".join(page.extract_text() for page in PdfReader(path).pages)


def test_from_a_page_image_to_a_pdf_with_an_erratum(editor, tmp_path, downloads, needs_ocr):
    items = [(12, 30), (45, 17), (28, 64), (73, 19), (56, 25), (34, 48), (81, 16), (67, 52)]
    rows = [[str(a), str(b), str(a + b)] for a, b in items]
    rows[3][2] = "29"
    page = print_table(rows, header=["Men", "Women", "Total"])
    page.image.save(tmp_path / "census.png")
    (folder := tmp_path / "empty").mkdir()
    with Server(folder) as server:
        editor.open(server)
        editor.sees("#folder", "empty")
        editor.driver.find_element("id", "upload").send_keys(str(tmp_path / "census.png"))
        editor.sees("#hint", "Drag a frame")
        first, last = page.boxes[0][0], page.boxes[-1][-1]
        editor.on_scan((first[0] - 60, first[1] - 65), (last[2] + 30, last[3] + 20))
        editor.is_at("table_1.total")
        work_through(editor, {"total[4]"})
        editor.click("#cite")
        editor.write("A census of eight parishes\n")
        editor.sees("h1", "eight parishes")
        report = text_of_download(editor, downloads / "census.pdf")

        editor.on_scan((first[0] + 5, first[1] + 5))
        editor.is_at("table_1.men[1]")
        editor.click("#mark-number")
        editor.on_scan((last[0] - 8, last[1] - 8), (last[2] + 8, last[3] + 8))
        editor.is_at("value_1")

        editor.click("#move-lines")
        editor.click("#rows-8")
        editor.press(Keys.DELETE)
        editor.click("#read-again")
        editor.sees("#line-tools[hidden]")
    assert "eight parishes" in report and "Seen in the scan." in report
    assert errata(folder / "census.yaml") == {"29": "92"}
    texts = [it.text for it in load_case(folder / "census.yaml").quantities.values()]
    assert sorted(texts) == sorted([*(cell for row in rows[:7] for cell in row), "119"])


def test_ruemplers_table_takes_at_most_25_clicks_and_keys(
    editor, tmp_path, downloads, shared, needs_ocr
):
    with Server(tmp_path) as server:
        editor.open(server)
        editor.sees("#folder", "saved")
        scan = shutil.copy(shared / "ocr" / "ruempler_gartenbau_1882_1156.jpg", downloads / "r.jpg")
        editor.driver.find_element("id", "upload").send_keys(str(scan))
        editor.sees("#hint", "Drag a frame")
        editor.on_scan((1766, 1407), (2554, 2254))
        editor.sees(".actions", "Accept")
        work_through(editor, {"fahrenheit[18]", "reaumur[20]"})
        assert "14,2" in text_of_download(editor, downloads / "r.pdf")
    assert errata(tmp_path / "r.yaml") == {"+12": "+14", "−14,6": "−14,2"}
    print("Clicks and keys, with the drop:", editor.actions + 1)
    assert editor.actions + 1 <= 25


def test_the_queue_the_grid_and_a_formula_are_worked_by_keys(editor, sheet):
    server, path = sheet
    editor.open(server)
    editor.is_at("t.b")
    editor.press("x")
    editor.is_at("t.c[3]")
    editor.press("l")
    editor.is_at("t.a[2]")
    editor.press("r")
    editor.is_at("t.c[3]")
    editor.press("m")
    editor.press(Keys.ENTER)
    editor.sees("#count", "0 open · 2 numbers")

    editor.click('[data-name="t.c[1]"]')
    editor.is_at("t.c[1]")
    editor.press("=")
    editor.write("ab\t")
    editor.click('[data-name="t.a[2]"]')
    editor.on_scan((150, 25))
    editor.write(")")
    editor.sees("#card form [role=status]", "3 agree")
    editor.press(Keys.ENTER)
    editor.sees("#summary", "no errors")
    assert load_case(path).quantities["t.c[3]"].formula.text == "abs(a + b)"

    editor.click('[data-name="t.c[2]"]')
    editor.write("96\n")
    editor.sees("#count", "1 open")
    editor.click('[data-name="t.c[2]"]')
    editor.press(Keys.ESCAPE)
    editor.is_at("t.c[2]")
    editor.press("i")
    editor.is_at("t.b[2]")  # Its other input has been verified.
    editor.press("z", holding=Keys.CONTROL)
    editor.sees("#count", "0 open")
    editor.click('[data-name="t.a[3]"]')
    editor.driver.execute_script(
        """const clipboardData = new DataTransfer();
        clipboardData.setData("text/plain", "1\\t2\\t3\\r\\n4\\t5\\t9\\r\\n");
        document.dispatchEvent(new ClipboardEvent("paste", {clipboardData}));"""
    )
    editor.sees('.agrees[data-name="t.c[4]"]', "9")


def test_what_is_being_typed_does_not_overwrite_a_change_from_elsewhere(editor, sheet):
    server, path = sheet
    editor.open(server)
    editor.is_at("t.b")
    editor.click('[data-name="t.a[1]"]')
    editor.write("99")
    path.write_text(theirs := CASE.replace("11 | 22", "12 | 24"))
    editor.sees('[data-name="t.b[1]"]', "24")
    editor.press(Keys.ENTER)
    editor.sees("#notice", "changed elsewhere")
    assert editor.texts(".refused") == ["99"] and path.read_text() == theirs


def test_a_long_table_is_drawn_only_where_it_is_on_view(editor, write_case):
    rows = "".join(f"      {row} | {2 * row}\n" for row in range(1, 10_001))
    body = f"tables:\n  t:\n    columns: {{a: {{}}, b: {{formula: 2 * a}}}}\n    rows: |\n{rows}"
    with Server(write_case(body)) as server:
        editor.open(server)
        editor.click('[data-name="t.b[1]"]')
        editor.press(Keys.END, holding=Keys.CONTROL)
        editor.is_at("t.b[10000]")
        assert "20000✓" in editor.texts(".number") and len(editor.texts("[role=row]")) < 60


@pytest.mark.parametrize("language", ["en", "de"])
def test_each_view_is_accessible_keeps_text_as_text_and_fetches_nothing(editor, sheet, language):
    axe = files(pytest.importorskip("axe_core_python")).joinpath("axe.min.js").read_text("utf-8")
    server, driver = sheet[0], editor.driver

    def check():
        driver.execute_script(f"if (!window.axe) {{ {axe} }}")
        result = driver.execute_async_script("axe.run({preload: false}).then(arguments[0])")
        faults = [(it["id"], it["nodes"][0]["html"]) for it in result["violations"]]
        assert faults == [] and len(result["passes"]) > 10
        assert driver.execute_script("return document.images.length") == 1
        fetched = driver.execute_script("return performance.getEntriesByType('resource')")
        assert all(it["name"].startswith(f"http://{server.host}/") for it in fetched)

    editor.open(server, language)
    editor.is_at("t.b")
    assert editor.texts("h1") == [HOSTILE]
    editor.on_scan((50, 75))
    editor.is_at("t.a[2]")
    editor.sees(".evidence", HOSTILE)
    check()
    editor.press("f")
    editor.sees("#card form .samples")
    check()
    editor.press(Keys.ESCAPE)
    editor.click("#move-lines")
    editor.click("#show-text")
    editor.until(lambda: driver.switch_to.active_element.get_attribute("id") == "text")
    editor.write("nonsense: 1\n")
    editor.sees("#faults", "nonsense")
    check()
    editor.click("#undo")
    editor.sees("#faults[hidden]")
    editor.click("#cite")
    check()
    driver.get(f"{server.address}&lang={language}&case=")
    editor.sees("#choices", "sheet.yaml")
    check()
