"""A paper at a glance, for its first page and for a collection. It is plain data."""

import math
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple
from urllib.parse import quote

from markupsafe import Markup

from geodoc.audit import Audit
from geodoc.audit.results import EquationResult, ErrorKind, Outcome, Verdict
from geodoc.case.schema.document import Source
from geodoc.explain.findings import Category, findings_of
from geodoc.explain.standings import Standings
from geodoc.explain.tally import count_as_shown
from geodoc.report.html_words import HtmlWords
from geodoc.report.view.context import FURTHER_TONES
from geodoc.report.view.prose import with_apostrophes


class Overview(NamedTuple):
    """`counts` holds the verdicts and outcomes, 'errors' and others of the diagnosis, and such
    as 'inherited values' for the values as the report marks them.
    """

    title: str
    short_title: str
    authors: str
    year: str
    short_name: str
    published: str
    doi: str
    doi_address: str
    language: str
    counts: dict[str, int]
    assessment: list[str]


def overview_of(audit: Audit, words: HtmlWords) -> Overview:
    source = audit.case.source
    counts = _counts(audit)
    doi = re.sub(r"^(?:https?://(?:dx\.)?doi\.org/|doi:\s*)", "", source.doi)
    surnames = [it.split(",")[0] if "," in it else it.rpartition(" ")[2] for it in source.authors]
    names = f"{surnames[0]} et al." if len(surnames) > 2 else _listed(surnames, words)
    return Overview(
        with_apostrophes(source.title),
        with_apostrophes(source.short_title or _shortened(source.title)),
        _listed(source.authors, words),
        source.year,
        f"{names} {source.year}".strip() if names else audit.case.id,
        _published(source, words),
        doi,
        f"https://doi.org/{quote(doi, errors='replace')}",
        source.language,
        counts,
        _assessment(audit, counts, words),
    )


def _listed(names: Sequence[str], words: HtmlWords) -> str:
    return f" {words('and').unescape()} ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


def _shortened(title: str) -> str:
    return title if len(title) <= 60 else title[:58].rpartition(" ")[0].rstrip(",;:") + " …"


def _published(source: Source, words: HtmlWords) -> str:
    """All of the citation but the authors and the title."""
    volume = " ".join(filter(None, [source.volume, source.year and f"({source.year})"]))
    is_range = bool(re.search("[-–,]", source.pages))
    parts = [
        f"{source.journal} {volume}".strip() if source.journal or source.volume else "",
        source.number and words("issue", number=source.number).unescape(),
        source.publisher,
        "" if source.journal or source.volume else source.year,
        source.pages and words("pages" if is_range else "page", page=source.pages).unescape(),
    ]
    return ", ".join(filter(None, parts))


def _counts(audit: Audit) -> dict[str, int]:
    counts, standings = Counter({str(it): 0 for it in Outcome}), Standings(audit)
    for group in (audit.equations, audit.second_opinions, audit.claims):
        counts.update(str(it.outcome) for it in group.values() if not standings.of(it))
    findings, shown = findings_of(audit), count_as_shown(audit)
    found = Counter(finding.category for finding in findings)
    verdicts = {str(verdict): count for verdict, count in audit.counts().items()}
    checked = len(audit.values) - verdicts["given"] - verdicts["unverifiable"]
    in_givens = [it for it in findings if getattr(it.result, "verdict", None) is Verdict.GIVEN]
    return (
        dict(counts)
        | verdicts
        | {f"{tone} values": shown[tone] for tone in (*Verdict, *FURTHER_TONES)}
        | audit.thoroughness()._asdict()
        | {
            "checked": checked,
            "right": shown["agrees"] + shown["rounding"] + shown["explained"],
            "errors": found[Category.ERROR] + found[Category.MINOR],
            "major": found[Category.ERROR],
            "minor": found[Category.MINOR],
            "corrected": sum(it.category is Category.ERROR for it in in_givens),
            "slips": sum(it.kind is ErrorKind.SLIP for it in audit.diagnosis),
            "undecided": found[Category.UNDECIDED],
            "doubtful": found[Category.DOUBTFUL],
            "case": found[Category.CASE],
            "open": found[Category.OTHER] + found[Category.STALE],
            "equations": len(audit.equations),
            "opinions": len(audit.second_opinions),
            "claims": len(audit.claims),
        }
    )


def _of_errors(counts: dict[str, int], words: HtmlWords) -> Iterator[Markup]:
    if counts["errors"]:
        errors, minor = words("errors enter", count=counts["errors"]), counts["minor"]
        if minor:
            errors += words("all minor" if minor == counts["errors"] else "some minor", count=minor)
        if counts["inherited values"]:
            errors += words("errors spoil", count=counts["inherited values"])
        yield errors + "."
    for name, key in (
        ("corrected", "input corrected" if counts["errors"] == 1 else "inputs corrected"),
        ("undecided", "further undecided" if counts["errors"] else "errors undecided"),
        ("doubtful", "values doubtful"),
        ("case", "case faulty"),
        ("open", "points open"),
    ):
        if counts[name]:
            yield words(key, count=counts[name])


def _assessment(audit: Audit, counts: dict[str, int], words: HtmlWords) -> list[str]:
    """Whether the paper can be trusted, in a few sentences."""
    checked, right = counts["checked"], counts["right"]
    said = list(_of_errors(counts, words))
    if not checked:
        said.append(words("nothing checked"))
    elif right == checked:
        said.append(words("all right", count=checked))
    elif right:
        said.append(words("some right", count=right, total=checked))
    if counts["weak"]:
        said.append(words("some weak", count=counts["weak"]))
    if counts["unchecked"]:
        said.append(words("some unchecked", count=counts["unchecked"]))
    near = [it for it in audit.equations.values() if it.outcome is Outcome.APPROXIMATION]
    # Without a bound of the author's, an approximation is measured, and cannot fail.
    measured = [it for it in near if it.equation.approximation == math.inf]
    bounded = [it for it in near if it.equation.approximation != math.inf]
    for key, bad, good in (
        ("equations", counts["wrong"], counts["holds"] + len(bounded)),
        ("opinions", counts["differs"], counts["confirms"]),
        ("claims", counts["weakened"] + counts["falls"], counts["stands"]),
    ):
        if bad:
            said.append(words(f"{key} bad", count=bad, total=good + bad))
        elif good:
            said.append(words(f"{key} good", count=good))
        if key == "equations":
            said += _of_approximations("approximations", bounded, words)
            said += _of_approximations("approximations measured", measured, words)
    return [sentence.unescape() for sentence in said]


def _of_approximations(key: str, results: list[EquationResult], words: HtmlWords) -> list[Markup]:
    if not results:
        return []
    worst = 100 * max(it.worst.error for it in results if it.worst)
    return [words(key, count=len(results), error=words.decimal(float(f"{worst:.2g}"), "g"))]
