"""Where an export's forces act along a member: its ends give stations, and stations its length."""

import numpy as np

from verify.arrays import Index, known
from verify.read.columnar import Columnar, columns_of
from verify.read.join.export.roster import EndForces, Member
from verify.read.join.force_rows import ForceRows
from verify.read.programs import FORCES
from verify.units.dimensions import LENGTH
from verify.units.values import Cell, read_measure

_STARTS = slice(0, None, 2)
_ENDS = slice(1, None, 2)
_NOT_PAIRS = (
    "End forces should come in pairs: for each load case a row for the member's start, "
    "then one for its end. Export the whole table, in the program's own order."
)
_LENGTH_FROM_STATIONS = (
    "The export gives no length, so it is taken from the stations. Check it if it may buckle."
)


def pair_end_forces(member: Member, forces: ForceRows, rows: Index, nodes: list[str]) -> None:
    """Turn a member's end forces into section forces, or refuse it if they are not in pairs.

    A force on the end of a member is opposite to the same section force on its start.
    """
    values = forces.block.values
    loadings = [values[name][rows] for name in ("combination", "case") if name in values]
    is_even = len(rows) % 2 == 0
    is_paired = is_even and all((names[_STARTS] == names[_ENDS]).all() for names in loadings)
    if not is_paired or not _run_from_start_to_end(nodes):
        member.row.refuse(_NOT_PAIRS, "forces", forces.block.cell(int(rows[0]), None))
        return
    for name in values.keys() & FORCES:
        values[name][rows[_ENDS]] *= -1
    member.end_forces.append(EndForces(forces, rows))


def place_end_forces(member: Member, configured_length: object) -> None:
    """Put a member's end forces at 0 and at its length, if that is known."""
    try:
        length = read_measure(member.row.fields.get("length", configured_length), LENGTH)
    except ValueError:
        return
    for forces, rows in member.end_forces:
        forces.block.values["at"][rows] = np.tile([0, length], len(rows) // 2)


def take_length_from_stations(member: Member) -> None:
    """Give a member that has no length the one that its stations span.

    The last station is taken to be as far from the end as the first is from the start.
    """
    row = member.row
    forces = row.fields.get("forces")
    if "length" in row.fields or not member.spans_its_stations or not isinstance(forces, Columnar):
        return
    stations = columns_of([forces], only="at").get("at", np.zeros(0))
    stations = stations[known(stations)]
    if not len(stations):
        return
    first = stations.min()
    last = stations.max()
    if 0 <= first < last / 2:
        row.fields["length"] = Cell(float(last + first), "m")
        row.note(_LENGTH_FROM_STATIONS, "length", "warning")


def _run_from_start_to_end(nodes: list[str]) -> bool:
    """Return whether the rows name one node and then another in turn, or name none at all."""
    if len(set(nodes[_STARTS])) != 1 or len(set(nodes[_ENDS])) != 1:
        return False
    start, end = nodes[:2]
    return start != end or not start
