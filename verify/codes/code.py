"""A design code, once it has been loaded and found sound."""

from collections.abc import Iterable, Iterator, Mapping, Set
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Literal, NamedTuple

from verify.analyse.load_cases.loadings import UNFACTORED, Factors
from verify.analyse.results import Result
from verify.arrays import Column
from verify.codes.file_format import CodeKeys
from verify.codes.formula.dimensions import Type
from verify.codes.formula.parse import UNKNOWN
from verify.codes.formula.tree import Formula, names_mentioned
from verify.specify.fields import Amount, Parameter
from verify.specify.parts import KINDS
from verify.units.dimensions import Dimension

# How a part's value may differ from the default. With "any", it can only add to the rules that
# apply.
AllowedChange = Literal["higher", "lower", "same", "any"]


class Range(NamedTuple):
    """One condition of a form's validity."""

    condition: Formula
    outside: str  # the reason that is given where the condition does not hold


class KeyedFormula(NamedTuple):
    """A formula, with the key of the code's file that it stands under."""

    key: str
    formula: Formula


@dataclass(frozen=True)
class Setting:
    """A name that a part may set: a parameter, or one form of a limit."""

    parameter: str
    default: Formula | Column | None
    bounds: Amount | None = None  # a default that is worked out must keep them too


@dataclass(frozen=True)
class Restriction:
    """The restriction on a parameter that a part may not use to ease the code.

    Such a parameter is locked, or it bypasses one that is bound.
    """

    allows: AllowedChange
    protects: tuple[str, ...]  # the bound parameters; none if it is locked itself
    levels: Mapping[str, tuple[str, ...]]  # by kind, where the rules read it


@dataclass(frozen=True, eq=False)
class Form:
    """One way of making a rule's check. Most rules have just one."""

    over: str  # the level whose rows are judged, such as "part" or "span"
    when: Formula  # where it applies
    validity: Formula  # where the check can be made
    demand: Formula
    capacity: Formula
    dimension: Dimension
    text: str  # demand ≤ capacity, as written
    ranges: tuple[Range, ...] = ()  # the conditions of `validity`

    @property
    def formulas(self) -> tuple[Formula, ...]:
        """Return the form's two conditions and its two sides."""
        return self.when, self.validity, self.demand, self.capacity


@dataclass(frozen=True, eq=False)
class Rule:
    """A requirement of a code, which holds when its demand is no more than its capacity."""

    name: str
    code: str
    title: str
    reference: str
    kinds: frozenset[str]
    advisory: bool  # it warns, and never fails a part
    steps: Mapping[str, Formula]
    types: Mapping[str, Type]  # of all that its formulas may read
    forms: tuple[Form, ...]
    under: frozenset[Factors] = UNFACTORED  # its combinations, each with its live load absent too

    @property
    def only_guards(self) -> bool:
        """Return whether it checks nothing, and only says which parts are outside the code."""
        return all(form.demand is UNKNOWN for form in self.forms)


@dataclass(frozen=True)
class Remark:
    """A message for each part in which a condition holds."""

    name: str
    kinds: frozenset[str]
    over: str
    when: Formula
    level: Literal["info", "warning"]
    text: str


@dataclass(frozen=True, eq=False)
class Code:
    """A design code: its parameters, steps, rules and remarks, with all that it inherits."""

    name: str
    title: str
    kinds_not_covered: Mapping[str, frozenset[str]]  # each thing left out, and whom it concerns
    parameters: tuple[Parameter, ...]
    settings: Mapping[str, Setting]
    steps: Mapping[str, Formula]  # shared by its rules
    results: Mapping[str, Dimension]  # the steps that are reported with each part
    types: Mapping[str, Type]
    rules: tuple[Rule, ...]
    restrictions: Mapping[str, Restriction]  # by parameter
    keys: CodeKeys  # as written, with all that it inherits
    files: tuple[Path, ...]  # its own, and then those that it extends
    added: Mapping[str, Result]  # results that the caller supplies
    remarks: tuple[Remark, ...] = ()
    # The parameters whose default is no longer the one that was declared.
    amended: frozenset[str] = frozenset()
    # The parameters that a code has bounded or locked since they were declared.
    bounded: frozenset[str] = frozenset()
    # The code as it stands for a part that is judged as these kinds, if it has a table for one.
    # It has the same rules, and other parameters.
    by_kinds: Mapping[frozenset[str], "Code"] = field(default_factory=dict)
    cautions: tuple[str, ...] = ()  # about keys that do not do what they seem to

    @property
    def not_covered(self) -> tuple[str, ...]:
        """All that it does not cover, of any kind."""
        return tuple(self.kinds_not_covered)

    @property
    def by_kind(self) -> dict[str, "Code"]:
        """The code as it stands for each kind that has a table of its own."""
        return {kind: self.by_kinds[frozenset({kind})] for kind in self.keys.by_kind}

    @cached_property
    def parameters_of_each_kind(self) -> list[Parameter]:
        """The parameters, with one more for each that a kind's table changes."""
        parameters = []
        for index, general in enumerate(self.parameters):
            kinds = general.kinds
            for kind, table in self.keys.by_kind.items():
                if general.name in table and kind in kinds:
                    own = self.by_kind[kind].parameters[index]
                    parameters.append(replace(own, kinds=frozenset({kind})))
                    kinds -= {kind}
            parameters.append(replace(general, kinds=kinds))
        return parameters

    def for_kinds(self, kinds: Set[str]) -> "Code":
        """Return the code with the bounds and defaults of a part that is judged as these kinds."""
        return self.by_kinds.get(frozenset(kinds), self)

    def rules_for(self, kinds: Set[str]) -> list[Rule]:
        """Return the rules for a part that is judged as these kinds."""
        return [rule for rule in self.rules if rule.kinds & kinds]

    def combinations(self, kinds: Set[str]) -> frozenset[Factors]:
        """Return the load factors of every combination that the rules for these kinds need."""
        return frozenset(factors for rule in self.rules_for(kinds) for factors in rule.under)

    def added_for(self, kinds: Set[str]) -> list[str]:
        """Return the added results that the rules for these kinds read."""
        if not self.added:
            return []
        names_read: set[str] = set()
        for rule in self.rules_for(kinds):
            formulas = [formula for _, formula in self.formulas_of(rule)]
            names_read.update(self.names_behind(formulas, rule))
        return [name for name in self.added if name in names_read]

    def formula_of(self, name: str, rule: Rule | None = None) -> Formula | None:
        """Return the formula of a step, or of a default that is worked out; otherwise None."""
        if rule and name in rule.steps:
            return rule.steps[name]
        if name in self.steps:
            return self.steps[name]
        default = self.settings[name].default if name in self.settings else None
        return default if isinstance(default, Formula) else None

    def formulas_of(self, rule: Rule | None) -> list[KeyedFormula]:
        """Return a rule's formulas, or with no rule those that all rules share."""
        if rule is None:
            return list(self._shared_formulas())
        formulas = list(rule.steps.values())
        for form in rule.forms:
            formulas += form.formulas
        return [KeyedFormula(f"rules.{rule.name}", formula) for formula in formulas]

    def all_formulas(self) -> Iterator[KeyedFormula]:
        """Yield the formulas that all rules share, and then those of each rule."""
        for rule in (None, *self.rules):
            yield from self.formulas_of(rule)

    def not_covered_for(self, kinds: Set[str]) -> tuple[str, ...]:
        """Return what the code does not cover, as far as it concerns these kinds."""
        entries = self.kinds_not_covered.items()
        return tuple(
            text for text, concerned in entries if concerned & kinds or concerned == KINDS.keys()
        )

    def names_behind(self, formulas: Iterable[Formula], rule: Rule | None = None) -> list[str]:
        """Return all the names that formulas rest on, through steps and defaults, nearest first."""
        names = names_mentioned(formulas)
        for name in names:  # the list grows as it is walked
            step = self.formula_of(name, rule)
            if step:
                names += [other for other in names_mentioned([step]) if other not in names]
        return names

    def _shared_formulas(self) -> Iterator[KeyedFormula]:
        for name in self.settings:
            default = self.formula_of(name)
            if default:
                yield KeyedFormula(f"parameters.{name}.default", default)
        for name, step in self.steps.items():
            table = "results" if name in self.results else "let"
            yield KeyedFormula(f"{table}.{name}", step)
        for remark in self.remarks:
            yield KeyedFormula(f"remarks.{remark.name}.when", remark.when)


def codes_for(kinds: Set[str], codes: Iterable[Code]) -> list[Code]:
    """Return the codes that judge these kinds, each with its bounds and defaults for them."""
    return [code.for_kinds(kinds) for code in codes if code.rules_for(kinds)]
