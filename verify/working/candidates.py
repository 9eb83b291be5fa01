"""The spans, pieces, layers and forms that govern a rule, or could under other parameters."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from verify.arrays import Column
from verify.codes.formula.tree import Formula, Name
from verify.judge.checks import NOT_APPLICABLE, RuleChecks, check_rows
from verify.judge.scope import Scope
from verify.working.could_govern import rows_that_could_govern
from verify.working.cutting import is_number_to_set
from verify.working.steps import Working

_DECIMALS_OF_A_TIE = 10  # utilisations that agree to this many are equal


@dataclass(frozen=True)
class Candidate:
    """One form of a rule, at one row that could govern a part's check."""

    working: Working  # a live one
    state: int  # such as HOLDS or EXCEEDED
    # Each of these three is NaN where there is none.
    utilisation: float
    at: float  # along a member
    entry: float  # of the layers, or of a set's springs
    combination: str | None

    @cached_property
    def when(self) -> Formula:
        """Return the condition under which the form applies, cut down for this row."""
        return self.working.cut_down(self.working.form.when)

    @cached_property
    def validity(self) -> Formula:
        """Return the condition under which the check can be made, cut down for this row."""
        return self.working.cut_down(self.working.form.validity)

    @cached_property
    def may_apply(self) -> bool:
        """Return whether the form applies here, or could if a parameter were changed."""
        return self.state != NOT_APPLICABLE or self.working.follows_a_parameter(self.when)

    @cached_property
    def follows_a_parameter(self) -> bool:
        """Return whether any formula of the check follows a parameter."""
        formulas = (self.working.capacity, self.working.demand, self.when, self.validity)
        return any(map(self.working.follows_a_parameter, formulas))


def cases_by_part(checks: RuleChecks) -> dict[int, list[Candidate]]:
    """Return, by part, the cases that govern a rule or could if a parameter were changed."""
    found: dict[int, list[Candidate]] = defaultdict(list)
    with np.errstate(all="ignore"):
        for form_index in range(len(checks.rule.forms)):
            for part, case in _cases_of_form(checks, form_index):
                if case.may_apply:
                    found[part].append(case)
    return {part: _without_lesser_fixed_cases(cases) for part, cases in found.items()}


def hides_a_parameter(checks: RuleChecks) -> bool:
    """Return whether a rule needs a plug-in that reads a numeric parameter.

    Only running the plug-in can tell.
    """
    for form, scope in zip(checks.rule.forms, checks.scopes, strict=True):
        code = scope.code
        if not code.added:
            continue
        for name in code.added.keys() & code.names_behind(form.formulas, checks.rule):
            watched = _WatchedScope(code, scope.level)
            watched.at(Name(name), 0)  # runs the plug-in
            if watched.has_read_a_parameter:
                return True
    return False


class _WatchedScope(Scope):
    """A scope that notes whether a numeric parameter has been read from it."""

    has_read_a_parameter = False

    def value(self, name: str) -> Column:
        self.has_read_a_parameter |= is_number_to_set(name, self)
        return super().value(name)


def _cases_of_form(checks: RuleChecks, form_index: int) -> Iterator[tuple[int, Candidate]]:
    """Yield a part and a case for each row at which one form of a rule could govern."""
    form = checks.rule.forms[form_index]
    scope = checks.scopes[form_index]
    part_of_row, is_under = checks.rows_of(form_index)
    form_governs = (checks.form == form_index) & (checks.state != NOT_APPLICABLE)
    rows = rows_that_could_govern(form, scope, checks.row[form_governs], part_of_row, is_under)

    states, figures = check_rows(form, scope, rows)
    states = np.where(scope.of(form.when)[rows] == 0, NOT_APPLICABLE, states)
    _demands, _capacities, utilisations, positions, entries = figures
    columns = [column.tolist() for column in (rows, states, utilisations, positions, entries)]
    for row, state, utilisation, at, entry in zip(*columns, strict=True):
        combination = checks.loadings.name(scope.level.part[row]) if checks.loadings else None
        working = Working(form, scope, row, live=True)
        yield int(part_of_row[row]), Candidate(working, state, utilisation, at, entry, combination)


def _without_lesser_fixed_cases(cases: list[Candidate]) -> list[Candidate]:
    """Return the cases that a parameter moves, and the worst of those that none does.

    No other fixed case can ever govern.
    """
    if len(cases) == 1:
        return cases
    fixed = [case for case in cases if not case.follows_a_parameter]
    worst_fixed = max(fixed, key=_severity, default=None)
    return [case for case in cases if case.follows_a_parameter or case is worst_fixed]


def _severity(case: Candidate) -> tuple[int, float]:
    """Return what cases are ranked by: their state, and then their utilisation."""
    utilisation = np.nan_to_num(case.utilisation).item()
    return case.state, round(utilisation, _DECIMALS_OF_A_TIE)
