"""The stations at which fatigue is judged: each piece's worst, and both sides of every notch."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from verify.analyse.analysis import Level, OnDemand
from verify.analyse.load_cases.cycles import CYCLES
from verify.analyse.member.model.positions import Places, on_member
from verify.analyse.member.model.search import last_up_to
from verify.analyse.member.results.cycles import cycles_at
from verify.analyse.member.solver.pieces import Pieces
from verify.analyse.member.solver.solved import Solved
from verify.analyse.polynomials import value_at
from verify.arrays import Array, Groups, Index, Mask, first_known, ranges
from verify.specify.batch import Batch, Table
from verify.specify.findings import Findings

NOTCH_FACTORS = ("bending_notch_factor", "torsion_notch_factor")
_ALONG = ("max_axial_force", "max_torque", *CYCLES)
_NEAR = 1e-7  # of the member's length; wider than the slivers of a taper
# A section has a step where its size changes by these shares. Slices of a taper always differ.
_LEAST_STEP = 1e-6
_LEAST_STEP_BETWEEN_SLICES = 0.01


class _NotchSides(NamedTuple):
    """Each notch, paired with each piece that it touches."""

    notch: Index
    piece: Index
    t: Array  # of the notch along that piece


def notches_of(batch: Batch, length: Array, findings: Findings) -> Table:
    """Return the notches that the members list, each with its `at` and at least one factor."""
    notches = batch.entries("notches")
    findings.require(notches, "at", "Give the notch's distance from the start of the member.")
    lacks_torsion_factor = ~notches.given("torsion_notch_factor")
    text = "Give it, or torsion_notch_factor."
    findings.require(notches, "bending_notch_factor", text, where=lacks_torsion_factor)
    text = "notches raise only the stresses of a check for fatigue."
    findings.note(batch.parts, batch.has("notches"), "notches", text)
    return notches.having(at=on_member(notches, "at", length, findings))


def station_level(by_piece: Level, solved: Solved, notches: Table) -> Level:
    """Return the level of stations.

    A notch factor that the part gives holds everywhere, unless a notch has its own.
    """
    pieces = solved.pieces
    parts = solved.parts
    segments = solved.sections.table
    sides = _notch_sides(pieces, notches, parts["length"])
    bare_shoulder = 1.0 * _starts_at_bare_shoulder(pieces, sides, notches, parts, segments)
    worst_at = np.asarray(by_piece.value("max_moment_at"))
    if not len(sides.notch):
        return replace(by_piece.having({"bare_shoulder": bare_shoulder}), at=worst_at)

    # Until they are sorted, the pieces' stations come first and the notches' follow.
    piece = np.concatenate([np.arange(len(pieces)), sides.piece])
    at = np.concatenate([worst_at, notches["at"][sides.notch]])
    worst_moment = np.asarray(by_piece.value("max_moment"))
    notch_moments = value_at(pieces.curves.moment[..., sides.piece], sides.t)
    values = {
        "max_moment": np.concatenate([worst_moment, np.linalg.norm(notch_moments, axis=0)]),
        "max_moment_at": at,
        "bare_shoulder": np.concatenate([bare_shoulder, np.zeros(len(sides.notch))]),
    }
    factors = {}
    for name in NOTCH_FACTORS:
        of_pieces = parts[name][pieces.part]
        of_notches = first_known(notches[name][sides.notch], of_pieces[sides.piece])
        factors[name] = np.concatenate([of_pieces, of_notches])

    order = np.argsort(piece, kind="stable")
    along = OnDemand(_ALONG, lambda: _along_at_stations(by_piece, solved, sides))
    level = by_piece.inside(piece[order], [(values, order), (along, order)], [(factors, order)])
    return replace(level, at=at[order])


def _along_at_stations(by_piece: Level, solved: Solved, sides: _NotchSides) -> dict[str, Array]:
    """Return the axial force and the torque: each piece's largest, then those at the notches."""
    pieces = solved.pieces
    at_notches = cycles_at(solved, sides.piece, sides.t) | {
        "max_axial_force": np.abs(value_at(pieces.axial_force[:, sides.piece], sides.t)),
        "max_torque": np.abs(value_at(pieces.torque[:, sides.piece], sides.t)),
    }
    return {
        name: np.concatenate([np.asarray(by_piece.value(name)), at_notches[name]])
        for name in _ALONG
    }


def _starts_at_bare_shoulder(
    pieces: Pieces, sides: _NotchSides, notches: Table, parts: Table, segments: Table
) -> Mask:
    """Return the pieces that start at a step of the section with no bending notch factor."""
    size = segments["outside_size"][pieces.segment]
    change = np.abs(size / np.roll(size, 1) - 1)
    has_previous = np.diff(pieces.part, prepend=-1) == 0
    between_slices = pieces.is_slice & np.roll(pieces.is_slice, 1)
    is_smooth_taper = between_slices & (change < _LEAST_STEP_BETWEEN_SLICES)
    is_bare: Mask = has_previous & (change > _LEAST_STEP) & ~is_smooth_taper

    tolerance = _NEAR * parts["length"][pieces.part[sides.piece]]
    is_at_start = sides.t * pieces.length[sides.piece] <= tolerance
    has_factor = notches.given("bending_notch_factor")[sides.notch]
    is_bare[sides.piece[is_at_start & has_factor]] = False
    return is_bare


def _notch_sides(pieces: Pieces, notches: Table, length: Array) -> _NotchSides:
    starts = Places(pieces.part, pieces.start)
    tolerance = _NEAR * length[notches.part]
    first = last_up_to(starts, Places(notches.part, notches["at"] - tolerance))
    last = last_up_to(starts, Places(notches.part, notches["at"] + tolerance))
    first_of_member = Groups(pieces.part, len(length)).first[notches.part]
    first = np.maximum(first, first_of_member)

    notch, piece = ranges(first, last - first + 1)
    t = (notches["at"][notch] - pieces.start[piece]) / pieces.length[piece]
    return _NotchSides(notch, piece, np.clip(t, 0, 1))
