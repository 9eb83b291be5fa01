"""Find two rows of one load case at one station of a team's table of forces.

They may be two loads, which would have to be added.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from verify.arrays import Column, Index
from verify.messages import quoted
from verify.read.join.force_rows import MOMENTS
from verify.read.load_cases import case_type_of

Entry = Mapping[str, Any]

# What may differ between the two sides of one station.
_STEPPED = (
    "shear_force",
    "side_shear_force",
    "shear_y",
    "shear_z",
    "torque",
    "diameter",
    "inner_diameter",
)
_SAME_VALUE = 0.01  # relatively
_NOWHERE = -1.0  # the place of a station that has none


class MemberEntries(NamedTuple):
    """The entries that one member has in one table of forces."""

    columns: Mapping[str, Column]  # of the whole table
    rows: Index


class _Station(NamedTuple):
    """A place along a member, at one bound of an envelope."""

    at: float
    name: str | None
    bound: str | None


def is_dead_or_live(case: str) -> bool:
    """Return whether a load case is, by its name, of dead or of live load."""
    return case_type_of(case) in ("dead", "live")


def has_dead_or_live(columns: Mapping[str, Column]) -> bool:
    """Return whether a table has a dead or a live case. Only its members can repeat a case."""
    names = set()
    for role in ("case", "combination"):
        if role in columns:
            names.update(columns[role].tolist())
    return any(is_dead_or_live(name) for name in names if name)


def about_repeated_case(tables: Sequence[MemberEntries]) -> str | None:
    """Return the doubt about the first load case that one member repeats, if it repeats any."""
    if not _may_repeat(tables):
        return None
    groups = _by_station_and_case(tables)
    if any(case_type_of(case) in ("combination", "service") for _, case in groups):
        return None

    row_counts = defaultdict[_Station, list[int]](list)
    cases_with_single_rows = set()
    for (station, case), entries in groups.items():
        row_counts[station].append(len(entries))
        if len(entries) == 1:
            cases_with_single_rows.add(case)

    for (station, case), entries in groups.items():
        if len(entries) == 1 or not is_dead_or_live(case):
            continue
        has_single_rows = case in cases_with_single_rows
        if not _are_sides_of_a_step(entries, station, row_counts[station], has_single_rows):
            return (
                f"The case {quoted(case)} has {len(entries)} rows at one station, "
                "and they are not added. If they are separate loads, number them, "
                f"as {quoted(case + ' 1')} and {quoted(case + ' 2')}. If not, keep one."
            )
    return None


def _may_repeat(tables: Sequence[MemberEntries]) -> bool:
    """Return whether two rows have the same place and the same case. This is the quick test."""
    distinct = set[tuple[float, str | None]]()
    row_count = 0
    for table in tables:
        columns, rows = table
        if "at" in columns:
            places = np.nan_to_num(columns["at"][rows], nan=_NOWHERE).tolist()
        else:
            places = [_NOWHERE] * len(rows)
        pairs = zip(_names(table, "combination"), _names(table, "case"), strict=True)
        names = [combination or case for combination, case in pairs]
        distinct.update(zip(places, names, strict=True))
        row_count += len(rows)
    return len(distinct) < row_count


def _names(table: MemberEntries, role: str) -> Sequence[str | None]:
    if role not in table.columns:
        return [None] * len(table.rows)
    names: list[str | None] = table.columns[role][table.rows].tolist()
    return names


def _by_station_and_case(
    tables: Sequence[MemberEntries],
) -> dict[tuple[_Station, str], list[Entry]]:
    groups = defaultdict[tuple[_Station, str], list[Entry]](list)
    for columns, rows in tables:
        member_columns = [column[rows].tolist() for column in columns.values()]
        for cells in zip(*member_columns, strict=True):
            entry = dict(zip(columns, cells, strict=True))
            case = entry.get("combination") or entry.get("case") or ""
            groups[_station_of(entry), case].append(entry)
    return groups


def _station_of(entry: Entry) -> _Station:
    at = entry.get("at", np.nan)
    if np.isnan(at):
        at = _NOWHERE
    return _Station(at, entry.get("description"), entry.get("envelope"))


def _are_sides_of_a_step(
    entries: Sequence[Entry], station: _Station, row_counts: Sequence[int], has_single_rows: bool
) -> bool:
    """Return whether one case's rows at a station are the sides of a step, as at a point load.

    `row_counts` are the numbers of rows that each case has there. `has_single_rows` says that
    this case has only one row at some other station.
    """
    moments_run_through = not _differ(entries, MOMENTS)
    if moments_run_through and _differ(entries, _STEPPED):
        return True
    if len(set(row_counts)) > 1:
        return False
    if station.at == _NOWHERE:
        return True  # each case lists the same stations, without their places
    # A couple makes a step in the moment at one station. A second load would repeat them all.
    return len(row_counts) > 1 and (moments_run_through or has_single_rows)


def _differ(entries: Sequence[Entry], names: Sequence[str]) -> bool:
    """Return whether any entry differs from the first in one of these fields."""
    numbers = np.nan_to_num([[entry.get(name, 0.0) for name in names] for entry in entries])
    return not np.allclose(numbers, numbers[0], rtol=_SAME_VALUE, atol=0)
