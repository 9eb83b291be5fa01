"""Solve frames for their reactions, their section forces and their movements."""

from dataclasses import dataclass, replace

import numpy as np

from verify.analyse.frame.energy import flexibilities_of
from verify.analyse.frame.loads import Loads
from verify.analyse.frame.out_of_plane import SideSolution, solve_out_of_plane
from verify.analyse.frame.path import FREEDOMS, LEFT_TURN_SIGNS, ROTATION, Path, product
from verify.analyse.frame.redundants import reactions_and_joints, unknowns_of
from verify.analyse.frame.stability import buckling_factors
from verify.analyse.frame.statics import M, N, V, section_forces, statics_in_plane
from verify.analyse.frame.supports import Restraints, restraints_of
from verify.analyse.polynomials import nonzero
from verify.arrays import Array, Index, Mask, without_noise
from verify.specify.batch import Table
from verify.specify.findings import Findings

# Rounding errors are measured against this multiple of a frame's largest forces.
_NOISE_MARGIN = 100


@dataclass(frozen=True)
class Solution:
    """The forces and movements of a batch of frames. What needs an unknown stiffness is NaN."""

    path: Path
    loads: Loads
    held: Mask  # by (node, freedom)
    indeterminacy: Index  # by frame
    reactions: Array  # by (freedom, node)
    forces: Array  # N, V and M, by (power, force, piece)
    movement: Array  # along x, along y and counter-clockwise, by (power, freedom, piece)
    energies: Array  # by (force, piece)
    buckling_factor: Array  # in the plane, by frame
    side: SideSolution | None  # None if no frame has a side force


def solve(
    parts: Table,
    legs: Table,
    path: Path,
    loads: Loads,
    held: Mask,
    closed: Mask,
    findings: Findings,
) -> Solution:
    """Solve frames that are linear and elastic. `legs` must hold Winkler's second moments."""
    restraints = restraints_of(parts, held, path, findings)
    findings.stop_if_refused()

    side = solve_out_of_plane(parts, legs, path, loads.side, held, closed, findings)
    flexibility = flexibilities_of(parts, path, legs)
    statics = statics_in_plane(path, loads)
    unknowns = unknowns_of(path, restraints, closed)
    reactions, joints = reactions_and_joints(parts, statics, unknowns, flexibility.usable, findings)

    scale = _noise_scale(path, loads, reactions)
    forces = section_forces(path, _with_reactions(path, loads, reactions, joints))
    forces = without_noise(forces, scale[:, path.frames.of])
    reactions = without_noise(reactions, scale[:, path.nodes.of])
    is_stressed = path.frames.any(nonzero(np.abs(forces).sum(axis=1)))
    if side:
        is_stressed |= path.frames.any(nonzero(np.abs(side.forces).sum(axis=1)))
    text = (
        "The loads all act on supports, so they stress nothing. "
        "Check their nodes, which count from 0."
    )
    findings.refuse(parts, ~is_stressed, "loads", text)

    # Forces that were found with stand-ins for the stiffness hold only in a determinate frame.
    indeterminacy = restraints.frames.counts - FREEDOMS + FREEDOMS * closed
    is_unknown = (indeterminacy > 0) & ~flexibility.in_proportion
    forces[..., is_unknown[path.frames.of]] = np.nan
    reactions = np.where(is_unknown[path.nodes.of], np.nan, reactions)

    as_cantilever = _cantilever_movement(path, flexibility.actual.strains(forces))
    return Solution(
        path=path,
        loads=loads,
        held=held,
        indeterminacy=indeterminacy,
        reactions=reactions,
        forces=forces,
        movement=_put_on_supports(path, as_cantilever, restraints, statics.lever_arms),
        energies=flexibility.actual.energies(forces),
        buckling_factor=buckling_factors(flexibility.actual, unknowns, forces),
        side=side,
    )


def _with_reactions(path: Path, loads: Loads, reactions: Array, joints: Array) -> Loads:
    """Return all that acts on the path: its loads, its reactions and a closed frame's joint."""
    x, y = path.node_places[:, path.nodes.last]
    along_x, along_y, about_origin = joints
    couple = about_origin - x * along_y + y * along_x
    point = loads.point + reactions
    point[:, path.nodes.last] += np.array([along_x, along_y, couple])
    return replace(loads, point=point)


def _noise_scale(path: Path, loads: Loads, reactions: Array) -> Array:
    """Return what rounding errors are measured against, by (freedom, frame).

    They must be cleared away, since a trace of compression would make a leg a column.
    """
    sizes = np.abs(loads.point) + np.abs(reactions)
    along_x, along_y, couple = (path.nodes.max(by_node) for by_node in sizes)
    force = _NOISE_MARGIN * (along_x + along_y + couple / path.size)
    return np.array([force, force, force * path.size])


def _cantilever_movement(path: Path, strains: Array) -> Array:
    """Return the movement if node 0 were fixed, by integrating the strains along the path."""
    rotation = path.integral(strains[:, M])
    stretch = strains[:, N, None]
    slope = rotation[:, None] - strains[:, V, None]
    displacement = path.integral(product(stretch, path.tangent) + product(slope, path.leftward))
    return np.concatenate([displacement, rotation[:, None]], axis=1)


def _put_on_supports(
    path: Path, movement: Array, restraints: Restraints, lever_arms: Array
) -> Array:
    """Return the movement, plus the rigid motion that puts each frame back on its supports."""
    rigid = restraints.rigid_motion(path.curve_at_nodes(movement), lever_arms)[:, path.frames.of]
    moved = movement.copy()
    moved[0] += rigid
    moved[:, :ROTATION] += rigid[ROTATION] * path.place[:, ::-1] * LEFT_TURN_SIGNS
    return moved
