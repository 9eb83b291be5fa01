"""Tell a table's parts from its other rows: further headers, headings, totals and footers."""

import re
from collections.abc import Sequence
from typing import Any

from verify.read.cells import filled, is_blank, is_number, text_of, unit_in
from verify.read.find.list_columns import is_numbered_load
from verify.read.find.stated import stated
from verify.read.find.table import Table
from verify.read.headers import UNITS_LABEL, Header, unit_of
from verify.read.naming.columns import any_meaning
from verify.read.naming.unread_loads import names_a_load
from verify.read.vocabulary import Meaning, Vocabulary

_TOTAL = re.compile(
    r"\s*(?:(?:sub|grand)[ -]?)?(?:totals?(?: \w+)?|sum|average|count|m(?:ax|in)(?:imum)?"
    r"|(?:no\.|number) of .*)[.:]?\s*",
    re.IGNORECASE,
)
_LABEL = re.compile(
    r".*:\s*$|\s*(?:"
    r"(?:notes?|symbols?|remarks?|comments?|date|rev|revision)\.?(?:\s*$|:| \w{1,2}\s*$)"
    r"|page \d"
    r"|(?:prepared|checked|approved|reviewed|signed|drawn|issued|printed)(?: by| on|\s*$))",
    re.IGNORECASE,
)
_SCALE = re.compile(r"[x×*] ?1[0,. ]+|[x×*] ?10.*|'?000s?|thousands?|millions?", re.IGNORECASE)
_LIKE_AN_ID = re.compile(r"(?:[^\W\d]+ )?\S*\d\S*")
_UNIT_WITH_A_DIGIT_FIRST = re.compile(r"1 ?/ ?[^\d ]|1e-?\d|10[\^⁻³⁶]")
_LONGEST_TEXT = 200
_UNITS_LABEL_COLUMNS = 30  # within which a row of units may say that it is one
_IDS_SAMPLED = 20


def count_fields_named(cells: Sequence[Any], vocabulary: Vocabulary) -> int:
    """Return how many different fields these cells would name if they were headers."""
    texts = {
        text_of(cell)
        for cell in cells
        if isinstance(cell, str) and 0 < len(cell) < _LONGEST_TEXT and not is_number(cell)
    }
    meanings = [any_meaning(text, vocabulary) for text in texts]
    return len({meaning.field for meaning in meanings if meaning})


def is_header(cells: Sequence[Any], vocabulary: Vocabulary, turned: bool = False) -> bool:
    """Return whether a row names two fields or more, and gives them no values as a title does."""
    if len(filled(cells)) < 2 or count_fields_named(cells, vocabulary) < 2:
        return False
    labels = [cell for cell in cells if not is_numbered_load(cell)]
    given = [] if turned else [found.meaning for found in stated(labels, vocabulary)]
    if not given:
        return True
    if any(meaning.dimensions for meaning in given):
        return False
    # A word beside "Surface finish" may be its value, or else the next header.
    return _has_three_fields_side_by_side(cells, vocabulary)


def _has_three_fields_side_by_side(cells: Sequence[Any], vocabulary: Vocabulary) -> bool:
    """Return whether three fields stand together. In a title block a value follows each."""
    # A value of one letter, such as I, may look like a field.
    words = [
        cell if isinstance(cell, str) and len(cell.strip()) > 1 else "" for cell in filled(cells)
    ]
    triples = (words[start : start + 3] for start in range(len(words) - 2))
    return any(count_fields_named(triple, vocabulary) == 3 for triple in triples)


def is_unit_row(cells: Sequence[Any], table: Table) -> bool:
    """Return whether a row has suitable units under the numeric fields, and nothing else there.

    A few of the units may be wrong.
    """
    units: dict[Header, str] = {}
    for index in table.numeric:
        header = table.headers[index]
        unit = unit_of(cells[index]) if index < len(cells) else ""
        if unit and unit != header.text:
            if is_number(cells[index]) and not _UNIT_WITH_A_DIGIT_FIRST.match(unit):
                return False
            units[header] = unit
    if any(map(_SCALE.fullmatch, units.values())):
        return True  # and is then refused, as no unit
    if any(map(_says_units, cells[:_UNITS_LABEL_COLUMNS])):
        return True
    suited = [unit for header, unit in units.items() if _suits(unit, header, table)]
    return 2 * len(suited) >= len(units) and not all(map(is_number, suited))


def _says_units(cell: object) -> bool:
    return isinstance(cell, str) and UNITS_LABEL.fullmatch(cell) is not None


def _suits(unit: str, header: Header, table: Table) -> bool:
    meaning = any_meaning(f"{header.name} [{unit}]", table.vocabulary)
    return meaning is not None and meaning.takes(unit)


def has_numbers(cells: Sequence[Any], table: Table) -> bool:
    """Return whether a row has a number under a numeric field. Nearly every part has."""
    return any(
        is_number(cells[index])
        for index in table.numeric
        if index < len(cells) and cells[index] != ""
    )


def is_total_or_note(cells: Sequence[Any], table: Table) -> bool:
    """Return whether a row is a total, a note or a signature. A part may have such a name too.

    A total has only numbers beside its word, and the others have one number at most.
    """
    first = next((cell for cell in cells if cell != ""), "")
    if not isinstance(first, str):
        return False
    is_total = _TOTAL.fullmatch(first)
    if not is_total and not _LABEL.match(first[:_LONGEST_TEXT]):
        return False

    beside = {
        index: cell
        for index, cell in enumerate(cells)
        if index in table.meanings and cell is not first
    }
    numbers = [cell for index, cell in beside.items() if index in table.numeric and is_number(cell)]
    if is_total:
        return len(numbers) == len(filled(list(beside.values())))
    if len(numbers) > 1 or _has_kind(cells, table):
        return False
    is_an_entry = bool(numbers) and table.named_for in table.vocabulary.lists
    return not is_an_entry


def is_unfinished_part(cells: Sequence[Any], table: Table) -> bool:
    """Return whether a row with no numbers is still a part, which is then refused.

    It is one if it has a kind, some values, or what looks like an id.
    """
    given = [
        table.meanings[index]
        for index, cell in enumerate(cells)
        if index in table.meanings and not is_blank(cell)
    ]
    if len(given) > 1 and _has_kind(cells, table):
        return True
    if len(given) > 1 and not table.sheet.turned:
        is_an_entry = table.named_for in table.vocabulary.lists
        return is_an_entry or any(map(_describes_a_part, given)) or _has_id(cells, table)

    over_unread_numbers = [
        header.text
        for header, cell in zip(table.headers, cells, strict=False)
        if header.index not in table.meanings and is_number(cell)
    ]
    if _has_id(cells, table) or any(map(names_a_load, over_unread_numbers)):
        return True
    return bool(over_unread_numbers and given)


def _describes_a_part(meaning: Meaning) -> bool:
    return bool(meaning.dimensions) or meaning.of_material or meaning.field == "section"


def _values_of(field: str, cells: Sequence[Any], table: Table) -> list[Any]:
    """Return what a row has in the columns that may hold a field."""
    columns = [index for index, meaning in table.meanings.items() if meaning.field == field]
    return filled([cells[index] for index in columns if index < len(cells)])


def _has_kind(cells: Sequence[Any], table: Table) -> bool:
    """Return whether a row names a kind, in the column of kinds or after its first value."""
    candidates = filled(cells)[1:] + _values_of("kind", cells, table)
    return any(map(table.vocabulary.kind_named, candidates))


def _has_id(cells: Sequence[Any], table: Table) -> bool:
    """Return whether a row has what looks like an id.

    A lone number only counts rows off, and "Area 2" is a heading unless the ids have spaces too.
    """
    for cell in _values_of("id", cells, table):
        is_a_lone_number = unit_in(cell) == "" and len(filled(cells)) <= 1
        text = text_of(cell)
        if is_a_lone_number or not _LIKE_AN_ID.fullmatch(text):
            continue
        if " " not in text or _has_spaces_in_ids(table):
            return True
    return False


def _has_spaces_in_ids(table: Table) -> bool:
    for row in table.rows[:_IDS_SAMPLED]:
        ids = _values_of("id", table.sheet.cells[row], table)
        if any(" " in str(cell) for cell in ids):
            return True
    return False
