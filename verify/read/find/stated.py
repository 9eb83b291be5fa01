"""Values that stand outside the tables, such as "Safety factor: 3".

They may be meant for every part.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise, zip_longest
from typing import Any, NamedTuple

from verify.messages import quoted
from verify.read.cells import filled, is_number, text_of, unit_in
from verify.read.naming.columns import any_meaning
from verify.read.naming.near_misses import qualified
from verify.read.rows import Row
from verify.read.sheets import Sheet
from verify.read.vocabulary import (
    IGNORE,
    Meaning,
    Vocabulary,
    config_line,
    is_passed_over,
    mark_as_answer,
    setting,
)
from verify.units.dimensions import NUMBER

_TOO_LONG_FOR_A_LABEL = 300
_LONGEST_SYMBOL = 2
_NUMBER_START = r"(?:(?:L|span) ?/ ?)?-?\d"
# A label, and then any value after a colon or an equals sign, or a bare number after a space.
_LABEL_AND_VALUE = re.compile(
    rf"([^:=,;\d]{{1,60}}?) ?(?:[:=] ?(?=(?P<value>[^,;]+))| (?P<bare>{_NUMBER_START}[^,;]*))",
    re.IGNORECASE,
)
_FACTOR_ON_THE_LOADS = re.compile(
    r"(?:service|shock|impact|(?:over)?load|dynamic|application)[ _-]factor", re.IGNORECASE
)
_ONE = re.compile(r"1(?:[.,]0+)?")
# No part can give this field, so it concerns them all.
_LOAD_FACTOR = Meaning("load_factor", (NUMBER,), is_parameter=True)


class Stated(NamedTuple):
    """A label that has a value, and the field that it names."""

    label: str
    meaning: Meaning


def stated(
    cells: Sequence[Any], vocabulary: Vocabulary, below: Sequence[Any] = ()
) -> Iterator[Stated]:
    """Yield the labels of a row that have a value in their own cell, beside it or below it."""
    side_by_side = pairwise(filled(cells))
    one_above_another = zip_longest(cells, below, fillvalue="")
    for cell, neighbour in (*side_by_side, *one_above_another):
        if not isinstance(cell, str) or not 0 < len(cell) < _TOO_LONG_FOR_A_LABEL:
            continue
        for label, value in _labels_and_values(text_of(cell), neighbour):
            meaning = _meaning(label, value, vocabulary) if len(label) > 1 else None
            if meaning:
                yield Stated(label, meaning)


def refuse_stated(
    sheet: Sheet,
    loose: Sequence[int],
    rows: Sequence[Row],
    elsewhere: Sequence[Row],
    vocabulary: Vocabulary,
) -> None:
    """Refuse the parts that lack a field which one of the `loose` rows states.

    `rows` are the parts of this sheet. For those `elsewhere`, only a parameter of the code counts.
    """
    last_rows: dict[Stated, int] = {}
    for index in loose:
        below = sheet.cells[index + 1] if index + 1 in loose else ()
        for found in stated(sheet.cells[index], vocabulary, below):
            last_rows[found] = index

    for found, index in last_rows.items():
        if is_passed_over(setting(vocabulary.conventions.labels, found.label)):
            continue
        text = _about_stated(found, sheet.row_name(index))
        parts = [*rows, *elsewhere] if found.meaning.is_parameter else rows
        for part in parts:
            field = _field_lacking(part, found, vocabulary)
            if field:
                part.refuse(text, field, sheet.row_address(index))


def _labels_and_values(text: str, neighbour: object) -> list[tuple[str, object]]:
    """Return the labels and values within a text, or else the text as its neighbour's label."""
    within: list[tuple[str, object]] = [
        (found[1].strip(), found["value"] or found["bare"])
        for found in _LABEL_AND_VALUE.finditer(text)
    ]
    return within or [(text.rstrip(" :="), neighbour)]


def _about_stated(found: Stated, place: str) -> str:
    label, meaning = found
    text = f"{quoted(label)} is given in {place}, outside the table, and is not read."
    text += " Take it into the loads." if meaning is _LOAD_FACTOR else " Give it a column."
    if meaning is _LOAD_FACTOR or meaning.is_acting:
        return f"{text} If the loads hold it already, {mark_as_answer('labels', label)}"
    return f"{text} To pass it over," + config_line("labels", label, IGNORE)


def _field_lacking(part: Row, found: Stated, vocabulary: Vocabulary) -> str | None:
    """Return the field that a stated value would give a part, unless the part has its own."""
    spellings = vocabulary.spellings_of_kind(part.fields.get("kind"))
    meaning = None
    if spellings:
        meaning = any_meaning(found.label, vocabulary, spellings)
        meaning = meaning or spellings.fields.get(found.meaning.field)
    if found.meaning is _LOAD_FACTOR:
        return (meaning or _LOAD_FACTOR).field
    if meaning and meaning.field not in part.fields:
        return meaning.field
    return None


def _meaning(label: str, value: object, vocabulary: Vocabulary) -> Meaning | None:
    """Return the field that a label gives this value to, if it gives one."""
    if value == "" or is_number(label):
        return None
    if unit_in(value) is not None or re.match(_NUMBER_START, str(value), re.IGNORECASE):
        return _meaning_of_number(label, value, vocabulary)
    return _meaning_of_word(label, value, vocabulary)


def _meaning_of_number(label: str, value: object, vocabulary: Vocabulary) -> Meaning | None:
    if _FACTOR_ON_THE_LOADS.search(label):
        return None if _ONE.fullmatch(text_of(value)) else _LOAD_FACTOR
    meaning = any_meaning(label, vocabulary)
    if not meaning:
        meaning = qualified(label, vocabulary.everything)
        return meaning if meaning and meaning.is_parameter else None
    is_telling = len(label) > _LONGEST_SYMBOL or meaning.is_parameter or meaning.of_material
    return meaning if meaning.dimensions and is_telling else None


def _meaning_of_word(label: str, value: object, vocabulary: Vocabulary) -> Meaning | None:
    meaning = any_meaning(label, vocabulary)
    if not meaning or meaning.dimensions:
        return None
    is_a_setting = meaning.is_parameter or meaning.field == "self_weight"
    # A word that names a field is more likely the next header.
    return meaning if is_a_setting and not any_meaning(str(value), vocabulary) else None
