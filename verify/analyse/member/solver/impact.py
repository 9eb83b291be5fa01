"""A dropped weight or a given energy, as the static force that stores the same energy."""

from dataclasses import replace

import numpy as np

from verify.analyse.member.model.loads import KNOWN_FORCES
from verify.analyse.member.model.mesh import Mesh, Nodes, sum_each
from verify.analyse.member.solver.solution import solve
from verify.arrays import Array, Groups, Index, first_known, known, times
from verify.specify.batch import Table
from verify.specify.findings import Findings

IMPACTS = ("drop_height", "impact_energy")
# The components of a force: across the member in its two planes, and along it.
_ACROSS = slice(0, 2)
_ALONG = 2
_OTHER_LOADS = (
    "couple",
    "udl",
    "end_udl",
    "torque",
    "axial_udl",
    "torque_per_length",
    "settlement",
    "strain",
    "curvature",
)


def with_impact(
    mesh: Mesh, parts: Table, segments: Table, is_bar: bool, findings: Findings
) -> tuple[Nodes, Table]:
    """Return the nodes with each struck force scaled up, and the parts with their `impact_factor`.

    This is the energy method: the member is linear elastic, has no inertia, and stores all the
    energy. If the force P alone deflects it by δ, a drop from h gives the factor 1 + √(1 + 2h/δ).
    An energy U gives √(2U/Pδ), but never less than 1.
    """
    nodes = mesh.nodes
    is_struck = parts.given(*IMPACTS)
    if not is_struck.any():
        return nodes, parts
    points = mesh.points
    forces = points.typed_force * is_struck[points.part]
    force_count = Groups(points.part, len(parts)).count(np.abs(forces).sum(axis=0) > 0)

    # With no point force, the part's own axial force is struck. A bar without that is pulled
    # along its axis, by a trial force of 1 N.
    axial_force = parts.or_zero("axial_force")
    is_end_struck = is_struck & (force_count == 0)
    is_pulled = is_end_struck & (axial_force == 0) & parts.given("impact_energy") & is_bar
    end_force = np.where(is_pulled, 1.0, axial_force * is_end_struck)
    _refuse_unclear(parts, force_count + (end_force != 0), findings)

    node_forces = sum_each(Groups(mesh.of_load, len(nodes.at)), forces)
    work = _force_times_deflection(nodes, node_forces, end_force, parts, segments, findings)
    force = nodes.members.max(np.linalg.norm(node_forces, axis=0)) + np.abs(end_force)
    from_drop = 1 + np.sqrt(1 + times(2 * parts["drop_height"] * force, 1 / work))
    from_energy = np.sqrt(2 * parts["impact_energy"] / work)
    from_energy = np.where(is_pulled, from_energy, np.maximum(from_energy, 1))
    factor = np.where(parts.given("drop_height"), from_drop, from_energy)
    _refuse_infinite(parts, factor, findings)

    increase = first_known(factor, 1.0) - 1
    added = node_forces * increase[nodes.part]
    nodes = replace(
        nodes, force=nodes.force + added[_ACROSS], axial_force=nodes.axial_force + added[_ALONG]
    )
    parts = parts.having(
        axial_force=np.where(is_pulled, 1 + increase, axial_force + end_force * increase),
        impact_factor=np.where(is_pulled, np.nan, factor),
        loads_unknown=1.0 * (is_struck & ~known(factor)),
    )
    return nodes, parts


def _refuse_unclear(parts: Table, force_count: Index, findings: Findings) -> None:
    """Refuse a part with two impacts, or without exactly one force for its impact to act by."""
    has_both = parts.given("drop_height") & parts.given("impact_energy")
    text = "drop_height and impact_energy are both given. Keep one of them."
    findings.refuse(parts, has_both, "impact_energy", text)
    for name in IMPACTS:
        is_unclear = parts.given(name) & (force_count != 1)
        text = (
            f"{name} acts through the part's one point force, and it has {{count}}. "
            "Give exactly one."
        )
        findings.refuse(parts, is_unclear, name, text, count=force_count.astype(object))
    findings.stop_if_refused()


def _refuse_infinite(parts: Table, factor: Array, findings: Findings) -> None:
    for name in IMPACTS:
        text = (
            f"{name} acts on a force that stands on a rigid support, where nothing gives. "
            "Move the force."
        )
        findings.refuse(parts, parts.given(name) & np.isinf(factor), name, text)
    findings.stop_if_refused()


def _force_times_deflection(
    nodes: Nodes, forces: Array, end_force: Array, parts: Table, segments: Table, findings: Findings
) -> Array:
    """Return P·δ by member, where δ is the movement under the struck force P, from it alone."""
    no_others = {name: np.zeros(getattr(nodes, name).shape) for name in _OTHER_LOADS}
    nodes_alone = replace(nodes, force=forces[_ACROSS], axial_force=forces[_ALONG], **no_others)
    no_section_forces = dict.fromkeys((*KNOWN_FORCES, "torque"), np.zeros(len(parts)))
    parts_alone = parts.having(axial_force=end_force, **no_section_forces)
    solution = solve(nodes_alone, parts_alone, segments, findings)

    members = nodes.members
    downward = -solution.curves.deflection[0]
    across = times(forces[_ACROSS] * np.isfinite(nodes.stiffness), downward).sum(axis=0)
    displacement = solution.axial.movement
    along = times(forces[_ALONG] * ~nodes.holds_axial, displacement)
    elongation = displacement[members.last] - displacement[members.first]
    return members.sum(across + along) + times(end_force, elongation)
