"""Bound the peak of the moment that a table misses if it has only a member's two ends.

The moment peaks where the shear changes sign. Under loads that all push one way, it stays within
its tangents at the two ends, and reaches their crossing under one point load.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from verify.analyse.forces.rows import SECTION_BY_PLACE, Rows, extremes
from verify.analyse.sections.stress import MOMENT, SHEAR, SIDE_MOMENT, SIDE_SHEAR
from verify.arrays import Array, Groups, Mask


class _Bounds(NamedTuple):
    """The range of each force, by (loading, component)."""

    least: Array
    greatest: Array

    def reversed(self) -> "_Bounds":
        """Return the range of the opposite forces."""
        return _Bounds(-self.greatest, -self.least)


def span_peaks(rows: Rows, loading_count: int) -> tuple[Rows, Mask]:
    """Return an envelope of the most that each missed peak can be, as two rows at midspan.

    Also return the loadings whose peak cannot be bounded, since their two rows have no places.
    """
    by_loading = Groups(rows.group, loading_count)
    first_place = by_loading.min(rows.at)
    last_place = by_loading.max(rows.at)

    # Two plain rows with no places are taken as the two ends, in their order.
    is_unplaced = by_loading.all(np.isnan(rows.at) & ~rows.is_envelope) & (by_loading.counts == 2)
    is_first_row = np.diff(rows.group, prepend=-1) > 0
    at_start = np.where(is_unplaced[rows.group], is_first_row, rows.at == first_place[rows.group])
    at_end = np.where(is_unplaced[rows.group], ~is_first_row, rows.at == last_place[rows.group])
    ends_only = np.flatnonzero(by_loading.all(at_start != at_end))

    def bounds_of(chosen: Mask) -> _Bounds:
        least, greatest = extremes(Groups(rows.group[chosen], loading_count), rows.forces[chosen])
        return _Bounds(least[ends_only], greatest[ends_only])

    length = (last_place - first_place)[ends_only]
    in_span, has_peak = _bounds_in_span(bounds_of(at_start), bounds_of(at_end), length)
    unbounded = np.zeros(loading_count, dtype=bool)
    unbounded[ends_only] = has_peak & is_unplaced[ends_only]

    midspan = replace(
        rows.take(by_loading.first[ends_only]),
        section=np.full(len(ends_only), SECTION_BY_PLACE),
        at=(first_place + last_place)[ends_only] / 2,
        is_envelope=np.ones(len(ends_only), dtype=bool),
    )
    is_bounded = has_peak & ~is_unplaced[ends_only]
    lower = replace(midspan, forces=in_span.least).take(is_bounded)
    upper = replace(midspan, forces=in_span.greatest).take(is_bounded)
    return lower.joined(upper), unbounded


def _bounds_in_span(start: _Bounds, end: _Bounds, length: Array) -> tuple[_Bounds, Mask]:
    """Return the range of the forces between two ends, and where a moment may exceed the ends'."""
    least = np.minimum(start.least, end.least)
    greatest = np.maximum(start.greatest, end.greatest)
    has_peak = np.zeros(len(length), dtype=bool)
    for moment, shear in ((MOMENT, SHEAR), (SIDE_MOMENT, SIDE_SHEAR)):
        at_ends = np.maximum(greatest[:, moment], -least[:, moment])
        sagging = _tangents_crossing(start, end, length, moment, shear)
        hogging = _tangents_crossing(start.reversed(), end.reversed(), length, moment, shear)
        has_peak |= ~(np.maximum(sagging, hogging) <= at_ends)  # one of unknown size counts
        greatest[:, moment] = np.maximum(greatest[:, moment], sagging)
        least[:, moment] = np.minimum(least[:, moment], -hogging)
    return _Bounds(least, greatest), has_peak


def _tangents_crossing(
    start: _Bounds, end: _Bounds, length: Array, moment: int, shear: int
) -> Array:
    """Return the moment at which the highest tangents from the two ends cross.

    With end moments M₁ and M₂ and shears V₁ and V₂, that is at x = (M₂ − M₁ − V₂L)/(V₁ − V₂). It is
    −∞ where the moment does not rise and then fall.
    """
    start_moment = start.greatest[:, moment]
    start_shear = start.greatest[:, shear]
    end_moment = end.greatest[:, moment]
    end_shear = end.least[:, shear]
    distance = (end_moment - start_moment - end_shear * length) / (start_shear - end_shear)
    crossing = start_moment + start_shear * np.clip(distance, 0, length)
    return np.where((start_shear > 0) & (end_shear < 0), crossing, -np.inf)
