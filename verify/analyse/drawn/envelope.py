"""The least and the greatest of each force along a member that is known by a table of forces."""

from dataclasses import dataclass

import numpy as np

from verify.analyse.analysis import Analysis
from verify.analyse.forces.rows import COMPONENTS, Rows, extremes, groups_by, station_key
from verify.arrays import Array


@dataclass(frozen=True)
class Envelope:
    """The range of each force at each station, over all the loadings that are judged."""

    at: Array  # the stations, in order; NaN for the rows that have no place
    least: dict[str, Array]  # by force
    greatest: dict[str, Array]
    loadings: int  # how many there are


def envelope_of(analysis: Analysis, part: int) -> Envelope | None:
    """Return a part's envelope, or None if it has no table of forces."""
    all_rows = analysis.find(Rows)
    if not analysis.combined or not all_rows:
        return None
    rows = all_rows.take(analysis.combined.loadings.part[all_rows.group] == part)
    stations, first_row = groups_by(station_key(rows.at))
    least, greatest = extremes(stations, rows.forces)
    return Envelope(
        at=rows.at[first_row],
        least=dict(zip(COMPONENTS, least.T, strict=True)),
        greatest=dict(zip(COMPONENTS, greatest.T, strict=True)),
        loadings=len(np.unique(rows.group)),
    )
