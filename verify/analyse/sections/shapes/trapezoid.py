"""Solid isosceles trapezoids, with their parallel sides level. Either may be the longer.

A point of one is at u, from −1 on the base to 1 on the top, and at v, from −1 to 1 across the
half-width w(u) of its level.
"""

from functools import cache
from typing import NamedTuple

import numpy as np

from verify.analyse.sections.forms import WEDGE
from verify.analyse.sections.outline import Outline, Pair, Patch, Y, Z, plate
from verify.analyse.sections.plated import Plated, Spots, grid, half
from verify.analyse.sections.stress import Loading
from verify.arrays import Array
from verify.specify.batch import Table
from verify.specify.findings import Findings

# The degrees of the trial functions along u and along v. Those of v are even, for symmetry.
_DEGREES_U = tuple(range(12))
_DEGREES_V = tuple(range(0, 14, 2))
_GAUSS_POINTS = 40
_SECTIONS_AT_ONCE = 250
# The spots crowd towards the sides, where the stress of torsion changes fastest.
_SPOTS_U = np.sin(np.linspace(-1, 1, 49) * np.pi / 2)
_SPOTS_V = np.sin(np.linspace(-1, 1, 17) * np.pi / 2)
# Ritz's stresses may be a little low, more so in a slender section. They are raised by a margin,
# which runs between these values as the long way across runs between these multiples of the short.
_STRESS_MARGINS = (1.003, 1.015)
_SLENDERNESSES = (1, 10)


class Trapezoid(Plated):
    """A solid trapezoid, `width` along its base, `top_width` along its top and `height` high."""

    name = "trapezoid"
    also_called = ("trapezium", "trapezoidal")
    needs = ("width", "top_width", "height")
    mirrors_left_to_right = True

    def wall_slenderness(self, size: Table) -> dict[str, Array]:
        """Return none, since it has no thin wall."""
        return {}

    def wall_bending_length(self, size: Table) -> Array:
        """Return 0, since it has no thin wall."""
        return np.zeros(len(size))

    def refuse_impossible(self, size: Table, findings: Findings) -> None:
        """Refuse nothing: any two widths and any height will do."""

    def outline(self, size: Table) -> Outline:
        """Return a plate as wide as the shorter side, between two wedges."""
        top = half(size, Y)
        inner = np.minimum(size["width"], size["top_width"]) / 2
        overhang = half(size, Z) - inner
        longer_side = np.where(size["width"] >= size["top_width"], -top, top)
        wedges = [
            Patch(WEDGE, (longer_side, side * inner), (-2 * longer_side, side * overhang))
            for side in (-1, 1)
        ]
        return Outline([plate(-top, top, -inner, inner), *wedges])

    def thickness(self, size: Table) -> Array:
        """Return the lesser of the longer side and the height."""
        return np.minimum(2 * half(size, Z), size["height"])

    def changes_of_width(self, size: Table, axis: int) -> list[Array]:
        """Return the ends of the shorter side, for cuts along y."""
        inner = np.minimum(size["width"], size["top_width"]) / 2
        return [-inner, inner] if axis == Z else []

    def torsion(self, size: Table) -> Pair:
        """Return J, and the torsion modulus from the largest stress at the spots."""
        constant, stresses = _solve_torsion(size)
        return constant, constant / np.hypot(*stresses).max(axis=0)

    def spots(self, section: Table, outline: Outline, loading: Loading) -> Spots:
        """Return a grid of u and v."""
        u, v = grid(_SPOTS_U[:, None], _SPOTS_V[:, None])
        y = u * half(section, Y)
        z = v * _half_width(section["width"] / 2, section["top_width"] / 2, u)
        zero = 0 * y
        torsion = _solve_torsion(section).stresses if loading is Loading.TWISTED else (zero, zero)
        return Spots((y, z), torsion=torsion, flow=(zero, zero))


class _Torsion(NamedTuple):
    constant: Array
    stresses: Pair  # at the spots, per unit of T/J


class _TrialFunctions(NamedTuple):
    """Polynomials that are zero at −1 and 1, and their slopes, by (point, function)."""

    value: Array
    slope: Array


def _half_width(base: Array, top: Array, u: Array) -> Array:
    return (base * (1 - u) + top * (1 + u)) / 2


def _solve_torsion(size: Table) -> _Torsion:
    """Return the torsion of the sections. Those of like proportions are solved only once."""
    scale = half(size, Y)
    proportions = np.array([size["width"], size["top_width"]]) / size["height"]
    distinct, section = np.unique(proportions, axis=1, return_inverse=True)
    section = section.reshape(-1)
    starts = range(0, distinct.shape[1], _SECTIONS_AT_ONCE)
    solved = [_unit_torsion(*distinct[:, start : start + _SECTIONS_AT_ONCE]) for start in starts]
    constant = np.concatenate([some.constant for some in solved])[section]
    stresses = np.concatenate([some.stresses for some in solved], axis=-1)[..., section]
    flatness = proportions.max(axis=0)
    margin = np.interp(np.maximum(flatness, 1 / flatness), _SLENDERNESSES, _STRESS_MARGINS)
    along_y, along_z = margin * stresses * scale
    return _Torsion(constant * scale**4, (along_y, along_z))


def _unit_torsion(base: Array, top: Array) -> _Torsion:
    """Solve trapezoids that are 2 high, with these half-widths, by Ritz's method.

    Prandtl's stress function has ∇²φ = −2, with φ = 0 on the sides. Then J = 2∫φ dA, which the
    method never overstates, and the shear stresses are the slopes of φ. With φ a sum of f(u)·g(v),
    they are ∂φ/∂z = f·g′/w and ∂φ/∂y = f′·g − f·g′·v·w′/w.
    """
    nodes, weights = np.polynomial.legendre.leggauss(_GAUSS_POINTS)
    f, df = _trial_functions(tuple(nodes), _DEGREES_U)
    g, dg = _trial_functions(tuple(nodes), _DEGREES_V)
    w = _half_width(base[:, None], top[:, None], nodes)  # by (section, point)
    flare = ((top - base) / 2)[:, None]  # w′

    def integral(one: Array, other: Array, factor: Array) -> Array:
        """Return ∫ one·other·factor from −1 to 1, by (…, function, function)."""
        return np.asarray((one.T * (weights * factor)[..., None, :]) @ other)

    ones = np.ones(_GAUSS_POINTS)
    mixed = np.kron(integral(df, f, -flare * ones), integral(g, dg, nodes))
    stiffness = np.kron(integral(df, df, w), integral(g, g, ones))
    stiffness += mixed + mixed.transpose(0, 2, 1)
    stiffness += np.kron(integral(f, f, flare**2 / w), integral(dg, dg, nodes**2))
    stiffness += np.kron(integral(f, f, 1 / w), integral(dg, dg, ones))
    load = 2 * np.kron((weights * w) @ f, weights @ g)
    amplitudes = np.linalg.solve(stiffness, load[..., None])[..., 0]
    constant = (load * amplitudes).sum(axis=1)

    by_degree = amplitudes.reshape(-1, len(_DEGREES_U), len(_DEGREES_V))
    f, df = _trial_functions(tuple(_SPOTS_U), _DEGREES_U)
    g, dg = _trial_functions(tuple(_SPOTS_V), _DEGREES_V)
    w = _half_width(base[:, None], top[:, None], _SPOTS_U)
    slope_z = f @ by_degree @ dg.T / w[..., None]  # by (section, u, v)
    slope_y = df @ by_degree @ g.T - slope_z * _SPOTS_V * flare[..., None]
    return _Torsion(constant, (slope_z.reshape(len(base), -1).T, -slope_y.reshape(len(base), -1).T))


@cache
def _trial_functions(points: tuple[float, ...], degrees: tuple[int, ...]) -> _TrialFunctions:
    """Return Pₙ − Pₙ₊₂ of Legendre's polynomials, whose slopes are −(2n + 3)Pₙ₊₁."""
    n = np.array(degrees)
    legendre = np.polynomial.legendre.legvander(np.array(points), n.max() + 2)
    return _TrialFunctions(legendre[:, n] - legendre[:, n + 2], -(2 * n + 3) * legendre[:, n + 1])
