"""The edition for reading, the full one, and the errata alone."""

import io
import math
import re
import subprocess
import tarfile
from collections import Counter

import lxml.html
import pytest

from geodoc.case.model import Role
from geodoc.report import render_html, render_pdf
from geodoc.report.pages import Pages
from geodoc.report.render import Report
from geodoc.report.style import Style
from geodoc.resources import TEMPLATES
from tests.report.sheet import SHEET, audited, find, page_of, pages_of, plain, text_of, written

CASES = TEMPLATES.parent / "cases"


def printed_page(path, **style):
    """The page from which the PDF is set."""
    return lxml.html.fromstring(Report(audited(path), Pages(Style(**style))).page_for_pdf())


def body_of(page):
    return page.get_element_by_id("examples")


def marked_in(element):
    return [plain(it.text) for it in element.iter("text") if it.get("fill")]


@pytest.fixture(scope="module")
def sheet(tmp_path_factory):
    return written(tmp_path_factory.mktemp("case"))


@pytest.fixture(scope="module")
def haerpfer():
    return printed_page(CASES / "haerpfer-1914.yaml")


def test_only_findings_are_worked_out_and_each_once(sheet):
    reading, full = (text_of(printed_page(sheet, extent=it).body) for it in ("reading", "full"))
    assert reading.count("=1.25") == reading.count("=143.125") == 1
    assert "=142.13+90miles" in full and "=142.13+90miles" not in reading
    assert "Reference" in full and "Reference" not in reading
    page = printed_page(sheet)
    assert len(find(page, "pair")) == 1 and not find(body_of(page), "pair")


def test_every_printed_number_stands_beside_its_recomputation(haerpfer):
    audit = audited(CASES / "haerpfer-1914.yaml")
    for judgement in audit.values.values():
        quantity = judgement.quantity
        shown = haerpfer.get_element_by_id(f"v{quantity.index}").text_content()
        assert plain(quantity.text) in plain(shown)
        is_in_agreeing_cell = quantity.column and judgement.verdict == "agrees"
        is_sound = not audit.diagnosis_of(quantity.id) or judgement.verdict == "inherited"
        if quantity.role is Role.RESULT and judgement.read and is_sound and not is_in_agreeing_cell:
            assert plain(quantity.printed.shorten(judgement.read)) in plain(shown)


def test_the_first_page_leads_with_the_flaw_of_method(haerpfer):
    first, second = map(text_of, find(haerpfer, "brief")[:2])
    assert first.startswith("1Conclusion: The quadrilaterals") and "0.26 m" in first
    assert "Misclosure of ACQP in x" in second
    front = text_of(find(haerpfer, "front")[0])
    assert front.index("0.26 m") < front.index("Two new points")


def test_slips_that_spoil_the_same_values_share_a_tree(haerpfer):
    assert len(find(haerpfer, "spread")) == 1
    assert "mostly those of no. 2" in text_of(find(haerpfer, "erratum")[2])


def test_a_long_formula_is_shown_once(write_case):
    page = printed_page(
        write_case("""
    values:
      a: {given: "3"}
      b: {given: "4"}
      c: {printed: "5", formula: sqrt(a^2 + b^2) * a / a}
      d: {printed: "6.4", formula: sqrt(b^2 + c^2) * b / b}
      e: {printed: "7", formula: a + b}
      f: {printed: "9", formula: b + c}
    """)
    )
    lines = [text_of(it) for it in find(page, "what")]
    assert "a2+b2" in lines[2] and lines[3:] == ["d like [1.3]", "e=a+b", "f=b+c"]


def test_no_sentence_recurs_and_no_program_is_shown(write_case):
    slips = {f"x{it}": {"printed": str(it * 113 + 1000), "formula": str(it)} for it in range(1, 6)}
    equation = "{printed: 2 * x, reference: x + x, over: {x: [1, 2]}, method: The sum of two.}"
    path = write_case(f"""
    values: {slips}
    tables: {{t: {{row_wise: {{n: {{cells: "1 | 2 | 3"}}}}}}}}
    equations: {{e: {equation}, f: {equation}, g: {equation}}}
    claims:
      up: {{text: They rise., condition: "all(t.n[1:2] < t.n[2:3])"}}
    """)
    text = text_of(printed_page(path).body)
    assert max(Counter(re.findall(r"[A-Z][a-z ,;’']{14,}\.", text)).values()) == 1
    assert text.count("author’s slip") == 1 and text.count("origin unclear") >= 5
    assert "all(" not in text and "all(" in text_of(page_of(path).body)


def test_a_finding_on_a_proposed_formula_says_so(write_case):
    path = write_case('values: {x: {printed: "19", formula: 2 * 5, proposed: A guess.}}')
    for page in (printed_page(path), printed_page(path, extent="errata"), page_of(path)):
        assert "rests on a proposed formula (a guess)" in text_of(find(page, "erratum")[0])
    assert "formula only proposed" in text_of(find(printed_page(path), "brief")[0])


@pytest.mark.parametrize(
    ("printed", "right", "marks"),
    [
        ("tan(x)", "tan(y)", [["x"], ["y"]]),
        ("x / y", "y / x", [["y"], ["x"]]),
        ("x / y + 1", "x / (y + 1)", [["+", "1"], ["+", "1"]]),
    ],
)
def test_a_wrong_equation_shows_what_differs(write_case, printed, right, marks):
    equation = f"{{symbol: = z, printed: {printed}, reference: {right}, over: {{x: [1], y: [2]}}}}"
    forms = find(printed_page(write_case(f"equations: {{e: {equation}}}")), "pair")[0]
    found = [marked_in(form) for form in forms]
    assert all(set(least) <= set(it) - {"z"} for least, it in zip(marks, found, strict=True))
    assert "tan" not in found[0] and all(text_of(form).endswith("=z") for form in forms)


def test_rows_and_second_opinions_are_called_by_what_they_are(write_case):
    page = page_of(
        write_case("""
    tables:
      t:
        ref: Table 2
        columns: {n: {}, y: {formula: 2 * n, label: Double, group: Lengths}}
        rows: ["1 | 2", "3 | 6", "8 | 16"]
        footer: [{formula: mean(above), cells: "4 | 8"}]
    values:
      again: {printed: "8", formula: "t.y[4]"}
    second_opinions:
      added: {of: "t.y[2]", formula: 3 + 3, method: By adding.}
    """)
    )
    text = text_of(body_of(page))
    assert "repeats [1.1, Mean]" in text and "Mean: The mean of the cells" in text
    assert "Second opinion: Table 2, Lengths, Double, y at n = 3" in text
    assert not re.search(r"[Rr]ow \d", text)


def test_an_unprinted_angle_is_put_in_in_degrees(write_case):
    path = write_case("""
    values:
      side: {given: "1"}
      slope: {formula: atan(side) / 2}
      rise: {printed: "0.3827", formula: sin(slope)}
    """)
    workings = [text_of(it) for it in find(page_of(path), "working")]
    assert workings[0].endswith("=22.5°") and "sin22.5°" in workings[1]


def sines(write_case, last_place_of):
    rows = [
        f"{n}° | {last_place_of(1e4 * math.sin(math.radians(n))) / 1e4:.4f}" for n in range(1, 30)
    ]
    return write_case(
        f"tables: {{t: {{columns: {{a: {{}}, s: {{formula: sin(a)}}}}, rows: {rows}}}}}"
    )


@pytest.mark.parametrize(("habit", "low", "high"), [(round, -0.5, 0.5), (math.floor, -1, 0)])
def test_the_plot_of_a_long_table_shows_how_the_author_rounded(write_case, habit, low, high):
    (plot,) = find(printed_page(sines(write_case, habit)), "residuals")
    dots = re.findall(r"M\d+ (\S+?)h\.01", plot.xpath(".//path[@stroke-linecap]/@d")[0])
    heights = [-float(it) / 19 for it in dots]
    assert len(heights) == 29 and "+1" in text_of(plot)
    assert low <= min(heights) < low + 0.2 and high - 0.2 < max(heights) <= high


def test_a_long_narrow_table_stands_two_abreast(write_case):
    pieces = find(printed_page(sines(write_case, round)), "piece")
    rows = [text_of(row[1]) for it in pieces for row in it.xpath(".//tbody/tr")]
    assert len(pieces) % 2 == 0 and rows == [f"{n}°" for n in range(1, 30)]


def test_the_errata_alone_link_to_nothing_that_is_left_out(sheet):
    page = page_of(sheet, extent="errata")
    assert len(find(page, "erratum")) == 5 and not find(page, "part")
    assert "rise=back−fore=2.10−0.85=1.25" in text_of(page) and not page.findall(".//script")
    anchors = {f"#{it}" for it in page.xpath("//@id")}
    assert set(page.xpath("//@href")) - anchors == {"https://doi.org/10.1000/182"}


def test_the_errata_alone_list_ten_unreadable_numbers(write_case):
    garbled = {f"x{it}": {"printed": "4·0·0", "formula": "4", "doubt": "ink"} for it in range(13)}
    page = page_of(write_case(f"values: {garbled}"), extent="errata")
    assert len(find(page, "erratum")) == 10 and "3 more are not listed" in text_of(page)


def test_full_is_built_anew_and_has_every_working(geodoc, sheet, tmp_path):
    texts = []
    for flags in ([], ["--full"]):
        assert geodoc("build", sheet, "-o", tmp_path, "--format", "pdf", *flags).status == 0
        texts.append("".join(pages_of((tmp_path / "sheet.pdf").read_bytes())).replace(" ", ""))
    assert ["142.13+90miles" in it for it in texts] == [False, True]


def test_a_changed_reason_is_kept(tmp_path):
    (tmp_path / "wording.toml").write_text('[en.reason]\ndiscrepancy = "Lege {read}"')
    assert "Lege 143.13" in text_of(printed_page(written(tmp_path), templates=tmp_path))


@pytest.fixture(scope="module")
def templates_of_the_release():
    command = ["git", "archive", "708170b:templates"]
    try:
        archive = subprocess.check_output(command, cwd=TEMPLATES.parent, stderr=subprocess.DEVNULL)
    except (OSError, subprocess.CalledProcessError):
        pytest.skip("The history of the project is absent")
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        return {
            it.name: files.extractfile(it).read()
            for it in files
            if "/" not in it.name and it.isfile()
        }


def test_each_template_of_the_release_still_works(templates_of_the_release, tmp_path):
    audit = audited(written(tmp_path, SHEET))
    groups = [[name] for name in templates_of_the_release if name.endswith((".html", ".toml"))]
    for number, names in enumerate([*groups, templates_of_the_release]):
        (folder := tmp_path / str(number)).mkdir()
        for name in names:
            (folder / name).write_bytes(templates_of_the_release[name])
        report = Report(audit, Pages(Style(templates=folder)))
        assert "116.07" in report.page_for_pdf()
    assert "116.07" in render_html(audit, templates=folder)
    assert "for 142.13 read 143.13" in " ".join(pages_of(render_pdf(audit, templates=folder)))


def test_a_figure_is_drawn_smaller_unless_it_has_a_true_scale(write_case):
    free = {"points": {"a": [0, 0], "b": [0.05, 0.08]}, "lines": ["a b"]}
    path = write_case(f"figures: { {'free': free, 'true': free | {'scale': '1:1'}} }")
    (small, true), (large, also_true) = (
        [
            float(it.get("height").removesuffix("mm"))
            for it in sorted(find(page, "drawing"), key=lambda it: it.get("aria-label"))
        ]
        for page in (printed_page(path), printed_page(path, extent="full"))
    )
    assert small < 0.8 * large and true == also_true > 80
