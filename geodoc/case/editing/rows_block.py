"""Edits to single lines under `rows: |`."""

import re
from typing import NamedTuple

from geodoc.case.editing.document import Document
from geodoc.case.editing.nodes import Node
from geodoc.case.rows import is_row

_HEADER = re.compile(r"\|[+-]?([1-9]?)")
_LARGEST_INDICATOR = 9


class RowsBlock(NamedTuple):
    """A block as it is now: it serves for changes from the bottom up.

    `lines` are the offsets of its rows.
    """

    document: Document
    lines: list[tuple[int, int]]
    margin: int
    key_column: int
    header: re.Match[str]

    @classmethod
    def of(cls, document: Document, node: Node) -> "RowsBlock | None":
        """None for rows in any other form of text."""
        header = _HEADER.search(document.text, node.start, node.end)
        if node.style != "|" or not header:
            return None
        lines, end = [], document.line_around(header.end())[1]
        key_column = node.opening - document.line_around(node.opening)[0]
        margin = key_column + int(header[1]) if header[1] else _indent(document.text, end)
        while end < node.end:
            start, end = document.line_around(end + 1)
            if is_row(document.text[start:end]):
                lines.append((start, end))
        return cls(document, lines, margin, key_column, header)

    def replace(self, row: int, cells: list[str]) -> None:
        self._change(*self.lines[row - 1], self._like(row, cells))

    def insert(self, row: int, cells: list[str], count: int = 1) -> None:
        if row == 1:
            start = self.lines[0][0]
            self._change(start, start, f"{self._like(1, cells)}\n" * count)
        else:
            end = self.lines[row - 2][1]
            self._change(end, end, f"\n{self._like(row - 1, cells)}" * count)

    def remove(self, row: int) -> None:
        start, end = self.lines[row - 1]
        self._change(start - 1, end, "")

    def _like(self, row: int, cells: list[str]) -> str:
        start, end = self.lines[row - 1]
        text = self.document.text
        line = refilled(text[start + self.margin : end], cells)
        return text[start : start + self.margin] + line.rstrip()

    def _change(self, start: int, end: int, new: str) -> None:
        """YAML takes the margin from the first line, so state it if that line now stands in."""
        document = self.document
        top = document.line_around(self.header.end())[1]
        document.splice([(start, end, new)])
        excess = _indent(document.text, top) - self.margin
        if self.header[1] or not excess:
            return
        if (indicator := self.margin - self.key_column) <= _LARGEST_INDICATOR:
            document.splice([(*self.header.span(1), str(indicator))])
        else:
            first = _first_letter(document.text, top)
            document.splice([(first - excess, first, "")])


def _first_letter(text: str, start: int) -> int:
    return next(re.compile(r"\S").finditer(text, start)).start()


def _indent(text: str, start: int) -> int:
    first = _first_letter(text, start)
    return first - text.rfind("\n", 0, first) - 1


def refilled(line: str, cells: list[str]) -> str:
    """A line with bars with other cells in it, each aligned like the one that it replaces."""
    fields = line.split("|")
    first = 1 if len(fields) == len(cells) + 2 else 0
    if len(fields) != len(cells) + 2 * first:
        return " | ".join(cells)
    for at, cell in enumerate(cells, first):
        field, old = fields[at], fields[at].strip()
        if cell != old:
            least = int(at > 0 and " " in line)
            before = len(field) - len(field.lstrip()) if old else least
            after, grown = max(len(field) - before - len(old), 0), len(cell) - len(old)
            if after > 1 or (after and not before):
                after = max(after - grown, 1)
            elif before > least or grown < 0:
                before = max(before - grown, least)
            fields[at] = " " * before + cell + " " * after
    return "|".join(fields)
