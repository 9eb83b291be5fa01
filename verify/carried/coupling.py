"""Solve an assembly for the force and the sinking at each link, by superposition.

A link's force R is a reaction of the part above it, and its sinking δ is a deflection of the part
below. Each is linear in that part's own loads, in the forces upon it and in the sinkings under it.
So x = x₀ + N·x for x = (R, δ), which is the method of consistent deformations.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from verify.arrays import Array, Index
from verify.carried.links import Link, Links
from verify.carried.responses import FIRST_LIVE, Response, without_rounding

# A carrier that gives less than this share of the greatest give in its assembly is rigid there.
_RIGID = 1e-12


@dataclass(frozen=True)
class Coupling:
    """What passes through one link.

    The arrays have the columns of a `Response`, with the groups of live loads of every part.
    The sinking is give × force + sag, so the support is a spring whose base settles by the sag.
    """

    force: Array  # down on the carrier
    sag: Array
    give: float

    @property
    def sinking(self) -> float:
        """How far the link sinks under all the loads, unfactored."""
        return float(self.give * self.force.sum() + self.sag.sum())


def couplings_of(
    parts: Sequence[int], links: Links, responses: Mapping[int, Response]
) -> dict[Link, Coupling]:
    """Return the coupling at each link of an assembly. An unknown movement is taken as none."""
    in_order = [link for part in parts for link in links.under[part]]
    count = len(in_order)
    number = {link: place for place, link in enumerate(in_order)}

    def numbers(chosen: list[Link]) -> Index:
        return np.array([number[link] for link in chosen], dtype=np.intp)

    live = live_columns(parts, responses)
    alone = np.zeros((2 * count, FIRST_LIVE + sum(map(len, live.values()))))
    influence = np.zeros((2 * count, 2 * count))
    for part in parts:
        response = responses[part]
        under = numbers(links.under[part])
        upon = numbers(links.upon[part])
        effects = np.concatenate([under, count + upon])
        causes = np.concatenate([upon, count + under])
        influence[np.ix_(effects, causes)] = np.nan_to_num(response.to_links)

        cases = np.concatenate([np.arange(FIRST_LIVE), live[part]])
        alone[np.ix_(effects, cases)] = np.nan_to_num(response.to_own_loads)

    # The last columns are of a unit load on the carrier at each link.
    loads = np.hstack([alone, influence[:, :count]])
    solution = np.linalg.solve(np.eye(2 * count) - influence, loads)
    solved, by_unit_loads = np.hsplit(solution, [alone.shape[1]])
    give = np.zeros(count)
    for part in parts:
        under = numbers(links.under[part])
        give[under] = _gives(by_unit_loads, under)
    give[give <= _RIGID * give.max()] = 0

    force, sinking = np.vsplit(solved, 2)
    force = without_rounding(force, np.abs(force).max(axis=0))
    in_spring = give[:, None] * force
    scale = np.maximum(np.abs(sinking), np.abs(in_spring)).max(axis=0)
    sag = without_rounding(sinking - in_spring, scale)
    return {link: Coupling(force[row], sag[row], float(give[row])) for link, row in number.items()}


def live_columns(parts: Sequence[int], responses: Mapping[int, Response]) -> dict[int, Index]:
    """Return the columns of an assembly's couplings that hold each part's live loads."""
    counts = [responses[part].to_own_loads.shape[1] - FIRST_LIVE for part in parts]
    columns = FIRST_LIVE + np.arange(sum(counts))
    return dict(zip(parts, np.split(columns, np.cumsum(counts)[:-1]), strict=True))


def _gives(by_unit_loads: Array, under: Index) -> Array:
    """Return the flexibility of the rest of an assembly at each link under one part.

    Unit loads there sink the links by C, and change their forces by D. The rest of the assembly
    bears I + D of them, so its flexibility is C·(I + D)⁻¹. Any give would be exact with its sag;
    this one leaves the least sag that comes and goes with the part's own live load.
    """
    count = by_unit_loads.shape[1]
    borne = np.eye(len(under)) + by_unit_loads[np.ix_(under, under)]
    sinking = by_unit_loads[np.ix_(count + under, under)]
    return np.asarray(np.diag(sinking @ np.linalg.pinv(borne)).clip(min=0))
