"""Section forces, from the equilibrium of all that lies beyond a section.

They are by (power, force, piece).
"""

from typing import NamedTuple

import numpy as np

from verify.analyse.frame.loads import Loads
from verify.analyse.frame.path import ALONG_X, ALONG_Y, TERMS, Path, product
from verify.analyse.polynomials import integral, mean
from verify.arrays import Array

# The axial force is tension, the shear is dM/ds, and the moment stretches the right-hand face.
N, V, M = range(3)
# Out of the plane, the torque takes the place of the axial force.
T = N


class Statics(NamedTuple):
    """What equilibrium alone tells of paths held at node 0, in their plane or out of it."""

    units: Array  # the section forces under each unit wrench, by (component, power, force, piece)
    under_loads: Array  # those under the loads
    resultant: Array  # the wrench of all the loads, by (component, frame)
    lever_arms: Array  # the size of each unit wrench, by (component, frame)


def statics_in_plane(path: Path, loads: Loads) -> Statics:
    """Return the statics of the paths under their loads in the plane."""
    ones = np.ones_like(path.size)
    return Statics(
        units=unit_forces(path),
        under_loads=section_forces(path, loads),
        resultant=_resultant(path, loads),
        lever_arms=np.array([ones, ones, path.size]),
    )


def section_forces(path: Path, loads: Loads) -> Array:
    """Return N, V and M along a path that is held at node 0 alone."""
    along_x, along_y, about_origin = path.sum_beyond(_wrench_by_piece(path, loads))
    # The force beyond a section, by (power, x or y, piece). It sheds the udl as t grows.
    force = np.zeros((TERMS, 2, len(path.length)))
    force[0] = along_x, along_y
    force[1, ALONG_Y] = loads.udl[path.legs.of] * path.length

    axial = product(force, path.tangent).sum(axis=1)
    crossed = product(force, path.tangent[:, ::-1])
    shear = crossed[:, ALONG_X] - crossed[:, ALONG_Y]
    x, y = path.place[0]
    moment_at_start = about_origin - x * along_y + y * along_x
    moment = integral(shear, path.length, moment_at_start)[:TERMS]
    return np.stack([axial, shear, moment], axis=1)


def unit_forces(path: Path) -> Array:
    """Return N, V and M under each component of a unit wrench, by (component, power, force, piece).

    The unit couple is the path's length, so that all three are of one size.
    """
    cos, sin = path.tangent.swapaxes(0, 1)
    x, y = path.place.swapaxes(0, 1)
    couple = np.zeros_like(x)
    couple[0] = path.size[path.frames.of]
    under_x = [cos, sin, y]
    under_y = [sin, -cos, -x]
    under_couple = [0 * x, 0 * x, couple]
    return np.array([under_x, under_y, under_couple]).swapaxes(1, 2)


def _resultant(path: Path, loads: Loads) -> Array:
    """Return the wrench of all of each frame's loads, by (component, frame)."""
    beyond_node_0 = path.sum_beyond(_wrench_by_piece(path, loads))[:, path.frames.first]
    return np.asarray(beyond_node_0 + loads.point[:, path.nodes.first])


def _wrench_by_piece(path: Path, loads: Loads) -> Array:
    """Return the wrench of each piece's udl and of the loads at its end."""
    weight = loads.udl[path.legs.of] * path.length
    wrench = np.array([0 * weight, -weight, -weight * mean(path.place[:, ALONG_X])])

    along_x, along_y, couple = loads.point[:, path.leg_ends]
    x, y = path.node_places[:, path.leg_ends]
    about_origin = couple + x * along_y - y * along_x
    wrench[:, path.legs.last] += np.array([along_x, along_y, about_origin])
    return wrench
