"""What codes for steel need to know of a section, beyond its elastic properties."""

import numpy as np

from verify.analyse.sections.outline import Y, Z
from verify.analyse.sections.resolve import is_profile
from verify.analyse.sections.shape import Outlined
from verify.analyse.sections.shapes import by_shape
from verify.arrays import Array, first_known, only_where, unknown
from verify.specify.batch import Table

_MODULI = {Y: "plastic_modulus", Z: "side_plastic_modulus"}
FOR_STEEL = (*_MODULI.values(), "root_radius", "from_catalogue")


def for_steel(layers: Table) -> dict[str, Array]:
    """Return each of FOR_STEEL. Published values outrank computed ones.

    A layer of a built-up section has no shape, and none of these.
    """
    moduli = _plastic_moduli(layers)
    columns = {name: first_known(layers[name], computed) for name, computed in moduli.items()}
    columns["root_radius"] = layers.or_zero("root_radius")
    columns["from_catalogue"] = np.where(is_profile(layers), 1.0, 0.0)
    has_shape = layers.given("shape")
    return {name: only_where(has_shape, values) for name, values in columns.items()}


def _plastic_moduli(layers: Table) -> dict[str, Array]:
    """Return twice the first moment of half the section, about each axis.

    That is the plastic modulus only where the centroid halves the area, so it is unknown for a
    shape that is not doubly symmetric.
    """
    moduli = {name: unknown(len(layers)) for name in _MODULI.values()}
    for shape, rows in by_shape(layers):
        if shape.is_doubly_symmetric and isinstance(shape, Outlined):
            outline = shape.outline(layers.take(rows))
            for axis, name in _MODULI.items():
                moduli[name][rows] = 2 * outline.moment_beyond(axis, outline.centroid[axis], axis)
    return moduli
