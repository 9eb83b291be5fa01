"""A section known only by its properties."""

from dataclasses import dataclass

import numpy as np

from verify.analyse.sections.shape import Shape
from verify.analyse.sections.stress import HEAT, Loading, StressField, largest_measures
from verify.arrays import Array, Index, first_known, times
from verify.specify.batch import Table
from verify.specify.findings import Findings

OWN_PROPERTIES = (
    "area",
    "second_moment",
    "flexural_rigidity",
    "section_modulus",
    "shear_area",
    "side_second_moment",
    "side_section_modulus",
    "side_shear_area",
    "torsion_constant",
    "torsion_modulus",
)
# What each section force is divided by to give its stress, in the order of the forces.
_RESISTS_FORCE = (
    "area",
    "section_modulus",
    "side_section_modulus",
    "shear_area",
    "side_shear_area",
    "torsion_modulus",
)
_MODULUS_OF = {"second_moment": "section_modulus", "side_second_moment": "side_section_modulus"}
_TYPED_MARGIN = 1.01  # typed properties have been rounded
_HOW_IT_IS_JUDGED = (
    "A custom section is judged at its extreme fibres and neutral axes, "
    "and y and z are its principal axes."
)


class Custom(Shape):
    """A section whose properties are typed. It has no outline."""

    name = "custom"
    needs = ()
    may_have = (*OWN_PROPERTIES, "width", "height", "wall_thickness")
    # Its moduli are the lesser ones, so they hold for either face.
    mirrors_top_to_bottom = True
    mirrors_left_to_right = True

    def refuse_impossible(self, size: Table, findings: Findings) -> None:
        """Refuse properties that no section could have together, and say how it is judged."""
        for name in ("shear_area", "side_shear_area"):
            text = f"{name} is {{{name}}}; it should be at most area {{area}}."
            findings.refuse(size, size[name] > _TYPED_MARGIN * size["area"], name, text)
        for moment, modulus in _MODULUS_OF.items():
            # All the area lies within c = I/Z of the axis, so I ≤ A·c², and Z² ≤ A·I.
            is_too_large = size[modulus] ** 2 > _TYPED_MARGIN * size["area"] * size[moment]
            text = (
                f"No section has {modulus} {{{modulus}}} "
                f"with {moment} {{{moment}}} and area {{area}}. Check the units."
            )
            findings.refuse(size, is_too_large, modulus, text)
        findings.note(
            size, size.given("section", *_MODULUS_OF.values()), "section", _HOW_IT_IS_JUDGED
        )

    def properties(self, size: Table) -> dict[str, Array]:
        """Return what follows from the typed properties. A size that is not typed is 2I/Z."""
        implied_height = 2 * size["second_moment"] / size["section_modulus"]
        implied_width = 2 * size["side_second_moment"] / size["side_section_modulus"]
        height = first_known(size["height"], implied_height)
        width = first_known(size["width"], implied_width)
        side_shear_area = first_known(size["side_shear_area"], size["shear_area"])
        return {
            "side_shear_area": side_shear_area,
            "side_deflection_area": side_shear_area,
            "deflection_area": size["shear_area"],
            "thickness": size["wall_thickness"],
            "outside_size": np.maximum(width, height),
        }

    def stress_field(self, section: Table, loading: Loading) -> StressField:
        """Return the stresses at the extreme fibres and the neutral axes."""
        return _FibresAndAxes(np.array([1 / section[name] for name in _RESISTS_FORCE]))


@dataclass(frozen=True)
class _FibresAndAxes:
    """The `StressField` of a custom section.

    Each bending stress is taken where its own shear stress is zero, and the peak stress of torsion
    everywhere.
    """

    per_force: Array  # by (force, section), for all the forces but HEAT
    points: int = 8

    def worst(self, section: Index, forces: Array, stiffness_ratio: Array) -> Array:
        normal, shear_squared = self.stresses(section, forces, stiffness_ratio)
        return largest_measures(normal, shear_squared, stiffness_ratio)

    def stresses(
        self, section: Index, forces: Array, stiffness_ratio: Array
    ) -> tuple[Array, Array]:
        by_force = times(forces[:HEAT], self.per_force[:, section])
        axial = by_force[0]
        bending, side_bending, shear, side_shear, torsion = np.abs(by_force[1:])
        zero = np.zeros(len(section))
        # At a corner, at the top, at a side and at the centroid; then at the points opposite.
        bent = np.array([bending + side_bending, bending, side_bending, zero])
        sheared = np.array([zero, side_shear, shear, np.hypot(shear, side_shear)]) + torsion
        return axial + np.concatenate([bent, -bent]), np.tile(sheared**2, (2, 1))
