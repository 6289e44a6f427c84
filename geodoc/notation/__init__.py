"""Printed numbers: their value, last place and unit, and the way back to print."""

from geodoc.notation.digits import Notation, NotationError
from geodoc.notation.misreadings import Mistake, misreadings, mistake_between
from geodoc.notation.printed import Printed, parse, parse_elided
from geodoc.notation.units import NO_UNIT, Unit, other_units, unit_named

__all__ = [
    "NO_UNIT",
    "Mistake",
    "Notation",
    "NotationError",
    "Printed",
    "Unit",
    "misreadings",
    "mistake_between",
    "other_units",
    "parse",
    "parse_elided",
    "unit_named",
]
