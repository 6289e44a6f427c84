import pytest
from hypothesis import given
from hypothesis import strategies as st

from geodoc.errors import InputError
from geodoc.scan import Box, Selection, find_numbers, plain, read_source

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
