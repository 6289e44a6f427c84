"""A value or a cell that has keys of its own, read into a quantity."""

from dataclasses import replace

from geodoc.case.building import OpenQuantity
from geodoc.case.faults import Faults
from geodoc.case.model import About, Erratum, Role, ScanBox
from geodoc.case.schema.quantities import ValueEntry
from geodoc.notation import Notation, NotationError, Printed, parse


def role_of(entry: ValueEntry, name: str, formula: str, about: About, faults: Faults) -> Role:
    """What the keys make of a value. `formula` may come from its row or column."""
    problem = ""
    if entry.given:
        role = Role.GIVEN
        if entry.printed:
            problem = "has both 'given' and 'printed'. An input is 'given', a result 'printed'"
        elif entry.formula or entry.unverifiable:
            problem = "is a given, which is not computed. Write 'printed' in place of 'given'"
    elif entry.printed:
        role = Role.UNVERIFIABLE if entry.unverifiable or not formula else Role.RESULT
        if entry.formula and entry.unverifiable:
            problem = "has both 'formula' and 'unverifiable'. Remove one"
        elif not formula and not about.unverifiable:
            problem = (
                "has no formula. Add 'formula', or write 'given' if it is an input, "
                "or say why it has none with 'unverifiable'"
            )
    else:
        role = Role.HELPER
        if not formula:
            problem = "is empty. Add 'given', or 'printed' and 'formula'"
        elif entry.erratum:
            problem = "is a helper, so it has no erratum. Add 'printed', or remove the erratum"
    if problem and not entry.place.is_faulty:
        faults.add(entry.place.line, f"'{name}' {problem}.")
    return role


def evidence(entry: ValueEntry) -> dict[str, object]:
    """The keys of `About` that only a single number has."""
    scan = entry.scan
    box = ScanBox(scan.page, scan.box, scan.file) if scan and scan.box else None
    keys = {"doubt": entry.doubt, "readings": entry.readings, "verified": entry.verified}
    return {**keys, "scan": box}


def attach_erratum(
    quantity: OpenQuantity, entry: ValueEntry, notation: Notation, faults: Faults
) -> None:
    """Read the erratum in the notation of the number that it corrects."""
    if entry.erratum is None or quantity.role is Role.HELPER:
        return
    read, line = entry.erratum.read, entry.place.of("erratum")
    reading: Printed | None = None
    try:
        if read and quantity.printed:
            reading = quantity.printed.reread(read)
        elif read:
            reading = parse(read, notation, quantity.about.unit)
        elif not entry.erratum.place.is_faulty:
            faults.add(line, f"The erratum of '{quantity.id}' has no 'read'. Add the right value.")
    except NotationError as error:
        faults.add(line, f"In the erratum of '{quantity.id}': {error}")
    quantity.about = replace(quantity.about, erratum=Erratum(read, entry.erratum.note, reading))
