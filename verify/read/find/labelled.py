"""The values of a calculation sheet, each with the label that stands to its left."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from verify.read import formulas
from verify.read.cells import is_blank, text_of, unit_in
from verify.read.find.decimal_marks import without_doubtful_points
from verify.read.headers import unit_of
from verify.read.sheets import Place, Sheet, Unreadable
from verify.units.spelling import unit_or_none

_WIDEST_GAP = 6  # columns from a label to its value
_LONGEST_LABEL = 200
_TOO_LONG_FOR_A_UNIT = 30
_SHORTEST_RARE_UNIT = 5  # letters
_LABEL_AND_VALUE = re.compile(r"([^:=]{1,60}?) ?[:=] ?([^:=]{1,60})")
_HEADS_THE_VALUES = re.compile(
    r"(?:alt )?(?:values?|inputs?|data|wert|valeur|valor|valore)", re.IGNORECASE
)


@dataclass(frozen=True)
class Value:
    """A value, and where it stands."""

    cell: Any
    place: Place
    unit: str = ""  # from the cell to its right


@dataclass(frozen=True)
class Labelled:
    """A value with the texts to its left."""

    texts: tuple[str, ...]  # its description, and perhaps a symbol and a unit
    value: Value
    # Further numbers in its row: the same in other units, or those of other parts or cases.
    others: tuple[Value, ...] = ()
    is_word: bool = False

    @property
    def label(self) -> str:
        """Its first text."""
        return self.texts[0]

    @property
    def is_one_of_several(self) -> bool:
        """Whether a further number has no unit or the same one, and so is no conversion of it."""
        alike = {"", self.value.unit, unit_in(self.value.cell)}
        return any((other.unit or unit_in(other.cell) or "") in alike for other in self.others)


def labelled_values(sheet: Sheet) -> list[Labelled]:
    """Return a sheet's labelled numbers and words, in the order in which they stand."""
    corner = [cells[: formulas.COLUMNS] for cells in sheet.cells[: formulas.ROWS]]
    lines = without_doubtful_points(corner, sheet)
    found = []
    for row, cells in enumerate(lines):
        found += _labelled_numbers(cells, row)

    counts = Counter(column for _, column in map(_place_of, found))
    value_columns = {column for column, count in counts.items() if count > 1}
    for row, cells in enumerate(lines):
        found += _labelled_words(cells, row, value_columns)
    return sorted(found, key=_place_of)


def _place_of(labelled: Labelled) -> Place:
    return labelled.value.place


def _is_value(cell: object) -> bool:
    if isinstance(cell, Unreadable):
        return True
    return unit_in(cell) is not None and not isinstance(cell, bool)


def _labelled_numbers(cells: Sequence[Any], row: int) -> list[Labelled]:
    """Return each number of a row that follows some texts, or shares its cell with a label."""
    found: list[Labelled] = []
    texts: list[str] = []  # the last three, since the last number
    takes_more = False  # whether a further number would belong to the last one found
    last_column = -1
    unit_column = -1
    for column, cell in enumerate(cells):
        if is_blank(cell) or column == unit_column or text_of(cell) in ("=", ":"):
            continue
        if column - last_column > _WIDEST_GAP:
            texts = []
            takes_more = False
        last_column = column

        if not _is_value(cell):
            text = text_of(cell)[:_LONGEST_LABEL]
            texts = [*texts[-2:], text]
            takes_more = False
            in_one_cell = _LABEL_AND_VALUE.fullmatch(text)
            if in_one_cell and unit_in(in_one_cell[2]) is not None:
                label, number = in_one_cell.groups()
                found.append(Labelled((label,), Value(number, (row, column))))
                texts = []
            continue

        value = Value(cell, (row, column), _unit_after(cells, column))
        if value.unit:
            unit_column = column + 1
        if texts:
            found.append(Labelled(_without_colons(texts), value))
            texts = []
            takes_more = True
        elif takes_more and not _repeats_a_pure_number(value, found[-1].value, cells):
            found[-1] = replace(found[-1], others=(*found[-1].others, value))
    return found


def _without_colons(texts: Sequence[str]) -> tuple[str, ...]:
    return tuple(text.rstrip(" :=") for text in texts)


def _repeats_a_pure_number(value: Value, first: Value, cells: Sequence[Any]) -> bool:
    """Return whether a value repeats one whose unit is a dash.

    Where each value stands again in other units, such a one stands twice as it is.
    """
    _, column = first.place
    return value.cell == first.cell and text_of(cells[column + 1]) in ("-", "–", "—")


def _unit_after(cells: Sequence[Any], column: int) -> str:
    """Return the unit in the cell to the right of a value. It is empty if there is none."""
    cell = cells[column + 1] if column + 1 < len(cells) else None
    if not isinstance(cell, str) or len(cell) >= _TOO_LONG_FOR_A_UNIT:
        return ""
    unit = unit_of(cell)
    if not unit or unit[0].isdigit():
        return ""
    may_be_rare = " " not in unit and len(unit) >= _SHORTEST_RARE_UNIT
    return unit if unit_or_none(unit, rare=may_be_rare) else ""


def _labelled_words(cells: Sequence[Any], row: int, value_columns: set[int]) -> list[Labelled]:
    """Return the texts of a row that are values, such as a material.

    Such a text stands in a column of values, or after a colon.
    """
    filled = [(column, cell) for column, cell in enumerate(cells) if not is_blank(cell)]
    if any(_HEADS_THE_VALUES.fullmatch(text_of(cell)) for _, cell in filled[1:]):
        return []
    found = []
    for position, (column, cell) in enumerate(filled):
        if _is_value(cell):
            continue
        two_before = filled[max(position - 2, 0) : position]
        before = [text_of(text) for at, text in two_before if column - at <= _WIDEST_GAP]
        texts = _labels_of_word(before, column in value_columns)
        if texts:
            found.append(Labelled(texts, Value(cell, (row, column)), is_word=True))
            continue
        in_one_cell = _LABEL_AND_VALUE.fullmatch(text_of(cell))
        if in_one_cell and unit_in(in_one_cell[2]) is None:
            label, word = in_one_cell.groups()
            found.append(Labelled((label,), Value(word, (row, column)), is_word=True))
    return found


def _labels_of_word(before: list[str], is_among_values: bool) -> tuple[str, ...]:
    """Return those of the texts before a word that label it. There are none if it is no value."""
    if not before or any(map(_is_value, before)):
        return ()
    if before[-1].endswith(":"):
        return _without_colons(before[-1:])
    return _without_colons(before) if is_among_values else ()
