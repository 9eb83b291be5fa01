"""How a check was worked out: its formulas, and their values.

Each formula is "cut down" to the branches that one part takes. Words, flags and tests of what is
known are settled, and whatever has no value becomes `UNKNOWN`.
"""

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from verify.analyse.results import RESULTS
from verify.codes.code import Form
from verify.codes.formula.dimensions import Type
from verify.codes.formula.parse import UNKNOWN
from verify.codes.formula.tree import Call, Constant, Formula, Name, Truth, Word, names_in
from verify.judge.scope import Scope
from verify.units.dimensions import Dimension

# A parameter is `given` by the part or takes its `default`. A `field` is the part's or its
# material's.
Origin = Literal["given", "default", "step", "result", "field"]
# Some numbers give these operations no value.
_PARTIAL_FUNCTIONS = ("sqrt", "log", "log10", "asin", "acos", "normal_quantile", "**")
_TRUE = Truth(True)
_FALSE = Truth(False)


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
    # The names that are known only for some values of the parameters.
    _not_always_known: set[str] = field(default_factory=set, compare=False, repr=False)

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

    def cut_down(self, formula: Formula) -> Formula:
        """Return a formula cut down to the branches that this row takes.

        A choice that turns on numbers stays a choice.
        """
        if isinstance(formula, Name):
            if formula.name not in self._cut_names:
                self._cut_names[formula.name] = self._cut_name(formula)
            return self._cut_names[formula.name]
        if not isinstance(formula, Call):
            return formula
        cut = self._cut_call(formula)
        if (
            isinstance(cut, Call)
            and not self.follows_a_parameter(cut)
            and self.value(formula) is None
        ):
            return UNKNOWN
        return cut

    def follows_a_parameter(self, cut: Formula) -> bool:
        """Return whether a cut-down formula of a live working follows a numeric parameter."""
        return not self._moving.isdisjoint(names_in(cut))

    def _cut_name(self, formula: Name) -> Formula:
        """Return what stands for a name: itself, its settled value or `UNKNOWN`.

        If the name stays, note its step, whether it moves, and whether it is always known.
        """
        name = formula.name
        is_known = self.value(formula) is not None
        step = self.scope.formula_of(name)
        cut_step = self.cut_down(step) if step and not self._is_typed(name) else None
        if cut_step is UNKNOWN:
            return UNKNOWN
        # What is unknown now may be known under other parameters.
        if not is_known and not (cut_step and self.follows_a_parameter(cut_step)):
            return UNKNOWN

        is_a_number = isinstance(self.scope.type_of(name), Dimension | None)
        if not is_a_number and (cut_step is None or _is_settled(cut_step)):
            return self._settled(formula)

        if self.live and is_number_to_set(name, self.scope):
            self._moving.add(name)
        if cut_step:
            if not isinstance(cut_step, Constant):
                self._cut_steps[name] = cut_step
            if self.live and self.follows_a_parameter(cut_step):
                self._moving.add(name)
            if self._may_be_unknown(cut_step):
                self._not_always_known.add(name)
        return formula

    def _cut_call(self, call: Call) -> Formula:
        match call.operation, call.arguments:
            case "given" | "amended" | "bounded", _:
                return self._settled(call)
            case "as_given", [Name() as name]:
                return self._cut_as_given(call, name)
            case "known", [argument]:
                return self._cut_known(argument)
            case "first_known", choices:
                return self._cut_first_known(choices)
            case "if", [condition, if_true, if_false]:
                return self._cut_if(condition, if_true, if_false)
            case "and" | "or", _:
                return self._cut_and_or(call)
        arguments = tuple(map(self.cut_down, call.arguments))
        if UNKNOWN in arguments:
            return UNKNOWN
        if all(map(_is_settled, arguments)):
            return self._settled(call)
        return Call(call.operation, arguments)

    def _cut_as_given(self, call: Call, name: Name) -> Formula:
        """Cut down `as_given(name)`: to the name if it has the typed value, or else to that value.

        A field's name may stand for a result too, as a dropped load does for its peak.
        """
        typed = self.value(call)
        if typed is None:
            return UNKNOWN
        if typed == self.value(name):
            return self.cut_down(name)
        name_type = self.scope.type_of(name.name)
        if isinstance(name_type, Dimension):
            return Constant(float(typed), name_type)
        return self._settled(call)

    def _cut_known(self, argument: Formula) -> Formula:
        """Settle `known(argument)`, unless a parameter's value decides it."""
        cut = self.cut_down(argument)
        if self._may_be_unknown(cut):
            return Call("known", (cut,))
        return Truth(cut is not UNKNOWN)

    def _cut_first_known(self, choices: tuple[Formula, ...]) -> Formula:
        """Drop the choices that are unknown, and all that follow one that is always known."""
        kept = []
        for choice in choices:
            cut = self.cut_down(choice)
            if cut is UNKNOWN:
                continue
            kept.append(cut)
            if not self._may_be_unknown(cut):
                break
        if not kept:
            return UNKNOWN
        return kept[0] if len(kept) == 1 else Call("first_known", tuple(kept))

    def _cut_if(self, condition: Formula, if_true: Formula, if_false: Formula) -> Formula:
        cut = self.cut_down(condition)
        if isinstance(cut, Truth):
            return self.cut_down(if_true if cut.value else if_false)
        if cut is UNKNOWN:
            return UNKNOWN
        return Call("if", (cut, self.cut_down(if_true), self.cut_down(if_false)))

    def _cut_and_or(self, call: Call) -> Formula:
        """Drop the conditions that are settled, or return the answer if one of them decides it."""
        is_and = call.operation == "and"
        neutral = _TRUE if is_and else _FALSE
        decisive = _FALSE if is_and else _TRUE
        conditions = tuple(map(self.cut_down, call.arguments))
        if decisive in conditions:
            return decisive

        unsettled = tuple(cut for cut in conditions if cut not in (neutral, UNKNOWN))
        joined: Formula = neutral
        if len(unsettled) == 1:
            joined = unsettled[0]
        elif unsettled:
            joined = Call(call.operation, unsettled)
        if UNKNOWN not in conditions:
            return joined
        if not self.follows_a_parameter(joined):
            return self._settled(call)

        # One condition is unknown, so the answer is too unless the others decide it.
        if is_and:
            return Call("if", (joined, UNKNOWN, _FALSE))
        return Call("if", (joined, _TRUE, UNKNOWN))

    def _may_be_unknown(self, cut: Formula) -> bool:
        """Return whether a parameter's value decides if a cut-down formula is known."""
        if isinstance(cut, Name):
            return cut.name in self._not_always_known
        if not isinstance(cut, Call) or not self.follows_a_parameter(cut):
            return False
        if cut.operation in _PARTIAL_FUNCTIONS:
            return True
        return any(
            argument is UNKNOWN or self._may_be_unknown(argument) for argument in cut.arguments
        )

    def _settled(self, formula: Formula) -> Formula:
        """Return the value of a word or a condition in this row, as a constant."""
        value = self.value(formula)
        if value is None:
            return UNKNOWN
        return Word(value) if isinstance(value, str) else Truth(bool(value))

    def _gather_terms(self, formula: Formula, found: dict[str, Term]) -> None:
        for name in names_in(formula):
            if name in found:
                continue
            self.cut_down(Name(name))  # notes its step, if it has one
            step = self._cut_steps.get(name)
            if step:
                self._gather_terms(step, found)
            value = self.value(Name(name))
            number = value if isinstance(value, float) else math.nan
            found[name] = Term(name, self._origin(name), self.scope.type_of(name), number, step)

    def _is_typed(self, name: str) -> bool:
        """Return whether a name is a parameter that the part gives.

        One that differs along a span is typed too, though it has no one value there.
        """
        setting = self.scope.code.settings.get(name)
        if setting is None:
            return False
        if self.value(Call("given", (Name(setting.parameter),))):
            return True
        if self.value(Name(name)) is not None:
            return False
        return bool(self.scope.level.varies(setting.parameter)[self.row])

    def _origin(self, name: str) -> Origin:
        if name in self.scope.code.settings:
            return "given" if self._is_typed(name) else "default"
        if self.scope.formula_of(name):
            return "step"
        if name in RESULTS or name in self.scope.code.added:
            return "result"
        return "field"


def is_number_to_set(name: str, scope: Scope) -> bool:
    """Return whether a name is a numeric parameter, or a form of a limit."""
    return name in scope.code.settings and isinstance(scope.type_of(name), Dimension)


def _is_settled(formula: Formula) -> bool:
    return isinstance(formula, Truth | Word)
