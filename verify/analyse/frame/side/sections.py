"""What each leg's section brings to buckling out of the plane."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from verify.analyse.frame.winkler import transformed_outline
from verify.analyse.sections.built_up import BuiltUp
from verify.analyse.sections.contact import slices
from verify.analyse.sections.outline import Outline, Y, Z
from verify.analyse.sections.sections import Sections
from verify.analyse.sections.shape import Outlined, Shape
from verify.analyse.sections.shapes import SHAPES, by_shape, has_shape_that
from verify.arrays import Array, Index, Mask, first_known, known, only_where
from verify.specify.batch import Table

# Iw over Iz(h − tf)²/4. By thin-wall theory a channel has 0.7 or more, and sloping flanges take a
# little away.
_WARPING_SHARES = {"i": 1.0, "channel": 0.6}
# A section is taken as symmetric if its third moments are within this share of A·r³, or the middles
# of its layers within this share of its size.
_SYMMETRIC = 1e-3


@dataclass(frozen=True)
class SideSections:
    """The constants of each leg's section. What is not known is NaN."""

    bending: Array  # EI, sideways
    torsion: Array  # GJ
    warping: Array  # EIw; 0 where it is not counted on
    shear_centre: Array  # y₀
    polar: Array  # r₀²
    wagner: Array  # β = ∫y(y² + z²)dA/I − 2y₀
    face: Array  # from the centroid to the farther face
    is_channel: Mask
    is_irregular: Mask  # it is skew, or its shear centre is not known

    @cached_property
    def is_complete(self) -> Mask:
        """The legs that have every constant that buckling needs."""
        constants = np.array([self.bending, self.torsion, self.polar, self.wagner, self.face])
        return known(constants.sum(axis=0))


def side_sections(sections: Sections) -> SideSections:
    """Return the constants of each leg's section."""
    legs = sections.table
    modulus = legs["youngs_modulus"]
    upright = legs["second_moment"]
    sideways = legs["side_second_moment"]

    # An isotropic material's G is at least E/3.
    is_isotropic = sections.by_section.all(sections.layers["isotropic"] != 0)
    shear_modulus = first_known(legs["shear_modulus"], only_where(is_isotropic, modulus / 3))

    is_irregular = _is_irregular(sections)
    is_channel = np.asarray(legs.words("shape") == "channel")
    centre_y, wagner = _shear_centre_and_wagner(sections)
    centre_z = np.where(is_channel, _channel_shear_centre(legs), 0.0)
    return SideSections(
        bending=only_where(~is_irregular, modulus * sideways),
        torsion=shear_modulus * legs["torsion_constant"],
        warping=modulus * _warping_constant(legs),
        shear_centre=centre_y,
        polar=(upright + sideways) / legs["transformed_area"] + centre_y**2 + centre_z**2,
        wagner=wagner,
        face=first_known(upright / legs["section_modulus"], legs["height"] / 2),
        is_channel=is_channel,
        is_irregular=is_irregular,
    )


def _warping_constant(legs: Table) -> Array:
    """Return the Iw that is counted on: for an I or a channel, no more than its flanges give."""
    between_flanges = legs["height"] - legs["flange_thickness"]
    warping = np.zeros(len(legs))
    for shape, share in _WARPING_SHARES.items():
        of_flanges = share * legs["side_second_moment"] * between_flanges**2 / 4
        lesser = np.fmin(of_flanges, legs["warping_constant"])
        warping = np.where(legs.words("shape") == shape, lesser, warping)
    return warping


def _shear_centre_and_wagner(sections: Sections) -> tuple[Array, Array]:
    """Return y₀ and β. Both are 0 for a section whose top mirrors its bottom.

    Each level bends sideways in proportion to its ∫z² dA, and the shear centre is where their
    forces balance: y₀ = ∫yz² dA / ∫z² dA.
    """
    shear_centre = np.zeros(len(sections.table))
    wagner = np.zeros(len(sections.table))
    for rows, outline in _lopsided_outlines(sections):
        y_cubed = _third_moment(outline, Y, Y)
        y_z_squared = _third_moment(outline, Y, Z)
        shear_centre[rows] = y_z_squared / outline.second_moment(Z, Z)
        asymmetry = (y_cubed + y_z_squared) / outline.second_moment(Y, Y)
        wagner[rows] = asymmetry - 2 * shear_centre[rows]
    return shear_centre, wagner


def _lopsided_outlines(sections: Sections) -> Iterator[tuple[Index, Outline]]:
    """Yield the sections whose top may differ from their bottom, each about its centroid."""
    for shape, rows in by_shape(sections.table):
        is_lopsided = shape.mirrors_left_to_right and not shape.mirrors_top_to_bottom
        if is_lopsided and isinstance(shape, Outlined):
            outline = shape.outline(sections.table.take(rows))
            yield np.flatnonzero(rows), outline.moved_to(0.0, 0.0)
    for built_up, group in sections.groups:
        yield built_up, transformed_outline(group)


def _third_moment(outline: Outline, once: int, squared: int) -> Array:
    """Return ∫v·u² dA, where v is along the axis `once` and u along the axis `squared`.

    It is integrated by parts, as ∫2u·Q(u) du, with Q the ∫v dA of all that lies beyond u.
    """
    levels, depths = slices(outline.edges(squared))
    first_moments = outline.moment_beyond(squared, levels, once)
    return np.asarray((2 * levels * first_moments * depths).sum(axis=0))


def _channel_shear_centre(legs: Table) -> Array:
    """Return the distance from a channel's centroid to its shear centre, by thin-wall theory.

    With flanges of width b and area F, and a web of area W, the shear centre is 3bF/(6F + W) behind
    the web, and the centroid is bF/(2F + W) in front of it.
    """
    outstand = legs["width"] - legs["web_thickness"] / 2
    flange = outstand * legs["flange_thickness"]
    web = (legs["height"] - legs["flange_thickness"]) * legs["web_thickness"]
    return outstand * flange * (3 / (6 * flange + web) + 1 / (2 * flange + web))


def _is_irregular(sections: Sections) -> Mask:
    """Return the legs that are skew, or whose shear centre is not known."""
    legs = sections.table
    is_irregular = (np.abs(legs["product_moment"]) > 0) | sections.apart
    is_irregular |= has_shape_that(legs, _has_unknown_shear_centre)
    for rows, group in sections.groups:
        is_regular = _is_centred_stack(group) | _is_doubly_symmetric(transformed_outline(group))
        is_irregular[rows] |= ~is_regular
    return np.asarray(is_irregular)


def _has_unknown_shear_centre(shape: Shape) -> bool:
    """Return whether a shape's shear centre is unknown.

    It is known on an upright line of symmetry, for a channel, and for an angle, which is irregular
    only if it is skew.
    """
    if shape.is_doubly_symmetric or shape.name in ("channel", "angle"):
        return False
    return not (shape.mirrors_left_to_right and isinstance(shape, Outlined))


def _is_doubly_symmetric(outline: Outline) -> Mask:
    """Return the sections whose third moments of area are all too small to matter."""
    radius_squared = (outline.second_moment(Y, Y) + outline.second_moment(Z, Z)) / outline.area
    moments = [_third_moment(outline, once, squared) for once in (Y, Z) for squared in (Y, Z)]
    tolerance = _SYMMETRIC * outline.area * radius_squared**1.5
    return np.asarray((np.abs(moments) <= tolerance).all(axis=0))


def _is_centred_stack(group: BuiltUp) -> Mask:
    """Return the sections made of symmetric layers, one above another on one centre line."""
    stack = group.stack
    shapes = (SHAPES[layer.words("shape")[0]] for layer in stack.layers)
    is_symmetric = all(shape.mirrors_left_to_right for shape in shapes)
    middles = np.array([outline.centroid[Z] for outline in stack.outlines])
    is_in_line = np.ptp(middles, axis=0) <= _SYMMETRIC * group.section["outside_size"]
    return np.asarray(is_symmetric & is_in_line)
