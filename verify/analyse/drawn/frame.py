"""One frame's centre line, with its moments and its movement, its loads and its supports."""

from dataclasses import dataclass

import numpy as np

from verify.analyse.analysis import Analysis
from verify.analyse.frame.out_of_plane import ALONG_Z
from verify.analyse.frame.path import ROTATION
from verify.analyse.frame.solution import Solution
from verify.analyse.frame.solved import SolvedFrames
from verify.analyse.frame.statics import M, T
from verify.analyse.frame.supports import HELD_BY_TYPE
from verify.analyse.polynomials import turning_points, value_at
from verify.arrays import Array

# A leg is drawn in so many even steps, and so many more for each of its pieces.
_STEPS_PER_LEG = 16
_STEPS_PER_PIECE = 2
_TYPE_THAT_HOLDS = {freedoms: name for name, freedoms in HELD_BY_TYPE.items()}


@dataclass(frozen=True)
class Leg:
    """One leg at its stations, which include the peaks of its diagrams.

    Vectors are by (station, x or y).
    """

    at: Array  # the distance along the path
    place: Array
    tangent: Array
    moment: Array
    side_moment: Array
    torque: Array
    displacement: Array
    side_deflection: Array
    udl: float


@dataclass(frozen=True)
class Frame:
    """All that the drawings of one frame show."""

    legs: list[Leg]
    nodes: Array  # by (node, x or y)
    loads: Array  # along x, up and counter-clockwise, by (node, freedom)
    side_loads: Array  # along z, by node
    supports: dict[int, str]  # the type of each, by node
    is_closed: bool


def frame_of(analysis: Analysis, part: int) -> Frame:
    """Return one frame of a batch that was analysed."""
    solved = analysis.find(SolvedFrames)
    assert solved
    solution = solved.solution
    legs = np.flatnonzero(solved.sections.table.part == part)
    nodes = np.flatnonzero(solution.path.nodes.of == part)
    supports = {}
    for node, held in enumerate(solution.held[nodes].tolist()):
        if any(held):
            supports[node] = _TYPE_THAT_HOLDS[tuple(held)]
    return Frame(
        legs=[_leg_of(solution, leg) for leg in legs.tolist()],
        nodes=solution.path.node_places.T[nodes],
        loads=solution.loads.point.T[nodes],
        side_loads=solution.loads.side[nodes],
        supports=supports,
        is_closed=bool(solved.closed[part]),
    )


def _leg_of(solution: Solution, leg: int) -> Leg:
    path = solution.path
    pieces = np.arange(path.legs.first[leg], path.legs.last[leg] + 1)
    count = len(pieces)

    moment = solution.forces[:, M]
    side_moment = torque = side_deflection = np.zeros_like(moment)
    if solution.side:
        side_moment = solution.side.forces[:, M]
        torque = solution.side.forces[:, T]
        side_deflection = solution.side.movement[:, ALONG_Z]

    # Stations are counted in pieces from the leg's start, so 2.5 is the middle of its third piece.
    with np.errstate(all="ignore"):
        peaks = [
            (turning_points(curve[:, pieces]) + np.arange(count)).ravel()
            for curve in (moment, side_moment, torque, side_deflection)
        ]
    steps = np.linspace(0, count, _STEPS_PER_LEG + _STEPS_PER_PIECE * count + 1)
    stations = np.unique(np.concatenate([steps, *peaks]))
    pieces_before = np.minimum(stations.astype(np.intp), count - 1)
    piece = pieces[pieces_before]
    t = stations - pieces_before

    def at_stations(curve: Array) -> Array:
        return value_at(curve[..., piece], t).T

    return Leg(
        at=path.start[piece] + t * path.length[piece],
        place=at_stations(path.place),
        tangent=at_stations(path.tangent),
        moment=at_stations(moment),
        side_moment=at_stations(side_moment),
        torque=at_stations(torque),
        displacement=at_stations(solution.movement[:, :ROTATION]),
        side_deflection=at_stations(side_deflection),
        udl=float(solution.loads.udl[leg]),
    )
