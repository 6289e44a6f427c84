"""Proofreading: what a number really reads in the print."""

import re
from collections.abc import Iterable, Mapping

from geodoc.case.editing.items import Keys, continued, remove_item, set_keys, set_numbers
from geodoc.case.editing.layout import Value
from geodoc.case.editing.table_rows import cell_at
from geodoc.case.model import Case, Quantity
from geodoc.case.table_reader import CELL_NAME
from geodoc.errors import InputError, did_you_mean
from geodoc.notation import is_ditto, is_nil

READERS_KEYS = ("doubt", "readings")
"""What a machine has noted about its own reading."""

_IS_WORDS = re.compile(r"\D*[^\W\d_]{3}\D*").fullmatch


def confirm_readings(case: Case, names: Iterable[str]) -> bytes:
    """Record that the print has these numbers as they stand. That settles any doubt."""
    changes: dict[str, Keys] = {}
    for name in names:
        if name not in case.quantities or not case.quantities[name].text:
            hint = did_you_mean(name, case.quantities) or " Check the name."
            raise InputError(f"No printed number is named '{name}'.{hint}", case.path)
        changes[name] = {**dict.fromkeys(READERS_KEYS), "verified": True}
        if (
            (number := case.quantities[name]).column
            and not number.printed
            and _is_words(number.text)
        ):
            changes[name] = _keys_for(case, name, number.text, True)
    return set_keys(case, changes)


def correct_readings(case: Case, texts: Mapping[str, str]) -> bytes:
    """Put what the print has in place of what was read or typed.

    An empty text empties a cell, and removes a value. Words may stand in a column of numbers.
    """
    changes = {name: _keys_for(case, name, text, len(texts) == 1) for name, text in texts.items()}
    case = continued(case, set_keys(case, {name: it for name, it in changes.items() if it}))
    removed = [name for name, text in texts.items() if not text and "." not in name]
    content = set_numbers(case, {name: it for name, it in texts.items() if name not in removed})
    for name in removed:
        content = remove_item(continued(case, content), name)
    return content


def _keys_for(case: Case, name: str, text: str, is_alone: bool) -> Keys:
    column, old = cell_at(case, name) if CELL_NAME.fullmatch(name) else (None, None)
    old = case.quantities.get(name, old)
    if column and column.is_text:
        return {}
    keys: dict[str | tuple[str, ...], Value] = {}
    is_number = bool(text) and not (column and (is_nil(text) or _is_words(text)))
    if column and _is_words(text):
        keys["text"] = text
    elif isinstance(old, str):
        keys["text"] = None
    if not isinstance(old, Quantity):
        return keys
    if column and not is_number:
        # The remarks of a reading go with it. An erratum or a formula is the editor's to remove.
        return dict.fromkeys((*READERS_KEYS, "verified", "scan", "note", "given", "printed")) | keys
    if old.about.doubt or (is_alone and old.scan and is_number):
        keys |= {**dict.fromkeys(READERS_KEYS), "verified": True}
    return keys


def _is_words(text: str) -> bool:
    return bool(_IS_WORDS(text)) and not is_nil(text) and not is_ditto(text)
