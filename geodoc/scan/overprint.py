"""Text that a file has twice in the same place, as for false bold type or a second OCR run."""

import re
from collections import defaultdict
from collections.abc import Sequence
from itertools import product
from statistics import median

from geodoc.scan.model import Box, Line, Word

SHIFT = 0.2  # how far the edges of a second print may lie off, in parts of its height


def without_overprint(lines: Sequence[Line]) -> list[Line]:
    """Keep one of two equal words in the same place. Doubt a number that lies on another word."""
    kept: list[list[Word | None]] = [list(line) for line in lines]
    size = 2 * median([it.box.height for line in lines for it in line if it.box] or [0]) or 1
    squares: dict[tuple[int, int], list[tuple[int, int, Box]]] = defaultdict(list)
    for row, line in enumerate(lines):
        if len({word.box for word in line}) < len({word.text for word in line}):
            continue  # some programs give each word the box of its line
        for at, word in enumerate(line):
            if not (box := word.box):
                continue
            x, y = int(box.x // size), int(box.y // size)
            around = product((x - 1, x, x + 1), (y - 1, y, y + 1))
            near = (place for square in around for place in squares.get(square, ()))
            under = next((place for place in near if coincide(place[2], box)), None)
            # Of a second word, PDFium gives only the letters that differ.
            before = line[at - 1].box if at and word.text.isdecimal() else None
            if not under and before and before.holds(box) and line[at - 1].text != word.text:
                under = row, at - 1, before
            if not under:
                squares[x, y].append((row, at, box))
            elif (other := lines[under[0]][under[1]]).text == word.text:
                kept[row][at] = None
            elif re.search(r"\d", other.text + word.text):
                doubt = f"The file has both {other.text} and {word.text} in this place."
                kept[under[0]][under[1]], kept[row][at] = other.doubted(doubt), word.doubted(doubt)
    return [tuple(filter(None, line)) for line in kept if any(line)]


def coincide(one: Box, other: Box) -> bool:
    """Whether two boxes are in the same place, as far as type goes."""
    reach = min(SHIFT * one.height, 0.8 * one.width)
    return all(abs(edge - same) < reach for edge, same in zip(one, other, strict=True))
