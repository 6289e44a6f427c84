"""Books that somebody has typed. What is no number in them is seldom a misread one."""

import re

from geodoc.draft.columns import DraftTable
from geodoc.draft.decimal_marks import read_number
from geodoc.notation import Notation, is_ditto, is_nil
from geodoc.scan import Number, Source
from geodoc.scan.latex import is_latex

_FRONT_MATTER = 3000  # characters
_NEARLY_A_NUMBER = re.compile(r"[-−+$£]? ?(?=.*\d)[.·]?[\dOlI]+(?:[.,·][\dOlI]+)*")
# A product, a list, or figures in groups of six: 1·2·3, 1,2,3, 18,446744,073709.
_SEVERAL = re.compile(r"(?!\W*\d{1,3}(?:,\d{2,4})+$)\W*\d+(?:[.,·]\d+){2,}")


def is_typed(source: Source) -> bool:
    """Whether it is a text of Project Gutenberg's or a LaTeX document."""
    return "Project Gutenberg" in source.text[:_FRONT_MATTER] or is_latex(source.text)


def _may_be_mistyped(text: str) -> bool:
    return bool(_NEARLY_A_NUMBER.fullmatch(text)) and not _SEVERAL.fullmatch(text)


def is_something_else(number: Number, notation: Notation) -> bool:
    """Whether it only looks like a number, as the bearing N 45° E and the product 1·2·3 do."""
    printed, _ = read_number(number.text, notation, number.unit)
    return printed is None and not _may_be_mistyped(number.text)


def take_for_words(table: DraftTable) -> None:
    """Take the cells that are neither numbers nor nearly so for words, without a doubt."""
    for column in table.columns:
        for cell in () if column.is_text else column.cells:
            is_mark = is_nil(cell.text) or (is_ditto(cell.text) and not cell.doubts)
            if cell.text and not (cell.printed or is_mark or _may_be_mistyped(cell.text)):
                cell.is_words, cell.doubts = True, []
