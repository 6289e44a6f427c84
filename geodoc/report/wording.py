"""The report's own words, from the template `wording.toml`."""

import tomllib
from pathlib import Path
from string import Formatter

from markupsafe import Markup

from geodoc.errors import InputError, did_you_mean
from geodoc.files import read_text
from geodoc.report.style import Style
from geodoc.resources import TEMPLATES


class Words:
    """`words("spoils", count=2)`. A phrase with a bar has its singular first, then its plural."""

    def __init__(self, style: Style) -> None:
        self.language = style.language
        self._phrases = _read(TEMPLATES / "wording.toml", style.language)
        if style.templates and (path := style.templates / "wording.toml").exists():
            for key, phrase in _read(path, style.language).items():
                self._replace(key, phrase, path)

    def __call__(self, key: str, /, **fields: object) -> Markup:
        forms = self._phrases[key].split("|")
        form = forms[0] if fields.get("count") == 1 else forms[-1]
        shown = {name: self.count(it) if type(it) is int else it for name, it in fields.items()}
        return Markup.escape(form).format(**shown)

    def count(self, number: int) -> str:
        """A whole number, with a narrow space between its thousands."""
        return f"{number:,}".replace(",", "\u202f") if number > 9999 else str(number)

    def decimal(self, number: float, form: str) -> str:
        text = format(number, form).replace("-", "−")
        return text.replace(".", ",") if self.language == "de" else text

    def _replace(self, key: str, phrase: str, path: Path) -> None:
        if key not in self._phrases:
            hint = did_you_mean(key, self._phrases) or " Remove it."
            raise InputError(f"There is no phrase '{key}'.{hint}", path)
        try:
            fits = _fields(phrase) <= _fields(self._phrases[key])
        except ValueError:
            fits = False
        if not fits:
            raise InputError(
                f"The braces in '{key}' do not fit. Follow '{self._phrases[key]}'.", path
            )
        self._phrases[key] = phrase


def _fields(phrase: str) -> set[tuple[str | None, ...]]:
    return {part[1:] for part in Formatter().parse(phrase) if part[1] is not None}


def _read(path: Path, language: str) -> dict[str, str]:
    try:
        phrases = tomllib.loads(read_text(path)).get(language, {})
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"This is not TOML: {error}.", path) from None
    if not isinstance(phrases, dict) or not all(isinstance(it, str) for it in phrases.values()):
        raise InputError(f'Under [{language}], write each phrase as key = "words".', path)
    return phrases
