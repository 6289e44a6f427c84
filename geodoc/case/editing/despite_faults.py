"""Loads as much of a faulty case as can be loaded, so that it can be checked while it is mended.

A faulty formula gives way to one that cannot be computed. An item with any other fault is left out.
"""

import hashlib
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import yaml

from geodoc.case.editing.document import CaseText
from geodoc.case.editing.layout import Address
from geodoc.case.editing.nodes import Node
from geodoc.case.editing.table_rows import remove_with_empty_parent
from geodoc.case.loader import load_case
from geodoc.case.model import Case
from geodoc.errors import Fault, InputError
from geodoc.formula import Function

# What is left out may have been the input of a formula, which then has a fault in its turn.
_MOST_ROUNDS = 6


class FaultyFormula(NamedTuple):
    text: str
    message: str


class Loaded(NamedTuple):
    """`case` is None if nothing can be loaded. Its content is the file's, so it can be edited.

    `formulas` has the faulty formulas by the text that stands for each in `case`.
    """

    case: Case | None
    faults: tuple[Fault, ...]
    formulas: Mapping[str, FaultyFormula]


def load_despite_faults(
    path: Path, content: bytes, functions: Mapping[str, Function] | None = None
) -> Loaded:
    faults: tuple[Fault, ...] = ()
    formulas: dict[str, FaultyFormula] = {}
    rest = content
    for _ in range(_MOST_ROUNDS):
        try:
            case = load_case(path, functions=functions, content=rest)
        except InputError as error:
            faults = faults or error.faults
            try:
                rest, before = _without(CaseText(path, rest), error.faults, formulas), rest
            except (InputError, yaml.YAMLError, LookupError, RecursionError):
                break  # The YAML itself is broken.
            if rest == before:
                break
        else:
            checksum = hashlib.sha256(content).hexdigest()
            return Loaded(replace(case, content=content, checksum=checksum), faults, formulas)
    return Loaded(None, faults, {})


def _without(
    file: CaseText, faults: tuple[Fault, ...], formulas: dict[str, FaultyFormula]
) -> bytes:
    stand_ins: dict[Node, str] = {}
    left_out: set[Address] = set()
    for fault in faults:
        if fault.file != file.path or not fault.line:
            continue
        for address in file.items.values():
            item = file.top.get(*address)
            if not item or not _has_line(file, item, fault.line):
                continue
            found = [
                node
                for node in (item.formulas() if address[2] in ("values", "tables") else ())
                if _has_line(file, node, fault.line) and node.text not in formulas
            ]
            for node in found:
                if node not in stand_ins:
                    stand_ins[node] = f"{len(formulas) + 1} / 0"
                    formulas[stand_ins[node]] = FaultyFormula(node.text, fault.message)
            if not found and not any(_has_line(file, it, fault.line) for it in stand_ins):
                left_out.add(address)
    file.splice((node.start, node.end, text) for node, text in stand_ins.items())
    for address in left_out:
        remove_with_empty_parent(file, address)
    return file.content()


def _has_line(file: CaseText, node: Node, line: int) -> bool:
    first = file.text.count("\n", 0, node.opening) + 1
    return first <= line <= first + file.text.count("\n", node.opening, node.end)
