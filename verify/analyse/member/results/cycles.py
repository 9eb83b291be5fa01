"""The mean and the amplitude of the axial force and the torque in each piece of a member."""

from collections.abc import Iterator

import numpy as np

from verify.analyse.load_cases.cycles import CYCLES, mean_and_amplitude
from verify.analyse.load_cases.live_along import slot_factor
from verify.analyse.member.solver.solution import Rod
from verify.analyse.member.solver.solved import Solved
from verify.arrays import Array, Groups, Mask


def cycles_of(solved: Solved) -> dict[str, Array]:
    """Return the results named in `CYCLES`, by piece.

    Dead and design loads are steady. The live loads of each sense come and go by themselves.
    """
    nodes = solved.solution.nodes
    node = solved.pieces.node
    cycles: list[Array] = []
    for name, rod, is_held in (
        ("axial_force", solved.solution.axial, nodes.holds_axial),
        ("torque", solved.solution.torsion, nodes.holds_twist),
    ):
        has_support = nodes.members.any(is_held)[nodes.part]
        least = rod.force.copy()
        greatest = rod.force.copy()
        for live in _live_forces(solved, name, rod, has_support):
            least -= np.maximum(live, 0)
            greatest -= np.minimum(live, 0)
        cycles += mean_and_amplitude(least[node], greatest[node])
    return dict(zip(CYCLES, cycles, strict=True))


def _live_forces(solved: Solved, name: str, rod: Rod, has_support: Mask) -> Iterator[Array]:
    """Yield, by node, each share of the rod's force that can come and go by itself."""
    parts = solved.parts
    mesh = solved.mesh
    along_whole_part = parts.or_zero(f"live_{name}") * slot_factor(parts, name)
    yield along_whole_part[mesh.nodes.part]

    is_live = mesh.points.table.words("case") == "live"
    loads = getattr(mesh.points, name) * is_live
    by_node = Groups(mesh.of_load, len(has_support))
    from_positive = rod.force_under(by_node.sum(np.maximum(loads, 0)))
    from_negative = rod.force_under(by_node.sum(np.minimum(loads, 0)))
    # With no support to hold them, the loads of both senses balance each other.
    yield np.where(has_support, from_positive, from_positive + from_negative)
    yield np.where(has_support, from_negative, 0.0)
