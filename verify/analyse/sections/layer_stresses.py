"""The stresses in one solid layer of a built-up section.

They are those of the transformed section, times the layer's modular ratio. `solid` counts the
solid layers alone.
"""

import numpy as np

from verify.analyse.sections.outline import Outline, Y, Z, other_axis, without_summed_noise
from verify.analyse.sections.plated import ASIDE, STEPS, levels
from verify.analyse.sections.rim import Rim
from verify.analyse.sections.stack import Stack
from verify.analyse.sections.stress import (
    AXIAL,
    HEAT,
    MOMENT,
    SHEAR,
    TORQUE,
    Points,
    StressField,
    Term,
    from_gradients,
)
from verify.analyse.sections.transformed import Transformed
from verify.arrays import ROUNDING, Array, Mask
from verify.specify.batch import Table


def has_radial_gap(stack: Stack) -> Mask:
    """Return where concentric layers leave a gap between them."""
    outer = stack.of_solids("diameter")
    inner = stack.of_solids("inner_diameter")
    filled = (outer - inner).sum(axis=0)
    overall = outer.max(axis=0) - inner.min(axis=0)
    return np.asarray(filled < overall * (1 - ROUNDING))


def concentric_field(section: Transformed, solid: int) -> StressField:
    """Return the stresses round the rim of one of several concentric layers.

    Layers that touch share the shear at the neutral axis. With a gap between them, each has at
    least the Q/b of a tube on its own, (R² + R·r + r²)/3.
    """
    stack = section.stack
    whole = section.outline
    properties = section.properties
    layer = stack.layers[stack.solids[solid]]
    outer = layer["diameter"] / 2
    inner = layer["inner_diameter"] / 2

    neutral_axis = whole.centroid[Y] + ASIDE * outer
    shared = whole.moment_beyond(Y, neutral_axis, Y) / whole.width(Y, neutral_axis)
    alone = has_radial_gap(stack) * (outer**2 + outer * inner + inner**2) / 3
    moment_per_width = np.maximum(shared, alone)

    ratio = section.modular_ratios[solid]
    gradient = ratio / properties["second_moment"]
    return Rim.of(
        axial=ratio / whole.area,
        bending=gradient * outer,
        shear=gradient * moment_per_width,
        torsion=section.shear_ratios[solid] * outer / properties["torsion_constant"],
        heat=thermal_stress(layer, properties, y=0, z=0),
    )


def layer_field(section: Transformed, solid: int, unjoined: Mask) -> StressField:
    """Return the stresses at points all over a layer.

    The stress of a shear force is unknown where `unjoined` holds for its plane. Torsion is the
    layer's own peak, everywhere on it.
    """
    stack = section.stack
    whole = section.outline
    properties = section.properties
    layer = stack.layers[stack.solids[solid]]
    outline = stack.outlines[stack.solids[solid]]
    place = np.concatenate([_sample_points(outline, whole, axis) for axis in (Y, Z)], axis=1)

    # There is no stress where a hole has taken all the width.
    widths = [whole.width(axis, place[axis]) for axis in (Y, Z)]
    no_width = ASIDE * properties["outside_size"]
    is_in_hole = (widths[Y] <= no_width) | (widths[Z] <= no_width)
    ratio = section.modular_ratios[solid] * ~is_in_hole

    y = place[Y] - whole.centroid[Y]
    z = place[Z] - whole.centroid[Z]
    normal = [
        Term(AXIAL, ratio / whole.area),
        *from_gradients(properties, ratio * y, ratio * z, MOMENT),
        Term(HEAT, (ratio > 0) * thermal_stress(layer, properties, y, z)),
    ]

    shear = []
    for axis in (Y, Z):
        per_width = np.where(ratio == 0, 0, ratio / widths[axis])
        per_y = whole.moment_beyond(axis, place[axis], about=Y) * per_width
        per_z = whole.moment_beyond(axis, place[axis], about=Z) * per_width
        upright, sideways = from_gradients(properties, per_y, per_z, SHEAR)
        shear.append([_unknown_where(unjoined[Y], upright), _unknown_where(unjoined[Z], sideways)])

    stiffness = section.shear_ratios[solid] * layer["torsion_constant"]
    torsion = stiffness / (properties["torsion_constant"] * layer["torsion_modulus"])
    return Points(normal, shear, any_direction=Term(TORQUE, torsion[None]))


def _unknown_where(is_unknown: Mask, term: Term) -> Term:
    return Term(term.force, np.where(is_unknown, np.nan, term.per_unit))


def thermal_stress(layer: Table, properties: Table, y: Array | float, z: Array | float) -> Array:
    """Return σ = E·(ε − α) per kelvin, where ε is the free section's strain at (y, z)."""
    strain = (
        properties["free_strain"]
        - properties["free_curvature"] * y
        + properties["side_free_curvature"] * z
    )
    elastic_strain = without_summed_noise(strain - layer["thermal_expansion"], np.abs(strain))
    return layer["youngs_modulus"] * elastic_strain


def _sample_points(outline: Outline, whole: Outline, axis: int) -> Array:
    """Return the y and the z of points on many cuts of a layer, by (axis, point, section).

    Each cut has its two outermost points, and the one most nearly in line with the centroid.
    """
    low, high = outline.extent(axis)
    inset = ASIDE * (high - low)
    changes = list(whole.edges(axis))
    cuts = levels(low + inset, high - inset, 2 * STEPS, whole.centroid[axis], changes)

    solid_patches = [patch for patch in outline.patches if np.all(patch.weight > 0)]
    spans = [patch.span(axis, cuts) for patch in solid_patches]
    starts = np.array([span.start for span in spans])
    ends = np.array([span.end for span in spans])
    is_cut = ends > starts
    start = np.where(is_cut, starts, np.inf).min(axis=0)
    end = np.where(is_cut, ends, -np.inf).max(axis=0)

    # A cut that meets no patch has its points in line with the layer's centroid.
    meets_a_patch = is_cut.any(axis=0)
    start = np.where(meets_a_patch, start, outline.centroid[other_axis(axis)])
    end = np.where(meets_a_patch, end, outline.centroid[other_axis(axis)])

    skin = ASIDE * (end - start)
    start = start + skin
    end = end - skin
    in_line = np.clip(whole.centroid[other_axis(axis)], start, end)
    along = np.tile(cuts, (3, 1))
    across = np.concatenate([start, end, in_line])
    return np.array([along, across] if axis == Y else [across, along])
