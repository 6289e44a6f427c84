"""The editor's decisions, recorded in the case file: above all, that a finding is an error."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from geodoc.audit import Audit, audit_case
from geodoc.audit.results import (
    Basis,
    EquationResult,
    Ground,
    Judgement,
    Outcome,
    Result,
    Status,
    Verdict,
)
from geodoc.case import Case, load_case
from geodoc.case.errata import Decision, with_errata
from geodoc.case.model import Quantity, Role
from geodoc.errors import Fault, InputError, did_you_mean
from geodoc.explain.findings import names_to_accept
from geodoc.explain.reasons import Reasons, about_of
from geodoc.explain.standings import Standing, Standings
from geodoc.files.writing import change_file
from geodoc.formula import Function

_UNCHANGED = "Nothing was changed."


class Acceptance(NamedTuple):
    """The named results as they are now, those that had their erratum already, and the audit.

    `warnings` tell where the diagnosis disagrees. `sharers` have the same error, and no erratum.
    """

    results: list[Result]
    unchanged: set[str]
    audit: Audit
    warnings: list[str]
    sharers: list[str]


class _Refusal(Exception):
    pass


def accept(
    path: Path,
    names: Sequence[str],
    *,
    read: str | None = None,
    note: str | None = None,
    functions: Mapping[str, Function] | None = None,
) -> Acceptance:
    """Record an erratum for each name, or raise `InputError` and leave the file as it was."""
    names = list(dict.fromkeys(name.replace(" ", "") for name in names))
    if read is not None and (len(names) > 1 or not read.strip()):
        raise InputError("--read takes the right reading of one name. Accept them one by one.")

    def audit(content: bytes) -> Audit:
        return audit_case(load_case(path, functions=functions, content=content))

    return change_file(path, lambda content: accepted(audit(content), names, read, note, audit))


def change_case(
    path: Path, edit: Callable[[Case], bytes], functions: Mapping[str, Function] | None = None
) -> Case:
    """Make one of the edits of `geodoc.case.editing`, unless the case would then have a fault."""

    def change(content: bytes) -> tuple[bytes, Case]:
        edited = edit(load_case(path, functions=functions, content=content))
        try:
            return edited, load_case(path, functions=functions, content=edited)
        except InputError as error:
            raise _not_changed(error, path) from None

    return change_file(path, change)


def _not_changed(error: InputError, path: Path) -> InputError:
    """Without the lines of the faults, which are those of a text that is not written."""
    return InputError([*(Fault(fault.message, path) for fault in error.faults), Fault(_UNCHANGED)])


def accepted(
    before: Audit,
    names: Sequence[str],
    read: str | None,
    note: str | None,
    audit: Callable[[bytes], Audit],
) -> tuple[bytes, Acceptance]:
    """The case's content with the errata. `audit` loads and audits a content."""
    path, content = before.case.path, before.case.content
    results = {result.id: result for result in before.results()}
    decisions, faults = {}, []
    for name in names:
        try:
            if name not in results:
                raise _Refusal(_unknown(name, before))
            decisions[name] = Decision(_reading(results[name], read, before), note)
        except _Refusal as refusal:
            faults.append(Fault(str(refusal), path))
    if faults:
        raise InputError([*faults, Fault(_UNCHANGED)])

    unchanged = {
        name
        for name, decision in decisions.items()
        if (old := about_of(results[name]).erratum)
        and decision.read in (None, old.read)
        and decision.note in (None, old.note)
    }
    wanted = {name: it for name, it in decisions.items() if name not in unchanged}
    edited = with_errata(before.case, wanted)
    try:
        after = audit(edited)
    except InputError as error:
        raise _not_changed(error, path) from None
    _verify(before, after, decisions)
    now = {result.id: result for result in after.results()}
    warnings = list(filter(None, (_warning(results[name], before) for name in wanted)))
    entries = {it.at: it for it in map(before.diagnosis_of, names) if it}
    sharers = [
        name
        for entry in entries.values()
        if entry.ground in (Ground.COMMON_CAUSE, Ground.CHECK, Ground.OWN_STEP)
        for name in names_to_accept(entry, before)
        if now[name].status.needs_attention
    ]
    return edited if wanted else content, Acceptance(
        [now[name] for name in names], unchanged, after, warnings, sharers
    )


def _warning(result: Result, audit: Audit) -> str:
    """Why the erratum may correct a right number; empty if nothing suggests so."""
    entry, standing = audit.diagnosis_of(result.id), Standings(audit).of(result)
    if entry and standing is Standing.EXPLAINED:
        return (
            f"'{result.id}' is probably right: the error seems to lie in '{entry.at[0]}', which "
            f"should be {entry.read}. If so, remove this erratum and accept '{entry.at[0]}'."
        )
    if entry and standing is Standing.CASE:
        return f"'{result.id}' is probably right. {Reasons(audit).of_diagnosis(entry)}"
    if entry and standing is Standing.UNDECIDED and result.id not in entry.at:
        places = " or ".join(f"'{name}'" for name in entry.at)
        return f"'{result.id}' may be right: it depends on the error at {places}."
    return ""


def _unknown(name: str, audit: Audit) -> str:
    if name in audit.case.quantities:
        return f"'{name}' is not printed in the paper, so it has no erratum."
    known = [name for entry in audit.diagnosis for name in entry.at]
    known += (it.id for it in audit.findings())
    inside = [it for it in known if it.startswith((f"{name}.", f"{name}["))]
    hint = f" Name its cells, such as '{inside[0]}'." if inside else did_you_mean(name, known)
    return (
        f"No value, cell or check is named '{name}'.{hint or ' geodoc check lists the findings.'}"
    )


def _reading(result: Result, read: str | None, audit: Audit) -> str | None:
    """What to write under `read`, if anything."""
    if isinstance(result, Judgement):
        return _reading_of_value(result, read and read.strip(), audit)
    if result.outcome.is_sound or result.outcome is Outcome.UNVERIFIABLE:
        raise _Refusal(_no_finding(result, audit))
    if not isinstance(result, EquationResult):
        if read:
            raise _Refusal(f"'{result.id}' has no reading to correct. Use --note alone.")
        return None
    # The reference shows that the print is wrong, but need not be what the author meant.
    return read or (result.corrected if result.status is Status.STALE else None)


def _reading_of_value(result: Judgement, read: str | None, audit: Audit) -> str | None:
    name, verdict, printed = result.id, result.verdict, result.quantity.printed
    entry = audit.diagnosis_of(name)
    reading = entry and dict(zip(entry.at, entry.readings, strict=True)).get(name)
    if entry and printed and reading and not read and entry.status is not Status.KNOWN:
        return printed.shorten(reading)
    if entry and read and name in entry.at:
        return read
    if verdict is Verdict.DISCREPANCY and printed and result.read:
        return read or (None if result.status is Status.KNOWN else printed.shorten(result.read))
    if verdict in (Verdict.GIVEN, Verdict.INHERITED) or result.basis is Basis.UNREADABLE:
        if read or result.status is Status.KNOWN:
            return read
        if verdict is Verdict.INHERITED and Standings(audit).of(result) is Standing.INHERITED:
            raise _Refusal(
                f"'{name}' is no finding: it only inherits the error of {', '.join(result.roots)}. "
                f"Accept that. To correct '{name}' too, add --read '{result.read}'."
            )
        if verdict is Verdict.INHERITED:
            raise _Refusal(_no_finding(result, audit))
        state = "is a given" if printed else "cannot be read as a number"
        raise _Refusal(f"'{name}' {state}. Say what should stand there with --read.")
    raise _Refusal(_no_finding(result, audit))


def _no_finding(result: Result, audit: Audit) -> str:
    reasons = Reasons(audit)
    words = (
        f"'{result.id}' has no error to accept.",
        reasons.of(result),
        reasons.of_erratum(result),
    )
    return " ".join(filter(None, words))


def _verify(before: Audit, after: Audit, decisions: Mapping[str, Decision]) -> None:
    """Each decision must hold, and nothing else may differ."""
    faults = []
    for old, new in zip(before.results(), after.results(), strict=True):
        erratum, decision = about_of(new).erratum, decisions.get(new.id)
        if decision is None:
            if erratum != about_of(old).erratum:
                faults.append(f"'{new.id}' shares its text through a YAML alias. Write it out.")
        elif isinstance(new, Judgement) and erratum and _reads_as_printed(new):
            faults.append(f"'{new.id}' is printed as {erratum.read} already. Give another reading.")
        elif new.status is not Status.KNOWN and (first := _to_accept_first(new, before, after)):
            faults.append(
                f"'{new.id}' is computed from a number that is not yet corrected. Accept "
                f"{' and '.join(map(repr, first))} first, or in the same command."
            )
        elif new.status is not Status.KNOWN:
            faults.append(
                f"The recomputation does not give '{decision.read}' for '{new.id}'. "
                + Reasons(after).of(new)
            )
    if faults:
        raise InputError([*(Fault(it, before.case.path) for it in faults), Fault(_UNCHANGED)])


def _to_accept_first(result: Result, before: Audit, after: Audit) -> list[str]:
    """The errors above a value that keep the diagnosis's own reading of it from holding."""
    if not isinstance(result, Judgement) or not (erratum := result.quantity.about.erratum):
        return []
    proposed, printed = Standings(before).reading(before.values[result.id]), result.quantity.printed
    if not (proposed and printed and erratum.reading):
        return []
    if printed.reread(proposed).value != erratum.reading.value:
        return []
    above: set[Quantity] = set()
    waiting = [result.quantity]
    while waiting:
        inputs = set(waiting.pop().inputs) - above
        above |= inputs
        waiting += inputs
    givens = {it.id for it in above if it.role is Role.GIVEN}
    named = (entry.at[0] for entry in before.diagnosis if entry.accuses)
    return [it for it in named if it in givens and after.values[it].status is not Status.KNOWN]


def _reads_as_printed(result: Judgement) -> bool:
    printed, erratum = result.quantity.printed, result.quantity.about.erratum
    reading = erratum and erratum.reading
    if not printed or not reading:
        return False
    return reading.value == printed.value and reading.has_n == printed.has_n
