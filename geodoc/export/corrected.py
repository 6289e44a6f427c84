"""The source's text with the accepted errata applied and marked. No other byte changes."""

import re
import unicodedata

from geodoc.audit.results import EquationResult, Judgement, Status
from geodoc.errors import InputError
from geodoc.explain.findings import findings_of
from geodoc.explain.standings import Standings
from geodoc.export.entries import one_line, reading_of
from geodoc.export.equations import corrected_side
from geodoc.export.product import Order, Product
from geodoc.files import decode, read_bytes
from geodoc.notation.digits import MINUSES
from geodoc.notation.spelling import spell
from geodoc.notation.surroundings import FOOTNOTE, SIGN
from geodoc.scan import Span, read_source
from geodoc.scan.formats import identify
from geodoc.witness.alignment.certain import Places, Uncertain
from geodoc.witness.alignment.spots import Spot
from geodoc.witness.location import source_of
from geodoc.wording import ENGLISH, Phrase, Words

_DIGITS = re.compile("([0-9]+)")
_SCRIPT = re.compile("[⁰¹²³⁴-⁹₀-₉]+")
_RAW_SIGN = re.compile(rf"(?:[{MINUSES}+±∓]|\\pm|\\mp|&minus;|&plusmn;)(?:\s|\\[,;: ])*")
_SIGN_OUTSIDE = re.compile(rf"\(.*\)|.*[0-9][{MINUSES}]").fullmatch
_PLAINER = str.maketrans({"−": "-", "′": "'", "″": '"'})


def export(order: Order, words: Words = ENGLISH) -> Product:
    audit = order.audit
    path = source_of(audit.case, order.source)
    if identify(path) != "text":
        raise InputError(
            "Only plain or Markdown text can be corrected. For a scan, export annotated-pdf.", path
        )
    source, decoded = read_source(path), decode(read_bytes(path), path)
    places = Places(audit.case, source)
    edits: dict[Span, str] = {}
    left, standings = [], Standings(audit)
    undecided = sum(finding.status.needs_attention for finding in findings_of(audit))

    def enter(span: Span, reading: str, original: str) -> None:
        if any(span.start < other.end and other.start < span.end for other in edits):
            raise Uncertain(Phrase("export.same place"))
        edits[span] = _encodable(reading, original, decoded.encoding, words)

    for result in (it for it in audit.findings() if it.status is Status.KNOWN):
        try:
            if isinstance(result, EquationResult):
                side, formula = corrected_side(result.equation, source.text)
                enter(side.span, formula, side.text)
            elif isinstance(result, Judgement):
                spot, printed = places.of(result.quantity), result.quantity.text
                span, text = _edit(source.text, spot, printed, reading_of(result, standings))
                enter(span, text, _quotable(source.text[slice(*span)], printed))
        except Uncertain as doubt:
            name, why = result.id, doubt.args[0]
            left.append(
                words("export.left number", id=name, printed=result.quantity.text, why=why)
                if isinstance(result, Judgement)
                else words("export.left equation", id=name, why=why)
            )

    pieces: list[str] = []
    done = 0
    for span, text in sorted(edits.items()):
        pieces += (source.text[done : span.start], text)
        done = span.end
    content = decoded.encode("".join([*pieces, source.text[done:]]))
    messages = [words("export.applied", count=len(edits), total=len(edits) + len(left)), *left]
    if undecided:
        messages.append(words("export.not accepted", count=undecided))
    return Product({f".corrected{path.suffix or '.txt'}": content}, messages)


def _edit(text: str, spot: Spot, printed: str, reading: str) -> tuple[Span, str]:
    """The characters to replace, and the reading in the source's own markup."""
    span = _span_of(spot, text)
    raw = text[slice(*span)]
    if whole := _with_surroundings(span, text, FOOTNOTE.sub("", printed)):
        return whole, FOOTNOTE.sub("", reading)
    if _SIGN_OUTSIDE(printed) and _DIGITS.split(printed)[::2] != _DIGITS.split(reading)[::2]:
        raise Uncertain(Phrase("export.sign apart"))
    sign = match[0] if (match := _RAW_SIGN.match(raw)) else ""
    old_sign, new_sign = spell(printed).sign, spell(reading).sign
    if old_sign == "-" and not sign:
        raise Uncertain(Phrase("export.sign apart"))
    body = _in_markup(raw[len(sign) :], _unsigned(printed), _unsigned(reading))
    if spot.sign == "-" and old_sign != "-":
        # The minus is an operator, and no part of the value.
        span = Span(span.start + len(sign), span.end)
        return span, f"({reading})" if new_sign == "-" else body
    if new_sign == old_sign or (not new_sign and old_sign != "-"):
        return span, sign + body
    written = reading.removesuffix(_unsigned(reading))
    if sign and not written and spot.first.follows_a_term:
        written = "+" + sign[1:]
    return span, (written.replace("−", "-") if "$" in text or sign[:1] == "-" else written) + body


def _with_surroundings(span: Span, text: str, printed: str) -> Span | None:
    """The span with the $, brackets or trailing minus of the print, if the source has them too."""
    before, found, after = printed.partition(text[slice(*span)])
    whole = Span(span.start - len(before), span.end + len(after))
    is_wider = found and (before or after) and not _DIGITS.search(before + after)
    return whole if is_wider and text[slice(*whole)] == printed else None


def _unsigned(number: str) -> str:
    return SIGN.sub("", number, count=1)


def _span_of(spot: Spot, text: str) -> Span:
    first, last = spot.first.span, spot.mentions[-1].span
    assert first and last
    if spot.part is None:
        return Span(first.start, last.end)
    groups = list(re.compile(r"[0-9]+(?:[.,·][0-9]+)*").finditer(text, *first))
    if len(groups) != len(spot.first.spelling.groups):
        raise Uncertain(Phrase("export.longer number"))
    is_signed = (
        not spot.part.start
        and spot.sign
        and _RAW_SIGN.fullmatch(text, first.start, groups[0].start())
    )
    return Span(
        first.start if is_signed else groups[spot.part.start].start(), groups[spot.part[-1]].end()
    )


def _in_markup(raw: str, printed: str, reading: str) -> str:
    r"""Where only digits change, all that stands between them is kept.

    >>> print(_in_markup(r"26^\circ 34{,}5'", "26° 34,5′", "26° 43,5′"))
    26^\circ 43{,}5'
    """
    texts = (raw, printed, reading)
    if not _SCRIPT.search(raw):
        # Markup writes raised and lowered digits as plain ones.
        texts = (raw, _SCRIPT.sub(_level, printed), _SCRIPT.sub(_level, reading))
    source, old, new = map(_DIGITS.split, texts)
    if old[::2] == new[::2] and source[1::2] == old[1::2]:
        source[1::2] = new[1::2]
        return "".join(source)
    if re.search(r"[\t|&$<>*]|\\[dt]?frac", raw) or raw.count("{") != raw.count("}"):
        raise Uncertain(Phrase("export.markup"))
    return reading


def _level(script: re.Match[str]) -> str:
    return "^" + unicodedata.normalize("NFKC", script[0])


def _quotable(original: str, printed: str) -> str:
    """The mark must not add a cell to a table, nor open or close a formula."""
    if original.startswith("$") and printed.startswith(original):
        return original  # Its $ stands for dollars.
    shown = one_line(re.sub(r"(?<!\\)[|$]|&(?!#?\w+;)", " ", original))
    if original.count("{") != original.count("}"):
        shown = re.sub("[{}]", "", shown)
    return shown


def _encodable(reading: str, shown: str, encoding: str, words: Words) -> str:
    for text in (reading, reading.translate(_PLAINER)):
        if text.encode(encoding, "ignore").decode(encoding) == text:
            return words("export.corrected from", read=text, printed=shown)
    raise Uncertain(Phrase("export.encoding"))
