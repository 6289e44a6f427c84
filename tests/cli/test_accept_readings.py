import pytest

from geodoc.case import load_case

SHEET = """
    values:
      a: {given: "27", doubt: Faint.}
      b: {printed: "42", formula: 2 * a}
    """


def test_a_misreading_is_mended_without_an_erratum(geodoc, write_case):
    case = write_case(SHEET)
    assert geodoc("accept", case, "a", "--misread", "21").out == "a: the print has 21\n"
    assert geodoc("check", case).status == 0
    assert "erratum" not in case.read_text() and "doubt" not in case.read_text()


def test_a_confirmed_reading_loses_its_doubt(geodoc, write_case):
    case = write_case(SHEET)
    assert geodoc("accept", case, "a", "b", "--as-printed").status == 0
    number = load_case(case).quantities["a"]
    assert (number.text, number.about.doubt) == ("27", "")


@pytest.mark.parametrize(
    "arguments",
    [
        ["a", "b", "--misread", "21"],
        ["a", "--misread", "21", "--as-printed"],
        ["a", "--as-printed", "--read", "21"],
        ["b", "--misread", "4x2"],
        ["c", "--misread", "21"],
        ["c", "--as-printed"],
    ],
)
def test_a_refusal_changes_nothing(arguments, geodoc, write_case):
    before = (case := write_case(SHEET)).read_bytes()
    assert geodoc("accept", case, *arguments).status == 2
    assert case.read_bytes() == before
