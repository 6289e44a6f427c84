"""The chains in a paragraph: the members between its signs of equality, and where they end."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from geodoc.proposals.stated.expressions import CONSTANTS, MAX_TOKENS, Expression, expression_of
from geodoc.proposals.stated.tokens import Kind, Token
from geodoc.proposals.stated.weighing import Clarity

_MOST_UNIT_WORDS = 7
_MOST_MEMBERS = 20
_OPERATORS = (Kind.SIGN, Kind.TIMES, Kind.OVER, Kind.POWER)
_ENDS_A_TERM = (Kind.NUMBER, Kind.CLOSE, Kind.RAISED, Kind.FACTORIAL)
_NO_ARITHMETIC = (Kind.WORD, Kind.STOP, Kind.UNKNOWN, Kind.EQUALS)
APPROXIMATE = re.compile(
    r"(?i)\b(?:nearly|about|approx\w*|say|roughly|almost|practically|rund|rd|etwa|ca|ungefähr)\b"
)
_SHORT_UNIT = re.compile(r"[mck]m|kg|ft|in|lbs?|oz|cc|yds?")
NEW_CLAUSE = re.compile(
    r"(?i)and|the|then|so|we|it|to|for|with|if|when|from|as|that|hence|but|thus|therefore|by|at"
    r"|und|der|die|das|also|für|wenn|oder"
)
# After one of these, the arithmetic may be only part of what is meant.
_OPERATOR_WORD = re.compile(
    r"(?i)of|by|in|into|from|to|than|root|square|cube|power|half|twice|thrice|double|over|cent|per"
    r"|antilog|num|mod|von|durch|aus|frac|choose|atop|not|int|lim|cdots?"
)


class Member(NamedTuple):
    """One side of an equality.

    `readings` are the expressions that it may be: the longest, and any that leave out a label or
    a neighbouring column. `clarity` is low if it may go on in what could not be read.
    """

    link: Token | None  # the sign of equality before it
    tokens: Sequence[Token]
    readings: Sequence[Expression]
    clarity: Clarity = Clarity.PLAIN

    @property
    def is_number(self) -> bool:
        """Whether it is one number or one fraction, with or without a sign."""
        template = self.readings[0].template
        is_fraction = template.endswith("{1}") and self.tokens[-2].text == "/"
        pattern = r"-?\{0\} / \{1\}" if is_fraction else r"-?\{0\}"
        texts = (it.text for it in self.readings[0].operands)
        return (
            bool(re.fullmatch(pattern, template))
            and not self.readings[0].symbols
            and self.tokens[-1].kind is Kind.NUMBER
            and (not is_fraction or all(map(str.isdecimal, texts)))
        )

    @property
    def is_arithmetic(self) -> bool:
        """Whether it has numbers, and no symbols but those of constants."""
        expression = self.readings[0]
        has_numbers = any(it.kind is Kind.NUMBER for it in expression.operands)
        is_power_of_e = set(expression.symbols) <= {"π"} or "^" in expression.template
        return has_numbers and set(expression.symbols) <= CONSTANTS.keys() and is_power_of_e


def chains_in(tokens: Sequence[Token]) -> Iterator[list[Member]]:
    """Each run of two or more members that signs of equality join."""
    tokens = _without_words(tokens)
    links = [at for at, token in enumerate(tokens) if token.kind is Kind.EQUALS]
    chain: list[Member] = []
    for start, stop in zip([-1, *links], [*links, len(tokens)], strict=True):
        link, between = tokens[start] if start >= 0 else None, tokens[start + 1 : stop]
        goes_on = stop < len(tokens)
        if 0 < len(chain) < _MOST_MEMBERS and goes_on and (whole := expression_of(between)):
            chain.append(Member(link, between, [whole, *_shorter(between)]))
            continue
        if chain and (last := _last_member(link, between)):
            chain.append(last)
        if len(chain) > 1:
            yield chain
        first = _first_member(between) if goes_on else None
        chain = [first] if first else []


def _without_words(tokens: Sequence[Token]) -> list[Token]:
    """Without the units inside a chain, and the signs that are repeated after a line's end."""
    kept: list[Token] = []
    at = 0
    while at < len(tokens):
        token, last = tokens[at], kept[-1] if kept else None
        at += 1
        if last and last.kind in _ENDS_A_TERM and (stop := _after_unit(tokens, at - 1)):
            token, at = tokens[stop], stop + 1
            if token.kind is Kind.WORD:
                token = token._replace(kind=Kind.TIMES, meaning="*")
        elif last and last.kind is Kind.EQUALS and APPROXIMATE.fullmatch(token.text):
            kept[-1] = last._replace(meaning="≈" if last.meaning == "=" else last.meaning)
            continue
        if last and token.kind in (Kind.EQUALS, *_OPERATORS):
            if last.text == token.text and token.gap:
                continue
            if last.kind is Kind.STOP and token.text.startswith("which"):
                kept.pop()
        kept.append(token)
    return kept


def _after_unit(tokens: Sequence[Token], start: int) -> int | None:
    """The place of the operator after the words that begin at `start`, if one follows."""
    is_share = tokens[start - 1].text.endswith(tuple("%¼½¾⅓⅔⅛")) or (
        start > 1 and tokens[start - 2].kind is Kind.OVER
    )
    if not tokens[start].gap and not _SHORT_UNIT.fullmatch(tokens[start].text):
        return None
    level = 0
    for at in range(start, min(start + _MOST_UNIT_WORDS, len(tokens) - 1)):
        token, following = tokens[at : at + 2]
        if token.text == "of" and is_share and following.kind is Kind.NUMBER:
            return at
        is_unit = _is_unit(token, following) and not NEW_CLAUSE.fullmatch(token.text)
        if token.text == "(" and following.kind is Kind.WORD:
            level += 1
        elif token.text == ")" and level:
            level -= 1
        elif not is_unit and not (at > start and _is_inside_unit(token, following)):
            is_operator = token.kind in (Kind.SIGN, Kind.TIMES, Kind.EQUALS)
            return at if at > start and is_operator and not level else None
    return None


def _is_unit(token: Token, following: Token) -> bool:
    if token.kind is Kind.SYMBOL and token.gap and not token.is_algebra:
        return token.text in "mg" or following.text == "." or following.kind is Kind.WORD
    is_seconds = token.meaning == "sec" and following.kind is not Kind.NUMBER
    return token.kind is Kind.WORD or is_seconds or (token.text in '"„' and bool(token.gap))


def _is_inside_unit(token: Token, following: Token) -> bool:
    """As in c.c., ft.-lb. and m²."""
    joins = token.text in "-/" and not following.gap and following.kind is Kind.WORD
    is_part = joins or token.text == "." or token.kind in (Kind.RAISED, Kind.SYMBOL)
    return is_part and not token.gap


def _shorter(tokens: Sequence[Token]) -> Iterator[Expression]:
    """What is left without a label such as (3), a dash, or a column that stands before."""
    for at in range(1, len(tokens)):
        before, token = tokens[at - 1 : at + 1]
        is_apart = len(token.gap) > 1 or token.gap in ("\t", "\n")
        is_new = is_apart and before.kind in _ENDS_A_TERM and token.kind is not Kind.TIMES
        is_glued = token.kind is Kind.SIGN and at + 1 < len(tokens) and tokens[at + 1].gap
        has_label = at == 3 and (tokens[0].text, before.text) == ("(", ")") and token.gap
        has_dash = at == 1 and before.meaning == "-" and (token.gap or not before.gap)
        may_begin = (is_new and not is_glued) or has_label or (has_dash and not token.is_algebra)
        if may_begin and (expression := expression_of(tokens[at:])):
            yield expression


def _first_member(tokens: Sequence[Token]) -> Member | None:
    start = len(tokens)
    while start > max(0, len(tokens) - MAX_TOKENS) and tokens[start - 1].kind not in _NO_ARITHMETIC:
        start -= 1
    for at in range(start, len(tokens)):
        if expression := expression_of(tokens[at:]):
            clarity = Clarity.PLAIN
            if at and _continues(tokens[at - 1], tokens[at]):
                clarity = Clarity.UNCLEAR
            elif at and _OPERATOR_WORD.fullmatch(tokens[at - 1].text):
                clarity = Clarity.LIKELY
            return Member(None, tokens[at:], [expression, *_shorter(tokens[at:])], clarity)
    return None


def _continues(before: Token, first: Token) -> bool:
    """Whether what stands before a first member may belong to it."""
    is_apart = len(first.gap) > 1 or first.gap in ("\t", "\n")
    if before.kind is Kind.WORD:
        return not first.gap or first.kind is Kind.SIGN
    if before.kind is Kind.STOP:
        is_rule = before.text.startswith(("---", "..")) and not is_apart
        return is_rule or first.meaning == "+" or (not first.gap and before.text in ",.")
    if before.kind in (Kind.NUMBER, Kind.CLOSE, Kind.SYMBOL):
        is_label = before.text in ")]" and first.gap and not first.is_algebra
        has_lost_its_units = first.gap == "\t" and first.text.startswith(".")
        return not (is_apart or is_label) or first.kind is Kind.SIGN or has_lost_its_units
    return before.kind is not Kind.OPEN and not (before.text in "\"“'‘#>∴*•" and before.gap)


def _last_member(link: Token | None, tokens: Sequence[Token]) -> Member | None:
    stop = 0
    while stop < min(len(tokens), MAX_TOKENS) and tokens[stop].kind not in _NO_ARITHMETIC:
        if stop and _is_unit(tokens[stop], tokens[min(stop + 1, len(tokens) - 1)]):
            break
        stop += 1
    for at in range(stop, 0, -1):
        if expression := expression_of(tokens[:at]):
            clarity = Clarity.UNCLEAR if _goes_on(tokens[at : at + 3]) else Clarity.PLAIN
            return Member(link, tokens[:at], [expression], clarity)
    return None


def _goes_on(rest: Sequence[Token]) -> bool:
    """Whether what follows a last member may belong to it, as in 3 ft. 2 in."""
    if not rest or len(rest[0].gap) > 1 or rest[0].gap in ("\t", "\n"):
        # LaTeX aligns decimals by parting them from their whole numbers: 5 & .51.
        return bool(rest) and (rest[0].kind in _OPERATORS or rest[0].gap + rest[0].text[0] == "\t.")
    if rest[0].kind is Kind.STOP:
        return len(rest) > 1 and rest[1].kind is Kind.NUMBER and not rest[1].gap
    if rest[0].kind in (Kind.WORD, Kind.SYMBOL, Kind.FUNCTION):
        return not rest[0].gap or rest[0].text in ("of", "by", "into", "over", "from", "durch")
    return rest[0].kind is not Kind.CLOSE and rest[0].text not in "\"”'’(!"
