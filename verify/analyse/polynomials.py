"""Many polynomials at once, each on 0 ≤ t ≤ 1.

The first axis holds the coefficients, with the constant term first.
"""

import numpy as np

from verify.arrays import ROUNDING, Array, Mask

_MOST_NEWTON_STEPS = 100
_ROOT_TOLERANCE = 1e-12


def value_at(coefficients: Array, t: Array | float) -> Array:
    """Return p(t), by Horner's rule."""
    total = coefficients[-1] + 0 * t  # a new array, with the shape of the result
    for coefficient in coefficients[-2::-1]:
        total *= t
        total += coefficient
    return np.asarray(total)


def derivative(coefficients: Array) -> Array:
    """Return dp/dt."""
    return coefficients[1:] * _powers(coefficients)[:-1]


def integral(coefficients: Array, length: Array, start: Array) -> Array:
    """Return start + ∫p dx, where x = length·t."""
    return np.concatenate([start[None], coefficients * length / _powers(coefficients)])


def product(one: Array, other: Array) -> Array:
    """Return the product of two polynomials."""
    result = np.zeros((len(one) + len(other) - 1, *one.shape[1:]))
    for power, coefficient in enumerate(one):
        result[power : power + len(other)] += coefficient * other
    return result


def mean(coefficients: Array) -> Array:
    """Return the mean of each polynomial from t = 0 to 1."""
    return np.asarray((coefficients / _powers(coefficients)).sum(axis=0))


def nonzero(coefficients: Array) -> Mask:
    """Return which of the polynomials are not zero throughout."""
    return np.asarray(coefficients.any(axis=0))


def turning_points(coefficients: Array) -> Array:
    """Return the t of each maximum and minimum, by (point, polynomial).

    Each polynomial's points are in order, and are padded with 1.
    """
    while len(coefficients) > 2 and not coefficients[-1].any():
        coefficients = coefficients[:-1]
    if len(coefficients) <= 2:  # straight lines
        return np.ones((0, coefficients.shape[1]))

    # Between its own turning points the slope only rises or only falls, so it has one root at most.
    slope = derivative(coefficients)
    edges = with_ends(turning_points(slope))
    is_negative = value_at(slope[:, None], edges) < 0
    interval, polynomial = np.nonzero(is_negative[:-1] != is_negative[1:])
    points = np.ones((len(edges) - 1, coefficients.shape[1]))
    points[interval, polynomial] = root_between(
        slope.take(polynomial, axis=1),
        low=edges[interval, polynomial],
        high=edges[interval + 1, polynomial],
        rising=is_negative[interval, polynomial],
    )
    points.sort(axis=0)
    return points[(points < 1).any(axis=1)]


def with_ends(points: Array) -> Array:
    """Return points that are by (point, polynomial), with t = 0 before them and t = 1 after."""
    count = points.shape[1]
    return np.concatenate([np.zeros((1, count)), points, np.ones((1, count))])


def peak(coefficients: Array) -> tuple[Array, Array]:
    """Return the greatest value of each polynomial, and the first t at which it has it."""
    if len(coefficients) == 1:
        return coefficients[0], np.zeros(coefficients.shape[1])
    points = with_ends(turning_points(coefficients))
    values = value_at(coefficients[:, None], points)
    greatest = values.max(axis=0)
    is_peak = values >= greatest - ROUNDING * np.abs(greatest)
    return greatest, np.where(is_peak, points, 1.0).min(axis=0)


def largest_size(coefficients: Array) -> tuple[Array, Array]:
    """Return the largest magnitude of each polynomial, and the first t at which it has it."""
    if len(coefficients) == 1:
        return peak(np.abs(coefficients))
    return resultant_peak(np.stack([coefficients, 0 * coefficients], axis=1))


def resultant_turning_points(planes: Array) -> Array:
    """Return the turning points of the magnitudes of vectors, by (point, vector).

    The coefficients are by (power, plane, vector).
    """
    is_skew: Mask = np.logical_and(*nonzero(planes))
    if not is_skew.any():
        return turning_points(planes.sum(axis=1))
    in_one_plane = turning_points(planes[:, :, ~is_skew].sum(axis=1))
    skew = planes[:, :, is_skew]
    in_both_planes = turning_points(product(skew, skew).sum(axis=1))
    points = np.ones((max(len(in_one_plane), len(in_both_planes)), len(is_skew)))
    points[: len(in_one_plane), ~is_skew] = in_one_plane
    points[: len(in_both_planes), is_skew] = in_both_planes
    return points


def resultant_peak(planes: Array) -> tuple[Array, Array]:
    """Return the largest magnitude of each vector, and the first t at which it has it."""
    points = with_ends(resultant_turning_points(planes))
    components = value_at(planes[:, :, None], points)
    sizes = np.sqrt(np.square(components).sum(axis=0))
    largest = sizes.max(axis=0)
    is_peak = sizes >= largest * (1 - ROUNDING)
    return largest, np.where(is_peak, points, 1.0).min(axis=0)


def vertex(before: Array, at: Array, after: Array) -> Array:
    """Return the place of the top of the parabola through three evenly spaced values.

    It is in steps from the middle value, from −1 to 1. It is 0 if the parabola has no top.
    """
    bend = 2 * at - before - after
    offset = np.where(bend > 0, (after - before) / (2 * bend), 0.0)
    return np.clip(offset, -1, 1)


def _powers(coefficients: Array) -> Array:
    """Return 1, 2, 3… along the first axis, shaped to broadcast with the coefficients."""
    other_axes = [1] * (coefficients.ndim - 1)
    return np.arange(1.0, len(coefficients) + 1).reshape(-1, *other_axes)


def root_between(coefficients: Array, low: Array, high: Array, rising: Mask) -> Array:
    """Return each polynomial's one root between `low` and `high`.

    This is Newton's method, which halves the bracket whenever a step would leave it.
    """
    roots = (low + high) / 2
    t = roots.copy()
    slope = derivative(coefficients)
    unsettled = np.arange(len(roots))
    for _ in range(_MOST_NEWTON_STEPS):
        value = value_at(coefficients, t)
        is_past_root = (value < 0) != rising
        low = np.where(is_past_root, low, t)
        high = np.where(is_past_root, t, high)
        newton = t - value / value_at(slope, t)
        next_t = np.where((low <= newton) & (newton <= high), newton, (low + high) / 2)
        roots[unsettled] = next_t

        moving = np.flatnonzero(np.abs(next_t - t) > _ROOT_TOLERANCE)
        if not len(moving):
            break
        t = next_t[moving]
        low = low[moving]
        high = high[moving]
        rising = rising[moving]
        unsettled = unsettled[moving]
        coefficients = coefficients.take(moving, axis=1)
        slope = slope.take(moving, axis=1)
    return roots
