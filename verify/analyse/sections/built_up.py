"""Built-up sections: their properties, and the stresses in their layers and their joints."""

from dataclasses import dataclass

import numpy as np

from verify.analyse.sections.joints import joints_of
from verify.analyse.sections.layer_stresses import concentric_field, has_radial_gap, layer_field
from verify.analyse.sections.outline import Pair, Y, Z
from verify.analyse.sections.stack import Stack
from verify.analyse.sections.stress import StressField
from verify.analyse.sections.transformed import Transformed, transformed
from verify.arrays import ROUNDING, Array, Mask
from verify.specify.batch import Table


@dataclass(frozen=True)
class BuiltUp:
    """Built-up sections whose layers have the same shapes in the same order."""

    section: Table  # the properties, in the material of the first solid layer
    modular_ratios: Array  # by (solid, section)
    fields: list[StressField]  # of each solid
    joints: dict[str, StressField]  # whose shear stress is the result of that name
    apart: Mask  # some layers are not joined to the rest
    concentric: bool  # the layers are round and share one axis
    stack: Stack
    centroid: Pair  # of the transformed section
    transformed: Transformed


def built_up(stack: Stack, concentric: bool) -> BuiltUp:
    """Work out the sections of a stack, which are either all concentric or none of them."""
    section = transformed(stack, concentric)
    joints = joints_of(section)
    apart = joints.unjoined[Y] | joints.unjoined[Z]
    solids = range(len(stack.solids))
    if concentric:
        fields = [concentric_field(section, solid) for solid in solids]
        apart |= has_radial_gap(stack)
    else:
        fields = [layer_field(section, solid, joints.unjoined) for solid in solids]
    return BuiltUp(
        section=section.properties,
        modular_ratios=section.modular_ratios,
        fields=fields,
        joints=joints.fields,
        apart=apart,
        concentric=concentric,
        stack=stack,
        centroid=section.outline.centroid,
        transformed=section,
    )


def is_concentric(layers: list[Table]) -> Mask:
    """Return where the layers are round and share one axis, like a shaft in its sleeves."""
    first = layers[0]
    is_centred = []
    for layer in layers:
        up = layer.or_zero("y") - first.or_zero("y")
        right = layer.or_zero("z") - first.or_zero("z")
        is_centred.append(np.hypot(up, right) <= ROUNDING * layer["diameter"])
    return np.asarray(np.all(is_centred, axis=0))
