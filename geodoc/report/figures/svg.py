"""A finished block as SVG."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

from jinja2 import Environment, StrictUndefined, Template

from geodoc.report.figures.layout import Block
from geodoc.report.figures.markup import plain
from geodoc.report.figures.shapes import MM
from geodoc.resources import TEMPLATES

#: Fills the template of this name with the fields that are given as keywords.
Render = Callable[..., str]

TEMPLATE = "figures/figure.svg"
BORDER = 2.0
# WeasyPrint reads many short paths faster than one long one.
_SHORT_PATH = re.compile("(?:M[^M]*){1,100}")


@dataclass(frozen=True)
class Drawing:
    """Inline SVG with its size in millimetres.

    `problem` says why a figure could not be drawn; the SVG then says so too.
    """

    svg: str
    width: float
    height: float
    is_reconstruction: bool = False
    problem: str = ""


def to_drawing(
    block: Block,
    title: str,
    render: Render | None,
    *,
    is_reconstruction: bool = False,
    problem: str = "",
) -> Drawing:
    """The block within a narrow border. `title` is for those who cannot see it."""
    block = block.padded(block.width + 2 * BORDER, block.height + 2 * BORDER)
    width, height = round(block.width / MM, 2), round(block.height / MM, 2)
    groups = [
        (
            round(origin.real, 2),
            round(origin.imag, 2),
            [
                (pen, outline)
                for pen in sorted(canvas.paths, key=lambda pen: pen.layer)
                for outline in _SHORT_PATH.findall("".join(canvas.paths[pen]))
            ],
            canvas.texts,
        )
        for origin, canvas in block.members
    ]
    svg = (render or _bundled)(
        TEMPLATE,
        title="".join(run.text for run in plain(title)),
        width_mm=width,
        height_mm=height,
        width=round(width * MM, 3),
        height=round(height * MM, 3),
        groups=groups,
    )
    return Drawing(svg, width, height, is_reconstruction, problem)


def _bundled(name: str, /, **fields: object) -> str:
    return _template(name).render(**fields)


@cache
def _template(name: str) -> Template:
    environment = Environment(autoescape=True, trim_blocks=True, undefined=StrictUndefined)
    return environment.from_string((TEMPLATES / name).read_text("utf-8"))
