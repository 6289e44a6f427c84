"""Lines of position, and the place where they meet.

A polar point, an intersection, a resection and an arc section are all the meeting of rays and
circles. Places are complex numbers.
"""

import cmath
import math
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple, TypeAlias

# Candidates come from the first few loci; all loci judge them.
_LOCI_CROSSED = 5
_STRAIGHT = 1e-6
# As parts of the distance to the nearest known point: how far apart two solutions must lie to be
# two, and the misfit that errors of measurement may explain.
_DISTINCT = 0.05
_NOISE = 2e-3


class Ray(NamedTuple):
    """The point lies in the direction `unit` from `origin`."""

    origin: complex
    unit: complex

    def miss(self, place: complex) -> tuple[float, complex]:
        """How far a place lies off the locus, and the unit vector along which that grows."""
        along = (place - self.origin) / self.unit
        return cmath.phase(along) * abs(along), 1j * self.unit


class Circle(NamedTuple):
    """The point lies at the distance `radius` from `origin`."""

    origin: complex
    radius: float

    def miss(self, place: complex) -> tuple[float, complex]:
        """How far a place lies off the locus, and the unit vector along which that grows."""
        vector = place - self.origin
        return abs(vector) - self.radius, vector / abs(vector)


class Arc(NamedTuple):
    """From the point, `end` is seen turned by the unit vector `turn` against `origin`."""

    origin: complex
    end: complex
    turn: complex

    def miss(self, place: complex) -> tuple[float, complex]:
        """How far a place lies off the locus, and the unit vector along which that grows."""
        first, second = place - self.origin, place - self.end
        gradient = 1j * (1 / second - 1 / first).conjugate()
        return cmath.phase(second / first / self.turn) / abs(gradient), gradient / abs(gradient)

    def carrier(self) -> Ray | Circle:
        """The whole line or circle that the arc is part of."""
        chord = self.end - self.origin
        if abs(self.turn.imag) < _STRAIGHT:
            return Ray(self.origin, chord / abs(chord))
        centre = self.origin + chord / 2 * (1 + 1j * self.turn.real / self.turn.imag)
        return Circle(centre, abs(centre - self.origin))


Locus: TypeAlias = Ray | Circle | Arc


class Fix(NamedTuple):
    """The place that fits the loci best."""

    place: complex
    #: The root sum of squares of its distances from the loci, and what noise may explain of it.
    misfit: float
    noise: float
    #: About the sine of the angle at which the loci cross; 0 if they contradict each other.
    strength: float
    #: Another place that fits about as well.
    rival: complex | None
    #: Whether there were more loci than the two that it takes.
    redundant: bool


class _Candidate(NamedTuple):
    #: As a part of `reach`, the distance to the nearest known point.
    misfit: float
    reach: float
    place: complex


def locate(loci: Sequence[Locus]) -> Fix | None:
    """Where the loci meet, or None if they do not."""
    known = [locus.origin for locus in loci] + [arc.end for arc in loci if isinstance(arc, Arc)]
    carriers = [arc.carrier() if isinstance(arc, Arc) else arc for arc in loci[:_LOCI_CROSSED]]
    pairs = []
    for first, second in combinations(carriers, 2):
        candidates = []
        for place in _crossings(first, second):
            distances = [abs(place - point) for point in known]
            # Two arcs of a resection also meet in the target that they share.
            if (reach := min(distances)) > 1e-7 * max(distances) + 1e-12 * abs(place):
                misfit = math.hypot(*(locus.miss(place)[0] for locus in loci))
                candidates.append(_Candidate(misfit / reach, reach, place))
        if candidates:
            pairs.append(sorted(candidates, key=lambda candidate: candidate.misfit))
    if not pairs:
        return None
    # A second solution is the other crossing of the same two loci. The crossings of other pairs
    # differ from the best only by errors of observation.
    pair = min(pairs, key=lambda candidates: candidates[0].misfit)
    (misfit, reach, best), other = pair[0], pair[-1]
    ambiguous = abs(other.place - best) > _NOISE * reach and other.misfit < 2 * misfit + _NOISE
    step, strength = _least_squares_step(loci, best)
    return Fix(
        place=best + step if abs(step) < _DISTINCT * reach else best,
        misfit=misfit * reach,
        noise=_NOISE * reach,
        strength=strength if misfit < _DISTINCT else 0.0,
        rival=other.place if ambiguous else None,
        redundant=len(loci) > 2,
    )


def _least_squares_step(loci: Sequence[Locus], place: complex) -> tuple[complex, float]:
    """Spread the misfit over all loci, lest errors grow from point to point in a large net."""
    misses = [locus.miss(place) for locus in loci]
    # The normal equations of a complex step s are n·s + Σg²·s̄ = −2 Σ miss·g.
    count, skew = len(misses), sum(normal**2 for _, normal in misses)
    right = -2 * sum(miss * normal for miss, normal in misses)
    determinant = count**2 - abs(skew) ** 2
    if determinant < 1e-12:
        return 0j, 0.0
    return (count * right - skew * right.conjugate()) / determinant, math.sqrt(determinant) / 2


def _crossings(first: Ray | Circle, second: Ray | Circle) -> Iterator[complex]:
    """Where two lines or circles cross; where they just miss, the nearest place."""
    if isinstance(first, Ray):
        offset = (second.origin - first.origin) / first.unit
        if isinstance(second, Circle):
            half = math.sqrt(max(second.radius**2 - offset.imag**2, 0))
            yield first.origin + first.unit * (offset.real + half)
            yield first.origin + first.unit * (offset.real - half)
        elif abs((slant := second.unit / first.unit).imag) > 1e-9:
            yield first.origin + first.unit * (offset.real - offset.imag * slant.real / slant.imag)
    elif isinstance(second, Ray):
        yield from _crossings(second, first)
    elif (span := abs(second.origin - first.origin)) > 1e-9 * first.radius:
        unit = (second.origin - first.origin) / span
        along = (first.radius**2 - second.radius**2 + span**2) / (2 * span)
        across = math.sqrt(max(first.radius**2 - along**2, 0))
        yield first.origin + unit * complex(along, across)
        yield first.origin + unit * complex(along, -across)
