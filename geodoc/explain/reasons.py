"""One sentence in plain words for each result."""

import math
from collections.abc import Callable, Sequence

from geodoc.audit import Audit
from geodoc.audit.results import (
    WEAK_FROM,
    Basis,
    Cause,
    Diagnosis,
    ErrorKind,
    Ground,
    Judgement,
    Result,
    Rounded,
    Status,
    Verdict,
    item_of,
)
from geodoc.case.model import About
from geodoc.explain.check_reasons import CheckReasons
from geodoc.explain.findings import Finding, has_stale_erratum
from geodoc.explain.standings import Standing, Standings
from geodoc.wording import ENGLISH, Words

_NAMES_LISTED = 3
_ERROR_BY_WITNESS = {
    "scan": "reason.error in print",
    "print": "reason.error in print",
    "e-text": "reason.error in copy",
}


def about_of(result: Result) -> About:
    """What the case says about the subject of a result."""
    return item_of(result).about


def allowance_of(judgement: Judgement) -> str:
    """In the notation of its print, and to a further place if it is small."""
    printed, allowance = judgement.quantity.printed, judgement.allowance
    assert printed is not None and allowance is not None
    places = 0 if allowance >= WEAK_FROM * printed.last_place else 1
    if 0 < 10 * allowance < printed.last_place:
        places = min(math.ceil(-math.log10(float(allowance / printed.last_place))), 6)
    return printed.write(allowance, extra_places=places, n=False).lstrip("+± ")


def quoted(name: str) -> str:
    """Or a value named "both" would read as a word of the sentence."""
    return f"'{name}'"


class Reasons:
    """The wording of one audit. `name` shows an id to the reader."""

    def __init__(
        self, audit: Audit, words: Words = ENGLISH, name: Callable[[str], str] = quoted
    ) -> None:
        self.audit, self.name, self.words = audit, name, words
        self.standings, self._of_checks = Standings(audit), CheckReasons(audit.case, words)
        self._given, self._agrees = self.words("reason.given"), self.words("reason.agrees")

    def of(self, result: Result) -> str:
        """Why the result is what it is."""
        sentence = self._sentence(result)
        if not isinstance(result, Judgement) and self.standings.of(result):
            entry = self.audit.diagnosis_of(result.id)
            assert entry is not None
            sentence += self.words("diagnosis.through", id=self.name(entry.at[0]), read=entry.read)
        return self._with_caveats(sentence, result, is_finding=result.status is not Status.CLEAR)

    def of_finding(self, finding: Finding) -> str:
        """Its reason, and what is wrong with its erratum."""
        result, entry = finding.result, finding.entry
        reason = self.of_diagnosis(entry) if entry else self.of(result)
        stale = self.of_erratum(result) if finding.status is Status.STALE else ""
        return f"{reason} {stale}".rstrip()

    def of_thoroughness(self, judgement: Judgement) -> str:
        """That it is checked only weakly, or not at all; otherwise empty."""
        if judgement.is_weakly_checked:
            return self.words("reason.weakly checked", allowance=allowance_of(judgement))
        return self.words("reason.unchecked") if judgement.is_unchecked else ""

    def _with_caveats(self, sentence: str, result: Result, *, is_finding: bool) -> str:
        if is_finding and about_of(result).inferred:
            sentence = sentence.removesuffix(".") + self.words("reason.inferred")
        if is_finding and isinstance(result, Judgement) and (proposed := self._proposed(result)):
            sentence += self.words("reason.proposed", evidence=_as_clause(proposed))
        if isinstance(result, Judgement) and result.checked_digits and result.quantity.printed:
            count, total = result.checked_digits, result.quantity.printed.significant_digits
            sentence += self.words("reason.checked digits", count=count, total=total)
        return sentence

    def _proposed(self, judgement: Judgement) -> str:
        """The evidence for the formula behind a finding, if that formula is only proposed."""
        entry = self.audit.diagnosis_of(judgement.id)
        names = (judgement.id, *((*entry.at, *entry.shown_by) if entry else ()))
        abouts = (self.audit.values[it].quantity.about for it in names if it in self.audit.values)
        return next((it.proposed for it in abouts if it.proposed), "")

    def _sentence(self, result: Result) -> str:
        if isinstance(result, Judgement):
            return (self.audit.diagnosis and self._by_diagnosis(result)) or self._of_value(result)
        return self._of_checks.of(result)

    def of_erratum(self, result: Result) -> str:
        """What is wrong with its erratum; empty if nothing is."""
        erratum = about_of(result).erratum
        if erratum is None or not has_stale_erratum(result, self.audit):
            return ""
        is_gone = not result.is_faulty if isinstance(result, Judgement) else result.outcome.is_sound
        return (
            self.words("reason.erratum gone")
            if is_gone
            else self.words("reason.erratum wrong", read=erratum.read)
        )

    def of_cause(self, judgement: Judgement, cause: Cause | None) -> str:
        """The likely cause of an error in a value, as a clause; empty if none is evident."""
        if cause is None:
            return ""
        if cause is Cause.DECIMAL_POINT and "×" in judgement.quantity.text:
            return self.words("reason.power of ten")
        detail = judgement.discrepancy.cause_detail if judgement.discrepancy else ""
        name = self.name(detail) if detail in self.audit.values else detail
        return self.words(f"reason.{cause}", detail=name)

    def of_diagnosis(self, entry: Diagnosis) -> str:
        """What is wrong at the first place that it names, and how that is known."""
        if entry.ground is Ground.CHECK:
            same = self.listed(entry.explains)
            more = self.words("diagnosis.same error", ids=same) if same else ""
            return self.of(self.audit.result(entry.at[0])) + more
        return self._with_caveats(
            self._of_entry(entry), self.audit.values[entry.at[0]], is_finding=True
        )

    def _of_entry(self, entry: Diagnosis) -> str:
        words, judgement = self.words, entry.judgement or self.audit.values[entry.at[0]]
        if entry.ground is Ground.CASE and entry.what:
            return words.say(entry.what)
        if entry.ground is Ground.ERRATUM:
            return words("reason.given, corrected", read=entry.read)
        if entry.ground is Ground.MANY_INPUTS:
            return words("diagnosis.many", read=entry.read)[:-1] + self._of_doubt(entry) + "."
        if entry.ground is Ground.CANDIDATES:
            return self._of_candidate(entry, entry.at[0])[:-1] + self._of_doubt(entry) + "."
        is_doubtful = entry.kind is ErrorKind.DOUBTFUL
        text = words("diagnosis.perhaps" if is_doubtful else "reason.discrepancy", read=entry.read)
        if entry.kind is ErrorKind.SLIP:
            text += self._from_own_inputs(judgement)
        if cause := self.of_cause(judgement, entry.cause):
            text += f": {cause}"
        return text + self._evidence(entry, judgement) + "."

    def _of_candidate(self, entry: Diagnosis, first: str) -> str:
        readings = dict(zip(entry.at, entry.readings, strict=True))
        read = readings.pop(first)
        others = self.words("diagnosis.or").join(
            self.words("diagnosis.candidate", id=self.name(name), read=reading)
            for name, reading in readings.items()
        )
        return self.words("diagnosis.unless", read=read, others=others)

    def _from_own_inputs(self, judgement: Judgement) -> str:
        found, printed = judgement.discrepancy, judgement.quantity.printed
        if found is None or printed is None or not judgement.computed:
            return ""
        own = printed.write(found.step_result)
        is_other = own != printed.write(judgement.computed)
        return self.words("reason.step gives", result=own) if is_other else ""

    def _evidence(self, entry: Diagnosis, judgement: Judgement) -> str:
        words, ids = self.words, self.listed(entry.shown_by)
        if entry.kind is ErrorKind.DOUBTFUL:
            return self._of_doubt(entry) or words("diagnosis.doubtful")
        misprint = self.misprint_in(judgement)
        if entry.ground is Ground.LATER_NUMBERS:
            count = len(entry.shown_by)
            return words("diagnosis.later numbers", ids=ids, count=count, error=misprint)
        if entry.ground is Ground.NEIGHBOURS:
            return words("diagnosis.neighbours")
        if entry.ground is Ground.COMMON_CAUSE:
            if entry.what:
                return words("diagnosis.like", ids=ids, what=entry.what)
            partner = judgement.discrepancy and judgement.discrepancy.cause_detail
            others = self.listed([it for it in entry.shown_by if it != partner])
            return words("diagnosis.swapped", ids=others) if others else ""
        # Where the editor has decided, the givens were not weighed, so a possible one is named.
        is_weighed = entry.status is not Status.KNOWN
        suspect = (
            None if is_weighed else judgement.discrepancy and judgement.discrepancy.likely_suspect
        )
        if not suspect:
            return words(f"reason.{entry.kind}", ids=ids, error=misprint)
        text = words("reason.slip or given", ids=ids) if entry.kind is ErrorKind.SLIP else ""
        return text + words("reason.suspect", id=self.name(suspect.id), read=suspect.read)

    def _of_doubt(self, entry: Diagnosis) -> str:
        if entry.doubted is None or entry.doubted == entry.at[0]:
            return self.words("diagnosis.misread") if entry.doubted else ""
        return self.words("diagnosis.input misread", id=self.name(entry.doubted))

    def _by_diagnosis(self, judgement: Judgement) -> str:
        """The reason of a value that the diagnosis names or explains; empty to give its own."""
        entry = self.audit.diagnosis_of(judgement.id)
        if entry is None:
            return ""
        if judgement.id in entry.at[1:]:
            return self._of_candidate(entry, judgement.id)
        if judgement.id in entry.at or entry.ground is Ground.CASE:
            return self._of_entry(entry)
        first = self.name(entry.at[0])
        if entry.ground in (Ground.LATER_NUMBERS, Ground.NEIGHBOURS):
            return self.words("diagnosis.explained", id=first, read=entry.read)
        standing = self.standings.of(judgement)
        if standing is Standing.INHERITED:
            return ""
        if standing is Standing.DOUBTFUL:
            return self.words("diagnosis.hangs on", id=first)
        if entry.ground in (Ground.CANDIDATES, Ground.MANY_INPUTS):
            places = self.words("diagnosis.or").join(map(self.name, entry.at))
            is_many = entry.ground is Ground.MANY_INPUTS
            key = "diagnosis.hangs on many" if is_many else "diagnosis.may be explained"
            return self.words(key, ids=places)
        if entry.ground is Ground.COMMON_CAUSE:
            return self.words("diagnosis.in common", read=judgement.read, id=first)
        return self.words("diagnosis.explained", id=first, read=entry.read)

    @property
    def misprint(self) -> str:
        """What a misprint may be called, given the witness."""
        kind = self.audit.case.witness.kind or ""
        return self.words(_ERROR_BY_WITNESS.get(kind, "reason.error in ocr"))

    def misprint_in(self, judgement: Judgement) -> str:
        """The same for one number, which the editor may have verified, or only a machine read."""
        if judgement.quantity.about.verified:
            return self.words("reason.error in print")
        is_draft = self.audit.case.witness.kind == "scan" and self._proposed(judgement)
        return self.words("reason.error in ocr") if is_draft else self.misprint

    def listed(self, ids: Sequence[str]) -> str:
        names = [self.name(it) for it in ids[: _NAMES_LISTED + (len(ids) == _NAMES_LISTED + 1)]]
        if len(ids) > len(names):
            names.append(self.words("reason.more", count=len(ids) - len(names)))
        return self.words("reason.and").join(filter(None, [", ".join(names[:-1]), *names[-1:]]))

    def _of_value(self, judgement: Judgement) -> str:
        verdict, about = judgement.verdict, judgement.quantity.about
        if verdict is Verdict.AGREES:
            return self._agrees
        if verdict is Verdict.GIVEN:
            return (
                self.words("reason.given, corrected", read=judgement.read)
                if judgement.read
                else self._given
            )
        if verdict is Verdict.UNVERIFIABLE:
            key = "unverifiable" if judgement.basis is Basis.PLAIN else judgement.basis
            why = (
                about.doubt if key == Basis.UNREADABLE else judgement.problem or about.unverifiable
            )
            return self.words(f"reason.{key}", why=_as_clause(str(self.words.field(why))))
        if verdict is Verdict.ROUNDING:
            return self._of_rounding(judgement)
        if judgement.roots:
            return self._of_inherited(judgement)
        return self.words("reason.discrepancy", read=judgement.read) + "."

    def _of_rounding(self, judgement: Judgement) -> str:
        printed, precision = judgement.quantity.printed, judgement.quantity.about.precision
        assert printed is not None
        basis = judgement.basis
        if basis is Basis.REPEAT:
            text = self.words("reason.repeat", id=self.name(judgement.quantity.inputs[0].id))
        elif habit := judgement.habit:
            names = list(
                map(self.name, habit.names) if habit.rounded is Rounded.HELPER else habit.names
            )
            what = self.words("reason.and").join(names) or self.words("reason.each term")
            text = self.words("reason.habit", what=what, places=habit.places)
        elif basis in (Basis.TRUNCATED, Basis.TRUNCATED_STEP):
            number = judgement.computed if basis is Basis.TRUNCATED else judgement.stepwise
            result = printed.write(number or 0.0, extra_places=2, truncate=True)
            text = self.words("reason.truncated", result=result)
        else:
            text = self.words(f"reason.{basis}", how=precision.description if precision else "")
        if judgement.computed == 0:
            text += self.words("reason.noise")
        elif judgement.read is None:
            text += self.words("reason.no exact value", why=judgement.problem)
        elif basis is not Basis.TRUNCATED:
            text += self.words("reason.in full", read=judgement.read)
        return text + "."

    def _of_inherited(self, judgement: Judgement) -> str:
        root = self.audit.values[judgement.roots[0]]
        if len(judgement.roots) > 1:
            roots = self.words("reason.roots", ids=self.listed(judgement.roots))
        else:
            roots = self.words(
                "reason.root", id=self.name(root.id), printed=root.quantity.text, read=root.read
            )
        if judgement.computed == 0:
            roots += self.words("reason.zero")
        return self.words("reason.inherited", roots=roots)


def _as_clause(sentence: str) -> str:
    """Without its full stop, and without the capital of a word that is surely no name."""
    clause = " ".join(sentence.split()).rstrip(".")
    is_common = clause.partition(" ")[0] in ("The", "A", "An", "It", "Its", "No", "Read", "This")
    return clause[0].lower() + clause[1:] if is_common else clause
