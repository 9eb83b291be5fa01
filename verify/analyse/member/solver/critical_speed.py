"""A shaft's critical speed: its first natural frequency in bending.

The shaft's own mass and any spread mass are lumped at Gauss points. Lanczos' method then finds the
largest eigenvalue λ of flexibility × mass, and ω = 1/√λ. Each of its steps is one static solve of
all the shafts. Unlike Rayleigh's estimate, it goes on until it has converged. The masses are
points, with no rotary inertia and no gyroscopic effect.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from verify.analyse.member.model.loads import PointLoads, SpreadLoads
from verify.analyse.member.model.masses import point_masses
from verify.analyse.member.model.mesh import Mesh, Nodes, cut
from verify.analyse.member.model.supports import Supports
from verify.analyse.member.solver.bending import deflections_of
from verify.analyse.member.solver.flexibility import Flexibility, flexibility_of
from verify.analyse.member.solver.lanczos import largest_eigenpair
from verify.arrays import Array, Groups, Index, Mask, known, ranges, unknown
from verify.specify.batch import Table

# With this many intervals, each with two lumps of mass, the frequency is within 1e-4.
_INTERVALS_PER_SPAN = 5
_GAUSS_POINTS = 0.5 + np.array([-1, 1]) / 12**0.5  # on an interval from 0 to 1
_SLACK = 1e-7  # so that rounding adds no interval


@dataclass(frozen=True)
class Whirl:
    """The critical speeds of a batch, and the shapes in which its shafts whirl."""

    speed: Array  # by part; NaN where it was not wanted or cannot be known
    mode: Table  # `at` and `deflection`, at most 1, along each shaft that has a speed


class _Lumps(NamedTuple):
    """Point masses that stand for distributed mass."""

    part: Index
    at: Array
    mass: Array


def whirl(
    wanted: Mask, parts: Table, segments: Table, supports: Supports, masses: Table, mesh: Mesh
) -> Whirl:
    """Return the critical speed and the first mode of each wanted shaft."""
    speed = unknown(len(parts))
    if not wanted.any():
        return Whirl(speed, Table(np.zeros(0, dtype=np.intp), {}))

    length = np.where(known(parts["length"]), parts["length"], 1.0)
    carrying = _with_spread_masses(length, segments, supports, mesh.spread)
    lumps = _lumps(carrying, wanted, segments)
    masses = point_masses(masses, mesh.points)
    part = np.concatenate([lumps.part, masses.part])
    at = np.concatenate([lumps.at, masses["at"]])
    nodes, node_of_mass = _cut_at(length, segments, supports, part, at)
    mass = Groups(node_of_mass, len(nodes.at)).sum(np.concatenate([lumps.mass, masses["mass"]]))

    members = nodes.members
    flexibility = flexibility_of(nodes, parts, segments)
    is_solvable = wanted & flexibility.known_in(members).all(axis=0) & known(members.sum(mass))
    needs_two_planes = members.any(_differs_by_direction(flexibility))
    shape = np.zeros(len(nodes.at))
    for planes, shafts in (
        (1, is_solvable & ~needs_two_planes),
        (2, is_solvable & needs_two_planes),
    ):
        chosen = shafts[nodes.part]
        if chosen.any():
            speed[shafts], shape[chosen] = _first_mode(
                nodes.take(chosen), flexibility.take(planes, chosen), mass[chosen]
            )
    mode = Table(nodes.part, {"at": nodes.at, "deflection": shape})
    return Whirl(speed, mode.take(known(speed)[nodes.part]))


def _cut_at(
    length: Array, segments: Table, supports: Supports, part: Index, at: Array
) -> tuple[Nodes, Index]:
    """Return the unloaded members, cut at these places too, and the node of each place."""
    no_spread = SpreadLoads(
        part=np.zeros(0, dtype=np.intp),
        start=np.zeros(0),
        end=np.zeros(0),
        at_start=np.zeros((2, 0)),
        at_end=np.zeros((2, 0)),
        along_at_start=np.zeros((2, 0)),
        along_at_end=np.zeros((2, 0)),
        live=np.zeros(0, dtype=bool),
        mass=np.zeros((2, 0)),
    )
    mesh = cut(length, segments, supports, _zero_loads(part, at), no_spread)
    nodes = replace(mesh.nodes, settlement=np.zeros(len(mesh.nodes.at)))
    return nodes, mesh.of_load


def _with_spread_masses(
    length: Array, segments: Table, supports: Supports, loads: SpreadLoads
) -> Nodes:
    """Return the members with the mass per length that they carry, as their upright `udl`."""
    chosen = loads.has_mass
    mass = loads.mass[:, chosen]
    at_start, at_end = mass
    masses = SpreadLoads(
        part=loads.part[chosen],
        start=loads.start[chosen],
        end=loads.end[chosen],
        at_start=np.array([at_start, 0 * at_start]),
        at_end=np.array([at_end, 0 * at_end]),
        along_at_start=np.zeros(mass.shape),
        along_at_end=np.zeros(mass.shape),
        live=loads.live[chosen],
        mass=mass,
    )
    no_points = _zero_loads(np.zeros(0, dtype=np.intp), np.zeros(0))
    return cut(length, segments, supports, no_points, masses).nodes


def _zero_loads(part: Index, at: Array) -> PointLoads:
    """Return loads of no size, which only make `cut` put nodes at their places."""
    zero = np.zeros((3, len(at)))
    return PointLoads(
        table=Table(part, {}),
        at=at,
        force=zero[:2],
        couple=zero[:2],
        axial_force=zero[0],
        torque=zero[0],
        typed_force=zero,
    )


def _lumps(nodes: Nodes, wanted: Mask, segments: Table) -> _Lumps:
    """Lump the wanted shafts' own mass, and the mass per length in `nodes.udl`, at Gauss points."""
    span = np.cumsum(nodes.holds_deflection | nodes.first) - 1
    span_length = Groups(span, len(nodes.at)).sum(nodes.length)
    share_of_span = np.nan_to_num(nodes.length / span_length[span])
    counts = np.ceil(_INTERVALS_PER_SPAN * share_of_span - _SLACK).astype(np.intp)
    counts *= wanted[nodes.part]

    piece, interval = ranges(np.zeros_like(counts), counts)
    interval_length = nodes.length[piece] / counts[piece]
    intervals_along = interval + _GAUSS_POINTS[:, None]  # by (Gauss point, interval)
    at = nodes.at[piece] + interval_length * intervals_along
    rise = (nodes.end_udl - nodes.udl)[0, piece]
    carried = nodes.udl[0, piece] + rise * intervals_along / counts[piece]
    per_length = segments["mass_per_length"][nodes.segment[piece]] + np.maximum(carried, 0)
    mass = per_length * interval_length / 2
    return _Lumps(np.tile(nodes.part[piece], len(_GAUSS_POINTS)), at.ravel(), mass.ravel())


def _differs_by_direction(flexibility: Flexibility) -> Mask:
    """Return the pieces that are stiffer in some direction. Others need only one plane."""
    upright = [flexibility.bending[0, 0], flexibility.shear[0]]
    sideways = [flexibility.bending[1, 1], flexibility.shear[1]]
    is_alike = np.isclose(upright, sideways, atol=0).all(axis=0)
    is_coupled = flexibility.bending[0, 1] != 0
    return np.asarray(is_coupled | ~is_alike)


def _first_mode(nodes: Nodes, flexibility: Flexibility, mass: Array) -> tuple[Array, Array]:
    """Return each shaft's frequency, and by node its shape in the plane in which it moves most."""
    members = nodes.members
    deflections = deflections_of(nodes, flexibility)
    root_mass = np.sqrt(mass)

    def multiply(vector: Array) -> Array:
        # √m·F·√m is symmetric. The sign is that of forces down and deflections up.
        return -root_mass * deflections(root_mass * vector)

    # The start is uneven and of both signs, so that no symmetry can leave the first mode out of it.
    number = np.arange(len(members.of)) - members.first[members.of]
    uneven = 0.3 + np.sin([1 + number**2.0, 2 + number**2.0])
    start = root_mass * uneven[: flexibility.planes]
    eigenvalue, eigenvector = largest_eigenpair(multiply, start, members)

    by_plane = deflections(root_mass * eigenvector)
    upright = by_plane[0]
    sideways = by_plane[-1]  # the same, if only one plane was solved
    is_mostly_upright = members.sum(upright**2) >= members.sum(sideways**2)
    shape = np.where(is_mostly_upright[members.of], upright, sideways)
    _, signed_peak = members.peak(np.abs(shape), shape)
    return 1 / np.sqrt(eigenvalue), shape / signed_peak[members.of]
