"""One sentence in plain words for an equation, a second opinion or a claim."""

import math
from functools import cached_property

from geodoc.audit.results import ClaimResult, EquationResult, OpinionResult, Outcome
from geodoc.case.model import Case
from geodoc.wording import Words

# By whether the claim is true of the printed numbers.
_UNTRUE = {True: "reason.true only printed", False: "reason.untrue of both", None: "reason.untrue"}


class CheckReasons:
    def __init__(self, case: Case, words: Words) -> None:
        self.case, self.words = case, words

    def of(self, result: EquationResult | OpinionResult | ClaimResult) -> str:
        if result.outcome is Outcome.UNVERIFIABLE:
            return self.words("reason.not computable", why=result.problem)
        if isinstance(result, EquationResult):
            return self._of_equation(result)
        return (
            self._of_opinion(result)
            if isinstance(result, OpinionResult)
            else self._of_claim(result)
        )

    def _of_equation(self, result: EquationResult) -> str:
        worst, unit = result.worst, result.equation.about.unit
        assert worst is not None
        if result.outcome is Outcome.HOLDS:
            return self.words(
                "reason.holds" if result.trials > 1 else "reason.holds once", trials=result.trials
            )
        # A counter-example needs all its numbers; the place of an error, only those that vary.
        is_wrong = result.outcome is Outcome.WRONG
        shown_names = {
            it.quantity.id for it in result.equation.variables if is_wrong or it.values[1:]
        }
        point = ", ".join(
            f"{name} = {_with_unit(it.full, it.unit.name)}"
            for name, it in worst.at.items()
            if name in shown_names
        )
        at = self.words("reason.at", point=point) if point else ""
        if result.outcome is Outcome.APPROXIMATION:
            return self.words(
                "reason.approximation", error=f"{self._number(100 * worst.error, 2)} %", at=at
            )
        digits = max(4, 2 - math.floor(math.log10(min(worst.error, 1))))

        def shown(value: float) -> str:
            return _with_unit(self._number(value / unit.factor, digits), unit.name)

        printed = self.words("reason.no value") if worst.printed is None else shown(worst.printed)
        return self.words("reason.wrong", printed=printed, reference=shown(worst.reference), at=at)

    def _of_opinion(self, result: OpinionResult) -> str:
        printed = result.opinion.subject.printed
        assert printed is not None and result.value is not None and result.difference is not None
        return self.words(
            f"reason.{result.outcome}",
            value=printed.write(result.value, extra_places=1),
            printed=printed.full,
            difference=printed.write(abs(result.difference), extra_places=1).lstrip("+± "),
        )

    def _of_claim(self, result: ClaimResult) -> str:
        if result.on_recomputed:
            return self.words(
                "reason.stands"
                if result.outcome is Outcome.STANDS
                else "reason.true only recomputed"
            )
        key = _UNTRUE[result.on_printed]
        text, weaker = self.words(key), result.claim.weaker_text.strip().rstrip(".")
        if result.outcome is Outcome.WEAKENED:
            text += (
                self.words("reason.what holds", text=weaker)
                if weaker
                else self.words("reason.weaker form")
            )
        return text + "."

    def _number(self, value: float, digits: int) -> str:
        text = f"{float(f'{value:.{digits}g}'):.12g}".replace("-", "−")
        return text.replace(".", ",") if self._has_decimal_commas else text

    @cached_property
    def _has_decimal_commas(self) -> bool:
        """Our own numbers stand beside the print's, so they take its decimal mark."""
        numbers = (it.printed for it in self.case.quantities.values() if it.printed)
        first = next(numbers, None)
        return first.notation.decimal == "," if first else self.words.decimal_mark == ","


def _with_unit(text: str, unit: str) -> str:
    has_own_mark = not text.replace(",", "").replace(".", "").lstrip("−-+± ").isdigit()
    text = "−" + text[1:] if text.startswith("-") else text
    return text if has_own_mark or not unit else f"{text} {unit}"
