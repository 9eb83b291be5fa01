"""The first look at a field: try values over its whole range, until one will do."""

import math

import numpy as np

from verify.arrays import Array
from verify.sizing.samples import Samples
from verify.specify.fields import Amount
from verify.units.dimensions import ANGLE, Dimension

_COARSE_POINTS = 16
_FINE_POINTS = 600
_ZOOM_POINTS = 14
_MOST_ZOOMS = 7
# The range stops this share short of a field's bounds, which may themselves not be allowed.
_INSIDE = 1e-9


def search_range(amount: Amount, sign: int) -> tuple[float, float]:
    """Return the least and the greatest magnitude to try, within the field's own bounds."""
    low, high = _widest_range(amount.dimension)
    lower_bound = max(amount.above, amount.at_least)
    upper_bound = min(amount.below, amount.at_most)
    least, most = sorted((sign * lower_bound, sign * upper_bound))
    most = max(most, 2 * low)
    return max(low, least * (1 + _INSIDE)), min(high, most * (1 - _INSIDE))


def scan(samples: Samples, start: Array | None) -> None:
    """Scan coarsely. Where that finds nothing that will do, look closer round its best point.

    `start` is a value for each part that is worth a trial too.
    """
    unknown = samples.trials.unknown
    assert unknown.amount
    low, high = search_range(unknown.amount, unknown.sign)
    every_part = np.arange(samples.part_count)
    samples.add_each(every_part, np.geomspace(low, high, _COARSE_POINTS))
    if start is not None:
        samples.add(every_part, start)
    # The logarithm of the ratio between one point and the next.
    spacing = np.full(samples.part_count, np.log(high / low) / (_COARSE_POINTS - 1))

    never_valid = np.flatnonzero(~samples.by_part.any(samples.valid))
    if len(never_valid):
        samples.add_each(never_valid, np.geomspace(low, high, _FINE_POINTS))
        spacing[never_valid] *= _COARSE_POINTS / _FINE_POINTS

    for _ in range(_MOST_ZOOMS):
        by_part = samples.by_part
        parts = np.flatnonzero(by_part.any(samples.valid) & ~by_part.any(samples.will_do()))
        if not len(parts):
            break
        excess = samples.worst_excess()
        is_best = samples.valid & (excess == by_part.min(excess)[by_part.of])
        best = samples.value[by_part.first_where(is_best)[parts]]
        factors = np.exp(spacing[parts, None] * np.linspace(-1, 1, _ZOOM_POINTS))
        samples.add_each(parts, np.clip(best[:, None] * factors, low, high))
        spacing *= 2 / (_ZOOM_POINTS - 1)
    samples.relax_where_none_will_do()


def _widest_range(dimension: Dimension) -> tuple[float, float]:
    """Return magnitudes in SI that are far beyond any real part's."""
    length_power, *other_powers = dimension.powers[:4]
    has_mass = other_powers[0]
    if length_power > 0 and not any(other_powers):  # from a micrometre to a kilometre
        low, high = 1e-6**length_power, 1e3**length_power
    elif has_mass:  # such as a force or a stress
        low, high = 1e-4, 1e13
    else:
        low, high = 1e-9, 1e6
    if dimension is ANGLE:
        high = math.pi  # beyond that, an angle only repeats itself
    return low, high
