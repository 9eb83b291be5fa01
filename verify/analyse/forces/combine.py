"""From typed rows to loadings.

A loading is a combination as it stands, or the dead and live cases added with a pair of factors.
"""

from collections.abc import Collection
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from verify.analyse.forces.axes import Readings
from verify.analyse.forces.case_sums import CaseSums, sum_cases
from verify.analyse.forces.rows import (
    COMPONENTS,
    SECTION_BY_PLACE,
    Rows,
    groups_by,
    is_combination,
    is_dead_or_live,
    word_numbers,
)
from verify.analyse.load_cases.cycles import CYCLES
from verify.analyse.load_cases.loadings import UNFACTORED, Factors, NamedLoadings, heaviest_first
from verify.arrays import Array, Groups, Index, Words, unknown


class _NamedRows(NamedTuple):
    """Rows that are grouped by reading, each with the name and the factors of its loading."""

    rows: Rows
    names: Words
    dead_factor: Array
    live_factor: Array


def loadings_of(
    readings: Readings, names: Words, types: Words, combinations: Collection[Factors]
) -> tuple[NamedLoadings, Rows]:
    """Return the loadings of all the readings, and their rows, grouped by loading.

    `names` and `types` are by typed entry.
    """
    rows = readings.rows
    names = names[rows.entry]
    types = types[rows.entry]
    is_combined = is_combination(types)
    is_case = is_dead_or_live(types)

    blocks = [_as_they_stand(rows.take(is_combined), names[is_combined])]
    if is_case.any():
        is_live = types[is_case] == "live"
        sums = sum_cases(rows.take(is_case), word_numbers(names[is_case]), is_live)
        all_factors = heaviest_first({*combinations, *UNFACTORED})
        blocks += [_with_factors(sums, factors) for factors in all_factors]
    has_rows = Groups(rows.group, len(readings.member)).any(is_combined | is_case)
    blocks.append(_with_no_forces(np.flatnonzero(~has_rows)))
    return _by_loading(_joined(blocks), readings)


def _as_they_stand(rows: Rows, names: Words) -> _NamedRows:
    return _NamedRows(rows, names, unknown(len(rows)), unknown(len(rows)))


def _with_factors(sums: CaseSums, factors: Factors) -> _NamedRows:
    rows = sums.combined(factors)
    return _NamedRows(
        rows=rows,
        names=np.full(len(rows), factors.name, dtype=object),
        dead_factor=np.full(len(rows), float(factors.dead)),
        live_factor=np.full(len(rows), float(factors.live)),
    )


def _with_no_forces(readings: Index) -> _NamedRows:
    """Return a row of zeros for each of these readings.

    Every member needs a loading, if only to be told that it has nothing on it.
    """
    count = len(readings)
    rows = Rows(
        group=readings,
        at=unknown(count),
        forces=np.zeros((count, len(COMPONENTS))),
        is_envelope=np.zeros(count, dtype=bool),
        either_sense=np.zeros(count, dtype=bool),
        entry=np.zeros_like(readings),
        section=np.full_like(readings, SECTION_BY_PLACE),
        cycles=np.zeros((count, len(CYCLES))),
    )
    return _as_they_stand(rows, np.full(count, None))


def _joined(blocks: list[_NamedRows]) -> _NamedRows:
    """Return the blocks as one, in the order of the readings."""
    first, *others = (block.rows for block in blocks)
    # This is the order into which `Rows.joined` puts the rows.
    order = np.argsort(np.concatenate([block.rows.group for block in blocks]), kind="stable")
    return _NamedRows(
        rows=first.joined(*others),
        names=np.concatenate([block.names for block in blocks])[order],
        dead_factor=np.concatenate([block.dead_factor for block in blocks])[order],
        live_factor=np.concatenate([block.live_factor for block in blocks])[order],
    )


def _by_loading(named: _NamedRows, readings: Readings) -> tuple[NamedLoadings, Rows]:
    """Return a loading for each name in each reading, and the rows, grouped by loading."""
    by_loading, first_row = groups_by(named.rows.group, word_numbers(named.names))
    reading = named.rows.group[first_row]
    remarked = zip(named.names[first_row], readings.remarks[reading], strict=True)
    titles = [f"{name or 'the forces'}{remark}" if remark else name for name, remark in remarked]
    loadings = NamedLoadings(
        part=readings.member[reading],
        dead=named.dead_factor[first_row],
        live=named.live_factor[first_row],
        names=np.array(titles, dtype=object),
    )
    return loadings, replace(named.rows, group=by_loading.of).in_order()
