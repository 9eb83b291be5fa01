"""A code's steps and parameters as quantities, with only the branches that one part takes."""

import math
from dataclasses import replace

from verify.codes.formula.tree import Call, Constant, Formula, Name, Truth, Word
from verify.codes.names import BUILT_IN
from verify.report.worked.labels import label_of
from verify.report.worked.mechanics import Mechanics
from verify.report.worked.quantities import Quantity, tidied, with_names
from verify.units.dimensions import NUMBER, Dimension
from verify.working.steps import Term, Working

_OF_THE_CODE = "code:"  # starts the key of a step or a parameter, whose name may be a field's too
_OPPOSITES = {"<": ">=", ">": "<=", "<=": ">", ">=": "<"}
_ONLY_ALIASES = ("span_length", "bay_length", "weak_second_moment", "shear_stress", "normal_stress")
_NOTES = {"given": "given", "default": "the code's default", "step": "by the code"}


class Steps:
    """All the quantities of one check: the code's own, and below them those of the mechanics."""

    def __init__(self, working: Working, mechanics: Mechanics) -> None:
        self._working = working
        self._mechanics = mechanics
        self._found: dict[str, Quantity] = {}

    def __getitem__(self, key: str) -> Quantity:
        if key not in self._found:
            explained = self._mechanics.explained(key)
            assert explained
            self._found[key] = self._without_echoes(explained)
        return self._found[key]

    def taken(self, formula: Formula, reasons: list[Formula]) -> Formula:
        """Return a cut-down formula with its choices made, and with keys for its names.

        Each comparison that made a choice is added to `reasons`.
        """
        if isinstance(formula, Name):
            return self._named(formula)
        if not isinstance(formula, Call):
            return formula
        if formula.operation == "if":
            condition, if_true, if_false = formula.arguments
            holds = bool(self._working.value(condition))
            reasons += self._reasons(condition, holds)
            return self.taken(if_true if holds else if_false, reasons)
        arguments = tuple(self.taken(argument, reasons) for argument in formula.arguments)
        return tidied(Call(formula.operation, arguments))

    def _reasons(self, condition: Formula, holds: bool) -> list[Formula]:
        """Return a condition as it stands, if it compares two numbers and neither is a plain 0."""
        if not isinstance(condition, Call) or condition.operation not in _OPPOSITES:
            return []
        sides = tuple(self.taken(side, []) for side in condition.arguments)
        if any(isinstance(side, Constant) and not side.value for side in sides):
            return []
        return [Call(condition.operation if holds else _OPPOSITES[condition.operation], sides)]

    def _named(self, name: Name) -> Formula:
        """Return what stands for a name of the code's formulas, and note its quantity."""
        if _OF_THE_CODE + name.name in self._found:
            return self._unechoed(_OF_THE_CODE + name.name)
        term = self._working.term(name.name)
        if not isinstance(term.type, Dimension | None):
            return self._no_number(term)
        bare = term.name.removeprefix(BUILT_IN)
        if term.origin in ("field", "result") and self._mechanics.value(bare) == term.value:
            return self._unechoed(bare)

        reasons: list[Formula] = []
        formula = self.taken(term.formula, reasons) if term.formula else None
        is_fixed = formula is None or isinstance(formula, Constant)
        if term.origin == "step" and is_fixed and _is_idle(term):
            return Constant(term.value, NUMBER)
        step = Quantity(
            label=label_of(bare, self._working.scope.code),
            value=term.value,
            dimension=term.type or NUMBER,
            formula=None if is_fixed else formula,
            note=_NOTES.get(term.origin, "") if is_fixed else "",
            because=reasons[-1] if reasons else None,
        )
        self._found[_OF_THE_CODE + term.name] = step
        return self._unechoed(_OF_THE_CODE + term.name)

    def _no_number(self, term: Term) -> Formula:
        """Return what stands for a condition or a word."""
        if term.formula:
            return self.taken(term.formula, [])
        value = self._working.value(Name(term.name))
        return Word(value) if isinstance(value, str) else Truth(bool(value))

    def _unechoed(self, key: str) -> Formula:
        """Return the name of a quantity, or of the one that it only repeats."""
        found = self[key]
        if isinstance(found.formula, Name):
            source = self[found.formula.name]
            if source.label.notation == found.label.notation or key in _ONLY_ALIASES:
                return found.formula
        return Name(key)

    def _without_echoes(self, found: Quantity) -> Quantity:
        if not found.formula:
            return found
        return replace(found, formula=with_names(found.formula, self._unechoed))


def _is_idle(term: Term) -> bool:
    """Return whether a step is a fixed 0, or the efficiency of a part that has no joint."""
    return term.value == 0 or (term.name == "efficiency" and math.isclose(term.value, 1))
