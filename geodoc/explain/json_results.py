"""An audit as JSON. Fields may be added, but never removed or changed in meaning."""

import json
import math
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

from geodoc.audit import Audit
from geodoc.audit.results import (
    ClaimResult,
    Diagnosis,
    EquationResult,
    Judgement,
    OpinionResult,
    Result,
    Status,
)
from geodoc.explain.reasons import Reasons, about_of
from geodoc.notation.long_number import is_beyond_floats

RESULTS_FORMAT = 1
Record = dict[str, Any]
_encode = json.JSONEncoder(ensure_ascii=False, check_circular=False).encode
_BATCH = 2_000
_NUMBERS = ("number", "computed", "stepwise")


def document_json(cases: Iterable[Iterable[str]]) -> Iterator[str]:
    """The whole of `--json` in pieces, from the pieces of each case."""
    yield f'{{"format": {RESULTS_FORMAT}, "cases": ['
    for at, pieces in enumerate(cases):
        yield ",\n" if at else "\n"
        yield from pieces
    yield "\n]}\n"


def case_json(audit: Audit) -> Iterator[str]:
    """One case in pieces, so that a long table is never in memory twice."""
    reasons = Reasons(audit)
    head = {
        "id": audit.case.id,
        "counts": audit.counts(),
        **audit.thoroughness()._asdict(),
        "passed": audit.has_passed(),
    }
    yield _encode(head)[:-1]
    entries = (_encode(record_of_diagnosis(entry, reasons)) for entry in audit.diagnosis)
    yield ',\n "diagnosis": [' + ",".join(f"\n  {entry}" for entry in entries) + "]"
    for key in ("values", "equations", "second_opinions", "claims"):
        results: Iterator[Result] = iter(getattr(audit, key).values())
        yield f',\n "{key}": ['
        separator = "\n  "
        while batch := [record_of(result, reasons) for result in islice(results, _BATCH)]:
            # A quote inside a text is escaped, so this can only be the start of a record.
            yield separator + _encode(batch)[1:-1].replace('"}, {"id": ', '"},\n  {"id": ')
            separator = ",\n  "
        yield "]"
    yield "}"


def record_of(result: Result, reasons: Reasons) -> Record:
    """The JSON fields of one result."""
    if isinstance(result, Judgement):
        record = _of_value(result)
    elif isinstance(result, EquationResult):
        record = _of_equation(result)
    elif isinstance(result, OpinionResult):
        record = _of_opinion(result)
    else:
        record = _of_claim(result)
    if result.status is not Status.CLEAR and (erratum := about_of(result).erratum):
        record["erratum"] = {"read": erratum.read or None, "note": erratum.note}
        if erratum.same_as:
            record["erratum"]["same_as"] = erratum.same_as
    record["status"] = result.status
    record["reason"] = reasons.of(result)
    return record


def record_of_diagnosis(entry: Diagnosis, reasons: Reasons) -> Record:
    return {
        "at": entry.at,
        "read": entry.read,
        "readings": entry.readings,
        "kind": entry.kind,
        "cause": entry.cause,
        "minor": entry.is_minor,
        "explains": entry.explains,
        "status": entry.status,
        "reason": reasons.of_diagnosis(entry),
    }


def _of_value(judgement: Judgement) -> Record:
    quantity = judgement.quantity
    printed = quantity.printed
    record: Record = {
        "id": quantity.id,
        "printed": quantity.text,
        "number": printed.number if printed else None,
        "unit": quantity.unit.name or None,
        "computed": judgement.computed,
        "stepwise": judgement.stepwise,
        "verdict": judgement.verdict,
        "read": judgement.read,
        "roots": judgement.roots,
        "suspects": (),
        "allowance": judgement.allowance,
    }
    about = quantity.about
    if quantity.formula:
        record["formula"] = quantity.formula.text
    if about.proposed:
        record["proposed"] = about.proposed
    if about.source_line:
        record["line"] = about.source_line
    if about.page:
        record["page"] = about.page
    if found := judgement.discrepancy:
        record.update(
            suspects=[{"read": it.read, "id": it.id} for it in found.suspects],
            size=found.size,
            minor=found.is_minor,
            kind=found.kind,
            cause=found.cause,
            shown_by=found.shown_by,
            spoils=found.spoils,
            overturns=found.overturns,
        )
    if printed and printed.is_long:
        record.update({key: None for key in _NUMBERS if is_beyond_floats(record[key])})
    if judgement.checked_digits is not None:
        record["checked_digits"] = judgement.checked_digits
    if judgement.problem:
        record["problem"] = str(judgement.problem)
    if quantity.about.doubt:
        record["doubt"] = quantity.about.doubt
    return record


def _of_equation(result: EquationResult) -> Record:
    equation, worst = result.equation, result.worst
    factor = equation.about.unit.factor
    return {
        "id": result.id,
        "printed": equation.printed.formula.text,
        "reference": equation.reference.formula.text,
        "result": result.outcome,
        "points": result.trials,
        "greatest_error": worst.error if worst and math.isfinite(worst.error) else None,
        "worst_point": worst
        and {
            "at": {name: value.full for name, value in worst.at.items()},
            "printed": None if worst.printed is None else worst.printed / factor,
            "reference": worst.reference / factor,
        },
        "corrected": result.corrected,
    }


def _of_opinion(result: OpinionResult) -> Record:
    subject = result.opinion.subject
    return {
        "id": result.id,
        "of": subject.id,
        "printed": subject.text,
        "number": subject.printed.number if subject.printed else None,
        "value": result.value,
        "difference": result.difference,
        "method": result.opinion.method,
        "result": result.outcome,
    }


def _of_claim(result: ClaimResult) -> Record:
    return {
        "id": result.id,
        "text": result.claim.text,
        "condition": result.claim.condition.formula.text,
        "on_printed": result.on_printed,
        "on_recomputed": result.on_recomputed,
        "overturned_by": result.overturned_by,
        "result": result.outcome,
    }
