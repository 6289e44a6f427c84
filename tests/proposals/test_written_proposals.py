"""Whatever is proposed loads, and means in the case what it meant to the finder."""

import random

import pytest

from geodoc.audit import audit_case
from geodoc.case import load_case
from geodoc.draft import draft_case
from geodoc.scan import Page, Source, Table, Word


def ledger(dice):
    """Rows with totals of several levels, before or after their terms, and all of them right."""
    width = dice.randint(1, 4)

    def group(depth):
        if not depth:
            amounts = [dice.choice([0, *dice.sample(range(100, 90_000), 5)]) for _ in range(width)]
            return [(dice.choice(["Coal", "Rent", "do."]), amounts)], amounts
        parts = [group(dice.randint(0, depth - 1)) for _ in range(dice.randint(2, 4))]
        total = [sum(it) for it in zip(*(amounts for _, amounts in parts), strict=True)]
        rows = [row for rows, _ in parts for row in rows]
        own = [(dice.choice(["Total", "Total", "Summa", "", "North"]), total)]
        return (own + rows if is_before else rows + own), total

    is_before, blank = dice.random() < 0.3, dice.choice(["", "—", "0"])
    rows = [(label, [*amounts, sum(amounts)]) for label, amounts in group(dice.randint(1, 3))[0]]
    return [[label, *(str(it or blank) for it in amounts)] for label, amounts in rows]


@pytest.mark.parametrize("seed", range(3))
def test_right_totals_load_and_are_not_accused(tmp_path, seed):
    dice = random.Random(seed)
    tables = [Table(tuple(tuple(map(Word, it)) for it in ledger(dice))) for _ in range(15)]
    source = Source(tmp_path / "book.txt", "text", (Page(1, (), tuple(tables)),))
    text = draft_case([source], tmp_path).text
    case = load_case(tmp_path / "case.yaml", content=text.encode())
    results = [it for it in audit_case(case).values.values() if it.quantity.formula]
    assert len(results) > 100 and not case.warnings
    assert {it.quantity.id: it.verdict for it in results if it.verdict != "agrees"} == {}
