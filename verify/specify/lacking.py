"""Decide whether a part lacks a field, so that a setting may supply it."""

from verify.read.rows import Row
from verify.specify.materials import PROPERTIES, STRENGTHS, Library
from verify.specify.parts.forces import IN_PLACE_OF_FORCES, ONLY_WITH_FORCES, has_station_sizes
from verify.specify.parts.load_cases import CARRIED, PLACED, in_any_case
from verify.specify.parts.part import fields_of
from verify.specify.parts.section import Section
from verify.specify.validation import field_text

# Two of these give the rest.
_ELASTIC_CONSTANTS = {"youngs_modulus", "shear_modulus", "bulk_modulus", "poisson_ratio"}
_SHELL_SIZES = {"inner_diameter", "outer_diameter", "wall_thickness"}
# With the wire's diameter, one of these gives the others.
_COIL_SIZES = {"mean_diameter", "outer_diameter", "inner_diameter", "spring_index"}

_SECTION_FIELDS = {*fields_of(Section), "layers"} - {"hot_finished"}
_ROUND_SIZES = {"diameter", "inner_diameter", "inner_ratio"}
_SIZES_OF_SIDES = {"width", "height", "flange_thickness", "web_thickness"}
_PROPORTIONS = {"width", "height", "aspect_ratio"}  # two of these give the third
_KNOWN_FORCES = set(in_any_case("bending_moment", "side_moment", "shear_force"))
# A part that has one field of a set does not lack the others.
_ALTERNATIVES = (
    {"ends", "effective_length_factor"},
    {"length", "segments"},
    {"power", *in_any_case("torque")},
    {"load", "deflection", *in_any_case("load")},
    {"active_coils", "stiffness"},
    {"inner_diameter", "inner_ratio"},
    *(set(in_any_case(name)) for name in (*PLACED, *CARRIED)),
)


def lacks(row: Row, kind: str, name: str, library: Library) -> bool:
    """Return whether a part has neither this field nor anything that takes its place."""
    given = {field for field, value in row.fields.items() if value is not None}
    if name in given or any(name in fields and fields & given for fields in _ALTERNATIVES):
        return False
    ruled_out = IN_PLACE_OF_FORCES if row.has_forces else ONLY_WITH_FORCES
    if name in ruled_out:
        return False
    if name == "material" or name in PROPERTIES:
        return _lacks_of_material(row, name, given, library)
    if kind == "spring":
        return name not in _COIL_SIZES or not given & _COIL_SIZES
    if kind in ("cylinder", "sphere"):
        return name not in _SHELL_SIZES or len(given & _SHELL_SIZES) < 2
    if name in _SECTION_FIELDS:
        return _lacks_of_section(row, name, given)
    if name == "effective_length_factor":
        has_named_arrangement = isinstance(row.fields.get("supports"), str)
        return not has_named_arrangement  # which has its own factor
    if name == "supports":
        return not given & _KNOWN_FORCES
    return True


def _lacks_of_material(row: Row, name: str, given: set[str], library: Library) -> bool:
    """Return whether a part lacks its grade, or one property of its material.

    A setting must never strengthen a material that the part has described.
    """
    given_strengths = given.intersection(STRENGTHS)
    if name == "material":
        return "yield_strength" in given or not given_strengths
    grade = library.find(field_text(row, "material") or "")
    if grade:
        is_in_library = any(name in band.properties for band in grade.bands)
        return not is_in_library and name not in STRENGTHS and name not in _ELASTIC_CONSTANTS
    if name in _ELASTIC_CONSTANTS:
        return len(given & _ELASTIC_CONSTANTS) < 2
    return name not in STRENGTHS or given_strengths <= {"ultimate_strength"}


def _lacks_of_section(row: Row, name: str, given: set[str]) -> bool:
    """Return whether a part lacks its section, or one dimension of it.

    A dimension is supplied only where the section needs it, so that no solid bar becomes a tube.
    """
    if row.has_forces and has_station_sizes(row.fields["forces"]):
        return False
    given_sizes = (given & _SECTION_FIELDS) - {"section"}
    if name == "section":
        return not given_sizes and "segments" not in given
    section = field_text(row, "section")
    is_from_catalogue = section is not None and any(map(str.isdigit, section))
    if "layers" in given or is_from_catalogue:
        return False
    if name in _PROPORTIONS and len(given & _PROPORTIONS) == 2:
        return False
    if name == "diameter":
        return not given_sizes & _SIZES_OF_SIDES
    if name in ("width", "height"):
        return not given_sizes & _ROUND_SIZES
    return not given_sizes or section is not None
