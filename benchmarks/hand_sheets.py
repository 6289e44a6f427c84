"""Simulated hand computations with planted errors. Nothing here uses geodoc."""

import math
import operator
import random
from dataclasses import dataclass, field
from decimal import ROUND_DOWN, ROUND_HALF_UP, Decimal

HABITS = ("rounds", "truncates", "guard digit", "all digits", "mixed")
PLANTINGS = {
    "clean": (),
    "misprint": ("misprint",),
    "slip": ("slip",),
    "both": ("slip", "misprint"),
}
NOISE_MULTIPLE = 5


class Term:
    """An expression as formula text, and as a function of the values that it names."""

    def __init__(self, text, value, names=()):
        self.text, self.value, self.names = text, value, tuple(dict.fromkeys(names))

    def _with(self, symbol, operation, other):
        if not isinstance(other, Term):
            other = Term(repr(other), lambda _, constant=other: constant)
        return Term(
            f"({self.text} {symbol} {other.text})",
            lambda held: operation(self.value(held), other.value(held)),
            self.names + other.names,
        )

    def __add__(self, other):
        return self._with("+", operator.add, other)

    def __sub__(self, other):
        return self._with("-", operator.sub, other)

    def __mul__(self, other):
        return self._with("*", operator.mul, other)

    def __truediv__(self, other):
        return self._with("/", operator.truediv, other)

    def through(self, pattern, function):
        return Term(pattern.format(self.text), lambda held: function(self.value(held)), self.names)


def total(terms):
    return sum(terms[1:], terms[0])


def sine(degrees):
    return degrees.through("sin(radians({}))", lambda x: math.sin(math.radians(x)))


def cosine(degrees):
    return degrees.through("cos(radians({}))", lambda x: math.cos(math.radians(x)))


@dataclass
class Plan:
    """The givens of a computation, and its steps with the places they are printed to."""

    givens: dict = field(default_factory=dict)
    steps: list = field(default_factory=list)

    def given(self, name, value, places):
        self.givens[name] = f"{value:.{places}f}"
        return Term(name, operator.itemgetter(name), [name])

    def step(self, name, term, places):
        self.steps.append((name, term, places))
        return Term(name, operator.itemgetter(name), [name])


def traverse(draw):
    plan = Plan()
    bearing = plan.given("t0", draw.uniform(20, 70), 3)
    x, y = (plan.given(name, draw.uniform(1000, 9000), 2) for name in ("x0", "y0"))
    northings = []
    for leg in range(1, draw.randint(4, 8)):
        side = plan.given(f"s{leg}", draw.uniform(80, 400), 2)
        angle = plan.given(f"b{leg}", draw.uniform(150, 210), 3)
        bearing = plan.step(f"t{leg}", bearing + angle - 180, 3)
        northings.append(plan.step(f"dx{leg}", side * plan.step(f"c{leg}", cosine(bearing), 4), 2))
        easting = plan.step(f"dy{leg}", side * plan.step(f"n{leg}", sine(bearing), 4), 2)
        x, y = plan.step(f"x{leg}", x + northings[-1], 2), plan.step(f"y{leg}", y + easting, 2)
    plan.step("check", total(northings), 2)
    return plan


def normal_equations(draw):
    """Three unknowns from five observations, by Gauss's elimination."""
    plan = Plan()
    while True:
        numbers = [[draw.uniform(-3, 3) for _ in range(5)] for _ in "abcl"]
        if _is_well_conditioned(numbers[:3]):
            break
    columns = {
        name: [plan.given(f"{name}{row}", value, 2) for row, value in enumerate(values, 1)]
        for name, values in zip("abcl", numbers, strict=True)
    }
    s = {
        p + q: plan.step(p + q, total(list(map(operator.mul, columns[p], columns[q]))), 3)
        for at, p in enumerate("abc")
        for q in "abcl"[at:]
    }
    for pair in ("bb", "bc", "bl", "cc", "cl"):
        reduced = s[pair] - s["a" + pair[0]] * s["a" + pair[1]] / s["aa"]
        s[pair + "_1"] = plan.step(pair + "_1", reduced, 3)
    for pair in ("cc", "cl"):
        reduced = s[pair + "_1"] - s["bc_1"] * s[f"b{pair[1]}_1"] / s["bb_1"]
        s[pair + "_2"] = plan.step(pair + "_2", reduced, 3)
    z = plan.step("z", s["cl_2"] / s["cc_2"], 4)
    y = plan.step("y", (s["bl_1"] - s["bc_1"] * z) / s["bb_1"], 4)
    x = plan.step("x", (s["al"] - s["ab"] * y - s["ac"] * z) / s["aa"], 4)
    for row in range(5):
        a, b, c, observed = (columns[name][row] for name in "abcl")
        plan.step(f"v{row + 1}", a * x + b * y + c * z - observed, 3)
    return plan


def _is_well_conditioned(columns):
    def cosine_between(p, q):
        return sum(map(operator.mul, p, q)) / math.hypot(*p) / math.hypot(*q)

    return all(abs(cosine_between(columns[at - 1], columns[at])) < 0.45 for at in range(3))


def logarithms(draw):
    """A chain of triangles by the sine rule, with five- or seven-place logarithms."""
    plan, places = Plan(), draw.choice((5, 7))
    base = plan.given("base", draw.uniform(2000, 9000), 2)
    log_side = plan.step("lg0", base.through("log10({})", math.log10), places)
    for at in range(1, draw.randint(4, 7)):
        logs = []
        for letter in "AB":
            angle = plan.given(f"{letter}{at}", draw.uniform(35, 80), 4)
            log_sine = sine(angle).through("log10({})", math.log10) + 10
            logs.append(plan.step(f"lg{letter}{at}", log_sine, places))
        log_side = plan.step(f"lg{at}", log_side + logs[0] - logs[1], places)
        plan.step(f"side{at}", log_side.through("(10 ** {})", lambda x: 10**x), places - 4)
    return plan


def error_budget(draw):
    """Coarse intermediate results that later steps magnify."""
    plan = Plan()
    variances = []
    for at in range(1, 5):
        error = plan.given(f"m{at}", draw.uniform(0.2, 0.9), 3)
        length = plan.given(f"d{at}", draw.uniform(20, 90), 1)
        radians = plan.step(f"r{at}", error / length, 4)
        minutes = plan.step(f"w{at}", radians * 3438, 2)
        variances.append(plan.step(f"q{at}", minutes * minutes, 1))
    mean = plan.step("mean", total(variances) / 4, 1)
    plan.step("rms", mean.through("sqrt({})", math.sqrt), 3)
    return plan


KINDS = (traverse, normal_equations, logarithms, error_budget)


@dataclass
class Sheet:
    """A case file's text, and for each planted error its kind."""

    text: str
    planted: dict


def make_sheet(kind, habit, planting, seed):
    draw = random.Random(f"{kind.__name__} {habit} {planting} {seed}")
    while True:
        plan = kind(draw)
        used = {name for _, term, _ in plan.steps for name in term.names}
        planted = {}
        for error in PLANTINGS[planting]:
            names = [name for name, *_ in plan.steps if name not in planted]
            names = [name for name in names if name in used or error == "misprint"]
            planted[draw.choice(names)] = error
        try:
            return Sheet(_case_text(plan, _work(plan, habit, planted, draw)), planted)
        except (ArithmeticError, ValueError):
            continue  # The slip made a later step impossible, which the author would have seen.


def _work(plan, habit, planted, draw):
    """The printed results. `held` is what the author goes on with."""
    held = {name: float(text) for name, text in plan.givens.items()}
    last_places, printed = {}, {}
    for name, term, places in plan.steps:
        way = draw.choice(HABITS[:-1]) if habit == "mixed" else habit
        result = term.value(held)
        noise = 10.0**-places + sum(
            abs(term.value({**held, source: held[source] + last_places[source]}) - result)
            for source in term.names
            if source in last_places
        )
        text = _written(result, places, way == "truncates")
        printed[name] = _spoilt(text, places, noise, draw) if name in planted else text
        if planted.get(name) == "slip":
            result += float(printed[name]) - float(text)
            text = printed[name]
        kept = {"all digits": result, "guard digit": float(_written(result, places + 1, False))}
        held[name], last_places[name] = kept.get(way, float(text)), 10.0**-places
    return printed


def _written(value, places, truncate):
    if abs(value) > 1e9:
        raise OverflowError
    rule = ROUND_DOWN if truncate else ROUND_HALF_UP
    return f"{Decimal(f'{value:.{places + 6}f}').quantize(Decimal(1).scaleb(-places), rule):f}"


def _spoilt(text, places, noise, draw):
    """A digit changed, two transposed, the sign lost, or any amount added."""
    digits = [at for at, letter in enumerate(text) if letter.isdigit()]
    while True:
        letters, at = list(text), draw.randrange(len(digits))
        way = draw.choice(("digit", "digit", "transposed", "sign", "amount"))
        if way == "digit":
            letters[digits[at]] = draw.choice("0123456789")
        elif way == "transposed" and at:
            first, second = digits[at - 1 : at + 1]
            letters[first], letters[second] = letters[second], letters[first]
        elif way == "sign":
            letters = letters[1:] if text[0] == "-" else ["-", *letters]
        elif way == "amount":
            amount = draw.choice((-1, 1)) * noise * draw.uniform(NOISE_MULTIPLE, 50)
            letters = list(_written(float(text) + amount, places, False))
        wrong = "".join(letters)
        if abs(float(wrong) - float(text)) >= NOISE_MULTIPLE * noise:
            return wrong


def _case_text(plan, printed):
    lines = ["format: 1", "source: {title: A simulated sheet}", "sections:", "  - values:"]
    lines += [f'      {name}: {{given: "{text}"}}' for name, text in plan.givens.items()]
    lines += [
        f'      {name}: {{printed: "{printed[name]}", formula: "{term.text}"}}'
        for name, term, _ in plan.steps
    ]
    return "\n".join(lines) + "\n"
