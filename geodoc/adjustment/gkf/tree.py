"""A .gkf file as a tree of elements with their lines, checked against the format's grammar.

Nothing but the file itself is ever read: entities are refused and a DTD is not fetched.
"""

import re
from pathlib import Path
from typing import NamedTuple, NoReturn
from xml.parsers import expat

from geodoc.adjustment.network import MAX_OBSERVATIONS, MAX_POINTS
from geodoc.errors import InputError, did_you_mean
from geodoc.files import MEGABYTE, read_bytes, to_text

_MAX_BYTES = 50 * MEGABYTE
_MAX_ELEMENTS = MAX_OBSERVATIONS + 3 * MAX_POINTS
_SIGHT = "from to val stdev from_dh to_dh extern"
# Each element's attributes and children.
_GRAMMAR = {
    name: (frozenset(attributes.split()), frozenset(children.split()))
    for name, attributes, children in (
        ("", "", "gama-local gama-xml"),
        ("gama-local", "version", "network"),
        ("gama-xml", "version", "network"),
        ("network", "axes-xy angles epoch", "description parameters points-observations"),
        ("description", "", ""),
        (
            "parameters",
            "sigma-apr conf-pr tol-abs sigma-act algorithm language encoding angular angles "
            "latitude ellipsoid cov-band update-constrained-coordinates",
            "",
        ),
        (
            "points-observations",
            "distance-stdev direction-stdev angle-stdev zenith-angle-stdev azimuth-stdev",
            "point obs coordinates height-differences",
        ),
        ("point", "id x y z fix adj", ""),
        ("obs", "from orientation from_dh", "direction distance angle azimuth cov-mat"),
        ("direction", _SIGHT, ""),
        ("distance", _SIGHT, ""),
        ("azimuth", _SIGHT, ""),
        ("angle", "from bs fs to rs val stdev from_dh bs_dh fs_dh extern", ""),
        ("height-differences", "", "dh cov-mat"),
        ("dh", "from to val stdev dist extern", ""),
        ("coordinates", "extern", "point cov-mat"),
        ("cov-mat", "dim band", ""),
    )
}
_SPATIAL = {
    "s-distance": "Slope distances",
    "z-angle": "Zenith angles",
    "vectors": "Vectors",
    "vec": "Vectors",
}
_DECLARATION = re.compile(r"\s*<\?xml\s[^>]*\?>")
_ENCODING = re.compile(rb"""\s*<\?xml\s[^>]*encoding\s*=\s*["']([\w.-]+)["']""")


class Element(NamedTuple):
    """An XML element. `text` is kept in pieces, and only where the format allows any."""

    tag: str
    attributes: dict[str, str]
    line: int
    children: list["Element"]
    text: list[str]


def read_tree(path: Path) -> Element:
    """The file's <network> element."""
    text = _decode(read_bytes(path, limit=_MAX_BYTES), path)
    # In a document that stands alone an undefined entity is an error, and is not just skipped.
    declaration = _DECLARATION.match(text)
    start = declaration.end() if declaration else 0
    text = (
        '<?xml version="1.0" standalone="yes"?>' + "\n" * text.count("\n", 0, start) + text[start:]
    )
    root = _Builder(path).parse(text)
    if len(root.children) != 1:
        raise InputError(f"<{root.tag}> must hold exactly one <network>.", path, root.line)
    return root.children[0]


def _decode(content: bytes, path: Path) -> str:
    declared = _ENCODING.match(content)
    name = declared[1].decode().lower() if declared else "utf-8"
    if name.startswith("utf"):
        return to_text(content, path)
    try:
        return content.decode(name.removesuffix("-flat").replace("cp-", "cp"))
    except (LookupError, ValueError):
        raise InputError(
            f"The file cannot be read in its declared encoding '{name}'. Save it as UTF-8 and "
            "declare that.",
            path,
            1,
        ) from None


class _Builder:
    def __init__(self, path: Path) -> None:
        self._path, self._count = path, 0
        self._open = [Element("", {}, 0, [], [])]
        self._parser = parser = expat.ParserCreate()
        parser.StartElementHandler = self._start
        parser.EndElementHandler = lambda _: self._open.pop()
        parser.CharacterDataHandler = self._text
        parser.EntityDeclHandler = lambda name, *_: self._refuse(
            f"The file declares the entity '{name}'. Entities are not read: write their text out."
        )

    def parse(self, text: str) -> Element:
        try:
            self._parser.Parse(text, True)
        except expat.ExpatError as error:
            raise InputError(
                f"This is not well-formed XML: {expat.ErrorString(error.code)}. A network must be "
                "in GNU Gama's XML format; check the tags and quotation marks here.",
                self._path,
                error.lineno,
            ) from None
        return self._open[0].children.pop()

    def _refuse(self, message: str) -> NoReturn:
        raise InputError(message, self._path, self._parser.CurrentLineNumber)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        parent = self._open[-1]
        if tag not in _GRAMMAR[parent.tag][1]:
            self._refuse(_misplaced(tag, parent.tag))
        allowed = _GRAMMAR[tag][0]
        if not allowed.issuperset(attributes):
            for name in attributes:
                if name not in allowed and not name.startswith(("xmlns", "xsi:")):
                    self._refuse(
                        f"<{tag}> has no attribute '{name}'."
                        + (did_you_mean(name, allowed) or " Remove it.")
                    )
        self._count += 1
        if self._count > _MAX_ELEMENTS:
            self._refuse(f"The file has more than {_MAX_ELEMENTS:,} elements. Split the network.")
        element = Element(tag, attributes, self._parser.CurrentLineNumber, [], [])
        parent.children.append(element)
        self._open.append(element)

    def _text(self, text: str) -> None:
        element = self._open[-1]
        if element.tag in ("description", "cov-mat"):
            element.text.append(text)
        elif not text.isspace():
            self._refuse(
                f"The text '{text.strip()[:40]}' does not belong in <{element.tag}>. Remove it, "
                "or make it a comment."
            )


def _misplaced(tag: str, parent: str) -> str:
    if not parent:
        return f"The file begins with <{tag}>, not <gama-local>. Give an input file of gama-local."
    if tag in _SPATIAL:
        return (
            f"{_SPATIAL[tag]} (<{tag}>) are not supported: geodoc adjusts plane and levelling "
            "networks, not 3-D ones. Reduce them to horizontal distances and height differences."
        )
    homes = [name for name, (_, children) in _GRAMMAR.items() if name and tag in children]
    if homes:
        return f"<{tag}> does not belong in <{parent}>. Move it into <{homes[-1]}>."
    return f"<{tag}> is not an element of <{parent}>." + (
        did_you_mean(tag, _GRAMMAR[parent][1]) or " Remove it."
    )
