"""Which headings belong to a column, and the name that it gets from them."""

import re
from collections import Counter
from collections.abc import Sequence
from statistics import median

from geodoc.draft.columns import Column
from geodoc.draft.names import Names, slug
from geodoc.draft.parts import run_named
from geodoc.scan.model import Box, Row

MOST_WORDS, MOST_LETTERS = 3, 20
_FILLERS = re.compile(
    r"(?<!\S)(?:of|the|and|in|on|at|to|for|from|by|per|der|die|das|des|dem|den|und|im|am|vom?|von|für"
    r"|auf|zu[mr]?|de|du|la|les?|et|en)(?!\S)|(?<=\s)\(.*?\)"
)


def sort_headings(columns: Sequence[Column], header: Sequence[Row]) -> None:
    """Mend divided words, and make a group of a heading that spans columns from the first on."""
    for column in columns:
        for level, heading in enumerate(column.headings[:-1]):
            if re.search(r"\w[-⸗¬]$", heading):
                column.headings[level : level + 2] = [heading[:-1] + column.headings[level + 1], ""]
        column.headings = [
            re.sub(r"(?<=\w)[-⸗¬] (?=[a-zſäöü]{4})", "", it) for it in column.headings
        ]
    for level, row in enumerate(header[:-1]):
        starts = [at for at, column in enumerate(columns) if column.headings[level]]
        for start, stop in zip(starts, [*starts[1:], len(columns)], strict=False):
            spanned = columns[start:stop]
            if box := row[start].box:
                spanned = _centred_under(box, spanned)
            if len(spanned) > 1 and all(any(column.headings[level + 1 :]) for column in spanned):
                for column in spanned:
                    column.group.append(spanned[0].headings[level])
                spanned[0].headings[level] = ""


def _centred_under(heading: Box, columns: Sequence[Column]) -> Sequence[Column]:
    """So many of the first columns that the heading stands over their middle."""
    middles = []
    for column in columns:
        if not (boxes := [cell.source.box for cell in column.cells if cell.source.box]):
            break
        middles.append(median(box.x for box in boxes))
    offsets = [abs((middles[0] + middle) / 2 - heading.x) for middle in middles]
    return columns[: offsets.index(min(offsets)) + 1] if offsets else columns[:1]


def name_columns(columns: Sequence[Column]) -> None:
    """Name the columns after the lines of the header that tell them apart, and their groups."""
    lines = list(zip(*(column.headings for column in columns), strict=True))
    telling = [
        level
        for level, line in enumerate(lines)
        if len({text.strip(".,") for text in line} - {""}) > 0.6 * sum(map(bool, line))
    ]
    labels = [
        " ".join(it.headings[level] for level in telling).strip() or it.label for it in columns
    ]
    counts = Counter(map(_short, labels))
    names = Names()
    for number, (column, label) in enumerate(zip(columns, labels, strict=True), 1):
        group = column.group[-1] if column.group else ""
        if run := run_named(label):
            words = re.findall(r"£|[^\s.,()]+", label)[: -len(run.parts)]
            label = " ".join(words) or group or label
        elif counts[_short(label)] > 1:
            label = f"{_short(group, 1)} {label}"
        column.name = names.claim(_short(label), "column", number)


def _short(label: str, most: int = MOST_WORDS) -> str:
    """The first words that say something. Symbols keep their capitals.

    >>> _short("Number of Deaths in the Year (estimated)"), _short("Abw. v. M."), _short("Δ x")
    ('number deaths year', 'abw v m', 'Δ x')
    """
    label = label.lower() if label.isupper() and re.search("[A-Z]{3}", label) else label
    label = re.sub(r"\b[A-ZÄÖÜ](?:[a-zäöüſß]{2,}|[a-z]?\.)", lambda word: word[0].lower(), label)
    words = [it.strip(".,:") for it in _FILLERS.sub("", label).split() or label.split() if slug(it)]
    del words[most:]
    while len(words) > 1 and len(slug(" ".join(words))) > MOST_LETTERS:
        words.pop()
    return " ".join(words)
