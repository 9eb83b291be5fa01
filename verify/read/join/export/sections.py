"""Choose the fields that describe the section of an export's member."""

import math
import re
from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from verify.read.find.export_tables import header_key
from verify.read.join.export.records import Given, Record
from verify.read.programs import PROPERTIES, Program, ShapeKeys, is_among
from verify.read.vocabulary import Vocabulary
from verify.units.dimensions import AREA, LENGTH, SECOND_MOMENT, Dimension
from verify.units.values import read_measure

Fields = dict[str, Given]

_DEPTH_TOLERANCE = 0.02
_OVERSTATED = 1.02
_THINNER = 0.97  # catalogues round a plate differently
_LESS_AREA = 0.9  # a program may leave out the root radii
_NEGLIGIBLE_PRODUCT_MOMENT = 1e-6  # of the second moment
# In walls. The catalogue's cold-formed corners have a radius of at least twice the wall.
_ROUNDEST_CORNER = 3
_FLANGE_COUNTS = {"i": 2, "channel": 2, "t": 1}
_NEEDED_PROPERTIES = {"area", "section_modulus", "side_section_modulus"}
_MAY_BE_LOPSIDED = re.compile(r"angle|zee|\bz\b|nonprismatic", re.IGNORECASE)


class _Plates(NamedTuple):
    """The sizes of a section that is made of plates, in metres. NaN is a size that it lacks."""

    width: float
    height: float
    flange: float  # its thickness
    web: float
    corner_radius: float


def section_fields(
    name: Given, section: Record | None, program: Program, vocabulary: Vocabulary
) -> Fields:
    """Return the fields of the section that has this name in the export.

    It is a catalogue's section if the name is one and its sizes agree. Failing that it is a shape
    with sizes, and failing that a custom section with the export's properties.
    """
    if not section:
        return {"section": name}
    name = section.roles.get("profile", name)
    shape = _shape_of(section, program)
    sizes = _sizes(section, shape) if shape else {}
    catalogued = vocabulary.sizes_of_profile(str(name.value))
    is_changed = bool(catalogued) and _differs_from_catalogue(section, shape, catalogued)
    # A hollow section's name does not say how round its corners are, and its sizes do say what
    # was analysed.
    is_hollow = shape is not None and shape.section in ("box", "tube") and bool(sizes)
    if catalogued and not is_hollow and not is_changed:
        return {"section": name}

    if shape and sizes:
        fields = _shape_fields(replace(name, value=shape.section), sizes, section)
        if fields:
            return fields

    properties = {role: given for role, given in section.roles.items() if role in PROPERTIES}
    if properties.keys() >= _NEEDED_PROPERTIES and not _may_be_skew(section):
        return {"section": replace(name, value="custom"), **properties}
    if is_changed:  # under its own name, the catalogue's section would be taken after all
        return {"section": replace(name, value=f"{name.value} as modelled")}
    return {"section": name}


def _shape_of(section: Record, program: Program) -> ShapeKeys | None:
    called = section.text("shape")
    return next((shape for shape in program.shapes if is_among(called, shape.called)), None)


def _sizes(section: Record, shape: ShapeKeys) -> Fields:
    """Return a section's sizes by our names for them.

    There are none unless it has all that the shape needs, and is as symmetric as our shape is.
    """
    for columns in shape.equal:
        lengths = {_length_in(section, column) for column in columns} - {None, 0}
        if len(lengths) > 1:
            return {}
    sizes = {}
    for name, sources in shape.columns.items():
        keys = (header_key(source.column) for source in sources)
        given = next((section.columns[key] for key in keys if key in section.columns), None)
        if given:
            sizes[name] = given
        elif name != "corner_radius":
            return {}
    return sizes


def _differs_from_catalogue(
    section: Record, shape: ShapeKeys | None, catalogued: Mapping[str, float]
) -> bool:
    """Return whether a section has another depth than the catalogue's, or less of anything else."""
    area = _in_si(section.roles.get("area"), AREA)
    if area and area < _LESS_AREA * catalogued.get("area", 0):
        return True
    if not shape:
        return False
    for name in shape.columns.keys() & catalogued.keys():
        ratios = [size / catalogued[name] for size in _stated_sizes(section, shape, name)]
        if name in ("height", "diameter"):
            differs = any(abs(ratio - 1) >= _DEPTH_TOLERANCE for ratio in ratios)
        else:
            differs = any(ratio < _THINNER for ratio in ratios)
        if differs:
            return True
    return False


def _stated_sizes(section: Record, shape: ShapeKeys, name: str) -> list[float]:
    """Return all that the export gives for one of our sizes, such as the widths of both flanges."""
    named_columns = {source.column for source in shape.columns[name]}
    columns = set(named_columns)
    for equal_columns in shape.equal:
        if named_columns.intersection(equal_columns):
            columns.update(equal_columns)
    sizes = [_length_in(section, column) for column in columns]
    return [size for size in sizes if size]


def _shape_fields(shape: Given, sizes: Fields, section: Record) -> Fields | None:
    """Return the fields of one of our shapes with these sizes.

    Return None where our shape, with its square corners and parallel flanges, would be stronger
    than the section is.
    """
    plates = _plates(sizes)
    fields = {"section": shape, **sizes}
    fields.pop("corner_radius", None)
    if shape.value == "box":
        return _box_fields(fields, plates, section)
    stated = _in_si(section.roles.get("side_second_moment"), SECOND_MOMENT) or math.nan
    if _side_second_moment(str(shape.value), plates) > _OVERSTATED * stated:
        return None
    return fields


def _plates(sizes: Fields) -> _Plates:
    metres = {name: _in_si(given, LENGTH) or math.nan for name, given in sizes.items()}
    wall = metres.get("wall_thickness", math.nan)
    return _Plates(
        width=metres.get("width", math.nan),
        height=metres.get("height", math.nan),
        flange=metres.get("flange_thickness", wall),
        web=metres.get("web_thickness", wall),
        corner_radius=metres.get("corner_radius", math.nan),
    )


def _box_fields(fields: Fields, plates: _Plates, section: Record) -> Fields | None:
    """Return the fields of a box, or the name of a catalogue's RHS if its corners are round."""
    width, height, flange, web, corner_radius = plates
    has_one_wall = flange == web
    area = width * height - (width - 2 * web) * (height - 2 * flange)
    stated_area = _in_si(section.roles.get("area"), AREA) or math.nan
    has_round_corners = corner_radius > 0 or area > _OVERSTATED * stated_area
    if has_round_corners:
        if not has_one_wall:
            return None
        name = f"RHS {_millimetres(height)}x{_millimetres(width)}x{_millimetres(web)}"
        if corner_radius > _ROUNDEST_CORNER * web:
            return None
        return {"section": replace(fields["section"], value=name)}
    if has_one_wall and "web_thickness" in fields:  # a team's rules may read wall_thickness
        fields["wall_thickness"] = fields.pop("web_thickness")
        del fields["flange_thickness"]
    return fields


def _millimetres(metres: float) -> str:
    """Return a length as a catalogue's name has it, rounded down to a hundredth of a millimetre."""
    hundredths = math.floor(metres * 1e5 + 1e-6)  # the small term absorbs round-off
    return f"{hundredths / 100:g}"


def _side_second_moment(shape: str, plates: _Plates) -> float:
    """Return the second moment of an I, a channel or a T about its weak axis, and else NaN.

    By the parallel axis theorem, I = (A_f·b² + A_w·t_w²)/12 + e²·A_f·A_w/(A_f + A_w), where e is
    the distance between the centroids of the flanges and of the web. It holds for flat plates.
    Flanges that taper have less.
    """
    width, height, flange, web, _ = plates
    depth_of_flanges = _FLANGE_COUNTS.get(shape, math.nan) * flange
    flange_area = width * depth_of_flanges
    web_area = web * (height - depth_of_flanges)
    offset = (width - web) / 2 if shape == "channel" else 0
    about_own_centroids = (flange_area * width**2 + web_area * web**2) / 12
    from_offset = offset**2 * flange_area * web_area / (flange_area + web_area)
    return about_own_centroids + from_offset


def _may_be_skew(section: Record) -> bool:
    """Return whether the export's axes may be other than the section's principal axes.

    Properties alone describe a section only about its principal axes.
    """
    product_moment = _in_si(section.roles.get("product_moment"), SECOND_MOMENT)
    second_moment = _in_si(section.roles.get("second_moment"), SECOND_MOMENT)
    if (
        product_moment
        and second_moment
        and abs(product_moment) > _NEGLIGIBLE_PRODUCT_MOMENT * second_moment
    ):
        return True
    return _MAY_BE_LOPSIDED.search(section.text("shape")) is not None


def _length_in(section: Record, column: str) -> float | None:
    return _in_si(section.columns.get(header_key(column)), LENGTH)


def _in_si(given: Given | None, dimension: Dimension) -> float | None:
    """Return a value in SI, or None if it is not given or cannot be read."""
    if not given:
        return None
    try:
        return float(read_measure(given.value, dimension))
    except ValueError:
        return None
