"""The editor's words as HTML."""

import re

from markupsafe import Markup, escape

_APOSTROPHE = re.compile(r"(?<=[^\W\d]{2})'(?=s\b|t\b|sch)|(?<=\w\ws)'(?=\s)")
_NO_BREAK = re.compile(r"(?<=[\s(][-+−±]) (?=\d)|(?<=\d) (?=%|[cmk]?m\b|\d{3}\b)|(?<=Fig\.) ")
_INDEX = re.compile(r"(?<![\w./])([^\W\d_])_(?:\{([^{}]{1,12})\}|([^\W_]{1,4})\b(?!\.\w))")


def prose(text: str) -> Markup:
    """The editor's words as text, with proper apostrophes and indices.

    >>> prose("Gauss's <m_k>")
    Markup('Gauss’s &lt;m<sub>k</sub>&gt;')
    """
    text = _NO_BREAK.sub("\u00a0", text)
    return Markup(_INDEX.sub(r"\1<sub>\2\3</sub>", str(escape(with_apostrophes(text)))))


def with_apostrophes(text: str) -> str:
    return _APOSTROPHE.sub("’", text)


def capitalised(text: Markup) -> Markup:
    return text[:1].upper() + text[1:]


def paragraphs(text: str) -> list[Markup]:
    return [prose(part.strip()) for part in re.split(r"\n\s*\n", text) if part.strip()]
