"""Tables from the boxes of words.

Numbers that stand under each other form stacks, and stacks that share their rows form a table.
Every distance is a multiple of the height of the digits, so the unit does not matter.
"""

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise
from statistics import median

import numpy as np

from geodoc.scan.cells import are_years, is_sign, looks_numeric, split_header
from geodoc.scan.columns import (
    MAX_LABEL_WORDS,
    Column,
    Token,
    Tokens,
    add_margins,
    cells_of,
    header_of,
    is_caption,
    level_of,
    number_columns,
    phrases_of,
    rows_of,
    with_text_columns,
    with_whole_labels,
    word_count,
)
from geodoc.scan.model import Box, Line, Table, Word, enclose

PROSE_GAP = 1.3  # the widest space in running text
ROW_GAP = 7.0  # the widest step from one number of a stack to the next
_WITH_REMARK = re.compile(r"\W{0,2}\d[\d.,·]* [^\W\d]{4,}\.?")  # 100 Siedep.
GROUP_GAP = 14.0  # the widest gap between two groups of rows


def separate_tables(lines: Sequence[Line]) -> tuple[tuple[Line, ...], tuple[Table, ...]]:
    """The lines without the words that are in tables, and those tables."""
    tables, used = find_tables([word for line in lines for word in line])
    rest = (tuple(word for word in line if word not in used) for line in lines)
    return tuple(line for line in rest if line), tables


def find_tables(
    words: Sequence[Word], after_rule: Collection[Word] = ()
) -> tuple[tuple[Table, ...], set[Word]]:
    """The tables among the words, from the top of the page down, and the words in them.

    The words in `after_rule` have a ruled line on their left.
    """
    tokens = [
        Token(
            word,
            word.box,
            looks_numeric(word.text) or bool(_WITH_REMARK.fullmatch(word.text)),
            is_sign(word.text) or word.text == "$",
            word in after_rule,
        )
        for word in words
        if word.box and word.box.width > 0 and word.text.strip("|¦.…_")
    ]
    height = median([token.box.height for token in tokens if token.numeric] or [0])
    groups = _one_above_the_other(_side_by_side(_stacks(tokens, height), tokens, height), height)
    found: list[tuple[float, Table]] = []
    used: set[Word] = set()
    for group in sorted(groups, key=len, reverse=True):
        group = [token for token in group if token.word not in used]
        free = [token for token in tokens if token.word not in used]
        for table, members in _tables(group, free):
            found.append((min(token.box.top for token in members), table))
            used.update(token.word for token in members)
    return tuple(table for _, table in sorted(found, key=lambda pair: pair[0])), used


def _stacks(tokens: Sequence[Token], height: float) -> list[Tokens]:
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

    stacks: list[Tokens] = []
    stack_of: dict[Token, Tokens] = {}
    for token in tokens:
        box = token.box
        if not token.numeric or wordy_sides(box) == 2:
            continue
        above = (left < box.right) & (right > box.left) & (middle < box.y - box.height * 0.6)
        above &= middle > box.y - ROW_GAP * max(box.height, height)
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
    return [it for it in stacks if len(it) > 1 and any(token.is_legible for token in it)]


def _side_by_side(stacks: list[Tokens], tokens: Sequence[Token], height: float) -> list[Tokens]:
    wordy = [token for token in tokens if token.wordy]
    groups: list[list[Tokens]] = []
    areas = {id(stack): enclose(token.box for token in stack) for stack in stacks}

    def share_rows(first: Tokens, second: Tokens) -> bool:
        one, other = areas[id(first)], areas[id(second)]
        top, bottom = max(one.top, other.top), min(one.bottom, other.bottom)
        if top >= bottom:
            return False
        level = [token.box for token in second if top <= token.box.y <= bottom]
        heights = np.array([token.box.y for token in first])
        paired = sum(
            bool((abs(heights - box.y) < max(box.height, height) / 2).any()) for box in level
        )
        between = Box(one.right, top, other.left, bottom)
        return (
            paired >= 2
            and paired >= 0.6 * min(len(level), ((heights >= top) & (heights <= bottom)).sum())
            and word_count(it for it in wordy if between.holds(it.box)) <= MAX_LABEL_WORDS * paired
        )

    for stack in sorted(stacks, key=lambda stack: areas[id(stack)].left):
        linked = [g for g in groups if any(share_rows(other, stack) for other in reversed(g))]
        groups = [group for group in groups if not any(group is other for other in linked)]
        groups.append([*(member for group in linked for member in group), stack])
    return [[token for stack in group for token in stack] for group in groups]


def _one_above_the_other(groups: list[Tokens], height: float) -> list[Tokens]:
    """Join the groups that continue each other's columns after a gap or a heading."""

    def continues(upper: Tokens, lower: Tokens) -> bool:
        one, other = (enclose(token.box for token in group) for group in (upper, lower))
        if other.top - one.bottom > GROUP_GAP * height or len(lower) < 4:
            return False
        columns = number_columns(rows_of(upper, height), height)
        fitting = (sum(column.overlap(it.box) > 0 for column in columns) == 1 for it in lower)
        return sum(fitting) > 0.9 * len(lower)

    joined: list[Tokens] = []
    for group in sorted(groups, key=lambda group: min(token.box.top for token in group)):
        if upper := next((it for it in reversed(joined) if continues(it, group)), None):
            upper += group
        else:
            joined.append(group)
    return joined


def _tables(group: Tokens, tokens: Tokens) -> Iterator[tuple[Table, Tokens]]:
    if len(group) < 2:
        return
    # Most old-style figures are lower than the type.
    height = float(np.quantile([token.box.height for token in group], 0.7))
    area = enclose(token.box for token in group)
    # Signs stand to the left of the stacks.
    inside = [
        token
        for token in tokens
        if area.top - 3 * height < token.box.y < area.bottom + 3 * height
        and token.box.left < area.right
        and token.box.right > area.left - 3 * height * token.sign
    ]
    rows = [row for row in rows_of(inside, height) if not all(token.sign for token in row)]
    taken: set[Token] = set()
    stacked = set(group)
    with_numbers = [row for row in rows if not stacked.isdisjoint(row)]
    for body in _bodies(rows, number_columns(with_numbers, height), height):
        numeric = number_columns(body, height)
        numbers = sum(token.numeric for row in body for token in row)
        # The lines of a formula with fractions overlap; those of a table do not.
        crowded = sum(below - above < height for above, below in pairwise(map(level_of, body)))
        is_small = numbers < 6 if len(numeric) > 1 else min(numbers, len(body)) < 4
        if not numeric or len(body) < 2 or is_small or crowded > len(body) / 4:
            continue
        free = [token for token in tokens if token not in taken]
        labelled = add_margins(body, free, height)
        columns = with_text_columns(numeric, labelled, height)
        members = [token for row in labelled for token in row]
        area = enclose(token.box for token in members)
        band = Box(area.left - height, area.top - 25 * height, area.right + height, area.top)
        above = [it for it in free if band.top < it.box.y < area.top and not it.sign]
        above = [it for it in above if it.box.left < band.right and it.box.right > band.left]
        lines = rows_of(above, height)
        # The heading of the first group of rows stands between the header and the numbers.
        while lines and not columns[0].numeric and lines[-1][-1].box.right < numeric[0].left:
            if len(lines) < 2 or level_of(labelled[0]) - level_of(lines[-1]) > 3 * height:
                break
            labelled.insert(0, lines.pop())
        header = header_of(lines, labelled[0], columns, height)
        if not header:
            labelled = [row for row in labelled if row[0].box.y > area.top]
        members = [token for row in (*header, *labelled) for token in row]
        grid = [cells_of(row, columns, heading=True) for row in header]
        if seam := _seam(columns, grid, height):
            for is_right in (False, True):
                side = [token for token in members if (token.box.x > seam) == is_right]
                yield from _tables([token for token in group if token in side], side)
        elif len(columns) > 1 or header or numbers >= 6:
            grid += with_whole_labels([cells_of(row, columns) for row in labelled], columns)
            yield split_header(grid, marked=len(header)), members
        taken.update(members)


def _bodies(rows: list[Tokens], columns: Sequence[Column], height: float) -> Iterator[list[Tokens]]:
    """The runs of rows that no header, caption or prose interrupts."""

    def within(row: Tokens) -> Tokens:
        return [t for t in row if not t.sign and any(it.overlap(t.box) > 0 for it in columns)]

    def texts(at: int) -> list[str]:
        return [token.word.text for row in rows[max(at, 0) : at + 1] for token in within(row)]

    def is_body(at: int) -> bool:
        cells = within(rows[at])
        numbers = sum(token.numeric for token in cells)
        spanning = (sum(it.overlap(t.box) > 0 for it in columns) > 2 for t in cells if t.wordy)
        is_prose = word_count(it for it in cells if it.wordy) > 2 * numbers + 2
        is_prose |= any(spanning) and numbers < 3
        is_heading = are_years(texts(at), texts(at - 1), texts(at + 1))
        is_heading |= not any(token.numeric and token.is_legible for token in cells)
        return len(cells) <= 2 * numbers + 1 and not is_prose and not is_heading

    def has_units(row: Tokens) -> bool:
        """Degrees' rings among other units may be read as noughts."""
        cells = within(row)
        words = sum(token.wordy for token in cells)
        return words > 1 and all(it.wordy or it.word.text == "0" for it in cells)

    def interrupts(between: list[Tokens]) -> bool:
        crossing = [row for row in between if any(it.is_legible for it in within(row))]
        if len(crossing) != 1 or len(columns) == 1:
            return bool(crossing)
        (row,) = crossing
        cells = within(row)
        is_heading = len(phrases_of(cells, height)) == 1 and word_count(row) <= 7
        is_heading &= len(cells) != len(columns) and not is_caption(row)
        return not is_heading and (len(cells) >= len(columns) / 2 or word_count(row) > 7)

    run: list[int] = []
    places = list(filter(is_body, range(len(rows))))
    steps = {at: level_of(rows[at]) - level_of(rows[before]) for before, at in pairwise(places)}
    # Between rows at the usual distance there is room for dirt only.
    room = 1.4 * median(steps.values() or [0]) if len(columns) > 1 else 0
    for at in [*places, None]:
        if run and (at is None or (steps[at] > room and interrupts(rows[run[-1] + 1 : at]))):
            # A page's number may stand in line with a column.
            for end, inner in ((0, 1), (-1, -2)):
                if len(run) > 2 and len(columns) > 1 and len(rows[run[end]]) == 1:
                    step = abs(level_of(rows[run[end]]) - level_of(rows[run[inner]]))
                    run = [it for it in run if it != run[end] or step < 3.5 * height]
            yield rows[run[0] : run[-1] + 1]
            run = []
        if at is not None and (run or not has_units(rows[at])):
            run.append(at)


def _seam(columns: Sequence[Column], header: list[list[Word]], height: float) -> float | None:
    """Where two tables meet that stand side by side, as on facing pages."""
    gaps = [after.left - before.right for before, after in pairwise(columns)]
    kinds = [column.numeric for column in columns]
    names = [
        re.sub(r"\W", "", "".join(it.text for it in each)) for each in zip(*header, strict=True)
    ]
    for at, gap in enumerate(gaps, 1):
        if not kinds[at - 1] or not any(kinds[at:]):
            continue
        if kinds[at]:
            others = [it for place, it in enumerate(gaps, 1) if place != at and kinds[place - 1]]
            is_seam = 3 <= at <= len(kinds) - 3 and gap > max(8 * height, 3 * max(others))
        else:
            repeats = kinds[:at] == kinds[at : 2 * at] and names[1:at] == names[at + 1 : 2 * at]
            is_seam = not kinds[0] and (repeats or gap > 8 * height)
        if is_seam:
            return columns[at].left - gap / 2
    return None
