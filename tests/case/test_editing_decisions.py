"""The edits of proofreading: readings, formulas, new lines on the scan, and faulty files."""

import pytest

from geodoc.audit import audit_case
from geodoc.case import load_case
from geodoc.case.editing import add_row, remove_item, remove_row, set_numbers, set_text
from geodoc.case.editing.despite_faults import load_despite_faults
from geodoc.case.editing.formulas import proposed_formulas, settle_proposals, write_formula
from geodoc.case.editing.grids import set_grid
from geodoc.case.editing.merging import add_draft
from geodoc.case.editing.readings import confirm_readings, correct_readings
from geodoc.case.editing.renaming import rename
from geodoc.case.editing.table_rows import lengthened
from geodoc.decisions import change_case
from geodoc.errors import InputError

SHEET = """
values:
  x: {given: "1O", doubt: It is no number., readings: ["10"]}
  y: {printed: "6", formula: 2 * 3, proposed: The text says so.}
tables:
  t:
    columns:
      a: {}  # the first
      b: {formula: 2 * a, proposed: holds in 2 of 3 rows}
    rows: |
      1 |   2
      2 |   9
      3 | ate
      6 |  12
    sum_rows:
      4: {formula: "sum(column[1:3])", proposed: holds in 1 of 2 columns}
    cells:
      b[2]: {doubt: Also read as 4., readings: ["4"]}
      b[3]: {text: ate}
    lines: [11, 12, 13, 15]
    scan: {columns: [0, 50, 100], rows: [0, 10, 20, 30, 40]}
"""


@pytest.fixture
def case(write_case):
    return load_case(write_case(SHEET))


def again(case, content):
    return load_case(case.path, content=content)


def changed_lines(case, content):
    old, new = (it.decode().splitlines() for it in (case.content, content))
    return [it.strip() for it in old if it not in new], [it.strip() for it in new if it not in old]


def texts(case, table="t"):
    columns = next(it for it in case.items if it.id == table).printed_columns
    return {it.name: [getattr(cell, "text", cell) for cell in it.cells] for it in columns}


def test_a_right_reading_loses_its_doubt_and_is_kept_as_verified(case):
    assert changed_lines(case, confirm_readings(case, ["t.b[2]"])) == (
        ['b[2]: {doubt: Also read as 4., readings: ["4"]}'],
        ["b[2]: {verified: true}"],
    )


def test_a_misreading_is_replaced_and_leaves_no_erratum(case):
    after = again(case, correct_readings(case, {"x": "10", "t.b[2]": "4", "t.b[3]": "6"}))
    assert texts(after)["b"] == ["2", "4", "6", "12"]
    assert after.quantities["x"].printed.number == 10
    assert not any(it.about.doubt or it.about.readings for it in after.quantities.values())
    assert audit_case(after).findings() == []
    assert b"b[3]" not in after.content


def test_what_is_no_number_is_emptied_removed_or_kept_as_words(case):
    after = again(case, correct_readings(case, {"x": "", "t.b[2]": "", "t.b[1]": "lost"}))
    assert texts(after)["b"] == ["lost", None, "ate", "12"]
    assert "x" not in after.quantities


def test_many_cells_at_once_keep_the_other_lines(case):
    content = set_numbers(case, {"t.a[1]": "7", "t.b[1]": "14", "t.a[4]": "12"})
    assert changed_lines(case, content) == (["1 |   2", "6 |  12"], ["7 |  14", "12 |  12"])


def test_a_text_that_is_no_number_cannot_be_confirmed(case):
    with pytest.raises(InputError, match=r"(?s)In x.*Nothing was changed"):
        change_case(case.path, lambda it: confirm_readings(it, ["x"]))
    assert case.path.read_bytes() == case.content


def test_proposals_are_accepted_or_rejected(case):
    names = ["y", "t.b", "t[4]"]
    assert list(proposed_formulas(case)) == names
    accepted = again(case, settle_proposals(case, names, accept=True))
    assert proposed_formulas(accepted) == {}
    assert accepted.quantities["t.a[4]"].formula.text == "sum(column[1:3])"
    rejected = again(case, settle_proposals(case, names, accept=False))
    assert {it.role.value for it in rejected.quantities.values()} == {"given"}
    assert b"a: {}  # the first" in rejected.content
    with pytest.raises(InputError, match=r"No formula is proposed for 't\.a'"):
        settle_proposals(case, ["t.a"], accept=True)


@pytest.mark.parametrize(
    ("name", "cell"), [("y", "y"), ("t.b", "t.b[1]"), ("t[4]", "t.a[4]"), ("t[1]", "t.a[1]")]
)
def test_the_editors_formula_takes_the_place_of_a_proposal(case, name, cell):
    quantity = again(case, write_formula(case, name, "1 + 1")).quantities[cell]
    assert (quantity.formula.text, quantity.about.proposed) == ("1 + 1", "")


def test_lines_and_a_columns_own_cells_follow_their_rows(case):
    longer = again(case, add_row(case, "t", 2, ["0", "0"]))
    assert longer.quantities["t.a[5]"].formula.text == "sum(column[1:4])"
    assert [longer.quantities[f"t.a[{row}]"].about.source_line for row in (1, 3)] == [11, 12]
    assert remove_row(longer, "t", 2) == case.content


def test_a_table_is_lengthened_with_its_lines_and_edges(case):
    longer = lengthened(case, "t", 7, lambda it: again(case, it))
    after = again(case, set_numbers(longer, {"t.a[7]": "9"}))
    assert texts(after)["a"] == ["1", "2", "3", "6", None, None, "9"]
    assert after.warnings == () and after.quantities["t.a[7]"].scan is None


def test_rows_and_columns_follow_new_lines(case):
    after = set_grid(case, "t", [0, 15, 50, 100], [10, 20, 30, 40, 50], lambda it: again(case, it))
    assert texts(after) == {
        "column_1": [None] * 4,
        "a": ["2", "3", "6", None],
        "b": ["9", "ate", "12", None],
    }
    assert after.quantities["t.b[1]"].about.doubt
    assert after.quantities["t.a[3]"].scan.box == (15, 30, 50, 40)


def test_new_lines_take_away_no_erratum(write_case):
    case = load_case(write_case(SHEET.replace("doubt: Also read as 4.", 'erratum: "4"')))
    with pytest.raises(InputError, match=r"'t.b\[2\]' has an erratum"):
        set_grid(case, "t", [0, 50], [0, 10, 20, 30, 40], lambda it: again(case, it))


def test_a_draft_is_added_under_free_names_with_its_own_notation_and_scan(case, write_case):
    body = """
    values:
      x: {given: "1.234,5", scan: {box: [1, 2, 3, 4]}}
      z: {printed: "2.469,0", formula: 2 * x}
    tables:
      t:
        columns: {x: {}, twice: {formula: 2 * x}}
        rows: |
          0,50 | 1,00
    """
    top = 'notation: {decimal: ",", thousands: "."}\nwitness: {kind: scan, file: other.png}'
    content = add_draft(case, load_case(write_case(body, name="draft", top=top)))
    after = again(case, content)
    assert changed_lines(case, content)[0] == []
    assert after.quantities["x_2"].scan == (1, (1, 2, 3, 4), "other.png")
    assert texts(after, "t_2") == {"x": ["0,50"], "twice": ["1,00"]}
    assert [audit_case(after).values[it].verdict for it in ("z", "t_2.twice[1]")] == ["agrees"] * 2


@pytest.mark.parametrize(
    ("name", "formulas"),
    [
        ("a", ["t.a[1] + n", "2 * a"]),
        ("t", ["n.a[1] + a", "2 * a"]),
        ("t.a", ["t.n[1] + a", "2 * n"]),
    ],
)
def test_a_new_name_goes_into_the_formulas_that_mean_it(write_case, name, formulas):
    body = """
    values:
      a: {given: "1"}
      v: {formula: "t.a[1] + a"}
    tables:
      t:
        columns: {a: {}, b: {formula: 2 * a}}
        rows: [["1", "2"]]
        cells: {"a[1]": {note: a stays}}
    """
    case = load_case(write_case(body))
    after = again(case, rename(case, name, "n"))
    assert [it.formula.text for it in after.quantities.values() if it.formula] == formulas
    assert b"a stays" in after.content
    with pytest.raises(InputError, match="'b' is already used"):
        rename(case, name, "b")


def test_an_item_is_removed(case):
    assert [it.id for it in again(case, remove_item(case, "t")).items] == ["x", "y"]


def test_a_new_text_keeps_the_encoding_and_each_lines_end(tmp_path):
    content = "a: ä\r\nb: 1\nc: 2\r\nd: [\r\n".encode("cp1252")
    after = set_text(tmp_path, content, "a: ä\nb: 1\nc: ö\nd: [\n")
    assert after == content.replace(b"2", b"\xf6")
    with pytest.raises(InputError, match="has no '″'"):
        set_text(tmp_path, content, "a: 1″\n")


FAULTY = """
values:
  a: {given: "2"}
  b: {printed: "4", formula: 2 * nothing}
  c: {printed: "8", formula: 2 * b}
  d: {printed: "7", formula: 3 * a}
  e: {given: 1O}
  f: {printed: "1", formula: e / 10}
claims:
  so: {text: It is small., condition: a <}
"""


def test_a_fault_leaves_the_other_verdicts(write_case):
    path = write_case(FAULTY)
    case, faults, formulas = load_despite_faults(path, path.read_bytes())
    verdicts = {name: it.verdict for name, it in audit_case(case).values.items()}
    assert verdicts == {
        "a": "given",
        "b": "unverifiable",
        "c": "agrees",
        "d": "discrepancy",
        "f": "unverifiable",
    }
    assert [fault.line for fault in faults][:2] == [7, 10]
    assert formulas[case.quantities["b"].formula.text].text == "2 * nothing"
    assert write_formula(case, "b", "2 * a") == path.read_bytes().replace(
        b"2 * nothing", b'"2 * a"'
    )


@pytest.mark.parametrize("content", [b"", b"a: [", b"a: *b", b"- 1", b"\0\1\2\0\0", b"format: 1"])
def test_what_is_no_case_gives_only_its_faults(tmp_path, content):
    loaded = load_despite_faults(tmp_path / "case.yaml", content)
    assert loaded.case is None and loaded.faults
