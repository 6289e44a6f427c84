"""The numbers among the words of a page, with their labels, units and places."""

import re
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from geodoc.notation import Notation, find_in_text
from geodoc.notation.digits import RAISED
from geodoc.notation.finding import SIGNS, Found, unit_after
from geodoc.scan.markup import Flat, flatten
from geodoc.scan.model import Box, Line, Page, Span, Word, join

Role = Literal["value", "coefficient", "reference"]

# A letter that resembles a digit, with a digit on both sides or before a decimal mark.
_MISREAD = re.compile(
    rf"(?<![\w.,])(?:[{re.escape(SIGNS)}] ?)?(?=[\w.,·]*?[0-9])"
    r"(?:[0-9OolISB]+[.,·][0-9OolISB]+|[0-9]+[OolISB]+[0-9][0-9OolISB]*"
    r"|[OlI][0-9]{2,}|[0-9]+O+)(?!\w|[.,·][0-9])"
)
_REFERS = re.compile(
    r"(?i)(?:\b(?:abb|fig(?:ur(?:e|en)?)?|tab(?:elle|le)?|tafel|gln?|gleichung(?:en)?|eq(?:uation)?"
    r"|formel|seite|page|pp|nr|no|bd|band|vol|heft|jahrg|abschnitt|section|kap|cap|chapter)"
    r"|(?-i:\bS|\bp)\.|§)\.?\s*(?:\d+[a-z]?\s*(?:[-–,]|und|and|bis|to)\s*)*\(?$"
)
_CHEMICAL = re.compile(r"[A-Z][a-z]?(?:_\d|[₀-₉]| ?\+ ?\d?[A-Z])")  # as in C + 2O
_LINK = re.compile(r"https?://\S+|\b10\.\d{4,9}/\S+|\b\d{1,2}\.\d{1,2}\.\d{4}\b")
_EXPONENT = re.compile(r"\^\((?:[^()\n]|\([^()\n]*\))*\)")
_WORDS_OPEN = re.compile(r"\\(?:text(?!style)\w*|mbox|mathrm|rm)\b\s*\{?[^{}$\x0e\x0f]*$")
_CITATION = re.compile(r"(?i)^\s*(pages|number|year|volume|journal)\s*=|\), (S|pp?)\. \d|\(Jahr\)")
_YEAR = re.compile(r"1[5-9]\d\d|20[0-4]\d")
CONTEXT = 60  # characters
_UNSTATED = Notation()


@dataclass(frozen=True)
class Number:
    """A number without its markup. `span` or `box` is its place, with its sign.

    A `coefficient` is a whole number inside a formula. A `reference` is a year or the number of
    a page, equation, figure or list item. Both are told by their look, so both are guesses.
    """

    text: str
    role: Role
    label: str  # the symbol that it equals, or else the words before it
    is_symbol: bool
    unit: str | None
    line: int | None
    span: Span | None
    box: Box | None
    confidence: float | None
    doubt: str | None


def find_numbers(page: Page, notation: Notation = _UNSTATED) -> list[Number]:
    """The numbers outside the page's tables, in reading order."""
    return numbers_in(page.lines, notation)


def numbers_in(lines: Sequence[Line], notation: Notation = _UNSTATED) -> list[Number]:
    r"""The numbers in some lines. For a table cell, pass `[(cell,)]`.

    >>> [(n.label, n.text, n.unit) for n in numbers_in([(Word(r"$m_q = \pm 33{,}60$ mm"),)])]
    [('m_q', '± 33,60', 'mm')]
    """
    running = RunningText(lines)
    return [
        running.number(start, end, unit, is_misread=misread)
        for (start, end, unit), misread in _matches(running.text, running.flat, notation)
    ]


class RunningText:
    """Lines as one `text` without markup, any stretch of which can be traced to the source."""

    def __init__(self, lines: Sequence[Line]) -> None:
        self.marked, self._words, self._starts = _as_text(lines)
        self.flat = flatten(self.marked)
        self.text = self.flat.text

    def is_algebra(self, at: int) -> bool:
        """Whether a character stands in a formula, and not among words inside one."""
        origin = self.flat.starts[at]
        return self.flat.in_formula[at] and not _WORDS_OPEN.search(
            self.marked, max(0, origin - CONTEXT), origin
        )

    def number(
        self, start: int, end: int, unit: str | None = None, *, is_misread: bool = False
    ) -> Number:
        """The stretch of `text` from `start` to `end`, taken for a number."""
        text, flat, words, starts = self.text, self.flat, self._words, self._starts
        first, last = flat.starts[start], flat.ends[end - 1]
        head, tail = bisect_right(starts, first) - 1, bisect_right(starts, last - 1) - 1
        whole = join(words[head : tail + 1])
        span = None
        if (opening := words[head].span) and (closing := words[tail].span):
            span = Span(opening.start + first - starts[head], closing.start + last - starts[tail])
        before = text[max(0, start - CONTEXT) : start]
        before = before.rpartition("\n")[2] if "\n" in before or start <= CONTEXT else "…" + before
        after = text[end : end + CONTEXT].partition("\n")[0]
        printed = " ".join(text[start:end].split())
        opened = start
        while opened > max(0, start - len(before)) and flat.in_formula[opened - 1]:
            opened -= 1
        formula = text[opened:start] if re.search("[=≈]", text[opened:start]) else ""
        label, is_symbol = _label(before, after, formula)
        doubts = [whole.doubt, "There is a letter among the digits." if is_misread else None]
        doubts.append(_footnote_doubt(printed, after, in_formula=flat.in_formula[start]))
        return Number(
            text=printed,
            role=_role(printed, before, after, unit, in_formula=flat.in_formula[start]),
            label=label,
            is_symbol=is_symbol,
            unit=unit,
            line=whole.line,
            span=span,
            box=whole.box,
            confidence=whole.confidence,
            doubt=" ".join(filter(None, doubts)) or None,
        )


def _as_text(lines: Sequence[Line]) -> tuple[str, list[Word], list[int]]:
    """The lines as one text, with its words and where each starts."""
    parts: list[str] = []
    words: list[Word] = []
    starts: list[int] = []
    length = 0
    for line in lines:
        for index, word in enumerate(line):
            gap = _gap(words[-1], word, new_line=not index) if words else ""
            starts.append(length + len(gap))
            words.append(word)
            parts += (gap, word.text)
            length += len(gap) + len(word.text)
    return "".join(parts), words, starts


def _gap(before: Word, word: Word, *, new_line: bool) -> str:
    if new_line:
        return "\n\n" if word.line and before.line and word.line > before.line + 1 else "\n"
    if before.span and word.span:
        return " " if word.span.start - before.span.end < 2 else "  "
    if before.box and word.box:
        one, other = before.box, word.box
        across = max(other.left - one.right, one.left - other.right)
        down = max(other.top - one.bottom, one.top - other.bottom)
        gap, height = across, max(one.height, other.height)
        if across < 0 < down:  # the line runs sideways
            gap, height = down, max(one.width, other.width)
        # A sign may stand well before its number; the groups of one number stand close.
        reach = 0.75 if before.text[-1:].isdigit() else 3
        return " " if gap < reach * height else "\t"
    return " "


def _matches(text: str, flat: Flat, notation: Notation) -> list[tuple[Found, bool]]:
    misread = [
        match.span()
        for match in _MISREAD.finditer(text)
        if re.search("[A-Za-z]", match[0]) and not flat.in_formula[match.start()]
        if not _CHEMICAL.search(text, max(0, match.start() - 12), match.end() + 12)
        if not re.match(r"[A-Z]\.|\d\.[a-zA-Z]$", match[0])
    ]
    skipped = [*misread, *(it.span() for no in (_LINK, _EXPONENT) for it in no.finditer(text))]
    letters = list(text)
    for start, end in skipped:
        letters[start:end] = "#" * (end - start)
    found = find_in_text("".join(letters), notation, is_algebra=flat.in_formula.__getitem__)
    doubted = ((Found(start, end, unit_after(text, end)), True) for start, end in misread)
    return sorted([*((it, False) for it in found), *doubted], key=lambda it: it[0].start)


def _footnote_doubt(printed: str, after: str, *, in_formula: bool) -> str | None:
    if in_formula:
        return None
    if raised := re.match(f"[.,·]?({RAISED})", after):
        return f"A raised {raised[1]} after it is left out: it may be a footnote mark or a power."
    if re.fullmatch(r"\D*10[¹²³⁴-⁹]", printed):
        return "It is taken for a power of ten, but the raised digit may be a footnote mark."
    return None


def _label(before: str, after: str, formula: str) -> tuple[str, bool]:
    """`formula` is the part of `before` that is in the number's own equation."""
    if re.search(r"[=≈][\s±]*$", before):
        statement = re.sub(
            r"\s*([=≈])\s*", r"\1", formula if 0 < len(formula) < len(before) else before
        )
        statement = re.split(r"\t|[,;:…] |\s{2,}", statement)[-1]
        # A word ends the last statement. In a chain a = b = 5, the name is the first member.
        statement = re.split(r"(?:^|\s)(?:[^\W\d_]+[.)]|[A-Za-zäöü]{3,}|\(\d+\))\s", statement)[-1]
        symbol = re.split("[=≈≤≥]", statement)[0]
        symbol = (symbol if formula else symbol.rpartition(" ")[2]).strip()
        named = re.search(r"[^\W\d⁰¹²³⁴-⁹]|[∠<]", symbol) and not symbol.startswith("…")
        if named and len(symbol) <= 24:
            return symbol, True
    words = before.lstrip("…").split()[-4:]
    context = " ".join([*words, "…", *after.split()[: 1 if words else 3]])
    return (context if context != "…" else ""), False


def _role(printed: str, before: str, after: str, unit: str | None, *, in_formula: bool) -> Role:
    digits = printed.lstrip(SIGNS + " ")
    if not in_formula and (_REFERS.search(before) or _CITATION.search(f"{before}{printed}{after}")):
        return "reference"
    if not re.fullmatch(r"[0-9]+(/[0-9]+)?", digits):
        return "value"
    equated = bool(re.search(r"[=≈≤≥<>]\s*$", before))
    numbered = re.search(r"(^|\t|…)\s*\(?$", before) or not in_formula
    closed = re.match(r"[a-z*]?\*?[)\]]", after) or (not before.strip(" #*") and after[:1] == ".")
    if len(digits) < 4 and digits == printed and not equated and numbered and closed:
        return "reference"
    if not in_formula:
        year = _YEAR.fullmatch(digits) and not equated and not unit
        alone = not before.strip() and not after.strip() and digits == printed and len(digits) < 5
        return "reference" if year or alone else "value"
    if len(digits) > 2 and "/" not in digits:
        return "value"
    goes_on = re.match(r"\s*[^\W\d_]|\s*[-+(√∕⋅/\[]", after) and not unit
    goes_on = goes_on and not re.match(r"\s+[^\W\d_]{3}", after)
    if equated and not goes_on and digits != "0":
        return "value"
    return "value" if unit else "coefficient"
