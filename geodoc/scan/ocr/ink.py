"""A page image made fit for reading: evenly lit, upright, of a handy size and without rules."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from PIL import Image
from scipy import ndimage

from geodoc.scan.model import Box

Darkness = NDArray[np.float32]  # 0 is paper, 1 is full ink
Mask = NDArray[np.bool_]

INK = 0.36  # low enough for hairlines, high enough to ignore the other side of the leaf
FAINT = 0.24
TRACE = 0.13
MAX_SKEW = 6.0  # degrees
HANDY_HEIGHTS = (20, 44)  # pixels
RULE_LENGTH = 3.0  # in heights of type; an em dash is 1.5
EIGHT_NEIGHBOURS = np.ones((3, 3), bool)


@dataclass(frozen=True)
class Sheet:
    """The cleaned page, and the way back to the pixels of the original."""

    darkness: Darkness
    height: float  # of the usual letter or digit
    angle: float  # by which the original was turned anticlockwise, in degrees
    scale: float
    original_size: tuple[int, int]

    def to_original(self, box: Box) -> Box:
        cosine, sine = math.cos(math.radians(self.angle)), math.sin(math.radians(self.angle))
        rows, columns = self.darkness.shape
        x, y = (box.x - columns / 2) / self.scale, (box.y - rows / 2) / self.scale
        centre_x = self.original_size[0] / 2 + x * cosine - y * sine
        centre_y = self.original_size[1] / 2 + x * sine + y * cosine
        reach_x = (box.width * abs(cosine) + box.height * abs(sine)) / self.scale / 2
        reach_y = (box.width * abs(sine) + box.height * abs(cosine)) / self.scale / 2
        return Box(centre_x - reach_x, centre_y - reach_y, centre_x + reach_x, centre_y + reach_y)


def to_image(darkness: Darkness) -> Image.Image:
    """Black print on white paper."""
    return Image.fromarray((255 - 255 * darkness.clip(0, 1)).astype(np.uint8))


def components(mask: Mask) -> tuple[NDArray[np.int32], NDArray[np.int64], NDArray[np.int64]]:
    """The connected blots: an image of their numbers from 1, their boxes and their areas."""
    labels, count = ndimage.label(mask, EIGHT_NEIGHBOURS)
    boxes = [(x.start, y.start, x.stop, y.stop) for y, x in ndimage.find_objects(labels)]
    areas = np.bincount(labels[mask], minlength=count + 1)[1:]
    return labels.astype(np.int32, copy=False), np.array(boxes, np.int64).reshape(-1, 4), areas


def clean(image: Image.Image, *, turn: int = 0) -> Sheet | None:
    """The sheet for a grey image, turned by `turn` degrees; None if it shows no print."""
    darkness = _darkness(image.rotate(turn, expand=True))
    _, boxes, areas = components(darkness > INK)
    widths, heights = (boxes[:, 2:] - boxes[:, :2]).T
    letters = (heights >= 6) & (heights < 250) & (widths < 4 * heights) & (heights < 5 * widths)
    letters &= areas > 0.15 * widths * heights
    if not letters.any():
        return None
    # Weighted, so that specks count for little however many there are.
    weights = heights[letters] ** 1.5
    height = float(np.quantile(heights[letters], 0.5, weights=weights, method="inverted_cdf"))
    angle = _skew(boxes[letters & (abs(heights - height) < 0.4 * height)], height)
    scale = 1.0 if HANDY_HEIGHTS[0] <= height <= HANDY_HEIGHTS[1] else 28 / height
    scale = min(scale, math.sqrt(60e6 / darkness.size))
    plate = Image.fromarray(darkness)
    if scale != 1:
        size = (max(1, round(plate.width * scale)), max(1, round(plate.height * scale)))
        plate = plate.resize(size, Image.Resampling.LANCZOS)
    darkness = np.array(plate.rotate(angle, Image.Resampling.BICUBIC, expand=True))
    _erase_rules(darkness, height * scale)
    return Sheet(darkness, height * scale, angle + turn, scale, image.size)


def _darkness(image: Image.Image) -> Darkness:
    step = max(4, max(image.size) // 600)
    paper = ndimage.uniform_filter(
        ndimage.grey_closing(np.asarray(image.reduce(step)), (11, 11)), 7
    )
    light = np.asarray(Image.fromarray(paper).resize(image.size, Image.Resampling.BILINEAR))
    # The floor keeps the grain of a black surround from turning into print.
    darkness = (light - np.asarray(image, np.float32)) / np.maximum(light, np.float32(90))
    grain = np.median(abs(np.diff(darkness[::7], axis=1))) if image.width > 1 else 0
    if grain > 0.02:
        darkness = ndimage.gaussian_filter(darkness, 0.8)
    darkness -= np.median(darkness[::3, ::3])
    printed = darkness[darkness > max(0.12, np.quantile(darkness, 0.9995) / 2)]
    full_ink = float(np.quantile(printed, 0.8)) if printed.size else 1.0
    return np.asarray((darkness / full_ink).clip(0, 1), np.float32)


def _skew(letters: NDArray[np.int64], height: float) -> float:
    """The angle at which the feet of the letters fall into the sharpest lines."""
    if len(letters) < 12:
        return 0.0
    x, y = (letters[:, 0] + letters[:, 2]) / 2, letters[:, 3]

    def sharpness(angle: float) -> float:
        levels = (y - x * math.tan(math.radians(angle))) * 16 / height
        counts = np.bincount((levels - levels.min()).round().astype(int) + 8, minlength=1)
        smooth = ndimage.gaussian_filter1d(counts.astype(float), 2, mode="constant")
        return float(smooth @ smooth)

    angle = float(max(np.arange(-MAX_SKEW, MAX_SKEW, 0.05), key=sharpness))
    # Turning blurs, so it must be worth it.
    return angle if sharpness(angle) > 1.02 * sharpness(0) else 0.0


def _spread(mask: Mask, length: float, axis: int) -> Mask:
    return ndimage.maximum_filter1d(mask, int(length) | 1, axis)


def _long_runs(ink: Mask, height: float, along: int) -> Mask:
    length = int(RULE_LENGTH * height) | 1
    # A rule may waver by a pixel.
    runs = ndimage.minimum_filter1d(_spread(ink, 3, 1 - along), length, along, mode="constant")
    rules = _spread(runs, length, along)
    # A line of heavy type can run together too, but it has letters standing on it.
    window = (length, 7) if along == 0 else (7, length)
    beside = ndimage.uniform_filter((ink & ~rules).astype(np.float32), window)
    return _spread(runs & (beside < 0.1), length, along) & rules


def _erase_rules(darkness: Darkness, height: float) -> None:
    found = [_long_runs(darkness > FAINT, height, along) for along in (0, 1)]
    darkness[found[0] | found[1]] = 0
    traces = _long_runs(darkness > TRACE, height, 0) & (darkness < INK)
    found[0] |= ndimage.minimum_filter1d(traces, int(height), 0)
    # Worn rules fall into scraps, which are known by lying in line with the longer pieces.
    labels, boxes, areas = components(darkness > INK)
    widths, heights = (boxes[:, 2:] - boxes[:, :2]).T
    upright = (heights > 1.3 * height) & (widths < 0.22 * height)
    level = (widths > 2.2 * height) & (heights < 0.3 * height)
    corridors = np.zeros(darkness.shape, bool)
    for along, pieces, reach in ((0, upright, 24), (1, level, 8)):
        rules = found[along] | np.append(False, pieces)[labels]
        corridors |= _spread(_spread(rules, reach * height, along), 0.15 * height, 1 - along)
    scraps = np.bincount(labels[corridors], minlength=len(areas) + 1)[1:] > 0.85 * areas
    darkness[ndimage.maximum_filter(np.append(False, scraps)[labels], 3)] = 0
