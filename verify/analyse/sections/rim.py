"""The worst point round the rim of a round section."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from verify.analyse.polynomials import vertex
from verify.analyse.sections.stress import STRESSES, largest_measures, measures
from verify.arrays import Array, Index, times

_STEPS = 36
_ANGLES = np.arange(_STEPS)[:, None] * math.tau / _STEPS
# The stresses from here on mix σ with τ, so their peaks have to be searched for.
_FIRST_MIXED = STRESSES.index("tensile_stress")


class _Stresses(NamedTuple):
    """σ and τ², by (point, station)."""

    normal: Array
    shear_squared: Array


class _Search(NamedTuple):
    """The stresses at even steps round the rim, their measures, and the stresses at the peaks."""

    at_steps: _Stresses
    measures_at_steps: list[Array]
    at_peaks: _Stresses


@dataclass(frozen=True)
class Rim:
    """The `StressField` of a round section.

    At an angle φ from the most stretched fibre, σ = N/A + M/Z·cos φ. The shear stress runs along
    the rim: it is that of torsion, plus a sine wave from the shear force.
    """

    per_force: Array  # the largest stress per unit of each section force, by (force, section)
    points: int = _STEPS

    @classmethod
    def of(cls, axial: Array, bending: Array, shear: Array, torsion: Array, heat: Array) -> "Rim":
        """Return the field with these largest stresses per unit force, alike in both planes."""
        return cls(np.array([axial, bending, bending, shear, shear, torsion, heat]))

    def worst(self, section: Index, forces: Array, stiffness_ratio: Array) -> Array:
        """Return the largest of each measure, by (measure, station)."""
        search = self._search(section, forces, stiffness_ratio)
        at_steps = np.array([measure.max(axis=0) for measure in search.measures_at_steps])
        at_peaks = largest_measures(*search.at_peaks, stiffness_ratio)
        return np.asarray(np.maximum(at_steps, at_peaks))

    def stresses(
        self, section: Index, forces: Array, stiffness_ratio: Array
    ) -> tuple[Array, Array]:
        """Return σ and τ², by (point, station)."""
        at_steps, _, at_peaks = self._search(section, forces, stiffness_ratio)
        normal = np.concatenate([at_steps.normal, at_peaks.normal])
        shear_squared = np.concatenate([at_steps.shear_squared, at_peaks.shear_squared])
        return normal, shear_squared

    def _search(self, section: Index, forces: Array, stiffness_ratio: Array) -> _Search:
        """Sample the rim at even steps, and again where those put the peak of each measure."""
        by_force = times(forces, self.per_force.take(section, axis=1))
        axial, upright, sideways, shear, side_shear, torsion, heat = by_force
        direct = axial + heat
        bending = np.hypot(upright, sideways)
        most_stretched = np.arctan2(sideways, -upright)
        shear_cos = side_shear * np.cos(most_stretched) + shear * np.sin(most_stretched)
        shear_sin = shear * np.cos(most_stretched) - side_shear * np.sin(most_stretched)

        def stresses_at(angle: Array) -> _Stresses:
            cos, sin = np.cos(angle), np.sin(angle)
            along_rim = torsion + shear_cos * cos + shear_sin * sin
            return _Stresses(direct + bending * cos, np.square(along_rim))

        at_steps = stresses_at(_ANGLES)
        sampled = list(measures(*at_steps, stiffness_ratio))
        shear_peak = np.nan_to_num(np.arctan2(shear_sin, shear_cos))
        mixed_peaks = [_angle_of_peak(measure) for measure in sampled[_FIRST_MIXED:]]
        peaks = np.array([shear_peak, shear_peak + math.pi, *mixed_peaks])
        return _Search(at_steps, sampled, stresses_at(peaks))


def _angle_of_peak(sampled: Array) -> Array:
    """Return the top of the parabola through each station's largest sample and its neighbours."""
    step = sampled.argmax(axis=0)
    station = np.arange(sampled.shape[1])
    before = sampled[(step - 1) % _STEPS, station]
    largest = sampled[step, station]
    after = sampled[(step + 1) % _STEPS, station]
    return np.asarray((step + vertex(before, largest, after)) * (math.tau / _STEPS))
