"""Gather the results of stations, by loading or by member, into the levels that rules judge."""

from dataclasses import dataclass, replace

import numpy as np

from verify.analyse.analysis import Analysis, Gap, Level, OnDemand
from verify.analyse.buckling.lateral import lateral_gaps, with_lateral
from verify.analyse.buckling.struts import of_whole_member
from verify.analyse.forces.rows import groups_by, station_key
from verify.analyse.forces.station_results import StationResults
from verify.analyse.forces.stations import Stations
from verify.analyse.member.results.gaps import gaps_of
from verify.analyse.member.results.levels import largest_by_group
from verify.analyse.member.results.stations import NOTCH_FACTORS
from verify.analyse.sections.shape import PROPERTIES
from verify.arrays import Array, Groups, Index, only_where
from verify.specify.batch import Table

# The results that a table of forces cannot give.
_NOT_IN_A_TABLE = (
    "max_deflection",
    "max_slope",
    "twist",
    "elongation",
    "strain_energy",
    "critical_speed",
)
_ONLY_FORCES = (
    "a table of forces does not give it. "
    "Give the member its supports and loads, or remove the limit."
)
# The results that only a member with supports and loads can have other than 0.
_ALWAYS_ZERO = ("solved_for_bending", "on_bearings", "overhang", "bare_shoulder")


@dataclass(frozen=True)
class Members:
    """What is known of the members that does not depend on the loading."""

    typed: Table
    resolved: Table  # with the length and the effective length factor
    entries: Table  # the typed rows of forces
    as_columns: dict[str, Array]  # the results that apply under compression


def analysis_of(at_stations: StationResults, member: Index, members: Members) -> Analysis:
    """Return an analysis with a part for each group of stations. `member` is that of each group."""
    stations = at_stations.stations
    sections = stations.sections
    groups = Groups(stations.rows.group, len(member))
    every_group = np.arange(groups.size)
    results = _group_results(at_stations, groups, member, members)

    resolved = {name: members.resolved[name] for name in ("length", "effective_length_factor")}
    member_level = sections.part_level(members.typed, resolved)
    part_level = member_level.inside(member, [(results, every_group)])
    part_level = replace(part_level, part=every_group)
    piece_level = _piece_level(part_level, at_stations, groups)
    piece, layer = stations.layers_of_pieces
    levels = {
        "part": part_level,
        "piece": piece_level,
        "station": _with_notch_factors(piece_level, stations, member[groups.of], members),
        "layer": sections.layer_level(piece_level, piece, layer, at_stations.by_layer),
    }
    return Analysis(results, levels, _gaps(stations, member, members), kept=(sections, stations))


def _group_results(
    at_stations: StationResults, groups: Groups, member: Index, members: Members
) -> dict[str, Array]:
    """Return the peaks of each group of stations, and the results of its member."""
    peaks = largest_by_group(at_stations.by_station, groups)
    results = dict(peaks)
    for name, values in _section_results(at_stations.stations, len(members.typed)).items():
        results[name] = values[member]
    is_compressed = peaks["max_compression"] > 0
    for name, values in members.as_columns.items():
        results[name] = np.where(is_compressed, values[member], np.nan)
    results |= dict.fromkeys(_ALWAYS_ZERO, np.zeros(groups.size))
    results["twist"] = np.where(peaks["max_torque"] == 0, 0.0, np.nan)
    return results | of_whole_member(peaks["max_compression"])


def _section_results(stations: Stations, member_count: int) -> dict[str, Array]:
    """Return each member's least section properties, whether it is prismatic, and its mass."""
    segments = stations.sections.table
    by_member = Groups(segments.part, member_count)
    return {
        **{name: by_member.min(segments[name]) for name in PROPERTIES},
        "prismatic": (by_member.counts == 1).astype(float),
        "mass": by_member.sum(segments["mass_per_length"] * segments["segment_length"]),
    }


def _piece_level(part_level: Level, at_stations: StationResults, groups: Groups) -> Level:
    """Return the level that has a row for each station."""
    stations = at_stations.stations
    sections = stations.sections
    level = sections.section_level(part_level, groups.of, stations.segment, at_stations.by_station)
    level = replace(level, at=stations.rows.at)
    level = with_lateral(level, stations.segment, groups, sections)
    bays = OnDemand(["bay_length"], lambda: {"bay_length": _length_covered(stations, groups)})
    return level.having(bays)


def _length_covered(stations: Stations, groups: Groups) -> Array:
    """Return, by station, the distance from the first of its group to the last.

    The member is at least so long.
    """
    distance = groups.max(stations.rows.at) - groups.min(stations.rows.at)
    return only_where(distance > 0, distance)[groups.of]


def _with_notch_factors(level: Level, stations: Stations, member: Index, members: Members) -> Level:
    """Return the level with each station's notch factors. `member` is that of each station.

    A factor that the part gives holds wherever the table gives none. Rows that were added or
    enveloped take the greatest factor of any row at their place.
    """
    entries = members.entries
    places, _ = groups_by(entries.part, station_key(entries["at"]))
    place = places.of[stations.rows.entry]
    factors = {}
    for name in NOTCH_FACTORS:
        in_table = places.max(np.nan_to_num(entries[name], nan=-np.inf))[place]
        factors[name] = np.where(in_table >= 1, in_table, members.typed[name][member])

    # A shoulder is where a segment of known length starts, and it is bare if it has no factor.
    segments = stations.sections.table
    start = only_where(np.isfinite(segments["segment_length"]), segments["start"])
    start = start[stations.segment]
    at_shoulder = (start > 0) & np.isclose(stations.rows.at, start)
    is_bare = at_shoulder & np.isnan(factors[NOTCH_FACTORS[0]])

    every = np.arange(len(member))
    results = {"bare_shoulder": is_bare.astype(float)}
    return level.inside(every, [(results, every)], [(factors, every)])


def _gaps(stations: Stations, member: Index, members: Members) -> list[Gap]:
    """Return a member's usual gaps, with one in their place for what no table can give."""
    usual = gaps_of(stations.pieces, members.resolved.take(member), stations.sections)
    usual += lateral_gaps(stations.sections, member, len(members.typed))
    gaps = []
    for gap in usual:
        results = [name for name in gap.results if name not in _NOT_IN_A_TABLE]
        gaps.append(replace(gap, results=results))
    gaps.append(Gap("forces", np.ones(len(member), dtype=bool), _NOT_IN_A_TABLE, _ONLY_FORCES))
    return gaps
