"""The symbol of a quantity: from its LaTeX, or made from its name."""

import re
import unicodedata
import warnings
from collections.abc import Iterator
from functools import lru_cache
from itertools import accumulate
from typing import Any

from geodoc.report.fonts import ITALIC, SYMBOLS, extent_of
from geodoc.report.typesetting.boxes import Ink, Letters, MathBox, bar, joined, letters, scripts

# ziamath's time doubles with each level of nesting.
_DEEPEST, _LONGEST = 5, 400
_GREEK = dict(
    zip(
        re.findall(
            r"\w+",
            "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma "
            "tau upsilon phi chi psi omega",
        ),
        "αβγδεζηθικλμνξπρστυφχψω",
        strict=True,
    )
)
_GREEK |= {name.capitalize(): letter.upper() for name, letter in _GREEK.items()}
_NAME = re.compile(r"(?P<base>[^\W\d_]+)(?:_?(?P<index>\d\w*)|_(?P<words>\w+))?")


def is_word(name: str) -> bool:
    """Whether the symbol made from `name` is a word, and not a letter with an index."""
    parts = _NAME.fullmatch(name)
    return not parts or len(_GREEK.get(parts["base"], parts["base"])) > 1


@lru_cache(maxsize=4096)
def symbol_from_name(name: str) -> MathBox:
    """`alpha_1` is an alpha with an index; `mean_error` is words in italics."""
    parts = _NAME.fullmatch(name)
    if not parts or is_word(name):
        return joined([letters(name.replace("_", " "), ITALIC), MathBox(0.05)])
    base = _variable(parts["base"])
    indices = [_variable(it) for it in (parts["index"] or parts["words"] or "").split("_") if it]
    if not indices:
        return base
    return scripts(base, below=joined([box for it in indices for box in (letters(","), it)][1:]))


def _variable(name: str) -> MathBox:
    letter = _GREEK.get(name, name)
    if letter == "h":
        return letters("ℎ", SYMBOLS)
    if re.fullmatch("[a-zA-Zα-ω]", letter):
        words = re.sub("LATIN |GREEK |LETTER ", "", unicodedata.name(letter))
        return letters(unicodedata.lookup(f"MATHEMATICAL ITALIC {words}"), SYMBOLS)
    return letters(letter)


@lru_cache(maxsize=4096)
def symbol_from_latex(latex: str, is_inline: bool) -> MathBox | None:
    """None if it cannot be set. Fractions are small if it `is_inline`."""
    from ziamath.tex import tex2mml
    from ziamath.zmath import Math

    latex = latex.strip().strip("$")
    depths = accumulate((letter == "{") - (letter == "}") for letter in latex)
    if len(latex) > _LONGEST or max(depths, default=0) > _DEEPEST:
        return None
    if len(re.findall(r"\\(?:left|sqrt|begin|.?frac)", latex)) > _DEEPEST:
        return None
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            node = Math(_flattened(tex2mml(latex, inline=is_inline)), size=100).node
        inks = tuple(_inks(node, 0, 0))
    except Exception:  # It has no error class of its own.
        return None
    # An unknown command comes out as its own name.
    if not inks or any(isinstance(it.shape, Letters) and it.shape.text == "\\" for it in inks):
        return None
    return MathBox(node.bbox.xmax / 100 + 0.03, node.bbox.ymax / 100, -node.bbox.ymin / 100, inks)


def _flattened(mathml: str) -> str:
    """ziamath sets every row twice, so rows that group nothing are taken out."""
    mathml = re.sub(r"^(<math[^>]*>)<mrow>(.*)</mrow></math>$", r"\1\2</math>", mathml)
    return re.sub(r"<mrow>(<m[in]>[^<]*</m[in]>)</mrow>", r"\1", mathml)


def _inks(node: Any, x: float, y: float) -> Iterator[Ink]:
    if getattr(node, "phantom", False):
        return
    if hasattr(node, "glyph"):
        yield from _glyph(node, x, y)
    elif hasattr(node, "length"):
        yield bar(x, y, node.length / 100, node.lw / 100)
    else:
        for (right, down), child in zip(node.nodexy, node.nodes, strict=True):
            yield from _inks(child, x + right / 100, y + down / 100)


def _glyph(node: Any, x: float, y: float) -> Iterator[Ink]:
    """Text where the letter's usual shape will do; the outline of an accent or a tall bracket."""
    from ziamath.styles import styledchr

    letter, size = node.char, node.size / 100
    if len(letter) == 1:
        letter = styledchr(letter, node.style.mathvariant)
    if len(letter) == 1 and not unicodedata.combining(letter):
        usual = extent_of(letter, SYMBOLS)
        drawn = node.bbox.ymax / node.size, -node.bbox.ymin / node.size
        if abs(usual.ascent - drawn[0]) + abs(usual.descent - drawn[1]) < 0.07:
            if not letter.isspace():
                yield Ink(x, y, size, Letters(letter, SYMBOLS))
            return
    if (outline := node.glyph.svgpath(scale_factor=100 / node.glyph.DFLT_SIZE_PT)) is not None:
        for path in outline.iter("path"):
            yield Ink(x, y, size, re.sub(r"(\.\d)\d+", r"\1", path.get("d")))
