"""A table's numbers as arrays, so that one search serves its columns and its rows.

A formula is sought among *lines* and tried at each of their *positions*: the lines are the columns
and the positions the rows, or the other way round.
"""

from dataclasses import dataclass, fields, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from geodoc.notation.window import resolution_of, window_of
from geodoc.proposals.labels import Named, named_by
from geodoc.proposals.model import Place, PrintedTable

Floats = NDArray[np.float64]
Indexes = NDArray[np.intp]
Mask = NDArray[np.bool_]

_YEARS, _SPAN_OF_YEARS = range(1600, 2100), 50
_SERIES = 6  # so many numbers that all rise, or all fall, are arguments
_ROUND = 10**9
_FEWEST_TO_SHOW_A_STEP = 4
_MOST_PLACES = 1e15  # that a float counts exactly
_LARGEST, _FINEST = 1e100, 1e-100


@dataclass(frozen=True)
class Lines:
    """Each array has a row for each line. A cell without a number is NaN in `values`.

    Attributes:
        low, high: The results that give the print, by the audit's rule.
        place: The last place.
        step: What the numbers of the cell's row or column are all rounded to, such as hundreds.
        counts: The size of the number in last places.
        units: Equal for numbers that can be added; 0 for a number without a unit.
    """

    table: PrintedTable
    are_rows: bool
    values: Floats
    low: Floats
    high: Floats
    place: Floats
    step: Floats
    counts: NDArray[np.int64]
    units: Floats
    unread: Mask

    def turned(self) -> "Lines":
        arrays = {it.name: getattr(self, it.name).T.copy() for it in fields(self)[2:]}
        return replace(self, are_rows=not self.are_rows, **arrays)

    def cell(self, line: int, position: int) -> Place:
        return (line, position) if self.are_rows else (position, line)

    def _labels(self, *, of_rows: bool) -> list[str]:
        return list(self.table.row_labels) if of_rows else [it.label for it in self.table.columns]

    @cached_property
    def labels(self) -> list[str]:
        return self._labels(of_rows=self.are_rows)

    @cached_property
    def named(self) -> list[Named]:
        return list(map(named_by, self.labels))

    @cached_property
    def has_rates(self) -> Mask:
        """The positions whose label says that their numbers do not add up."""
        labels = self._labels(of_rows=not self.are_rows)
        return np.array([named_by(it) in (Named.RATE, Named.MEAN) for it in labels], bool)

    @cached_property
    def filled(self) -> Mask:
        return ~np.isnan(self.values)

    @cached_property
    def has_numbers(self) -> Mask:
        """The lines with any number, be it unreadable."""
        return np.asarray((self.filled | self.unread).any(axis=1))

    @cached_property
    def amounts(self) -> Floats:
        """The values, with nought for an empty cell."""
        return np.where(self.filled, self.values, 0.0)

    @cached_property
    def is_smooth(self) -> Mask:
        """The lines whose numbers nearly all go one way, as those of a function do."""
        ways = np.nan_to_num(np.sign(np.diff(self.values)))
        return np.asarray(abs(ways.sum(axis=1)) >= np.maximum(0.8 * abs(ways).sum(axis=1), _SERIES))

    @cached_property
    def is_argument(self) -> Mask:
        """The lines that only a number in a series names, as a year does, or that go in steps."""
        if self.are_rows:
            first = np.flatnonzero(self.filled.any(axis=0))[:1]
            has_words = np.array([any(map(str.isalpha, it)) for it in self.labels], bool)
            numbers = np.where(has_words, np.nan, self.values[:, first].sum(axis=1))
        else:
            numbers = np.array([float(it) if it.isdecimal() else np.nan for it in self.labels])
        rise = np.diff(numbers)
        in_step = (rise[1:] != 0) & (abs(rise[1:] - rise[:-1]) <= 1e-9 * abs(rise[1:]))
        one_way = np.convolve(np.nan_to_num(np.sign(rise)), np.ones(_SERIES - 1))
        starts = np.flatnonzero(abs(one_way) == _SERIES - 1) - (_SERIES - 2)
        found = np.zeros(len(numbers), bool)
        if not self.are_rows and self.values.shape[1] > _SERIES:
            steps = np.diff(self.values)
            is_repeated = (steps[:, 1:] != 0) & (abs(np.diff(steps)) < self.place[:, 2:] / 100)
            found |= is_repeated.sum(axis=1) > np.maximum(0.6 * self.filled.sum(axis=1), 3)
        found[np.flatnonzero(in_step)[:, None] + np.arange(3)] = True
        found[starts[:, None] + np.arange(_SERIES)] = True
        return found


def columns_of(table: PrintedTable) -> Lines:
    """The table with its columns as lines."""
    shape = len(table.columns), len(table.row_labels)
    found, unread = np.full((*shape, 5), np.nan), np.zeros(shape, bool)
    kinds: dict[object, int] = {"": 0}
    for index, column in enumerate(table.columns):
        unread[index, list(column.unread)] = True
        for row, cell in enumerate(column.cells):
            if cell is None:
                continue
            place = 0.0 if cell.is_long else resolution_of(cell)
            if not _FINEST < place < _LARGEST or abs(cell.value) > place * _MOST_PLACES:
                unread[index, row] = True
                continue
            window, unit = window_of(cell), cell.unit
            kind = kinds.setdefault(unit.dimension or unit.name, len(kinds))
            found[index, row] = window.value, window.low, window.high, place, kind
    values, low, high, places, units = np.moveaxis(found, 2, 0).copy()
    years = _rows_of_years(values)
    unread[:, years] |= ~np.isnan(values[:, years])
    values[:, years] = np.nan
    counts = np.rint(np.nan_to_num(abs(values) / places)).astype(np.int64)
    places = np.nan_to_num(places)
    step = places * np.maximum(_common_step(counts, axis=0), _common_step(counts, axis=1))
    return Lines(
        table, False, values, low, high, places, step, counts, np.nan_to_num(units), unread
    )


def _common_step(counts: NDArray[np.int64], axis: int) -> NDArray[np.int64]:
    common = np.gcd(np.gcd.reduce(counts, axis=axis, keepdims=True), _ROUND)
    changes = np.diff(np.sort(counts, axis=axis), axis=axis, prepend=0)
    is_shown = (changes > 0).sum(axis=axis, keepdims=True) >= _FEWEST_TO_SHOW_A_STEP
    return np.where(is_shown & (common % 5 == 0), common, 1)


def _rows_of_years(values: Floats) -> Mask:
    """The rows that are lines of a heading: all their numbers are years that lie close together."""
    is_year = (values >= _YEARS.start) & (values < _YEARS.stop) & (values % 1 == 0)
    are_close = np.fmax.reduce(values) - np.fmin.reduce(values) <= _SPAN_OF_YEARS
    found: Mask = (is_year.sum(axis=0) > 2) & (is_year | np.isnan(values)).all(axis=0) & are_close
    return found if found.sum() * 4 <= len(found) else np.zeros_like(found)
