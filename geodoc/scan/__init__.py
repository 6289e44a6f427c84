"""Sources as pages of words and tables, each with its box or its offsets in the text.

Pictures of pages come from `geodoc.scan.images.render`, which needs Pillow.
"""

from geodoc.scan.markup import plain
from geodoc.scan.model import Box, Page, Source, Span, Table, Word
from geodoc.scan.numbers import Number, find_numbers, numbers_in
from geodoc.scan.sources import Selection, read_source

__all__ = [
    "Box",
    "Number",
    "Page",
    "Selection",
    "Source",
    "Span",
    "Table",
    "Word",
    "find_numbers",
    "numbers_in",
    "plain",
    "read_source",
]
