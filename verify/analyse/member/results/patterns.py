"""The ways to place a live load, group by group, among which is the worst for every check.

What the loads on other spans do to one span is a vector: its forces and movements. On rigid
supports, all the loads to its left give multiples of one vector, and so do all those to its right.
A stress, a deflection or a sum of utilisations is convex in the loads, so of a set of such
multiples only two choices can be the worst: all that push one way, or all that push the other.
That leaves eight patterns for a span with one group of its own.

The sets are found from the member's own response, so hinges, springs, uplift and side loads need
no rules of their own; they only make more sets.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from verify.analyse.member.results.levels import spans_of
from verify.analyse.member.solver.solved import Solved
from verify.arrays import Array, Column, Groups, Index, Mask, ranges

MOST_SETS = 10  # for one span, which then has 1,024 patterns
_MOST_CHOICES = 20_000_000  # for one member: the patterns of all its spans, times its groups
# A share of the square of the largest effect on a span. What is left of a multiple is smaller.
_NEGLIGIBLE = 1e-12
# In a member with more groups, the patterns of spans that are far apart are tried at once.
_MANY_GROUPS = 50


@dataclass(frozen=True)
class Effects:
    """What each group of live loads does alone, in members that have equally many groups."""

    states: Array  # by (group, quantity, plane, piece)
    spans: Groups  # of the pieces
    member: Index  # of each span


class Placings(NamedTuple):
    """Patterns of the live loads across members: which groups each one has in place."""

    member: Index  # of each pattern
    is_placed: Mask  # by (pattern, group)


def states_of(solved: Solved, loading_count: int) -> Array:
    """Return the states by (loading, quantity, plane, piece), of members under loadings in turn.

    A piece's state is that at its start and, for a load within it, how its shear changes.
    """
    curves = solved.pieces.curves
    at_start = [curve[0] for curve in curves]
    states = np.array([*at_start, *curves.shear[1:]])
    loading = solved.pieces.part % loading_count
    in_order = states[..., np.argsort(loading, kind="stable")]
    by_loading = in_order.reshape(*states.shape[:2], loading_count, -1)
    return np.moveaxis(by_loading, 2, 0)


def effects_of(bare: Solved, states: Array) -> Effects:
    """Return the effect of each group, from the members with no live load and their `states`.

    `states` are those under each group. They are overwritten, to save memory.
    """
    pieces = bare.pieces
    states -= states_of(bare, 1)
    np.nan_to_num(states, copy=False)
    states /= _scales(states, pieces.length, Groups(pieces.part, len(bare.parts)))
    spans = spans_of(pieces, bare.solution.nodes)
    return Effects(states, spans, pieces.part[spans.first])


def patterns_of(effects: Effects) -> tuple[Placings, Mask]:
    """Return the patterns that could be the worst, and the members that have too many to try."""
    group_count = len(effects.states)
    members = Groups(effects.member, int(effects.member[-1]) + 1)  # of the spans
    squares = np.einsum("aqzp,aqzp->pa", effects.states, effects.states)
    sizes = _sum_rows(squares, effects.spans)  # by (span, group)
    on_member = _sum_rows(sizes, members)
    has_effect = on_member > _NEGLIGIBLE**2 * on_member.max(axis=1, keepdims=True)
    negligible = _NEGLIGIBLE * sizes.max(axis=1, keepdims=True)
    sets, is_forward = _sets_of_multiples(effects, sizes, negligible, has_effect[members.of])

    set_counts = sets.max(axis=1).astype(np.intp) + 1
    choice_count = members.sum(2.0**set_counts) * group_count
    too_many = members.any(set_counts > MOST_SETS) | (choice_count > _MOST_CHOICES)

    # Each bit of `choice` says whether one set's forward groups are in place, or its others.
    pattern_counts = np.where(too_many[members.of], 0, 2**set_counts)
    span, choice = ranges(np.zeros_like(set_counts), pattern_counts)
    takes_forward = (choice.astype(np.int16)[:, None] >> np.maximum(sets, 0)[span]) & 1
    is_placed = (takes_forward == is_forward[span]) & (sets >= 0)[span]
    placings = Placings(members.of[span], is_placed)
    if group_count > _MANY_GROUPS:
        placings = _merged(placings, matters=(sizes > negligible)[span])
    return distinct_patterns(placings, members.size), too_many


def distinct_patterns(placings: Placings, member_count: int) -> Placings:
    """Return each pattern once, and with them each member's full pattern and its empty one.

    The fullest come first, so that of two that tie the plainer is named.
    """
    full = np.ones((member_count, placings.is_placed.shape[1]), dtype=bool)
    is_placed = np.concatenate([full, ~full, placings.is_placed])
    member = np.concatenate([np.arange(member_count), np.arange(member_count), placings.member])
    sort_keys = np.column_stack([member, -is_placed.sum(axis=1), ~is_placed])
    distinct = np.unique(sort_keys, axis=0)
    return Placings(member=distinct[:, 0], is_placed=distinct[:, 2:] == 0)


def _sum_rows(values: Array, groups: Groups) -> Array:
    return np.add.reduceat(values, groups.first)


def _scales(states: Array, lengths: Array, members: Groups) -> Array:
    """Return what to divide the states by so that they compare, by (quantity, 1, piece).

    A slope is measured like a deflection and a shear like a moment, so that noise stays small.
    """
    length = members.sum(lengths)[members.of]
    by_piece = np.maximum(states.max(axis=(0, 2)), -states.min(axis=(0, 2)))
    deflection, slope, moment, *shears = (members.max(size)[members.of] for size in by_piece)
    movement = np.maximum(deflection, slope * length)
    force = np.max([moment / length, *shears], axis=0)
    scales = np.array([movement, movement / length, force * length] + [force] * len(shears))
    return np.where(scales > 0, scales, 1.0)[:, None]


def _sets_of_multiples(
    effects: Effects, sizes: Array, negligible: Array, has_effect: Mask
) -> tuple[Column, Mask]:
    """Sort the groups into sets whose effects on a span are multiples of each other.

    Return, by (span, group), the group's set, or -1 if it has none, and whether it acts forward:
    the way that the set's largest does. `sizes` are the squares of the effects.
    """
    span = np.arange(len(sizes))
    piece = np.arange(len(effects.spans.of))
    sets = np.full(sizes.shape, -1, dtype=np.int16)
    is_forward = np.ones(sizes.shape, dtype=bool)
    for number in range(MOST_SETS + 1):
        is_unsorted = has_effect & (sets < 0)
        if not is_unsorted.any():
            break
        leader = np.where(is_unsorted, sizes, -1).argmax(axis=1)
        leader_state = effects.states[leader[effects.spans.of], :, :, piece]
        leader_size = sizes[span, leader, None]
        dot = _sum_rows(np.einsum("pqz,aqzp->pa", leader_state, effects.states), effects.spans)
        # The square of what is left of each effect, once its part along the leader's is taken off.
        remainder = sizes - dot * dot / np.where(leader_size > 0, leader_size, 1)
        joins = is_unsorted & (remainder <= negligible)
        sets[joins] = number
        is_forward[joins] = dot[joins] >= 0
    return sets, is_forward


def _merged(placings: Placings, matters: Mask) -> Placings:
    """Return fewer patterns, among which each of these is found again in the groups that matter.

    `matters` is by (pattern, group). A load's effect dies away within a dozen spans, so the number
    of patterns does not grow with the member's length.
    """
    members = [placings.member[:0]]
    patterns = [placings.is_placed[:0]]
    for member in np.unique(placings.member):
        rows = np.flatnonzero(placings.member == member)
        merged, is_settled = np.zeros((2, len(rows), matters.shape[1]), dtype=bool)
        count = 0
        for row in rows:
            groups = np.flatnonzero(matters[row])
            wanted = placings.is_placed[row, groups]
            candidates = slice(count + 1)  # the last is still blank, so it cannot clash
            clashes = is_settled[candidates, groups] & (merged[candidates, groups] != wanted)
            first_fit = int(clashes.any(axis=1).argmin())
            merged[first_fit, groups] = wanted
            is_settled[first_fit, groups] = True
            count = max(count, first_fit + 1)
        members.append(np.full(count, member))
        patterns.append(merged[:count])
    return Placings(np.concatenate(members), np.concatenate(patterns))
