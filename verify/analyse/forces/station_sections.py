"""The sections of members with tables of forces: those of their steps, or of their stations."""

from dataclasses import replace

import numpy as np

from verify.analyse.forces.rows import groups_by
from verify.analyse.member.model.search import last_up_to
from verify.analyse.member.model.segments import segments_of
from verify.analyse.member.results.stations import NOTCH_FACTORS
from verify.analyse.sections.inheritance import inheriting
from verify.arrays import Array, Groups
from verify.specify.batch import Batch, Table
from verify.specify.findings import Findings
from verify.specify.parts.forces import STATION_SIZES

# A column of the entries: the row of the segments that each is judged with.
OWN_SECTION = "own section"
# A station is at a step if it is within this share of the member's length.
NEAR = 1e-6


def segments_and_entries(batch: Batch, findings: Findings) -> tuple[Table, Table, Array]:
    """Return the segments, the entries of forces, and each member's length.

    In one batch, either all the members' stations give their own sizes or none do.
    """
    entries = batch.entries("forces")
    segments, length = segments_of(batch, findings)
    for name in NOTCH_FACTORS:
        text = f"{name} is {{{name}}}; it should be at least 1."
        findings.refuse(entries, entries[name] < 1, name, text)
    if entries.given(*STATION_SIZES).any():
        _refuse_wrong_sizes(batch, entries, findings)
        segments, entries = _segments_from_stations(batch.parts, entries, findings)
    else:
        _refuse_steps_with_no_station(segments, entries, length, findings)
    return segments, entries, length


def _refuse_wrong_sizes(batch: Batch, entries: Table, findings: Findings) -> None:
    text = "segments is given beside stations that have their own diameters. Keep one of the two."
    findings.refuse(batch.parts, batch.has("segments"), "segments", text)
    wrong_sizes = {
        "diameter": entries["diameter"] <= 0,
        "inner_diameter": entries["inner_diameter"] < 0,
    }
    for name, is_wrong in wrong_sizes.items():
        text = f"{name} is {{{name}}}, which no shaft has. Correct it."
        findings.refuse(entries, is_wrong, name, text)


def _segments_from_stations(
    parts: Table, entries: Table, findings: Findings
) -> tuple[Table, Table]:
    """Return a segment for each size that a member's stations give, and the entries with theirs."""
    sizes = {name: entries[name] for name in STATION_SIZES}
    size_keys = [np.nan_to_num(size, nan=-1) for size in sizes.values()]
    same_size, first_entry = groups_by(entries.part, *size_keys)

    distinct = replace(entries, columns=sizes).take(first_entry)
    segments = inheriting(distinct, parts.take(distinct.part), findings)
    no_length = np.full(len(first_entry), np.nan)
    segments = segments.having(start=entries["at"][first_entry], segment_length=no_length)
    return segments, entries.having(**{OWN_SECTION: same_size.of.astype(float)})


def _refuse_steps_with_no_station(
    segments: Table, entries: Table, length: Array, findings: Findings
) -> None:
    """Refuse a step at which the table has no forces, since it is the likeliest place to fail."""
    placed = entries.take(np.lexsort((entries["at"], entries.part)))
    placed = placed.take(placed.given("at"))
    stations = placed.part, placed["at"]

    # No station is at a step if the last one just before it is also the last just after it.
    start = segments["start"]
    near = NEAR * length[segments.part]
    last_before = last_up_to(stations, (segments.part, start - near))
    last_after = last_up_to(stations, (segments.part, start + near))
    has_unplaced_row = Groups(entries.part, len(length)).any(~entries.given("at"))
    has_no_station = (start > 0) & (last_before == last_after) & ~has_unplaced_row[segments.part]
    text = "forces has no station where this segment starts. Add one there."
    findings.refuse(segments, has_no_station, "length", text)
