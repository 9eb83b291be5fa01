"""The rows of loadings as pieces of no length, which are stressed as a solved member's are."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from verify.analyse.forces.rows import SECTION_BY_PLACE, Rows
from verify.analyse.forces.station_sections import NEAR
from verify.analyse.member.model.search import last_up_to
from verify.analyse.member.solver.bending import Curves
from verify.analyse.member.solver.pieces import Pieces
from verify.analyse.sections.sections import Sections
from verify.analyse.sections.stress import AXIAL, MOMENT, SHEAR, SIDE_MOMENT, SIDE_SHEAR, TORQUE
from verify.arrays import Array, Groups, Index, Mask, ranges
from verify.specify.batch import Table

# A solved member's moment is a cubic, and its shear is a parabola.
_MOMENT_TERMS = 4
_SHEAR_TERMS = 3


@dataclass(frozen=True)
class Stations:
    """Rows of forces, each on one section. Their groups are loadings, or else members."""

    rows: Rows
    segment: Index  # of each row
    sections: Sections

    def take(self, chosen: Index) -> "Stations":
        """Return the chosen stations."""
        return Stations(self.rows.take(chosen), self.segment[chosen], self.sections)

    @cached_property
    def pieces(self) -> Pieces:
        """A piece of no length for each row."""
        forces = self.rows.forces.T
        count = len(self.rows)
        zeros = np.zeros(count)
        always = np.ones(count, dtype=bool)
        unknown_curve = np.full((1, 2, count), np.nan)
        curves = Curves(
            deflection=unknown_curve,
            slope=unknown_curve,
            moment=_constant_curve(forces[[MOMENT, SIDE_MOMENT]], _MOMENT_TERMS),
            shear=_constant_curve(forces[[SHEAR, SIDE_SHEAR]], _SHEAR_TERMS),
        )
        return Pieces(
            node=np.arange(count),
            part=self.rows.group,
            segment=self.segment,
            start=self.rows.at,
            length=zeros,
            curves=curves,
            axial_force=forces[[AXIAL]],
            torque=forces[[TORQUE]],
            heat=zeros,
            is_slice=always,
            forces_typed=always,
        )

    @cached_property
    def layers_of_pieces(self) -> tuple[Index, Index]:
        """The piece and the layer of each row of the level "layer"."""
        layers = self.sections.by_section
        return ranges(layers.first[self.segment], layers.counts[self.segment])


def stations_of(rows: Rows, member: Index, sections: Sections, length: Array) -> Stations:
    """Return each row once for every section that it may act on.

    So a station at a step is judged on both sides of it. `member` is that of each loading, and
    `length` is by member.
    """
    segments = sections.table
    by_member = Groups(segments.part, len(length))
    member_of_row = member[rows.group]
    first, last = _segments_beside(rows.at, member_of_row, segments, by_member, length)
    has_own_section = rows.section != SECTION_BY_PLACE
    first_candidate = np.where(has_own_section, rows.section, first)
    candidate_count = np.where(has_own_section, 1, last - first + 1)
    row, segment = ranges(first_candidate, candidate_count)

    at = rows.at[row]
    # Where the place or the steps are not known, the force may be on any section.
    may_be_anywhere = np.isnan(at + segments["segment_length"][segment])
    is_only_segment = by_member.counts[member_of_row[row]] == 1
    is_within = _is_within(at, segments, segment, length[member_of_row[row]])
    acts = may_be_anywhere | is_only_segment | is_within
    return Stations(rows.take(row[acts]), segment[acts], sections)


def _segments_beside(
    at: Array, member: Index, segments: Table, by_member: Groups, length: Array
) -> tuple[Index, Index]:
    """Return the first and the last segment that could reach each row's place.

    They are the member's first and last if the place, or those of the steps, are not known.
    """
    first = by_member.first[member]
    last = by_member.last[member]
    if not (by_member.counts > 1).any():
        return first, last
    has_lengths = by_member.all(segments.given("segment_length"))
    starts = segments.part, np.where(has_lengths[segments.part], segments["start"], 0.0)
    on_member = np.clip(at, 0, length[member])
    near = 2 * NEAR * length[member]
    before = last_up_to(starts, (member, on_member - near))
    after = last_up_to(starts, (member, on_member + near))

    is_placed = has_lengths[member] & ~np.isnan(at)
    first = np.where(is_placed, np.maximum(before, first), first)
    last = np.where(is_placed, after, last)
    return first, last


def _is_within(at: Array, segments: Table, segment: Index, length: Array) -> Mask:
    """Return whether each place is on its segment, ends included."""
    along = np.clip(at, 0, length) - segments["start"][segment]
    near = NEAR * length
    return np.asarray((along >= -near) & (along <= segments["segment_length"][segment] + near))


def _constant_curve(values: Array, terms: int) -> Array:
    """Return polynomials that do not vary, by (power, plane, row)."""
    coefficients = np.zeros((terms, *values.shape))
    coefficients[0] = values
    return coefficients
