"""Solve members for their section forces and their movements."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from verify.analyse.member.model.mesh import Nodes
from verify.analyse.member.model.restraint import indeterminacy
from verify.analyse.member.solver.bending import Curves, solve_bending
from verify.analyse.member.solver.equilibrium import in_balance
from verify.analyse.member.solver.flexibility import (
    Flexibility,
    flexibility_of,
    relative_flexibility,
    without_unknowns,
)
from verify.analyse.member.solver.rod import (
    BALANCED,
    about_mean,
    anchors,
    lumped,
    movement,
    solve_rod,
)
from verify.analyse.polynomials import integral, mean
from verify.arrays import Array, Mask, known, times
from verify.specify.batch import Table
from verify.specify.findings import Findings


@dataclass(frozen=True)
class Rod:
    """The solution for axial force or for torque, in the piece that follows each node.

    The force and the strains are polynomials in t, by (power, node).
    """

    force: Array
    elastic_strain: Array
    strain: Array  # with that of heat
    movement: Array  # of the node: its displacement or its twist
    # Solves it again for other loads: those on its nodes, and those spread by (end, node).
    force_under: Callable[[Array, Array], Array]

    def movement_along(self, nodes: Nodes) -> Array:
        """Return the movement in each piece, by (power, node)."""
        return integral(self.strain, nodes.length, self.movement)


@dataclass(frozen=True)
class Solution:
    """The solved members of a batch. What depends on a stiffness that is not known is NaN."""

    nodes: Nodes
    curves: Curves
    flexibility: Flexibility
    axial: Rod
    torsion: Rod


class _RodProblem(NamedTuple):
    """What differs between the problems of axial force and of torsion."""

    name: str  # the field of the load
    modulus: str
    section_property: str
    support: str  # one that resists the load, as a message names it
    load: Array  # by node, like the two below
    held: Mask
    free_strain: Array
    spread: Array  # load per length, by (end, node)


def planes_bent(nodes: Nodes) -> Mask:
    """Return where a load, heat or a settlement acts to bend a member, by (plane, member)."""
    members = nodes.members
    upright, sideways = (
        (nodes.force != 0)
        | (nodes.couple != 0)
        | (nodes.udl != 0)
        | (nodes.end_udl != 0)
        | (nodes.curvature != 0)
    )
    return np.array([members.any(upright | (nodes.settlement != 0)), members.any(sideways)])


def solve(nodes: Nodes, parts: Table, segments: Table, findings: Findings) -> Solution:
    """Solve the members for bending, axial force and torsion.

    `parts` holds the section forces that each member carries along its whole length.
    """
    flexibility = flexibility_of(nodes, parts, segments)
    curves = _bending(nodes, parts, segments, flexibility, findings)
    typed_moments = np.array([parts.or_zero("bending_moment"), parts.or_zero("side_moment")])
    curves.moment[0] += typed_moments[:, nodes.part]
    curves.shear[0, 0] += parts.or_zero("shear_force")[nodes.part]

    is_unsupported = (parts["supported"] == 0)[nodes.part]
    curves.deflection[..., is_unsupported] = np.nan
    curves.slope[..., is_unsupported] = np.nan
    has_unknown_loads = (parts["loads_unknown"] == 1)[nodes.part]
    for curve in curves:
        curve[..., has_unknown_loads] = np.nan

    stretching = _RodProblem(
        name="axial_force",
        modulus="youngs_modulus",
        section_property="transformed_area",
        support="a pin",
        load=nodes.axial_force,
        held=nodes.holds_axial,
        free_strain=nodes.strain,
        spread=nodes.axial_udl,
    )
    twisting = _RodProblem(
        name="torque",
        modulus="shear_modulus",
        section_property="torsion_constant",
        support="a coupling",
        load=nodes.torque,
        held=nodes.holds_twist,
        free_strain=np.zeros(len(nodes.at)),
        spread=nodes.torque_per_length,
    )
    axial = _rod(stretching, nodes, parts, segments, findings)
    torsion = _rod(twisting, nodes, parts, segments, findings)
    return Solution(nodes, curves, flexibility, axial, torsion)


def _bending(
    nodes: Nodes, parts: Table, segments: Table, flexibility: Flexibility, findings: Findings
) -> Curves:
    """Return the curves of bending, with NaN for what an unknown stiffness leaves open.

    The forces of a determinate member need no stiffness. On rigid supports that stay put, those of
    any member need only its proportions.
    """
    members = nodes.members
    is_bent = planes_bent(nodes)
    planes_are_coupled = members.any(flexibility.bending[0, 1] != 0)
    is_bent |= is_bent.any(axis=0) & planes_are_coupled
    lacks_stiffness = is_bent & ~flexibility.known_in(members)
    usable, in_proportion = without_unknowns(flexibility, nodes, segments)

    # A settlement or a thermal curvature cannot be solved with a stand-in for the stiffness.
    is_exact = ~lacks_stiffness[:, nodes.part]
    solvable_nodes = replace(
        nodes,
        settlement=nodes.settlement * is_exact[0],
        curvature=np.where(is_exact, nodes.curvature, 0),
    )
    curves = solve_bending(solvable_nodes, usable, is_bent[:, nodes.part])
    text = (
        "The member cannot be solved accurately. "
        "Look for a support, spring or size that is out of all proportion."
    )
    findings.refuse(parts, ~in_balance(nodes, curves), "supports", text)

    on_spring = _is_spring(nodes.stiffness) | _is_spring(nodes.rotational_stiffness)
    is_displaced = (nodes.settlement != 0) | (nodes.curvature != 0).any(axis=0)
    proportions_suffice = in_proportion & ~members.any(on_spring | is_displaced)
    is_redundant = indeterminacy(nodes) > 0
    forces_unknown = (lacks_stiffness & is_redundant & ~proportions_suffice)[:, nodes.part]
    curves.deflection[:, ~is_exact] = np.nan
    curves.slope[:, ~is_exact] = np.nan
    curves.moment[:, forces_unknown] = np.nan
    curves.shear[:, forces_unknown] = np.nan
    return curves


def _is_spring(stiffness: Array) -> Mask:
    return (stiffness > 0) & (stiffness < np.inf)


def _rod(
    problem: _RodProblem, nodes: Nodes, parts: Table, segments: Table, findings: Findings
) -> Rod:
    """Solve for axial force or torque, with NaN for what an unknown stiffness leaves open."""
    members = nodes.members
    from_spread = lumped(nodes, problem.spread)
    load = problem.load + from_spread
    free_strain = problem.free_strain
    size = np.abs(problem.load) + np.abs(from_spread)
    anchored, imbalance = anchors(members, load, size, problem.held)
    text = (
        f"Nothing resists the {problem.name} of the loads. "
        f"Add {problem.support} or a fixed support, or the load that balances them."
    )
    findings.refuse(parts, imbalance > BALANCED, "loads", text)

    section_property = segments[problem.section_property]
    flexibility = 1 / (segments[problem.modulus] * section_property)[nodes.segment]
    is_exact = members.all(known(flexibility + free_strain))
    is_redundant = members.count(problem.held) > 1
    by_segment, in_proportion = relative_flexibility(
        segments, problem.modulus, 1 / section_property
    )
    usable = by_segment[nodes.segment]
    restrained_strain = np.where((is_exact & is_redundant)[nodes.part], free_strain, 0.0)
    from_loads = solve_rod(nodes, load, anchored, usable, restrained_strain)
    force = about_mean(from_loads, nodes, problem.spread)
    force[0] += parts.or_zero(problem.name)[nodes.part]

    lacks_proportions = members.any(size != 0) & ~in_proportion
    lacks_stiffness = members.any(free_strain != 0) & ~is_exact
    is_unknown = is_redundant & (lacks_proportions | lacks_stiffness)
    if problem.name == "axial_force":  # an impact scales no torque
        is_unknown |= parts["loads_unknown"] == 1
    force[:, is_unknown[nodes.part]] = np.nan

    def force_under(on_nodes: Array, spread: Array) -> Array:
        other_load = on_nodes + lumped(nodes, spread)
        mean_force = solve_rod(nodes, other_load, anchored, usable, np.zeros(len(load)))
        return about_mean(mean_force, nodes, spread)

    elastic_strain = times(force, flexibility)
    strain = elastic_strain.copy()
    strain[0] += free_strain
    moved = movement(nodes, mean(strain), problem.held)
    return Rod(force, elastic_strain, strain, moved, force_under)
