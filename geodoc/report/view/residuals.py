"""Print less recomputation down a long table, which shows the author's habits at a glance."""

import math
from typing import NamedTuple

from markupsafe import Markup

from geodoc.case.model import Column, Quantity, Table
from geodoc.explain.standings import Standing
from geodoc.report.view.context import Context

_FEWEST_CELLS, _MOST_PLOTS = 15, 8
# Half the height, in units of the last place, is the least of these that holds most of the cells.
_RANGES, _SHARE_WITHIN = (1, 2, 5, 10, 20, 50, 100, 1000), 0.9
#: In points, as in residuals.html.
_WIDTH, _HALF_HEIGHT = 410, 19


class Residuals(NamedTuple):
    """The plot of one column. `dots`, `errors` and `beyond` are SVG paths.

    The ordinate runs from −`limit` to `limit` units of the last place. `band` is half of one, in
    points. `first` and `last` name the rows at the ends.
    """

    title: Markup
    first: Markup
    last: Markup
    limit: int
    band: float
    dots: str
    dot_size: float
    errors: str
    beyond: str


def residual_plots(context: Context, table: Table) -> list[Residuals]:
    """One for each long column that is not exact throughout."""
    plots = (_plot(context, it) for it in table.printed_columns if table.length >= _FEWEST_CELLS)
    return list(filter(None, plots))[:_MOST_PLOTS]


def _residuals(context: Context, column: Column) -> dict[Quantity, float]:
    found = {}
    for cell in column.cells[: column.table.length]:
        if isinstance(cell, Quantity) and cell.printed and cell.printed.last_place:
            computed = context.audit.values[cell.id].computed
            if cell.formula and computed is not None and not cell.is_subtotal:
                printed = cell.printed
                exact = abs(computed) if printed.is_magnitude else computed
                found[cell] = float((printed.number - exact) / printed.last_place)
    return {cell: size for cell, size in found.items() if math.isfinite(size)}


def _plot(context: Context, column: Column) -> Residuals | None:
    residuals = _residuals(context, column)
    sizes = sorted(map(abs, residuals.values()))
    if len(sizes) < _FEWEST_CELLS or sizes[int(_SHARE_WITHIN * len(sizes))] < 1e-3:
        return None
    usual = sizes[int(_SHARE_WITHIN * len(sizes))]
    limit = next((it for it in _RANGES if it >= usual), _RANGES[-1])
    first, *_, last = residuals
    # Places are rounded, so that a table of any length needs only so many dots.
    dots: dict[str, None] = {}
    errors: dict[str, None] = {}
    beyond: dict[str, None] = {}
    for cell, size in residuals.items():
        x = round(_WIDTH * (cell.row - first.row) / (last.row - first.row))
        y = round(-2 * _HALF_HEIGHT * size / limit) / 2
        is_error = context.standings.of(context.audit.values[cell.id]) is Standing.ERROR
        if abs(size) > limit:
            way = -1 if size > 0 else 1
            beyond[f"M{x} {way * (_HALF_HEIGHT + 4)}l-2.2 {-4 * way}h4.4z"] = None
        elif is_error:
            errors[f"M{x - 2} {y - 2}h4v4h-4z"] = None
        else:
            dots[f"M{x} {y}h.01"] = None
    return Residuals(
        context.column_name(first),
        context.line_of(column.table, first.row),
        context.line_of(column.table, last.row),
        limit,
        round(_HALF_HEIGHT / limit / 2, 2),
        "".join(dots),
        2.6 if len(dots) < 150 else 1.4 if len(dots) < 1500 else 0.7,
        "".join(errors),
        "".join(beyond),
    )
