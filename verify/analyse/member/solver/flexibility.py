"""How much members give, and what can still be solved where that is not known."""

from dataclasses import dataclass

import numpy as np

from verify.analyse.materials.properties import material_fingerprint
from verify.analyse.member.model.mesh import Nodes
from verify.analyse.sections.rigidity import bending_flexibility
from verify.analyse.sections.stress import compliance
from verify.arrays import Array, Groups, Mask, first_known, known, times
from verify.specify.batch import Table


@dataclass(frozen=True)
class Flexibility:
    """The flexibility of the piece after each node: 1/EI in bending, and 1/GA in shear."""

    bending: Array  # curvature per moment, by (plane, plane, node)
    shear: Array  # shear strain per shear force, by (plane, node); 0 unless the part asks for it

    @property
    def planes(self) -> int:
        """How many planes it holds: the upright one alone, or both."""
        return len(self.shear)

    def take(self, planes: int, nodes: Mask) -> "Flexibility":
        """Return the flexibility of the chosen nodes, in so many planes."""
        return Flexibility(self.bending[:planes, :planes, nodes], self.shear[:planes, nodes])

    def known_in(self, members: Groups) -> Mask:
        """Return where it is known all along a member, by (plane, member)."""
        by_plane = [known(self.bending[plane, plane] + self.shear[plane]) for plane in (0, 1)]
        return np.array([members.all(is_known) for is_known in by_plane])


def flexibility_of(nodes: Nodes, parts: Table, segments: Table) -> Flexibility:
    """Return the flexibility of each piece. It is NaN where a modulus or a property is unknown."""
    bending = bending_flexibility(segments)
    deforms_in_shear = 1.0 * (parts["shear_deformation"] == 1)[segments.part]
    areas = np.array([segments["deflection_area"], segments["side_deflection_area"]])
    shear = times(deforms_in_shear, 1 / (segments["shear_modulus"] * areas))
    return Flexibility(bending.take(nodes.segment, axis=-1), shear.take(nodes.segment, axis=-1))


def relative_flexibility(segments: Table, modulus: str, per_modulus: Array) -> tuple[Array, Mask]:
    """Return each segment's flexibility, `per_modulus` over the modulus, with 1 for any unknown.

    Also return the members along which that is still in the true proportions.
    """
    members = Groups(segments.part, int(segments.part[-1]) + 1)
    has_modulus = segments.given(modulus)
    material = material_fingerprint(segments)
    is_like_first = (material == material[:, members.first[members.of]]).all(axis=0)
    is_one_unknown_material = members.all(~has_modulus & is_like_first)
    moduli_in_proportion = members.all(has_modulus) | is_one_unknown_material
    in_proportion = moduli_in_proportion & members.all(known(per_modulus))

    relative = per_modulus / first_known(segments[modulus], 1.0)
    flexibility = np.where(in_proportion[segments.part], relative, 1.0)
    return flexibility, in_proportion | (members.counts == 1)


def without_unknowns(
    actual: Flexibility, nodes: Nodes, segments: Table
) -> tuple[Flexibility, Mask]:
    """Return a flexibility with stand-ins for its unknowns, so that it can be solved.

    Also return, by (plane, member), whether it is in the true proportions.
    """
    members = nodes.members
    is_exact = actual.known_in(members)
    if is_exact.all():
        return actual, is_exact

    per_modulus = compliance(segments)
    bending = np.zeros(actual.bending.shape)
    in_proportion = np.zeros(is_exact.shape, dtype=bool)
    for plane in (0, 1):
        assumed, in_proportion[plane] = relative_flexibility(
            segments, "youngs_modulus", per_modulus[plane, plane]
        )
        bending[plane, plane] = np.where(
            is_exact[plane, nodes.part], actual.bending[plane, plane], assumed[nodes.segment]
        )
    # The two planes stay coupled in the ratio that the section gives.
    coupling = np.nan_to_num(per_modulus[0, 1] / np.sqrt(per_modulus[0, 0] * per_modulus[1, 1]))
    bending[0, 1] = bending[1, 0] = coupling[nodes.segment] * np.sqrt(bending[0, 0] * bending[1, 1])

    shear = np.where(is_exact[:, nodes.part], actual.shear, 0.0)
    deforms_in_shear = members.any(actual.shear[0] != 0)
    return Flexibility(bending, shear), is_exact | (in_proportion & ~deforms_in_shear)
