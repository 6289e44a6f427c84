"""`geodoc accept`."""

import shlex
from pathlib import Path
from typing import Annotated

import typer

from geodoc.cli.options import FunctionSources
from geodoc.cli.terminal import tell
from geodoc.errors import InputError


def command(
    case: Annotated[Path, typer.Argument(metavar="CASE", help="A case file.")],
    names: Annotated[
        list[str],
        typer.Argument(metavar="NAME...", help="Values, cells such as 'ends.gyro[2]', or checks."),
    ],
    note: Annotated[str | None, typer.Option(help="Your evidence.")] = None,
    read: Annotated[
        str | None,
        typer.Option(help="What should stand there; by default the reading that check gives."),
    ] = None,
    misread: Annotated[
        str | None,
        typer.Option(metavar="TEXT", help="No erratum: the print has TEXT, and was misread."),
    ] = None,
    as_printed: Annotated[
        bool, typer.Option("--as-printed", help="No erratum: a doubtful number was read rightly.")
    ] = False,
    functions: FunctionSources = None,
) -> None:
    """Record findings as errata in the case file, or settle what the print has.

    Comments and layout are kept. If any name is refused, nothing is changed.
    """
    from geodoc.audit.results import Judgement, Status
    from geodoc.case import find_case
    from geodoc.case.user_functions import functions_from
    from geodoc.decisions import accept
    from geodoc.explain.findings import findings_of
    from geodoc.explain.reasons import about_of

    path = find_case(case)
    if not case.exists():
        raise InputError(f"A bundled case is not changed. Copy {path} and name the copy.", case)
    if misread is not None or as_printed:
        if read or note or (misread is not None and (as_printed or names[1:])):
            raise InputError(
                "--misread takes one name, and neither it nor --as-printed goes with the other, "
                "with --read or with --note. Use one command for each."
            )
        _settle_readings(path, names, _as_typed(misread), tuple(functions or ()))
        return
    read, note = _as_typed(read), _as_typed(note)
    done = accept(
        path, names, read=read, note=note, functions=functions_from(tuple(functions or ()))
    )
    for result in done.results:
        erratum = about_of(result).erratum
        what = result.quantity.text if isinstance(result, Judgement) else result.outcome
        change = f", read {erratum.read}" if erratum and erratum.read else ""
        print(f"{result.id}: {what}{change}" + " (recorded before)" * (result.id in done.unchanged))
    for warning in done.warnings:
        tell(f"Warning: {warning}")
    if done.sharers:
        further = shlex.join(["geodoc", "accept", str(case), *done.sharers])
        tell(f"The same error needs further errata. To record them: {further}")
    findings = findings_of(done.audit)
    for status, words in ((Status.NEW, "Findings still open"), (Status.STALE, "Errata to revise")):
        if count := sum(finding.status is status for finding in findings):
            tell(f"{words}: {count}; geodoc check lists them.")


def _settle_readings(
    path: Path, names: list[str], text: str | None, function_sources: tuple[str, ...]
) -> None:
    from geodoc.case.editing.readings import confirm_readings, correct_readings
    from geodoc.case.user_functions import functions_from
    from geodoc.decisions import change_case

    case = change_case(
        path,
        lambda it: (
            confirm_readings(it, names) if text is None else correct_readings(it, {names[0]: text})
        ),
        functions_from(function_sources),
    )
    for name in names:
        number = case.quantities.get(name)
        print(f"{name}: the print has {number.text if number else text or 'nothing'}")


def _as_typed(text: str | None) -> str | None:
    """In an ASCII locale, Python leaves the bytes of ″ or ß undecoded."""
    return text and text.encode(errors="surrogateescape").decode(errors="replace")
