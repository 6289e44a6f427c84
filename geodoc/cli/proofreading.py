"""Proofreads any number of sources and prints the results."""

import sys
import textwrap
import zlib
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import nullcontext
from pathlib import Path

from geodoc.cli.summary import Look
from geodoc.cli.terminal import progress, tell, write_utf8
from geodoc.explain.json_results import document_json
from geodoc.proofread.cluster import Cluster, connected
from geodoc.proofread.job import Proofread
from geodoc.proofread.listing import Group, Listing
from geodoc.proofread.run import Run
from geodoc.proofread.sources import find_sources
from geodoc.wording import ENGLISH as words

_MANY_SOURCES = 20
_MOST_UNREADABLE = 10
_INDENT = " " * 6


def proofread_sources(
    names: Sequence[Path], output: Path | None, *, as_json: bool, address: str | None
) -> int:
    """Print the results and return the exit status."""
    sources, problems = find_sources(names)
    run = Run(sources, output, wants_json=as_json)
    for message in (*map(str, problems), *run.messages):
        tell(message)
    if run.resumed:
        tell(f"{run.resumed} of {len(sources)} drafted before: their cases in {output} are used.")
    with nullcontext() if address is None else connected(address, tell) as cluster:
        by_source = dict(_with_progress(run, cluster))
    done = [by_source[source] for source in sources]
    for message in (message for it in done for message in it.messages):
        tell(message)
    listings = {source: it for source in sources if (it := by_source[source].listing)}
    unreadable = len(sources) - len(listings)
    if as_json:
        cases = ([zlib.decompress(it.json).decode()] for it in done if it.listing)
        write_utf8(document_json(cases))
    elif listings:
        _print(listings, unreadable, Look.of_standard_output())
    if output and listings and not run.has_failed_to_write:
        tell(f"The cases and their reports are in {output}.")
    if problems or unreadable or run.has_failed_to_write:
        return 2
    return int(any(it.findings for it in listings.values()))


def _with_progress(run: Run, cluster: Cluster | None) -> Iterator[tuple[Path, Proofread]]:
    total = len(run.jobs)
    results = run.results(cluster, lambda step: tell(f"{run.jobs[0].source.name}, {step}"))
    shown = progress(results, "Proofreading", total) if total > 1 else results
    for count, (job, done) in enumerate(shown, 1):
        if total > 1 and not sys.stderr.isatty():  # A run of days may write to a log.
            tell(f"{count} of {total}: {job.source}")
        yield job.source, done


def _print(listings: dict[Path, Listing], unreadable: int, look: Look) -> None:
    for source, listing in listings.items():
        if listing.findings or len(listings) <= _MANY_SOURCES:
            print(f"{look.paint(str(source), bold=True)}: {_totals([listing])}")
            print("".join(f"{line}\n" for line in _findings(listing, look)), end="")
            print("\n" * (len(listings) + unreadable > 1), end="")
    if len(listings) + unreadable > 1:
        text = words("proofread.closing", count=len(listings), totals=_totals([*listings.values()]))
        print(text + (words("proofread.unreadable", count=unreadable) if unreadable else ""))


def _totals(listings: Sequence[Listing]) -> str:
    counts = Counter(finding.group for it in listings for finding in it.findings)
    found = tuple(words(group.value, count=counts[group]) for group in Group if counts[group])
    checked, unchecked = sum(it.checked for it in listings), sum(it.unchecked for it in listings)
    if not checked and not found:
        return words("proofread.nothing checked", count=unchecked)
    found = found or (words("counted.no findings"),)
    return words("proofread.totals", findings=found, count=checked, unchecked=unchecked)


def _findings(listing: Listing, look: Look) -> Iterator[str]:
    for group in Group:
        findings = [it for it in listing.findings if it.group is group]
        if findings:
            title = words(group.value, count=len(findings))
            yield "\n  " + look.paint(title, "red" if group is Group.ERROR else "yellow") + ":"
        limit = _MOST_UNREADABLE if group is Group.UNREADABLE else len(findings)
        for finding in findings[:limit]:
            yield "    " + look.paint(finding.headline, bold=group is Group.ERROR)
            for text in filter(None, (finding.context, *finding.remarks)):
                lines = textwrap.wrap(text, look.width - len(_INDENT)) if look.width else [text]
                yield from (_INDENT + line for line in lines)
        if len(findings) > limit:
            yield "    " + words("proofread.more", count=len(findings) - limit)
