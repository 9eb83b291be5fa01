"""Tell whether an unread value of a calculation sheet could change its part's verdict."""

import math
import re
from collections.abc import Sequence, Set

from verify.read.join.calculation.values import NamedValue, Workings, may_measure_a_load
from verify.read.naming import notches
from verify.read.naming.unread_loads import changes_loads, starts_as_a_value
from verify.read.rows import id_text
from verify.read.sheets import Place
from verify.read.vocabulary import Vocabulary
from verify.units.dimensions import GRAVITY
from verify.units.spelling import unit_or_none

_GRAVITY_TOLERANCE = 0.03  # so that 10 m/s² counts
_IRRELEVANT = re.compile(r"gravit|increment|step size|end coils|\b(?:cost|price)\b", re.IGNORECASE)
_MATERIAL_DATA = re.compile(
    r"strength|modulus|endurance|unit weight|specific weight", re.IGNORECASE
)
_HOW_A_LOAD_ACTS = re.compile(
    r"\b(?:drop|fall|impact|shock|eccentric|lever|arm\b|overhang|accelera|dynamic|multipl"
    r"|overload|surge)",
    re.IGNORECASE,
)
# The labels of bare numbers that are plainly no input. Any other bare number may be one.
_OF_THE_DOCUMENT = re.compile(
    r"\b(?:job|project|drawing|dwg|order|contract|client|sheet|page|rev|revision|version|issue"
    r"|date|year|ref|reference|item|serial|phone|tel|standard|clause|qty|quantity)\b"
    r"|\w (?:no|nr|number|id|#)\.?$",
    re.IGNORECASE,
)
_A_CONSTANT = re.compile(r"pi|π|g|.*\b(?:conversion|hardness)\b.*", re.IGNORECASE)
_OF_FATIGUE = re.compile(r"\b(?:cycles|reliability)\b", re.IGNORECASE)
_A_COUNT = re.compile(r"(?:number|no\.?|nr\.?) of\b", re.IGNORECASE)
_COUNTS_NO_INPUT = re.compile(
    r"\b(?:bolts|screws|parts|pieces|teeth|points|steps|sheets|pages)\b", re.IGNORECASE
)
_AN_INCREASE = re.compile(r"allowance|increase|margin", re.IGNORECASE)
_A_SHARE_OF_THE_SPAN = re.compile(r"(?:l|span) ?/ ?\d+", re.IGNORECASE)
_ENDS_AS_A_LOAD = re.compile(r"\b(?:load|force|udl|torque|moment|pressure|factor)$", re.IGNORECASE)
_STANDS_FOR_A_NUMBER = re.compile(
    r"\d|\?|\b(?:tb[acd]|see|unknown|to be|to follow)\b", re.IGNORECASE
)


def is_irrelevant(value: NamedValue) -> bool:
    """Return whether a value is no part of the problem, as gravity and the step of a plot are not.

    "Gravity load" is a load all the same.
    """
    if has_a_loads_unit(value) or changes_loads(value.label):
        return False
    if value.label == "g" and math.isclose(value.size, GRAVITY, rel_tol=_GRAVITY_TOLERANCE):
        return True
    return _IRRELEVANT.search(value.label) is not None


def is_a_notch_factor(value: NamedValue) -> bool:
    """Return whether a value is a number other than 1 whose label speaks of a notch."""
    is_of_a_notch = any(map(notches.is_of_a_notch, value.labelled.texts))
    return is_of_a_notch and not value.is_word and value.size != 1


def is_looked_up(
    formula: NamedValue,
    inputs: Sequence[NamedValue],
    values: Sequence[NamedValue],
    workings: Workings,
) -> bool:
    """Return whether a formula comes from another sheet or from a choice of words.

    It is then as good as typed, and no working on this sheet's `values`.
    """
    rests_on = workings.behind(formula)
    if rests_on is None or formula.field or formula.is_word or _is_material_data(formula):
        return False
    numbers = [value for value in values if not value.is_word and not value.is_one_of_several]
    return not any(value.place in rests_on for value in (*inputs, *numbers))


def has_a_loads_unit(value: NamedValue) -> bool:
    """Return whether a value has the unit of a load, as a stress has too, and is no material's."""
    unit = unit_or_none(value.unit, rare=True)
    return unit is not None and not _is_material_data(value) and may_measure_a_load(unit)


def may_change_a_load(value: NamedValue, behind_stresses: Set[Place]) -> bool:
    """Return whether a value may be a load, or change a load or a stress.

    `behind_stresses` are the cells that the sheet's own loads and stresses are worked out from.
    """
    if value.place in behind_stresses and not _is_material_data(value):
        return True
    return has_a_loads_unit(value) or _speaks_of_loads(value.label)


def may_matter(value: NamedValue, behind_stresses: Set[Place], vocabulary: Vocabulary) -> bool:
    """Return whether a value that was given, and not worked out, may change the verdict.

    Any number may, unless it is plainly a reference, a constant, a factor of 1 or a line of a
    table.
    """
    label = value.label
    if value.is_word:
        return _stands_for_a_number(label, id_text(value.cell))
    is_one_quantity = not value.is_pure_number and not value.is_one_of_several
    if value.field or is_one_quantity or has_a_loads_unit(value):
        return True
    if _AN_INCREASE.search(label):
        return True
    if value.size == 1:
        return False
    if _speaks_of_loads(label):
        return True
    if value.is_one_of_several or _A_CONSTANT.fullmatch(label):
        return False
    if _OF_FATIGUE.search(label):
        return notches.judges_fatigue(vocabulary)
    if value.place in behind_stresses:
        return True
    is_a_count = _A_COUNT.match(label) and _COUNTS_NO_INPUT.search(label)
    return not is_a_count and not _OF_THE_DOCUMENT.search(label)


def _is_material_data(value: NamedValue) -> bool:
    return _MATERIAL_DATA.search(value.label) is not None


def _speaks_of_loads(label: str) -> bool:
    return changes_loads(label) or _HOW_A_LOAD_ACTS.search(label) is not None


def _stands_for_a_number(label: str, word: str) -> bool:
    """Return whether a text stands for a number, as "0.7 (spot)", "L/500" and a load's "TBC" do."""
    if _A_SHARE_OF_THE_SPAN.fullmatch(word):
        return True
    if _ENDS_AS_A_LOAD.search(label) and _STANDS_FOR_A_NUMBER.search(word):
        return True
    return starts_as_a_value(word) and not _OF_THE_DOCUMENT.search(label)
