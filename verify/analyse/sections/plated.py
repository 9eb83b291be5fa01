"""Sections with straight edges: their properties, and the points where stresses are looked for.

Bending is Euler-Bernoulli's, σ = M·y/I, and transverse shear is Zhuravskii's, τ = VQ/(Ib). Both
are elastic, and leave out the stress concentration in an inner corner.
"""

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from verify.analyse.sections.outline import Outline, Pair, Y, Z, without_summed_noise
from verify.analyse.sections.shape import Outlined
from verify.analyse.sections.stress import (
    AXIAL,
    MOMENT,
    SHEAR,
    TORQUE,
    Loading,
    Points,
    StressField,
    Term,
    from_gradients,
)
from verify.arrays import Array, first_known
from verify.specify.batch import Table

# Twenty steps miss the top of a parabola by 0.25% at most.
STEPS = 20
# How far to one side of a change of width a cut is made, as a share of the section's size.
ASIDE = 1e-9
_SECOND_MOMENTS = {Y: "second_moment", Z: "side_second_moment"}
_MODULI = {Y: "section_modulus", Z: "side_section_modulus"}


@dataclass(frozen=True)
class Spots:
    """Points of a section and their shear stresses along y and z, each by (point, section)."""

    place: Pair
    torsion: Pair  # per unit of T/J
    flow: Pair  # per unit of the rate at which the stress gradient across the wall grows


class Plated(Outlined):
    """A shape whose properties and stresses follow from its outline.

    The origin is the middle of the enclosing rectangle.
    """

    @abstractmethod
    def torsion(self, size: Table) -> Pair:
        """Return the torsion constant and the torsion modulus."""

    @abstractmethod
    def thickness(self, size: Table) -> Array:
        """Return the thickness that picks the material's strength."""

    @abstractmethod
    def spots(self, section: Table, outline: Outline, loading: Loading) -> Spots:
        """Return points all over the section, for loadings that are not in one plane."""

    def deflection_areas(self, size: Table, area: Array) -> Pair:
        """Return the areas for shear deformation along y and z. A rectangle's are 5A/6."""
        return area * 5 / 6, area * 5 / 6

    def changes_of_width(self, size: Table, axis: int) -> list[Array]:
        """Return the levels beside which the transverse shear stress may peak."""
        return []

    def properties(self, size: Table) -> dict[str, Array]:
        """Return the properties. A catalogue's published values outrank those of the outline."""
        outline = self.outline(size)
        torsion_constant, torsion_modulus = self.torsion(size)
        published_ratio = first_known(size["torsion_constant"] / torsion_constant, 1.0)
        computed = {
            "area": outline.area,
            "torsion_constant": torsion_constant,
            "torsion_modulus": torsion_modulus * published_ratio,
        }
        for axis in (Y, Z):
            second_moment = outline.second_moment(axis, axis)
            computed[_SECOND_MOMENTS[axis]] = second_moment
            computed[_MODULI[axis]] = second_moment / _extreme_fibre(size, outline, axis)
        published_first = {name: first_known(size[name], value) for name, value in computed.items()}

        deflection_area, side_deflection_area = self.deflection_areas(size, outline.area)
        mean_moment = np.sqrt(computed["second_moment"] * computed["side_second_moment"])
        return published_first | {
            "deflection_area": deflection_area,
            "side_deflection_area": side_deflection_area,
            "product_moment": without_summed_noise(outline.second_moment(Y, Z), mean_moment),
            "thickness": self.thickness(size),
            "outside_size": 2 * np.maximum(half(size, Y), half(size, Z)),
        }

    def stress_field(self, section: Table, loading: Loading) -> StressField:
        """Return the stresses at a row of levels if that is enough, or else at the `spots`."""
        outline = self.outline(section)
        if loading in (Loading.UPRIGHT, Loading.SIDEWAYS) and not section["product_moment"].any():
            axis = Y if loading is Loading.UPRIGHT else Z
            return self._stresses_by_level(section, outline, axis)
        return _stresses_at_spots(section, outline, self.spots(section, outline, loading))

    def _stresses_by_level(self, section: Table, outline: Outline, axis: int) -> Points:
        """Return the stresses of bending in one plane, which depend on the level alone."""
        edge = half(section, axis)
        changes = self.changes_of_width(section, axis)
        level = levels(-edge, edge, STEPS, outline.centroid[axis], changes)
        second_moment = section[_SECOND_MOMENTS[axis]]
        sign = -1 if axis == Y else 1  # a positive upright moment compresses the top
        bending = _lever_arm(section, outline, axis, level) / second_moment * sign
        shear = _moment_per_width(section, outline, axis, level) / second_moment
        return Points(
            normal=[_axial_term(section), Term(MOMENT + axis, bending)],
            shear=[[Term(SHEAR + axis, shear)]],
        )


def half(size: Table, axis: int) -> Array:
    """Return half the height for Y, or half the greatest width for Z."""
    if axis == Y:
        return size["height"] / 2
    return np.asarray(np.fmax(size["width"], size["top_width"]) / 2)


def levels(start: Array, end: Array, steps: int, neutral: Array, changes: Sequence[Array]) -> Array:
    """Return the levels at which to look for stresses, by (level, section).

    They are even steps from start to end, the neutral axis, and both sides of each change of width.
    """
    beside = [change + side * ASIDE * (end - start) for change in changes for side in (-1, 1)]
    special = np.clip([neutral, *beside], np.minimum(start, end), np.maximum(start, end))
    return np.concatenate([np.linspace(start, end, steps + 1), special])


def grid(one: Array, other: Array) -> Pair:
    """Return every pair of two lists of levels, each by (level, section)."""
    return np.repeat(one, len(other), axis=0), np.tile(other, (len(one), 1))


def _axial_term(section: Table) -> Term:
    return Term(AXIAL, 1 / section["area"][None])


def _extreme_fibre(size: Table, outline: Outline, axis: int) -> Array:
    """Return the distance from the centroid to the farther edge."""
    return np.asarray(half(size, axis) + np.abs(outline.centroid[axis]))


def _lever_arm(section: Table, outline: Outline, axis: int, level: Array) -> Array:
    """Return a level's distance from the centroid.

    It is scaled so that the extreme fibre has the stress M/Z with a published Z too.
    """
    published_fibre = section[_SECOND_MOMENTS[axis]] / section[_MODULI[axis]]
    scale = published_fibre / _extreme_fibre(section, outline, axis)
    return (level - outline.centroid[axis]) * scale


def _moment_per_width(size: Table, outline: Outline, axis: int, level: Array) -> Array:
    """Return Q/b at a level. The cut at an extreme fibre is made just inside it."""
    edge = half(size, axis) * (1 - ASIDE)
    level = np.clip(level, -edge, edge)
    return outline.moment_beyond(axis, level, axis) / outline.width(axis, level)


def _stresses_at_spots(section: Table, outline: Outline, spots: Spots) -> Points:
    """Return the stresses of bending in both planes, of both shear forces and of torque."""
    y, z = spots.place
    arm_y = _lever_arm(section, outline, Y, y)
    arm_z = _lever_arm(section, outline, Z, z)
    bending = from_gradients(section, arm_y, arm_z, MOMENT)

    per_width_y = _moment_per_width(section, outline, Y, y)
    per_width_z = _moment_per_width(section, outline, Z, z)
    shear_y = from_gradients(section, per_width_y, spots.flow[Y], SHEAR)
    shear_z = from_gradients(section, spots.flow[Z], per_width_z, SHEAR)

    torsion_y = Term(TORQUE, spots.torsion[Y] / section["torsion_constant"])
    torsion_z = Term(TORQUE, spots.torsion[Z] / section["torsion_constant"])
    return Points(
        normal=[_axial_term(section), *bending],
        shear=[[*shear_y, torsion_y], [*shear_z, torsion_z]],
    )
