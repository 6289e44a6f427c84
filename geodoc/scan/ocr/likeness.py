"""Each digit compared with the others of its table.

The network may take most 3s of a heavy type for 8s, and be sure of it. But the 3s are like each
other and unlike the 8s, so the few that it gets right show what the rest are.
"""

from collections.abc import Sequence
from itertools import combinations

import numpy as np
from scipy import ndimage

from geodoc.scan.ocr.figures import LEAST_SUPPORT
from geodoc.scan.ocr.ink import Floats
from geodoc.scan.ocr.shapes import BORDER, Print, Shape

MIN_GLYPHS = 12
SUSPECT = 0.003  # the network's probability of another digit, from which it has a doubt
SUREST = 1e-4  # the least probability that it is taken to give to any digit
MAX_SCATTER = 0.235  # of the distance between two clusters; one cluster cut in half has 0.38
Shares = dict[str, float]  # the probability of each run of digits, likeliest first


def glyphs_of(shape: Shape, places: Sequence[float], page: Print) -> list[Floats] | None:
    """A small picture of each digit, around its centre of ink. None if they cannot be parted."""
    height, picture = page.height, page.picture(shape) / 255
    left, top = shape.box.left - BORDER, shape.box.top - BORDER
    tall = [blot.box for blot in shape.blots if blot.box.height > 0.56 * height]
    if not tall:
        return None
    owners = [
        min(tall, key=lambda it: max(it.left - left - x, x + left - it.right)) for x in places
    ]
    down, across = np.mgrid[-0.66:0.66:22j, -0.5:0.5:17j] * height
    glyphs = []
    for at, box in enumerate(owners):
        # Digits that touch share their blot evenly.
        width, before = box.width / owners.count(box), owners[:at].count(box)
        start = box.left - left + before * width
        ink = picture[
            int(box.top - top) : int(box.bottom - top), round(start) : round(start + width)
        ]
        if not ink.any():
            return None
        y, x = (np.array(ink.shape) - 1) / 4 + np.array(ndimage.center_of_mass(ink)) / 2 + 3
        smooth = ndimage.gaussian_filter(np.pad(ink, 3), 1.1)
        glyph = ndimage.map_coordinates(smooth, [down + y, across + x], order=1).ravel()
        glyphs.append(glyph / np.linalg.norm(glyph))
    return glyphs


def weigh(cells: Sequence[tuple[Shares, list[Floats] | None]]) -> list[Shares]:
    """The cells' shares, after each digit has been compared with the table's other digits."""
    pictured = [(shares, glyphs) for shares, glyphs in cells if glyphs]
    if not pictured:
        return [shares for shares, _ in cells]
    pictures = np.array([glyph for _, glyphs in pictured for glyph in glyphs])
    read = np.concatenate([_by_place(shares) for shares, _ in pictured])
    labels, weighed = read.argmax(axis=1), read.copy()
    for one, other in combinations(range(10), 2):
        pair = np.flatnonzero((labels == one) | (labels == other))
        both = read[pair][:, [one, other]]
        if len(pair) < MIN_GLYPHS or both.min(axis=1).max() < SUSPECT:
            continue
        odds = _odds(pictures[pair], both[:, 0] / both.sum(axis=1))
        for own, rival, against in ((one, other, 1 / odds), (other, one, odds)):
            mine = labels[pair] == own
            weighed[pair[mine], rival] = read[pair[mine], own] * against[mine]
    rows = iter(weighed / weighed.sum(axis=1, keepdims=True))
    return [
        _combined(shares, [next(rows) for _ in glyphs]) if glyphs else shares
        for shares, glyphs in cells
    ]


def _by_place(shares: Shares) -> Floats:
    """For each digit of the likeliest reading, the probabilities of 0 to 9."""
    table = np.zeros((len(next(iter(shares))), 10))
    for digits, share in shares.items():
        if len(digits) == len(table):
            table[range(len(table)), list(map(int, digits))] += share
    return np.asarray(table / table.sum(axis=1, keepdims=True))


def _odds(pictures: Floats, read: Floats) -> Floats:
    """The odds that each picture is the first of two digits. `read` is the network's probability.

    The pictures are parted into two clusters (k-means), which count only if they lie well apart.
    """

    def as_odds(floor: float) -> Floats:
        return np.asarray(read.clip(floor) / (1 - read).clip(floor))

    is_first = said = read > 0.5
    for _ in range(10):
        if min(is_first.sum(), (~is_first).sum()) < 2:
            return as_odds(SUREST)
        first, second = pictures[is_first].mean(axis=0), pictures[~is_first].mean(axis=0)
        line = first - second
        # From -1/2 at the second cluster's centre to 1/2 at the first's.
        along = (pictures - (first + second) / 2) @ line / max(line @ line, 1e-9)
        is_first = along > 0
    scatter = max(float(np.std(abs(along) - 0.5)), 0.05)
    moved = is_first != said
    doubted = np.minimum(read, 1 - read) > SUSPECT
    # Two founts make two clusters as well, but then the network has no doubts about either.
    is_habit = moved.sum() >= 3 and doubted[moved].mean() > 0.2
    is_mixed = min(moved[said].mean(), moved[~said].mean()) > 0.15
    if scatter > MAX_SCATTER or is_mixed or (moved.mean() > 0.05 and not is_habit):
        return as_odds(SUREST)
    distances = np.linalg.norm(pictures - np.where(is_first[:, None], first, second), axis=1)
    evidence = np.clip(along / scatter**2 / 1.5, -8, 8) * (distances < 2.2 * np.median(distances))
    return np.asarray(
        np.where(evidence, as_odds(0.1 if is_habit else SUREST), as_odds(SUREST)) * np.exp(evidence)
    )


def _combined(shares: Shares, places: Sequence[Floats]) -> Shares:
    """`shares`, with the readings of the likeliest length made anew from their digits."""
    others = {digits: share for digits, share in shares.items() if len(digits) != len(places)}
    readings = {"": 1 - sum(others.values())}
    for place in places:
        digits = np.flatnonzero(place >= LEAST_SUPPORT * place.max())
        longer = [
            (text + str(it), share * place[it]) for text, share in readings.items() for it in digits
        ]
        readings = dict(sorted(longer, key=lambda item: -item[1])[:24])
    merged = {digits: float(share) for digits, share in (readings | others).items()}
    return dict(sorted(merged.items(), key=lambda item: -item[1]))
