"""The part that a sheet is about."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from verify.analyse.drawn.member import Member, member_of
from verify.analyse.drawn.point import Point, worst_point
from verify.analyse.results import dimension_of_column
from verify.analyse.sections.stress import STRESSES
from verify.judge.verdict import Check, Verdict
from verify.report.check_numbers import highest_utilisation_first
from verify.report.html.numbers import NO_BREAK, amount, number
from verify.report.worked.labels import words_for
from verify.specify.batch import Table
from verify.units.dimensions import Dimension, UnitSystem
from verify.units.display import in_units
from verify.working.detail import Detail
from verify.working.steps import Working

UNFACTORED = "With all loads unfactored, and the live load everywhere."
_FORCE_SYMBOLS = {
    "axial_force": "N",
    "moment": "M",
    "side_moment": "side M",
    "torque": "T",
    "shear_force": "V",
    "side_shear_force": "side V",
}
_NEGLIGIBLE = 1e-7  # as a share of the greatest force on a section


class WorkedCheck(NamedTuple):
    """A check that was made by a code's rule, with its working."""

    check: Check
    working: Working


@dataclass(frozen=True)
class Subject:
    """One analysed part, with the units to show it in. Every figure is drawn from one."""

    verdict: Verdict
    detail: Detail
    units: UnitSystem

    @cached_property
    def member(self) -> Member | None:
        """The part's curves along its length, if it is a member."""
        return member_of(self.detail.analysis, self.detail.part)

    @cached_property
    def worst_first(self) -> list[WorkedCheck]:
        """The checks that were made by a code's rule: the governing one, then by utilisation."""
        governing = self.verdict.governing
        made = [check for check in self.verdict.checks if check.utilisation is not None]
        made.sort(key=lambda check: (check is not governing, highest_utilisation_first(check)))
        worked = []
        for check in made:
            working = self.working(check)
            if working:
                worked.append(WorkedCheck(check, working))
        return worked

    def working(self, check: Check) -> Working | None:
        """Return the working of a check, or None if its rule is of no code."""
        return self.detail.working(check.rule)

    def worst_point(self, stress: str, working: Working) -> Point | None:
        """Return where a stress peaks in the row that a working is about, if that can be told."""
        if stress not in STRESSES or working.form.over not in ("layer", "part"):
            return None
        row = working.row if working.form.over == "layer" else None
        loaded = self.detail.under(working)
        return worst_point(loaded.analysis, loaded.part, stress, row)

    def under_governing_combination(self) -> tuple["Subject", str]:
        """Return the part under the combination that governs it, and a sentence that says so."""
        if self.detail.batch.has_forces:
            return self, ""  # its envelope is of all its combinations
        if not self.worst_first:
            combined = self.detail.analysis.combined
            takes_factors = combined and np.isfinite(combined.loadings.dead).any()
            return self, UNFACTORED if takes_factors else ""
        check, working = self.worst_first[0]
        if not check.combination:
            return self, ""

        loaded = self.detail.under(working)
        tables = dict(self.verdict.tables)
        reactions = loaded.analysis.tables.get("reactions")
        if reactions:
            rows = np.flatnonzero(reactions.part == loaded.part).tolist()
            tables["reactions"] = [_known_values(reactions, row) for row in rows]
        subject = Subject(replace(self.verdict, tables=tables), loaded, self.units)
        rule = words_for(check.rule.name).lower()
        return subject, f"Under {check.combination}, which is the worst for {rule}."

    def forces_text(self, point: Point) -> str:
        """Return the forces on a point's section, such as "M = 6 kN·m, V = 2 kN"."""
        greatest = max(map(abs, point.forces.values()))
        equations = [
            self.equation(_FORCE_SYMBOLS[name], force, dimension_of_column(name))
            for name, force in point.forces.items()
            if abs(force) > _NEGLIGIBLE * greatest
        ]
        return ", ".join(equations)

    def equation(self, name: str, value: float, dimension: Dimension) -> str:
        """Return such as "M = 6 kN·m", with spaces at which no line breaks."""
        return f"{name}{NO_BREAK}={NO_BREAK}{self.amount(value, dimension)}"

    def value(self, name: str) -> float:
        """Return a result or a field in SI, or NaN if it is not known."""
        column = self.detail.analysis.level("part").value(name)
        return math.nan if column is None else float(column[self.detail.part])

    def amount(self, value: float, dimension: Dimension) -> str:
        """Return an SI value with the reader's unit, joined by a space at which no line breaks."""
        return amount(value, dimension, self.units).replace(" ", NO_BREAK)

    def number(self, value: float, dimension: Dimension) -> str:
        """Return an SI value in the reader's unit, but without that unit."""
        return number(in_units(value, dimension, self.units))


def _known_values(table: Table, row: int) -> dict[str, float]:
    values = {name: column[row] for name, column in table.columns.items()}
    return {name: float(value) for name, value in values.items() if np.isfinite(value)}
