"""The work W that a rod's loads do as it buckles. The package's docstring gives its integral."""

from typing import NamedTuple

import numpy as np

from verify.analyse.frame.path import ALONG_X, ROTATION
from verify.analyse.frame.side.elements import (
    ALONG,
    END,
    GAUSS_POINTS,
    START,
    WEIGHTS,
    Elements,
    Motion,
)
from verify.analyse.frame.side.rod import Rod
from verify.arrays import Array


class _Side(NamedTuple):
    """The section on one side of a joint."""

    piece: int
    along: Array  # the unit vector t
    across: Array  # the unit vector n


def load_work(rod: Rod, elements: Elements, motion: Motion) -> Array:
    """Return W as a matrix, by (unknown, unknown). It is not yet symmetric."""
    return _work_along(rod, elements, motion) + _work_at_joints(rod, elements, motion)


def wagner_stiffness(rod: Rod, elements: Elements) -> Array:
    """Return N·r₀² − M·β, which the stresses along the leg add to GJ, by (element, station)."""
    axial, _, moment = elements.forces
    piece = elements.piece[:, None]
    return np.asarray(axial * rod.polar[piece] - moment * rod.wagner[piece])


def _work_along(rod: Rod, elements: Elements, motion: Motion) -> Array:
    """Return the integral W, by Gauss's rule."""
    piece = elements.piece[:, None]
    weights = elements.length[:, None] * WEIGHTS
    udl_across = np.abs(rod.udl[piece] * elements.axes[ALONG, :, GAUSS_POINTS, ALONG_X])

    # These are by (element, Gauss point, 1), and are already weighted for the sum.
    axial, shear, moment = (elements.forces[..., GAUSS_POINTS] * weights)[..., None]
    wagner = (wagner_stiffness(rod, elements)[:, GAUSS_POINTS] * weights)[..., None]
    tipping = (udl_across * rod.face[piece] * weights)[..., None]

    offset = 2 * rod.shear_centre[piece, None]
    roll, swing = motion.turns  # θt and θn
    twist, curvature = motion.rates  # κt and κn
    # Each term of W is one of these movements times what follows it.
    terms = (
        (swing, axial * swing + (moment + offset * axial) * twist),
        (roll, shear * (swing + offset * twist) - moment * curvature - tipping * roll),
        (twist, wagner * twist),
    )
    by_unknown = (-1, roll.shape[-1])
    products = (left.reshape(by_unknown).T @ right.reshape(by_unknown) for left, right in terms)
    return np.asarray(sum(products))


def _work_at_joints(rod: Rod, elements: Elements, motion: Motion) -> Array:
    """Return what the loads at nodes add to W, for the way in which they are applied."""
    unknown_count = motion.shift.shape[-1]
    work = np.zeros((unknown_count, unknown_count))
    for joint in np.flatnonzero(rod.loads.any(axis=0)).tolist():
        force = rod.loads[:ROTATION, joint]
        couple = rod.loads[ROTATION, joint]
        before, after = _sides_of(joint, rod, elements)
        tipping = _at_least_both(_tipping(force, rod, before), _tipping(force, rod, after))
        levering = _at_least_both(_levering(couple, rod, before), _levering(couple, rod, after))
        rotation = motion.rotation[joint]
        work -= rotation.T @ (tipping + levering) @ rotation
    return work


def _sides_of(joint: int, rod: Rod, elements: Elements) -> tuple[_Side, _Side]:
    """Return the sections just before and just after a joint. At a free end they are the same."""

    def side(element: int, station: int) -> _Side:
        along, across = elements.axes[:, element, station]
        return _Side(elements.piece[element], along, across)

    count = len(elements.piece)
    cut = elements.joints[joint]
    before = side(cut - 1, END) if cut > 0 or rod.is_closed else side(0, START)
    after = side(cut % count, START) if cut < count or rod.is_closed else before
    return before, after


def _tipping(force: Array, rod: Rod, side: _Side) -> Array:
    """Return |F|·a·θt², as a quadratic form in θ.

    The part F of a force that is across a leg pushes on its face, and tips it further as it twists.
    """
    force_across = abs(side.across @ force)
    return np.asarray(force_across * rod.face[side.piece] * np.outer(side.along, side.along))


def _levering(couple: float, rod: Rod, side: _Side) -> Array:
    """Return |M|(c·θt² + θn²/c)/2, as a quadratic form in θ.

    A couple is two forces on a lever along or across the leg, which adds ±M·θt·θn. Neither takes
    away more than this, and with c = √(GJ/EI) it is exact for a cantilever.
    """
    balance = np.sqrt(rod.torsion[side.piece] / rod.bending[side.piece])
    roll_squared = np.outer(side.along, side.along)
    swing_squared = np.outer(side.across, side.across)
    return np.asarray(abs(couple) / 2 * (balance * roll_squared + swing_squared / balance))


def _at_least_both(one: Array, other: Array) -> Array:
    """Return a quadratic form that is nowhere below either of two.

    A load at a corner may bear on either leg.
    """
    excess, directions = np.linalg.eigh(other - one)
    return np.asarray(one + (directions * excess.clip(0)) @ directions.T)
