"""The Working sheet's formulas, and the sources of its fixed values, in words."""

import math
from functools import lru_cache

from verify.codes.code import Code
from verify.codes.formula.tree import Call, Constant, Formula
from verify.codes.names import BUILT_IN
from verify.report.answers.text import place_text
from verify.report.worked.labels import label_of
from verify.report.worked.notation import COMPARISON, LOGIC, PRODUCT, Writer, Written, plain
from verify.specify.materials import PROPERTIES
from verify.units.dimensions import UnitSystem
from verify.working.steps import Term, Working

_CHOICE = LOGIC - 1  # binds more loosely than all else
_TESTS = {
    "known": "{} is known",
    "given": "{} is given",
    "amended": "{} is amended",
    "bounded": "{} is bounded",
    "as_given": "{} as typed",
    "not": "not {}",
}
_PEOPLE = ("Euler", "Johnson", "Rankine", "Tresca", "Von")


class _Speaker(Writer):
    """Writes a formula with its choices still open."""

    def write(self, formula: Formula) -> Written:
        if isinstance(formula, Constant) and math.isnan(formula.value):
            return Written("unknown")
        if not isinstance(formula, Call):
            return super().write(formula)
        if formula.operation == "if":
            condition, if_true, if_false = map(self.write, formula.arguments)
            text = f"{if_true.within(LOGIC)} if {condition.within(LOGIC)}, else {if_false.text}"
            return Written(text, _CHOICE)
        if formula.operation == "first_known":
            options = [self.write(argument).within(LOGIC) for argument in formula.arguments]
            return Written(" or, if that is unknown, ".join(options), _CHOICE)
        if formula.operation in _TESTS:
            subject = self.write(formula.arguments[0]).within(PRODUCT)
            return Written(_TESTS[formula.operation].format(subject), COMPARISON)
        return super().write(formula)


@lru_cache(maxsize=4096)
def spoken(formula: Formula, code: Code, units: UnitSystem) -> str:
    """Return a formula in words, such as "yield strength / safety factor"."""

    def name(key: str) -> Written:
        words = label_of(key.removeprefix(BUILT_IN), code).words
        first_word = words.partition(" ")[0]
        is_common = first_word[1:].islower() and first_word.isascii() and first_word.isalpha()
        if is_common and first_word not in _PEOPLE:
            words = words[0].lower() + words[1:]
        return Written(f"({words})" if "," in words else words)

    return plain(_Speaker(name, units, has_numbers=True).write(formula).text)


def source_of(term: Term, working: Working, units: UnitSystem) -> str:
    """Return what a field or a result is, and where it comes from."""
    name = term.name.removeprefix(BUILT_IN)
    level = working.scope.level
    words = label_of(name, working.scope.code).words
    if term.origin == "result":
        places = level.value(f"{name}_at")
        at = math.nan if places is None else float(places[working.row])
        place = place_text(None if math.isnan(at) else at, units)
        return f"{words}, from the analysis {place}".rstrip()
    typed = level.given(name)
    if typed is not None and typed[working.row] == term.value:
        return f"{words}, as typed"
    return f"{words}, of the {'material' if name in PROPERTIES else 'part'}"
