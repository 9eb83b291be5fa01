"""A frame's centre line, cut into pieces.

On each piece, every curve is a polynomial in t. An arc's sine and cosine are their Taylor series.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from verify.analyse import polynomials
from verify.arrays import Array, Groups, Index, Mask, ranges, without_noise
from verify.specify.batch import Table
from verify.specify.findings import Findings
from verify.units.dimensions import LENGTH

# A node's freedoms, which are also the components of a wrench.
ALONG_X, ALONG_Y, ROTATION = range(3)
FREEDOMS = 3
# A quarter turn to the left takes (x, y) to (−y, x): swap them, and then give them these signs.
LEFT_TURN_SIGNS = np.array([[-1], [1]])
# Over a sixteenth of a turn, twelve terms leave out less than 1e-13.
TERMS = 12
_LONGEST_SWEEP = math.tau / 16
# A turn as slight as this is no corner.
SLIGHT_TURN = math.radians(10)
# The cosine of the sharpest such turn, with room for rounding.
LEAST_COSINE_IN_LINE = math.cos(SLIGHT_TURN * 1.001)
# Typed lengths are rounded, so ends meet if they are within this share of the path's length.
_MEETING_SHARE = 1e-3
# A count that is over a whole number by no more than this is not rounded up.
_COUNT_ROUNDING = 1e-6


@dataclass(frozen=True)
class Path:
    """The centre lines of a batch of frames.

    Arrays are by piece, which is always the last axis. The nodes of all the frames are numbered in
    one sequence.
    """

    frames: Groups  # the pieces of each frame
    legs: Groups  # the pieces of each leg
    nodes: Groups  # the nodes of each frame
    start: Array  # the distance along the path
    length: Array
    curvature: Array
    tangent: Array  # by (power, x or y, piece)

    @cached_property
    def place(self) -> Array:
        """The position from node 0, by (power, x or y, piece)."""
        return self.integral(self.tangent)

    @cached_property
    def leftward(self) -> Array:
        """The unit vector square to the path and to its left, by (power, x or y, piece)."""
        return np.asarray(self.tangent[:, ::-1] * LEFT_TURN_SIGNS)

    @cached_property
    def node_places(self) -> Array:
        """The position from node 0, by (x or y, node)."""
        return self.at_nodes(self.place.sum(axis=0))

    @cached_property
    def size(self) -> Array:
        """The length of each frame's path."""
        return self.frames.sum(self.length)

    @cached_property
    def leg_ends(self) -> Index:
        """The node at the end of each leg."""
        return np.delete(np.arange(len(self.nodes.of)), self.nodes.first)

    @cached_property
    def leg_starts(self) -> Index:
        """The node at the start of each leg."""
        return self.leg_ends - 1

    def integral(self, curve: Array) -> Array:
        """Return the curve ∫ curve ds, taken from node 0."""
        at_ends = self.running_sum(polynomials.mean(curve) * self.length)
        at_starts = np.roll(at_ends, 1, axis=-1)
        at_starts[..., self.frames.first] = 0
        return polynomials.integral(curve, self.length, at_starts)[:TERMS]

    def running_sum(self, values: Array) -> Array:
        """Return the sum over each piece and those before it in its frame."""
        return np.apply_along_axis(self.frames.running_sum, -1, values)

    def sum_beyond(self, values: Array) -> Array:
        """Return the sum over each piece and those after it in its frame."""
        backwards = Groups(self.frames.of[::-1], self.frames.size)
        sums = np.apply_along_axis(backwards.running_sum, -1, values[..., ::-1])
        return sums[..., ::-1]

    def at_nodes(self, at_ends: Array) -> Array:
        """Return values by node, from those at the ends of the pieces. They are zero at node 0."""
        values = np.zeros((*at_ends.shape[:-1], len(self.nodes.of)))
        values[..., self.leg_ends] = at_ends[..., self.legs.last]
        return values

    def curve_at_nodes(self, curve: Array) -> Array:
        """Return a curve's value at each node, node 0 included."""
        values = self.at_nodes(curve.sum(axis=0))
        values[..., self.nodes.first] = curve[0][..., self.frames.first]
        return values


def product(one: Array, other: Array) -> Array:
    """Return the product of two curves, cut off after TERMS terms."""
    return polynomials.product(*np.broadcast_arrays(one, other))[:TERMS]


def rounded_up(counts: Array, at_least: int = 1) -> Index:
    """Return the counts as whole numbers. A mere rounding error does not add one."""
    return np.ceil(counts - _COUNT_ROUNDING).astype(np.intp).clip(at_least)


def path_of(legs: Table, frame_count: int) -> Path:
    """Return the path of these legs. A straight leg is one piece, and an arc is cut evenly."""
    counts = rounded_up(np.abs(legs.or_zero("sweep")) / _LONGEST_SWEEP)
    leg, step = ranges(np.zeros_like(counts), counts)
    length = (legs["segment_length"] / counts)[leg]
    curvature = legs["curvature"][leg]
    heading = legs["heading"][leg] + step * length * curvature
    # A frame has a node for each leg, and one more.
    frame_of_node = np.sort(np.concatenate([legs.part, np.arange(frame_count)]))
    return Path(
        frames=Groups(legs.part[leg], frame_count),
        legs=Groups(leg, len(legs)),
        nodes=Groups(frame_of_node, frame_count),
        start=legs["start"][leg] + step * length,
        length=length,
        curvature=curvature,
        tangent=_tangent_series(heading, length * curvature),
    )


def _tangent_series(heading: Array, sweep: Array) -> Array:
    """Return the Taylor series of cos and sin of (heading + sweep·t), by (power, x or y, piece)."""
    power = np.arange(TERMS)[:, None]
    factorial = np.cumprod(power.clip(1), axis=0)
    angle = heading + power * math.pi / 2  # each derivative is a quarter turn ahead of the last
    derivatives = without_noise(np.stack([np.cos(angle), np.sin(angle)], axis=1), 1.0)
    return np.asarray(derivatives * (sweep**power / factorial)[:, None])


def closed_frames(parts: Table, path: Path, findings: Findings) -> Mask:
    """Return the frames whose end is joined to their start.

    Ends that meet are joined only if the part says so: a split ring is far weaker than a whole one.
    """
    closed = parts["closed"] == 1
    gap = np.hypot(*path.node_places[:, path.nodes.last])
    ends_meet = gap <= _MEETING_SHARE * path.size

    text = (
        "closed is true, but the path ends {gap} from its start. "
        "Correct the legs, or remove closed."
    )
    findings.refuse(parts, closed & ~ends_meet, "closed", text, gap=(gap, LENGTH))
    text = (
        "The path returns to its start, and is taken as split there. "
        "Set closed to true if it is joined."
    )
    findings.warn(parts, ends_meet & ~parts.given("closed"), "closed", text)
    text = "The path's two ends meet, but are not joined."
    findings.note(parts, ends_meet & (parts["closed"] == 0), "closed", text)
    text = "The path's end is joined rigidly to its start, so they are one node."
    findings.note(parts, closed, "closed", text)
    return np.asarray(closed)


def rows_named(entries: Table, name: str, by_frame: Groups, findings: Findings) -> Index:
    """Return the node or the leg that each entry's field names, as a row among all the frames'.

    An entry that names none gets its frame's first. So does one that is refused.
    """
    number = entries.or_zero(name)
    last = by_frame.counts[entries.part] - 1
    wrong = (number != np.round(number)) | (number > last)
    text = (
        f"{name} is {{{name}}}, which the frame does not have; "
        "it should be a whole number from 0 to {last}."
    )
    findings.refuse(entries, wrong, name, text, last=last.astype(object))
    return by_frame.first[entries.part] + np.where(wrong, 0, number).astype(np.intp)
