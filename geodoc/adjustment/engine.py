"""The adjustment of a network by observation equations (Gauss-Markov), iterated to convergence."""

import copy

import numpy as np

from geodoc.adjustment.approximation import approximate
from geodoc.adjustment.datum import Datum
from geodoc.adjustment.diagnosis import (
    divergence_error,
    refuse_danger_circle,
    singular_error,
    unplaced_error,
)
from geodoc.adjustment.dissection import dissect
from geodoc.adjustment.equations import Floats
from geodoc.adjustment.factor import Factor, Structure
from geodoc.adjustment.model import LARGEST_VALUE, Model
from geodoc.adjustment.network import Network, NetworkError, the_points
from geodoc.adjustment.result import Adjustment, Solution
from geodoc.wording import Phrase

_MAX_ITERATIONS = 40
# The last change of any sight as a part of its length, and of any height in metres. It bounds the
# relative error of the cofactors; that of the coordinates is about its square.
_CONVERGED = 5e-7
# With large residuals each step gains only a few digits. A print may have all that floats hold.
_CONVERGED_IN_ALL_DIGITS = 1e-14
# A residual of this many radians, or this part of a distance, is no error of measurement.
_GROSS = 0.05


def adjust(network: Network) -> Adjustment:
    """Adjust a network by least squares. Missing approximate coordinates are found.

    Raises `NetworkError`, which names the points at fault, if there is no unique solution.

    Args:
        network: Its points and observations, in metres and radians. The result has these units too.

    >>> from geodoc.adjustment import HeightDifference, Point
    >>> loop = Network(
    ...     [Point("A", z=10.0, role="fixed"), Point("B"), Point("C")],
    ...     [
    ...         HeightDifference("A", "B", 1.000, 0.002),
    ...         HeightDifference("B", "C", 2.000, 0.002),
    ...         HeightDifference("C", "A", -3.006, 0.002),
    ...     ],
    ... )
    >>> result = adjust(loop)
    >>> round(result.points["C"].z, 4), result.degrees_of_freedom, round(result.m0_aposteriori, 3)
    (13.004, 1, 1.732)
    """
    return _adjust(network, _CONVERGED)


def adjust_in_all_digits(network: Network) -> Adjustment:
    """As `adjust`, but iterated until floats give no more, for results that judge a print."""
    return _adjust(network, _CONVERGED_IN_ALL_DIGITS)


def _adjust(network: Network, goal: float) -> Adjustment:
    model = Model(network)
    observed = model.observed()
    start = _start(model, observed)
    # Coincident points are a slip in the input, which a second attempt must not paper over.
    model.equations.lines(start)
    system = _System(model, start)
    try:
        solution = _iterate(system, start, observed, goal)
    except NetworkError:
        if (second := _without_given_approximations(system, start, observed, goal)) is None:
            raise
        solution = second
    notes, gross = _notes(model), _gross_points(solution, observed)
    if gross and (second := _without_given_approximations(system, start, observed, goal)):
        solution = second
    elif gross:
        notes.append(Phrase.of("adjustment.gross residuals", points=the_points(gross)))
    if solution.datum.held and (model.datum & np.isnan(model.given)).any():
        names = model.layout.names_at(np.flatnonzero(model.datum & np.isnan(model.given)))
        notes.append(Phrase.of("adjustment.arbitrary datum", points=the_points(names)))
    return Adjustment(solution, notes)


def design(network: Network) -> Adjustment:
    """The precision that a network's geometry and standard deviations give, before any measuring.

    Every point needs its coordinates. Observed values are ignored, residuals are zero, and
    deviations are scaled by m₀ a priori.

    Args:
        network: Its points, and the observations that are planned, in metres and radians.

    In an equilateral triangle of measured sides l, an angle has the cofactor 2/l²:

    >>> from geodoc.adjustment import Angle, Distance, Point
    >>> corners = {"A": (0, 0), "B": (1, 0), "C": (0.5, 0.75**0.5)}
    >>> triangle = Network(
    ...     [Point(name, x, y, role="datum") for name, (x, y) in corners.items()],
    ...     [Distance("A", "B"), Distance("B", "C"), Distance("C", "A")],
    ... )
    >>> round(design(triangle).cofactor(Angle("A", "B", "C")), 9)
    2.0
    """
    model = Model(network)
    model.require_coordinates()
    system = _System(model, model.given)
    values, derivatives = model.equations.linearise(model.given)
    factor = system.factorise(derivatives)
    if factor.undetermined:
        refuse_danger_circle(model, model.given)
        raise singular_error(model, factor, model.given)
    return Adjustment(
        Solution(model, model.given, values, None, factor, system.datum), _notes(model)
    )


def _notes(model: Model) -> list[Phrase]:
    names = model.unobserved()
    return [Phrase.of("adjustment.left out", points=the_points(names))] if names else []


class _System:
    """The normal equations of a network, with the datum's coordinates held."""

    def __init__(self, model: Model, parameters: Floats) -> None:
        self.model, self._weak = model, False
        self.datum = Datum(model, parameters)
        self._columns = model.column[model.equations.slots]
        holding = np.full((len(self.datum.held), 6), len(model.unknowns))
        holding[:, 0] = self.datum.held
        groups = model.weights.groups
        cliques = [group.rows for group in groups]
        parts = dissect(self._columns, cliques, model.nodes, model.places(parameters))
        self._structure = Structure(np.concatenate((self._columns, holding)), groups, parts)

    def factorise(self, derivatives: Floats) -> Factor:
        values = derivatives / self.model.weights.deviations[:, None]
        if held := self.datum.held:
            # Any weight gives the same result; one like the observations' own rounds least.
            nodes = self.model.nodes
            holding = np.zeros((len(held), 6))
            holding[:, 0] = np.sqrt(np.bincount(nodes, self._gather(values**2))[nodes[held]])
            values = np.concatenate((values, holding))
        factor = Factor(self._structure, values, self.model.nodes, weak=self._weak)
        self._weak = factor.weak
        return factor

    def right_side(self, derivatives: Floats, misclosures: Floats) -> Floats:
        """AᵀC⁻¹l."""
        return self._gather(derivatives * self.model.weights.weigh(misclosures)[:, None])

    def effect(self, derivatives: Floats, step: Floats) -> Floats:
        """Ax."""
        effect: Floats = (derivatives * np.append(step, 0)[self._columns]).sum(axis=1)
        return effect

    def _gather(self, terms: Floats) -> Floats:
        count = len(self.model.unknowns)
        return np.bincount(self._columns.ravel(), terms.ravel(), count + 1)[:count].astype(float)


def _start(model: Model, observed: Floats) -> Floats:
    """Approximate parameters, or the reason why there are none."""
    parameters, ambiguous = approximate(model, model.given, observed)
    missing = np.flatnonzero(model.used & np.isnan(parameters))
    if not missing.size:
        return parameters
    refuse_danger_circle(model, parameters)
    # A point that is undetermined in one general position is so in all.
    plane = parameters[: model.layout.first_height]
    known = plane[model.used[: len(plane)] & ~np.isnan(plane)]
    centre = np.nanmean(plane.reshape(-1, 2), axis=0) if known.size > 1 else np.zeros(2)
    reach = np.nanmax(np.abs(plane.reshape(-1, 2) - centre), initial=100)
    scatter = np.random.default_rng(0).uniform(-reach, reach, len(missing))
    parameters[missing] = centre[missing % 2] + scatter
    factor = _System(model, parameters).factorise(model.equations.linearise(parameters)[1])
    if factor.undetermined:
        raise singular_error(model, factor, parameters)
    raise unplaced_error(model.layout.names_at(missing), ambiguous)


def _gross_points(solution: Solution, observed: Floats) -> list[str]:
    """The points of the observations whose residuals are gross."""
    model = solution.model
    equations = model.equations
    rows = equations.sights
    misfit = np.abs(equations.difference(solution.values, observed)[rows])
    limit = _GROSS * np.where(equations.angular[rows], 1, observed[rows])
    gross = rows[misfit > np.maximum(limit, 10 * model.weights.deviations[rows])]
    return model.layout.names_at(equations.slots[gross].ravel())


def _without_given_approximations(
    system: _System, start: Floats, observed: Floats, goal: float
) -> Solution | None:
    """Start again from the observations alone, in case the given approximations misled."""
    model = system.model
    doubtful = model.used & ~model.fixed & ~model.datum
    doubtful[model.layout.first_height :] = False
    if np.isnan(model.given[doubtful]).all():
        return None
    start = approximate(model, np.where(doubtful, np.nan, start), observed).parameters
    if np.isnan(start[model.used]).any():
        return None
    try:
        solution = _iterate(system, start, observed, goal)
    except NetworkError:
        return None
    return None if _gross_points(solution, observed) else solution


def _iterate(system: _System, start: Floats, observed: Floats, goal: float) -> Solution:
    model, equations, unknowns = system.model, system.model.equations, system.model.unknowns
    parameters = _oriented(model, start, observed)
    origin = parameters[unknowns]
    # A copy, since a solution keeps the datum as its last iteration left it.
    datum = copy.copy(system.datum)
    lines = equations.lines(parameters)
    values, derivatives = equations.linearise(parameters)
    steps: list[Floats] = []
    change = np.inf
    while len(steps) < _MAX_ITERATIONS:
        datum.follow(parameters)
        factor = system.factorise(derivatives)
        if factor.undetermined:
            if steps:
                break
            refuse_danger_circle(model, parameters)
            raise singular_error(model, factor, parameters)
        step = factor.solve(system.right_side(derivatives, equations.difference(observed, values)))
        if datum.held:
            step -= datum.motions @ (datum.shares @ (parameters[unknowns] + step - origin))
        steps.append(step)
        if not (np.abs(step) < LARGEST_VALUE).all():
            break
        old = parameters[unknowns]
        parameters[unknowns] += step
        try:
            before, lines = lines, equations.lines(parameters)
        except NetworkError:
            break
        values, derivatives = equations.linearise(parameters)
        changes = np.concatenate((np.abs(lines / before - 1), np.abs(step[model.heights])))
        earlier, change = change, changes.max(initial=0.0)
        is_final = change <= goal or change >= earlier or len(steps) == _MAX_ITERATIONS
        if change <= _CONVERGED and is_final:
            if factor.weak:
                refuse_danger_circle(model, parameters)
            # A coordinate of millions rounds the step off, which a residual would show.
            values = values + system.effect(derivatives, step - (parameters[unknowns] - old))
            return Solution(model, parameters, values, observed, factor, datum)
    refuse_danger_circle(model, start)
    raise divergence_error(model, steps[0])


def _oriented(model: Model, start: Floats, observed: Floats) -> Floats:
    """The start values, with each direction set turned to its mean orientation."""
    parameters, rows = start.copy(), model.equations.directions
    if rows.size:
        first = model.layout.first_orientation
        parameters[first:] = 0
        offsets = (model.equations.linearise(parameters)[0] - observed)[rows]
        sets = model.equations.slots[rows, 4] - first
        parameters[first:-1] = np.arctan2(
            np.bincount(sets, np.sin(offsets)), np.bincount(sets, np.cos(offsets))
        )
    return parameters
