"""A member's way from its fields to its results: it is modelled, then solved, then read."""

from dataclasses import replace
from typing import NamedTuple

from verify.analyse.analysis import Analysis, Gap, Level, OnDemand
from verify.analyse.buckling.lateral import lateral_gaps, with_lateral
from verify.analyse.buckling.struts import doubt_loose_layers, of_whole_member
from verify.analyse.load_cases.factors import LIVE_GROUPS, with_carried_cases
from verify.analyse.materials.properties import stiffness_ratio
from verify.analyse.member.model.live_loads import doubt_leaning_live_loads, with_live_factors
from verify.analyse.member.model.loads import loads_of, torque_of
from verify.analyse.member.model.masses import (
    critical_speed_gaps,
    masses_of,
    on_bearings,
    wants_critical_speed,
)
from verify.analyse.member.model.mesh import Mesh, cut, marks_of
from verify.analyse.member.model.own_loads import with_own_loads
from verify.analyse.member.model.positions import Places
from verify.analyse.member.model.restraint import refuse_ambiguous
from verify.analyse.member.model.segments import segments_of
from verify.analyse.member.model.supports import Supports, supports_of
from verify.analyse.member.model.tapers import sliced
from verify.analyse.member.results.bays import BAY_LENGTHS, bay_lengths, bays_of
from verify.analyse.member.results.contraflexure import contraflexure_of
from verify.analyse.member.results.gaps import gaps_of
from verify.analyse.member.results.layout_buckling import MOST_STRETCHES, layout_buckling_factor
from verify.analyse.member.results.levels import largest_by_group, levels_of, with_positions
from verify.analyse.member.results.probes import probes_of, stress_places, values_at_probes
from verify.analyse.member.results.reactions import reactions_of
from verify.analyse.member.results.stations import notches_of, station_level
from verify.analyse.member.results.stresses import joint_peaks, stress_peaks
from verify.analyse.member.results.totals import totals
from verify.analyse.member.solver.bypass import doubt_idle_members, warn_of_loads_on_supports
from verify.analyse.member.solver.critical_speed import whirl
from verify.analyse.member.solver.impact import IMPACTS, with_impact
from verify.analyse.member.solver.pieces import force_peaks, pieces_of
from verify.analyse.member.solver.solution import solve
from verify.analyse.member.solver.solved import Solved
from verify.analyse.member.solver.soundness import refuse_loose_struts, with_layout
from verify.analyse.polynomials import nonzero
from verify.analyse.sections.parallel import parallel_gaps, with_parallel_bars
from verify.analyse.sections.sections import Sections, sections_of
from verify.analyse.sections.shapes import has_shape_that
from verify.arrays import Array, Groups, first_known, known
from verify.specify.batch import Batch, Table
from verify.specify.findings import Findings
from verify.specify.materials import Library
from verify.specify.parts.load_cases import in_any_case
from verify.specify.parts.part import fields_of
from verify.specify.parts.section import Section

_LISTS_WITH_POSITIONS = ("supports", "loads", "masses", "notches")
_LAYOUT_FACTOR = "layout_buckling_factor"


class _Model(NamedTuple):
    """A batch of members that is ready to be solved."""

    parts: Table  # with their length, their torque and what their supports imply
    sections: Sections
    supports: Supports
    marks: Places  # of the supports and the loads
    mesh: Mesh
    masses: Table
    notches: Table
    probes: Table


def analyse_members(batch: Batch, library: Library, findings: Findings) -> Analysis:
    """Return the analysis of a batch of straight members, such as beams, shafts or bars."""
    batch = with_carried_cases(batch, findings)
    batch = with_parallel_bars(batch, findings)
    model = _model(batch, library, findings)
    solved = _solve(batch, model, findings)
    return _read_results(batch.parts, model, solved, findings)


def note_shear_centre(parts: Table, sections: Sections, findings: Findings) -> None:
    """Note where the loads are taken to act, on members whose shear centre may be off centre."""
    segments = sections.table
    is_off_centre = has_shape_that(segments, lambda shape: not shape.mirrors_left_to_right)
    is_off_centre |= (segments.words("shape") == "t") | sections.built_up
    text = (
        "Loads are taken to act through the shear centre. "
        "Anywhere else they twist the member too; give that torque."
    )
    findings.note(parts, Groups(segments.part, len(parts)).any(is_off_centre), "section", text)


def _model(batch: Batch, library: Library, findings: Findings) -> _Model:
    """Turn the typed members into sections, supports and loads on a mesh."""
    segments, length = segments_of(batch, findings)
    _refuse_missing_length(batch, length, findings)
    supports = supports_of(batch, length, findings)
    masses = masses_of(batch, length, findings)
    notches = notches_of(batch, length, findings)
    points, spread = loads_of(batch, length, supports, masses, findings)
    probes = probes_of(batch, length, findings)
    torque = torque_of(batch.parts, batch.parts["speed"], findings)
    parts = batch.parts.having(length=length, torque=torque)

    marks = marks_of(supports, points, spread)
    segments = sliced(segments, length, marks.joined(stress_places(probes)), findings)
    sections = sections_of(segments, batch.entries("layers"), library, findings)

    # A member known only by its section forces may have no length. Any will do for cutting it.
    mesh = cut(first_known(length, 1.0), sections.table, supports, points, spread)
    if LIVE_GROUPS in batch.lists:
        mesh = with_live_factors(mesh, batch.entries(LIVE_GROUPS))
    mesh = replace(mesh, nodes=with_own_loads(mesh.nodes, parts, sections, findings))
    refuse_ambiguous(mesh, supports, findings)
    has_section = batch.parts.given(*fields_of(Section)) | batch.has("segments", "layers")
    parts = with_layout(parts, mesh, has_section, findings)
    findings.stop_if_refused()
    return _Model(parts, sections, supports, marks, mesh, masses, notches, probes)


def _refuse_missing_length(batch: Batch, length: Array, findings: Findings) -> None:
    needs_length = batch.parts.given(*in_any_case("udl", "force"), "supports", *IMPACTS)
    probes = batch.entries("probes")
    has_positions = batch.has(*_LISTS_WITH_POSITIONS)
    has_positions |= Groups(probes.part, len(batch)).any(~probes.given("y"))
    lacks_length = ~known(length) & ~batch.has("segments")
    text = (
        "length is missing. A member with supports, an impact or anything at a position needs it."
    )
    findings.refuse(batch.parts, (needs_length | has_positions) & lacks_length, "length", text)


def _solve(batch: Batch, model: _Model, findings: Findings) -> Solved:
    """Find the members' section forces and movements, and the critical speeds of shafts."""
    mesh = model.mesh
    segments = model.sections.table
    is_bar = batch.kind == "bar"
    nodes, parts = with_impact(mesh, model.parts, segments, is_bar, findings)
    solution = solve(nodes, parts, segments, findings)
    pieces = pieces_of(solution, parts, segments)
    refuse_loose_struts(parts, nodes, pieces, findings)
    doubt_leaning_live_loads(mesh, parts, findings)
    doubt_idle_members(solution, parts, findings)
    warn_of_loads_on_supports(mesh, findings)
    findings.stop_if_refused()

    wanted = wants_critical_speed(batch, model.supports, model.masses, mesh, findings)
    is_stable = parts["supported"] == 1
    whirling = whirl(wanted & is_stable, parts, segments, model.supports, model.masses, mesh)
    has_bearings = on_bearings(model.supports, len(parts))
    parts = parts.having(critical_speed=whirling.speed, on_bearings=1.0 * has_bearings)
    return Solved(
        parts=parts,
        sections=model.sections,
        supports=model.supports,
        marks=model.marks,
        solution=solution,
        pieces=pieces,
        masses=model.masses,
        mode=whirling.mode,
        mesh=mesh,
    )


def _read_results(typed: Table, model: _Model, solved: Solved, findings: Findings) -> Analysis:
    """Find the peaks of each layer, gather them by piece and by part, and build the levels."""
    parts = solved.parts
    sections = solved.sections
    pieces = solved.pieces
    piece, layer = solved.layers_of_pieces
    ratio = stiffness_ratio(sections.layers, findings)
    stresses = stress_peaks(pieces, piece, layer, sections, ratio)
    by_layer = with_positions(stresses, pieces.start[piece], pieces.length[piece])
    peaks = force_peaks(pieces, solved.solution) | joint_peaks(pieces, sections)
    by_piece = with_positions(peaks, pieces.start, pieces.length)
    by_piece |= largest_by_group(by_layer, Groups(piece, len(pieces)))
    results = largest_by_group(by_piece, Groups(pieces.part, len(parts))) | totals(solved, peaks)

    note_shear_centre(parts, sections, findings)
    doubt_loose_layers(parts, sections, results["max_compression"], findings)
    _note_spread_axial_load(solved, results["max_compression"], findings)
    _warn_of_idle_heat(parts, results["tresca"], findings)

    along = levels_of(_part_level(typed, solved, results), solved, by_piece)
    piece_level = _with_bays(along.piece, solved)
    levels = {
        "part": along.part,
        "span": along.span,
        "piece": piece_level,
        "station": station_level(piece_level, solved, model.notches),
        "layer": sections.layer_level(piece_level, piece, layer, by_layer),
    }
    shown_by_layer = {name: by_layer[name] for name in ("normal_stress", "shear_stress")}
    tables = {
        "reactions": reactions_of(solved.solution, solved.mesh, solved.supports),
        "probes": values_at_probes(solved, model.probes, findings),
        "contraflexure": contraflexure_of(pieces, len(parts)),
        "layers": sections.by_typed_layer(layer, shown_by_layer),
    }
    return Analysis(results, levels, _gaps(solved), tables, kept=(sections, solved))


def _note_spread_axial_load(solved: Solved, compression: Array, findings: Findings) -> None:
    """Say what is assumed of a member whose axial force varies along a piece."""
    parts = solved.parts
    nodes = solved.solution.nodes
    is_spread = nonzero(nodes.axial_udl)
    text = (
        "The compression varies along the member. "
        "For buckling its largest is taken to act all along, which is on the safe side."
    )
    findings.note(parts, nodes.members.any(is_spread) & (compression > 0), "loads", text)
    is_on_layers = nodes.members.any(is_spread & solved.sections.built_up[nodes.segment])
    text = (
        "The load along the member is taken to act on each layer in proportion to its stiffness. "
        "If it acts on only one, the joints carry more shear than is shown."
    )
    findings.note(parts, is_on_layers, "loads", text)


def _warn_of_idle_heat(parts: Table, tresca: Array, findings: Findings) -> None:
    is_heated = parts.or_zero("temperature_change") != 0
    text = (
        "temperature_change stresses nothing, since nothing restrains the member. "
        "Check its supports."
    )
    findings.warn(parts, is_heated & (tresca == 0), "temperature_change", text)


def _part_level(typed: Table, solved: Solved, results: dict[str, Array]) -> Level:
    """Return the level of parts, with their results and the fields that were worked out."""
    names = ("length", "torque", "effective_length_factor")
    resolved = {name: solved.parts[name] for name in names}
    values = results | resolved | of_whole_member(results["max_compression"])
    layout = OnDemand([_LAYOUT_FACTOR], lambda: {_LAYOUT_FACTOR: layout_buckling_factor(solved)})
    return solved.sections.part_level(typed, values).having(layout)


def _with_bays(piece_level: Level, solved: Solved) -> Level:
    """Return the level of pieces with what a rule for lateral buckling reads of their bays."""
    pieces = solved.pieces
    nodes = solved.solution.nodes
    bays = bays_of(pieces, nodes)
    level = with_lateral(piece_level, pieces.segment, bays, solved.sections)
    return level.having(OnDemand(BAY_LENGTHS, lambda: bay_lengths(pieces, nodes, bays)))


def _gaps(solved: Solved) -> list[Gap]:
    parts = solved.parts
    why_no_layout_factor = (
        "it needs youngs_modulus and the section's second moments, "
        f"and at most {MOST_STRETCHES} spans. Give them, or split the member."
    )
    return [
        *gaps_of(solved.pieces, parts, solved.sections),
        *parallel_gaps(solved.sections.table, solved.sections.lacks("youngs_modulus"), len(parts)),
        *critical_speed_gaps(parts, solved.sections),
        *lateral_gaps(solved.sections, parts.part, len(parts)),
        Gap("supports", parts["supported"] == 1, [_LAYOUT_FACTOR], why_no_layout_factor),
    ]
