"""The shear in the joints between the layers of built-up sections."""

from typing import NamedTuple

import numpy as np

from verify.analyse.sections.contact import slices
from verify.analyse.sections.outline import Y, Z
from verify.analyse.sections.stress import (
    AXIAL,
    HEAT,
    SHEAR,
    SIDE_SHEAR,
    TORQUE,
    Points,
    StressField,
    Term,
    from_gradients,
)
from verify.analyse.sections.transformed import Transformed, lever_arms
from verify.arrays import Array, Mask

_PLANES = 2
# A network's eigenvalues below this share of its largest are taken as zero.
_SINGULAR = 1e-10
# Below these a flow, a width, a depth or a first moment is only rounding. Each is made a pure
# number by the section's size.
_NEGLIGIBLE = 1e-6
_NO_WIDTH = 1e-7


class Joints(NamedTuple):
    """What the joints of a stack carry, and where they cannot."""

    fields: dict[str, StressField]  # whose shear stress is the result of that name
    unjoined: Mask  # by (plane, section): no joint carries the shear that some layer needs


def joints_of(section: Transformed) -> Joints:
    """Return the fields of `joint_shear_stress` and `shear_flow`, with a point for each joint.

    Only flat joints are known, and only under shear forces. They are unknown under torque, and
    under heat where the layers expand differently.
    """
    stack = section.stack
    section_count = len(section.properties)
    stresses, unjoined = _stresses_per_shear_force(section)
    unjoined |= _is_severed(section)

    is_flat = stack.joints.any(axis=(0, 1)) & ~stack.fills.any(axis=(0, 1))
    one_if_flat = np.where(is_flat, 1.0, np.nan)
    stresses = np.where(unjoined[:, None], np.nan, stresses * one_if_flat)

    expands_evenly = np.ptp(stack.of_solids("thermal_expansion"), axis=0) == 0
    heat = Term(HEAT, np.where(expands_evenly, 0, np.nan)[None])
    no_normal_stress = Term(AXIAL, 0 * one_if_flat[None])
    unknown_torsion = Term(TORQUE, np.full((1, section_count), np.nan))

    def field(factor: Array | float) -> StressField:
        upright = Term(SHEAR, stresses[Y] * factor)
        sideways = Term(SIDE_SHEAR, stresses[Z] * factor)
        return Points([no_normal_stress], [[upright, sideways, heat]], unknown_torsion)

    lengths = stack.joints.reshape(-1, section_count)
    return Joints({"joint_shear_stress": field(1.0), "shear_flow": field(lengths)}, unjoined)


def _stresses_per_shear_force(section: Transformed) -> tuple[Array, Mask]:
    """Return the stress per unit shear force by (plane, joint, section), and `Joints.unjoined`.

    The joints of a layer together supply the rate at which its axial force grows, q = VQ/I. Joints
    side by side share that in proportion to their length, like conductors. So each solid has a
    potential, and the stress in a joint is the difference between its two sides.
    """
    stack = section.stack
    areas = stack.areas()
    of_layers = areas * lever_arms(stack, section.outline)
    first_moments = (
        np.einsum("ksn,akn->asn", stack.share_of_solid, of_layers) * section.modular_ratios
    )
    terms = from_gradients(section.properties, first_moments[Y], first_moments[Z], SHEAR)
    needed_flow = np.nan_to_num([term.per_unit for term in terms]).T  # by (section, solid, plane)

    # A solid that fills a hole is joined too, along a nominal length.
    lengths = (stack.joints + stack.fills * np.sqrt(areas.min(axis=0))).T
    network = lengths.sum(axis=2)[..., None] * np.eye(len(stack.solids)) - lengths
    potential = np.linalg.pinv(network, _SINGULAR, hermitian=True) @ needed_flow
    shortfall = np.abs(network @ potential - needed_flow).max(axis=1)
    unjoined = shortfall * section.properties["outside_size"][:, None] > _NEGLIGIBLE

    differences = potential.T[:, :, None] - potential.T[:, None]
    nan_if_unknown = 0 * section.outline.area  # as it is without the modular ratios
    stresses = differences * (stack.joints > 0) + nan_if_unknown
    return stresses.reshape(_PLANES, -1, len(section.properties)), unjoined.T


def _is_severed(section: Transformed) -> Mask:
    """Return whether a hole cuts right across one solid layer, by (plane, section)."""
    whole = section.outline
    severed = np.zeros((_PLANES, len(whole.area)), dtype=bool)
    if not section.stack.has_holes:
        return severed
    size = np.sqrt(whole.area)
    for axis in (Y, Z):
        levels, depths = slices(whole.edges(axis))
        is_empty = (whole.width(axis, levels) < _NO_WIDTH * size) & (depths > _NEGLIGIBLE * size)
        needs_shear = np.abs(whole.moment_beyond(axis, levels, axis)) > _NEGLIGIBLE * size**3
        severed[axis] = (is_empty & needs_shear).any(axis=0)
    return severed
