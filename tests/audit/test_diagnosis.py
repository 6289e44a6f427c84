"""The paper as a whole: the fewest and likeliest errors. The sheets are worked by hand."""

import math

import pytest

from benchmarks.real_papers import as_printed, reprinted
from geodoc.audit import audit_case
from geodoc.case import find_cases, load_case
from geodoc.explain.reasons import Reasons
from tests.audit.sheets import chain, named, table


def entries(audit):
    return [(it.at, it.read, it.kind) for it in audit.diagnosis]


def reason(audit, at=0):
    return Reasons(audit).of_diagnosis(audit.diagnosis[at])


def test_a_misprinted_given_is_one_error_at_that_given(audited):
    audit = audited(
        chain(
            ("course", "31°"),
            ("length", "250.0"),
            ("north", "199.66", "length * cos(course)"),
            ("east", "150.45", "length * sin(course)"),
            ("sum", "350.11", "north + east"),
        )
    )
    (entry,) = audit.diagnosis
    assert (entry.at, entry.read, entry.kind, entry.cause) == (
        ("course",),
        "37°",
        "misprint",
        "one digit",
    )
    assert (entry.explains, entry.status, entry.is_minor) == (
        ("north", "east", "sum"),
        "new",
        False,
    )
    assert named(audit, "discrepancy") == ["north", "east"]
    assert "author" not in reason(audit) + Reasons(audit).of(audit.values["north"])


def test_a_given_that_is_wrong_in_no_simple_way_shows_in_two_results(audited):
    steps = ("x", "4.8215"), ("square", "9.8696", "x^2"), ("root", "1.77246", "sqrt(x)")
    assert entries(audited(chain(*steps))) == [(("x",), "3.1416", "misprint")]


def test_a_misprinted_given_is_one_error_however_many_dittos_repeat_it(audited):
    rows = [["3.75", "12", "39.00"], ["do.", "7", "22.75"], ["do.", "9", "29.25"]]
    audit = audited(table("{price: {}, n: {}, total: {formula: price * n}}", rows))
    assert entries(audit) == [(("t.price[1]",), "3.25", "misprint")]
    assert audit.diagnosis[0].explains == ("t.total[1]", "t.total[2]", "t.total[3]")


def test_a_misprint_of_a_number_that_was_a_little_off_is_not_charged_to_the_next_step(audited):
    # 21.3 * 23.55 is 501.6, but the author had 501.8, and three times that.
    rows = ("a", "21.3"), ("b", "23.55"), ("c", "581.8", "a * b"), ("d", "1505.4", "3 * c")
    assert entries(audited(chain(*rows))) == [(("c",), "501.8", "misprint")]


def test_values_from_the_same_inputs_share_a_wrong_factor(audited):
    givens = ("a", "30.23"), ("b", "10.08")
    half_sum, half_difference = ("s", "23.71", "(a + b) / 2"), ("d", "11.85", "(a - b) / 2")
    (entry,) = audited(chain(*givens, half_sum, half_difference)).diagnosis
    assert (entry.at, entry.explains) == (("s",), ("d",))


def test_a_given_with_75_seconds_is_suspected_before_a_last_digit(audited):
    rows = ("arc", "33° 38′ 75″"), ("part", "2° 14′ 35″", "arc / 15")
    (entry,) = audited(chain(*rows)).diagnosis
    assert ("arc", "33° 38′ 45″") in zip(entry.at, entry.readings, strict=True)


def test_a_misprinted_angle_does_not_cost_a_logarithm_its_added_ten(audited):
    rows = ("a", "95° 45′"), ("log", "9.683356", "log10(tan(a))"), ("half", "9.841678", "log / 2")
    assert entries(audited(chain(*rows))) == [(("a",), "25° 45′", "misprint")]


def test_the_rows_of_its_dittos_all_witness_for_a_given(audited):
    rows = [["12", "7.50", "30.00"], ["20", "do.", "50.00"], ["33", "do.", "82.50"]]
    audit = audited(table("{n: {}, price: {}, amount: {formula: n * price}}", rows))
    assert entries(audit) == [(("t.price[1]",), "2.50", "misprint")]
    assert audit.thoroughness().unchecked == 0


def test_a_misprinted_result_is_one_error_however_many_dittos_repeat_it(audited):
    rows = [["121.3", "12"], ["148.2", "75"], ["151.7", "do."], ["153.1", "do."], ["171.9", "17"]]
    (entry,) = audited(table("{x: {}, y: {formula: x / 10}}", rows)).diagnosis
    assert (entry.at, entry.read, entry.explains) == (("t.y[2]",), "15", ("t.y[3]", "t.y[4]"))


def test_a_reading_is_never_one_that_correct_work_cannot_give(audited):
    audit = audited(chain(("one", "1"), ("a", "0.33", "one / 3"), ("y", "57.7", "300 * a")))
    assert audit.diagnosis[0].read in ("99.0", "100.0")


def test_a_last_digit_of_an_exact_difference_may_be_wrong_in_its_inputs(audited):
    rows = ("a", "4857.0"), ("b", "1203.0"), ("c", "3655", "a - b"), ("d", "7310", "2 * c")
    (entry,) = audited(chain(*rows)).diagnosis
    assert (set(entry.at), entry.accuses) == ({"a", "b", "c"}, False)


def test_a_misprint_that_makes_a_step_impossible_is_found(audited):
    audit = audited(chain(("a", "00°"), ("y", "2.7475", "cot(a)")))
    assert entries(audit) == [(("a",), "20°", "misprint")]
    assert audit.diagnosis[0].explains == ("y",)
    assert not audit.values["a"].is_unchecked


@pytest.mark.parametrize(
    "results",
    [[("y", "2.7", "cot(a)")], [("y", "2.7475", "cot(a)"), ("z", "1.0000", "cos(a)")]],
    ids=["too few digits", "a right result needs the print"],
)
def test_an_impossible_step_alone_accuses_no_given(audited, results):
    assert entries(audited(chain(("a", "00°"), *results))) == []


def test_a_column_that_a_misprint_explains_is_no_fault_of_the_case(audited):
    rows = [["412", "864", "1296"], ["do.", "864", "1296"]]
    audit = audited(table("{a: {}, y: {formula: 2 * a}, z: {formula: 3 * a}}", rows))
    assert entries(audit) == [(("t.a[1]",), "432", "misprint")]


def test_a_right_result_clears_the_given(audited):
    steps = ("a", "12"), ("b", "34"), ("sum", "56", "a + b"), ("product", "408", "a * b")
    assert entries(audited(chain(*steps))) == [(("sum",), "46", "undecided")]


def test_the_few_that_cannot_be_told_apart_are_named_together(audited):
    audit = audited(chain(("a", "412"), ("b", "234"), ("sum", "656", "a + b")))
    (entry,) = audit.diagnosis
    assert dict(zip(entry.at, entry.readings, strict=True)) == {
        "sum": "646",
        "a": "422",
        "b": "244",
    }
    assert entry.at[0] == "sum" and not entry.accuses


def test_where_many_inputs_would_fit_none_is_named(audited):
    rows = [str(number) for number in range(101, 113)]
    audit = audited(table("{x: {}}", rows, "footer: [{formula: sum(above), cells: [1298]}]"))
    assert entries(audit) == [(("t.x[13]",), "1278", "undecided")]
    assert "many inputs" in reason(audit)


def test_two_misprints_in_givens_are_two_errors(audited):
    rows = ["2 | 0.30103 | 1.41421", "8 | 0.47712 | 1.73205", "4 | 0.60206 | 2.00000"]
    rows += ["5 | 0.69897 | 2.23607", "9 | 0.77815 | 2.44949", "7 | 0.84510 | 2.64575"]
    audit = audited(table("{n: {}, lg: {formula: log10(n)}, root: {formula: sqrt(n)}}", rows))
    assert entries(audit) == [(("t.n[2]",), "3", "misprint"), (("t.n[5]",), "6", "misprint")]


ROUGH = 'precision: {absolute: "0.1"}'


def test_a_misprint_within_a_wide_allowance_is_not_charged_to_its_copy(audited):
    steps = [
        ("a", "12.360", "12.3317", ROUGH),
        ("copy", "12.390", "a"),
        ("twice", "24.780", "2 * copy"),
    ]
    audit = audited(chain(*steps))
    assert (audit.values["a"].verdict, audit.values["a"].status) == ("rounding", "new")
    assert entries(audit) == [(("a",), "12.390", "misprint")]

    steps[0] += ('erratum: {read: "12.390"}',)
    audit = audited(chain(*steps))
    assert audit.has_passed()
    assert [(it.at, it.status) for it in audit.diagnosis] == [(("a",), "known")]


def products(third):
    """The author multiplied by 0.4837, which is printed as 0.48 and cannot be recomputed."""
    rows = ["1000 | 483.7", "2000 | 967.4", f"3000 | {third}", "4000 | 1934.8", "5000 | 2418.5"]
    factor = 'values:\n  k: {printed: "0.48", unverifiable: from another paper}\n'
    return factor + table("{x: {}, y: {formula: k * x}}", rows)


def test_a_row_that_shares_one_factor_checks_itself(audited):
    assert entries(audited(products("1451.1"))) == []
    assert audited(products("1451.1")).values["t.y[3]"].allowance < 1
    audit = audited(products("1441.1"))
    assert audit.values["t.y[3]"].verdict == "rounding"
    assert entries(audit) == [(("t.y[3]",), "1451.1", "undecided")]
    assert not audit.has_passed()


def test_a_result_from_the_printed_factor_is_right_beside_those_from_its_digits(audited):
    assert entries(audited(products("1440.0"))) == []


def test_two_swapped_columns_are_one_error(audited):
    rows = ["10° | 0.9848 | 0.1736", "20° | 0.9397 | 0.3420", "30° | 0.8660 | 0.5000"]
    audit = audited(table("{a: {}, sine: {formula: sin(a)}, cosine: {formula: cos(a)}}", rows))
    (entry,) = audit.diagnosis
    assert (entry.at, entry.cause, len(entry.explains)) == (("t.sine[1]",), "swapped columns", 5)


def test_a_common_factor_is_one_error(audited):
    rows = ["10 | 31.400", "20 | 62.800", "30 | 94.200", "40 | 125.664", "50 | 157.080"]
    audit = audited(table("{d: {}, round: {formula: pi * d}}", rows))
    (entry,) = audit.diagnosis
    assert (entry.at, entry.explains) == (("t.round[1]",), ("t.round[2]", "t.round[3]"))
    assert "0.9994" in reason(audit)


@pytest.mark.parametrize(
    ("cells", "words"),
    [
        (["2400", "4600", "6800"], "factor of 1,000"),
        (["144.0", "276.0", "408.0"], "factor of 60"),
        (["12.4", "14.6", "16.8"], "by 10."),
        (["−2.4", "−4.6", "−6.8"], "sign"),
    ],
)
def test_a_column_that_fails_in_one_way_is_put_down_to_the_case(audited, cells, words):
    rows = [f"{x} | {cell}" for x, cell in zip(("1.2", "2.3", "3.4"), cells, strict=True)]
    audit = audited(table("{x: {}, y: {formula: 2 * x}}", rows))
    assert entries(audit) == [(("t.y[1]",), None, "case")]
    for text in (reason(audit), Reasons(audit).of(audit.values["t.y[3]"])):
        assert words in text and "formula in the case is probably wrong" in text


def test_a_column_that_fails_throughout_is_put_down_to_the_case(audited):
    rows = [f"{a} | {math.sin(math.radians(a)):.4f}" for a in range(10, 70, 10)]
    audit = audited(table("{a: {}, sine: {formula: sin(a)}}", rows))
    assert [it.kind for it in audit.diagnosis] == ["case"]


def test_one_wrong_point_in_a_column_is_the_papers(audited):
    audit = audited(
        table("{x: {}, y: {formula: 2 * x}}", ["1.21 | 2.42", "2.31 | 46.2", "3.41 | 6.82"])
    )
    assert audit.diagnosis[0].kind != "case"


def test_an_erratum_shows_that_the_editor_has_looked_at_the_column(audited):
    rows, more = ["1.2 | 24.0", "2.3 | 46.0"], 'cells: {"y[1]": {erratum: {read: "2.4"}}}'
    audit = audited(table("{x: {}, y: {formula: 2 * x}}", rows, more))
    assert "case" not in [it.kind for it in audit.diagnosis]


def test_a_sum_over_subtotals_points_to_block(audited):
    rows = ["11", "12", "{formula: sum(above), cells: [23]}", "14", "15"]
    rows.append("{formula: sum(above), cells: [29]}")
    audit = audited(f"tables:\n  t:\n    columns: {{x: {{}}}}\n    rows: [{', '.join(rows)}]")
    assert audit.values["t.x[6]"].computed == 75
    assert entries(audit) == [(("t.x[6]",), None, "case")]
    assert "sum(block)" in reason(audit)


def test_a_given_logarithm_with_ten_added_is_pointed_out(audited):
    audit = audited(chain(("lg", "9.69897"), ("x", "0.50000", "10^lg")))
    assert audit.diagnosis[0].kind == "case"
    assert "logarithm: -10" in reason(audit)


def cosecants(*cells):
    """With four-place sines: 0.0349, 0.0523, 0.0698, 0.0872 and 0.1045."""
    rows = [f"{degrees}° | {cell}" for degrees, cell in zip(range(2, 7), cells, strict=True)]
    return table("{a: {}, y: {formula: 1 / sin(a)}}", rows)


def test_one_habit_that_explains_a_whole_column_is_correct_work(audited):
    audit = audited(cosecants("28.65", "19.12", "14.33", "11.47", "9.57"))
    assert entries(audit) == []
    assert audit.values["t.y[2]"].habit == ("look-ups", ("sin",), 4)


def test_a_habit_that_the_neighbours_belie_is_no_excuse(audited):
    audit = audited(cosecants("28.65", "19.12", "14.34", "11.47", "9.57"))
    assert named(audit, "discrepancy") == ["t.y[2]"]


@pytest.mark.parametrize(("text", "kind"), [("12.48", "doubtful"), ("12.68", "slip")])
def test_a_value_just_beyond_an_assumed_precision_is_only_doubtful(audited, text, kind):
    twice = f"{2 * float(text):.2f}"
    audit = audited(chain(("a", text, "12.33", ROUGH), ("b", twice, "2 * a")))
    assert [(it.kind, it.is_minor) for it in audit.diagnosis] == [(kind, kind == "doubtful")]


def test_equations_that_share_a_wrong_term_are_one_error(audited):
    over = "over: {a: {from: 10°, to: 60°}}"
    audit = audited(f"""
        equations:
          first: {{printed: 2 * sin(a), reference: sin(2 * a), {over}}}
          second: {{printed: 1 + 6 * sin(a), reference: 1 + 3 * sin(2 * a), {over}}}
          other: {{printed: cos(a), reference: cos(2 * a), {over}}}
    """)
    assert [(it.at, it.explains) for it in audit.diagnosis] == [
        (("first",), ("second",)),
        (("other",), ()),
    ]


def test_a_claim_that_falls_with_a_slip_is_no_second_error(audited):
    steps = chain(("a", "15.3", "10.1"), ("b", "30.6", "2 * a"))
    audit = audited(steps + "\nclaims:\n  large: {text: It is large., condition: b > 25}")
    assert [(it.at, it.explains) for it in audit.diagnosis] == [(("a",), ("b", "large"))]


def test_allowances(audited):
    audit = audited(
        chain(
            ("idle", "7.5"),
            ("x", "2.000"),
            ("coarse", "0.2", "x / 10"),
            ("y", "3.000"),
            ("fine", "30.000", "10 * y"),
            ("rough", "12.330", "12.33", ROUGH),
        )
    )
    allowance = {name: it.allowance for name, it in audit.values.items()}
    assert allowance["idle"] is None
    assert 1 <= allowance["x"] <= 1.3 and 0.0001 <= allowance["y"] <= 0.00013
    assert 0.001 <= allowance["fine"] <= 0.0012 and 0.1 <= allowance["rough"] <= 0.12
    assert [name for name, it in audit.values.items() if it.is_weakly_checked] == ["x", "rough"]
    assert audit.thoroughness() == (2, 1)


@pytest.mark.parametrize(
    ("name", "at", "read"),
    [
        ("student-1908", [("sleep.dextro[5]",)], "−0.1"),
        ("cavendish-1798", [("mean_all",)], "5,45"),
        ("todhunter-1886", [("a",)], "27404.2"),
        ("bauernfeind", [("eps",)], '31,"416'),
        ("ruempler-1882", [("scales.fahrenheit[3]",), ("scales.reaumur[5]",)], "+ 14"),
        ("ferguson-1756", [("s1",), ("l1", "l0")], "9ˢ 1° 29ʹ"),
        ("smith-1776", [("wheat.modern[8]", "wheat.price[8]")], "2 0 3"),
        ("long-numbers", [("log2_wrong",), ("square_wrong",)], "0.30102999566398119521"),
        ("gauss-1809", [], None),
        ("hong-kong-1881", [], None),
        (
            "plimpton-322",
            [
                (f"t.{it}",)
                for it in [
                    "ratio[2]",
                    "diagonal[2]",
                    "ratio[5]",
                    "width[6]",
                    "width[7]",
                    "diagonal[8]",
                ]
            ],
            "1;56,56,58,14,50,6",
        ),
    ],
)
def test_the_samples_give_the_errors_in_their_comments(shared, name, at, read):
    audit = audit_case(load_case(shared / "samples" / f"{name}.yaml"))
    major = [it for it in audit.diagnosis if not it.is_minor]
    assert [it.at for it in major] == at
    assert (major[0].read if major else None) == read


@pytest.mark.parametrize(
    ("name", "right", "wrong"),
    [
        ("solved.l7[2]", "+163,928", "+164,928"),
        ("solved.l7[2]", "+163,928", "+163,988"),
        ("solved.l3[1]", "−2889,578", "−2489,578"),
        ("directions.q[4]", "74 14 07,0", "74 14 08,0"),
        ("reduced.l1[2]", "−0,0816", "−8,0816"),
        ("sides.q[2]", "1030", "0030"),
        ("a2", "30 04 08,0", "60 04 08,0"),
        ("solved.l3[1]", "−2889,578", "−2884,578"),
        ("solved.w[2]", "+0,0779", "+0,0679"),
        ("corrections.square[9]", "500537", "510537"),
    ],
)
@pytest.mark.slow
def test_a_misprint_in_a_long_computation_is_not_charged_to_the_numbers_below(name, right, wrong):
    case, _ = as_printed(find_cases(["haerpfer-1914"])[0])
    quantity = case.quantities[name]
    with reprinted({quantity: quantity.printed.reread(wrong)}):
        new = [it for it in audit_case(case).diagnosis if it.status == "new"]
    assert [(it.at, it.read) for it in new] == [((name,), right)]


def test_the_result_of_an_impossible_step_is_not_suspected():
    case, _ = as_printed(find_cases(["baeschlin-1950"])[0])
    quantity = case.quantities["gamma"]
    with reprinted({quantity: quantity.printed.reread("00°")}):
        new = [it for it in audit_case(case).diagnosis if it.status == "new"]
    assert [(it.at, it.read) for it in new] == [(("gamma",), "90°")]


def test_a_step_with_two_misprints_accuses_no_third_number():
    case, _ = as_printed(find_cases(["baeschlin-1950"])[0])
    wrong = {case.quantities["pc"]: "00", case.quantities["aq_2"]: "54.90"}
    with reprinted({it: it.printed.reread(text) for it, text in wrong.items()}):
        new = [it for it in audit_case(case).diagnosis if it.status == "new"]
    assert {it.at: it.read for it in new} == {("pc",): "50", ("aq_2",): "55.90"}


@pytest.mark.slow
def test_a_second_misprint_does_not_unsettle_an_erratum():
    case, _ = as_printed(find_cases(["haerpfer-1914"])[0])
    quantity = case.quantities["solved.l8[4]"]
    with reprinted({quantity: quantity.printed.reread("+2028,718")}):
        new = [it for it in audit_case(case).diagnosis if it.status != "known"]
    assert [it.at for it in new] == [("solved.l8[4]",)]


@pytest.mark.parametrize(
    ("precision", "verdict"), [("exact", "rounding"), ("rounded", "discrepancy")]
)
def test_an_author_who_always_rounds_may_not_cut_off(audited, precision, verdict):
    audit = audited(chain(("x", "3"), ("y", "20.085", "exp(x)")), top=f"precision: {precision}")
    assert audit.values["y"].verdict == verdict  # e³ = 20.08554
    assert all(it.is_minor for it in audit.diagnosis)


def test_all_that_is_said_of_a_misprinted_given(audited):
    steps = ("a", "412"), ("y", "864", "2 * a"), ("z", "1296", "3 * a"), ("right", "0", "a / 1e6")
    checks = """
claims:
  large: {text: It is large., condition: y > 850}
  always: {text: It is positive., condition: y > 0}
second_opinions:
  o: {of: z, formula: a + a + a, method: By adding}
"""
    audit = audited(chain(*steps, ("s", "2160", "y + z")) + checks)
    (entry,) = audit.diagnosis
    assert entry[:6] == (("a",), ("432",), "misprint", "later_numbers", "new", False)
    assert (entry.explains, entry.shown_by) == (("y", "z", "s", "o", "large"), ("y", "z"))
    assert [audit.diagnosis_of(it) for it in ("a", "s", "right")] == [entry, entry, None]
    assert audit.values["a"].status == "clear" and not audit.has_passed()


@pytest.mark.parametrize(
    ("keys", "status"),
    [([], "new"), (['erratum: "12.390"'], "known"), (['erratum: "12.900"'], "stale")],
)
def test_an_erratum_on_a_passing_result_settles_those_that_looked_wrong(audited, keys, status):
    steps = ("a", "12.360", "12.3317", ROUGH, *keys), ("b", "12.390", "a"), ("c", "24.780", "2 * a")
    audit = audited(chain(*steps))
    (entry,) = audit.diagnosis
    assert entry[:6] == (("a",), ("12.390",), "misprint", "later_numbers", status, False)
    assert (entry.cause, entry.explains, entry.shown_by) == ("one digit", ("b", "c"), ("b", "c"))
    assert [it.status for it in audit.values.values()] == [
        status,
        *["known" if status == "known" else "new"] * 2,
    ]


def test_an_erratum_that_no_later_number_bears_out_is_stale(audited):
    audit = audited(
        chain(("a", "12.360", "12.3317", ROUGH, 'erratum: "12.390"'), ("b", "12.360", "a"))
    )
    assert (audit.values["a"].status, audit.diagnosis) == ("stale", ())


def test_a_misprint_whose_own_step_is_rough_reads_what_later_numbers_took(audited):
    steps = ("a", "72.36", "12.33", ROUGH), ("b", "123.6", "10 * a"), ("c", "247.2", "20 * a")
    (entry,) = audited(chain(*steps)).diagnosis
    assert entry[:5] == (("a",), ("12.36",), "misprint", "own_step", "new")
    assert (entry.cause, entry.shown_by, entry.judgement.id) == ("one digit", ("b", "c"), "a")


def test_all_that_is_said_of_a_slip(audited):
    audit = audited(chain(("a", "52.0", "25"), ("b", "104.0", "2 * a"), ("c", "105.0", "b + 1")))
    assert audit.diagnosis == (
        (
            ("a",),
            ("25.0",),
            "slip",
            "own_step",
            "new",
            False,
            ("b", "c"),
            "transposed digits",
            ("b",),
            None,
            audit.values["a"],
            None,
        ),
    )


def test_candidates_are_led_by_the_likeliest(audited):
    # Two digits are transposed more often in print than in the author's work.
    audit = audited(chain(("a", "21"), ("y", "24", "2 * a"), ("z", "25", "y + 1")))
    (entry,) = audit.diagnosis
    assert (entry.at, entry.readings) == (("a", "y"), ("12", "42"))
    assert (entry.kind, entry.ground, entry.cause) == (
        "undecided",
        "candidates",
        "transposed digits",
    )
    assert entry.explains == ("y", "z")


def test_a_result_that_leads_its_candidates_keeps_its_kind_and_cause(audited):
    audit = audited(chain(("a", "412"), ("y", "656", "a + 234"), ("z", "657", "y + 1")))
    (entry,) = audit.diagnosis
    assert (entry.at, entry.kind, entry.cause, entry.explains) == (
        ("y", "a"),
        "slip",
        "one digit",
        ("z",),
    )


@pytest.mark.parametrize(
    ("count", "ground", "named"), [(4, "candidates", 5), (5, "many_inputs", 1)]
)
def test_at_most_five_candidates_are_named(audited, count, ground, named):
    steps = chain(("y", f"{111 * count + 10}", "sum(t.x)"), ("z", f"{111 * count + 11}", "y + 1"))
    (entry,) = audited(table("{x: {}}", ["111"] * count) + "\n" + steps).diagnosis
    assert (entry.at[0], entry.ground, len(entry.at), entry.explains) == (
        "y",
        ground,
        named,
        ("z",),
    )
    assert entry.kind == ("slip" if count == 4 else "undecided")


def test_a_closing_check_far_below_decides_for_the_given(audited):
    # The check takes `coarse` with its further digits, which only the author's 422 gives.
    steps = (
        ("a", "412"),
        ("y", "656", "a + 234"),
        ("coarse", "4", "a / 100"),
        ("check", "42.2", "10 * coarse"),
    )
    assert audited(chain(*steps[:2])).diagnosis[0].ground == "candidates"
    (entry,) = audited(chain(*steps)).diagnosis
    assert (entry.at, entry.read, entry.shown_by) == (("a",), "422", ("y", "check"))


def test_entries_stand_in_the_order_of_the_file(audited):
    steps = ("first", "77.7", "12"), ("a", "412"), ("y", "864", "2 * a"), ("z", "1296", "3 * a")
    audit = audited(chain(*steps, ("last", "88.8", "13")))
    assert [it.at for it in audit.diagnosis] == [("first",), ("a",), ("last",)]


def test_a_known_error_does_not_settle_a_new_claim(audited):
    steps = chain(("a", "15.3", "10.1", 'erratum: "10.1"'))
    audit = audited(steps + "\nclaims:\n  large: {text: It is large., condition: a > 12}")
    assert [(it.at, it.kind, it.status, it.read) for it in audit.diagnosis] == [
        (("a",), "undecided", "known", "10.1"),
        (("large",), "claim", "new", None),
    ]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "wrong"), [("solved.l4[3]", "+977,733"), ("solved.w[1]", "−0,2909")]
)
def test_a_misfit_among_neighbours_alone_accuses_no_other_number(name, wrong):
    case, _ = as_printed(find_cases(["haerpfer-1914"])[0])
    quantity = case.quantities[name]
    with reprinted({quantity: quantity.printed.reread(wrong)}):
        (entry,) = [it for it in audit_case(case).diagnosis if it.status == "new"]
    assert name in entry.at


def test_an_allowance_covers_every_mixture_of_right_and_wrong_inputs(audited):
    # a and b are each 20 too large, so 340, 360 and 380 all pass for their sum.
    rows = ("x", "85"), ("a", "190", "2 * x"), ("b", "190", "2 * x"), ("y", "380", "a + b")
    assert audited(chain(*rows)).values["y"].allowance >= 40


@pytest.mark.parametrize(("wrong", "at"), [(["13", "196"], "t.y[3]"), (["18", "169"], "t.n[3]")])
def test_the_arguments_of_a_table_are_borne_out_by_their_equal_steps(audited, wrong, at):
    rows = [["11", "121"], ["12", "144"], wrong, ["14", "196"], ["15", "225"]]
    (entry,) = audited(table("{n: {}, y: {formula: n^2}}", rows)).diagnosis
    assert entry.at[0] == at and (at == "t.n[3]" or len(entry.at) == 1)


def test_a_number_compared_with_the_print_is_no_ocr_error(audited):
    body = """
    values:
      a: {given: "412"}
      y: {printed: "864", formula: 2 * a, verified: %s}
      z: {printed: "2472", formula: 3 * y}
    """
    reasons = [
        Reasons(it).of(it.values["y"]) for it in (audited(body % v) for v in ("true", "false"))
    ]
    assert [it.rpartition("so it is ")[2] for it in reasons] == [
        "a misprint.",
        "a misprint or an OCR error.",
    ]


@pytest.mark.parametrize(
    ("key", "ending"),
    [
        ("note: mine", "a misprint."),
        (
            "proposed: holds in 9 of 10 rows",
            "a misprint or an OCR error. This rests on a proposed formula (holds in 9 of 10 rows).",
        ),
    ],
)
def test_a_draft_of_a_scan_may_be_misread(audited, key, ending):
    body = f"""
    values:
      a: {{given: "412"}}
      y: {{printed: "864", formula: 2 * a, {key}}}
      z: {{printed: "2472", formula: 3 * y}}
    """
    audit = audited(body, top="witness: scan")
    assert Reasons(audit).of(audit.values["y"]).rpartition("so it is ")[2] == ending


def cross_footed(misprints):
    """Four rows and three columns with their totals, as they were before these were misprinted."""
    items = [[237, 682, 967], [879, 560, 583], [129, 955, 419], [556, 372, 838]]
    rows = [[*row, sum(row)] for row in items]
    foot = " | ".join(str(sum(column)) for column in zip(*rows, strict=True))
    for (row, column), printed in misprints.items():
        rows[row - 1]["abc".index(column)] = printed
    return f"""
    tables:
      t:
        columns: {{a: {{}}, b: {{}}, c: {{}}, total: {{formula: a + b + c}}}}
        rows: {[list(map(str, row)) for row in rows]}
        footer: [{{formula: sum(above), cells: "{foot}"}}]
    """


@pytest.mark.parametrize(
    ("misprints", "right"),
    [
        ({(1, "b"): 632, (3, "b"): 255}, {"t.b[1]": "682", "t.b[3]": "955"}),
        ({(1, "b"): 652, (2, "a"): 849}, {"t.b[1]": "682", "t.a[2]": "879"}),
    ],
    ids=["in one column", "of one size"],
)
def test_two_misprints_in_a_table_that_adds_up_both_ways(audited, misprints, right):
    entries = audited(cross_footed(misprints)).diagnosis
    assert [right.keys().isdisjoint(it.at) for it in entries] == [False, False]
    assert {it.at[0]: it.read for it in entries if it.accuses}.items() <= right.items()
    assert right.keys() <= {name for it in entries for name in it.at}


def test_a_doubtful_input_spares_the_author(audited):
    body = """
    values:
      a: {given: "1208"}
      b: {given: "3111", doubt: Faint}
      c: {printed: "3477", formula: a + b}
    """
    audit = audited(body)
    (entry,) = audit.diagnosis
    assert (entry.kind, entry.accuses) == ("doubtful", False)
    assert "the reading of 'b' is doubtful" in Reasons(audit).of_diagnosis(entry)


def test_misprints_of_one_size_are_no_common_error_of_their_totals(audited):
    misprints = {(1, "a"): 267, (2, "b"): 590, (4, "c"): 868}
    entries = audited(cross_footed(misprints)).diagnosis
    assert [it.at for it in entries if it.accuses] == []
    assert {"t.a[1]", "t.b[2]", "t.c[4]"} <= {name for it in entries for name in it.at}
