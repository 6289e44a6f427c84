"""Which readings the editor should compare with the print."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence

from geodoc.scan import Number, Word, plain
from geodoc.scan.cells import SIGNS, looks_numeric

LOW_CONFIDENCE = 0.6
USUAL = 0.8  # the share of a column that must have one form for the others to stand out
MIN_COLUMN = 5
_DECIMAL = re.compile(r"\D*?(?P<whole>\d*)(?:(?P<mark>[.,·])(?P<places>\d+))?(?P<unit>[°′″'\"%]*)")


def reading_doubts(reading: Word | Number) -> list[str]:
    """What the reader itself was unsure of."""
    doubts = [reading.doubt] if reading.doubt else []
    if reading.confidence is not None and reading.confidence < LOW_CONFIDENCE:
        doubts.append(f"The OCR's confidence is only {reading.confidence:.0%}.")
    return doubts


def column_doubts(column: Sequence[Word]) -> list[list[str]]:
    """For each cell of a column of numbers, the reasons to doubt it."""
    texts = [plain(cell.text) for cell in column]
    doubts = [reading_doubts(cell) if cell.text else [] for cell in column]
    numbers = {at: text for at, text in enumerate(texts) if looks_numeric(text)}
    forms = {at: form for at, text in numbers.items() if (form := _DECIMAL.fullmatch(text))}
    endings = {at: (form["mark"] == ",", len(form["places"] or "")) for at, form in forms.items()}
    odd = set(_unusual(endings))
    model = next((texts[at] for at in forms if at not in odd), "")
    for at in odd:
        doubts[at].append(f"Its form is unlike the rest of the column, such as {model}.")
    # Printers often mark the first row only.
    for at in _unusual({at: form["unit"] for at, form in list(forms.items())[1:]}):
        doubts[at].append("Its mark is unlike the rest of the column.")
    lengths = {at: len(form["whole"]) for at, form in forms.items()}
    counts = Counter(lengths.values())
    for at in _unusual(lengths):
        length = lengths[at]
        if not length or counts[length - 1] + counts[length] + counts[length + 1] == 1:
            doubts[at].append("Its length is unlike the rest of the column.")
    powers = [at for at, text in numbers.items() if re.fullmatch(r"\D*10[¹²³⁴-⁹]", text)]
    for at in powers if 2 * len(powers) <= len(numbers) else ():
        doubts[at].append("The raised digit may be a footnote mark, and no power.")
    signs = {at: text[0] in SIGNS for at, text in numbers.items() if re.search("[1-9]", text)}
    for at in _unusual(signs):
        if not signs[at]:
            doubts[at].append("It has no sign, unlike the rest of the column.")
    return doubts


def _unusual(traits: Mapping[int, object]) -> list[int]:
    """The places whose trait differs from one that nearly all share."""
    if len(traits) < MIN_COLUMN:
        return []
    usual, count = Counter(traits.values()).most_common(1)[0]
    return [at for at, trait in traits.items() if trait != usual and count >= USUAL * len(traits)]
