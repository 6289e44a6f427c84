from geodoc.case import load_case
from geodoc.draft import draft_case
from geodoc.scan import read_source

BOOK = """\
The Project Gutenberg EBook of Sailing

Title: Sailing

Steer N 45° E for 1O5 miles, and 18,446744,073709 yards.

  Day   Run   Drift
   1    120    4.5
   2    135    3)78
   3    128    1.O
   4    131    2.5
"""


def test_in_a_typed_book_only_what_is_nearly_a_number_is_doubted(tmp_path):
    (tmp_path / "book.txt").write_text(BOOK, encoding="utf-8")
    draft = draft_case([read_source(tmp_path / "book.txt")], tmp_path)
    (tmp_path / "case.yaml").write_text(draft.text, encoding="utf-8")
    case = load_case(tmp_path / "case.yaml")
    assert {it.text for it in case.quantities.values() if it.about.doubt} == {"1O5", "1.O"}
    assert (case.witness.kind, case.source.title) == ("e-text", "Sailing")
