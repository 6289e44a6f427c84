"""A page image made fit for reading: evenly lit, straight, and of a handy size."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise, product

import numpy as np
from numpy.typing import NDArray
from PIL import Image
from scipy import ndimage
from scipy.spatial import KDTree

from geodoc.scan.model import Box

Darkness = NDArray[np.uint8]  # 0 is paper, 255 is full ink
Mask = NDArray[np.bool_]
Boxes = NDArray[np.int64]  # one row of left, top, right and bottom for each
Floats = NDArray[np.float64]
Points = NDArray[np.complex128]  # x + iy

INK = 92  # low enough for hairlines, high enough to ignore the other side of the leaf
FAINT = 56
TRACE = 33
MAX_SKEW = 6.0  # degrees
TYPE_HEIGHT = 26  # pixels, to which the digits are scaled
MAX_SHEET_PIXELS = 60e6
EIGHT_NEIGHBOURS = np.ones((3, 3), bool)
# The powers of x and y in the terms that bend the rows, and in those that slant the columns.
_BENDS, _SLANTS = ((1, 0), (2, 0), (1, 1), (3, 0), (2, 1)), ((0, 1), (1, 1), (0, 2))


@dataclass(frozen=True)
class Sheet:
    """The cleaned page, and the way to and from the pixels of the original."""

    darkness: Darkness
    height: float  # of the usual digit or capital
    forwards: Callable[[Points], Points]
    backwards: Callable[[Points], Points]

    def to_original(self, box: Box) -> Box:
        return Box.around(self.backwards(box.outline))


def to_image(darkness: Darkness) -> Image.Image:
    """Black print on white paper."""
    return Image.fromarray(255 - darkness)


def components(mask: Mask) -> tuple[NDArray[np.int32], Boxes, NDArray[np.int64]]:
    """The connected blots: an image of their numbers from 1, their boxes and their areas."""
    labels, count = ndimage.label(mask, EIGHT_NEIGHBOURS)
    boxes = [(x.start, y.start, x.stop, y.stop) for y, x in ndimage.find_objects(labels)]
    areas = np.bincount(labels[mask], minlength=count + 1)[1:]
    return labels.astype(np.int32, copy=False), np.array(boxes, np.int64).reshape(-1, 4), areas


def even_lighting(image: Image.Image) -> Darkness:
    """How much darker each pixel of a grey image is than the paper around it."""
    step = max(4, max(image.size) // 600)
    paper = ndimage.uniform_filter(
        ndimage.grey_closing(np.asarray(image.reduce(step)), (11, 11)), 7
    )
    light = np.asarray(Image.fromarray(paper).resize(image.size, Image.Resampling.BILINEAR))
    # The floor keeps the grain of a black surround from turning into print.
    darkness = np.subtract(light, np.asarray(image), dtype=np.float32) / np.maximum(light, 90)
    grain = np.median(abs(np.diff(darkness[::17], axis=1))) if image.width > 1 else 0
    if grain > 0.02:
        darkness = ndimage.gaussian_filter(darkness, 0.8)
    blank = np.median(darkness[::5, ::5])
    sample = darkness[::3, ::3] - blank
    printed = sample[sample > max(0.12, np.quantile(sample, 0.9995) / 2)]
    darkness -= blank
    darkness *= 255 / (float(np.quantile(printed, 0.8)) if printed.size else 1.0)
    return np.asarray(darkness.clip(0, 255, out=darkness), np.uint8)


def straighten(darkness: Darkness, quarter_turns: int = 0) -> Sheet | None:
    """The sheet with level rows and upright columns; None if it shows no print."""
    centre = complex(*darkness.shape[::-1]) / 2
    darkness = np.rot90(darkness, quarter_turns)
    size = complex(*darkness.shape[::-1])
    letters, height = _letters(darkness)
    if not height:
        return None
    scale = min(TYPE_HEIGHT / height, math.sqrt(MAX_SHEET_PIXELS / darkness.size))
    scale = 1.0 if 0.9 < scale < 1.15 else scale
    feet = (letters[:, 0] + letters[:, 2]) / 2 + 1j * letters[:, 3] - size / 2
    turn = _levelling(feet, height)
    shift = _unbending(feet * turn, height)
    frame = Box.around(Box.centred(0j, size.real, size.imag).outline * turn).scaled(scale)
    corner, quarter = complex(frame.left, frame.top), (-1j) ** quarter_turns

    def forwards(points: Points) -> Points:
        level = (points - centre) * quarter * turn
        return (level + shift(level)) * scale - corner

    def backwards(points: Points) -> Points:
        straight = (points + corner) / scale
        return (straight - shift(straight - shift(straight))) / turn / quarter + centre

    plate = Image.fromarray(darkness)
    if scale != 1:
        scaled = (max(1, round(size.real * scale)), max(1, round(size.imag * scale)))
        plate = plate.resize(scaled, Image.Resampling.BICUBIC)
    if turn != 1 or shift(feet).any():
        plate = _warped(
            plate, frame, lambda it: ((backwards(it) - centre) * quarter + size / 2) * scale
        )
    return Sheet(np.array(plate), height * scale, forwards, backwards)


def _letters(darkness: Darkness) -> tuple[Boxes, float]:
    """The blots that are about as high as the usual digit or capital, and that height."""
    _, boxes, areas = components(darkness > INK)
    widths, heights = (boxes[:, 2:] - boxes[:, :2]).T
    letters = (heights >= 6) & (heights < 250) & (widths < 4 * heights) & (heights < 4 * widths)
    letters &= areas > 0.15 * widths * heights
    if not letters.any():
        return boxes, 0.0
    # Weighted, so that specks count for little however many there are.
    weights = heights[letters] ** 1.5
    height = float(np.quantile(heights[letters], 0.62, weights=weights, method="inverted_cdf"))
    return boxes[letters & (abs(heights - height) < 0.45 * height)], height


def _sharpness(places: Floats, height: float) -> float:
    """How well the places fall into lines."""
    steps = (places - places.min()) * 16 / height
    counts = np.bincount(steps.round().astype(int) + 8).astype(float)
    smooth = ndimage.gaussian_filter1d(np.append(counts, np.zeros(8)), 2, mode="constant")
    return float(smooth @ smooth)


def _levelling(feet: Points, height: float) -> complex:
    """The rotation that brings the feet of the letters into the sharpest lines."""
    if len(feet) < 12:
        return 1
    turns = np.exp(1j * np.radians(np.arange(-MAX_SKEW, MAX_SKEW, 0.05)))
    turn = complex(max(turns, key=lambda turn: _sharpness((feet * turn).imag, height)))
    # Turning blurs, so it must be worth it.
    gain = _sharpness((feet * turn).imag, height) / _sharpness(feet.imag, height)
    return turn if gain > 1.02 else 1


def _unbending(feet: Points, height: float) -> Callable[[Points], Points]:
    """The shift of each point that undoes the curve of the leaf and the slant of the camera."""
    area = Box.around(feet).widened(height)

    def terms(points: Points, powers: Sequence[tuple[int, int]]) -> Floats:
        x = np.clip((points.real - area.x) / area.width * 2, -1.1, 1.1)
        y = np.clip((points.imag - area.y) / area.height * 2, -1.1, 1.1)
        return np.stack([x**across * y**down for across, down in powers], axis=-1)

    bends, slants = np.zeros(len(_BENDS)), np.zeros(len(_SLANTS))
    if len(feet) > 150:
        bends = _bends(feet, terms(feet, _BENDS), height)
        slants = _slants(feet.real, terms(feet, _SLANTS), height, 0.03 * area.height)
    return lambda points: terms(points, _SLANTS) @ slants + 1j * (terms(points, _BENDS) @ bends)


def _bends(feet: Points, terms: Floats, height: float) -> Floats:
    """The factors of the terms that bring neighbouring feet level, by least squares.

    Close neighbours come first, so that no row can slip into the next.
    """
    factors = np.zeros(terms.shape[1])
    for reach in (3, 6, 12, 24):
        levels = feet.imag + terms @ factors
        places = np.c_[feet.real / reach, levels / 0.4] / height
        one, other = KDTree(places).query_pairs(1, np.inf, output_type="ndarray").T
        design, drops = terms[one] - terms[other], feet.imag[one] - feet.imag[other]
        for _ in range(4):
            # Pairs with a descender count for little.
            weighted = design.T / (1 + ((drops + design @ factors) / (0.06 * height)) ** 2)
            factors = np.linalg.solve(
                weighted @ design + 0.01 * np.eye(len(factors)), -weighted @ drops
            )
    # Lines are compared in strips, as those of two columns of text need not be level.
    levels = feet.imag + (feet.real - feet.real.min()) // (16 * height) * 1.5 * np.ptp(feet.imag)
    gain = _sharpness(levels + terms @ factors, height) / _sharpness(levels, height)
    return factors * (gain > 1.015)


def _slants(places: Floats, terms: Floats, height: float, most: float) -> Floats:
    """The factors of the terms that bring the letters into the sharpest columns."""
    factors = np.zeros(terms.shape[1])
    for at in list(range(len(factors))) * 3:
        now = places + terms @ factors
        steps = np.linspace(-1, 1, 41) * min(most, (0.5 if at else 3) * height)
        scores = [_sharpness(now + step * terms[:, at], height) for step in steps]
        if max(scores) > 1.01 * _sharpness(now, height):
            factors[at] += steps[np.argmax(scores)]
    return factors


def _warped(plate: Image.Image, frame: Box, source: Callable[[Points], Points]) -> Image.Image:
    size = (math.ceil(frame.width), math.ceil(frame.height))
    across, down = (pairwise(np.unique(np.linspace(0, end, 13, dtype=int))) for end in size)
    mesh = []
    for (left, right), (top, bottom) in product(across, down):
        corners = np.array([left, top, left, bottom, right, bottom, right, top], float)
        mesh.append(((left, top, right, bottom), tuple(source(corners.view(complex)).view(float))))
    return plate.transform(size, Image.Transform.MESH, mesh, Image.Resampling.BILINEAR)
