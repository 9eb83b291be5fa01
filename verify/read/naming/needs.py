"""Whether a part needs a field, so that a formula of its calculation sheet has to stand for it."""

from collections.abc import Mapping, Set

from verify.read.rows import id_text
from verify.read.vocabulary import Vocabulary

_STRENGTHS = {"yield_strength", "allowable_stress"}
_WIRE_STRENGTHS = {"shear_strength", "allowable_shear"}
_OF_A_MATERIAL = {
    *_STRENGTHS,
    *_WIRE_STRENGTHS,
    "ultimate_strength",
    "youngs_modulus",
    "shear_modulus",
}
_COIL_SIZES = {"mean_diameter", "outer_diameter", "inner_diameter", "spring_index"}
_SPRING_RATE = {"active_coils", "stiffness"}
_VESSEL_SIZES = {"inner_diameter", "outer_diameter", "wall_thickness"}
_HOLLOW_SIZES = {"inner_diameter", "wall_thickness", "inner_ratio"}
_FLAT_SIZES = {"width", "height", "flange_thickness", "web_thickness"}
_OF_A_SECTION = {
    "section",
    "diameter",
    "area",
    "shear_area",
    "torsion_constant",
    "torsion_modulus",
    *_VESSEL_SIZES,
    *_FLAT_SIZES,
}
_OF_A_SPRING = {"wire_diameter", *_SPRING_RATE, *_COIL_SIZES}
# The fields that may follow from others.
_MAY_FOLLOW = {
    "id",
    "length",
    "speed",
    "eccentricity",
    "effective_length_factor",
    "probes",
    "inner_ratio",
    *_OF_A_SECTION,
    *_OF_A_SPRING,
}


def stands_alone(field: str) -> bool:
    """Return whether no other field gives this one, so that without it a part takes a default."""
    is_a_property = field.endswith(("second_moment", "section_modulus"))
    return not is_a_property and "allowable" not in field and field not in _MAY_FOLLOW


def is_needed(field: str, kind: str, given: Mapping[str, object], vocabulary: Vocabulary) -> bool:
    """Return whether a part needs a field, beside the other values that it is `given` so far."""
    present = given.keys()
    if field == "material":
        return True
    if field == "section":
        return not present & {"diameter", *_FLAT_SIZES}
    if field in _OF_A_MATERIAL:
        has_a_grade = vocabulary.is_grade(id_text(given.get("material", "")))
        return not has_a_grade and _material_needs(field, kind, present)
    if kind == "spring":
        return _spring_needs(field, present)
    if kind in ("cylinder", "sphere"):
        return field in _VESSEL_SIZES and len(present & _VESSEL_SIZES) < 2
    return _member_needs(field, given)


def _material_needs(field: str, kind: str, present: Set[str]) -> bool:
    if field == "youngs_modulus":
        return kind != "spring" or "shear_modulus" not in present
    if field == "shear_modulus":
        can_be_derived = {"youngs_modulus", "poisson_ratio"} <= present
        return kind in ("spring", "shaft") and not can_be_derived
    if field in _WIRE_STRENGTHS:
        return kind == "spring" and not present & (_STRENGTHS | _WIRE_STRENGTHS)
    return not present & _STRENGTHS


def _spring_needs(field: str, present: Set[str]) -> bool:
    if field in _COIL_SIZES:
        return not present & _COIL_SIZES
    if field in _SPRING_RATE:
        has_a_rate = present & _SPRING_RATE or {"load", "deflection"} <= present
        return not has_a_rate
    return field == "wire_diameter"


def _member_needs(field: str, given: Mapping[str, object]) -> bool:
    present = given.keys()
    # A bore or a wall is needed wherever it stands: without it the section would be taken as solid.
    if field in _HOLLOW_SIZES:
        section = id_text(given.get("section", ""))
        is_from_a_catalogue = any(map(str.isdigit, section))
        return not present & _HOLLOW_SIZES and not is_from_a_catalogue
    if field == "diameter":
        return not present & {"section", *_FLAT_SIZES}
    if field in _FLAT_SIZES:
        return not present & {"section", "diameter"}
    if field in ("area", "second_moment", "section_modulus"):
        return not present & {"section", "diameter", *_FLAT_SIZES}
    if field == "effective_length_factor":
        return "ends" not in present
    return field in ("length", "speed", "eccentricity")
