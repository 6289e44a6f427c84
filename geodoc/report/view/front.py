"""The first page: as many findings and conclusions as it has room for."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from markupsafe import Markup

from geodoc.audit.results import Outcome
from geodoc.explain.findings import Category
from geodoc.report.fonts import width_of
from geodoc.report.view.context import Badge, Context
from geodoc.report.view.errata import ErrataList, ErratumView
from geodoc.report.view.overview import Overview
from geodoc.report.view.prose import paragraphs, prose

_MOST_FINDINGS, _MOST_FINDINGS_IF_COMPACT, _MOST_CONCLUSIONS = 5, 3, 7
# The tone of each count, its name in the overview, and its phrase.
_COUNTED = (
    ("discrepancy", "errors", "errors head"),
    ("undecided", "undecided", "undecided head"),
    ("inherited", "inherited values", "inherited"),
    ("agrees", "right", "standing.explained"),
    ("unverifiable", "unverifiable", "unverifiable"),
    ("given", "given", "given"),
)
# In points, after report.css: the measure, the height of a page, and what every first page needs.
_MEASURE, _PAGE, _FIXED = 482.0, {"a4": 705.0, "letter": 670.0}, 255.0
# With so much room left the errata begin on the first page, and need no list of the gravest.
_ROOM_FOR_ERRATA = 220.0


class Conclusion(NamedTuple):
    anchor: str
    badge: Badge
    text: Markup


class Front(NamedTuple):
    witness: Markup
    summary: list[Markup]
    counts: list[tuple[Badge, str]]
    findings: list[ErratumView]
    more_findings: int
    conclusions: list[Conclusion]
    more_conclusions: Markup


def front_of(
    context: Context, overview: Overview, errata: Sequence[ErrataList], paper: str
) -> Front:
    audit, words, case = context.audit, context.words, context.audit.case
    source = words(f"witness {case.witness.kind or 'unstated'}")
    witness = Markup(" ").join(filter(None, [prose(case.witness.note), source]))
    summary = paragraphs(case.summary)
    most = _MOST_FINDINGS_IF_COMPACT if context.is_compact else _MOST_FINDINGS
    findings = _gravest(errata)[:most] if context.has_sections else []
    told = {entry.result.id for entry in findings[:2]}
    claims = [it for it in audit.claims.values() if context.has_sections and it.id not in told]
    claims.sort(key=lambda it: (it.outcome.is_sound, it.outcome is not Outcome.FALLS))
    conclusions = [
        Conclusion(context.anchor(it.claim), context.badge(it), prose(it.claim.text))
        for it in claims[:_MOST_CONCLUSIONS]
    ]
    room = _PAGE[paper] - _FIXED - _height_of_head(overview, summary, witness)
    unsound = sum(not it.outcome.is_sound for it in claims)
    while _height_of_lists(findings, conclusions) > room:
        if len(conclusions) > max(min(unsound, len(findings)), 1):
            conclusions.pop()
        elif len(findings) > 2:
            findings.pop()
        else:
            break
    if context.is_compact and room - _height_of_lists(findings, conclusions) > _ROOM_FOR_ERRATA:
        findings = findings[:1]
    rest, counts = claims[len(conclusions) :], overview.counts
    key = "more stand" if all(it.outcome.is_sound for it in rest) else "more conclusions"
    return Front(
        witness,
        summary,
        [
            (
                context.plain_badge(tone)._replace(word=words(phrase, count=counts[name])),
                words.count(counts[name]),
            )
            for tone, name, phrase in _COUNTED
        ],
        findings,
        sum(it.total for it in errata) - len(findings),
        conclusions,
        words(key, count=len(rest)) if rest else Markup(),
    )


def _gravest(errata: Sequence[ErrataList]) -> list[ErratumView]:
    """Faults of the case, then the errata in their order. Minor ones only for want of others."""
    entries = [entry for it in errata for entry in it.entries]
    faults = [entry for entry in entries if entry.category is Category.CASE]
    lists = [it.entries for it in errata if it.kind != "other findings"]
    return faults + [entry for entry in next(iter(lists), []) if entry.brief]


def _height(text: str, size: float, leading: float = 1.38, indent: float = 0) -> float:
    # Ragged lines are not quite full.
    return size * leading * math.ceil(width_of(text) * size / (0.96 * (_MEASURE - indent)))


def _height_of_head(overview: Overview, summary: list[Markup], witness: Markup) -> float:
    title = 16.5 if len(overview.title) > 90 else 24
    return (
        _height(overview.title, 0.92 * title, 1.3)
        + _height(f"{overview.published} doi: {overview.doi}", 9.3, 1.5)
        + sum(_height(text.striptags(), 10) + 5 for text in summary)
        + _height(f"Witness {witness.striptags()}", 9)
        + _height(" ".join(overview.assessment), 10.5, indent=26)
    )


def _height_of_lists(findings: list[ErratumView], conclusions: list[Conclusion]) -> float:
    texts = [f"{it.subject} {it.place} {it.brief}" for it in findings]
    texts += [f"{it.text} {it.badge.word}" for it in conclusions]
    formulas = 14 * sum(bool(entry.pair) and "<svg" in entry.brief for entry in findings)
    return formulas + sum(_height(Markup(text).striptags(), 10, indent=18) + 4 for text in texts)
