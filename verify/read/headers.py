"""A table's headers, which may be wrapped over several rows and have a row of units."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import zip_longest
from typing import NamedTuple

from verify.read.cells import is_blank, is_number, text_of
from verify.read.sheets import Sheet
from verify.read.vocabulary import SPAN_RATIO
from verify.units.spelling import same_unit, unit_or_none

# A name, and then square, round or curly brackets.
_BRACKETED = re.compile(r"(.*?) ?(?:\[([^\[\]]*)\]|\(((?:[^()]|\([^()]*\))*)\)|\{([^{}]*)\})[ :*]*")
_SYMBOL_FIRST = re.compile(r"\w{1,6} ?\[([^\[\]]+)\] (.+)")  # "d[mm] Drahtdurchmesser"
_OVER_THE_SPAN = re.compile(r"L ?/ ?\w?")
UNITS_LABEL = re.compile(r"\W*(?:units?|uom)\W*", re.IGNORECASE)
# What a row of units says of a column that has none.
_NO_UNIT = frozenset(
    {
        "no",
        "nos",
        "pcs",
        "ea",
        "text",
        "none",
        "coils",
        "turns",
        "ratio",
        "y/n",
        "yes/no",
        "unitless",
    }
)
_LONGEST_HEADER = 200
_MOST_ROWS_BELOW = 2  # that may continue a row of headers

FieldOf = Callable[[str], str | None]  # the field that a header's text may name


@dataclass(frozen=True)
class Header:
    """The header of one column: its whole text, and the name and the unit in it."""

    index: int
    text: str
    name: str
    unit: str = ""
    other_unit: str = ""  # on the row of units, where that says otherwise
    text_with_place: str = ""  # its text with its place, if another header has its name

    @property
    def key(self) -> str:
        """What a line of the config calls this column alone."""
        return self.text_with_place or self.text

    @classmethod
    def of(cls, text: str, index: int = 0) -> "Header":
        """Return the header with this text. What ends it in brackets is its unit, if it is one."""
        shortened = text[:_LONGEST_HEADER]
        bracketed = _BRACKETED.fullmatch(shortened)
        if bracketed:
            name, in_square, in_round, in_curly = bracketed.groups()
            unit = (in_square or in_round or in_curly or "").strip().removeprefix("in ")
            if _OVER_THE_SPAN.fullmatch(unit):
                return cls(index, text, name, SPAN_RATIO)
            if is_blank(unit):
                return cls(index, text, name)
            if unit_or_none(unit, rare=bool(in_square)):
                return cls(index, text, name, unit)
        symbol_first = _SYMBOL_FIRST.fullmatch(shortened)
        if symbol_first:
            unit, name = symbol_first.groups()
            if unit_or_none(unit):
                return cls(index, text, name, unit)
        return cls(index, text, shortened)

    @property
    def before_brackets(self) -> str:
        """Its name, as far as any bracket."""
        return re.split(r" ?[\[({]", self.name)[0]

    def with_unit(self, cell: object) -> "Header":
        """Return this header with the unit that its cell in a row of units gives."""
        unit = unit_of(cell)
        if not unit or not self.text:
            return self
        if self.unit:
            return self if same_unit(unit, self.unit) else replace(self, other_unit=unit)
        return replace(self, text=f"{self.text} [{unit}]", unit=unit)


class HeaderBlock(NamedTuple):
    """A table's headers, and the rows of the sheet that they fill."""

    headers: list[Header]
    rows: range


class _Stacked(NamedTuple):
    """The texts of one column in two rows that may make one header."""

    upper: str
    lower: str


def read_headers(sheet: Sheet, row: int, first_free: int, field_of: FieldOf) -> HeaderBlock:
    """Return the headers of a row that names fields, joined with the rows that complete them.

    No row above `first_free` is taken.
    """
    texts = _texts_of_row(sheet, row)
    top = row
    if row > first_free:
        joined = _join_row_above(_texts_of_row(sheet, row - 1), texts, field_of)
        if joined:
            texts = joined
            top = row - 1

    end = row + 1
    while end <= row + _MOST_ROWS_BELOW:
        joined = _join_row_below(texts, _texts_of_row(sheet, end), field_of)
        if not joined:
            break
        texts = joined
        end += 1

    rows = range(top, end)
    headers = []
    for index, text in enumerate(texts):
        has_its_own_text = any(sheet.cell(header_row, index) != "" for header_row in rows)
        headers.append(Header.of(text if has_its_own_text else "", index))
    return HeaderBlock(headers, rows)


def unit_of(cell: object) -> str:
    """Return the unit that a cell in a row of units gives. It is empty if there is none."""
    unit = text_of(cell)
    if unit[:1] + unit[-1:] in ("[]", "()", "{}"):
        unit = unit[1:-1].strip()
    if is_blank(unit) or unit.lower().rstrip(".") in _NO_UNIT or UNITS_LABEL.fullmatch(unit):
        return ""
    return unit


def _texts_of_row(sheet: Sheet, row: int) -> list[str]:
    """Return a row's texts. A heading that is merged across several columns stands over each."""
    texts = [text_of(cell) for cell in sheet.cells[row]] if row < len(sheet.cells) else []
    for top, left, _, right in sheet.merged:
        if top == row and left < len(texts):
            covered = slice(left + 1, right + 1)
            texts[covered] = [texts[left]] * len(texts[covered])
    return texts


def _join_row_above(above: list[str], headers: list[str], field_of: FieldOf) -> list[str] | None:
    """Return the headers joined with the row above, if that completes some field's name."""
    if _has_a_value(above):
        return None
    columns = _stack(above, headers)
    texts = [_joined_name(column, field_of, may_be_upper=False) for column in columns]
    for text, column in zip(texts, columns, strict=True):
        if field_of(text) and field_of(text) != field_of(column.lower):
            return texts
    return None


def _join_row_below(headers: list[str], below: list[str], field_of: FieldOf) -> list[str] | None:
    """Return the headers joined with the row below, if that completes some field's name."""
    columns = _stack(headers, below)
    if _has_a_value(below) or _heads_a_block(columns, field_of):
        return None
    texts = [_with_text_below(column, field_of) for column in columns]
    for text, column in zip(texts, columns, strict=True):
        names_another_field = field_of(text) != field_of(column.upper)
        if field_of(text) and (names_another_field or _adds_a_unit(text, column.lower)):
            return texts
    return None


def _stack(upper: list[str], lower: list[str]) -> list[_Stacked]:
    return [_Stacked(*texts) for texts in zip_longest(upper, lower, fillvalue="")]


def _has_a_value(texts: list[str]) -> bool:
    return any(is_number(text) and not unit_or_none(text) for text in texts)


def _heads_a_block(columns: list[_Stacked], field_of: FieldOf) -> bool:
    """Return whether the lower row is only a heading under the ids, for the rows that follow it.

    "Dead load" is such a heading.
    """
    filled = [column for column in columns if column.lower]
    if len(filled) != 1:
        return False
    upper, lower = filled[0]
    return field_of(upper) == "id" and not field_of(f"{upper} {lower}")


def _adds_a_unit(joined: str, lower: str) -> bool:
    """Return whether the lower text has a unit that is not alone, as on a row of units it is."""
    header = Header.of(lower)
    return bool(header.name and header.unit and joined != header.text)


def _with_text_below(column: _Stacked, field_of: FieldOf) -> str:
    """Return a header joined with the text below it, which may be just its unit."""
    upper, lower = column
    if upper and lower != upper:
        unit = unit_of(lower)
        if unit and unit_or_none(unit):
            return f"{upper} [{unit}]"
    return _joined_name(column, field_of, may_be_upper=True)


def _joined_name(column: _Stacked, field_of: FieldOf, may_be_upper: bool) -> str:
    """Return both texts as one, or else the one of them that names a field.

    That may be the lower one alone, under the heading of a group such as "Geometry".
    """
    upper, lower = column
    if not lower or lower == upper:
        both = upper
    else:
        group = Header.of(upper)
        if group.unit and not Header.of(lower).unit:
            both = f"{group.name} {lower} [{group.unit}]"
        else:
            both = f"{upper} {lower}" if upper else lower
    candidates = (both, lower, upper if may_be_upper else "")
    return next(filter(field_of, candidates), both)
