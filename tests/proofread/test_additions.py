"""A second reading of a table, and a single number, put into a case."""

from pathlib import Path

from geodoc.case import load_case
from geodoc.case.model import ScanBox
from geodoc.proofread.additions import add_marked_number, read_table_again
from geodoc.scan import Page, Source, Table, Word

SHEET = """
tables:
  t:
    columns:
      a: {label: Cost, unit: £ s d}
      b: {formula: 2 * a, unit: £ s d}
    rows: |
      1 0 0 | 2 0 0
      1 5 0 | 2 1O 0
      3 0 0 | 7 0 0
    cells:
      a[1]: {verified: true}
      b[2]: {doubt: It is no number.}
      b[3]: {erratum: "6 0 0"}
    scan: {columns: [0, 50, 100], rows: [0, 10, 20, 30]}
"""


def read_as(*rows):
    table = Table(tuple(tuple(map(Word, row)) for row in rows))
    return Source(Path("page.png"), "image", (Page(1, (), (table,)),))


def second_reading(case, columns, *rows):
    def load(content):
        return load_case(case.path, content=content)

    edges = columns, list(range(0, 10 * len(rows) + 1, 10))
    return load(read_table_again(case, "t", edges, read_as(*rows), load)).quantities


def test_a_second_reading_keeps_formulas_units_and_what_the_editor_has_settled(write_case):
    rows = ("7 0 0", "2 0 0"), ("1 5 0", "2 10 0"), ("3 0 0", "1 0 0"), ("4 0 0", "8 O# 0")
    cells = second_reading(load_case(write_case(SHEET)), [0, 52, 100], *rows)
    assert [it.text for it in cells.values()] == [
        *("1 0 0", "2 0 0", "1 5 0", "2 10 0", "3 0 0", "7 0 0", "4 0 0", "8 O# 0")
    ]
    assert [name for name, it in cells.items() if it.about.doubt] == ["t.b[4]"]
    assert (cells["t.b[2]"].printed.number, cells["t.b[4]"].formula.text) == (2.5, "2 * a")


def test_a_verified_reading_does_not_hold_for_half_its_box(write_case):
    rows = [("12", "9 0 0", "18 0 0")] * 3
    cells = second_reading(load_case(write_case(SHEET)), [0, 24, 50, 100], *rows)
    assert (cells["t.column_1[1]"].text, cells["t.a[1]"].text) == ("12", "9 0 0")
    assert not cells["t.a[1]"].about.verified


def test_only_doubts_are_read_again_where_no_line_has_moved(write_case):
    cells = second_reading(load_case(write_case(SHEET)), [0, 50, 100], *[("9 0 0", "9 0 0")] * 3)
    assert [name for name, it in cells.items() if it.text == "9 0 0"] == ["t.b[2]"]


def test_a_marked_number_is_a_given_with_its_place_and_is_doubted_if_unread(write_case):
    case, place = load_case(write_case(SHEET)), ScanBox(2, (1, 2, 30, 14))
    for text in ("12.5", ""):
        content, name = add_marked_number(case, place, read_as([text]))
        case = load_case(case.path, content=content)
        added = case.quantities[name]
        assert (added.text, added.scan, bool(added.about.doubt)) == (text or "?", place, not text)
