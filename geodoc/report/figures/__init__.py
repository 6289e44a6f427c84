"""Declared figures and adjusted networks as SVG.

On paper a place is a complex number in typographic points: real to the right, imaginary down.
"""

from geodoc.report.figures.drawing import draw_figure, draw_network
from geodoc.report.figures.svg import Drawing

__all__ = ["Drawing", "draw_figure", "draw_network"]
