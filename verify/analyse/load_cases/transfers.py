"""What a part takes from the parts that it stands on or carries, case by case.

`verify/carried/` works it out and leaves it in the batch, so that the batch can be analysed alone.
A member takes point loads, and each of its supports a give and a sag. A column takes a load.
"""

from dataclasses import replace

import numpy as np

from verify.arrays import Array, Groups, Index, Mask, first_known, only_where, ranges
from verify.specify.batch import Batch, Table

# The list of the point loads that a member takes. Its columns are `at`, `force` and `case`.
# A live one comes and goes with the member's own, unless it has a `LIVE_SHARE`.
RECEIVED = "received loads"
# A column of the supports: how far the carrier sinks under a unit of the support's reaction.
GIVE = "carrier give"
# A transfer is a support's sag or a column's load. These columns hold its share that takes no
# factor, its dead share, and its live share.
SHARES = UNFACTORED_SHARE, DEAD_SHARE, LIVE_SHARE = ("transfer", "dead transfer", "live transfer")
# The list of the live shares to try, as the live load on other parts comes and goes. Each of a
# part's states has a row for each of its rows in the table of transfers, then for each
# received load.
LIVE_STATES = "live states"
# The list of what a member's own live loads add to its transfers, by way of the other parts. Its
# columns are the `group` of live loads, the `row` of a state, and a `LIVE_SHARE`.
FEEDBACK = "live feedback"


def with_transfers(batch: Batch, live_groups: Table | None) -> Batch:
    """Return the batch with the factored transfers among its loads, stiffnesses and settlements.

    `live_groups` has the `live_factor` of each group of live loads, unless all are taken once.
    """
    table = table_of_transfers(batch)
    if UNFACTORED_SHARE not in table.columns and RECEIVED not in batch.lists:
        return batch
    received = batch.entries(RECEIVED)
    dead_factor = first_known(batch.parts["dead_factor"], 1.0)
    live_factor = first_known(batch.parts["live_factor"], 1.0)
    to_table, to_received = _feedback(batch, live_groups)

    transfer = table[UNFACTORED_SHARE] + dead_factor[table.part] * table.or_zero(DEAD_SHARE)
    transfer += live_factor[table.part] * table.or_zero(LIVE_SHARE) + to_table
    batch = with_table_of_transfers(batch, _taking(table, transfer))
    if not len(received):
        return batch

    by_state = received.given(LIVE_SHARE)
    in_state = live_factor[received.part] * received[LIVE_SHARE] + to_received
    received = received.having(
        force=np.where(by_state, in_state, received["force"]),
        case=only_where(~by_state, received.words("case")),
    )
    loads = batch.entries("loads").joined(received)
    loads = loads.take(np.argsort(loads.part, kind="stable"))
    return replace(batch, lists={**batch.lists, "loads": loads})


def table_of_transfers(batch: Batch) -> Table:
    """Return the table that has the `SHARES`: a member's supports, or the columns themselves."""
    return batch.parts if batch.kind == "column" else batch.entries("supports")


def with_table_of_transfers(batch: Batch, table: Table) -> Batch:
    """Return the batch with this in place of its table of transfers."""
    if batch.kind == "column":
        return replace(batch, parts=table)
    return replace(batch, lists={**batch.lists, "supports": table})


def takes(batch: Batch, case: str | None) -> Mask:
    """Return the parts that take something in this case from other parts."""
    taken = np.zeros(len(batch), dtype=bool)
    if RECEIVED in batch.lists:
        received = batch.entries(RECEIVED)
        taken[received.part[received.words("case") == case]] = True
    table = table_of_transfers(batch)
    if UNFACTORED_SHARE in table.columns:
        share = {None: UNFACTORED_SHARE, "dead": DEAD_SHARE, "live": LIVE_SHARE}[case]
        taken[table.part[table.or_zero(share) != 0]] = True
    if case == "live":
        taken[batch.entries(LIVE_STATES).part] = True
    return taken


def state_counts(batch: Batch) -> Index:
    """Return how many live states each part has."""
    rows = Groups(batch.entries(LIVE_STATES).part, len(batch)).counts
    return rows // np.maximum(_rows_in_a_state(batch), 1)


def in_states(copies: Batch, batch: Batch, original: Index, state: Index) -> Batch:
    """Return copies of some parts of a batch, each with the live shares of one of its states."""
    if LIVE_STATES not in batch.lists:
        return copies
    states = batch.entries(LIVE_STATES)
    has_states = (state_counts(batch) > 0)[original]
    first = Groups(states.part, len(batch)).first[original] + state * _rows_in_a_state(copies)

    tables = []
    for table in (table_of_transfers(copies), copies.entries(RECEIVED)):
        row_counts = Groups(table.part, len(copies)).counts
        _, rows = ranges(first, row_counts)
        is_set = has_states[table.part] & table.given(LIVE_SHARE)
        live = table[LIVE_SHARE].copy()
        live[is_set] = states[LIVE_SHARE][rows[is_set]]
        tables.append(table.having(**{LIVE_SHARE: live}))
        first = first + row_counts
    transfers, received = tables
    if RECEIVED in copies.lists:
        copies = replace(copies, lists={**copies.lists, RECEIVED: received})
    return with_table_of_transfers(copies, transfers)


def without_states(batch: Batch) -> Batch:
    """Return the batch without its live states, which its copies have no use for."""
    lists = {name: table for name, table in batch.lists.items() if name != LIVE_STATES}
    return replace(batch, lists=lists)


def _feedback(batch: Batch, live_groups: Table | None) -> tuple[Array, Array]:
    """Return the factored feedback, by row of the table of transfers and by received load."""
    feedback = batch.entries(FEEDBACK)
    added = feedback[LIVE_SHARE]
    if live_groups is not None:
        by_part = Groups(live_groups.part, len(batch))
        group = by_part.first[feedback.part] + feedback["group"].astype(np.intp)
        # A trial value of a load that is being sized may merge two groups.
        added = added * live_groups["live_factor"][np.minimum(group, by_part.last[feedback.part])]

    # The rows of all the parts' states, end to end, are those of both tables in order of part.
    table = table_of_transfers(batch)
    part = np.concatenate([table.part, batch.entries(RECEIVED).part])
    rows = Groups(part, len(batch)).first[feedback.part] + feedback["row"].astype(np.intp)
    sums = Groups(np.argsort(part, kind="stable")[rows], len(part)).sum(added)
    return sums[: len(table)], sums[len(table) :]


def _rows_in_a_state(batch: Batch) -> Index:
    part = np.concatenate([table_of_transfers(batch).part, batch.entries(RECEIVED).part])
    return Groups(part, len(batch)).counts


def _taking(table: Table, transfer: Array) -> Table:
    """Return supports or columns with their transfers. Springs in series give 1/k = 1/k₀ + f."""

    def added_to(name: str) -> Array:
        return np.where(np.isnan(transfer), table[name], table.or_zero(name) + transfer)

    if table.name != "supports":
        return table.having(load=added_to("load"))
    give = table.or_zero(GIVE)
    in_series = 1 / (np.nan_to_num(1 / table["stiffness"]) + give)
    stiffness = np.where(give > 0, in_series, table["stiffness"])
    return table.having(stiffness=stiffness, settlement=added_to("settlement"))
