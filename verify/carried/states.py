"""The sags to try on a part's supports, as the live loads of its assembly come and go.

Each group of live loads adds a vector of sags, or does not. Every check is convex in the sags, so
the worst is at a corner of the set of such sums, or is no worse than at a corner of a box round it.
"""

import numpy as np

from verify.arrays import Array
from verify.carried.responses import NOISE

MOST_DIRECTIONS = 8  # which give 256 states
_FEW_DIRECTIONS = 4


def live_states(sags: Array) -> Array | None:
    """Return the states by (state, link), from the sags by (link, group); None if too many."""
    sags = sags[:, sags.any(axis=0)]
    moving = np.flatnonzero(sags.any(axis=1))
    most = min(max(len(moving), _FEW_DIRECTIONS), MOST_DIRECTIONS)
    extremes = _extremes_by_direction(sags, most)
    if extremes is None and len(moving) <= MOST_DIRECTIONS:
        extremes = [
            np.outer(least_and_most(sags[link]), np.eye(len(sags))[link]) for link in moving
        ]
    if extremes is None:
        return None
    if not extremes:
        return np.zeros((0, len(sags)))

    states = np.zeros((1, len(sags)))
    for pair in extremes:
        states = (states[:, None] + pair).reshape(-1, len(sags))
    return states


def least_and_most(effects: Array) -> Array:
    """Return the least and the greatest sum of some of these effects."""
    return np.array([np.minimum(effects, 0).sum(), np.maximum(effects, 0).sum()])


def _extremes_by_direction(sags: Array, most: int) -> list[Array] | None:
    """Return the two extreme sums of each set of parallel vectors; None past `most` sets."""
    extremes: list[Array] = []
    while sags.size:
        if len(extremes) == most:
            return None
        sizes = np.linalg.norm(sags, axis=0)
        direction = sags[:, sizes.argmax()] / sizes.max()
        multiples = direction @ sags
        remainder = np.linalg.norm(sags - np.outer(direction, multiples), axis=0)
        is_parallel = remainder <= NOISE * sizes.max()
        extremes.append(np.outer(least_and_most(multiples[is_parallel]), direction))
        sags = sags[:, ~is_parallel]
    return extremes
