"""What the page may ask to have changed, and the edit that does it."""

from dataclasses import replace
from typing import Literal

from pydantic import BaseModel, ConfigDict, Field

from geodoc.audit import Audit
from geodoc.case import Case
from geodoc.case.editing import Value, remove_item, remove_row, set_at, set_keys
from geodoc.case.editing.document import Document
from geodoc.case.editing.formulas import settle_proposals, write_formula
from geodoc.case.editing.items import continued
from geodoc.case.editing.readings import confirm_readings, correct_readings
from geodoc.case.editing.renaming import rename
from geodoc.case.editing.table_rows import add_empty_row, lengthened
from geodoc.case.limits import MAX_CELLS
from geodoc.decisions import accepted
from geodoc.workbench.open_case import OpenCase

#: The ways of printing a column that can be chosen, each under an example or the key of a phrase.
NOTATIONS: dict[str, dict[str, Value]] = {
    "inherited": {"notation": None, "logarithm": None},
    "1234.5": {"notation": {"decimal": ".", "thousands": ""}},
    "1234,5": {"notation": {"decimal": ",", "thousands": ""}},
    "1234·5": {"notation": {"decimal": "·"}},
    "1,234.5": {"notation": {"decimal": ".", "thousands": ","}},
    "1.234,5": {"notation": {"decimal": ",", "thousands": "."}},
    "1 234,5": {"notation": {"decimal": ",", "thousands": " "}},
    "1'234.5": {"notation": {"decimal": ".", "thousands": "'"}},
    "1;59,0,15": {"notation": {"base": 60}},
    "(1.27) = −1.27": {"notation": {"negative": "brackets"}},
    "1.27- = −1.27": {"notation": {"negative": "trailing"}},
    "logarithm": {"logarithm": True},
    "tabular": {"logarithm": -10},
    "words": {"text": True},
}


class Change(BaseModel):
    """`fields` holds only what the editor has changed, so that other keys keep their lines."""

    model_config = ConfigDict(extra="forbid")

    version: str = ""
    action: Literal[
        "type", "confirm", "erratum", "withdraw", "accept", "reject", "settings",
        "citation", "add row", "remove row", "remove", "text", "undo", "redo",
    ]  # fmt: skip
    name: str = ""
    names: list[str] = []
    fields: dict[str, str] = {}
    row: int = Field(default=0, le=MAX_CELLS)
    text: str = ""


def edited(change: Change, audit: Audit, opened: OpenCase, warnings: list[str]) -> bytes:
    """The new content of the case. `warnings` gets what the editor should know about it."""
    case, name = audit.case, change.name
    match change.action:
        case "type":
            if name:  # What is pasted may run over the end of this table, down to `row`.
                case = lengthened(case, name, change.row, opened.load)
            return correct_readings(case, {it: text.strip() for it, text in change.fields.items()})
        case "confirm":
            return confirm_readings(case, change.names)
        case "erratum":
            return _with_erratum(audit, change, opened, warnings)
        case "withdraw":
            return set_keys(case, {name: {"erratum": None}})
        case "accept" | "reject":
            return settle_proposals(case, change.names, accept=change.action == "accept")
        case "settings":
            return _with_settings(case, name, change.fields)
        case "citation":
            return set_at(
                case, {("source", key): _cited(key, it) for key, it in change.fields.items()}
            )
        case "add row":
            return add_empty_row(case, name, change.row)
        case "remove row":
            return remove_row(case, name, change.row)
    return remove_item(case, name)


def _with_erratum(audit: Audit, change: Change, opened: OpenCase, warnings: list[str]) -> bytes:
    case, quantity = audit.case, audit.case.quantities.get(change.name)
    if quantity and quantity.printed and quantity.about.doubt:
        # Whoever finds the print wrong has seen that it was read rightly.
        audit = replace(audit, case=continued(case, confirm_readings(case, [change.name])))
    read, note = change.fields.get("read") or None, change.fields.get("note") or None
    content, done = accepted(
        audit, [change.name], read, note, lambda content: opened.tried(content).need_audit()
    )
    warnings += done.warnings
    return content


def _with_settings(case: Case, name: str, fields: dict[str, str]) -> bytes:
    keys: dict[str | tuple[str, ...], Value] = {
        key: fields[key].strip() or None for key in ("label", "unit") if key in fields
    }
    if any(fields.get(key) for key in ("unit", "notation", "formula")) and "." in name:
        keys["text"] = None  # A column that was taken for words holds numbers after all.
    keys.update(NOTATIONS.get(fields.get("notation", ""), {}).items())
    if keys:
        case = continued(case, set_keys(case, {name: keys}))
    if "section" in fields:
        title = (*Document(case).address_of(name)[:2], "title")
        case = continued(case, set_at(case, {title: fields["section"].strip() or None}))
    if "formula" in fields:
        case = continued(case, write_formula(case, name, fields["formula"].strip()))
    return rename(case, name, fields["name"].strip()) if "name" in fields else case.content


def _cited(key: str, text: str) -> Value:
    if key == "authors":
        return [it.strip() for it in text.split(";") if it.strip()] or None
    return text.strip() or None
