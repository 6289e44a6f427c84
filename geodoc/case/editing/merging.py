"""Adds the sections of one case to another, as when a further table has been drafted."""

import itertools
import re
from collections.abc import Container
from typing import Any

from geodoc.case.editing.document import Document
from geodoc.case.editing.layout import Rows
from geodoc.case.model import Case
from geodoc.case.rows import rows_in_block


def add_draft(case: Case, draft: Case) -> bytes:
    """Add the values and tables of `draft`, a case in the same folder, under names that are free.

    They keep their notation and their places on the scan. A case that has no item yet also takes
    the draft's citation, as far as it has none.
    """
    document = Document(case)
    ours, theirs = document.top, Document(draft).top.value()
    names: dict[str, str] = {}
    taken = {item.id for item in (*case.items, *draft.items)}
    for name in (item.id for item in draft.items if item.id in document.items):
        taken.add(names.setdefault(name, free_name(name, taken)))
    notation, own = theirs.get("notation", {}), ours.get("notation")
    if own and own.value() == notation:
        notation = {}
    elif own and own.get("thousands"):
        notation = {"thousands": "", **notation}
    is_same_source = draft.witness.file == case.witness.file
    sections = [
        _adapted(section, names, None if is_same_source else draft.witness.file)
        for section in theirs["sections"]
        if "values" in section or "tables" in section
    ]
    if not case.items:
        known = {key for key, it in case.source if it and it != case.path.stem}
        new = (it for it in theirs["source"].items() if it[0] not in known)
        document.set({("source", key): value for key, value in new})
    if sections and notation and not case.items and not own:
        document.insert_key((), document.top.names().index("sections"), "notation", notation)
        notation = {}
    for count, section in enumerate(sections, len(case.sections)):
        keys = {"title": section.get("title"), "notation": notation or None, **section}
        document.insert(("sections",), count, keys)
    if sections and not case.items and not any(it.text for it in case.sections):
        for _ in case.sections:
            document.remove(("sections", 0))
    return document.content()


def free_name(name: str, taken: Container[str]) -> str:
    """`name`, or the like with a higher number.

    >>> free_name("table_1", {"table_1", "table_2"}), free_name("a", {"a"}), free_name("b", {"a"})
    ('table_3', 'a_2', 'b')
    """
    stem = re.sub(r"_[0-9]+$", "", name)
    others = (f"{stem}_{number}" for number in itertools.count(2))
    return next(it for it in itertools.chain([name], others) if it not in taken)


def _adapted(section: dict[str, Any], names: dict[str, str], file: str | None) -> dict[str, Any]:
    for kind in ("values", "tables"):
        items = section.get(kind, {})
        for item in items.values():
            columns = item.get("columns", {})
            _adapt(item, {old: new for old, new in names.items() if old not in columns}, file)
            if isinstance(item.get("rows"), str):
                printed = [it for it in columns.values() if not it.get("helper")]
                rows = [row.cells for row in rows_in_block(item["rows"], len(printed), 0)]
                item["rows"] = Rows(rows, [bool(it.get("text")) for it in printed])
        if items:
            section[kind] = {names.get(name, name): item for name, item in items.items()}
    return section


def _adapt(keys: Any, names: dict[str, str], file: str | None) -> None:
    """Give formulas the new names, and places the file that is no longer the witness."""
    if isinstance(keys, dict):
        if isinstance(formula := keys.get("formula"), str):
            keys["formula"] = re.sub(r"(?<![\w.])\w+", lambda it: names.get(it[0], it[0]), formula)
        if file and isinstance(scan := keys.get("scan"), dict):
            scan.setdefault("file", file)
        for key in ("line", "lines") if file else ():
            if isinstance(keys.get(key), int | list):
                del keys[key]
    for member in keys.values() if isinstance(keys, dict) else keys:
        if isinstance(member, dict | list):
            _adapt(member, names, file)
