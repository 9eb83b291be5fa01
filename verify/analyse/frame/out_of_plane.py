"""Solve frames under their side forces, which bend them out of their plane and twist them.

A leg whose section has no product of inertia bends in each plane on its own. So this is a second
problem beside that in the plane, and the same method of least work solves it.

Here a node's freedoms are to move along z, and to turn about x and about y. A wrench is a force
along z, and its moments about the x and y axes through node 0. z points at the reader.
"""

from dataclasses import dataclass

import numpy as np

from verify.analyse.frame.energy import side_flexibilities_of
from verify.analyse.frame.path import FREEDOMS, LEFT_TURN_SIGNS, Path, product
from verify.analyse.frame.redundants import reactions_and_joints, unknowns_of
from verify.analyse.frame.statics import M, Statics, T, V
from verify.analyse.frame.supports import Restraints, held_out_of_plane, side_restraints_of
from verify.arrays import Array, Index, Mask, without_noise
from verify.specify.batch import Table
from verify.specify.findings import Findings

ALONG_Z = 0
TURNS = slice(1, FREEDOMS)  # about x and about y
# Rounding errors are measured against this multiple of a frame's largest forces.
_NOISE_MARGIN = 1e3


@dataclass(frozen=True)
class SideSolution:
    """The forces and movements of frames out of their plane; zero in one with no side force."""

    is_loaded: Mask  # by frame
    held: Mask  # by (node, freedom)
    indeterminacy: Index  # by frame
    reactions: Array  # by (freedom, node)
    forces: Array  # the torque, and the side shear and moment, by (power, force, piece)
    movement: Array  # by (power, freedom, piece)
    energies: Array  # by (force, piece)

    def twist_and_slope(self, path: Path) -> Array:
        """Return the turn about the path, and the slope along z, by (power, which, piece)."""
        turn = self.movement[:, TURNS]
        twist = product(turn, path.tangent).sum(axis=1)
        slope = -product(turn, path.leftward).sum(axis=1)
        return np.stack([twist, slope], axis=1)


def solve_out_of_plane(
    parts: Table,
    legs: Table,
    path: Path,
    side_loads: Array,
    held_in_plane: Mask,
    closed: Mask,
    findings: Findings,
) -> SideSolution | None:
    """Solve the frames under `side_loads`, which are by node. Return None if there are none."""
    is_loaded = path.nodes.any(side_loads != 0)
    if not is_loaded.any():
        return None
    # A frame with no side force stands in as a cantilever, so nothing is asked of its supports.
    held = held_out_of_plane(held_in_plane) & is_loaded[path.nodes.of, None]
    held[path.nodes.first[~is_loaded]] = True
    closed = closed & is_loaded
    restraints = side_restraints_of(parts, held, path, findings)
    findings.stop_if_refused()

    flexibility = side_flexibilities_of(parts, path, legs)
    point = np.array([side_loads, 0 * side_loads, 0 * side_loads])
    statics = _statics(path, point)
    unknowns = unknowns_of(path, restraints, closed)
    reactions, joints = reactions_and_joints(parts, statics, unknowns, flexibility.usable, findings)

    wrenches = _wrenches(path, point + reactions)
    wrenches[:, path.nodes.last] += joints
    scale = _noise_scale(path, np.abs(point) + np.abs(reactions))
    force_scale, moment_scale, _ = scale[:, path.frames.of]
    forces = _section_forces(path, statics.units, wrenches)
    forces = without_noise(forces, np.array([moment_scale, force_scale, moment_scale]))
    reactions = without_noise(reactions, scale[:, path.nodes.of])

    # Forces that were found with stand-ins for the stiffness hold only in a determinate frame.
    indeterminacy = restraints.frames.counts - FREEDOMS + FREEDOMS * closed
    is_unknown = (indeterminacy > 0) & ~flexibility.in_proportion
    forces[..., is_unknown[path.frames.of]] = np.nan
    reactions = np.where(is_unknown[path.nodes.of], np.nan, reactions)

    as_cantilever = _cantilever_movement(path, flexibility.actual.strains(forces))
    return SideSolution(
        is_loaded=is_loaded,
        held=held,
        indeterminacy=indeterminacy,
        reactions=reactions,
        forces=forces,
        movement=_put_on_supports(path, as_cantilever, restraints, statics.lever_arms),
        energies=flexibility.actual.energies(forces),
    )


def _statics(path: Path, point: Array) -> Statics:
    """Return the statics of the paths under `point`, the loads by (freedom, node)."""
    units = _unit_forces(path)
    wrenches = _wrenches(path, point)
    return Statics(
        units=units,
        under_loads=_section_forces(path, units, wrenches),
        resultant=np.array([path.nodes.sum(component) for component in wrenches]),
        lever_arms=_lever_arms(path),
    )


def _lever_arms(path: Path) -> Array:
    return np.array([np.ones_like(path.size), path.size, path.size])


def _wrenches(path: Path, point: Array) -> Array:
    """Return the wrench of the loads at each node, by (component, node)."""
    along_z, about_x, about_y = point
    x, y = path.node_places
    return np.array([along_z, about_x + y * along_z, about_y - x * along_z])


def _unit_forces(path: Path) -> Array:
    """Return the section forces under each unit wrench, by (component, power, force, piece).

    The torque is the moment's component along the path, and the side moment that to its left.
    """
    size = path.size[path.frames.of]
    one = np.zeros_like(path.tangent[:, 0])
    one[0] = 1
    moment = path.place[:, ::-1] * LEFT_TURN_SIGNS  # of a unit force at node 0
    torque = product(moment, path.tangent).sum(axis=1)
    bending = product(moment, path.leftward).sum(axis=1)
    under_force = [torque, one, bending]
    under_couples = [
        [size * path.tangent[:, axis], 0 * one, size * path.leftward[:, axis]] for axis in (0, 1)
    ]
    return np.array([under_force, *under_couples]).swapaxes(1, 2)


def _section_forces(path: Path, units: Array, wrenches: Array) -> Array:
    """Return the section forces along a path that is held at node 0 alone."""
    by_piece = np.zeros((FREEDOMS, len(path.length)))
    by_piece[:, path.legs.last] = wrenches[:, path.leg_ends]
    beyond = path.sum_beyond(by_piece) / _lever_arms(path)[:, path.frames.of]
    return np.asarray(np.einsum("cp,cnfp->nfp", beyond, units))


def _noise_scale(path: Path, sizes: Array) -> Array:
    """Return what rounding errors are measured against, by (freedom, frame).

    They must be cleared away, since a trace of torque would count as twist.
    """
    along_z, about_x, about_y = (path.nodes.max(by_node) for by_node in sizes)
    force = _NOISE_MARGIN * (along_z + (about_x + about_y) / path.size)
    return force * _lever_arms(path)


def _cantilever_movement(path: Path, strains: Array) -> Array:
    """Return the movement if node 0 were fixed, by integrating the strains along the path."""
    twisting = product(strains[:, T, None], path.tangent)
    bending = product(strains[:, M, None], path.leftward)
    turn = path.integral(twisting + bending)
    slope = strains[:, V] - product(turn, path.leftward).sum(axis=1)
    return np.concatenate([path.integral(slope)[:, None], turn], axis=1)


def _put_on_supports(
    path: Path, movement: Array, restraints: Restraints, lever_arms: Array
) -> Array:
    """Return the movement, plus the rigid motion that puts each frame back on its supports."""
    rigid = restraints.rigid_motion(path.curve_at_nodes(movement), lever_arms)[:, path.frames.of]
    about_x, about_y = rigid[TURNS]
    x, y = path.place.swapaxes(0, 1)
    moved = movement.copy()
    moved[0] += rigid
    moved[:, ALONG_Z] += about_x * y - about_y * x
    return moved
