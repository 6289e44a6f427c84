"""Laws, headings and differences, from a table's text through the draft to the diagnosis."""

import math
import random
import re

import pytest

from geodoc.audit import audit_case
from geodoc.case import load_case
from geodoc.draft import draft_case
from geodoc.scan import read_source


@pytest.fixture
def proofread(tmp_path):
    """The draft's text, and each error as its print and the right value."""

    def run(heading, rows, misprints=None, *, minor=False):
        lines = ["| " + " | ".join(map(str, row)) + " |" for row in (heading, *rows)]
        text = "\n".join([lines[0], re.sub("[^|]", "-", lines[0]), *lines[1:], ""])
        for right, wrong in (misprints or {}).items():
            assert text.count(f" {right} ") == 1
            text = text.replace(f" {right} ", f" {wrong} ")
        path = tmp_path / "table.txt"
        path.write_text(text, encoding="utf-8")
        draft = draft_case([read_source(path)], tmp_path).text
        case = load_case(tmp_path / "table.yaml", content=draft.encode())
        entries = [it for it in audit_case(case).diagnosis if it.is_minor == minor]
        return draft, sorted((case.quantities[it.at[0]].text, it.read) for it in entries)

    return run


def table(arguments, *columns):
    """Each column is a function and its decimal places."""
    return [[x, *(f"{f(float(x)):.{places}f}" for f, places in columns)] for x in arguments]


def with_digit_changed(text, at=-2):
    return text[:at] + str((int(text[at]) + 4) % 10) + text[at:][1:]


def sine(degrees):
    return math.sin(math.radians(degrees))


def vapour(celsius):
    """Magnus's formula, which is not in the library."""
    return 4.579 * 10 ** (7.5 * celsius / (237.3 + celsius))


TENTHS = [f"{n / 10:.1f}" for n in range(1, 21)]
LAWS = {
    "log10(a)": (range(11, 31), math.log10, 5),
    "100000 * (log10(a) % 1)": (range(211, 231), lambda x: math.log10(x) % 1 * 1e5, 0),
    "ln(a)": (range(2, 22), math.log, 4),
    "cbrt(a)": (range(30, 50), lambda x: x ** (1 / 3), 4),
    "1000 / a": (range(11, 31), lambda x: 1000 / x, 3),
    "pi / 4 * a^2": (range(1, 21), lambda x: math.pi / 4 * x * x, 4),
    "sin(radians(a))": (range(1, 21), sine, 5),
    "log10(sin(radians(a)))": (range(1, 21), lambda x: math.log10(sine(x)) + 10, 7),
    "log10(sin(radians(23 + a / 60)))": (
        range(20),
        lambda x: math.log10(sine(23 + x / 60)) + 10,
        6,
    ),
    "(1 + 4.5 / 100)^a": (range(1, 21), lambda n: 1.045**n, 4),
    "(1 - (1 + 3 / 100)^-a) / (3 / 100)": (
        range(1, 21),
        lambda n: sum(1.03**-year for year in range(1, int(n) + 1)),
        4,
    ),
    "0.3048 * a": (range(5, 105, 5), lambda x: x * 12 * 0.0254, 4),
    "erf(a)": (TENTHS, math.erf, 5),
}


@pytest.mark.parametrize("formula", LAWS)
def test_a_table_of_the_library_gets_its_law_and_its_misprint_is_found(proofread, formula):
    arguments, function, places = LAWS[formula]
    rows = table(arguments, (function, places))
    right = rows[7][1]
    draft, errors = proofread(["a", "b"], rows, {right: with_digit_changed(right)})
    assert re.search(rf'formula: "?{re.escape(formula)}"?,', draft)
    assert "holds in 19 of 20 rows; not in 8" in draft
    assert errors == [(with_digit_changed(right), right)]


def test_ruemplers_thermometer_table_gives_its_two_misprints(proofread):
    celsius = "100 95 90 80 70 60 50 40 35 30 25 20 15 10 5 0 —5 —10 —15 —17,8 —20 —30 —40"
    reaumur = "80 76 72 64 56 48 40 32 28 24 20 16 12 8 4 0 —4 —8 —12 —14,6 —16 —24 —32"
    fahrenheit = "212 203 194 176 158 140 122 104 95 86 77 68 59 50 41 32 23 12 5 0 —4 —22 —40"
    rows = list(zip(celsius.split(), reaumur.split(), fahrenheit.split(), strict=True))
    for part in (rows, [rows[14], *rows[16:]]):
        _, errors = proofread(["Celsius", "Reaumur", "Fahrenheit"], part)
        assert errors == [("12", "14"), ("—14,6", "—14,2")]


def test_an_estimated_constant_has_its_interval_and_swallows_no_misprint(proofread):
    rows = table(range(1, 21), (lambda x: 8.02371 * math.sqrt(x), 3))
    draft, errors = proofread(["a", "b"], rows, {"35.883": "35.893"})
    constant, margin = re.search(r"the constant (\S+) ± (\S+) is estimated", draft).groups()
    assert abs(float(constant) - 8.02371) <= float(margin) < 0.001
    ((printed, read),) = errors
    assert (printed, float(read)) == ("35.893", pytest.approx(35.883, abs=0.0011))


def test_a_folded_table_is_one_table(proofread):
    rows = [[n, f"{n**0.5:.4f}", n + 4, f"{(n + 4) ** 0.5:.4f}"] for n in range(10, 14)]
    draft, errors = proofread(["a", "b", "a", "b"], rows, {"3.8730": "3.8780"})
    assert "holds in 7 of 8" in draft
    assert errors == [("3.8780", "3.8730")]


def test_a_table_that_is_read_from_both_ends(proofread):
    rows = [[f"{x}°", f"{sine(x):.4f}", f"{sine(90 - x):.4f}", f"{90 - x}°"] for x in range(20)]
    _, errors = proofread(["", "Sin", "Cos", ""], rows, {"0.9848": "0.9884"})
    assert errors == [("0.9884", "0.9848")]


def test_the_second_argument_stands_in_the_headings(proofread):
    rates = {"3 per cent.": 3, "3½ per cent.": 3.5, "4.2 per cent.": 4.2}
    rows = [[n, *(f"{(1 + p / 100) ** n:.4f}" for p in rates.values())] for n in (1, 2, 5, 10)]
    draft, errors = proofread(["Years", *rates], rows, {"1.2284": "1.2234"})
    assert "(1 + 4.2 / 100)^years" in draft
    assert errors == [("1.2234", "1.2284")]


def test_a_page_of_logarithms_leaves_out_its_leading_digits(proofread):
    rows, lead = [], ""
    for number in range(200, 216):
        cells = [f"{math.log10(number + last / 10) % 1:.5f}" for last in range(10)]
        rows.append([number, cells[0][4 * (cells[0][:4] == lead) :], *(it[4:] for it in cells[1:])])
        lead = cells[0][:4]
    heading = ["N.", *range(10)]
    assert proofread(heading, rows)[1] == []
    _, errors = proofread(heading, rows, {"0.31175": "0.37175", "707": "770"})
    assert errors == [("0.37175", "0.31175"), ("770", "707")]


def test_leading_digits_are_left_out_down_a_column(proofread):
    full = [f"{math.log10(n):.6f}" for n in range(5000, 5020)]
    rows = [[5000 + at, it if at % 5 == 0 else it[-4:]] for at, it in enumerate(full)]
    _, errors = proofread(["a", "b"], rows, {"9578": "9378"})
    assert errors == [("9378", "9578")]


def test_a_short_expression_of_other_columns(proofread):
    draw = random.Random(1)
    sides = [(draw.randint(100, 999) / 10, draw.randint(100, 999) / 10) for _ in range(12)]
    rows = [[a, b, f"{math.hypot(a, b):.3f}"] for a, b in sides]
    right = rows[3][2]
    draft, errors = proofread(["p", "q", "r"], rows, {right: with_digit_changed(right)})
    assert "hypot(" in draft
    assert errors == [(with_digit_changed(right), right)]


@pytest.mark.parametrize("heading", ["(aa + 3)/g", r"$\frac{a^2 + 3}{g}$", "y = (a² + 3) / g"])
def test_a_heading_states_the_formula(proofread, heading):
    rows = [[a, g, f"{(a * a + 3) / g:.3f}"] for a, g in ((7, 9), (12, 13), (5, 3), (31, 17))]
    _, errors = proofread(["a", "g", heading], rows, {"11.308": "11.803"})
    assert errors == [("11.803", "11.308")]


def test_a_heading_that_names_a_function_needs_fewer_rows(proofread):
    rows = table([10, 25, 40, 70], (sine, 4))
    assert proofread(["Angle", "Sine"], rows, {"0.6428": "0.6423"})[1] == [("0.6423", "0.6428")]
    assert "formula:" not in proofread(["Angle", "Value"], rows)[0].partition("columns:")[2]


def test_a_heading_that_the_numbers_do_not_bear_out_gives_no_formula(proofread):
    rows = [[2, "4.7"], [3, "1.2"], [5, "8.8"], [7, "3.1"], [9, "6.6"]]
    assert "proposed" not in proofread(["x", "x^2"], rows)[0].partition("columns:")[2]


def test_a_row_s_label_states_the_formula(proofread):
    rows = [["n", 3, 4, 7, 11, 12], ["n^3 - n", 24, 60, 336, 1820, 1716]]
    assert proofread(["", *"ABCDE"], rows)[1] == [("1820", "1320")]


def test_one_in_the_last_place_stands_apart(proofread):
    rows, misprints = table(range(2, 22), (math.log, 4)), {"2.3026": "2.3027"}
    assert proofread(["a", "b"], rows, misprints)[1] == []
    assert proofread(["a", "b"], rows, misprints, minor=True)[1] == [("2.3027", "2.3026")]


def test_a_truncated_table_is_right(proofread):
    rows = [[n, f"{math.sqrt(n):.9f}"[:6]] for n in range(2, 22)]
    draft, errors = proofread(["a", "b"], rows, minor=True)
    assert "holds in 20 of 20 rows" in draft
    assert errors == []


@pytest.mark.parametrize("row", [0, 1, 9, 18, 19])
def test_differences_give_one_finding_at_the_misprint(proofread, row):
    rows = table(range(20), (vapour, 3))
    right = rows[row][1]
    draft, errors = proofread(["t", "e"], rows, {right: with_digit_changed(right)})
    assert "differences(t, " in draft
    ((printed, read),) = errors
    assert printed == with_digit_changed(right)
    assert float(read) == pytest.approx(float(right), abs=0.0011 if 0 < row < 19 else 0.004)


def test_differences_take_uneven_steps_and_two_misprints(proofread):
    rows = table([*range(10), *range(10, 30, 2), *range(30, 55, 5)], (vapour, 2))
    misprints = {rows[at][1]: with_digit_changed(rows[at][1]) for at in (4, 15)}
    _, errors = proofread(["t", "e"], rows, misprints)
    assert [printed for printed, _ in errors] == sorted(misprints.values())


@pytest.mark.parametrize("function", [vapour, math.sqrt])
@pytest.mark.parametrize("misprint", [("17", "77"), ("29", "39")])
def test_a_misprint_in_the_argument_is_not_charged_to_the_entry(proofread, function, misprint):
    right, wrong = misprint
    _, errors = proofread(["t", "e"], table(range(10, 30), (function, 3)), {right: wrong})
    assert errors == [(wrong, right)]


def test_the_argument_may_begin_again_in_a_second_part(proofread):
    parts = [table(range(20), (lambda x, k=k: k * vapour(x), 1)) for k in (1, 4.3)]
    _, errors = proofread(["t", "e"], [*parts[0], *parts[1]], {"9.2": "7.2"})
    assert errors == [("7.2", "9.2")]


def test_an_argument_may_be_out_of_step_on_purpose(proofread):
    rows = table([*range(10, 18), "18.5", *range(19, 30)], (vapour, 3))
    assert proofread(["t", "e"], rows)[1] == []


@pytest.mark.parametrize("function", [vapour, math.sqrt, lambda x: 1.8 * x + 32])
@pytest.mark.parametrize("noise", [1.5, 8])
def test_noisy_columns_are_not_accused(proofread, function, noise):
    draw = random.Random(noise)
    for _ in range(4):
        rows = table(range(1, 26), (lambda x: function(x) + draw.gauss(0, noise) / 1000, 3))
        assert proofread(["a", "b"], rows)[1] == []


def test_numbers_too_long_for_floats_are_judged_only_by_an_exact_law(proofread):
    assert proofread(["a", "b"], [[n, 512**n] for n in range(1, 17)])[1] == []
    rows = [[n, 2**n] for n in range(50, 66)]
    _, errors = proofread(["a", "b"], rows, {2**64: 2**64 + 300})
    assert errors == [(str(2**64 + 300), str(2**64))]


def test_random_columns_get_no_formula(proofread):
    draw = random.Random(2)
    for count in (5, 8, 20):
        columns = [sorted(draw.sample(range(100, 999), count)) for _ in range(2)]
        rows = [[*row, draw.randint(100, 999)] for row in zip(*columns, strict=True)]
        assert "proposed" not in proofread(["a", "b", "c"], rows)[0].partition("columns:")[2]


def test_a_law_that_ceases_to_hold_accuses_nothing(proofread):
    rows = [[n, f"{n * (1.25 if n < 19 else 1.15):.2f}"] for n in range(1, 22)]
    assert proofread(["Dozens", "Price"], rows)[1] == []
