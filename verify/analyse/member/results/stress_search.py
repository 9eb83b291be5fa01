"""Search along pieces for the stations at which their stresses peak."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from verify.analyse.member.solver.pieces import Pieces
from verify.analyse.polynomials import (
    nonzero,
    resultant_turning_points,
    turning_points,
    vertex,
    with_ends,
)
from verify.analyse.sections.stress import STRESSES, TORQUE, Points, StressField
from verify.arrays import Array, Groups, Index

_SCAN_STEPS = 12
# Where the axial force or the torque varies too, a stress need not peak near the moment's peak.
_FINE_SCAN_STEPS = 96
# Stress points handled at once: few enough to stay in the processor's cache.
_CHUNK = 30_000


class _Samples(NamedTuple):
    """Stations, and the largest measure of each stress over the section at each."""

    row: Index
    t: Array
    measures: Array  # by (measure, station)


class StressSearch:
    """A search along the chosen pieces, which share one stress field.

    A row counts those pieces, and a station is a row with a t. Each row has its `section` in the
    field, and its `stiffness_ratio`, E/G.
    """

    def __init__(
        self,
        pieces: Pieces,
        chosen: Index,
        field: StressField,
        section: Index,
        stiffness_ratio: Array,
    ) -> None:
        self._pieces = pieces
        self._chosen = chosen
        self._field = field
        self._section = section
        self._stiffness_ratio = stiffness_ratio
        self._moment = pieces.curves.moment.take(chosen, axis=-1)  # by (power, plane, row)
        self._shear = pieces.curves.shear.take(chosen, axis=-1)
        self._is_twisted = pieces.is_twisted[chosen]
        self._has_spread_along = pieces.has_spread_along[chosen]
        self._is_slice = pieces.is_slice[chosen]
        # Typed section forces are often magnitudes, so there the torque takes its worse sense.
        is_sheared = self._shear[0, 0] != 0
        self._either_sense = pieces.forces_typed[chosen] & self._is_twisted & is_sheared

    def peaks(self) -> tuple[Array, Array]:
        """Return the largest measures and their t, both by (measure, row)."""
        samples = [self._at_turning_points(), *self._scanned()]
        rows = Groups(np.concatenate([sample.row for sample in samples]), len(self._chosen))
        t = np.concatenate([sample.t for sample in samples])
        measures = np.concatenate([sample.measures for sample in samples], axis=-1)
        largest, places = zip(*(rows.peak(measure, t) for measure in measures), strict=True)
        return np.array(largest), np.array(places)

    def _at_turning_points(self) -> _Samples:
        """Sample the ends of each piece, and the peaks of its moment and shear.

        The worst stress is at one of these if every force is linear, since a stress is convex in
        the forces. So it is under a uniform load in one plane, with no torque and no spread load
        along the piece.
        """
        moment = self._moment
        inner = [resultant_turning_points(moment), resultant_turning_points(self._shear)]
        if moment[:, 0].any() and moment[:, 1].any():
            inner += [turning_points(moment[:, plane]) for plane in (0, 1)]
        t = with_ends(np.concatenate(inner)).T  # by (row, point)
        wanted = t < 1  # the rest is padding, but for the far end
        moment_varies = moment[1:].any(axis=(0, 1))
        wanted[:, -1] = moment_varies | self._has_spread_along

        # A slice of a taper has its section only at its middle.
        t[self._is_slice, 0] = 0.5
        wanted[self._is_slice, 1:] = False
        row, _ = np.nonzero(wanted)
        return self._sample(row, t[wanted])

    def _scanned(self) -> list[_Samples]:
        """Sample the pieces with any other spread load."""
        has_spread_load = self._moment[2:].any(axis=(0, 1))
        load_varies = nonzero(self._moment[3])
        in_both_planes = nonzero(self._moment).all(axis=0)
        is_irregular = load_varies | in_both_planes | self._is_twisted
        coarse = has_spread_load & is_irregular & ~self._has_spread_along
        axial_is_curved = nonzero(self._pieces.axial_force[2:])[self._chosen]
        fine = self._has_spread_along & (has_spread_load | axial_is_curved)
        return [
            *self._scan(np.flatnonzero(coarse & ~self._is_slice), _SCAN_STEPS),
            *self._scan(np.flatnonzero(fine & ~self._is_slice), _FINE_SCAN_STEPS),
        ]

    def _scan(self, rows: Index, step_count: int) -> list[_Samples]:
        """Sample at even steps, and then at the top of a parabola through the best three."""
        if not len(rows):
            return []
        t = np.linspace(0, 1, step_count + 1)
        steps = self._sample(np.repeat(rows, len(t)), np.tile(t, len(rows)))

        measures = steps.measures.reshape(len(STRESSES), len(rows), -1)
        best = np.clip(measures.argmax(axis=2), 1, step_count - 1)

        def at_step(step: Index) -> Array:
            return np.take_along_axis(measures, step[..., None], axis=2)[..., 0]

        offset = vertex(at_step(best - 1), at_step(best), at_step(best + 1))
        measure, row = np.nonzero((offset != 0) & (np.abs(offset) < 1))
        tops = self._sample(rows[row], (best + offset)[measure, row] / step_count)
        return [steps, tops]

    def _sample(self, row: Index, t: Array) -> _Samples:
        field = self._field
        forces = self._pieces.forces_at(self._chosen[row], t)
        either = self._either_sense[row]
        if not either.any():
            return _Samples(row, t, self._in_chunks(field.worst, row, forces))

        if isinstance(field, Points):  # which can try both senses in one pass
            measures = np.empty((len(STRESSES), len(row)))
            measures[:, ~either] = self._in_chunks(field.worst, row[~either], forces[:, ~either])
            measures[:, either] = self._in_chunks(
                field.worst_in_either_sense, row[either], forces[:, either]
            )
        else:
            measures = self._in_chunks(field.worst, row, forces)
            forces[TORQUE] *= -1
            in_reverse = self._in_chunks(field.worst, row[either], forces[:, either])
            measures[:, either] = np.maximum(measures[:, either], in_reverse)
        return _Samples(row, t, measures)

    def _in_chunks(
        self, worst: Callable[[Index, Array, Array], Array], row: Index, forces: Array
    ) -> Array:
        """Return what the field's function `worst` gives at these stations, a few at a time."""
        measures = np.empty((len(STRESSES), len(row)))
        chunk_size = 1 + _CHUNK // self._field.points
        for start in range(0, len(row), chunk_size):
            chunk = slice(start, start + chunk_size)
            section = self._section[row[chunk]]
            stiffness_ratio = self._stiffness_ratio[row[chunk]]
            measures[:, chunk] = worst(section, forces[:, chunk], stiffness_ratio)
        return measures
