import pytest

from geodoc.case import load_case
from geodoc.errors import InputError

TABLE = "tables:\n  t:\n    columns: {a: {}, b: {formula: 2 * a}}\n    rows:"


@pytest.mark.parametrize(
    ("body", "line", "words"),
    [
        ("values:\n  x: {printed: 12,91, formula: 1}", 6, '"12,91"'),
        ("values:\n  x: {given: 12, 91}", 6, "comma has split"),
        ("values:\n  x: {formula: atan2(1, 2)}", 6, "quote"),
        ("values:\n  x: {formula: t.a[1]}", 6, "quote any text"),
        ('values:\n  x: {givn: "1"}', 6, "Did you mean 'given'?"),
        ('values:\n  x: {given: "1"}\n  x: {given: "2"}', 7, "also on line 6"),
        ('values:\n  x: {given: "10.2444l54"}', 6, "letter 'l'"),
        ('values:\n  x: {given: "312,936"}', 6, "Which is it?"),
        ('values:\n  x: {given: "3° 10""}', 6, "for seconds"),
        ('values:\n  x: "5"', 6, '{given: "5"}'),
        ("values:\n  x:", 5, "is empty"),
        ('values:\n  x: {printed: "5"}', 6, "'unverifiable'"),
        ('values:\n  x: {given: "5", formula: 1}', 6, "in place of 'given'"),
        ('values:\n  x: {given: "5", printed: "5"}', 6, "both"),
        ('values:\n  2x: {given: "5"}', 6, "cannot be a name"),
        ('values:\n  side: {given: "5"}\n  x: {formula: 2 * sied}', 7, "Did you mean 'side'?"),
        ("values:\n  x: {formula: sqr(2)}", 6, "Did you mean 'sqrt'?"),
        ("values:\n  x: {formula: log(2)}", 6, "ln or log10"),
        ('values:\n  x: {formula: "sin(1, 2)"}', 6, "sin(x)"),
        ('values:\n  x: {formula: "0,5 * 2"}', 6, "decimal point"),
        ("values:\n  x: {formula: 2 pi}", 6, "with *"),
        ("values:\n  x: {formula: y}\n  y: {formula: x}", 6, "x → y → x"),
        ('values:\n  x: {given: "1", erratum: {note: why}}', 6, "no 'read'"),
        ('values:\n  x: {given: "1", erratum: {read: l}}', 6, "erratum of 'x'"),
        ('values:\n  x: {given: "1", precision: rough}', 6, "slide rule"),
        ('values:\n  x: {given: "1", inferred: perhaps}', 6, "true or false"),
        ('values:\n  x: {given: "1", notation: {decimal: ";"}}', 6, "must be"),
        ("values:\n  x: {given: !!python/name:os.system ''}", 6, "tag"),
        (TABLE + '\n      - ["1", "2"]\n      - ["3"]', 10, "has 1 cells"),
        (TABLE + " |\n      1 | 2\n\n      3 | 6 | 7", 11, "has 3 cells"),
        (TABLE + "\n      - [12,91, 3]", 9, '"12,91"'),
        (TABLE + "\n      - [1,5,3]", 9, '"1,5"'),
        (TABLE + " {file: none.csv}", 8, "no file 'none.csv'"),
        (TABLE + " {file: ../up.csv}", 8, "outside"),
        (TABLE + ' ["1 | 2"]\nvalues:\n  x: {formula: "t.a[0]"}', 10, "counted from 1"),
        (TABLE + ' ["1 | 2"]\nvalues:\n  x: {formula: sum(t.c)}', 10, "no column 'c'"),
        (TABLE + ' ["1 | 2"]\nvalues:\n  x: {formula: sum(a)}', 10, "write t.a"),
        (TABLE + ' ["1 | 2"]\nvalues:\n  t: {given: "1"}', 7, "already used"),
        (TABLE + ' ["1 | 2"]\n    cells:\n      b[2]: {note: x}', 10, "rows are 1 to 1"),
        ("claims:\n  c: {text: It is so., condition: 1 + 1}", 6, "not a condition"),
        ("second_opinions:\n  o: {of: z, formula: 1, method: m}", 6, "No printed number"),
        ("equations:\n  e: {printed: x, reference: x, over: {x: {from: 1}}}", 6, "'from' and 'to'"),
        ("equations:\n  e: {printed: x, reference: x, over: {x: {from: 0, to: 1}}}", 6, "only 2"),
        ("equations:\n  e: {printed: a, reference: 1, where: {a: a + 1}}", 6, "circle"),
    ],
)
def test_a_fault_names_its_line_and_cure(faults_of, body, line, words):
    faults = faults_of(body)
    assert any(at == line and words in message for at, message in faults), faults


def test_all_faults_are_listed_in_one_run_and_none_twice(faults_of):
    faults = faults_of("""
        values:
          a: {givn: "1"}
          b: {given: "1x"}
          c: [1]
          d: {printed: "2", formula: a + b + c + nothing}
          e: {printed: "2", formula: 1 +}
        tables:
          t:
            columns: {p: {}, q: {}}
            rows: |
              1 | 2 | 3
              4 | five
    """)
    assert [line for line, _ in faults] == [6, 7, 8, 9, 10, 15, 16]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "not a case"),
        ("- 1", "not a case"),
        ("format: 2\nnovelty: 1", "newer geodoc"),
        ("format: 1\nsections: [{}]", "'source' is missing"),
        ("format: 1\nsource:\n\ttitle: x", "not tabs"),
        ("format: 1\n---\nformat: 1", "second document"),
        ("format: 1\x07", "control character"),
        ("format: 1\nsource: {title: x}\nsections: {a: b}", "must be a list"),
    ],
)
def test_a_file_that_is_no_case(text, words):
    with pytest.raises(InputError, match=words):
        load_case("case.yaml", content=text.encode())


@pytest.mark.parametrize(
    "formula",
    [
        "__import__('os').getcwd()",
        "().__class__",
        "pi.__class__",
        "(lambda: 1)()",
        "[x for x in [1]]",
        "open('case.yaml')",
        "eval('1')",
        "1; 2",
        "{1: 2}",
    ],
)
def test_formulas_cannot_reach_python(faults_of, formula):
    assert "In the formula" in faults_of(f'values:\n  x:\n    formula: "{formula}"')[0][1]


def test_an_angle_under_a_label_is_warned_of(write_case):
    case = load_case(write_case('values:\n  x: {given: "30", unit: degrees}'))
    assert "write deg" in case.warnings[0]
