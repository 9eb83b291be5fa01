"""Tell what a calculation sheet's label names: a field, a load's place, or one of our results."""

import re
from collections.abc import Iterator, Sequence

from verify.read.cells import unit_in
from verify.read.find.labelled import Labelled
from verify.read.headers import Header, unit_of
from verify.read.join.calculation.phrases import (
    LOAD_PHRASES,
    RATIO_PHRASES,
    RESULT_PHRASES,
    match_phrase,
    without_filler,
)
from verify.read.join.calculation.values import NamedValue
from verify.read.naming.matching import matching_fields
from verify.read.naming.section_forces import force_column
from verify.read.vocabulary import SPAN_RATIO, Meaning, Vocabulary, is_passed_over, setting
from verify.units.spelling import unit_or_none

_A_SAFETY_FACTOR = re.compile(r"factor of safety|safety factor|design factor", re.IGNORECASE)
_A_WORD = re.compile(r"[^\W\d]{4}")  # and no mere symbol
_IN_BRACKETS = re.compile(r"\s*\([^()]*\)")
_ENDS_IN_A_SYMBOL = re.compile(r"(?P<description>.{4,}) (?:[^\W\d]|[^\W\d]_\w+)")
_LONGEST_SYMBOL = 5  # characters


def name_value(labelled: Labelled, kind: str, vocabulary: Vocabulary) -> NamedValue:
    """Return a labelled value with its unit, and with what it is for a part of this kind."""
    header = Header.of(labelled.label)
    configured = setting(vocabulary.conventions.labels, labelled.label, header.name)
    units = _possible_units(labelled, vocabulary)
    if is_passed_over(configured):
        return NamedValue(labelled, units[0], is_passed_over=True)
    names = [Header.of(configured).name] if configured else list(dict.fromkeys(_names(labelled)))

    for unit in units:
        meaning = _first_meaning(names, unit, labelled, kind, vocabulary)
        result = None
        load_field = None
        if not labelled.is_word:
            result = match_phrase(RESULT_PHRASES, names, kind, unit)
            load_field = match_phrase(LOAD_PHRASES, names, kind, unit)
        plain_field = meaning.field if meaning else None
        field = _cycling_field(labelled, unit, kind) or load_field or plain_field
        if field or result:
            is_configured = bool(configured and not result)
            return NamedValue(labelled, unit, field, meaning, result, is_configured=is_configured)

    if labelled.is_word:
        return NamedValue(labelled, units[0])
    return _name_pure_number(labelled, names, units[0], kind, vocabulary)


def _name_pure_number(
    labelled: Labelled, names: Sequence[str], unit: str, kind: str, vocabulary: Vocabulary
) -> NamedValue:
    """Return a number that no field's name fits, as a ratio or a safety factor if it is one."""
    fields = vocabulary.kinds[kind].fields
    if unit == SPAN_RATIO:  # in "Deflection limit (L/n)" the brackets were taken as a unit
        ratio = match_phrase(RATIO_PHRASES, [f"{name} span" for name in names], kind, "")
    else:
        ratio = match_phrase(RATIO_PHRASES, names, kind, unit)
    if ratio and ratio in fields:
        ratio_unit = SPAN_RATIO if ratio == "deflection_limit" else unit
        return NamedValue(labelled, ratio_unit, ratio, fields[ratio])
    if not unit and _A_SAFETY_FACTOR.search(labelled.label):
        return NamedValue(labelled, "", "safety_factor", fields.get("safety_factor"))
    return NamedValue(labelled, unit)


def _possible_units(labelled: Labelled, vocabulary: Vocabulary) -> list[str]:
    """Return the units that a value may have, the surest first.

    A cell between the label and the value may be a unit or a symbol.
    """
    headers = [Header.of(text) for text in labelled.texts]
    in_label = next((header.unit for header in headers if header.unit), "")
    stated = unit_in(labelled.value.cell) or labelled.value.unit or in_label
    if stated or labelled.is_word:
        return [stated]

    between = [unit for unit in map(unit_of, labelled.texts[1:]) if unit and unit_or_none(unit)]
    configured = setting(vocabulary.conventions.units, labelled.label, headers[0].name)
    units = [configured] if configured else []
    units += [unit for unit in between if len(unit) > 1]
    # A lone letter is more likely a symbol, so it is tried only after no unit at all.
    return [*units, "", *between]


def _names(labelled: Labelled) -> Iterator[str]:
    """Yield the names to try for a value, from its whole label down to the core of that.

    A symbol counts only where there is no description.
    """
    descriptions = (text for text in labelled.texts if _A_WORD.search(Header.of(text).name))
    name = Header.of(next(descriptions, labelled.label)).name.strip(" ,")
    yield name
    name = _IN_BRACKETS.sub("", name).strip(" ,")
    yield name
    name = _without_symbol(name)
    yield name
    yield without_filler(name)


def _without_symbol(name: str) -> str:
    """Return a name without the symbol at its end, as in "Span, L" and "Span L"."""
    pieces = [piece.strip() for piece in name.split(",") if piece.strip()]
    if len(pieces) > 1 and all(len(piece) <= _LONGEST_SYMBOL for piece in pieces[1:]):
        return pieces[0]
    match = _ENDS_IN_A_SYMBOL.fullmatch(name)
    if match and not re.search(r"\bat\b", name):  # the B of "Load at B" is a place
        return match["description"]
    return name


def _first_meaning(
    names: Sequence[str], unit: str, labelled: Labelled, kind: str, vocabulary: Vocabulary
) -> Meaning | None:
    """Return the field of the first name that has exactly one which suits the value."""
    spellings = vocabulary.kinds[kind]
    for name in filter(None, names):
        candidates = matching_fields(Header(0, name, name, unit), spellings, (kind,))[0]
        meanings = [meaning for meaning in candidates if _suits(meaning, unit, labelled.is_word)]
        if len(meanings) > 1:  # the case of a symbol may tell, as with a spring's d and D
            symbols = {name, *labelled.texts[1:]}
            meanings = [
                meaning
                for meaning in meanings
                if symbols & set(spellings.other_names[meaning.field])
            ]
        if len(meanings) == 1:
            return meanings[0]
    return None


def _suits(meaning: Meaning, unit: str, is_word: bool) -> bool:
    """Return whether a field can take a word, or a number with this unit."""
    takes_numbers = bool(meaning.dimensions)
    takes_either = len(meaning.dimensions) > 1 or meaning.field == "material"
    if takes_numbers == is_word and not takes_either:
        return False
    return not unit or not takes_numbers or meaning.takes(unit)


def _cycling_field(labelled: Labelled, unit: str, kind: str) -> str | None:
    """Return a name such as "torque mean" for a shaft's amplitude or mean, as Ma and Tm are."""
    if kind != "shaft" or not unit:
        return None
    for text in labelled.texts:
        column = force_column(Header(0, text, Header.of(text).name, unit))
        if column and column.role in ("amplitude", "mean"):
            return f"{column.field} {column.role}"
    return None
