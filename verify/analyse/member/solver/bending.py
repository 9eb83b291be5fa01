"""Bending: solve for the deflection, slope, moment and shear just right of every node.

Those four are the node's state. The stiffness method would lose digits when two loads are close.
Here a short piece only makes a coefficient small.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from verify.analyse.member.model.mesh import Nodes
from verify.analyse.member.solver.banded import Banded
from verify.analyse.member.solver.flexibility import Flexibility
from verify.analyse.polynomials import integral
from verify.arrays import Array, Mask, without_noise

# The quantities of a node's state. Each has an unknown for each plane.
_QUANTITIES = 4
_DEFLECTION, _SLOPE, _MOMENT, _SHEAR = range(_QUANTITIES)
# A node's equations. Each is written for each plane.
_BALANCE_MOMENTS, _BALANCE_FORCES, _MATCH_DEFLECTION, _MATCH_SLOPE = range(_QUANTITIES)


@dataclass(frozen=True)
class Curves:
    """Polynomials in t, which runs from 0 to 1 along the piece, by (power, plane, node)."""

    deflection: Array
    slope: Array
    moment: Array
    shear: Array

    def __iter__(self) -> Iterator[Array]:
        return iter((self.deflection, self.slope, self.moment, self.shear))


class _Scaled(NamedTuple):
    """Members in units that make the mean length of their pieces 1, and the first piece's EI 1."""

    nodes: Nodes
    flexibility: Flexibility
    unit_length: Array  # by node
    unit_flexibility: Array


class _Weights(NamedTuple):
    """What force and movement each count for in a node's equation.

    They are 1 and 0 at a free node, 0 and 1 at a rigid support, and between those at a spring.
    """

    force: Array
    movement: Array


def solve_bending(nodes: Nodes, flexibility: Flexibility, bent: Mask) -> Curves:
    """Return the curves of the members. `bent` says, by (plane, node), which are to be solved."""
    state = np.zeros((_QUANTITIES, 2, len(nodes.at)))
    only_upright = bent[0] & ~bent[1]
    for planes, chosen in ((1, only_upright), (2, bent[1])):
        if chosen.any():
            solved = _solve_state(nodes.take(chosen), flexibility.take(planes, chosen))
            state[:, :planes, chosen] = solved
    return _curves_from(state, nodes, flexibility)


def deflections_of(nodes: Nodes, flexibility: Flexibility) -> Callable[[Array], Array]:
    """Return a function from forces on the nodes of unloaded members to the deflections there.

    Both are by (plane, node).
    """
    scaled = _scaled(nodes, flexibility)
    planes = flexibility.planes
    system = _equations(scaled.nodes, scaled.flexibility)
    solve = system.factored()
    force_weight = _weights(scaled.nodes.stiffness).force
    balance_forces = slice(_BALANCE_FORCES * planes, (_BALANCE_FORCES + 1) * planes)

    def deflections(forces: Array) -> Array:
        system.right_side[:, balance_forces] = (-force_weight * scaled.unit_length * forces).T
        scaled_deflections = solve().T[:planes]
        return np.asarray(scaled_deflections * scaled.unit_flexibility * scaled.unit_length**2)

    return deflections


def _curves_from(state: Array, nodes: Nodes, flexibility: Flexibility) -> Curves:
    """Integrate along each piece from the state at its start, by (quantity, plane, node).

    V′ = −q, M′ = V, θ′ = M/EI and y′ = θ − V/GA. This is Timoshenko's beam, or Euler and
    Bernoulli's where 1/GA is 0. Both are linear elastic, with small deflections.
    """
    planes = state.shape[1]
    load = np.array([nodes.udl, nodes.end_udl - nodes.udl])[:, :planes]
    shear = integral(-load, nodes.length, state[_SHEAR])
    moment = integral(shear, nodes.length, state[_MOMENT])
    curvature = np.einsum("pqn,cqn->cpn", flexibility.bending, moment)
    curvature[0] += nodes.curvature[:planes]
    slope = integral(curvature, nodes.length, state[_SLOPE])
    gradient = slope.copy()
    gradient[: len(shear)] -= flexibility.shear * shear
    deflection = integral(gradient, nodes.length, state[_DEFLECTION])
    return Curves(deflection, slope, moment, shear)


def _scaled(nodes: Nodes, flexibility: Flexibility) -> _Scaled:
    members = nodes.members
    unit_length = (nodes.at[members.last] / (members.counts - 1))[members.of]
    unit_flexibility = flexibility.bending[0, 0, members.first][members.of]
    unit_deflection = unit_flexibility * unit_length**2
    scaled_nodes = replace(
        nodes,
        length=nodes.length / unit_length,
        stiffness=nodes.stiffness * unit_flexibility * unit_length**3,
        rotational_stiffness=nodes.rotational_stiffness * unit_flexibility * unit_length,
        settlement=nodes.settlement / unit_deflection,
        curvature=nodes.curvature / unit_flexibility,
        force=nodes.force * unit_length,
        udl=nodes.udl * unit_length**2,
        end_udl=nodes.end_udl * unit_length**2,
    )
    scaled_flexibility = Flexibility(
        bending=flexibility.bending / unit_flexibility,
        shear=flexibility.shear / unit_deflection,
    )
    return _Scaled(scaled_nodes, scaled_flexibility, unit_length, unit_flexibility)


def _solve_state(nodes: Nodes, flexibility: Flexibility) -> Array:
    """Return the state just right of each node, by (quantity, plane, node)."""
    scaled = _scaled(nodes, flexibility)
    unknowns = _equations(scaled.nodes, scaled.flexibility).solve()
    state = unknowns.T.reshape(_QUANTITIES, flexibility.planes, -1)
    state[_MOMENT:] = without_noise(state[_MOMENT:], _largest_load(scaled.nodes))

    length = scaled.unit_length
    units = [
        scaled.unit_flexibility * length**2,  # of deflection
        scaled.unit_flexibility * length,  # of slope
        np.ones_like(length),  # of moment
        1 / length,  # of shear
    ]
    return np.asarray(state * np.array(units)[:, None])


def _largest_load(nodes: Nodes) -> Array:
    """Return, by node, the largest load of any sort on its member. The nodes must be scaled."""
    members = nodes.members
    spread = nodes.udl * nodes.length
    loads = [*nodes.force, *nodes.couple, *spread, *nodes.curvature, nodes.settlement]
    return members.max(np.abs(loads).max(axis=0))[members.of]


def _weights(stiffness: Array) -> _Weights:
    return _Weights(force=1 / (1 + stiffness), movement=1 / (1 + 1 / stiffness))


def _equations(nodes: Nodes, flexibility: Flexibility) -> Banded:
    """Return the equations for the state of every node."""
    planes = flexibility.planes
    system = Banded(nodes.last, size=_QUANTITIES * planes, reach=3 * planes - 1)
    at_rest = np.zeros((_QUANTITIES, planes, len(nodes.length)))
    # What the spread load and the heat alone add to each quantity over a piece.
    gain = [curve.sum(axis=0) for curve in _curves_from(at_rest, nodes, flexibility)]
    _put_equilibrium(system, nodes, planes, gain)
    _put_continuity(system, nodes, flexibility, gain)
    return system


def _numbers_in(plane: int, planes: int) -> range:
    """Return the numbers, within a node, of one plane's four unknowns or its four equations."""
    return range(plane, _QUANTITIES * planes, planes)


def _put_equilibrium(system: Banded, nodes: Nodes, planes: int, gain: list[Array]) -> None:
    """Write that the jumps in moment and shear at a node are its load and its support's reaction.

    At a rigid support, the equation holds the slope or the deflection instead.
    """
    has_previous = ~nodes.first
    previous_length = np.roll(nodes.length, 1)
    turning = _weights(nodes.rotational_stiffness)
    deflecting = _weights(nodes.stiffness)
    for plane in range(planes):
        numbers = _numbers_in(plane, planes)
        deflection, slope, moment, shear = numbers

        equation = numbers[_BALANCE_MOMENTS]
        system.put(equation, moment, turning.force)
        system.put(equation, slope, -turning.movement)
        system.put(equation, moment, -turning.force * has_previous, shift=-1)
        system.put(equation, shear, -turning.force * previous_length, shift=-1)
        applied_moment = np.roll(gain[_MOMENT][plane], 1) - nodes.couple[plane]
        system.right_side[:, equation] = turning.force * applied_moment

        equation = numbers[_BALANCE_FORCES]
        system.put(equation, shear, deflecting.force)
        system.put(equation, deflection, deflecting.movement)
        system.put(equation, shear, -deflecting.force * has_previous, shift=-1)
        applied_shear = np.roll(gain[_SHEAR][plane], 1) - nodes.force[plane]
        settlement = deflecting.movement * nodes.settlement if plane == 0 else 0
        system.right_side[:, equation] = deflecting.force * applied_shear - settlement


def _put_continuity(
    system: Banded, nodes: Nodes, flexibility: Flexibility, gain: list[Array]
) -> None:
    """Write that each piece ends with the deflection and the slope that the next starts with.

    At a hinge it ends with no moment, in place of that slope. A member's last node has no piece,
    and its two equations say that there is no moment and no shear beyond it.
    """
    planes = flexibility.planes
    length = nodes.length
    has_piece = (~nodes.last).astype(float)
    ends_hinged = np.roll(nodes.hinge, -1).astype(float)
    ends_joined = has_piece - ends_hinged
    for plane in range(planes):
        numbers = _numbers_in(plane, planes)
        match_deflection = numbers[_MATCH_DEFLECTION]
        match_slope = numbers[_MATCH_SLOPE]
        system.put(match_deflection, numbers[_DEFLECTION], has_piece, shift=1)
        system.put(match_deflection, numbers[_DEFLECTION], -has_piece)
        system.put(match_deflection, numbers[_SLOPE], -length)
        system.put(match_slope, numbers[_SLOPE], ends_joined, shift=1)
        system.put(match_slope, numbers[_SLOPE], -ends_joined)

        # A section with a product moment is also bent by the forces of the other plane.
        for loaded_plane in range(planes):
            _, _, moment, shear = _numbers_in(loaded_plane, planes)
            in_plane = float(loaded_plane == plane)
            rotation = flexibility.bending[plane, loaded_plane] * length  # per moment: L/EI
            slip = in_plane * flexibility.shear[plane] * length  # per shear force: L/GA
            system.put(match_deflection, moment, in_plane * nodes.last - rotation * length / 2)
            system.put(match_deflection, shear, slip - rotation * length**2 / 6)
            released = in_plane * (nodes.last + ends_hinged * length)
            system.put(match_slope, moment, in_plane * ends_hinged - ends_joined * rotation)
            system.put(match_slope, shear, released - ends_joined * rotation * length / 2)

        system.right_side[:, match_deflection] = gain[_DEFLECTION][plane]
        slope_gain = ends_joined * gain[_SLOPE][plane]
        system.right_side[:, match_slope] = slope_gain - ends_hinged * gain[_MOMENT][plane]
