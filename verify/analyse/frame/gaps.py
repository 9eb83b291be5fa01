"""Which missing input leaves which of a frame's results unknown."""

import numpy as np

from verify.analyse.analysis import Gap
from verify.analyse.buckling.struts import BUCKLING_NEEDS
from verify.analyse.frame.energy import only_bends
from verify.analyse.frame.solved import SolvedFrames
from verify.analyse.frame.statics import N, T
from verify.analyse.frame.walls import wall_bending_ratio
from verify.analyse.polynomials import nonzero
from verify.analyse.sections.stress import STRESSES
from verify.arrays import Mask

_NEED_STIFFNESS = ("max_deflection", "max_slope", "strain_energy", "buckling_factor")
_FORCES = ("max_moment", "max_shear_force", "max_axial_force", "max_compression")
_SIDE_FORCES = ("max_torque", "max_side_moment", "max_side_shear")
_COLUMN_RESULTS = ("slenderness", "crushing_load")

_NO_OUTLINE = (
    "the stresses in an arc need the outline of its section. "
    "Give a shape or layers in place of custom."
)
_NO_WALLS = (
    "how a built-up section distorts in an arc is not known, nor what pulls its layers apart. "
    "Give one shape."
)
_SKEW = (
    "a section with a product of inertia, such as an angle, bends out of the frame's plane. "
    "Give a symmetric one."
)
_APART = (
    "some layers are not joined to the rest, so nothing carries the shear between them. "
    "Check y and z."
)
_NO_TORSION = (
    "the torsion of a built-up section with a hole is not known. Give it as a box or a tube."
)
_WALLS_RACK = (
    "how flat walls distort in an arc under a side_force is not known. "
    "Give a solid section or a round tube."
)
_NO_SPAN = "a frame has no one span. Use a rule that does not read span_length."


def gaps_of(solved: SolvedFrames) -> list[Gap]:
    """Return the gaps of a batch of frames, but for those of buckling out of the plane."""
    return [
        *_missing_inputs(solved),
        *_missing_for_side_forces(solved),
        *_beyond_the_theory(solved),
    ]


def _missing_inputs(solved: SolvedFrames) -> list[Gap]:
    """Return the gaps that one more field would fill."""
    sections = solved.sections
    legs = sections.table
    forces = solved.solution.forces
    pieces_by_leg = solved.solution.path.legs

    every_leg = np.ones(len(legs), dtype=bool)
    is_custom = legs.words("shape") == "custom"
    is_straight = legs["curvature"] == 0
    counts_shear = (solved.parts["shear_deformation"] == 1)[legs.part]
    is_anisotropic = sections.by_section.any(sections.layers["isotropic"] == 0)
    is_unsolved = pieces_by_leg.any(np.isnan(forces[0, N])) & ~solved.skew[legs.part]
    has_axial, has_shear, has_moment = (pieces_by_leg.any(acts) for acts in nonzero(forces))

    def gap(name: str, needed_in: Mask, results: tuple[str, ...]) -> Gap:
        return Gap(name, solved.legs_by_frame.any(needed_in & sections.lacks(name)), results)

    stiffness_inputs = {
        "youngs_modulus": every_leg,
        "area": is_custom & ~only_bends(legs),
        "second_moment": is_custom,
        "shear_modulus": counts_shear,
        "shear_area": counts_shear & is_custom,
    }
    gaps = [gap(name, needed_in, _NEED_STIFFNESS) for name, needed_in in stiffness_inputs.items()]
    # In an indeterminate frame, the forces too depend on the stiffness.
    need_forces = (*_FORCES, *STRESSES, "side_buckling_factor")
    for name, needed_in in stiffness_inputs.items():
        gaps.append(gap(name, needed_in & is_unsolved, need_forces))
    gaps += [gap(name, every_leg, results) for name, results in BUCKLING_NEEDS.items()]
    gaps += [
        gap("youngs_modulus", every_leg, ("energy_density",)),
        gap("youngs_modulus", sections.built_up, (*STRESSES, *_COLUMN_RESULTS)),
        gap("shear_modulus", is_anisotropic, ("energy_density",)),
        gap("area", has_axial & is_straight, STRESSES),
        gap("shear_area", has_shear & is_custom & is_straight, STRESSES),
        gap("section_modulus", has_moment & is_custom & is_straight, STRESSES),
    ]
    return gaps


def _missing_for_side_forces(solved: SolvedFrames) -> list[Gap]:
    """Return the gaps that only side forces bring."""
    side = solved.solution.side
    if side is None:
        return []
    sections = solved.sections
    legs = sections.table
    is_custom = legs.words("shape") == "custom"
    counts_shear = (solved.parts["shear_deformation"] == 1)[legs.part]
    has_torque, has_shear, has_moment = solved.side_actions
    is_unsolved = (
        solved.solution.path.legs.any(np.isnan(side.forces[0, T])) & ~solved.skew[legs.part]
    )

    def gap(name: str, needed_in: Mask, results: tuple[str, ...]) -> Gap:
        return Gap(name, solved.legs_by_frame.any(needed_in & sections.lacks(name)), results)

    stiffness_inputs = {
        "youngs_modulus": solved.is_pushed_sideways,
        "shear_modulus": has_torque | (has_shear & counts_shear),
        "torsion_constant": has_torque & is_custom,
        "side_second_moment": has_moment & is_custom,
        "side_shear_area": has_shear & counts_shear & is_custom,
    }
    need_forces = (*_FORCES, *_SIDE_FORCES, *STRESSES, "side_buckling_factor")
    gaps = []
    for name, needed_in in stiffness_inputs.items():
        gaps.append(gap(name, needed_in, _NEED_STIFFNESS))
        gaps.append(gap(name, needed_in & is_unsolved, need_forces))

    frames = solved.legs_by_frame
    has_hole = sections.built_up & sections.lacks("torsion_constant")
    twists_a_hole = frames.any(has_torque & has_hole & ~sections.lacks("shear_modulus"))
    walls_rack = np.isnan(wall_bending_ratio(solved.curved, solved.is_pushed_sideways))
    walls_rack &= solved.is_pushed_sideways & ~is_custom & ~sections.built_up
    return [
        *gaps,
        gap("shear_modulus", has_torque & sections.built_up, STRESSES),
        gap("torsion_modulus", has_torque & is_custom, STRESSES),
        gap("side_shear_area", has_shear & is_custom, STRESSES),
        gap("side_section_modulus", has_moment & is_custom, (*STRESSES, "side_buckling_factor")),
        Gap("layers", twists_a_hole, (*need_forces, *_NEED_STIFFNESS), _NO_TORSION),
        Gap("section", frames.any(walls_rack), ("wall_bending_ratio",), _WALLS_RACK),
        Gap("section", solved.skew & side.is_loaded, (*need_forces, *_NEED_STIFFNESS), _SKEW),
    ]


def _beyond_the_theory(solved: SolvedFrames) -> list[Gap]:
    """Return the gaps that no one field would fill, each with its reason."""
    sections = solved.sections
    legs = sections.table
    frames = solved.legs_by_frame
    in_arc = legs["curvature"] != 0
    has_custom_arc = frames.any(in_arc & (legs.words("shape") == "custom"))
    has_built_up_arc = frames.any(in_arc & sections.built_up)
    return [
        Gap("section", has_custom_arc, (*STRESSES, "wall_bending_ratio"), _NO_OUTLINE),
        Gap("layers", has_built_up_arc, ("wall_bending_ratio",), _NO_WALLS),
        Gap("layers", frames.any(sections.apart), STRESSES, _APART),
        Gap("section", solved.skew, ("max_deflection", "max_slope"), _SKEW),
        Gap("section", solved.held_askew, (*_FORCES, *STRESSES, *_NEED_STIFFNESS), _SKEW),
        Gap("legs", frames.counts > 0, ("span_length",), _NO_SPAN),
    ]
