import pytest

from benchmarks.accuracy import recipes, score
from geodoc.audit import audit_case
from geodoc.case import load_case
from geodoc.explain.reasons import Reasons
from tests.audit.sheets import chain, named


@pytest.mark.parametrize(
    ("formula", "text", "verdict"),
    [
        ("34.369", "34.37", "agrees"),
        ("34.369", "34.36", "rounding"),
        ("34.361", "34.37", "discrepancy"),
        ("34.369", "34.35", "discrepancy"),
        ("-34.369", "−34.36", "rounding"),
        ("-34.361", "−34.37", "discrepancy"),
        ("0.125", "0.12", "agrees"),
        ("0.125", "0.13", "agrees"),
        ("14", "13", "discrepancy"),
        ("0.52", "0.5", "agrees"),
        ("0.52", "0.500", "discrepancy"),
        ("-0.0771", "± 0.077", "agrees"),
        ("22 / 3", "22/3", "agrees"),
        ("7.3334", "22/3", "discrepancy"),
        ("9.89768 - 10", "9.8976 − 10", "rounding"),
        ("30° - 0.04″", "30° 00′ 00,0″", "agrees"),
    ],
)
def test_one_step(audited, formula, text, verdict):
    assert audited(chain(("x", text, formula))).values["x"].verdict == verdict


@pytest.mark.parametrize(
    ("product", "verdict"),
    [
        ("333.3", "agrees"),
        ("300.0", "rounding"),
        ("330.0", "rounding"),
        ("333.0", "rounding"),
        ("320.0", "discrepancy"),
        ("335.3", "discrepancy"),
        ("290.0", "discrepancy"),
    ],
)
def test_a_coarse_input_excuses_only_its_own_digits(audited, product, verdict):
    audit = audited(chain(("third", "0.3", "1 / 3"), ("y", product, "1000 * third")))
    assert audit.values["y"].verdict == verdict


def test_one_input_as_printed_and_one_with_its_digits(audited):
    steps = [("a", "0.3", "1 / 3"), ("b", "0.7", "2 / 3")]
    assert audited(chain(*steps, ("y", "0.2333", "a * b"))).values["y"].verdict == "rounding"
    assert audited(chain(*steps, ("y", "0.2150", "a * b"))).values["y"].verdict == "discrepancy"


def test_a_slip_is_carried(audited):
    audit = audited(
        chain(("a", "42.6", "2 * 12.3"), ("b", "43.6", "a + 1"), ("c", "87.2", "2 * b"))
    )
    found = audit.values["a"].discrepancy
    assert (found.kind, found.cause, found.size) == ("slip", "transposed digits", 180)
    assert found.spoils == ("b", "c")
    c = audit.values["c"]
    assert (c.verdict, c.roots, c.read, c.stepwise) == (
        "inherited",
        ("a",),
        "51.2",
        pytest.approx(87.2),
    )
    assert Reasons(audit).of(c) == "Follows from the printed 'a' = 42.6, which should be 24.6."


@pytest.mark.parametrize(
    ("witness", "words"), [("ocr", "a misprint or an OCR error."), ("scan", "it is a misprint.")]
)
def test_a_misprint_is_not_carried(audited, witness, words):
    body = chain(("g", "12.3"), ("a", "42.6", "2 * g"), ("b", "25.6", "a + 1"))
    audit = audited(body, top=f"witness: {witness}")
    found = audit.values["a"].discrepancy
    assert (found.kind, found.shown_by, found.suspects) == ("misprint", ("b",), ())
    assert Reasons(audit).of(audit.values["a"]).endswith(words)


def test_a_misprint_below_a_slip_reads_what_the_author_had(audited):
    audit = audited(
        chain(
            ("a", "34.6", "24.6"),
            ("b", "69.2", "2 * a"),
            ("c", "97.2", "b + 10"),
            ("d", "158.4", "2 * c"),
        )
    )
    assert named(audit, "discrepancy") == ["a", "c"]
    assert (audit.values["c"].read, audit.values["c"].discrepancy.kind) == ("79.2", "misprint")
    assert audit.values["d"].roots == ("a",)


def test_two_slips_are_both_roots(audited):
    audit = audited(chain(("a", "15.0", "10"), ("b", "27.0", "20"), ("c", "42.0", "a + b")))
    assert audit.values["c"].roots == ("a", "b")


def test_an_error_passes_through_digits_that_are_not_printed(audited):
    audit = audited(chain(("a", "1.23", "1.2"), ("b", "0.12", "a / 10"), ("c", "123", "1000 * b")))
    assert [it.verdict for it in audit.values.values()] == ["discrepancy", "agrees", "inherited"]
    assert audit.values["c"].roots == ("a",)


def test_a_sign_that_is_squared_away_is_no_evidence_of_a_slip(audited):
    audit = audited(chain(("a", "7.0", "5"), ("b", "3.0", "4 - a"), ("c", "9.0", "b * b")))
    assert audit.values["b"].discrepancy.kind == "undecided"
    assert audit.values["c"].roots == ("a",)


def test_a_step_that_fails_does_not_stop_the_rest(audited):
    audit = audited(chain(("a", "2.0", "sqrt(-4)"), ("b", "4.0", "2 * a"), ("c", "9.0", "b + 1")))
    assert [it.verdict for it in audit.values.values()] == ["unverifiable", "agrees", "discrepancy"]


def test_a_division_by_a_printed_zero_is_judged_at_full_precision(audited):
    audit = audited(chain(("a", "0.00", "0.004"), ("b", "250", "1 / a"), ("c", "520", "1 / a")))
    assert (audit.values["b"].verdict, audit.values["b"].stepwise) == ("agrees", None)
    assert (audit.values["c"].verdict, audit.values["c"].read) == ("discrepancy", "250")


def long_sum(total, wrong_cell):
    cells = [f"{n / 7:.2f}" for n in range(1, 101)]
    cells[49] = wrong_cell
    rows = "".join(f"      {n} | {cell}\n" for n, cell in enumerate(cells, 1))
    return (
        f"tables:\n  t:\n    columns: {{n: {{}}, x: {{formula: n / 7}}}}\n    rows: |\n{rows}"
        f'values:\n  total: {{printed: "{total}", formula: sum(t.x)}}'
    )


@pytest.mark.parametrize(
    ("total", "cell", "verdict", "kind"),
    [
        ("721.43", "7.41", "agrees", "misprint"),
        ("721.70", "7.41", "inherited", "slip"),
        ("721.53", "7.41", "discrepancy", "undecided"),
    ],
)
def test_a_long_sum_tells_slip_from_misprint(audited, total, cell, verdict, kind):
    audit = audited(long_sum(total, cell))
    assert audit.values["total"].verdict == verdict
    assert audit.values["t.x[50]"].discrepancy.kind == kind


@pytest.mark.parametrize("recipe", recipes(1), ids=lambda it: f"{it[0].__name__}-{it[1]}-{it[2]}")
def test_simulated_sheets(recipe):
    assert score(recipe).is_exact


def test_the_samples_give_their_stated_results(shared):
    def sample(name):
        return audit_case(load_case(shared / "samples" / f"{name}.yaml"))

    def reads(audit):
        return {name: audit.values[name].read for name in named(audit, "discrepancy")}

    logs = sample("britannica-1911")
    assert (reads(logs), logs.counts()["agrees"]) == ({"logs.both[7]": "0.37121"}, 20)
    assert logs.values["logs.both[7]"].discrepancy.is_minor

    scales = sample("ruempler-1882")
    assert reads(scales) == {"scales.fahrenheit[3]": "+ 14", "scales.reaumur[5]": "—14,2"}
    assert scales.counts()["agrees"] == 14

    excess = sample("todhunter-1886")
    assert excess.values["roy"].verdict == "agrees"
    assert excess.values["excess"].discrepancy.suspects[0][:2] == ("a", "27404.2")

    line = sample("vose-1857")
    assert reads(line) == {"b_up": "143.13", "b_down": "134.79", "radii.radius[4]": "882.0"}
    assert line.values["b_up"].discrepancy.spoils == ("b_sum", "b_mean", "b_excess", "b_cost")
    assert line.values["b_down"].discrepancy.is_minor
    assert line.values["radii.radius[4]"].discrepancy.cause == "one digit"


@pytest.mark.parametrize(
    ("text", "formula", "verdict"),
    [
        ("0° 00′ 00″", "360° - 0.2″", "agrees"),
        ("0° 00′ 00″", "360° - 3″", "discrepancy"),
        ("360° 00′ 00″", "0.2″", "agrees"),
        ("180° 00′ 00″", "540°", "discrepancy"),
    ],
)
def test_bearings_meet_at_north(audited, text, formula, verdict):
    assert audited(chain(("x", text, formula))).values["x"].verdict == verdict
