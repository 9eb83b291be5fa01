"""Cut a formula down to the branches that one row takes.

Words, flags and tests of what is known are settled, and whatever has no value becomes `UNKNOWN`.
Most rows take the same branches, so they share the work.
"""

from collections import defaultdict, deque
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

from verify.arrays import Mask
from verify.codes.formula.parse import UNKNOWN
from verify.codes.formula.tree import Call, Constant, Formula, Name, Truth, Word, names_in
from verify.judge.scope import Scope
from verify.units.dimensions import Dimension

# Some numbers give these operations no value.
_PARTIAL_FUNCTIONS = ("sqrt", "log", "log10", "asin", "acos", "normal_quantile", "**")
_TRUE = Truth(True)
_FALSE = Truth(False)
_MOST_CUTS_KEPT = 16  # of one formula


class Cut(NamedTuple):
    """A cut-down formula, with what was learnt of its names and all that was asked of its row."""

    formula: Formula
    names: dict[str, Formula]  # what stands for each
    steps: dict[str, Formula]  # the cut-down formula behind each step or default
    moving: set[str]  # the names that follow a numeric parameter
    values_read: list[tuple[Any, object]]  # each column, with the row's value
    known_or_not: list[tuple[list[Any], bool]]  # each column, with whether the row has a value

    def suits(self, row: int) -> bool:
        """Return whether another row gives the same answers, and so has the same cut."""
        for column, value in self.values_read:
            if column[row] != value:
                return False
        return all((column[row] is not None) == known for column, known in self.known_or_not)


_CUTS: WeakKeyDictionary[Scope, dict[tuple[Formula, bool], deque[Cut]]] = WeakKeyDictionary()


def cut_of(formula: Formula, scope: Scope, row: int, live: bool) -> Cut:
    """Return a formula's cut. A `live` one holds for other values of the numeric parameters too."""
    if scope not in _CUTS:
        _CUTS[scope] = defaultdict(lambda: deque(maxlen=_MOST_CUTS_KEPT))
    earlier = _CUTS[scope][formula, live]
    for cut in earlier:
        if cut.suits(row):
            return cut
    earlier.appendleft(_Cutter(scope, row, live).cut(formula))
    return earlier[0]


def is_typed(name: str, scope: Scope, row: int) -> bool:
    """Return whether a name is a parameter that a row's part gives."""
    return name in scope.code.settings and _Cutter(scope, row, live=False).is_typed(name)


class _Cutter:
    """Cuts one formula down. It reads its row only by `_noted` and `_is_known`, for `Cut.suits`."""

    def __init__(self, scope: Scope, row: int, live: bool) -> None:
        self._scope = scope
        self._row = row
        self._live = live
        self._cut_names: dict[str, Formula] = {}
        self._cut_steps: dict[str, Formula] = {}
        self._moving: set[str] = set()
        self._not_always_known: set[str] = set()  # but only for some values of the parameters
        self._values_read: list[tuple[Any, object]] = []
        self._known_or_not: list[tuple[list[Any], bool]] = []

    def cut(self, formula: Formula) -> Cut:
        """Return the formula's cut."""
        return Cut(
            formula=self.cut_down(formula),
            names=self._cut_names,
            steps=self._cut_steps,
            moving=self._moving,
            values_read=self._values_read,
            known_or_not=self._known_or_not,
        )

    def is_typed(self, name: str) -> bool:
        """Return whether a name is a parameter that the part gives.

        One that differs along a span is typed too, though it has no one value there.
        """
        setting = self._scope.code.settings.get(name)
        if setting is None:
            return False
        if self._value(Call("given", (Name(setting.parameter),))):
            return True
        if self._is_known(Name(name)):
            return False
        return bool(self._noted(self._scope.level.varies(setting.parameter)))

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
            and not self._is_known(formula)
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
        is_known = self._is_known(formula)
        step = self._scope.formula_of(name)
        cut_step = self.cut_down(step) if step and not self.is_typed(name) else None
        if cut_step is UNKNOWN:
            return UNKNOWN
        # What is unknown now may be known under other parameters.
        if not is_known and not (cut_step and self.follows_a_parameter(cut_step)):
            return UNKNOWN

        is_a_number = isinstance(self._scope.type_of(name), Dimension | None)
        if not is_a_number and (cut_step is None or _is_settled(cut_step)):
            return self._settled(formula)

        if self._live and is_number_to_set(name, self._scope):
            self._moving.add(name)
        if cut_step:
            if not isinstance(cut_step, Constant):
                self._cut_steps[name] = cut_step
            if self._live and self.follows_a_parameter(cut_step):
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
        typed = self._value(call)
        if typed is None:
            return UNKNOWN
        if typed == self._value(name):
            return self.cut_down(name)
        name_type = self._scope.type_of(name.name)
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
        value = self._value(formula)
        if value is None:
            return UNKNOWN
        return Word(value) if isinstance(value, str) else Truth(bool(value))

    def _value(self, formula: Formula) -> Any:
        return self._noted(self._scope.listed(formula))

    def _noted(self, column: list[Any] | Mask) -> Any:
        value = column[self._row]
        self._values_read.append((column, value))
        return value

    def _is_known(self, formula: Formula) -> bool:
        column = self._scope.listed(formula)
        is_known = column[self._row] is not None
        self._known_or_not.append((column, is_known))
        return is_known


def is_number_to_set(name: str, scope: Scope) -> bool:
    """Return whether a name is a numeric parameter, or a form of a limit."""
    return name in scope.code.settings and isinstance(scope.type_of(name), Dimension)


def _is_settled(formula: Formula) -> bool:
    return isinstance(formula, Truth | Word)
