"""Reads a drawing back: places are complex numbers in millimetres, with the imaginary axis up."""

import cmath
import math
import re
from itertools import combinations, pairwise
from typing import NamedTuple
from xml.etree import ElementTree

import numpy as np

from geodoc.report.figures.canvas import BLUE, PENS

SVG = "{http://www.w3.org/2000/svg}"


class Shape(NamedTuple):
    """One subpath. `radii` are those of an oval, whose `places` are the ends of its major axis."""

    paint: dict
    places: list
    radii: tuple = ()

    @property
    def centre(self):
        return complex(np.mean(self.places[:2] if self.radii else self.places))

    @property
    def major(self):
        return (self.places[0] - self.places[1]) / 2

    @property
    def ratio(self):
        return self.radii[1] / self.radii[0]


class Words(NamedTuple):
    text: str
    at: complex
    size: float
    anchor: str


class Sheet:
    def __init__(self, drawing):
        self.drawing, self.root = drawing, ElementTree.fromstring(drawing.svg)
        assert self.root.get("width") == f"{drawing.width}mm"
        self.unit = drawing.width / float(self.root.get("viewBox").split()[2])
        self.shapes, self.words = [], []
        for group in self.root:
            origin = complex(*_numbers(group.get("transform")))
            for path in group.iter(f"{SVG}path"):
                self.shapes += [
                    self._shape(path, it, origin) for it in path.get("d").split("M")[1:]
                ]
            for text in group.iter(f"{SVG}text"):
                at = self._place(origin + complex(float(text.get("x")), float(text.get("y"))))
                letters = re.sub(r"\s", " ", "".join(text.itertext()))
                size = float(text.get("font-size")) * self.unit
                anchor = "turned" if text.get("transform") else text.get("text-anchor", "start")
                self.words.append(Words(letters, at, size, anchor))

    def _place(self, at):
        return at.conjugate() * self.unit

    def _shape(self, path, outline, origin):
        steps = [_numbers(step) for step in re.split("[LA]", outline)]
        places = [self._place(origin + complex(*step[-2:])) for step in steps]
        return Shape(path.attrib, places, tuple(steps[1][:2]) if "A" in outline else ())

    @property
    def texts(self):
        return [words.text for words in self.words]

    def text(self, wanted):
        return next(words for words in self.words if words.text == wanted)

    def lines(self, style):
        pen = PENS[style]
        wanted = (pen.colour, str(pen.width), pen.dashes or None, "none")
        keys = ("stroke", "stroke-width", "stroke-dasharray", "fill")
        return [it.places for it in self.shapes if tuple(map(it.paint.get, keys)) == wanted]

    def curves(self):
        return [it for it in self.shapes if it.paint.get("stroke-width") in ("1.1", "1.4")]

    def rings(self):
        return [it.centre for it in self.shapes if it.radii and it.paint["fill"] == "#ffffff"]

    def dots(self):
        return [it.centre for it in self.shapes if it.radii and it.paint["fill"] == "#1a1a1a"]

    def triangles(self):
        return [it.centre for it in self.shapes if _is_triangle(it)]

    def ellipses(self):
        return [it for it in self.shapes if it.radii and it.paint.get("stroke") == BLUE]

    def bar_length(self):
        cells = [it for it in self.shapes if it.paint.get("stroke-width") == "0.4"]
        return np.ptp([at.real for it in cells if it.paint["fill"] != "none" for at in it.places])

    def reading(self, at, x_ticks, y_ticks):
        """A place in a plot, read against two numbers of each axis, as with a ruler."""
        level = {it.text: it.at.real for it in self.words if it.anchor == "middle"}
        upright = {it.text: it.at.imag + 0.32 * it.size for it in self.words if it.anchor == "end"}
        return [
            (value - places[first]) / (places[second] - places[first])
            for value, places, (first, second) in (
                (at.real, level, x_ticks),
                (at.imag, upright, y_ticks),
            )
        ]


def _numbers(text):
    return [float(it) for it in re.findall(r"-?[0-9.]+(?:e[-+]?[0-9]+)?", text)]


def _is_triangle(shape):
    return len(shape.places) == 3 and not shape.radii and shape.paint["fill"] == "#ffffff"


def axis_angle(vector):
    """Degrees from the right, anticlockwise, 0 to 180."""
    return math.degrees(cmath.phase(vector)) % 180


def core(words):
    """A box that the ink of these words surely fills: left, bottom, right, top."""
    width = 0.42 * words.size * len(words.text)
    if words.anchor == "turned":
        x, y = words.at.real, words.at.imag
        return x - 0.5 * words.size, y - width / 2, x, y + width / 2
    left = words.at.real - width * {"start": 0, "middle": 0.5, "end": 1}[words.anchor]
    return left, words.at.imag, left + width, words.at.imag + 0.5 * words.size


def overlapping_words(sheet):
    return [
        (one.text, other.text)
        for one, other in combinations(sheet.words, 2)
        for a, b in [(core(one), core(other))]
        if a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]
    ]


def crossed_words(sheet, lines):
    ink = np.concatenate([np.linspace(a, b, 400) for line in lines for a, b in pairwise(line)])
    return [
        words.text
        for words in sheet.words
        for left, bottom, right, top in [core(words)]
        if ((left < ink.real) & (ink.real < right) & (bottom < ink.imag) & (ink.imag < top)).any()
    ]
