"""The web page in headless Chromium."""

import os
import shutil

import pytest

from geodoc.report import render_html
from tests.report.sheet import audited, written

webdriver = pytest.importorskip("selenium.webdriver")
CSS = "css selector"


@pytest.fixture(scope="module")
def browser():
    chromium, driver = shutil.which("chromium"), shutil.which("chromedriver")
    if not chromium or not driver:
        pytest.skip("chromium and chromedriver are not on the PATH")
    options = webdriver.ChromeOptions()
    options.binary_location = chromium
    flags = "headless disable-gpu disable-quic no-first-run disable-background-networking"
    for flag in [*flags.split(), "disable-component-update", "disable-sync"]:
        options.add_argument(f"--{flag}")
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as session:
        yield session


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    folder = tmp_path_factory.mktemp("web")
    (folder / "sheet.html").write_text(render_html(audited(written(folder))), "utf-8")
    return (folder / "sheet.html").as_uri()


@pytest.fixture(params=[1200, 360])
def page(browser, address, request):
    size = {"width": request.param, "height": 800, "deviceScaleFactor": 1, "mobile": False}
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", size)
    browser.get(address)
    yield browser
    assert browser.get_log("browser") == []


def shown(page, selector):
    return [it.text for it in page.find_elements(CSS, selector) if it.is_displayed()]


def click(page, selector, text=""):
    element = next(it for it in page.find_elements(CSS, selector) if text in it.text)
    page.execute_script("arguments[0].scrollIntoView({block: 'center', inline: 'center'})", element)
    element.click()


def test_it_fits_the_window_and_brings_its_own_type(page):
    root = "document.documentElement"
    assert page.execute_script(f"return {root}.scrollWidth <= {root}.clientWidth")
    assert page.execute_script("return performance.getEntriesByType('resource')") == []
    loaded = page.execute_script(
        "return document.fonts.ready.then(all => "
        "[...all].filter(it => it.status == 'loaded').map(it => it.family))"
    )
    assert {"Source Serif 4", "STIX Two Math"} <= {name.strip('"') for name in loaded}


def test_a_symbol_is_as_high_as_the_text_beside_it(page):
    assert 10 < page.find_element(CSS, ".what .math").size["height"] < 24


def test_the_filter(page):
    everything = shown(page, ".step .printed")
    click(page, "#filter button", "inherited")
    assert shown(page, ".step .printed") == ["232.13", "116.07"] and not shown(page, ".table")
    click(page, "#filter button", "discrepancy")
    assert shown(page, ".step .printed") == ["142.13", "232.13", "116.07", "0.68"]
    assert shown(page, "#item-2\\.1 tbody td.words") == ["B"]
    click(page, "#filter button", "all")
    assert shown(page, ".step .printed") == everything


def test_selecting_a_value_shows_its_inputs_and_what_it_affects(page):
    click(page, ".step .printed", "142.13")
    assert "Upwards [1.3]: 142.13 → 143.13" in shown(page, "#panel-title")[0]
    assert shown(page, ".feeds .printed") == ["90", "5100"]
    assert shown(page, ".follows .printed") == ["232.13", "116.07"]
    click(page, "#panel-affects button", "Mean")
    assert shown(page, ".selected .printed") == ["116.07"]
    assert shown(page, "#panel-affects") == ["none"]
    click(page, "#close")
    assert not shown(page, "#panel") and not shown(page, ".selected")


def test_selecting_a_sum_finds_the_cells_of_its_column(page):
    click(page, ".grid td[id]", "4.26")
    assert shown(page, "td.feeds") == ["1.52", "2.10", "0.64"]


def test_the_digits_of_a_column_align(page):
    edges = page.execute_script("""
        return [...document.querySelectorAll('[id="item-2.1"] tbody td:nth-child(5)')].map(cell => {
            const text = cell.firstChild, at = text.data.indexOf('.'), range = new Range();
            range.setStart(text, at);
            return range.getBoundingClientRect().left;
        })""")
    assert len(edges) == 4 and max(edges) - min(edges) < 1
