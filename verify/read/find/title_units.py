"""Units that only a title or a note gives, such as "All dimensions in mm, loads in kN"."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from verify.messages import quoted
from verify.read.cells import is_number, unit_in
from verify.read.find.ambiguous_headers import field_of_a_spring
from verify.read.find.grid import UNIT_SAMPLE
from verify.read.find.layout import Layout, note_text
from verify.read.find.table import Table
from verify.read.headers import Header
from verify.read.naming.columns import any_meaning
from verify.read.naming.unread_loads import heads_names
from verify.read.rows import Row, leading_number
from verify.read.vocabulary import Meaning, mark_as_answer, setting
from verify.units.dimensions import LENGTH
from verify.units.spelling import fits, same_unit, unit_or_none

_SUBJECT_IN_A_UNIT = re.compile(
    r"([^\W\d_]+)(?: (?:are|is|given|shown|sind))* (?:in|en|em) \[?([^\s,;()\]]+)", re.IGNORECASE
)
_LIST_OF_UNITS = re.compile(
    r"\b(?:units?|einheiten|unités|unidades|unità)(?: ?[:=]| are| in) ?([^()]+)", re.IGNORECASE
)
_BETWEEN_UNITS = re.compile(r"[,;&\s]+")
_AND = {"and", "und", "et", "y", "e"}
_DIMENSIONS = re.compile(
    r"dim(?:ension\w*|ensões|s)|ma(?:ß|ss)e|abmessungen|cotes|cotas|medidas|misure|quote"
)
_LOADS = re.compile(
    r"loads?|loadings?|forces|moments|lasten|kräfte|charges|efforts|cargas|carichi|forze"
)
_HAS_NO_UNIT = re.compile(
    r"\b(?:qty|quantity|count|off|pcs|item|rev\w*|price|cost|anzahl|menge|stück\w*|qté)\b"
)
_MAY_START_A_UNIT = re.compile(r"[\[(_/]")
_ALONG_A_MEMBER = ("length", "weak_length", "unbraced_length", "at")
# A length of fewer mm, cm or inches was more likely typed in metres or feet.
_SHORTEST_LENGTH = 50
_LONG_UNIT = 0.3  # m; a foot is longer


class _Statement(NamedTuple):
    """One unit that a note gives, such as that of "loads in kN"."""

    subject: str  # empty in a bare list of units
    unit: str
    place: str


def take_title_units(layout: Layout, most: int) -> None:
    """Give each header that lacks a unit the one that the notes of its table leave for it.

    At `most` so many notes are read. Of several tables, each takes those right above it.
    """
    sheet, notes = layout.notes(most)
    end_of_table_above = 0
    for position, table in enumerate(layout.tables):
        if not table.rows:
            continue
        rows = notes
        if len(layout.tables) > 1:
            rows = [row for row in notes if end_of_table_above <= row < table.rows[0]]
        end_of_table_above = table.rows[-1]

        statements: list[_Statement] = []
        for row in rows:
            statements += _statements(note_text(sheet.cells[row]), sheet.row_name(row))
        if statements:
            layout.tables[position] = _with_units(table, statements)


def heed_title_units(rows: Sequence[Row], table: Table) -> None:
    """Say where a table's units came from, if a note gave them.

    A bare number that is not read may have one of those units too, so it stops a pass.
    """
    if not table.units_from:
        return
    for row in rows:
        row.note(f"The units that the headers lack are taken from {table.units_from}.")
        for cell in row.unread:
            if _may_lack_a_unit(cell.header) and unit_in(cell.value) == "":
                row.doubt(_about_unread(cell.header, table), cell.source)


def _may_lack_a_unit(header: Header) -> bool:
    if not header.text or header.unit:
        return False
    return not _HAS_NO_UNIT.search(header.text.lower()) and not heads_names(header.text)


def _about_unread(header: Header, table: Table) -> str:
    return (
        f"The column {quoted(header.text)} is not read, and may have a unit of {table.units_from}. "
        f"Rename it to a field. If no check depends on it, {mark_as_answer('columns', header.key)}"
    )


def _statements(line: str, place: str) -> Iterator[_Statement]:
    for subject, word in _SUBJECT_IN_A_UNIT.findall(line):
        unit = word.rstrip(".")
        if unit_or_none(unit):
            yield _Statement(subject.lower(), unit, place)
    for listed in _LIST_OF_UNITS.findall(line):
        words = _BETWEEN_UNITS.split(listed)
        units = [word.rstrip(".") for word in words if word and word not in _AND]
        if all(map(unit_or_none, units)):
            for unit in units:
                yield _Statement("", unit, place)


def _with_units(table: Table, statements: Sequence[_Statement]) -> Table:
    """Return a table whose bare headers have the units that these statements give them."""
    headers = list(table.headers)
    spelt_out = replace(table, headers=[_spelt_out(header, table) for header in headers])
    place = ""
    for index in spelt_out.numeric:
        if not _lacks_a_unit(headers[index], spelt_out.meanings[index], table):
            continue
        statement = _statement_for(spelt_out.headers[index], spelt_out, statements)
        if statement:
            headers[index] = headers[index].with_unit(statement.unit)
            place = statement.place
    return replace(table, headers=headers, units_from=place) if place else table


def _spelt_out(header: Header, table: Table) -> Header:
    """Return a header with its field's name in place of a spring's symbol."""
    field = field_of_a_spring(header, table)
    return Header.of(field, header.index) if field else header


def _lacks_a_unit(header: Header, meaning: Meaning, table: Table) -> bool:
    """Return whether a column needs a unit, and its header, cells and config give it none."""
    conventions = table.vocabulary.conventions
    if header.unit or meaning.takes(""):
        return False
    if setting(conventions.units, header.text, header.name, meaning.field):
        return False
    if setting(conventions.columns, header.text, header.name):
        return False  # its unit may be in that line
    if _MAY_START_A_UNIT.search(header.name) or header.name.lower() == "rpm":
        return False
    if any(map(unit_or_none, header.name.split()[1:])):
        return False
    numbers = filter(is_number, table.sample(header.index, UNIT_SAMPLE))
    return set(map(unit_in, numbers)) == {""}


def _statement_for(
    header: Header, table: Table, statements: Sequence[_Statement]
) -> _Statement | None:
    """Return the statement that gives a column its unit, or None if two units would suit.

    One that names the column's field comes before one about all dimensions or all loads.
    """
    meaning = table.meanings[header.index]
    suited = [stated for stated in statements if _suits(stated.unit, header, table)]
    by_name = [stated for stated in suited if _field_named(stated.subject, table) == meaning.field]
    if by_name:
        candidates = by_name
        competing = []
    elif meaning.is_parameter:  # a deflection limit of 360 is no length
        return None
    else:
        candidates = [stated for stated in suited if _covers(stated.subject, meaning)]
        competing = [stated for stated in suited if _is_unknown(stated.subject, table)]
    if not candidates:
        return None

    chosen = candidates[0]
    if not all(same_unit(stated.unit, chosen.unit) for stated in candidates + competing):
        return None
    if not meaning.takes(chosen.unit) and not meaning.is_acting:
        return None
    return chosen if _is_plausible(chosen.unit, header, table) else None


def _suits(unit: str, header: Header, table: Table) -> bool:
    """Return whether a header can have a unit. That may change its field, as kN/m does "Load"."""
    meaning = any_meaning(f"{header.text} [{unit}]", table.vocabulary)
    return meaning is not None and meaning.takes(unit)


def _field_named(subject: str, table: Table) -> str | None:
    """Return the field that a word names, as it stands or without the ending of its plural."""
    for word in (subject, subject[:-1]):
        meaning = any_meaning(word, table.vocabulary) if len(word) > 2 else None
        if meaning:
            return meaning.field
    return None


def _covers(subject: str, meaning: Meaning) -> bool:
    """Return whether a general word, such as "dimensions", takes in a field."""
    if _DIMENSIONS.fullmatch(subject):
        return meaning.takes("mm")
    if _LOADS.fullmatch(subject):
        return meaning.is_acting
    return subject in ("", "units")


def _is_unknown(subject: str, table: Table) -> bool:
    """Return whether a word may be the author's own for any column.

    So may the name of a field that the table lacks.
    """
    is_general = _DIMENSIONS.fullmatch(subject) or _LOADS.fullmatch(subject)
    return not is_general and _field_named(subject, table) not in table.field_names


def _is_plausible(unit: str, header: Header, table: Table) -> bool:
    """Return whether a column's numbers are of a likely size in this unit.

    Under "Dimensions in mm" people still type a span in metres, and under "Units: m" a diameter
    in mm.
    """
    known = unit_or_none(unit)
    if known is None or not fits(unit, LENGTH):
        return True
    field = table.meanings[header.index].field
    numbers = [number for number in map(leading_number, table.column(header.index)) if number]
    is_along = field in _ALONG_A_MEMBER or field.endswith("_at")
    if known.size > _LONG_UNIT:
        # Beside a named section, a height is that of the whole member.
        is_a_members_height = field == "height" and "section" in table.field_names
        return is_along or is_a_members_height or all(number < 1 for number in numbers)
    return not is_along or all(number >= _SHORTEST_LENGTH for number in numbers)
