"""The second moments and the stresses of an arc, by Winkler's theory of the curved bar.

Plane sections stay plane, but a fibre at y is 1 − ky times as long as the centre line, where k is
the curvature. So, with J = ∫y²/(1 − ky) dA:

    σ = (N + kM)/A − M·y/(J(1 − ky))
    τ = VQ/(Jb(1 − ky)²)

A side moment adds M′·z/(J′(1 − ky)), with J′ = ∫z²/(1 − ky) dA.

It holds while the section keeps its shape; walls.py says how far a thin one does not.
"""

import math
from collections.abc import Iterator

import numpy as np

from verify.analyse.sections.built_up import BuiltUp
from verify.analyse.sections.outline import Outline, Patch, Y, Z, combined
from verify.analyse.sections.plated import Plated
from verify.analyse.sections.rim import Rim
from verify.analyse.sections.sections import Sections
from verify.analyse.sections.shape import Outlined
from verify.analyse.sections.shapes import SHAPES, by_shape, has_shape_that
from verify.analyse.sections.stress import (
    AXIAL,
    FORCES,
    MOMENT,
    SHEAR,
    SIDE_MOMENT,
    SIDE_SHEAR,
    TORQUE,
    Points,
    StressField,
    Term,
    compliance,
    from_gradients,
)
from verify.arrays import ROUNDING, Array, Index, first_known, total, without_noise
from verify.specify.batch import Table
from verify.specify.findings import Findings
from verify.units.dimensions import LENGTH

# The tanh-sinh rule of integration, on 0 to 1. It keeps its digits at a round edge, and at one that
# nearly reaches the arc's centre.
_STEPS = np.arange(-32, 33)[:, None] / 10
_DEPTHS = (1 + np.tanh(math.pi / 2 * np.sinh(_STEPS))) / 2
_WEIGHTS = math.pi / 40 * np.cosh(_STEPS) / np.cosh(math.pi / 2 * np.sinh(_STEPS)) ** 2
# The rounding error of a product moment is measured against this multiple of J.
_NOISE_MARGIN = 1e3

# Where stresses are sampled: in from a plated shape's inner face, as shares of its height, and
# round half of a round shape's rim.
_INNER_LEVELS = np.geomspace(0.02, 0.45, 20)[:, None]
_RIM_ANGLES = np.linspace(0, math.pi, 73)[:, None]
_WHOLE_RIM_ANGLES = np.linspace(0, math.tau, 180, endpoint=False)[:, None]
_UNIT_STRESS_COUNT = 4  # see `_unit_stresses`


def as_curved(sections: Sections, findings: Findings) -> Table:
    """Return the legs with Winkler's second moments. Refuse an arc that is too tight.

    A custom section has no outline, so it keeps the second moments that it was given. The column
    `skew` keeps the product moment of the straight bar.
    """
    legs = sections.table
    curvature = legs["curvature"]
    to_inner_face = first_known(legs["second_moment"] / legs["section_modulus"], legs["height"] / 2)
    added = np.zeros((3, len(legs)))
    for rows, outline in _arc_outlines(sections):
        to_inner_face[rows] = (outline.edges(Y) * np.sign(curvature[rows])).max(axis=0)
        by_patch = [_added_moments(patch, curvature[rows]) for patch in outline.patches]
        added[:, rows] = total(by_patch)

    too_tight = legs["radius"] <= to_inner_face * (1 + ROUNDING)
    text = (
        "radius is {radius}, which is tighter than the section; "
        "it is measured to the centroid, so it should be more than {inside}."
    )
    findings.refuse(legs, too_tight, "radius", text, inside=(to_inner_face, LENGTH))

    upright, product, sideways = added
    product = without_noise(product, _NOISE_MARGIN * (legs["second_moment"] + upright))
    is_straight = curvature == 0
    return legs.having(
        second_moment=legs["second_moment"] + np.where(is_straight, 0, upright),
        product_moment=legs["product_moment"] + np.where(is_straight, 0, product),
        side_second_moment=legs["side_second_moment"] + np.where(is_straight, 0, sideways),
        inner_radius_of_arc=legs["radius"] - to_inner_face,
        skew=legs["product_moment"],
    )


def curved_field(field: StressField, section: Index, straight: Table, curved: Table) -> Points:
    """Return a straight bar's stress points as they are in an arc.

    The two tables have a row for each of `section`, without and with Winkler's second moments.
    """
    points = [_unit_stresses(field, section), _unit_stresses_near_inside(straight, curved)]
    per_axial, per_moment, per_side_moment, per_shear = np.concatenate(points, axis=1)

    normal, fibre_length = _normal_terms(per_axial, per_moment, per_side_moment, straight, curved)
    shear = per_shear * _shear_factor(fibre_length, straight, curved)
    return Points(normal[: MOMENT + 1], [[Term(SHEAR, shear)]])


def twisted_field(field: StressField, section: Index, straight: Table, curved: Table) -> Points:
    """Return what `curved_field` does, for arcs that carry side forces too."""

    def of_sections(term: Term) -> Term:
        return Term(term.force, term.per_unit[:, section])

    if isinstance(field, Rim):
        field = _round_the_rim(field)
    if not isinstance(field, Points):
        return Points([Term(SIDE_MOMENT, np.full((1, len(section)), np.nan))], [[]])
    points = Points(
        normal=[of_sections(term) for term in field.normal],
        shear=[[of_sections(term) for term in terms] for terms in field.shear],
        any_direction=field.any_direction and of_sections(field.any_direction),
    )
    return points_in_arc(points, straight, curved)


def points_in_arc(points: Points, straight: Table, curved: Table) -> Points:
    """Return the stresses of all six forces at a straight bar's points, as they are in an arc."""
    per_unit = {term.force: term.per_unit for term in points.normal}
    unit_stresses = np.broadcast_arrays(
        *(per_unit[force] for force in (AXIAL, MOMENT, SIDE_MOMENT))
    )
    per_axial, per_moment, per_side_moment = unit_stresses
    normal, fibre_length = _normal_terms(per_axial, per_moment, per_side_moment, straight, curved)
    in_plane = _shear_factor(fibre_length, straight, curved)
    out_of_plane = _torsion_factor(fibre_length, straight)

    def in_arc(term: Term) -> Term:
        return Term(term.force, term.per_unit * (in_plane if term.force == SHEAR else out_of_plane))

    shear = [[in_arc(term) for term in terms] for terms in points.shear]
    return Points(normal, shear, points.any_direction and in_arc(points.any_direction))


def _normal_terms(
    per_axial: Array, per_moment: Array, per_side_moment: Array, straight: Table, curved: Table
) -> tuple[list[Term], Array]:
    """Return an arc's σ under N, M and the side moment, given a straight bar's at the same points.

    Also return the length of each point's fibre, over that of the centre line.
    """
    # The straight bar's stresses tell where each point is, times its layer's modular ratio.
    y = straight["product_moment"] * per_side_moment - straight["second_moment"] * per_moment
    z = straight["side_second_moment"] * per_side_moment - straight["product_moment"] * per_moment
    modular_ratio = per_axial * straight["transformed_area"]
    level = np.where(modular_ratio == 0, 0, y / modular_ratio)
    curvature = straight["curvature"]
    fibre_length = np.maximum(1 - curvature * level, ROUNDING)

    flexure, sideways = from_gradients(curved, y / fibre_length, z / fibre_length, MOMENT)
    bending = curvature * per_axial + flexure.per_unit
    return [Term(AXIAL, per_axial), Term(MOMENT, bending), sideways], fibre_length


def _shear_factor(fibre_length: Array, straight: Table, curved: Table) -> Array:
    """Return an arc's shear stress over a straight bar's, under a shear force in the plane."""
    return np.asarray(compliance(curved)[0, 0] / compliance(straight)[0, 0] / fibre_length**2)


def _torsion_factor(fibre_length: Array, legs: Table) -> Array:
    """Return an upper estimate of the same under a torque and a side shear.

    At the inner fibre of a round section it is Wahl's (4c − 1)/(4c − 4), where c is the arc's
    radius over the section's. Any other has 1/(1 − ky)², as in Michell's torsion of a ring sector.
    Nothing is taken off on the outer side.
    """
    shortness = np.maximum(1 / fibre_length, 1)
    is_round = has_shape_that(legs, lambda shape: shape.is_round)
    return np.where(is_round, (1 + 3 * shortness) / 4, shortness**2)


def _round_the_rim(rim: Rim) -> Points:
    """Return a round section's stresses at fixed points, by their angle from y towards z."""
    cos = np.cos(_WHOLE_RIM_ANGLES)
    sin = np.sin(_WHOLE_RIM_ANGLES)

    def terms(shares: dict[int, Array]) -> list[Term]:
        return [Term(force, share * rim.per_force[force]) for force, share in shares.items()]

    everywhere = np.ones_like(cos)
    normal = terms({AXIAL: everywhere, MOMENT: -cos, SIDE_MOMENT: sin})
    along_rim = terms({TORQUE: everywhere, SHEAR: sin, SIDE_SHEAR: cos})
    return Points(normal, [along_rim])


def transformed_outline(group: BuiltUp) -> Outline:
    """Return the outline of built-up sections about their centroids, weighted by modular ratio."""
    weights = group.stack.weights(group.modular_ratios)
    return combined(group.stack.outlines, weights).moved_to(0.0, 0.0)


def _arc_outlines(sections: Sections) -> Iterator[tuple[Index, Outline]]:
    """Yield the arcs that have an outline, and all built-up legs, each about its centroid."""
    arcs = np.flatnonzero((sections.table["curvature"] != 0) & ~sections.built_up)
    table = sections.table.take(arcs)
    for shape, rows in by_shape(table):
        if isinstance(shape, Outlined):
            yield arcs[rows], shape.outline(table.take(rows)).moved_to(0.0, 0.0)
    for built_up, group in sections.groups:
        yield built_up, transformed_outline(group)


def _added_moments(patch: Patch, curvature: Array) -> Array:
    """Return what the weight 1/(1 − ky) adds to ∫y², ∫yz and ∫z² dA, summed strip by strip."""
    unit_width = patch.form.width(_DEPTHS)
    width = unit_width * patch.reach[Z]
    y = patch.corner[Y] + _DEPTHS * patch.reach[Y]
    z = patch.corner[Z] + width / 2
    area = patch.scale * unit_width * _WEIGHTS
    added_area = area * curvature * y / (1 - curvature * y)
    per_area = np.array([y * y, y * z, z * z + width**2 / 12])
    return np.asarray((per_area * added_area).sum(axis=1))


def _unit_stresses(field: StressField, section: Index) -> Array:
    """Return a straight bar's stresses under unit forces, by (stress, point, section).

    The four are σ per unit of N, of M and of the side moment, and τ per unit of V.
    """
    if isinstance(field, Rim):
        axial, bending, shear = field.per_force[[AXIAL, MOMENT, SHEAR]][:, None, section]
        bending = bending * np.cos(_RIM_ANGLES)
        shear = shear * np.sin(_RIM_ANGLES)
        return np.array(np.broadcast_arrays(axial, bending, 0, shear))
    if not isinstance(field, Points):
        return np.full((_UNIT_STRESS_COUNT, 1, len(section)), np.nan)

    units = np.eye(FORCES)[..., None].repeat(len(section), axis=2)
    ratio = np.ones(1)
    axial, _ = field.stresses(section, units[AXIAL], ratio)
    bending, _ = field.stresses(section, units[MOMENT], ratio)
    side_bending, _ = field.stresses(section, units[SIDE_MOMENT], ratio)
    _, shear_squared = field.stresses(section, units[SHEAR], ratio)
    return np.array([axial, bending, side_bending, np.sqrt(shear_squared)])


def _unit_stresses_near_inside(legs: Table, curved: Table) -> Array:
    """Return `_unit_stresses` at more levels of a plated shape.

    They crowd towards the inner face, where a tight arc's shear peaks.
    """
    shape = SHAPES.get(legs.words("shape")[0])
    if not isinstance(shape, Plated):
        return np.zeros((_UNIT_STRESS_COUNT, 0, len(legs)))
    outline = shape.outline(legs)
    level = np.sign(legs["curvature"]) * legs["height"] * (1 / 2 - _INNER_LEVELS)

    # Each of these is a stress times I.
    axial = legs["second_moment"] / legs["area"]
    bending = outline.centroid[Y] - level
    shear = outline.moment_beyond(Y, level, Y) / outline.width(Y, level)
    stresses = np.array(np.broadcast_arrays(axial, bending, 0, shear)) / legs["second_moment"]
    # Unless the arc bends in its plane alone, a level has no one stress.
    return np.where(curved["product_moment"] == 0, stresses, 0.0)
