"""Put into a batch what its parts take from their assemblies."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from verify.analyse.load_cases.transfers import (
    GIVE,
    LIVE_SHARE,
    LIVE_STATES,
    RECEIVED,
    SHARES,
    table_of_transfers,
    with_table_of_transfers,
)
from verify.arrays import Array, Groups
from verify.carried.coupling import Coupling
from verify.carried.links import Held, Link, Links
from verify.carried.responses import DEAD_LOAD, FIRST_LIVE, UNFACTORED
from verify.carried.states import least_and_most
from verify.specify.batch import Batch, Table


@dataclass
class Passed:
    """What passes between the parts of the assemblies that were solved."""

    couplings: dict[Link, Coupling] = field(default_factory=dict)
    # For each part that takes the give and the sag of its carriers, its live states.
    states: dict[int, Array] = field(default_factory=dict)


def with_what_is_passed(held: Held, links: Links, passed: Passed) -> Held:
    """Return the parts with their loads from above, and their gives and sags from below."""
    if held.batch.kind == "column":
        return held._replace(batch=_loaded_columns(held, links, passed.couplings))
    batch = held.batch
    lists = {**batch.lists, RECEIVED: _received(held, links, passed.couplings)}
    supports = batch.entries("supports")
    by_part = Groups(supports.part, len(batch))
    shares = np.full((len(SHARES), len(supports)), np.nan)
    give = np.full(len(supports), np.nan)
    states = {}
    for row, part in enumerate(held.parts.tolist()):
        if part not in passed.states:
            continue
        entries = [link.entry for link in links.under[part]]
        for link in links.under[part]:
            coupling = passed.couplings[link]
            shares[:, by_part.first[row] + link.entry] = shares_of(coupling.sag)
            give[by_part.first[row] + link.entry] = coupling.give
        states[row] = np.zeros((len(passed.states[part]), by_part.counts[row]))
        states[row][:, entries] = passed.states[part]
    columns = dict(zip(SHARES, shares, strict=True)) | {GIVE: give}
    lists |= {"supports": supports.having(**columns), LIVE_STATES: _table_of_states(states)}
    return held._replace(batch=replace(batch, lists=lists))


def without_transfers(batch: Batch) -> Batch:
    """Return the batch without what its parts took from others."""
    table = table_of_transfers(batch)
    added = (*SHARES, GIVE, RECEIVED, LIVE_STATES)
    columns = {name: column for name, column in table.columns.items() if name not in added}
    batch = with_table_of_transfers(batch, replace(table, columns=columns))
    lists = {name: entries for name, entries in batch.lists.items() if name not in added}
    return replace(batch, lists=lists)


def shares_of(effects: Array) -> tuple[float, float, float]:
    """Return the share that takes no factor, the dead share and the live share of an effect."""
    return effects[UNFACTORED], effects[DEAD_LOAD], effects[FIRST_LIVE:].sum()


def force_on_column(links: list[Link], couplings: Mapping[Link, Coupling]) -> Array:
    """Return the sum of the forces of the links upon a column, by case."""
    return np.asarray(np.sum([couplings[link].force for link in links], axis=0))


def _received(held: Held, links: Links, couplings: Mapping[Link, Coupling]) -> Table:
    rows = []
    places = []
    cases = []
    forces = []
    for row, part in enumerate(held.parts.tolist()):
        for link in links.upon[part]:
            for case, force in _loads_from(couplings[link].force):
                if force:
                    rows.append(row)
                    places.append(link.at)
                    cases.append(case)
                    forces.append(force)
    columns = {"at": np.array(places), "force": np.array(forces), "case": np.array(cases, object)}
    return Table(np.array(rows, dtype=np.intp), columns, "loads")


def _loads_from(force: Array) -> Iterator[tuple[str | None, float]]:
    """Yield a link's force as loads with their cases.

    The live force is two loads, its greatest lift and its greatest push. They add up to that of the
    live load everywhere, and the carrier tries each without the other.
    """
    yield None, force[UNFACTORED]
    yield "dead", force[DEAD_LOAD]
    for extreme in least_and_most(force[FIRST_LIVE:]):
        yield "live", extreme


def _loaded_columns(held: Held, links: Links, couplings: Mapping[Link, Coupling]) -> Batch:
    forces = [force_on_column(links.upon[part], couplings) for part in held.parts.tolist()]
    shares = np.array([shares_of(force) for force in forces]).T
    states = {
        row: least_and_most(force[FIRST_LIVE:])
        for row, force in enumerate(forces)
        if force[FIRST_LIVE:].any()
    }
    batch = held.batch
    parts = batch.parts.having(**dict(zip(SHARES, shares, strict=True)))
    return Batch(batch.kind, parts, {**batch.lists, LIVE_STATES: _table_of_states(states)})


def _table_of_states(by_row: Mapping[int, Array]) -> Table:
    sizes = [states.size for states in by_row.values()]
    part = np.repeat(np.array(list(by_row), dtype=np.intp), sizes)
    values = np.concatenate([np.zeros(0), *(states.ravel() for states in by_row.values())])
    return Table(part, {LIVE_SHARE: values})
