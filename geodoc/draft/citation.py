"""The citation, where a source states it: in BibTeX, on a cover sheet or in a PDF's metadata."""

import re
import unicodedata
from difflib import get_close_matches

from geodoc.scan import Source, plain

FRONT_MATTER = 5000  # characters; further on, a citation is of some other work
_ORDER = ("title", "authors", "year", "journal", "volume", "number", "pages", "doi")
_BIBTEX_FIELD = re.compile(r"(?im)^\s*(title|author|journal|year|volume|number|pages|doi)\s*=(.*)")
_STATED = {
    "title": r"(?:Title|Titel):\s*(.+)",
    "authors": r"(?:Autor(?:\(en\)|en)?|Author(?:\(s\)|s)?):\s*(.+)",
    "journal": r"(?:Zeitschrift|Journal):\s*(.+)",
    "volume": r"(?:Band|Volume)(?: \((?:Jahr|Year)\))?:\s*(\w+).*",
    "year": r"(?:Year|Jahr):\s*(\d{4})|(?:Band|Volume).*\((\d{4})\)",
    "number": r"(?:Heft|Issue):? ([\d/–-]+)",
    "doi": r"(?i).*(?:doi\.org/|doi:\s*)(10\.\d{4,9}/[^\s<>]+[^\s<>.,]).*",
}
_ACCENTS = {'"': "\u0308", "'": "\u0301", "`": "\u0300", "^": "\u0302"}


def find_citation(source: Source) -> dict[str, str | list[str]]:
    """The keys of a case's `source` that this source states."""
    text = source.text or "\n".join(
        " ".join(word.text for word in line) for page in source.pages[:1] for line in page.lines
    )
    front = text[:FRONT_MATTER]
    entry = re.search(r"(?ms)^\s*@\w+\{.*?(?:^\s*\}|\Z)", front)
    raw_lines = front.replace(entry[0] if entry else "\0", "").splitlines()
    lines = [line for line in (plain(line).lstrip("# ").strip("% ") for line in raw_lines) if line]
    found: dict[str, str] = {}
    for key, pattern in _STATED.items():
        if match := next(filter(None, (re.fullmatch(pattern, line) for line in lines)), None):
            found[key] = match[match.lastindex or 0]
    if "authors" in found and not re.fullmatch(_STATED["authors"], lines[0]):
        found.setdefault("title", lines[0])  # a cover sheet begins with it
    if entry:
        found |= _from_bibtex(entry[0], lines)
    if heading := next((line for line in raw_lines[:10] if line.startswith("# ")), None):
        found.setdefault("title", plain(heading[2:]))
    for key, name in (("title", "title"), ("authors", "author")):
        found.setdefault(key, source.metadata.get(name, ""))
    citation: dict[str, str | list[str]] = {key: found[key] for key in _ORDER if found.get(key)}
    if found["authors"]:
        citation["authors"] = [_as_printed(name, lines) for name in _names(found["authors"])]
    return citation


def _from_bibtex(entry: str, lines: list[str]) -> dict[str, str]:
    # A value may run over several lines.
    unwrapped = re.sub(r"\s*\n(?!\s*\w+\s*=)\s*", " ", entry)
    fields = {name.lower(): _unbraced(value) for name, value in _BIBTEX_FIELD.findall(unwrapped)}
    if "author" in fields:
        fields["authors"] = fields.pop("author")
    for key in fields.keys() & {"title", "journal"}:
        fields[key] = _as_printed(fields[key], lines)
    return fields


def _unbraced(value: str) -> str:
    value = re.sub(r"""\\(["'`^])\{?(\w)""", lambda m: m[2] + _ACCENTS[m[1]], value)
    value = re.sub(r'[{}\\"]', "", value.replace(r"\ss", "ß")).replace("--", "–")
    return unicodedata.normalize("NFC", value.strip(" ,\r"))


def _names(authors: str) -> list[str]:
    names = re.split(r"\s+(?:and|und|/)\s+|;\s*", authors)
    return [
        " ".join(reversed(name.split(", "))) if name.count(",") == 1 else name for name in names
    ]


def _as_printed(text: str, lines: list[str]) -> str:
    """OCR ruins the accents of BibTeX, so take the line above it that says the same."""
    candidates = [re.sub(r"\s*(?:[¹²³]| \d+ \().*", "", line) for line in lines[:12]]
    return next(iter(get_close_matches(text, candidates, n=1, cutoff=0.8)), text)
