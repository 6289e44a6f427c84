"""`geodoc propose`."""

import shlex
from pathlib import Path
from typing import Annotated

import typer

from geodoc.cli.options import FunctionSources
from geodoc.cli.terminal import tell
from geodoc.errors import InputError

_NAMES = "of a value, column, row or cell, such as x, t.a, 't[3]' or 't.a[3]'. It may be repeated."


def command(
    case: Annotated[Path, typer.Argument(metavar="CASE", help="A case file.")],
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Only list what would be proposed.")
    ] = False,
    accept: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help=f"Accept the proposed formula {_NAMES}")
    ] = None,
    reject: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help=f"Remove the proposed formula {_NAMES}")
    ] = None,
    functions: FunctionSources = None,
) -> None:
    """Propose formulas for the numbers in a case's tables that have none.

    Each is written into the case with its evidence. Comments, layout and your own formulas are
    kept. With --accept or --reject, nothing new is proposed.
    """
    from geodoc.case import Case, find_case, load_case
    from geodoc.case.editing.formulas import proposed_formulas, settle_proposals
    from geodoc.case.editing.items import continued
    from geodoc.case.user_functions import functions_from
    from geodoc.decisions import change_case
    from geodoc.proposals.existing import formula_of, propose_for_case

    path, own = find_case(case), functions_from(tuple(functions or ()))
    if not case.exists() and not dry_run:
        raise InputError(f"A bundled case is not changed. Copy {path} and name the copy.", case)
    added: list[tuple[str, str, str]] = []

    def edit(loaded: Case) -> bytes:
        if accept or reject:
            loaded = continued(loaded, settle_proposals(loaded, accept or (), accept=True))
            return settle_proposals(loaded, reject or (), accept=False)
        content, added[:] = propose_for_case(loaded, own)
        return content

    if dry_run:
        edited = load_case(path, functions=own, content=edit(load_case(path, functions=own)))
    else:
        edited = change_case(path, edit, own)
    waiting = proposed_formulas(edited)
    for name, evidence in waiting.items():
        print(f"{name} = {formula_of(edited, name)}  ({evidence})")
    summary = f"Newly proposed: {len(added)}. " * (not accept and not reject)
    summary += f"Not yet accepted: {len(waiting)}."
    if dry_run:
        summary += " The case is not changed."
    elif waiting:
        accepting = shlex.join(["geodoc", "propose", str(case), "--accept", next(iter(waiting))])
        summary += f" geodoc check uses them. To accept one: {accepting}"
    tell(summary)
