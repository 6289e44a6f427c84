"""Draws formulas into the PDF.

WeasyPrint lays out every letter of an SVG anew, and three times over. Here each run of letters is
set once, and its PDF operators are used again wherever it recurs.
"""

import math
import re
from typing import Any
from xml.etree import ElementTree

from weasyprint.css.properties import INITIAL_VALUES
from weasyprint.draw.text import draw_first_line
from weasyprint.images import SVGImage
from weasyprint.matrix import Matrix
from weasyprint.svg.text import Style, TextBox
from weasyprint.text.line_break import split_first_line

_FORMULA = re.compile(
    r'<svg class="math" (?:role="img" aria-label="([^"]*)"|aria-hidden="true") '
    r'(viewBox="[^"]*") style="[^"]*(vertical-align:[^"]*)"([^>]*>.*?</svg>)',
    re.DOTALL,
)
_PLACE = re.compile(r"translate\((\S+) (\S+)\)(?: scale\((\S+)\))?")


def with_formulas_as_images(html: str) -> tuple[str, dict[str, Any]]:
    """The page, and the images by their addresses, for WeasyPrint's cache."""
    images: dict[str, Any] = {}
    operators: dict[tuple[str, ...], list[Any]] = {}

    def as_image(formula: re.Match[str]) -> str:
        description, box, style, rest = formula.groups()
        address = f"formula:{len(images)}"
        images[address] = _Formula(ElementTree.fromstring(f"<svg {box}{rest}"), operators)
        # The first piece of a formula describes the whole.
        return f'<img class="math" style="{style}" alt="{description or "…"}" src="{address}">'

    return _FORMULA.sub(as_image, html), images


class _Formula:
    """An SVG from `typesetting.lines`, with the two methods that WeasyPrint asks of an image."""

    def __init__(
        self, svg: ElementTree.Element, operators: dict[tuple[str, ...], list[Any]]
    ) -> None:
        self.svg, self.operators = svg, operators
        self.left, self.top, self.width, self.height = map(float, svg.attrib["viewBox"].split())

    def get_intrinsic_size(self, resolution: float, font_size: float) -> tuple[float, ...]:
        return self.width * font_size / 100, self.height * font_size / 100, self.width / self.height

    def draw(self, stream: Any, width: float, height: float, style: Any) -> None:
        scale = min(width / self.width, height / self.height)
        down = (height - scale * self.height) / 2
        stream.transform(a=scale, d=scale, e=-scale * self.left, f=down - scale * self.top)
        for ink in self.svg[0]:
            key: tuple[str, ...]
            if place := _PLACE.match(ink.get("transform", "")):
                x, y, size = map(float, place.groups("1"))
                key = (ink.attrib["d"],)
            else:
                x, y = float(ink.attrib["x"]), float(ink.attrib["y"])
                size = float(ink.get("font-size", 100)) / 100
                families = ink.get("font-family", self.svg.attrib["font-family"])
                key = ink.text or "", families, ink.get("font-style", "normal")
            if key not in self.operators:
                self.operators[key] = _recorded(stream.clone(), key, style.font_config)
            colour = " ".join(
                f"{it / 255:.3g}" for it in bytes.fromhex(ink.get("fill", "#000000")[1:])
            )
            start = f"q {size:g} 0 0 {size:g} {x:g} {y:g} cm {colour} rg".encode()
            stream.stream += [start, *self.operators[key], b"Q"]


def _recorded(stream: Any, key: tuple[str, ...], fonts: Any) -> list[Any]:
    """The operators that draw a path, or some letters, at the origin and in the current colour."""
    if len(key) == 1:
        svg = ElementTree.Element("svg")
        ElementTree.SubElement(svg, "path", d=key[0])
        SVGImage(svg, None, None, None).draw(stream, 1, 1, None)
        return [it for it in stream.stream if not (isinstance(it, bytes) and it.endswith(b" rg"))]
    text, families, slant = key
    style = Style(INITIAL_VALUES, font_size=100, font_style=slant, font_kerning="none")
    style.update(font_family=families.replace("'", "").split(","), font_variant_ligatures="none")
    style.font_config = fonts
    layout = split_first_line(text, style, None, math.inf, 0)[0]
    layout.reactivate(style)
    stream.begin_text()
    draw_first_line(stream, TextBox(layout, style), "none", "none", Matrix(d=-1))
    stream.end_text()
    return list(stream.stream)
