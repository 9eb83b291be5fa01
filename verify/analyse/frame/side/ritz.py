"""The least buckling factor of one rod, by Ritz's method.

The unknowns are κt and κn, each a parabola on each element, and the three movements of node 0. The
rotations follow by integration, so U is a plain sum of squares, and a leg that is very short or
very stiff costs no accuracy.
"""

import numpy as np

from verify.analyse.frame.path import rounded_up
from verify.analyse.frame.side.constraints import allowed_motions
from verify.analyse.frame.side.elements import elements_of, motion_of
from verify.analyse.frame.side.load_work import load_work, wagner_stiffness
from verify.analyse.frame.side.rod import Rod, at_ends_and_middle
from verify.analyse.frame.stability import largest_eigenvalue
from verify.analyse.frame.statics import M, N
from verify.arrays import Index

# How many elements there are.
_FEWEST_PER_RUN = 4
_MOST_PER_PIECE = 16
_MOST_PER_FRAME = 320  # this bounds time and memory
# The radians of a buckled wave that one element may span.
_RADIANS_PER_ELEMENT = 2.0
# The share of GJ that compression may take away before a piece gets the most elements.
_SPENT_SHARE = 0.7


class TooManyElementsError(Exception):
    """The frame needs more elements than it may have."""


def converged_factor(rod: Rod) -> float:
    """Return the rod's buckling factor, which is infinite if no multiple of the loads buckles it.

    A first factor tells how short the waves may be. Where the elements are too long for them, they
    are cut again.
    """
    counts = rounded_up(_FEWEST_PER_RUN * rod.length / rod.run_length)
    factor = _least_factor(rod, counts)
    if np.isinf(factor):
        return factor
    needed = _elements_needed(rod, factor)
    if (needed > counts).any():
        return _least_factor(rod, np.maximum(counts, needed))
    return factor


def _elements_needed(rod: Rod, factor: float) -> Index:
    """Return how many elements each piece needs to follow its buckled shape at this factor.

    The wave turns through √(|N|/EI + M²/(EI·GJ)) radians per length, with warping added to GJ.
    """
    axial = factor * at_ends_and_middle(rod.curves[:, N])
    moment = factor * at_ends_and_middle(rod.curves[:, M])
    torsion = rod.torsion + rod.warping * (np.pi / rod.run_length) ** 2
    wave_number = np.sqrt(np.abs(axial) / rod.bending + moment**2 / (rod.bending * torsion))
    radians = wave_number.max(axis=0) * rod.length
    needed = rounded_up(np.minimum(radians / _RADIANS_PER_ELEMENT, _MOST_PER_PIECE))

    # Where compression has used up most of GJ, the twist gathers in a short length.
    added_torsion = axial * rod.polar - moment * rod.wagner
    is_spent = (added_torsion < -_SPENT_SHARE * torsion).any(axis=0)
    needed[is_spent & (rod.warping == 0)] = _MOST_PER_PIECE
    return needed


def _least_factor(rod: Rod, counts: Index) -> float:
    """Return the buckling factor with each piece cut into this many elements."""
    if counts.sum() > _MOST_PER_FRAME:
        raise TooManyElementsError
    elements = elements_of(rod, counts)
    motion = motion_of(rod, elements)
    allowed = allowed_motions(rod, elements, motion)
    # In these motions U is the identity, so 1/λ is an eigenvalue of −W.
    work = allowed.T @ load_work(rod, elements, motion) @ allowed
    inverse = largest_eigenvalue(-(work + work.T) / 2)

    # With no warping to spread it, a twist may be as short as it likes, and so finds the one worst
    # section.
    local_inverses = -wagner_stiffness(rod, elements) / rod.torsion[elements.piece, None]
    has_no_warping = rod.warping[elements.piece] == 0
    inverse = max(inverse, local_inverses[has_no_warping].max(initial=0.0))
    return float(1 / inverse) if inverse > 0 else np.inf
