"""Tables in plain text whose columns are parted by bars: Markdown's, and those drawn in full."""

import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise, zip_longest

from geodoc.scan.cells import looks_numeric
from geodoc.scan.markup import plain
from geodoc.scan.model import BLANK, Word
from geodoc.scan.text_tables import part, pieces

RULE = re.compile(r"(?=.*[-=_—―]{3})[\s|:+=_—―-]*+|\s*+\|[\s|:]*+-[\s|:-]*+")
DRAWN_AS_TYPED = {
    **dict.fromkeys(range(0x250C, 0x2571), ord("+")),
    **str.maketrans("│┃║¦─━═", "||||--="),
}
"""The characters for drawing boxes, and those that stand for them on a typewriter."""
# A bar in a formula or after a backslash parts nothing. A + does where a rule meets it.
_BAR = re.compile(r"\$(?! *[\d.])[^$]*\$|\$[^$| ]*\$|\\\||(\||\+(?=[-=]{2})|(?<=[-=]{2})\+)")
_PLAIN = re.compile(r"[-−+]?(?:\d+\.?\d*|\.\d+)")
_MOST_HEADER_LINES = 20


def bars_in(line: Word) -> tuple[int, ...]:
    """The places of the bars between a line's cells."""
    return tuple(match.start() for match in _BAR.finditer(line.text) if match[1])


def ruled_rows(lines: Sequence[Word]) -> tuple[list[list[Word]], int]:
    """The rows in lines of cells and rules, and how many of them a rule marks as the header."""
    patterns = Counter(bars_in(line) for line in lines if not RULE.fullmatch(line.text))
    model = max(patterns, key=lambda bars: (len(bars), patterns[bars]))
    is_framed = any(bars_in(line) == model and line.text.lstrip()[:1] in "|+" for line in lines)
    rows: list[list[Word]] = []
    rules = []
    for line in lines:
        if RULE.fullmatch(line.text):
            rules.append(len(rows))
            continue
        row = _cells(line, model, is_framed)
        if any(cell.text for cell in row):
            rows.append(row)
    header = _header_size(rows, rules)
    counts = [_count_of_columns(column) for column in zip_longest(*rows[header:], fillvalue=BLANK)]
    if max(counts, default=1) > 1:
        rows = [[it for pair in zip_longest(row, counts) for it in _parted(*pair)] for row in rows]
    return rows, header


def _count_of_columns(cells: Sequence[Word]) -> int:
    """Bars may part only the blocks of a table, and spaces the columns in each."""
    runs = [cell.text.split() for cell in cells if cell.text]
    count = Counter(map(len, runs)).most_common(1)[0][0] if runs else 1
    even = [run for run in runs if len(run) == count and all(map(_PLAIN.fullmatch, run))]
    # 30 04 08.5, 12 345 678 and 9.897 6927 are one number each.
    has_decimals = any("." in figures for run in even for figures in run[:-1])
    lengths = {len(figures.partition(".")[0]) for run in even for figures in run[1:]}
    are_thousands = lengths == {3} and not any("  " in cell.text for cell in cells)
    are_apart = has_decimals or (max(lengths, default=0) > 2 and not are_thousands)
    is_grouped = all(re.fullmatch(r"\S+\.\d{3,}(?: \d{2,5})+", " ".join(run)) for run in even)
    return count if are_apart and not is_grouped and len(even) >= max(3, 0.8 * len(runs)) else 1


def _parted(cell: Word | None, count: int | None) -> list[Word]:
    words = pieces(cell, " +") if cell and cell.text and count and count > 1 else [cell or BLANK]
    return words if len(words) == count else [cell or BLANK, *[BLANK] * ((count or 1) - 1)]


def _cells(line: Word, model: Sequence[int], is_framed: bool) -> list[Word]:
    bars = bars_in(line)
    edges = list(pairwise([-1, *bars, len(line.text)]))
    cells = [part(line, start + 1, end) for start, end in edges]
    # A rule under a heading for several columns shares its line with other headings.
    cells = [BLANK if re.fullmatch("[-=]{4,}", cell.text) else cell for cell in cells]
    if bars and set(bars) < set(model):
        placed = [BLANK] * (len(model) + 1)
        for (start, _), cell in zip(edges, cells, strict=True):
            placed[bisect_right(model, start)] = cell
        return placed[is_framed:]
    return cells[line.text.lstrip()[:1] in "|+" and bars[:1] == (_indent(line),) :]


def _indent(line: Word) -> int:
    return len(line.text) - len(line.text.lstrip())


def _header_size(rows: Sequence[Sequence[Word]], rules: Sequence[int]) -> int:
    """The header ends at the first rule under which the numbers begin."""
    texts = [[plain(cell.text) for cell in row] for row in rows[: _MOST_HEADER_LINES + 4]]
    filled = [[text for text in row[1:] if text] for row in texts]
    has_numbers = [2 * sum(map(looks_numeric, row)) >= len(row) > 0 for row in filled]
    # Markdown demands a header, so the first row is one only if it is not all numbers.
    if list(rules) == [1]:
        return int(bool(texts) and not all(map(looks_numeric, filled[0] or ["0"])))
    for rule, following in pairwise([*rules, len(rows)]):
        if rule and any(has_numbers[rule : min(following, rule + 4)]):
            if sum(has_numbers[:rule]) > max(1, rule / 2):
                break
            is_units = len(filled[rule]) > 1 and not re.search(r"\d", "".join(texts[rule]))
            is_numbering = filled[rule] == [str(it + 2) for it in range(max(3, len(filled[rule])))]
            return rule + (is_units or is_numbering)
    return 0
