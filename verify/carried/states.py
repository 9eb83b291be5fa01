"""The sags and the loads to try on a part, as the live loads of its assembly come and go.

Each group of live loads adds a vector of them, or does not. Every check is convex in that vector,
so the worst is at a corner of the set of such sums, and no worse than at a corner of a box
round it.
"""

from typing import NamedTuple

import numpy as np

from verify.arrays import Array, Index
from verify.carried.responses import NOISE

MOST_DIRECTIONS = 8  # of the sags, which then have 256 states
_MOST_EXACT_DIRECTIONS = 6  # of the sags and the forces together


class States(NamedTuple):
    """The live transfers of one member. Their links are those under it, then those upon it."""

    corners: Array  # by (state, link)
    feedback: Array  # what each group of its own live loads adds, by (group, link)
    # Otherwise the states bound the sags, and the forces come and go with its own live loads.
    is_exact: bool
    is_complete: bool = True  # no other state can be worse


def live_states(effects: Array, sag_count: int, own: Index) -> States:
    """Return the states to try, from what each group of live loads does, by (link, group).

    The first `sag_count` links are under the member. `own` are the groups that act across it.
    """
    of_others = np.delete(effects, own, axis=1)
    has_forces = bool(effects[sag_count:].any())
    extremes = _extremes_by_direction(of_others, _MOST_EXACT_DIRECTIONS)
    if extremes is not None:
        return States(_corners(extremes, len(effects)), effects[:, own].T, is_exact=True)

    # Live forces that join the member's own groups would change those, so none has feedback.
    feedback = effects[:, own[:0] if has_forces else own].T
    sags = (effects if has_forces else of_others).copy()
    sags[sag_count:] = 0
    moving = np.flatnonzero(sags.any(axis=1))
    extremes = _extremes_by_direction(sags, min(len(moving), MOST_DIRECTIONS))
    if extremes is None and len(moving) <= MOST_DIRECTIONS:
        alone = np.eye(len(sags))
        extremes = [np.outer(least_and_most(sags[link]), alone[link]) for link in moving]
    if extremes is None:
        all_or_none = np.array([sags.sum(axis=1), np.zeros(len(sags))])
        return States(all_or_none, feedback, is_exact=False, is_complete=False)
    return States(_corners(extremes, len(sags)), feedback, is_exact=False)


def least_and_most(effects: Array) -> Array:
    """Return the least and the greatest sum of some of these effects."""
    return np.array([np.minimum(effects, 0).sum(), np.maximum(effects, 0).sum()])


def _corners(extremes: list[Array], width: int) -> Array:
    """Return every sum of one vector from each pair. With no pairs there is no state."""
    corners = np.zeros((min(len(extremes), 1), width))
    for pair in extremes:
        corners = (corners[:, None] + pair).reshape(-1, width)
    return corners


def _extremes_by_direction(vectors: Array, most: int) -> list[Array] | None:
    """Return the two extreme sums of each set of parallel columns; None past `most` sets."""
    vectors = vectors[:, vectors.any(axis=0)]
    # Sags and forces have different units, so each row is measured by its own largest.
    scale = np.abs(vectors).max(axis=1, initial=0)
    vectors = vectors / np.where(scale > 0, scale, 1)[:, None]
    extremes: list[Array] = []
    while vectors.size:
        if len(extremes) == most:
            return None
        sizes = np.linalg.norm(vectors, axis=0)
        direction = vectors[:, sizes.argmax()] / sizes.max()
        multiples = direction @ vectors
        remainder = np.linalg.norm(vectors - np.outer(direction, multiples), axis=0)
        is_parallel = remainder <= NOISE
        extremes.append(np.outer(least_and_most(multiples[is_parallel]), direction * scale))
        vectors = vectors[:, ~is_parallel]
    return extremes
