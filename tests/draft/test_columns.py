"""What a column and its table decide about their cells."""

import math

import pytest

from geodoc.draft.columns import read_column
from geodoc.draft.decimal_marks import infer_notation
from geodoc.notation import Notation
from geodoc.scan import Word
from geodoc.scan.model import Reading
from tests.draft.test_tables import tabbed

CENSUS = "North|13,077|8,178 / South|6,031|4,896 / East|1,272|821 / West|916|702 / Isle|2,450|1,135"


def values(drafted):
    return [it.printed and it.printed.number for it in drafted.case.quantities.values()]


@pytest.mark.parametrize(
    ("texts", "notation"),
    [
        ("13,077 6,031 1,272 8,178 4,89", Notation()),
        ("13,077 6,031 0,5 4,89", Notation(decimal=",")),
        ("1.5 2.25 3.5 4.75 0.125 6,5", Notation()),
        ("1.5 2.25 3.5 4.75 0.125 13,077 6,031", Notation(thousands=",")),
        ("1,234,567 13,077", Notation(thousands=",")),
        ("1.234.567 0,5", Notation(",", ".")),
    ],
)
def test_one_mark_does_not_decide_a_page(texts, notation):
    assert infer_notation(texts.split()) == notation


@pytest.mark.parametrize("prose", ["", "Es ist a = 0,5 und b = 1,25 und c = 2,5 und d = 7,5.\n\n"])
def test_hundreds_among_groups_show_thousands(draft, prose):
    drafted = draft(prose + tabbed(CENSUS))
    assert {13077, 821, 1135} <= set(values(drafted))
    assert not drafted.doubts


@pytest.mark.parametrize(("misread", "doubted"), [("8,17", "8,17"), ("8.178", "8,178")])
def test_a_misread_mark_among_thousands_is_doubted_alone(draft, misread, doubted):
    drafted = draft(tabbed(CENSUS.replace("8,178", misread)))
    assert 13077 in values(drafted)
    assert list(drafted.doubts) == [doubted]


def test_commas_that_nothing_decides_are_asked_about(draft):
    drafted = draft(tabbed("a|1,000 / b|1,414 / c|1,732 / d|2 / e|2,236"))
    assert drafted.doubts.keys() >= {"1,000", "1,414", "1,732", "2,236"}
    assert "Which is it?" in drafted.doubts["1,414"]


def test_a_column_of_decimal_commas_keeps_them_beside_thousands(draft):
    drafted = draft(tabbed("a|1,204,500|0,125 / b|2,310,000|1,250 / c|7,500,100|0,750"))
    assert {1204500, 1.25} <= set(values(drafted))


def test_a_word_among_numbers_is_doubted_but_a_label_is_not(draft):
    drafted = draft(tabbed("Year|n|m / 1870|512|1 / 1871|ate|2 / Wales|| / 1872|388|3 / Most|5|9"))
    assert list(drafted.doubts) == ["ate"]
    assert drafted.table["cells"]["year[3]"] == {"text": "Wales"}


@pytest.mark.parametrize(
    ("text", "support", "taken"),
    [("134", 0.05, "13.4"), ("134", 0.001, "134"), ("ita", 0.001, "13.4")],
)
def test_the_reading_that_is_like_its_column(text, support, taken):
    odd = Word(text, readings=(Reading("l3.4", 0.5), Reading("13.4", support)))
    words = [*map(Word, ["11.2", "12.9", "15.1", "17.3", "19.8"]), odd]
    cell = read_column(words, Notation()).cells[-1]
    assert cell.text == taken
    assert cell.doubts
    assert (f"Read as '{text}' at first" in cell.note) == (taken != text)


def test_a_close_rival_is_named():
    words = [Word("31", readings=(Reading("81", support),)) for support in (0.5, 0.05)]
    close, far = read_column(words, Notation()).cells
    assert (close.doubts, close.readings) == (["It may also be read as 81."], ["81"])
    assert not far.doubts


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("300, – ℳ", 300),
        ("229, 16 ⅔ ℳ", 229 + 1 / 6),
        ("339, 7", 339.7),
        ("31½", 31.5),
        ("1-11/16 „", 1.6875),
        ("12 . .", 12),
    ],
)
def test_amounts_and_fractions(text, value):
    (cell,) = read_column([Word(text)], Notation(decimal=",")).cells
    assert (cell.printed.number, cell.doubts) == (pytest.approx(value), [])


def test_money_in_columns_under_a_common_heading(draft):
    drafted = draft(
        tabbed(
            "Waare|Von|||Werth| / |thr|sg.|pf.|ℳ|₰ / Weizen|2|18|9|3 382 770|50 / Heu|—|24||9 317|"
        )
    )
    assert list(drafted.table["columns"]) == ["waare", "von", "werth"]
    assert values(drafted) == pytest.approx([2.625, 3382770.5, 0.8, 9317])


def test_names_are_short_and_tell_columns_apart(draft):
    head = "Name of the District (1891)|Males||Females| / |Born|Died|Born|Died"
    table = draft(tabbed(head + " / Hull|12|7|15|3 / York|19|4|11|8")).table
    assert list(table["columns"]) == [
        *("name_district", "males_born", "males_died", "females_born", "females_died")
    ]


def test_real_amounts_and_compound_money(draft, shared):
    pages = shared / "ocr" / "pages"
    assert not draft(pages / "charl1906.xml").doubts
    market = draft(pages / "ra1870.xml").case.quantities.values()
    assert {"339, 7": 339.7, "2 18 9": 2.625}.items() <= {
        it.text: it.printed and it.printed.number for it in market
    }.items()


@pytest.mark.parametrize("last", [["0.00053"], ["0.99752", "0.99947"]])
def test_small_numbers_and_last_rows_may_have_more_places(draft, last):
    cells = ["0.9048", "0.8187", "0.6065", "0.4724", "0.3679", "0.1353", "0.0498", "0.0183", *last]
    assert not draft("\n".join(f"P\t{cell}" for cell in cells)).doubts


def test_ranges_sizes_and_round_numbers_in_a_text_are_no_doubt(draft):
    cells = ["94.5", "70", "81.3", "200- 500", "7 3 × 19 9", "Heat", "66.2", "59-4", "88.1", "73.9"]
    drafted = draft("\n".join(f"P\t{cell}" for cell in [*cells, "90.2", "64.8"]))
    assert list(drafted.doubts) == ["59-4"]
    assert {200, 19} <= set(values(drafted))


def test_points_stay_decimal_in_a_book_with_commas_for_thousands(draft):
    rows = "a|.935|3 / b|1.000|2.667 / c|1.020|4 / d|1.092|5 / e|29.877|6"
    drafted = draft("It cost 1,250,000 in all.\n\n" + tabbed(rows))
    assert {0.935, 1.02, 2.667} <= set(values(drafted))


def test_an_amount_in_a_heading_is_kept(draft):
    drafted = draft(tabbed("Item|Brought forward 21668.67 / Coal|12.50 / Oil|7.25 / Wood|3.10"))
    assert 21668.67 in values(drafted)


def test_blank_degrees_are_none_or_doubted(draft):
    drafted = draft(tabbed("Row|°|′ / a||18 / b|1|12 / c||30 / d|2|45"))
    degrees = [math.degrees(it.printed.value) for it in drafted.case.quantities.values()]
    assert degrees[:2] == pytest.approx([0.3, 1.2])
    assert list(drafted.doubts) == ["30"]
