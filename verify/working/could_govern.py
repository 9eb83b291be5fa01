"""Find the spans, pieces or layers that could govern a check, whatever its parameters are."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from verify.arrays import ROUNDING, Column, Index, Mask, only_where
from verify.codes.code import Form
from verify.codes.formula.tree import AS_TYPED, Call, Formula, Name, Truth
from verify.judge.scope import Scope
from verify.specify.batch import is_given
from verify.specify.fields import Amount
from verify.working.cutting import is_number_to_set

# No number that a parameter is changed to alters what these functions say of it.
_FIXED_TESTS = ("given", "amended", "bounded")
_ONE = Truth(True)  # as a factor


class _SplitDemand(NamedTuple):
    """A demand as the product of two factors."""

    size: Formula  # no parameter changes it, and the demand grows with it
    rest: Formula


def rows_that_could_govern(
    form: Form, scope: Scope, governing: Index, part_of_row: Index, is_under: Mask
) -> Index:
    """Return the rows that could govern this check if a parameter were changed in the workbook.

    A part's rows that differ only in the size of their demand collapse to the one with the
    greatest. `governing` are the rows that govern now, and `is_under` marks those that are under
    the rule's combinations. No others count.
    """
    reach = _ParameterReach(scope)
    conditions = _conjuncts(form.when)
    fixed_conditions = [condition for condition in conditions if not reach.reaches(condition)]
    never_applies = np.any([scope.of(condition) == 0 for condition in fixed_conditions], axis=0)
    rows = np.flatnonzero(is_under & ~never_applies)
    if not len(rows):
        return rows

    # Two rows are alike if they agree in all of these columns.
    demand = reach.split_demand(form.demand)
    sizes = scope.of(demand.size)
    columns = [part_of_row, is_given(sizes)]
    for formula in reach.inputs_of([*conditions, form.validity, form.capacity, demand.rest]):
        values = scope.of(formula)
        # An unknown becomes None, since NaN equals no NaN.
        columns.append(only_where(is_given(values), values.astype(object)))

    # Of the rows that are alike, the last in this order is kept.
    rows = _in_rising_order(rows, sizes[rows], governing)
    likenesses = zip(*(column[rows].tolist() for column in columns), strict=True)
    greatest_by_likeness = dict(zip(likenesses, rows.tolist(), strict=True))
    return np.array(sorted(greatest_by_likeness.values()), dtype=np.intp)


def _in_rising_order(rows: Index, sizes: Column, governing: Index) -> Index:
    """Return the rows by rising size. Of rows that tie, the first comes last.

    But a governing row wins a tie, so that the same place is named as in the verdict.
    """
    nudged_up = sizes + ROUNDING * np.abs(sizes)
    ranks = np.where(np.isin(rows, governing), nudged_up, sizes)
    return rows[np.lexsort((-rows, ranks))]


def _conjuncts(formula: Formula) -> list[Formula]:
    """Return the conditions that a formula joins with `and`, or else the formula alone."""
    if isinstance(formula, Call) and formula.operation == "and":
        return [conjunct for argument in formula.arguments for conjunct in _conjuncts(argument)]
    return [formula]


class _ParameterReach:
    """How far the numeric parameters reach into the formulas of one scope, down every branch."""

    def __init__(self, scope: Scope) -> None:
        self._scope = scope
        self._is_reached: dict[str, bool] = {}  # by name

    def reaches(self, formula: Formula) -> bool:
        """Return whether a numeric parameter could change a formula's value."""
        if isinstance(formula, Name):
            return self._reaches_name(formula.name)
        if isinstance(formula, Call) and formula.operation not in _FIXED_TESTS:
            return any(map(self.reaches, formula.arguments))
        return False

    def split_demand(self, demand: Formula) -> _SplitDemand:
        """Return a fixed size that the demand grows with, and the rest of the demand."""
        if not self.reaches(demand):
            return _SplitDemand(size=demand, rest=_ONE)
        if isinstance(demand, Call) and demand.operation == "*":
            left, right = demand.arguments
            for size, rest in ((left, right), (right, left)):
                if not self.reaches(size) and self._is_positive_parameter(rest):
                    return _SplitDemand(size, rest)
        return _SplitDemand(size=_ONE, rest=demand)

    def inputs_of(self, formulas: Iterable[Formula]) -> set[Formula]:
        """Return all that the values of some formulas rest on.

        That is the parameters as they stand, and the largest parts of the formulas that read none.
        """
        waiting = list(formulas)
        seen: set[Formula] = set()
        inputs: set[Formula] = set()
        while waiting:
            formula = waiting.pop()
            if formula in seen:
                continue
            seen.add(formula)
            match formula:
                case Name(name) if self.reaches(formula):
                    step = self._scope.formula_of(name)
                    if step:
                        waiting.append(step)
                    setting = self._scope.code.settings.get(name)
                    if setting:
                        inputs.add(formula)
                        inputs.add(Call("given", (Name(setting.parameter),)))
                case Call(operation) if operation not in AS_TYPED and self.reaches(formula):
                    waiting += formula.arguments
                case _:
                    inputs.add(formula)
        return inputs

    def _reaches_name(self, name: str) -> bool:
        if name not in self._is_reached:
            step = self._scope.formula_of(name)
            if is_number_to_set(name, self._scope):
                self._is_reached[name] = True
            else:
                self._is_reached[name] = step is not None and self.reaches(step)
        return self._is_reached[name]

    def _is_positive_parameter(self, formula: Formula) -> bool:
        """Return whether a formula is just a parameter whose bounds keep it from being negative."""
        for parameter in self._scope.code.parameters:
            field = parameter.field
            if formula == Name(parameter.name) and isinstance(field, Amount):
                return max(field.above, field.at_least) >= 0
        return False
