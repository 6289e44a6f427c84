"""What has been read from a part of a scan, put into a case that exists."""

from bisect import bisect
from collections.abc import Callable, Sequence
from typing import NamedTuple

from geodoc.box import Box
from geodoc.case import Case
from geodoc.case.editing import Keys, Value, add_value, set_keys, set_numbers
from geodoc.case.editing.grids import set_grid
from geodoc.case.editing.items import continued
from geodoc.case.editing.merging import free_name
from geodoc.case.editing.table_rows import table_named
from geodoc.case.model import Cell, Quantity, ScanBox, Table
from geodoc.draft import columns as drafted
from geodoc.draft.columns import read_column
from geodoc.draft.tidying import printable, stated
from geodoc.errors import InputError
from geodoc.notation import Notation, is_nil
from geodoc.scan import Source, Word

_SAME_PLACE = 0.6  # the share of their width and height that two boxes have in common


class Added(NamedTuple):
    content: bytes
    name: str


def add_marked_number(case: Case, place: ScanBox, source: Source) -> Added:
    """Add a given. `source` has been read as a table of one cell."""
    (word,), *_ = _rows_of(source)
    cell = read_column([word], _notation(list(case.quantities.values())), None).cells[0]
    doubts = cell.doubts if cell.printed else cell.doubts or ["It cannot be read as a number."]
    name = free_name("value_1", {item.id for item in case.items})
    keys: dict[str, Value] = {
        "given": printable(cell.text) or "?",
        "scan": stated({"page": place.page, "box": place.box, "file": place.file}),
        "doubt": " ".join(doubts),
    }
    return Added(add_value(case, len(case.sections) - 1, name, stated(keys)), name)


def read_table_again(
    case: Case,
    name: str,
    edges: tuple[Sequence[float], Sequence[float]],
    source: Source,
    load: Callable[[bytes], Case],
) -> bytes:
    """Give a table the cells that `source` has between these edges of columns and rows.

    Columns keep their keys. A cell stays if its lines have not moved and it is not in doubt, or if
    it has an erratum. Words and verified numbers stay while their lines have moved only a little.
    """
    before = table_named(case, name)
    case = set_grid(case, name, *edges, load)
    texts: dict[str, str] = {}
    keys: dict[str, Keys] = {}
    table = table_named(case, name)
    columns = table.printed_columns
    for column, *words in zip(columns, *_rows_of(source), strict=True):
        read = read_column(words, _notation(column.cells), column.about.unit.name or None)
        is_text = read.is_text and not column.formula_text and any(it.text for it in words)
        keys[f"{name}.{column.name}"] = {"text": is_text or None}
        for row, (old, new) in enumerate(zip(column.cells, read.cells, strict=True), 1):
            if not _stays(old, _likeness(table.box_of(column, row), before)):
                cell = f"{name}.{column.name}[{row}]"
                texts[cell], keys[cell] = printable(new.text), _keys(new, is_text)
    return set_numbers(continued(case, set_keys(case, keys)), texts)


def _rows_of(source: Source) -> Sequence[Sequence[Word]]:
    found = [table for page in source.pages for table in page.tables]
    if len(found) != 1:
        raise InputError("Nothing can be read between these lines. Move them.", source.path)
    return found[0].rows


def _notation(cells: Sequence[Cell]) -> Notation:
    numbers = (it.printed for it in cells if isinstance(it, Quantity) and it.printed)
    return next((it.notation for it in numbers), Notation())


def _likeness(place: ScanBox | None, before: Table) -> float:
    """How well a cell's box fits the old one under its middle: 1 if it is the same."""
    assert place and before.grid
    box, shares = Box(*place.box), []
    for edges, start, end in (
        (before.grid.columns, box.left, box.right),
        (before.grid.rows, box.top, box.bottom),
    ):
        at = min(max(bisect(edges, (start + end) / 2), 1), len(edges) - 1)
        common = min(end, edges[at]) - max(start, edges[at - 1])
        shares.append(common / (max(end, edges[at]) - min(start, edges[at - 1])))
    return min(shares)


def _stays(cell: Cell, likeness: float) -> bool:
    """What the editor has seen holds only for the place where it was seen."""
    if not isinstance(cell, Quantity):
        return bool(cell) and likeness >= _SAME_PLACE
    if cell.about.erratum:
        return True
    return not cell.about.doubt and likeness >= (_SAME_PLACE if cell.about.verified else 1)


def _keys(cell: drafted.Cell, is_text: bool) -> Keys:
    """Those of the old reading are removed."""
    keys: Keys = dict.fromkeys(("text", "doubt", "readings", "verified", "scan"))
    if is_text or not cell.text or is_nil(cell.text):
        return {**keys, "note": None}
    if cell.is_words or cell.is_label:
        return {**keys, "note": None, "text": cell.text}
    unread = [] if cell.printed else ["It cannot be read as a number."]
    doubt = " ".join(cell.doubts or unread) or None
    readings = (doubt and cell.other_readings()) or None
    return {**keys, "doubt": doubt, "readings": readings, "note": cell.note or None}
