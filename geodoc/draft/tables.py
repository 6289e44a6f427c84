"""A source's table as a case's table: named columns, plain cells, doubts and proposed formulas."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from geodoc.draft.decimal_marks import read_number
from geodoc.draft.doubts import column_doubts
from geodoc.draft.names import Names
from geodoc.draft.parts import MOST_PARTS, part_count, run_named, run_of_columns, unit_shown_by
from geodoc.draft.relations import (
    Kind,
    Relation,
    column_relations,
    footer_relation,
    kind_named,
)
from geodoc.notation import Notation, Printed, Unit, is_ditto, is_nil, unit_named
from geodoc.scan import Number, Table, Word, numbers_in, plain
from geodoc.scan.cells import SIGNS, looks_numeric
from geodoc.scan.model import join

MAX_FOOTER_ROWS = 2
# Words, ditto marks and footnote marks. A lone letter is more likely a misread digit.
_REMARK = re.compile(r"(?:(?:\(?[^\W\d_]\w+[.,)]?|m|[„“\"»*†]+\)?|(?<= )[—–])(?: |$)){1,4}")


@dataclass
class Cell:
    """A cell as the draft writes it."""

    source: Word
    text: str
    printed: Printed | None = None
    doubts: list[str] = field(default_factory=list)
    note: str = ""
    is_words: bool = False
    readings: list[str] = field(default_factory=list)  # the others, where the editor should look


@dataclass
class Column:
    """A column, with the cells of the footer last."""

    cells: list[Cell]
    headings: list[str]
    group: list[str] = field(default_factory=list)
    name: str = ""
    unit: str | None = None
    is_text: bool = False
    notation: Notation | None = None  # where it is not that of the source
    relation: Relation | None = None

    @property
    def label(self) -> str:
        return " ".join(filter(None, self.headings))


@dataclass
class Footer:
    """A row of sums or means. It has no relation if only its label says what it is."""

    label: str
    kind: Kind
    relation: Relation | None


@dataclass
class DraftTable:
    """A table that is ready to be written."""

    caption: str
    columns: list[Column]
    footers: list[Footer]

    @property
    def rows(self) -> list[tuple[Cell, ...]]:
        return list(zip(*(column.cells for column in self.columns), strict=True))

    def numbers_in_words(self) -> list[Number]:
        """The numbers in cells of words, such as sums of money in two units."""
        wordy = (
            c for row in self.rows for c, of in zip(row, self.columns, strict=True) if of.is_text
        )
        return [number for cell in wordy for number in numbers_in([(cell.source,)])]


def draft_table(table: Table, notation: Notation) -> DraftTable:
    """Read a table's cells as numbers, and look for its sums and means."""
    columns = _join_parts(_columns(table))
    for column in columns:
        _read_cells(column, notation)
    _name(columns)
    draft = DraftTable(table.caption, columns, [])
    _find_footers(draft)
    body = draft.rows[: len(table.rows) - len(draft.footers)]
    grid = [[cell.printed for cell in row] for row in body]
    for index, relation in column_relations(grid, [column.label for column in columns]).items():
        columns[index].relation = relation
    return draft


def _columns(table: Table) -> list[Column]:
    columns = [
        Column(
            [Cell(word, plain(word.text)) for word in words],
            [plain(r[at].text) for r in table.header],
        )
        for at, words in enumerate(zip(*table.rows, strict=True))
    ]
    for column in columns:
        for level, heading in enumerate(column.headings[:-1]):
            if re.search(r"\w-$", heading):
                column.headings[level : level + 2] = [heading[:-1] + column.headings[level + 1], ""]
    if any(cell.box for cell in table.cells):
        return columns
    # In a text, a heading that spans columns stands in the first of them.
    for level in range(len(table.header) - 1):
        starts = [at for at, column in enumerate(columns) if column.headings[level]]
        for start, stop in zip(starts, [*starts[1:], len(columns)], strict=False):
            spanned = columns[start:stop]
            if len(spanned) > 1 and all(any(column.headings[level + 1 :]) for column in spanned):
                for column in spanned:
                    column.group.append(spanned[0].headings[level])
                spanned[0].headings[level] = ""
    return columns


def _join_parts(columns: list[Column]) -> list[Column]:
    """Degrees, minutes and seconds in columns of their own are one number, and so are £ s d."""
    joined: list[Column] = []
    index = 0
    while index < len(columns):
        for count in range(min(MOST_PARTS, len(columns) - index), 1, -1):
            parts = columns[index : index + count]
            headings = [next(filter(None, reversed(it.headings)), "") for it in parts]
            if unit := run_of_columns(headings, [[c.text for c in it.cells] for it in parts]):
                joined.append(_joined(parts, unit))
                break
        else:
            joined.append(columns[index])
            count = 1
        index += count
    return joined


def _joined(parts: Sequence[Column], unit: Unit) -> Column:
    cells = []
    for row in zip(*(part.cells for part in parts), strict=True):
        word, texts = join(cell.source for cell in row), [cell.text for cell in row]
        cell = Cell(word, plain(word.text))
        # Without a dash in its place, an empty part would move the others.
        is_short = 0 < len(cell.text.split()) < len(texts)
        if is_short and not all(texts) and unit.system and 60 not in unit.system.ratios[1:]:
            cell.text = " ".join(text or "—" for text in texts)
            cell.note = "A dash stands for each part that is left blank."
        cells.append(cell)
    levels = zip(*(part.headings for part in parts), strict=True)
    headings = [" ".join(filter(None, level)) for level in levels]
    name = "dms" if unit.name == "deg arcmin" else unit.name
    return Column(cells, headings, parts[0].group, unit=name)


def _read_cells(column: Column, notation: Notation) -> None:
    filled = [cell for cell in column.cells if cell.text and not _is_mark(cell.text)]
    if not column.unit and (run := run_named(column.label)):
        column.unit = run.name
    readings = [_read_cell(cell, notation, column.unit) for cell in filled]
    first = next((cell.printed for cell in readings if cell.printed), None)
    is_unmarked = (not cell.printed or not cell.printed.unit.name for cell in readings)
    if not column.unit and first and first.unit.name and any(is_unmarked):
        column.unit = unit_shown_by(first).name  # printers mark the first row only
        readings = [_read_cell(cell, notation, column.unit) for cell in filled]
    numbers = sum(
        cell.printed is not None or bool(re.fullmatch(r"\W*\d[\d\W]*", cell.text))
        for cell in readings
    )
    column.is_text = not numbers or numbers < len(filled) / 2
    if column.is_text:
        return
    by_source = {id(cell): reading for cell, reading in zip(filled, readings, strict=True)}
    column.cells = [by_source.get(id(cell), cell) for cell in column.cells]
    words = [replace(cell.source, text=cell.text) for cell in readings]
    for cell, doubts in zip(readings, column_doubts(words), strict=True):
        if not cell.is_words:
            cell.doubts += doubts
    _doubt_missing_parts(readings)
    _follow_dittos(column.cells)


def _is_mark(text: str) -> bool:
    return is_nil(text) or is_ditto(text)


def _doubt_missing_parts(cells: Sequence[Cell]) -> None:
    """39 11.9 under 7 34 4.1 may leave out its hours as well as its seconds."""
    read = [(cell, cell.printed) for cell in cells if cell.printed and cell.printed.unit.system]
    most = max((part_count(printed) for _, printed in read), default=0)
    for cell, printed in read:
        if part_count(printed) < most and re.fullmatch(rf"[{re.escape(SIGNS)}\d\s.,·]+", cell.text):
            cell.doubts.append("It has fewer parts than others; they are taken for the first ones.")


def _follow_dittos(cells: Sequence[Cell]) -> None:
    above = None
    for cell in cells:
        if is_ditto(cell.text) and above:
            cell.printed = above.printed
        elif is_ditto(cell.text):
            cell.doubts.append("It is a ditto mark, with no readable number above it.")
        elif cell.text and not is_nil(cell.text):
            above = cell if cell.printed else None


def _read_cell(cell: Cell, notation: Notation, unit: str | None) -> Cell:
    text, note, doubts = cell.text, cell.note, []
    if both := re.match(r"\+ ?[-−–—] ?(?=\d)", text):
        doubts.append(f"Printed as '{text}'; the two signs are taken for ±.")
        text = "± " + text[both.end() :]
    printed, faults = read_number(text, notation, unit)
    # Beside figures without marks, a ditto or a dash stands for a part.
    has_marked_part = len(unit_named(unit).parts) > 1 and any(map(_is_mark, text.split()))
    if printed is None and not has_marked_part and len(found := numbers_in([(Word(text),)])) == 1:
        before, _, after = text.partition(found[0].text)
        remark = f"{before.strip()} {after.strip()}".strip()
        apart = (
            not before[-1:].isalnum() and not after[:1].isalnum() and "$" not in cell.source.text
        )
        if apart and _REMARK.fullmatch(remark) and not re.match(r"(?i)fig|abb|tab|n[ro]\b", before):
            text, note = found[0].text, f"Printed with '{remark}'."
            printed, faults = read_number(text, notation, unit or found[0].unit)
    is_words = bool(re.search(r"[^\W\d_]{3}", text)) and not re.search(r"\d", text)
    return Cell(cell.source, text, printed, [] if is_words else doubts + faults, note, is_words)


def _name(columns: Sequence[Column]) -> None:
    """Name the columns after the lines of the header that tell them apart."""
    lines = list(zip(*(column.headings for column in columns), strict=True))
    telling = [
        level
        for level, line in enumerate(lines)
        if len({text.strip(".,") for text in line} - {""}) > 0.6 * sum(map(bool, line))
    ]
    names = Names()
    for number, column in enumerate(columns, 1):
        label = " ".join(column.headings[level] for level in telling).strip()
        column.name = names.claim(label or column.label, "column", number)


def _find_footers(table: DraftTable) -> None:
    rows = table.rows
    grid = [[cell.printed for cell in row] for row in rows]
    for count in range(min(MAX_FOOTER_ROWS, len(rows) - 2), 0, -1):
        footers = []
        for row, numbers in zip(rows[-count:], grid[-count:], strict=True):
            label = "" if row[0].printed or looks_numeric(row[0].text) else row[0].text
            relation = footer_relation(grid[:-count], numbers, label)
            if kind := (relation.kind if relation else kind_named(label)):
                footers.append(Footer(label, kind, relation))
        if len(footers) == count:
            table.footers = footers
            for row, footer in zip(rows[-count:], footers, strict=True):
                if footer.label and not table.columns[0].is_text:
                    row[0].text, row[0].doubts, row[0].is_words = "", [], False
            return
