"""A whole figure: its panels in rows, with their titles and one key."""

import math
from typing import TYPE_CHECKING

import numpy as np

from geodoc.audit import Audit
from geodoc.case.model import Figure
from geodoc.case.schema.figures import MAX_HEIGHT, MAX_WIDTH
from geodoc.memory import collector_paused
from geodoc.report.figures.canvas import BLACK, GREY, PENS, Canvas
from geodoc.report.figures.declared import read_scene
from geodoc.report.figures.evaluation import CannotDraw
from geodoc.report.figures.geometry import draw_scene, fitting_scale, settle_magnification
from geodoc.report.figures.key import Drawn, key_entry, line_of_words
from geodoc.report.figures.layout import Block, flowing, in_column, in_row
from geodoc.report.figures.lettering import LABEL, lettering
from geodoc.report.figures.markup import plain
from geodoc.report.figures.network import network_scene
from geodoc.report.figures.plot import draw_plot
from geodoc.report.figures.scene import Scene
from geodoc.report.figures.shapes import MM
from geodoc.report.figures.svg import BORDER, Drawing, Render, to_drawing
from geodoc.wording import ENGLISH, Phrase, Words

if TYPE_CHECKING:
    from geodoc.adjustment import Adjustment

_OUT_OF_RANGE = Phrase("undrawn.out of range")
_GAP = 16
_INSET = 2 * BORDER + 0.1
# Heights in millimetres that suit a page of text.
_GEOMETRY, _PLOT, _PANEL, _NETWORK, _ALL_PANELS = 92, 80, 68, 150, 170
_SMALL, _LEAST_REDUCED = 0.72, 52


def draw_figure(
    figure: Figure,
    audit: Audit,
    *,
    wording: Words = ENGLISH,
    render: Render | None = None,
    is_small: bool = False,
) -> Drawing:
    """A figure of the audited case. If it cannot be computed, the drawing says why.

    `render` fills the template, in place of the bundled one. A small figure keeps the size of
    its lettering, and any true scale.
    """
    title = figure.about.label or figure.id
    try:
        with collector_paused(), np.errstate(all="ignore"):
            block = _figure(figure, audit, wording, is_small)
    except (CannotDraw, OverflowError, ZeroDivisionError) as error:
        problem = error.problem.as_clause() if isinstance(error, CannotDraw) else _OUT_OF_RANGE
        message = wording("drawing.failed", why=problem).replace("?.", "?")
        return to_drawing(_notice(message), message, render, problem=str(problem))
    return to_drawing(block, title, render, is_reconstruction=figure.is_reconstruction)


def draw_network(
    adjustment: "Adjustment", *, wording: Words = ENGLISH, render: Render | None = None
) -> Drawing:
    """The plan of an adjusted network, with enlarged standard error ellipses."""
    width = MAX_WIDTH * MM - _INSET
    scene = network_scene(adjustment, wording)
    settle_magnification([scene])
    height = min(_NETWORK, 70 + 12 * math.sqrt(len(scene.spots))) * MM
    drawn = draw_scene(scene, fitting_scale(scene, width, height), width, wording)
    return to_drawing(_assembled([drawn], [""], 1, width), wording("drawing.network"), render)


def _figure(figure: Figure, audit: Audit, wording: Words, is_small: bool) -> Block:
    count = len(figure.panels)
    has_plots = any(panel.entry.x_axis for panel in figure.panels)
    columns = min(figure.columns or (2 if count == 4 or has_plots else 3), count)
    rows = math.ceil(count / columns)
    width = (figure.width or (135 if has_plots and columns == 1 else MAX_WIDTH)) * MM - _INSET
    cell = (width - _GAP * (columns - 1)) / columns
    if cell < (30 if has_plots else 15) * MM - _INSET:
        raise CannotDraw("undrawn.narrow panels")
    usual = _PANEL if count > 1 else _PLOT if has_plots else _GEOMETRY
    height = (figure.height or min(usual, _ALL_PANELS / rows)) * MM
    if is_small:
        height = min(height, max(_SMALL * height, _LEAST_REDUCED * MM))
        cell = _SMALL * cell if count == 1 and not figure.panels[0].scale else cell
        width = cell * columns + _GAP * (columns - 1)

    read = [read_scene(panel, audit, wording) for panel in figure.panels]
    settle_magnification([scene for scene, _ in read])
    scales = {
        at: fitting_scale(
            scene, cell, (figure.height or MAX_HEIGHT) * MM if scene.scale else height
        )
        for at, (scene, values) in enumerate(read)
        if not values.panel.entry.x_axis
    }
    free = [at for at in scales if figure.same_scale and not read[at][0].scale]
    scales |= dict.fromkeys(free, min((scales[at] for at in free), default=1))
    shares_aids = len(scales) == count and all(
        math.isclose(scales[at], scales[0], rel_tol=1e-6) and _aids(scene) == _aids(read[0][0])
        for at, (scene, _) in enumerate(read)
    )
    panels = [
        draw_scene(scene, scales[at], cell, wording)
        if at in scales
        else draw_plot(scene, values, cell, height)
        for at, (scene, values) in enumerate(read)
    ]
    # A plot has its title above it, clear of that of its axis.
    titles = ["" if panel.entry.x_axis else panel.entry.title for panel in figure.panels]
    block = _assembled(panels, titles, columns, width, shares_aids=shares_aids)
    if block.height > (MAX_HEIGHT + 15) * MM or block.width > MAX_WIDTH * MM - 2 * BORDER:
        raise CannotDraw("undrawn.larger than a page")
    return block


def _aids(scene: Scene) -> tuple[object, ...]:
    return scene.has_scale_bar, scene.unit, scene.has_axis_arrows, scene.axes


def _assembled(
    panels: list[Drawn], titles: list[str], columns: int, width: float, *, shares_aids: bool = True
) -> Block:
    """What holds for all panels is said once, under the whole."""
    cell = (width - _GAP * (columns - 1)) / columns
    common = [note for note in panels[0].notes if all(note in it.notes for it in panels)]
    feet = []
    for panel, title in zip(panels, titles, strict=True):
        notes = [line_of_words(note, cell) for note in panel.notes if note not in common]
        name = [line_of_words(title, cell, BLACK, LABEL)] if title else []
        aids = [] if shares_aids else panel.aids
        feet.append(in_column([*name, flowing(aids, cell), *notes], 3))
    widths = [max(it.block.width, foot.width) for it, foot in zip(panels, feet, strict=True)]
    if len(panels) > columns:
        widths = [max(widths[at % columns :: columns]) for at in range(len(panels))]
    gap = min(_GAP + cell - max(widths), 2.5 * _GAP)
    rows = []
    for first in range(0, len(panels), columns):
        members = range(first, min(first + columns, len(panels)))
        height = max(panels[at].block.height for at in members)
        cells = [
            in_column([panels[at].block.padded(widths[at], height), feet[at]], 6) for at in members
        ]
        tallest = max(it.height for it in cells)
        rows.append(in_row([it.padded(it.width, tallest, 0) for it in cells], gap))
    entries = dict.fromkeys(entry for panel in panels for entry in panel.key)
    key = flowing([key_entry(entry, width) for entry in entries], width)
    aids = panels[-1].aids if shares_aids else []
    said = [in_column([line_of_words(note, width) for note in common], 1)] if common else []
    return in_column([in_column(rows, _GAP), key, flowing([*aids, *said], width, 20)], 8)


def _notice(message: str) -> Block:
    canvas = Canvas()
    canvas.write(lettering(plain(message[:600]), LABEL, 120 * MM), 0, colour=GREY)
    canvas.stroke(canvas.box.widened(12).outline, PENS["dashed"]._replace(colour=GREY))
    return Block.of(canvas)
