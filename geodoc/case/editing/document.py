"""Changes to the text of a case file. All else stays as it is, byte for byte."""

import re
from bisect import bisect_left
from collections.abc import Iterable, Mapping
from functools import cached_property
from pathlib import Path
from typing import Any

from geodoc.case.editing.layout import Address, Layout, Value
from geodoc.case.editing.nodes import Node, read_nodes
from geodoc.case.model import Case
from geodoc.case.schema.document import Witness
from geodoc.case.schema.figure_parts import AxisEntry
from geodoc.case.schema.shared_keys import ErratumEntry, PrecisionEntry
from geodoc.errors import InputError, did_you_mean
from geodoc.files import decode

Splice = tuple[int, int, str]
"""The start and end of a stretch of the text, and what is to stand there."""

_KINDS = ("values", "tables", "networks", "figures", "equations", "second_opinions", "claims")
_SHORTHANDS: dict[str | int, str] = {
    "erratum": ErratumEntry.shorthand,
    "precision": PrecisionEntry.shorthand,
    "witness": Witness.shorthand,
    "x_axis": AxisEntry.shorthand,
    "y_axis": AxisEntry.shorthand,
}
_COMMA = re.compile(r"(?:\s|#.*\n)*,(?:[ \t]+(?![ \t#]))?")


class CaseText:
    """The text of a case file, while it is being changed. It need not be free of faults.

    Offsets are those of `text`, whose line ends are line feeds. A change makes earlier nodes stale.
    """

    def __init__(self, path: Path, content: bytes) -> None:
        self.path = path
        self._file = decode(content, path)
        self.layout = Layout(self._file.encoding)
        self._take(self._file.text)

    def _take(self, original: str) -> None:
        self._original = original
        self.text = original.replace("\r\n", "\n").replace("\r", "\n")
        vars(self).pop("top", None)

    @cached_property
    def top(self) -> Node:
        return read_nodes(self.text)

    def content(self) -> bytes:
        return self._file.encode(self._original)

    @cached_property
    def items(self) -> dict[str, Address]:
        """Where each named item stands, until a section is added or removed."""
        sections = self.top.get("sections")
        return {
            name: ("sections", at, kind, name)
            for at, section in enumerate(sections.members if sections else ())
            for kind in _KINDS
            if (group := section.get(kind))
            for name in group.names()
        }

    def address_of(self, name: str) -> Address:
        """Where a value, a table or any other named item stands."""
        if name not in self.items:
            hint = did_you_mean(name, self.items) or " Check the name."
            raise self.refusal(f"Nothing is named '{name}'.{hint}")
        return self.items[name]

    def refusal(self, message: str, node: Node | None = None) -> InputError:
        line = self.text.count("\n", 0, node.opening) + 1 if node else None
        return InputError(message, self.path, line)

    def own(self, address: Address) -> Node:
        """The node at `address`, which must be free to change."""
        node, depth = self._follow(address)
        if depth < len(address):
            raise self.refusal(f"There is no {_shown(address)}. Check the place.", node)
        self._refuse_alias(node, bool(node.target or node.is_shared), address)
        return node

    def _follow(self, address: Address) -> tuple[Node, int]:
        """The last node on the way to `address` that is written, and the steps to it."""
        node = self.top
        for depth, step in enumerate(address):
            member = node.own(step)
            is_merged = not member and depth + 1 < len(address) and node.merged(step)
            self._refuse_alias(node, bool(node.target or node.is_shared or is_merged), address)
            if member is None:
                return node, depth
            node = member
        return node, len(address)

    def _refuse_alias(self, node: Node, is_shared: bool, address: Address) -> None:
        if is_shared:
            name = f"'{address[3]}'" if len(address) > 3 else _shown(address)
            raise self.refusal(
                f"{name} shares its text through a YAML alias, so it cannot be changed alone. "
                "Write it out.",
                node,
            )

    def _refuse_loss_of_anchor(self, node: Node, address: Address) -> None:
        self._refuse_alias(node, any(part.is_shared for part in node.walk()), address)

    def set(self, changes: Mapping[Address, Value]) -> None:
        """Set each key, and make the mappings that lead to it. None removes a key."""
        additions: dict[Address, dict[str, Any]] = {}
        splices = []
        for address, value in changes.items():
            if value is None:
                continue
            node, depth = self._follow(address)
            if depth == len(address):
                if node.text != value or node.members or node.is_flow or node.target:
                    splices += self._replacement(address, value)
                continue
            if node.is_list or not all(isinstance(step, str) for step in address[depth:]):
                raise self.refusal(f"There is no {_shown(address)}. Check the place.", node)
            keys = additions.setdefault(address[:depth], {})
            for step in address[depth:-1]:
                keys = keys.setdefault(str(step), {})
            keys[str(address[-1])] = value
        # Of two additions at one place, that to the inner mapping comes first.
        for address in sorted(additions, key=len, reverse=True):
            splices += self._addition(address, additions[address])
        self.splice(splices)
        for address, value in changes.items():
            if value is None and self.top.get(*address):
                self.remove(address)

    def _addition(self, address: Address, keys: dict[str, Any]) -> list[Splice]:
        node = self.own(address)
        if node.is_mapping:
            return [self._insertion(address, len(node.members), keys)]
        if node.text and address[-1] not in _SHORTHANDS:
            raise self.refusal(f"{_shown(address)} is a text and has no keys. Set it whole.", node)
        short = {_SHORTHANDS[address[-1]]: node.text} if node.text else {}
        return self._replacement(address, short | keys)

    def _replacement(self, address: Address, value: Value) -> list[Splice]:
        parent, node = self._follow(address[:-1])[0], self._follow(address)[0]
        self._refuse_loss_of_anchor(node, address)
        if parent.is_flow or not node.key:
            beside, below = f" {self.layout.flow(value)}", list[str]()
        else:
            beside, below = self.layout.after_key(address, value)
        is_beside = node.start < node.end and "\n" not in self.text[node.opening : node.start]
        if is_beside and beside:
            splices = [(node.start, node.end, beside[1:])]
        elif node.key:
            splices = [(node.key.end, node.end, f":{beside}")]
        else:
            splices = [(node.start, node.end, beside if node.start == node.end else beside[1:])]
        if below:
            splices.append(self._lines_after(node, self._margin(node) + "  ", below))
        return splices

    def insert(self, address: Address, position: int, value: Value) -> None:
        """Put a value into the list at `address`, which is made if it is missing."""
        node = self.top.get(*address)
        if node and node.members:
            self.splice([self._insertion(address, position, [value])])
        else:
            self.set({address: [value]})

    def insert_key(self, address: Address, position: int, key: str, value: Value) -> None:
        """Put a key at a certain place of the mapping at `address`."""
        self.splice([self._insertion(address, position, {key: value})])

    def _insertion(
        self, address: Address, position: int, new: dict[str, Value] | list[Value]
    ) -> Splice:
        node = self.own(address)
        members = node.members
        if node.is_flow:
            text = self.layout.flow(new)[1:-1]
            if not members:
                return node.end - 1, node.end - 1, text
            # The loader takes 1,2 for one number if other commas of its list have a space.
            is_tight = len(members) > 1 and members[0].end + 1 == members[1].opening
            comma = "," if is_tight else ", "
            if not position:
                return members[0].opening, members[0].opening, text + comma
            end = members[position - 1].end
            return end, end, " " * (self.text[end - 1] == ":") + comma + text
        margin, lines = self._margin(members[0]), self.layout.members(address, new)
        if position:
            return self._lines_after(members[position - 1], margin, lines)
        return members[0].opening, members[0].opening, "".join(it + margin for it in lines)

    def _lines_after(self, node: Node, margin: str, lines: list[str]) -> Splice:
        # After the whole line, so that a comment on it stays with what it is about.
        end = self.line_around(node.end)[1]
        return end, end, "".join(margin + line for line in lines)

    def _margin(self, member: Node) -> str:
        return "\n" + " " * (member.opening - self.line_around(member.opening)[0])

    def line_around(self, offset: int) -> tuple[int, int]:
        end = self.text.find("\n", offset)
        return self.text.rfind("\n", 0, offset) + 1, len(self.text) if end < 0 else end

    def remove(self, address: Address) -> None:
        """Take out a key or a member of a list, with the comment on its line."""
        parent = self.own(address[:-1])
        self._refuse_alias(parent, bool(parent.merged(address[-1])), address)
        node = parent.own(address[-1]) or self.own(address)
        self._refuse_loss_of_anchor(node, address)
        if not parent.is_flow and len(parent.members) == 1:
            self.splice(self._replacement(address[:-1], [] if parent.is_list else {}))
            return
        start, end = node.opening, node.end
        if parent.is_flow:
            position = parent.members.index(node)
            before = parent.members[position - 1].end if position else None
            if before and "\n" not in self.text[before:start]:
                start = before
            elif comma := _COMMA.match(self.text, end):
                end = comma.end()
        first, last = self.line_around(start)[0], self.line_around(end)[1]
        is_last = self.text[end:last].lstrip()[:1] in ("", "#")
        if is_last and first and not self.text[first:start].strip():
            start, end = first - 1, last
        self.splice([(start, end, "")])

    def rename(self, address: Address, key: str) -> None:
        mapping = self.own(address[:-1])
        self._refuse_alias(mapping, bool(mapping.merged(address[-1])), address)
        old = mapping.by_key[str(address[-1])].key
        assert old
        self.splice([(old.start, old.end, self.layout.key(key, in_flow=mapping.is_flow))])

    def splice(self, splices: Iterable[Splice]) -> None:
        """Change stretches that do not overlap. Those that start together keep their order."""
        original = self._original
        pairs = [it.start() - count for count, it in enumerate(re.finditer("\r\n", original))]
        line_end = max(("\n", "\r\n", "\r"), key=lambda it: original.count(it) * len(it))
        pieces: list[str] = []
        done = 0
        for start, end, text in sorted(splices, key=lambda splice: splice[0]):
            start += bisect_left(pairs, start)
            if start < done:
                raise self.refusal("Two of these changes are to the same place. Make them in turn.")
            pieces += (original[done:start], text.replace("\n", line_end))
            done = end + bisect_left(pairs, end)
        if pieces:
            self._take("".join([*pieces, original[done:]]))


class Document(CaseText):
    """The text of a loaded case."""

    def __init__(self, case: Case) -> None:
        super().__init__(case.path, case.content)
        self.case = case


def prepare_edit(case: Case) -> None:
    """Parse the text now, so that the next edit need not."""
    read_nodes(Document(case).text)


def _shown(address: Address) -> str:
    return "'" + "/".join(map(str, address)) + "'"
