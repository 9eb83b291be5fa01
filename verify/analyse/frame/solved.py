"""A batch of frames once it is solved: what its results and its drawings are both read from."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from verify.analyse.frame.solution import Solution
from verify.analyse.frame.statics import T
from verify.analyse.frame.winkler import curved_field, twisted_field
from verify.analyse.polynomials import nonzero, value_at
from verify.analyse.sections.sections import Sections
from verify.analyse.sections.stress import (
    AXIAL,
    FORCES,
    MOMENT,
    SHEAR,
    SIDE_MOMENT,
    SIDE_SHEAR,
    TORQUE,
    Loading,
    StressField,
)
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
    def side_actions(self) -> Mask:
        """Whether a leg has a torque, a side shear and a side moment, by (force, leg).

        An unknown force counts.
        """
        side = self.solution.side
        if side is None:
            return np.zeros((3, len(self.curved)), dtype=bool)
        return np.array([self.solution.path.legs.any(acts) for acts in nonzero(side.forces)])

    @cached_property
    def is_twisted(self) -> Mask:
        """The legs that have a torque."""
        return np.asarray(self.side_actions[T])

    @cached_property
    def is_pushed_sideways(self) -> Mask:
        """The legs that carry some of a side force."""
        return np.asarray(self.side_actions.any(axis=0))

    @cached_property
    def skew(self) -> Mask:
        """The frames with a leg that bends out of their plane."""
        legs = self.curved
        # In an arc, a channel has a product of inertia too. It matters once a side force acts.
        product = np.where(legs["loaded_sideways"] == 1, legs["product_moment"], 0.0)
        return self.legs_by_frame.any(np.abs(legs["skew"]) + np.abs(product) > 0)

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
        twisted = self.is_pushed_sideways[leg]
        loadings = {
            Loading.UPRIGHT: ~sideways & ~twisted,
            Loading.SKEW: sideways & ~twisted,
            Loading.TWISTED: twisted,
        }
        for field, rows, section in self.sections.fields(layers, loadings):
            arcs = in_arc[rows]
            if not arcs.all():
                yield field, rows[~arcs], section[~arcs]
            for field_in_arc, is_twisted in ((curved_field, False), (twisted_field, True)):
                chosen = arcs & (twisted[rows] == is_twisted)
                if chosen.any():
                    arc_legs = leg[rows[chosen]]
                    straight = legs.take(arc_legs)
                    curved = self.curved.take(arc_legs)
                    arc_field = field_in_arc(field, section[chosen], straight, curved)
                    yield arc_field, rows[chosen], np.arange(chosen.sum())

    def forces_at(self, piece: Index, t: Array) -> Array:
        """Return the section forces as a stress field takes them, by (force, station)."""
        forces = np.zeros((FORCES, len(piece)))
        forces[[AXIAL, SHEAR, MOMENT]] = value_at(self.solution.forces.take(piece, axis=-1), t)
        side = self.solution.side
        if side:
            forces[[TORQUE, SIDE_SHEAR, SIDE_MOMENT]] = value_at(
                side.forces.take(piece, axis=-1), t
            )
        frame = self.solution.path.frames.of[piece]
        return np.where(self.held_askew[frame], np.nan, forces)
