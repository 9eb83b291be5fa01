"""The loads that come from a member itself: its weight, and its growth when it is heated."""

from dataclasses import replace

import numpy as np

from verify.analyse.load_cases.factors import factor
from verify.analyse.member.model.mesh import Nodes
from verify.analyse.member.model.restraint import is_mechanism
from verify.analyse.sections.sections import Sections
from verify.arrays import Array, Groups, times
from verify.specify.batch import Table
from verify.specify.findings import Findings
from verify.units.dimensions import GRAVITY


def with_own_loads(nodes: Nodes, parts: Table, sections: Sections, findings: Findings) -> Nodes:
    """Return the nodes with each member's self-weight, and its thermal strain and curvature."""
    weighs = parts["self_weight"] == 1
    heat = parts.or_zero("temperature_change")
    if not weighs.any() and not heat.any():
        return nodes

    segments = sections.table
    members = Groups(segments.part, len(parts))
    for name, wanted, needed in (
        ("self_weight", weighs, "density"),
        ("self_weight", weighs, "area"),
        ("temperature_change", heat != 0, "thermal_expansion"),
    ):
        is_lacking = members.any(sections.lacks(needed))
        findings.refuse(parts, wanted & is_lacking, name, f"{name} needs {needed}. Give it.")
    findings.stop_if_refused()

    gravity = GRAVITY * weighs * factor(parts, "dead_factor")
    weight = np.zeros(nodes.udl.shape)
    weight[0] = times(gravity[nodes.part] * ~nodes.last, segments["mass_per_length"][nodes.segment])

    def heated(per_degree: str) -> Array:
        return times(heat[nodes.part], segments[per_degree][nodes.segment])

    free_curvature = [heated("free_curvature"), heated("side_free_curvature")]
    # A member that nothing holds in line curls freely, and that stresses it no further.
    curvature = np.where(is_mechanism(nodes)[nodes.part], 0.0, free_curvature)
    return replace(
        nodes,
        udl=nodes.udl + weight,
        end_udl=nodes.end_udl + weight,
        strain=heated("free_strain"),
        curvature=curvature,
    )
