"""One member's curves, loads and supports. Names and signs are those of probes and typed loads."""

from dataclasses import dataclass

import numpy as np

from verify.analyse.analysis import Analysis
from verify.analyse.drawn.curve import Curve, stations
from verify.analyse.member.model.loads import KNOWN_FORCES
from verify.analyse.member.solver.solved import Solved
from verify.arrays import Array, Index, first_known

DIAGRAMS = (
    "shear_force",
    "moment",
    "slope",
    "deflection",
    "side_shear_force",
    "side_moment",
    "side_slope",
    "side_deflection",
    "axial_force",
    "torque",
    "displacement",
    "twist",
)
_RESULTANTS = ("shear_force", "moment", "deflection")
_UPRIGHT, _SIDE = range(2)  # the planes of bending
_STEPS = 100


@dataclass(frozen=True)
class Support:
    """One support of a member."""

    type: str
    at: float
    is_elastic: bool
    settlement: float
    on: str | None  # the id of the part that carries it


@dataclass(frozen=True)
class Member:
    """All that the drawings and the diagrams of one member show."""

    edges: Array  # of its pieces
    cuts: Index  # the edges where something acts or a segment starts; the others only slice a taper
    segment: Index  # each piece's row of the sections
    depths: Array  # by (plane, piece); NaN where a section has no outline
    curves: dict[str, Curve]  # those of DIAGRAMS, udl, side_udl, axial_udl and torque_per_length
    resultants: dict[str, Curve]  # of the two planes
    point_loads: dict[str, Array]  # by edge, with what gears, pulleys and impact add
    carried: dict[str, float]  # along the whole length
    supports: list[Support]

    def table(self) -> dict[str, Array]:
        """Return every diagram at both sides of each cut, at each peak, and at even steps."""
        diagrams = {name: self.curves[name] for name in DIAGRAMS}
        curves = [*diagrams.values(), *self.resultants.values()]
        known_curves = [curve for curve in curves if curve.is_known]
        piece, t = stations(self.edges, _STEPS, known_curves)

        # Except at a cut, the end of a piece only repeats the start of the next.
        wanted = (t < 1) | np.isin(piece + 1, self.cuts)
        piece = piece[wanted]
        t = t[wanted]
        values = {name: curve.value(piece, t) for name, curve in diagrams.items()}
        return {"at": known_curves[0].place(piece, t), **values}


def member_of(analysis: Analysis, part: int) -> Member | None:
    """Return one member of a batch; None for another kind, and for a member that has no length."""
    solved = analysis.find(Solved)
    if not solved or not solved.parts.given("length")[part]:
        return None
    nodes = solved.solution.nodes
    node = np.flatnonzero(nodes.part == part)
    piece = node[:-1]  # each piece has the number of the node at its start
    edges = nodes.at[node]
    segment = nodes.segment[piece]

    bending = _bending_curves(solved, piece)
    one_plane = _by_plane(bending) | _axial_and_torsion_curves(solved, node)
    return Member(
        edges=edges,
        cuts=_cuts(solved, part, edges, segment),
        segment=segment,
        depths=_depths(solved)[:, segment],
        curves={name: Curve(edges, curve[:, None]) for name, curve in one_plane.items()},
        resultants={name: Curve(edges, bending[name]) for name in _RESULTANTS},
        point_loads=_point_loads(solved, node),
        carried=_carried(solved, part),
        supports=_supports(solved, part),
    )


def _bending_curves(solved: Solved, piece: Index) -> dict[str, Array]:
    """Return the solver's curves of bending, each by (power, plane, piece)."""
    nodes = solved.solution.nodes
    deflection, slope, moment, shear = (curve[..., piece] for curve in solved.solution.curves)
    udl_rise = nodes.end_udl - nodes.udl
    return {
        "shear_force": shear,
        "moment": moment,
        "slope": slope,
        "deflection": deflection,
        "udl": np.array([nodes.udl[:, piece], udl_rise[:, piece]]),
    }


def _by_plane(bending: dict[str, Array]) -> dict[str, Array]:
    """Return each curve of bending as two, such as moment and side_moment."""
    curves = {name: planes[:, _UPRIGHT] for name, planes in bending.items()}
    for name, planes in bending.items():
        # In the solver "down" is +z in the side plane, and movements count up.
        sign = -1 if name in ("slope", "deflection") else 1
        curves[f"side_{name}"] = sign * planes[:, _SIDE]
    return curves


def _axial_and_torsion_curves(solved: Solved, node: Index) -> dict[str, Array]:
    """Return the forces, the movements and the spread loads along and about the axis."""
    piece = node[:-1]
    nodes = solved.solution.nodes
    axial = solved.solution.axial
    torsion = solved.solution.torsion

    def linear(at_ends: Array) -> Array:
        at_start, at_end = at_ends[:, piece]
        return np.array([at_start, at_end - at_start])

    return {
        "axial_force": axial.force[:, piece],
        "displacement": axial.movement_along(nodes)[:, piece],
        "axial_udl": linear(nodes.axial_udl),
        "torque": torsion.force[:, piece],
        "twist": torsion.movement_along(nodes)[:, piece],
        "torque_per_length": linear(nodes.torque_per_length),
    }


def _point_loads(solved: Solved, node: Index) -> dict[str, Array]:
    nodes = solved.solution.nodes
    return {
        "force": nodes.force[_UPRIGHT][node],
        "side_force": nodes.force[_SIDE][node],
        "moment": nodes.couple[_UPRIGHT][node],
        "side_moment": nodes.couple[_SIDE][node],
        "axial_force": nodes.axial_force[node],
        "torque": nodes.torque[node],
    }


def _carried(solved: Solved, part: int) -> dict[str, float]:
    """Return the forces, other than zero, that a member carries along its whole length."""
    names = ("axial_force", "torque", *KNOWN_FORCES)
    carried = {name: float(solved.parts.or_zero(name)[part]) for name in names}
    if solved.parts["loads_unknown"][part] == 1:
        # It may be only a stand-in for an impact that could not be worked out.
        del carried["axial_force"]
    return {name: force for name, force in carried.items() if force}


def _depths(solved: Solved) -> Array:
    """Return the height and the width of every section."""
    sections = solved.sections.table
    height = first_known(sections["height"], sections["diameter"], sections["outside_size"])
    width = first_known(sections["width"], sections["diameter"], sections["outside_size"])
    return np.array([height, width])


def _cuts(solved: Solved, part: int, edges: Array, segment: Index) -> Index:
    """Return the edges that are the member's ends, start a typed segment, or lie at a mark."""
    entry = solved.sections.table.entry
    typed_segment = np.zeros_like(segment) if entry is None else entry[segment]
    segment_starts = np.flatnonzero(np.diff(typed_segment)) + 1

    marked_part, marked_at = solved.marks
    middles = (edges[:-1] + edges[1:]) / 2
    nearest_to_marks = np.searchsorted(middles, marked_at[marked_part == part])
    return np.array(sorted({0, len(edges) - 1, *segment_starts, *nearest_to_marks}))


def _supports(solved: Solved, part: int) -> list[Support]:
    supports = solved.supports
    types = supports.table.words("type")
    carriers = supports.table.words("on")
    is_elastic = supports.table.given("stiffness", "rotational_stiffness")
    return [
        Support(
            type=types[row],
            at=float(supports.at[row]),
            is_elastic=bool(is_elastic[row]),
            settlement=float(supports.settlement[row]),
            on=carriers[row],
        )
        for row in np.flatnonzero(supports.part == part)
    ]
