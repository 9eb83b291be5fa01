"""Find the loads inside a calculation sheet's texts, such as "3 tonnes at midspan".

None of them is ever read.
"""

import math
import re
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from verify.read import formulas
from verify.read.cells import filled, is_number, text_of, unit_in
from verify.read.join.calculation.values import (
    NamedValue,
    Workings,
    may_measure_a_load,
    size_in_si,
)
from verify.read.naming.unread_loads import changes_loads, names_a_load
from verify.read.rows import id_text
from verify.read.sheets import Place, Sheet
from verify.read.vocabulary import Vocabulary, is_passed_over, setting
from verify.units.dimensions import GRAVITY, STRESS, Powers
from verify.units.spelling import Unit, unit_or_none

# Its groups are a number, the gap after it, and the word that may be its unit.
_QUANTITY = re.compile(
    r"(?<![^\W\d_x×])(?<![\d.,])(\d[\d.,]{0,20})([ -]?)([^\W\d][^\s,;:()\[\]+@]*)"
)
_NUMBER_IN_WORDS = re.compile(
    r"\b(?:half|one|two|three|four|five|six|seven|eight|nine|ten|twelve|fifteen|twenty|thirty"
    r"|forty|fifty|hundred)(?: a)?(?=[ -](?:tonne|ton\b|tons|kN|kip|kg|kilo))",
    re.IGNORECASE,
)
_PER_THING = re.compile(r"/(?:wheel|axle|leg|end|side|hanger|point|person|each)$", re.IGNORECASE)
_TONNES = re.compile(r"\b(?:tons?|te)\b", re.IGNORECASE)
_A_FACTOR = re.compile(
    r"\b(?:load|service|impact|dynamic|shock) (?:factor|allowance)$", re.IGNORECASE
)
_A_CASE = re.compile(r"\b(?:live|imposed|snow|wind)\b", re.IGNORECASE)
_ADDS = re.compile(
    r"\+|\d ?[x×] ?\d|\b(?:plus|add\w*|extra|also|another|second|each|and|excl\w*)\b", re.IGNORECASE
)
_OF_PRESSURE = re.compile(r"pressure|bar|vacuum|surge", re.IGNORECASE)

# In Pa. A greater value is a stress or a strength, unless it is called a pressure.
_GREATEST_AREA_LOAD = 1e6
_SAME_LOAD = 0.03  # relatively, since a tonne is often taken as 10 kN
_ANY_NUMBER = "1"  # stands for one in words
_LONGEST_TEXT = 500  # characters
_FIELDS_WITHOUT_LOADS = ("section", "material", "id")


class LoadInText(NamedTuple):
    """A text that holds a load which was not read."""

    key: str  # what the config calls it: its label, or else the text
    text: str
    place: Place


class _Load(NamedTuple):
    """The size in SI and the dimension of a load. A mass counts by its weight."""

    size: float
    powers: Powers


def loads_in_texts(
    values: Sequence[NamedValue],
    inputs: Sequence[NamedValue],
    workings: Workings,
    vocabulary: Vocabulary,
) -> list[LoadInText]:
    """Return a sheet's loads besides its labelled values, unless the config passes them over."""
    found = [
        *_beside_loads(inputs, workings.sheet),
        *_without_labels(values, workings.sheet),
        *_in_remarks(values, inputs, workings),
    ]
    labels = vocabulary.conventions.labels
    return [load for load in found if not is_passed_over(setting(labels, load.text))]


def _beside_loads(inputs: Sequence[NamedValue], sheet: Sheet) -> Iterator[LoadInText]:
    """Yield each typed further number in a load's row that is not that load in other units.

    Such a number is passed over as the same load, so it has to be that.
    """
    for value in inputs:
        if not value.is_load:
            continue
        for other in value.labelled.others:
            text = f"{id_text(other.cell)} {other.unit}".strip()
            is_another = any(not _is_among(load, [value]) for load in _loads_in(text))
            if is_another and other.place not in sheet.formulas():
                yield LoadInText(text, text, other.place)


def _without_labels(values: Sequence[NamedValue], sheet: Sheet) -> Iterator[LoadInText]:
    """Yield the typed numbers with no label to their left that are loads, or factors on them."""
    accounted_for = set(sheet.formulas())
    for value in values:
        accounted_for.add(value.place)
        accounted_for.update(other.place for other in value.labelled.others)
    for place, cell in _cells(sheet):
        if place in accounted_for or not is_number(cell) or unit_in(cell) != "":
            continue
        text = _as_a_load(sheet, *place)
        if text:
            yield LoadInText(text, text, place)


def _as_a_load(sheet: Sheet, row: int, column: int) -> str | None:
    """Return a bare number with the text that makes it a load, if there is such a text.

    That is a unit or a factor's name to its right, or a label above it.
    """
    number = id_text(sheet.cell(row, column))
    right = text_of(sheet.cell(row, column + 1))
    with_right = f"{number} {right}"
    if right and unit_or_none(right):
        return with_right if any(_loads_in(with_right)) else None
    cells = sheet.cells[row]
    is_only_number = sum(map(is_number, cells)) == 1
    if not is_only_number or size_in_si(number) in (0, 1):
        return None
    if _A_FACTOR.search(right):
        return with_right
    may_have_label_above = row > 0 and len(filled(cells)) == 1
    above = text_of(sheet.cell(row - 1, column)) if may_have_label_above else ""
    return f"{above} {number}" if changes_loads(above) or names_a_load(above) else None


def _in_remarks(
    values: Sequence[NamedValue], inputs: Sequence[NamedValue], workings: Workings
) -> Iterator[LoadInText]:
    """Yield the titles, labels and remarks that hold a load.

    One that only repeats a value of the sheet's is left out.
    """
    sheet = workings.sheet
    numbers = [value for value in values if not value.is_word]
    labels_of_numbers = " ".join(value.label for value in numbers).lower()
    labels_of_formulas = {value.label for value in values if not workings.is_typed(value)}
    by_place = {value.place: value for value in values}
    rows_with_numbers = {value.row for value in numbers}
    rows_passed_over = {value.row for value in values if value.is_passed_over and value.is_word}
    rows_of_sections = {value.row for value in inputs if value.field == "section"}

    for place, text in _texts(sheet):
        row, _ = place
        value = by_place.get(place)
        if row in rows_passed_over or text.rstrip(" :=") in labels_of_formulas:
            continue
        if value and (not value.is_word or value.field in _FIELDS_WITHOUT_LOADS):
            continue
        has_own_row = value is not None and row not in rows_with_numbers
        is_formula = place in sheet.formulas()
        if is_formula and not has_own_row:  # it only shows values from other cells
            continue

        loads = list(_loads_in(text))
        if not loads:
            continue
        is_further = has_own_row or _speaks_of_a_further_load(text, labels_of_numbers)
        may_repeat = is_formula or not is_further
        if may_repeat and row in rows_of_sections:
            continue
        if may_repeat and all(_is_among(load, numbers) for load in loads):
            continue
        key = value.label if value and has_own_row else text
        yield LoadInText(key, text, place)


def _speaks_of_a_further_load(text: str, labels: str) -> bool:
    """Return whether a text adds a load, spells one out, or names a case that no label names."""
    if any(case.lower() not in labels for case in _A_CASE.findall(text)):
        return True
    return bool(_ADDS.search(text) or _NUMBER_IN_WORDS.search(text))


def _cells(sheet: Sheet) -> Iterator[tuple[Place, Any]]:
    """Yield each cell in the part of a sheet that is searched, with its place."""
    for row, cells in enumerate(sheet.cells[: formulas.ROWS]):
        for column, cell in enumerate(cells[: formulas.COLUMNS]):
            yield (row, column), cell


def _texts(sheet: Sheet) -> Iterator[tuple[Place, str]]:
    """Yield each text with its place. One such as "5 kN" counts only if it is alone in its row."""
    for (row, column), cell in _cells(sheet):
        if not isinstance(cell, str) or not cell:
            continue
        is_a_value = unit_in(cell) is not None
        if not is_a_value or sum(other != "" for other in sheet.cells[row]) == 1:
            yield (row, column), text_of(cell)[:_LONGEST_TEXT]


def _loads_in(text: str) -> Iterator[_Load]:
    """Yield each load in a text, other than one of zero.

    The notes beside a list are searched by other rules, in `lists/loads_in_notes.py`.
    """
    in_digits = _NUMBER_IN_WORDS.sub(_ANY_NUMBER, text)
    for number, gap, word in _QUANTITY.findall(in_digits):
        unit = _unit_after_a_number(gap, word)
        if unit is None or not may_measure_a_load(unit):
            continue
        size = size_in_si(number.rstrip(".,")) * unit.size
        is_like_a_stress = unit.powers == STRESS.powers and size > _GREATEST_AREA_LOAD
        if size == 0 or (is_like_a_stress and not _OF_PRESSURE.search(text)):
            continue
        if unit.weight_powers:
            yield _Load(size * GRAVITY, unit.weight_powers)
        else:
            yield _Load(size, unit.powers)


def _unit_after_a_number(gap: str, word: str) -> Unit | None:
    spelling = _PER_THING.sub("", word.rstrip("."))
    spelling = _TONNES.sub("t", spelling)
    # A lone letter after a digit is more likely part of a code or a formula, as in 12W or 2n.
    lone_units = "NtWT" if gap == " " else "Nt"
    if len(spelling) == 1 and spelling not in lone_units:
        return None
    return unit_or_none("t" if spelling == "T" else spelling)


def _is_among(load: _Load, values: Sequence[NamedValue]) -> bool:
    """Return whether one of the values is about the same as a load."""
    alike = [value for value in values if not value.is_word and value.powers == load.powers]
    return any(math.isclose(load.size, value.size, rel_tol=_SAME_LOAD) for value in alike)
