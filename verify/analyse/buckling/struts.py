"""What the column formulas need to know of anything in compression."""

import math
from typing import NamedTuple

import numpy as np

from verify.analyse.materials.properties import crushing_strength
from verify.analyse.sections.sections import Sections
from verify.arrays import ROUNDING, Array, Groups, only_where
from verify.specify.batch import Table
from verify.specify.findings import Findings

# The effective length factors of Euler's columns. Fixed-pinned is π/4.4934, from the first root
# of tan x = x.
EFFECTIVE_LENGTH = {
    "pinned-pinned": 1.0,
    "fixed-free": 2.0,
    "fixed-fixed": 0.5,
    "fixed-pinned": 0.699,
}
SLENDERNESS = ("slenderness", "main_slenderness", "side_slenderness")
# Each input, with the results of `buckling` that are unknown without it.
BUCKLING_NEEDS = {
    "youngs_modulus": ("euler_load",),
    "yield_strength": ("crushing_load",),
    "area": (*SLENDERNESS, "crushing_load"),
    "second_moment": (*SLENDERNESS, "euler_load"),
    "side_second_moment": (*SLENDERNESS, "euler_load"),
}


class PrincipalMoments(NamedTuple):
    """The second moments of sections about their strong and their weak axes."""

    greatest: Array
    least: Array


def principal_second_moments(section: Table) -> PrincipalMoments:
    """Return I₁ = (Iy + Iz)/2 + √((Iy − Iz)²/4 + Iyz²) and I₂ = (Iy·Iz − Iyz²)/I₁, after Mohr."""
    upright = section["second_moment"]
    sideways = section["side_second_moment"]
    product = section["product_moment"]
    greatest = (upright + sideways) / 2 + np.hypot((upright - sideways) / 2, product)
    return PrincipalMoments(greatest, least=(upright * sideways - product**2) / greatest)


def strut_properties(
    sections: Sections, strong_length: Array, weak_length: Array
) -> dict[str, Array]:
    """Return each section's slenderness, Euler load and crushing load, for these effective lengths.

    The slenderness is L·√(A/I). Euler's load, π²EI/L², is that of a straight elastic column about
    the axis with the lesser I/L². Layers share one strain, so the first to crush sets that load.
    """
    section = sections.table
    layers = sections.layers
    area = section["transformed_area"]
    greatest, least = principal_second_moments(section)
    stiffness = np.minimum(greatest / strong_length**2, least / weak_length**2)  # I/L²
    layer_strength = crushing_strength(layers) / layers["modular_ratio"]
    strength = Groups(sections.section_of_layer, len(section)).min(layer_strength)

    # A section can buckle along y or z alone only if those are its principal axes.
    has_no_product = section["product_moment"] == 0
    main = only_where(has_no_product, section["second_moment"])
    side = only_where(has_no_product, section["side_second_moment"])
    side_is_weak = side <= main * (1 + ROUNDING)
    main_length = np.where(side_is_weak, strong_length, weak_length)
    side_length = np.where(side_is_weak, weak_length, strong_length)
    return {
        "main_slenderness": main_length * np.sqrt(area / main),
        "side_slenderness": side_length * np.sqrt(area / side),
        "slenderness": np.sqrt(area / stiffness),
        "euler_load": math.pi**2 * section["youngs_modulus"] * stiffness,
        "crushing_load": strength * area,
    }


def of_whole_member(max_compression: Array) -> dict[str, Array]:
    """Return a member's compression, under names that its spans and pieces do not override."""
    return {"member_compression": max_compression, "in_compression": np.sign(max_compression)}


def doubt_loose_layers(
    parts: Table, sections: Sections, compression: Array, findings: Findings
) -> None:
    """Doubt a compressed part whose layers stand side by side with a gap between them.

    They buckle one by one, unless something ties them. A rod is kept straight by a tube round it.
    """
    is_loose = sections.apart & ~sections.concentric
    has_loose_layers = Groups(sections.table.part, len(parts)).any(is_loose)
    text = (
        "Some layers are not joined to the rest, so they could buckle one by one. "
        "Give each as a part, with its share of the load and the length between its ties; "
        "or join them with a layer."
    )
    findings.doubt(parts, has_loose_layers & (compression > 0), "layers", text)
