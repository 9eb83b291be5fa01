"""One frame as a rod: its pieces, and what holds and loads the joints between them."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from verify.analyse.frame.path import FREEDOMS, LEAST_COSINE_IN_LINE, Path
from verify.analyse.frame.side.sections import SideSections
from verify.analyse.frame.solution import Solution
from verify.analyse.polynomials import value_at
from verify.arrays import Array, Groups, Index, Mask

# What a support holds out of the plane, by how many freedoms it holds in the plane. Each holds all
# that the one before it does. A roller keeps its node in the plane. A pin is a hinge, so it lets
# the frame turn in its plane only.
FREE, IN_PLANE, HINGED, BUILT_IN = range(4)
# Warping that dies out within this share of a run adds little, and is left out.
_BRIEF_WARPING = 1 / 16


@dataclass(frozen=True)
class Rod:
    """One frame, as it buckles out of its plane.

    Arrays are by piece, on their last axis. A run is a row of pieces with no corner, step or
    support, which warp as one.
    """

    length: Array
    run_length: Array
    runs_on: Mask  # into the next piece
    curves: Array  # N, V, M and the tangent's x and y, by (power, curve, piece)
    udl: Array

    # These are as in `SideSections`.
    bending: Array
    torsion: Array
    warping: Array
    shear_centre: Array
    polar: Array
    wagner: Array
    face: Array

    # These two are by joint: the start of the first piece, and then the end of each.
    held: Index  # from FREE to BUILT_IN
    loads: Array  # along x, along y and counter-clockwise, by (freedom, joint)

    is_closed: bool


def rods_of(
    solution: Solution, sections: SideSections, closed: Mask, frames: Index
) -> Iterator[Rod]:
    """Yield a rod for each of the chosen frames."""
    path = solution.path
    leg = path.legs.of
    held = solution.held.sum(axis=1)
    held_at_end = np.full(len(leg), FREE)
    held_at_end[path.legs.last] = held[path.leg_ends]
    loads = solution.loads.point
    loads_at_end = np.zeros((FREEDOMS, len(leg)))
    loads_at_end[:, path.legs.last] = loads[:, path.leg_ends]

    runs_on = _is_smooth(path, sections) & (held_at_end == FREE)
    ends_run = ~runs_on
    runs = Groups(np.cumsum(ends_run) - ends_run, int(ends_run.sum()))
    run_length = runs.sum(path.length)[runs.of]
    decay_length = np.sqrt(sections.warping / sections.torsion)[leg]
    warping = np.where(decay_length < _BRIEF_WARPING * run_length, 0.0, sections.warping[leg])

    for frame in frames:
        pieces = slice(path.frames.first[frame], path.frames.last[frame] + 1)
        legs = leg[pieces]
        node_0 = path.nodes.first[frame]
        curves = [solution.forces[..., pieces], path.tangent[..., pieces]]
        yield Rod(
            length=path.length[pieces],
            run_length=run_length[pieces],
            runs_on=runs_on[pieces],
            curves=np.concatenate(curves, axis=1),
            udl=solution.loads.udl[legs],
            bending=sections.bending[legs],
            torsion=sections.torsion[legs],
            warping=warping[pieces],
            shear_centre=sections.shear_centre[legs],
            polar=sections.polar[legs],
            wagner=sections.wagner[legs],
            face=sections.face[legs],
            held=np.concatenate([held[node_0, None], held_at_end[pieces]]),
            loads=np.concatenate([loads[:, node_0, None], loads_at_end[:, pieces]], axis=1),
            is_closed=bool(closed[frame]),
        )


def at_ends_and_middle(curve: Array) -> Array:
    """Return a curve's values at the start, the middle and the end, by (station, piece)."""
    return value_at(curve[:, None], np.array([[0], [0.5], [1]]))


def _is_smooth(path: Path, sections: SideSections) -> Mask:
    """Return whether the frame's next piece goes on in line, and with the same section."""
    tangent_at_end = path.tangent.sum(axis=0)
    next_tangent = np.roll(path.tangent[0], -1, axis=-1)
    is_smooth = (tangent_at_end * next_tangent).sum(axis=0) >= LEAST_COSINE_IN_LINE
    for stiffness in (sections.bending, sections.torsion, sections.warping):
        by_piece = stiffness[path.legs.of]
        is_smooth &= by_piece == np.roll(by_piece, -1)
    is_smooth[path.frames.last] = False
    return np.asarray(is_smooth)
