"""A table as series of numbers that stand side by side, however the print arranged them.

A series is one column, the like columns of a table folded into blocks, all the entries of a table
with two arguments, or one row.
"""

import math
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from statistics import median_low

import numpy as np
from numpy.typing import NDArray

from geodoc.formula.differences import FLOAT_NOISE, Floats
from geodoc.notation import NotationError, Printed, parse
from geodoc.notation.window import resolution_of
from geodoc.proposals.laws.arrays import decimal
from geodoc.proposals.model import Place, PrintedTable

Mask = NDArray[np.bool_]
Rows = NDArray[np.intp]
DEGREE = math.pi / 180
_MOST_HEADING_ROWS = 4
_NUMBER_IN_HEADING = re.compile(r"(?<![\w.])[-−]?(?:\d+[ -]\d+/\d+|\d*[.,·/]?\d+[¼½¾⅛⅜⅝⅞]?)")
_STEPS_OF_A_HEADING = ("", " / 10", " / 100", " / 1000", " / 10000", " / 60")


@dataclass(frozen=True, eq=False)
class Series:
    """Entry by entry. `numbers` are as formulas take them, but angles are in degrees.

    Attributes:
        numbers: NaN where there is none. Leading digits that the print leaves out are put back.
        places: The last places, counted like the numbers.
        cells: None for a number from a heading.
        names: What a formula calls each cell.
        terms: The formula for each number, with `{}` for the cell's name.
        periods: Where leading digits are left out, what they count in; elsewhere 0.
    """

    numbers: Floats
    places: Floats
    cells: Sequence[Place | None]
    names: Sequence[str]
    terms: Sequence[str]
    periods: Floats
    are_fractions: Mask
    label: str = ""
    is_angle: bool = False

    @cached_property
    def rows(self) -> Rows:
        """The entries that have a number."""
        return np.flatnonzero(np.isfinite(self.numbers))

    @cached_property
    def even_steps(self) -> Mask:
        """For each of `rows` but the first and last, whether it lies midway between the others."""
        steps = np.diff(self.numbers[self.rows])
        return np.less(abs(np.diff(steps)), 1e-7 * abs(steps[1:]))

    @cached_property
    def are_long(self) -> Mask:
        """The entries with more digits than the search can see. The audit sees them all."""
        return np.less_equal(self.places, FLOAT_NOISE * abs(self.numbers))

    @cached_property
    def is_argument(self) -> bool:
        """Whether it mostly goes in equal steps, as the argument of a table does."""
        return len(self.rows) > 3 and bool(self.even_steps.mean() >= 0.4)

    @cached_property
    def runs_one_way(self) -> bool:
        """Whether it rises or falls throughout, but for a few entries."""
        steps = np.diff(self.numbers[self.rows])
        fewer, more = sorted([(steps > 0).sum(), (steps < 0).sum()])
        return bool(more > 2 and fewer <= max(1, more / 6))


def changing_evenly(series: Sequence[Series]) -> set[Series]:
    """Those among four neighbours whose entries rise or fall evenly across, as in a table with two
    arguments."""
    found: set[Series] = set()
    for first in range(len(series) - 3):
        four = series[first : first + 4]
        steps = np.diff([it.numbers for it in four], axis=0)
        leeway = abs(steps).max(axis=0) / 2 + 2 * np.min([it.places for it in four], axis=0)
        is_even = (abs(np.diff(steps, axis=0)) <= leeway).all(axis=0)
        if is_even.sum() > max(2, 0.7 * np.isfinite(leeway).sum()):
            found.update(four)
    return found


def columns_of(table: PrintedTable) -> dict[int, Series]:
    """The columns of numbers, under their positions."""
    rows = range(len(table.row_labels))
    found = {
        at: _series(table, [(row, at) for row in rows], [column.name] * len(rows), column.label)
        for at, column in enumerate(table.columns)
    }
    return {at: series for at, series in found.items() if len(series.rows) > 1}


def row_numbers(table: PrintedTable) -> Series:
    """What stands in for an argument that is missing, or cannot be read."""
    return _constants(np.arange(1.0, len(table.row_labels) + 1), ["row"] * len(table.row_labels))


def _constants(numbers: Floats, texts: Sequence[str]) -> Series:
    blank = np.zeros(len(texts))
    return Series(numbers, blank, [None] * len(texts), texts, texts, blank, blank > 0)


def rows_of(table: PrintedTable, columns: Sequence[int]) -> list[Series]:
    """The rows of a table that has one quantity to a row."""
    found = (
        _series(table, [(row, at) for at in columns], [f"column[{row + 1}]"] * len(columns), label)
        for row, label in enumerate(table.row_labels)
    )
    return [series for series in found if len(series.rows) > 1]


def unfolded(table: PrintedTable, columns: dict[int, Series]) -> list[Series]:
    """If the table is folded into blocks, its like columns joined end to end."""
    positions, series = list(columns), list(columns.values())
    for width in range(2, len(series) // 2 + 1):
        labels = [it.label for it in series]
        repeats = any(labels) and len(set(labels)) > 1 and labels[width:] == labels[:-width]
        if len(series) % width == 0 and (repeats or _go_on(series[::width])):
            rows = range(len(table.row_labels))
            blocks = [positions[first::width] for first in range(width)]
            return [
                _joined(table, [(row, at) for at in like for row in rows], label)
                for like, label in zip(blocks, labels, strict=False)
            ]
    return []


def _go_on(blocks: Sequence[Series]) -> bool:
    """Whether each block's argument begins where the one before it ends."""
    ends = np.concatenate([it.numbers[it.rows[[0, -1]]] for it in blocks])
    steps = np.diff(ends) * np.sign(ends[-1] - ends[0])
    is_in_order = (steps >= 0).all() and (steps[1::2] < steps[2::2]).all()
    return bool(is_in_order) and blocks[0].runs_one_way


def row_of_headings(table: PrintedTable) -> int | None:
    """A row of numbers that heads the columns, but was read as a part of the body."""
    first = next((row for row, cell in enumerate(table.columns[0].cells) if cell), 0)
    for row in range(min(first, _MOST_HEADING_ROWS)):
        steps = np.diff([float(cell.number) for it in table.columns if (cell := it.cells[row])])
        if len(steps) > 1 and (steps > 0).all():
            return row
    return None


def with_two_arguments(table: PrintedTable, columns: dict[int, Series]) -> list[Series]:
    """If numbers head the columns: the arguments, and last the entries in the order of reading.

    Where the headings subdivide the step from row to row, their sum is the first argument.
    """
    side, *others = columns
    heads = {at: it for at in others if (it := _number_in(columns[at].label)) is not None}
    steps = np.diff(list(heads.values()))
    if len(heads) < 2 or not ((steps > 0).all() or (steps < 0).all()):
        return []
    cells = [(row, at) for row in range(len(table.row_labels)) for at in heads]
    entries, down = _joined(table, cells), _joined(table, [(row, side) for row, _ in cells])
    across = np.array([heads[at] for _, at in cells])
    texts = [decimal(it) for it in across.tolist()]
    found = [down, _constants(across, texts), entries]
    row_step = np.median(np.diff(columns[side].numbers[columns[side].rows]))
    for divisor in _STEPS_OF_A_HEADING:
        parts = across / float(divisor[3:] or 1) * np.sign(row_step)
        if abs(row_step) / 4 < np.ptp(parts) <= abs(row_step) * (1 + 1e-9):
            sign = "+" if row_step > 0 else "-"
            terms = [f"{a} {sign} {b}{divisor}" for a, b in zip(down.terms, texts, strict=True)]
            return [replace(down, numbers=down.numbers + parts, terms=terms), *found]
    return found


def _number_in(heading: str) -> float | None:
    """The last number in a heading such as '3½ per cent.'."""
    numbers = _NUMBER_IN_HEADING.findall(heading.replace("°.", "."))
    try:
        return float(parse(numbers[-1]).number) if numbers else None
    except NotationError:
        return None


def _joined(table: PrintedTable, cells: Sequence[Place], label: str = "") -> Series:
    return _series(table, cells, [table.columns[at].name for _, at in cells], label)


def _series(table: PrintedTable, cells: Sequence[Place], names: list[str], label: str) -> Series:
    prints = [table.at(cell) for cell in cells]
    kinds = Counter(it.unit.dimension for it in prints if it)
    kind = max(kinds, key=kinds.__getitem__, default="")
    # A number in another kind of unit is no part of it, nor is the logarithm of a negative one.
    prints = [it if it and it.unit.dimension == kind and not it.has_n else None for it in prints]
    unit = DEGREE if kind == "angle" else 1.0
    numbers = np.array([float(it.value) if it else np.nan for it in prints]) / unit
    places = np.array([float(resolution_of(it)) if it else np.nan for it in prints]) / unit
    places = np.maximum(places, FLOAT_NOISE * abs(numbers))
    periods = _put_back_leading_digits(prints, numbers, places)
    terms = ["degrees({})" if kind == "angle" else "{}"] * len(cells)
    are_fractions = np.array([bool(it and not it.last_place) for it in prints])
    return Series(
        numbers, places, cells, names, terms, periods, are_fractions, label, kind == "angle"
    )


def _put_back_leading_digits(
    prints: Sequence[Printed | None], numbers: Floats, places: Floats
) -> Floats:
    """Complete `numbers` where 0.30103 is followed by 125 and 146. This gives the periods."""
    periods = np.zeros(len(prints))
    texts = {at: it.full for at, it in enumerate(prints) if it}
    lengths = Counter(len(text) for text in texts.values() if text.isdigit())
    length, count = next(iter(lengths.most_common(1)), (0, 0))
    first = next(iter(texts.values()), "")
    is_longer = sum(map(str.isdigit, first)) > length and (first[0] == "0" or not first.isdigit())
    in_full = sum(len(text) == len(first) for text in texts.values())
    if (
        length < 2
        or not is_longer
        or count < 0.4 * len(texts)
        or count + in_full < 0.85 * len(texts)
    ):
        return periods
    place = places[next(iter(texts))]
    period, rows = place * 10**length, np.array(list(texts))
    is_short = np.array([text.isdigit() and len(text) == length for text in texts.values()])
    whole = (numbers[rows] * np.where(is_short, place, 1)).tolist()
    # Medians, so that no misprint gives wrong leading digits to the entries after it.
    for at in range(1, len(whole)):
        whole[at] += period * round((median_low(whole[max(at - 3, 0) : at]) - whole[at]) / period)
    completed = np.array(whole)
    completed += median_low((numbers[rows] - completed)[~is_short])
    steps, short = np.diff(completed), rows[is_short]
    are_round = all(texts[at].endswith(("0", "5")) for at in short.tolist())
    if not are_round and abs(np.sign(steps).sum()) >= 0.7 * np.count_nonzero(steps):
        numbers[short], places[short], periods[short] = completed[is_short], place, period
    return periods
