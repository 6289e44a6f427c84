"""Figures that a case declares."""

from geodoc.case.schema.common import Described


class FigureEntry(Described):
    """A figure, drawn from the computed geometry."""
