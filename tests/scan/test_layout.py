from geodoc.scan import Box, Word
from geodoc.scan.layout import find_tables


def typed(page, slope=0.0):
    """Words as a typewriter would place them; a space is as wide as a character."""
    words = []
    for row, line in enumerate(page.split("\n")):
        column = 0
        for text in line.split(" "):
            top = 16 * row + slope * 7 * column
            if text:
                words.append(Word(text, Box(7 * column, top, 7 * (column + len(text)), top + 10)))
            column += len(text) + 1
    return words


def tables(page, slope=0.0):
    return [
        ["|".join(cell.text for cell in row) for row in (*table.header, *table.rows)]
        for table in find_tables(typed(page, slope))[0]
    ]


SURVEY = """\
and so we found these values for each of the four
Station          East      North
Old mill       +  12.5     1 200
Church         - 107.0    13 450
Ferry                      2 075
High cross     -   3.1     9 000
which agree with those of the year before in 3 ways"""
CELLS = [
    "Station|East|North",
    "Old mill|+ 12.5|1 200",
    "Church|- 107.0|13 450",
    "Ferry||2 075",
    "High cross|- 3.1|9 000",
]


def test_labels_signs_groups_and_gaps():
    assert tables(SURVEY) == [CELLS]


def test_sloping_rows():
    page = "\n".join("    ".join(f"{row}.{column}" for column in range(9)) for row in range(6))
    assert tables(page, slope=0.05) == [page.replace("    ", "|").split("\n")]


def test_two_tables_one_above_the_other():
    page = "aa    bb\n11    12\n13    14\n15    16\ncc    dd\n21    22\n23    24\n25    26"
    assert tables(page) == [
        ["aa|bb", "11|12", "13|14", "15|16"],
        ["cc|dd", "21|22", "23|24", "25|26"],
    ]


def test_prose_in_the_next_column_is_left_out():
    page = "\n".join(f"the text of the left column goes on    {n}.5    {n}.25" for n in range(5))
    assert tables(page) == [[f"{n}.5|{n}.25" for n in range(5)]]


def test_numbers_in_running_text_are_no_table():
    assert not tables("\n".join(f"some 1{n} men and 2{n} more came" for n in range(6)))


def test_a_misread_cell_keeps_its_place():
    assert tables("1.5    2.5\nl.S    3.5\n1.7    4.5\n1.8    5.5")[0][1] == "l.S|3.5"


def test_group_headings_and_long_labels_stay_in_their_table():
    page = """\
Country              Sold    Kept
Europe:
Sweden               3027     911
The islands to the
west of Norway       4173     921
Asia:
India                 420      97
Ceylon                586      93"""
    assert tables(page) == [
        [
            "Country|Sold|Kept",
            "Europe:||",
            "Sweden|3027|911",
            "The islands to the west of Norway|4173|921",
            "Asia:||",
            "India|420|97",
            "Ceylon|586|93",
        ]
    ]


def test_a_centred_heading_does_not_end_a_table():
    rows = "11    12    13\n14    15    16\n17    18    19\n"
    (table,) = tables(f"{rows}    Autumn\n{rows}")
    assert len(table) == 7 and table[3] == "|Autumn|"


def test_years_head_a_table():
    part = (
        "        1904    1905\nOats      12      13\nRye       14      15\nPeas      16      17\n"
    )
    found = find_tables(typed(part + part))[0]
    assert [[cell.text for cell in table.header[0]] for table in found] == [
        ["", "1904", "1905"]
    ] * 2


def test_facing_pages_are_two_tables():
    page = "\n".join(f"Oats    {n}1    {n}2{' ' * 20}Rye    {n}3    {n}4" for n in range(1, 5))
    assert [table[0] for table in tables(page)] == ["Oats|11|12", "Rye|13|14"]


def test_a_column_of_words_does_not_part_a_table():
    rows = [f"Smith    {n}1     baker    {n}2" for n in range(1, 5)]
    assert len(tables("\n".join(["Name     Age    Trade    Pay", *rows]))) == 1


def test_a_number_in_a_label_makes_no_column():
    page = "\n".join(f"Eggs at {n}6 cents     {n}.5    {n}.25" for n in range(1, 6))
    assert tables(page)[0][0] == "Eggs at 16 cents|1.5|1.25"
