"""The state of stress at the worst point of a member or a frame."""

import math
from dataclasses import dataclass

import numpy as np

from verify.analyse.analysis import Analysis
from verify.analyse.forces.stations import Stations
from verify.analyse.frame.solved import SolvedFrames
from verify.analyse.materials.properties import stiffness_ratio
from verify.analyse.member.results.stresses import loadings_of
from verify.analyse.member.solver.solved import Solved
from verify.analyse.sections.stress import HEAT, STRESSES, TORQUE, StressField, measures
from verify.arrays import Array, Index
from verify.specify.findings import Findings

# In the order in which a stress field takes them.
_FORCES = ("axial_force", "moment", "side_moment", "shear_force", "side_shear_force", "torque")
# Points stand a hair inside the outline, which leaves a trace of a stress that should vanish there.
# So σ or τ is zero if it is no more than this share of the other.
_TRACE = 1e-4


@dataclass(frozen=True)
class Point:
    """The stresses at one point of a cross-section."""

    normal: float
    shear: float  # a magnitude
    at: float  # NaN in a member that has no length
    forces: dict[str, float]  # on that section

    @property
    def principal(self) -> tuple[float, float, float]:
        """The principal stresses by Mohr's circle: σ/2 ± √(σ²/4 + τ²), and the zero between."""
        radius = math.hypot(self.normal / 2, self.shear)
        return self.normal / 2 + radius, 0.0, self.normal / 2 - radius


def worst_point(analysis: Analysis, part: int, stress: str, row: int | None = None) -> Point | None:
    """Return the point at which one of STRESSES peaks, or None if that is not known.

    It is the peak of the whole part or, with `row`, of one row of the level "layer".
    """
    level = analysis.level("layer")
    peaks = level.value(stress)
    places = level.value(f"{stress}_at")
    if peaks is None or places is None:
        return None
    rows = np.flatnonzero(level.part == part) if row is None else np.array([row])
    if np.isnan(peaks[rows]).any():
        return None
    worst = rows[[peaks[rows].argmax()]]  # as an array of one

    members = analysis.find(Solved) or analysis.find(Stations)
    frames = analysis.find(SolvedFrames)
    with np.errstate(all="ignore"):
        if members:
            return _in_member(members, worst, places[worst], stress)
        if frames:
            return _in_frame(frames, worst, places[worst], stress)
    return None


def _in_member(solved: Solved | Stations, row: Index, at: Array, stress: str) -> Point | None:
    """Return the worst point of one layer of one piece, at a place along the member."""
    pieces = solved.pieces
    piece, layer = (by_row[row] for by_row in solved.layers_of_pieces)
    t = np.nan_to_num((at - pieces.start[piece]) / pieces.length[piece])
    # There are two sets of forces, since a typed torque is taken in the worse of its two senses.
    forces: Array = np.repeat(pieces.forces_at(piece, t), 2, axis=1)
    if pieces.forces_typed[piece[0]]:
        forces[TORQUE, 1] *= -1
    [(field, _, section)] = solved.sections.fields(layer, loadings_of(pieces, piece))
    ratio = stiffness_ratio(solved.sections.layers, Findings())[layer]
    return _in_section(field, section.repeat(2), forces, ratio.repeat(2), at, stress)


def _in_frame(solved: SolvedFrames, layer: Index, at: Array, stress: str) -> Point | None:
    """Return the worst point of one layer of one leg, at a place along the path."""
    path = solved.solution.path
    leg = solved.sections.section_of_layer[layer]
    pieces_started = ((path.legs.of == leg) & (path.start <= at)).sum()
    piece = path.legs.first[leg] + max(pieces_started - 1, 0)
    forces = solved.forces_at(piece, (at - path.start[piece]) / path.length[piece])
    [(field, _, section)] = solved.fields(layer)
    ratio = stiffness_ratio(solved.sections.layers, Findings())[layer]
    return _in_section(field, section, forces, ratio, at, stress)


def _in_section(
    field: StressField, section: Index, forces: Array, ratio: Array, at: Array, stress: str
) -> Point | None:
    """Return a section's worst point under any column of `forces`. It names the first column's."""
    normals, shears_squared = np.broadcast_arrays(*field.stresses(section, forces, ratio))
    by_measure = list(measures(normals, shears_squared, ratio))
    worst = by_measure[STRESSES.index(stress)].argmax()
    stresses = np.array([normals.flat[worst], np.sqrt(shears_squared.flat[worst])])
    if not np.isfinite(stresses).all():
        return None
    sizes = np.abs(stresses)
    normal, shear = np.where(sizes > _TRACE * sizes.max(), stresses, 0.0).tolist()
    named_forces = dict(zip(_FORCES, forces[:HEAT, 0].tolist(), strict=True))
    return Point(normal, shear, float(at[0]), named_forces)
