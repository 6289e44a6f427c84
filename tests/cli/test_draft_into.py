"""`geodoc draft --into`, and a table's edges."""

import pytest

from geodoc.case import load_case

EDGES = "--columns", "0,100,200", "--rows", "0,50,100"


@pytest.fixture
def page(tmp_path):
    """Two rows of two numbers, each in a box of 100 by 50."""
    rows = (
        '<span class="ocr_line">'
        + "".join(
            f'<span class="ocrx_word" title="bbox {x + 20} {y + 10} {x + 80} {y + 40}">{it}</span> '
            for x, it in zip((0, 100), row, strict=True)
        )
        + "</span>"
        for y, row in ((0, ("12.5", "31.5")), (50, ("47.5", "68.5")))
    )
    path = tmp_path / "page.hocr"
    path.write_text(
        f'<html><div class="ocr_page" title="bbox 0 0 200 100">{"".join(rows)}</div></html>'
    )
    return path


@pytest.fixture
def case(write_case):
    return write_case('values: {value_1: {given: "7"}}  # Mine.')


def texts(case):
    return [it.text for it in load_case(case).quantities.values()]


def test_a_text_is_added_under_free_names(geodoc, case, tmp_path):
    (tmp_path / "more.txt").write_text("The price was 4.25 then.\n")
    run = geodoc("draft", tmp_path / "more.txt", "--into", case)
    assert run.status == 0 and "Added to" in run.err
    assert texts(case) == ["7", "4.25"] and "# Mine." in case.read_text()


def test_one_cell_is_a_number(geodoc, case, page):
    run = geodoc("draft", page, "--into", case, "--columns", "100,200", "--rows", "50,100")
    assert run.status == 0, run.err
    added = list(load_case(case).quantities.values())[-1]
    assert (added.text, added.scan) == ("68.5", (1, (100, 50, 200, 100), "page.hocr"))


def test_a_table_is_read_between_edges_and_again(geodoc, case, page):
    assert geodoc("draft", page, "--into", case, *EDGES).status == 0
    assert texts(case) == ["7", "12.5", "31.5", "47.5", "68.5"]
    name = load_case(case).items[-1].id
    run = geodoc("draft", page, "--into", case, "--table", name, *EDGES[:3], "50,100")
    assert (run.status, texts(case)) == (0, ["7", "47.5", "68.5"]), run.err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--all"], "Leave these out"),
        (["--table", "t"], "--table needs"),
        (["--table", "t", *EDGES], "'t'"),
        (["--columns", "9,1", "--rows", "1,9"], "--columns cannot take"),
        (["--columns", "1,9"], "both the columns and the rows"),
    ],
)
def test_bad_arguments_change_nothing(arguments, message, geodoc, case, page):
    before = case.read_bytes()
    run = geodoc("draft", page, "--into", case, *arguments)
    assert run.status == 2 and message in run.err and case.read_bytes() == before
