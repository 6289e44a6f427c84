import random

import pytest

from geodoc.audit import audit_case
from geodoc.draft.doubts import with_stray_marks_doubted
from geodoc.draft.grid import find_grid
from geodoc.scan import Box, Page, Table, Word


def tabbed(text):
    return text.replace(" / ", "\n").replace("|", "\t")


def formulas(table):
    columns = {
        name: keys["formula"] for name, keys in table["columns"].items() if "formula" in keys
    }
    return columns, [row.get("formula") for row in table.get("footer", [])]


@pytest.mark.parametrize(
    ("odd", "reason"),
    [
        ("+1O.4", "letter 'O'"),
        ("+134", "form is unlike"),
        ("+13,4", "form is unlike"),
        ("+1304.5", "length is unlike"),
        ("13.4", "no sign"),
    ],
)
def test_an_odd_cell_is_marked_and_left_as_it_is(draft, odd, reason):
    cells = ["+11.2", "-12.9", odd, "+15.1", "-17.3", "+19.8"]
    doubts = draft("\n".join(f"P\t{cell}" for cell in cells)).doubts
    assert list(doubts) == [odd]
    assert reason in doubts[odd]


def test_low_confidence_and_the_grid_of_an_ocr_file(draft, tmp_path):
    words = "".join(
        f"<span class='ocrx_word' title='bbox {x} {y} {x + 40} {y + 12}; "
        f"x_wconf {40 if (x, y) == (200, 40) else 95}'>{x}.{y}</span>"
        for y in (20, 40, 60)
        for x in (100, 200)
    )
    (path := tmp_path / "a.hocr").write_text(f"<div class='ocr_page'>{words}</div>")
    drafted = draft(path)
    assert drafted.doubts == {"200.40": "The OCR's confidence is only 40%."}
    assert drafted.table["scan"]["columns"] == ["97", "170", "243"]
    assert drafted.table["scan"]["rows"] == ["17", "36", "56", "75"]


def test_the_grid_knows_which_cells_of_a_skew_table_it_misses():
    boxes = [
        [Box(50 * x, 20 * y + 8 * x, 50 * x + 30, 20 * y + 8 * x + 12) for x in range(3)]
        for y in range(3)
    ]
    grid = find_grid(boxes)
    assert [grid.shows(box, 1, column) for column, box in enumerate(boxes[1])] == [
        False,
        True,
        False,
    ]


def test_sums_across_and_down_survive_a_misprint(draft):
    drafted = draft(
        tabbed(
            "Site|a|b|s / A|1.21|3.40|4.61 / B|7.05|2.13|9.18 / C|4.44|8.09|12.35 / "
            "D|6.70|0.52|7.22 / |19.40|14.14|33.54"
        )
    )
    assert formulas(drafted.table) == ({"s": "a + b"}, ["sum(above)"])
    assert "holds in 3 of 4 rows; not in 3" in drafted.text


def test_means_and_two_footers(draft):
    table = draft(
        tabbed(
            "Day|am|pm|m / 1|10.2|14.6|12.4 / 2|8.0|19.1|13.6 / 3|21.5|12.1|16.8 / "
            "Total|39.7|45.8|42.8 / Mean|13.2|15.3|14.3"
        )
    ).table
    assert formulas(table) == ({"m": "mean([am, pm])"}, ["sum(above)", "mean(above)"])
    assert table["footer"][0]["label"] == "Total"


def test_a_total_on_the_left(draft):
    table = draft(tabbed("Total|men|women / 30|12|18 / 45|40|5 / 19|8|11")).table
    assert formulas(table) == ({"total": "men + women"}, [])


def test_a_label_alone_gets_a_comment_but_no_formula(draft):
    drafted = draft(tabbed("a|12|70 / b|15|81 / Sum|99|20"))
    assert formulas(drafted.table) == ({}, [None])
    assert "suggests the formula sum(above)" in drafted.text


def test_chance_gets_no_formula(draft):
    dice = random.Random(1)
    for _ in range(40):
        rows = [[f"{dice.uniform(0, 30):.1f}" for _ in range(5)] for _ in range(5)]
        assert formulas(draft("\n".join(map("\t".join, rows))).table) == ({}, [])


def test_angles_in_three_columns_are_one_number(draft):
    cells = draft(tabbed("A|0°|30'|0,0\" / B|34|28|12,0")).case.quantities.values()
    assert [cell.printed.number for cell in cells] == pytest.approx([0.5, 34.47])


def test_the_first_row_s_mark_holds_for_the_column(draft):
    table = draft(tabbed("a|48'.6 / b|9.6 / c|4.9")).table
    assert table["columns"]["column_2"] == {"unit": "arcmin"}


def test_remarks_words_dashes_and_guard_digits(draft):
    drafted = draft(tabbed("a|+ 100 boils / b|— / c|not seen / d|0·039 ₁ / e|+— 0"))
    assert [cell.text for cell in drafted.case.quantities.values()] == ["+ 100", "0·039₁", "± 0"]
    cells = drafted.table["cells"]
    assert cells["column_2[1]"] == {"note": "Printed with 'boils'."}
    assert cells["column_2[3]"] == {"text": "not seen"}
    assert list(drafted.doubts) == ["± 0"]


def test_headings_that_span_columns(draft):
    table = draft(tabbed("Point|Errors| / |$\\Delta x$|mean / A|1.5|2.5 / B|3.5|7.5")).table
    assert table["columns"] == {
        "point": {"label": "Point", "text": "true"},
        "Delta_x": {"label": "Δ x", "group": ["Errors"]},
        "mean_column": {"label": "mean", "group": ["Errors"]},
    }


def test_raised_digits_that_may_be_footnote_marks(draft):
    drafted = draft("Es ist h = 7,5² und $k = 10^4$.\n\n" + tabbed("a|48,25¹ / b|10³ / c|12 / d|9"))
    assert set(drafted.doubts) == {"7,5", "48,25¹", "10³"}


def test_a_sum_over_empty_cells_can_be_computed(draft):
    drafted = draft(tabbed("a|b|Summe / 1,5|2,5|4,0 / 2,5|—|2,5 / 3,5|−1,5|2,0 / |7,5|5,7"))
    assert formulas(drafted.table) == ({"summe": "sum([a, b])"}, [])
    assert "holds in 3 of 4 rows; not in 4" in drafted.text
    assert [it.id for it in audit_case(drafted.case).findings()] == ["table_1.summe[4]"]


@pytest.mark.parametrize(("confidence", "doubted"), [(0.9, ["+ 1.05", "0.91"]), (None, [])])
def test_points_among_commas_are_doubted_in_ocr(confidence, doubted):
    texts = [["+ 1.05", "4,75"], ["0.91", "7,10"], ["0,13", "1.250"], ["0,27", "12,00"]]
    rows = tuple(tuple(Word(text, confidence=confidence) for text in row) for row in texts)
    (table,) = with_stray_marks_doubted(Page(1, (), (Table(rows),))).tables
    assert [cell.text for cell in table.cells if cell.doubt] == doubted
