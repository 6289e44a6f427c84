"""A column's cells as numbers. What one cell leaves open, the rest of its column may decide."""

import math
import re
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace

from geodoc.draft.decimal_marks import read_number, regrouped
from geodoc.draft.doubts import column_doubts
from geodoc.draft.parts import part_count, run_named, unit_shown_by
from geodoc.notation import Notation, Printed, is_ditto, is_nil, unit_named
from geodoc.notation.finding import is_one_number
from geodoc.scan import Number, Word, numbers_in, plain
from geodoc.scan.cells import SIGNS
from geodoc.scan.model import Row

MOST_LISTED = 4
SURE_WORD = 0.9
FITTING = 0.01  # the least support for a reading that only the column's form speaks for
# Words, leaders, ditto and footnote marks. Another lone letter is more likely a misread digit.
_REMARK = re.compile(
    r"(?:(?:\(?[^\W\d_]\w+[.,)]?|m|M\.?|\.+|[„“\"»*†]+\)?|(?<= )[—–])(?: |$)){1,4}"
)
_EXPRESSION = re.compile(r"\d ?(?:[-–—+×]|to|bis|or|oder) ?\.?\d|=|[^\W\d_]{4}")


@dataclass
class Cell:
    """A cell as the draft writes it."""

    source: Word
    text: str
    printed: Printed | None = None
    doubts: list[str] = field(default_factory=list)
    note: str = ""
    is_words: bool = False
    is_label: bool = False  # words that name its row, or the rows below
    is_changed: bool = False
    readings: list[str] = field(default_factory=list)  # the others, where the editor should look
    doubts_on_digits: list[str] = field(default_factory=list)  # those that a sum can settle

    def other_readings(self) -> list[str]:
        """The first reading, if it was given up, and the likeliest other numbers."""
        first = [plain(self.source.text)] * self.is_changed
        others = filter(is_one_number, (reading.text for reading in self.source.readings))
        return [text for text in (*first, *others) if text != self.text][:MOST_LISTED]

    def change(self, printed: Printed, reason: str, *, is_sure: bool = False) -> None:
        """Take another reading, and put that on record."""
        record = f"Read as '{plain(self.source.text)}' at first; {reason}."
        self.text, self.printed, self.is_words, self.is_changed = printed.text, printed, False, True
        self.doubts = [] if is_sure else [record]
        self.doubts_on_digits = self.doubts.copy()
        self.note = record
        self.readings = [] if is_sure else self.other_readings()


@dataclass
class Column:
    """A column, with all its cells."""

    cells: list[Cell]
    headings: list[str]
    group: list[str] = field(default_factory=list)
    name: str = ""
    unit: str | None = None
    is_text: bool = False
    notation: Notation | None = None  # where it is not that of the source

    @property
    def label(self) -> str:
        return " ".join(filter(None, self.headings))


@dataclass
class DraftTable:
    """A table that is ready to be written."""

    caption: str
    columns: list[Column]
    header: Sequence[Row] = ()

    @property
    def rows(self) -> list[tuple[Cell, ...]]:
        return list(zip(*(column.cells for column in self.columns), strict=True))

    def numbers_in_words(self) -> list[Number]:
        """The numbers in cells of words, and long ones in the header, such as an amount carried."""
        cells = (pair for row in self.rows for pair in zip(row, self.columns, strict=True))
        wordy = (cell for cell, column in cells if column.is_text or cell.is_words)
        above = (it for row in self.header for word in row for it in numbers_in([(word,)]))
        return [
            *(number for number in above if sum(map(str.isdecimal, number.text)) > 4),
            *(number for cell in wordy for number in numbers_in([(cell.source,)])),
        ]


def read_column(words: Sequence[Word], notation: Notation, unit: str | None = None) -> Column:
    """The words as the cells of a column that has no heading."""
    column = Column([Cell(word, plain(word.text)) for word in words], [], unit=unit)
    read_cells(column, notation)
    return column


def read_cells(column: Column, notation: Notation) -> None:
    """Read the cells as numbers, unless most of them are words."""
    notation = column.notation or notation
    filled = [it for it in column.cells if it.text and not _is_mark(it.text)]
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
        if not _is_expression(cell, ())
    )
    column.is_text = not numbers or numbers < len(filled) / 2
    if column.is_text:
        return
    _fit_to_column(readings, notation, column.unit)
    by_source = {id(cell): reading for cell, reading in zip(filled, readings, strict=True)}
    column.cells = [by_source.get(id(cell), cell) for cell in column.cells]
    words = [replace(cell.source, text=cell.text) for cell in readings]
    for cell, doubts in zip(readings, column_doubts(words, notation), strict=True):
        if not cell.is_words:
            cell.doubts += doubts
            cell.doubts_on_digits += doubts
        if cell.doubts:
            cell.readings = cell.other_readings()
    _doubt_missing_parts(readings)
    _follow_dittos(column.cells)


def usual_places(cells: Sequence[Cell]) -> set[float]:
    """The last places that more than a fifth of the numbers have."""
    places = Counter(cell.printed.last_place for cell in cells if cell.printed)
    return {place for place, count in places.items() if count > places.total() / 5}


def _fit_to_column(cells: Sequence[Cell], notation: Notation, unit: str | None) -> None:
    """Give a cell that is no number, or has odd decimals, a reading that looks like the others."""
    numbers = [cell.printed for cell in cells if cell.printed]
    usual = usual_places(cells)
    longest = max((len(number.text) for number in numbers), default=0)
    texts = Counter(cell.text for cell in cells)
    is_grouped = notation.thousands and any(notation.thousands in it.text for it in numbers)
    for cell in cells:
        if is_grouped and (grouped := regrouped(cell.text, notation.thousands or "")):
            printed = read_number(grouped, notation, unit)[0]
            if printed and printed.last_place in usual:
                cell.change(printed, "the column's marks part thousands")
                continue
        if cell.is_label or (cell.printed and cell.printed.last_place in {0, *usual}):
            continue
        supported = (
            it.text for it in cell.source.readings if it.support >= FITTING or not cell.printed
        )
        others = (read_number(text, notation, unit)[0] for text in supported)
        if printed := next((it for it in others if it and it.last_place in usual), None):
            cell.change(printed, "the image also allows this, which is like the rest of the column")
        elif cell.is_words and _may_be_misread(cell, longest, is_repeated=texts[cell.text] > 1):
            cell.is_words = False
            cell.doubts.append("It is a word among numbers, and may be a misread one.")
        elif _is_expression(cell, usual) or (texts[cell.text] > 2 and cell.text.isalpha()):
            cell.is_words, cell.doubts = True, []


def _is_expression(cell: Cell, places: Collection[float]) -> bool:
    """Whether a cell is plainly a range, a size or the like. 59-46 may be 59·46 among such."""
    if cell.printed or cell.source.confidence is not None or cell.source.doubt:
        return False
    point = re.fullmatch(r"\D*\d+-(\d+)", cell.text)
    is_like_others = point and any(math.isclose(10.0 ** -len(point[1][:99]), it) for it in places)
    return bool(_EXPRESSION.search(cell.text)) and not is_like_others


def _may_be_misread(cell: Cell, longest: int, *, is_repeated: bool) -> bool:
    is_short = len(cell.text) <= longest + 1 and cell.text.isalpha()
    # In a text, most words with a capital are headings that have been repeated.
    is_short = is_short and (not cell.source.span or not cell.text.istitle())
    is_unsure = cell.source.confidence is not None and cell.source.confidence < SURE_WORD
    return is_unsure or bool(cell.source.doubt) or (is_short and not is_repeated)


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
    if cell.is_label and not read_number(text, notation, unit)[0] and not is_one_number(text):
        return replace(cell, is_words=True)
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
