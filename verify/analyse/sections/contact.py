"""Where the outlines of two layers overlap or touch."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from verify.analyse.sections.forms import QUADRANT, SQUARE, WEDGE
from verify.analyse.sections.outline import Outline, Span, Y, Z
from verify.arrays import Array, total

_SLICES_BETWEEN_EDGES = 24


class Slices(NamedTuple):
    """Thin slices of a section, by (slice, section)."""

    levels: Array  # of their middles
    depths: Array


class _Face(NamedTuple):
    """A flat face that is square to an axis."""

    level: Array
    facing: Array  # its sign is the way that the face looks along the axis
    span: Span


def slices(edges: Array) -> Slices:
    """Return thin slices from the lowest edge to the highest, none of which straddles an edge."""
    edges = np.sort(edges, axis=0)
    depths = np.diff(edges, axis=0) / _SLICES_BETWEEN_EDGES
    depths = np.repeat(depths, _SLICES_BETWEEN_EDGES, axis=0)
    return Slices(edges[0] + np.cumsum(depths, axis=0) - depths / 2, depths)


def overlap(one: Outline, other: Outline) -> Array:
    """Return the share of the first outline's area that the other covers."""
    levels, depths = slices(np.concatenate([one.edges(Y), other.edges(Y)]))
    shared_widths = [
        patch.weight * _length_inside(other, Y, levels, patch.span(Y, levels))
        for patch in one.patches
    ]
    shared_area = (total(shared_widths) * depths).sum(axis=0)
    whole_area = (one.width(Y, levels) * depths).sum(axis=0)
    return np.asarray(shared_area / whole_area)


def joint_length(one: Outline, other: Outline, holes: Sequence[Outline], slack: Array) -> Array:
    """Return the length along which flat faces of two outlines meet, less what holes take of it.

    Faces meet if they look at each other and are no more than `slack` apart.
    """
    length = np.zeros(len(slack))
    for axis in (Y, Z):
        for face in _faces(one, axis):
            for other_face in _faces(other, axis):
                is_close = np.abs(face.level - other_face.level) <= slack
                meet = is_close & (face.facing * other_face.facing < 0)
                if not meet.any():
                    continue
                joint = _common(face.span, other_face.span)
                lost = [_lost_to_hole(hole, axis, face.level, joint, slack) for hole in holes]
                remaining = joint.end - joint.start - total([0 * length, *lost])
                length += meet * np.maximum(remaining, 0)
    return np.where(length > slack, length, 0.0)


def _common(one: Span, other: Span) -> Span:
    """Return the stretch that two share. It ends before it starts if they share none."""
    return Span(np.maximum(one.start, other.start), np.minimum(one.end, other.end))


def _lost_to_hole(hole: Outline, axis: int, level: Array, joint: Span, slack: Array) -> Array:
    """Return the length that a hole takes of a joint, on the side where it takes more."""
    below = _length_inside(hole, axis, level - slack, joint)
    above = _length_inside(hole, axis, level + slack, joint)
    return np.maximum(below, above)


def _length_inside(outline: Outline, axis: int, levels: Array, stretch: Span) -> Array:
    """Return how much of a stretch of the cut at each level lies inside an outline."""
    lengths = []
    for patch in outline.patches:
        start, end = _common(stretch, patch.span(axis, levels))
        lengths.append(patch.weight * np.maximum(end - start, 0))
    return total(lengths)


def _faces(outline: Outline, axis: int) -> Iterator[_Face]:
    # The straight sides of quadrants lie inside a disc, but not those of half a disc.
    quadrants = [patch for patch in outline.patches if patch.form is QUADRANT]
    is_half_disc = all((patch.reach[axis] > 0).all() for patch in quadrants)
    for patch in outline.patches:
        level = patch.corner[axis]
        reach = patch.reach[axis]
        if patch.form in (SQUARE, WEDGE) or (patch.form is QUADRANT and is_half_disc):
            yield _Face(level, -reach, patch.span(axis, level))
        if patch.form is SQUARE:
            yield _Face(level + reach, reach, patch.span(axis, level))
