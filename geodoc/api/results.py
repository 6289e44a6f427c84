"""One result of an audit, with the fields that `geodoc check --json` gives it."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum
from html import escape
from typing import NamedTuple

from geodoc.audit import results
from geodoc.audit.results import ClaimResult, EquationResult, Judgement, OpinionResult, item_of
from geodoc.explain.json_results import record_of_diagnosis
from geodoc.explain.reasons import Reasons


class Suspect(NamedTuple):
    """A given, and the reading of it that would repair a discrepancy."""

    id: str
    read: str


@dataclass(frozen=True, kw_only=True)
class Value:
    """A given or a printed value. `number`, `computed` and `stepwise` are in the printed `unit`.

    `status` is "clear", "known" (it has its erratum), "new" or "stale" (its erratum is wrong).
    `size`, `kind` and `cause` belong to a discrepancy, and are None otherwise. `overturns` names
    the claims that fall with it. `checked_digits` is None unless only so many could be checked.
    `allowance` is how far it could be wrong with no finding, and None if nothing checks it.
    `line` and `page` are its place in the source. `proposed` is the evidence for a formula that
    geodoc proposed, and that the editor has not yet accepted.

    The verdict judges it against the print of its inputs. `Audit.diagnosis` says what is wrong.
    """

    id: str
    label: str
    printed: str
    number: float | None
    unit: str | None
    computed: float | None
    stepwise: float | None
    verdict: str
    read: str | None
    roots: tuple[str, ...]
    suspects: tuple[Suspect, ...]
    size: float | None
    kind: str | None
    cause: str | None
    status: str
    reason: str
    checked_digits: int | None = None
    overturns: tuple[str, ...] = ()
    allowance: float | None = None
    line: int | None = None
    page: str | None = None
    formula: str | None = None
    proposed: str | None = None

    def __repr__(self) -> str:
        return f"<{self.id} = {self.printed}: {self.verdict}. {self.reason}>"

    def _repr_html_(self) -> str:
        return results_table([self])


@dataclass(frozen=True, kw_only=True)
class Check:
    """An equation, a second opinion or a claim. `result` is such as "holds" or "falls".

    `overturned_by` names the discrepancies in a claim that is true only of the printed numbers.
    """

    id: str
    label: str
    result: str
    status: str
    reason: str
    overturned_by: tuple[str, ...] = ()

    def __repr__(self) -> str:
        return f"<{self.id}: {self.result}. {self.reason}>"

    def _repr_html_(self) -> str:
        return results_table([self])


@dataclass(frozen=True, kw_only=True)
class Diagnosis:
    """One error of the paper. `explains` names the results that disagree through it.

    `at` has one id where the evidence decides, and otherwise the candidates, likeliest first.
    `readings` has what should stand at each, and `read` is the first of them. `kind` is "slip",
    "misprint", "undecided", "doubtful", "case", "equation", "method" or "claim".
    """

    at: tuple[str, ...]
    read: str | None
    readings: tuple[str | None, ...]
    kind: str
    cause: str | None
    minor: bool
    explains: tuple[str, ...]
    status: str
    reason: str

    def __repr__(self) -> str:
        return f"<{' or '.join(self.at)}: {self.kind}. {self.reason}>"

    def _repr_html_(self) -> str:
        return html_table(
            ("name", "kind", "reason"), [(" or ".join(self.at), self.kind, self.reason)]
        )


def diagnosis_of(entry: results.Diagnosis, reasons: Reasons) -> Diagnosis:
    record = record_of_diagnosis(entry, reasons)
    plain = {key: it.value for key, it in record.items() if isinstance(it, Enum)}
    return Diagnosis(**record | plain)


def value_of(judgement: Judgement, reasons: Reasons) -> Value:
    quantity, found = judgement.quantity, judgement.discrepancy
    return Value(
        id=quantity.id,
        label=quantity.about.label,
        printed=quantity.text,
        number=quantity.printed.number if quantity.printed else None,
        unit=quantity.unit.name or None,
        computed=judgement.computed,
        stepwise=judgement.stepwise,
        verdict=judgement.verdict.value,
        read=judgement.read,
        roots=judgement.roots,
        suspects=tuple(Suspect(it.id, it.read) for it in found.suspects) if found else (),
        size=found.size if found else None,
        kind=found.kind.value if found else None,
        cause=found.cause.value if found and found.cause else None,
        status=judgement.status.value,
        reason=reasons.of(judgement),
        checked_digits=judgement.checked_digits,
        overturns=found.overturns if found else (),
        allowance=judgement.allowance,
        line=quantity.about.source_line or None,
        page=quantity.about.page or None,
        formula=quantity.formula.text if quantity.formula else None,
        proposed=quantity.about.proposed or None,
    )


def check_of(result: EquationResult | OpinionResult | ClaimResult, reasons: Reasons) -> Check:
    return Check(
        id=result.id,
        label=result.claim.text if isinstance(result, ClaimResult) else item_of(result).about.label,
        result=result.outcome.value,
        status=result.status.value,
        reason=reasons.of(result),
        overturned_by=result.overturned_by if isinstance(result, ClaimResult) else (),
    )


def results_table(results: Iterable[Value | Check]) -> str:
    return html_table(
        ("name", "printed", "verdict", "reason"),
        (
            (it.id, it.printed, it.verdict, it.reason)
            if isinstance(it, Value)
            else (it.id, "", it.result, it.reason)
            for it in results
        ),
    )


def html_table(headings: Iterable[str], rows: Iterable[Iterable[str]]) -> str:
    """A plain table for a notebook, which brings its own style."""

    def row(tag: str, cells: Iterable[str]) -> str:
        inner = "".join(f'<{tag} style="text-align:left">{escape(cell)}</{tag}>' for cell in cells)
        return f"<tr>{inner}</tr>"

    body = "".join(row("td", cells) for cells in rows)
    return f"<table><thead>{row('th', headings)}</thead><tbody>{body}</tbody></table>"
