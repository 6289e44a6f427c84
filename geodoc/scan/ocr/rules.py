"""The ruled lines of a page, which part its cells but must not be read."""

import numpy as np

from geodoc.scan.ocr.ink import FAINT, INK, Darkness, Mask, components


def _combined(mask: Mask, length: float, axis: int, how: np.ufunc) -> Mask:
    """Each pixel combined with the others in a run of `length` around it.

    Doubling the run at each step is ten times as fast as SciPy's filters.
    """
    reach = int(length) // 2
    runs = np.pad(mask, [(reach, reach) if it == axis else (0, 0) for it in (0, 1)])
    runs, done = runs.swapaxes(0, axis), 1
    while (step := min(done, 2 * reach + 1 - done)) > 0:
        runs, done = how(runs[:-step], runs[step:]), done + step
    return runs.swapaxes(0, axis)


def spread(mask: Mask, down: float, across: float) -> Mask:
    """The mask with each pixel grown into a rectangle."""
    return _combined(_combined(mask, down, 0, np.logical_or), across, 1, np.logical_or)


def _runs(mask: Mask, length: float, axis: int) -> Mask:
    """The pixels that lie in a run of at least `length`."""
    return _combined(_combined(mask, length, axis, np.logical_and), length, axis, np.logical_or)


def erase_rules(darkness: Darkness, height: float) -> Mask:
    """Erase the rules from `darkness`, and return where the upright ones were."""
    ink = darkness > FAINT
    # A rule may waver by a pixel.
    upright = _runs(spread(ink, 1, 3), 2.6 * height, 0) & ink
    level = _runs(spread(ink, 3, 1), 3 * height, 1) & ink
    # The feet of heavy type can run together too, but they have letters standing on them.
    touched = spread(ink & ~spread(level | upright, 3, 5), 7, 0.9 * height)
    level &= spread(_runs(level & ~touched, height, 1), 5, 8 * height)
    darkness[spread(upright, 1, 3) | spread(level, 3, 1)] = 0

    # Worn rules fall into scraps, which are known by lying in line with the longer pieces.
    labels, boxes, areas = components(darkness > INK)
    widths, heights = (boxes[:, 2:] - boxes[:, :2]).T
    inked = labels > 0
    numbers = labels[inked] - 1

    def painted(chosen: Mask) -> Mask:
        mask = np.zeros_like(inked)
        mask[inked] = chosen[numbers]
        return mask

    def lying_in(corridors: Mask) -> Mask:
        return np.bincount(numbers[corridors[inked]], minlength=len(areas)) > 0.8 * areas

    thin = (areas < 0.16 * height * heights) & (widths < 0.25 * height) & (heights > 2 * widths)
    unlike_one = (thin | (widths < 0.12 * height)) & (abs(heights / height - 0.9) > 0.3)
    dashed = _runs(spread(painted(unlike_one), 0.8 * height, 3), 3 * height, 0)
    upright |= painted(thin & (heights > 1.35 * height) | unlike_one & lying_in(dashed))
    scraps = lying_in(spread(upright, 24 * height, 0.2 * height)) & (widths < 0.3 * height)
    upright |= painted(scraps & (heights > 1.5 * widths))
    long = (heights < 0.45 * height) & (widths > 2.4 * height)
    corridors = spread(level | painted(long), 0.2 * height, 8 * height)
    scraps |= long | lying_in(corridors) & (heights < 0.25 * height)
    darkness[spread(painted(scraps), 3, 3)] = 0
    return upright
