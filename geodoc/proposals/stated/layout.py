"""What a page says by setting figures over a rule: a fraction, or the terms of a result."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from geodoc.scan import Page, Word
from geodoc.scan.model import Line
from geodoc.scan.text_tables import latex_tables, part

_RULE = re.compile(r"(?<![^\s|+=×(])[-—―_=–]{2,}(?![^\s|+×),.;=])")
_OPERATOR_BEFORE = re.compile(r"[=×+*÷xX(-] {0,2}$")
_OPERATOR_AFTER = re.compile(r" {0,2}[=×+*÷xX)-](?![-=])")
_CELL = re.compile(r"[^\s|]+(?: [^\s|]+)*")
_WORD_BEFORE = re.compile(r"[^\s|=]*$")
_WORD_AFTER = re.compile(r"[^\s|]*")
_SIGN_BEFORE = re.compile(r"(?<!\S)[-+−–×£$] {1,6}$")
_MOST_LINES_OF_A_LABEL = 3
_MOST_TERMS = 60  # lines; a longer column is a table, and its formula would be too long


class Stack(NamedTuple):
    """The cells over a rule, from the top, and the cell under it.

    `label` is all of the line under the rule. `is_own` says that the rule is drawn for these
    figures, and not across a whole table.
    """

    terms: Sequence[Word]
    result: Word
    label: str
    is_own: bool
    above: Sequence[Word] = ()  # the cells over the rule above, if that is over the first term


def lines_of_scan(page: Page) -> list[Line]:
    """The page's lines, followed by the rows of its tables."""
    rows = (row for table in page.tables for row in (*table.header, *table.rows))
    return [*page.lines, *(tuple(cell for cell in row if cell.text) for row in rows)]


def with_fractions_in_line(lines: Sequence[Word]) -> list[Line]:
    """The lines of a text, with each fraction that is typed over three of them set in one."""
    result: list[Line] = [(line,) if line.text.strip() else () for line in lines]
    for index, (above, line, below) in enumerate(zip(lines, lines[1:], lines[2:], strict=False), 1):
        words: list[Word] = []
        at = 0
        for rule in _RULE.finditer(line.text) if "--" in line.text or "——" in line.text else ():
            start, end = rule.span()
            parts = [_within(it, max(0, start - 1), end + 1) for it in (above, below)]
            if _stands_in_a_formula(line, start, end) and parts[0] and parts[1]:
                words += (
                    part(line, at, start),
                    Word("(("),
                    parts[0],
                    Word(")∕("),
                    parts[1],
                    Word("))"),
                )
                at = end
        if words:
            result[index] = tuple(it for it in (*words, part(line, at, len(line.text))) if it.text)
            for other, neighbour in ((index - 1, above), (index + 1, below)):
                used = sum(len(it.text.split()) for it in words if it.line == neighbour.line)
                if used == len(neighbour.text.split()):
                    result[other] = ()
    return result


def _stands_in_a_formula(line: Word, start: int, end: int) -> bool:
    """Whether a rule is the stroke of a fraction. A + that touches it is a corner of a table."""
    before, after = line.text[max(0, start - 3) : start], line.text[end : end + 4]
    return bool(
        _OPERATOR_BEFORE.search(before.rstrip("+")) or _OPERATOR_AFTER.match(after.lstrip("+"))
    )


def _within(line: Word, start: int, end: int) -> Word | None:
    """What a line has between two columns, if no word of it reaches beyond them."""
    is_cut = any(
        re.fullmatch(r"[^\s|]{2}", line.text[at - 1 : at + 1])
        for at in (start, end)
        if 0 < at < len(line.text)
    )
    word = part(line, start, end)
    return word if re.search(r"\w", word.text) and not is_cut and "--" not in word.text else None


def stacks_in_text(lines: Sequence[Word]) -> Iterator[Stack]:
    """The figures over rules that are typed with dashes."""
    over: dict[int | None, list[Word]] = {}
    for index, line in enumerate(lines):
        for rule in _RULE.finditer(line.text):
            start, end = rule.span()
            if end - start < 3 or _stands_in_a_formula(line, start, end):
                continue
            under = range(index + 1, min(index + _MOST_LINES_OF_A_LABEL + 1, len(lines)))
            cells = ((at, cell) for at in under if (cell := _cell_at(lines[at], start, end)))
            below, result = next(cells, (0, None))
            if result is None:
                continue
            terms = _terms_above(lines, index, start, end)
            is_own = not re.search(r"[|+]", line.text) and end - start < 25
            following = lines[below + 1] if below + 1 < len(lines) else None
            is_last = not following or not re.search(r"\d", following.text[start:end])
            if len(terms) > 1 and (is_own or is_last):
                yield Stack(terms, result, lines[below].text, is_own, over.get(terms[0].line, ()))
                over[result.line] = terms


def _cell_at(line: Word, start: int, end: int) -> Word | None:
    """The words with figures that reach between two columns, and any sign before them."""
    cells = [
        cell.span()
        for cell in _CELL.finditer(line.text)
        if any(map(str.isnumeric, line.text[max(start, cell.start()) : min(end, cell.end())]))
    ]
    if not cells:
        return None
    # Words and figures to the left of the rule are a label, but a sign is not.
    first = _WORD_BEFORE.search(line.text, 0, start + 1)
    left = max(cells[0][0], first.start() if first else start)
    sign = _SIGN_BEFORE.search(line.text, 0, left)
    last = _WORD_AFTER.match(line.text, min(end, cells[-1][1]) - 1)
    return part(line, sign.start() if sign else left, last.end() if last else end)


def _terms_above(lines: Sequence[Word], rule: int, start: int, end: int) -> list[Word]:
    terms: list[Word] = []
    empty = 0
    for line in (lines[at] for at in range(rule - 1, max(rule - _MOST_TERMS, -1), -1)):
        if cell := _cell_at(line, start, end):
            if (
                terms
                and re.search(r"\S \S+ \S+ \S", line.text[start:])
                and "  " not in line.text.strip()
            ):
                break
            terms.append(cell)
            empty = 0
        elif (empty := empty + 1) > _MOST_LINES_OF_A_LABEL or any(
            it.start() < end and it.end() > start for it in _RULE.finditer(line.text)
        ):
            break
    return terms[::-1]


def stacks_in_latex(lines: Sequence[Word], text: str) -> Iterator[Stack]:
    """The figures over the rules of arrays and tabulars."""
    for rows, rules in latex_tables(lines, text):
        for top, rule in zip([0, *rules], rules, strict=False):
            if rule >= len(rows):
                continue
            label = " ".join(cell.text for cell in rows[rule])
            is_last = rule + 1 in (len(rows), *rules)
            for column, result in enumerate(rows[rule]):
                terms = [row[column] for row in rows[top:rule] if column < len(row)]
                terms = [term for term in terms if re.search(r"\d", term.text)]
                is_own = sum(bool(re.search(r"\d", it.text)) for it in rows[rule]) == 1
                if 1 < len(terms) < _MOST_TERMS and (is_last or is_own):
                    yield Stack(terms, result, label, is_own)
