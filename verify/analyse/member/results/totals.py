"""The results that belong to a member as a whole."""

import numpy as np

from verify.analyse.buckling.struts import SLENDERNESS, strut_properties
from verify.analyse.member.solver.pieces import Peaks, Pieces, strain_energy
from verify.analyse.member.solver.solution import Solution
from verify.analyse.member.solver.solved import Solved
from verify.analyse.polynomials import peak, value_at
from verify.analyse.sections.sections import Sections
from verify.analyse.sections.shape import PROPERTIES
from verify.analyse.sections.stress import compliance
from verify.arrays import Array, Groups, times
from verify.specify.batch import Table

# The results that modelling and solving have left among the columns of the parts.
_FROM_PARTS = (
    "indeterminacy",
    "solved_for_bending",
    "impact_factor",
    "critical_speed",
    "on_bearings",
)


def totals(solved: Solved, peaks: Peaks) -> dict[str, Array]:
    """Return, by member, the results that are not simply the largest of its pieces' `peaks`."""
    parts = solved.parts
    pieces = solved.pieces
    segments = solved.sections.table
    segments_by_part = Groups(segments.part, len(parts))
    pieces_by_part = Groups(pieces.part, len(parts))

    results = {name: segments_by_part.min(segments[name]) for name in PROPERTIES}
    results |= {name: parts[name] for name in _FROM_PARTS}
    results |= _rod_movements(parts, solved.solution)

    compression, _ = pieces.compression
    may_be_compressed = pieces_by_part.any(compression != 0)  # NaN counts
    effective_length = parts["effective_length_factor"] * parts["length"]
    for name, values in as_column(solved.sections, effective_length, effective_length).items():
        results[name] = np.where(may_be_compressed, values, np.nan)

    moment, t = peaks["max_moment"]
    return results | {
        "prismatic": 1.0 * (segments_by_part.counts == 1),
        "mass": segments_by_part.sum(segments["mass_per_length"] * segments["segment_length"]),
        "strain_energy": pieces_by_part.sum(strain_energy(pieces, solved.solution, segments)),
        "neutral_axis_angle": _neutral_axis_angle(pieces, pieces_by_part, segments, moment, t),
    }


def as_column(sections: Sections, strong_length: Array, weak_length: Array) -> dict[str, Array]:
    """Return each member's results as a column that has its least section all along.

    The lengths are its effective lengths about its strong and its weak axis.
    """
    members = Groups(sections.table.part, len(strong_length))
    by_section = strut_properties(sections, strong_length[members.of], weak_length[members.of])
    return {
        name: members.max(values) if name in SLENDERNESS else members.min(values)
        for name, values in by_section.items()
    }


def _rod_movements(parts: Table, solution: Solution) -> dict[str, Array]:
    """Return the elongation and the twist. With no length, they are known only if they are 0."""
    members = solution.nodes.members
    displacement = solution.axial.movement
    rotation = solution.torsion.movement_along(solution.nodes)
    most, _ = peak(rotation)
    most_backwards, _ = peak(-rotation)
    movements = {
        "elongation": displacement[members.last] - displacement[members.first],
        "twist": members.max(most) + members.max(most_backwards),
    }
    has_length = parts.given("length")
    return {
        name: np.where(has_length | (values == 0), values, np.nan)
        for name, values in movements.items()
    }


def _neutral_axis_angle(
    pieces: Pieces, members: Groups, segments: Table, moment: Array, t: Array
) -> Array:
    """Return the angle from z to the neutral axis where the moment is largest.

    Its tangent is the sideways curvature over the upright one. Each piece's moment peaks at `t`.
    """
    piece = members.first_where(moment == members.max(moment)[members.of])
    piece = np.maximum(piece, members.first)  # where the moment is unknown, any will do
    by_plane = value_at(pieces.curves.moment[..., piece], t[piece])
    per_moment = compliance(segments)[..., pieces.segment[piece]]
    upright, sideways = np.abs(times(by_plane[None], per_moment).sum(axis=1))
    return np.where(moment[piece] > 0, np.arctan2(sideways, upright), np.nan)
