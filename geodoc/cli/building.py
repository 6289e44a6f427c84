"""Builds reports, once or at every save, and tells how it went."""

import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from geodoc.case import find_cases
from geodoc.case.file_rows import SHEET_ENDINGS
from geodoc.case.user_functions import functions_from
from geodoc.cli.terminal import progress, tell
from geodoc.errors import InputError
from geodoc.memory import collector_paused
from geodoc.report import ledger
from geodoc.report.build import Build, Built
from geodoc.report.style import Style

_SECONDS_BETWEEN_LOOKS = 0.3


class Order(NamedTuple):
    """What the user asked for."""

    paths: list[Path]
    output: Path
    style: Style
    formats: tuple[str, ...]
    function_sources: tuple[str, ...]
    force: bool


def build_once(order: Order) -> int:
    """Build, and return the exit status."""
    with collector_paused(for_good=True):
        return _run(order)[0]


def build_on_save(order: Order) -> int:
    """Build whenever a case, a file beside one, a template or a function changes, until Ctrl-C."""
    find_cases(order.paths)
    named: list[Path] = []
    with suppress(KeyboardInterrupt):
        while True:
            seen = _state(order, named)
            try:
                functions_from.cache_clear()
                found = _run(order)[1]
            except InputError as error:
                tell(str(error))
                found = named
            seen |= set(ledger.stamps(set(found) - set(named)))
            named, order = list({*named, *found}), order._replace(force=False)
            tell("Waiting for changes. Ctrl-C stops.")
            while _state(order, named) == seen:
                time.sleep(_SECONDS_BETWEEN_LOOKS)
    return 0


def _state(order: Order, named: list[Path]) -> set[tuple[str, int, int]]:
    cases = _found(order.paths)[0]
    # A case that did not load has not told which files it names.
    folders = {case.parent for case in cases}
    # A spreadsheet program keeps a lock file, such as ~$table.xlsx, beside an open workbook.
    patterns = [f"[!~]*{ending}" for ending in (".csv", ".gkf", *SHEET_ENDINGS)]
    beside = [it for folder in folders for pattern in patterns for it in folder.glob(pattern)]
    functions = map(ledger.function_file, order.function_sources)
    templates = ledger.files_in(order.style.templates)
    return set(ledger.stamps([*cases, *named, *beside, *functions, *templates]))


def _found(paths: list[Path]) -> tuple[list[Path], list[str]]:
    """The cases that can be found, and what is wrong with the other paths."""
    good, problems = [], []
    for path in paths:
        try:
            good += find_cases([path])
        except InputError as error:
            problems.append(str(error))
    return find_cases(good) if good or not paths else [], problems


def _run(order: Order) -> tuple[int, list[Path]]:
    cases, problems = _found(order.paths)
    for problem in problems:
        tell(problem)
    build = Build(
        cases,
        order.output,
        style=order.style,
        formats=order.formats,
        function_sources=order.function_sources,
        force=order.force,
    )
    results = {built.case: built for built in progress(build.reports(), "Building", len(cases))}
    done = [results[case] for case in cases if case in results]
    for case in cases:
        if (name := build.folder.names.get(case, case.stem)) != case.stem:
            tell(f"{case}: The name '{case.stem}' is taken, so its reports are called '{name}'.")
    for message in dict.fromkeys(message for built in done for message in built.messages):
        tell(message)
    for built in done:
        _show(built, order.output)
    if collection := build.collection():
        _show(collection, order.output)
    if unchanged := sum(not built.is_new for built in done):
        tell(f"{unchanged} of {len(cases)} unchanged in {order.output}; --force builds them again.")
    for problem in dict.fromkeys(build.problems):
        tell(problem)
    has_failed = problems or build.problems or any(built.entry is None for built in done)
    return 2 if has_failed else 0, build.inputs()


def _show(built: Built, output: Path) -> None:
    if built.entry and built.is_new:
        for name in built.entry.outputs:
            print(output / name)
