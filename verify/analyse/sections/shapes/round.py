"""Circles and tubes."""

import math
from itertools import combinations, product

import numpy as np

from verify.analyse.sections.forms import QUADRANT
from verify.analyse.sections.outline import Outline, Patch
from verify.analyse.sections.rim import Rim
from verify.analyse.sections.shape import TUBE, Outlined
from verify.analyse.sections.stress import Loading, StressField
from verify.arrays import ROUNDING, Array, disagree, first_known
from verify.specify.batch import Table
from verify.specify.findings import Findings

BORES = ("inner_diameter", "wall_thickness", "inner_ratio")  # the ways to give a tube's bore


class Circle(Outlined):
    """A solid round bar. Its formulas allow for a bore, so that `Tube` can share them."""

    name = "circle"
    also_called: tuple[str, ...] = ("round",)
    needs = ("diameter",)
    is_round = True
    mirrors_top_to_bottom = True
    mirrors_left_to_right = True

    def wall_slenderness(self, size: Table) -> dict[str, Array]:
        """Return none, since it has no thin wall."""
        return {}

    def wall_bending_length(self, size: Table) -> Array:
        """Return 0, since it has no thin wall."""
        return np.zeros(len(size))

    def refuse_impossible(self, size: Table, findings: Findings) -> None:
        """Refuse nothing: any diameter will do."""

    def properties(self, size: Table) -> dict[str, Array]:
        """Return the exact properties: A = π(D² − d²)/4, I = A(D² + d²)/16 and J = 2I."""
        diameter = size["diameter"]
        bore = np.maximum(first_known(*_bores(size).values(), 0.0), 0)
        wall = (diameter - bore) / 2
        area = math.pi / 4 * (diameter - bore) * (diameter + bore)
        second_moment = area * (diameter**2 + bore**2) / 16
        section_modulus = 2 * second_moment / diameter
        # From 10/9 for a solid bar to 2 for a thin tube, along the curve of Cowper's formula.
        form_factor = 10 / 9 + 8 / 9 * (2 * bore * diameter / (bore**2 + diameter**2)) ** 2
        deflection_area = area / form_factor
        return {
            "deflection_area": deflection_area,
            "side_deflection_area": deflection_area,
            "inner_diameter": bore,
            "wall_thickness": np.where(bore > 0, wall, np.nan),
            "area": area,
            "second_moment": second_moment,
            "side_second_moment": second_moment,
            "section_modulus": section_modulus,
            "side_section_modulus": section_modulus,
            "torsion_constant": 2 * second_moment,
            "torsion_modulus": 4 * second_moment / diameter,
            "thickness": np.where(bore > 0, wall, diameter),
            "outside_size": diameter,
        }

    def stress_field(self, section: Table, loading: Loading) -> StressField:
        """Return the stresses round the rim. The peak of VQ/(Ib) is V·(R² + R·r + r²)/3I."""
        outer = section["diameter"] / 2
        inner = section["inner_diameter"] / 2
        per_moment = 1 / section["section_modulus"]
        return Rim.of(
            axial=1 / section["area"],
            bending=per_moment,
            shear=(outer**2 + outer * inner + inner**2) / (3 * section["second_moment"]),
            torsion=per_moment / 2,
            heat=np.zeros(len(section)),
        )

    def outline(self, size: Table) -> Outline:
        """Return a disc, less another for any bore."""
        outside = _disc(size["diameter"] / 2, weight=1)
        bore = _disc(size["inner_diameter"] / 2, weight=-1)
        return Outline(outside + bore)


class Tube(Circle):
    """A round tube, whose bore is given by any of BORES."""

    name = "tube"
    also_called = ("pipe",)
    may_have = BORES

    def wall_slenderness(self, size: Table) -> dict[str, Array]:
        """Return the mean radius over the wall thickness."""
        wall = first_known(size["wall_thickness"], (size["diameter"] - size["inner_diameter"]) / 2)
        return {TUBE: (size["diameter"] - wall) / (2 * wall)}

    def wall_bending_length(self, size: Table) -> Array:
        """Return 3r²/2t, with the mean radius r: the tube flattens."""
        wall = size["wall_thickness"]
        mean_radius = (size["diameter"] - wall) / 2
        return np.nan_to_num(1.5 * mean_radius**2 / wall)

    def refuse_impossible(self, size: Table, findings: Findings) -> None:
        """Refuse a bore that is missing, that does not fit, or that is given in ways that clash."""
        diameter = size["diameter"]
        bores = _bores(size)
        text = "A tube needs inner_diameter, wall_thickness or inner_ratio. Give one."
        findings.refuse(size, ~size.given(*BORES), "inner_diameter", text)

        has_no_wall = size["inner_diameter"] >= diameter * (1 - ROUNDING)
        text = (
            "inner_diameter is {inner_diameter}, which leaves no wall; "
            "it should be less than diameter {diameter}."
        )
        findings.refuse(size, has_no_wall, "inner_diameter", text)

        is_too_thick = bores["wall_thickness"] < -ROUNDING * diameter
        text = (
            "wall_thickness is {wall_thickness}; it should be at most half of diameter {diameter}."
        )
        findings.refuse(size, is_too_thick, "wall_thickness", text)

        for first, second in combinations(BORES, 2):
            walls_differ = disagree(diameter - bores[first], diameter - bores[second])
            text = (
                f"{first} {{{first}}} and {second} {{{second}}} give different walls. "
                "Keep one of them."
            )
            findings.refuse(size, walls_differ, second, text)


def _bores(size: Table) -> dict[str, Array]:
    """Return the inner diameter that each of BORES implies."""
    diameter = size["diameter"]
    return {
        "inner_diameter": size["inner_diameter"],
        "wall_thickness": diameter - 2 * size["wall_thickness"],
        "inner_ratio": diameter * size["inner_ratio"],
    }


def _disc(radius: Array, weight: int) -> list[Patch]:
    """Return the four quadrants of a disc about the origin, or none if no section has a radius."""
    if not radius.any():
        return []
    zero = np.zeros(len(radius))
    return [
        Patch(QUADRANT, (zero, zero), (up * radius, right * radius), weight)
        for up, right in product((-1, 1), repeat=2)
    ]
