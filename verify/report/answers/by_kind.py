"""The questions that are asked of each kind of part, in the order of their answers."""

import math
from collections.abc import Callable
from dataclasses import replace

from verify.report.answers.assumptions import (
    of_a_column,
    of_a_frame,
    of_a_member,
    of_a_shell,
    of_a_wall,
)
from verify.report.answers.questions import Question, Questions, Results
from verify.report.answers.records import Senses
from verify.report.answers.senses import with_senses
from verify.units.display import MOVEMENT, PRESSURE, ROTATION

Condition = Callable[[Results], bool]
_ALIKE = 5e-4  # stresses that differ by less than this share would show as one


def _has(*names: str) -> Condition:
    """Return the condition that any of these results is known and is not zero."""
    return lambda results: any(results.get(name) for name in names)


def _may_have(name: str) -> Condition:
    """Return the condition that a result is not known to be zero."""
    return lambda results: results.get(name) != 0


def _or_unloaded(condition: Condition) -> Condition:
    """Return a condition that also holds with no load, when only the section can be asked about."""
    forces = ("max_moment", "max_shear_force", "max_axial_force", "max_torque")
    return lambda results: condition(results) or all(results.get(name) == 0 for name in forces)


def _differ(results: Results, one: str, other: str) -> bool:
    if one not in results or other not in results:
        return False
    return not math.isclose(results[one], results[other], rel_tol=_ALIKE)


def _only_bends(results: Results) -> bool:
    return results.get("max_moment") != 0 and not results.get("max_axial_force")


def _only_stretches(results: Results) -> bool:
    return results.get("max_moment") == 0 and results.get("max_axial_force") != 0


def _bends_and_stretches(results: Results) -> bool:
    return results.get("max_moment") != 0 and bool(results.get("max_axial_force"))


def _is_sheared(results: Results) -> bool:
    return bool(results.get("max_torque")) or results.get("max_shear_force") != 0


def _has_combined_stress(results: Results) -> bool:
    return bool(results.get("normal_stress")) and _differ(results, "tresca", "normal_stress")


def _has_unlike_faces(results: Results) -> bool:
    """Return whether the greatest tension and compression say more than the normal stress does."""
    names = ("normal_stress", "tensile_stress", "compressive_stress")
    if not all(results.get(name) for name in names):
        return False
    return any(_differ(results, name, "normal_stress") for name in names)


def _is_stiffer_one_way(results: Results) -> bool:
    return _differ(results, "second_moment", "side_second_moment")


def _is_skew(results: Results) -> bool:
    """Return whether the neutral axis is tilted. On a round shaft, that is of no interest."""
    is_tilted = bool(results.get("neutral_axis_angle"))
    return is_tilted and (not results.get("max_torque") or _is_stiffer_one_way(results))


_BENDS = _may_have("max_moment")
_TWISTS = _has("max_torque")
_IS_STRETCHED = _has("max_axial_force")
_LONGER = Senses("longer", "shorter")
_LARGER = Senses("larger", "smaller")
_STRETCHED_FACE = Senses("stretching the path's right face", "stretching the path's left face")
_ELASTIC = ("youngs_modulus", "poisson_ratio")

_MASS = Question("mass", "Mass", _has("mass"))
_ENERGY = Question("strain_energy", "Strain energy")
_IMPACT = Question("impact_factor", "Impact factor", _has("impact_factor"))
_GREATEST_SHEAR = Question("tresca", "Greatest shear stress", factor=0.5, even_if_zero=True)
_VON_MISES = Question("von_mises", "Von Mises stress")
_SLENDERNESS = Question("slenderness", "Slenderness")
_EULER = Question("euler_load", "Euler's load, before the safety factor")
_RANKINE = Question(
    "rankine_load",
    "Rankine's load, before the safety factor",
    needs=("euler_load", "crushing_load"),
)

_FORCES = (
    Question("max_moment", "Greatest bending moment"),
    Question("max_shear_force", "Greatest shear force"),
    Question("max_axial_force", "Greatest axial force", _IS_STRETCHED),
    Question("max_torque", "Greatest torque", _TWISTS),
)
_STRESSES = (
    Question("normal_stress", "Greatest bending stress", _only_bends),
    Question("normal_stress", "Greatest axial stress", _only_stretches),
    Question("normal_stress", "Greatest bending plus axial stress", _bends_and_stretches),
    Question("shear_stress", "Greatest shear stress", _is_sheared),
    Question("tensile_stress", "Greatest tensile stress", _has_unlike_faces),
    Question("compressive_stress", "Greatest compressive stress", _has_unlike_faces),
    replace(_GREATEST_SHEAR, label="Greatest shear stress on any plane", when=_has_combined_stress),
    replace(_VON_MISES, when=_has_combined_stress),
    Question("joint_shear_stress", "Greatest shear stress in a joint", _has("joint_shear_stress")),
    Question("shear_flow", "Greatest shear flow in a joint", _has("shear_flow")),
)
_SLOPE = Question("max_slope", "Greatest slope", _BENDS, ROTATION)
_REDUNDANTS = Question("indeterminacy", "Degree of indeterminacy")
_SECTION = (
    Question("area", "Area"),
    Question("second_moment", "Second moment I", _or_unloaded(_BENDS)),
    Question("section_modulus", "Section modulus Z", _or_unloaded(_BENDS)),
    Question("side_second_moment", "Sideways I", _or_unloaded(_is_skew)),
    Question("side_section_modulus", "Sideways Z", _or_unloaded(_is_skew)),
    Question("torsion_constant", "Torsion constant J", _or_unloaded(_TWISTS)),
    Question("torsion_modulus", "Torsion modulus", _or_unloaded(_TWISTS)),
)

MEMBER = Questions(
    main=(
        _IMPACT,
        *_FORCES,
        *_STRESSES,
        Question("neutral_axis_angle", "Neutral axis, from z", _is_skew),
        Question("max_deflection", "Greatest deflection", _BENDS, MOVEMENT, instead="EI"),
        replace(_SLOPE, instead="EI"),
        Question("twist", "Angle of twist", _TWISTS, ROTATION),
        Question("elongation", "Elongation", _has("max_axial_force", "elongation"), MOVEMENT),
        Question("critical_speed", "Critical speed", _has("critical_speed")),
        replace(_EULER, when=_has("euler_load")),
        replace(_RANKINE, when=_has("rankine_load")),
    ),
    further=(
        Question("twist_rate", "Twist per length"),
        _ENERGY,
        _MASS,
        replace(_REDUNDANTS, when=_or_unloaded(_BENDS)),
    ),
    section=_SECTION,
    assumptions=of_a_member,
    amend=with_senses,
)
FRAME = Questions(
    main=(
        *_FORCES,
        *_STRESSES,
        Question("max_deflection", "Greatest deflection", use=MOVEMENT),
        _SLOPE,
    ),
    further=(
        _ENERGY,
        Question("buckling_factor", "Load factor at buckling"),
        _MASS,
        _REDUNDANTS,
    ),
    section=_SECTION,
    senses={("probes", "moment"): _STRETCHED_FACE},
    assumptions=of_a_frame,
)
COLUMN = Questions(
    main=(
        _SLENDERNESS,
        _EULER,
        _RANKINE,
        Question(
            "secant_load", "Load at first yield, before the safety factor", _has("secant_load")
        ),
        Question("compressive_stress", "Greatest compressive stress"),
        Question("tensile_stress", "Greatest tensile stress", _has("tensile_stress")),
    ),
    further=(
        Question("crushing_load", "Crushing load"),
        Question("johnson_load", "Johnson's load"),
        Question("straight_line_load", "Straight-line load"),
        Question("elongation", "Shortening", use=MOVEMENT, factor=-1),
        _MASS,
    ),
    section=(
        Question("area", "Area"),
        Question("second_moment", "Second moment I"),
        Question("side_second_moment", "Sideways I", _is_stiffer_one_way),
    ),
    assumptions=of_a_column,
)

_IS_PUSHED = _may_have("load")
_RATE = Question("stiffness", "Rate")
_LOAD = Question("load", "Load")
_TRAVEL = Question("max_deflection", "Travel", _IS_PUSHED, MOVEMENT)
_WIRE_STRESSES = (
    Question("wahl_stress", "Shear stress, with Wahl's factor", _IS_PUSHED),
    Question("shear_stress", "Shear stress, uncorrected", _IS_PUSHED),
)
_MASS_OF_WIRE = Question("mass", "Mass", needs=("density", "active_coils"))
SPRING = Questions(
    main=(
        _RATE,
        _IMPACT,
        _LOAD,
        _TRAVEL,
        *_WIRE_STRESSES,
        Question("coil_bending_stress", "Bending stress", _has("coil_bending_stress")),
        Question("twist", "Angle of twist", _has("coil_bending_stress"), ROTATION),
        Question("solid_length", "Solid length"),
        _MASS_OF_WIRE,
    ),
    further=(
        Question("mean_diameter", "Mean diameter"),
        Question("active_coils", "Active coils"),
        Question("spring_index", "Spring index"),
        Question("wahl_factor", "Wahl's factor"),
        _ENERGY,
    ),
)
SPRING_SET = Questions(main=(_RATE, _LOAD, _TRAVEL, *_WIRE_STRESSES, _MASS), further=(_ENERGY,))

_HOOP = Question("hoop_stress", "Hoop stress at the bore", even_if_zero=True)
_OUTER_HOOP = Question(
    "outer_hoop_stress", "Hoop stress at the outer face", _has("outer_hoop_stress")
)
_RADIAL = Question("radial_stress", "Radial stress at the bore", even_if_zero=True)
_BORE = Question("diameter_change", "Change of bore", use=MOVEMENT, senses=_LARGER, needs=_ELASTIC)
_VOLUME = Question("volume_change", "Change of volume", senses=_LARGER, needs=_ELASTIC)
_COLLAPSE = Question(
    "collapse_pressure",
    "Collapse pressure, before the safety factor",
    _has("collapse_pressure"),
    PRESSURE,
)
CYLINDER = Questions(
    main=(
        _HOOP,
        _OUTER_HOOP,
        Question("longitudinal_stress", "Axial stress", even_if_zero=True),
        _RADIAL,
        _GREATEST_SHEAR,
        _BORE,
        Question(
            "elongation",
            "Change of length",
            use=MOVEMENT,
            senses=_LONGER,
            needs=(*_ELASTIC, "length"),
        ),
        replace(_VOLUME, needs=(*_ELASTIC, "length")),
        _COLLAPSE,
    ),
    further=(_VON_MISES, _MASS),
    assumptions=of_a_shell,
)
SPHERE = Questions(
    main=(_HOOP, _OUTER_HOOP, _RADIAL, _GREATEST_SHEAR, _BORE, _VOLUME, _COLLAPSE),
    further=(_VON_MISES, _MASS),
    assumptions=of_a_wall,
)


def _has_a_plane(results: Results) -> bool:
    return "plane_normal_stress" in results


STRESS_STATE = Questions(
    main=(
        Question("principal_1", "Greatest principal stress", even_if_zero=True),
        Question("principal_2", "Middle principal stress", even_if_zero=True),
        Question("principal_3", "Least principal stress", even_if_zero=True),
        Question("principal_angle", "Principal direction in x-y, from x", even_if_zero=True),
        _GREATEST_SHEAR,
        Question("in_plane_shear", "Greatest shear stress in x-y"),
        Question("plane_normal_stress", "Normal stress on the plane", even_if_zero=True),
        Question("plane_shear_stress", "Shear stress on the plane", even_if_zero=True),
        Question("plane_resultant", "Resultant stress on the plane", _has_a_plane),
        Question("obliquity", "Its obliquity, from the normal", _has_a_plane, even_if_zero=True),
        _VON_MISES,
    ),
    further=(
        Question("volumetric_strain", "Volumetric strain"),
        Question("energy_density", "Strain energy per volume"),
    ),
)
