"""The strain energy of a frame's legs, by Winkler's theory of the curved bar.

Per length it is (N + kM)²/2EA + V²/2GA′ + M²/2EJ, where k is the curvature, A′ the area that
carries shear and J Winkler's second moment. In a straight leg k is 0 and J is I.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from verify.analyse.frame.path import TERMS, Path
from verify.analyse.frame.statics import M, N
from verify.analyse.member.solver.flexibility import relative_flexibility
from verify.analyse.sections.stress import compliance
from verify.arrays import Array, Groups, Mask, known, times
from verify.specify.batch import Table

# The mean of tⁱ·tʲ along a piece, by (i, j).
_MEAN_PRODUCTS = 1 / (1.0 + np.add.outer(np.arange(TERMS), np.arange(TERMS)))
# Where the flexibilities to N, V and M are not known, these powers of the path's length stand in.
_STAND_IN_POWERS = np.array([[2], [2], [0]])


@dataclass(frozen=True)
class Flexibility:
    """How much each piece of a path strains under its section forces."""

    path: Path
    per_force: Array  # 1/EA, 1/GA′ and 1/EJ, by (force, piece)

    def strains(self, forces: Array) -> Array:
        """Return the stretch, the shear strain and the change of curvature.

        They are the derivatives of the energy by N, V and M.
        """
        strains = times(self._uncoupled(forces), self.per_force)
        strains[:, M] += times(self.path.curvature, strains[:, N])
        return strains

    def energies(self, forces: Array) -> Array:
        """Return the strain energy, by (force, piece).

        The terms in kM count as bending, so that the axial energy is N²/2EA.
        """
        uncoupled = self._uncoupled(forces)
        energies = times(work(self.path, uncoupled, uncoupled), self.per_force) / 2
        axial = times(work(self.path, forces, forces)[N], self.per_force[N]) / 2
        in_arc = (self.path.curvature != 0).astype(float)
        energies[M] += times(in_arc, energies[N] - axial)
        energies[N] = axial
        return energies

    def _uncoupled(self, forces: Array) -> Array:
        """Return N + kM, V and M, in which the energy is a plain sum of squares."""
        uncoupled = forces.copy()
        uncoupled[:, N] += times(self.path.curvature, forces[:, M])
        return uncoupled


class Flexibilities(NamedTuple):
    """The flexibility of a batch's frames, as it is and as the solver can use it."""

    actual: Flexibility  # NaN where it is not known
    usable: Flexibility  # with stand-ins for what is not known
    in_proportion: Mask  # the frames whose usable flexibility is a multiple of the actual one


def work(path: Path, forces: Array, strains: Array) -> Array:
    """Return ∫ force × strain ds, by (force, piece)."""
    weighted_strains = np.einsum("ij,jfp->ifp", _MEAN_PRODUCTS, strains)
    return np.asarray((forces * weighted_strains).sum(axis=0) * path.length)


def flexibilities_of(parts: Table, path: Path, legs: Table) -> Flexibilities:
    """Return the flexibilities of the frames. Shear counts only where a part asks for it."""
    frames = Groups(legs.part, len(parts))
    counts_shear = (parts["shear_deformation"] == 1)[legs.part].astype(float)
    in_shear = legs["youngs_modulus"] / (legs["shear_modulus"] * legs["deflection_area"])
    in_tension = 1 / legs["transformed_area"]
    in_bending = compliance(legs)[0, 0]
    times_modulus = np.array([in_tension, times(counts_shear, in_shear), in_bending])
    actual = times(times_modulus, 1 / legs["youngs_modulus"])

    relative, one_material = relative_flexibility(legs, "youngs_modulus", np.ones(len(legs)))
    # Legs that bend out of the plane bring redundants out of it, which are not solved for.
    is_solvable = known(times_modulus).all(axis=0) & (legs["skew"] == 0)
    in_proportion = one_material & frames.all(is_solvable)
    stand_ins = path.size[legs.part] ** _STAND_IN_POWERS
    usable = np.where(in_proportion[legs.part], times_modulus * relative, stand_ins)

    return Flexibilities(
        actual=Flexibility(path, actual[:, path.legs.of]),
        usable=Flexibility(path, usable[:, path.legs.of]),
        in_proportion=in_proportion,
    )
