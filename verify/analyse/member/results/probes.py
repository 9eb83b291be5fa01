"""A member's forces, movements and stresses at the positions that the part asks for."""

from dataclasses import replace

import numpy as np

from verify.analyse.member.model.positions import Places, on_member
from verify.analyse.member.model.search import last_up_to
from verify.analyse.member.solver.solution import Rod
from verify.analyse.member.solver.solved import Solved
from verify.analyse.polynomials import integral, value_at
from verify.analyse.sections.at_height import stresses_at_height
from verify.analyse.sections.stress import TORQUE
from verify.arrays import ROUNDING, Array, Index, first_known, known, only_where, times
from verify.specify.batch import Batch, Table
from verify.specify.findings import Findings
from verify.units.dimensions import LENGTH

# A column of the probes, which is 1 where their stresses are not wanted.
_UNREAD = "stresses unread"


def probes_of(batch: Batch, length: Array, findings: Findings) -> Table:
    """Return the probes that the members list.

    Each has its `at`, unless it has a `y` on a member that is the same all along.
    """
    probes = batch.entries("probes")
    varies = batch.parts.given("supports") | batch.has("supports", "loads", "segments")
    needs_place = ~probes.given("y") | varies[probes.part]
    text = "Give the probe's distance from the start of the member."
    findings.require(probes, "at", text, where=needs_place)
    lacks_length = probes.given("at") & ~known(length)[probes.part] & ~needs_place
    text = "at needs the member's length. Give length, or remove at and keep y."
    findings.refuse(probes, lacks_length, "at", text)
    return probes.having(at=on_member(probes, "at", length, findings))


def without_probe_stresses(batch: Batch) -> Batch:
    """Return the batch for a trial of sizing, whose section need not reach a probe's `y`."""
    probes = batch.entries("probes")
    if not probes.given("y").any():
        return batch
    unread = probes.having(**{_UNREAD: np.ones(len(probes))})
    return replace(batch, lists={**batch.lists, "probes": unread})


def stress_places(probes: Table) -> Places:
    """Return where probes ask for stresses, and so need the section that stands exactly there."""
    chosen = probes.given("y") & probes.given("at")
    return Places(probes.part[chosen], probes["at"][chosen])


def values_at_probes(solved: Solved, probes: Table, findings: Findings) -> Table:
    """Return the values just right of each probe, or just left at a member's end."""
    solution = solved.solution
    nodes = solution.nodes
    at = probes["at"]
    place = first_known(at, 0.0)  # a probe with none is on a member whose forces do not vary
    length = nodes.at[nodes.members.last]
    just_right = Places(probes.part, place + ROUNDING * length[probes.part])
    node = last_up_to(Places(nodes.part, nodes.at), just_right)
    node -= nodes.last[node]  # a member's last node starts no piece
    into_piece = place - nodes.at[node]
    t = into_piece / nodes.length[node]
    deflection, slope, moment, shear = (value_at(curve[..., node], t) for curve in solution.curves)

    def mean_up_to_probe(strain: Array) -> Array:
        terms = integral(strain[:, node], length=np.ones(len(t)), start=np.zeros(len(t)))
        return value_at(terms[1:], t)

    def movement_of(rod: Rod) -> Array:
        moved = rod.movement[node] + times(into_piece, mean_up_to_probe(rod.strain))
        return only_where(known(at), moved)

    columns = {
        "at": at,
        "shear_force": shear[0],
        "moment": moment[0],
        "slope": slope[0],
        "deflection": deflection[0],
        "side_shear_force": shear[1],
        "side_moment": moment[1],
        "side_slope": -slope[1],
        "side_deflection": -deflection[1],
        "axial_force": value_at(solution.axial.force[:, node], t),
        "torque": value_at(solution.torsion.force[:, node], t),
        "displacement": movement_of(solution.axial),
        "twist": movement_of(solution.torsion),
    }
    if probes.given("y").any() and not probes.given(_UNREAD).any():
        piece = np.searchsorted(solved.pieces.node, node)
        columns |= {"y": probes["y"]} | _stresses(solved, probes, piece, t, findings)
    # Adding 0 turns −0 into 0.
    return Table(probes.part, {name: np.asarray(values + 0.0) for name, values in columns.items()})


def _stresses(
    solved: Solved, probes: Table, piece: Index, t: Array, findings: Findings
) -> dict[str, Array]:
    """Return the stresses at each probe's `y`, and refuse one where there is no material."""
    pieces = solved.pieces
    forces = pieces.forces_at(piece, t)
    found = stresses_at_height(solved.sections, pieces.segment[piece], forces, probes["y"])
    text = (
        "y is {y}, where the section has no material. "
        "It counts up from the centroid, and the section reaches from {bottom} to {top}."
    )
    extent = {"bottom": (found.bottom, LENGTH), "top": (found.top, LENGTH)}
    findings.refuse(probes, found.outside, "y", text, **extent)
    is_unknown = probes.given("y") & ~known(found.principal_1) & ~found.outside
    text = "the stresses at y {y} are not all known. Give the section's shape and its dimensions."
    findings.warn(probes, is_unknown, "y", text)
    is_twisted = probes.given("y") & (forces[TORQUE] != 0) & known(found.shear_stress)
    text = (
        "shear_stress is that of the shear force at y plus the peak of torsion, so it may err high."
    )
    findings.note(probes, is_twisted, "y", text)
    return found.stresses
