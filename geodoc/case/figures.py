"""A declared figure, read and linked."""

from dataclasses import dataclass

from geodoc.case.linker import Linker
from geodoc.case.model import About
from geodoc.case.schema.figures import FigureEntry
from geodoc.case.settings import describe
from geodoc.notation import Notation


@dataclass(frozen=True, eq=False)
class Figure:
    id: str
    about: About
    line: int


def read_figure(
    name: str, entry: FigureEntry, outer: About, notation: Notation, linker: Linker
) -> Figure | None:
    """The figure, or None if it has a fault."""
    return Figure(name, describe(entry, outer), entry.place.line)
