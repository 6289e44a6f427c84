"""Which readings the editor should compare with the print."""

import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from geodoc.notation import Notation, NotationError, parse
from geodoc.notation.digits import Decimals
from geodoc.notation.finding import is_one_number
from geodoc.notation.forms import Measure
from geodoc.notation.spelling import spell
from geodoc.scan import Number, Page, Word, numbers_in, plain
from geodoc.scan.cells import SIGNS, looks_numeric
from geodoc.scan.model import Line, join

LOW_CONFIDENCE = 0.6
RIVAL = 0.3  # the support from which another reading is worth the editor's look
USUAL = 0.8  # the share of a column that must have one form for the others to stand out
MIN_COLUMN = 5
# 1,234 and 1.234 say nothing, as their mark may part thousands.
_ONE_MARK = re.compile(r"\D*(?![1-9]\d{0,2}[.,]\d{3}(?!\d))\d+([.,])\d+\D*")
_SURELY_GROUPED = re.compile(r"\d 0\d\d(?!\d)")
_LIKELY_GROUPED = re.compile(
    r"(?<![\d.,·])(?<!\d )\d{1,2} \d{3}(?!\d)|[.,·]\d{3,5} \d{3,5}(?![\d.,·])"
)
_EQUAL_GROUPS = re.compile(r"\D*\d{3}( \d{3})+([.,·]\d+)?\D*")
_COMMAS = Notation(decimal=",")
_NO_SCRIPT = re.compile(r"(?:(?<![^\W_])|(?<=[^\W\d_]{2}))[_^]+|[_^]+(?![\w{−-])")
_SPACED = "Its figures may be one number with a space in it, or several."


def with_doubts(page: Page) -> Page:
    """The page with the doubts that come of a word's neighbours and its other readings."""
    page = _with_cells(page, _without_leaders)
    words = (map(_without_leaders, line) for line in page.lines)
    lines = [tuple(it.doubted(rival_doubt(it)) for it in line if it.text) for line in words]
    lines = _line_ends_doubted(lines)
    page = with_stray_marks_doubted(replace(page, lines=tuple(lines)))
    cells = [cell for table in page.tables for cell in table.cells]
    if any(word.span for word in (*page.words, *cells)):
        return page  # in a text, somebody has chosen each space
    text = "\n".join(" ".join(it.text for it in line) for line in (*lines, *zip(cells)))
    if _SURELY_GROUPED.search(text) or len(_LIKELY_GROUPED.findall(text)) > 1:
        return page
    parted = tuple(part for line in page.lines for part in _spaces_doubted(line))
    page = _with_cells(page, lambda it: it.doubted(_EQUAL_GROUPS.fullmatch(it.text) and _SPACED))
    return replace(page, lines=parted)


def _without_leaders(word: Word) -> Word:
    """In OCR, most _ and ^ are leaders and specks. Taken for markup, they would hide a number."""
    text = _NO_SCRIPT.sub(" ", word.text).strip() if word.box else word.text
    return word if text == word.text else replace(word, text=text)


def _with_cells(page: Page, change: Callable[[Word], Word]) -> Page:
    tables = (
        replace(table, rows=tuple(tuple(map(change, row)) for row in table.rows))
        for table in page.tables
    )
    return replace(page, tables=tuple(tables))


def _line_ends_doubted(lines: list[Line]) -> list[Line]:
    """A sign or a part of a number may be left on the line before. After = it is surely a sign."""
    for at in range(1, len(lines)):
        before, after = lines[at - 1], lines[at]
        if not before or not after or not after[0].text[:1].isdecimal():
            continue
        last, first, doubt = before[-1], after[0], None
        if last.line and first.line and first.line > last.line + 1:
            continue
        if len(before) > 1 and last.text in tuple(SIGNS) and before[-2].text[-1:] not in "=≈":
            doubt = f"The line before ends with {last.text}, which may be its sign."
        elif re.fullmatch(
            r"(.*\d[-¬⸗]) \d.*|\D*\d+[,·] \d{1,3}[^\d.)]*", f"{last.text} {first.text}"
        ):
            doubt = f"{last.text} and {first.text} on the next line may be one number."
            lines[at - 1] = (*before[:-1], last.doubted(doubt))
        lines[at] = (first.doubted(doubt), *after[1:])
    return lines


def _spaces_doubted(line: Line) -> list[Line]:
    """On a page that parts no thousands, 125 250 is more likely two numbers: the line is cut."""
    parts = [list(line[:1])]
    for first, second in pairwise(line):
        pair = f"{first.text} {second.text}"
        if re.search(r"\d \d{3}", pair) and len(numbers_in([(first, second)])) == 1:
            parts[-1][-1], second = parts[-1][-1].doubted(_SPACED), second.doubted(_SPACED)
            if _EQUAL_GROUPS.fullmatch(pair) and not _LIKELY_GROUPED.search(join(parts[-1]).text):
                parts.append([])
        parts[-1].append(second)
    return list(map(tuple, parts))


def with_stray_marks_doubted(page: Page) -> Page:
    """OCR confuses points and commas, so doubt the one that is rare on the page."""
    cells = (cell for table in page.tables for cell in table.cells)
    marks = {
        word: match[1]
        for word in (*page.words, *cells)
        if word.confidence is not None and (match := _ONE_MARK.fullmatch(word.text))
    }
    counts = Counter(marks.values())

    def judged(word: Word) -> Word:
        if word not in marks or 3 * counts[marks[word]] > counts.total():
            return word
        usual = "comma" if marks[word] == "." else "point"
        return word.doubted(f"Most decimals on the page have a {usual}.")

    lines = tuple(tuple(map(judged, line)) for line in page.lines)
    return _with_cells(replace(page, lines=lines), judged)


def rival_doubt(word: Word, *, like_it: bool = False) -> str | None:
    """The doubt that comes of another number which the image supports nearly as well.

    With `like_it`, a number with other decimals is no rival.
    """

    def decimals(text: str) -> list[int]:
        return list(map(len, re.findall(r"[.,·](\d+)", text)))

    rivals = [
        text
        for text, support in word.readings
        if support >= RIVAL and is_one_number(text) and spell(text) != spell(word.text)
        if not like_it or decimals(text) == decimals(word.text)
    ]
    return (
        f"It may also be read as {' or '.join(rivals[:3])}." if rivals and not word.doubt else None
    )


def reading_doubts(reading: Word | Number) -> list[str]:
    """What the reader itself was unsure of."""
    doubts = [reading.doubt] if reading.doubt else []
    if reading.confidence is not None and reading.confidence < LOW_CONFIDENCE:
        doubts.append(f"The OCR's confidence is only {reading.confidence:.0%}.")
    return doubts


def column_doubts(column: Sequence[Word], notation: Notation = _COMMAS) -> list[list[str]]:
    """For each cell of a column of numbers, the reasons to doubt it."""
    texts = [plain(cell.text) for cell in column]
    numbers = {at: text for at, text in enumerate(texts) if looks_numeric(text)}
    forms = {at: form for at, text in numbers.items() if (form := _look_of(text, notation))}
    endings = {at: (form.has_comma, form.places) for at, form in forms.items()}
    odd = set(_unusual(endings))
    model = next((at for at in forms if at not in odd), 0)
    doubts = [
        reading_doubts(cell.doubted(rival_doubt(cell, like_it=at in forms and at not in odd)))
        for at, cell in enumerate(column)
    ]
    usual = [form for at, form in forms.items() if at not in odd]
    for at in odd:
        # More places are natural in a small number, or in a run of rows.
        is_run = endings[at] in (endings.get(at - 1), endings.get(at + 1))
        is_finer = forms[at].places > usual[0].places and (is_run or forms[at].size < 0.1)
        if not is_finer and _may_be_slip(forms[at], usual, is_typed=bool(column[at].span)):
            doubts[at].append(f"Its form is unlike the rest of the column, such as {texts[model]}.")
    # Printers often mark the first row only.
    for at in _unusual({at: form.mark for at, form in list(forms.items())[1:]}):
        doubts[at].append("Its mark is unlike the rest of the column.")
    lengths = {at: form.length for at, form in forms.items()}
    counts = Counter(lengths.values())
    for at in _unusual(lengths):
        length = lengths[at]
        if not length or counts[length - 1] + counts[length] + counts[length + 1] == 1:
            doubts[at].append("Its length is unlike the rest of the column.")
    slashed = [at for at, text in numbers.items() if re.search(r"\d/\d{3}", text)]
    for at in slashed if 2 * len(slashed) < len(numbers) else ():
        doubts[at].append("The slash may be a rule between two numbers.")
    powers = [at for at, text in numbers.items() if re.fullmatch(r"\D*10[¹²³⁴-⁹]", text)]
    for at in powers if 2 * len(powers) <= len(numbers) else ():
        doubts[at].append("The raised digit may be a footnote mark, and no power.")
    signs = {at: text[0] in SIGNS for at, text in numbers.items() if re.search("[1-9]", text)}
    for at in _unusual(signs):
        if not signs[at]:
            doubts[at].append("It has no sign, unlike the rest of the column.")
    return doubts


class _Look(NamedTuple):
    """How a decimal is written. `length` counts the digits before its point."""

    length: int
    has_comma: bool
    places: int
    mark: str
    size: Fraction


def _may_be_slip(odd: _Look, usual: Sequence[_Look], *, is_typed: bool) -> bool:
    """Whether odd decimals may come of a misread mark or, in OCR, of a lost digit."""
    if odd.places and usual[0].places and odd.has_comma != usual[0].has_comma:
        return True
    low, high = min(it.size for it in usual) / 2, 2 * max(it.size for it in usual)
    if not usual[0].places or is_typed:
        restored = odd.size * Fraction(10) ** (odd.places - usual[0].places)
        return not low <= odd.size <= high and (low <= restored <= high or not is_typed)
    return True


def _look_of(text: str, notation: Notation) -> _Look | None:
    try:
        form = parse(text, notation if notation.thousands else _COMMAS).style.form
    except NotationError:
        return None
    if not isinstance(form, Measure) or form.heads or not isinstance(form.figures, Decimals):
        return None
    figures = form.figures
    whole = figures.units // 10**figures.places
    length = max(len(str(whole)) if whole else 0, figures.width)
    has_comma = bool(figures.places) and "," in figures.point
    return _Look(length, has_comma, figures.places, form.tail, form.exact)


def _unusual(traits: Mapping[int, object]) -> list[int]:
    """The places whose trait differs from one that nearly all share."""
    if len(traits) < MIN_COLUMN:
        return []
    usual, count = Counter(traits.values()).most_common(1)[0]
    return [at for at, trait in traits.items() if trait != usual and count >= USUAL * len(traits)]
