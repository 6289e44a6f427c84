"""What an audit finds about one item, and about one error. `whole` has them all together."""

from collections.abc import Mapping
from enum import StrEnum, auto
from typing import NamedTuple

from geodoc.case.model import Claim, Equation, Opinion, Quantity
from geodoc.notation import Mistake, Printed
from geodoc.wording import Phrase

MINOR_BELOW = 2.0
"""In units of the last place."""
WEAK_FROM = 10
"""A check is weak if it lets so many units of the last place through."""


class Verdict(StrEnum):
    GIVEN = "given"
    UNVERIFIABLE = "unverifiable"
    AGREES = "agrees"
    ROUNDING = "rounding"
    INHERITED = "inherited"
    DISCREPANCY = "discrepancy"

    @property
    def is_wrong(self) -> bool:
        """Whether the print has an error, its own or one from further up."""
        return self in (Verdict.DISCREPANCY, Verdict.INHERITED)


class Basis(StrEnum):
    """Why a value has its verdict, where the verdict alone does not say."""

    PLAIN = "plain"
    TRUNCATED = "truncated"
    TRUNCATED_STEP = "truncated step"
    REPEAT = "repeat"
    PRINTED_INPUTS = "printed inputs"
    KEPT_DIGITS = "kept digits"
    REPAIRED_INPUTS = "repaired inputs"
    TOO_COARSE = "too coarse"
    PRECISION = "precision"
    HABIT = "habit"
    NOT_COMPUTABLE = "not computable"
    NO_DIGITS = "no digits"
    UNREADABLE = "unreadable"


class Kind(StrEnum):
    """What later numbers show: they used the wrong value, the right one, or nothing tells."""

    SLIP = "slip"
    MISPRINT = "misprint"
    UNDECIDED = "undecided"


class Cause(StrEnum):
    ONE_DIGIT = Mistake.ONE_DIGIT.value
    TRANSPOSED = Mistake.TRANSPOSED.value
    SIGN = Mistake.SIGN.value
    DECIMAL_POINT = Mistake.DECIMAL_POINT.value
    ADDED_DIGIT = Mistake.ADDED_DIGIT.value
    DROPPED_DIGIT = Mistake.DROPPED_DIGIT.value
    CARRY = Mistake.CARRY.value
    MARK_N = "mark n"
    SWAPPED_COLUMNS = "swapped columns"
    SWAPPED_ROWS = "swapped rows"
    SWAPPED_VALUES = "swapped values"
    WRONG_UNIT = "wrong unit"
    FULL_TURN = "full turn"
    ROUNDED_TWICE = "rounded twice"


class Status(StrEnum):
    """What the editor has to do: nothing, nothing more, look into it, or revise an erratum."""

    CLEAR = "clear"
    KNOWN = "known"
    NEW = "new"
    STALE = "stale"

    @property
    def needs_attention(self) -> bool:
        return self in (Status.NEW, Status.STALE)


class Rounded(StrEnum):
    LOOK_UPS = "look-ups"
    TERMS = "terms"
    HELPER = "helper"


class Habit(NamedTuple):
    """What the author rounded without printing it: these functions, each term, or this helper."""

    rounded: Rounded
    names: tuple[str, ...]
    places: int


class Suspect(NamedTuple):
    """A given, and the reading of it that would repair the values in `repairs`."""

    id: str
    read: str
    cause: Cause
    repairs: tuple[str, ...]


class Discrepancy(NamedTuple):
    """More about an error where it enters.

    `step_result` is what the author's step should have given, in the printed unit, and `size` the
    distance from it in units of the last place. `cause_detail` is the other cell of a swap, or the
    unit taken by mistake. `shown_by` are later values that tell slip from misprint. `spoils` are
    the values that inherit the error, and `overturns` the claims that fall with it. It is doubtful
    if it lies only just beyond a stated precision.
    """

    size: float
    step_result: float
    kind: Kind
    cause: Cause | None
    cause_detail: str
    shown_by: tuple[str, ...]
    spoils: tuple[str, ...]
    suspects: tuple[Suspect, ...]
    is_doubtful: bool = False
    overturns: tuple[str, ...] = ()

    @property
    def is_minor(self) -> bool:
        return self.size < MINOR_BELOW

    @property
    def likely_suspect(self) -> Suspect | None:
        """The given to name beside it. Some given can nearly always be bent by a minor error."""
        return self.suspects[0] if self.suspects and not self.is_minor else None

    @property
    def is_swap(self) -> bool:
        return self.cause in (Cause.SWAPPED_COLUMNS, Cause.SWAPPED_ROWS, Cause.SWAPPED_VALUES)


class Judgement(NamedTuple):
    """The verdict on one given or printed value. Its numbers are in the printed unit.

    `allowance` is how far it could be wrong with no finding; None if nothing checks it.
    `read` is the right value in the print's notation, with no leading digits left out.
    `problem` says why `computed` or `stepwise` could not be had. `checked_digits` is None
    unless the step could not deliver all the digits of the print.
    """

    quantity: Quantity
    verdict: Verdict
    allowance: float | None = None
    computed: float | None = None
    stepwise: float | None = None
    read: str | None = None
    basis: Basis = Basis.PLAIN
    status: Status = Status.CLEAR
    roots: tuple[str, ...] = ()
    discrepancy: Discrepancy | None = None
    problem: Phrase | None = None
    checked_digits: int | None = None
    habit: Habit | None = None

    @property
    def id(self) -> str:
        return self.quantity.id

    @property
    def is_weakly_checked(self) -> bool:
        """Whether it passes, but would also pass with a wrong digit before the last."""
        printed, allowance = self.quantity.printed, self.allowance
        if allowance is None or printed is None or self.verdict is Verdict.DISCREPANCY:
            return False
        return allowance >= WEAK_FROM * printed.last_place > 0

    @property
    def is_unchecked(self) -> bool:
        """Whether it is an input on which no printed result depends noticeably."""
        return self.allowance is None and self.verdict is Verdict.GIVEN

    @property
    def is_faulty(self) -> bool:
        """Whether there is something for an erratum to correct."""
        return self.verdict.is_wrong or self.basis is Basis.UNREADABLE


class Outcome(StrEnum):
    """The result of an equation, a second opinion or a claim."""

    HOLDS = "holds"
    APPROXIMATION = "approximation"
    WRONG = "wrong"
    CONFIRMS = "confirms"
    DIFFERS = "differs"
    STANDS = "stands"
    WEAKENED = "weakened"
    FALLS = "falls"
    UNVERIFIABLE = "unverifiable"

    @property
    def is_sound(self) -> bool:
        return self in (Outcome.HOLDS, Outcome.APPROXIMATION, Outcome.CONFIRMS, Outcome.STANDS)


class Trial(NamedTuple):
    """An equation at one point, in radians and metres. `printed` is None where it is undefined."""

    at: Mapping[str, Printed]
    printed: float | None
    reference: float
    error: float


class EquationResult(NamedTuple):
    """`worst` is the trial with the greatest relative error: for a wrong one, a counter-example.

    `corrected` is the erratum's formula if that holds, and otherwise the reference.
    """

    equation: Equation
    outcome: Outcome
    status: Status
    trials: int
    worst: Trial | None = None
    corrected: str | None = None
    problem: Phrase | None = None

    @property
    def id(self) -> str:
        return self.equation.id


class OpinionResult(NamedTuple):
    """`value` is the independent one and `difference` the print less it, in the printed unit.

    `flaw_of_method` is by how many tolerances it differs even from the author's own formula,
    computed rightly; 0 if the difference is only an error of his arithmetic.
    """

    opinion: Opinion
    outcome: Outcome
    status: Status
    value: float | None = None
    difference: float | None = None
    problem: Phrase | None = None
    flaw_of_method: float = 0.0

    @property
    def id(self) -> str:
        return self.opinion.id

    @property
    def inputs(self) -> tuple[Quantity, ...]:
        return (self.opinion.subject, *self.opinion.step.inputs)


class ClaimResult(NamedTuple):
    """Whether the condition is true on the printed and on the recomputed numbers.

    If it is true only as printed, `overturned_by` are the discrepancies in its numbers.
    """

    claim: Claim
    outcome: Outcome
    status: Status
    on_printed: bool | None
    on_recomputed: bool | None
    problem: Phrase | None = None
    overturned_by: tuple[str, ...] = ()

    @property
    def id(self) -> str:
        return self.claim.id

    @property
    def inputs(self) -> tuple[Quantity, ...]:
        return self.claim.condition.inputs


Result = Judgement | EquationResult | OpinionResult | ClaimResult


class ErrorKind(StrEnum):
    """What an entry of the diagnosis is. The first three are as in `Kind`."""

    SLIP = Kind.SLIP.value
    MISPRINT = Kind.MISPRINT.value
    UNDECIDED = Kind.UNDECIDED.value
    DOUBTFUL = "doubtful"
    """It may be no error at all."""
    CASE = "case"
    """The case's unit, notation or formula is probably wrong, and not the paper."""
    EQUATION = "equation"
    METHOD = "method"
    CLAIM = "claim"


class Ground(StrEnum):
    """What an entry of the diagnosis rests on."""

    OWN_STEP = auto()
    """The number does not follow from its inputs, and no input is as likely to be at fault."""
    LATER_NUMBERS = auto()
    """The results in `shown_by` follow from another reading of it."""
    NEIGHBOURS = auto()
    """It contradicts the results that share its inputs."""
    CANDIDATES = auto()
    MANY_INPUTS = auto()
    COMMON_CAUSE = auto()
    """The results in `shown_by` are wrong in the same way."""
    CASE = auto()
    ERRATUM = auto()
    CHECK = auto()
    """It is a wrong equation, a second opinion that differs, or a claim that does not stand."""


class Diagnosis(NamedTuple):
    """One error of the paper, with all that it explains.

    `at` is where it lies; several ids, likeliest first, if the evidence does not decide. `readings`
    has what should stand at each. `what` names a common cause or a fault of the case. `judgement`
    is that of the disagreeing result, once any misprints before it are read rightly. `doubted` is a
    number whose reading is doubtful, and that could be the cause.
    """

    at: tuple[str, ...]
    readings: tuple[str | None, ...]
    kind: ErrorKind
    ground: Ground
    status: Status
    is_minor: bool = False
    explains: tuple[str, ...] = ()
    cause: Cause | None = None
    shown_by: tuple[str, ...] = ()
    what: Phrase | None = None
    judgement: Judgement | None = None
    doubted: str | None = None

    @property
    def read(self) -> str | None:
        return self.readings[0]

    @property
    def accuses(self) -> bool:
        """Whether it says for certain that the number or equation at `at[0]` is wrong."""
        is_open = self.ground in (Ground.CANDIDATES, Ground.MANY_INPUTS, Ground.CASE)
        return not is_open and self.kind is not ErrorKind.DOUBTFUL


class Thoroughness(NamedTuple):
    """How many values are only weakly checked, and how many inputs not at all."""

    weak: int
    unchecked: int


def item_of(result: Result) -> Quantity | Equation | Opinion | Claim:
    """The item of the case that a result is about."""
    return result[0]
