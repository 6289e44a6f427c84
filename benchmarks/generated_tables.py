"""Tables for benchmarks/laws.py, as lists of rows of texts with the headings first."""

import math

from scipy import special

# The function, and the ranges from which the first argument and the step are drawn.
IN_THE_LIBRARY = (
    (math.log10, (2, 900), (1, 2, 10)),
    (math.log, (1, 50), (0.1, 0.5, 1)),
    (math.sqrt, (1, 500), (1, 5)),
    (lambda x: x ** (1 / 3), (1, 500), (1, 5)),
    (lambda x: 1 / x, (1, 60), (0.1, 1)),
    (lambda x: math.pi / 4 * x * x, (1, 40), (0.25, 0.5, 1)),
    (lambda x: math.sin(math.radians(x)), (1, 40), (0.5, 1)),
    (lambda x: math.tan(math.radians(x)), (1, 40), (0.5, 1)),
    (lambda x: math.log10(math.sin(math.radians(x))) + 10, (1, 40), (0.5, 1)),
    (lambda x: 1.045**x, (1, 10), (1,)),
    (lambda x: (1 - 1.035**-x) / 0.035, (1, 10), (1,)),
    (lambda x: 0.3048 * x, (1, 100), (1, 5, 10)),
    (lambda x: 8.0237 * math.sqrt(x), (1, 30), (0.5, 1, 2)),
    (lambda x: math.erf(x), (0, 0), (0.02, 0.05)),
    (lambda x: math.exp(-x), (0, 1), (0.02, 0.05)),
)
NOT_IN_THE_LIBRARY = (
    (special.j0, (0, 3), (0.05, 0.1)),
    (math.gamma, (1, 1), (0.02, 0.05)),
    (lambda x: special.ellipk(math.sin(math.radians(x)) ** 2), (0, 30), (0.5, 1)),
    (lambda x: 4.579 * 10 ** (7.5 * x / (237.3 + x)), (0, 40), (0.5, 1)),
    (lambda x: 18400 * math.log10(760 / x), (400, 600), (2, 5)),
    (lambda x: 57.5 * math.tan(z := math.radians(x)) - 0.067 * math.tan(z) ** 3, (5, 35), (1,)),
    (lambda x: 111.132 - 0.56 * math.cos(math.radians(2 * x)), (0, 40), (1,)),
    (lambda x: x**1.85 / 3.7, (2, 30), (1, 2)),
    (lambda x: special.sici(x)[0], (0, 4), (0.1,)),
    (lambda x: 100 * x / (37.2 + x), (1, 30), (1, 2)),
)


def one_argument(draw, functions, noise=0.0):
    """15 to 40 rows, with four to seven digits. One table in eight is truncated."""
    function, (low, high), steps = draw.choice(functions)
    first, step = draw.randint(low, high), draw.choice(steps)
    arguments = [round(first + step * row, 2) for row in range(draw.randint(15, 40))]
    values = [function(x) for x in arguments]
    places = max(draw.randint(4, 7) - 1 - math.floor(math.log10(max(map(abs, values)))), 0)
    shift = 0.4999 * (draw.random() < 1 / 8)
    decimals = len(f"{step:g}".partition(".")[2])
    rows = [
        [
            f"{x:.{decimals}f}",
            f"{y + (draw.gauss(0, noise) - math.copysign(shift, y)) / 10**places:.{places}f}",
        ]
        for x, y in zip(arguments, values, strict=True)
    ]
    return [["Argument", "Value"], *rows]


def folded(draw):
    heading, *rows = one_argument(draw, IN_THE_LIBRARY + NOT_IN_THE_LIBRARY)
    while len(rows) < 30:
        heading, *rows = one_argument(draw, IN_THE_LIBRARY + NOT_IN_THE_LIBRARY)
    half = len(rows) // 2
    return [
        heading * 2,
        *(one + other for one, other in zip(rows[:half], rows[half:], strict=False)),
    ]


def two_arguments(draw):
    """Interest at several rates, or a page of logarithms that leaves out its leading digits."""
    count = draw.randint(15, 25)
    if draw.random() < 0.5:
        rates, sign = sorted(draw.sample([2, 2.5, 3, 3.5, 4, 5, 6], 4)), draw.choice([1, -1])
        rows = [
            [str(n), *(f"{(1 + p / 100) ** (sign * n):.5f}" for p in rates)]
            for n in range(1, count + 1)
        ]
        return [["Years", *(f"{p} per cent." for p in rates)], *rows]
    first, rows, lead = draw.randint(100, 900), [], ""
    for number in range(first, first + count):
        cells = [f"{math.log10(number + last / 10) % 1:.5f}" for last in range(10)]
        start = cells[0] if cells[0][:4] != lead else cells[0][4:]
        rows.append([str(number), start, *(cell[4:] for cell in cells[1:])])
        lead = cells[0][:4]
    return [["N.", *map(str, range(10))], *rows]


def of_columns(draw):
    """A short expression of two measured columns."""
    function = draw.choice(
        [math.hypot, lambda a, b: a * a / b, lambda a, b: a * b / 144, lambda a, b: 2 * a + 3 * b]
    )
    pairs = [
        (draw.randint(100, 999) / 10, draw.randint(100, 999) / 10)
        for _ in range(draw.randint(15, 30))
    ]
    return [["A", "B", "C"], *([str(a), str(b), f"{function(a, b):.2f}"] for a, b in pairs)]


def measured(draw):
    """A trend with errors of 2 to 30 last places, which now and then are three times as large."""
    slope, bend, scatter = draw.uniform(-3, 3), draw.uniform(-0.05, 0.05), 2 * 15 ** draw.random()
    rows = []
    for x in range(1, draw.randint(16, 41)):
        error = draw.gauss(0, scatter) * (3 if draw.random() < 0.05 else 1) / 100
        rows.append([str(x), f"{200 + slope * x + bend * x * x + error:.2f}"])
    return [["Day", "Reading"], *rows]


COMPUTED = {
    "a table of the library": lambda draw: one_argument(draw, IN_THE_LIBRARY),
    "another smooth function": lambda draw: one_argument(draw, NOT_IN_THE_LIBRARY),
    "folded": folded,
    "two arguments": two_arguments,
    "an expression of two columns": of_columns,
}
NOISY = {
    "noise of 1.5 last places": lambda draw: one_argument(
        draw, IN_THE_LIBRARY + NOT_IN_THE_LIBRARY, noise=1.5
    ),
    "noise of 0.7 last places": lambda draw: one_argument(
        draw, IN_THE_LIBRARY + NOT_IN_THE_LIBRARY, noise=0.7
    ),
    "a measured trend": measured,
}
