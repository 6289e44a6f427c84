"""ALTO 2 to 4. Measures in tenths of a millimetre or 1200ths of an inch are converted."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from geodoc.errors import InputError
from geodoc.scan.layout import separate_tables
from geodoc.scan.model import Box, Page, Reading, Word
from geodoc.scan.ocr_files import Element, attribute, confidence_in, image_beside
from geodoc.scan.pieces import (
    LINE_END,
    SPACE,
    UNWEIGHED,
    Piece,
    cut,
    lines_of,
    placed,
    with_choices,
)

_POINTS = {"mm10": 72 / 254, "inch1200": 72 / 1200}
_DEFAULT_UNIT = "mm10"  # by the schema of ALTO 2.0; version 4 demands the element


def read_pages(root: Element, path: Path) -> list[Page]:
    """The pages: in the pixels of their image where that is at hand, or else in points."""
    unit = (root.findtext(".//{*}MeasurementUnit") or _DEFAULT_UNIT).strip()
    if unit != "pixel" and unit not in _POINTS:
        raise InputError(
            f"The MeasurementUnit is '{unit}'. ALTO allows pixel, mm10 and inch1200.", path
        )
    sheets = list(root.iter("{*}Page"))
    named = root.findtext(".//{*}sourceImageInformation/{*}fileName")
    image = image_beside(path, (named or "").strip()) if len(sheets) == 1 else None
    styles = {it.get("ID", ""): it.get("FONTSTYLE", "") for it in root.iter("{*}TextStyle")}
    return [
        _page(number, sheet, unit, styles, image, path) for number, sheet in enumerate(sheets, 1)
    ]


def _page(
    number: int, sheet: Element, unit: str, styles: dict[str, str], image: Path | None, path: Path
) -> Page:
    width, height = attribute(sheet, "WIDTH", path), attribute(sheet, "HEIGHT", path)
    scale = _POINTS.get(unit, 1.0)
    if image and width:
        from geodoc.scan.images import image_size

        scale = image_size(image)[0] / width
    elif unit != "pixel":
        image = None
    # Spaces may be left out. Where they are not, two strings without one are a single word.
    gap = [] if sheet.find(".//{*}SP") is not None else [SPACE]
    pieces: list[Piece] = []
    for line in sheet.iter("{*}TextLine"):
        inner = list(_pieces(line, gap, styles, scale, path))
        pieces += [*placed(inner, _box(line, scale, path)), LINE_END]
    lines, tables = separate_tables(lines_of(pieces))
    size = (width * scale, height * scale) if width and height else None
    return Page(
        number, lines, tables, size, "pixel" if image or unit == "pixel" else "point", image
    )


def _pieces(
    line: Element, gap: list[Piece], styles: dict[str, str], scale: float, path: Path
) -> Iterator[Piece]:
    for element in line.iter("{*}String", "{*}SP"):
        if str(element.tag).endswith("SP"):
            yield SPACE
        else:
            named = (styles.get(name, "") for name in element.get("STYLEREFS", "").split())
            style = " ".join([element.get("STYLE", ""), *named])
            level = ("superscript" in style) - ("subscript" in style)
            yield from gap
            yield from cut(_word(element, scale, path), level)


def _word(string: Element, scale: float, path: Path) -> Word:
    others = (
        Reading(it.text.strip(), UNWEIGHED) for it in string.iter("{*}ALTERNATIVE") if it.text
    )
    text, box = string.get("CONTENT", ""), _box(string, scale, path)
    following = next(string.itersiblings("{*}String", "{*}HYP"), None)
    if following is not None and str(following.tag).endswith("HYP"):
        text += "-"
    word = Word(text, box, _confidence(string, path), readings=tuple(others))
    glyphs = string.findall("{*}Glyph")
    if not glyphs:
        return word
    # The string may have been corrected since its glyphs were read.
    if (spelt := "".join(glyph.get("CONTENT", "") for glyph in glyphs)) != text:
        return replace(word, readings=(*word.readings, Reading(spelt, UNWEIGHED)))
    choices = [
        [
            (it.get("CONTENT", ""), confidence_in(it, "GC" if it is glyph else "VC", path))
            for it in (glyph, *glyph.findall("{*}Variant"))
        ]
        for glyph in glyphs
    ]
    return with_choices(word, choices)


def _box(element: Element, scale: float, path: Path) -> Box | None:
    left, top, width, height = (
        attribute(element, name, path) for name in ("HPOS", "VPOS", "WIDTH", "HEIGHT")
    )
    if left is None or top is None or width is None or height is None:
        return None
    return Box(left, top, left + width, top + height).scaled(scale)


def _confidence(string: Element, path: Path) -> float | None:
    """WC runs from 0 (unsure) to 1; CC, for each character, from 0 (sure) to 9."""
    if (whole := confidence_in(string, "WC", path)) is not None:
        return whole
    digits = string.get("CC", "").replace(" ", "")
    return 1 - int(max(digits)) / 9 if digits.isdecimal() else None
