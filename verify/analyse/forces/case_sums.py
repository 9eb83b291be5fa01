"""Add up the dead cases of a table of forces, and its live cases, station by station.

Where all cases have the same rows at a station, they are added row by row. Elsewhere the rows
cannot be paired, so the least and the greatest of each force are added, and make an envelope. So it
is with several live cases, since each may be absent.
"""

from dataclasses import dataclass, replace

import numpy as np

from verify.analyse.forces.rows import Rows, extremes, groups_by, rank_in_group, sums
from verify.analyse.load_cases.cycles import mean_and_amplitude
from verify.analyse.load_cases.loadings import Factors
from verify.analyse.sections.stress import AXIAL, TORQUE
from verify.arrays import Array, Groups, Index, Mask, ranges


@dataclass(frozen=True)
class CaseSums:
    """The dead and the live forces of some members. Their rows match one for one."""

    dead: Rows
    live: Rows
    has_live_case: Mask  # by the rows' group

    def combined(self, factors: Factors) -> Rows:
        """Return the factored sum. One with live load leaves out the members that have none."""
        forces = factors.dead * self.dead.forces + factors.live * self.live.forces
        rows = replace(self.dead, forces=forces, cycles=self._cycles(factors))
        if factors.live:
            return rows.take(self.has_live_case[rows.group])
        return rows

    def _cycles(self, factors: Factors) -> Array:
        """Return the means and amplitudes as the live load comes and goes, by (row, cycle).

        An envelope's two rows share the widest cycle, about the largest mean.
        """
        stations, _ = self.dead.stations()
        is_envelope = self.dead.is_envelope
        cycles = []
        for component in (AXIAL, TORQUE):
            dead = factors.dead * self.dead.forces[:, component]
            live = factors.live * self.live.forces[:, component]
            least = np.where(is_envelope, stations.min(live)[stations.of], np.minimum(live, 0))
            greatest = np.where(is_envelope, stations.max(live)[stations.of], np.maximum(live, 0))
            mean, amplitude = mean_and_amplitude(dead + least, dead + greatest)
            mean = np.where(is_envelope, stations.max(mean)[stations.of], mean)
            cycles += [mean, amplitude]
        return np.array(cycles).T


def sum_cases(rows: Rows, case_number: Index, is_live: Mask) -> CaseSums:
    """Return the sums of these rows, each of which is of a dead or of a live case."""
    grid = _CaseGrid(rows, case_number, is_live)
    can_pair = grid.can_pair()

    def summed(live: bool) -> Rows:
        return grid.paired_sum(can_pair, live).joined(grid.envelope_sum(~can_pair, live))

    return CaseSums(summed(live=False), summed(live=True), grid.live_case_count > 0)


class _CaseGrid:
    """The rows of some members' cases, sorted into cells. A cell is one case at one station."""

    def __init__(self, rows: Rows, case_number: Index, is_live: Mask) -> None:
        self.rows = rows
        self.row_is_live = is_live

        self.cases, first_of_case = groups_by(rows.group, case_number)
        self.case_is_live = is_live[first_of_case]
        self.cases_by_member = Groups(rows.group[first_of_case], int(rows.group.max()) + 1)
        self.live_case_count = self.cases_by_member.count(self.case_is_live)

        self.stations, self.first_of_station = rows.stations()
        self.cells, first_of_cell = groups_by(self.stations.of, self.cases.of)
        self.station_of_cell = self.stations.of[first_of_cell]
        self.case_of_cell = self.cases.of[first_of_cell]

    def can_pair(self) -> Mask:
        """Return the stations at which the cases can be added row by row."""
        member = self.rows.group[self.first_of_station]
        cells_by_station = Groups(self.station_of_cell, self.stations.size)
        has_all_cases = cells_by_station.counts == self.cases_by_member.counts[member]

        rows_in_cell = self.cells.counts.astype(float)
        most_rows = cells_by_station.max(rows_in_cell)
        has_equal_cells = cells_by_station.min(rows_in_cell) == most_rows
        # Several rows with no place are no station, and their order says nothing.
        is_one_place = ~np.isnan(self.rows.at[self.first_of_station]) | (most_rows == 1)

        has_envelope = self.stations.any(self.rows.is_envelope)
        has_several_live = self.live_case_count[member] > 1
        matches = has_all_cases & has_equal_cells & is_one_place
        return np.asarray(matches & ~has_envelope & ~has_several_live)

    def paired_sum(self, chosen_stations: Mask, live: bool) -> Rows:
        """Return the sum of the live cases, or of the dead ones, row by row.

        The first row of each case at a station is added to the first of the others, and so on.
        """
        chosen = chosen_stations[self.stations.of]
        rows = self.rows.take(chosen)
        rank = rank_in_group(self.cells)
        pairs, first_of_pair = groups_by(self.stations.of[chosen], rank[chosen])
        is_wanted = self.row_is_live[chosen] == live
        forces = sums(pairs, rows.forces * is_wanted[:, None])
        return replace(rows.take(first_of_pair), forces=forces)

    def envelope_sum(self, chosen_stations: Mask, live: bool) -> Rows:
        """Return the least and the greatest sum of the live cases, or of the dead ones.

        These are two rows for each station.
        """
        rows = self.rows.take(self.first_of_station[chosen_stations])
        # There is a term for each case of the member at each station.
        cases = self.cases_by_member
        row, case = ranges(cases.first[rows.group], cases.counts[rows.group])
        least, greatest = self._extremes_at(np.flatnonzero(chosen_stations)[row], case)
        if live:  # each case may be absent
            least = np.minimum(least, 0)
            greatest = np.maximum(greatest, 0)

        terms = Groups(row, len(rows))
        is_wanted = (self.case_is_live[case] == live)[:, None]
        envelope = replace(rows, is_envelope=np.ones(len(rows), dtype=bool))
        lower = replace(envelope, forces=sums(terms, is_wanted * least))
        upper = replace(envelope, forces=sums(terms, is_wanted * greatest))
        return lower.joined(upper)

    def _extremes_at(self, station: Index, case: Index) -> tuple[Array, Array]:
        """Return the least and the greatest forces of each case at its station.

        A case that lacks the station counts with its extremes along the whole member.
        """
        cell_keys = self.station_of_cell * self.cases.size + self.case_of_cell  # these are sorted
        keys = station * self.cases.size + case
        cell = np.minimum(np.searchsorted(cell_keys, keys), len(cell_keys) - 1)
        has_cell = (cell_keys[cell] == keys)[:, None]

        cell_least, cell_greatest = extremes(self.cells, self.rows.forces)
        case_least, case_greatest = extremes(self.cases, self.rows.forces)
        least = np.where(has_cell, cell_least[cell], case_least[case])
        greatest = np.where(has_cell, cell_greatest[cell], case_greatest[case])
        return least, greatest
