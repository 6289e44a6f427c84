"""A table's rows, from a list or a block of text."""

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

from geodoc.case.faults import Faults
from geodoc.case.schema.entry import read_entry
from geodoc.case.schema.quantities import RowEntry, SumRowEntry
from geodoc.case.yaml_tree import Folded, comma_advice
from geodoc.errors import InputError, did_you_mean

_RULE = re.compile(r"[\s|:+]*(?:-{3,}[\s|:+]*)+")


class Row(NamedTuple):
    """The cells of a row: texts, or mappings. `file` is None for the case file itself.

    `left_out` are a file's cells that the case has no column for. `label` is the text of the cell
    that tells what the row is, which is no number even in a column of numbers. `source_line` is
    its line in the witness's text, or 0.
    """

    cells: list[Any]
    line: int
    entry: SumRowEntry | None = None
    file: Path | None = None
    left_out: tuple[str, ...] = ()
    label: str = ""
    source_line: int = 0


def file_beside(case_file: Path, name: str, line: int) -> Path:
    """A file that a case names. It must lie in the case's folder or below it."""
    path = case_file.parent / name.replace("\\", "/")
    try:
        is_inside = path.resolve().is_relative_to(case_file.parent.resolve())
        exists = is_inside and path.exists()
    except (OSError, ValueError, RuntimeError):
        is_inside, exists = True, False
    if not is_inside:
        raise InputError(f"'{name}' is outside the case's folder. Move it there.", case_file, line)
    if not exists:
        hint = did_you_mean(name, (other.name for other in case_file.parent.iterdir()))
        raise InputError(
            f"There is no file '{name}' in the case's folder.{hint or ' Put it there.'}",
            case_file,
            line,
        )
    return path


def split_cells(cells: Any, width: int | None) -> list[Any]:
    """The cells of one row. Bars at both ends, as in Markdown, are no cells.

    A line end parts two cells too, unless the row has its `width` without that.
    """
    if isinstance(cells, list):
        return cells
    if not isinstance(cells, str):
        return [cells]
    parts = list(map(str.strip, cells.split("|")))
    if width and len(parts) == width + 2 and not parts[0] and not parts[-1]:
        return parts[1:-1]
    if len(parts) != width and len(lines := _lines_of(cells)) > 1:
        by_lines = lines[0] + "".join(
            line if above.endswith("|") or line.startswith("|") else f"|{line}"
            for above, line in pairwise(lines)
        )
        if width or any(line[-1].isdigit() for line in lines[:-1]):
            return split_cells(by_lines, width)
    return parts


def _lines_of(text: str) -> list[str]:
    if isinstance(text, Folded):
        return [line for _, line in text.lines]
    return [line.strip() for line in text.split("\n") if line.strip()]


def series_width(series: list[Any]) -> int:
    """How many cells each row of a row-wise table has. A row on one line tells that best."""
    if not series:
        return 0
    best = min(series, key=lambda cells: isinstance(cells, str) and len(_lines_of(cells)) > 1)
    widths = [len(split_cells(best, None))]
    if isinstance(best, str):
        widths.append(best.count("|") + 1)
    fitting = (it for it in widths if all(len(split_cells(cells, it)) == it for cells in series))
    return next(fitting, widths[0])


def joined_numbers(typed: Any, rows: list[Row]) -> Iterator[tuple[int, str]]:
    """The line and text of each cell of `rows` that has the digits of two lines of `typed`."""
    joints = {
        f"{above.rpartition('|')[2].strip()} {below.partition('|')[0].strip()}": line
        for text in _folded_in(typed)
        for (line, above), (_, below) in pairwise(text.lines)
        if above[-1].isdigit() and below[0].isdigit()
    }
    for cell in (cell for row in rows for cell in row.cells) if joints else ():
        if isinstance(cell, str):
            start = " ".join(it for _, it in cell.lines[:2]) if isinstance(cell, Folded) else cell
            if start in joints:
                yield joints[start], cell


def _folded_in(typed: Any) -> Iterator[Folded]:
    if isinstance(typed, Folded):
        yield typed
    elif isinstance(typed, list | dict):
        for member in typed if isinstance(typed, list) else [typed.get("cells")]:
            if type(member) is not str:
                yield from _folded_in(member)


def rows_in_block(block: str, width: int, key_line: int) -> Iterator[Row]:
    """A row for each line. Lines that YAML has joined stay so only if that makes whole rows."""
    rows = _rows_in_lines(enumerate(block.split("\n"), key_line + ("\n" in block)), width)
    if not isinstance(block, Folded):
        return rows
    joined, typed = list(rows), list(_rows_in_lines(block.lines, width))
    is_wrapped = width > 1 and len(joined) < len(typed)
    return iter(joined if is_wrapped and all(len(it.cells) == width for it in joined) else typed)


def _rows_in_lines(lines: Iterable[tuple[int, str]], width: int) -> Iterator[Row]:
    for line, text in lines:
        if is_row(text):
            yield Row(split_cells(text, width), line)


def is_row(line: str) -> bool:
    """In a block of rows, blank lines and rules are none."""
    return bool(line.strip()) and not ("---" in line and _RULE.fullmatch(line))


def rows_in_list(rows: Any, width: int, faults: Faults) -> Iterator[Row]:
    for row, line in zip(rows, rows.lines, strict=True):
        if isinstance(row, dict):
            entry = read_entry(RowEntry, row, faults)
            if entry.cells:
                yield Row(split_cells(entry.cells, width), line, entry)
        else:
            yield Row(split_cells(row, width), line)


def is_whole(row: Row, width: int, table: str, has_decimal_comma: bool, faults: Faults) -> bool:
    """Whether a row has one cell for each column; if not, the fault is reported."""
    glued = getattr(row.cells, "glued", "")
    if len(row.cells) == width and not (glued and has_decimal_comma):
        return True
    if len(row.cells) == width:
        message = f"{glued} could be one number or two. {comma_advice(glued)} For two, add a space."
    else:
        message = f"This row has {len(row.cells)} cells, and the table '{table}' needs {width}. "
        if len(row.cells) < width:
            message += "Add the missing cell; an empty one must still be there."
        elif glued:
            message += comma_advice(glued)
        elif row.file:
            message += "Put a number with a comma in quotes, or part the cells with semicolons."
        else:
            message += "Remove a cell, or add its column."
    faults.add(row.line, message, row.file)
    return False
