"""`geodoc draft --into`: what is read from a source goes into a case that exists."""

import os
from collections.abc import Sequence
from pathlib import Path

from geodoc.case import Case, load_case
from geodoc.case.editing.merging import add_draft
from geodoc.case.model import ScanBox
from geodoc.cli.terminal import tell
from geodoc.decisions import change_case
from geodoc.proofread.additions import add_marked_number, read_table_again
from geodoc.proofread.drafting import checked_draft, left_out_of
from geodoc.scan import Source

Edges = Sequence[float]


def add_to_case(path: Path, source: Source, columns: Edges, rows: Edges, table: str | None) -> None:
    """Add the draft of `source`; or read a `table` again; or add the number in a single cell."""
    before: set[str] = set()

    def edit(case: Case) -> bytes:
        before.update(item.id for item in case.items)
        if table:
            return read_table_again(
                case, table, (columns, rows), source, lambda it: load_case(path, content=it)
            )
        if len(columns) == len(rows) == 2:
            page = source.pages[0]
            file = Path(os.path.relpath(page.image or source.path, path.parent)).as_posix()
            box = columns[0], rows[0], columns[1], rows[1]
            place = ScanBox(page.number, box, "" if file == case.witness.file else file)
            return add_marked_number(case, place, source).content
        text, audit = checked_draft(source, path)
        for message in left_out_of(text):
            tell(f"{source.path}: {message}")
        return add_draft(case, audit.case)

    added = [item.id for item in change_case(path, edit).items if item.id not in before]
    tell(f"Read {table} again." if table else f"Added to {path}: {', '.join(added) or 'nothing'}.")
