"""A case as an editor would type it. Libraries write neither comments nor aligned rows."""

import json
import re
import textwrap
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from geodoc.case.backslashes import is_command
from geodoc.case.rows import is_row
from geodoc.case.schema.document import FORMAT
from geodoc.case.yaml_tree import undo_typography

Value: TypeAlias = (
    "str | float | bool | Sequence[Value] | Mapping[str, Value] | Rows | Commented | None"
)
Address: TypeAlias = tuple[str | int, ...]
"""The keys and list positions that lead to a part of the file, such as ("sections", 0, "title")."""

_BARE = re.compile(r"[^\W\d_]\w*(?:(?:[ ./-]\w+)*|\(\w+\))")
_BARE_KEY = re.compile(r"(?!null$)[^\W\d]\w*")
_CELL_KEY = re.compile(r"[\w.]+\[[0-9]+\]")
_OTHER_TYPES = {"true", "false", "null", "yes", "no", "on", "off", "y", "n"}
_TO_ESCAPE = re.compile(r'\n(?=([A-Za-z]*))|["\\]|[^ -~]')
_COMMENT_WIDTH, _WIDEST_COLUMN = 88, 40


@dataclass(frozen=True)
class Commented:
    """A value with a remark above its key."""

    remark: str
    value: Value


@dataclass(frozen=True)
class Rows:
    """The rows of a table, to be written with bars in aligned columns where they allow it."""

    cells: Sequence[Sequence[str]]
    left_aligned: Sequence[bool]


def case_text(keys: Mapping[str, Value], head: Sequence[str] = ()) -> str:
    """A new case file with these keys. `head` are lines of comment at its top."""
    lines = Layout().members((), {"format": FORMAT, **keys})
    return "\n".join([*(f"# {line}" for line in head), *lines, ""])


class Layout:
    """Writes values for a file in one encoding. Keys whose value is None are left out."""

    def __init__(self, encoding: str = "utf-8") -> None:
        self.encoding = encoding

    def flow(self, value: Value) -> str:
        """A value on one line.

        >>> Layout().flow({"given": "12,91", "unit": "mm", "note": None, "box": [1, 2.5]})
        '{given: "12,91", unit: mm, box: [1, 2.5]}'
        """
        if isinstance(value, str):
            is_bare = _BARE.fullmatch(value) and value.lower() not in _OTHER_TYPES
            return value if is_bare and self._can_hold(value) else self._quoted(value)
        if isinstance(value, Mapping):
            pairs = (
                f"{self.key(key, in_flow=True)}: {self.flow(item)}"
                for key, item in value.items()
                if item is not None
            )
            return "{" + ", ".join(pairs) + "}"
        if isinstance(value, Sequence):
            return "[" + ", ".join(map(self.flow, value)) + "]"
        if isinstance(value, Rows | Commented):
            return self.flow(value.cells if isinstance(value, Rows) else value.value)
        return json.dumps(value)

    def key(self, key: str, *, in_flow: bool) -> str:
        is_bare = _BARE_KEY.fullmatch(key) or (not in_flow and _CELL_KEY.fullmatch(key))
        return key if is_bare and self._can_hold(key) else self._quoted(key)

    def members(self, address: Address, value: Mapping[str, Value] | Sequence[Value]) -> list[str]:
        """The lines for members of the block at `address`."""
        lines: list[str] = []
        for key, item in value.items() if isinstance(value, Mapping) else enumerate(value):
            if isinstance(item, Commented):
                lines += (f"# {it}" for it in textwrap.wrap(item.remark, _COMMENT_WIDTH))
                item = item.value
            if item is None and isinstance(key, str):
                continue
            beside, below = self.after_key((*address, key), item)
            if isinstance(key, str):
                lines.append(f"{self.key(key, in_flow=False)}:{beside}")
            else:
                lines.append(f"-{beside or ' ' + below.pop(0)}")
            lines += (f"  {line}" for line in below)
        return lines

    def after_key(self, address: Address, value: Value) -> tuple[str, list[str]]:
        """What stands beside the key or dash in a block, and the lines below it."""
        if isinstance(value, Rows):
            if lines := self._with_bars(value):
                # The 2 says how far the block is indented, which a first space would hide.
                return " |2" if lines[0].startswith(" ") else " |", lines
            value = value.cells
        is_collection = not isinstance(value, str) and isinstance(value, Mapping | Sequence)
        if is_collection and _is_block(address):
            assert isinstance(value, Mapping | Sequence)
            if lines := self.members(address, value):
                return "", lines
        return f" {self.flow(value)}", []

    def fits_between_bars(self, cell: str) -> bool:
        """Whether a cell reads back from a block of rows, which has no quotes."""
        return (
            "|" not in cell
            and cell == cell.strip()
            and cell.isprintable()
            and self._can_hold(cell)
            and undo_typography(cell) == cell
        )

    def _with_bars(self, rows: Rows) -> list[str]:
        for row in rows.cells:
            if not all(map(self.fits_between_bars, row)) or not is_row("".join(row)):
                return []
        columns = zip(*rows.cells, strict=True)
        widths = [min(_WIDEST_COLUMN, max(map(len, column))) for column in columns]
        return [
            " | ".join(
                cell.ljust(width) if left else cell.rjust(width)
                for cell, width, left in zip(row, widths, rows.left_aligned, strict=True)
            ).rstrip()
            for row in rows.cells
        ]

    def _can_hold(self, text: str) -> bool:
        if text.isascii():
            return True
        kept = text.encode(self.encoding, "ignore").decode(self.encoding)
        return kept == text and not self._looks_like_utf8(text)

    def _looks_like_utf8(self, text: str) -> bool:
        """In Windows-1252, ß“ is also one letter of UTF-8, and the file would pass for damaged."""
        if self.encoding.startswith("utf"):
            return False
        return not text.encode(self.encoding, "ignore").decode("utf-8", "ignore").isascii()

    def _quoted(self, text: str) -> str:
        """What the file's encoding lacks, or the loader would change, is written as an escape."""
        unsafe = "“„‘" if undo_typography(text) != text else ""
        unsafe = text if self._looks_like_utf8(text) else unsafe

        def written(found: re.Match[str]) -> str:
            letter = found[0]
            if letter in '"\\':
                return f"\\{letter}"
            if letter == "\n" and not is_command(f"n{found[1]}"):
                return "\\n"
            if letter.isprintable() and letter not in unsafe and self._can_hold(letter):
                return letter
            return f"\\u{ord(letter):04x}" if ord(letter) < 0x10000 else f"\\U{ord(letter):08x}"

        return f'"{_TO_ESCAPE.sub(written, text)}"'


def _is_block(address: Address) -> bool:
    """The frame of a case has a line for each member. A value, column or cell is one line."""
    match address:
        case ("source" | "sections",) | ("sections", _) | ("sections", _, _):
            return address[-1] not in ("notation", "precision")
        case ("sections", _, "tables", _) | ("sections", _, "tables", _, "footer", _):
            return True
        case ("sections", _, "tables", _, key):
            return key in ("columns", "row_wise", "rows", "footer", "sum_rows", "cells", "scan")
    return False
