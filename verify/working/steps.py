"""How a check was worked out: its formulas, and their values.

Each formula is "cut down" to the branches that one part takes, as `cutting.py` describes.
"""

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from verify.analyse.results import RESULTS
from verify.codes.code import Form
from verify.codes.formula.dimensions import Type
from verify.codes.formula.tree import Call, Formula, Name, names_in
from verify.judge.scope import Scope
from verify.working.cutting import cut_of, is_typed

# A parameter is `given` by the part or takes its `default`. A `field` is the part's or its
# material's.
Origin = Literal["given", "default", "step", "result", "field"]


@dataclass(frozen=True)
class Term:
    """A name that a check reads, with its value and where that comes from."""

    name: str
    origin: Origin
    type: Type
    value: float  # in SI; a condition is 1 or 0, and a word NaN
    formula: Formula | None  # of a step, or of a default that is worked out


@dataclass(frozen=True)
class Working:
    """One form of a rule, at one part, span, piece or layer.

    If it is `live`, its cut-down formulas hold for other values of the numeric parameters too.
    """

    form: Form
    scope: Scope
    row: int
    live: bool = False
    # The rest is filled in as names are cut down. First, what stands for each name.
    _cut_names: dict[str, Formula] = field(default_factory=dict, compare=False, repr=False)
    # The cut-down formula behind each step or default.
    _cut_steps: dict[str, Formula] = field(default_factory=dict, compare=False, repr=False)
    # The names that follow a numeric parameter.
    _moving: set[str] = field(default_factory=set, compare=False, repr=False)
    _terms: dict[str, Term] = field(default_factory=dict, compare=False, repr=False)

    @cached_property
    def demand(self) -> Formula:
        """Return the demand, cut down."""
        return self.cut_down(self.form.demand)

    @cached_property
    def capacity(self) -> Formula:
        """Return the capacity, cut down."""
        return self.cut_down(self.form.capacity)

    def terms(self, *formulas: Formula) -> list[Term]:
        """Return all that some cut-down formulas read, each term after those that it needs."""
        found: dict[str, Term] = {}
        for formula in formulas:
            self._gather_terms(formula, found)
        return list(found.values())

    def value(self, formula: Formula) -> float | str | None:
        """Return a formula's value in this row, or None if it is unknown."""
        return self.scope.at(formula, self.row)

    def term(self, name: str) -> Term:
        """Return a name that a cut-down formula reads."""
        if name not in self._terms:
            formula = Name(name)
            self.cut_down(formula)  # notes its step, if it has one
            value = self.value(formula)
            number = value if isinstance(value, float) else math.nan
            step = self._cut_steps.get(name)
            name_type = self.scope.type_of(name)
            self._terms[name] = Term(name, self._origin(name), name_type, number, step)
        return self._terms[name]

    def cut_down(self, formula: Formula) -> Formula:
        """Return a formula cut down to the branches that this row takes.

        A choice that turns on numbers stays a choice.
        """
        if not isinstance(formula, (Name, Call)):
            return formula
        if isinstance(formula, Name) and formula.name in self._cut_names:
            return self._cut_names[formula.name]
        cut = cut_of(formula, self.scope, self.row, self.live)
        self._cut_names.update(cut.names)
        self._cut_steps.update(cut.steps)
        self._moving.update(cut.moving)
        return cut.formula

    def follows_a_parameter(self, cut: Formula) -> bool:
        """Return whether a cut-down formula of a live working follows a numeric parameter."""
        return not self._moving.isdisjoint(names_in(cut))

    def _gather_terms(self, formula: Formula, found: dict[str, Term]) -> None:
        for name in names_in(formula):
            if name in found:
                continue
            term = self.term(name)
            if term.formula:
                self._gather_terms(term.formula, found)
            found[name] = term

    def _origin(self, name: str) -> Origin:
        if name in self.scope.code.settings:
            return "given" if is_typed(name, self.scope, self.row) else "default"
        if self.scope.formula_of(name):
            return "step"
        if name in RESULTS or name in self.scope.code.added:
            return "result"
        return "field"
