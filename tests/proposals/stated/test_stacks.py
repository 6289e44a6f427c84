import pytest

STACKS = [
    (
        'Copper   73.75 per cent.\nNickel   24.34    "\nIron      2.17\n        ------\n        {}',
        "100.26",
        "100.62",
    ),
    ("Gold    1.3%\nLead   39.4\nZinc   59.2\n       ----\n       {}", "99.9", "98.9"),
    (
        "Assay   0.7497 gram\nZinc    0.0165\n        ------\nGalena  {}",
        "0.7332",
        "0.7232",
    ),
    (
        "By table 1,  5,170 lbs.\nBy table 2, 10,605 lbs.\n            ——————\nIn all,     {} lbs.",
        "15,775",
        "15,875",
    ),
    ("  4567\n ×   8\n -----\n {}", "36536", "36546"),
    ("  4567\n    23\n -----\n 13701\n 9134\n------\n{}", "105041", "105141"),
    ("Rent    £3 14  6\nCoal     1  9 11\n        --------\n        {}", "£5 4 5", "£5 3 5"),
    ("   44° 57' 00\"\n   +   7' 57\"\n   -----------\n   {}", "45° 04' 57\"", "45° 14' 57\""),
    ("       12.41\n       12.47\n       12.50\n       -----\nMean   {}", "12.46", "12.64"),
    (
        "A  44 × 2 =  88\nB  52 × 5 = 260\nC  49 × 3 = 147\n            ---\n            {}",
        "495",
        "485",
    ),
    ("$$\\begin{{array}}{{r}} 492 \\\\ 548 \\\\ \\hline {} \\end{{array}}$$", "1040", "1140"),
]


@pytest.mark.parametrize(("text", "right", "wrong"), STACKS)
def test_figures_over_a_rule(proofread, text, right, wrong):
    found = proofread(text.format(right))
    assert right in [" ".join(it.split()) for it in found.checked]
    assert not found.wrong
    assert proofread(text.format(wrong)).wrong == [wrong]


@pytest.mark.parametrize(
    "text",
    [
        "18)4068(226\n   36\n   ---\n    46\n    36\n    ---\n    108\n    108\n    ---",
        "  222\n ×  12\n -----\n 2672 pence, with the 8",
        "  1905\n  1906\n  ----\n  1907\n  1908",
        "Income   5,000\nRate        46\nRent     1,250\n         -----\n         6,250",
        "Gross   5,000\nExtra     300\nTare       25\n        -----\nNet     5,275",
    ],
)
def test_silence(proofread, text):
    assert not proofread(text).wrong


def test_a_total_in_a_table_is_entered_once(proofread):
    found = proofread(
        "Copper   73.75\nNickel   24.34\nIron      2.17\n        ------\nAlloy   100.62"
    )
    assert [it.text for it in found.case.quantities.values()] == [
        "73.75",
        "24.34",
        "2.17",
        "100.62",
    ]
