"""The reaction of each support."""

import numpy as np

from verify.analyse.member.model.mesh import Mesh, sum_each
from verify.analyse.member.model.supports import Supports
from verify.analyse.member.solver.equilibrium import left_of_nodes, node_reactions
from verify.analyse.member.solver.solution import Rod, Solution
from verify.arrays import Array, Groups, Mask
from verify.specify.batch import Table


def reactions_of(solution: Solution, mesh: Mesh, supports: Supports) -> Table:
    """Return the table of reactions, with a row for each support but a hinge."""
    nodes = solution.nodes
    curves = solution.curves
    by_node = Groups(mesh.of_support, len(nodes.at))
    node_force, node_couple = node_reactions(nodes, curves)
    settlement = np.array([nodes.settlement, 0 * nodes.settlement])  # by plane
    force = _shared(node_force, curves.deflection[0] + settlement, supports.stiffness, by_node)
    couple = _shared(node_couple, curves.slope[0], supports.rotational_stiffness, by_node)

    def rod_reactions(rod: Rod, load: Array, resists: Mask) -> Array:
        # What a part carries along its whole length ends in a support at either end, if one
        # holds it.
        right = np.where(nodes.last, 0.0, rod.force[0])
        total = left_of_nodes(rod.force.sum(axis=0), nodes.last) - right - load
        return np.where(_is_first_at_node(resists, by_node), total[by_node.of], 0.0)

    columns = {
        "at": nodes.at[by_node.of],
        "force": force[0],
        "side_force": 0 - force[1],  # 0 − x is never −0
        "moment": couple[0],
        "side_moment": couple[1],
        "torque": rod_reactions(solution.torsion, nodes.torque, supports.holds_twist),
        "axial_force": rod_reactions(solution.axial, nodes.axial_force, supports.holds_axial),
    }
    return Table(supports.part, columns).take(~supports.hinge)


def _shared(total: Array, movement: Array, stiffness: Array, by_node: Groups) -> Array:
    """Share each node's reaction among its supports, and return it by (plane, support).

    The first of the stiffest takes what the springs beside it do not.
    """
    node = by_node.of
    is_stiffest = stiffness == by_node.max(stiffness)[node]
    is_main = _is_first_at_node(is_stiffest, by_node) & (stiffness > 0)
    is_other_spring = ~is_main & (stiffness > 0) & np.isfinite(stiffness)
    in_springs = np.where(is_other_spring, -stiffness * movement[:, node], 0.0)
    remainder = total - sum_each(by_node, in_springs)
    return np.where(is_main, remainder[:, node], in_springs)


def _is_first_at_node(chosen: Mask, by_node: Groups) -> Mask:
    """Return, of the chosen supports, the first at each node."""
    return np.asarray(by_node.first_where(chosen)[by_node.of] == np.arange(len(chosen)))
