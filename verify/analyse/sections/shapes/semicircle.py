"""Solid semicircles, flat side down.

Their torsion is Saint-Venant's, and exact. On the unit semicircle, with ζ = z + iy from the middle
of the flat side, Prandtl's stress function is φ = −y² + Im Σ 8ζⁿ/(πn(4 − n²)), over the odd n.
"""

import math
from functools import cache

import numpy as np

from verify.analyse.sections.forms import QUADRANT
from verify.analyse.sections.outline import Outline, Pair, Patch
from verify.analyse.sections.plated import Plated, Spots
from verify.analyse.sections.stress import Loading
from verify.arrays import Array
from verify.specify.batch import Table
from verify.specify.findings import Findings

_TORSION_CONSTANT = math.pi / 2 - 4 / math.pi  # J/r⁴
_PEAK_STRESS = 8 / (3 * math.pi)  # per unit of T·r/J, in the middle of the flat side
_TERMS = 500
_SPOT_RADII = 9
_SPOT_ANGLES = 37


class Semicircle(Plated):
    """Half of a round bar of this `diameter`."""

    name = "semicircle"
    also_called = ("semicircular", "half round")
    needs = ("diameter",)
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
        """Return the properties, and the width and the height that the diameter gives."""
        sides = {"width": size["diameter"], "height": size["diameter"] / 2}
        return super().properties(size.having(**sides)) | sides

    def outline(self, size: Table) -> Outline:
        """Return two quadrants, back to back."""
        radius = size["diameter"] / 2
        middle_of_base = (-radius / 2, np.zeros(len(size)))
        reaches = [(radius, side * radius) for side in (-1, 1)]
        return Outline([Patch(QUADRANT, middle_of_base, reach) for reach in reaches])

    def thickness(self, size: Table) -> Array:
        """Return the diameter, since it may have been cut from a round bar."""
        return size["diameter"]

    def torsion(self, size: Table) -> Pair:
        """Return J = (π/2 − 4/π)·r⁴, and the torsion modulus from τ = 8/3π·T·r/J."""
        radius = size["diameter"] / 2
        constant = _TORSION_CONSTANT * radius**4
        return constant, constant / (_PEAK_STRESS * radius)

    def spots(self, section: Table, outline: Outline, loading: Loading) -> Spots:
        """Return the spots of the unit semicircle, enlarged to each section."""
        radius = section["diameter"] / 2
        unit = _unit_spots()
        y, z = (place * radius for place in unit.place)
        along_y, along_z = (stress * radius for stress in unit.torsion)
        return Spots((y - radius / 2, z), torsion=(along_y, along_z), flow=(0 * y, 0 * y))


@cache
def _unit_spots() -> Spots:
    """Return a polar grid over the unit semicircle, with y from its flat side."""
    radii = np.linspace(0, 1, _SPOT_RADII)
    angles = np.linspace(0, math.pi, _SPOT_ANGLES)
    zeta = np.outer(radii, np.exp(1j * angles)).reshape(-1, 1)
    n = np.arange(1, 2 * _TERMS, 2)
    slope = (8 / (math.pi * (4 - n**2)) * zeta ** (n - 1)).sum(axis=1, keepdims=True)
    y, z = zeta.imag, zeta.real
    return Spots((y, z), torsion=(slope.imag, 2 * y - slope.real), flow=(0 * y, 0 * y))
