"""The peaks of a frame's forces, movements and stresses.

Those of forces and movements are at the turning points of their polynomials. Those of stresses are
searched for along each piece, layer by layer.
"""

from dataclasses import dataclass

import numpy as np

from verify.analyse.frame.out_of_plane import ALONG_Z, SideSolution
from verify.analyse.frame.path import ROTATION, product
from verify.analyse.frame.solved import SolvedFrames
from verify.analyse.frame.statics import M, N, T, V
from verify.analyse.member.results.levels import largest_by_group, with_positions
from verify.analyse.polynomials import (
    nonzero,
    resultant_peak,
    turning_points,
    value_at,
    vertex,
    with_ends,
)
from verify.analyse.sections.stress import STRESSES, StressField, stresses_of
from verify.arrays import ROUNDING, Array, Groups, Index, only_where, ranges

Peak = tuple[Array, Array]  # the largest value, and its t

_STEPS = 8  # along a piece
# Stress points handled at once: few enough to stay in the processor's cache.
_POINTS_PER_CHUNK = 30_000


def leg_peaks(solved: SolvedFrames, ratio: Array) -> tuple[dict[str, Array], dict[str, Array]]:
    """Return the peaks of each leg and those of each layer, with their places.

    `ratio` is each layer's E/G.
    """
    path = solved.solution.path
    forces = solved.solution.forces
    stations = [with_ends(turning_points(forces[:, force])) for force in (N, V, M)]
    by_piece = _force_peaks(forces, stations) | _movement_peaks(solved)
    side = solved.solution.side
    if side:
        by_piece |= _peaks_with_side_forces(solved, side, by_piece)
    by_leg = largest_by_group(with_positions(by_piece, path.start, path.length), path.legs)

    turning = np.concatenate([stations[M][1:-1], stations[V][1:-1]])
    by_layer = _stress_peaks(solved, ratio, turning)
    return by_leg | largest_by_group(by_layer, solved.sections.by_section), by_layer


def _force_peaks(forces: Array, stations: list[Array]) -> dict[str, Peak]:
    """Return each piece's largest forces. `stations` holds the t at which each force may peak."""
    axial = value_at(forces[:, N, None], stations[N])
    shear = value_at(forces[:, V, None], stations[V])
    moment = value_at(forces[:, M, None], stations[M])
    rounding = ROUNDING * np.abs(axial).max(axis=0)
    compression = np.where(-axial < rounding, 0, -axial)
    return {
        "max_moment": _largest(np.abs(moment), stations[M]),
        "max_shear_force": _largest(np.abs(shear), stations[V]),
        "max_axial_force": _largest(np.abs(axial), stations[N]),
        "max_compression": _largest(compression, stations[N]),
    }


def _peaks_with_side_forces(
    solved: SolvedFrames, side: SideSolution, in_plane: dict[str, Peak]
) -> dict[str, Peak]:
    """Return each piece's largest side forces, and the resultants of both planes."""
    solution = solved.solution
    path = solution.path
    is_loaded = side.is_loaded[path.frames.of]
    slope = side.twist_and_slope(path)[:, 1]
    in_both_planes = {
        "max_moment": (solution.forces[:, M], side.forces[:, M]),
        "max_shear_force": (solution.forces[:, V], side.forces[:, V]),
        "max_slope": (solution.movement[:, ROTATION], slope),
    }
    peaks = {}
    for name, planes in in_both_planes.items():
        largest, t = resultant_peak(np.stack(planes, axis=1))
        peaks[name] = (
            np.where(is_loaded, largest, in_plane[name][0]),
            np.where(is_loaded, t, in_plane[name][1]),
        )
    for name, force in (("max_torque", T), ("max_side_shear", V), ("max_side_moment", M)):
        stations = with_ends(turning_points(side.forces[:, force]))
        sizes = np.abs(value_at(side.forces[:, force, None], stations))
        peaks[name] = _largest(only_where(is_loaded, sizes), stations)
    return peaks


def _movement_peaks(solved: SolvedFrames) -> dict[str, Peak]:
    """Return each piece's largest deflection in any direction, and slope in the plane."""
    displacement = solved.solution.movement[:, :ROTATION]
    side = solved.solution.side
    if side:
        displacement = np.concatenate([displacement, side.movement[:, ALONG_Z, None]], axis=1)
    distance_squared = product(displacement, displacement).sum(axis=1)
    farthest = with_ends(turning_points(distance_squared))
    deflection = np.hypot.reduce(value_at(displacement[:, :, None], farthest))

    rotation = solved.solution.movement[:, ROTATION]
    steepest = with_ends(turning_points(rotation))
    slope = np.abs(value_at(rotation[:, None], steepest))

    # A leg that bends out of the plane moves further than this, by an amount that is not known.
    in_plane = np.where(solved.skew[solved.solution.path.frames.of], np.nan, 1)
    return {
        "max_deflection": _largest(deflection * in_plane, farthest),
        "max_slope": _largest(slope * in_plane, steepest),
    }


def _largest(values: Array, t: Array) -> Peak:
    """Return the peak over the stations, which are the last axis but one. The first tie counts."""
    largest = values.max(axis=-2)
    is_peak = values >= largest[..., None, :] * (1 - ROUNDING)
    return largest, np.where(is_peak, t, 1.0).min(axis=-2)


@dataclass(frozen=True)
class _StressGauge:
    """Measures the worst stresses in some layers that share a stress field.

    It has a row for each layer on each piece.
    """

    solved: SolvedFrames
    field: StressField
    section: Index  # in the field
    piece: Index
    ratio: Array  # E/G

    def measure(self, t: Array) -> Array:
        """Return the stress measures by (measure, station, row), for t by (station, row)."""
        rows = np.tile(np.arange(len(self.piece)), len(t))
        flat_t = t.ravel()
        chunk_size = 1 + _POINTS_PER_CHUNK // self.field.points
        values = np.empty((len(STRESSES), len(rows)))
        for start in range(0, len(rows), chunk_size):
            chunk = slice(start, start + chunk_size)
            row = rows[chunk]
            forces = self.solved.forces_at(self.piece[row], flat_t[chunk])
            values[:, chunk] = self.field.worst(self.section[row], forces, self.ratio[row])
        return values.reshape(len(STRESSES), *t.shape)


def _stress_peaks(solved: SolvedFrames, ratio: Array, turning: Array) -> dict[str, Array]:
    """Return each layer's worst stresses. `turning` is the t of the peaks of moment and shear."""
    path = solved.solution.path
    forces = solved.solution.forces
    sections = solved.sections

    # There is a row for each layer on each piece of its leg.
    piece_counts = path.legs.counts[sections.section_of_layer]
    layer, piece = ranges(path.legs.first[sections.section_of_layer], piece_counts)
    rows_by_layer = Groups(layer, len(piece_counts))
    # Where the moment alone changes, and in a straight line, the worst stress is at an end.
    varies = nonzero(forces[1:, N]) | nonzero(forces[1:, V])
    varies |= (path.curvature != 0) & solved.is_pushed_sideways[path.legs.of]
    may_peak_inside = varies[piece]

    largest, t_of_largest = np.full((2, len(STRESSES), len(piece)), np.nan)
    for field, layers, section in solved.fields(np.arange(rows_by_layer.size)):
        which_layer, field_rows = ranges(rows_by_layer.first[layers], piece_counts[layers])
        inside = may_peak_inside[field_rows]
        for chosen, search in ((~inside, _search_ends), (inside, _search_along)):
            rows = field_rows[chosen]
            if not len(rows):
                continue
            section_of_row = section[which_layer[chosen]]
            gauge = _StressGauge(solved, field, section_of_row, piece[rows], ratio[layer[rows]])
            largest[:, rows], t_of_largest[:, rows] = search(gauge, turning[:, piece[rows]])

    stresses = stresses_of(largest, sections.layers["youngs_modulus"][layer])
    peaks = {name: (stresses[name], t) for name, t in zip(STRESSES, t_of_largest, strict=True)}
    return largest_by_group(
        with_positions(peaks, path.start[piece], path.length[piece]), rows_by_layer
    )


def _search_ends(gauge: _StressGauge, turning: Array) -> Peak:
    """Return the larger of the stresses at a piece's two ends."""
    ends = with_ends(turning[:0])
    return _largest(gauge.measure(ends), ends)


def _search_along(gauge: _StressGauge, turning: Array) -> Peak:
    """Return the worst stresses along a piece.

    They are measured at even steps, at the peaks of moment and shear, and at the top of a parabola
    through each measure's best three steps.
    """
    steps = np.linspace(0, 1, _STEPS + 1)[:, None].repeat(turning.shape[1], axis=1)
    at_steps = gauge.measure(steps)
    best = np.clip(at_steps.argmax(axis=1), 1, _STEPS - 1)

    def beside_best(shift: int) -> Array:
        return np.take_along_axis(at_steps, best[:, None] + shift, axis=1)[:, 0]

    offset = vertex(beside_best(-1), beside_best(0), beside_best(1))
    likely = np.concatenate([turning, (best + offset) / _STEPS])
    values = np.concatenate([at_steps, gauge.measure(likely)], axis=1)
    return _largest(values, np.concatenate([steps, likely]))
