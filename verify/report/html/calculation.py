"""A part's checks in groups, each with its working."""

from collections.abc import Sequence
from dataclasses import dataclass

from verify.judge.verdict import Check, Verdict
from verify.report.check_numbers import highest_utilisation_first
from verify.report.worked.groups import CheckGroup, same_figures
from verify.report.worked.lines import Line, work_through
from verify.units.dimensions import UnitSystem
from verify.working.detail import Detail
from verify.working.safety_factor import SafetyFactor

_STATUS_RANKS = {"fail": 0, "not_checked": 1, "waived": 2, "warn": 3, "pass": 4}


@dataclass(frozen=True, eq=False)
class Calculation:
    """Checks that have the same figures, with the working of the first."""

    group: CheckGroup
    lines: Sequence[Line]
    is_printed: bool  # on paper; the others are worked through on screen only

    @property
    def values(self) -> list[Line]:
        """The lines that only state a value."""
        return [line for line in self.lines if line.role == "value"]

    @property
    def steps(self) -> list[Line]:
        """The other lines."""
        return [line for line in self.lines if line.role != "value"]


def groups_in_order(verdict: Verdict) -> list[CheckGroup]:
    """Return a part's checks in groups, starting with those that need attention."""

    def rank(check: Check) -> tuple[int, bool, bool, float]:
        return (
            _STATUS_RANKS[check.status],
            check.rule.advisory,
            check is not verdict.governing,
            highest_utilisation_first(check),
        )

    return same_figures(sorted(verdict.checks, key=rank))


def calculations_of(
    verdict: Verdict, detail: Detail | None, factor: SafetyFactor | None, units: UnitSystem
) -> list[Calculation]:
    """Return the calculation of each group of checks. Without a `detail` none has lines.

    Those that are printed govern the part, set its safety factor, or do not simply pass.
    """
    calculations = []
    for group in groups_in_order(verdict):
        governs = any(check is verdict.governing for check in group.checks)
        sets_factor = any(factor and check.rule is factor.rule for check in group.checks)
        is_printed = governs or sets_factor or group.first.status != "pass"
        lines = work_through(group.first, detail, units) if detail else []
        calculations.append(Calculation(group, lines, is_printed))
    return calculations
