"""Names that an editor can type in a formula."""

import re
import unicodedata

from geodoc.formula.syntax import RESERVED_WORDS

MAX_LENGTH = 24
_IN_FORMULAS = {"pi", "above", "sum", "mean", "min", "max", "abs", "sin", "cos", "tan", "cot", "ln"}
_IN_TABLES = {"block", "subtotals", "totals", "carried", "column", "row", "previous"}
_SPELT = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ß": "ss", "∂": " d ", "∠": " angle "})


def slug(label: str) -> str:
    """The label in ASCII letters, digits and underscores; empty if it has none.

    >>> slug("Δ_0 x_P"), slug("Länge in m"), slug("Celſius")
    ('Delta_0_x_P', 'laenge_in_m', 'celsius')
    """
    label = re.sub(r"[^\W\d_]{4,}", lambda word: word[0].lower(), label).translate(_SPELT)
    letters = []
    for letter in unicodedata.normalize("NFKD", label):
        name = unicodedata.name(letter, "")
        if name.startswith("GREEK") and letter.isalpha():
            spelt = name.split()[-1].replace("LAMDA", "LAMBDA").lower()
            letter = f" {spelt.capitalize() if letter.isupper() else spelt} "
        letters.append("" if name.startswith("COMBINING") else letter)
    name = "_".join(re.findall(r"[A-Za-z0-9]+", "".join(letters)))
    return name if len(name) <= MAX_LENGTH else name[:MAX_LENGTH].rsplit("_", 1)[0]


class Names:
    """Hands out each name once."""

    def __init__(self) -> None:
        self._taken: set[str] = set()
        self._counts: dict[str, int] = {}

    def claim(self, label: str, kind: str, number: int | None = None) -> str:
        """A free name after `label`, or else after `kind` and `number`."""
        name = slug(label)
        if name[:1].isdigit():
            name = kind[0] + name
        elif name in RESERVED_WORDS | _IN_FORMULAS | _IN_TABLES:
            name = f"{name}_{kind}"
        stem = name or kind
        if not name:
            name = f"{kind}_{number or self._counts.setdefault(kind, 1)}"
        while name in self._taken:
            self._counts[stem] = self._counts.get(stem, 1) + 1
            name = f"{stem}_{self._counts[stem]}"
        self._taken.add(name)
        return name
