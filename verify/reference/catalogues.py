"""The material library and the section catalogue, for the terminal."""

import math
from collections.abc import Iterator, Mapping, Sequence

from verify.analyse.results import RESULTS
from verify.analyse.sections.resolve import profiles_named
from verify.messages import VerifyError, printable, quoted
from verify.names import plain
from verify.specify.fields import Amount
from verify.specify.materials import LIBRARY_ONLY, PROPERTIES, Band, Grade, Library
from verify.specify.profiles import Profile, find_profile, profile_names, similar_profiles
from verify.units.dimensions import (
    AREA,
    LENGTH,
    SECOND_MOMENT,
    STRESS,
    VOLUME,
    Dimension,
    UnitSystem,
    dimension_of,
)
from verify.units.display import format_number, in_units, unit_label

_DIGITS = 4
# In m. A wire's strength is given at the first, and is worked out for nothing thinner than the
# second.
_REFERENCE_WIRE = 1e-3
_THINNEST_WIRE = 1e-6

_MODULUS = Dimension("a modulus", STRESS.powers, "Pa", "GPa", "ksi")
_WARPING = Dimension("", dimension_of((6, 0, 0, 0, 0)).powers, "m^6", "cm^6", "in^6")
# All that is shown of one material, in order.
_MATERIAL_DIMENSIONS = {
    name: _MODULUS if "modulus" in name else field.dimension
    for name, field in (PROPERTIES | LIBRARY_ONLY).items()
    if isinstance(field, Amount)
}
# The columns of a list of materials, with their titles.
_MATERIAL_COLUMNS = {
    "yield_strength": "yield",
    "ultimate_strength": "ultimate",
    "youngs_modulus": "E",
    "shear_modulus": "G",
}
_SIZES = (
    "diameter",
    "height",
    "width",
    "wall_thickness",
    "web_thickness",
    "flange_thickness",
    "root_radius",
    "outer_radius",
    "inner_radius",
)
_SECTION_RESULTS = (
    "area",
    "second_moment",
    "side_second_moment",
    "section_modulus",
    "side_section_modulus",
)
# All that is shown of one section, in order.
_SECTION_DIMENSIONS: dict[str, Dimension] = {
    **dict.fromkeys(_SIZES, LENGTH),
    **{name: RESULTS[name].dimension or AREA for name in _SECTION_RESULTS},
    "plastic_modulus": VOLUME,
    "side_plastic_modulus": VOLUME,
    "torsion_modulus": VOLUME,
    "torsion_constant": SECOND_MOMENT,
    "warping_constant": _WARPING,
}
# The columns of a list of sections, with their titles.
_SECTION_COLUMNS = {
    "area": "A",
    "second_moment": "I",
    "side_second_moment": "side I",
    "section_modulus": "Z",
}


def material_lines(library: Library, text: str, units: UnitSystem) -> Iterator[str]:
    """Return a list of the grades that match a text, or for just one all that is known of it."""
    grades = library.search(text)
    if not grades:
        raise VerifyError(f"No material matches {quoted(text)}.{library.suggestion(text)}")
    named = library.find(text)
    if named and plain(named.name) == plain(text):
        return _grade_in_full(named, units)
    if len(grades) == 1:
        return _grade_in_full(grades[0], units)
    return _list_of_grades(grades, units)


def section_lines(text: str, units: UnitSystem) -> Iterator[str]:
    """Return all that is known of the section that a text names, or a list of those that match.

    Names that start with the text are preferred, so "W" does not list every name with a W in it.
    """
    profile = find_profile(text)
    if profile:
        return _profile_in_full(profile, units)
    wanted = plain(text)
    all_names = list(profile_names())
    names = [name for name in all_names if plain(name).startswith(wanted)]
    if not names:
        names = [name for name in all_names if wanted in plain(name)]
    if not names:
        raise VerifyError(f"No section matches {quoted(text)}.{similar_profiles(text)}")
    return _list_of_profiles(names, units)


def _list_of_grades(grades: Sequence[Grade], units: UnitSystem) -> Iterator[str]:
    """Return a table with a row for each band of thickness of each grade."""
    header = ["name", "group", _with_unit("thickness", LENGTH, units)]
    for name, title in _MATERIAL_COLUMNS.items():
        header.append(_with_unit(title, _MATERIAL_DIMENSIONS[name], units))
    rows = [header]
    for grade in grades:
        for band in grade.bands:
            values = [_property_text(band, name, units) for name in _MATERIAL_COLUMNS]
            rows.append([grade.name, grade.group, _thickness_range(band, units), *values])
    return _aligned(rows, text_columns=2)


def _list_of_profiles(names: list[str], units: UnitSystem) -> Iterator[str]:
    table = profiles_named(names)
    header = ["name"]
    for key, title in _SECTION_COLUMNS.items():
        header.append(_with_unit(title, _SECTION_DIMENSIONS[key], units))
    rows = [header]
    for row, name in enumerate(names):
        values = [
            _number_text(table[key][row], _SECTION_DIMENSIONS[key], units)
            for key in _SECTION_COLUMNS
        ]
        rows.append([name, *values])
    return _aligned(rows, text_columns=1)


def _grade_in_full(grade: Grade, units: UnitSystem) -> Iterator[str]:
    """Yield a grade's name, a table with a column for each band of thickness, and its notes."""
    yield printable(f"{grade.name} ({grade.group})" if grade.group else grade.name)

    bands = grade.bands
    ranges = [_thickness_range(band, units) for band in bands]
    rows = [[_with_unit("thickness", LENGTH, units), *ranges]]
    if any(band.flat_thickness_to != band.thickness_to for band in bands):
        limits = [_number_text(band.flat_thickness_to, LENGTH, units) for band in bands]
        rows.append(["  if not a round bar, up to", *limits])
    for name, dimension in _MATERIAL_DIMENSIONS.items():
        if any(name in band.properties for band in bands):
            values = [_property_text(band, name, units) for band in bands]
            rows.append([_with_unit(name, dimension, units), *values])
    for line in _aligned(rows, text_columns=1):
        yield f"  {line}"

    notes = {"Also called": ", ".join(grade.also), "Note": grade.note, "Source": grade.source}
    for label, text in notes.items():
        if text:
            yield printable(f"{label}: {text}")


def _profile_in_full(profile: Profile, units: UnitSystem) -> Iterator[str]:
    """Yield a section's name, each size and property that it has, and its source."""
    columns = profiles_named([profile.name]).columns
    values: Mapping[str, float] = {name: column[0] for name, column in columns.items()}
    rows = []
    for name, dimension in _SECTION_DIMENSIONS.items():
        value = values.get(name, math.nan)
        if not math.isnan(value):
            rows.append([_with_unit(name, dimension, units), _number_text(value, dimension, units)])
    yield f"{profile.name} ({profile.shape})"
    for line in _aligned(rows, text_columns=1):
        yield f"  {line}"
    yield f"Source: {profile.source}"


def _property_text(band: Band, name: str, units: UnitSystem) -> str:
    """Return one property of a band of thickness, as text.

    A wire's strength is S = A·(d / 1 mm)^−m, where A is the library's value and m its
    `strength_exponent`. It is shown as a range, from the band's thinnest size to its thickest.
    """
    value = band.properties.get(name, math.nan)
    dimension = _MATERIAL_DIMENSIONS[name]
    if not band.strength_exponent or "strength" not in name or math.isnan(value):
        return _number_text(value, dimension, units)
    ends = []
    for diameter in (band.thickness_from, band.thickness_to):
        relative_diameter = max(diameter, _THINNEST_WIRE) / _REFERENCE_WIRE
        strength = value * relative_diameter**-band.strength_exponent
        ends.append(_number_text(strength, dimension, units))
    return "-".join(ends)


def _thickness_range(band: Band, units: UnitSystem) -> str:
    if band.thickness_from == 0 and math.isinf(band.thickness_to):
        return "any"
    thinnest = _number_text(band.thickness_from, LENGTH, units)
    thickest = _number_text(band.thickness_to, LENGTH, units)
    return f"{thinnest}-{thickest}"


def _with_unit(title: str, dimension: Dimension, units: UnitSystem) -> str:
    return f"{title} [{unit_label(dimension, units)}]" if dimension.si else title


def _number_text(value: float, dimension: Dimension, units: UnitSystem) -> str:
    """Return a value without its unit or any trailing zeros. An unknown one is blank."""
    if math.isnan(value):
        return ""
    text = format_number(in_units(value, dimension, units), _DIGITS)
    is_a_decimal = "." in text and "e" not in text
    return text.rstrip("0").rstrip(".") if is_a_decimal else text


def _aligned(rows: list[list[str]], text_columns: int) -> Iterator[str]:
    """Yield a table's lines, with its first columns to the left and its numbers to the right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = (
            cell.ljust(widths[index]) if index < text_columns else cell.rjust(widths[index])
            for index, cell in enumerate(row)
        )
        yield printable("  ".join(cells).rstrip())
