from geodoc.case import load_case

CASE = """
values:
  a: {given: "2", proposed: left over}
  b: {printed: "4", formula: 2 * a, proposed: stated in the text}
tables:
  t:
    columns: {x: {}, y: {formula: 2 * x, proposed: holds in 2 of 2 rows}}
    rows: |
      1 | 2
      2 | 4
      3 | 9
      4 | 5
      10 | 20
      4 | 8
    sum_rows:
      5: {formula: sum(block), proposed: holds in 2 of 2 columns}
      6: column[4]
    cells:
      y[2]: {note: faint}
      y[3]: {formula: x * x}
      y[4]: {given: "5"}
"""


def test_a_number_has_the_evidence_of_the_formula_that_it_gets(write_case):
    quantities = load_case(write_case(CASE)).quantities
    assert {name: it.about.proposed for name, it in quantities.items() if it.about.proposed} == {
        "b": "stated in the text",
        "t.y[1]": "holds in 2 of 2 rows",
        "t.y[2]": "holds in 2 of 2 rows",
        "t.x[5]": "holds in 2 of 2 columns",
        "t.y[5]": "holds in 2 of 2 columns",
    }


def test_a_precision_may_count_in_each_number_s_last_place(audited):
    audit = audited("""
    tables:
      t:
        columns: {a: {}, b: {}, c: {}}
        rows: [["10", "1.0", "1.0"], ["20", "2.0", "2.0"], ["32", "3.2", "3.3"]]
        sum_rows: {3: {formula: sum(block), precision: {last_places: 2}}}
    """)
    verdicts = [audit.values[f"t.{name}[3]"].verdict for name in "abc"]
    assert verdicts == ["rounding", "rounding", "discrepancy"]
