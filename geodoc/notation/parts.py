"""Decides which system and which parts a number's marks stand for, or says why it cannot."""

import math
import re
import unicodedata
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from geodoc.notation.digit_reading import read_figures, read_whole
from geodoc.notation.digits import GLYPH, MINUSES, Decimals, Figures, Notation, NotationError, Ratio
from geodoc.notation.forms import Head, Measure
from geodoc.notation.pieces import Pieces, cut
from geodoc.notation.systems import ARC_MARKS, DEGREES, FEET, STERLING, SYSTEMS, TIME, System
from geodoc.notation.units import MARKS, NO_UNIT, Unit, unit_named, unit_of

METRIC = r"(?:mm|cm|km|m)[²³]?|rad|gon|cgon|cc"
# Temperatures and old lengths are printed with the marks of angles.
_NO_ANGLE = re.compile(
    r"[°º] ?[CFRK]|[CFRK]|celsius|fahrenheit|r[eé]aumur|ft|feet|foot|fu(ß|ss)|in|inch(es)?|zoll"
    r"|pieds?|pouces?|lignes?|(par(is(er)?|\.) )?lin(es?|ien?|\.)|toises?|ruth?en?|klafter",
    re.I,
)
_DECLARE = (
    "Declare a system of the book's own under 'units', as in "
    "{taler: {parts: [Thlr, Sgr, Pf], ratios: [30, 12]}}"
)
_LETTER_FOR_A_DIGIT = re.compile("[0-9.,·]+(?:[A-Za-z][0-9]+|[A-Z])")
_NO_DIGIT = re.compile("[^0-9]")
_COMMON_DENOMINATORS = (2, 3, 4, 5, 10)


class PartsUnknown(NotationError):
    """The text leaves its parts open. One of `units` may settle them, or else `advice`."""

    def __init__(self, reason: str, units: Sequence[Unit], advice: str = "") -> None:
        super().__init__(reason)
        self.units, self.advice = units, advice


class _Fit(NamedTuple):
    """The parts of one system that the marks could name."""

    system: System
    parts: tuple[int, ...]


def read_measure(text: str, notation: Notation, unit: Unit) -> tuple[Measure, Unit]:
    """The form of an unsigned text, and its unit: that of its own marks, or else `unit`."""
    pieces = cut(text, notation, unit)
    marks = pieces.marks
    if marks == ("",):
        return _read_unmarked(pieces, notation, unit), unit
    if not unit.dimension and unit.name and _is_no_angle(marks, unit):
        return _measure(pieces, notation), unit
    fits = _fits(marks, unit, notation.systems)
    is_settled = bool(fits) and _is_named(fits[0].system, unit)
    is_metric = len(marks) == 1 and not pieces.point and re.fullmatch(METRIC, marks[0])
    # 12m is metres, unless the unit has minutes.
    if marks == ("%",) or (is_metric and (not is_settled or len(unit.parts) == 1)):
        return _measure(pieces, notation), _marked_unit(unit_named(marks[0]), unit)
    if not fits or (not is_settled and _LETTER_FOR_A_DIGIT.fullmatch(text)):
        raise _unknown_marks(text, pieces, notation, unit)
    if not is_settled:
        _require_telling_marks(pieces, fits, notation)
    readings = [_read_in(fit, pieces, notation, unit) for fit in fits]
    if len(readings) == 1:
        return readings[0]
    likely = [it for it in readings if it[0].is_regular] or readings
    if len({measure.exact * it.size for measure, it in likely}) > 1:
        systems = " or ".join(fit.system.name for fit in fits)
        raise PartsUnknown(f"its marks could be those of {systems}", _units_for(fits))
    return likely[0]


@lru_cache(maxsize=1024)
def _fits(marks: tuple[str, ...], unit: Unit, own_systems: tuple[System, ...]) -> list[_Fit]:
    """The systems that have these marks. The unit's comes first, then the case's own."""
    plain = lowered(marks)
    if unit.system and (marks[0] or len(unit.parts) > 1):
        for spelt, start in product((marks, plain), (unit.parts.start, 0)):
            if parts := unit.system.parts_of(spelt, start):
                return [_Fit(unit.system, tuple(parts))]
    for systems in (own_systems, SYSTEMS) if marks[0] else ():
        found = [_Fit(it, tuple(parts)) for it in systems if (parts := it.parts_of(marks))]
        owned = [it for it in found if any(map(it.system.owns, marks))]
        is_arc = marks[0] in ARC_MARKS
        named = [it for it in (owned if is_arc else found) if _is_named(it.system, unit)]
        if named or owned:
            return named or owned
    # Any mark may be raised, as in 28ˡᵇˢ 12ᵒᶻ. One letter alone is more likely a footnote mark.
    return _fits(plain, unit, own_systems) if plain != marks and len(marks) > 1 else []


def lowered(marks: tuple[str, ...]) -> tuple[str, ...]:
    """The marks with plain letters for raised ones."""
    return tuple(
        it if it.rstrip(".") in MARKS else unicodedata.normalize("NFKC", it) for it in marks
    )


def _is_named(system: System, unit: Unit) -> bool:
    """Whether the unit is of this system, or is a label that names one of its parts."""
    return system == unit.system or _part_named(system, unit) is not None


def _part_named(system: System, label: Unit) -> int | None:
    return None if label.dimension or system.half_circle else system.part_of(label.name + ".")


def _is_no_angle(marks: tuple[str, ...], label: Unit) -> bool:
    """Whether the label says that a mark of arc converts nothing, as in 20° with °C."""
    if not all(mark in MARKS and mark != "%" for mark in marks):
        return False
    if _NO_ANGLE.fullmatch(label.name):
        named = _part_named(FEET, label)
        if len(marks) == 1 and (named is None or FEET.part_of(marks[0]) in (named, None)):
            return True
        units = [] if named is None else [unit_of(FEET, FEET.usual)]
        raise PartsUnknown(
            f"its marks name other parts, but its unit is {label.name}",
            units,
            "Declare them under 'units', as in {fuss: {parts: [′, ″, ‴], ratios: [12, 12]}}, "
            "and write unit: fuss",
        )
    # Angles have minutes and seconds too, so 35′ under min is an angle.
    if is_arc_under_time(marks, label) and (len(marks) > 1 or _part_named(TIME, label) == 1):
        raise PartsUnknown(
            f"its marks are those of arc, but its unit is {label.name}",
            [unit_named("m s"), MARKS[marks[0]]],
        )
    return False


def is_arc_under_time(marks: tuple[str, ...], label: Unit) -> bool:
    """Whether these marks of arc could be minutes and seconds of the label's time."""
    return bool(marks and _part_named(TIME, label) and TIME.parts_of(marks))


def _read_unmarked(pieces: Pieces, notation: Notation, unit: Unit) -> Measure:
    text = pieces.pieces[0].figures
    try:
        measure = _measure(pieces, notation)
    except NotationError as error:
        is_spaced = not unit.dimension and re.fullmatch(r"[0-9]+(\s+[0-9]+)+", text)
        advice = f"If it has parts, name them in its unit, as in unit: d h m s. {_DECLARE}"
        units = list(_units_for_bare_parts(text, unit))
        raise PartsUnknown(str(error), units, advice if is_spaced else "") from None
    # Nobody writes a fraction as 2/6 or 5/1.
    if is_like_shillings(text, unit) and text != str(Fraction(text)):
        raise PartsUnknown(
            f"it could be shillings and pence, but under the unit {unit.name} it is a fraction",
            [unit_named("s d")],
        )
    return measure


def is_like_shillings(text: str, label: Unit) -> bool:
    """Whether it is such as 2/6. Under s, a common fraction such as 3/4 is one of a second."""
    match = re.fullmatch("([0-9]+)/([1-9]|1[01])", text)
    if not match or _part_named(STERLING, label) not in (0, 1):
        return False
    fraction = Fraction(text)
    is_common = fraction < 1 and fraction.denominator == int(match[2]) in _COMMON_DENOMINATORS
    return not is_common


def may_have_point_between_parts(text: str, unit: Unit) -> bool:
    """Whether it is such as 12.10 under £ s d."""
    match = re.fullmatch(r"[0-9]+\.([0-9]{1,2})", text)
    if not match or not unit.system or len(unit.parts) < 2 or unit.system.half_circle:
        return False
    ratio = unit.system.ratios[unit.parts.start]
    return int(match[1]) < ratio and len(match[1]) != math.log10(ratio)


def _require_no_point_between_parts(text: str, unit: Unit) -> None:
    if unit.system and may_have_point_between_parts(text, unit):
        raise NotationError(
            "its point could be a decimal point, or stand between two parts. For parts write "
            f"{text.replace('.', ' . ')}, and for decimals give it "
            f"unit: {unit.system.names[unit.parts.start]}"
        )


def _require_telling_marks(pieces: Pieces, fits: list[_Fit], notation: Notation) -> None:
    """Refuse what only a unit could decide."""
    marks, (system, _) = pieces.marks, fits[0]
    if system in notation.systems:
        return
    if len(marks) == 1 and marks[0].isascii() and marks[0][0].isalpha():
        if any(fit.parts[0] != fit.system.main for fit in fits):
            _measure(pieces, notation)  # a fault in the figures comes first
            label = unit_named(marks[0].rstrip("."))
            labels = [] if label.dimension else [label]  # m would be metres
            raise PartsUnknown("it names one part alone", [*_units_for(fits), *labels])
    elif system == TIME and not marks[-1] and pieces.pieces[-2].after == marks[-2]:
        # 3ʰ12 may have decimals or minutes.
        raise PartsUnknown("its last part has no mark", _units_for(fits))


def _read_in(fit: _Fit, pieces: Pieces, notation: Notation, unit: Unit) -> tuple[Measure, Unit]:
    system, parts = fit
    _require_known_parts(fit, pieces, unit)
    own_unit, counted = _unit_for(fit, pieces.marks, unit)
    if system == STERLING or pieces.lead.strip() == "$":
        # These countries never had a decimal comma.
        notation = notation if notation.decimal else notation._replace(thousands=",")
    if len(parts) == 1 and pieces.lead:
        _require_no_point_between_parts(pieces.pieces[0].figures, unit)
    measure = _measure(pieces, notation, system.ratio(counted, parts[-1]))
    if len(parts) == 1:
        return measure, own_unit
    measure = _with_heads(measure, fit, pieces)
    if system.varies and not measure.is_regular:
        raise NotationError(
            f"its parts do not fit {system.name} of {system.ratios[0]} {system.names[1]}. "
            "If the ratio was another, declare the system under 'units'"
        )
    top = unit.parts.start if unit.system == system else counted
    return _with_omitted_parts(measure, fit, pieces, top), own_unit


def _require_known_parts(fit: _Fit, pieces: Pieces, unit: Unit) -> None:
    """Parts without marks must be those of the unit, or else the usual ones."""
    system, parts = fit
    if re.search("[A-Za-z]", pieces.point) and 60 not in system.ratios[1:]:
        raise NotationError("its last part has no mark. Put a space after the point before it")
    if all(pieces.marks):
        return
    is_declared = unit.system == system and len(unit.parts) > 1
    bare = [part for part, mark in zip(parts, pieces.marks, strict=True) if not mark]
    if system.half_circle and not is_declared:
        units = [unit_of(system, system.usual), unit_of(system, range(parts[0], parts[0] + 1))]
        raise PartsUnknown("its last part has no mark", [*units, unit_of(FEET, FEET.usual)])
    if bare[-1] >= (unit.parts if is_declared else system.usual).stop:
        reason = f"it has more parts than {unit.name}" if is_declared else "a part has no mark"
        raise NotationError(reason)
    is_spaced = all(piece.after.isspace() for piece in pieces.pieces[:-1])
    # Ledgers leave the pounds blank, but tables of angles and times leave off the seconds.
    if is_spaced and len(bare) == len(parts) < len(unit.parts) and 60 not in system.ratios[1:]:
        ends = unit.parts[: len(parts)], unit.parts[-len(parts) :]
        raise PartsUnknown(
            f"it has fewer parts than {unit.name}", [unit_of(system, it) for it in ends]
        )
    if (
        parts[-1] in bare
        and pieces.marks[-2]
        and re.fullmatch(rf"[0-9]+[/⁄][0-9]+|{GLYPH}", pieces.pieces[-1].figures)
    ):
        raise NotationError("its fraction could belong to either of two parts. Give it a mark")


def _unit_for(fit: _Fit, marks: tuple[str, ...], unit: Unit) -> tuple[Unit, int]:
    """The number's unit, and the part that this counts."""
    system, parts = fit
    if (named := _part_named(system, unit)) is not None:
        return unit, named
    if system.half_circle:
        first = max(parts[0], system.main)
        is_in_run = unit.system == system and len(unit.parts) > 1
        if is_in_run and (first <= unit.parts.start or not all(marks)):
            return unit, unit.parts.start
        return _marked_unit(unit_of(system, range(first, first + 1)), unit), first
    if unit.system == system:
        return unit, unit.parts.start
    run = range(system.main, system.main + 1) if parts == (system.main,) else system.usual
    return _marked_unit(unit_of(system, run), unit), system.main


def _marked_unit(marked: Unit, unit: Unit) -> Unit:
    """A mark overrules a unit of its own kind. Some overrule a run of parts too: 5° under h m s."""
    is_run = len(unit.parts) > 1 and unit.name != "dms"
    if is_run and marked.dimension in ("angle", "length", "ratio"):
        return marked
    is_other_kind = (unit.dimension, unit.power) != (marked.dimension, marked.power)
    is_other_system = unit.system and marked.system and unit.system != marked.system
    if unit.dimension and (is_other_kind or is_other_system):
        raise NotationError(
            f"it is marked as {marked.name}, but its unit is {unit.name}. Change one"
        )
    return marked


def _measure(pieces: Pieces, notation: Notation, per_unit: int | Fraction = 1) -> Measure:
    """The last figures, with what stands before and after the whole number."""
    last, is_alone = pieces.pieces[-1], len(pieces.pieces) == 1
    if notation.base and (not is_alone or pieces.point or pieces.exponent):
        notation = notation._replace(base=10)
    figures: Figures
    if not is_alone and last.figures in tuple(MINUSES):
        figures = Decimals(0, 0, notation.point, dash=last.figures)
    else:
        figures = read_figures(last.figures, notation, may_group=is_alone)
    if pieces.point and isinstance(figures, Decimals):
        figures = figures._replace(point=pieces.point, after_whole=pieces.after_whole)
    return Measure(figures, (), per_unit, pieces.exponent, pieces.lead, last.after)


def _with_heads(measure: Measure, fit: _Fit, pieces: Pieces) -> Measure:
    (system, parts), last = fit, measure.figures
    wholes = [_NO_DIGIT.split(piece.figures)[0] for piece in pieces.pieces[1:]]
    # Minutes and seconds of arc have two digits, unless the print shows one with less.
    is_padded = any(it[1:] and it[0] == "0" for it in wholes) or (
        bool(system.half_circle) and parts[0] >= system.main and min(map(len, wholes)) > 1
    )
    heads = []
    for at, (piece, part) in enumerate(zip(pieces.pieces[:-1], parts, strict=False)):
        is_nil = piece.figures in tuple(MINUSES)
        figures = Decimals(0, 0, "", dash=piece.figures) if is_nil else read_whole(piece.figures)
        if not figures or (figures.group and (at or system.half_circle)):
            raise NotationError("only its last part may have decimals")
        if at and is_padded and figures.units >= 10:
            figures = Decimals(figures.units, 0, "", width=2)
        heads.append(Head(int(system.ratio(part, parts[-1])), figures, piece.after))
    if isinstance(last, Decimals) and is_padded and len(wholes[-1]) > 1:
        last = last._replace(width=2)
    if isinstance(last, Ratio):
        # Without its zero, the fraction in 30 04 0½ would join the minutes.
        width = 1 if not pieces.marks[-2] or not last.vulgar else 0
        whole = last.whole or Decimals(0, 0, "", width=0)
        whole = whole._replace(width=max(whole.width, width * last.is_rounded))
        last = last._replace(whole=whole, is_rounded=True)
    return measure._replace(figures=last, heads=tuple(heads))


def _with_omitted_parts(measure: Measure, fit: _Fit, pieces: Pieces, top: int) -> Measure:
    """Room for the parts that are zero in the print: shillings in £5 6d., pounds in 19s. 6d."""
    system, parts = fit
    model = pieces.pieces[-1]
    top = parts[0] if system.half_circle else min(top, parts[0])  # 75′ stays 75′
    if len(parts) > parts[-1] - top or not all(pieces.marks) or not model.after:
        return measure
    heads = list(measure.heads)
    gap = " " if heads[-1].after[-1].isspace() else ""
    for at in reversed(range(len(parts))):
        count, size = measure.parts[at]
        start = parts[at - 1] + 1 if at else top
        if start >= parts[at] or count >= system.ratios[parts[at] - 1]:
            continue
        for part in reversed(range(start, parts[at])):
            size *= system.ratios[part]
            mark = system.mark_like(part, pieces.marks)
            after = model.after.replace(model.mark.rstrip("."), mark) + gap
            before, after = (mark, " ") if mark == "£" else ("", after)
            heads.insert(at, Head(size, Decimals(0, 0, ""), after, before, is_optional=True))
    return measure._replace(heads=tuple(heads))


def _unknown_marks(text: str, pieces: Pieces, notation: Notation, unit: Unit) -> NotationError:
    marks = pieces.marks
    if not any(marks):
        return NotationError(f"it has more parts than {unit.name}")
    if all(mark in MARKS for mark in marks if mark):
        return NotationError("its parts are not degrees, minutes and seconds in that order")
    if scale := re.search(r"[°º] ?([CFRK])\.?$", text):
        return NotationError(f"it is a temperature. Move its letter to unit: °{scale[1]}")
    if MARKS.keys() & marks and re.search(r"[A-Z]\.?$", text):
        return NotationError("a letter follows it. The compass letters are N, S, E and W")
    if len(marks) == 1 and " " in text:
        moneys = [it for it in SYSTEMS if marks[0].rstrip(".") in it.before.split()]
        if moneys:
            return PartsUnknown("its mark does not show its system", [Unit(moneys[0].names[0])])
    is_apart = not MARKS.keys() & marks and all(
        piece.after != piece.mark or len(piece.mark) > 1 for piece in pieces.pieces
    )
    if len(marks) > 1 and all(marks) and is_apart:
        units = _units_for([_Fit(it, ()) for it in SYSTEMS if it.parts_of(marks)])
        if units:
            return PartsUnknown("its marks do not show their system", units)
        return NotationError(f"its marks are not a known system's, in falling order. {_DECLARE}")
    try:
        read_figures(text, notation)
    except NotationError as error:
        return error
    return NotationError("its marks do not make one number")


def _units_for(fits: Sequence[_Fit]) -> list[Unit]:
    return [unit_of(fit.system, fit.system.usual) for fit in fits]


def _units_for_bare_parts(text: str, unit: Unit) -> Iterator[Unit]:
    """The runs that figures such as 0 12 0 could be: those of the unit, or else common ones."""
    decimals = "" if text.count(".") > 1 else "(?:[.,·][0-9]+)?"
    count = len(re.findall(f"[0-9]+{decimals}", text))
    if count < 2 or len(unit.parts) > 1:
        return
    if unit == NO_UNIT:
        yield from (unit_of(it, it.usual) for it in (DEGREES, TIME, STERLING))
        yield unit_of(STERLING, range(1, 3))
    for system in SYSTEMS:
        first = unit.parts.start if unit.system == system else _part_named(system, unit)
        if first is not None and first + count <= len(system.names):
            is_usual = first == system.main and count <= 3 and system.half_circle
            yield unit_of(system, system.usual if is_usual else range(first, first + count))
