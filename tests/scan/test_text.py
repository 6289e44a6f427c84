import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from geodoc.errors import InputError
from geodoc.scan import Box, Selection, find_numbers, plain, read_source
from geodoc.scan.latex import without_layout

ROWS = [["A", "− 1,5", "20"], ["B", "+ 2,25", "31"], ["C", "0,75", "42"]]
TABLES = {
    "tabs": "Point\tx\ty\nA\t− 1,5\t20\nB\t+ 2,25\t31\nC\t0,75\t42",
    "pipes": "| Point | x | y |\n|:--|--:|---|\n| A | − 1,5 | 20 |\n| B | + 2,25 | 31 |\n"
    "| C | **0,75** | $42$ |",
    "bare pipes": "Point | x | y\nA | − 1,5 | 20\nB | + 2,25 | 31\nC | 0,75 | 42",
    "spaces": "Point       x     y\nA       − 1,5    20\nB      + 2,25    31\nC        0,75    42",
    "single spaces": "Point x y\nA − 1,5 20\nB + 2,25 31\nC 0,75 42",
    "tabular": "\\begin{tabular}{l|rr}\n\\hline Point & $x$ & $y$ \\\\ \\hline\n"
    "A & − 1{,}5 & 20 \\\\\nB & + 2,25 & 31 \\\\[2pt]\nC & 0,75 & 42 \\\\ \\hline\n\\end{tabular}",
    "array": "$$\\begin{array}{lrr} \\text{Point} & x & y \\\\ A & − 1,5 & 20 \\\\ "
    "B & + 2,25 & 31 \\\\ C & 0,75 & 42 \\end{array}$$",
    "html": "<table><tr><th>Point</th><th>x</th><th>y</th></tr>\n"
    "<tr><td>A</td><td>&minus; 1,5</td><td>20</td></tr><tr><td>B<td>+ 2,25<td>31\n"
    "<tr><td><i>C</i></td><td>0,75</td><td>42</td></tr></table>",
}


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8", name="source.txt", **selection):
        (tmp_path / name).write_bytes(text.encode(encoding))
        return read_source(tmp_path / name, Selection(**selection))

    return read


def texts(rows):
    return [[plain(cell.text) for cell in row] for row in rows]


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("form", TABLES)
def test_every_form_of_table_gives_the_same_cells(read, form, line_end):
    source = read(f"Before.\n\n{TABLES[form]}\n\nTable 3\n\nAfter 7 m.".replace("\n", line_end))
    (table,) = source.pages[0].tables
    assert texts(table.header) == [["Point", "x", "y"]]
    assert texts(table.rows) == ROWS
    assert table.caption == "Table 3"
    assert [word.text for word in source.pages[0].words][:2] == ["Before.", "Table"]
    for cell in table.cells:
        assert source.text[slice(*cell.span)] == cell.text
        assert cell.text in source.text.splitlines()[cell.line - 1]


def test_csv_with_quotes_a_title_and_an_empty_corner(read):
    source = read('A title\n,x,y\nA,"1,5",20\nB,,31\n', name="table.csv")
    assert texts(source.pages[0].tables[0].rows) == [["A", "1,5", "20"], ["B", "", "31"]]


def test_a_gap_in_a_spaced_table_stays_in_its_column(read):
    (table,) = read("10   1.5   7\n20         8\n30   3.5   9\n").pages[0].tables
    assert texts(table.rows)[1] == ["20", "", "8"]


def test_spanning_html_cells_keep_the_others_in_place(read):
    html = "<table><tr><td rowspan=2>1<td>2<td>3<tr><td>4<td>5<tr><td colspan='2'>6<td>7</table>"
    assert texts(read(html).pages[0].tables[0].rows) == [
        ["1", "2", "3"],
        ["", "4", "5"],
        ["6", "", "7"],
    ]


@pytest.mark.parametrize(
    ("first", "is_header"), [("\t3\t4\t5", True), ("Day\t3\t4\t5", True), ("n =\t3\t4\t5", False)]
)
def test_a_first_row_of_numbers(read, first, is_header):
    (table,) = read(f"{first}\na\t1.5\t2.5\t3.5\nb\t1.1\t2.2\t3.3").pages[0].tables
    assert len(table.header) == is_header


@pytest.mark.parametrize(
    "text",
    [
        "It holds that $|a| < 1$ and\nthat $|b| < 2$, so\n$|c| < 3$.",
        r"$$\begin{array}{ll} g_1 = 80.5 & g_2 = 12.5 \\ g_3 = 13.5 & g_4 = 14.5 \end{array}$$",
        "\tAn indented paragraph of 12 words.\n\tAnother of 14.",
    ],
)
def test_what_is_no_table(read, text):
    assert not read(text).pages[0].tables


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_offsets_count_characters_of_the_decoded_file(read, encoding):
    source = read("Größe\r\n\r\nüber  ±12,5 mm", encoding)
    (number,) = find_numbers(source.pages[0])
    assert (number.span, number.line) == ((15, 20), 3)


def test_form_feeds_divide_pages_and_lines_count_on(read):
    text = "a = 1.5\n\fb = 2.5\nc = 3.5\n\f"
    (page,) = read(text, pages=[2]).pages
    assert [(number.text, number.line) for number in find_numbers(page)] == [("2.5", 2), ("3.5", 3)]
    assert [n.text for n in find_numbers(read(text, lines=range(3, 9)).pages[1])] == ["3.5"]
    with pytest.raises(InputError, match="pages 1 to 2"):
        read(text, pages=[3])
    with pytest.raises(InputError, match="--lines"):
        read(text, region=Box(0, 0, 5, 5))


PIECES = [
    *"01 \t\n|$\\{}^_&,.-a<>*",
    "\\frac",
    "\\begin{array}{l}",
    "\\end{array}",
    "\\\\",
    "<table>",
    "</table>",
    "<td>",
]


@given(st.lists(st.sampled_from(PIECES), max_size=40).map("".join))
def test_any_markup_is_read_and_its_places_are_true(tmp_path_factory, text):
    path = tmp_path_factory.getbasetemp() / "markup.txt"
    path.write_text(f"x {text}")
    source = read_source(path)
    (page,) = source.pages
    for word in (*page.words, *(cell for table in page.tables for cell in table.cells)):
        assert source.text[slice(*word.span)] == word.text
    for number in find_numbers(page):
        assert any(map(str.isdigit, source.text[slice(*number.span)]))


LATEX_BOOK = r"""\documentclass[12pt]{book}[2005/09/16]
\newcommand{\Z}{\phantom{0}}
\newcommand{\Td}[2][r]{\makebox[3em][#1]{$#2$}}
\newcommand{\typo}[2]{#2}
\newcommand{\half}{\frac{1}{2}}
\def\efrac#1#2{\frac{#1}{#2}}
\begin{document}
It is $5$, or $\typo{7.5}{7.25}$ % not 99
or $3\half +
\efrac{2}{3}$.\vspace{12pt}\label{p15}
\begin{longtable}[c]{|r|*{2}{c|}}
\Td[c]{x} & \multicolumn{1}{@{}c|}{$\epsilon^{-x}$} & \shortstack{in \\ feet} \\ \hline
% 1 & 2 & 3 \\
\Td{1} & \Z0.37 & \rule{0pt}{16pt}12 \\[2pt]
\Td{2} & \Z0.14 & 24
\end{longtable}
\end{document}
Output written on 33283-t.pdf (292 pages).
"""


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_a_latex_book_with_macros_of_its_own(read, line_end):
    source = read(LATEX_BOOK.replace("\n", line_end))
    (page,) = source.pages
    numbers = find_numbers(page)
    assert [(it.text, it.line) for it in numbers] == [
        *[("5", 8), ("7.25", 8), ("3 1/2", 9), ("2/3", 10)]
    ]
    assert source.text[slice(*numbers[1].span)] == "7.25"
    (table,) = page.tables
    assert texts(table.header) == [["x", "ε^(-x)", "in feet"]]
    assert texts(table.rows) == [["1", "0.37", "12"], ["2", "0.14", "24"]]
    assert [row[1].line for row in table.rows] == [14, 15]


@example(["\\begin{array}\n{rr}"])
@given(st.lists(st.sampled_from([*PIECES, *"%#[]", r"\newcommand{\a}[1]", r"\a", r"\rule"])))
def test_no_figure_of_a_latex_book_moves(pieces):
    text = "".join(pieces)
    shown = without_layout(text)
    assert [len(line) for line in shown.split("\n")] == [len(line) for line in text.split("\n")]


DRAWN = """\
+--------+---------------------+
|        |       Weight        |
|  Size  +----------+----------+
|        |   Net    |  Gross   |
+--------+----------+----------+
|    1   |   $1.50  |   $2.00  |
|        |          |          |
|    2   |   $3.00  |   $4.00  |
+--------+----------+----------+
"""


@pytest.mark.parametrize("characters", ["+-|", "┼─│"])
def test_a_drawn_table_with_a_heading_for_two_columns(read, characters):
    (table,) = read(DRAWN.translate(str.maketrans("+-|", characters))).pages[0].tables
    assert texts(table.header) == [["", "Weight", ""], ["Size", "", ""], ["", "Net", "Gross"]]
    assert texts(table.rows) == [["1", "$1.50", "$2.00"], ["2", "$3.00", "$4.00"]]


def test_blank_lines_between_groups_of_rows_do_not_end_a_table(read):
    text = "Natural   Its\nnumber   square\n\n  10      100\n  11      121\n\n  12      144\n"
    (table,) = read(text).pages[0].tables
    assert texts(table.header) == [["Natural", "Its"], ["number", "square"]]
    assert texts(table.rows) == [["10", "100"], ["11", "121"], ["12", "144"]]


def test_underscores_for_italics_make_no_index():
    assert plain("_Total_ 2_a_ + _b_², r_12") == "Total 2a + b², r_12"


def test_bars_between_blocks_and_spaces_between_columns(read):
    text = " C.   F.  | C.   F.\n----------|---------\n" + "".join(
        f"{c}  {c * 1.8 + 32:.1f} | {c + 50}  {c * 1.8 + 122:.1f}\n" for c in (36, 37, 38)
    )
    (table,) = read(text).pages[0].tables
    assert texts(table.header) == [["C.", "F.", "C.", "F."]]
    assert texts(table.rows)[0] == ["36", "96.8", "86", "186.8"]


@pytest.mark.parametrize("number", ["30 04 08.5", "12 345 678", "9.897 6927", "3 14 6"])
def test_a_number_with_spaces_stays_whole_between_bars(read, number):
    (table,) = read(f"| a | {number} |\n" * 4).pages[0].tables
    assert texts(table.rows)[-1] == ["a", number]
