"""One case of a rule as a line of formulas over its part's inputs."""

import math
from dataclasses import replace

from verify.codes.code import Rule
from verify.codes.formula.parse import UNKNOWN
from verify.codes.formula.tree import Formula, Truth
from verify.judge.checks import EXCEEDED, MET, NOT_APPLICABLE
from verify.judge.verdict import Check, CheckStatus
from verify.report.check_numbers import entry_name
from verify.report.excel import verdicts
from verify.report.excel.cells import Cell
from verify.report.excel.inputs import Input, Inputs, NotLive
from verify.report.excel.line import Line, entry_cell, line_of, status_cell
from verify.report.excel.spoken import spoken
from verify.units.dimensions import UnitSystem
from verify.working.candidates import Candidate

# An input that works a condition out, or its constant value in Excel, or None if it is always true.
_Condition = Input | str | None


class LiveCase:
    """A span, a piece or a combination at which a rule could govern.

    Making one enters what it reads among the inputs. Its line can be asked for once those have
    their rows. `judged` is the run's check of the whole rule.
    """

    def __init__(
        self, case: Candidate, rule: Rule, judged: Check | None, inputs: Inputs, kind: str
    ) -> None:
        check = _check_of(case, rule, judged)
        self._case = case
        self._inputs = inputs
        self._kind = kind
        self._check = check
        # Excel has no infinity, so an unbounded demand stays the failure that it is.
        self._is_fixed = check.demand == math.inf and case.state == EXCEEDED
        if self._is_fixed:
            return
        if math.isinf(check.demand or 0) or math.isinf(check.capacity or 0):
            raise NotLive

        working = case.working
        self._entry = entry_cell(entry_name(check, kind) or _case_name(case), case.combination)
        self._place = None if self._entry.value is None else str(self._entry.value)
        self._reads = inputs.read(working, self._place, working.demand, working.capacity)
        always_applies = (
            not working.follows_a_parameter(case.when) and working.value(working.form.when) == 1
        )
        self._applies = None if always_applies else self._condition("applies", case.when)
        self._is_valid = self._condition("is in range", case.validity)

    def line(self, row: int, all_allowed: str, units: UnitSystem, among_others: bool) -> Line:
        """Return the case's cells for a row of the Working sheet.

        `all_allowed` is the condition that every parameter of the part is within its bounds.
        """
        line = line_of(self._check, self._kind, units)
        if self._is_fixed:
            return line
        preconditions = [all_allowed]
        is_valid = _in_excel(self._is_valid)
        if is_valid:
            preconditions.append(is_valid)
        formula = verdicts.check_status(self._check, row, preconditions, _in_excel(self._applies))
        status = "n/a" if self._case.state == NOT_APPLICABLE else str(line.status.value)
        working = self._case.working
        return line._replace(
            demand=self._side(line.demand, working.demand),
            capacity=self._side(line.capacity, working.capacity),
            utilisation=line.utilisation._replace(formula=verdicts.utilisation(row)),
            status=status_cell(status, formula),
            entry=self._entry if among_others else line.entry,
        )

    def in_words(self, units: UnitSystem) -> str:
        """Return the comparison that the case makes, with only the branches that it can take."""
        check = self._check
        if check.reason:
            return f"Not checked: {check.reason}"
        working = self._case.working
        sides = (working.demand, working.capacity)
        text = " ≤ ".join(spoken(side, working.scope.code, units) for side in sides)
        if check.rule.advisory:
            text += " (advisory)"
        return f"{text}. {check.waiver}" if check.waiver else text

    def _condition(self, words: str, formula: Formula) -> _Condition:
        if formula is UNKNOWN:
            return "NA()"
        if isinstance(formula, Truth):
            return None if formula.value else "FALSE"
        name = f"{self._check.rule.name} {words}"
        return self._inputs.condition(name, formula, self._case.working, self._place)

    def _side(self, cell: Cell, formula: Formula) -> Cell:
        """Return the cell of the demand or of the capacity, with its formula."""
        if formula is UNKNOWN:
            return Cell("unknown", "right")
        text = self._inputs.excel_formula(formula, self._reads, self._check.form.dimension)
        if cell.value is None:
            return Cell("unknown", "General", f'=IFERROR({text},"unknown")')
        return cell._replace(formula=f"={text}")


def _in_excel(condition: _Condition) -> str | None:
    return condition.address if isinstance(condition, Input) else condition


def _check_of(case: Candidate, rule: Rule, judged: Check | None) -> Check:
    """Return a case as a check. `judged` knows the rule's waiver, or why it was not checked."""
    working = case.working
    demand = working.value(working.form.demand)
    capacity = working.value(working.form.capacity)
    check = Check(
        rule=rule,
        form=working.form,
        status="not_checked",
        demand=demand if isinstance(demand, float) else None,
        capacity=capacity if isinstance(capacity, float) else None,
        utilisation=None if math.isnan(case.utilisation) else case.utilisation,
        at=None if math.isnan(case.at) else case.at,
        reason=None,
        entry=None if math.isnan(case.entry) else int(case.entry),
        waiver=judged.waiver if judged else None,
        waived_to=judged.waived_to if judged else None,
        combination=case.combination,
    )
    if case.state == MET:
        return replace(check, status="pass")
    if case.state == EXCEEDED:
        return replace(check, status=_status_when_exceeded(check))
    if judged and case.state != NOT_APPLICABLE:
        return replace(check, reason=judged.reason)
    return check


def _status_when_exceeded(check: Check) -> CheckStatus:
    if check.rule.advisory:
        return "warn"
    return "waived" if check.waiver else "fail"


def _case_name(case: Candidate) -> str | None:
    """Return a name that tells a case from its rule's others, such as "span 2"."""
    working = case.working
    level = working.form.over
    if level == "part":
        return None
    part_of_row = working.scope.level.part
    first_row = int(part_of_row.searchsorted(part_of_row[working.row]))
    # The layers of a plain section are only stretches of it.
    noun = "piece" if level == "layer" else level
    return f"{noun} {working.row - first_row + 1}"
