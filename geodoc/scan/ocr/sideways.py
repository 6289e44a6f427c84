"""Headings that run up the page, over narrow columns."""

from collections.abc import Sequence
from statistics import mean

import numpy as np

from geodoc.scan.model import BLANK, Box, Row, Word, enclose
from geodoc.scan.ocr import recogniser
from geodoc.scan.ocr.ink import INK, components
from geodoc.scan.ocr.reader import FIRST_LOOK
from geodoc.scan.ocr.shapes import Print

LEGIBLE = 0.85
REACH = 2.5  # heights of type by which a heading may go beyond the letters that were noticed


def with_sideways_headings(header: Sequence[Row], page: Print) -> tuple[Row, ...]:
    """The header, with each stack of single letters read as lines that run upwards."""
    columns = [list(column) for column in zip(*header, strict=True)]
    for column in columns:
        # Seen upright, such a heading has as many rows as letters, and they are wide and low.
        scraps = [at for at, cell in enumerate(column) if _is_scrap(cell)]
        if len(scraps) < 2:
            continue
        places = range(scraps[0], scraps[-1] + 1)
        box = enclose(box for at in places if (box := column[at].box))
        if word := _read_upwards(box, page):
            for at, cell in enumerate(column):
                if at in places or (cell.box and word.box and word.box.holds(cell.box)):
                    column[at] = word if at == places[-1] else BLANK
    return tuple(row for row in zip(*columns, strict=True) if any(cell.text for cell in row))


def _is_scrap(cell: Word) -> bool:
    longest = max(map(len, cell.text.split()), default=0)
    is_unsure = 0 < longest < 5 and (cell.confidence or 0) < 0.9
    return is_unsure or (longest == 1 and cell.text[0].isalnum())


def _read_upwards(box: Box, page: Print) -> Word | None:
    left, right = max(0, int(box.left) - 2), int(box.right) + 2
    top = max(0, int(box.top - REACH * page.height))
    ink = page.darkness[top : int(box.bottom + REACH * page.height), left:right]
    # The heading ends where there is more white than between two words.
    inked = np.flatnonzero((ink > INK).any(axis=1))
    runs = np.split(inked, np.flatnonzero(np.diff(inked) > 0.7 * page.height) + 1)
    own = np.concatenate([it for it in runs if it[-1] + top > box.top and it[0] + top < box.bottom])
    turned = np.rot90(ink[own[0] : own[-1] + 1], -1)
    amounts = (turned > INK).sum(axis=1, keepdims=True)
    bands = components(amounts > 0.12 * amounts.max())[1][:, 1::2]
    margin = int(0.25 * page.height)
    lines = [
        turned[max(0, start - margin) : end + margin]
        for start, end in bands
        if end - start > 0.35 * page.height
    ]
    pictures = [recogniser.Picture(it, 0.9 * page.height, 0.6 * page.height) for it in lines]
    read = [
        slices for _, slices in sorted(recogniser.read(pictures, FIRST_LOOK), key=lambda it: it[0])
    ]
    text = " ".join(slices.likeliest()[0] for slices in read).replace("- ", "")
    if len(text) < 3 or (legibility := mean(it.legibility() for it in read)) < LEGIBLE:
        return None
    return Word(text, Box(left, top + int(own[0]), right, top + int(own[-1]) + 1), legibility)
