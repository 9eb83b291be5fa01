"""A live torque or axial force comes and goes, so for fatigue it has a mean and an amplitude."""

import numpy as np

from verify.arrays import Array

# The results, for the axial force and then for the torque.
CYCLES = ("mean_axial_force", "axial_force_amplitude", "mean_torque", "torque_amplitude")


def mean_and_amplitude(least: Array, greatest: Array) -> tuple[Array, Array]:
    """Return |max + min|/2 and (max − min)/2 of a force that cycles between two values."""
    return np.abs(greatest + least) / 2, (greatest - least) / 2
