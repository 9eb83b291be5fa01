"""A lower bound of the multiple of its side forces at which a frame buckles.

A section that turns by the vector a, about an axis in the plane, turns the moment M of the side
forces into a moment M × a that bends the frame in its plane. So a flat that is loaded on its edge
tips over, as in lateral-torsional buckling.

By Cauchy's inequality a² is at most f times twice the strain energy, where f = ∫ds/min(GJ, EI′)
from a support that stops the turn, and EI′ is the stiffness sideways. With EI that in the plane:

    1/λ ≤ √(∫M²f/EI ds) + Σ|F|·e·f

The sum is for forces F that push on a face e from the centroid. For a narrow cantilever this gives
PL² = 3.46·√(EI·GJ), where Prandtl's exact value has 4.013.
"""

import numpy as np

from verify.analyse.frame.out_of_plane import ALONG_Z, TURNS, SideSolution
from verify.analyse.frame.side.sections import SideSections
from verify.analyse.frame.solved import SolvedFrames
from verify.analyse.frame.statics import M, T
from verify.analyse.polynomials import value_at
from verify.arrays import Array, Mask, first_known

# Gauss's rule of four points, on 0 to 1.
_STATIONS = np.array([[0.0694318442], [0.3300094782], [0.6699905218], [0.9305681558]])
_WEIGHTS = np.array([[0.1739274226], [0.3260725774], [0.3260725774], [0.1739274226]])


def has_hinge(solved: SolvedFrames, side: SideSolution) -> Mask:
    """Return the frames in which some support stops the turn out of the plane."""
    return solved.solution.path.nodes.any(_stops_turn(side))


def inverse_factors(solved: SolvedFrames, side: SideSolution, sections: SideSections) -> Array:
    """Return the bound of 1/λ for each frame: 0 with no side force, and NaN if it is unknown."""
    path = solved.solution.path
    legs = solved.sections.table
    leg = path.legs.of
    second_moment = np.minimum(legs["second_moment"], solved.curved["second_moment"])
    in_plane = (legs["youngs_modulus"] * second_moment)[leg]
    to_face = legs["side_second_moment"] / legs["side_section_modulus"]
    to_face = solved.legs_by_frame.max(first_known(to_face, legs["width"] / 2))

    # Places along the path are measured by the ∫ds/min(GJ, EI′) from node 0.
    of_piece = path.length / np.minimum(sections.torsion, sections.bending)[leg]
    at_ends = path.running_sum(of_piece)
    at_nodes = path.at_nodes(at_ends)
    at_stations = at_ends - (1 - _STATIONS) * of_piece

    moments = value_at(side.forces[:, [T, M], None], _STATIONS)
    turned = np.square(moments).sum(axis=0) * _WEIGHTS * path.length / in_plane
    pushes = np.abs(solved.solution.loads.side) + np.abs(side.reactions[ALONG_Z])

    inverse = np.where(side.is_loaded, np.nan, 0.0)
    stops_turn = _stops_turn(side)
    for frame in np.flatnonzero(side.is_loaded & has_hinge(solved, side)):
        pieces = slice(path.frames.first[frame], path.frames.last[frame] + 1)
        nodes = slice(path.nodes.first[frame], path.nodes.last[frame] + 1)
        hinges = at_nodes[nodes][stops_turn[nodes]]
        if solved.closed[frame]:  # a hinge is reached either way round
            around = at_nodes[nodes][-1]
            hinges = np.concatenate([hinges - around, hinges, hinges + around])
        by_moments = (turned[:, pieces] * _flexibility(at_stations[:, pieces], hinges)).sum()
        by_forces = (pushes[nodes] * _flexibility(at_nodes[nodes], hinges)).sum()
        inverse[frame] = np.sqrt(by_moments) + by_forces * to_face[frame]
    return inverse


def _stops_turn(side: SideSolution) -> Mask:
    return np.asarray(side.held[:, TURNS].all(axis=1))


def _flexibility(places: Array, hinges: Array) -> Array:
    """Return f at these places. The stretches to the hinge on each side act in parallel."""
    bounds = np.concatenate([[-np.inf], hinges, [np.inf]])
    after = np.searchsorted(hinges, places) + 1
    return np.asarray(1 / (1 / (places - bounds[after - 1]) + 1 / (bounds[after] - places)))
