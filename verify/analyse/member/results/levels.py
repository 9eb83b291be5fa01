"""Gather peaks by piece, by span and by part, into the levels that rules are judged over."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from verify.analyse.analysis import Level, OnDemand
from verify.analyse.load_cases.cycles import CYCLES
from verify.analyse.member.model.live_loads import span_of
from verify.analyse.member.model.mesh import Nodes
from verify.analyse.member.results.cycles import cycles_of
from verify.analyse.member.solver.pieces import COMPONENT_PEAKS, Peaks, Pieces, component_peaks
from verify.analyse.member.solver.solved import Solved
from verify.arrays import ROUNDING, Array, Groups, Index, Mask, known, only_where

_STUB = 0.1  # of the next span: an overhang that is shorter is a stub


class MemberLevels(NamedTuple):
    """The levels of a member along its length, each finer than the one before."""

    part: Level
    span: Level
    piece: Level


def with_positions(peaks: Peaks, start: Array, length: Array) -> dict[str, Array]:
    """Return each peak by its name, and as `name_at` its distance from the start of the member."""
    values = {}
    places = {}
    for name, (peak, t) in peaks.items():
        values[name] = peak
        places[f"{name}_at"] = only_where(known(peak), start + t * length)
    return values | places


def largest_by_group(values: Mapping[str, Array], groups: Groups) -> dict[str, Array]:
    """Return the largest of each placed peak in each group, with its place."""
    if groups.size == len(groups.of):  # each group is one row
        return dict(values)
    largest = {}
    for name in values:
        place = f"{name}_at"
        if place in values:
            largest[name], largest[place] = groups.peak(values[name], values[place])
    return largest


def spans_of(pieces: Pieces, nodes: Nodes) -> Groups:
    """Return the pieces grouped by span. An overhang counts as a span."""
    span = span_of(nodes)[pieces.node]
    return Groups(span, int(span[-1]) + 1)


def levels_of(whole: Level, solved: Solved, by_piece: Mapping[str, Array]) -> MemberLevels:
    """Return the levels of parts, spans and pieces, given that of parts and the pieces' peaks."""
    pieces = solved.pieces
    nodes = solved.solution.nodes
    members = Groups(pieces.part, len(whole.part))
    spans = spans_of(pieces, nodes)
    part_of_span = pieces.part[spans.first]
    is_overhang = _is_overhang(spans, pieces, nodes)
    lengths = _span_lengths(spans.sum(pieces.length), is_overhang, part_of_span)
    by_span = largest_by_group(by_piece, spans) | {
        "span_length": lengths,
        "overhang": 1.0 * is_overhang,
    }

    def placed_components() -> dict[str, Array]:
        return with_positions(component_peaks(pieces), pieces.start, pieces.length)

    components = OnDemand(COMPONENT_PEAKS, placed_components)
    cycles = OnDemand(CYCLES, lambda: cycles_of(solved))

    def with_largest_in(groups: Groups, level: Level) -> Level:
        largest_components = OnDemand(COMPONENT_PEAKS, lambda: largest_by_group(components, groups))
        return level.having(largest_components).having(_largest_of(cycles, groups))

    part = with_largest_in(members, whole)
    span = with_largest_in(spans, part.inside(part_of_span, [(by_span, np.arange(spans.size))]))
    piece = solved.sections.section_level(span, spans.of, pieces.segment, by_piece)
    piece = piece.having(components).having(cycles)
    return MemberLevels(
        part=part,
        span=replace(span, at=pieces.start[spans.first]),
        piece=replace(piece, at=pieces.start),
    )


def _largest_of(values: Mapping[str, Array], groups: Groups) -> OnDemand:
    return OnDemand(list(values), lambda: {name: groups.max(values[name]) for name in values})


def _is_overhang(spans: Groups, pieces: Pieces, nodes: Nodes) -> Mask:
    is_held = nodes.holds_deflection
    left = pieces.node[spans.first]
    right = pieces.node[spans.last] + 1
    return ~(is_held[left] & is_held[right])


def _span_lengths(lengths: Array, is_overhang: Mask, part: Index) -> Array:
    """Return each `span_length`: the distance between two supports, or twice an overhang.

    A stub turns with the span beside it, so it takes that span's length.
    """
    span_length = lengths * (1 + is_overhang)
    # Look at the span before, and then at the span after. Rolling wraps round at one end.
    for shift, wrapped in ((1, 0), (-1, -1)):
        length_beside = np.roll(lengths, shift)
        has_span_beside = (np.roll(part, shift) == part) & ~np.roll(is_overhang, shift)
        has_span_beside[wrapped] = False
        is_short = lengths < _STUB * length_beside * (1 - ROUNDING)
        is_stub = is_overhang & has_span_beside & is_short
        span_length = np.where(is_stub, length_beside, span_length)
    return span_length
