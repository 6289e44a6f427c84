"""Printed arithmetic cut into numbers, symbols, operators and the words around them."""

import re
from collections.abc import Callable, Collection, Iterator
from enum import Enum, auto
from typing import NamedTuple

from geodoc.notation import Notation, find_in_text
from geodoc.notation.digits import MINUSES, RAISED
from geodoc.notation.finding import SIGNS


class Kind(Enum):
    NUMBER = auto()
    SYMBOL = auto()
    FUNCTION = auto()
    SIGN = auto()
    TIMES = auto()  # or divided by
    OVER = auto()  # the stroke of a fraction, which binds more tightly
    POWER = auto()
    RAISED = auto()
    FACTORIAL = auto()
    OPEN = auto()
    CLOSE = auto()
    EQUALS = auto()
    WORD = auto()
    STOP = auto()  # punctuation, which no arithmetic runs across
    UNKNOWN = auto()


class Token(NamedTuple):
    """`meaning` is its spelling in formulas; `gap` is the white space before it."""

    kind: Kind
    text: str
    start: int
    end: int
    gap: str = ""
    meaning: str = ""
    is_algebra: bool = False


def _spellings(table: dict[str, str]) -> dict[str, str]:
    return {word: ours for ours, words in table.items() for word in words.split(",")}


FUNCTIONS = _spellings(
    {
        "log10": "log,lg,logarithm of,log_10",
        "ln": "ln,log_e,log_ε,log_ϵ,nat log,log nat,hyp log",
        "colog": "colog",
        "sqrt": "√,sqrt,square root of,square_root",
        "cbrt": "∛,cube root of,cube_root",
        "sin": "sin,sine,sine of",
        "cos": "cos,cosine,cosine of",
        "tan": "tan,tg,tang,tangent,tangent of",
        "cot": "cot,ctg,cotg,cotan,cotang",
        "sec": "sec",
        "csc": "csc,cosec",
        "asin": "arcsin,arc sin",
        "acos": "arccos,arc cos",
        "atan": "arctan,arctg,arc tan,arc tg",
        **{name: name for name in ("exp", "sinh", "cosh", "tanh")},
    }
)
_OPERATORS = {
    Kind.SIGN: _spellings({"+": "+,plus,added to", "-": "minus,less,weniger", "±": "±,∓"})
    | dict.fromkeys(MINUSES, "-"),
    Kind.TIMES: _spellings(
        {"*": "×,⋅,·,∙,*,times,multiplied by,mal", "/": "/,÷,:,divided by,geteilt durch"}
    ),
    Kind.OVER: {"∕": "/", "⁄": "/"},
    Kind.POWER: {"^": "^", "**": "^"},
    Kind.RAISED: {"squared": "2", "cubed": "3"},
    Kind.FACTORIAL: {"!": ""},
    Kind.OPEN: dict.fromkeys("([{", "("),
    Kind.CLOSE: dict.fromkeys(")]}", ")"),
    Kind.EQUALS: _spellings(
        {
            "=": "=,equals,equal,is equal to,are equal to,gleich",
            "≈": "≈,≐,≒,∼",
            "or": "or,oder",
            "is": "is,are,gives,give,makes,make,leaves,ist,gibt,ergibt,macht,"
            "works out to,works out at,amounts to,comes to",
        }
    ),
    Kind.FUNCTION: FUNCTIONS,
}
MEANINGS = {word: (kind, it) for kind, table in _OPERATORS.items() for word, it in table.items()}
_PHRASES = "|".join(
    word.replace(" ", r"\.?\s+")
    for word in sorted(MEANINGS, key=len, reverse=True)
    if word[0].isalpha()
)
_LETTER = r"[^\W\d_⁰¹²³⁴-⁹₀-₉¼-¾⅐-⅞]"
_SYMBOL = rf"{_LETTER}['′]*(?:_(?:\d[\d_]*|[^\W\d⁰¹²³⁴-⁹][^\W⁰¹²³⁴-⁹]*)|[₀-₉]+)?['′]*"
_TOKEN = re.compile(
    rf"""(?P<phrase>(?i:(?:(?:which|this|that)\s+)?(?P<known>{_PHRASES}))(?![A-Za-z_]))
    | (?P<raised>{RAISED})
    | (?P<letters>(?:{_SYMBOL})+)
    | (?P<stop>[,;.?|│]+|:(?!\s*[\d(.])|(?<!\s):(?=\s)|-{{2,}}|[—―─]{{2,}})
    | \*\*|\S""",
    re.VERBOSE,
)
_WORD_IN_ALGEBRA = re.compile(r"[mck]m|kg|(?!.*(.)\1\1)[A-Za-z]{5,}")  # or an unknown command
_SPACE = re.compile(r"\s*")
_BARE_FRACTION = re.compile(r"(\d+)[/⁄](\d+)")


def tokens_in(
    text: str,
    notation: Notation,
    is_algebra: Callable[[int], bool],
    known: Collection[str] = (),
    start: int = 0,
    end: int | None = None,
) -> list[Token]:
    """The tokens of a stretch of plain text. The `known` symbols may have several letters."""
    tokens: list[Token] = []
    # Figures directly after a letter or a caret are not found as numbers.
    spaced = re.sub(r"(?<=[\d)])[xX](?=[.\d(])|\^", " ", text[start:end])
    numbers = {}
    for first, last, _ in find_in_text(
        spaced, notation, is_algebra=lambda at: is_algebra(start + at)
    ):
        numbers[start + last - len(spaced[first:last].lstrip(SIGNS).lstrip())] = start + last
    at = start
    while (space := _SPACE.match(text, at)) and (at := space.end()) < start + len(spaced):
        algebra = is_algebra(at)
        if at in numbers:
            new = list(_number(text, at, numbers[at]))
        else:
            new = list(_other(text, at, algebra, known))
        for index, token in enumerate(new):
            tokens.append(token._replace(gap="" if index else space[0], is_algebra=algebra))
        at = tokens[-1].end
    for index in range(1, len(tokens) - 1):
        if _is_x_for_times(*tokens[index - 1 : index + 2]):
            tokens[index] = tokens[index]._replace(kind=Kind.TIMES, meaning="*")
    return tokens


def _number(text: str, start: int, end: int) -> Iterator[Token]:
    if fraction := _BARE_FRACTION.fullmatch(text, start, end):
        yield Token(Kind.NUMBER, fraction[1], *fraction.span(1))
        yield Token(Kind.OVER, "/", fraction.end(1), fraction.start(2), meaning="/")
        yield Token(Kind.NUMBER, fraction[2], *fraction.span(2))
    elif power := re.fullmatch(rf"(\d+)({RAISED})", text[start:end]):
        yield Token(Kind.NUMBER, power[1], start, start + len(power[1]))
        yield Token(Kind.RAISED, power[2], start + len(power[1]), end)
    else:
        # A word after the figures is taken as their unit, which converts nothing: 37 feet.
        if worded := re.fullmatch(r"([\d.,·]+) +[A-Za-z]+\.?", text[start:end]):
            end = start + len(worded[1])
        yield Token(Kind.NUMBER, " ".join(text[start:end].split()), start, end)


def _other(text: str, at: int, is_algebra: bool, known: Collection[str]) -> Iterator[Token]:
    match = _TOKEN.match(text, at)
    assert match
    word = " ".join((match["known"] or match[0]).lower().replace(".", "").split())
    if match["letters"] or match[0] in known:
        yield from _symbols(match[0], at, is_algebra, known)
    elif word in MEANINGS and not match["stop"]:
        kind, meaning = MEANINGS[word]
        is_short = kind is Kind.FUNCTION and re.match(r"\.\s", text[match.end() : match.end() + 2])
        yield Token(kind, match[0], at, match.end() + bool(is_short), meaning=meaning)
    else:
        kind = Kind.RAISED if match["raised"] else Kind.STOP if match["stop"] else Kind.UNKNOWN
        yield Token(kind, match[0], *match.span())


def _symbols(letters: str, at: int, is_algebra: bool, known: Collection[str]) -> Iterator[Token]:
    """Letters side by side are a word, or in a formula a product."""
    longest_first = [re.escape(it) for it in sorted(filter(None, known), key=len, reverse=True)]
    symbols = list(re.finditer("|".join([*longest_first, _SYMBOL]), letters))
    is_word = not is_algebra or (bool(_WORD_IN_ALGEBRA.fullmatch(letters)) and not known)
    if len(symbols) > 1 and is_word and not re.search("_|[α-ωΑ-Ω]", letters):
        yield Token(Kind.WORD, letters, at, at + len(letters))
        return
    for symbol in symbols:
        yield Token(Kind.SYMBOL, symbol[0], at + symbol.start(), at + symbol.end())


def _is_x_for_times(before: Token, token: Token, after: Token) -> bool:
    return (
        token.text in ("x", "X")
        and not token.is_algebra
        and before.kind in (Kind.NUMBER, Kind.CLOSE, Kind.WORD, Kind.RAISED, Kind.STOP)
        and after.kind in (Kind.NUMBER, Kind.OPEN)
        and bool(token.gap) == bool(after.gap)
    )
