"""Tables from the boxes of words.

Numbers that stand under each other form stacks, and stacks that share their rows form a table.
Every distance is a multiple of the height of the digits, so the unit does not matter.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise
from statistics import median

import numpy as np

from geodoc.scan.cells import MAX_HEADER_ROWS, is_sign, looks_numeric, split_header
from geodoc.scan.model import Box, Line, Table, Word, enclose, join

WORD_GAP = 0.75  # anything closer may be one number with a space in it
PROSE_GAP = 1.3  # the widest space in running text
ROW_GAP = 5.0  # the widest step from one row to the next
MAX_LABEL_WORDS = 4  # more, on average, is a column of prose beside the table

Interval = tuple[float, float]


@dataclass(frozen=True, eq=False)
class _Token:
    word: Word
    box: Box
    numeric: bool
    sign: bool


def separate_tables(lines: Sequence[Line]) -> tuple[tuple[Line, ...], tuple[Table, ...]]:
    """The lines without the words that are in tables, and those tables."""
    tables, used = find_tables([word for line in lines for word in line])
    rest = (tuple(word for word in line if word not in used) for line in lines)
    return tuple(line for line in rest if line), tables


def find_tables(words: Sequence[Word]) -> tuple[tuple[Table, ...], set[Word]]:
    """The tables among the words, from the top of the page down, and the words in them."""
    tokens = [
        _Token(word, word.box, looks_numeric(word.text), is_sign(word.text))
        for word in words
        if word.box and word.box.width > 0 and word.text.strip("|¦.…_")
    ]
    found: list[tuple[float, Table]] = []
    used: set[Word] = set()
    for group in sorted(_side_by_side(_stacks(tokens), tokens), key=len, reverse=True):
        if any(token.word in used for token in group):
            continue
        free = [token for token in tokens if token.word not in used]
        for table, members in _tables(group, free):
            found.append((min(token.box.top for token in members), table))
            used.update(token.word for token in members)
    return tuple(table for _, table in sorted(found, key=lambda pair: pair[0])), used


def _stacks(tokens: Sequence[_Token]) -> list[list[_Token]]:
    tokens = sorted((token for token in tokens if not token.sign), key=lambda token: token.box.y)
    if not tokens:
        return []
    left, top, right, bottom = np.array([token.box for token in tokens]).T
    middle = (top + bottom) / 2
    wordy = np.array([not token.numeric for token in tokens])

    def wordy_sides(box: Box) -> int:
        beside = wordy & (abs(middle - box.y) < box.height * 0.6)
        reach = PROSE_GAP * box.height
        return int((beside & (left < box.left) & (right > box.left - reach)).any()) + int(
            (beside & (right > box.right) & (left < box.right + reach)).any()
        )

    stacks: list[list[_Token]] = []
    stack_of: dict[_Token, list[_Token]] = {}
    for token in tokens:
        box = token.box
        if not token.numeric or wordy_sides(box) == 2:
            continue
        above = (left < box.right) & (right > box.left) & (middle < box.y - box.height * 0.6)
        above &= middle > box.y - ROW_GAP * box.height
        stack = None
        for index in np.flatnonzero(above)[::-1]:
            other = tokens[index]
            if other in stack_of and 0.5 < other.box.height / max(box.height, 1e-9) < 2:
                stack = stack_of[other]
                break
            # A stray word may be a misread cell; running text ends the stack.
            if wordy_sides(other.box) or other.box.width > 3 * max(box.width, 2 * box.height):
                break
        if stack is None:
            stacks.append(stack := [])
        stack.append(token)
        stack_of[token] = stack
    return [stack for stack in stacks if len(stack) > 1]


def _side_by_side(stacks: list[list[_Token]], tokens: Sequence[_Token]) -> list[list[_Token]]:
    wordy = [token.box for token in tokens if not token.numeric and not token.sign]
    groups: list[list[list[_Token]]] = []
    areas = {id(stack): enclose(token.box for token in stack) for stack in stacks}

    def share_rows(first: list[_Token], second: list[_Token]) -> bool:
        one, other = areas[id(first)], areas[id(second)]
        top, bottom = max(one.top, other.top), min(one.bottom, other.bottom)
        if top >= bottom:
            return False
        level = [token.box for token in second if top <= token.box.y <= bottom]
        heights = np.array([token.box.y for token in first])
        paired = sum(bool((abs(heights - box.y) < box.height / 2).any()) for box in level)
        between = Box(one.right, top, other.left, bottom)
        return (
            paired >= 2
            and paired >= 0.6 * min(len(level), ((heights >= top) & (heights <= bottom)).sum())
            and sum(map(between.holds, wordy)) <= MAX_LABEL_WORDS * paired
        )

    for stack in sorted(stacks, key=lambda stack: areas[id(stack)].left):
        linked = [g for g in groups if any(share_rows(other, stack) for other in reversed(g))]
        groups = [group for group in groups if not any(group is other for other in linked)]
        groups.append([*(member for group in linked for member in group), stack])
    return [[token for stack in group for token in stack] for group in groups]


def _rows(tokens: Sequence[_Token], height: float) -> list[list[_Token]]:
    """Follow each row from left to right, so that it may bend or slope."""
    rows: list[list[_Token]] = []
    levels: list[float] = []
    # Numbers fix the rows; signs and small letters stand higher or lower, and follow.
    for token in sorted(tokens, key=lambda token: (not token.numeric, token.box.left)):
        distances = abs(np.array(levels) - token.box.y)
        if levels and distances.min() < 0.7 * height:
            index = int(distances.argmin())
            rows[index].append(token)
            if token.numeric:
                levels[index] = (levels[index] + token.box.y) / 2
        else:
            rows.append([token])
            levels.append(token.box.y)
    rows.sort(key=lambda row: median(token.box.y for token in row))
    return [sorted(row, key=lambda token: token.box.left) for row in rows]


def _tables(group: list[_Token], tokens: list[_Token]) -> Iterator[tuple[Table, list[_Token]]]:
    height = median(token.box.height for token in group)
    area = enclose(token.box for token in group)
    # Signs stand to the left of the stacks, and the header above them.
    search = Box(
        area.left - 3 * height, area.top - 9 * height, area.right, area.bottom + 3 * height
    )
    inside = [
        token
        for token in tokens
        if search.top < token.box.y < search.bottom
        and token.box.left < search.right
        and token.box.right > (search.left if token.sign else area.left)
    ]
    rows = [row for row in _rows(inside, height) if not all(token.sign for token in row)]
    taken = 0
    for body, run in groupby(enumerate(rows), key=lambda item: _is_body(item[1])):
        indexes = [index for index, _ in run]
        if not body or len(indexes) < 2:
            continue
        cells = [rows[index] for index in indexes]
        columns = _columns(cells, height)
        numbers = sum(token.numeric for row in cells for token in row)
        levels = [median(token.box.y for token in row) for row in cells]
        # The lines of a formula with fractions overlap; those of a table do not.
        crowded = sum(below - above < height for above, below in pairwise(levels))
        if (numbers < 6 if len(columns) > 1 else len(cells) < 4) or crowded > len(cells) / 4:
            continue
        header = _header(rows[taken : indexes[0]], cells[0], columns, height)
        taken = indexes[-1] + 1
        everything = [*header, *cells]
        columns = _add_margins(everything, len(header), columns, tokens, height)
        if len(columns) == 1 and not header and numbers < 6:
            continue
        grid = [_cells(row, columns, heading=at < len(header)) for at, row in enumerate(everything)]
        yield split_header(grid, marked=len(header)), [t for row in everything for t in row]


def _is_body(row: Sequence[_Token]) -> bool:
    numbers = sum(token.numeric for token in row)
    words = sum(not token.numeric and not token.sign for token in row)
    return numbers > 0 and words <= numbers + 1


def _covered(boxes: Sequence[Box], tolerance: int) -> list[Interval]:
    """The stretches that more than `tolerance` of the boxes cover."""
    events = sorted([(box.left, 1) for box in boxes] + [(box.right, -1) for box in boxes])
    stretches, depth, start = [], 0, 0.0
    for position, step in events:
        depth += step
        if step > 0 and depth == tolerance + 1:
            start = position
        elif step < 0 and depth == tolerance:
            stretches.append((start, position))
    return stretches


def _overlap(box: Box, column: Interval) -> float:
    """Negative for a box that lies apart from the column."""
    return min(box.right, column[1]) - max(box.left, column[0])


def _columns(rows: Sequence[Sequence[_Token]], height: float) -> list[Interval]:
    def outside(numeric: bool) -> list[Box]:
        return [
            token.box
            for row in rows
            for token in row
            if token.numeric == numeric
            and not token.sign
            and all(_overlap(token.box, column) <= 0 for column in columns)
        ]

    columns: list[Interval] = []
    # A few numbers that have run together must not join their columns.
    columns += _covered(outside(numeric=True), len(rows) // 6)
    columns += _covered(outside(numeric=True), 0)
    columns += _covered(outside(numeric=False), len(rows) // 2)
    columns.sort()
    joined = columns[:1]
    for before, column in pairwise(columns):
        pairs = [
            (first, second)
            for row in rows
            for first, second in pairwise(row)
            if _overlap(first.box, before) > 0 and _overlap(second.box, column) > 0
        ]
        if sum(_belong_together(*pair, height) for pair in pairs) > len(pairs) / 2:
            joined[-1] = (joined[-1][0], column[1])
        else:
            joined.append(column)
    return joined


def _belong_together(first: _Token, second: _Token, height: float) -> bool:
    gap = (second.box.left - first.box.right) / height
    if not first.numeric or not second.numeric:
        return gap < WORD_GAP and first.numeric == second.numeric
    grouped = re.fullmatch(
        r"\D?\d{1,3} \d{3}(\D.*)?|.*[.,·]\d+ \d{2,}|.*[°′'] .*",
        f"{first.word.text} {second.word.text}",
    )
    return gap < (WORD_GAP if grouped else 0.35)


def _header(
    above: Sequence[list[_Token]], first: list[_Token], columns: list[Interval], height: float
) -> list[list[_Token]]:
    header: list[list[_Token]] = []
    for row in reversed(above[-MAX_HEADER_ROWS:]):
        step = (header[0] if header else first)[0].box.y - row[0].box.y
        phrases = _phrases(row, height)
        across = [sum(_overlap(box, column) > 0 for column in columns) for box in phrases]
        caption = re.match(r"(?i)tab(le|elle|\.)|tafel", row[0].word.text)
        if step > ROW_GAP * height or caption or max(across) > max(1, len(columns) // 2):
            break
        spaces = [second.box.left - first.box.right for first, second in pairwise(row)]
        is_prose = len(row) > max(len(columns) + 1, 4) and max(spaces) < 1.5 * PROSE_GAP * height
        if is_prose or (len(phrases) == 1 and across != [1]):
            break
        if max(across) > 1 and len(phrases) * max(across) > len(columns) + 1:
            break
        header.insert(0, row)
    # A lone phrase may continue a heading; on top it is the end of a paragraph.
    while header and len(columns) > 1 and len(_phrases(header[0], height)) == 1:
        del header[0]
    return header


def _phrases(row: Sequence[_Token], height: float) -> list[Box]:
    phrases = [row[0].box]
    for token in row[1:]:
        if token.box.left - phrases[-1].right < 0.9 * height:
            phrases[-1] = enclose([phrases[-1], token.box])
        else:
            phrases.append(token.box)
    return phrases


def _add_margins(
    rows: list[list[_Token]],
    header_rows: int,
    columns: list[Interval],
    tokens: Sequence[_Token],
    height: float,
) -> list[Interval]:
    """Add the labels on the left and the remarks on the right to `rows`, unless they are prose."""
    members = {token for row in rows for token in row}
    area = enclose(token.box for token in members)
    level = [t for t in tokens if t not in members and area.top < t.box.y < area.bottom]
    for end in (0, -1):
        margin = [token for token in level if (token.box.x > area.x) == bool(end)]
        heights = np.array([row[end].box.y for row in rows])
        places = [int(abs(heights - token.box.y).argmin()) for token in margin]
        fitting = [
            (place, token)
            for place, token in zip(places, margin, strict=True)
            if abs(heights[place] - token.box.y) < 0.6 * height
        ]
        if end:
            fitting = [pair for pair in fitting if pair[1].box.left < area.right + 12 * height]
        if len(fitting) < 0.7 * len(margin) or len(margin) > MAX_LABEL_WORDS * len(rows):
            continue
        for place, token in fitting:
            rows[place].append(token)
            rows[place].sort(key=lambda token: token.box.left)
        labelled = {place for place, _ in fitting if place >= header_rows}
        if labelled and (not end or len(labelled) > len(rows) / 2):
            extent = enclose(token.box for _, token in fitting)
            columns = sorted([*columns, (extent.left, extent.right)])
    return columns


def _cells(row: Sequence[_Token], columns: Sequence[Interval], *, heading: bool) -> list[Word]:
    cells: list[list[Word]] = [[] for _ in columns]
    for token in row:
        overlaps = [_overlap(token.box, column) for column in columns]
        index = overlaps.index(max(overlaps))
        if overlaps[index] <= 0 and not heading:
            # Between two columns, a sign belongs to the next number and a remark to the last.
            passed = sum(column[1] <= token.box.left for column in columns)
            if token.sign:
                index = min(passed, len(columns) - 1)
            elif not token.numeric and passed and cells[passed - 1]:
                index = passed - 1
        cells[index].append(token.word)
    return [join(cell) for cell in cells]
