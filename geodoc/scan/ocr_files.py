"""What the readers of hOCR, ALTO and PAGE share: safe parsing, attributes and page images."""

import math
import re
from pathlib import Path, PurePosixPath
from typing import TypeAlias

from lxml import etree

from geodoc.errors import InputError
from geodoc.files import decode

Element: TypeAlias = etree._Element
IMAGE_ENDINGS = (".png", ".jpg", ".jpeg", ".tif", ".tiff", ".jp2")


def to_utf8(content: bytes, path: Path) -> bytes:
    """The document in UTF-8. Editors save in another encoding and leave the declaration."""
    declared = re.search(rb"(?:encoding|charset)=[\"']?([\w-]+)", content[:1000])
    if declared and re.match(rb"(?i)iso|latin|win|cp", declared[1]) and not _is_utf8(content):
        try:
            return content.decode(declared[1].decode()).encode()
        except (LookupError, UnicodeDecodeError) as error:
            raise InputError(
                f"The file is not in its declared encoding, {declared[1].decode()}. "
                "Save it as UTF-8.",
                path,
            ) from error
    return decode(content, path).text.lstrip().encode()


def _is_utf8(content: bytes) -> bool:
    return content.decode("utf-8", "ignore").encode() == content


def parse(content: bytes, path: Path) -> Element:
    """The root of an XML document in UTF-8. No entity is expanded and nothing is fetched."""
    refuse_entities(content, path)
    parser = etree.XMLParser(
        encoding="utf-8", resolve_entities=False, no_network=True, remove_comments=True
    )
    try:
        return etree.fromstring(content, parser)
    except etree.XMLSyntaxError as error:
        raise InputError(
            f"The XML is damaged: {error.msg}. Export it again.", path, error.lineno
        ) from error


def refuse_entities(content: bytes, path: Path) -> None:
    """Stop at a declared entity: left unexpanded, its text would be lost in silence."""
    if (position := content.find(b"<!ENTITY")) >= 0:
        raise InputError(
            "The file declares XML entities, which are never expanded. Write their text out.",
            path,
            content.count(b"\n", 0, position) + 1,
        )


def line_of(element: Element) -> int | None:
    """The line on which an element starts."""
    line = element.sourceline
    return line if isinstance(line, int) else None


def to_number(text: str, name: str, element: Element, path: Path) -> float:
    """The value of a numeric attribute."""
    try:
        number = float(text)
    except ValueError:
        number = math.nan
    if not abs(number) < 1e9:
        raise InputError(
            f"{name} must be a number, not '{text[:30]}'. Correct it, or export the file again.",
            path,
            line_of(element),
        )
    return number


def attribute(element: Element, name: str, path: Path) -> float | None:
    """A numeric attribute, or None where it is absent."""
    text = element.get(name)
    return to_number(text, name, element, path) if text else None


def image_beside(path: Path, named: str | None) -> Path | None:
    """The page image that an OCR file names, or its namesake; only in or below the same folder."""
    relative = PurePosixPath((named or "").replace("\\", "/"))
    names = [relative.name, *(path.stem + ending for ending in IMAGE_ENDINGS)]
    if not relative.is_absolute() and ".." not in relative.parts:
        names.insert(0, str(relative))
    usable = (name for name in names if name.lower().endswith(IMAGE_ENDINGS) and len(name) < 200)
    return next((path.parent / name for name in usable if (path.parent / name).is_file()), None)


def confidence_in(element: Element, name: str, path: Path) -> float | None:
    """An attribute that runs from 0 to 1. Some programs write per cent."""
    value = attribute(element, name, path)
    return value and min(max(value / 100 if value > 1 else value, 0), 1)
