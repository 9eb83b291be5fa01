"""The columns whose cells hold entries of a list in words, such as "30 kN at 1 m"."""

import re

from verify.read.cells import text_of
from verify.read.find.grid import Grid
from verify.read.headers import Header
from verify.read.list_keys import ListKey, is_a_phrase, list_key, number_of_place_key
from verify.read.sheets import Unreadable
from verify.units.dimensions import LENGTH
from verify.units.spelling import fits

_A_LENGTH = re.compile(r"""[\d?] ?(?:(?:mm|cm|m|in|ft)(?![a-wyz])|["'])|Ø|\b(?:tip|mid)""", re.I)
_A_PLACE = re.compile(r"@|\b(?:at|from|over|between)\b", re.IGNORECASE)
_AT_AN_END = re.compile(r"\d ?[a-z]+.* at (?:the )?(?:end|node|L)\b", re.IGNORECASE)
_PER_LENGTH = re.compile(r"\d ?[a-z]+/(?:mm|m|ft|in)\b", re.IGNORECASE)
_OF_PLACES = re.compile(r";|, | and ")
_OF_SIZES = re.compile(r"[;x×]|, ")
_STOCK = re.compile(
    r"[Øø⌀∅φΦ]|\b(?:round|rod|rd|circle|circular|dia|diameter|d|tube|pipe|square|sq|box|angle"
    r"|flat|fl|plate|pl|strip|rect|rectangle|rectangular)(?![a-z])",
    re.IGNORECASE,
)


def names_stock(text: str) -> bool:
    """Return whether a section is given by its sizes, and not by a catalogue's name."""
    return _STOCK.search(text) is not None


def list_of_column(header: Header, table: Grid) -> str | None:
    """Return the list whose entries a column holds, under its own name or one such as "Gear".

    Under another name the cells must show it, since "Bearings" may as well hold their types.
    """
    key = list_key(header.name)
    number = key.number if key else number_of_place_key(header.name)
    if number is not None and _has_load_and_place(number, table):
        return "loads" if not key or key.list_name == "loads" else None
    if not key:
        return None
    if table.field_at(header.index) == key.list_name:
        return key.list_name
    if key.list_name != "loads" and not key.implied and key.list_name in table.field_names:
        return None

    # A cell that cannot be read still shows what its column holds.
    texts = (str(cell) for cell in table.column(header.index) if isinstance(cell, str | Unreadable))
    has_lengths = fits(header.unit, LENGTH)
    return key.list_name if any(_is_an_entry(text, key, has_lengths) for text in texts) else None


def _is_an_entry(text: str, key: ListKey, has_lengths: bool) -> bool:
    """Return whether a cell plainly holds an entry. With `has_lengths`, bare numbers are such."""
    has_a_place = _A_PLACE.search(text) is not None
    has_a_length = has_lengths or _A_LENGTH.search(text) is not None
    if key.list_name != "loads":
        joint = _OF_SIZES if key.list_name == "segments" else _OF_PLACES
        is_several = not key.implied and joint.search(text) is not None
        return has_a_length and (has_a_place or is_several)
    if has_a_place:
        return has_a_length or _AT_AN_END.search(text) is not None
    return key.number is not None and not key.may_be_plain and _PER_LENGTH.search(text) is not None


def holds_loads_in_words(table: Grid) -> bool:
    """Return whether a table has a column of loads with their places."""
    return any(
        list_of_column(header, table) == "loads"
        and any(isinstance(cell, str) and is_a_phrase(cell) for cell in table.sample(header.index))
        for header in table.headers
    )


def is_numbered_load(cell: object) -> bool:
    """Return whether a cell is a header such as "Load 2", whose digit is no value."""
    text = text_of(cell).partition(" [")[0] if isinstance(cell, str) else ""
    key = list_key(text) if text[-2:-1] == " " else None
    return key is not None and key.number is not None


def _has_load_and_place(number: int, table: Grid) -> bool:
    """Return whether a table has both a column such as P1 and one such as x1."""
    keys = [list_key(header.name) for header in table.headers]
    loads = [key for key in keys if key and key.list_name == "loads" and not key.may_be_plain]
    places = [number_of_place_key(header.name) for header in table.headers]
    return number in places and any(key.number == number for key in loads)
