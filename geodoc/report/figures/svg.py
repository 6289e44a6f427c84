"""A finished block as SVG."""

from dataclasses import dataclass
from functools import cache

from jinja2 import Environment, StrictUndefined, Template

from geodoc.report.figures.layout import Block
from geodoc.report.figures.markup import plain
from geodoc.report.figures.shapes import MM
from geodoc.resources import TEMPLATES

BORDER = 2.0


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
    block: Block, title: str, *, is_reconstruction: bool = False, problem: str = ""
) -> Drawing:
    """The block within a narrow border. `title` is for those who cannot see it."""
    block = block.padded(block.width + 2 * BORDER, block.height + 2 * BORDER)
    width, height = round(block.width / MM, 2), round(block.height / MM, 2)
    groups = [
        (
            round(origin.real, 2),
            round(origin.imag, 2),
            sorted(
                ((pen, "".join(outlines)) for pen, outlines in canvas.paths.items()),
                key=lambda path: path[0].layer,
            ),
            canvas.texts,
        )
        for origin, canvas in block.members
    ]
    svg = _template().render(
        title="".join(run.text for run in plain(title)),
        width_mm=width,
        height_mm=height,
        width=round(width * MM, 3),
        height=round(height * MM, 3),
        groups=groups,
    )
    return Drawing(svg, width, height, is_reconstruction, problem)


@cache
def _template() -> Template:
    environment = Environment(autoescape=True, trim_blocks=True, undefined=StrictUndefined)
    return environment.from_string((TEMPLATES / "figures" / "figure.svg").read_text("utf-8"))
