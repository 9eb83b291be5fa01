"""A rod cut into elements, and how each unknown of Ritz's method moves it.

The first three unknowns move node 0: its rotations about x and y, and its shift out of the plane.
Each element then has three for its κt and three for its κn, which multiply Legendre's polynomials.
"""

from dataclasses import dataclass

import numpy as np
from numpy.polynomial import legendre

from verify.analyse.frame.side.rod import Rod
from verify.arrays import Array, Index, ranges

RIGID_UNKNOWNS = 3
_SHIFT_UNKNOWN = 2
SHAPE_COUNT = 3  # of each rate on each element: a constant, a line and a parabola
UNKNOWNS_PER_ELEMENT = 2 * SHAPE_COUNT
# The axes t and n of a section.
ALONG, ACROSS = range(2)

# Gauss's rule of four points, on 0 to 1. An element's stations are its start, these, and its end.
_ROOTS, _ROOT_WEIGHTS = legendre.leggauss(4)
_POINTS = (_ROOTS + 1) / 2
WEIGHTS = _ROOT_WEIGHTS / 2
_STATIONS = np.array([0, *_POINTS, 1])
START = 0
GAUSS_POINTS = slice(1, -1)
END = -1

# Legendre's polynomials, each with a mean square of 1, by (station, shape). Their slopes are
# orthogonal too.
_NORMS = np.sqrt(2 * np.arange(SHAPE_COUNT) + 1)
SHAPES = legendre.legvander(2 * _STATIONS - 1, SHAPE_COUNT - 1) * _NORMS
MEAN_SQUARE_SLOPES = np.array([0, 12, 60])

# This takes values at the Gauss points to their integral up to each point, and then up to the end.
_POWERS = np.arange(1, len(_POINTS) + 1)
_FIT_POLYNOMIAL = np.linalg.inv(np.vander(_POINTS, increasing=True))
_INTEGRATE = (_STATIONS[1:, None] ** _POWERS / _POWERS) @ _FIT_POLYNOMIAL


@dataclass(frozen=True)
class Elements:
    """The elements of one rod, in the order of its path."""

    piece: Index
    length: Array
    joints: Index  # how many elements come before each joint of the rod
    forces: Array  # N, V and M, by (force, element, station)
    axes: Array  # the unit vectors t and n, by (t or n, element, station, x or y)


@dataclass(frozen=True)
class Motion:
    """How a rod moves per unit of each unknown, which is the last axis."""

    turns: Array  # θt and θn, by (t or n, element, Gauss point, unknown)
    rates: Array  # κt and κn, likewise
    rotation: Array  # θ at the rod's joints, by (joint, x or y, unknown)
    shift: Array  # out of the plane, over the path's length, by (joint, unknown)


def elements_of(rod: Rod, counts: Index) -> Elements:
    """Cut each piece of a rod into this many equal elements."""
    piece, step = ranges(np.zeros_like(counts), counts)
    t = (step[:, None] + _STATIONS) / counts[piece, None]
    powers_of_t = t[..., None] ** np.arange(len(rod.curves))
    curves = np.einsum("epk,kce->cep", powers_of_t, rod.curves[..., piece])
    cos, sin = curves[-2:]
    return Elements(
        piece=piece,
        length=(rod.length / counts)[piece],
        joints=np.concatenate([[0], np.cumsum(counts)]),
        forces=curves[:-2],
        axes=np.moveaxis(np.array([[cos, sin], [-sin, cos]]), 1, -1),
    )


def motion_of(rod: Rod, elements: Elements) -> Motion:
    """Return the rotations and shifts that each unknown gives, by integration from node 0."""
    count = len(elements.piece)
    axes = elements.axes[:, :, GAUSS_POINTS]
    element = np.arange(count)[:, None]
    # The unknowns of each element, by (element, unknown of that element).
    columns = RIGID_UNKNOWNS + UNKNOWNS_PER_ELEMENT * element + np.arange(UNKNOWNS_PER_ELEMENT)
    unknown_count = RIGID_UNKNOWNS + columns.size

    # θ at each cut between elements: that of node 0, plus what each element before the cut adds.
    within = _rotation_within(elements)
    steps = np.zeros((count + 1, 2, unknown_count))
    steps[0, :, :_SHIFT_UNKNOWN] = np.eye(2)
    steps[element + 1, :, columns] = within[:, END].swapaxes(1, 2)
    rotation = np.cumsum(steps, axis=0)

    turns = axes @ rotation[:-1]
    turns[:, element, :, columns] += np.einsum("fepx,epxu->eufp", axes, within[:, :END])

    rates = np.zeros_like(turns)
    rates[ALONG, element, :, columns[:, :SHAPE_COUNT]] = SHAPES[GAUSS_POINTS].T
    rates[ACROSS, element, :, columns[:, SHAPE_COUNT:]] = SHAPES[GAUSS_POINTS].T

    slope = -turns[ACROSS] - rod.shear_centre[elements.piece, None, None] * rates[ALONG]
    share_of_path = elements.length / elements.length.sum()
    shift_steps = np.zeros((count + 1, unknown_count))
    shift_steps[0, _SHIFT_UNKNOWN] = 1
    shift_steps[1:] = (WEIGHTS @ slope) * share_of_path[:, None]
    shift = np.cumsum(shift_steps, axis=0)
    return Motion(turns, rates, rotation[elements.joints], shift[elements.joints])


def _rotation_within(elements: Elements) -> Array:
    """Return the rotation since each element's start, under each of its own unknowns.

    It is by (element, Gauss point or end, x or y, unknown of that element).
    """
    axes = elements.axes[:, :, GAUSS_POINTS]
    rates = np.einsum("fepx,pd->epxfd", axes, SHAPES[GAUSS_POINTS])
    rates = rates.reshape(len(elements.piece), len(_POINTS), 2, -1)
    return np.asarray(np.einsum("qp,epxu,e->eqxu", _INTEGRATE, rates, elements.length))
