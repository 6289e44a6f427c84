"""Tells the misses that look like errors from places where a relation is not meant to hold."""

import numpy as np

from geodoc.proposals.lines import Floats, Mask
from geodoc.proposals.working import NEAR, RECURRING, Working

_SLIPS_OF_A_DIGIT = 20  # misses that a wrong digit, or its exchange with the next, can make
_SELDOM = 10  # a miss is one of those by chance once in so many times
_CLOSE = 3.0  # bits
_STRETCH = 3  # so many misses one after another are another part of the table
_FEW, _SOME, _MOSTLY = 0.05, 0.15, 0.8  # of the results


def errors_among(work: Working, misses: Mask) -> tuple[Mask, Floats]:
    """The misses that look like errors, and the bits that their closeness is still worth."""
    if not misses.any():
        return misses, np.zeros(len(misses))
    lines, relation = work.lines, work.relation
    place = lines.place[relation.target]
    miss, size = work.miss / place, np.maximum(abs(work.result), abs(work.computed)) / place
    slips = _slips_like(work, miss, size)
    is_slip, is_clear_slip = misses & np.isfinite(slips), size >= _SELDOM * slips
    room = np.minimum(size * place, work.scale) / work.grain
    closeness = np.nan_to_num(np.log2(room / np.minimum(slips, 4 * miss))).clip(0)

    holding = (work.telling & ~misses).sum()
    recurs = holding >= max(RECURRING, _MOSTLY * work.telling.sum())
    is_other = _seems_not_meant(work, misses, is_near=miss <= NEAR * size)
    # A slip stands out from those if it is the only miss, or if chance would seldom give it.
    is_other &= ~(is_slip & (misses.sum() == 1) & (recurs | (size >= 100)))
    is_other &= ~is_clear_slip | (is_slip.sum() > 2) | lines.has_rates
    # Differences, and a decrease among increases, are often printed without their sign.
    is_unsigned = relation.is_sum & _is_nearby(work, work.miss / 2, reach=0)
    is_other |= is_unsigned & ~(is_slip & recurs & (misses.sum() == 1))
    # The first row may be a line of the heading or an opening balance, the first column a code.
    is_first = np.cumsum(work.tried) == 1
    is_other |= is_first & bool(relation.shifts and relation.is_sum)
    misses = misses & ~is_other
    # The more results miss, the more a miss must look like an error.
    is_error = (closeness >= _CLOSE) | is_clear_slip
    if misses.sum() <= max(1, _SOME * holding):
        is_error |= is_slip | (miss <= NEAR * size)
    if misses.sum() <= max(1, _FEW * holding) and recurs:
        is_error |= ~is_first
    return misses & is_error, closeness


def _slips_like(work: Working, miss: Floats, size: Floats) -> Floats:
    """Where the miss is one slip, the count of misses that would pass for one; else infinity."""
    slips = _SLIPS_OF_A_DIGIT * np.log10(size).clip(1)
    slack = np.ceil(work.rounding / work.lines.place[work.relation.target] - 0.6)
    blurred = slips * (2 * slack + 1)
    with_rounding = np.where(is_one_slip(miss, slack) & (size > 2 * blurred), blurred, np.inf)
    return np.where(is_one_slip(miss, int(not work.relation.is_sum)), slips, with_rounding)


def is_one_slip(count: Floats, slack: Floats | int = 0) -> Mask:
    """Whether one wrong digit, or two exchanged, make a difference of so many last places."""
    found = np.zeros(len(count), bool)
    for factor in (1, 9):
        unit = factor * 10 ** np.floor(np.log10((count + slack + 1e-3) / factor).clip(0))
        found |= abs(count - unit * np.rint(count / unit)) <= slack + 1e-3
    return found


def _seems_not_meant(work: Working, misses: Mask, is_near: Mask) -> Mask:
    """Another part of the table, a rate among amounts, or a sum with a term more or less."""
    order = np.flatnonzero(work.telling | misses)
    part, found = np.cumsum(~misses[order]), np.zeros_like(misses)
    found[order] = np.bincount(part, misses[order])[part] >= _STRETCH
    if work.relation.is_sum:
        found |= work.lines.has_rates | _is_nearby(work, work.miss, reach=3)
    if work.relation.is_total:
        # A rate of the whole lies among the rates of its parts.
        least, most = np.fmin.reduce(work.terms), np.fmax.reduce(work.terms)
        found |= (least <= work.result) & (work.result <= most) & ~is_near
    return found


def _is_nearby(work: Working, amounts: Floats, reach: int) -> Mask:
    """Whether the amounts stand in the relation's own lines, or in so many beside them."""
    own = (work.relation.target, *work.relation.terms)
    nearby = work.lines.values[max(min(own) - reach, 0) : max(own) + reach + 1]
    return np.asarray((abs(abs(nearby) - amounts) <= 1e-9 * amounts).any(axis=0))
