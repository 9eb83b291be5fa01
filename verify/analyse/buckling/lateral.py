"""What a rule needs to know of a member in order to check it for lateral-torsional buckling."""

import numpy as np

from verify.analyse.analysis import Gap, Level, OnDemand
from verify.analyse.buckling.struts import principal_second_moments
from verify.analyse.sections.built_up import BuiltUp
from verify.analyse.sections.outline import Y, Z
from verify.analyse.sections.plated import half
from verify.analyse.sections.sections import Sections
from verify.analyse.sections.shape import Outlined, Shape
from verify.analyse.sections.shapes import has_shape_that
from verify.arrays import Array, Groups, Index, Mask, first_known
from verify.specify.batch import Table

_OF_THE_BAY = ("weak_second_moment", "least_torsion_constant", "least_warping_constant")
_OF_THE_PIECE = (
    "strong_axis_moment",
    "strong_axis_moment_at",
    "strong_axis_modulus",
    "top_face_height",
    "wagner_offset",
)
# Two second moments that differ by no more than this share are equal.
_ALIKE = 1e-6
# The sloping flanges of a UPN hold less near their tips: its published warping constants are about
# 0.86 of a plated channel's.
_SLOPING_FLANGES = 0.8
# A centre that is within this share of the depth from mid-depth is taken to be there.
_CENTRED = 0.01
_HAS_HOLE = (
    "the torsion constant of a built-up section with a hole is not known. "
    "Give it as a box or a tube."
)


def with_lateral(pieces: Level, segment: Index, bays: Groups, sections: Sections) -> Level:
    """Return the level of pieces, with the results for lateral buckling.

    `segment` is each piece's section, and `bays` groups the pieces between braces.
    """
    names = (*_OF_THE_BAY, *_OF_THE_PIECE)
    return pieces.having(OnDemand(names, lambda: _results(pieces, segment, bays, sections)))


def lateral_gaps(sections: Sections, member: Index, size: int) -> list[Gap]:
    """Return the missing inputs that leave those results unknown.

    `member` is that of each part of the analysis, and `size` counts the members.
    """
    members = Groups(sections.table.part, size)

    def lacking(name: str, among: Mask | bool = True) -> Mask:
        return members.any(sections.lacks(name) & among)[member]

    torsion = ["least_torsion_constant"]
    return [
        Gap("youngs_modulus", lacking("youngs_modulus"), (*_OF_THE_BAY, "strong_axis_modulus")),
        Gap("second_moment", lacking("second_moment"), ("weak_second_moment",)),
        Gap("side_second_moment", lacking("side_second_moment"), ("weak_second_moment",)),
        Gap("torsion_constant", lacking("torsion_constant", ~sections.built_up), torsion),
        Gap("layers", lacking("torsion_constant", sections.built_up), torsion, _HAS_HOLE),
        Gap("height", lacking("outside_size"), ("top_face_height", "wagner_offset")),
    ]


def _results(pieces: Level, segment: Index, bays: Groups, sections: Sections) -> dict[str, Array]:
    """Return the results by piece, with properties stated in each piece's softest material.

    A bay is as easy to tip as its weakest section.
    """
    section = sections.table
    lies_flat = section["side_second_moment"] > section["second_moment"] * (1 + _ALIKE)
    moment, moment_at = _strong_axis_moment(pieces, segment, section, lies_flat)
    warping, is_lopsided = _warping(sections, lies_flat)
    modulus = section["youngs_modulus"]
    softest = sections.by_section.min(sections.layers["youngs_modulus"])

    def least_in_bay(values: Array) -> Array:
        return bays.min((modulus * values)[segment])[bays.of] / softest[segment]

    depth = 2 * np.where(lies_flat, half(section, Z), half(section, Y))
    depth = first_known(depth, section["outside_size"])
    section_modulus = np.where(
        lies_flat, section["side_section_modulus"], section["section_modulus"]
    )
    return {
        "weak_second_moment": least_in_bay(principal_second_moments(section).least),
        "least_torsion_constant": least_in_bay(section["torsion_constant"]),
        "least_warping_constant": least_in_bay(warping),
        "strong_axis_moment": moment,
        "strong_axis_moment_at": moment_at,
        "strong_axis_modulus": (section_modulus * modulus / softest)[segment],
        "top_face_height": np.where(is_lopsided, depth, depth / 2)[segment],
        "wagner_offset": np.where(is_lopsided, depth / 2, 0.0)[segment],
    }


def _strong_axis_moment(
    pieces: Level, segment: Index, section: Table, lies_flat: Mask
) -> tuple[Array, Array]:
    """Return each piece's largest moment about its strong axis, and where that is.

    It is the resultant moment if that axis is skew or unknown, and 0 if there is no such axis.
    """

    def peak_and_place(name: str) -> Array:
        return np.array([pieces.value(name), pieces.value(f"{name}_at")], dtype=float)

    main = section["second_moment"]
    side = section["side_second_moment"]
    is_skew = section["product_moment"] != 0
    takes_resultant = is_skew | np.isnan(main + side)
    has_no_strong_axis = (np.abs(main - side) <= _ALIKE * main) & ~is_skew
    in_plane = np.where(
        lies_flat[segment], peak_and_place("max_side_moment"), peak_and_place("max_main_moment")
    )
    moment, place = np.where(takes_resultant[segment], peak_and_place("max_moment"), in_plane)
    return np.where(has_no_strong_axis[segment], 0.0, moment), place


def _warping(sections: Sections, lies_flat: Mask) -> tuple[Array, Mask]:
    """Return a lower bound of each section's warping constant, and whether its faces may differ."""
    section = sections.table
    warping = first_known(section["warping_constant"], _warping_of_plates(section))
    is_upright_channel = (section.words("shape") == "channel") & ~lies_flat
    faces_match = has_shape_that(section, _has_like_faces) | is_upright_channel
    for rows, group in sections.groups:
        warping[rows], faces_match[rows] = _warping_of_layers(group)
    return warping, ~faces_match | (sections.built_up & lies_flat)


def _warping_of_plates(section: Table) -> Array:
    """Return the warping constant of a thin-walled I or channel, and 0 for any other shape.

    An I has Iz·h²/4, with h between the middles of its flanges. A channel, with b from the middle
    of its web, has tf·b³h²/12·(3b·tf + 2h·tw)/(6b·tf + h·tw) (Timoshenko and Gere, Theory of
    Elastic Stability, table A-3, from memory).
    """
    tf = section["flange_thickness"]
    tw = section["web_thickness"]
    h = section["height"] - tf
    b = section["width"] - tw / 2
    of_i = section["side_second_moment"] * h**2 / 4
    of_channel = tf * b**3 * h**2 / 12 * (3 * b * tf + 2 * h * tw) / (6 * b * tf + h * tw)
    of_channel *= np.where(section.or_zero("flange_slope") > 0, _SLOPING_FLANGES, 1)
    shape = section.words("shape")
    return np.select([shape == "i", shape == "channel"], [of_i, of_channel], 0.0)


def _has_like_faces(shape: Shape) -> bool:
    """Return whether a shape's top and bottom faces are known to match.

    A custom section's faces are not known, and a round one has no strong axis.
    """
    return shape.is_doubly_symmetric and isinstance(shape, Outlined) and not shape.is_round


def _warping_of_layers(group: BuiltUp) -> tuple[Array, Mask]:
    """Return Σ Iz·y² over the layers of each built-up section, and whether its faces match.

    Twist bends each layer sideways by its distance y from the shear centre, so the warping
    constant is at least that. A section with a hole gets 0, and faces that may differ.
    """
    stack = group.stack
    has_hole = len(stack.solids) < len(stack.layers)
    if has_hole:
        return np.zeros(len(group.section)), np.zeros(len(group.section), dtype=bool)
    sideways = group.modular_ratios * [outline.second_moment(Z, Z) for outline in stack.outlines]
    heights = np.array([outline.centroid[Y] for outline in stack.outlines])
    shear_centre = (sideways * heights).sum(axis=0) / sideways.sum(axis=0)
    warping = (sideways * (heights - shear_centre) ** 2).sum(axis=0)

    edges = np.concatenate([outline.edges(Y) for outline in stack.outlines])
    middle = (edges.max(axis=0) + edges.min(axis=0)) / 2
    tolerance = _CENTRED * np.ptp(edges, axis=0)
    is_centred = np.abs(shear_centre - middle) < tolerance
    is_centred &= np.abs(group.centroid[Y] - middle) < tolerance
    return warping, is_centred & (group.section["product_moment"] == 0)
