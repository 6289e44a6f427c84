"""Reads the catalogue of a language, and the phrases that a user changes in it."""

import tomllib
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from string import Formatter
from typing import Any

from geodoc.errors import InputError, did_you_mean
from geodoc.files import read_text

_FOLDER = Path(__file__).parent
LANGUAGES = ("en", *sorted({it.parent.name for it in _FOLDER.glob("*/report.toml")} - {"en"}))


class Catalogue(dict[str, str]):
    """Phrases by key. The key of `agrees` in the table `[reason]` is "reason.agrees".

    A table is parsed when a phrase of it is first asked for, as `check` needs only a few.
    """

    def __init__(self, language: str) -> None:
        self.language = language

    def __missing__(self, key: str) -> str:
        text = _tables(self.language).get(key.rpartition(".")[0], "")
        phrases: dict[str, str] = _flattened(tomllib.loads(text))
        self.update(phrases)
        return phrases[key]


@cache
def _tables(language: str) -> dict[str, str]:
    """The TOML of each table by its name; under "", the report's phrases outside any table."""
    files = sorted((_FOLDER / language).glob("*.toml"), key=lambda it: it.stem != "report")
    top, *tables = "\n".join(it.read_text(encoding="utf-8") for it in files).split("\n[")
    return {"": top} | {table.partition("]")[0]: f"[{table}" for table in tables}


def whole_catalogue(language: str) -> dict[str, str]:
    return _flattened(tomllib.loads("\n".join(_tables(language).values())))


def changed_catalogue(language: str, path: Path) -> Mapping[str, str]:
    """The catalogue with the phrases of a user's file, which has a table for each language."""
    try:
        table = tomllib.loads(read_text(path)).get(language, {})
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"This is not TOML: {error}.", path) from None
    changes = _flattened(table) if isinstance(table, dict) else None
    if changes is None or not all(isinstance(it, str) for it in changes.values()):
        raise InputError(f'Under [{language}], write each phrase as key = "words".', path)
    phrases = whole_catalogue(language)
    for key, phrase in changes.items():
        if key not in phrases:
            hint = did_you_mean(key, phrases) or " Remove it."
            raise InputError(f"There is no phrase '{key}'.{hint}", path)
        try:
            fits = fields_of(phrase) <= fields_of(phrases[key])
        except ValueError:
            fits = False
        if not fits:
            raise InputError(f"The braces in '{key}' do not fit. Follow '{phrases[key]}'.", path)
    return {**phrases, **changes}


def fields_of(phrase: str) -> set[tuple[str | None, ...]]:
    """What stands in its braces: each name with its format."""
    return {part[1:] for part in Formatter().parse(phrase) if part[1] is not None}


def _flattened(table: dict[str, Any]) -> dict[str, Any]:
    phrases = {}
    for key, entry in table.items():
        if isinstance(entry, dict):
            phrases.update({f"{key}.{name}": phrase for name, phrase in entry.items()})
        else:
            phrases[key] = entry
    return phrases
