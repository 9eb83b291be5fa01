"""Elastic buckling of a whole frame in its plane, under loads that keep their direction.

A length ds that carries a compression P and turns by θ is turned further by a couple Pθ·ds. So the
frame buckles at λ times its loads where θ = λ·G·(P·ds)·θ. G is the influence matrix: the rotation
at one station under a unit couple at another.
"""

from typing import NamedTuple

import numpy as np

from verify.analyse.frame.energy import Flexibility
from verify.analyse.frame.path import ROTATION, Path, product, rounded_up
from verify.analyse.frame.redundants import Unknowns, least_work_matrix, movement_per_unknown
from verify.analyse.frame.statics import N, unit_forces
from verify.analyse.polynomials import integral, value_at
from verify.arrays import Array, Groups, Index, ranges

# The error is about 1/(stations to a half wave)², on the safe side.
_STATIONS_PER_PATH = 64
_FEWEST_PER_PIECE = 3
_MOST_PER_FRAME = 400
# A positive eigenvalue below this share of the most negative one is only rounding.
_EIGENVALUE_NOISE = 1e-9


class _Stations(NamedTuple):
    """Points along the paths, each of which stands for the short length around it."""

    piece: Index
    t: Array
    weight: Array  # ∫P ds over that length, so it is negative in tension


def buckling_factors(flexibility: Flexibility, unknowns: Unknowns, forces: Array) -> Array:
    """Return λ for each frame: infinite if no multiple of its loads buckles it; NaN if unknown."""
    path = flexibility.path
    stations = _stations(path, compression=-forces[:, N])
    by_frame = Groups(path.frames.of[stations.piece], path.frames.size)
    factors = np.full(path.frames.size, np.inf)
    is_compressed = by_frame.any(~(stations.weight <= 0))  # an unknown force counts
    if not is_compressed.any():
        return factors

    integrals = _castigliano_integrals(flexibility)
    at_stations = value_at(integrals[:, ROTATION][..., stations.piece], stations.t)
    at_nodes = path.at_nodes(integrals.sum(axis=0))
    node_before = path.leg_starts[path.legs.of[stations.piece]]
    for frame in np.flatnonzero(is_compressed):
        all_stations = np.arange(by_frame.first[frame], by_frame.last[frame] + 1)
        station, weights = _thinned(all_stations, stations.weight)
        rows = unknowns.order[unknowns.frames.first[frame] : unknowns.frames.last[frame] + 1]
        node = unknowns.node[rows]
        wrench = unknowns.wrench[rows]

        # The movements are scaled so that the equations are all of one size.
        scale = np.trace(at_nodes[..., path.nodes.last[frame]])
        per_couple = at_stations[:, station] / scale
        per_unknown = movement_per_unknown(at_nodes, node, wrench) / scale
        # An unknown and a station's couple strain the path together as far as the nearer of them.
        unknown_is_nearer = node[:, None] <= node_before[station]
        coupling = np.where(unknown_is_nearer, per_unknown[:, ROTATION:], wrench @ per_couple)
        try:
            equations = least_work_matrix(per_unknown, wrench, unknowns.is_reaction[rows])
            influence = _influence_matrix(per_couple[ROTATION], coupling, equations)
            factors[frame] = _least_factor(influence * scale / path.size[frame] ** 2, weights)
        except ValueError:  # a stiffness is not known, or is out of all proportion
            factors[frame] = np.nan
    return factors


def largest_eigenvalue(matrix: Array) -> float:
    """Return a symmetric matrix's largest eigenvalue, or 0 if none is clearly positive.

    It raises ValueError if the matrix is not finite.
    """
    eigenvalues = np.linalg.eigvalsh(np.asarray_chkfinite(matrix))
    largest: float = eigenvalues[-1]
    return largest if largest > _EIGENVALUE_NOISE * -eigenvalues[0] else 0.0


def _stations(path: Path, compression: Array) -> _Stations:
    """Cut each piece into even lengths, and return a station at the middle of each."""
    share = _STATIONS_PER_PATH * path.length / path.size[path.frames.of]
    counts = rounded_up(share, at_least=_FEWEST_PER_PIECE)
    piece, step = ranges(np.zeros_like(counts), counts)
    start = step / counts[piece]
    middle = (step + 0.5) / counts[piece]
    end = (step + 1) / counts[piece]
    summed = integral(compression, path.length, 0 * path.length)[:, piece]
    return _Stations(piece, middle, value_at(summed, end) - value_at(summed, start))


def _castigliano_integrals(flexibility: Flexibility) -> Array:
    """Return the integral from node 0 for each pair of unit wrenches.

    It is by (power, component, component, piece).
    """
    units = unit_forces(flexibility.path)
    strains = [flexibility.strains(unit) for unit in units]
    works = np.array([[product(unit, strain).sum(axis=1) for strain in strains] for unit in units])
    by_power = np.moveaxis(works, 2, 0)
    return flexibility.path.integral(by_power)


def _thinned(stations: Index, weights: Array) -> tuple[Index, Array]:
    """Return at most _MOST_PER_FRAME of a frame's stations, with their weights.

    In a frame of very many legs, the middle one of a run of stations stands for them all.
    """
    run = -(-len(stations) // _MOST_PER_FRAME)  # rounded up
    first = np.arange(0, len(stations), run)
    middle = np.minimum(first + run // 2, len(stations) - 1)
    return stations[middle], np.add.reduceat(weights[stations], first)


def _influence_matrix(cantilever_rotation: Array, coupling: Array, equations: Array) -> Array:
    """Return G: that of the path if fixed at node 0 alone, less what its supports take away."""
    unit_couples = np.outer([0, 0, 1], np.ones(len(cantilever_rotation)))
    loading = np.vstack([coupling, unit_couples])
    as_cantilever = np.minimum.outer(cantilever_rotation, cantilever_rotation)
    return np.asarray(as_cantilever - loading.T @ np.linalg.solve(equations, loading))


def _least_factor(influence: Array, weights: Array) -> float:
    """Return the least positive λ for which θ = λ·G·weights·θ.

    A square root keeps the problem symmetric. It is G's, since tension has a negative weight.
    """
    values, vectors = np.linalg.eigh(np.asarray_chkfinite(influence))
    root = vectors * np.sqrt(values.clip(0))
    inverse = largest_eigenvalue((root.T * weights) @ root)
    return float(1 / inverse) if inverse else np.inf
