"""The strain energy of a frame's legs, by Winkler's theory of the curved bar.

Per length it is (N + kM)²/2EA + V²/2GA′ + M²/2EJ, where k is the curvature, A′ the area that
carries shear and J Winkler's second moment. In a straight leg k is 0 and J is I.

Side forces add T²/2GK + V²/2GA′ + M²/2EJ, with the torsion constant K and the sideways A′ and J.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from verify.analyse.frame.path import TERMS, Path
from verify.analyse.frame.statics import M, N
from verify.analyse.member.solver.flexibility import relative_flexibility
from verify.analyse.sections.stress import compliance
from verify.arrays import Array, Groups, Mask, known, only_where, times
from verify.specify.batch import ONLY_ANSWERS, Table

# The mean of tⁱ·tʲ along a piece, by (i, j).
_MEAN_PRODUCTS = 1 / (1.0 + np.add.outer(np.arange(TERMS), np.arange(TERMS)))
# Where the flexibilities to N, V and M are not known, these powers of the path's length stand in.
_STAND_IN_POWERS = np.array([[2], [2], [0]])
_SIDE_STAND_IN_POWERS = np.array([[0], [2], [0]])
# A leg that only bends is solved with this EI/EA, over the square of the path's length. With none
# at all, the thrust between two supports in line would have no one value.
_TRACE_OF_STRETCH = 1e-8


@dataclass(frozen=True)
class Flexibility:
    """How much each piece of a path strains under its section forces."""

    path: Path
    per_force: Array  # 1/EA, 1/GA′ and 1/EJ, by (force, piece)
    curvature: Array  # k, which ties the moment to the axial force; 0 out of the plane

    def strains(self, forces: Array) -> Array:
        """Return the stretch, the shear strain and the change of curvature.

        They are the derivatives of the energy by N, V and M.
        """
        strains = times(self._uncoupled(forces), self.per_force)
        strains[:, M] += times(self.curvature, strains[:, N])
        return strains

    def energies(self, forces: Array) -> Array:
        """Return the strain energy, by (force, piece).

        The terms in kM count as bending, so that the axial energy is N²/2EA.
        """
        uncoupled = self._uncoupled(forces)
        energies = times(work(self.path, uncoupled, uncoupled), self.per_force) / 2
        axial = times(work(self.path, forces, forces)[N], self.per_force[N]) / 2
        in_arc = (self.curvature != 0).astype(float)
        energies[M] += times(in_arc, energies[N] - axial)
        energies[N] = axial
        return energies

    def _uncoupled(self, forces: Array) -> Array:
        """Return N + kM, V and M, in which the energy is a plain sum of squares."""
        uncoupled = forces.copy()
        uncoupled[:, N] += times(self.curvature, forces[:, M])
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


def only_bends(legs: Table) -> Mask:
    """Return the legs whose stretch is left out: under `solve`, those that do not tell their EA."""
    lacks_stiffness = ~legs.given("transformed_area") | _has_rigidity_alone(legs)
    has_no_shape: Mask = legs.words("shape") == "custom"
    return legs.given(ONLY_ANSWERS) & has_no_shape & lacks_stiffness


def flexibilities_of(parts: Table, path: Path, legs: Table) -> Flexibilities:
    """Return the flexibilities in the plane. Shear counts only where a part asks for it."""
    frames = Groups(legs.part, len(parts))
    is_rigid_along = only_bends(legs)
    # A leg that gives EI alone stands as one with that I, and an E of 1.
    by_rigidity = _has_rigidity_alone(legs)
    modulus = np.where(by_rigidity, 1.0, legs["youngs_modulus"])
    in_bending = np.where(by_rigidity, 1 / legs["flexural_rigidity"], compliance(legs)[0, 0])
    in_tension = np.where(
        is_rigid_along, 0.0, only_where(~by_rigidity, 1 / legs["transformed_area"])
    )
    in_shear = _in_shear(parts, legs, modulus, "deflection_area")
    actual = np.array([in_tension, in_shear, in_bending]) * _one_plane_at_a_time(legs)

    # A frame that says nothing of its sections is uniform.
    is_uniform = frames.all(is_rigid_along & np.isnan(in_bending) & (in_shear == 0))
    usable = actual.copy()
    usable[M, is_uniform[legs.part]] = 1
    trace = _TRACE_OF_STRETCH * path.size[legs.part] ** 2 * usable[M]
    usable[N] = np.where(is_rigid_along, trace, usable[N])
    legs = legs.having(youngs_modulus=modulus)
    return _flexibilities(path, legs, actual, usable, _STAND_IN_POWERS, path.curvature)


def side_flexibilities_of(parts: Table, path: Path, legs: Table) -> Flexibilities:
    """Return the flexibilities out of the plane."""
    modulus = legs["youngs_modulus"]
    in_torsion = modulus / (legs["shear_modulus"] * legs["torsion_constant"])
    in_shear = _in_shear(parts, legs, modulus, "side_deflection_area")
    in_bending = 1 / legs["side_second_moment"]
    actual = np.array([in_torsion, in_shear, in_bending]) * _one_plane_at_a_time(legs)
    return _flexibilities(path, legs, actual, actual, _SIDE_STAND_IN_POWERS, 0 * path.curvature)


def _has_rigidity_alone(legs: Table) -> Mask:
    return legs.given("flexural_rigidity") & ~legs.given("youngs_modulus")


def _in_shear(parts: Table, legs: Table, modulus: Array, area: str) -> Array:
    """Return E/GA′, or 0 unless the part asks for the energy of shear."""
    counts_shear = (parts["shear_deformation"] == 1)[legs.part].astype(float)
    return times(counts_shear, modulus / (legs["shear_modulus"] * legs[area]))


def _one_plane_at_a_time(legs: Table) -> Array:
    """Return 1, or NaN for a leg whose product of inertia ties side forces to the plane."""
    return np.where((legs["loaded_sideways"] == 1) & (legs["product_moment"] != 0), np.nan, 1.0)


def _flexibilities(
    path: Path, legs: Table, actual: Array, usable: Array, powers: Array, curvature: Array
) -> Flexibilities:
    """Return the flexibilities of the pieces, from E times those by (force, leg).

    Where `usable` is not known, the `powers` of the path's length stand in.
    """
    frames = Groups(legs.part, path.frames.size)
    relative, one_material = relative_flexibility(legs, "youngs_modulus", np.ones(len(legs)))
    # Legs that bend out of the plane bring redundants out of it, which are not solved for.
    is_solvable = known(usable).all(axis=0) & (legs["skew"] == 0)
    in_proportion = one_material & frames.all(is_solvable)
    stand_ins = path.size[legs.part] ** powers
    usable = np.where(in_proportion[legs.part], usable * relative, stand_ins)
    actual = times(actual, 1 / legs["youngs_modulus"])
    return Flexibilities(
        actual=Flexibility(path, actual[:, path.legs.of], curvature),
        usable=Flexibility(path, usable[:, path.legs.of], curvature),
        in_proportion=in_proportion,
    )
