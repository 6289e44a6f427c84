"""Tables go through the draft and the audit, as a book's do."""

import random

import pytest

from geodoc.audit import audit_case
from geodoc.case import load_case
from geodoc.draft import draft_case
from geodoc.notation import parse
from geodoc.proposals import PrintedColumn, PrintedTable, propose
from geodoc.scan import Page, Source, Table, Word


class Drafted:
    """Each text is a page with one table: rows end with ; and cells with |."""

    def __init__(self, folder, *texts):
        pages = []
        for number, text in enumerate(texts, 1):
            rows = [tuple(Word(it.strip()) for it in row.split("|")) for row in text.split(";")]
            pages.append(Page(number, (), (Table(tuple(rows[1:]), (rows[0],)),)))
        self.text = draft_case([Source(folder / "book.txt", "text", tuple(pages))], folder).text
        self.case = load_case(folder / "case.yaml", content=self.text.encode())
        self.audit = audit_case(self.case)
        self.formulas = {
            name.removeprefix("table_1."): it.formula.text
            for name, it in self.case.quantities.items()
            if it.formula
        }
        self.errors = [
            [name.removeprefix("table_1.") for name in it.at] for it in self.audit.diagnosis
        ]


@pytest.fixture
def drafted(tmp_path):
    return lambda *texts: Drafted(tmp_path, *texts)


def as_text(header, rows):
    return ";".join([header, *("|".join(map(str, row)) for row in rows)])


def as_table(rows, labels=None):
    columns = [
        PrintedColumn(f"c{at}", [parse(str(it)) for it in cells])
        for at, cells in enumerate(zip(*rows, strict=True))
    ]
    return PrintedTable("t", columns, labels or [""] * len(rows))


COUNTIES = (
    "Place|a|b; Leeds|1214|377; York|733|802; Total|1947|1179; Bath|2906|318; Wells|158|171;"
    "Frome|641|95; Total|3705|584; Ely|377|1260; March|912|433; Total|1289|1693; England|6941|3456"
)


def test_subtotals_share_one_formula_and_their_total_has_another(drafted):
    draft = drafted(COUNTIES)
    assert {name: it for name, it in draft.formulas.items() if name[0] == "a"} == {
        **dict.fromkeys(["a[3]", "a[7]", "a[10]"], "sum(block)"),
        "a[11]": "sum(subtotals)",
    }
    assert draft.text.count("sum(block)") == 1 and "holds in 6 of 6 cells" in draft.text
    assert not draft.errors


def test_a_wrong_subtotal_is_told_from_its_items(drafted):
    draft = drafted(COUNTIES.replace("3705", "3075"))
    assert draft.errors == [["a[7]"]] and draft.audit.diagnosis[0].read == "3705"


def test_totals_above_their_terms(drafted):
    draft = drafted(
        "Place|a|b; England|5652|1763; North|1947|1179; Leeds|1214|377; York|733|802;"
        "South|3705|584; Bath|2906|318; Wells|158|171; Frome|641|95"
    )
    assert [draft.formulas[f"b[{row}]"] for row in (1, 2, 5)] == [
        "column[2] + column[5]",
        "sum(column[3:4])",
        "sum(column[6:8])",
    ]
    assert not draft.errors


@pytest.mark.parametrize(
    ("formula", "compute"),
    [
        ("a + b + c", lambda a, b, c: f"{a + b + c}"),
        ("a + c", lambda a, b, c: f"{a + c}"),
        ("b - c", lambda a, b, c: f"{b - c}"),
        ("a + b - c", lambda a, b, c: f"{a + b - c}"),
        ("mean([a, b, c])", lambda a, b, c: f"{(a + b + c) / 3:.1f}"),
        ("b * c", lambda a, b, c: f"{b * c}"),
        ("a / c", lambda a, b, c: f"{a / c:.3f}"),
        ("100 * c / b", lambda a, b, c: f"{100 * c / b:.2f}"),
        ("100 * (b - a) / a", lambda a, b, c: f"{100 * (b - a) / a:.1f}"),
    ],
)
def test_a_column_from_others_with_a_misprint(drafted, formula, compute):
    dice = random.Random(formula)
    rows = [[dice.randint(100, 999) for _ in "abc"] for _ in range(12)]
    rows = [[*row, compute(*row)] for row in rows]
    right = rows[6][3]
    rows[6][3] = right[:-2] + right[-2:].translate(str.maketrans("0123456789", "5678901234"))
    draft = drafted(as_text("a|b|c|d", rows))
    assert set(draft.formulas.values()) == {formula}
    assert draft.audit.values["table_1.d[7]"].verdict == "discrepancy" and len(draft.errors) == 1


def test_a_running_balance_with_an_opening_amount(drafted):
    draft = drafted(
        "Item|received|paid|balance; a|||500.00; b|121.35||621.35; c||48.17|573.18;"
        "d||202.41|370.77; e|77.09||447.86; f|19.93|5.12|462.67; g||311.58|151.09"
    )
    assert set(draft.formulas) == {f"balance[{row}]" for row in range(2, 8)}
    assert "previous(balance)" in draft.formulas["balance[2]"] and not draft.errors


def test_differences_in_units_of_the_last_place(drafted):
    draft = drafted(
        "Day|reading|diff; a|1.2374|; b|1.2911|537; c|1.3029|118; d|1.3952|923; e|1.4205|253;"
        "f|1.4876|617; g|1.5230|354"
    )
    assert draft.formulas["diff[2]"] == "10000 * (reading - previous(reading))"
    assert draft.errors == [["diff[6]"]]


def test_shares_of_a_total(drafted):
    draft = drafted(
        "Trade|hands|share; a|1214|19.78; b|733|11.95; c|2906|47.36; d|158|2.57;"
        "e|1125|18.33; Total|6136|100.00"
    )
    assert draft.formulas["share[1]"] == "100 * hands / table_1.hands[6]"
    assert not draft.errors


PAGE = "Item|£ s. d.; Rent|12 10 7; Coals|1 14 6; Wages|25 3 11; Carried forward|39 9 0"
NEXT = "Item|£ s. d.; Brought forward|39 9 0; Rates|2 2 5; Candles|0 3 4; Total|41 14 9"


def test_money_is_carried_from_page_to_page(drafted):
    draft = drafted(PAGE, NEXT)
    assert len(draft.formulas) == 3 and not draft.errors
    brought = next(it for it in draft.case.quantities.values() if it.id.startswith("table_2"))
    assert [it.text for it in brought.inputs] == ["39 9 0"] and brought.about.proposed


def test_an_amount_that_is_brought_forward_wrongly(drafted):
    draft = drafted(PAGE, NEXT.replace("39 9 0", "39 6 0").replace("41 14", "41 11"))
    (error,) = draft.audit.diagnosis
    assert error.at[0].startswith("table_2") and error.read == "39 9 0"


def test_a_page_that_is_missing_is_no_error(drafted):
    draft = drafted(PAGE, NEXT.replace("39 9 0", "112 17 5").replace("41 14 9", "115 3 2"))
    assert len(draft.formulas) == 2 and not draft.errors


def test_a_ledger_in_one_table(drafted):
    draft = drafted(f"{PAGE};{NEXT.partition(';')[2]}")
    assert list(draft.formulas.values()) == ["sum(block)", "carried", "carried + sum(block)"]
    assert not draft.errors


def test_a_lone_total_that_is_wrong_in_one_digit(drafted):
    draft = drafted("Item|a; x|12,417.35; y|8,903.18; z|21,655.02; Total|42,375.55")
    assert len(draft.errors) == 1 and "holds in 0 of 1 column" in draft.text


def test_rates_in_a_row_of_totals_are_not_accused(drafted):
    draft = drafted(
        "Town|houses|people|age|density; a|1214|6377|31.2|5.25; b|733|3802|28.9|5.19;"
        "c|2906|17318|33.4|5.96; d|158|771|27.5|4.88; Total|5011|28268|32.1|5.64"
    )
    assert draft.formulas["density[5]"] == "people / houses"
    assert "age[5]" not in draft.formulas and not draft.errors


def test_rounded_terms_are_not_accused_but_a_misprint_among_them_is(drafted):
    dice = random.Random(3)
    rows = [[dice.uniform(100, 900) for _ in range(7)] for _ in range(30)]
    rows = [[round(it) for it in (*row, sum(row))] for row in rows]
    rows[11][7] += 300
    draft = drafted(as_text("a|b|c|d|e|f|g|h", rows))
    assert "seem to be rounded" in draft.text
    assert len(draft.errors) == 1 and draft.errors[0][0].endswith("[12]")


def test_a_total_that_was_measured_apart_is_not_accused(drafted):
    dice = random.Random(4)
    for noise in (1.5, 4, 20):
        rows = [[dice.randint(1000, 9000) for _ in "ab"] for _ in range(25)]
        rows = [[*row, round(sum(row) + dice.gauss(0, noise))] for row in rows]
        assert not drafted(as_text("a|b|Total", rows)).errors


def test_other_units_are_not_added(drafted):
    draft = drafted("a|b|c; $12.17|£3.41|$15.58; $7.93|£11.26|$19.19; $21.08|£6.77|$27.85")
    assert not draft.formulas


def test_an_unreadable_term_accuses_nobody(drafted):
    draft = drafted("a|b|c; 1214|377|1591; 733|802|1535; 29?6|318|3224; 158|171|329; 641|95|736")
    assert set(draft.formulas) == {"c[1]", "c[2]", "c[4]", "c[5]"} and not draft.errors


def test_rows_of_a_ready_reckoner_are_no_totals():
    rows = [[n, f"{n * 1.3713:.3f}", f"{n * 7.9177:.3f}"] for n in (*range(1, 11), 20, 30, 50, 80)]
    assert not [it for it in propose(as_table(rows)) if it.scope == "row"]


@pytest.mark.parametrize("largest", [3, 20, 300, 100_000])
def test_chance_gets_no_formula(largest):
    dice = random.Random(largest)
    for _ in range(12):
        width, length = dice.randint(1, 9), dice.randint(3, 40)
        rows = [[dice.randint(0, largest) for _ in range(width)] for _ in range(length)]
        assert not propose(as_table(rows))


def test_a_total_of_many_rows_after_others():
    dice = random.Random(5)
    rows = [[dice.randint(-500, 9999) for _ in "abc"] for _ in range(400)]
    rows.insert(350, [sum(it) for it in zip(*rows[17:350], strict=True)])
    assert [it.formula for it in propose(as_table(rows))] == ["sum(column[18:350])"]


def test_another_reading_can_be_tried():
    table = as_table([[1214, 377, 1591], [733, 802, 1535], [2906, 818, 3224], [158, 171, 329]])
    (proposal,) = propose(table)
    (failure,) = proposal.failures
    assert proposal.would_hold(failure, table, {(2, 1): parse("318")})
    assert not proposal.would_hold(failure, table, {(2, 1): parse("313")})


def test_a_constant_column_is_no_difference():
    rows = [[number, 3] for number in (*range(5, 41, 3), 200)]
    assert not [it for it in propose(as_table(rows)) if "previous" in it.formula]


def test_a_decrease_that_is_printed_without_its_sign(drafted):
    # Babbage, On the Economy of Machinery and Manufactures: the weavers of Stockport
    draft = drafted(
        "Persons|1822|1832|change; Hand-loom|2800|800|2000; Power-loom|657|3059|2402;"
        "Dressers|98|388|290; Total|3555|4247|692"
    )
    assert len(draft.formulas) >= 2 and not draft.errors


def test_columns_of_a_smooth_table_are_no_loose_sums():
    shares = (0.2, 0.3, 0.4, 0.51, 0.62, 0.7, 0.81, 0.9)
    rows = [[round(it * (40 + 7 * row + row**2 / 9)) for it in shares] for row in range(14)]
    assert not [it for it in propose(as_table(rows)) if "rounded" in it.remark]


def test_a_column_of_codes_beside_a_total_is_not_accused():
    dice = random.Random(6)
    rows = [[code, *(dice.randint(100, 9999) for _ in range(7))] for code in (6241, 6242, 6247)]
    rows.insert(0, [624, *(sum(it) for it in list(zip(*rows, strict=True))[1:])])
    (proposal,) = propose(as_table(rows, ["Total", "a", "b", "c"]))
    assert len(proposal.trials) == 7 and not proposal.failures
