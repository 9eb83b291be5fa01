"""Checks that have the same figures, and so can share a line."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from verify.judge.verdict import Check
from verify.report.worked.labels import title_of

# Stresses are found a hair inside the outline, so those that are equal in theory differ by this.
_SAME = 1e-6


@dataclass(frozen=True)
class CheckGroup:
    """One or more checks of a part that differ only in their rule."""

    checks: list[Check]

    @property
    def first(self) -> Check:
        """The check whose figures stand for all."""
        return self.checks[0]

    @property
    def title(self) -> str:
        """The rules in words, such as "Tensile, Von Mises and Tresca stress"."""
        titles = list(dict.fromkeys(title_of(check.rule) for check in self.checks))
        if len(titles) == 1:
            return titles[0]
        if not all(title.endswith(" stress") for title in titles):
            return "; ".join(titles)
        *others, last = (title.removesuffix(" stress") for title in titles)
        return f"{', '.join(others)} and {last} stress"


def same_figures(checks: Iterable[Check]) -> list[CheckGroup]:
    """Return one part's checks in groups, in the order of each group's first check."""
    groups: list[CheckGroup] = []
    for check in checks:
        group = next((group for group in groups if _are_alike(group.first, check)), None)
        if group:
            group.checks.append(check)
        else:
            groups.append(CheckGroup([check]))
    return groups


def _are_alike(one: Check, other: Check) -> bool:
    return (
        _terms_of(one) == _terms_of(other)
        and _are_close(one.demand, other.demand)
        and _are_close(one.capacity, other.capacity)
        and _are_close(one.at, other.at)
    )


def _terms_of(check: Check) -> tuple[object, ...]:
    """Return all that two checks must have exactly in common."""
    rule = check.rule
    outcome = (check.status, check.reason, check.waiver, check.waived_to)
    dimension = None if check.demand is None else check.form.dimension
    return (rule.code, rule.advisory, dimension, check.entry, check.combination, *outcome)


def _are_close(one: float | None, other: float | None) -> bool:
    if one is None or other is None:
        return one is other
    return math.isclose(one, other, rel_tol=_SAME)
