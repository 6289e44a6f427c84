"""The parts of a YAML text, with the place where each stands."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

import yaml

from geodoc.case.yaml_tree import Parser
from geodoc.memory import collector_paused

_COLON = re.compile(r"(?:[ \t]*:)?")
# Only what is written the same again: 0.50 stays a text.
_LITERAL = re.compile(r"true|false|0|[1-9][0-9]{0,8}(\.[1-9])?").fullmatch
_TO_DASH = re.compile(r"(?:\s|#.*|[&!]\S*)*(?=-)")


@dataclass(eq=False, slots=True)
class Node:
    """A scalar, list, mapping or alias. A block ends with its last member.

    As a member it begins at `opening`: its key, its dash or its own start. `style` is that of a
    scalar. `target` is what an alias stands for, and `is_shared` that an alias stands for this.
    """

    kind: type
    start: int
    end: int
    opening: int
    key: "Node | None" = None
    text: str = ""
    style: str = ""
    is_flow: bool = False
    is_shared: bool = False
    target: "Node | None" = None
    members: list["Node"] = field(default_factory=list)
    by_key: dict[str, "Node"] = field(default_factory=dict)

    @property
    def is_mapping(self) -> bool:
        return self.kind is yaml.MappingStartEvent

    @property
    def is_list(self) -> bool:
        return self.kind is yaml.SequenceStartEvent

    def own(self, step: str | int) -> "Node | None":
        """The member that is written here, not merged in with `<<`."""
        if isinstance(step, str):
            return self.by_key.get(step)
        return self.members[step] if self.is_list and 0 <= step < len(self.members) else None

    def merged(self, step: str | int) -> "Node | None":
        merged = self.own("<<")
        return merged and merged.get(step)

    def get(self, *address: str | int) -> "Node | None":
        """What the loader finds at `address`, through aliases and merges."""
        node = self.target or self
        if not address:
            return node
        member = node.own(address[0]) or node.merged(address[0])
        return member and member.get(*address[1:])

    def names(self) -> list[str]:
        """The keys that `get` finds."""
        merged = self.get("<<")
        return [*(key for key in self.by_key if key != "<<"), *(merged.names() if merged else ())]

    def value(self) -> Any:
        """What it holds, in the form that the editor writes."""
        node = self.target or self
        if node.is_list:
            return [member.value() for member in node.members]
        if node.is_mapping:
            return {key: member.value() for key in node.names() if (member := node.get(key))}
        return json.loads(node.text) if not node.style and _LITERAL(node.text) else str(node.text)

    def formulas(self) -> list["Node"]:
        """Those that are written in a value or a table."""
        rows = self.own("sum_rows")
        keyed = (it for it in self.walk() if it.key and it.key.text == "formula")
        return [it for it in (*keyed, *(rows.members if rows else ())) if it.text]

    def walk(self) -> Iterator["Node"]:
        yield self
        for member in self.members:
            yield from member.walk()


@lru_cache(maxsize=1)
@collector_paused()
def read_nodes(text: str) -> Node:
    """The top of a text that is valid YAML. Edits in a row often start from the same text."""
    parser = Parser(text)
    stack = [Node(yaml.SequenceStartEvent, 0, 0, 0, is_flow=True)]
    anchors: dict[str | None, Node] = {}
    key: Node | None = None
    for event in parser.events():
        if isinstance(event, yaml.CollectionEndEvent):
            done = stack.pop()
            done.end = _end_of(event) if done.is_flow else done.members[-1].end
        elif isinstance(event, yaml.NodeEvent):
            parent, node = stack[-1], _node(event, parser)
            if isinstance(event, yaml.AliasEvent):
                node.target = anchors[event.anchor]
                node.text, node.target.is_shared = node.target.text, True
            elif event.anchor:
                anchors[event.anchor] = node
            if parent.is_mapping and key is None:
                key = node
                continue
            _attach(node, parent, key, parser.text)
            key = None
            if node.is_mapping or node.is_list:
                stack.append(node)
    return stack[0].members[0]


def _end_of(event: Any) -> int:
    return int(event.end_mark.index)


def _node(event: Any, parser: Parser) -> Node:
    start = event.start_mark.index
    node = Node(type(event), start, _end_of(event), start)
    if isinstance(event, yaml.ScalarEvent):
        node.text, node.style = parser.scalar(event), event.style or ""
        node.end = start + len(parser.text[start : node.end].rstrip())
    elif isinstance(event, yaml.CollectionStartEvent):
        node.is_flow = bool(event.flow_style)
    return node


def _attach(node: Node, parent: Node, key: Node | None, text: str) -> None:
    if key:
        node.key, node.opening, parent.by_key[key.text] = key, key.start, node
        if node.kind is yaml.ScalarEvent and node.start == node.end:
            node.start = node.end = _end_of_match(_COLON, text, key.end)
    elif not parent.is_flow:
        after = parent.members[-1].end if parent.members else parent.start
        node.opening = _end_of_match(_TO_DASH, text, after)
    parent.members.append(node)


def _end_of_match(pattern: re.Pattern[str], text: str, start: int) -> int:
    found = pattern.match(text, start)
    return found.end() if found else start
