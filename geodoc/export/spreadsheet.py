"""Every value with its verdict, as CSV. The workbook has the same rows."""

from geodoc.audit.results import Judgement
from geodoc.explain.csv_file import csv_bytes
from geodoc.explain.reasons import Reasons
from geodoc.export.entries import note_of, reading_of, shortened
from geodoc.export.product import Order, Product
from geodoc.wording import ENGLISH, Words

COLUMNS = (
    *("id", "label", "page", "ref", "line", "printed", "number", "last_place", "unit"),
    *("computed", "stepwise", "verdict", "read", "status", "roots", "reason", "note"),
    *("diagnosis", "error_at", "perhaps", "allowance", "check"),
)


def export(order: Order, words: Words = ENGLISH) -> Product:
    reasons = Reasons(order.audit, words)
    rows = (row_of(result, reasons) for result in order.audit.values.values())
    return Product({".csv": csv_bytes([COLUMNS, *rows])})


def row_of(result: Judgement, reasons: Reasons) -> tuple[object, ...]:
    """A text, a number or None for each of the `COLUMNS`."""
    quantity, standings = result.quantity, reasons.standings
    about, printed = quantity.about, quantity.printed
    entry = reasons.audit.diagnosis_of(result.id)
    read = reading_of(result, standings) or standings.reading(result)
    perhaps = shortened(result, standings.possible_reading(result))
    check = "weak" if result.is_weakly_checked else "unchecked" if result.is_unchecked else ""
    return (
        *(result.id, about.label, about.page, about.ref, about.source_line, quantity.text),
        *(printed and printed.number, printed and printed.last_place, quantity.unit.name),
        *(result.computed, result.stepwise, result.verdict, read),
        *(result.status, " ".join(result.roots), reasons.of(result), note_of(result)),
        *(standings.of(result), entry and " ".join(entry.at), perhaps, result.allowance, check),
    )
