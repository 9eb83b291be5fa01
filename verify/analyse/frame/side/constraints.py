"""The motions out of its plane that a rod's supports, its joint and its warping allow."""

import numpy as np

from verify.analyse.frame.side.elements import (
    END,
    MEAN_SQUARE_SLOPES,
    RIGID_UNKNOWNS,
    SHAPE_COUNT,
    SHAPES,
    START,
    UNKNOWNS_PER_ELEMENT,
    Elements,
    Motion,
)
from verify.analyse.frame.side.rod import BUILT_IN, HINGED, IN_PLANE, Rod
from verify.arrays import Array

# Supports this close to one line, as a share of the path's length, let the frame turn about it.
_IN_ONE_LINE = 1e-6
# A singular value below this marks a condition that only repeats the others.
_REPEATED = 1e-11


class FreeToTipError(Exception):
    """The supports let the whole frame turn out of its plane."""


def allowed_motions(rod: Rod, elements: Elements, motion: Motion) -> Array:
    """Return columns that span the allowed motions, such that U is the sum of their squares."""
    scale = 1 / np.sqrt(_stiffness(rod, elements))
    no_shift = motion.shift[rod.held >= IN_PLANE]
    no_rotation = motion.rotation[rod.held >= HINGED].reshape(-1, RIGID_UNKNOWNS + len(scale))
    supports = np.asarray_chkfinite(np.concatenate([no_shift, no_rotation]))

    # Three combinations of these conditions fix the movement of node 0. The rest bind the strains.
    left, singular_values, right = np.linalg.svd(supports[:, :RIGID_UNKNOWNS])
    if len(singular_values) < RIGID_UNKNOWNS or singular_values[-1] < _IN_ONE_LINE:
        raise FreeToTipError
    combinations = left.T @ supports[:, RIGID_UNKNOWNS:]
    on_node_0 = combinations[:RIGID_UNKNOWNS]
    on_strains = [combinations[RIGID_UNKNOWNS:], _warping_conditions(rod, elements)]
    if rod.is_closed:  # its end moves with its start
        on_strains.append(motion.rotation[-1, :, RIGID_UNKNOWNS:])
        on_strains.append(motion.shift[-1:, RIGID_UNKNOWNS:])

    strains = scale[:, None] * _null_space(np.concatenate(on_strains) * scale)
    rigid = -(right.T / singular_values) @ on_node_0 @ strains
    return np.concatenate([rigid, strains])


def _stiffness(rod: Rod, elements: Elements) -> Array:
    """Return U per square of each of the elements' unknowns. It has no cross terms."""
    piece = elements.piece[:, None]
    length = elements.length[:, None]
    twisting = rod.torsion[piece] * length + rod.warping[piece] * MEAN_SQUARE_SLOPES / length
    bending = np.repeat(rod.bending[piece] * length, SHAPE_COUNT, axis=1)
    return np.concatenate([twisting, bending], axis=1).ravel()


def _warping_conditions(rod: Rod, elements: Elements) -> Array:
    """Return the conditions on κt, in proportion to which a section warps.

    It warps alike on both sides of a cut within a run, and not at all at a fixed support.
    """
    count = len(elements.piece)
    warps = rod.warping[elements.piece] > 0
    if not warps.any():
        return np.zeros((0, UNKNOWNS_PER_ELEMENT * count))
    twist_at_start = _twist_at(START, count)
    twist_at_end = _twist_at(END, count)
    # The first and the last element of each piece.
    first = elements.joints[:-1]
    last = elements.joints[1:] - 1

    runs_on = warps.copy()
    runs_on[last] &= rod.runs_on
    before_cut = np.flatnonzero(runs_on)
    jumps = twist_at_end[before_cut] - twist_at_start[before_cut + 1]

    is_fixed = rod.held == BUILT_IN
    if rod.is_closed:
        is_fixed[[0, -1]] = is_fixed[0] | is_fixed[-1]
    fixed_at_start = first[is_fixed[:-1] & warps[first]]
    fixed_at_end = last[is_fixed[1:] & warps[last]]
    return np.concatenate([jumps, twist_at_start[fixed_at_start], twist_at_end[fixed_at_end]])


def _twist_at(station: int, element_count: int) -> Array:
    """Return κt at one station of each element, by (element, unknown of the elements)."""
    of_one_element = np.concatenate([SHAPES[station], np.zeros(SHAPE_COUNT)])
    return np.asarray(np.kron(np.eye(element_count), of_one_element))


def _null_space(conditions: Array) -> Array:
    """Return orthonormal columns that span what meets the conditions.

    A condition that nearly repeats the others is dropped, which can only lower the factor.
    """
    if not len(conditions):
        return np.eye(conditions.shape[1])
    normalised = conditions / np.linalg.norm(conditions, axis=1, keepdims=True)
    _, singular_values, right = np.linalg.svd(np.asarray_chkfinite(normalised))
    rank = np.count_nonzero(singular_values > _REPEATED)
    return right[rank:].T
