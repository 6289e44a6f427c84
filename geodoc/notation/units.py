"""Units that convert to radians and metres. Any other unit is a label."""

import math
import re
from functools import lru_cache
from typing import NamedTuple

SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺"
FROM_SUPERSCRIPT = str.maketrans(SUPERSCRIPTS, "0123456789-+")
TO_SUPERSCRIPT = str.maketrans("0123456789-+", SUPERSCRIPTS)


class Unit(NamedTuple):
    """A unit, with its size in radians or metres (to `power`). A label has no dimension."""

    name: str
    factor: float = 1.0
    dimension: str = ""
    power: int = 1


NO_UNIT = Unit("")

_UNITS = {
    unit.name: unit
    for unit in (
        Unit("deg", math.pi / 180, "angle"),
        Unit("dms", math.pi / 180, "angle"),
        Unit("arcmin", math.pi / 10_800, "angle"),
        Unit("arcsec", math.pi / 648_000, "angle"),
        Unit("gon", math.pi / 200, "angle"),
        Unit("cgon", math.pi / 20_000, "angle"),
        Unit("cc", math.pi / 2_000_000, "angle"),
        Unit("rad", 1.0, "angle"),
        Unit("mm", 0.001, "length"),
        Unit("cm", 0.01, "length"),
        Unit("m", 1.0, "length"),
        Unit("km", 1000.0, "length"),
        Unit("%", 0.01, "ratio"),
    )
}

MARKS = {
    **dict.fromkeys(("''", "′′", "’’", "″", '"', "”", "“"), _UNITS["arcsec"]),
    **dict.fromkeys("′'’‘´", _UNITS["arcmin"]),
    **dict.fromkeys("°º˚", _UNITS["deg"]),
    "ᵍ": _UNITS["gon"],
    "ᶜᶜ": _UNITS["cc"],
    "ᶜ": _UNITS["cgon"],
    "%": _UNITS["%"],
}

_POWER = re.compile(
    r"(?P<over>1\s*/\s*)?(?P<base>[a-z%]+)\s*(?:(?:\^|\*\*)?\s*\(?(?P<power>-?[1-9])\)?)?"
)


@lru_cache(maxsize=256)
def unit_named(name: str | None) -> Unit:
    """The unit that a case calls `name`.

    >>> unit_named("km²").factor, unit_named("Klafter").factor
    (1000000.0, 1.0)
    """
    name = (name or "").strip()
    if name in MARKS:
        return MARKS[name]
    match = _POWER.fullmatch(name.translate(FROM_SUPERSCRIPT).replace("−", "-"))
    if not match or match["base"] not in _UNITS:
        return Unit(name)
    base = _UNITS[match["base"]]
    power = int(match["power"] or 1) * (-1 if match["over"] else 1)
    return Unit(name, base.factor**power, base.dimension, power)


def other_units(unit: Unit) -> list[Unit]:
    """The units of the same dimension that an author could have taken for `unit`."""
    if unit.dimension == "ratio":
        return [Unit("a plain ratio")]
    suffix = "" if unit.power == 1 else str(unit.power).translate(TO_SUPERSCRIPT)
    kin = (
        unit_named(other.name + suffix)
        for other in _UNITS.values()
        if other.dimension == unit.dimension and other.name != "dms"
    )
    return [other for other in kin if other.factor != unit.factor]
