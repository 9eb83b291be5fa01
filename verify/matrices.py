"""The flexibility and stiffness matrices between a member's point loads.

Flexibility f[i][j] is the movement at load i, in that load's own sense, under a unit load j. It
comes from one analysis for each unit load. The stiffness matrix is its inverse.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from verify.analyse.dispatch import analyse
from verify.analyse.member.model.one_row_loads import one_row_loads
from verify.analyse.member.solver.solved import Solved
from verify.arrays import Array, Index
from verify.judge.verdict import Freedom, Matrices
from verify.specify.batch import Batch, Table
from verify.specify.findings import Findings
from verify.specify.materials import Library
from verify.specify.parts.load_cases import CARRIED, PLACED, in_any_case

_MOST_FREEDOMS = 100
# Beyond this condition number, the inverse has no digits left that could be trusted.
_WORST_CONDITION = 1e12
# For each point load but a force, the column of a probe through which it does work.
_MOVEMENTS = {
    "side_force": "side_deflection",
    "axial_force": "displacement",
    "moment": "slope",
    "side_moment": "side_slope",
    "torque": "twist",
    "power": "twist",
}
_OTHER_ACTIONS = {
    *in_any_case(*PLACED, *CARRIED),
    *("power", "force_at", "angle", "self_weight", "temperature_change"),
    *("drop_height", "impact_energy", "speed"),
}


class NoMatrices(Exception):
    """A member has no matrices. The text says why."""


class _UnitLoad(NamedTuple):
    """A unit load at the place, and in the sense, of one of the member's point loads."""

    freedom: Freedom
    angle: float = 0.0  # of a force, from down towards +z
    inclination: float = 0.0  # and towards +x


def point_loads(batch: Batch, solved: Solved) -> Table:
    """Return the members' listed loads, with the forces that they give in their own rows."""
    in_rows = one_row_loads(solved.parts, solved.parts["length"], solved.supports, Findings())
    return batch.entries("loads").joined(in_rows)


def matrices_of(batch: Batch, part: int, loads: Table, library: Library) -> Matrices:
    """Return the matrices of one member, or raise `NoMatrices`."""
    units = _unit_loads(loads.take(loads.part == part))
    if not units:
        raise NoMatrices("it has no point load. Give one at each place that is wanted.")
    if len(units) > _MOST_FREEDOMS:
        raise NoMatrices(f"it has more than {_MOST_FREEDOMS} point loads.")

    outcome = analyse(_under_unit_loads(batch, part, units), library)
    if not outcome.analysis or len(outcome.valid) < len(units):
        raise NoMatrices(
            "its supports cannot hold each load alone. "
            "A torque or an axial force needs a support that holds it, away from the load."
        )
    probes = outcome.analysis.tables["probes"]
    count = len(units)
    rows = [
        _movement(unit, probes.take(np.arange(count) * count + index))
        for index, unit in enumerate(units)
    ]
    flexibility = np.array(rows) + 0.0
    if np.isnan(flexibility).any():
        raise NoMatrices("its stiffness is not known. Give a section and a material, or EI.")
    return Matrices([unit.freedom for unit in units], flexibility.tolist(), _inverse(flexibility))


def _unit_loads(loads: Table) -> list[_UnitLoad]:
    """Return a unit load for each point load in order of x. Loads that are alike share one."""
    units = []
    for name in ("force", *_MOVEMENTS):
        for row in np.flatnonzero(loads.or_zero(name)).tolist():
            load = "torque" if name == "power" else name
            freedom = Freedom(float(loads["at"][row]), load, int(np.sign(loads[name][row])))
            if name == "force":
                angle = float(loads.or_zero("angle")[row])
                units.append(_UnitLoad(freedom, angle, float(loads.or_zero("inclination")[row])))
            else:
                units.append(_UnitLoad(freedom))
    return sorted(dict.fromkeys(units), key=lambda unit: unit.freedom.at)


def _under_unit_loads(batch: Batch, part: int, units: list[_UnitLoad]) -> Batch:
    """Return a copy of the member for each unit load, with a probe at the place of every one."""
    count = len(units)
    copies = batch.take(np.full(count, part))
    each: Index = np.arange(count)
    at = np.array([unit.freedom.at for unit in units])

    loads = {"at": at}
    for index, unit in enumerate(units):
        given = {unit.freedom.load: float(unit.freedom.sense)}
        given |= {"angle": unit.angle, "inclination": unit.inclination}
        for name, value in given.items():
            if value:
                loads.setdefault(name, np.full(count, np.nan))[index] = value

    lists = {name: table for name, table in copies.lists.items() if name != "masses"}
    lists["supports"] = _without(copies.entries("supports"), {"settlement"})
    lists["loads"] = Table(each, loads, "loads", np.zeros_like(each))
    places = {"at": np.tile(at, count)}
    lists["probes"] = Table(np.repeat(each, count), places, "probes", np.tile(each, count))
    return Batch(batch.kind, _without(copies.parts, _OTHER_ACTIONS), lists)


def _without(table: Table, names: set[str]) -> Table:
    kept = {name: column for name, column in table.columns.items() if name not in names}
    return replace(table, columns=kept)


def _movement(unit: _UnitLoad, probes: Table) -> Array:
    """Return the movement in a unit load's sense, from the probes at its place."""
    freedom = unit.freedom
    if freedom.load == "side_moment":  # it turns +x towards −z, against a positive slope
        return -freedom.sense * probes["side_slope"]
    if freedom.load != "force":
        return freedom.sense * probes[_MOVEMENTS[freedom.load]]
    across = -probes["deflection"] * np.cos(unit.angle)
    if unit.angle:
        across += probes["side_deflection"] * np.sin(unit.angle)
    movement = across * np.cos(unit.inclination)
    if unit.inclination:
        movement += probes["displacement"] * np.sin(unit.inclination)
    return np.asarray(freedom.sense * movement)


def _inverse(flexibility: Array) -> list[list[float]] | None:
    """Return the stiffness, or None if a load stands on a support or moves as another does."""
    diagonal = np.diag(flexibility)
    if (diagonal <= 0).any():
        return None
    # Forces and couples have different units, so the matrix is scaled to a diagonal of ones.
    scale = np.sqrt(np.outer(diagonal, diagonal))
    scaled = flexibility / scale
    if np.linalg.cond(scaled) > _WORST_CONDITION:
        return None
    stiffness: list[list[float]] = (np.linalg.inv(scaled) / scale + 0.0).tolist()
    return stiffness
