from typing import NamedTuple

import pytest

from geodoc.audit import audit_case
from geodoc.audit.results import Verdict
from geodoc.case import load_case
from geodoc.draft import draft_case
from geodoc.scan import read_source


class Proofread(NamedTuple):
    """The results with a formula, those of them that are discrepancies, and the notes."""

    checked: list[str]
    wrong: list[str]
    notes: dict[str, str]
    case: object


@pytest.fixture
def proofread(tmp_path):
    def proofread(text, name="book.txt"):
        (tmp_path / name).write_text(text, encoding="utf-8")
        draft = draft_case([read_source(tmp_path / name)], tmp_path)
        (tmp_path / "case.yaml").write_text(draft.text, encoding="utf-8")
        case = load_case(tmp_path / "case.yaml")
        verdicts = {name: it.verdict for name, it in audit_case(case).values.items()}
        results = [it for it in case.quantities.values() if it.formula and it.printed]
        assert all(it.about.proposed for it in results)
        assert not any(verdicts[it.id] is Verdict.UNVERIFIABLE for it in results)
        return Proofread(
            [it.text for it in results],
            [it.text for it in results if verdicts[it.id] is Verdict.DISCREPANCY],
            {it.text: it.about.note for it in case.quantities.values() if it.about.note},
            case,
        )

    return proofread
