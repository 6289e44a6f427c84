"""What passes from a case down to its cells: notation, precision and the words about an item."""

import re
from dataclasses import replace
from typing import Any, NamedTuple

from geodoc.case.faults import Faults
from geodoc.case.model import About, Precision
from geodoc.case.schema.document import CaseEntry
from geodoc.case.schema.shared_keys import Described, NotationEntry, PrecisionEntry, Scoped
from geodoc.notation import (
    NO_UNIT,
    Notation,
    NotationError,
    Printed,
    Unit,
    parse,
    systems_from,
    unit_named,
)
from geodoc.notation.systems import System
from geodoc.wording import Phrase

_COUNTS = ["one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"]
_COUNT = rf"(?P<count>{'|'.join(_COUNTS)}|[1-9][0-9]?)[- ]"
_LOGARITHMS = re.compile(_COUNT + r"(?:place|figure|digit)s? log(?:arithm)?s?(?: tables?)?")
_DIGITS = re.compile(_COUNT + r"(?:significant )?(?:digit|figure)s?")
_NAMED_METHODS = {
    "slide rule": "means.slide rule",
    "read from a diagram": "means.diagram",
    "exact": "means.exact",
    "rounded": "proposal.rounded",
}
_LN_10 = 2.302585
# An interpolated entry has 2/3 of the variance of the table's rounding, and is rounded again.
_INTERPOLATED = (2 / 3 + 1) ** 0.5
# A setting is good to 0.1 mm on a scale of 250 mm to the decade.
_SLIDE_RULE = 0.1 / 250 * _LN_10


class Settings(NamedTuple):
    """What holds at one place in a case."""

    notation: Notation = Notation()
    precision: Precision | None = None

    def within(self, entry: Scoped, faults: Faults, unit: Unit = NO_UNIT) -> "Settings":
        """The settings inside `entry`. `unit` holds there unless it has its own."""
        notation, precision = self
        if entry.notation:
            notation = _narrowed(notation, entry.notation, faults)
        if entry.precision:
            if name := getattr(entry, "unit", ""):
                unit = unit_named(name, notation.systems)
            line = entry.place.of("precision")
            precision = _read_precision(entry.precision, notation, unit, line, faults)
        return Settings(notation, precision)

    def describe(self, entry: Described, outer: About, **more: Any) -> About:
        """What the entry of a number or a column says of it, with these settings."""
        if name := getattr(entry, "unit", ""):
            more["unit"] = unit_named(name, self.notation.systems)
        return describe(entry, outer, precision=self.precision, **more)


def settings_of(document: CaseEntry, faults: Faults) -> Settings:
    """What holds for the whole case."""
    systems: list[System] = []
    for name, unit in document.units.items():
        try:
            if not unit.place.is_faulty:
                systems += systems_from({name: {"parts": unit.parts, "ratios": unit.ratios}})
        except NotationError as error:
            faults.add(unit.place.line or document.place.of("units"), str(error))
    if len(systems) < len(document.units):
        faults.raise_if_any()  # Every number in that unit would be refused as well.
    return Settings(Notation(systems=tuple(systems))).within(document, faults)


def describe(entry: Described, outer: About, **more: Any) -> About:
    """What `entry` says of itself, with `outer` where it is silent."""
    said: dict[str, Any] = {
        "label": entry.label,
        "ref": entry.ref,
        "page": entry.page,
        "source_line": entry.line,
        "inferred": entry.inferred,
        "symbol": getattr(entry, "symbol", ""),
        "unverifiable": getattr(entry, "unverifiable", ""),
        "adopted": getattr(entry, "adopted", False),
    }
    if getattr(entry, "formula", ""):
        more["proposed"] = getattr(entry, "proposed", "")
    if (logarithm := getattr(entry, "logarithm", None)) is not None:
        more |= {"logarithm": bool(logarithm), "left_off": -min(logarithm, 0)}
    return replace(outer, note=entry.note, **{k: v for k, v in said.items() if v}, **more)


def read_amount(
    text: str, notation: Notation, line: int, faults: Faults, unit: Unit = NO_UNIT
) -> Printed | None:
    """A number of the editor's own, such as a tolerance. A point is always its decimal mark."""
    base = None if re.search("[.%]", text) else notation.base
    try:
        return parse(text, Notation(notation.decimal, base=base, systems=notation.systems), unit)
    except NotationError as error:
        faults.add(line, str(error))
        return None


def _narrowed(outer: Notation, entry: NotationEntry, faults: Faults) -> Notation:
    if entry.decimal and entry.decimal == entry.thousands:
        faults.add(entry.place.line, "The decimal and thousands marks are the same. Change one.")
        return outer
    decimal = entry.decimal or (outer.decimal if outer.decimal != entry.thousands else None)
    thousands = outer.thousands if entry.thousands is None else entry.thousands or None
    return outer._replace(
        decimal=decimal,
        thousands=None if thousands == decimal else thousands,
        base=int(entry.base) if entry.base else outer.base,
        negative="" if entry.negative == "minus" else entry.negative or outer.negative,
    )


def _read_precision(
    entry: PrecisionEntry, notation: Notation, unit: Unit, line: int, faults: Faults
) -> Precision | None:
    method = " ".join(entry.method.lower().split())
    has_amount = bool(entry.absolute or entry.relative or entry.rounded_to or entry.last_places)
    precision = Precision(Phrase.verbatim(""), entry.note)
    described: Phrase | str = entry.method
    if counted := _LOGARITHMS.fullmatch(method) or _DIGITS.fullmatch(method):
        word = counted["count"]
        count = int(word) if word.isdigit() else _COUNTS.index(word) + 1
        half_place = 0.5 * 10.0**-count
        key = "means.logarithms" if counted.re is _LOGARITHMS else "means.digits"
        described = Phrase.of(key, as_written=entry.method, count=count)
        if counted.re is _LOGARITHMS:
            error = half_place * _INTERPOLATED
            precision = precision._replace(per_operation=error * _LN_10, logarithm=error)
        else:
            precision = precision._replace(per_operation=half_place * 10)
    elif method == "slide rule":
        precision = precision._replace(per_operation=_SLIDE_RULE)
    elif method == "rounded":
        precision = precision._replace(is_rounded=not has_amount)
    elif method == "exact" and not has_amount:
        return None
    elif method == "read from a diagram" and not has_amount:
        precision = precision._replace(last_places=1.0)
    elif not has_amount and not entry.place.is_faulty:
        faults.add(
            line,
            f"The precision '{entry.method}' does not say how much. Write 'five-place logarithms', "
            "'four significant digits', 'slide rule', 'read from a diagram', 'rounded' or "
            '\'exact\', or give {absolute: "0.1"}, {relative: "0.5 %"} or {rounded_to: "10"}.',
        )
    if method in _NAMED_METHODS:
        described = Phrase.of(_NAMED_METHODS[method], as_written=entry.method)
    words = [described] if entry.method else []
    if entry.relative and (amount := read_amount(entry.relative, notation, line, faults)):
        precision = precision._replace(relative=abs(amount.value))
        key = "means.good to" if "%" in amount.text else "means.good to a share"
        words.append(Phrase.of(key, amount=amount.text))
    if entry.last_places:
        precision = precision._replace(last_places=float(entry.last_places))
        words.append(Phrase.of("proposal.last places", count=entry.last_places))
    if entry.absolute and entry.rounded_to:
        faults.add(line, "A precision has 'absolute' or 'rounded_to', not both. Remove one.")
    text = entry.absolute or entry.rounded_to
    # A plain amount counts in the unit of each number that it holds for.
    unit = unit if len(unit.parts) > 1 and not re.fullmatch(r"[\d.,]+", text) else NO_UNIT
    if text and (amount := read_amount(text, notation, line, faults, unit)):
        size = abs(amount.number) / (2 if entry.rounded_to else 1)
        precision = precision._replace(absolute=amount._replace(number=size))
        words.append(
            Phrase.of("means.rounded to" if entry.rounded_to else "means.good to", amount=text)
        )
    return precision._replace(description=Phrase.verbatim(tuple(words)))
