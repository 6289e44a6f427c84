"""The tables that people printed, and the short expressions that are tried beside them.

To add a table, add a line. Most forms are also tried times a constant.
"""

from collections.abc import Iterator
from typing import NamedTuple


class Form(NamedTuple):
    """A formula of the columns `x`, `y` and `z`, without its constants.

    Attributes:
        formula: It may have a parameter `p`, which is tried with each of `parameters`.
        bits: What it costs to choose it: the rarer the table, the more evidence it needs.
        heading: A pattern for the words that head such a column.
        second: A second term, with a constant of its own.
        largest: With a parameter, `x` is counted from 0 to at most this.
        takes_constants: False where a constant would make it a plainer form, or no known table.
    """

    formula: str
    bits: float
    heading: str = ""
    second: str = "1"
    parameters: tuple[float, ...] = ()
    largest: float = 0
    takes_constants: bool = True


_OF_ONE_COLUMN = (
    Form("x", 1),
    Form("x", 6, second="x^2"),
    # Powers, roots and reciprocals. Circles and spheres are these with a known constant.
    Form("x^2", 3, r"squares?|quadrate?|carrés?"),
    Form("x^3", 4, r"cubes?|[kc]ub(us|en|i)"),
    Form("sqrt(x)", 4, r"sq(uare|\.)? ?roots?|(quadrat)?wurzeln?"),
    Form("cbrt(x)", 5, r"cu(be|\.)? ?roots?|[kc]ubikwurzeln?"),
    Form("1 / x", 4, r"re[cz]ipro\w*"),
    Form("1 / x^2", 6),
    Form("1 / sqrt(x)", 6),
    *(Form(f"x^{power}", 7) for power in ("4", "5", "1.5", "2.5", "(2/3)", "(1/4)", "(1/5)")),
    Form("1 / x^3", 8),
    Form("x * (x + 1)", 8),
    Form("x * (x - 1)", 8),
    Form("x * (1 - x)", 8),
    Form("sqrt(1 - x^2)", 8),
    Form("sqrt(1 + x^2)", 8),
    Form("1 / (1 + x)", 8),
    Form("1 / (1 - x)", 8),
    Form("x / (1 + x)", 8),
    Form("x / (1 - x)", 8),
    Form("x / (100 - x)", 8),
    Form("x / (100 + x)", 8),
    Form("factorial(x)", 8),
    # Hydrometers: the specific gravity for degrees Baumé, heavier and lighter than water.
    *(Form(f"1 / ({scale})", 9) for scale in ("145 - x", "144.3 - x", "144 - x", "130 + x")),
    # Logarithms and their inverses.
    Form("log10(x)", 4, r"log\w*"),
    Form("log10(x) % 1", 5, r"log\w*"),
    Form("ln(x)", 5, r"(nat|hyp)\w*\.? log\w*|log\w*\.? ?(nat|hyp)\w*|ln|log_?\{?[eε]\}?"),
    Form("colog(x)", 8, r"colog\w*"),
    Form("log10(factorial(x))", 9),
    Form("10^x", 6, r"antilog\w*"),
    Form("2^x", 7),
    Form("2^(x / 12)", 9),
    Form("exp(x)", 5),
    Form("exp(-x)", 6),
    Form("1 - exp(-x)", 8),
    *(Form(f"{name}(x)", 7, name) for name in ("sinh", "cosh", "tanh")),
    *(Form(f"log10({name}(x))", 9) for name in ("sinh", "cosh", "tanh")),
    *(Form(f"degrees({name}(x))", 7) for name in ("asin", "acos", "atan")),
    Form("degrees(atan(x / 100))", 8),
    Form("degrees(atan(1 / x))", 8),
    # The law of errors. With 0.476936, its argument counts in probable errors.
    Form("erf(x)", 7),
    Form("erf(x / sqrt(2))", 7),
    Form("(1 + erf(x / sqrt(2))) / 2", 7),
    Form("(1 - erf(x / sqrt(2))) / 2", 8),
    Form("erf(0.4769362762 * x)", 8),
    Form("exp(-x^2)", 7),
    Form("exp(-x^2 / 2)", 7),
    # Railway curves: the radius for a chord of 100 feet and x degrees.
    Form("1 / sin(radians(x / 2))", 8),
    Form("sin(radians(x / 2))", 6, r"chords?|sehnen?"),
    Form("tan(radians(x / 2))", 8),
    Form("sin(radians(2 * x))", 8),
    Form("sin(radians(x))^2", 8),
    Form("cos(radians(x))^2", 8),
    Form("radians(x) - sin(radians(x))", 9),
    Form("ln(tan(radians(45 + x / 2)))", 9),
    # Regular polygons of x sides.
    *(Form(it, 9) for it in ("sin(pi / x)", "1 / sin(pi / x)", "tan(pi / x)", "x / tan(pi / x)")),
)

# Thermometers and angles, with their headings. Other measures are among the known constants.
_CONVERSIONS = {
    **dict.fromkeys(("9 / 5 * x + 32", "9 / 4 * x + 32"), r".*fahr\w*"),
    **dict.fromkeys(("5 / 9 * (x - 32)", "5 / 4 * x"), r".*(cels|centigr)\w*"),
    **dict.fromkeys(("4 / 9 * (x - 32)", "4 / 5 * x"), r".*r[eé]aum\w*"),
    "radians(x)": r"arcs?|arcus|bogen",
    "degrees(x)": "",
}

_TRIGONOMETRIC = {
    "sin": r"sin(es?|us)?",
    "cos": r"co-?s(in(es?|us)?)?",
    "tan": r"tg|tan(g(en(ts?|s|te))?)?",
    "cot": r"ctg|co-?t(g|an(g(en(ts?|s|te))?)?)?",
    "sec": r"se[ck](an(ts?|s|te))?",
    "csc": r"csc|co-?se[ck](an(ts?|s|te))?",
    "versine": r"vers\w*\.?( sin\w*)?",
    "haversine": r"hav\w*",
}
_ANGLES = {"radians(x)": 5, "x": 8, "radians(x / 60)": 8, "x * 1ᵍ": 9, "radians(15 * x)": 10}
_DEGREES = tuple(map(float, range(1, 90)))

# At p per cent for x years: the amount and present value of 1, and of 1 a year; the sinking fund
# and the annuity that 1 buys; the amount of 1 paid at the start of each year, and half-yearly.
_INTEREST = (
    "(1 + p / 100)^x",
    "(1 + p / 100)^-x",
    "((1 + p / 100)^x - 1) / (p / 100)",
    "(1 - (1 + p / 100)^-x) / (p / 100)",
    "p / 100 / ((1 + p / 100)^x - 1)",
    "p / 100 / (1 - (1 + p / 100)^-x)",
    "((1 + p / 100)^(x + 1) - 1) / (p / 100) - 1",
    "(1 + p / 200)^(2 * x)",
    "(1 + p / 100)^x - 1",
)
_RATES = (*(eighths / 8 for eighths in range(1, 48)), *(half / 2 for half in range(12, 41)))

_OF_SEVERAL_COLUMNS = (
    *(Form(it, 4) for it in ("x * y", "x / y")),
    *(Form(it, 6) for it in ("x + y", "x - y", "x^2 * y", "x^2 / y", "x / y^2")),
    Form("x", 6, second="y"),
    *(
        Form(it, 8)
        for it in (
            *("x * sqrt(y)", "x / sqrt(y)", "sqrt(x) / y", "sqrt(x * y)", "sqrt(x / y)"),
            *("x^3 * y", "x^3 / y", "x / y^3", "(x / y)^2", "(x * y)^2", "(x - y)^2"),
            *("x^2 + y^2", "x^2 - y^2", "hypot(x, y)", "sqrt(x^2 - y^2)"),
            *("(x - y) / y", "(x - y) / x", "x / (x + y)", "x * y / (x + y)", "(x - y) / (x + y)"),
            *("x * sin(radians(y))", "x * cos(radians(y))", "x * tan(radians(y))"),
            *("log10(x / y)", "ln(x / y)", "degrees(atan(x / y))", "x^y", "binomial(x, y)"),
            *("x * y * z", "x * y / z", "x / (y * z)", "(x - y) * z", "(x - y) / z"),
            *("(x + y) * z", "(x + y) / z", "x / (y - z)", "x * y + z"),
        )
    ),
)


def _trigonometric() -> Iterator[Form]:
    for name, words in _TRIGONOMETRIC.items():
        is_rare = "versine" in name
        for shape, heading in (
            (f"{name}(@)", words),
            (f"log10({name}(@))", rf"l\w*\.? ?({words})"),
        ):
            for angle, bits in list(_ANGLES.items())[: 1 if is_rare else None]:
                # Times a constant, the function of a small angle is only a power in disguise.
                takes_constants = angle == "radians(x)" and "log" not in shape
                yield Form(
                    shape.replace("@", angle),
                    bits + 2 * is_rare,
                    heading,
                    takes_constants=takes_constants,
                )
            # A page of minutes, with its degree p at the head.
            for angle, largest in () if is_rare else (("p + x / 60", 60), ("p + x", 1)):
                formula = shape.replace("@", f"radians({angle})")
                yield Form(formula, 13, parameters=_DEGREES, largest=largest)


FORMS = (
    *_OF_ONE_COLUMN,
    *(Form(it, 5, words, takes_constants=False) for it, words in _CONVERSIONS.items()),
    *_trigonometric(),
    *(Form(it, 12, parameters=_RATES, largest=400) for it in _INTEREST),
    *(Form(it.replace("p", "y"), 8) for it in _INTEREST),
    *_OF_SEVERAL_COLUMNS,
)

KNOWN_CONSTANTS = (
    *("pi", "pi / 4", "pi / 6", "pi / 3", "pi / 12", "pi / 32", "pi / 64", "2 * pi", "4 * pi"),
    *("4 * pi / 3", "pi / 180", "pi / 10800", "pi / 648000", "pi / 576", "pi^2", "sqrt(pi)"),
    *("sqrt(pi) / 2", "sqrt(2 * pi)", "sqrt(2)", "sqrt(3)", "sqrt(3) / 2", "ln(10)", "ln(2)"),
    # Inches, feet, yards and miles; their squares and cubes; acres, gallons and sea miles.
    *("2.54", "0.3048", "0.9144", "1.609344", "39.37", "5280", "1760", "5280 / 3600", "144"),
    *("1728", "6.4516", "0.09290304", "16.387064", "0.028316846592", "43560", "0.40468564224"),
    *("231", "1728 / 231", "3.785411784", "4.54609", "1.852", "6080 / 5280"),
    # Pounds, ounces, grains and tons; pressures and powers; the toise, Paris foot and line.
    *("0.45359237", "28.349523125", "31.1034768", "64.79891", "2240", "112", "0.0703069579"),
    *("33000", "550", "746", "9.80665", "1.9490363", "0.3248394", "2.255829", "240", "365", "3600"),
)
"""Each is also tried as a divisor, and with its point moved."""
