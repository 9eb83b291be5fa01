"""Loads that never pass through the member, and so would be checked against nothing."""

import numpy as np

from verify.analyse.member.model.mesh import Mesh, Nodes
from verify.analyse.member.solver.rod import BALANCED
from verify.analyse.member.solver.solution import Solution
from verify.analyse.polynomials import largest_size, nonzero
from verify.arrays import Groups, Mask
from verify.specify.batch import Table
from verify.specify.findings import Findings

# A load within this share of the mean span is at a support: its position may have been rounded,
# or typed in other units.
_NEAR = 1e-3
_INTO_THE_SUPPORT = {
    "axial_force": (
        "axial_force acts at a support that holds the member along its axis, "
        "so it goes straight into that support. Make that support a roller; "
        "or remove the load, and give the part itself an axial_force (tension positive)."
    ),
    "torque": (
        "the torque acts at a support that holds the member against twist, "
        "so it goes straight into that support. "
        "Move the support to where the torque leaves the member; "
        "or remove the load, and give the part itself a torque."
    ),
}
_LEANS_INTO_THE_SUPPORT = (
    "the force leans on a support that holds the member along its axis, so it goes straight into "
    "that support. Make that support a roller, or move or remove the load."
)


def refuse_rod_loads_on_supports(mesh: Mesh, parts: Table, findings: Findings) -> None:
    """Refuse an axial force or a torque that acts at the support that holds it.

    One that balances the others at a member's only such support is sound: it says what that
    support does.
    """
    nodes = mesh.nodes
    points = mesh.points
    by_part = Groups(points.part, len(parts))
    # A combination may leave out the load that balances it.
    is_as_typed = ~parts.given("dead_factor")
    spread_by_part = Groups(mesh.spread.part, len(parts))
    spread_axial_force, spread_torque = mesh.spread.along.total
    for name, load, spread, is_held in (
        ("axial_force", points.axial_force, spread_axial_force, nodes.holds_axial),
        ("torque", points.torque, spread_torque, nodes.holds_twist),
    ):
        if not load.any():
            continue
        on_support = _is_near_support(nodes, is_held)[mesh.of_load]
        excess = by_part.sum(load) + spread_by_part.sum(spread)
        is_balanced = np.abs(excess) <= BALANCED * by_part.max(np.abs(load))
        has_one_support = nodes.members.count(is_held) == 1
        has_other_loads = by_part.any((load != 0) & ~on_support) | spread_by_part.any(spread != 0)
        is_sound = is_balanced & has_one_support & has_other_loads
        is_lost = (load != 0) & on_support & (is_as_typed & ~is_sound)[points.part]

        is_power = points.table.given("power") & (name == "torque")
        leans = points.table.given("inclination") & (name == "axial_force")
        findings.refuse(points.table, is_lost & ~is_power & ~leans, name, _INTO_THE_SUPPORT[name])
        findings.refuse(points.table, is_lost & leans, "inclination", _LEANS_INTO_THE_SUPPORT)
        findings.refuse(points.table, is_lost & is_power, "power", _INTO_THE_SUPPORT[name])


def doubt_idle_members(solution: Solution, parts: Table, findings: Findings) -> None:
    """Doubt a member whose loads leave it with no force, or whose torque was given twice."""
    nodes = solution.nodes
    members = nodes.members
    has_piece = ~nodes.last

    part_torque = parts.or_zero("torque")[nodes.part]
    torque, _ = largest_size(solution.torsion.force)
    is_cancelled = torque < BALANCED * np.abs(part_torque)
    torques_cancel = members.any(has_piece & is_cancelled)
    # Dead and live torques may cancel, and are then also tried apart.
    has_no_cases = parts["loaded_in_a_case"] != 1
    text = (
        "The part's own torque or power acts along its whole length, and those of its loads "
        "cancel it. If they are the same torque, give it only in loads."
    )
    findings.doubt(parts, has_no_cases & torques_cancel, "loads", text)

    forces = [
        *nonzero(solution.curves.moment),
        *nonzero(solution.curves.shear),
        nonzero(solution.axial.force),
        nonzero(solution.torsion.force),
    ]
    has_force = members.any(has_piece & np.any(forces, axis=0))
    is_idle = ~has_force & (parts.or_zero("temperature_change") == 0)
    is_loaded = members.any(np.any([*nodes.force, *nodes.couple, nodes.axial_force], axis=0))
    text = (
        "Its loads stand on its supports or cancel each other, so the member carries nothing. "
        "Check where they act."
    )
    findings.doubt(parts, is_idle & is_loaded & ~torques_cancel, "loads", text)


def warn_of_loads_on_supports(mesh: Mesh, findings: Findings) -> None:
    """Warn of each force or couple that stands on a support that is rigid against it.

    It may be meant, as a post on a bearing is. It may also have been measured from the other end.
    """
    loads = mesh.points.table
    cannot_deflect = np.isinf(mesh.nodes.stiffness)[mesh.of_load]
    cannot_turn = np.isinf(mesh.nodes.rotational_stiffness)[mesh.of_load]
    is_lost = cannot_deflect & loads.given("force", "side_force")
    # A force that leans is not lost, since it also acts along the member.
    is_lost &= ~loads.given("inclination") | (mesh.points.axial_force == 0)
    is_lost |= cannot_turn & loads.given("moment", "side_moment")
    text = (
        "the load stands on a support, so it goes straight into it and bends nothing. "
        "Check its place."
    )
    findings.warn(loads, is_lost, "at", text)


def _is_near_support(nodes: Nodes, is_held: Mask) -> Mask:
    """Return the nodes that are held, or too near a held one to be meant otherwise."""
    members = nodes.members
    span_count = np.maximum(members.count(nodes.holds_deflection) - 1, 1)
    tolerance = (_NEAR * nodes.at[members.last] / span_count)[members.of]
    index = np.arange(len(is_held))
    held_before = np.maximum.accumulate(np.where(is_held, index, 0))
    held_after = np.minimum.accumulate(np.where(is_held, index, index[-1])[::-1])[::-1]

    is_near = np.zeros(len(is_held), dtype=bool)
    for support in (held_before, held_after):
        is_on_member = is_held[support] & (nodes.part[support] == nodes.part)
        is_near |= is_on_member & (np.abs(nodes.at[support] - nodes.at) <= tolerance)
    return is_near
