"""Stresses that act together at one point of a section, and the worst of them over its points.

A point has one normal stress σ, along the member, and one shear stress τ. A station is one set of
forces on one section. A `stiffness_ratio` is E/G.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property
from typing import Protocol

import numpy as np

from verify.arrays import Array, Index, times, total
from verify.specify.batch import Table

STRESSES = (
    "normal_stress",
    "shear_stress",
    "tensile_stress",
    "compressive_stress",
    "von_mises",
    "tresca",
    "energy_density",
)
# The rows of an array of section forces. HEAT is a change of temperature, which stresses a section
# of several materials.
FORCES = 7
AXIAL, MOMENT, SIDE_MOMENT, SHEAR, SIDE_SHEAR, TORQUE, HEAT = range(FORCES)


class Loading(Enum):
    """What acts on a section besides an axial force. A simpler loading needs fewer points."""

    UPRIGHT = auto()
    SIDEWAYS = auto()
    SKEW = auto()
    TWISTED = auto()


class StressField(Protocol):
    """The stresses over some sections. `section` says which of them each station has."""

    @property
    def points(self) -> int:
        """About how many points it looks at."""

    def worst(self, section: Index, forces: Array, stiffness_ratio: Array) -> Array:
        """Return the largest of each of `measures` on these sections, by (measure, station)."""

    def stresses(
        self, section: Index, forces: Array, stiffness_ratio: Array
    ) -> tuple[Array, Array]:
        """Return σ and τ² at the points that `worst` looks at, by (point, station)."""


def measures(normal: Array, shear_squared: Array, stiffness_ratio: Array) -> Iterator[Array]:
    """Yield for each of STRESSES a measure that grows with it and is cheap to find.

    `stresses_of` turns the largest measures into stresses.
    """
    normal_squared = normal * normal
    tresca = np.sqrt(normal_squared + 4 * shear_squared)
    yield normal_squared
    yield shear_squared
    yield tresca + normal  # twice the tensile principal stress
    yield tresca - normal  # twice the compressive one
    yield normal_squared + 3 * shear_squared  # von Mises's stress, squared
    yield tresca
    yield normal_squared + stiffness_ratio * shear_squared  # 2E times the energy density


def largest_measures(normal: Array, shear_squared: Array, stiffness_ratio: Array) -> Array:
    """Return the largest of each measure over the points, which are the first axis."""
    at_points = measures(normal, shear_squared, stiffness_ratio)
    return np.array([measure.max(axis=0) for measure in at_points])


def stresses_of(largest: Array, youngs_modulus: Array) -> dict[str, Array]:
    """Return each of STRESSES, from the largest measures.

    Mohr's circle gives the principal stresses σ/2 ± √(σ²/4 + τ²). Von Mises's stress is
    √(σ² + 3τ²), Tresca's is √(σ² + 4τ²), and the elastic energy density is σ²/2E + τ²/2G.
    """
    normal, shear, tensile, compressive, von_mises, tresca, energy = largest
    return {
        "normal_stress": np.sqrt(normal),
        "shear_stress": np.sqrt(shear),
        "tensile_stress": tensile / 2,
        "compressive_stress": compressive / 2,
        "von_mises": np.sqrt(von_mises),
        "tresca": tresca,
        "energy_density": energy / (2 * youngs_modulus),
    }


def compliance(section: Table) -> Array:
    """Return E times the curvature per unit moment, by (plane, plane, section).

    A product of inertia couples the planes. Without one, each plane has 1/I even where the other's
    I is unknown.
    """
    upright = section["second_moment"]
    sideways = section["side_second_moment"]
    product = section["product_moment"]
    coupled = times(product, 1 / (upright * sideways - product**2))
    upright_compliance = 1 / upright + times(product, coupled / upright)
    side_compliance = 1 / sideways + times(product, coupled / sideways)
    return np.array([[upright_compliance, coupled], [coupled, side_compliance]])


@dataclass(frozen=True)
class Term:
    """What one force adds to a stress."""

    force: int
    per_unit: Array  # stress per unit of that force, by (point, section); NaN where it is not known

    def stress(self, section: Index, forces: Array) -> Array:
        """Return the stress by (point, station)."""
        # The many rows of a table of forces share one section, whose points then need no copying.
        is_shared = len(section) > 1 and section[0] == section[-1] and (section == section[0]).all()
        per_unit = self.per_unit.take(section[:1] if is_shared else section, axis=1)
        force: Array = forces[self.force]
        if self._has_unknowns:
            return times(force, per_unit)
        return per_unit * force

    @cached_property
    def _has_unknowns(self) -> bool:
        return bool(np.isnan(self.per_unit).any())


def from_gradients(section: Table, per_y: Array, per_z: Array, force: int) -> list[Term]:
    """Return the terms of gy·per_y + gz·per_z, for the upright force and for the sideways one.

    With MOMENT for `force`, gy and gz are the gradients of σ = gy·y + gz·z under the two moments.
    With SHEAR, they are the rates at which those gradients grow along the member.
    """
    (upright, coupled), (_, sideways) = compliance(section)
    side_force = force + 1
    return [
        Term(force, per_z * coupled - per_y * upright),
        Term(side_force, per_z * sideways - per_y * coupled),
    ]


@dataclass(frozen=True)
class Points:
    """A `StressField` at fixed points of each section, where every stress is a sum of terms."""

    normal: Sequence[Term]
    shear: Sequence[Sequence[Term]]  # a list for each direction
    # A shear stress that is added in full, since its direction is not known.
    any_direction: Term | None = None

    @property
    def points(self) -> int:
        """How many points it looks at."""
        return max(len(term.per_unit) for terms in (self.normal, *self.shear) for term in terms)

    def worst(self, section: Index, forces: Array, stiffness_ratio: Array) -> Array:
        """Return the largest of each measure, by (measure, station)."""
        normal, shear_squared = self.stresses(section, forces, stiffness_ratio)
        return largest_measures(normal, shear_squared, stiffness_ratio)

    def worst_in_either_sense(self, section: Index, forces: Array, stiffness_ratio: Array) -> Array:
        """Return the same as `worst`, with the torque in its worse sense at each point.

        With s from the shear forces and t from the torque, |s ± t|² is at most s² + t² + 2|s·t|.
        """
        transverse = []
        torsional = []
        for terms in self.shear:
            of_shear_forces = [term for term in terms if term.force != TORQUE]
            of_torque = [term for term in terms if term.force == TORQUE]
            transverse.append(_summed(of_shear_forces, section, forces))
            torsional.append(_summed(of_torque, section, forces))
        squares = total([np.square(stress) for stress in transverse + torsional])
        dot_product = total([s * t for s, t in zip(transverse, torsional, strict=True)])
        shear_squared = self._with_any_direction(squares + 2 * np.abs(dot_product), section, forces)
        normal = _summed(self.normal, section, forces)
        return largest_measures(normal, shear_squared, stiffness_ratio)

    def stresses(
        self, section: Index, forces: Array, stiffness_ratio: Array
    ) -> tuple[Array, Array]:
        """Return σ and τ², by (point, station)."""
        shear_squared = total([np.square(_summed(terms, section, forces)) for terms in self.shear])
        normal = _summed(self.normal, section, forces)
        return normal, self._with_any_direction(shear_squared, section, forces)

    def _with_any_direction(self, shear_squared: Array, section: Index, forces: Array) -> Array:
        if not self.any_direction:
            return shear_squared
        added = np.abs(self.any_direction.stress(section, forces))
        return np.asarray(np.square(np.sqrt(shear_squared) + added))


def _summed(terms: Sequence[Term], section: Index, forces: Array) -> Array:
    if not terms:
        return np.zeros((1, len(section)))
    return total([term.stress(section, forces) for term in terms])
