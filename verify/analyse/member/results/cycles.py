"""The mean and the amplitude of the axial force and the torque along a member."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from typing import NamedTuple

import numpy as np

from verify.analyse.load_cases.components import sense_of_spread
from verify.analyse.load_cases.cycles import CYCLES
from verify.analyse.load_cases.live_along import ALONG, slot_factor
from verify.analyse.member.model.mesh import spread_along_pieces
from verify.analyse.member.solver.solution import Rod
from verify.analyse.member.solver.solved import Solved
from verify.analyse.polynomials import largest_size, value_at
from verify.arrays import Array, Groups, Index, Mask


class _Cycle(NamedTuple):
    """A force that cycles, as polynomials by (power, piece)."""

    mean: Array
    swings: list[Array]  # half of each share that can come and go by itself


def cycles_of(solved: Solved) -> dict[str, Array]:
    """Return the results named in `CYCLES`, each at its largest in each piece."""
    results = []
    for cycle in _cycles(solved):
        # The amplitude is the sum of the swings' sizes, which is their largest sum with any signs.
        first, *others = cycle.swings
        amplitudes = [
            largest_size(first + np.tensordot(signs, others, axes=1))[0]
            for signs in product((1, -1), repeat=len(others))
        ]
        results += [largest_size(cycle.mean)[0], np.max(amplitudes, axis=0)]
    return dict(zip(CYCLES, results, strict=True))


def cycles_at(solved: Solved, piece: Index, t: Array) -> dict[str, Array]:
    """Return the results named in `CYCLES` at these stations."""
    results = []
    for cycle in _cycles(solved):
        mean, *swings = (
            np.abs(value_at(each[:, piece], t)) for each in (cycle.mean, *cycle.swings)
        )
        results += [mean, np.sum(swings, axis=0)]
    return dict(zip(CYCLES, results, strict=True))


def _cycles(solved: Solved) -> Iterator[_Cycle]:
    """Yield the cycle of the axial force, and then that of the torque.

    Dead and design loads are steady. The live loads of each sense come and go by themselves.
    """
    nodes = solved.solution.nodes
    node = solved.pieces.node
    for name, rod, is_held in (
        ("axial_force", solved.solution.axial, nodes.holds_axial),
        ("torque", solved.solution.torsion, nodes.holds_twist),
    ):
        has_support = nodes.members.any(is_held)[nodes.part]
        swings = [live[:, node] / 2 for live in _live_forces(solved, name, rod, has_support)]
        mean = _padded(rod.force[:, node], len(swings[0])) - np.sum(swings, axis=0)
        # Where the force is not known, nor are its shares.
        yield _Cycle(mean, [np.where(np.isnan(mean), np.nan, swing) for swing in swings])


def _live_forces(solved: Solved, name: str, rod: Rod, has_support: Mask) -> list[Array]:
    """Return, by (power, node), each share of the rod's force that can come and go by itself."""
    parts = solved.parts
    along_whole_part = parts.or_zero(f"live_{name}") * slot_factor(parts, name)
    shares = [
        along_whole_part[None, solved.mesh.nodes.part],
        rod.force_under(*_live_loads(solved, name, sign=1)),
        rod.force_under(*_live_loads(solved, name, sign=-1)),
    ]
    terms = max(len(force) for force in (rod.force, *shares))
    carried, from_positive, from_negative = (_padded(share, terms) for share in shares)
    # With no support to hold them, the loads of both senses balance each other.
    return [
        carried,
        np.where(has_support, from_positive, from_positive + from_negative),
        np.where(has_support, from_negative, 0.0),
    ]


def _live_loads(solved: Solved, name: str, sign: int) -> tuple[Array, Array]:
    """Return the live loads of one sense: those on the nodes, and those spread by (end, node)."""
    mesh = solved.mesh
    nodes = mesh.nodes
    points = getattr(mesh.points, name)
    is_chosen = (mesh.points.table.words("case") == "live") & (sign * points > 0)
    on_nodes = Groups(mesh.of_load, len(nodes.at)).sum(points * is_chosen)

    at_start = mesh.spread.along_at_start
    at_end = mesh.spread.along_at_end
    is_chosen = mesh.spread.live & (sign * sense_of_spread(at_start, at_end) > 0)
    alone = replace(
        mesh.spread, along_at_start=at_start * is_chosen, along_at_end=at_end * is_chosen
    )
    spread = spread_along_pieces(alone, mesh.of_spread, nodes.part, nodes.at)
    return on_nodes, spread[ALONG.index(name)]


def _padded(coefficients: Array, terms: int) -> Array:
    return np.pad(coefficients, ((0, terms - len(coefficients)), (0, 0)))
