"""Errata written into the text of a case file. All else stays as it is, byte for byte."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeAlias

import yaml

from geodoc.case.model import Case, Quantity
from geodoc.case.yaml_tree import undo_typography
from geodoc.errors import InputError
from geodoc.files import decode

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_KINDS = ("values", "equations", "second_opinions", "claims")
Content: TypeAlias = "str | dict[str, Content]"


class Decision(NamedTuple):
    """What to record. None leaves a key as it is."""

    read: str | None
    note: str | None


@dataclass(eq=False)
class _Node:
    """A part of the file and its offsets. A block ends with its last member."""

    kind: type
    start: int
    end: int
    column: int
    value: str = ""
    is_flow: bool = False
    members: list["_Node"] = field(default_factory=list)

    @property
    def is_mapping(self) -> bool:
        return self.kind is yaml.MappingStartEvent

    def items(self) -> Iterator[tuple[str, "_Node"]]:
        if self.is_mapping:
            keys = (key.value for key in self.members[::2])
            yield from zip(keys, self.members[1::2], strict=True)

    def get(self, *keys: str | int) -> "_Node | None":
        if not keys:
            return self
        if isinstance(keys[0], str):
            found = next((node for key, node in self.items() if key == keys[0]), None)
        else:
            is_there = not self.is_mapping and keys[0] < len(self.members)
            found = self.members[keys[0]] if is_there else None
        return found.get(*keys[1:]) if found else None


def with_errata(case: Case, decisions: Mapping[str, Decision]) -> bytes:
    """The content of the case file with these errata. Load it to verify it before it is written."""
    decoded = decode(case.content, case.path)
    editor = _Editor(decoded.text, decoded.encoding)
    for name, decision in decisions.items():
        if not editor.record(name, case.quantities.get(name), decision):
            raise InputError(
                f"'{name}' is defined through a YAML alias, so it has no place of its own for an "
                "erratum. Write it out.",
                case.path,
            )
    return decoded.encode(editor.result())


def _parse(text: str) -> _Node:
    stack = [_Node(yaml.SequenceStartEvent, 0, 0, 0)]
    event: Any
    for event in yaml.parse(text, Loader=_LOADER):
        start, end = event.start_mark, event.end_mark
        if isinstance(event, yaml.CollectionEndEvent):
            done = stack.pop()
            done.end = end.index if done.is_flow else done.members[-1].end
        elif isinstance(event, yaml.NodeEvent):
            node = _Node(type(event), start.index, end.index, start.column)
            stack[-1].members.append(node)
            if isinstance(event, yaml.CollectionStartEvent):
                node.is_flow = bool(event.flow_style)
                stack.append(node)
            elif isinstance(event, yaml.ScalarEvent):
                node.value = event.value
                node.end = node.start + len(text[node.start : node.end].rstrip())
    return stack[0].members[0]


class _Editor:
    def __init__(self, original: str, encoding: str) -> None:
        self.original, self.encoding = original, encoding
        self.text = undo_typography(re.sub(r"\r\n?", "\n", original))
        self.items = {
            name: node
            for section in getattr(_parse(self.text).get("sections"), "members", ())
            for kind, group in section.items()
            if kind in (*_KINDS, "tables")
            for name, node in group.items()
        }
        self.additions: dict[_Node, dict[str, Content]] = {}
        self.edits: list[tuple[int, int, int, str]] = []  # start, precedence, end, text

    def record(self, name: str, quantity: Quantity | None, decision: Decision) -> bool:
        """False if the item has no text of its own."""
        keys: dict[str, Content] = {k: v for k, v in decision._asdict().items() if v is not None}
        node = self.items.get(name.partition(".")[0])
        if node is None or not node.is_mapping:
            return False
        if quantity and quantity.column:
            return self._record_cell(node, quantity, keys)
        self._record_in(node, keys)
        return True

    def _record_in(self, item: _Node, keys: dict[str, Content]) -> None:
        erratum = item.get("erratum")
        if erratum and erratum.is_mapping:
            for key, content in keys.items():
                self._set(erratum, key, content)
        else:
            short: dict[str, Content] = {"read": erratum.value} if erratum and erratum.value else {}
            self._set(item, "erratum", (short | keys) or {"note": ""})

    def _record_cell(self, table: _Node, cell: Quantity, keys: dict[str, Content]) -> bool:
        name, cells = cell.id.partition(".")[2], table.get("cells")
        if cells and not cells.is_mapping:
            return False
        listed = cells and (cells.get(name) or cells.get(cell.id))
        own = [node for node in (listed, _in_its_row(table, cell)) if node and node.is_mapping]
        if own:
            self._record_in(next((node for node in own if node.get("erratum")), own[0]), keys)
        elif listed:
            self._replace(listed, {"erratum": keys})
        elif cells:
            self._set(cells, name, {"erratum": keys})
        else:
            added = self.additions.setdefault(table, {}).setdefault("cells", {})
            assert isinstance(added, dict)
            added[name] = {"erratum": keys}
        return True

    def _set(self, mapping: _Node, key: str, content: Content) -> None:
        if (node := mapping.get(key)) is None:
            self.additions.setdefault(mapping, {})[key] = content
        elif node.value != content:
            self._replace(node, content)

    def _replace(self, node: _Node, content: Content) -> None:
        space = " " * (self.text[node.start - 1] == ":")
        self.edits.append((node.start, -len(self.text), node.end, space + self._flow(content)))

    def _add(self, mapping: _Node, keys: dict[str, Content]) -> None:
        if mapping.is_flow:
            at = mapping.members[-1].end if mapping.members else mapping.end - 1
            text = ", " * bool(mapping.members) + self._flow(keys)[1:-1]
            text = " " * (self.text[at - 1] == ":") + text
        else:
            # After the line, so that a comment on it stays with what it is about.
            at = f"{self.text}\n".index("\n", mapping.end)
            margin = "\n" + " " * mapping.members[0].column
            text = "".join(margin + line for line in self._block(keys))
        # Of two additions at one place, that to the inner mapping comes first.
        self.edits.append((at, -mapping.start, at, text))

    def _block(self, keys: dict[str, Content]) -> Iterator[str]:
        for key, content in keys.items():
            if key == "cells" and isinstance(content, dict):
                yield from ("cells:", *(f"  {line}" for line in self._block(content)))
            else:
                yield f"{key}: {self._flow(content)}"

    def _flow(self, content: Content) -> str:
        if isinstance(content, str):
            return self._quoted(content)
        pairs = (
            f"{self._quoted(key) if '[' in key else key}: {self._flow(value)}"
            for key, value in content.items()
        )
        return "{" + ", ".join(pairs) + "}"

    def _quoted(self, text: str) -> str:
        """What the file's encoding lacks, or the loader would change, is written as an escape."""
        curly = "“„‘" if undo_typography(text) != text else ""

        def written(letter: str) -> str:
            if letter in '"\\\n':
                return "\\" + letter.replace("\n", "n")
            if (
                letter.isprintable()
                and letter not in curly
                and letter.encode(self.encoding, "ignore")
            ):
                return letter
            return f"\\u{ord(letter):04x}" if ord(letter) < 0x10000 else f"\\U{ord(letter):08x}"

        return '"' + "".join(map(written, text)) + '"'

    def result(self) -> str:
        for mapping, keys in self.additions.items():
            self._add(mapping, keys)
        original = self.original
        pairs = [it.start() - count for count, it in enumerate(re.finditer("\r\n", original))]
        line_end = max(("\r\n", "\n", "\r"), key=lambda it: original.count(it) * len(it))
        pieces: list[str] = []
        done = 0
        for start, _, end, text in sorted(self.edits):
            pieces += (
                original[done : start + bisect_left(pairs, start)],
                text.replace("\n", line_end),
            )
            done = end + bisect_left(pairs, end)
        return "".join([*pieces, original[done:]])


def _in_its_row(table: _Node, cell: Quantity) -> _Node | None:
    """The cell's own node, if its row is a list."""
    assert cell.column
    model, row = cell.column.table, cell.row - 1
    if model.is_row_wise:
        return table.get("row_wise", cell.column.name, "cells", row)
    node = table.get("rows", row) if row < model.length else table.get("footer", row - model.length)
    node = node and (node.get("cells") or node)
    return node and node.get(model.printed_columns.index(cell.column))
