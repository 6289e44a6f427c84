"""Decides the diagnosis: the fewest and likeliest errors that explain every disagreement.

A verdict judges one number against the print of its inputs, so one misprinted input can make three
right results look wrong. Here the paper is weighed as a whole:

1. What has the look of a fault in the case is set apart (`case_faults`).
2. Where the evidence points to a misprint before the disagreeing result (`misprints`), that number
   is read as the author had it, and the case is examined again.
3. What still disagrees is an error of its own, with its rivals where the evidence does not decide.
   Errors with one cause are one entry (`common_causes`).
4. Wrong equations, second opinions and claims are entries unless an error above explains them
   (`failed_checks`).
"""

from collections.abc import Iterator, Sequence
from typing import Any

from geodoc.audit.case_faults import CaseFault, conversion_faults, failing_columns
from geodoc.audit.common_causes import (
    exchanged_givens,
    grouped,
    repeated_by_dittos,
)
from geodoc.audit.examination import Examination
from geodoc.audit.failed_checks import with_failed_checks
from geodoc.audit.locating import DECISIVE, Candidate
from geodoc.audit.misprints import find_misprints
from geodoc.audit.results import (
    MINOR_BELOW,
    Cause,
    Diagnosis,
    EquationResult,
    ErrorKind,
    Ground,
    Kind,
    Status,
    Verdict,
)
from geodoc.audit.steps import direct_inputs
from geodoc.case.model import Quantity, Role
from geodoc.notation import Mistake, Printed, mistake_between
from geodoc.wording import Phrase

MOST_CANDIDATES = 5
_WORTH_NAMING = 0.005  # of all the evidence


def diagnose(
    printed: Examination, equations: Sequence[EquationResult], computed: Sequence[Any]
) -> list[Diagnosis]:
    """The entries of values in the order of the file, then those of the checks."""
    faults = list(conversion_faults(printed.errors, printed.values, printed.work))
    set_apart = {it for fault in faults for it in fault.results}
    errors = [it for it in printed.errors if it not in set_apart]
    repeated = repeated_by_dittos(errors, printed.values)
    set_apart.update(repeated, *repeated.values())
    misprints, candidates, mended = find_misprints(printed, set_apart)
    entries = [_of_misprint(it, printed, mended) for it in misprints.values()]
    entries += (_of_repeated(*it, printed) for it in repeated.items() if it[0] not in misprints)
    entries += map(_of_corrected_givens, exchanged_givens(list(_corrected_givens(printed))))
    # A reading that was taken to mend one result accuses no other.
    before = set(printed.errors)
    errors = [
        it for it in mended.errors if it in before and it not in set_apart and it not in misprints
    ]
    errors = [it for it in errors if not _rests_on_open_misprint(it, mended)]
    still_wrong = set(mended.errors)
    faults = [it for it in faults if not still_wrong.isdisjoint(it.results)]
    faults += failing_columns(errors, mended.values)
    entries += (_of_case_fault(it, printed) for it in faults)
    set_apart.update(it for fault in faults for it in fault.results)
    entries += _of_errors([it for it in errors if it not in set_apart], candidates, mended)
    entries = [_with_doubt(it, printed) for it in entries]
    lines = {name: at for at, name in enumerate(printed.values)} if entries else {}
    entries.sort(key=lambda entry: lines[entry.at[0]])
    return with_failed_checks(entries, printed, mended, equations, computed)


def _with_doubt(entry: Diagnosis, printed: Examination) -> Diagnosis:
    """What may be misread is not charged to the author, until the editor has looked at it."""
    if entry.ground is Ground.CASE:
        return entry
    suspects = [printed.values[it].quantity for it in entry.at]
    # Where several numbers agree on the place, a doubt elsewhere does not explain it.
    if entry.status is Status.NEW and entry.ground is not Ground.LATER_NUMBERS:
        results = [it for it in suspects if it in printed.findings.roots][:1]
        suspects += (it for result in results for it in direct_inputs(result.inputs)[0])
    doubted = next((it for it in suspects if it.about.doubt), None)
    return entry._replace(kind=ErrorKind.DOUBTFUL, doubted=doubted.id) if doubted else entry


def _rests_on_open_misprint(error: Quantity, examination: Examination) -> bool:
    """Whether it only misfits its neighbours, and takes a misprint whose reading is open."""
    findings = examination.findings
    return not findings.is_discrepancy(error) and any(
        it in findings.bypassed_by and not examination.is_settled(it)
        for it in examination.work.step(error).inputs
    )


def _of_repeated(head: Quantity, dittos: list[Quantity], printed: Examination) -> Diagnosis:
    explains = (*(it.id for it in dittos), *_spoilt([head, *dittos], printed))
    return _of_own_error(head, printed)._replace(explains=explains)


def _corrected_givens(printed: Examination) -> Iterator[Quantity]:
    for judgement in printed.values.values():
        if judgement.read and judgement.verdict is Verdict.GIVEN:
            yield judgement.quantity


def _of_corrected_givens(givens: list[Quantity]) -> Diagnosis:
    given, others = givens[0], tuple(it.id for it in givens[1:])
    reading = given.about.erratum and given.about.erratum.reading
    assert reading is not None
    return Diagnosis(
        (given.id,),
        (reading.full,),
        ErrorKind.MISPRINT,
        Ground.COMMON_CAUSE if others else Ground.ERRATUM,
        Status.KNOWN,
        explains=others,
        cause=None if others else _cause(given, reading),
        shown_by=others,
        what=Phrase("diagnosis.exchanged") if others else None,
    )


def _cause(quantity: Quantity, reading: Printed, known: Mistake | None = None) -> Cause | None:
    mistake = known or (quantity.printed and mistake_between(quantity.printed, reading.full))
    return Cause(mistake) if mistake else None


def _of_misprint(found: Candidate, printed: Examination, mended: Examination) -> Diagnosis:
    quantity, reading = found.quantity, found.reading
    assert reading is not None and quantity.printed is not None
    erratum = quantity.about.erratum and quantity.about.erratum.reading
    explains = tuple(_mended_below(quantity, printed, mended))
    cause, findings = _cause(quantity, reading, found.mistake), printed.findings
    if findings.is_discrepancy(quantity) and findings.kind_of(quantity) is Kind.MISPRINT:
        entry = _of_own_error(quantity, printed)
        return entry._replace(readings=(reading.full,), cause=cause, explains=explains)
    judgement = printed.values[quantity.id]
    if judgement.is_unchecked:
        # As printed it makes its steps impossible, but they do check the right reading.
        judgement = judgement._replace(allowance=mended.values[quantity.id].allowance)
    status = Status.NEW
    if erratum:
        is_same = erratum.number == reading.number or printed.is_settled(quantity)
        status = Status.KNOWN if is_same else Status.STALE
    return Diagnosis(
        (quantity.id,),
        (reading.full,),
        ErrorKind.MISPRINT,
        Ground.LATER_NUMBERS if set(found.mends) - {quantity} else Ground.NEIGHBOURS,
        status,
        is_minor=abs(reading.number - quantity.printed.number) < MINOR_BELOW * reading.last_place
        and quantity.role is Role.RESULT,
        explains=explains,
        cause=cause,
        shown_by=tuple(it.id for it in found.mends if it is not quantity),
        judgement=judgement,
    )


def _mended_below(source: Quantity, printed: Examination, mended: Examination) -> Iterator[str]:
    """The results that follow from `source`, and that its right reading puts right."""
    below = printed.computation.below(source)
    reached = {source, *below}
    contradicted = set(printed.errors) - set(mended.errors)
    for quantity in sorted(below, key=lambda it: it.index):
        before, after = printed.values.get(quantity.id), mended.values.get(quantity.id)
        if before and after and quantity.text:
            is_right = before.verdict.is_wrong and not after.verdict.is_wrong
            is_settled = before.status.needs_attention and not after.status.needs_attention
            if is_right or is_settled or quantity in contradicted:
                yield quantity.id
    checks = zip(printed.opinions + printed.claims, mended.opinions + mended.claims, strict=True)
    for before_check, after_check in checks:
        is_changed = (before_check.outcome, before_check.status) != (
            after_check.outcome,
            after_check.status,
        )
        if is_changed and not reached.isdisjoint(before_check.inputs):
            yield before_check.id


def _of_case_fault(fault: CaseFault, printed: Examination) -> Diagnosis:
    first, *others = fault.results
    spoilt = _spoilt(fault.results, printed)
    explains = (*(it.id for it in others), *spoilt)
    return Diagnosis(
        (first.id,),
        (None,),
        ErrorKind.CASE,
        Ground.CASE,
        Status.NEW,
        False,
        explains,
        what=fault.what,
    )


def _spoilt(errors: Sequence[Quantity], examination: Examination) -> tuple[str, ...]:
    found = (examination.values[it.id].discrepancy for it in errors)
    return tuple(dict.fromkeys(name for it in found if it for name in it.spoils))


def _of_errors(
    errors: list[Quantity], candidates: dict[Quantity, list[Candidate]], mended: Examination
) -> Iterator[Diagnosis]:
    """The errors that are left, each once."""
    done: set[Quantity] = set()
    # An input that would mend two results is a likelier cause than a likeness between errors.
    best = {it: found[0] for it, found in candidates.items() if found}
    by_input = {it for found in best.values() if found.mends[1:] for it in found.mends}
    for group in grouped([it for it in errors if it not in by_input], mended.values):
        first, *others = group.results
        done.update(group.results)
        yield _of_own_error(first, mended)._replace(
            ground=Ground.COMMON_CAUSE,
            is_minor=False,
            explains=(*(it.id for it in others), *_spoilt(group.results, mended)),
            what=group.what,
            shown_by=tuple(it.id for it in others),
        )
    for error in errors:
        if error in done:
            continue
        entry = _of_own_error(error, mended)
        found = [it for it in candidates.get(error, ()) if it.share >= _WORTH_NAMING]
        if not found or (found[0].quantity is error and found[0].share >= DECISIVE):
            yield entry
            continue
        # Of equally likely ones, that which explains what no other entry does comes first.
        found.sort(key=lambda it: (-it.share, not done.isdisjoint(it.mends)))
        same = [it for it in found[0].mends if it not in done]
        done.update(same)
        explains = (*(it.id for it in same if it is not found[0].quantity), *_spoilt(same, mended))
        if len(found) > MOST_CANDIDATES:
            explains = tuple(it for it in explains if it != error.id)
            yield entry._replace(
                kind=ErrorKind.UNDECIDED, ground=Ground.MANY_INPUTS, explains=explains
            )
            continue
        yield entry._replace(
            at=tuple(it.quantity.id for it in found),
            readings=tuple(it.reading.full if it.reading else entry.read for it in found),
            kind=entry.kind if found[0].quantity is error else ErrorKind.UNDECIDED,
            ground=Ground.CANDIDATES,
            explains=explains,
            cause=_cause(found[0].quantity, found[0].reading, found[0].mistake)
            if found[0].reading
            else entry.cause,
        )


def _of_own_error(error: Quantity, examination: Examination) -> Diagnosis:
    judgement = examination.values[error.id]
    if (found := judgement.discrepancy) is None:
        return _of_contradicted(error, examination)
    return Diagnosis(
        (error.id,),
        (judgement.read,),
        ErrorKind.DOUBTFUL if found.is_doubtful else ErrorKind(found.kind),
        Ground.OWN_STEP,
        judgement.status,
        found.is_minor or found.is_doubtful,
        found.spoils,
        found.cause,
        found.shown_by,
        judgement=judgement,
    )


def _of_contradicted(result: Quantity, examination: Examination) -> Diagnosis:
    """A result that passes its own step, but not beside those that share its inputs."""
    prediction, computation = examination.predictions[result], examination.computation
    reading = examination.locator.likeliest_reading(result)
    is_doubtful = reading is None and computation.window(result).is_within(
        prediction.value, 2 * prediction.leeway
    )
    return Diagnosis(
        (result.id,),
        (reading.full if reading else computation.write(result, prediction.value),),
        ErrorKind.DOUBTFUL if is_doubtful else ErrorKind.UNDECIDED,
        Ground.NEIGHBOURS,
        Status.STALE if result.about.erratum else Status.NEW,
        is_doubtful,
        cause=reading and _cause(result, reading),
    )
