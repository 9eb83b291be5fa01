"""Solid rectangles.

Their torsion is Saint-Venant's series (Timoshenko and Goodier, Theory of Elasticity), for free
warping. In it b is the long side, t is the short one, and n runs over the odd numbers.
"""

import math

import numpy as np

from verify.analyse.sections.outline import Outline, Pair, Y, Z, plate
from verify.analyse.sections.plated import Plated, Spots, grid, half
from verify.analyse.sections.stress import Loading
from verify.arrays import Array
from verify.specify.batch import Table
from verify.specify.findings import Findings

_ODD_NUMBERS = np.arange(1, 60, 2.0)[:, None]
# The series of the peak stress and of the constant need fewer terms than that of the field.
_PEAK_TERMS = 6
_CONSTANT_TERMS = 12
_EVEN_STEPS = np.linspace(-1, 1, 17)[:, None]
# Torsion fades within a thickness or so of each end; these distances are in half thicknesses.
_NEAR_END = np.array([0.2, 0.4, 0.6, 0.85, 1.1, 1.4, 1.8, 2.3, 3.0])[:, None]


class Rectangle(Plated):
    """A solid rectangle, `width` across and `height` high."""

    name = "rectangle"
    also_called = ("rectangular",)
    needs = ("width", "height")
    mirrors_top_to_bottom = True
    mirrors_left_to_right = True

    def wall_slenderness(self, size: Table) -> dict[str, Array]:
        """Return none, since it has no thin wall."""
        return {}

    def wall_bending_length(self, size: Table) -> Array:
        """Return 0, since it has no thin wall."""
        return np.zeros(len(size))

    def refuse_impossible(self, size: Table, findings: Findings) -> None:
        """Refuse nothing: any two sides will do."""

    def outline(self, size: Table) -> Outline:
        """Return one plate."""
        return Outline([plate(-half(size, Y), half(size, Y), -half(size, Z), half(size, Z))])

    def thickness(self, size: Table) -> Array:
        """Return the short side."""
        return np.minimum(size["width"], size["height"])

    def torsion(self, size: Table) -> Pair:
        """Return J and the torsion modulus.

        The stress peaks at the middle of a long side: τ = T/J·t·(1 − 8/π²·Σ sech(nπb/2t)/n²).
        """
        short = self.thickness(size)
        long = np.maximum(size["width"], size["height"])
        n = _ODD_NUMBERS[:_PEAK_TERMS]
        decay = np.exp(-n * math.pi * long / (2 * short))
        sech = 2 * decay / (1 + decay**2)
        peak_stress = short * (1 - 8 / math.pi**2 * (sech / n**2).sum(axis=0))
        constant = torsion_constant(short, long)
        return constant, constant / peak_stress

    def spots(self, section: Table, outline: Outline, loading: Loading) -> Spots:
        """Return an even grid of points. Under torque it is closer near the two ends."""
        half_height = half(section, Y)
        half_width = half(section, Z)
        if loading is not Loading.TWISTED:
            y, z = grid(_EVEN_STEPS * half_height, _EVEN_STEPS * half_width)
            zero = 0 * y
            return Spots((y, z), torsion=(zero, zero), flow=(zero, zero))

        half_short = np.minimum(half_height, half_width)
        half_long = np.maximum(half_height, half_width)
        near_end = np.maximum(half_long - _NEAR_END * half_short, 0)
        long_steps = np.concatenate([_EVEN_STEPS * half_long, near_end, -near_end])
        short_steps = _EVEN_STEPS * half_short
        v, u = grid(long_steps, short_steps)
        along_long, along_short = _torsion_field(long_steps, short_steps, half_short, half_long)

        is_tall = half_height >= half_width
        y = np.where(is_tall, v, u)
        z = np.where(is_tall, u, v)
        torsion_y = -np.where(is_tall, along_long, along_short)
        torsion_z = np.where(is_tall, along_short, along_long)
        zero = 0 * u
        return Spots((y, z), torsion=(torsion_y, torsion_z), flow=(zero, zero))


def torsion_constant(one_side: Array, other_side: Array) -> Array:
    """Return J = b·t³/3·(1 − 192t/(π⁵b)·Σ tanh(nπb/2t)/n⁵) of a rectangle of any proportions."""
    short = np.minimum(one_side, other_side)
    long = np.maximum(one_side, other_side)
    n = _ODD_NUMBERS[:_CONSTANT_TERMS]
    series = (np.tanh(n * math.pi * long / (2 * short)) / n**5).sum(axis=0)
    return np.asarray(long * short**3 / 3 * (1 - 192 / math.pi**5 * short / long * series))


def _torsion_field(v: Array, u: Array, half_short: Array, half_long: Array) -> tuple[Array, Array]:
    """Return the shear stress per unit of T/J along the long sides, and along the short ones.

    Each is by (point, section), on the grid of v along the long sides and u along the short ones.
    """
    n = _ODD_NUMBERS
    wave = (n * math.pi / (2 * half_short))[:, None]
    amplitude = (16 / math.pi**2 * (-1) ** ((n - 1) / 2) / n**2 * half_short)[:, None]

    # cosh and sinh of wave·v over cosh(wave·half_long), written so that nothing overflows.
    divisor = 1 + np.exp(-2 * wave * half_long)
    rising = np.exp(wave * (v - half_long)) / divisor
    falling = np.exp(wave * (-v - half_long)) / divisor
    cosh = rising + falling
    sinh = rising - falling

    along_long = 2 * u[None] - np.einsum("nvs,nus->vus", cosh, amplitude * np.sin(wave * u))
    along_short = np.einsum("nvs,nus->vus", sinh, amplitude * np.cos(wave * u))
    # It is exactly zero on the ends, where the series is slowest.
    along_long *= (np.abs(v) < half_long)[:, None]
    section_count = len(half_short)
    return along_long.reshape(-1, section_count), along_short.reshape(-1, section_count)
