"""What each name means for the rows of one level, under one code."""

from functools import cached_property
from typing import Any

import numpy as np

from verify.analyse.analysis import Analysis, Level
from verify.analyse.results import RESULTS
from verify.arrays import Column, only_where
from verify.codes.code import Code, Form, Rule
from verify.codes.formula.dimensions import OneWord, Type
from verify.codes.formula.evaluate import evaluate
from verify.codes.formula.operations import OPERATIONS
from verify.codes.formula.tree import Formula, Name
from verify.codes.names import BUILT_IN
from verify.codes.plugins import Plugin, Unknown
from verify.names import did_you_mean
from verify.specify.batch import is_given
from verify.units.dimensions import Dimension
from verify.units.values import as_quantity


class Scope:
    """The values of a code's names. Each is worked out once, when it is first read.

    A rule's own steps are a scope inside the code's, which is then their `outer`. A parameter is
    held if a part may not use it to ease the code.
    """

    def __init__(
        self, code: Code, level: Level, rule: Rule | None = None, outer: "Scope | None" = None
    ) -> None:
        self.code = code
        self.level = level
        self.rule = rule
        self.outer = outer
        self.steps = rule.steps if rule else code.steps
        self._types = rule.types if rule else code.types
        self._values: dict[str, Column] = {}
        self._faults: dict[str, Column] = {}
        self._as_lists: dict[Formula, list[Any]] = {}

    @cached_property
    def by_code(self) -> "Scope":
        """The same rows, as if they gave none of the parameters that the code holds."""
        outer = self.outer.by_code if self.outer else None
        return _ScopeByCode(self.code, self.level, self.rule, outer)

    def applies(self, form: Form) -> Column:
        """Return 1 where a form applies, 0 where it does not, and NaN where that is not known.

        A parameter that is held may bring a rule in, but never switches one off.
        """
        when = self.of(form.when)
        if not self.code.restrictions:
            return when
        return np.asarray(OPERATIONS["or"].apply(when, self.by_code.of(form.when)))

    def of(self, formula: Formula) -> Column:
        """Return a formula's value in every row."""
        return np.broadcast_to(evaluate(formula, self), self.level.part.shape)

    def at(self, formula: Formula, row: int) -> float | str | None:
        """Return a formula's value in one row, or None if it is not known."""
        return self.listed(formula)[row]

    def listed(self, formula: Formula) -> list[float | str | None]:
        """Return a formula's value in every row, with None where it is not known.

        The values are kept, since a working asks for the same formulas row after row.
        """
        values = self._as_lists.get(formula)
        if values is None:
            with np.errstate(all="ignore"):
                values = list(map(_plain, self.of(formula).tolist()))
            self._as_lists[formula] = values
        return values

    def type_of(self, name: str) -> Type:
        """Return a name's dimension, or its type if it is no number."""
        return self._types[name]

    def value(self, name: str) -> Column:
        """Return a name's value in every row."""
        if self.outer and name not in self.steps:
            return self.outer.value(name)
        if name not in self._values:
            self._values[name] = self._work_out(name)
        return self._values[name]

    def given(self, name: str) -> Column:
        """Return what the parts typed for a name, with no default."""
        return self._or_unknown(name, self.level.given(name))

    def amended(self, name: str) -> bool:
        """Return whether a parameter's default is no longer the one that was declared."""
        return name in self.code.amended

    def bounded(self, name: str) -> bool:
        """Return whether a code has bounded or locked a parameter since it was declared."""
        return name in self.code.bounded

    def faults(self, name: str) -> Column | None:
        """Return why a plug-in's result is unknown, row by row. Any other name has None."""
        return self.outer.faults(name) if self.outer else self._faults.get(name)

    def formula_of(self, name: str) -> Formula | None:
        """Return what a name is worked out from, if it is a step or has such a default."""
        return self.code.formula_of(name, self.rule)

    def _work_out(self, name: str) -> Column:
        if name in self.steps:
            return self.of(self.steps[name])
        added = self.code.added.get(name)
        if isinstance(added, Plugin):
            return self._from_plugin(name, added)
        if name in self.code.settings:
            return self._parameter(name)
        return self._or_unknown(name, self._built_in(name))

    def _from_plugin(self, name: str, plugin: Plugin) -> Column:
        answers = [plugin.value(_PluginPart(self, row)) for row in range(len(self.level.part))]
        values, faults = zip(*answers, strict=True)
        self._faults[name] = np.array(faults, dtype=object)
        return np.array(values)

    def _parameter(self, name: str) -> Column:
        """Return a parameter as it was given, or else its default if that is within its bounds."""
        setting = self.code.settings[name]
        if setting.default is None:
            return self.given(name)
        declared = setting.default
        default = self.of(declared) if isinstance(declared, Formula) else declared
        if setting.bounds:
            default = only_where(setting.bounds.allows(default), default)
        return self._given_or_default(name, default)

    def _built_in(self, name: str) -> Column | None:
        """Return a field or a result.

        Where a parameter has taken a field's name, what the part types is for the field too only
        if the two have the same type.
        """
        bare = name.removeprefix(BUILT_IN)
        is_unlike = bare in self.code.settings and self.code.types[bare] != self.code.types[name]
        if is_unlike and bare not in RESULTS:
            return None
        return self.level.value(bare)

    def _given_or_default(self, name: str, default: Column) -> Column:
        parameter = self.code.settings[name].parameter
        if parameter in self.code.restrictions:
            # A default that is known only through another held value would be the part's own word.
            default = only_where(is_given(self.by_code.value(name)), default)
        is_typed = is_given(self.given(parameter)) | self.level.varies(parameter)
        return np.where(is_typed, self.given(name), default)

    def _or_unknown(self, name: str, column: Column | None) -> Column:
        if column is not None:
            return column
        is_word = isinstance(self.code.types[name], OneWord)
        return np.full(len(self.level.part), None if is_word else np.nan)


def _plain(value: float | str | None) -> float | str | None:
    if value != value:  # NaN
        return None
    return float(value) if isinstance(value, int) else value


class _ScopeByCode(Scope):
    """A scope in which each parameter that the code holds has its default, whatever was typed."""

    def given(self, name: str) -> Column:
        if self._is_held(name):
            return self._or_unknown(name, None)
        return super().given(name)

    def _given_or_default(self, name: str, default: Column) -> Column:
        if self._is_held(name):
            return np.broadcast_to(default, self.level.part.shape)
        return super()._given_or_default(name, default)

    def _is_held(self, name: str) -> bool:
        return (
            name in self.code.settings
            and self.code.settings[name].parameter in self.code.restrictions
        )


class Scopes(dict[str, Scope]):
    """A code's scope at each level of an analysis, made when it is first asked for."""

    def __init__(self, code: Code, analysis: Analysis) -> None:
        self._code = code
        self._analysis = analysis

    def __missing__(self, level: str) -> Scope:
        self[level] = Scope(self._code, self._analysis.level(level))
        return self[level]


class _PluginPart:
    """What a plug-in is given: one row, with its names as attributes."""

    def __init__(self, scope: Scope, row: int) -> None:
        self._scope = scope
        self._row = row

    def __getattr__(self, name: str) -> Any:
        types = self._scope.code.types
        if name not in types:
            hint = did_you_mean(name, types)
            raise NameError(f"{name} is not a field, parameter or result.{hint}")
        value = self._scope.at(Name(name), self._row)
        if value is None:
            raise Unknown(name)
        if isinstance(value, str):
            return value
        dimension = types[name]
        if isinstance(dimension, Dimension):
            return as_quantity(value, dimension)
        return bool(value)
