"""What a heading or a row's label says that its numbers are."""

import re
from collections.abc import Iterable
from enum import Enum
from functools import lru_cache

from geodoc.case.sum_rows import formula_suggested_by


class Named(Enum):
    NOTHING = ""
    TOTAL = "sum"
    ALL = "whole"
    MEAN = "mean"
    BROUGHT = "amount brought forward"
    CARRIED = "amount carried forward"
    DIFFERENCE = "difference"
    RATE = "rate"


TOTALS = (Named.TOTAL, Named.CARRIED, Named.BROUGHT)
_BY_FORMULA = {
    "carried": Named.BROUGHT,
    "carried + sum(block)": Named.CARRIED,
    "mean(block)": Named.MEAN,
}
# The first that fits is taken: "Per cent of total" is no total.
_WORDS = {
    Named.RATE: r"%|‰|\b(per|percent\w*|pct|pro[cz]ent\w*|rates?|ratios?|shares?|index|median)\b",
    Named.MEAN: r"\b(means?|averages?|avg|mittel|mittelwerth?|durchschnitt|moyenne)\b",
    Named.TOTAL: r"\b(sums?|summ[ae]n?|somme|(sub)?totals?|zusammen|insgesamt)\b",
    Named.ALL: r"\b(all|both|whole|gross|alle|brutto)\b",
    Named.DIFFERENCE: r"\b(diff\w*|net|netto|balance|saldo|rest|remainder|unterschied|change"
    r"|increase|decrease|excess|surplus|deficit|profit|loss|gain)\b",
}


@lru_cache(maxsize=4096)
def named_by(label: str) -> Named:
    """What the label suggests.

    >>> [named_by(it).name for it in ("Summa", "Per cent of total", "Übertrag", "Coal")]
    ['TOTAL', 'RATE', 'CARRIED', 'NOTHING']
    """
    formula = formula_suggested_by(label)
    found = (named for named, words in _WORDS.items() if re.search(words, label, re.IGNORECASE))
    return _BY_FORMULA.get(formula) or next(found, Named.TOTAL if formula else Named.NOTHING)


def row_label(texts: Iterable[str]) -> str:
    """Of a row's texts, the one that says what its numbers are, or else the first with a word."""
    words = [text for text in texts if text in "%∑" or any(map(str.isalpha, text))]
    named = (text for text in words if named_by(text) is not Named.NOTHING)
    return next(named, next(filter(None, words), ""))
