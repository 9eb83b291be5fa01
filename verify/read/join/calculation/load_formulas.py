"""Tell whether a formula of a calculation sheet may be a load, and no capacity or result."""

import re
from collections.abc import Sequence

from verify.read.join.calculation.values import SECTION_SIZES, NamedValue, Workings


def any_word(words: str) -> re.Pattern[str]:
    """Return a pattern that finds any of these alternatives, with no letter on either side."""
    return re.compile(rf"(?<![a-z])(?:{words})(?![a-z])", re.IGNORECASE)


LOAD_NOUNS = "load|force|udl|torque|moment|pressure|power"
OF_ANOTHER_PART = any_word("bearing|bolts?|welds?|keys?|pins?|crushing|test")
_DESIGN = any_word(
    "design|factored|total|ultimate|uls|combined|combination|max|maximum|peak|service|working|"
    "operating|governing|dynamic|impact|shock|starting|amplified|increased|corrected|effective|"
    "applied|[fmnpqtvw]?_?ed|[mnpqtvw]_?u"
)
_CAPACITY = any_word(
    "allow|allowable|allowed|permissible|safe|capacity|resistance|strength|critical|buckling|"
    "euler|rankine|johnson|crushing|crippling|yield|plastic|solid|burst|collapse|test|mawp|"
    "[mnv]?_?rd"
)
_A_DESIGN_LOAD = any_word(f"(?:design|factored|total) (?:{LOAD_NOUNS})|load case")
_A_REACTION = any_word("reactions?|r_?[abl-r]?")
_MAXIMUM = any_word("max|maximum")
_WEIGHT = any_word("weight")


def is_a_design_value(value: NamedValue) -> bool:
    """Return whether a value's label calls it a design, factored or total value."""
    return any(_DESIGN.search(text) for text in value.labelled.texts)


def is_labelled_as_a_load(formula: NamedValue) -> bool:
    """Return whether a formula's label names a load, or a design value that is no capacity."""
    if formula.is_load:
        return True
    return is_a_design_value(formula) and not _CAPACITY.search(formula.label)


def may_be_a_load(formula: NamedValue, inputs: Sequence[NamedValue], workings: Workings) -> bool:
    """Return whether a formula may be a load, by its label or by what it is worked out from.

    A capacity needs the section, and a load does not.
    """
    label = formula.label
    behind = workings.inputs_behind(formula, inputs)
    needs_section = any(value.field in SECTION_SIZES for value in behind)
    needs_loads = any(value.is_load for value in behind)
    if needs_section and not needs_loads and not formula.is_load:
        is_a_rating = _MAXIMUM.match(label) and not _WEIGHT.search(label)
        return not is_a_rating and is_labelled_as_a_load(formula)
    if is_labelled_as_a_load(formula):
        return True

    has_safety_factor = any(value.field == "safety_factor" for value in behind)
    if needs_section or has_safety_factor or not needs_loads:
        return False
    if _CAPACITY.search(label):
        return _A_DESIGN_LOAD.search(label) is not None
    if OF_ANOTHER_PART.search(label):
        return False
    first_word = label.split()[0]
    return not _A_REACTION.fullmatch(first_word)


def loads_behind(
    formula: NamedValue, inputs: Sequence[NamedValue], workings: Workings
) -> list[NamedValue]:
    """Return the loads among the inputs that a formula is known to rest on."""
    return [value for value in workings.inputs_behind(formula, inputs) if value.is_load]
