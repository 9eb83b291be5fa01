"""Refuse a code that would take too long to work out, or to show the working of."""

from collections.abc import Iterator
from typing import NamedTuple

from verify.codes.code import Code, Rule
from verify.codes.formula.tree import AS_TYPED, Call, Formula, Name, nodes_of
from verify.messages import VerifyError

_DEEPEST = 100  # through all steps; far more would overflow Python's stack
_LONGEST_WORKING = 100_000  # operations, with each step written out wherever it is read
_LARGEST_CODE = 50_000  # operations, as written


class _Cost(NamedTuple):
    """The extent of a formula, with its steps written out."""

    depth: int
    operations: int


class _Leaf(NamedTuple):
    """An end of a formula's tree."""

    name: str | None  # None if it reads no name's value
    depth: int


def refuse_costly(code: Code) -> None:
    """Raise a `VerifyError` if a formula is too deep or too long, or the whole code too large."""
    total_operations = 0
    for rule in (None, *code.rules):
        costs = _Costs(code, rule)
        for key, formula in code.formulas_of(rule):
            cost = costs.of_formula(formula)
            if cost.depth > _DEEPEST:
                raise VerifyError(
                    f"{key}: with its steps it is nested more than {_DEEPEST} deep. Simplify it."
                )
            if cost.operations > _LONGEST_WORKING:
                raise VerifyError(
                    f"{key}: it is too costly, since its steps read each other too often. "
                    "Simplify it."
                )
            total_operations += _count_operations(formula)
            if total_operations > _LARGEST_CODE:
                raise VerifyError(
                    f"{key}: the code is too costly, with over {_LARGEST_CODE:,} operations. "
                    "Split it."
                )


class _Costs:
    """The costs of one rule's formulas, or with no rule of those that all rules share."""

    def __init__(self, code: Code, rule: Rule | None) -> None:
        self._code = code
        self._rule = rule
        self._by_name: dict[str | None, _Cost] = {}

    def of_formula(self, formula: Formula) -> _Cost:
        """Return a formula's cost. A step that it reads several times counts once."""
        leaves = list(_leaves(formula, depth=1))
        depth = max(leaf.depth + self._of_name(leaf.name).depth for leaf in leaves)
        names = {leaf.name for leaf in leaves}
        operations_in_steps = sum(self._of_name(name).operations for name in names)
        return _Cost(depth, _count_operations(formula) + operations_in_steps)

    def _of_name(self, name: str | None) -> _Cost:
        """Return the cost of the step or default behind a name, which is nothing if it has none."""
        if name not in self._by_name:
            step = self._code.formula_of(name, self._rule) if name else None
            self._by_name[name] = self.of_formula(step) if step else _Cost(0, 0)
        return self._by_name[name]


def _leaves(formula: Formula, depth: int) -> Iterator[_Leaf]:
    if isinstance(formula, Name):
        yield _Leaf(formula.name, depth)
    elif isinstance(formula, Call) and formula.operation not in AS_TYPED:
        for argument in formula.arguments:
            yield from _leaves(argument, depth + 1)
    else:
        yield _Leaf(None, depth)


def _count_operations(formula: Formula) -> int:
    return sum(1 for _ in nodes_of(formula))
