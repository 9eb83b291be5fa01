"""The stretches of a frame that are checked as columns."""

import math
from collections.abc import Mapping

import numpy as np

from verify.analyse.buckling.struts import strut_properties
from verify.analyse.frame.path import LEAST_COSINE_IN_LINE, SLIGHT_TURN
from verify.analyse.frame.solved import SolvedFrames
from verify.analyse.member.results.levels import largest_by_group
from verify.arrays import Array, Groups, Index, Mask, first_known
from verify.specify.findings import Findings

_DEFAULT_LENGTH_FACTOR = 2.0


def struts_of(
    solved: SolvedFrames, by_leg: Mapping[str, Array], findings: Findings
) -> tuple[Index, dict[str, Array]]:
    """Return each strut's first leg, and the results of its most compression on its least section.

    Legs that run on in line are one strut, or a node for a load would halve a post's length.
    """
    legs = solved.sections.table
    runs_on = _runs_on(solved)
    starts_strut = ~runs_on | (legs.entry == 0)
    struts = Groups(np.cumsum(starts_strut) - 1, int(starts_strut.sum()))
    frames = Groups(legs.part[starts_strut], len(solved.parts))

    # This is 0 unless all of a strut's legs curve the same way.
    least_curvature = np.maximum(struts.min(legs["curvature"]), struts.min(-legs["curvature"]))
    least_curvature = least_curvature.clip(0)
    # More than half a turn of an arc buckles no sooner than the half.
    half_turn = math.pi / np.abs(least_curvature)
    length = np.minimum(_lengths(solved, struts, runs_on), half_turn)
    length_factor = struts.max(first_known(legs["effective_length_factor"], _DEFAULT_LENGTH_FACTOR))
    effective_length = (length_factor * length)[struts.of]

    as_columns = strut_properties(solved.sections, effective_length, effective_length)
    results = largest_by_group(by_leg, struts) | weakest(as_columns, struts)
    compressed = ~(results["max_compression"] <= 0)  # an unknown force counts
    _note_assumptions(solved, struts, frames, compressed, findings)
    for name in ("slenderness", "euler_load", "crushing_load"):
        results[name] = np.where(compressed, results[name], np.nan)

    frame_bends = frames.any(~(results["max_moment"] <= 0))[frames.of]
    # A column says little of how an arc's moments grow. The frame's buckling factor does.
    is_beam_column = frame_bends & (least_curvature == 0)
    results["effective_length_factor"] = length_factor
    results["solved_for_bending"] = is_beam_column.astype(float)
    return struts.first, results


def weakest(columns: Mapping[str, Array], groups: Groups) -> dict[str, Array]:
    """Return the least Euler and crushing loads in each group, and the greatest slenderness."""
    return {
        "euler_load": groups.min(columns["euler_load"]),
        "crushing_load": groups.min(columns["crushing_load"]),
        "slenderness": groups.max(columns["slenderness"]),
    }


def _runs_on(solved: SolvedFrames) -> Mask:
    """Return whether each leg goes on from the one before it, with no corner, bend or brace.

    The leg before a frame's first is taken to be its last.
    """
    legs = solved.sections.table
    path = solved.solution.path
    frames = solved.legs_by_frame
    before = np.arange(len(legs)) - 1
    before[frames.first] = frames.last

    heading = legs["heading"]
    sweep = legs.or_zero("sweep")
    turn = heading - (heading + sweep)[before]
    at_corner = np.cos(turn) < LEAST_COSINE_IN_LINE

    straight = sweep == 0
    curved = np.abs(sweep) > SLIGHT_TURN
    at_bend = (straight & curved[before]) | (curved & straight[before])

    # A support is a brace if it holds its node nearly square to the leg.
    held = solved.solution.held
    held_x, held_y, _ = (held[path.leg_starts] | held[path.leg_ends[before]]).T
    held_across = np.hypot(held_x * np.sin(heading), held_y * np.cos(heading))
    at_brace = held_across > math.cos(SLIGHT_TURN)
    return np.asarray(~at_corner & ~at_bend & ~at_brace)


def _lengths(solved: SolvedFrames, struts: Groups, runs_on: Mask) -> Array:
    """Return each strut's length.

    Where a closed frame runs on through its joint, its first and last struts are as long as both.
    """
    length = struts.sum(solved.sections.table["segment_length"])
    frames = solved.legs_by_frame
    first = struts.of[frames.first]
    last = struts.of[frames.last]
    through_joint = solved.closed & runs_on[frames.first] & (first != last)
    joined_length = (length[first] + length[last])[through_joint]
    length[first[through_joint]] = joined_length
    length[last[through_joint]] = joined_length
    return length


def _note_assumptions(
    solved: SolvedFrames, struts: Groups, frames: Groups, compressed: Mask, findings: Findings
) -> None:
    """Say how the struts in compression were modelled. `frames` are the struts of each frame."""
    parts = solved.parts
    has_default = struts.any(~solved.sections.table.given("effective_length_factor"))
    text = (
        "Legs in compression are checked as columns with an effective_length_factor of 2, "
        "unless they have one."
    )
    findings.note(parts, frames.any(compressed & has_default), "effective_length_factor", text)
    text = "Legs that run on in line are checked as one column, of their whole length."
    findings.note(parts, frames.any(compressed & (struts.counts > 1)), "legs", text)
    text = "Each support is taken to hold the frame out of its plane too."
    findings.note(parts, frames.any(compressed) & solved.has_several_supports, "supports", text)
