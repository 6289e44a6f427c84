"""Spares WeasyPrint work that does not change the pages."""

import re
from base64 import b64decode
from functools import cache
from typing import Any

import weasyprint

_FONT = re.compile(r'url\("data:font/ttf;base64,([^"]*)"\)')
_ANCHOR = re.compile(r'(<(?:td|tbody|div class="line")) id="([^"]*)"')
_OWN_STYLE = re.compile(r'(<(?:td|img) class="[^"]*)" style="([^"]*)"')
_NOTE = re.compile(r"float\s*:\s*footnote|position\s*:\s*note")
_RULE_FOR_NOTES = re.compile(r"^::(?:foot)?note-.*", re.MULTILINE)


def with_fewer_styles(html: str) -> str:
    """Elements that are alike share their style, unless they have an id or a style attribute.

    So ids go that nothing links to, and the attributes of cells and formulas become classes.
    """
    targets = set(re.findall(r'href="#([^"]*)"', html))
    html = _ANCHOR.sub(lambda it: it[0] if it[2] in targets else it[1], html)
    classes: dict[str, int] = {}
    html = _OWN_STYLE.sub(lambda it: f'{it[1]} s{classes.setdefault(it[2], len(classes))}"', html)
    rules = "".join(f".s{number}{{{style}!important}}" for style, number in classes.items())
    return f"{html}<style>{rules}</style>"


class Page(weasyprint.HTML):  # type: ignore[misc]
    def __init__(self, html: str, fetcher: "Fetcher") -> None:
        super().__init__(string=html, url_fetcher=fetcher)
        # Our own footnotes, the tall figures, bring all the rules that they need.
        self._has_other_notes = len(_NOTE.findall(html)) > 1

    def _ua_stylesheets(self, forms: bool = False) -> list[Any]:
        return [weasyprint.html.UA_STYLESHEET if self._has_other_notes else _without_notes()]


@cache
def _without_notes() -> Any:
    """WeasyPrint's default styles, less those that give every element the marks of notes."""
    text = _RULE_FOR_NOTES.sub("", weasyprint.html.UA)
    return weasyprint.CSS(string=text.replace("\n::marker", "\nli::marker"))


class Fetcher(weasyprint.URLFetcher):  # type: ignore[misc]
    """Fetches nothing from outside the page. It holds the fonts, so that no parser reads them."""

    def __init__(self) -> None:
        super().__init__(allowed_protocols={"data"}, fail_on_errors=True)
        self._fonts: dict[str, bytes] = {}

    def take_fonts(self, html: str) -> str:
        def address(font: re.Match[str]) -> str:
            self._fonts[name := f"font:{len(self._fonts)}"] = b64decode(font[1])
            return f'url("{name}")'

        return _FONT.sub(address, html)

    def fetch(self, url: str, headers: object = None) -> Any:
        if url in self._fonts:
            return weasyprint.urls.URLFetcherResponse(url, self._fonts[url])
        return super().fetch(url, headers)
