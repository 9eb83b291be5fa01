"""A member's way from its table of forces to its results."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from verify.analyse.analysis import Analysis, Combined
from verify.analyse.buckling.struts import doubt_loose_layers
from verify.analyse.column.analyse import effective_length_factor, weak_effective_length
from verify.analyse.forces.axes import readings_of
from verify.analyse.forces.case_types import names_and_types
from verify.analyse.forces.combine import loadings_of
from verify.analyse.forces.incomplete import (
    doubt_partial_exports,
    doubt_unbounded_peaks,
    doubt_unloaded,
)
from verify.analyse.forces.levels import Members, analysis_of
from verify.analyse.forces.senses import in_each_sense, with_envelopes_opened
from verify.analyse.forces.spans import span_peaks
from verify.analyse.forces.station_results import StationResults, station_results
from verify.analyse.forces.station_sections import segments_and_entries
from verify.analyse.forces.stations import stations_of
from verify.analyse.load_cases.loadings import UNFACTORED, Factors, Loadings
from verify.analyse.member.analyse import note_shear_centre
from verify.analyse.member.results.totals import as_column
from verify.analyse.sections.sections import Sections, sections_of
from verify.analyse.sections.shapes import has_shape_that
from verify.arrays import Array, Groups, Mask, first_known
from verify.specify.batch import Batch, Table
from verify.specify.findings import Findings
from verify.specify.materials import Library
from verify.specify.parts.forces import IN_PLACE_OF_FORCES
from verify.specify.parts.member import TAPERS

# A column of a batch. Where it is 1, the most that the moment can be between two ends is judged.
WITH_SPAN_PEAKS = "with span peaks"
# A result, which is 1 where there is such a peak.
MISSES_A_PEAK = "misses a peak"
# A station may be at this multiple of the length, since the two are rounded apart.
_FARTHEST_STATION = 1.01
# Two fixed ends give 0.5, and this leaves room for rounding.
_LEAST_LENGTH_FACTOR = 0.495


def analyse_tables(
    batch: Batch, library: Library, findings: Findings, combinations: Collection[Factors]
) -> Analysis:
    """Return the results of members with tables of forces.

    A part's own results are unfactored. The rules judge every loading, which is in `combined`.
    """
    parts = batch.parts
    segments, entries, length = segments_and_entries(batch, findings)
    _refuse_other_loads(batch, findings)
    off_member = entries["at"] > _FARTHEST_STATION * length[entries.part]
    text = "at is {at}, which is off the member. Correct it, or the length."
    findings.refuse(entries, off_member, "at", text)
    names, types = names_and_types(parts, entries, findings)
    sections = sections_of(segments, batch.entries("layers"), library, findings)
    readings = readings_of(parts, entries, sections, findings)
    members = _members(parts, length, entries, sections, findings)
    findings.stop_if_refused()

    loadings, given_rows = loadings_of(readings, names, types, combinations)
    peaks, unbounded = span_peaks(given_rows, len(loadings.part))
    doubt_partial_exports(parts, entries, names, types, combinations, findings)
    doubt_unloaded(parts, loadings, given_rows, findings)
    doubt_unbounded_peaks(parts, loadings, unbounded, findings)

    part_of_peak = loadings.part[peaks.group]
    wants_peaks = parts[WITH_SPAN_PEAKS] == 1
    rows = given_rows.joined(peaks.take(wants_peaks[part_of_peak]))
    rows = with_envelopes_opened(rows)
    rows = in_each_sense(rows, _is_doubly_symmetric(sections, len(parts))[loadings.part])
    stations = stations_of(rows, loadings.part, sections, length)
    results = station_results(stations, loadings.part, findings)
    note_shear_centre(parts, sections, findings)

    unfactored = _unfactored_analysis(results, loadings, members)
    by_loading = analysis_of(results, loadings.part, members)
    doubt_loose_layers(parts, sections, unfactored.results["max_compression"], findings)
    misses_a_peak = np.isin(parts.part, part_of_peak).astype(float)
    return replace(
        unfactored,
        results={**unfactored.results, MISSES_A_PEAK: misses_a_peak},
        kept=(*unfactored.kept, given_rows),  # the envelope is drawn from these rows
        combined=Combined(_part_for_each(loadings, batch), by_loading, loadings),
    )


def _refuse_other_loads(batch: Batch, findings: Findings) -> None:
    """Refuse what cannot stand beside a table of forces: other loads, and tapers."""
    for name in IN_PLACE_OF_FORCES:
        is_given = batch.parts.given(name)
        if name == "self_weight":
            is_given &= batch.parts[name] != 0
        text = (
            f"{name} is given beside forces, which should hold all that acts on the member. "
            "Keep one of the two."
        )
        findings.refuse(batch.parts, is_given | batch.has(name), name, text)

    segments = batch.entries("segments")
    text = (
        "a taper cannot take a table of forces. Give each station as a part, with its own section."
    )
    for name in TAPERS.values():
        findings.refuse(segments, segments.given(name), name, text)


def _members(
    typed: Table, length: Array, entries: Table, sections: Sections, findings: Findings
) -> Members:
    """Return what is the same under every loading, with each member's results as a column."""
    parts = typed.having(length=length)
    factor = effective_length_factor(parts, findings)
    text = (
        "effective_length_factor is {effective_length_factor}, "
        "but even two fixed ends give 0.5. Raise it."
    )
    findings.refuse(parts, factor < _LEAST_LENGTH_FACTOR, "effective_length_factor", text)
    effective_length = factor * length
    weak_length = first_known(weak_effective_length(parts, factor, findings), effective_length)
    return Members(
        typed=typed,
        resolved=parts.having(effective_length_factor=factor, supported=np.zeros(len(parts))),
        entries=entries,
        as_columns=as_column(sections, effective_length, weak_length),
    )


def _is_doubly_symmetric(sections: Sections, member_count: int) -> Mask:
    is_symmetric = has_shape_that(sections.table, lambda shape: shape.is_doubly_symmetric)
    return Groups(sections.table.part, member_count).all(is_symmetric)


def _unfactored_analysis(results: StationResults, loadings: Loadings, members: Members) -> Analysis:
    """Return each member's worst results over those of its loadings that were given no factors."""
    loading = results.stations.rows.group
    unfactored = np.flatnonzero(loadings.among(UNFACTORED)[loading])
    by_member = results.regrouped(unfactored, loadings.part[loading[unfactored]])
    return analysis_of(by_member, np.arange(len(members.typed)), members)


def _part_for_each(loadings: Loadings, batch: Batch) -> Batch:
    """Return a batch in which each loading is a part, with its member's fields."""
    parts = batch.parts.take(loadings.part)
    return Batch(batch.kind, replace(parts, part=np.arange(len(parts))))
