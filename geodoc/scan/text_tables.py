"""Tables that are written in LaTeX, HTML or CSV."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from geodoc.scan.cells import looks_numeric
from geodoc.scan.markup import plain
from geodoc.scan.model import BLANK, Span, Word

_OPENING = re.compile(
    r"\\begin\{(?P<latex>tabular|array)\}\s*\{(?:[^{}]|\{[^{}]*\})*\}|<table\b[^<>]*>"
)
_LATEX_RULES = re.compile(r"(?:[\s~]*\\(?:hline|toprule|midrule|bottomrule|cline\{[^{}]*\}))*")
_MULTICOLUMN = re.compile(
    r"\\multicolumn\s*\{(\d{1,2})\}\s*\{(?:[^{}]|\{[^{}]*\})*\}\s*\{(.*)\}[\s~]*", re.DOTALL
)
_HTML_CELL = re.compile(r"<tr\b|<(?P<tag>t[dh])\b(?P<attributes>[^<>]*)>")
_HTML_CELL_END = re.compile(r"</?t[dhr]\b|\Z")


class Found(NamedTuple):
    """A table's ragged rows, and the indexes of the lines that it takes up."""

    lines: range
    rows: list[list[Word]]
    header: int  # how many rows the markup calls its header


def part(whole: Word, start: int, end: int) -> Word:
    """Some characters of a word that has a span, without the white space around them."""
    assert whole.span
    text = whole.text[start:end]
    start += whole.span.start + len(text) - len(text.lstrip())
    return Word(text.strip(), line=whole.line, span=Span(start, start + len(text.strip())))


def pieces(whole: Word, separator: str) -> list[Word]:
    """The parts between the matches of a regular expression."""
    edges = [edge for match in re.finditer(separator, whole.text) for edge in match.span()]
    edges = [0, *edges, len(whole.text)]
    return [part(whole, start, end) for start, end in zip(edges[::2], edges[1::2], strict=True)]


class _Embedded(NamedTuple):
    kind: str  # array, tabular, or empty for HTML
    lines: range
    rows: list[list[Word]]
    header: int
    rules: list[int]  # the rows that stand under one
    around: str  # the rest of its first and last line


def embedded_tables(lines: Sequence[Word], text: str) -> Iterator[Found]:
    """The tables that have their lines to themselves. `lines` are lines of `text`."""
    for table in _embedded(lines, text):
        cells = [plain(cell.text) for row in table.rows for cell in row if cell.text]
        # Most arrays set equations, not tables.
        numbers = sum(looks_numeric(cell) and "=" not in cell for cell in cells)
        numeric = numbers >= len(cells) / 2 and max(map(len, table.rows), default=0) > 1
        is_alone = not re.search(r"\d", table.around)
        if len(table.rows) > 1 and is_alone and (numeric or table.kind != "array"):
            yield Found(table.lines, table.rows, table.header)


def latex_tables(lines: Sequence[Word], text: str) -> Iterator[tuple[list[list[Word]], list[int]]]:
    """The rows of each array and tabular, and the indexes of those that stand under a rule."""
    return ((table.rows, table.rules) for table in _embedded(lines, text) if table.kind)


def _embedded(lines: Sequence[Word], text: str) -> Iterator[_Embedded]:
    spans = [line.span for line in lines if line.span]
    starts = [span.start for span in spans]
    position, limit = (spans[0].start, spans[-1].end) if spans else (0, 0)
    unclosed = set()

    def index_of(offset: int) -> int:
        return bisect_right(starts, offset) - 1

    while opening := _OPENING.search(text, position, limit):
        position = opening.end()
        closing = rf"\end{{{opening['latex']}}}" if opening["latex"] else "</table>"
        end = -1 if closing in unclosed else text.find(closing, position, limit)
        if end < 0:
            unclosed.add(closing)
            continue
        first, last = index_of(opening.start()), index_of(end)
        body = Word(text[position:end], span=Span(position, end))
        position = end + len(closing)
        around = text[starts[first] : opening.start()] + text[position : spans[last].end]
        rows, rules = _latex_rows(body) if opening["latex"] else ([], [])
        rows, header = (rows, 0) if opening["latex"] else _html_rows(body)
        lined = [
            [replace(c, line=lines[index_of(c.span.start)].line) if c.span else c for c in row]
            for row in rows
            if any(cell.text for cell in row)
        ]
        yield _Embedded(
            opening["latex"] or "", range(first, last + 1), lined, header, rules, around
        )


def csv_table(lines: Sequence[Word]) -> Iterator[Found]:
    """The table in a CSV file, after any title."""
    sample = [re.sub('"[^"]*"', "", line.text) for line in lines[:50] if line.text.strip()]
    # A comma may be a decimal mark, so it comes last.
    usual = (mark for mark in "\t;|" if sum(mark in line for line in sample) > len(sample) / 2)
    delimiter = next(usual, ",")
    field = re.compile(rf"""[ ]*(?:"([^"]*)"|'([^']*)'|([^{delimiter}]*))""")

    def cells(line: Word) -> Iterator[Word]:
        position = 0
        while match := field.match(line.text, position):
            yield part(line, *match.span(match.lastindex or 0))
            position = line.text.find(delimiter, match.end()) + 1
            if not position:
                break

    rows = [list(cells(line)) for line in lines]
    full = [index for index, row in enumerate(rows) if sum(bool(cell.text) for cell in row) > 1]
    if len(full) > 1:
        extent = range(full[0], full[-1] + 1)
        yield Found(extent, [rows[at] for at in extent if any(cell.text for cell in rows[at])], 0)


def _latex_rows(body: Word) -> tuple[list[list[Word]], list[int]]:
    rows: list[list[Word]] = []
    ruled = []
    for line in _outside_braces(body, "\\\\"):
        rules = _LATEX_RULES.match(line.text)
        if rules and rules[0] and len(rows) not in ruled:
            ruled.append(len(rows))
        row = []
        for cell in _outside_braces(part(line, rules.end() if rules else 0, len(line.text)), "&"):
            cell = part(cell, len(cell.text) - len(cell.text.lstrip("~ \r\n")), len(cell.text))
            if wide := _MULTICOLUMN.fullmatch(cell.text):
                row += [part(cell, *wide.span(2)), *[BLANK] * (int(wide[1]) - 1)]
            else:
                row.append(cell)
        if any(cell.text for cell in row):
            rows.append(row)
    return rows, ruled


def _outside_braces(whole: Word, separator: str) -> Iterator[Word]:
    """The parts between separators. One in braces only breaks the lines of a cell."""
    level = start = 0
    for match in re.finditer(r"\\\\(?:\[[^\[\]]*\])?|\\.|[{}&]", whole.text):
        level += {"{": 1, "}": -1}.get(match[0], 0)
        if level <= 0 and match[0].startswith(separator):
            yield part(whole, start, match.start())
            start = match.end()
    yield part(whole, start, len(whole.text))


def _html_rows(body: Word) -> tuple[list[list[Word]], int]:
    grid: dict[tuple[int, int], Word] = {}
    row = column = 0
    data_rows = []
    for match in _HTML_CELL.finditer(body.text):
        if not match["tag"]:
            row, column = row + bool(grid), 0
            continue
        while (row, column) in grid:
            column += 1
        spans = dict(re.findall(r"(row|col)span\W+([1-9]\d?)", match["attributes"]))
        for down in range(int(spans.get("row", 1))):
            for across in range(int(spans.get("col", 1))):
                grid[row + down, column + across] = BLANK
        end = _HTML_CELL_END.search(body.text, match.end())
        grid[row, column] = part(body, match.end(), end.start() if end else len(body.text))
        if match["tag"] == "td":
            data_rows.append(row)
    width = max((column for _, column in grid), default=-1) + 1
    rows = [[grid.get((at, column), BLANK) for column in range(width)] for at in range(row + 1)]
    return rows, min(data_rows, default=0)
