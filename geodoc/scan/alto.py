"""ALTO 2 to 4. Measures in tenths of a millimetre or 1200ths of an inch are converted."""

from pathlib import Path

from geodoc.errors import InputError
from geodoc.scan.layout import separate_tables
from geodoc.scan.model import Box, Line, Page, Word
from geodoc.scan.ocr_files import Element, attribute, image_beside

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
    return [_page(number, sheet, unit, image, path) for number, sheet in enumerate(sheets, 1)]


def _page(number: int, sheet: Element, unit: str, image: Path | None, path: Path) -> Page:
    width, height = attribute(sheet, "WIDTH", path), attribute(sheet, "HEIGHT", path)
    scale = _POINTS.get(unit, 1.0)
    if image and width:
        from geodoc.scan.images import image_size

        scale = image_size(image)[0] / width
    elif unit != "pixel":
        image = None
    lines, tables = separate_tables([_line(e, scale, path) for e in sheet.iter("{*}TextLine")])
    size = (width * scale, height * scale) if width and height else None
    return Page(
        number, lines, tables, size, "pixel" if image or unit == "pixel" else "point", image
    )


def _line(element: Element, scale: float, path: Path) -> Line:
    words = []
    for string in element.iter("{*}String"):
        text = string.get("CONTENT", "").strip()
        following = string.getnext()
        if following is not None and str(following.tag).endswith("HYP"):
            text += "-"
        left, top, width, height = (
            attribute(string, name, path) for name in ("HPOS", "VPOS", "WIDTH", "HEIGHT")
        )
        box = None
        if left is not None and top is not None and width is not None and height is not None:
            box = Box(left, top, left + width, top + height).scaled(scale)
        if text:
            words.append(Word(text, box, _confidence(string, path)))
    return tuple(words)


def _confidence(string: Element, path: Path) -> float | None:
    """WC runs from 0 (unsure) to 1; CC, for each character, from 0 (sure) to 9."""
    if (whole := attribute(string, "WC", path)) is not None:
        return min(max(whole, 0), 1)
    digits = string.get("CC", "").replace(" ", "")
    return 1 - int(max(digits)) / 9 if digits.isdecimal() else None
