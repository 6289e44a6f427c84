from geodoc.audit import audit_case
from geodoc.case import load_case
from geodoc.proposals.existing import propose_for_case

ROWS = """
    rows: |
      Leeds    | 1214 | 1377 | 2591
      York     |  733 |  802 | 1535
      Hull     | 2906 | 3118 | 6042
      Ripon    |  158 |  171 |  329
      Total    | 5011 | 5468 | 10479
"""


def census(men="{}", women="{}", persons="{}", more=""):
    return (
        "tables:\n  t:\n    columns:\n      town: {text: true}  # as printed\n"
        f"      men: {men}\n      women: {women}\n      persons: {persons}{ROWS}{more}"
    )


def proposed(path):
    content, formulas = propose_for_case(load_case(path))
    return load_case(path, content=content), {name: formula for name, formula, _ in formulas}


def errors(case):
    return [it.at[0] for it in audit_case(case).diagnosis]


def test_the_command_adds_formulas_and_then_settles_them(geodoc, write_case):
    path = write_case(census())
    before = path.read_text()
    assert "t.persons = men + women  (holds in 3 of 4 rows; not in 3)" in (
        geodoc("propose", path, "--dry-run").out
    )
    assert path.read_text() == before
    assert "Newly proposed: 2." in geodoc("propose", path).err
    assert "# as printed" in path.read_text() and ROWS.splitlines()[4] in path.read_text()
    assert errors(load_case(path)) == ["t.persons[3]"]
    once = path.read_text()
    assert "Newly proposed: 0." in geodoc("propose", path).err and path.read_text() == once

    run = geodoc("propose", path, "--accept", "t.persons", "--reject", "t[5]")
    assert "Not yet accepted: 0." in run.err
    assert path.read_text() == before.replace("persons: {}", 'persons: {formula: "men + women"}')


def test_an_unknown_name_changes_nothing(geodoc, write_case):
    path = write_case(census())
    run = geodoc("propose", path, "--accept", "t.men")
    assert run.status == 2 and "No formula is proposed for 't.men'" in run.err


def test_the_editor_s_formula_is_not_turned_into_a_circle(write_case):
    case, formulas = proposed(write_case(census(women="{formula: persons - men}")))
    assert formulas == {"t[5]": "sum(above)"}
    assert case.quantities["t.women[5]"].formula.text == "persons - men"


def test_a_row_that_other_formulas_count_stays_in_its_column(write_case):
    path = write_case(census(more="values:\n  all: {printed: '10022', formula: sum(t.men)}"))
    case, formulas = proposed(path)
    assert formulas["t.men[5]"] == "sum(t.men[1:4])"
    assert audit_case(case).values["all"].verdict == "agrees"


def test_a_column_that_is_named_like_a_word_of_the_format(write_case):
    case, formulas = proposed(write_case(census().replace("women", "above")))
    assert formulas["t.persons"] == "men + above"
    assert errors(case) == ["t.persons[3]"]


def test_a_cell_that_is_written_as_a_given_can_get_a_formula(write_case):
    body = """
    values: {all: {formula: sum(t.a)}}
    tables:
      t:
        columns: {item: {text: true}, a: {}}
        rows: [[x, "1217"], [y, "2358"], [z, "4106"], [Total, {given: "7681", note: faint}]]
    """
    case, formulas = proposed(write_case(body))
    assert formulas == {"t.a[4]": "sum(t.a[1:3])"}
    assert case.quantities["t.a[4]"].about.note == "faint"


def test_a_row_wise_table(write_case):
    body = """
    tables:
      t:
        row_wise:
          weight: {cells: "12 | 17 | 31 | 8"}
          price: {cells: "1.37 | 2.19 | 0.83 | 4.41"}
          amount: {cells: "16.44 | 37.23 | 25.73 | 35.28"}
    """
    assert proposed(write_case(body))[1] == {"t.amount": "weight * price"}
