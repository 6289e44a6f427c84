import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from geodoc.notation import Notation
from geodoc.proposals.stated.statements import statements_in
from geodoc.scan import read_source

# The text, its right result, and a wrong one.
CHAINS = [
    ("The radius is 3955 × 1760 = {} yards.", "6,960,800", "6,690,800"),
    ("3955 miles × 1760 yards = {} yards", "6,960,800", "6,960,300"),
    ("So 12 ft. × 3 ft. = {} sq. ft. of floor.", "36", "38"),
    ("and 9 days times 4.6 sec. = {} sec. losing", "41.4", "47.4"),
    ("Then 1021.38 + 590.40 +\n16 = {} feet.", "1627.78", "1672.78"),
    ("    W = 2240 × 44\n\n      = {} lbs.", "98,560", "98,660"),
    ("7 × 8 = {}", "56", "65"),
    ("We have 345 + 120 = {}.", "465", "913"),
    ("0.8 X 0.9 x 150 = {}.", "108", "1080"),
    ("14:  3.14 * 25 = {}", "78.5", "73.5"),
    ("- 125 × 12 = {}", "1500", "1400"),
    ("(3) 144 ÷ 12 + 300 = {}", "312", "321"),
    ("125 multiplied by 17 gives {}.", "2125", "2135"),
    ("3/4 of 1284 = {}", "963", "936"),
    ("23796484 = 130000 × 183 + 6484, and {} = 41 × 73", "2993", "2939"),
    ("2½ × 3¼ = {}", "8⅛", "7⅛"),
    ("√(20^2 + 30^2) = {} feet", "36.06", "36.60"),
    ("{{3 + 4}} × 25 = {}", "175", "185"),
    ("90° – 17° 45′ = {}", "72° 15′", "73° 15′"),
    ("£2 7s. 6d. × 3 = {}", "£7 2s. 6d.", "£7 3s. 6d."),
    ("$1.25 × 12 = {}", "$15.00", "$16.00"),
    ("12/50 × 100 = {}", "24%", "26%"),
    ("the loss is 500/2500 = {} per cent", "20", "21"),
    ("so 90/33000 = {} h.p.", "0·002727", "0·002277"),
    ("65 × 983 = {}\n    ------", "63895", "63985"),
    ("Thus 14 + 4 + 11 + 5 = {} and 12 + 6 = 18.", "34", "44"),
    ("so 30 added to 25 is {}, and", "55", "95"),
    ("Also {} = 36 + 1.", "37", "67"),
    ("a mass of 3,321,250/160 = {} cubic feet", "20,758", "40,758"),
    ("4 × 3.1416 × 5-1/2 = {} square inches", "69", "79"),
    ("14/1·125 = {}, or 12½ nearly", "12·444", "12·744"),
    ("I = 1.5/3 = {} ampere", "0.5", "4.5"),
    ("log 23.4 = {}", "1.36922", "1.36992"),
    ("log sin 30° = {}", "9.69897", "9.69879"),
    ("log 0.0234 = {}", "8.36922 − 10", "8.36822 − 10"),
    ("sin 25° = {}", "0.4226", "0.4326"),
    ("2^64 = {}", "18,446,744,073,709,551,616", "18,446,744,073,709,551,661"),
    ("Also ist 12,5 · 3,25 = {} m.", "40,625", "40,725"),
    ("So 9 × 654 = 18 × {}.", "327", "328"),
    ("2 × 13 = 26 + 14 = {}", "40", "41"),
    ("| a | b |\n|---|---|\n| area | 25 × 14 = {} |\n| side | 5 |", "350", "360"),
    ("      0.1×12.5×12.5\n_x_ = ------------- = {} mg.\n        11.1×11.1", "0.1268", "0.1628"),
    (r"$K = \sqrt{{1 + \left(\frac{{1}}{{3}}\right)^2}} = {}$", "1.0541", "1.0641"),
    (r"$2\frac{{1}}{{2}} \times 14 = {}$", "35", "45"),
    ("\\begin{{align*}}\ny &= 25 \\times 1.04^2 \\\\\n &= {}\n\\end{{align*}}", "27.04", "27.40"),
    (r"$$\frac{{10}}{{206265}} 100000 \sqrt{{20}} = {} \text{{ mm}}$$", "21.68", "21.86"),
    (r"$100 (1 + \tfrac{{1}}{{100}})^{{100}}$, which works out to ${}$.", "270.48", "270.84"),
]


@pytest.mark.parametrize(("text", "right", "wrong"), CHAINS)
def test_a_chain_is_checked_and_only_a_wrong_one_accused(proofread, text, right, wrong):
    found = proofread(text.format(right))
    assert right in found.checked
    assert not found.wrong
    assert proofread(text.format(wrong)).wrong == [wrong]


@pytest.mark.parametrize(
    "text",
    [
        "3955 × 1760 = 6,960,000",
        "1234 × 56 = 69,000 in round numbers",
        "22/7 ≈ 3.1416",
        "7 × 14 = 100 nearly",
        "48 × 52 = about 2480",
        "√(20^2 + 30^2) = 37 feet",
        "0.333 × 3000 = 1000",
        "2 × π × 10 = 62.80",
        "It would be absurd to say that 2 + 2 = 5.",
        "True or false? 7 × 8 = 54.",
        "for “44 × 2 = 80,” read “44 × 2 = 88.”",
        "12 × 13 = ?\n14 × 15 = ____\n16 × 17 =\n18. 19 × 20 =",
        "In the scale of eight, 17 + 5 = 24.",
        "101 + 11 = 1000",
        "9 + 5 = 2 (mod 12)",
        "53-1/2 + 1 = 54-1/2",
        "17 × 1 = 17     3 × 2 = 6\n17 × 2 = 34    -3 × 3 = -9",
        "1 mile = 1760 yards = 5280 feet",
        "3 ft. × 2 = 2 yds.",
        "100 ft. + 6 in. = 100.5 ft.",
        "10 yards × 3 = 27.4 metres",
        "2 lb. × 3 = 96 oz.",
        "1/4 inch = 1 foot",
        "200 + 10% = 220",
        "536.8/3022.8 = 17.8",
        "2 × 3 = 6 + 4 = 10",
        "2 + 3 × 4 = 20",
        "17 ÷ 5 = 3 and 2 over",
        "x + 3 × 4 = 13",
        "4x + 3 = 15 and 2 a + 3 = 7",
        "the square root of 9 + 16 = 5",
        "half of 120 + 130 = 125",
        "3 × 4 = 13 - x",
        "1·2·3 = 6 and 2·3 + 4 = 10",
        "2NaCl + 3 = 6",
        "1,980,000/19,605,600 = 1/10",
        "1 foot = 0.304801 metre, 9.4840158 log.\n   1 pound = 453.5924277 grammes",
        "1: 15 = 1 c.c. + 0.5 c.c.",
        "\n".join(f"{n}5 = {n} + 0.5" for n in range(1, 7)),
        "71 : 86.9 = 2 : 2.448",
        r"$\sin(1+2) = 0.51$",
        r"$3 \cdot 0.\dot{3} = 1$",
    ],
)
def test_silence(proofread, text):
    assert not proofread(text).wrong


def test_each_step_of_a_running_chain_has_its_own_formula(proofread):
    assert proofread("2 × 3 = 6 + 4 = 10").checked == ["6", "10"]


def test_an_error_in_an_earlier_member_is_found(proofread):
    assert proofread("So 126 × 13 = 1250 + 375 = 1625.").wrong


def test_truncation_is_a_finding_only_if_the_author_rounds(proofread):
    rounded = "\n".join(f"{n} ÷ 3 = {n / 3:.3f}" for n in range(5, 41, 3))
    assert not proofread("200 ÷ 3 = 66.666").wrong
    assert proofread(f"{rounded}\n200 ÷ 3 = 66.666").wrong == ["66.666"]


def test_a_chain_on_a_page_of_an_ocr_file(proofread):
    words = "".join(
        f"<span class='ocrx_word' title='bbox {40 * at} 0 {40 * at + 34} 12'>{word}</span> "
        for at, word in enumerate(["also", "125", "×", "17", "=", "2152", "Fuß"])
    )
    page = f"""<html><body><div class='ocr_page' title='bbox 0 0 400 50'>
        <span class='ocr_line' title='bbox 0 0 300 12'>{words}</span></div></body></html>"""
    found = proofread(page, "page.hocr")
    assert found.wrong == ["2152"]
    assert [it.scan.box[0] for it in found.case.quantities.values()] == [40, 120, 200]


PIECES = [*"0179 ()=+-×÷/^.,√!xπe°%\n$|", "  ", "10", "log ", "-----", "\\frac", "{", "}", " is "]


@settings(max_examples=300)
@given(st.lists(st.sampled_from(PIECES), max_size=30).map("".join))
def test_any_text_is_read_and_its_results_are_where_they_are_said_to_be(tmp_path_factory, text):
    path = tmp_path_factory.getbasetemp() / "chains.txt"
    path.write_text(f"So {text}", encoding="utf-8")
    source = read_source(path)
    for statement in statements_in(source, Notation()).pages[1]:
        assert any(map(str.isdigit, source.text[slice(*statement.result.span)]))
