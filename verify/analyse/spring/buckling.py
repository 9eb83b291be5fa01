"""The deflection at which a compression spring buckles sideways."""

import math
from collections.abc import Mapping

import numpy as np

from verify.arrays import Array, Groups, Mask, first_known, only_where
from verify.specify.batch import Table
from verify.specify.findings import Findings

# The ν of EN 13906-1: the length of a half wave over the length of the spring.
_SEATINGS = {"fixed-free": 2.0, "pinned-pinned": 1.0, "fixed-pinned": 0.7, "fixed-fixed": 0.5}
_DEFAULT = _SEATINGS["fixed-fixed"]
_WORST = _SEATINGS["fixed-free"]
# Of all isotropic wires, the one with this G/E buckles first.
_HIGHEST_MODULUS_RATIO = 0.5


def buckling_strain(mean_diameter: Array, effective_length: Array, modulus_ratio: Array) -> Array:
    """Return the share of its free length by which a spring deflects before it buckles.

    Haringx's sK/L0 = 0.5/(1 − g)·[1 − √(1 − (1 − g)/(0.5 + g)·(πD/νL0)²)], where g = G/E. It is
    infinite where the root is imaginary, since such a spring never buckles.
    """
    g = modulus_ratio
    stockiness = (1 - g) / (0.5 + g) * (math.pi * mean_diameter / effective_length) ** 2
    strain = 0.5 / (1 - g) * (1 - np.sqrt(1 - stockiness))
    return np.where(stockiness > 1, np.inf, strain)


def stability(
    springs: Table, loaded: Mapping[str, Array], findings: Findings, stacked: Mask | bool = False
) -> dict[str, Array]:
    """Return each spring's buckling deflection on its own seating, and on the worst.

    `loaded` holds the results of `under_load`. A `stacked` spring is judged as if all the springs
    of its part, end to end, were coiled as it is.
    """
    has_length = springs.given("free_length")
    deflection = loaded["max_deflection"]
    least_length = loaded["solid_length"] + deflection
    length = first_known(springs["free_length"], least_length)
    sets = Groups(springs.part, int(springs.part.max()) + 1)
    column = np.where(stacked, sets.sum(np.nan_to_num(length))[sets.of], length)
    ratio = springs["shear_modulus"] / springs["youngs_modulus"]
    ratio = first_known(ratio, _HIGHEST_MODULUS_RATIO)
    seating = np.full(len(springs), _DEFAULT)
    for name, factor in _SEATINGS.items():
        seating[springs.words("seating") == name] = factor
    seated = length * buckling_strain(springs["mean_diameter"], seating * column, ratio)
    least = length * buckling_strain(springs["mean_diameter"], _WORST * column, ratio)

    unguided = springs["guided"] != 1
    text = (
        "free_length is not given, and as a compression spring this would buckle "
        "at any length that allows its deflection. "
        "Give free_length, or guided = true if it is on a rod or in a sleeve."
    )
    findings.warn(springs, unguided & ~has_length & (deflection > seated), "free_length", text)
    text = (
        "Springs in series are taken to stand end to end, and to buckle as one column, "
        "unless each has a seating."
    )
    in_a_stack = sets.any(unguided & has_length & stacked) & (sets.counts > 1)
    findings.note(Table(np.arange(sets.size), {}), in_a_stack, "springs", text)
    return {
        "can_buckle": only_where(has_length, 1.0 * ~np.isinf(seated)),
        "buckling_deflection": only_where(has_length & np.isfinite(seated), seated),
        "least_buckling_deflection": only_where(has_length, least),
    }
