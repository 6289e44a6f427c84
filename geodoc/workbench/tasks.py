"""The long work: what runs in the background, and what is then done to the case."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any, Literal, NamedTuple

from pydantic import BaseModel, ConfigDict

from geodoc.case import Case, load_case
from geodoc.case.editing.merging import add_draft
from geodoc.case.editing.table_rows import table_named
from geodoc.case.model import ScanBox, Table
from geodoc.case.user_functions import functions_from
from geodoc.errors import InputError
from geodoc.proofread.additions import add_marked_number, read_table_again
from geodoc.proofread.drafting import checked_draft, left_out_of
from geodoc.proposals.existing import Proposed, propose_for_case
from geodoc.scan import Box, Selection, Source, read_source
from geodoc.workbench.jobs import Report
from geodoc.workbench.open_case import OpenCase, Outdated, State
from geodoc.workbench.overview import Json, text_of

Product = Literal["pdf", "annotated-pdf", "tei", "xlsx"]


class Reading(BaseModel):
    """Part of a source to read: a `box` of a page, a `table` between lines, or all."""

    model_config = ConfigDict(extra="forbid", allow_inf_nan=False)

    file: str
    page: int | None = None
    box: tuple[float, float, float, float] | None = None
    is_number: bool = False
    table: str = ""
    columns: list[float] = []
    rows: list[float] = []


class Task(NamedTuple):
    work: Callable[[Report], Any]
    finish: Callable[[Any], Json]


def reading_task(reading: Reading, path: Path, opened: OpenCase) -> Task:
    case = opened.current().need_audit().case
    pages = [reading.page] if reading.page else None
    if reading.table:
        edges = _whole(reading.columns), _whole(reading.rows)
        selection = Selection(pages=pages, columns=edges[0], rows=edges[1])
        finish = partial(_take_table, opened, reading.table, edges, _texts(case, reading.table))
        return Task(partial(read_source, path, selection), finish)
    if reading.is_number and reading.box:
        left, top, right, bottom = _whole(list(reading.box))
        file = "" if reading.file == case.witness.file else reading.file
        place = ScanBox(reading.page or 1, (left, top, right, bottom), file)
        selection = Selection(pages=pages, columns=[left, right], rows=[top, bottom])
        return Task(partial(read_source, path, selection), partial(_take_number, opened, place))
    if reading.columns:
        selection = Selection(pages=pages, columns=reading.columns, rows=reading.rows)
    else:
        selection = Selection(pages=pages, region=reading.box and Box(*reading.box))
    finish = partial(_take_draft, opened, bool(reading.box))
    return Task(partial(_draft, path, selection, case.path), finish)


def _whole(edges: list[float]) -> list[float]:
    """So that 12.0 is written as 12."""
    return [int(it) if it.is_integer() else it for it in edges]


def _draft(path: Path, selection: Selection, case: Path, report: Report) -> str:
    return checked_draft(read_source(path, selection, report), case)[0]


def _take_draft(opened: OpenCase, needs_table: bool, text: str) -> Json:
    draft = opened.load(text.encode())
    if not any(isinstance(it, Table) or not needs_table for it in draft.items):
        return {"added": []}
    before = {it.id for it in opened.current().need_audit().case.items}
    after = opened.change(None, lambda state: add_draft(state.need_audit().case, draft))
    added = [it.id for it in after.need_audit().case.items if it.id not in before]
    return {"added": added, "messages": left_out_of(text)}


def _take_number(opened: OpenCase, place: ScanBox, source: Source) -> Json:
    state = opened.current()
    content, name = add_marked_number(state.need_audit().case, place, source)
    opened.change(state.version, lambda _: content)
    return {"added": [name]}


def _take_table(
    opened: OpenCase,
    name: str,
    edges: tuple[list[float], list[float]],
    texts: list[list[str]],
    source: Source,
) -> Json:
    def edit(state: State) -> bytes:
        case = state.need_audit().case
        if _texts(case, name) != texts:
            raise InputError("The table was changed while it was being read. Read it again.")
        return read_table_again(case, name, edges, source, opened.load)

    opened.change(None, edit)
    return {"added": [name]}


def _texts(case: Case, table: str) -> list[list[str]]:
    return [list(map(text_of, it.cells)) for it in table_named(case, table).printed_columns]


def proposing_task(opened: OpenCase, function_sources: tuple[str, ...]) -> Task:
    state = opened.current()

    def finish(proposed: Proposed) -> Json:
        try:
            opened.change(state.version, lambda _: proposed.content)
        except Outdated:
            raise InputError("The case was changed during the search. Ask again.") from None
        return {"count": len(proposed.formulas)}

    return Task(partial(_propose, state.path, state.content, function_sources), finish)


def _propose(path: Path, content: bytes, sources: tuple[str, ...], report: Report) -> Proposed:
    functions = functions_from(sources)
    return propose_for_case(load_case(path, functions=functions, content=content), functions)


def make(
    product: Product,
    case: Path,
    output: Path,
    language: str,
    function_sources: tuple[str, ...],
    report: Report,
) -> Json:
    """Write what `geodoc build` or `geodoc export` would."""
    from geodoc.export.formats import Format
    from geodoc.export.run import export_cases
    from geodoc.report.build import Build
    from geodoc.report.style import Style

    if product == "pdf":
        style = Style(language=language)
        build = Build(
            [case], output, style=style, formats=["pdf"], function_sources=function_sources
        )
        built = list(build.reports())
        messages = [*build.problems, *(message for it in built for message in it.messages)]
        written = [output / f"{build.folder.names[case]}.pdf" for it in built if it.entry]
    else:
        functions = functions_from(function_sources)
        (done,) = export_cases([case], Format(product), output, functions=functions, report=report)
        written, messages = done.written, done.messages
    if not written:
        raise InputError("\n".join(messages))
    return {"file": written[0].name, "messages": messages}
