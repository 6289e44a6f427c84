"""Sums choose among a cell's readings, and never against the image."""

import pytest

from geodoc.audit import audit_case
from geodoc.case import load_case
from geodoc.draft import draft_case
from geodoc.draft.tables import draft_table
from geodoc.notation import Notation
from geodoc.scan import Box, Selection, Table, Word, read_source
from geodoc.scan.model import Reading
from tests.draft.test_tables import tabbed
from tests.scan.pages import Look, print_table

TERMS = [(472, 135), (318, 906), (754, 283), (129, 641), (865, 397), (536, 728), (243, 519)]


def drafted(**cells):
    """Terms and their total. `a0="478 472:0.1"` is a cell read as 478, which may also be 472."""
    rows = []
    for number, terms in enumerate(TERMS):
        texts = [
            cells.get(f"{name}{number}", str(it))
            for name, it in zip("abs", (*terms, sum(terms)), strict=True)
        ]
        rows.append(tuple(map(word, texts)))
    header = tuple(map(Word, ("Men", "Women", "Total")))
    return draft_table(Table(tuple(rows), (header,)), Notation()).rows


def word(described):
    text, *others = described.split()
    pairs = (other.split(":") for other in others)
    return Word(text, confidence=0.99, readings=tuple(Reading(it, float(of)) for it, of in pairs))


@pytest.mark.parametrize(("support", "is_doubted"), [(0.6, False), (0.05, True)])
def test_a_supported_reading_mends_a_sum_and_is_recorded(support, is_doubted):
    cell = drafted(a0=f"478 473:0.9 472:{support}")[0][0]
    assert (cell.text, cell.printed.number, bool(cell.doubts)) == ("472", 472, is_doubted)
    assert "Read as '478' at first" in cell.note
    assert ("478" in cell.readings) == is_doubted


def test_the_sure_cells_show_a_sum_that_fails_in_most_rows():
    misread = {"a0": "972 472:0.4", "a1": "818 318:0.4", "b2": "788 283:0.4", "s3": "170 770:0.4"}
    rows = drafted(**misread)
    assert [(int(a.text), int(b.text), int(s.text)) for a, b, s in rows] == [
        (a, b, a + b) for a, b in TERMS
    ]


def test_a_reading_with_fewer_decimals_is_no_cure():
    roots = {number: f"{number**0.5:.4f}" for number in range(301, 321)}
    roots[305] = "17.4942 17.5:0.9"
    rows = tuple((word(str(number)), word(root)) for number, root in roots.items())
    assert draft_table(Table(rows), Notation()).rows[4][1].text == "17.4942"


def test_a_word_becomes_the_number_that_the_total_needs():
    assert drafted(a0="ate 412:0.2 472:0.1")[0][0].text == "472"


@pytest.mark.parametrize("described", ["478", "478 472:0.0005", "478 473:0.1"])
def test_a_clear_digit_stays_as_a_misprint(described):
    row = drafted(a0=described)[0]
    assert [(cell.text, cell.doubts) for cell in row] == [("478", []), ("135", []), ("607", [])]


def test_a_faint_cure_is_only_named():
    cell = drafted(a0="478 472:0.01")[0][0]
    assert (cell.text, cell.readings) == ("478", ["472"])
    assert "would hold if it were 472" in cell.doubts[0]


def test_of_two_cures_neither_is_taken():
    row = drafted(a0="482 472:0.1", b0="135 125:0.08")[0]
    assert [(cell.text, bool(cell.doubts)) for cell in row[:2]] == [("482", True), ("135", True)]


def test_one_in_the_last_place_may_be_the_author_s():
    assert drafted(s0="608 607:0.05")[0][2].text == "608"


def test_a_sum_that_holds_settles_a_doubt():
    assert not drafted(a1="318 818:0.8")[1][0].doubts


def test_two_faults_that_cancel_stay_doubted():
    first, _, total = drafted(a0="478 472:0.8", s0="613 607:0.8")[0]
    assert first.doubts
    assert total.doubts


@pytest.mark.parametrize("mark", ",.")
def test_sums_show_that_a_mark_parts_thousands(draft, mark):
    text = "a|b|Total / 1,272|45|1,317 / 2,480|36|2,516 / 7,995|18|8,013 / 52|3,164|3,216"
    text += " / 9|4,107|4,116"
    drafted = draft(tabbed(text.replace(",", mark)))
    assert drafted.case.quantities["table_1.a[1]"].printed.number == 1272


def errors_in(source, folder):
    """Each error that the audit of a draft finds: its print, and what should stand there."""
    case = load_case(folder / "case.yaml", content=draft_case([source], folder).text.encode())
    found = [(case.quantities[it.at[0]], it.read) for it in audit_case(case).diagnosis]
    assert not any(cell.about.doubt for cell, _ in found)
    return {cell.text.replace(" ", ""): read.replace(" ", "") for cell, read in found}


@pytest.mark.slow
def test_a_misprint_in_the_image_survives(tmp_path):
    rows = [[a, b, a + b] for a, b in TERMS]
    rows.append([sum(column) for column in zip(*rows, strict=True)])
    rows[1][0] = 818
    texts = [
        [label, *map(str, row)] for label, row in zip([*["Ward"] * 7, "Total"], rows, strict=True)
    ]
    print_table(texts, Look(prose=False), ["Place", "Men", "Women", "Total"]).image.save(
        tmp_path / "a.png"
    )
    assert errors_in(read_source(tmp_path / "a.png"), tmp_path) == {"818": "318"}


@pytest.mark.slow
def test_ruempler_s_two_misprints_survive(shared, tmp_path):
    scan = shared / "ocr" / "ruempler_gartenbau_1882_1156.jpg"
    source = read_source(scan, Selection(region=Box(1766, 1407, 2554, 2254)))
    assert errors_in(source, tmp_path) == {"+12": "+14", "−14,6": "−14,2"}
