"""A frame's reactions, and the forces in the joint of a closed frame.

By Castigliano's theorem of least work, they are those in equilibrium with the loads that store the
least strain energy.
"""

from dataclasses import dataclass

import numpy as np

from verify.analyse.frame.energy import Flexibility, work
from verify.analyse.frame.path import FREEDOMS, Path
from verify.analyse.frame.statics import Statics
from verify.analyse.frame.supports import Restraints
from verify.arrays import Array, Groups, Index, Mask
from verify.specify.batch import Table
from verify.specify.findings import Findings

# Beyond this condition number, fewer than five digits of the forces can be trusted.
_WORST_CONDITION = 1e11


@dataclass(frozen=True)
class Unknowns:
    """The forces to solve for: a row for each reaction, then three for each closed joint."""

    node: Index
    freedom: Index
    wrench: Array  # of a unit force, by (row, component)
    is_reaction: Mask  # a joint pulls on both ends, so it balances no load
    order: Index  # the rows by frame, and along its path
    frames: Groups  # of the rows in that order


def unknowns_of(path: Path, restraints: Restraints, closed: Mask) -> Unknowns:
    """Return the unknown forces of these frames."""
    joint_nodes = np.repeat(path.nodes.last[closed], FREEDOMS)
    joint_wrenches = np.tile(np.eye(FREEDOMS), (closed.sum(), 1))
    node = np.concatenate([restraints.node, joint_nodes])
    order = np.argsort(node, kind="stable")
    return Unknowns(
        node=node,
        freedom=np.concatenate([restraints.freedom, np.tile(np.arange(FREEDOMS), closed.sum())]),
        wrench=np.concatenate([restraints.wrench, joint_wrenches]),
        is_reaction=np.arange(len(node)) < len(restraints.node),
        order=order,
        frames=Groups(path.nodes.of[node[order]], path.nodes.size),
    )


def reactions_and_joints(
    parts: Table, statics: Statics, unknowns: Unknowns, flexibility: Flexibility, findings: Findings
) -> tuple[Array, Array]:
    """Return the reactions by (freedom, node), and each joint's wrench by (component, frame).

    The second acts on the end of a closed path. Refuse a frame that cannot be solved accurately.
    """
    nodes = flexibility.path.nodes
    frame = nodes.of[unknowns.node]
    forces = _solve_unknowns(statics, unknowns, flexibility)
    forces *= statics.lever_arms[unknowns.freedom, frame]
    text = (
        "The frame cannot be solved accurately. "
        "Look for a leg, a section or a support that is out of all proportion."
    )
    findings.refuse(parts, Groups(frame, nodes.size).any(~np.isfinite(forces)), "legs", text)
    findings.stop_if_refused()

    at_support = unknowns.is_reaction
    reactions = np.zeros((FREEDOMS, len(nodes.of)))
    reactions[unknowns.freedom[at_support], unknowns.node[at_support]] = forces[at_support]
    joints = np.zeros((FREEDOMS, nodes.size))
    joints[unknowns.freedom[~at_support], frame[~at_support]] = forces[~at_support]
    return reactions, joints


def movement_per_unknown(per_wrench: Array, node: Index, wrench: Array) -> Array:
    """Return how each unknown moves its own node if node 0 is fixed, by (unknown, component)."""
    return np.asarray(np.einsum("abu,ub->ua", per_wrench[..., node], wrench))


def least_work_matrix(movement: Array, wrench: Array, is_reaction: Mask) -> Array:
    """Return the equations of least work under equilibrium, for unknowns in the order of the path.

    Equilibrium enters by three Lagrange multipliers, which are the movement of node 0.
    """
    # Two unit loads strain the path together as far as the nearer of them.
    upper = np.triu(movement @ wrench.mT)
    flexibility = upper + np.triu(upper, 1).mT
    equilibrium = wrench * is_reaction[..., None]
    zeros = np.zeros((*upper.shape[:-2], FREEDOMS, FREEDOMS))
    return np.block([[flexibility, equilibrium], [equilibrium.mT, zeros]])


def _solve_unknowns(statics: Statics, unknowns: Unknowns, flexibility: Flexibility) -> Array:
    """Return the force of each unknown, or NaN where it cannot be found accurately.

    A couple is divided by the path's length.
    """
    frames = unknowns.frames
    per_wrench, under_loads = _cantilever_movements(statics, flexibility)
    movement = movement_per_unknown(per_wrench, unknowns.node, unknowns.wrench)
    misfit = (under_loads[:, unknowns.node].T * unknowns.wrench).sum(axis=1)
    unbalanced = (statics.resultant / statics.lever_arms).T

    forces = np.empty(len(unknowns.node))
    # Frames with the same number of unknowns are solved together.
    for count in np.unique(frames.counts):
        alike = np.flatnonzero(frames.counts == count)
        rows = unknowns.order[frames.first[alike, None] + np.arange(count)]
        matrix = least_work_matrix(
            movement[rows], unknowns.wrench[rows], unknowns.is_reaction[rows]
        )
        forces[rows] = _solve_if_sound(matrix, misfit[rows], unbalanced[alike])
    return forces


def _cantilever_movements(statics: Statics, flexibility: Flexibility) -> tuple[Array, Array]:
    """Return Castigliano's integrals from node 0 to each node, scaled to be near 1.

    The first are of each unit wrench with each other, by (component, component, node). The second
    are of each unit wrench with the loads, by (component, node).
    """
    path = flexibility.path
    units = statics.units
    strains = [flexibility.strains(forces) for forces in (*units, statics.under_loads)]
    by_piece = np.array(
        [[work(path, unit, strain).sum(axis=0) for strain in strains] for unit in units]
    )
    by_node = path.at_nodes(path.running_sum(by_piece))
    scale = np.trace(by_node[:, :FREEDOMS, path.nodes.last])
    by_node /= scale[path.nodes.of]
    return by_node[:, :FREEDOMS], by_node[:, FREEDOMS]


def _solve_if_sound(matrix: Array, misfit: Array, unbalanced: Array) -> Array:
    """Return the unknowns by (frame, unknown), or NaN for a frame that is ill-conditioned."""
    is_sound = np.asarray(np.isfinite(matrix).all(axis=(1, 2)))
    is_sound[is_sound] = np.linalg.cond(matrix[is_sound], 1) < _WORST_CONDITION
    matrix[~is_sound] = np.eye(matrix.shape[1])  # or one singular frame would stop them all
    right_side = -np.concatenate([misfit, unbalanced], axis=1)
    solution = np.linalg.solve(matrix, right_side[..., None])
    without_multipliers = solution[:, :-FREEDOMS, 0]
    return np.where(is_sound[:, None], without_multipliers, np.nan)
