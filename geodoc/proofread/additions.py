"""What has been read from a part of a scan, put into a case that exists."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from geodoc.box import Box, enclose
from geodoc.case import Case
from geodoc.case.editing import Keys, Value, add_value, set_keys, set_numbers
from geodoc.case.editing.grids import set_grid
from geodoc.case.editing.items import continued
from geodoc.case.editing.merging import free_name
from geodoc.case.editing.table_rows import table_named
from geodoc.case.model import Cell, Quantity, ScanBox
from geodoc.draft import columns as drafted
from geodoc.draft.columns import read_column
from geodoc.draft.tidying import printable, stated
from geodoc.errors import InputError
from geodoc.notation import Notation, is_nil
from geodoc.scan import Source, Word

_SAME_PLACE = 0.6  # the share of the two boxes' extent that each must fill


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

    Columns keep their keys. A cell that the editor has verified or has given an erratum stays.
    """
    before = table_named(case, name)
    case = set_grid(case, name, *edges, load)
    texts: dict[str, str] = {}
    keys: dict[str, Keys] = {}
    columns = table_named(case, name).printed_columns
    boxes = [it.scan for it in case.quantities.values() if it.about.verified and it.about.scan]
    boxes += (
        before.box_of(column, row)
        for column in before.printed_columns
        for row, cell in enumerate(column.cells, 1)
        if isinstance(cell, Quantity) and cell.about.verified
    )
    for column, *words in zip(columns, *_rows_of(source), strict=True):
        read = read_column(words, _notation(column.cells), column.about.unit.name or None)
        is_text = read.is_text and not column.formula_text and any(it.text for it in words)
        keys[f"{name}.{column.name}"] = {"text": is_text or None}
        for row, (old, new) in enumerate(zip(column.cells, read.cells, strict=True), 1):
            if not _is_settled(old, boxes):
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


def _is_settled(cell: Cell, verified_boxes: list[ScanBox | None]) -> bool:
    """A reading is verified only for the place where the editor saw it."""
    if not isinstance(cell, Quantity) or cell.about.erratum:
        return isinstance(cell, Quantity)
    if not cell.about.verified or not cell.scan:
        return False
    now = Box(*cell.scan.box)
    return any(
        min(now.width, then.width) >= _SAME_PLACE * both.width
        and min(now.height, then.height) >= _SAME_PLACE * both.height
        for then in (Box(*it.box) for it in verified_boxes if it)
        for both in [enclose([now, then])]
    )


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
