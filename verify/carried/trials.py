"""The copies of a batch's parts that find their responses: each copy has one cause acting."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from verify.analyse.analysis import Analysis
from verify.analyse.load_cases.live_along import ALONG, patterns_along
from verify.analyse.load_cases.live_groups import LiveGroups
from verify.analyse.load_cases.loadings import Patterns, batch_of_loadings, without_heat
from verify.analyse.load_cases.transfers import RECEIVED, UNFACTORED_SHARE
from verify.analyse.member.model.live_loads import live_groups
from verify.analyse.member.solver.solved import Solved
from verify.arrays import Array, Groups, Index, Mask, ranges
from verify.carried.links import Link
from verify.specify.batch import Batch, Table

# What a copy has, beside the loads that take no factor, which every copy has. In a part's order:
BARE, COLD, DEAD, ACROSS, ALONG_IT, LOADED, SUNK = range(7)
# A trial sag is this share of the member's length, and a trial load is at least this many newtons.
_SAG_PER_LENGTH = 1e-3
_LEAST_LOAD = 1.0


@dataclass(frozen=True)
class Trials:
    """Copies of parts, each with a probe wherever a part stands on it."""

    batch: Batch
    part: Index  # of each copy
    cause: Index
    size: Array  # of its trial load or sag; 1 for the part's own loads


def trials_of(
    batch: Batch, whole: Analysis, under: Sequence[list[Link]], upon: Sequence[list[Link]]
) -> Trials:
    """Return the trials of parts that stand on the links `under` them and carry those `upon` them.

    `whole` is their analysis under all their own loads.
    """
    solved = whole.find(Solved)
    none = np.zeros(0, dtype=np.intp)
    groups = live_groups(solved.mesh) if solved else LiveGroups(none, none, none)
    group_counts = Groups(groups.part, len(batch)).counts
    switch_part, switches = _switches(batch, solved)
    switches_by_part = Groups(switch_part, len(batch))

    counts = np.ones((len(batch), SUNK + 1), dtype=np.intp)  # by (part, cause)
    counts[:, COLD] = batch.parts.or_zero("temperature_change") != 0
    counts[:, ACROSS] = group_counts
    counts[:, ALONG_IT] = switches_by_part.counts
    counts[:, LOADED] = [len(links) for links in upon]
    counts[:, SUNK] = [len(links) for links in under]
    cell, number = ranges(np.zeros(counts.size, dtype=np.intp), counts.ravel())
    part, cause = np.divmod(cell, SUNK + 1)

    across = (cause == ACROSS)[:, None] & (number[:, None] == np.arange(group_counts.max()))
    along = np.zeros((len(part), switches.shape[1]), dtype=bool)
    along[cause == ALONG_IT] = switches
    dead = 1.0 * (cause == DEAD)
    live = np.ones(len(part))
    copies = batch_of_loadings(batch, Patterns(part, across, along), groups, dead, live)
    copies = without_heat(copies, cause == COLD)

    size = np.select(
        [cause == LOADED, cause == SUNK],
        [_trial_loads(whole, len(batch))[part], _SAG_PER_LENGTH * lengths_of(whole)[part]],
        default=1.0,
    )
    if not solved:  # they are columns
        load = np.where(cause == LOADED, size, 0.0)
        copies = replace(copies, parts=copies.parts.having(**{UNFACTORED_SHARE: load}))
        return Trials(copies, part, cause, size)

    places = [link.at for links in upon for link in links]
    entries = [link.entry for links in under for link in links]
    lists = {
        **copies.lists,
        RECEIVED: _trial_forces(np.flatnonzero(cause == LOADED), np.array(places), size),
        "supports": _sunk(copies, np.flatnonzero(cause == SUNK), np.array(entries, np.intp), size),
        "probes": _probes(part, counts[:, LOADED], np.array(places)),
    }
    return Trials(replace(copies, lists=lists), part, cause, size)


def lengths_of(analysis: Analysis) -> Array:
    """Return the length of each part, which may be that of its segments."""
    lengths = analysis.level("part").value("length")
    assert lengths is not None
    return lengths


def _switches(batch: Batch, solved: Solved | None) -> tuple[Index, Mask]:
    """Return the least sets of live loads along each part that come and go together.

    They matter because a gear or a pulley turns a torque into a force across its shaft.
    """
    is_held = dict.fromkeys(ALONG, np.zeros(len(batch), dtype=bool))
    if solved:
        supports = solved.supports
        by_part = Groups(supports.part, len(batch))
        is_held["axial_force"] = by_part.any(supports.holds_axial)
        is_held["torque"] = by_part.any(supports.holds_twist)
    part, patterns = patterns_along(batch, is_held)
    # A part's patterns count in binary from all on to all off. Those sought have one bit on.
    bits_on = Groups(part, len(batch)).last[part] - np.arange(len(part))
    is_least = (bits_on > 0) & (bits_on & (bits_on - 1) == 0)
    return part[is_least], patterns[is_least]


def _trial_loads(whole: Analysis, part_count: int) -> Array:
    """Return a force of the size of each part's own, so that their rounding does not hide it."""
    loads = np.full(part_count, _LEAST_LOAD)
    for name in ("max_shear_force", "max_axial_force"):
        loads = np.fmax(loads, whole.results.get(name, loads))
    return loads


def _trial_forces(copies: Index, places: Array, size: Array) -> Table:
    return Table(copies, {"at": places, "force": size[copies]}, "loads")


def _sunk(batch: Batch, copies: Index, entries: Index, size: Array) -> Table:
    """Return the supports, with a trial sag at one entry of each of these copies."""
    supports = batch.entries("supports")
    sag = np.full(len(supports), np.nan)
    sag[Groups(supports.part, len(batch)).first[copies] + entries] = size[copies]
    return supports.having(**{UNFACTORED_SHARE: sag})


def _probes(part: Index, place_counts: Index, places: Array) -> Table:
    first_place = np.cumsum(place_counts) - place_counts
    copy, place = ranges(first_place[part], place_counts[part])
    return Table(copy, {"at": places[place]}, "probes")
