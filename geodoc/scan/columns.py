"""A table's rows of words parted into columns, with its labels and its header."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import median
from typing import NamedTuple

import numpy as np

from geodoc.scan.model import Box, Word, enclose, join

# All lengths are in heights of the digits.
WORD_GAP = 0.75  # anything closer may be one number with a space in it
HEADER_STEP = 5.0  # the widest step from one line of a header to the next
MAX_HEADER_LINES = 8
MAX_LABEL_WORDS = 4  # more, on average, may be a column of prose beside the table


@dataclass(frozen=True, eq=False)
class Token:
    """A word with its place. It is a number, a sign, or neither."""

    word: Word
    box: Box
    numeric: bool
    sign: bool
    after_rule: bool = False

    @property
    def wordy(self) -> bool:
        return not self.numeric and not self.sign

    @property
    def is_legible(self) -> bool:
        """OCR reads something even in dirt, but it is unsure of it."""
        return self.word.confidence is None or self.word.confidence > 0.5


Tokens = list[Token]


class Column(NamedTuple):
    left: float
    right: float
    numeric: bool = False

    def overlap(self, box: Box) -> float:
        """Negative for a box that lies apart from the column."""
        return min(box.right, self.right) - max(box.left, self.left)


def level_of(row: Iterable[Token]) -> float:
    return median(token.box.y for token in row)


def word_count(tokens: Iterable[Token]) -> int:
    return sum(len(token.word.text.split()) for token in tokens)


def rows_of(tokens: Iterable[Token], height: float) -> list[Tokens]:
    """Follow each row from left to right, so that it may bend or slope."""
    rows: list[Tokens] = []
    levels: list[float] = []
    # Numbers fix the rows; signs and small letters stand higher or lower, and follow.
    for token in sorted(tokens, key=lambda token: (not token.numeric, token.box.left)):
        distances = abs(np.array(levels) - token.box.y)
        index = int(distances.argmin()) if levels else 0
        if levels and distances[index] < 0.7 * height:
            rows[index].append(token)
            if token.numeric:
                levels[index] = (levels[index] + token.box.y) / 2
        else:
            rows.append([token])
            levels.append(token.box.y)
    return [sorted(row, key=lambda token: token.box.left) for row in sorted(rows, key=level_of)]


def phrases_of(row: Sequence[Token], height: float) -> list[Box]:
    phrases = [row[0].box]
    for token in row[1:]:
        if token.box.left - phrases[-1].right < 0.9 * height:
            phrases[-1] = enclose([phrases[-1], token.box])
        else:
            phrases.append(token.box)
    return phrases


def _covered(boxes: Sequence[Box], tolerance: int) -> list[Column]:
    """The stretches that more than `tolerance` of the boxes cover."""
    events = sorted([(box.left, 1) for box in boxes] + [(box.right, -1) for box in boxes])
    stretches, depth, start = [], 0, 0.0
    for position, step in events:
        depth += step
        if step > 0 and depth == tolerance + 1:
            start = position
        elif step < 0 and depth == tolerance:
            stretches.append(Column(start, position))
    return stretches


def number_columns(rows: Sequence[Tokens], height: float) -> list[Column]:
    """The stretches that hold more numbers than words."""
    tokens = [token for row in rows for token in row if not token.sign]
    columns: list[Column] = []
    # A few numbers that have run together must not join their columns.
    for tolerance in (len(rows) // 6, 0):
        rest = [t.box for t in tokens if t.numeric and all(c.overlap(t.box) <= 0 for c in columns)]
        for stretch in _covered(rest, tolerance):
            inside = [token for token in tokens if stretch.overlap(token.box) > 0]
            if sum(token.numeric for token in inside) >= len(inside) / 2:
                columns += _parted(stretch._replace(numeric=True), inside, height)
    return _joined(sorted(columns), rows, height)


def _parted(column: Column, tokens: Tokens, height: float) -> list[Column]:
    """Two columns, where many numbers stand between them but many rows have one in each."""
    rows = rows_of((token for token in tokens if token.numeric), height)
    pairs = [row for row in rows if len(row) == 2 and not _belong_together(row[0], row[1], height)]
    if len(pairs) < max(3, len(rows) / 4):
        return [column]
    end = median(first.box.right for first, _ in pairs)
    start = median(second.box.left for _, second in pairs)
    return [column._replace(right=end), column._replace(left=start)]


def _joined(columns: Sequence[Column], rows: Sequence[Tokens], height: float) -> list[Column]:
    """Groups of digits, and minutes after degrees, stand under each other but are no columns."""
    joined = list(columns[:1])
    for before, column in pairwise(columns):
        pairs = [
            (first, second)
            for row in rows
            for first, second in pairwise(row)
            if before.overlap(first.box) > 0 and column.overlap(second.box) > 0
        ]
        if sum(_belong_together(*pair, height) for pair in pairs) > len(pairs) / 2:
            joined[-1] = joined[-1]._replace(right=column.right)
        else:
            joined.append(column)
    return joined


def _belong_together(first: Token, second: Token, height: float) -> bool:
    gap = (second.box.left - first.box.right) / height
    if not first.numeric or not second.numeric:
        return False
    grouped = re.fullmatch(
        r"\D?\d{1,3} \d{3}(\D.*)?|.*[.,·]\d{3,} \d{2,}|.*[°′'] .*|.*\d[.,·] \d+|\d+ [.,·]\d+",
        f"{first.word.text} {second.word.text}",
    )
    return gap < (WORD_GAP if grouped else 0.35) and not second.after_rule


def with_text_columns(
    numeric: Sequence[Column], rows: Sequence[Tokens], height: float
) -> list[Column]:
    """The columns of numbers, and those of words before, between and after them."""
    columns = list(numeric)
    edges = [Column(-np.inf, -np.inf), *numeric, Column(np.inf, np.inf)]
    for before, after in pairwise(edges):
        lines = (
            [t for t in row if not t.sign and before.right < t.box.x < after.left] for row in rows
        )
        boxes = [phrases_of(line, height) for line in lines if line]
        # One label makes a column, but a remark beside a few numbers does not.
        if len(boxes) <= (0 if before is edges[0] else len(rows) / 3):
            continue
        found = _covered([box for line in boxes for box in line], len(boxes) // 3)
        found = found or [Column(boxes[0][0].left, boxes[0][0].right)]
        columns += [Column(max(it.left, before.right), min(it.right, after.left)) for it in found]
    return sorted(columns)


def add_margins(rows: list[Tokens], tokens: Sequence[Token], height: float) -> list[Tokens]:
    """The rows with the labels on their left and the remarks on their right, but not with prose.

    A line that is level with no row, such as the heading of a group, becomes a row.
    """
    members = {token for row in rows for token in row}
    area = enclose(token.box for token in members)
    level = [t for t in tokens if t not in members and area.top < t.box.y < area.bottom]
    placed = [(level_of(row), list(row)) for row in rows]
    for end in (0, -1):
        margin = [token for token in level if (token.box.x > area.x) == bool(end)]
        spans = [box for line in rows_of(margin, height) for box in phrases_of(line, height)]
        blocks = [
            [token for token in margin if block.overlap(token.box) > 0]
            for block in _covered([box.widened(0.3 * height) for box in spans], 0)
        ]
        heights = np.array([row[end].box.y for row in rows])
        edge = area
        for at, block in enumerate(blocks := blocks if end else blocks[::-1]):
            if sum(token.is_legible for token in block) <= len(block) / 5:
                continue
            lines, box = rows_of(block, height), enclose(token.box for token in block)
            offsets = np.array([level_of(line) for line in lines])[:, None] - heights
            places = abs(offsets).argmin(axis=1)
            offset = offsets[range(len(lines)), places]
            fits = abs(offset - np.clip(np.median(offset), -height / 2, height / 2)) < 0.55 * height
            gap = max(box.left - edge.right, edge.left - box.right) / height
            if not end and edge is area:  # the labels
                if fits.sum() < min(len(lines), len(rows)) / 2 and len(lines) < 3:
                    continue
                is_ours = fits.sum() >= 0.6 * min(len(lines), len(rows))
            else:
                beyond = [token.numeric for other in blocks[at + 1 : at + 2] for token in other]
                is_ours = fits.mean() > 0.7 and gap < 12 and not (end and sum(beyond) > 2)
                words = sum(token.is_legible and len(token.word.text) > 1 for token in block)
                is_ours &= words > len(block) / 2 and (gap < 3 or len(lines) > len(rows) / 3)
                is_ours &= not end or word_count(block) <= MAX_LABEL_WORDS * len(lines)
            if not is_ours or _is_prose(lines, box):
                break
            for line, place, does_fit in zip(lines, places, fits, strict=True):
                if does_fit:
                    placed[place][1].extend(line)
                elif any(it.is_legible and len(it.word.text) > 2 for it in line):
                    placed.append((level_of(line), line))
            edge = enclose([edge, box])
    placed.sort(key=lambda pair: pair[0])
    return [sorted(row, key=lambda token: token.box.left) for _, row in placed]


def _is_prose(lines: Sequence[Tokens], box: Box) -> bool:
    """Labels are ragged, and lines of prose fill their column."""
    widths = [line[-1].box.right - line[0].box.left for line in lines]
    full = sum(width > 0.88 * box.width for width in widths)
    words = sum(map(word_count, lines))
    return len(lines) > 1 and words > MAX_LABEL_WORDS * len(lines) and full > 0.6 * len(lines)


def is_caption(row: Tokens) -> bool:
    return bool(re.match(r"(?i)tab(le|elle|\.)|tafel", row[0].word.text))


def header_of(
    above: Sequence[Tokens], first: Tokens, columns: Sequence[Column], height: float
) -> list[Tokens]:
    """The last of the rows above a table that name its columns, and are no title or prose."""
    left, right = columns[0].left, columns[-1].right
    header: list[Tokens] = []
    for row in reversed(above[-MAX_HEADER_LINES:]):
        step = (level_of(header[0] if header else first) - level_of(row)) / height
        phrases = phrases_of(row, height)
        across = max(sum(column.overlap(t.box) > 0 for column in columns) for t in row)
        widest = max(box.width for box in phrases)
        # Close headings make one phrase, but each stands over its own column.
        is_aligned = across <= 1 and len(row) <= len(columns) + 1
        is_wide = widest > max(0.55 * (right - left), 8 * height) and not is_aligned
        is_wide |= (
            any(word_count([it]) > 5 and it.box.right > columns[0].right + 3 * height for it in row)
            and across > 2
        )
        if step > HEADER_STEP + (not header) * 2 or is_caption(row) or is_wide:
            break
        if len(phrases) == len(row) == 1 or (len(phrases) == 1 and not is_aligned):
            is_centred = abs(phrases[0].x - (left + right) / 2) < 1.5 * height
            if header and (step > 3.2 or (is_centred and across > 1)):
                break
        header.insert(0, row)
    # On top, a lone phrase at the left edge is the end of a paragraph.
    while header and len(columns) > 1 and len(phrases := phrases_of(header[0], height)) == 1:
        if len(header[0]) == len(columns) or (
            len(header) > 1 and phrases[0].left > columns[0].right
        ):
            break
        del header[0]
    return header


def cells_of(row: Tokens, columns: Sequence[Column], *, heading: bool = False) -> list[Word]:
    """The row's words by column. A heading that spans columns stands in the first of them."""
    cells: list[list[Word]] = [[] for _ in columns]
    for token in row:
        overlaps = [column.overlap(token.box) for column in columns]
        index = overlaps.index(max(overlaps))
        if heading:
            spanned = (at for at, it in enumerate(columns) if overlaps[at] > (it[1] - it[0]) / 2)
            index = min(next(spanned, index), index)
        elif overlaps[index] <= 0:
            # Between two columns, a sign belongs to the next number and a remark to the last.
            passed = sum(column.right <= token.box.left for column in columns)
            if token.sign:
                index = min(passed, len(columns) - 1)
            elif passed and cells[passed - 1] and (token.wordy or not columns[passed - 1].numeric):
                index = passed - 1
        cells[index].append(token.word)
    return [join(cell) for cell in cells]


def with_whole_labels(grid: list[list[Word]], columns: Sequence[Column]) -> list[list[Word]]:
    """Join the lines of a label that is too long for one. The heading of a group keeps its row."""
    at = next((at for at, column in enumerate(columns) if not column.numeric), 0)
    widest = max((box.right for row in grid if (box := row[at].box)), default=0.0)
    rows = grid[:1]
    for row in grid[1:]:
        start, rest = rows[-1][at], row[at]
        above, below = (any(cell.text for cell in it[:at] + it[at + 1 :]) for it in (rows[-1], row))
        runs_on = False
        if start.box and rest.box and not (above and below) and not columns[at].numeric:
            is_full = widest - start.box.right < 2 * start.box.height < start.box.width / 5
            is_open = not above and (is_full or start.text.endswith(("-", ",")))
            runs_on = (rest.text[0].islower() or is_open) and start.text[-1] not in ":—"
        if runs_on:
            rows[-1] = [join(pair) for pair in zip(rows[-1], row, strict=True)]
        else:
            rows.append(row)
    return rows
