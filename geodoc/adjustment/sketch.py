"""A plane network drawn point by point, from some known places outwards."""

import cmath
import copy
import heapq
import math
from collections.abc import Iterable
from itertools import islice

from geodoc.adjustment.loci import Arc, Circle, Fix, Locus, Ray, locate
from geodoc.adjustment.sightings import Sightings

# Loci that cross at less than about 6° are used only when nothing better is left.
_WEAK = 0.1
_NEIGHBOURS_USED = 12
# To choose between two solutions: how many points further to draw, and how many choices deep.
_LOOK_AHEAD = 12
_CHOICES_DEEP = 2
_CHOICES_WIDE = 3
# An unknown rotation is tried in steps of 5°, and then narrowed to about 5″.
_TURNS = 72
_HALVINGS = 12


class Effort:
    """Bounds the search, so that a hopeless network is refused in good time."""

    def __init__(self, steps: int) -> None:
        self.left = steps


class Sketch:
    """Places in one frame. Unless it is `scaled`, distances cannot be used in it."""

    def __init__(self, sightings: Sightings, effort: Effort, *, scaled: bool = True) -> None:
        self._sightings, self._effort, self.scaled = sightings, effort, scaled
        self.places: dict[int, complex] = {}
        #: The rotation that takes each family's bearings into this frame.
        self.rotations: dict[int, complex] = {}
        #: Points with two solutions or a weak one.
        self.doubtful: dict[int, Fix] = {}
        #: Whether the mirror image would fit as well.
        self.reversible = False
        self._accepted: list[Fix] = []
        self._queue: list[tuple[int, int, int]] = []
        self._support: dict[int, int] = {}
        self._unoriented: dict[int, tuple[int, ...]] = {}

    def add(self, places: dict[int, complex]) -> None:
        """Enter points, orient the families of the lines that they close, and note what to try."""
        self.places.update(places)
        sums: dict[int, complex] = {}
        for point, place in places.items():
            self.doubtful.pop(point, None)
            for other, (family, unit) in self._sightings.bearings[point].items():
                if family not in self.rotations and other in self.places:
                    sums[family] = sums.get(family, 0) + (self.places[other] - place) / unit
            for other in self._sightings.neighbours[point]:
                if other not in self.places:
                    self._support[other] = self._support.get(other, 0) + 1
                    self._wake([other])
        for family, total in sums.items():
            if total:
                self._orient(family, total / abs(total))

    def _orient(self, family: int, rotation: complex) -> None:
        self.rotations[family] = rotation
        self._wake(self._unoriented.pop(family, ()))

    def _wake(self, points: Iterable[int]) -> None:
        # The best supported point comes first, and of equals the one that has waited longest.
        for point in points:
            heapq.heappush(self._queue, (-self._support[point], len(self.places), point))

    def grow(self, limit: float = math.inf) -> None:
        """Place every point that has one clear solution."""
        target = len(self.places) + limit
        while self._queue and len(self.places) < target and self._effort.left > 0:
            support, _, point = heapq.heappop(self._queue)
            if point in self.places or -support < self._support[point]:
                continue
            self._effort.left -= 1
            fix = locate(self._loci(point))
            if fix is None:
                continue
            if fix.rival is None and fix.strength > _WEAK:
                self._accept(point, fix, fix.place)
            else:
                self.doubtful[point] = fix

    def _accept(self, point: int, fix: Fix, place: complex) -> None:
        self._accepted.append(fix)
        self.add({point: place})

    def _loci(self, point: int) -> list[Locus]:
        loci: list[Locus] = []
        first_seen: dict[int, tuple[complex, complex]] = {}
        bearings, lengths = self._sightings.bearings[point], self._sightings.lengths[point]
        known = (other for other in self._sightings.neighbours[point] if other in self.places)
        for other in islice(known, _NEIGHBOURS_USED):
            place = self.places[other]
            if other in bearings:
                family, unit = bearings[other]
                if family in self.rotations:
                    loci.append(Ray(place, -unit * self.rotations[family]))
                elif family not in first_seen:
                    first_seen[family] = place, unit
                    self._unoriented[family] = (*self._unoriented.get(family, ()), point)
                elif (first := first_seen[family])[0] != place:
                    loci.append(Arc(first[0], place, unit / first[1]))
            if self.scaled and other in lengths:
                loci.append(Circle(place, lengths[other]))
        return loci

    def complete(self) -> None:
        """Grow, and settle doubtful points as far as the points beyond them allow."""
        self.grow()
        while self._effort.left > 0 and (self._choose() or self._accept_weak()):
            self.grow()

    def _choose(self) -> bool:
        for point, fix in self.doubtful.items():
            if fix.rival is None or self._effort.left <= 0:
                continue
            (least, place), (most, _) = sorted(
                (
                    (self._trial(point, place, _CHOICES_DEEP), place)
                    for place in (fix.place, fix.rival)
                ),
                key=lambda trial: trial[0],
            )
            if most > 3 * least + fix.noise:
                self._accept(point, fix, place)
                return True
        return False

    def _copy(self) -> "Sketch":
        """A sketch to try something in, with no misfit or doubt of its own yet."""
        self._effort.left -= 1 + len(self.places) // 500
        trial = copy.copy(self)
        trial.places, trial.rotations = dict(self.places), dict(self.rotations)
        trial._support, trial._unoriented = dict(self._support), dict(self._unoriented)
        trial.doubtful, trial._queue, trial._accepted = {}, [], []
        return trial

    def _trial(self, point: int, place: complex, depth: int) -> float:
        """The misfit that follows further on, if the point is put at this place."""
        trial = self._copy()
        trial.add({point: place})
        trial.grow(_LOOK_AHEAD)
        further = [0.0]
        for other, fix in islice(trial.doubtful.items(), _CHOICES_WIDE):
            further.append(fix.misfit)
            if depth and fix.rival is not None:
                further[-1] += min(
                    trial._trial(other, at, depth - 1) for at in (fix.place, fix.rival)
                )
        return sum(fix.misfit for fix in trial._accepted) + max(further)

    def _accept_weak(self) -> bool:
        single = [(point, fix) for point, fix in self.doubtful.items() if fix.rival is None]
        if single:
            point, fix = max(single, key=lambda entry: entry[1].strength)
            self._accept(point, fix, fix.place)
        return bool(single)

    def search_rotation(self) -> bool:
        """Orient a family that no known line belongs to, as in Marek's problem, by trying all."""
        for family in self._unoriented:
            if self._effort.left <= 0:
                break
            step = math.tau / _TURNS
            misfits = [self._turned(family, turn * step) for turn in range(_TURNS)]
            hollows = [
                self._descend(family, turn * step, step)
                for turn, misfit in enumerate(misfits)
                if misfits[turn - 1] >= misfit <= misfits[(turn + 1) % _TURNS] and misfit < math.inf
            ]
            (least, angle), (second, _) = sorted([*hollows, *[(math.inf, 0.0)] * 2])[:2]
            if least < 1 and second > 3 * least + 1:
                self._orient(family, cmath.rect(1, angle))
                return True
        return False

    def _descend(self, family: int, angle: float, step: float) -> tuple[float, float]:
        for _ in range(_HALVINGS):
            step /= 2
            least, angle = min(
                (self._turned(family, at), at) for at in (angle - step, angle, angle + step)
            )
        return least, angle

    def _turned(self, family: int, angle: float) -> float:
        """The misfit under this rotation, in units of what noise explains."""
        trial = self._copy()
        trial._orient(family, cmath.rect(1, angle))
        trial.grow(_LOOK_AHEAD)
        fixes = (*trial._accepted, *trial.doubtful.values())
        return max((fix.misfit / fix.noise for fix in fixes if fix.redundant), default=math.inf)

    def choose_side(self) -> None:
        """From a bare base line and distances, either side of it will do for the third point."""
        if len(self.places) == 2 and self.doubtful:
            point, fix = max(self.doubtful.items(), key=lambda entry: entry[1].strength)
            self.reversible = True
            self._accept(point, fix, fix.place)
            self.complete()
