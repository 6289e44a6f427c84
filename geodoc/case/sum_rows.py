"""Finds the rows that `sum_rows` names, and those of a file that look as if it should."""

import re
import unicodedata
from collections.abc import Container, Iterable, Iterator, Mapping
from fnmatch import fnmatchcase
from itertools import chain

from geodoc.case.faults import Faults
from geodoc.case.rows import Row
from geodoc.case.schema.quantities import SumRowEntry
from geodoc.errors import did_you_mean

# The labels of such rows, without accents, under the formula that they most likely have.
_LABELS = {
    "carried": r"brought (forward|over|down|up)|b[/ ]?(f|fwd)|vortrag|riporto"
    r"|suma anterior",
    "carried + sum(block)": r"carr(ied|y) (forward|over|down|up)|c[/ ]?(f|fwd)|ue?bertrag"
    r"|fue?rtrag|transport|(a )?report(er)?|a riportare|suma y sigue",
    "sum(subtotals)": r"(grand|general) total|total general|gesamm?t ?summe|haupt ?summe"
    r"|summa summarum|totale generale",
    "mean(block)": r"((general|annual|monthly|yearly) )?(means?|averages?)|moyennes?|media"
    r"|(im |jahres|monats|tages)?mittel(werth?)?|(im )?durchschnitt|promedio|gemiddelde?",
    "sum(block)": r"(sub ?)?tota(ls?|les?|ux|al)|sums?|summ?a|\w*summen?|somm[ae]|soma|sa|latus"
    r"|zusammen|zus|(ins)?gesamm?t|ue?berhaupt|im ganzen|together|in all|ensemble|σ|∑"
    r"|итого|всего|razem|celkem|osszesen|合計|合计|totals? .*|.* (sub ?)?totals?",
}
_LONGEST_LABEL = 200
_FORMULAS = list(_LABELS)
_OF_WHAT = r"( (of|for|der|des|de|du|[ivx]+|[a-z]|\d+)\b.*)?"
_LOOKS_LIKE = "|".join(f"(?P<f{at}>({it}){_OF_WHAT})" for at, it in enumerate(_LABELS.values()))
_ACCENTS = re.compile("[\u0300-\u036f]")
_WORDS = re.compile(r"[\w*/∑]+").findall
_HAS_LETTER = re.compile(r"[^\W\d]|∑").search


def folded_label(label: str) -> str:
    """Without letter case, accents, punctuation and leaders."""
    letters = label.casefold()
    if not letters.isascii():
        letters = _ACCENTS.sub("", unicodedata.normalize("NFD", letters))
    return " ".join(_WORDS(letters))


def _labels(row: Row) -> Iterator[str]:
    for cell in (*row.cells, *row.left_out):
        if isinstance(cell, str) and _HAS_LETTER(cell):
            yield cell


def named_rows(
    entries: Mapping[str, SumRowEntry], rows: list[Row], line: int, faults: Faults
) -> dict[int, SumRowEntry]:
    """Give rows their entries. A number comes before a label, and that before one with a star."""
    by_label: dict[str, list[tuple[int, str]]] = {}
    if not all(key.isdecimal() for key in entries):
        for number, row in enumerate(rows, 1):
            for label in _labels(row):
                by_label.setdefault(folded_label(label), []).append((number, label))
    found: dict[int, SumRowEntry] = {}
    for key in sorted(entries, key=lambda key: (key.isdecimal(), "*" not in key)):
        entry, folded = entries[key], folded_label(key)
        if key.isdecimal():
            is_row = len(key) < 10 and 1 <= int(key) <= len(rows)
            matches = [(int(key), "")] if is_row else []
            cure = f" The rows are numbered 1 to {len(rows)}."
        else:
            labels = [it for it in by_label if fnmatchcase(it, folded)] if "*" in key else [folded]
            matches = [match for label in labels for match in by_label.get(label, ())]
            known = (it[0][1] for it in by_label.values())
            cure = "" if matches else did_you_mean(key, known) or " Give its label or its number."
        if not matches:
            faults.add(entry.place.line or line, f"There is no row '{key}' for sum_rows.{cure}")
        for number, label in matches:
            found[number] = entry
            rows[number - 1] = rows[number - 1]._replace(label=label or rows[number - 1].label)
    first = min(found, default=0)
    if first and found[first].formula == "carried" and rows[first - 1].label:
        # What is brought forward to the first page comes from outside the table.
        found[first] = found[first].model_copy(update={"formula": ""})
    return dict(sorted(found.items()))


def names_row(key: str, number: int, labels: Iterable[str]) -> bool:
    """Whether a key of `sum_rows` names the row that has this number and these labels."""
    if key.isdecimal():
        return key.lstrip("0") == str(number)
    return any(fnmatchcase(folded_label(label), folded_label(key)) for label in labels)


def formula_suggested_by(label: str) -> str:
    """The formula that a row with this label most likely has; empty if it seems to be data."""
    found = len(label) <= _LONGEST_LABEL and re.fullmatch(_LOOKS_LIKE, folded_label(label))
    return _FORMULAS[int(found.lastgroup[1:])] if found and found.lastgroup else ""


def suspected_totals(rows: list[Row], settled: Container[int]) -> Iterator[tuple[Row, str]]:
    """Rows of a file that are labelled as totals and taken as data, each with what to do."""
    if not rows or not rows[0].file:
        return
    texts = set(chain.from_iterable(chain(row.cells, row.left_out) for row in rows if row.file))
    formulas = {
        label: formula
        for label in filter(_HAS_LETTER, texts)
        if (formula := formula_suggested_by(label))
    }
    for number, row in enumerate(rows if formulas else (), 1):
        for label in _labels(row) if row.file and number not in settled else ():
            if formula := formulas.pop(label, ""):
                key = as_key(label)
                advice = (
                    f"The row '{label}' looks like a total, but is taken as data. To have it "
                    f"checked, and not counted in its columns, add to the table "
                    f'sum_rows: {{{key}: "{formula}"}}. If it is data, add '
                    f"sum_rows: {{{key}: {{}}}}."
                )
                yield row._replace(label=label), advice


def as_key(label: str) -> str:
    """The label as a key of `sum_rows`."""
    return " ".join(re.findall(r"[\w/∑]+", unicodedata.normalize("NFC", label)))
