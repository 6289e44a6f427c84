"""Fits rows of cells to the page: widths, type size, alignment, and parts for a wide table."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from markupsafe import Markup, escape

from geodoc.report.fonts import width_of
from geodoc.report.view.digits import alignment_point

# In points. The gutter holds the numbers of the rows.
_MEASURE, _GUTTER = 481.0, 31.0
_LARGEST, _SMALLEST = 9.0, 7.2
# In ems.
_GAP, _AIR, _WIDEST_WORDS = 1.1, 1.6, 15.0
_BETWEEN_PARTS = 0.35
# A longer table may break, or it could leave much of a page empty.
_FEW_LINES = 11


@dataclass(slots=True)
class Cell:
    """`lead` and `tail` are the widths in ems before and after the decimal mark.

    Words have no `tail`. `sign` hangs to the right of the number, and `under` is set below it.
    """

    content: Markup = field(default_factory=Markup)
    lead: float = 0.0
    tail: float | None = None
    classes: str = ""
    anchor: str = ""
    sign: Markup | str = ""
    sign_width: float = 0.0
    under: Markup | str = ""


def number_cell(text: str, thousands: str | None = None) -> Cell:
    point = alignment_point(text, thousands)
    return Cell(escape(text), width_of(text[:point]), width_of(text[point:]))


def mark_cell(text: str) -> Cell:
    """A ditto or a nil mark stands under the units, whatever points it has."""
    return Cell(escape(text), width_of(text), 0.0)


def spread_parts(cell: Cell, figures: Sequence[str], under: Sequence[str]) -> None:
    """Set the figures of 12 10 0 and 1 5 11 under each other, as the print's columns do."""
    cell.content, added = _spread(cell.content, figures)
    cell.under, added_under = _spread(Markup(cell.under), under)
    cell.lead += max(added, added_under)


def _spread(content: Markup, figures: Sequence[str]) -> tuple[Markup, float]:
    if not figures:
        return content, 0.0
    first, *rest = content.split(" ")
    is_single = (not it[1:2].isdecimal() for it in figures[1:])
    gaps = [round(_BETWEEN_PARTS + width_of("0") * it, 2) for it in is_single]
    span = Markup(' <span style="margin-left:%sem">%s</span>')
    return first + Markup().join(span % it for it in zip(gaps, rest, strict=True)), sum(gaps)


def words_cell(text: str, classes: str = "words") -> Cell:
    longest = max(map(width_of, text.split()), default=0.0)
    return Cell(
        escape(text), max(min(width_of(text), _WIDEST_WORDS), min(longest, 25)), None, classes
    )


class Head(NamedTuple):
    """A column's heading, and the least width that it needs."""

    lines: list[Markup]
    width: float
    groups: tuple[str, ...] = ()


class Line(NamedTuple):
    """A row. One without cells is a heading or a gap, and says `text`."""

    cells: Sequence[Cell]
    number: str = ""
    classes: str = ""
    text: Markup | str = ""


class Span(NamedTuple):
    text: str
    columns: int


class PlacedLine(NamedTuple):
    """Each cell comes with its right padding in ems, or None if it holds words."""

    line: Line
    cells: list[tuple[Cell, float | None]]


class Grid(NamedTuple):
    """As many columns as fit side by side. `size` is in points, and the rest in ems."""

    size: float
    gutter: float
    widths: list[float]
    width: float
    groups: list[list[Span]]
    heads: list[tuple[Head, bool]]
    lines: list[PlacedLine]
    is_short: bool
    is_piece: bool = False


class _Measure(NamedTuple):
    lead: float
    tail: float
    width: float
    has_numbers: bool


def fits(heads: Sequence[Head], lines: Sequence[Line]) -> bool:
    """Whether the table fits the page in type that is hardly reduced."""
    return sum(it.width for it in _measures(heads, lines)) * 8.4 <= _MEASURE - _GUTTER


def lay_out(heads: Sequence[Head], lines: Sequence[Line], *, stubs: int = 1) -> list[Grid]:
    """One grid, or several that each repeat the first `stubs` columns."""
    measures = _measures(heads, lines)
    room = _MEASURE - _GUTTER
    stub = sum(it.width for it in measures[:stubs])
    rest = sum(it.width for it in measures[stubs:])
    parts: list[list[int]] = [[]]
    if (stub + rest) * _SMALLEST <= room:
        parts = [list(range(stubs, len(heads)))]
    else:
        free = max(room / 8 - stub, 10)
        share, used = rest / -(-rest // free), 0.0
        for at in range(stubs, len(heads)):
            width = measures[at].width
            if parts[-1] and (used + width / 2 > share or used + width > free * 1.1):
                parts.append([])
                used = 0.0
            parts[-1].append(at)
            used += width
    widest = max(stub + sum(measures[at].width for at in part) for part in parts)
    size = int(10 * min(_LARGEST, room / max(widest, 1))) / 10
    stub_columns = range(min(stubs, len(heads)))
    return [
        _grid([*stub_columns, *part], heads, lines, measures, size, stubs if at else 0)
        for at, part in enumerate(parts)
    ]


def folded(grid: Grid) -> list[Grid]:
    """A long and narrow table in pieces that stand two abreast; any other as it is."""
    height = _height([it.line for it in grid.lines])
    if height < 2 * _FEW_LINES or grid.size * grid.width > _MEASURE / 2:
        return [grid]
    length = math.ceil(len(grid.lines) / (2 * math.ceil(height / (2 * _FEW_LINES))))
    pieces = (grid.lines[at : at + length] for at in range(0, len(grid.lines), length))
    return [grid._replace(lines=lines, is_piece=True) for lines in pieces]


def _height(lines: Sequence[Line]) -> int:
    """In lines of type."""
    return sum(1 + any(cell.under for cell in line.cells) for line in lines)


def _measures(heads: Sequence[Head], lines: Sequence[Line]) -> list[_Measure]:
    measures = []
    for at, head in enumerate(heads):
        cells = [line.cells[at] for line in lines if line.cells]
        numbers = [cell for cell in cells if cell.tail is not None]
        lead = max((cell.lead for cell in numbers), default=0.0)
        tail = max((cell.tail or 0.0 for cell in numbers), default=0.0)
        hang = max(((cell.tail or 0.0) + cell.sign_width for cell in numbers), default=0.0) - tail
        words = max((cell.lead + cell.sign_width for cell in cells if cell.tail is None), default=0)
        width = max(lead + tail + max(hang - 0.3, 0), words, head.width, _share(head, heads)) + _GAP
        measures.append(_Measure(lead, tail + max(hang - 0.3, 0), width, bool(numbers)))
    return measures


def _share(head: Head, heads: Sequence[Head]) -> float:
    """Its part of the width that its groups need for two lines and no broken word."""
    return max(
        (
            max([width_of(group) / 2.2, *map(width_of, group.split())])
            / sum(group in other.groups for other in heads)
            for group in head.groups
        ),
        default=0.0,
    )


def _grid(
    columns: list[int],
    heads: Sequence[Head],
    lines: Sequence[Line],
    measures: list[_Measure],
    size: float,
    repeated: int,
) -> Grid:
    spare = (_MEASURE - _GUTTER) / size - sum(measures[at].width for at in columns)
    air = max(0.0, min(_AIR, spare / len(columns)))
    widths = [round(measures[at].width + air - 0.005, 2) for at in columns]
    rights = [
        (width - measures[at].lead + measures[at].tail) / 2
        for at, width in zip(columns, widths, strict=True)
    ]
    placed = []
    for line in lines:
        cells = [line.cells[at] for at in columns] if line.cells else []
        for at, cell in enumerate(cells[:repeated]):
            # An anchor may stand only once.
            cells[at] = Cell(
                cell.content, cell.lead, cell.tail, "words" if cell.tail is None else ""
            )
        paddings = (
            None if cell.tail is None else round(right - cell.tail, 2)
            for cell, right in zip(cells, rights, strict=False)
        )
        placed.append(PlacedLine(line, list(zip(cells, paddings, strict=True))))
    shown = [heads[at] for at in columns]
    gutter = round(_GUTTER / size, 2)
    return Grid(
        size,
        gutter,
        widths,
        round(gutter + sum(widths), 2),
        [_spans(shown, depth) for depth in range(max(len(head.groups) for head in shown))],
        [(heads[at], measures[at].has_numbers) for at in columns],
        placed,
        _height(lines) <= _FEW_LINES,
    )


def _spans(heads: Sequence[Head], depth: int) -> list[Span]:
    runs = groupby(heads, key=lambda head: head.groups[: depth + 1] if head.groups[depth:] else ())
    return [Span(groups[-1] if groups else "", len(list(run))) for groups, run in runs]
