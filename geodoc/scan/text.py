"""Plain and Markdown text. Words and cells keep their lines and their exact offsets."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby, pairwise

from geodoc.notation import is_ditto, is_nil, unit_named
from geodoc.scan.cells import MAX_HEADER_ROWS, looks_numeric, split_header
from geodoc.scan.latex import is_latex, without_layout
from geodoc.scan.markup import plain
from geodoc.scan.model import BLANK, Line, Page, Span, Table, Word
from geodoc.scan.ruled_tables import DRAWN_AS_TYPED, RULE, bars_in, ruled_rows
from geodoc.scan.text_tables import Found, csv_table, embedded_tables, part, pieces

_LINE = re.compile(r"([^\r\n\f]*)(\r\n|[\r\n\f]|\Z)")
_CAPTION = re.compile(r"(?i)(tab(elle|le|leau|\.)|tafel)\s*([0-9]+|[IVX]+)\b.{0,120}")
_SPACED = re.compile(r"(?:[+\-−–—±] +)?\S+(?: \S+)*")
_CHAIN = re.compile(r"\d\S* +[×÷x*+] +\S+ *= *\S")
_ONE_PART = re.compile(r"\d\S* ?[a-z]{1,4}\.")
_SINGLE = re.compile(r"(?:[+\-−–—±] +)?\S+(?:(?<=[°′']) \S+[′″'\"])*")


def read_pages(text: str, lines: range | None = None, *, is_csv: bool = False) -> list[Page]:
    """The pages of a text, which form feeds divide; `lines` chooses some of its lines."""
    shown, has_line_tables = as_shown(text), not is_latex(text)
    return [
        _page(
            number,
            [it for it in sheet if not lines or it.line in lines],
            shown,
            is_csv,
            has_line_tables,
        )
        for number, sheet in enumerate(whole_lines(text), 1)
    ]


def whole_lines(text: str) -> list[list[Word]]:
    """For each page its lines, each as one word."""
    sheets: list[list[Word]] = [[]]
    number = 1
    for match in _LINE.finditer(as_shown(text)):
        sheets[-1].append(Word(match[1], line=number, span=Span(*match.span(1))))
        if match[2] == "\f":
            sheets.append([])
        else:
            number += 1
    if len(sheets) > 1 and not any(line.text.strip() for line in sheets[-1]):
        sheets.pop()
    return sheets


@lru_cache(maxsize=1)
def as_shown(text: str) -> str:
    """The text in the forms that the readers know, with every figure where it was."""
    return without_layout(text) if is_latex(text) else text.translate(DRAWN_AS_TYPED)


def _page(number: int, lines: list[Word], text: str, is_csv: bool, has_line_tables: bool) -> Page:
    found = list(csv_table(lines) if is_csv else embedded_tables(lines, text))
    taken = {index for table in found for index in table.lines}
    if has_line_tables:
        found += _line_tables([BLANK if at in taken else line for at, line in enumerate(lines)])
    found.sort(key=lambda table: table.lines.start)
    taken = {index for table in found for index in table.lines}
    captioned: set[int] = set()
    tables = [
        split_header(
            table.rows,
            marked=table.header or _is_headed_by_angles(table),
            caption=_caption(table, lines, captioned),
        )
        for table in found
    ]
    rest = (_words(line) for index, line in enumerate(lines) if index not in taken)
    return Page(number, tuple(filter(None, rest)), tuple(_titled(table) for table in tables))


def _is_headed_by_angles(table: Found) -> bool:
    """Whether 15°, 30°, 45° name the columns, and are not first values that alone have the mark."""
    first = [plain(cell.text) for cell in table.rows[0][1:]]
    degrees = [int(it[:-1]) for it in first if re.fullmatch(r"\d{1,3}°", it)]
    is_rising = 2 < len(first) == len(degrees) and degrees == sorted(set(degrees))
    return is_rising and not any("°" in plain(it.text) for row in table.rows[1:] for it in row)


def _words(line: Word) -> Line:
    return tuple(part(line, *match.span()) for match in re.finditer(r"\S+", line.text))


def _caption(table: Found, lines: Sequence[Word], used: set[int]) -> str:
    """The line before or after the table that names it, unless the last table has that one."""
    start, stop = table.lines.start, table.lines.stop
    for side in (range(start - 1, max(start - 4, -1), -1), range(stop, min(stop + 3, len(lines)))):
        index = next((index for index in side if lines[index].text.strip()), None)
        if index is not None and index not in used:
            caption = plain(lines[index].text).lstrip("# ")
            if _CAPTION.fullmatch(caption):
                used.add(index)
                return caption
    return ""


def _titled(table: Table) -> Table:
    """Move a title that stands alone in the first row to the caption."""
    if len(table.header) < 2 or any(cell.text for cell in table.header[0][1:]):
        return table
    caption = ": ".join(filter(None, (table.caption, plain(table.header[0][0].text))))
    return Table(table.rows, table.header[1:], caption)


def _kind(line: Word) -> str:
    text = line.text
    if RULE.fullmatch(text):
        return "rule"
    if bars_in(line) and "$$" not in text:
        return "pipes"
    if "\t" in text.strip() or ("\t" in text and looks_numeric(plain(text))):
        return "tabs"
    if "\t" in text and text.endswith("\t") and text.strip():
        return "tabs"
    if not any(map(str.isnumeric, text)) or _CHAIN.search(text):
        return ""
    has_formula = "$" in text and plain(text).count("$") < text.count("$")
    if not has_formula and len(text) < 400 and len(cells := _spaced(line)) > 1:
        numbers = sum(looks_numeric(cell.text) for cell in cells)
        is_list = 2 * sum(cell.text.endswith((",", ";")) for cell in cells[1:]) >= len(cells)
        if not is_list and numbers >= len(cells) / 2 and (numbers > 1 or "  " in text.strip()):
            return "spaces"
    return ""


def _line_tables(lines: Sequence[Word]) -> Iterator[Found]:
    kinds = [_kind(line) for line in lines]
    for index in range(1, len(lines)):
        following = kinds[index + 1] if index + 1 < len(lines) else ""
        if kinds[index] == "rule":
            kinds[index] = kinds[index - 1] or following
        elif lines[index].text.strip() and kinds[index - 1] == following == "tabs":
            kinds[index] = "tabs"  # a row with one cell
        elif not kinds[index] and kinds[index - 1] == "spaces":
            is_between = following == "spaces" and bool(re.search(r"\d  +\d", lines[index].text))
            if following == "spaces" and not lines[index].text.strip():
                is_between = _goes_on(lines[index - 1], lines[index + 1])
            kinds[index] = "spaces" if is_between or _has_only_marks(lines[index]) else ""
    for kind, run in groupby(range(len(lines)), key=kinds.__getitem__):
        indexes = list(run)
        extent = range(indexes[0], indexes[-1] + 1)
        content = [
            lines[at]
            for at in extent
            if lines[at].text.strip() and not RULE.fullmatch(lines[at].text)
        ]
        if kind in ("", "rule") or len(content) < 2:
            continue
        if kind == "spaces":
            if len(content) >= 3:
                yield _aligned(content, extent, lines)
            continue
        if kind == "pipes":
            rows, header = ruled_rows(lines[extent.start : extent.stop])
        else:
            rows = [pieces(line, "\t") for line in content]
            rows = [row for row in rows if any(cell.text for cell in row)]
            header = int(bool(RULE.fullmatch(lines[extent[1]].text)))
        if len(rows) > 1 and any(cell.text for row in rows for cell in row[1:]):
            yield Found(extent, rows, header)


def _goes_on(above: Word, below: Word) -> bool:
    """Whether the rows on either side of a blank line have the same columns."""
    ends = [[_place_in(line, cell)[1] for cell in _spaced(line)] for line in (above, below)]
    return len(ends[0]) == len(ends[1]) and all(abs(a - b) < 2 for a, b in zip(*ends, strict=True))


def _has_only_marks(line: Word) -> bool:
    """Whether a label is followed by what is a cell only under a number: a ditto, a dash, 6d."""
    cells = [cell.text for cell in pieces(line, " {2,}") if cell.text][1:]
    return bool(cells) and all(
        is_ditto(it) or is_nil(it) or looks_numeric(it) or _ONE_PART.fullmatch(it) for it in cells
    )


def _spaced(line: Word) -> list[Word]:
    """The cells of a line: parted by wide spaces, or by single ones where there are no others."""
    wide = "  " in re.sub(r"(?<=[+\-−–—±]) +", "", line.text.strip())
    pattern = _SPACED if wide else _SINGLE
    cells = []
    for match in pattern.finditer(line.text):
        cell = part(line, *match.span())
        inner = [part(cell, *piece.span()) for piece in _SINGLE.finditer(cell.text)]
        decimals = all(re.search(r"\d[.,·]\d", piece.text) for piece in inner)
        has_blanks = any(piece.text == "..." for piece in inner) and looks_numeric(cell.text)
        cells += inner if decimals or has_blanks else [cell]
    return cells


def _place_in(line: Word, cell: Word) -> tuple[int, int]:
    assert cell.span and line.span
    return cell.span.start - line.span.start, cell.span.end - line.span.start


def _parted(line: Word, ends: Sequence[int]) -> list[Word]:
    """The cells of a line, under columns that end at `ends`.

    In 34 15 over 25  4, and in the heading £ s. d., one space is all that parts two columns.
    """
    cells = _spaced(line)
    spare, parted = len(ends) - len(cells), []
    for cell in cells:
        (start, end), words = _place_in(line, cell), pieces(cell, " ") if spare > 0 else []
        covered = [it for it in ends if start < it <= end + 1]
        is_run = 1 < len(words) == len(covered) == len(unit_named(cell.text).parts)
        cuts = [
            word.span.start - cell.span.start
            for word in words[1:]
            if word.span and cell.span and _place_in(line, word)[1] > min(covered, default=end)
            if is_run or (word.text[:1].isdecimal() and _place_in(line, word)[1] in covered)
        ][:spare]
        spare -= len(cuts)
        parted += [part(cell, *edges) for edges in pairwise([0, *cuts, len(cell.text)])]
    return parted


def _aligned(content: list[Word], extent: range, lines: Sequence[Word]) -> Found:
    """A table set with spaces. Short rows are placed by where their cells stand."""

    def middle(cell: Word, line: Word) -> float:
        return sum(_place_in(line, cell)) / 2

    model = max(content, key=lambda line: len(_spaced(line)))
    centres = [middle(cell, model) for cell in _spaced(model)]
    widths = [len(cell.text) for cell in _spaced(model)]

    ends = [_place_in(model, cell)[1] for cell in _spaced(model)]

    def row(line: Word) -> list[Word]:
        cells = _parted(line, ends)
        placed, free = [BLANK] * len(centres), 0
        for count, cell in enumerate(cells):
            choices = range(free, len(centres) - (len(cells) - count) + 1)
            index = min(choices, key=lambda at: abs(centres[at] - middle(cell, line)))
            placed[index] = cell
            # A dash far from the figures, under a column that would be empty, is that column's.
            if index > free and (dash := re.match(r"[-−–—](?= {2})", cell.text)):
                nil = part(cell, *dash.span())
                if abs(centres[index - 1] - middle(nil, line)) <= widths[index - 1] / 2:
                    placed[index - 1 : index + 1] = nil, part(cell, dash.end(), len(cell.text))
            free = index + 1
        return placed

    def is_heading(line: Word) -> bool:
        is_spread = "  " in line.text.strip() and not _kind(line)
        return is_spread and len(_parted(line, ends)) <= len(centres)

    start = extent.start
    if start > 1 and not lines[start - 1].text.strip() and "  " in lines[start - 2].text.strip():
        start -= 1  # a blank line under the headings
    above = lines[start - 1] if start else BLANK
    heads = _parted(above, ends) if above.text and not _kind(above) else []
    # A line such as £ s. d. heads as many columns of figures, even if it is set a little aside.
    if 1 < (count := len(heads)) == len(unit_named(above.text).parts):
        is_numeric = [looks_numeric(cell.text) for cell in _spaced(model)]
        firsts = [at for at in range(len(centres) - count + 1) if all(is_numeric[at : at + count])]
        if firsts:
            first = min(firsts, key=lambda at: abs(centres[at] - middle(heads[0], above)))
            header = [*[BLANK] * first, *heads]
            return Found(range(start - 1, extent.stop), [header, *map(row, content)], 1)
    if 1 < len(heads) <= len(centres) <= len(heads) + 1 and not above.text.rstrip().endswith(":"):
        first = start - 1
        while first > max(0, start - MAX_HEADER_ROWS) and is_heading(lines[first - 1]):
            first -= 1
        rows = [row(line) for line in (*lines[first:start], *content)]
        return Found(range(first, extent.stop), rows, start - first)
    return Found(extent, [row(line) for line in content], 0)
