"""The properties of built-up sections, by the method of the transformed section.

The layers are elastic and share one strain. So each counts as if it were of the material of the
first solid layer, and widened by its modular ratio: its E over that layer's.
"""

from dataclasses import dataclass

import numpy as np

from verify.analyse.materials.properties import material_fingerprint
from verify.analyse.sections.contact import slices
from verify.analyse.sections.outline import Outline, Y, Z, combined, without_summed_noise
from verify.analyse.sections.stack import Stack
from verify.analyse.sections.stress import compliance
from verify.arrays import Array
from verify.specify.batch import Table


@dataclass(frozen=True)
class Transformed:
    """The sections of a stack, in the material of their first solid layer."""

    stack: Stack
    outline: Outline  # with each layer weighted by its modular ratio
    properties: Table
    modular_ratios: Array  # of E, by (solid, section)
    shear_ratios: Array  # likewise of G


def transformed(stack: Stack, concentric: bool) -> Transformed:
    """Return the transformed sections of a stack."""
    modular_ratios = _ratios_of(stack, "youngs_modulus")
    shear_ratios = _ratios_of(stack, "shear_modulus")
    outline = combined(stack.outlines, stack.weights(modular_ratios))
    properties = _elastic_properties(stack, outline, shear_ratios, concentric)
    thermal = _thermal_properties(stack, outline, properties, modular_ratios)
    return Transformed(stack, outline, properties.having(**thermal), modular_ratios, shear_ratios)


def lever_arms(stack: Stack, whole: Outline) -> Array:
    """Return each layer's centroid from the whole section's, by (axis, layer, section)."""
    arms = [
        [outline.centroid[axis] - whole.centroid[axis] for outline in stack.outlines]
        for axis in (Y, Z)
    ]
    return without_summed_noise(np.array(arms), np.sqrt(whole.area))


def _ratios_of(stack: Stack, modulus: str) -> Array:
    """Return each solid's modulus over the first one's, by (solid, section).

    Layers that all lack the modulus, and do not differ otherwise, are of one material.
    """
    moduli = stack.of_solids(modulus)
    marks = np.array([material_fingerprint(stack.layers[solid]) for solid in stack.solids])
    is_one_material = np.isnan(moduli).all(axis=0) & (marks == marks[0]).all(axis=(0, 1))
    return np.where(is_one_material, 1.0, moduli / moduli[0])


def _elastic_properties(
    stack: Stack, whole: Outline, shear_ratios: Array, concentric: bool
) -> Table:
    first = stack.layers[stack.solids[0]]
    moduli = {}
    for name in ("youngs_modulus", "shear_modulus"):
        some_layer_lacks_it = np.isnan(stack.of_solids(name)).any(axis=0)
        moduli[name] = np.where(some_layer_lacks_it, np.nan, first[name])

    upright = whole.second_moment(Y, Y)
    sideways = whole.second_moment(Z, Z)
    product = whole.second_moment(Y, Z)
    in_shear = combined(stack.outlines, stack.weights(shear_ratios))
    height = np.ptp(whole.edges(Y), axis=0)
    width = np.ptp(whole.edges(Z), axis=0)
    columns = moduli | {
        "area": _area_integral(stack, np.ones(shear_ratios.shape)),
        "transformed_area": whole.area,
        "mass_per_length": _area_integral(stack, stack.of_solids("density")),
        "second_moment": upright,
        "side_second_moment": sideways,
        "product_moment": without_summed_noise(product, np.sqrt(upright * sideways)),
        "section_modulus": upright / _extreme_fibre(whole, Y),
        "side_section_modulus": sideways / _extreme_fibre(whole, Z),
        "torsion_constant": _torsion_constant(stack, shear_ratios, concentric),
        "deflection_area": upright**2 / _shear_integral(whole, in_shear, Y),
        "side_deflection_area": sideways**2 / _shear_integral(whole, in_shear, Z),
        "outside_size": np.maximum(height, width),
    }
    return Table(first.part, columns)


def _area_integral(stack: Stack, of_solids: Array) -> Array:
    """Return ∫f dA over the solids less their holes, where f has one value in each solid."""
    return np.asarray((stack.weights(of_solids) * stack.areas()).sum(axis=0))


def _extreme_fibre(whole: Outline, axis: int) -> Array:
    """Return the distance from the centroid to the farthest edge."""
    return np.asarray(np.abs(whole.edges(axis) - whole.centroid[axis]).max(axis=0))


def _torsion_constant(stack: Stack, shear_ratios: Array, concentric: bool) -> Array:
    """Return the sum of the layers' own J, each times its ratio of G.

    That is exact for concentric layers. For others, which are taken to twist each on its own, it
    is a lower bound. With a hole it is none, so J is then unknown.
    """
    constant: Array = (stack.weights(shear_ratios) * stack.column("torsion_constant")).sum(axis=0)
    if stack.has_holes and not concentric:
        return np.nan * constant
    return constant


def _shear_integral(whole: Outline, in_shear: Outline, axis: int) -> Array:
    """Return ∫Q²/b over the depth, which gives the energy of the shear stresses VQ/(Ib)."""
    levels, depths = slices(whole.edges(axis))
    width = in_shear.width(axis, levels)
    by_slice = whole.moment_beyond(axis, levels, axis) ** 2 / width * depths
    return np.asarray(np.where(width <= 0, 0, by_slice).sum(axis=0))


def _thermal_properties(
    stack: Stack, whole: Outline, properties: Table, modular_ratios: Array
) -> dict[str, Array]:
    """Return what a rise of one kelvin does to a member that is free to move.

    That is its strain, its two curvatures, and the energy per length that its layers store in each
    other. With the modular ratio n, the strain is ∫nα dA/∫n dA. Each layer's expansion in excess of
    that bends the section, as in a bimetal strip.
    """
    expansion = stack.of_solids("thermal_expansion")
    strain = _area_integral(stack, modular_ratios * expansion) / whole.area
    excess = without_summed_noise(expansion - strain, np.abs(strain))

    # Forces, moments and energies are per unit of E until the last step.
    layer_forces = stack.weights(modular_ratios * excess) * stack.areas()
    times_y, times_z = (layer_forces * lever_arms(stack, whole)).sum(axis=1)
    moment = np.array([-times_y, times_z])
    curvature = np.einsum("pqn,qn->pn", compliance(properties), moment)

    if_kept_straight = _area_integral(stack, modular_ratios * excess**2)
    freed_by_bending = (moment * curvature).sum(axis=0)
    return {
        "free_strain": strain,
        "free_curvature": curvature[Y],
        "side_free_curvature": curvature[Z],
        "heat_energy": (if_kept_straight - freed_by_bending) * properties["youngs_modulus"] / 2,
    }
