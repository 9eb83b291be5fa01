"""What the supports must supply at each node, and the check that it balances the loads."""

import numpy as np

from verify.analyse.member.model.mesh import Nodes, sum_each
from verify.analyse.member.solver.bending import Curves
from verify.arrays import Array, Mask, without_noise

_TOLERANCE = 1e-6  # of the sum of the sizes of a member's loads and reactions


def in_balance(nodes: Nodes, curves: Curves) -> Mask:
    """Return the members whose reactions balance their loads, both in force and in moment."""
    members = nodes.members
    force, couple = node_reactions(nodes, curves)
    reaction = force * nodes.holds_deflection
    reaction_couple = couple * nodes.holds_slope

    # A piece's spread load is two triangles, whose resultants act at its third points.
    falling = nodes.udl * nodes.length / 2
    rising = nodes.end_udl * nodes.length / 2
    first_third = nodes.at + nodes.length / 3
    second_third = nodes.at + 2 * nodes.length / 3
    downward = np.array([nodes.force, -reaction, falling, rising])  # by (term, plane, node)
    arms = np.array([nodes.at, nodes.at, first_third, second_third])[:, None]
    # Moments are divided by the member's length, so that they compare with forces.
    length = nodes.at[members.last][members.of]
    clockwise = np.array([*(downward * arms), -nodes.couple, -reaction_couple]) / length

    scale = members.sum(np.abs(downward).sum(axis=(0, 1)) + np.abs(clockwise).sum(axis=(0, 1)))
    net_force = sum_each(members, downward.sum(axis=0))
    net_moment = sum_each(members, clockwise.sum(axis=0))
    residual = np.abs([*net_force, *net_moment]).max(axis=0)
    return np.asarray(residual <= _TOLERANCE * scale)


def left_of_nodes(at_piece_end: Array, last: Mask) -> Array:
    """Return the value at the end of the piece before each node. It is 0 at a member's first."""
    return np.roll(np.where(last, 0.0, at_piece_end), 1, axis=-1)


def node_reactions(nodes: Nodes, curves: Curves) -> tuple[Array, Array]:
    """Return the force and the couple that the jumps in shear and moment leave for the supports.

    Both are by (plane, node).
    """
    force = _jump(curves.shear, nodes.last) + nodes.force
    couple = -_jump(curves.moment, nodes.last) - nodes.couple
    return without_noise(force, np.abs(nodes.force)), without_noise(couple, np.abs(nodes.couple))


def _jump(curve: Array, last: Mask) -> Array:
    """Return a curve's value just right of each node, less its value just left."""
    right = np.where(last, 0.0, curve[0])
    return right - left_of_nodes(curve.sum(axis=0), last)
