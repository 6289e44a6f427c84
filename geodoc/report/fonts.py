"""The report's type: its measures, and the part of it that a page must carry."""

from base64 import b64encode
from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

import uharfbuzz as harfbuzz

TEXT, MATH, RESERVE = "Source Serif 4", "STIX Two Math", "DejaVu Sans"
_ROMAN = "fontpkg_source_serif_4", "files/SourceSerif4[opsz,wght].ttf"
_ITALIC = "fontpkg_source_serif_4", "files/SourceSerif4-Italic[opsz,wght].ttf"
_FEATURES = [int.from_bytes(tag) for tag in (b"smcp", b"c2sc", b"onum", b"pnum", b"tnum", b"lnum")]


class Face(NamedTuple):
    """A font file in a package. `optical_size` is set for a variable font."""

    family: str
    file: tuple[str, str]
    is_italic: bool = False
    weight: int = 400
    optical_size: int = 0


ROMAN = Face(TEXT, _ROMAN, optical_size=12)
ITALIC = Face(TEXT, _ITALIC, is_italic=True, optical_size=12)
SYMBOLS = Face(MATH, ("ziamath", "fonts/STIXTwoMath-Regular.ttf"))
_RESERVE = Face(RESERVE, ("ziafont", "fonts/DejaVuSans.ttf"))
_FACES = (
    ROMAN,
    ITALIC,
    ROMAN._replace(weight=600),
    ITALIC._replace(weight=600),
    ROMAN._replace(family=f"{TEXT} Display", optical_size=28),
    SYMBOLS,
    _RESERVE,
)


class Extent(NamedTuple):
    """The advance of some letters, and how far their ink goes above and below the line, in ems."""

    width: float
    ascent: float
    descent: float


@cache
def _opened(file: tuple[str, str]) -> harfbuzz.Face:
    package = find_spec(file[0])
    assert package is not None and package.origin is not None
    return harfbuzz.Face(harfbuzz.Blob((Path(package.origin).parent / file[1]).read_bytes()))


@cache
def _font(face: Face) -> harfbuzz.Font:
    font = harfbuzz.Font(_opened(face.file))
    if face.optical_size:
        font.set_variations({"wght": face.weight, "opsz": face.optical_size})
    return font


@lru_cache(maxsize=8192)
def extent_of(letter: str, face: Face) -> Extent:
    """The measures of one letter, in the first face that has it."""
    for font in map(_font, (face, SYMBOLS, _RESERVE)):
        if glyph := font.get_nominal_glyph(ord(letter)):
            ink, em = font.get_glyph_extents(glyph), font.face.upem
            top, bottom = (ink.y_bearing, ink.y_bearing + ink.height) if ink else (0, 0)
            return Extent(font.get_glyph_h_advance(glyph) / em, top / em, -bottom / em)
    return Extent(1.0, 0.8, 0.2)


@lru_cache(maxsize=8192)
def width_of(text: str, face: Face = ROMAN) -> float:
    """In ems, without kerning.

    >>> width_of("111") == width_of("800")
    True
    """
    return sum(extent_of(letter, face).width for letter in text)


def font_rules(text: str) -> str:
    """The @font-face rules, with the fonts in them, that can set `text`."""
    wanted = set(map(ord, {*text, *map(chr, range(32, 127))}))
    rules = []
    for face in _FACES:
        font = _opened(face.file)
        letters = wanted.intersection(font.unicodes)
        if face is _RESERVE:
            letters -= {*_opened(ROMAN.file).unicodes, *_opened(SYMBOLS.file).unicodes}
        if not letters:
            continue
        plan = harfbuzz.SubsetInput()
        plan.unicode_set.update(letters)
        plan.layout_feature_tag_set.update(_FEATURES)
        plan.drop_table_tag_set.add(int.from_bytes(b"MATH"))
        plan.flags = harfbuzz.SubsetFlags.NO_HINTING
        if face.optical_size:
            # A variable font would cost WeasyPrint a second for each weight.
            plan.pin_axis_location(font, "wght", face.weight)
            plan.pin_axis_location(font, "opsz", face.optical_size)
        data = b64encode(harfbuzz.subset(font, plan).blob.data).decode()
        rules.append(
            f'@font-face {{font-family: "{face.family}"; font-weight: {face.weight}; '
            f"font-style: {'italic' if face.is_italic else 'normal'}; "
            f'src: url("data:font/ttf;base64,{data}")}}'
        )
    return "\n".join(rules)
