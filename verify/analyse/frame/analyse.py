"""A frame's way from its fields to its results."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from verify.analyse.analysis import Analysis
from verify.analyse.buckling.struts import doubt_loose_layers
from verify.analyse.frame.energy import only_bends
from verify.analyse.frame.gaps import gaps_of
from verify.analyse.frame.legs import legs_of
from verify.analyse.frame.loads import doubt_loads_on_supports, loads_of
from verify.analyse.frame.path import closed_frames, path_of
from verify.analyse.frame.peaks import leg_peaks
from verify.analyse.frame.probes import probes_of, values_at_probes
from verify.analyse.frame.side.factors import side_buckling
from verify.analyse.frame.solution import solve
from verify.analyse.frame.solved import SolvedFrames
from verify.analyse.frame.struts import struts_of, weakest
from verify.analyse.frame.supports import held_freedoms
from verify.analyse.frame.tables import tables_of
from verify.analyse.frame.torsion import qualify_torsion
from verify.analyse.frame.walls import wall_bending_ratio
from verify.analyse.frame.winkler import as_curved
from verify.analyse.materials.properties import stiffness_ratio
from verify.analyse.member.results.levels import largest_by_group
from verify.analyse.polynomials import nonzero
from verify.analyse.sections.sections import sections_of
from verify.analyse.sections.shape import PROPERTIES
from verify.analyse.sections.shapes import has_shape_that
from verify.arrays import Array, Groups, Index, only_where, total
from verify.specify.batch import Batch, Table
from verify.specify.findings import Findings
from verify.specify.materials import Library

_ENERGY_SHARES = ("axial_energy_share", "shear_energy_share", "bending_energy_share")


def analyse_frames(batch: Batch, library: Library, findings: Findings) -> Analysis:
    """Model a batch of frames, solve them, and return their results."""
    parts = batch.parts
    text = (
        "deflection_limit is {deflection_limit}, but a frame has no one span. "
        'Give a length, such as "10 mm".'
    )
    findings.refuse(parts, parts.given("deflection_ratio"), "deflection_limit", text)

    legs = legs_of(batch, findings)
    path = path_of(legs, len(batch))
    closed = closed_frames(parts, path, findings)
    held = held_freedoms(batch, path, closed, findings)
    sections = sections_of(legs, batch.entries("layers"), library, findings)
    curved = as_curved(sections, findings)
    loads = loads_of(batch, path, sections, findings)
    curved = curved.having(loaded_sideways=1.0 * path.nodes.any(loads.side != 0)[legs.part])
    probes = probes_of(batch.entries("probes"), legs, path, findings)

    solution = solve(parts, curved, path, loads, held, closed, findings)
    findings.stop_if_refused()
    doubt_loads_on_supports(batch.entries("loads"), path, held, closed, findings)

    solved = SolvedFrames(parts, sections, curved, closed, solution)
    _note_assumptions(solved, findings)
    qualify_torsion(solved, findings)
    return _analysis_of(solved, probes, findings)


def _analysis_of(solved: SolvedFrames, probes: Table, findings: Findings) -> Analysis:
    """Return the results of each frame, and those of its struts, legs and layers."""
    sections = solved.sections
    legs = sections.table
    frames = solved.legs_by_frame

    by_leg, by_layer = leg_peaks(solved, stiffness_ratio(sections.layers, findings))
    first_leg, by_strut = struts_of(solved, by_leg, findings)
    frame_of_strut = legs.part[first_leg]
    wall_bending = wall_bending_ratio(solved.curved, solved.is_pushed_sideways)

    results = largest_by_group(by_leg, frames) | _totals(solved)
    results["wall_bending_ratio"] = frames.max(wall_bending)
    results |= _weakest_compressed_strut(by_strut, frame_of_strut, frames.size)
    doubt_loose_layers(solved.parts, sections, results["max_compression"], findings)
    sideways = side_buckling(solved, findings)
    results["side_buckling_factor"] = sideways.factors

    part_level = sections.part_level(solved.parts, results)
    strut_level = part_level.inside(frame_of_strut, [(by_strut, np.arange(len(first_leg)))])
    leg_results = by_leg | {"wall_bending_ratio": wall_bending}
    leg_level = sections.section_level(part_level, legs.part, np.arange(len(legs)), leg_results)
    leg_level = replace(leg_level, at=legs["start"])
    every_layer = np.arange(len(sections.section_of_layer))
    levels = {
        "part": part_level,
        "strut": replace(strut_level, at=legs["start"][first_leg]),
        "piece": leg_level,
        "layer": sections.layer_level(leg_level, sections.section_of_layer, every_layer, by_layer),
    }

    layer_stresses = {name: by_layer[name] for name in ("normal_stress", "shear_stress")}
    tables = tables_of(solved.solution)
    tables["layers"] = sections.by_typed_layer(every_layer, layer_stresses)
    if len(probes):
        tables["probes"] = values_at_probes(solved, probes, findings)
    gaps = [*gaps_of(solved), *sideways.gaps]
    return Analysis(results, levels, gaps, tables, kept=(sections, solved))


def _totals(solved: SolvedFrames) -> dict[str, Array]:
    """Return the results that belong to a whole frame, and its least section properties."""
    legs = solved.sections.table
    frames = solved.legs_by_frame
    solution = solved.solution
    pieces = solution.path.frames
    indeterminacy = solution.indeterminacy + (solution.side.indeterminacy if solution.side else 0)
    return {
        **{name: frames.min(legs[name]) for name in PROPERTIES},
        **_energy(solved),
        "mass": frames.sum(legs["mass_per_length"] * legs["segment_length"]),
        "indeterminacy": indeterminacy.astype(float),
        "buckling_factor": solution.buckling_factor,
        "solved_for_bending": np.ones(frames.size),
        "loaded_in_plane": 1.0 * pieces.any(nonzero(np.abs(solution.forces).sum(axis=1))),
    }


def _energy(solved: SolvedFrames) -> dict[str, Array]:
    """Return each frame's strain energy, and the share of each kind of force in it."""
    solution = solved.solution
    pieces = solution.path.frames
    energies = dict(zip(_ENERGY_SHARES, map(pieces.sum, solution.energies), strict=True))
    strain_energy = total(list(energies.values()))
    side = solution.side
    if side:
        torsion, shear, bending = map(pieces.sum, side.energies)
        strain_energy = strain_energy + torsion + shear + bending
        energies["shear_energy_share"] += shear
        energies["bending_energy_share"] += bending
        energies["torsion_energy_share"] = only_where(side.is_loaded, torsion)
    shares = {name: energy / strain_energy for name, energy in energies.items()}
    return shares | {"strain_energy": strain_energy}


def _weakest_compressed_strut(
    by_strut: Mapping[str, Array], frame_of_strut: Index, frame_count: int
) -> dict[str, Array]:
    """Return each frame's worst column results among its struts in compression; NaN if none is."""
    compressed = ~(by_strut["max_compression"] <= 0)  # an unknown force counts
    frames = Groups(frame_of_strut[compressed], frame_count)
    worst = weakest({name: values[compressed] for name, values in by_strut.items()}, frames)
    return {name: np.where(frames.counts > 0, values, np.nan) for name, values in worst.items()}


def _note_assumptions(solved: SolvedFrames, findings: Findings) -> None:
    parts = solved.parts
    legs = solved.sections.table
    frames = solved.legs_by_frame

    has_legs = frames.counts > 0
    text = "A place x is the distance along the path from node 0."
    findings.note(parts, has_legs, "legs", text)
    text = "The stability of the whole frame is not covered, beyond its elastic buckling."
    findings.note(parts, has_legs, "legs", text)

    text = (
        "Where a leg's area or its E is not given, it is taken not to stretch, "
        "so the answers are those of bending alone."
    )
    findings.note(parts, frames.any(only_bends(legs)), "section", text)
    has_stiffness = legs.given("second_moment", "flexural_rigidity")
    is_uniform = frames.all(only_bends(legs) & ~has_stiffness) & (solved.solution.indeterminacy > 0)
    text = "No section is given, so the frame is taken as uniform."
    findings.note(parts, is_uniform, "section", text)

    is_winkler_arc = (legs["curvature"] != 0) & (legs.words("shape") != "custom")
    text = (
        "The arcs have Winkler's distribution of stress, and the strain energy that goes with it."
    )
    findings.note(parts, frames.any(is_winkler_arc), "legs", text)

    off_centre = has_shape_that(legs, lambda shape: not shape.mirrors_left_to_right)
    off_centre |= solved.sections.built_up
    text = (
        "Loads are taken to act through the shear centre. "
        "Anywhere else they twist the legs, which is not checked."
    )
    findings.note(parts, frames.any(off_centre), "section", text)
