"""Load a case, audit it, read the results, render them."""

import os
from collections.abc import Callable, Mapping
from functools import cached_property
from html import escape
from pathlib import Path
from typing import Any, Literal

from geodoc.api.golden_values import GoldenValues
from geodoc.api.results import Check, Diagnosis, Value, check_of, diagnosis_of, html_table, value_of
from geodoc.audit import audit_case, results, whole
from geodoc.case import bundled_cases, find_case, load_case, model
from geodoc.errors import did_you_mean
from geodoc.explain.findings import by_urgency, findings_of
from geodoc.explain.in_full import explain
from geodoc.explain.json_results import case_json, document_json
from geodoc.explain.reasons import Reasons
from geodoc.explain.tally import findings_in_words, verdicts_in_words
from geodoc.frozen import FrozenMapping
from geodoc.wording import ENGLISH

_FINDINGS_SHOWN = 100


class Audit:
    """All that was found in one case. `audit[name]` is a value, or one of the other results.

    >>> audit = load("tarczy-hornoch-1976").audit()
    >>> audit["n_limit"].verdict, round(audit["n_limit"].computed, 4)
    ('agrees', 12.9099)
    >>> audit.passed
    True
    """

    def __init__(self, audit: whole.Audit) -> None:
        self._audit, self._reasons = audit, Reasons(audit)

    @property
    def id(self) -> str:
        """The case's id."""
        return self._audit.case.id

    @cached_property
    def diagnosis(self) -> tuple[Diagnosis, ...]:
        """The fewest and likeliest errors that explain every disagreement."""
        return tuple(diagnosis_of(entry, self._reasons) for entry in self._audit.diagnosis)

    @cached_property
    def values(self) -> Mapping[str, Value]:
        """Every given and printed value, in the order of the file."""
        judgements = self._audit.values.values()
        return FrozenMapping({it.id: value_of(it, self._reasons) for it in judgements})

    @cached_property
    def checks(self) -> Mapping[str, Check]:
        """The equations, second opinions and claims."""
        others = (it for it in self._audit.results() if not isinstance(it, results.Judgement))
        return FrozenMapping({it.id: check_of(it, self._reasons) for it in others})

    @property
    def findings(self) -> tuple[Value | Check, ...]:
        """Every result that disagrees or has an erratum. `diagnosis` has each error once."""
        return tuple(self[result.id] for result in self._audit.findings())

    @property
    def counts(self) -> dict[str, int]:
        """The number of values with each verdict."""
        return {verdict.value: count for verdict, count in self._audit.counts().items()}

    @property
    def passed(self) -> bool:
        """Whether `geodoc check` would exit with 0."""
        return self._audit.has_passed()

    @cached_property
    def golden(self) -> GoldenValues:
        """The givens and recomputed results, in radians and metres."""
        return GoldenValues(self._audit)

    def __getitem__(self, name: str) -> Any:
        if found := self.values.get(name) or self.checks.get(name):
            return found
        hint = did_you_mean(str(name), [*self.checks, *self.values][:20_000])
        raise KeyError(f"{self.id} has no result named '{name}'.{hint}")

    def explain(self, name: str) -> str:
        """What `geodoc explain` prints: the verdict, the formula, its inputs and their errors.

        Args:
            name: The id of a value, a cell, an equation, a second opinion or a claim.

        >>> "Should be 115.47" in load("baeschlin-1950").audit().explain("qp")
        True
        """
        return explain(self._audit, name)

    def to_json(self) -> str:
        """What `geodoc check --json` prints. Its numbers are in the unit of each print.

        >>> import json
        >>> json.loads(load("smetana-1960").audit().to_json())["cases"][0]["id"]
        'smetana-1960'
        """
        return "".join(document_json([case_json(self._audit)]))

    def to_html(self, *, language: str = "en") -> str:
        """The report as one self-contained page.

        Args:
            language: "en" or "de".

        >>> page = load("tarczy-hornoch-1976").audit().to_html(language="de")
        >>> '<html lang="de"' in page
        True
        """
        from geodoc.report import render_html

        return render_html(self._audit, language=language)

    def to_pdf(
        self, *, language: str = "en", paper: Literal["a4", "letter"] = "a4", full: bool = False
    ) -> bytes:
        """The report as a PDF file's content. This needs Pango.

        Args:
            language: "en" or "de".
            paper: "a4" or "letter".
            full: Whether to show the working of every step, and not only that of the findings.

        >>> load("tarczy-hornoch-1976").audit().to_pdf(paper="letter")[:5]
        b'%PDF-'
        """
        from geodoc.report import render_pdf

        extent: Literal["full", "reading"] = "full" if full else "reading"
        return render_pdf(self._audit, language=language, paper=paper, extent=extent)

    def __reduce__(self) -> tuple[Any, ...]:
        return Audit, (self._audit,)

    def __repr__(self) -> str:
        return f"<audit of {self.id}: {findings_in_words(findings_of(self._audit), ENGLISH)}>"

    def _repr_html_(self) -> str:
        findings = by_urgency(findings_of(self._audit))
        rows = [
            (
                it.result.id,
                it.result.quantity.text if isinstance(it.result, results.Judgement) else "",
                it.status,
                self._reasons.of_finding(it),
            )
            for it in findings[:_FINDINGS_SHOWN]
        ]
        rest, title = len(findings) - len(rows), escape(self._audit.case.source.title)
        return (
            f"<p><b>{title}</b><br>{findings_in_words(findings, ENGLISH)}</p>"
            + (html_table(("name", "printed", "status", "reason"), rows) if rows else "")
            + (f"<p>… and {rest} more.</p>" if rest else "")
            + f"<p>Values: {verdicts_in_words(self._audit, ENGLISH)}.</p>"
        )


class Case:
    """One paper's numbers and formulas, read and validated. Get one from `load`."""

    def __init__(self, case: model.Case) -> None:
        self._case = case

    @property
    def id(self) -> str:
        """The file's name without its ending."""
        return self._case.id

    @property
    def path(self) -> Path:
        return self._case.path

    @property
    def title(self) -> str:
        return self._case.source.title

    def audit(self) -> Audit:
        """Judge every value, equation, second opinion and claim.

        >>> load("baeschlin-1950").audit()["qp"].read
        '115.47'
        """
        return Audit(audit_case(self._case))

    def __repr__(self) -> str:
        return f"<case {self.id}: {self.title}>"


def load(
    case: str | os.PathLike[str], *, functions: Mapping[str, Callable[..., Any]] | None = None
) -> Case:
    """Read a case file, or a bundled case by its id. `InputError` lists all its faults.

    Args:
        case: The path of a YAML file, or one of the ids that `bundled` gives.
        functions: Further functions that its formulas may call, by name. They get angles in
            radians and lengths in metres.

    >>> load("smetana-1960").id
    'smetana-1960'
    """
    return Case(load_case(find_case(case), functions=functions))


def golden(case: str | os.PathLike[str]) -> GoldenValues:
    """A paper's numbers without its misprints, in radians and metres.

    This is short for `load(case).audit().golden`.

    Args:
        case: The path of a YAML file, or one of the ids that `bundled` gives.

    >>> round(golden("baeschlin-1950")["qp"] * 1000, 2)  # printed in millimetres
    115.47
    """
    return load(case).audit().golden


def bundled() -> tuple[str, ...]:
    """The ids of the cases that come with geodoc.

    >>> "haerpfer-1914" in bundled()
    True
    """
    return tuple(bundled_cases())
