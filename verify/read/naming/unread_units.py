"""The physical unit of a column that is no field.

Whatever its name, a column with such a unit may change a verdict.
"""

import re
from functools import lru_cache
from typing import NamedTuple

from verify.read.cells import is_number
from verify.read.headers import Header
from verify.read.naming.matching import names_and_units
from verify.read.naming.unread_loads import (
    IN_BRACKETS,
    LONGEST_TEXT,
    heads_a_price,
    heads_names,
    starts_as_a_value,
)
from verify.units.numbers import tidy
from verify.units.spelling import unit_or_none
from verify.units.values import typed_text

_IN_SQUARE_BRACKETS = re.compile(r"\[([^\[\]]+)\]")
# After a digit: any gap, what may be a unit, and the start of any next word.
_AFTER_A_NUMBER = re.compile(r"""\d(\s?)([^\W\d][^\s,;)]*|°[^\s,;)]*|["'″′”])(?=( [^\W\d])?)""")
# Physical units that no field takes, so that the reader of units need not know them.
_OF_NO_FIELD = re.compile(
    r"(?:h|hrs?|hours?|days?|weeks?|months?|a|yrs?|years?|m?l|lit(?:re|er)s?|gal|gpm|lpm|cfm|mph"
    r"|fpm|fps|mils?|thou|oz|tons?|k?v|db|kwh|psia|bara|hb|hbw|hv|hrc)(?:/\w+)?"
    r"|\w+/(?:h|hr|day|a|yr|year)",
    re.IGNORECASE,
)
# Outside square brackets these are more often words than units, as in "Drawing rev", "Qty (min)".
_MORE_OFTEN_WORDS = {
    "rev",
    "revs",
    "r",
    "u",
    "tr",
    "turn",
    "turns",
    "min",
    "sec",
    "second",
    "s",
    "ps",
    "cv",
    "a",
    "l",
}


class _HeaderUnits(NamedTuple):
    in_brackets: str | None
    in_last_words: str | None


def physical_unit(header: Header, value: object) -> str | None:
    """Return the unit of a cell or of its header. A count, a price and a percentage have none."""
    in_brackets, in_last_words = _units_in_header(header.text, header.name, header.unit)
    if in_brackets or type(value) is float:
        return in_brackets or in_last_words
    text = typed_text(value)[:LONGEST_TEXT]
    if _AFTER_A_NUMBER.search(text) and not heads_names(header.text):
        in_cell = _unit_in_cell(text)
        if in_cell:
            return in_cell
    # The last word of "Checked in" is a unit only above a number.
    return in_last_words if in_last_words and is_number(value) else None


@lru_cache(maxsize=1024)
def _units_in_header(text: str, name: str, unit: str) -> _HeaderUnits:
    header = Header(0, text, name, unit)
    shortened = text[:LONGEST_TEXT]
    if heads_a_price(shortened):
        return _HeaderUnits(None, None)
    in_square = _first_physical(_IN_SQUARE_BRACKETS.findall(shortened), surely_a_unit=True)
    in_brackets = in_square or _first_physical([unit, *IN_BRACKETS.findall(shortened)])
    if heads_names(shortened):
        return _HeaderUnits(in_brackets, None)
    endings = [ending for _, ending in names_and_units(header)]
    return _HeaderUnits(in_brackets, _first_physical(endings))


@lru_cache(maxsize=1024)
def _unit_in_cell(text: str) -> str | None:
    """Return the unit in a cell that starts with a number, such as "5 mm deep".

    A remark that mentions a size is only a remark.
    """
    text = tidy(text).lstrip("Øø⌀∅R")
    if not starts_as_a_value(text):
        return None
    for found in _AFTER_A_NUMBER.finditer(text):
        gap, unit, next_word = found.groups()
        is_of_a_code = not gap and len(unit) == 1 and unit not in "m\"'°"  # as in 204T
        is_a_word = unit == "in" and next_word  # as in "2 in stock"
        if not is_of_a_code and not is_a_word and _is_physical(unit):
            return str(unit)
    return None


def _first_physical(texts: list[str], surely_a_unit: bool = False) -> str | None:
    return next((text for text in texts if _is_physical(text, surely_a_unit)), None)


def _is_physical(text: str, surely_a_unit: bool = False) -> bool:
    """Return whether a text is a unit with a dimension. In square brackets it is surely a unit."""
    text = text.strip().removeprefix("in ")
    if not surely_a_unit and text.lower() in _MORE_OFTEN_WORDS:
        return False
    if _OF_NO_FIELD.fullmatch(text):
        return True
    unit = unit_or_none(text, rare=surely_a_unit)
    return unit is not None and any(unit.powers)
