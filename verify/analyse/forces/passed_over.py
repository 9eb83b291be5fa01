"""Check the single load cases that are passed over because a member has combinations.

The combinations should then be at least as large as the cases are.
"""

import numpy as np

from verify.analyse.forces.rows import (
    groups_by,
    is_combination,
    is_dead_or_live,
    rank_in_group,
    station_key,
    word_numbers,
)
from verify.arrays import Array, Groups, Index, Words
from verify.messages import quoted
from verify.specify.batch import Table
from verify.specify.findings import Findings

# What makes each force comparable with a moment. An axial force has an arm, in metres, that is
# about Z/A of a usual section.
_ARMS = {
    "axial_force": 0.1,
    "normal_force": 0.1,
    "bending_moment": 1.0,
    "side_moment": 1.0,
    "moment_y": 1.0,
    "moment_z": 1.0,
    "torque": 1.0,
}
# An excess below this share of the member's largest force is no sign of a missing case.
_LEAST_EXCESS = 0.05
# The least factor with which a code lets a case lead that is neither dead nor live: that of wind,
# in allowable stress design.
_OTHER_CASE_FACTOR = 0.6


def doubt_larger_cases(
    parts: Table, entries: Table, names: Words, types: Words, findings: Findings
) -> None:
    """Doubt each member with a case that exceeds all of its combinations, and name the worst.

    Each case is tried with all the dead load, which may relieve it. A sound set of combinations has
    as much.
    """
    members = Groups(entries.part, len(parts))
    is_combined = is_combination(types)
    # A case with an envelope is a spectrum or a moving load, which may be scaled in any way.
    is_static = is_dead_or_live(types) | ((types == "other") & ~entries.given("envelope"))
    rows = np.flatnonzero(is_static & members.any(is_combined)[members.of])
    if not len(rows):
        return

    forces = np.array([entries.or_zero(name) * arm for name, arm in _ARMS.items()])
    largest_combined = np.array([members.max(np.abs(force) * is_combined) for force in forces])
    member = members.of[rows]
    stations = _stations(member, entries["at"][rows], word_numbers(names[rows]))
    with_dead = _with_dead_load(forces[:, rows], types[rows], stations)
    excess = (np.abs(with_dead) - largest_combined[:, member]).max(axis=0)
    larger = np.flatnonzero(excess > _LEAST_EXCESS * largest_combined.max(axis=0)[member])

    worst_first = larger[np.argsort(-excess[larger], kind="stable")]
    doubted, first_of_member = np.unique(member[worst_first], return_index=True)
    worst_rows = rows[worst_first[first_of_member]]
    sentences = np.full(len(parts), None)
    for part, row in zip(doubted.tolist(), worst_rows.tolist(), strict=True):
        sentences[part] = _about_larger_case(names[row], types[row])
    is_doubted = np.isin(np.arange(len(parts)), doubted)
    findings.doubt(parts, is_doubted, "forces", "{sentence}", sentence=sentences)


def _stations(member: Index, at: Array, case: Index) -> Groups:
    """Return the rows grouped by station.

    Where a case has several rows at one place, its first goes with the first of the others, and so
    on.
    """
    place = station_key(at)
    cells, _ = groups_by(member, place, case)
    stations, _ = groups_by(member, place, rank_in_group(cells))
    return stations


def _with_dead_load(forces: Array, types: Words, stations: Groups) -> Array:
    """Return the dead load at each row's station, plus the row's own case if that is not dead.

    It is by (force, row).
    """
    is_dead = types == "dead"
    factors = np.select([is_dead, types == "live"], [0.0, 1.0], _OTHER_CASE_FACTOR)
    dead = np.array([stations.sum(force * is_dead)[stations.of] for force in forces])
    return np.asarray(dead + factors * forces)


def _about_larger_case(name: str, case_type: str) -> str:
    subject = "The dead load"
    if case_type != "dead":
        subject = f"The case {quoted(name)}, with any dead load,"
    return (
        f"{subject} is more than every combination, so the combinations seem to leave it out. "
        "Export all the combinations for strength. If the case is no design load, remove its rows."
    )
