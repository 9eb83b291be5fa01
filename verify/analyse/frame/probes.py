"""A frame's forces, movements and stresses at the places that the part asks for."""

from collections.abc import Iterator

import numpy as np

from verify.analyse.frame.out_of_plane import ALONG_Z
from verify.analyse.frame.path import Path, rows_named
from verify.analyse.frame.solved import SolvedFrames
from verify.analyse.frame.tables import clean_movement, where_loaded_sideways
from verify.analyse.frame.winkler import points_in_arc
from verify.analyse.member.model.search import last_up_to
from verify.analyse.polynomials import value_at
from verify.analyse.sections.at_height import Line, lines_at_height, worst_of
from verify.arrays import Array, Groups, Index, only_where, without_noise
from verify.specify.batch import Table
from verify.specify.findings import Findings
from verify.units.dimensions import LENGTH

# The length of an arc is typed rounded, so a place may be beyond an end by this share.
_SLACK = 1e-3
# A place this close to a node, as a share of the path, is at that node.
_AT_A_NODE = 1e-9
# Rounding errors are measured against this multiple of the size of a force's curve.
_NOISE_MARGIN = 1e3


def probes_of(probes: Table, legs: Table, path: Path, findings: Findings) -> Table:
    """Return the probes, each with `at` along the path, and the `piece` that it lies on.

    At a node that is the piece after it, unless the probe names its leg or the path ends there.
    """
    legs_by_frame = Groups(legs.part, path.frames.size)
    text = "Give the probe's distance along the path, or its node."
    findings.require(probes, "at", text, where=~probes.given("node"))
    text = "at and node both place the probe. Keep one of them."
    findings.refuse(probes, probes.given("at") & probes.given("node"), "node", text)
    node = rows_named(probes, "node", path.nodes, findings)
    leg = rows_named(probes, "leg", legs_by_frame, findings)
    findings.stop_if_refused()

    on_leg = probes.given("leg")
    at_node = probes.given("node")
    is_end_of_leg = (node == path.leg_starts[leg]) | (node == path.leg_ends[leg])
    text = "node is {node}, which is not an end of its leg. Leg n runs from node n to node n + 1."
    findings.refuse(probes, on_leg & at_node & ~is_end_of_leg, "node", text)

    size = path.size[probes.part]
    reach = np.where(on_leg, legs["segment_length"][leg], size)
    is_off = (probes["at"] < 0) | (probes["at"] > reach * (1 + _SLACK))
    text = "at is {at}, off the frame; it should be from 0 to the length of its path, {full}."
    findings.refuse(probes, is_off & ~on_leg, "at", text, full=(reach, LENGTH))
    text = (
        "at is {at}, off its leg, from whose start it is measured; it should be from 0 to {full}. "
        "To measure it from node 0, remove leg."
    )
    findings.refuse(probes, is_off & on_leg, "at", text, full=(reach, LENGTH))
    text = "Where a probe names a leg, its at is taken from the start of that leg."
    findings.note(probes, on_leg & ~at_node & (probes["leg"] > 0), "at", text)

    at = np.minimum(probes["at"], reach) + on_leg * legs["start"][leg]
    at = np.where(at_node, path.at_nodes(path.start + path.length)[node], at)
    piece = last_up_to((path.frames.of, path.start), (probes.part, at + _AT_A_NODE * size))
    piece = np.where(on_leg, piece.clip(path.legs.first[leg], path.legs.last[leg]), piece)
    return probes.having(at=at, piece=piece)


def values_at_probes(solved: SolvedFrames, probes: Table, findings: Findings) -> Table:
    """Return the table "probes". Refuse a probe whose y is outside its section."""
    solution = solved.solution
    path = solution.path
    piece = probes["piece"].astype(np.intp)
    t = ((probes["at"] - path.start[piece]) / path.length[piece]).clip(0, 1)

    def at_probes(curve: Array) -> Array:
        return value_at(curve[..., piece], t)

    def forces_at_probes(forces: Array) -> Array:
        scale = _NOISE_MARGIN * np.abs(forces[..., piece]).max(axis=0)
        return without_noise(at_probes(forces), scale)

    def movement_at_probes(curves: Array, shifts: int) -> Array:
        return clean_movement(path, curves, at_probes(curves), probes.part, shifts)

    axial, shear, moment = forces_at_probes(solution.forces)
    horizontal, vertical, rotation = movement_at_probes(solution.movement, shifts=2)
    columns = {
        "axial_force": axial,
        "shear_force": shear,
        "moment": moment,
        "horizontal": horizontal,
        "vertical": vertical,
        "rotation": rotation,
    }

    side = solution.side
    if side:
        torque, side_shear, side_moment = forces_at_probes(side.forces)
        twist, side_slope = at_probes(side.twist_and_slope(path))
        side_moved = movement_at_probes(side.movement, shifts=1)
        side_columns = {
            "side_shear_force": side_shear,
            "side_moment": side_moment,
            "torque": torque,
            "side_deflection": side_moved[ALONG_Z],
            "side_slope": side_slope,
            "twist": twist,
        }
        columns |= where_loaded_sideways(side, probes.part, side_columns)
    is_known = ~solved.held_askew[probes.part]
    columns = {name: only_where(is_known, values) for name, values in columns.items()}
    columns = {"at": probes["at"], **columns}

    if probes.given("y").any():
        columns |= {"y": probes["y"], **_stresses(solved, probes, piece, t, findings)}
    # Adding 0 turns −0 into 0.
    return Table(probes.part, {name: values + 0.0 for name, values in columns.items()})


def _stresses(
    solved: SolvedFrames, probes: Table, piece: Index, t: Array, findings: Findings
) -> dict[str, Array]:
    """Return the stresses at each probe's height."""
    leg = solved.solution.path.legs.of[piece]
    y = probes["y"]
    found = worst_of(_lines(solved, leg, y), solved.forces_at(piece, t), y)
    text = (
        "y is {y}, where the section has no material. It is measured from the centroid, "
        "to the left of the path, and should be from {bottom} to {top}."
    )
    limits = {"bottom": (found.bottom, LENGTH), "top": (found.top, LENGTH)}
    findings.refuse(probes, found.outside, "y", text, **limits)

    legs = solved.sections.table
    is_known = ((legs["curvature"] == 0) | (legs.words("shape") != "custom"))[leg]
    stresses = {name: only_where(is_known, values) for name, values in found.stresses.items()}
    text = (
        "Some stresses at y are not known. They need the section's shape, and the frame's forces."
    )
    findings.warn(probes, probes.given("y") & np.isnan(stresses["principal_1"]), "y", text)
    return stresses


def _lines(solved: SolvedFrames, leg: Index, y: Array) -> Iterator[Line]:
    """Yield the line across each probe's section, with Winkler's distribution in an arc."""
    sections = solved.sections
    in_arc = sections.table["curvature"][leg] != 0
    yield from lines_at_height(sections, leg, only_where(~in_arc, y))
    for line in lines_at_height(sections, leg, only_where(in_arc, y)):
        arcs = leg[line.rows]
        points = points_in_arc(line.points, sections.table.take(arcs), solved.curved.take(arcs))
        yield line._replace(points=points)
