"""The one grammar of printed numbers: find, read, compare, write.

`parse` gives a `Printed`. On the way, `surroundings` takes off signs and brackets, `pieces` cuts
the rest at its marks, `parts` looks these up in the table of `systems`, and `digit_reading` reads
the figures. The result is one of the `forms`, which writes other values in the same way.
"""

from geodoc.notation.cells import is_ditto, is_nil
from geodoc.notation.digits import Notation, NotationError
from geodoc.notation.finding import find_in_text
from geodoc.notation.misreadings import Mistake, misreadings, mistake_between
from geodoc.notation.other_meanings import other_meaning
from geodoc.notation.printed import Printed, parse, parse_elided
from geodoc.notation.units import NO_UNIT, Unit, other_units, systems_from, unit_named

__all__ = [
    "NO_UNIT",
    "Mistake",
    "Notation",
    "NotationError",
    "Printed",
    "Unit",
    "find_in_text",
    "is_ditto",
    "is_nil",
    "misreadings",
    "mistake_between",
    "other_meaning",
    "other_units",
    "parse",
    "parse_elided",
    "systems_from",
    "unit_named",
]
