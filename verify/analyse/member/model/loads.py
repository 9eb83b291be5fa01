"""Turn the loads as they are typed into point loads and spread loads in two planes."""

import math
from dataclasses import dataclass, replace

import numpy as np

from verify.analyse.load_cases.components import END_AXIAL_UDL, SPREAD_ALONG, resolved
from verify.analyse.load_cases.factors import factored_loads
from verify.analyse.member.model.one_row_loads import one_row_loads
from verify.analyse.member.model.positions import on_member
from verify.analyse.member.model.supports import Supports
from verify.arrays import ROUNDING, Array, Index, Mask, disagree, first_known, known, without_noise
from verify.specify.batch import Batch, Table
from verify.specify.findings import Findings
from verify.specify.weights import mass_flag_column
from verify.units.dimensions import GRAVITY, LENGTH, MOMENT

# The section forces that a part with no supports may give in place of loads.
KNOWN_FORCES = ("bending_moment", "side_moment", "shear_force")
_POINT_LOADS = ("force", "side_force", "moment", "side_moment", "axial_force", "torque", "power")
_SPREAD_LOADS = ("udl", *SPREAD_ALONG)
_USUAL_PRESSURE_ANGLE = math.radians(20)


@dataclass(frozen=True)
class PointLoads:
    """The loads of a batch that each act at one place."""

    table: Table
    at: Array
    force: Array  # by (plane, load)
    couple: Array  # by (plane, load)
    axial_force: Array
    torque: Array
    typed_force: Array  # down, sideways and along x, without what a gear or a pulley adds

    @property
    def part(self) -> Index:
        """The member of each load."""
        return self.table.part


@dataclass(frozen=True)
class SpreadLoads:
    """The distributed loads of a batch. Each varies linearly from its start to its end."""

    part: Index
    start: Array
    end: Array
    at_start: Array  # force per length, by (plane, load)
    at_end: Array
    along_at_start: Array  # by (rod, load): axial force per length, and torque per length
    along_at_end: Array
    live: Mask
    mass: Array  # per length, by (end, load); 0 unless it was typed as a mass

    @property
    def has_mass(self) -> Mask:
        """Which of the loads were typed as masses."""
        return np.asarray(self.mass.any(axis=0))

    @property
    def along(self) -> "SpreadLoads":
        """The same loads, with their axial force and their torque in place of the two planes."""
        return replace(self, at_start=self.along_at_start, at_end=self.along_at_end)

    @property
    def total(self) -> Array:
        """The resultant of each load, by (plane, load)."""
        return (self.at_start + self.at_end) / 2 * (self.end - self.start)


def loads_of(
    batch: Batch, length: Array, supports: Supports, masses: Table, findings: Findings
) -> tuple[PointLoads, SpreadLoads]:
    """Return the factored loads: those listed, those in a part's row, and its masses' weights."""
    listed = batch.entries("loads")
    _refuse_incomplete(listed, findings)
    _refuse_meaningless(listed, findings)
    positions = {name: on_member(listed, name, length, findings) for name in ("at", "start", "end")}
    torque = torque_of(listed, batch.parts["speed"][listed.part], findings)
    listed = listed.having(**positions, torque=torque)

    loads = listed.joined(one_row_loads(batch.parts, length, supports, findings))
    weighs = (batch.parts["self_weight"] != 0)[masses.part]
    if weighs.any():
        weights = Table(masses.part, {"at": masses["at"], "weight": GRAVITY * masses["mass"]})
        loads = loads.joined(weights.take(weighs))
    loads = factored_loads(resolved(_with_masses(loads)), batch.parts)

    points = _point_loads(loads.take(loads.given(*_POINT_LOADS, "weight")))
    spread = _spread_loads(loads.take(loads.given(*_SPREAD_LOADS)), length, findings)
    return points, spread


def torque_of(table: Table, speed: Array, findings: Findings) -> Array:
    """Return each row's torque, as typed or from its power by T = P/ω.

    Where both are given and agree, the larger counts.
    """
    typed = table["torque"]
    from_power = table["power"] / speed
    text = "power needs the part's speed. Give speed."
    findings.refuse(table, table.given("power") & ~known(speed), "power", text)
    text = "torque is {torque}, but power {power} at this speed gives {derived}. Keep one of them."
    differs = disagree(typed, from_power)
    findings.refuse(table, differs, "torque", text, derived=(from_power, MOMENT))
    return np.where(np.abs(from_power) > np.abs(typed), from_power, first_known(typed, from_power))


def _refuse_incomplete(loads: Table, findings: Findings) -> None:
    """Refuse the entries that lack a field, or that are both a gear and a pulley."""
    is_point = loads.given(*_POINT_LOADS)
    is_gear = loads.given("gear_diameter")
    is_pulley = loads.given("pulley_diameter")
    text = "Give the tight side's tension over the slack side's."
    findings.require(loads, "tension_ratio", text, where=is_pulley)
    text = "a gear and a pulley share it. Give each its own entry."
    findings.refuse(loads, is_gear & is_pulley, "pulley_diameter", text)
    findings.require(loads, "at", "A point load needs its position.", where=is_point)
    text = "Give the spread load at its start; it may be 0."
    findings.require(loads, "udl", text, where=loads.given("end_udl"))
    text = "no load is given. Give one, or remove the entry."
    findings.refuse(loads, ~is_point & ~loads.given(*_SPREAD_LOADS, "end_udl"), "force", text)


def _refuse_meaningless(loads: Table, findings: Findings) -> None:
    """Refuse the fields that an entry's load has no use for, and note a gear's usual angle."""
    is_point = loads.given(*_POINT_LOADS)
    is_spread = loads.given(*_SPREAD_LOADS)
    is_gear = loads.given("gear_diameter")
    is_pulley = loads.given("pulley_diameter")
    has_torque = loads.given("torque", "power")
    has_direction = loads.given("force", "udl") | is_gear | is_pulley
    for name, applies, needs in (
        ("at", is_point | ~is_spread, "a point load; a spread load has start and end"),
        ("start", is_spread, "a udl; a point load has at"),
        ("end", is_spread, "a udl; a point load has at"),
        ("angle", has_direction, "a force, a udl, a gear or a pulley"),
        ("inclination", loads.given("force", "udl"), "a force or a udl"),
        ("pulley_diameter", has_torque, "a torque or a power"),
        ("tension_ratio", is_pulley, "a pulley_diameter"),
        ("gear_diameter", has_torque, "a torque or a power"),
        ("pressure_angle", is_gear, "a gear_diameter"),
    ):
        text = f"{name} means nothing without {needs}. Correct the entry."
        findings.refuse(loads, loads.given(name) & ~applies, name, text)
    text = "pressure_angle is taken as 20°."
    findings.note(loads, is_gear & ~loads.given("pressure_angle"), "pressure_angle", text)


def _with_masses(loads: Table) -> Table:
    """Add the unfactored `mass`, `mass_at_start` and `mass_at_end` of loads typed as masses."""

    def weight(name: str) -> Array:
        return np.abs(loads.or_zero(name) * loads.or_zero(mass_flag_column(name)))

    point = np.linalg.norm([weight("force"), weight("side_force"), weight("axial_force")], axis=0)
    across_at_end = np.where(loads.given("end_udl"), weight("end_udl"), weight("udl"))
    at_start = np.hypot(weight("udl"), weight("axial_udl"))
    at_end = np.hypot(across_at_end, weight("axial_udl"))
    return loads.having(
        mass=point / GRAVITY, mass_at_start=at_start / GRAVITY, mass_at_end=at_end / GRAVITY
    )


def _by_plane(size: Array, angle: Array) -> Array:
    """Return the components of a load that points `angle` from down towards +z."""
    return size * without_noise(np.array([np.cos(angle), np.sin(angle)]), 1.0)


def _point_loads(loads: Table) -> PointLoads:
    """Return the point loads, with the forces that their gears and belts put on the shaft.

    A spur gear of diameter d gives Ft = 2T/d and Fr = |Ft|·tan φ. A belt's two tensions differ by
    2T/d and are taken as parallel, so with their ratio r they add up to |2T/d|·(r + 1)/(r − 1).
    """
    angle = loads.or_zero("angle")
    torque = loads.or_zero("torque")
    typed = np.array([*_by_plane(loads.or_zero("force"), angle), loads.or_zero("axial_force")])
    typed[1] += loads.or_zero("side_force")

    # The teeth mesh on the side opposite to `angle`, and push the gear away from there.
    tangential = np.nan_to_num(2 * torque / loads["gear_diameter"])
    pressure_angle = first_known(loads["pressure_angle"], _USUAL_PRESSURE_ANGLE)
    radial = np.abs(tangential) * np.tan(pressure_angle)
    ratio = loads["tension_ratio"]
    net_tension = np.abs(2 * torque / loads["pulley_diameter"])
    belt_pull = np.nan_to_num(net_tension * (ratio + 1) / (ratio - 1))

    force = typed[:2] + _by_plane(radial + belt_pull, angle)
    force += _by_plane(tangential, angle + math.pi / 2)
    force[0] += loads.or_zero("weight")
    return PointLoads(
        table=loads,
        at=loads["at"],
        force=force,
        couple=np.array([loads.or_zero("moment"), loads.or_zero("side_moment")]),
        axial_force=typed[2],
        torque=torque,
        typed_force=typed,
    )


def _spread_loads(loads: Table, length: Array, findings: Findings) -> SpreadLoads:
    start = loads.or_zero("start")
    end = first_known(loads["end"], length[loads.part])
    is_empty = end - start <= 2 * ROUNDING * length[loads.part]
    text = "the load starts at {begins} and ends at {ends}; start should come before end."
    findings.refuse(loads, is_empty, "start", text, begins=(start, LENGTH), ends=(end, LENGTH))

    angle = loads.or_zero("angle")
    udl = loads.or_zero("udl")
    torque = loads.or_zero("torque_per_length")
    return SpreadLoads(
        part=loads.part,
        start=start,
        end=end,
        at_start=_by_plane(udl, angle),
        at_end=_by_plane(first_known(loads["end_udl"], udl), angle),
        along_at_start=np.array([loads.or_zero("axial_udl"), torque]),
        along_at_end=np.array([loads.or_zero(END_AXIAL_UDL), torque]),
        live=loads.words("case") == "live",
        mass=np.array([loads["mass_at_start"], loads["mass_at_end"]]),
    )
