"""The field that an unknown header may stand for.

A part must not pass without what such a column holds.
"""

import re
from collections.abc import Iterator

from verify.names import nearest, plain
from verify.read.headers import Header
from verify.read.naming.matching import matching_fields, names_and_units
from verify.read.vocabulary import Meaning, Spellings, Vocabulary, in_full
from verify.units.spelling import unit_or_none

_LEAST_LIKENESS = 0.8
_LONGEST_SYMBOL = 2
_SHORTEST_OTHER_NAME = 8  # of those that a header may misspell
_MOST_WORDS = 8
# Everyday headers that are nearly the name of a field, and mean something else.
_EVERYDAY_HEADERS = (
    "weight",
    "mass",
    "note",
    "notes",
    "selection",
    "location",
    "station",
    "l/c",
    "strongaxis",
)
# A keyway has a width too, and a bar of stock a length.
_OF_MANY_THINGS = (
    "length",
    "width",
    "height",
    "diameter",
    "outer_diameter",
    "area",
    "angle",
    "speed",
    "deflection",
)
_QUALIFIERS = {
    "required",
    "req",
    "reqd",
    "target",
    "specified",
    "min",
    "minimum",
    "nominal",
    "tube",
    "pipe",
    "hollow",
}
_MAX_TWIST = re.compile(r"max(?:imum)?[._ ]+twist", re.IGNORECASE)
# Beside these words, an ID or a wall is a size, with a unit or without.
_HOLLOW = re.compile(r"hollow|tube|pipe", re.IGNORECASE)
_ID = re.compile(r"\bID\b")


def misspelt(header: Header, spellings: Spellings, vocabulary: Vocabulary) -> Meaning | None:
    """Return the field that a header misspells, has with a wrong unit, or names in another kind."""
    name = header.before_brackets
    if plain(name) in _EVERYDAY_HEADERS:
        return None
    splits = names_and_units(Header(0, name, name))
    stems = [stem for stem, unit in splits if unit_or_none(unit)]
    exact = _numeric_field_of_any_kind(stems, header, vocabulary)
    if exact:
        return exact

    by_name = _names_to_misspell(spellings, vocabulary)
    for stem in stems:
        for near_name in nearest(in_full(stem), by_name, _LEAST_LIKENESS):
            if _may_be_a_slip(name, by_name[near_name]):
                return by_name[near_name]
    return None


def _numeric_field_of_any_kind(
    stems: list[str], header: Header, vocabulary: Vocabulary
) -> Meaning | None:
    """Return the numeric field of any kind that one of a header's names is, whatever its unit."""
    # A symbol with a unit of the wrong sort is another symbol. A word with one is a slip.
    is_short = len(header.name) <= _LONGEST_SYMBOL and header.name == header.before_brackets
    is_symbol = is_short and unit_or_none(header.unit) is not None
    for stem in stems:
        if is_symbol and len(stem) <= 1:
            continue
        bare = Header(0, stem, stem, header.unit if is_symbol else "")
        for meaning in matching_fields(
            bare, vocabulary.everything, tuple(vocabulary.kinds)
        ).meanings:
            if meaning.dimensions:
                return meaning
    return None


def _names_to_misspell(spellings: Spellings, vocabulary: Vocabulary) -> dict[str, Meaning]:
    """Return every field's own name, and the longer other names of this kind's numeric fields."""
    other_names = {
        name: spellings.fields[field]
        for field, names in spellings.other_names.items()
        for name in names
        if len(name) >= _SHORTEST_OTHER_NAME
    }
    numeric = {name: meaning for name, meaning in other_names.items() if meaning.dimensions}
    return numeric | vocabulary.fields.fields


def _may_be_a_slip(name: str, meaning: Meaning) -> bool:
    if meaning.field.startswith("dead_") and not plain(name).startswith("d"):
        return False  # "Peak torque" is no dead_torque
    # "Material cost" has a word more than a field, and no slip in it.
    has_a_word_more = " " in name and plain(name).startswith(plain(meaning.field))
    return bool(meaning.dimensions) or not has_a_word_more


def is_surely(header: Header, meaning: Meaning, spellings: Spellings) -> bool:
    """Return whether a header is one of a field's names, only mistyped or qualified.

    Only then is the user advised to map the column to that field.
    """
    known_names = [in_full(name) for name in (meaning.field, *spellings.other_names[meaning.field])]
    for name, unit in names_and_units(header):
        if unit and not meaning.takes(unit):
            continue
        all_words = in_full(_ID.sub("bore", name)).split()
        words = [word for word in all_words if word not in _QUALIFIERS]
        phrase = " ".join(words)
        alike = [
            known
            for known in known_names
            if len(known.split()) == len(words) and known[:1] == phrase[:1]
        ]
        if meaning in spellings.meanings(phrase) or nearest(phrase, alike, _LEAST_LIKENESS):
            return True
    return False


def qualified(text: str, spellings: Spellings) -> Meaning | None:
    """Return the field that some words of a longer name make, as in "Required FoS"."""
    header = Header.of(text)
    name = _MAX_TWIST.sub("twist limit", header.name)
    is_hollow = _HOLLOW.search(name) is not None
    if is_hollow or header.unit:
        name = _ID.sub("bore", name)
    for phrase in _phrases(name):
        is_initials = len(phrase) == _LONGEST_SYMBOL and phrase.isupper()
        if len(phrase) <= _LONGEST_SYMBOL and not is_initials:
            continue
        for meaning in spellings.meanings(phrase):
            if _suits(meaning, header.unit, is_hollow) and meaning.field not in _OF_MANY_THINGS:
                return meaning
    return None


def _phrases(name: str) -> Iterator[str]:
    """Yield each run of a name's words, the longest first."""
    words = re.findall(r"[^\W_]+", name)[:_MOST_WORDS]
    for count in range(len(words), 0, -1):
        for start in range(len(words) - count + 1):
            yield " ".join(words[start : start + count])


def _suits(meaning: Meaning, unit: str, is_hollow: bool) -> bool:
    if unit:
        return meaning.takes(unit)
    return meaning.is_parameter or meaning.takes("") or (is_hollow and meaning.takes("m"))
