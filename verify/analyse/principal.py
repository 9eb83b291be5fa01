"""The combined stresses of a state that is known by its three principal stresses."""

import numpy as np

from verify.arrays import Array


def combined_stresses(
    principal: Array, youngs_modulus: Array, stiffness_ratio: Array
) -> dict[str, Array]:
    """Return the extreme and the equivalent stresses, and the strain energy per volume.

    `principal` is by (direction, part), in any order, and `stiffness_ratio` is E/G.

    Von Mises' stress is √(((σ₁ − σ₂)² + (σ₂ − σ₃)² + (σ₃ − σ₁)²)/2), and Tresca's σmax − σmin.
    The energy is (Σσ² − 2ν(σ₁σ₂ + σ₂σ₃ + σ₃σ₁))/2E, by Hooke's law for an isotropic material.
    """
    first, second, third = principal
    poisson = stiffness_ratio / 2 - 1
    squares = (principal**2).sum(axis=0)
    products = first * second + second * third + third * first
    squared_differences = (first - second) ** 2 + (second - third) ** 2 + (third - first) ** 2
    return {
        "tensile_stress": np.maximum(principal.max(axis=0), 0),
        "compressive_stress": np.maximum(-principal.min(axis=0), 0),
        "von_mises": np.sqrt(squared_differences / 2),
        "tresca": np.ptp(principal, axis=0),
        "energy_density": (squares - 2 * poisson * products) / (2 * youngs_modulus),
    }
