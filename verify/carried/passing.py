"""Put into a batch what its parts take from their assemblies."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from verify.analyse.load_cases.transfers import (
    FEEDBACK,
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
from verify.carried.states import States, least_and_most
from verify.specify.batch import Batch, Table


@dataclass
class Passed:
    """What passes between the parts of the assemblies that were solved."""

    couplings: dict[Link, Coupling] = field(default_factory=dict)
    sagging: set[int] = field(default_factory=set)  # the parts that take their carriers' sag
    states: dict[int, States] = field(default_factory=dict)  # by member

    def feedback_at(self, part: int, link: int) -> float:
        """Return what all of a member's own live loads add at one link of its states."""
        return float(self.states[part].feedback[:, link].sum()) if part in self.states else 0.0


class _Load(NamedTuple):
    """A point load that a member takes from a part on it."""

    at: float
    force: float
    case: str | None
    link: int | None = None  # among those of its member's states, if it follows them
    from_others: float = np.nan  # if so, the force without the feedback


def with_what_is_passed(held: Held, links: Links, passed: Passed) -> Held:
    """Return the parts with their loads from above, and their gives and sags from below."""
    if held.batch.kind == "column":
        return held._replace(batch=_loaded_columns(held, links, passed.couplings))
    batch = held.batch
    supports = batch.entries("supports")
    support_counts = Groups(supports.part, len(batch)).counts
    received = {}
    states = {}
    feedback = {}
    for row, part in enumerate(held.parts.tolist()):
        received[row] = list(_loads_on(part, links, passed))
        if part in passed.states:
            tried = passed.states[part]
            layout = (links.under[part], support_counts[row], received[row])
            states[row] = _by_row(tried.corners, *layout)
            feedback[row] = _by_row(tried.feedback, *layout)
    lists = {
        **batch.lists,
        "supports": _sagging_supports(held, links, passed),
        RECEIVED: _table_of_loads(received),
        LIVE_STATES: _table_of_states(states),
        FEEDBACK: _table_of_feedback(feedback),
    }
    return held._replace(batch=replace(batch, lists=lists))


def without_transfers(batch: Batch) -> Batch:
    """Return the batch without what its parts took from others."""
    table = table_of_transfers(batch)
    added = (*SHARES, GIVE, RECEIVED, LIVE_STATES, FEEDBACK)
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


def _sagging_supports(held: Held, links: Links, passed: Passed) -> Table:
    supports = held.batch.entries("supports")
    first = Groups(supports.part, len(held.parts)).first
    columns = np.full((len(SHARES) + 1, len(supports)), np.nan)
    for row, part in enumerate(held.parts.tolist()):
        if part in passed.sagging:
            for number, link in enumerate(links.under[part]):
                coupling = passed.couplings[link]
                unfactored, dead, live = shares_of(coupling.sag)
                live -= passed.feedback_at(part, number)
                columns[:, first[row] + link.entry] = (unfactored, dead, live, coupling.give)
    return supports.having(**dict(zip((*SHARES, GIVE), columns, strict=True)))


def _loads_on(part: int, links: Links, passed: Passed) -> Iterator[_Load]:
    """Yield the force of each link upon a part, as loads with their cases.

    A live force that has no states is two loads, its greatest lift and its greatest push. They add
    up to that of the live load everywhere, and the carrier tries each without the other.
    """
    states = passed.states.get(part)
    for number, link in enumerate(links.upon[part], len(links.under[part])):
        force = passed.couplings[link].force
        live = force[FIRST_LIVE:]
        by_case = [(None, force[UNFACTORED]), ("dead", force[DEAD_LOAD])]
        if states is None or not states.is_exact:
            by_case += [("live", extreme) for extreme in least_and_most(live)]
        elif live.any():
            from_others = live.sum() - passed.feedback_at(part, number)
            yield _Load(link.at, live.sum(), "live", number, from_others)
        for case, size in by_case:
            if size:
                yield _Load(link.at, size, case)


def _by_row(by_link: Array, under: list[Link], support_count: int, loads: list[_Load]) -> Array:
    """Return values by (state, link) as a batch holds them: by support, then by received load."""
    by_row = np.zeros((len(by_link), support_count + len(loads)))
    by_row[:, [link.entry for link in under]] = by_link[:, : len(under)]
    for row, load in enumerate(loads, support_count):
        if load.link is not None:
            by_row[:, row] = by_link[:, load.link]
    return by_row


def _table_of_feedback(by_part: Mapping[int, Array]) -> Table:
    cells = [
        (part, group, row, feedback[group, row])
        for part, feedback in by_part.items()
        for group, row in np.argwhere(feedback)
    ]
    part, group, row, share = np.array(cells).reshape(-1, 4).T
    return Table(part.astype(np.intp), {"group": group, "row": row, LIVE_SHARE: share})


def _table_of_loads(by_row: Mapping[int, list[_Load]]) -> Table:
    part = np.array([row for row, loads in by_row.items() for _ in loads], dtype=np.intp)
    loads = [load for of_part in by_row.values() for load in of_part]
    columns = {
        "at": np.array([load.at for load in loads]),
        "force": np.array([load.force for load in loads]),
        "case": np.array([load.case for load in loads], dtype=object),
        LIVE_SHARE: np.array([load.from_others for load in loads]),
    }
    return Table(part, columns, "loads")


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
