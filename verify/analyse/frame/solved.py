"""A batch of frames once it is solved: what its results and its drawings are both read from."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from verify.analyse.frame.solution import Solution
from verify.analyse.frame.winkler import curved_field
from verify.analyse.polynomials import value_at
from verify.analyse.sections.sections import Sections
from verify.analyse.sections.stress import AXIAL, FORCES, MOMENT, SHEAR, Loading, StressField
from verify.arrays import Array, Groups, Index, Mask
from verify.specify.batch import Table


@dataclass(frozen=True)
class SolvedFrames:
    """The frames of a batch, with their sections and their solution."""

    parts: Table
    sections: Sections  # one for each leg
    curved: Table  # the same, with Winkler's second moments
    closed: Mask
    solution: Solution

    @cached_property
    def legs_by_frame(self) -> Groups:
        """The legs of each frame."""
        return Groups(self.sections.table.part, len(self.parts))

    @cached_property
    def skew(self) -> Mask:
        """The frames with a leg that bends out of their plane."""
        path = self.solution.path
        return path.frames.any(np.abs(self.curved["skew"][path.legs.of]) > 0)

    @cached_property
    def held_askew(self) -> Mask:
        """The skew frames that are not free to bend out of their plane: all but a cantilever."""
        return self.skew & (self.has_several_supports | self.closed)

    @cached_property
    def has_several_supports(self) -> Mask:
        """The frames that are held at more than one node."""
        is_supported = np.asarray(self.solution.held.any(axis=1))
        return self.solution.path.nodes.count(is_supported) > 1

    def fields(self, layers: Index) -> Iterator[tuple[StressField, Index, Index]]:
        """Yield what `Sections.fields` does, but with Winkler's distribution in the arcs."""
        legs = self.sections.table
        leg = self.sections.section_of_layer[layers]
        in_arc = legs["curvature"][leg] != 0
        # In an arc, a channel's short flange pulls it to one side.
        sideways = in_arc & (self.curved["product_moment"][leg] != 0)
        loadings = {Loading.UPRIGHT: ~sideways, Loading.SKEW: sideways}
        for field, rows, section in self.sections.fields(layers, loadings):
            arcs = in_arc[rows]
            if not arcs.all():
                yield field, rows[~arcs], section[~arcs]
            if arcs.any():
                arc_legs = leg[rows[arcs]]
                straight = legs.take(arc_legs)
                curved = self.curved.take(arc_legs)
                arc_field = curved_field(field, section[arcs], straight, curved)
                yield arc_field, rows[arcs], np.arange(arcs.sum())

    def forces_at(self, piece: Index, t: Array) -> Array:
        """Return the section forces as a stress field takes them, by (force, station)."""
        forces = np.zeros((FORCES, len(piece)))
        forces[[AXIAL, SHEAR, MOMENT]] = value_at(self.solution.forces.take(piece, axis=-1), t)
        frame = self.solution.path.frames.of[piece]
        return np.where(self.held_askew[frame], np.nan, forces)
