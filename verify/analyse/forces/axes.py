"""Turn a program's forces into ours.

Where a sign or an axis is not known, each way of reading the table is tried.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from verify.analyse.forces.rows import COMPONENTS, SECTION_BY_PLACE, Rows
from verify.analyse.forces.station_sections import OWN_SECTION
from verify.analyse.load_cases.cycles import CYCLES
from verify.analyse.sections.sections import Sections
from verify.analyse.sections.shapes import has_shape_that
from verify.analyse.sections.stress import AXIAL, MOMENT, SHEAR, SIDE_MOMENT, SIDE_SHEAR, TORQUE
from verify.arrays import Array, Groups, Index, Mask, Words, first_known, ranges
from verify.read.vocabulary import config_line
from verify.specify.batch import Table
from verify.specify.findings import Findings

# The forces that are named by a program's axes. Those of each pair stand for two of our own.
_LETTERED = ("moment_y", "moment_z", "shear_y", "shear_z")
_OURS_AND_LETTERED = (
    (("bending_moment", "side_moment"), ("moment_y", "moment_z")),
    (("shear_force", "side_shear_force"), ("shear_y", "shear_z")),
)
_FORCE_FIELDS = (*COMPONENTS, "normal_force", *_LETTERED)
# A force or a moment below this share of its table's largest is round-off.
_NOISE = 1e-9

_WHICH_AXIS = (
    "The forces have My and Mz, and programs differ on which is about the strong axis: "
    'it is My in the Eurocodes, and Mz in STAAD. Give strong_axis as "y" or "z". '
    "To have both tried, which is on the safe side,"
) + config_line("set", "strong_axis", "either")
_WHICH_SIGN = (
    "Programs differ on the sign of an axial force, so it is tried as tension and as compression. "
    'To have one tried, give positive_axial as "tension" or "compression".'
)
_OF_AN_ANGLE = (
    "Programs give the moments of an angle about its legs or about its principal axes, "
    "and these are taken as about its legs. If they are, call them bending_moment and side_moment."
)


@dataclass(frozen=True)
class Readings:
    """The ways in which the members' tables are read. Most members have one."""

    member: Index
    remarks: Words  # such as ", with Mz about the strong axis"
    rows: Rows  # grouped by reading


class _Conventions(NamedTuple):
    """What a program is taken to mean, in each reading."""

    member: Index
    z_is_strong: Mask
    compression_is_positive: Mask
    remarks: Words


def readings_of(parts: Table, entries: Table, sections: Sections, findings: Findings) -> Readings:
    """Return each member's rows in our axes and signs, once for each way of reading them."""
    members = Groups(entries.part, len(parts))
    _refuse_unclear(entries, findings)

    has_lettered = members.any(_any_nonzero(entries, *_LETTERED))
    axis_matters = has_lettered & ~_is_round_or_square(sections, len(parts))
    findings.refuse(parts, axis_matters & ~parts.given("strong_axis"), "strong_axis", _WHICH_AXIS)

    sign_matters = members.any(_any_nonzero(entries, "normal_force"))
    lacks_sign = sign_matters & ~parts.given("positive_axial")
    findings.warn(parts, lacks_sign, "positive_axial", _WHICH_SIGN)

    is_skew = Groups(sections.table.part, len(parts)).any(sections.table["product_moment"] != 0)
    has_lettered_moment = members.any(_any_nonzero(entries, "moment_y", "moment_z"))
    findings.doubt(parts, is_skew & has_lettered_moment, "section", _OF_AN_ANGLE)

    conventions = _conventions_to_try(parts, axis_matters, sign_matters)
    rows = _rows_under(conventions, entries, members)
    return Readings(conventions.member, conventions.remarks, rows)


def _refuse_unclear(entries: Table, findings: Findings) -> None:
    """Refuse a row that has no force, or that names one in two ways."""
    text = "no force is given. Give one, or remove it."
    findings.refuse(entries, ~entries.given(*_FORCE_FIELDS), "axial_force", text)

    has_both = entries.given("axial_force") & entries.given("normal_force")
    text = "axial_force and normal_force are both given. Keep one of them."
    findings.refuse(entries, has_both, "normal_force", text)

    for ours, lettered in _OURS_AND_LETTERED:
        text = (
            f"{' or '.join(ours)} stands beside {' or '.join(lettered)}. Name both in the same way."
        )
        findings.refuse(entries, entries.given(*ours) & entries.given(*lettered), ours[0], text)


def _conventions_to_try(parts: Table, axis_matters: Mask, sign_matters: Mask) -> _Conventions:
    """Return one, two or four readings for each member. The axis changes first, then the sign."""
    axis = parts.words("strong_axis")
    sign = parts.words("positive_axial")
    tries_axes = axis_matters & (axis == "either")
    tries_signs = sign_matters & (sign != "tension") & (sign != "compression")
    axis_count = 1 + tries_axes
    sign_count = 1 + tries_signs
    member, number = ranges(np.zeros(len(parts), dtype=np.intp), axis_count * sign_count)
    sign_number, axis_number = np.divmod(number, axis_count[member])

    z_is_strong = np.where(tries_axes[member], axis_number == 1, axis[member] == "z")
    on_axis = np.where(
        z_is_strong, ", with Mz about the strong axis", ", with My about the strong axis"
    )
    compression_is_positive = np.where(
        tries_signs[member], sign_number == 1, sign[member] == "compression"
    )
    on_sign = np.where(
        compression_is_positive, ", with compression positive", ", with tension positive"
    )
    remarks = np.where(tries_axes[member], on_axis, "").astype(object)
    remarks += np.where(tries_signs[member], on_sign, "").astype(object)
    return _Conventions(member, z_is_strong, compression_is_positive, remarks)


def _rows_under(conventions: _Conventions, entries: Table, members: Groups) -> Rows:
    """Return a copy of its member's rows for each reading."""
    member = conventions.member
    reading, entry = ranges(members.first[member], members.counts[member])
    typed = entries.take(entry)
    z_is_strong = conventions.z_is_strong[reading]
    compression_is_positive = conventions.compression_is_positive[reading]
    forces = _our_forces(typed, z_is_strong, compression_is_positive)
    return Rows(
        group=reading,
        at=typed["at"],
        forces=_without_noise(forces, Groups(reading, len(member))),
        is_envelope=typed.given("envelope"),
        either_sense=(typed["either_sense"] == 1) | typed.given(*_LETTERED),
        entry=entry,
        section=first_known(typed[OWN_SECTION], SECTION_BY_PLACE).astype(np.intp),
        cycles=np.full((len(entry), len(CYCLES)), np.nan),
    )


def _our_forces(typed: Table, z_is_strong: Mask, compression_is_positive: Mask) -> Array:
    """Return the forces in our axes, by (row, component).

    A program's axes are right-handed, with x along the member. Where z is the strong axis its y is
    up, and otherwise its z is down.
    """
    forces = np.array([typed.or_zero(name) for name in COMPONENTS])
    moment_y, moment_z, shear_y, shear_z = (typed.or_zero(name) for name in _LETTERED)
    forces[AXIAL] += np.where(compression_is_positive, -1, 1) * typed.or_zero("normal_force")
    forces[MOMENT] += np.where(z_is_strong, moment_z, moment_y)
    forces[SHEAR] += np.where(z_is_strong, -shear_y, shear_z)
    forces[SIDE_MOMENT] += np.where(z_is_strong, moment_y, -moment_z)
    forces[SIDE_SHEAR] += np.where(z_is_strong, shear_z, shear_y)
    return forces.T


def _without_noise(forces: Array, tables: Groups) -> Array:
    """Return the forces with a solver's round-off made zero.

    A torque of 1e-18 would otherwise bring in the rules for torsion.
    """
    sizes = np.abs(forces)
    cleaned = forces.copy()
    for same_unit in ([AXIAL, SHEAR, SIDE_SHEAR], [MOMENT, SIDE_MOMENT, TORQUE]):
        largest = tables.max(sizes[:, same_unit].max(axis=1))[tables.of]
        is_noise = sizes[:, same_unit] < _NOISE * largest[:, None]
        cleaned[:, same_unit] = np.where(is_noise, 0.0, forces[:, same_unit])
    return cleaned


def _any_nonzero(entries: Table, *names: str) -> Mask:
    return np.asarray(np.any([entries.or_zero(name) != 0 for name in names], axis=0))


def _is_round_or_square(sections: Sections, member_count: int) -> Mask:
    """Return the members whose sections are all the same about both axes."""
    table = sections.table
    is_rectangular = (table.words("shape") == "rectangle") | (table.words("shape") == "box")
    has_equal_walls = table.or_zero("flange_thickness") == table.or_zero("web_thickness")
    is_square = is_rectangular & (table["width"] == table["height"]) & has_equal_walls
    is_round = has_shape_that(table, lambda shape: shape.is_round)
    return Groups(table.part, member_count).all(is_square | is_round)
