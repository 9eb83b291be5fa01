"""Refuse members that cannot stand or have nothing to carry, and find what their supports imply."""

import numpy as np

from verify.analyse.load_cases.factors import is_loaded_otherwise, needs_a_load
from verify.analyse.member.model.loads import KNOWN_FORCES
from verify.analyse.member.model.mesh import Mesh, Nodes
from verify.analyse.member.model.restraint import (
    effective_length_factor,
    indeterminacy,
    is_mechanism,
    least_length_factor,
)
from verify.analyse.member.solver.bypass import refuse_rod_loads_on_supports
from verify.analyse.member.solver.pieces import Pieces
from verify.analyse.member.solver.solution import planes_bent
from verify.arrays import Array, Groups, Mask, first_known
from verify.specify.batch import Table
from verify.specify.findings import Findings
from verify.units.dimensions import NUMBER

# The loads that a part gives for its whole length.
_WHOLE_LOADS = (*KNOWN_FORCES, "axial_force", "torque", "temperature_change", "impact_energy")
# A typed effective length factor may be as low as this share of the least that its supports give.
_LEAST_SHARE = 0.99


def with_layout(parts: Table, mesh: Mesh, has_section: Mask, findings: Findings) -> Table:
    """Refuse the unsound members, and return the parts with what their layouts imply."""
    nodes = mesh.nodes
    is_bent = np.asarray(planes_bent(nodes).any(axis=0))
    is_stable = ~is_mechanism(nodes)
    refuse_rod_loads_on_supports(mesh, parts, findings)
    _refuse_wrong_supports(parts, mesh, is_bent, is_stable, findings)
    _refuse_unloaded(parts, nodes, is_bent, has_section, findings)
    length_factor = _length_factor(parts, nodes, findings)
    return parts.having(
        supported=is_stable.astype(float),
        solved_for_bending=is_bent.astype(float),
        indeterminacy=np.where(is_stable, indeterminacy(nodes), np.nan),
        effective_length_factor=length_factor,
    )


def refuse_loose_struts(parts: Table, nodes: Nodes, pieces: Pieces, findings: Findings) -> None:
    """Refuse a mechanism in compression, though one may hang in tension.

    A part with no supports at all is not refused, since its own fields say how it is held.
    """
    members = nodes.members
    is_mechanism_on_supports = members.any(nodes.is_joint) & (parts["supported"] == 0)
    compression, _ = pieces.compression
    is_compressed = Groups(pieces.part, len(parts)).any(compression > 0)
    text = "The member is a mechanism, and it is in compression. Add a support, or remove a hinge."
    findings.refuse(parts, is_mechanism_on_supports & is_compressed, "supports", text)


def _refuse_wrong_supports(
    parts: Table, mesh: Mesh, is_bent: Mask, is_stable: Mask, findings: Findings
) -> None:
    """Refuse a mechanism that is bent, and a member with both supports and known section forces."""
    nodes = mesh.nodes
    has_supports = nodes.members.any(nodes.is_joint | nodes.holds_twist)
    has_weights = Groups(mesh.points.part, len(parts)).any(mesh.points.table.given("weight"))
    text = (
        "With no supports, the member is a mechanism. "
        "Give supports, such as simply supported or cantilever."
    )
    findings.refuse(parts, is_bent & ~has_supports & ~has_weights, "supports", text)
    text += (
        " Its masses weigh across it. "
        "If it is upright, give their weight as axial_force, and self_weight = false."
    )
    findings.refuse(parts, is_bent & ~has_supports & has_weights, "supports", text)
    text = (
        "The member is a mechanism: it can move without bending. Add a support, or remove a hinge."
    )
    findings.refuse(parts, is_bent & has_supports & ~is_stable, "supports", text)

    for name in KNOWN_FORCES:
        text = (
            f"{name} is a known section force, for a part with no supports. "
            "Remove it, or remove the supports."
        )
        findings.refuse(parts, parts.given(name) & has_supports, name, text)


def _refuse_unloaded(
    parts: Table, nodes: Nodes, is_bent: Mask, has_section: Mask, findings: Findings
) -> None:
    has_whole_load = np.any([parts.or_zero(name) for name in _WHOLE_LOADS], axis=0)
    rod_loads = [nodes.axial_force, nodes.torque, *nodes.axial_udl, *nodes.torque_per_length]
    has_rod_load = nodes.members.any(np.any(rod_loads, axis=0))
    is_loaded = is_bent | has_whole_load | has_rod_load | is_loaded_otherwise(parts)
    text = (
        "The part has no load, so there is nothing to check. "
        "Give a force, udl, torque, axial_force or loads."
    )
    findings.refuse(parts, ~is_loaded & needs_a_load(parts), "loads", text)
    text = (
        "The part has no load, so it has no forces. "
        "Give a force, udl, torque, axial_force or loads."
    )
    is_only_asked = ~is_loaded & ~needs_a_load(parts)
    findings.warn(parts, is_only_asked & has_section, "loads", text)
    text = (
        "The part has no load and no section, so it has no answers. "
        "Give a force, udl, torque, axial_force or loads, or a section."
    )
    findings.refuse(parts, is_only_asked & ~has_section, "loads", text)


def _length_factor(parts: Table, nodes: Nodes, findings: Findings) -> Array:
    """Return the effective length factor as typed, or else as the supports imply it.

    A typed one that is lower than the supports could give is refused.
    """
    name = "effective_length_factor"
    typed = parts[name]
    implied = effective_length_factor(nodes)
    least = implied
    if parts.given(name).any():
        least = first_known(implied, least_length_factor(nodes))
    text = (
        "effective_length_factor is {effective_length_factor}, "
        "but these supports give {least} or more. Raise it."
    )
    findings.refuse(parts, typed < _LEAST_SHARE * least, name, text, least=(least, NUMBER))
    return first_known(typed, implied)
