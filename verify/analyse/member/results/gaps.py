"""Which missing input leaves which of a member's results unknown."""

import numpy as np

from verify.analyse.analysis import Gap
from verify.analyse.buckling.struts import BUCKLING_NEEDS, SLENDERNESS
from verify.analyse.load_cases.cycles import CYCLES
from verify.analyse.member.results.stresses import JOINTS
from verify.analyse.member.solver.pieces import COMPONENT_PEAKS, Pieces
from verify.analyse.polynomials import nonzero
from verify.analyse.sections.parallel import IN_PARALLEL
from verify.analyse.sections.sections import Sections
from verify.analyse.sections.stress import STRESSES
from verify.arrays import Groups, Mask
from verify.specify.batch import Table

_MOVEMENTS = ("max_deflection", "max_slope", "strain_energy")
_TWIST = ("twist", "twist_rate", "strain_energy")
_FORCES = (
    "max_moment",
    "max_shear_force",
    "max_axial_force",
    "max_compression",
    "max_torque",
    "member_compression",
    "in_compression",
    "strong_axis_moment",
    *COMPONENT_PEAKS,
    *CYCLES,
)
_FROM_FORCES = (*STRESSES, *JOINTS, *_FORCES)
_BUCKLING = (*SLENDERNESS, "euler_load")
_NO_TORSION = (
    "the torsion of a built-up section with a hole is not known. "
    "Give it as a box, a tube or a custom section."
)
_NOT_JOINED = (
    "some layers are not joined to the rest, so nothing carries the shear between them. "
    "Check y and z."
)
_NO_JOINT_SHEAR = (
    "joint shear is known only where flat faces of layers meet, "
    "with no torque and no unequal expansion."
)


def gaps_of(pieces: Pieces, parts: Table, sections: Sections) -> list[Gap]:
    """Return each input that a member may lack, with the results that are then unknown."""
    return [
        *_gaps_in_sections(pieces, parts, sections),
        *_gaps_in_layout(parts),
        *_gaps_in_layers(pieces, parts, sections),
    ]


def _gaps_in_sections(pieces: Pieces, parts: Table, sections: Sections) -> list[Gap]:
    """Return the gaps in the properties of sections and materials, where a piece needs them."""
    members = Groups(pieces.part, len(parts))
    bent, bent_sideways = nonzero(pieces.curves.moment)
    sheared, sheared_sideways = nonzero(pieces.curves.shear)
    stretched = nonzero(pieces.axial_force)
    twisted = pieces.is_twisted
    moment_unknown, side_moment_unknown = np.isnan(pieces.curves.moment[0])
    torque_unknown = np.isnan(pieces.torque[0])
    unsolved = moment_unknown | side_moment_unknown | np.isnan(pieces.axial_force[0])

    always = np.ones(len(pieces), dtype=bool)
    built_up = sections.built_up[pieces.segment]
    plain = ~built_up
    custom = (sections.table.words("shape") == "custom")[pieces.segment]
    anisotropic = sections.by_section.any(sections.layers["isotropic"] == 0)[pieces.segment]
    deforms_in_shear = (parts["shear_deformation"] == 1)[pieces.part]
    forces_need_shear_modulus = (
        torque_unknown | (deforms_in_shear & unsolved) | (twisted & built_up)
    )

    def gap(name: str, needed_by: Mask, results: tuple[str, ...]) -> Gap:
        return Gap(name, members.any(needed_by & sections.lacks(name)[pieces.segment]), results)

    return [
        gap("youngs_modulus", always, (*_MOVEMENTS, "elongation", "energy_density")),
        gap("youngs_modulus", unsolved | built_up, _FROM_FORCES),
        gap("second_moment", bent & plain, _MOVEMENTS),
        gap("second_moment", moment_unknown & plain, _FROM_FORCES),
        gap("side_second_moment", bent_sideways & plain, _MOVEMENTS),
        gap("side_second_moment", side_moment_unknown & plain, _FROM_FORCES),
        gap("shear_modulus", twisted, _TWIST),
        gap("shear_modulus", deforms_in_shear, _MOVEMENTS),
        gap("shear_modulus", forces_need_shear_modulus, _FROM_FORCES),
        gap("shear_modulus", anisotropic, ("energy_density",)),
        gap("torsion_constant", twisted & plain, _TWIST),
        gap("torsion_constant", torque_unknown & plain, _FROM_FORCES),
        gap("area", stretched, (*_FROM_FORCES, "elongation")),
        gap("section_modulus", bent & plain, STRESSES),
        gap("side_section_modulus", bent_sideways & plain, STRESSES),
        gap("shear_area", sheared & custom, (*STRESSES, *_MOVEMENTS)),
        gap("side_shear_area", sheared_sideways & custom, (*STRESSES, *_MOVEMENTS)),
        gap("torsion_modulus", twisted & custom, (*STRESSES, *_MOVEMENTS)),
        gap("width", always, ("outside_size",)),
        gap("height", always, ("outside_size",)),
        *(gap(name, always, results) for name, results in BUCKLING_NEEDS.items()),
    ]


def _gaps_in_layout(parts: Table) -> list[Gap]:
    lacks_length_factor = ~parts.given("effective_length_factor") & (parts[IN_PARALLEL] != 1)
    return [
        Gap("length", ~parts.given("length"), ("twist", "elongation", "strain_energy", *_BUCKLING)),
        Gap("effective_length_factor", lacks_length_factor, _BUCKLING),
        Gap("supports", parts["supported"] == 0, ("max_deflection", "max_slope")),
    ]


def _gaps_in_layers(pieces: Pieces, parts: Table, sections: Sections) -> list[Gap]:
    """Return what cannot be known of built-up sections, whatever else the part gives."""
    members = Groups(pieces.part, len(parts))
    has_hole = sections.built_up & sections.lacks("torsion_constant")
    has_hole &= ~sections.lacks("shear_modulus")  # which would leave that constant unknown too
    twists_a_hole = members.any(pieces.is_twisted & has_hole[pieces.segment])
    sheared = nonzero(pieces.curves.shear).any(axis=0)
    shears_loose_layers = members.any(sheared & sections.apart[pieces.segment])
    return [
        Gap("layers", twists_a_hole, (*_FROM_FORCES, *_TWIST), _NO_TORSION),
        Gap("layers", shears_loose_layers, _FROM_FORCES, _NOT_JOINED),
        Gap("layers", np.ones(len(parts), dtype=bool), JOINTS, _NO_JOINT_SHEAR),
    ]
