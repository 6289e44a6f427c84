import pickle

import pytest

from geodoc.audit import audit_case
from geodoc.case import load_case
from geodoc.case.editing import add_row, remove_row, set_at
from geodoc.errors import InputError


def table(rows, keys, columns="{item: {text: true}, a: {}}", values=""):
    lines = "".join(f"\n      {row.strip()}" for row in rows.split(";"))
    return f"{values}\ntables:\n  t:\n    columns: {columns}\n    rows: |{lines}\n    {keys}\n"


def results(audit):
    """The verdicts on all that is computed, which must be something."""
    found = {name: it.verdict for name, it in audit.values.items() if it.verdict != "given"}
    assert found
    return found


def wrong(audit):
    return {name: verdict for name, verdict in results(audit).items() if verdict != "agrees"}


LEDGER = (
    "Brought forward | 100 | ; Rent | 20 | 5; Carried forward | 120 | 5;"
    "Brought forward ... | 120 | 5; Coal | 3 | ; Carried forward | 123 | 5;"
    "BROUGHT FORWARD | 123 | ; Wages | 7 | 1; Total | 130 | 6"
)
LEDGER_KEYS = (
    "sum_rows: {Brought forward: carried, Carried forward: carried + sum(block), "
    "Total: carried + sum(block)}"
)
TWO = "{item: {text: true}, a: {}, b: {}}"


def test_a_ledger_with_an_opening_amount_and_a_page_without_entries(audited):
    audit = audited(table(LEDGER, LEDGER_KEYS, TWO))
    assert not wrong(audit) and len(results(audit)) == 9
    assert audit.values["t.a[1]"].verdict == "given"


def test_an_amount_that_is_brought_forward_wrongly_is_carried_on(audited):
    rows = "x | 112; Carried forward | 112; Brought forward | 121; y | 7; Total | 128"
    assert wrong(audited(table(rows, LEDGER_KEYS))) == {
        "t.a[3]": "discrepancy",
        "t.a[5]": "inherited",
    }


@pytest.mark.parametrize(
    ("rows", "keys"),
    [
        (
            "x | 1; y | 2; Sum A | 3; x | 10; Sum B | 10; Total | 13; x | 100; y | 200;"
            "Sum C | 300; Total | 300; Grand total | 313",
            "sum_rows: {Sum *: sum(block), Total: sum(subtotals), Grand total: sum(totals)}",
        ),
        (
            "x | 1; y | 2; Sum | 3; Alone | 50; x | 10; y | 20; Sum | 30; z | 400; All | 483",
            "sum_rows: {Sum: sum(block), Alone: {subtotal: true}, 9: sum(subtotals) + sum(block)}",
        ),
        (
            "x | 10; y | 30; Sum | 40; Mean | 20; x | 100; y | 200; Sum | 300; Mean | 150;"
            "Year | 340; Mean | 85",
            "sum_rows: {Sum: sum(block), Mean: mean(block), Year: sum(subtotals), "
            "10: mean(subtotals)}",
        ),
        (
            "x | 10; Sum | 10; y | 20; Sum | 20; Over | 30; Back | 30;"
            "z | 400; Sum | 400; All | 430",
            "sum_rows: {Sum: sum(block), Over: carried + sum(subtotals), Back: carried, "
            "All: carried + sum(subtotals)}",
        ),
        (
            "x | 10; Over | 10; Back | 10; y | 20; End | 30;"
            "z | 400; Sum | 400; Tenth | 40; All | 430",
            "sum_rows: {Over: sum(block), Back: carried, End: carried + sum(block), "
            "Sum: sum(block), Tenth: carried / 10, All: sum(subtotals)}",
        ),
        (
            "x | 10; Sum | ; y | 20; z | 30; Sum | 50; All | 60; Items | 60",
            "sum_rows: {Sum: sum(block), All: sum(subtotals), Items: sum(above)}",
        ),
        (
            "x | 10; y | 20; Sum | 30; x | 100; twelve | 12; Sum | 112; All | 142",
            'cells: {"a[3]": {formula: "sum(t.a[1:2])"}, "a[5]": {formula: 3 * 4}, '
            '"a[6]": {formula: sum(block)}, "a[7]": {formula: sum(subtotals)}}',
        ),
    ],
    ids=["levels", "loose", "means", "pages", "accounts", "blank", "cells"],
)
def test_right_totals_agree(audited, rows, keys):
    audit = audited(table(rows, keys))
    assert not wrong(audit) and not audit.case.warnings


def test_rows_in_a_list_and_the_footer(audited):
    audit = audited("""
        tables:
          t:
            columns: {year: {}, n: {}, cost: {formula: 2 * n}}
            rows:
              - [1801, 10, 20]
              - {formula: sum(block), cells: [Sum, 10, 20]}
              - [1802, 30, 60]
              - [1803, 40, 80]
            footer:
              - {formula: sum(block), cells: "Sum | 70 | 140"}
              - {formula: sum(subtotals), cells: "Total | 80 | 190"}
              - {formula: sum(above), cells: " | 90 | "}
    """)
    assert wrong(audit) == {"t.cost[6]": "discrepancy"}
    quantities = pickle.loads(pickle.dumps(audit.case)).quantities
    assert [quantities[f"t.cost[{row}]"].is_subtotal for row in (1, 2, 3)] == [False, True, False]


def test_a_row_wise_table(audited):
    audit = audited("""
        tables:
          t:
            row_wise:
              month: {text: true, cells: Jan | Feb | Winter | Mar | Spring | Year}
              rain: {cells: 11 | 22 | 33 | 40 | 40 | 73}
            sum_rows: {Winter: sum(block), 5: sum(block), Year: sum(subtotals)}
        values:
          wettest: {printed: "40", formula: max(t.rain)}
    """)
    assert not wrong(audit) and len(results(audit)) == 4


def test_previous_passes_over_sum_rows(audited):
    rows = "x | 10 | 10; y | 30 | 20; Sum | 40 | ; z | 35 | 5"
    columns = "{item: {text: true}, a: {}, step: {formula: a - previous(a)}}"
    assert not wrong(audited(table(rows, "sum_rows: {Sum: sum(block)}", columns)))


def test_a_case_s_own_names_come_first(audited):
    columns = "{item: {text: true}, block: {}, a: {formula: block + carried}}"
    keys = 'footer: [{formula: carried + 2, cells: "z | | 9"}]'
    audit = audited(table("x | 1 | 8", keys, columns, 'values: {carried: {given: "7"}}'))
    assert not wrong(audit)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ("sum_rows: {Summ: sum(block)}", "no row 'Summ' for sum_rows. Did you mean 'Sum'"),
        ("sum_rows: {7: sum(block)}", "numbered 1 to 3"),
        ("sum_rows: {Sum: sum(block), All: sum(block)}", r"row 3.*write sum\(subtotals\)"),
        ("sum_rows: {All: sum(subtotals)}", "no subtotal is left"),
        ("sum_rows: {2: carried}", "nothing is carried"),
        ("sum_rows: {Sum: sum(blok)}", "Did you mean 'block'"),
    ],
)
def test_a_formula_that_would_accuse_a_right_total_is_refused(audited, keys, message):
    with pytest.raises(InputError, match=message):
        audited(table("x | 1; Sum | 1; All | 1", keys))


def test_a_loose_row_that_a_total_leaves_out_is_told(audited):
    keys = "sum_rows: {Sum: sum(block), All: sum(subtotals)}"
    (warning,) = audited(table("x | 1; Sum | 1; y | 5; All | 6", keys)).case.warnings
    assert "leaves out row 3" in warning


def test_many_subtotals_take_each_cell_once(audited):
    rows = "x | 1; y | 2; Sum | 3;" * 500 + "All | 1500"
    audit = audited(table(rows, "sum_rows: {Sum: sum(block), All: sum(subtotals)}"))
    assert not wrong(audit)
    assert sum(len(it.inputs) for it in audit.case.order) == 1500 + 501


def test_numbers_under_sum_rows_follow_their_rows(audited):
    keys = 'sum_rows: {2: sum(block), "4": sum(block), All: sum(subtotals)}'
    case = audited(table("x | 1; Sum | 1; y | 5; Sum | 5; All | 6", keys)).case
    longer = load_case(case.path, content=add_row(case, "t", 3, ["z", "0"]))
    assert longer.items[0].sum_rows == {2, 5, 6}
    assert load_case(case.path, content=remove_row(longer, "t", 2)).items[0].sum_rows == {4, 5}


CSV_CASE = """
tables:
  t:
    columns: %s
    rows: {file: t.csv}
    %s
values:
  largest: {printed: "30", formula: max(t.a)}
"""


@pytest.mark.parametrize("columns", ["{item: {text: true}, a: {}}", "{a: {}}"])
@pytest.mark.parametrize(
    "row",
    [
        *("Total,40", "SUMMA:,40", "Zusammen . . .,40", "Mittel,20", "Übertrag,40", "Sa.,40"),
        *("Carried forward,40", "Total for 1881,40", "Jahressumme,40", "Moyenne,20", "Σ,40"),
    ],
)
def test_a_total_in_a_csv_is_told_and_the_cure_works(audited, tmp_path, row, columns):
    (tmp_path / "t.csv").write_text(f"item,a\nx,10\ny,30\n{row}\n", encoding="utf-8")
    warning = audited(CSV_CASE % (columns, "")).case.warnings[-1]
    assert "t.csv:4: " in warning
    cure, _, as_data = warning.partition("add to the table ")[2].partition(". If it is data, add ")
    audit = audited(CSV_CASE % (columns, cure))
    assert results(audit) == {"t.a[3]": "agrees", "largest": "agrees"}
    for case in (audit.case, audited(CSV_CASE % (columns, as_data[:-1])).case):
        assert not any("total" in it for it in case.warnings if "t.csv:4" in it)


def test_a_total_under_a_column_of_numbers_is_refused_with_the_cure(audited, tmp_path):
    (tmp_path / "t.csv").write_text("year,a\n1801,10\n1802,30\nTotal,40\n")
    with pytest.raises(InputError, match=r"t.csv:4: .*sum_rows: \{Total"):
        audited(CSV_CASE % ("{year: {}, a: {}}", ""))
    assert not wrong(audited(CSV_CASE % ("{year: {}, a: {}}", "sum_rows: {Total: sum(block)}")))


def test_names_that_only_resemble_totals_pass(audited, tmp_path):
    names = ["Sumatra", "Summer", "Meaning", "Mittelfranken", "Lebensmittel", "Transport costs"]
    (tmp_path / "t.csv").write_text("item,a\n" + "".join(f"{it},30\n" for it in names))
    assert not audited(CSV_CASE % ("{item: {text: true}, a: {}}", "")).case.warnings


def test_the_editor_changes_the_formula_of_a_row(audited):
    case = audited(table("x | 1; y | 3; Sum | 2", "sum_rows: {Sum: sum(block)}")).case
    changed = set_at(case, {("sections", 0, "tables", "t", "sum_rows", "Sum"): "mean(block)"})
    assert not wrong(audit_case(load_case(case.path, content=changed)))


def test_a_label_goes_with_its_last_row(audited):
    case = audited(table("x | 1; Sum | 1; y | 3; All | 4", "sum_rows: {Sum: sum(block)}")).case
    assert load_case(case.path, content=remove_row(case, "t", 2)).items[0].sum_rows == set()


def test_a_row_s_formula_can_name_cells_of_each_column(audited):
    rows = "All | 30 | 7; x | 10 | 3; y | 20 | 5; x less y | -10 | -2"
    keys = 'sum_rows: {All: "sum(column[2:3])", 4: "column[2] - column[3]"}'
    audit = audited(table(rows, keys, TWO))
    assert len(results(audit)) == 4 and wrong(audit) == {"t.b[1]": "discrepancy"}


def test_a_value_named_column_comes_first(audited):
    values = 'values: {column: {formula: "[7, 8]"}}'
    audit = audited(table("x | 10; y | 20; z | 8", 'sum_rows: {z: "column[2]"}', values=values))
    assert results(audit) == {"t.a[3]": "agrees"}
