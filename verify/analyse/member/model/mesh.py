"""Cut each member into pieces, at every step, support and load."""

from dataclasses import dataclass, fields, replace
from typing import NamedTuple, Self

import numpy as np

from verify.analyse.member.model.loads import PointLoads, SpreadLoads
from verify.analyse.member.model.positions import Places
from verify.analyse.member.model.supports import Supports
from verify.arrays import ROUNDING, Array, Groups, Index, Mask
from verify.specify.batch import Table


@dataclass(frozen=True)
class Nodes:
    """The cuts of all members, in order.

    Each node starts a piece, except a member's last, whose `length` is 0.
    """

    part: Index
    at: Array
    length: Array
    last: Mask
    segment: Index
    stiffness: Array
    rotational_stiffness: Array
    settlement: Array
    hinge: Mask
    holds_axial: Mask
    holds_twist: Mask
    force: Array  # by (plane, node), like the four below
    couple: Array
    udl: Array  # on the piece, at its start
    end_udl: Array
    curvature: Array  # that which the piece takes on when it is heated and free
    axial_force: Array
    torque: Array
    axial_udl: Array  # on the piece, by (end, node), like the one below
    torque_per_length: Array
    strain: Array  # that which the piece takes on when it is heated and free

    @property
    def members(self) -> Groups:
        """The nodes by member, counting only the members that are here."""
        return Groups(np.cumsum(self.last) - self.last, int(self.last.sum()))

    @property
    def first(self) -> Mask:
        """The nodes that start a member."""
        return np.roll(self.last, 1)

    @property
    def holds_deflection(self) -> Mask:
        """The nodes at which a support, rigid or elastic, resists deflection."""
        return self.stiffness > 0

    @property
    def holds_slope(self) -> Mask:
        """The nodes at which a support, rigid or elastic, resists rotation."""
        return self.rotational_stiffness > 0

    @property
    def is_joint(self) -> Mask:
        """The nodes with a hinge, or with a support that resists deflection or rotation."""
        return self.holds_deflection | self.holds_slope | self.hinge

    def take(self, nodes: Mask) -> Self:
        """Return the chosen nodes, which must make up whole members."""
        names = [field.name for field in fields(self)]
        taken = {name: getattr(self, name).compress(nodes, axis=-1) for name in names}
        return replace(self, **taken)


class SpreadNodes(NamedTuple):
    """The nodes at which each spread load starts and ends."""

    start: Index
    end: Index


@dataclass(frozen=True)
class Mesh:
    """The nodes of a batch, its loads, and the node of each support and load."""

    nodes: Nodes
    of_support: Index
    of_load: Index
    of_spread: SpreadNodes
    points: PointLoads
    spread: SpreadLoads


def runs_from(starts: Mask) -> Groups:
    """Group rows into runs, each from one start up to the next. The first row must be a start."""
    return Groups(np.cumsum(starts) - 1, int(starts.sum()))


def sum_each(groups: Groups, components: Array) -> Array:
    """Return the sums by (component, group) of values that are by (component, row)."""
    return np.array([groups.sum(component) for component in components])


def marks_of(supports: Supports, points: PointLoads, spread: SpreadLoads) -> Places:
    """Return the places of the supports, the point loads and the ends of the spread loads."""
    part = np.concatenate([supports.part, points.part, spread.part, spread.part])
    at = np.concatenate([supports.at, points.at, spread.start, spread.end])
    return Places(part, at)


def cut(
    length: Array, segments: Table, supports: Supports, points: PointLoads, spread: SpreadLoads
) -> Mesh:
    """Return the mesh of these members. What acts at one place is added up on one node."""
    marks = [
        Places(np.arange(len(length)), length),
        Places(segments.part, segments["start"]),
        Places(supports.part, supports.at),
        Places(points.part, points.at),
        Places(spread.part, spread.start),
        Places(spread.part, spread.end),
    ]
    (part, at), nodes_of_marks = _distinct_places(marks, length)
    of_end, of_segment, of_support, of_load, of_spread_start, of_spread_end = nodes_of_marks
    of_spread = SpreadNodes(of_spread_start, of_spread_end)
    count = len(at)

    at[of_end] = length
    last = np.zeros(count, dtype=bool)
    last[of_end] = True
    segment_starts = np.zeros(count, dtype=np.intp)
    segment_starts[of_segment] = np.arange(len(of_segment))
    supports_by_node = Groups(of_support, count)
    loads_by_node = Groups(of_load, count)
    udl, end_udl = spread_over_pieces(spread, of_spread, part, at)
    axial_udl, torque_per_length = spread_along_pieces(spread, of_spread, part, at)
    nodes = Nodes(
        part=part,
        at=at,
        length=np.where(last, 0.0, np.roll(at, -1) - at),
        last=last,
        segment=np.maximum.accumulate(segment_starts),
        stiffness=supports_by_node.sum(supports.stiffness),
        rotational_stiffness=supports_by_node.sum(supports.rotational_stiffness),
        settlement=_settlement(supports, supports_by_node),
        hinge=supports_by_node.any(supports.hinge),
        holds_axial=supports_by_node.any(supports.holds_axial),
        holds_twist=supports_by_node.any(supports.holds_twist),
        force=sum_each(loads_by_node, points.force),
        couple=sum_each(loads_by_node, points.couple),
        udl=udl,
        end_udl=end_udl,
        curvature=np.zeros((2, count)),
        axial_force=loads_by_node.sum(points.axial_force),
        torque=loads_by_node.sum(points.torque),
        axial_udl=axial_udl,
        torque_per_length=torque_per_length,
        strain=np.zeros(count),
    )
    return Mesh(nodes, of_support, of_load, of_spread, points, spread)


def _distinct_places(marks: list[Places], length: Array) -> tuple[Places, list[Index]]:
    """Return the distinct places in order, and for each set of marks which of those they are."""
    part = np.concatenate([places.part for places in marks])
    at = np.concatenate([places.at for places in marks])
    order = np.lexsort((at, part))
    part = part[order]
    at = at[order]
    differs = (np.diff(part) > 0) | (np.diff(at) > ROUNDING * length[part[1:]])
    is_new = np.concatenate([[True], differs])

    node = np.empty(len(at), dtype=np.intp)
    node[order] = np.cumsum(is_new) - 1
    ends_of_sets = np.cumsum([len(places.part) for places in marks])
    return Places(part[is_new], at[is_new]), np.split(node, ends_of_sets[:-1])


def _settlement(supports: Supports, by_node: Groups) -> Array:
    """Return, by node, the settlement of the first support that resists deflection, or 0."""
    support = by_node.first_where(supports.stiffness > 0)
    return np.append(supports.settlement, 0.0)[support]


def spread_along_pieces(
    spread: SpreadLoads, of_spread: SpreadNodes, part: Index, at: Array
) -> Array:
    """Return the axial force and the torque per length on each piece, by (rod, end, node)."""
    if not spread.along_at_start.any() and not spread.along_at_end.any():
        return np.zeros((2, 2, len(at)))
    return spread_over_pieces(spread.along, of_spread, part, at).swapaxes(0, 1)


def spread_over_pieces(
    spread: SpreadLoads, of_spread: SpreadNodes, part: Index, at: Array
) -> Array:
    """Return the total spread load at both ends of each piece, by (end, plane, node).

    Each load is laid on a few blocks of 1, 2, 4… pieces, and each piece then reads the blocks that
    it lies in. A running sum would be shorter, but would leave the rounding of a large load on the
    pieces beyond it.
    """
    count = len(at)
    udls = np.zeros((2, 2, count))
    gradient = (spread.at_end - spread.at_start) / (at[of_spread.end] - at[of_spread.start])
    first_node = Groups(part, int(part[-1]) + 1).first[part]
    number = np.arange(count) - first_node  # of each node within its member
    piece_ends = np.array([at, np.roll(at, -1)])

    # Each load has yet to be laid from node `low` to node `high`.
    low = of_spread.start.copy()
    high = of_spread.end.copy()
    block_size = 1
    while (low < high).any():
        # A block is cut off either end that is not on a boundary between blocks twice as large.
        cut_low = np.flatnonzero((low < high) & ((number[low] & block_size) > 0))
        low[cut_low] += block_size
        cut_high = np.flatnonzero((low < high) & ((number[high] & block_size) > 0))
        high[cut_high] -= block_size
        load = np.concatenate([cut_low, cut_high])
        block_start = np.concatenate([low[cut_low] - block_size, high[cut_high]])
        blocks = Groups(block_start, count)

        into_load = at[block_start] - at[of_spread.start[load]]
        at_block = spread.at_start[:, load] + gradient[:, load] * into_load
        block_of_piece = first_node + (number & -block_size)
        is_plane_loaded = at_block.any(axis=1) | gradient[:, load].any(axis=1)
        for plane in np.flatnonzero(is_plane_loaded):
            into_block = piece_ends - at[block_of_piece]
            udls[:, plane] += blocks.sum(at_block[plane])[block_of_piece]
            udls[:, plane] += blocks.sum(gradient[plane, load])[block_of_piece] * into_block
        block_size *= 2
    return udls
