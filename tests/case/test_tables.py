import pytest

from geodoc.audit import audit_case
from geodoc.case import load_case
from geodoc.errors import InputError

CSV_CASE = """
    tables:
      t:
        columns: {side: {label: Länge}, half: {formula: side / 2}}
        rows: {file: t.csv}
"""


def verdicts(audit):
    return {name: judgement.verdict for name, judgement in audit.values.items()}


def test_text_is_kept_verbatim_and_names_may_come_first(audited):
    audit = audited("""
        values:
          total: {printed: 10.500, formula: a + b}
          a: {given: 0.500}
          b: {given: 010}
          c: {given: 34:28:24.5, unit: dms}
    """)
    assert [it.quantity.text for it in audit.values.values()][:3] == ["10.500", "0.500", "010"]
    assert audit.values["total"].verdict == "agrees"
    assert audit.values["c"].quantity.printed.number == pytest.approx(34 + 28 / 60 + 24.5 / 3600)


def test_empty_cells_are_skipped_and_rows_keep_their_numbers(audited):
    audit = audited("""
        tables:
          t:
            columns: {a: {}, b: {}, both: {formula: "sum([a, b])"}}
            rows: |
              | 1 |    | 1  |
              |---|----|----|
              | 2 | 10 | 12 |
              |   | 20 |    |
              | 4 | 30 | 34 |
        values:
          average: {printed: "2.33", formula: mean(t.a)}
          products: {printed: "140", formula: sum(t.a * t.b)}
          last: {printed: "4", formula: "t.a[4]"}
          part: {printed: "6", formula: "sum(t.a[2:4])"}
          gap: {printed: "0", formula: "t.a[3]"}
    """)
    assert "t.a[3]" not in audit.values
    assert [it.id for it in audit.findings()] == ["gap"]
    assert "t.a[3] has no number" in str(audit.values["gap"].problem)


def test_running_totals_sum_rows_and_shares(audited):
    audit = audited("""
        tables:
          t:
            columns:
              n: {}
              x: {}
              run: {formula: "previous(run, 100) + x"}
              again: {formula: "t.again[n - 1] + x if n > 1 else x"}
              twice: {formula: 2 * row, helper: true}
              share: {formula: x / sum(t.x) + 0 * twice, unit: "%"}
            rows: |
              1 | 10 | 110 | 10 | 25
              2 | 30 | 140 | 40 | 75
            footer:
              - {formula: sum(above), cells: ["", "40", "", "", "100"]}
    """)
    assert audit.counts()["agrees"] == 8
    assert audit.values["t.x[3]"].computed == 40


def test_a_cells_formula_comes_before_its_rows_and_columns(audited):
    audit = audited("""
        tables:
          t:
            columns: {name: {text: true}, a: {}, b: {formula: 2 * a}}
            rows:
              - [first, "1", "2"]
              - {formula: "7", cells: [second, "7", {printed: "21", formula: 3 * a}]}
              - [third, {printed: "8", formula: "t.a[2] + 1"}, {given: "5"}]
              - [fourth, "2", {text: see above}]
    """)
    assert list(verdicts(audit).values()) == ["given", *["agrees"] * 4, "given", "given"]


def test_settings_narrow_down_to_a_cell(audited):
    audit = audited(
        """
        tables:
          t:
            columns: {a: {}, b: {notation: {thousands: "."}}}
            rows:
              - ["312,936", "80.000"]
              - [{given: "1,000", notation: {thousands: ","}}, "1,5"]
        """,
        top='notation: {decimal: ","}',
    )
    numbers = [it.quantity.printed.number for it in audit.values.values()]
    assert numbers == [312.936, 80000, 1000, 1.5]


def test_row_wise_cells_and_their_places_on_the_scan(audited):
    audit = audited("""
        tables:
          t:
            row_wise:
              n: {cells: "3 | 4"}
              square: {formula: n ^ 2}
              next: {formula: square + 1, cells: ["10", "71"]}
            scan: {columns: [0, 10, 20], rows: [5, 15, 25]}
    """)
    assert list(audit.values) == ["t.n[1]", "t.n[2]", "t.next[1]", "t.next[2]"]
    assert audit.values["t.next[2]"].read == "17"
    assert audit.values["t.next[1]"].quantity.scan.box == (0, 15, 10, 25)


def test_a_doubtful_reading_loads_and_spoils_nothing_else(audited):
    audit = audited("""
        tables:
          t:
            columns: {a: {}, b: {formula: 2 * a}}
            rows: ["1l | 22", "2 | 4"]
            cells:
              a[1]: {doubt: a letter among digits}
    """)
    assert list(verdicts(audit).values()) == ["unverifiable", "unverifiable", "given", "agrees"]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("side,half\n3.0,1.5\n5.0,2.5\n", "utf-8"),
        ('side,half\r\n"3,0","1,5"\r\n"5,0","2,5"', "utf-8-sig"),
        ("Tafel für Längen\n\nHALF;Side;\n1,5;3,0;\n;;\n2,5;5,0;\n", "cp1252"),
        ("sep=;\nlänge;half\n3,0;1,5\n5,0;2,5\n", "utf-8"),
        ("side\thalf\r3.0\t1.5\r5.0\xa0\t2.5\r", "utf-16"),
        ("3,0;1,5\n5,0;2,5\n", "utf-8"),
    ],
)
def test_csv_as_spreadsheets_save_it(write_case, tmp_path, text, encoding):
    (tmp_path / "t.csv").write_bytes(text.encode(encoding))
    audit = audit_case(load_case(write_case(CSV_CASE)))
    assert [it.quantity.printed.number for it in audit.values.values()] == [3, 1.5, 5, 2.5]
    assert not audit.findings()


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("side,half\n3,0,1,5\n", 2, "semicolons"),
        ("side;half\n3;1,5\n5\n", 3, "has 1 cells"),
        ("side;half\n3;1,S\n", 2, "letter 'S'"),
        ("side;half\n#DIV/0!;1,5\n", 2, "'#' has no meaning"),
        ("side;half\n", 1, "no row"),
        ("size;halve\n3;1,5\n", 1, "side, half"),
    ],
)
def test_a_fault_in_a_csv_file_names_that_file(write_case, tmp_path, text, line, words):
    (tmp_path / "t.csv").write_text(text)
    with pytest.raises(InputError, match=words) as error:
        load_case(write_case(CSV_CASE))
    assert [(it.file.name, it.line) for it in error.value.faults] == [("t.csv", line)]


def test_a_further_csv_column_is_left_out_with_a_message(write_case, tmp_path):
    (tmp_path / "t.csv").write_text("side;Remarks;half\n3;windy;1,5\n")
    case = load_case(write_case(CSV_CASE))
    assert [it.text for it in case.quantities.values()] == ["3", "1,5"]
    assert "no column for Remarks" in case.warnings[0]


def test_numbers_above_a_csv_header_are_not_taken_for_a_title(write_case, tmp_path):
    (tmp_path / "t.csv").write_text("Tafel 3\n2;5\nside;half\n4;2\n")
    with pytest.raises(InputError, match=r"t\.csv:2: These numbers stand above the header"):
        load_case(write_case(CSV_CASE))


def test_a_result_that_is_left_blank_is_computed_but_not_summed(audited):
    audit = audited("""
        tables:
          t:
            columns: {x: {}, y: {formula: 2 * x}, z: {formula: y + 1}, s: {formula: "sum(x, y)"}}
            rows: ["2 | | 5 | 2", "3 | 6 | 7 | 9"]
    """)
    assert (audit.counts()["agrees"], len(audit.values)) == (5, 7)


def test_wrong_leading_digits_are_one_error(audited, geodoc, tmp_path):
    audit = audited("""
        tables:
          t:
            columns: {n: {}, lg: {formula: log10(n), elided: true}}
            rows: ["2280 | 3.36793", "2281 | 813", "2282 | 832", "2283 | 815"]
    """)
    assert [it.id for it in audit.findings()] == ["t.lg[1]", "t.lg[4]"]
    assert audit.values["t.lg[1]"].discrepancy.spoils == ("t.lg[2]", "t.lg[3]")
    assert "t.lg[1] = 3.36793" in geodoc("explain", audit.case.path, "t.lg[3]").out
    assert geodoc("build", audit.case.path, "--format", "html", "-o", tmp_path).status == 0


def test_a_corrected_given_lends_its_right_digits(audited):
    audit = audited("""
        tables:
          t:
            columns: {lg: {elided: true}}
            rows: [[{given: "3.86793", erratum: {read: "3.35793"}}], ["813"]]
    """)
    assert audit.values["t.lg[2]"].quantity.printed.number == 3.35813


def test_each_row_may_have_its_line_in_the_witness(write_case):
    body = """
    tables:
      t:
        columns: {a: {}}
        rows: [["1"], ["2"], [{given: "3", line: 50}], [{given: "4", readings: ["9", "1"]}]]
        lines: [11, 0, 13, 14%s]
    """
    cells = load_case(write_case(body % "")).quantities.values()
    assert [cell.about.source_line for cell in cells] == [11, None, 50, 14]
    assert [cell.about.readings for cell in cells] == [(), (), (), ("9", "1")]
    case = load_case(write_case(body % ", 15"))
    assert case.quantities["t.a[1]"].about.source_line is None
    assert "has 4 rows and 5 'lines'" in case.warnings[0]
