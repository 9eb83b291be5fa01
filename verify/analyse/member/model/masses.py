"""The masses that a shaft carries, and whether its critical speed is wanted."""

import numpy as np

from verify.analyse.analysis import Gap
from verify.analyse.member.model.loads import PointLoads
from verify.analyse.member.model.mesh import Mesh
from verify.analyse.member.model.positions import Places, on_member
from verify.analyse.member.model.search import last_up_to
from verify.analyse.member.model.supports import Supports
from verify.analyse.sections.sections import Sections
from verify.arrays import Array, Groups, Index, Mask
from verify.specify.batch import ONLY_ANSWERS, Batch, Table
from verify.specify.findings import Findings
from verify.specify.weights import mass_flag_column
from verify.units.dimensions import GRAVITY

# A load equals a weight if it is within this share of it: g may have been taken as 9.8 or 9.81.
_SAME_WEIGHT = 0.002
# A mass is at a load's place if it is within this share of the load's position, plus this length.
_SAME_PLACE_SHARE = 1e-3
_SAME_PLACE_LENGTH = 1e-6


def masses_of(batch: Batch, length: Array, findings: Findings) -> Table:
    """Return the masses that the members list, each with its `at` and its `mass`."""
    masses = batch.entries("masses")
    findings.require(masses, "at", "Give the mass's distance from the start of the member.")
    findings.require(masses, "mass", "Give it, or remove the entry.")
    return masses.having(at=on_member(masses, "at", length, findings))


def on_bearings(supports: Supports, size: int) -> Mask:
    """Return which of the `size` members have a support that resists deflection or rotation."""
    is_bearing = (supports.stiffness > 0) | (supports.rotational_stiffness > 0)
    return Groups(supports.part, size).any(is_bearing)


def wants_critical_speed(
    batch: Batch, supports: Supports, masses: Table, mesh: Mesh, findings: Findings
) -> Mask:
    """Return the shafts whose critical speed is checked, and say what counts as their mass.

    No other part pays for finding that speed.
    """
    parts = batch.parts
    is_asked = parts.given("speed") | _is_asked_without_speed(batch, mesh)
    wanted = (batch.kind == "shaft") & is_asked & on_bearings(supports, len(parts))
    wanted &= parts.words("critical_speed_ratio") != "none"

    is_idle = batch.has("masses") & ~wanted & (parts["self_weight"] == 0)
    text = "masses have no effect here: self_weight is false, and no critical speed is checked."
    findings.warn(parts, is_idle, "masses", text)
    _report_repeated_masses(parts, wanted, masses, mesh.points, findings)
    if wanted.any():
        _report_loads_as_masses(batch, wanted, masses, mesh, findings)
    return wanted


def point_masses(masses: Table, points: PointLoads) -> Table:
    """Return the listed masses, and the point loads that were typed as masses.

    A load that repeats a listed mass is left out. Each mass stands for one load at most.
    """
    repeated = _mass_repeated_by(points, masses)
    _, first_loads = np.unique(repeated, return_index=True)
    is_first = np.zeros(len(repeated), dtype=bool)
    is_first[first_loads] = True
    is_repeat = is_first & (repeated >= 0)

    mass = points.table["mass"]
    from_loads = Table(points.part, {"at": points.at, "mass": mass})
    return masses.joined(from_loads.take((mass > 0) & ~is_repeat))


def critical_speed_gaps(parts: Table, sections: Sections) -> list[Gap]:
    """Return the missing inputs that leave a critical speed unknown."""
    members = Groups(sections.table.part, len(parts))
    needed = ("density", "youngs_modulus", "area", "second_moment", "side_second_moment")
    gaps = [Gap(name, members.any(sections.lacks(name)), ("critical_speed",)) for name in needed]
    why = "the shaft can move on its supports without bending. Add a support, or remove a hinge."
    return [*gaps, Gap("supports", parts["supported"] == 0, ("critical_speed",), why)]


def _is_asked_without_speed(batch: Batch, mesh: Mesh) -> Mask:
    """Return the parts under `solve` that carry masses, or that have no load but their weight."""
    is_solved = batch.parts.given(ONLY_ANSWERS)
    if not is_solved.any():
        return is_solved
    points = Groups(mesh.points.part, len(batch))
    spread = Groups(mesh.spread.part, len(batch))
    has_masses = points.any(mesh.points.table["mass"] > 0) | spread.any(mesh.spread.has_mass)
    is_bare = points.counts + spread.counts == 0
    return np.asarray(is_solved & (batch.has("masses") | has_masses | is_bare))


def _report_repeated_masses(
    parts: Table, wanted: Mask, masses: Table, points: PointLoads, findings: Findings
) -> None:
    """Say what becomes of each mass whose weight is also given as a load."""
    is_repeated = np.isin(np.arange(len(masses)), _mass_repeated_by(points, masses))
    weighs = (parts["self_weight"] != 0)[masses.part]
    text = (
        "a load at this place equals the weight of this mass, and both weigh on the member. "
        "If they are one body, remove the load. "
        "If they are two, give their sum as the mass, since critical_speed counts it once."
    )
    findings.warn(masses, is_repeated & weighs, "mass", text)
    text = (
        "a load at this place equals the weight of this mass, "
        "so critical_speed takes the two as one body."
    )
    findings.note(masses, is_repeated & ~weighs & wanted[masses.part], "mass", text)


def _report_loads_as_masses(
    batch: Batch, wanted: Mask, masses: Table, mesh: Mesh, findings: Findings
) -> None:
    """Say which loads add mass to the critical speed, and which do not."""
    parts = batch.parts
    text = (
        "axial_force is typed as a mass, which would lower critical_speed, but it has no place. "
        "Give it in loads with its place, or type it in N or lbf if it is only a force."
    )
    findings.doubt(
        parts, wanted & (parts[mass_flag_column("axial_force")] == 1), "axial_force", text
    )

    loads = mesh.points.table
    is_wheel = loads.given("gear_diameter", "pulley_diameter")
    has_no_mass = _mass_at(mesh.points, point_masses(masses, mesh.points)) < 0
    text = (
        "the gear or pulley has no mass, so critical_speed is too high. "
        "Give its mass in masses, at the same place."
    )
    findings.warn(loads, wanted[loads.part] & is_wheel & has_no_mass, "at", text)

    points_by_part = Groups(loads.part, len(parts))
    spread_by_part = Groups(mesh.spread.part, len(parts))
    is_spread_mass = mesh.spread.has_mass
    has_masses = points_by_part.any(loads["mass"] > 0) | spread_by_part.any(is_spread_mass)
    text = (
        "A load that is typed as a mass adds that mass to critical_speed. "
        "If it is only a force, type it in N or lbf."
    )
    findings.note(parts, wanted & has_masses, "speed", text)

    is_plain_force = loads.given("force") & ~is_wheel & (loads["mass"] == 0)
    is_across = (mesh.spread.at_start != 0) | (mesh.spread.at_end != 0)
    is_plain_udl = is_across.any(axis=0) & ~is_spread_mass
    has_forces = points_by_part.any(is_plain_force) | spread_by_part.any(is_plain_udl)
    text = (
        "Loads add no mass to critical_speed, unless they are typed as masses. "
        "Give the weight of a rotor in kg or lb."
    )
    findings.warn(parts, wanted & has_forces & ~batch.has("masses"), "speed", text)


def _mass_repeated_by(points: PointLoads, masses: Table) -> Index:
    """Return, for each load, the mass at its place if the load equals its weight, or else -1."""
    mass = _mass_at(points, masses)
    weight = GRAVITY * np.append(masses["mass"], np.nan)[mass]
    force = np.linalg.norm(points.typed_force, axis=0)
    force = np.where(points.table["mass"] > 0, GRAVITY * points.table["mass"], force)
    return np.where(np.abs(force - weight) <= _SAME_WEIGHT * weight, mass, -1)


def _mass_at(points: PointLoads, masses: Table) -> Index:
    """Return, for each load, a mass at its place, or -1."""
    if not len(masses):
        return np.full(len(points.at), -1)
    order = np.lexsort((masses["at"], masses.part))
    ordered = Places(masses.part[order], masses["at"][order])
    tolerance = _SAME_PLACE_SHARE * points.at + _SAME_PLACE_LENGTH
    mass = order[last_up_to(ordered, Places(points.part, points.at + tolerance))]
    is_near = np.abs(masses["at"][mass] - points.at) <= tolerance
    return np.where((masses.part[mass] == points.part) & is_near, mass, -1)
