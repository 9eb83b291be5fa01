"""Rows whose forces may act together in more than one way become a row for each way."""

from dataclasses import replace

import numpy as np

from verify.analyse.forces.rows import COMPONENTS, Rows, extremes
from verify.analyse.sections.stress import AXIAL, MOMENT, SHEAR, SIDE_MOMENT, SIDE_SHEAR
from verify.arrays import Array, Mask


def with_envelopes_opened(rows: Rows) -> Rows:
    """Return the rows, with each station of an envelope as its worst sets of forces.

    Each extreme of the axial force acts with the larger magnitude of every other force.
    """
    if not rows.is_envelope.any():
        return rows
    envelope = rows.take(rows.is_envelope)
    stations, first_row = envelope.stations()
    least, greatest = extremes(stations, envelope.forces)
    larger = np.where(-least > greatest, least, greatest)

    # A moment of the other sense is smaller, but may be worse for a section that is not symmetric.
    changes_sign = (least < 0) & (greatest > 0)
    moment_reverses = changes_sign[:, [MOMENT, SIDE_MOMENT]].any(axis=1)
    opened = envelope.take(first_row)
    opened = replace(opened, either_sense=opened.either_sense | moment_reverses)

    def with_axial_force_of(extreme: Array) -> Rows:
        forces = larger.copy()
        forces[:, AXIAL] = extreme[:, AXIAL]
        return replace(opened, forces=forces)

    axial_varies = least[:, AXIAL] != greatest[:, AXIAL]
    most_pulled = with_axial_force_of(greatest)
    most_pushed = with_axial_force_of(least).take(axial_varies)
    return rows.take(~rows.is_envelope).joined(most_pulled, most_pushed)


def in_each_sense(rows: Rows, is_symmetric: Mask) -> Rows:
    """Return the rows, with a reversed copy of each whose sense is not known and matters.

    `is_symmetric` is by loading. It means about both axes, so that a moment's sense is no matter.
    """
    for plane in ([MOMENT, SHEAR], [SIDE_MOMENT, SIDE_SHEAR]):
        is_bent = rows.forces[:, plane].any(axis=1)
        chosen = is_bent & rows.either_sense & ~is_symmetric[rows.group]
        rows = _also_reversed(rows, chosen, plane)
    # An envelope's magnitudes do not say whether two shear stresses add where bending peaks.
    sheared_both_ways = rows.forces[:, [SHEAR, SIDE_SHEAR]].all(axis=1)
    return _also_reversed(rows, rows.is_envelope & sheared_both_ways, [SIDE_SHEAR])


def _also_reversed(rows: Rows, chosen: Mask, components: list[int]) -> Rows:
    """Return the rows, and a copy of the chosen ones with these components reversed."""
    if not chosen.any():
        return rows
    signs = np.ones(len(COMPONENTS))
    signs[components] = -1
    copies = rows.take(chosen)
    return rows.joined(replace(copies, forces=copies.forces * signs))
