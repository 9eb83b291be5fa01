"""Trace curves over a field's whole range, and closely where they end, dip or cross zero.

A curve's height is what the search looks at, and is NaN where it is not known.
"""

import math
from collections.abc import Callable

import numpy as np

from verify.arrays import Array, Groups, Index, Mask, known
from verify.sizing.goals.curve import Curves
from verify.sizing.scan import search_range
from verify.sizing.unknowns import Unknown
from verify.units.dimensions import ANGLE, LENGTH

Height = Callable[[], Array]  # of each point that there is by now

_POINTS_PER_DECADE = 3
_FINE_POINTS = 600
_EVEN_POINTS = 64
# While there are few gaps, the time goes into the rounds and not into the points.
_FEW_GAPS = 40
_POINTS_IN_FEW_GAPS = 15
_POINTS_IN_MANY_GAPS = 3
_MOST_ROUNDS = 60
_MOST_DIPS = 4  # of one curve
# These are shares of a value.
_END_TOLERANCE = 1e-7
_DIP_TOLERANCE = 1e-9
_ROOT_TOLERANCE = 1e-12
_NOISE = 1e-11  # as a share of a height
_END_DIGITS = 6


def is_a_place(unknown: Unknown) -> bool:
    """Return whether a field says where or which way, so that 0 is as good a value as any."""
    amount = unknown.amount
    if not amount or not amount.allows(np.array(0.0)):
        return False
    is_along = unknown.name.rpartition("_")[2] in ("at", "start", "end")
    return amount.dimension is ANGLE or (amount.dimension is LENGTH and is_along)


def scan(curves: Curves) -> None:
    """Try values over the whole range, and finely in the parts that none makes possible."""
    every_part = np.arange(curves.part_count)
    if curves.sections is not None:
        curves.add(every_part, np.arange(len(curves.trials.unknown.family), dtype=float))
        return
    low, high = _range_of(curves)
    count = 2 + math.ceil(_POINTS_PER_DECADE * abs(math.log10(high / low)))
    zero = [0.0] if is_a_place(curves.trials.unknown) else []
    curves.add(every_part, np.append(zero, np.geomspace(low, high, count)))
    never_valid = np.flatnonzero(~curves.by_part.any(curves.points.valid))
    curves.add(never_valid, np.geomspace(low, high, _FINE_POINTS))


def trace_ends(curves: Curves, height: Height) -> None:
    """Find where each curve ends. One that stops short of the range is then traced evenly too."""

    def ends() -> Mask:
        is_known = known(height())
        return np.asarray(is_known[:-1] != is_known[1:])

    _divide_gaps(curves, ends, _END_TOLERANCE)
    # An end is most often a round number, such as the length of the member.
    points = curves.points
    gaps = _open_gaps(curves, ends(), tolerance=0)
    round_ends = [float(f"{value:.{_END_DIGITS}g}") for value in points.value[gaps]]
    curves.add(points.part[gaps], np.array(round_ends)[:, None])

    is_known = known(height())
    by_part = curves.by_part
    first = by_part.min(np.where(is_known, curves.points.value, np.inf))
    last = by_part.max(np.where(is_known, curves.points.value, -np.inf))
    _, high = _range_of(curves)
    is_short = (last < high / 2) | is_a_place(curves.trials.unknown)
    parts = np.flatnonzero(by_part.any(is_known) & is_short)
    curves.add(parts, np.linspace(first[parts], last[parts], _EVEN_POINTS, axis=1))


def trace_dips(curves: Curves, height: Height) -> None:
    """Close in on the points at which each curve comes nearest to zero without crossing it."""

    def beside_dips() -> Mask:
        is_dip = _lowest_dips(curves, height())
        return is_dip[:-1] | is_dip[1:]

    _divide_gaps(curves, beside_dips, _DIP_TOLERANCE)


def trace_roots(curves: Curves, height: Height, near_enough: float) -> None:
    """Close in on each change of sign, until a height is within `near_enough` of zero.

    Each gap is tried where a straight line would cross, and is halved too, since a curve may jump.
    """
    for _ in range(_MOST_ROUNDS):
        heights = height()
        signs = np.where(np.abs(heights) > near_enough, np.sign(heights), 0)
        gaps = _open_gaps(curves, signs[:-1] * signs[1:] < 0, _ROOT_TOLERANCE)
        if not len(gaps):
            return
        start = curves.points.value[gaps]
        width = curves.points.value[gaps + 1] - start
        share = heights[gaps] / (heights[gaps] - heights[gaps + 1])
        shares = np.stack([share, np.full(len(gaps), 0.5)], axis=1)
        curves.add(curves.points.part[gaps], start[:, None] + width[:, None] * shares)


def _range_of(curves: Curves) -> tuple[float, float]:
    unknown = curves.trials.unknown
    assert unknown.amount
    return search_range(unknown.amount, unknown.sign)


def _divide_gaps(curves: Curves, wanted: Callable[[], Mask], tolerance: float) -> None:
    """Put points into the wanted gaps between neighbours, until all such gaps are narrow."""
    for _ in range(_MOST_ROUNDS):
        gaps = _open_gaps(curves, wanted(), tolerance)
        if not len(gaps):
            return
        count = _POINTS_IN_FEW_GAPS if len(gaps) <= _FEW_GAPS else _POINTS_IN_MANY_GAPS
        points = curves.points
        values = np.linspace(points.value[gaps], points.value[gaps + 1], count + 2, axis=1)
        curves.add(points.part[gaps], values[:, 1:-1])


def _open_gaps(curves: Curves, wanted: Mask, tolerance: float) -> Index:
    """Return the point before each wanted gap that lies within one curve and is still wide."""
    points = curves.points
    start = points.value[:-1]
    is_wide = (points.value[1:] > start * (1 + tolerance)) & (start > 0)
    return np.flatnonzero(wanted & is_wide & (points.part[:-1] == points.part[1:]))


def _lowest_dips(curves: Curves, heights: Array) -> Mask:
    """Return the points that lie nearer to zero than both neighbours, at most a few of a curve."""
    part = curves.points.part
    is_inside = np.pad(part[:-2] == part[2:], 1)
    # Each neighbour's height, over the point's own.
    before = np.roll(heights, 1) / heights
    after = np.roll(heights, -1) / heights
    is_lowest = (before >= 1) & (after >= 1) & (np.maximum(before, after) > 1 + _NOISE)
    dips = np.flatnonzero(is_inside & is_lowest)

    dips = dips[np.lexsort((np.abs(heights[dips]), part[dips]))]
    rank = np.arange(len(dips)) - Groups(part[dips], curves.part_count).first[part[dips]]
    is_dip = np.zeros(len(heights), dtype=bool)
    is_dip[dips[rank < _MOST_DIPS]] = True
    return is_dip
