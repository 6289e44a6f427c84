"""An order of elimination that keeps the factor sparse: nested dissection (George 1973).

The network is cut in two by a small set of unknowns, the separator, which is eliminated last;
each half is cut likewise. A long sight adds one of its ends to a separator and nothing more,
whereas it would widen a band matrix throughout.
"""

from collections import deque
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from geodoc.adjustment.equations import Flags, Floats, Indices

# Below these numbers of unknowns, dense algebra costs less than cutting does.
DENSE_UNKNOWNS = 130
_LEAF_NODES = 48


class Part(NamedTuple):
    """Unknowns that are eliminated together, after those of the parts in `children`."""

    unknowns: Indices
    children: tuple[int, ...]


def dissect(
    columns: Indices, cliques: Sequence[Indices], nodes: Indices, places: Floats
) -> list[Part]:
    """The parts, children first.

    `columns` holds the unknowns of each observation, padded with the number of unknowns, and
    `cliques` the rows of correlated observations. Unknowns with the same number in `nodes` (x and
    y of a point; numbered in rising order) stay together. `places` holds x and y for each unknown,
    or NaN where there is none, as in levelling.
    """
    count = len(nodes)
    if count <= DENSE_UNKNOWNS:
        return [Part(np.arange(count), ())]
    first_unknown = np.searchsorted(nodes, np.arange(nodes[-1] + 2))
    edges = _edges(np.append(nodes, -1)[columns], cliques, len(first_unknown))
    places = places[first_unknown[:-1]]
    if np.isnan(places).any():
        places = _places_from_graph(places, edges)
    parts: list[Part] = []
    local = np.zeros(len(places), dtype=np.intp)

    def split(members: Indices, links: Indices) -> int:
        children = []
        if len(members) > _LEAF_NODES:
            left, separator = _bisect(places[members], links)
            for side in (left & ~separator, ~left & ~separator):
                if side.any():
                    local[: len(side)] = np.cumsum(side) - 1
                    inner = local[links[:, side[links[0]] & side[links[1]]]]
                    children.append(split(members[side], inner))
            members = members[separator]
        first, last = first_unknown[members], first_unknown[members + 1] - 1
        parts.append(Part(np.unique(np.concatenate((first, last))), tuple(children)))
        return len(parts) - 1

    split(np.arange(len(places)), edges)
    return parts


def _edges(rows: Indices, cliques: Sequence[Indices], base: int) -> Indices:
    """The pairs of nodes that an observation or a correlation joins, each once."""
    pairs = [(rows[:, a], rows[:, b]) for a, b in ((0, 1), (0, 2), (0, 4), (2, 4))]
    for clique in cliques:
        members = np.unique(rows[clique])
        first, second = np.triu_indices(len(members), 1)
        pairs.append((members[first], members[second]))
    starts, ends = np.concatenate(pairs, axis=1)
    low, high = np.minimum(starts, ends), np.maximum(starts, ends)
    codes = np.sort((low * base + high)[(low >= 0) & (low != high)])
    return np.array(np.divmod(codes[np.diff(codes, prepend=-1) > 0], base))


def _bisect(places: Floats, links: Indices) -> tuple[Flags, Flags]:
    """Halve the nodes along the axis that needs the smaller separator."""
    size, options = len(places), []
    for axis in places.T:
        left = np.zeros(size, dtype=bool)
        left[np.argsort(axis, kind="stable")[: size // 2]] = True
        starts, ends = links[:, left[links[0]] != left[links[1]]]
        degree = np.bincount(np.concatenate((starts, ends)), minlength=size)
        lefts, rights = np.where(left[starts], (starts, ends), (ends, starts))
        # One end of every cut link must go: all on one side, or the busier (a church tower).
        for chosen in (lefts, rights, np.where(degree[lefts] >= degree[rights], lefts, rights)):
            separator = np.zeros(size, dtype=bool)
            separator[chosen] = True
            options.append((left, separator))
    return min(options, key=lambda option: np.count_nonzero(option[1]))


def _places_from_graph(places: Floats, edges: Indices) -> Floats:
    """Give nodes without a position their numbers of steps from far corners of their net."""
    neighbours: list[list[int]] = [[] for _ in places]
    for start, end in edges.T.tolist():
        neighbours[start].append(end)
        neighbours[end].append(start)

    def steps_from(origin: int) -> dict[int, int]:
        steps, queue = {origin: 0}, deque([origin])
        while queue:
            node = queue.popleft()
            for other in neighbours[node]:
                if other not in steps:
                    steps[other] = steps[node] + 1
                    queue.append(other)
        return steps

    places = places.copy()
    offset = float(np.nanmax(places, initial=0))
    for origin in np.flatnonzero(np.isnan(places[:, 0])).tolist():
        if np.isnan(places[origin, 0]):
            first = steps_from(next(reversed(steps_from(origin))))
            nodes = list(first)
            second = steps_from(next(reversed(steps_from(nodes[len(nodes) // 2]))))
            places[nodes] = np.array([(first[node], second[node]) for node in nodes]) + offset + 1
            offset += len(nodes)
    return places
