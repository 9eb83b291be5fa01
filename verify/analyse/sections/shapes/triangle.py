"""Solid isosceles triangles, apex up.

Each is a stretched copy of the unit triangle, in which u runs from 0 at the base to 1 at the apex,
and v from −1 to 1 across the base.
"""

from functools import cache
from typing import NamedTuple

import numpy as np

from verify.analyse.sections.forms import WEDGE
from verify.analyse.sections.outline import Outline, Pair, Patch, Y, Z
from verify.analyse.sections.plated import Plated, Spots, half
from verify.analyse.sections.stress import Loading
from verify.arrays import Array
from verify.specify.batch import Table
from verify.specify.findings import Findings

_SPOT_LEVELS = 25
_SPOTS_PER_LEVEL = 9
_SPOTS_ON_BASE = 21
_DEGREE = 8
# The powers of u and of v in each trial function. Those of v are even, for symmetry.
_POWERS = [(i, j) for j in range(0, _DEGREE + 1, 2) for i in range(_DEGREE + 1 - j)]
_GAUSS_POINTS = 14  # enough to integrate the products of the trial functions exactly


def _unit_spots() -> tuple[Array, Array]:
    """Return the u and the v of a grid over the unit triangle, and of more points on its base."""
    u = np.repeat(np.linspace(0, 1, _SPOT_LEVELS), _SPOTS_PER_LEVEL)
    v = np.tile(np.linspace(-1, 1, _SPOTS_PER_LEVEL), _SPOT_LEVELS) * (1 - u)
    base = np.linspace(-1, 1, _SPOTS_ON_BASE)
    return np.concatenate([u, 0 * base])[:, None], np.concatenate([v, base])[:, None]


_SPOT_U, _SPOT_V = _unit_spots()


class Triangle(Plated):
    """A solid isosceles triangle, `width` along its base and `height` high."""

    name = "triangle"
    needs = ("width", "height")
    mirrors_left_to_right = True

    def wall_slenderness(self, size: Table) -> dict[str, Array]:
        """Return none, since it has no thin wall."""
        return {}

    def wall_bending_length(self, size: Table) -> Array:
        """Return 0, since it has no thin wall."""
        return np.zeros(len(size))

    def refuse_impossible(self, size: Table, findings: Findings) -> None:
        """Refuse nothing: any base and height will do."""

    def outline(self, size: Table) -> Outline:
        """Return two wedges, back to back."""
        middle_of_base = (-half(size, Y), np.zeros(len(size)))
        reaches = [(size["height"], side * half(size, Z)) for side in (-1, 1)]
        return Outline([Patch(WEDGE, middle_of_base, reach) for reach in reaches])

    def thickness(self, size: Table) -> Array:
        """Return the lesser of the base and the height."""
        return np.minimum(size["width"], size["height"])

    def torsion(self, size: Table) -> Pair:
        """Return J, and the torsion modulus from the largest stress at the spots."""
        constant, stresses = _solve_torsion(size)
        return constant, constant / np.hypot(*stresses).max(axis=0)

    def spots(self, section: Table, outline: Outline, loading: Loading) -> Spots:
        """Return the spots of the unit triangle, stretched to each section."""
        y = (2 * _SPOT_U - 1) * half(section, Y)
        z = _SPOT_V * half(section, Z)
        return Spots((y, z), torsion=_solve_torsion(section).stresses, flow=(0 * y, 0 * y))


class _Torsion(NamedTuple):
    constant: Array
    stresses: Pair  # at the spots, per unit of T/J


class _TrialFunctions(NamedTuple):
    """The trial functions φ and their slopes, by (point, function)."""

    value: Array
    slope_u: Array
    slope_v: Array


class _Integrals(NamedTuple):
    """Integrals of the trial functions over the unit triangle."""

    stiffness_u: Array  # ∫φu·φu, by (function, function)
    stiffness_v: Array  # ∫φv·φv
    volume: Array  # ∫φ, by function


def _solve_torsion(size: Table) -> _Torsion:
    """Solve for Prandtl's stress function by Ritz's method: ∇²φ = −2, with φ = 0 on the sides.

    Then J = 2∫φ dA, to within 0.5%, and the shear stresses are the slopes of φ.
    """
    height = size["height"]
    half_width = half(size, Z)
    stiffness_u, stiffness_v, volume = _integrals()
    stiffness = (
        stiffness_u / height[:, None, None] ** 2 + stiffness_v / half_width[:, None, None] ** 2
    )
    load = np.broadcast_to(2 * volume[:, None], (len(size), len(volume), 1))
    amplitudes = np.linalg.solve(stiffness, load)[..., 0].T  # by (function, section)

    at_spots = _trial_functions(_SPOT_U, _SPOT_V)
    stress_y = at_spots.slope_v @ amplitudes / half_width
    stress_z = -at_spots.slope_u @ amplitudes / height
    constant = 2 * height * half_width * (volume @ amplitudes)
    return _Torsion(constant, (stress_y, stress_z))


def _trial_functions(u: Array, v: Array) -> _TrialFunctions:
    """Return polynomials that are even in v and zero on the three sides."""
    i, j = np.array(_POWERS).T
    s = u - 1 / 3  # from the centroid
    monomial = s**i * v**j
    bubble = u * ((1 - u) ** 2 - v**2)  # zero on the three sides
    bubble_slope_u = (1 - u) * (1 - 3 * u) - v**2
    bubble_slope_v = -2 * u * v
    return _TrialFunctions(
        value=bubble * monomial,
        slope_u=bubble_slope_u * monomial + bubble * i * s ** np.maximum(i - 1, 0) * v**j,
        slope_v=bubble_slope_v * monomial + bubble * j * s**i * v ** np.maximum(j - 1, 0),
    )


@cache
def _integrals() -> _Integrals:
    """Return the integrals exactly, by Gauss's rule."""
    nodes, weights = np.polynomial.legendre.leggauss(_GAUSS_POINTS)
    u = np.repeat((nodes + 1) / 2, len(nodes))[:, None]
    v = np.tile(nodes, len(nodes))[:, None] * (1 - u)
    area = np.outer(weights / 2, weights).reshape(-1, 1) * (1 - u)
    value, slope_u, slope_v = _trial_functions(u, v)
    return _Integrals(
        stiffness_u=slope_u.T @ (area * slope_u),
        stiffness_v=slope_v.T @ (area * slope_v),
        volume=(area * value).sum(axis=0),
    )
