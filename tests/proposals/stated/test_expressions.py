import math

import pytest

from geodoc.proposals.stated.expressions import read_expression
from geodoc.scan import plain

A, B = 0.7, 1.9


@pytest.mark.parametrize(
    ("marked", "value"),
    [
        ("aa/b", A * A / B),
        ("a/2b", A / (2 * B)),
        ("a ÷ 3/4", A / 0.75),
        ("8/4² a", 0.5 * A),
        ("−a²", -(A**2)),
        ("_a_ × {3 + _b_}", A * (3 + B)),
        ("log sin a", math.log10(math.sin(A))),
        ("sin 2a cos b", math.sin(2 * A) * math.cos(B)),
        ("√a b", math.sqrt(A) * B),
        ("b^(1/2) + b^2.5", B**0.5 + B**2.5),
        (r"$2\frac{1}{2} a$", 2.5 * A),
        (r"$10\frac{3}{a}$", 30 / A),
        (r"$\frac{2a}{3b}$", 2 * A / (3 * B)),
        (r"$\frac{a}{b}\frac{1}{3}$", A / B / 3),
        (r"$b^{a-1}$", B ** (A - 1)),
        (r"$\sqrt{a + b}\sqrt[3]{b}$", math.sqrt(A + B) * B ** (1 / 3)),
        (r"$\cos^2 a + \tan^{-1} b$", math.cos(A) ** 2 + math.atan(B)),
        (r"$\sin\frac{a+b}{2}$", math.sin((A + B) / 2)),
        (r"$\log_\epsilon b$", math.log(B)),
        (r"$\left(1 + \frac{1}{b}\right)^b 3!$", (1 + 1 / B) ** B * 6),
    ],
)
def test_an_expression_means_what_a_reader_takes_it_for(marked, value):
    expression = read_expression(plain(marked))
    operands = [
        {"a": A, "b": B, "2 1/2": 2.5}.get(it.text) or float(it.text) for it in expression.operands
    ]
    assert expression.value(operands) == pytest.approx(value)


def test_known_symbols_keep_their_letters():
    assert read_expression("2 dx/r_1", ["dx"]).symbols == ("dx", "r_1")


def test_a_formula_needs_a_name_for_each_symbol():
    expression = read_expression(plain(r"$\pi \epsilon^{-x} / y$"))
    assert expression.formula({"x": "t", "y": "u"}) == "pi * exp(-t) / u"
    assert expression.formula({"x": "t"}) is None


@pytest.mark.parametrize("text", ["", "a +", "(a", "a ± b", "a, b", "log", "(" * 90 + "a"])
def test_what_is_no_expression(text):
    assert read_expression(text) is None
