"""The systems of parts, such as degrees, sterling or troy weight. To add one, add a row."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

_PRIMES = {
    **dict.fromkeys(("'''", "′′′", "’’’", "ʹʹʹ"), "‴"),
    **dict.fromkeys(("''", "′′", "’’", "ʹʹ", '"', "”", "“", "ʺ"), "″"),
    **dict.fromkeys("'’‘´ʹ", "′"),
    **dict.fromkeys("º˚", "°"),
}
ARC_MARKS = {**_PRIMES, **{mark: mark for mark in "‴″′°"}}
"""The ways to print and to type the marks of arc, each with its proper sign."""


@dataclass(frozen=True)
class System:
    """Parts from the largest to the smallest. `ratios` says how many of the next make one.

    A spelling has a mark for each part, or `-`. The first spelling names the parts. Letter case
    does not count, and a mark needs its point only if the spelling has it. `borrowed` spellings
    have other uses too, so their marks count only beside one of the system's own, or under a
    `unit` that names it.
    """

    name: str
    ratios: tuple[int, ...]
    spellings: tuple[str, ...]
    borrowed: tuple[str, ...] = ()
    main: int = 0  # the part that formulas count in
    rare: int = 0  # so many of the smallest parts are seldom used
    before: str = ""  # marks of the first part that may stand before its figures
    half_circle: int = 0  # in main parts, if it is a system of angles
    varies: bool = False  # other countries have other ratios for the same marks

    def __hash__(self) -> int:
        return hash(self.name)  # quicker than that of all fields

    @cached_property
    def names(self) -> list[str]:
        return self.spellings[0].split()

    def ratio(self, one: int, other: int) -> int | Fraction:
        """How many of the `other` part make `one`."""
        if one <= other:
            return math.prod(self.ratios[one:other])
        return Fraction(1, math.prod(self.ratios[other:one]))

    @property
    def usual(self) -> range:
        """The parts that a table in this system commonly has."""
        return range(self.main, len(self.names) - self.rare)

    @cached_property
    def marks(self) -> list[set[str]]:
        """Those of each part, the borrowed ones too."""
        columns = zip(*map(str.split, self.spellings + self.borrowed), strict=True)
        return [{_key(mark) for mark in column} - {"-"} for column in columns]

    @cached_property
    def _own_marks(self) -> set[str]:
        return {_key(mark) for spelling in self.spellings for mark in spelling.split()}

    def owns(self, mark: str) -> bool:
        """Whether the mark speaks for this system. Those of arc speak only for degrees."""
        is_borrowed = mark.rstrip(".") in ARC_MARKS and not self.half_circle
        return not is_borrowed and not self._own_marks.isdisjoint(_keys(mark))

    def part_of(self, mark: str, start: int = 0) -> int | None:
        """The first part from `start` on that has this mark."""
        keys = _keys(mark)
        return next((at for at in range(start, len(self.names)) if self.marks[at] & keys), None)

    def parts_of(self, marks: Sequence[str], start: int = 0) -> list[int] | None:
        """The parts that these marks name in falling order. An empty mark is the next part."""
        parts: list[int] = []
        for mark in marks:
            part = self.part_of(mark, start) if mark else start
            if part is None or part >= len(self.names):
                return None
            parts.append(part)
            start = part + 1
        return parts

    def mark_like(self, part: int, others: Sequence[str]) -> str:
        """A part's mark, in the spelling that has most of the `others`."""
        keys = set().union(*map(_keys, others))
        spellings = [it.split() for it in self.spellings + self.borrowed]
        usable = [it for it in spellings if it[part] != "-"]
        return max(usable, key=lambda it: len(keys & set(map(_key, it))))[part].rstrip(".")


def _key(mark: str) -> str:
    return ARC_MARKS.get(mark) or mark.lower()


def _keys(mark: str) -> set[str]:
    return {_key(mark), _key(mark.rstrip("."))}


# fmt: off
DEGREES = System(
    "degrees", (30, 60, 60, 60),
    ("sign deg arcmin arcsec arcthird", "- ° ′ ″ ‴"),
    ("ˢ ° ′ ″ ‴", "s d m s -", "sig degree min sec -", "signs degrees minutes seconds thirds"),
    main=1, rare=1, half_circle=180)
GONS = System("gons", (100, 100), ("gon cgon cc", "ᵍ ᶜ ᶜᶜ"), ("g c cc",), half_circle=200)
TIME = System(
    "time", (24, 60, 60, 60),
    ("d h m s t", "ᵈ ʰ ᵐ ˢ ᵗ", "days hours minutes seconds thirds", "day hour minute second -",
     "da hr min sec -", "- hrs mins secs -", "jours heures - secondes -", "Tage Std - Sek -",
     "- ho - ᔆ -"),
    ("- - ′ ″ ‴",), main=1, rare=1)
STERLING = System(
    "sterling", (20, 12, 4),
    ("£ s d q", "l. s d qr", "pounds shillings pence farthings", "- shilling penny farthing",
     "₤ sh - far"),
    ("L / - qrs", "pound - - f"), rare=1, before="£ ₤ L")
FEET = System(
    "feet", (3, 12, 12),
    ("yd ft in lines", "yds ft ins -", "yards feet inches lines", "yard foot inch line"),
    ("- ′ ″ ‴",), main=1, rare=1)

SYSTEMS = (
    DEGREES, GONS, TIME, STERLING, FEET,
    System("sixtieths", (60, 60, 60), ("ᵖ ′ ″ ‴",), ("p - - -",), rare=1),
    System("avoirdupois", (20, 4, 28, 16, 16),
           ("ton cwt qr lb oz dr", "tons cwt qrs lbs ozs drs", "- cwts quarters - ounces drams"),
           ("t c q pounds - -",), main=1, rare=1),
    System("troy weight", (12, 20, 24),
           ("lb oz dwt gr", "lbs ozs dwts grs", "- ounces pwt grains"), ("pounds - - -",)),
    System("toises", (6, 12, 12),
           ("toises pieds pouces lignes", "toise pied pouce ligne", "ᵗᵒ pi po lig"),
           ("t p p l", "ᵗ ′ ″ ‴", "tois ᵖⁱ ᵖᵒ ˡ")),
    System("furlongs", (8, 40), ("mi fur poles", "- furlongs -"), ("miles - po", "mile - rods")),
    System("chains", (80, 100), ("mi ch links", "- chains lks"), ("miles chs -", "mile chain -")),
    System("acres", (4, 40), ("acres roods perches", "acre rood perch", "- r. -"),
           ("a r p", "ac ro poles", "- - per")),
    System("bushels", (8, 4, 2), ("qr bush pk gal", "- bushels pecks -", "- bushel peck -"),
           ("qrs bu pks gals", "quarters bus - gallons"), main=1),
    System("gallons", (4, 2), ("gal qt pt", "gals qts pts", "gallons quarts pints")),
    System("livres", (20, 12),
           ("livres sols deniers", "livre sol denier", "liv sous den", "₶ sou -"), ("l s d",)),
    System("talers", (30, 12), ("Thlr Sgr Pf", "Rthlr - Pfg", "Thaler - ₰", "Tlr - -", "Rthl - -",
            "Thl Sg -", "Thr Sbgr -"), before="Thlr Rthlr"),
    System("talers of 24 groschen", (24, 12),
           ("Thlr Gr Pf", "Rthlr gGr Pfg", "Thaler - ₰", "Tlr - -", "Rthl - -")),
    System("Saxon talers", (30, 10), ("Thlr Ngr Pf", "Thaler - Pfg")),
    System("gulden", (60, 4), ("fl kr Pf", "Gulden Kreuzer -", "- xr -"),
           rare=1, before="fl Fl", varies=True),
    System("marks", (100,), ("ℳ Pf", "Mk Pfg", "Mark ₰"), ("M -",), before="ℳ Mk"),
    System("francs", (100,), ("fr centimes", "frs -", "francs -", "fcs -"),
           ("f c", "- cts", "- cent", "- Rp"), before="Fr fr Frs frs"),
    System("dollars", (100,), ("$ cents", "dollars cts", "dols ¢"), ("- c",), before="$"),
    System("rupees", (16, 12), ("Rs annas pies", "rupees - -"), ("- a p", "- as -"), before="Rs"),
    System("roubles", (100,), ("Rbl Kop", "roubles kopecks", "Rubel Kopeken"), before="Rbl"),
    System("euros", (), ("€",), before="€"),
    System("yen", (100,), ("¥ sen", "yen -"), before="¥"),
)
# fmt: on
