"""Loads that stand in a note outside the tables, or in a comment on a cell. None is ever read."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from verify.messages import Message, quoted
from verify.read.cells import filled, is_number, text_of
from verify.read.find.layout import Layout
from verify.read.join.lists.mentions import Mentions
from verify.read.naming.unread_loads import changes_loads
from verify.read.rows import Row
from verify.read.sheets import address
from verify.read.vocabulary import Vocabulary, is_passed_over, mark_as_answer, setting
from verify.units.dimensions import STRESS
from verify.units.spelling import Unit, unit_or_none
from verify.units.values import typed_text

PartsByRow = Callable[[], Mapping[int, Sequence[Row]]]  # called only if a note needs it

_LONGEST_NOTE = 1000  # characters
_MOST_CELLS = 50  # of one note
_SPACES_IN_PROSE = 3  # at least
_MOST_WARNINGS = 3  # for one sheet
# A stress above this, in Pa, is a material's strength, unless the note speaks of a load.
_LEAST_STRENGTH = 5e7
# In a unit smaller than this, in SI, a comma is taken to mark thousands.
_MEGA = 1e6

_QUANTITY = re.compile(r"(?:(?<![\w.,])|(?<=\dx))\d[\d.,]*[ -]?(?P<unit>[^\W\d][^\s,;:()]*)")
_OWN_WEIGHT = re.compile(
    r"\b(?:total|net|gross|shipping|steel) (?:weight|mass)|\btotals?\W+\d", re.IGNORECASE
)
_EXAMPLE = re.compile(r"such as [\"“]?\d")  # as in the help on the headers of the template
_ADDS = re.compile(
    r"\+ ?\d|\b(?:plus|add\w*|also|extra|further|allow|carr(?:y|ies)|supports|takes"
    r"|excl\w*|not incl\w*|zus[aä]tz\w*|zzgl|zuzüglich|ajouter|además|più|mais)\b",
    re.IGNORECASE,
)
_NAMES_A_LOAD = re.compile(r"\b(?:point load|hoist|peak)\b", re.IGNORECASE)


class _Note(NamedTuple):
    """A row of text outside the tables, or a comment on a cell."""

    text: str
    source: str
    commented_row: int | None  # None unless it is a comment


class LoadsInNotes:
    """Finds the notes that hold loads, for the parts of one file."""

    def __init__(self, parts: Sequence[Row], vocabulary: Vocabulary) -> None:
        self._has_parts = bool(parts)
        self._labels = vocabulary.conventions.labels
        self._mentions = Mentions(parts, vocabulary)

    def heed(self, layout: Layout, most_rows: int, parts_by_row: PartsByRow) -> list[Message]:
        """Stop the pass of each part that such a note concerns, and return warnings of the rest."""
        warnings = []
        for note in (*_notes_in_rows(layout, most_rows), *_comments(layout)):
            if not _holds_a_load(note.text) or is_passed_over(setting(self._labels, note.text)):
                continue
            parts: list[Row] = []
            if note.commented_row is not None:
                parts += parts_by_row().get(note.commented_row, ())
            parts += self._mentions.parts_in(note.text)
            if not parts and (_OWN_WEIGHT.search(note.text) or _EXAMPLE.search(note.text)):
                continue
            if not parts and _ADDS.search(note.text):  # it may add to any part of its sheet
                parts = [part for of_row in parts_by_row().values() for part in of_row]

            text = _about_note(note)
            distinct_parts = {id(part): part for part in parts}
            for part in distinct_parts.values():
                part.doubt(text, note.source)
            if not parts:
                warnings.append(Message("warning", text, source=note.source))
        return warnings[:_MOST_WARNINGS] if self._has_parts else []


def adds_a_load(remark: str) -> bool:
    """Return whether a remark on a part's row gives it more to carry.

    "plus 5 kN hoist" does, and "tested at 9 bar" does not.
    """
    text = remark[:_LONGEST_NOTE]
    return bool(_ADDS.search(text) or _NAMES_A_LOAD.search(text)) and _holds_a_load(text)


def _notes_in_rows(layout: Layout, most_rows: int) -> Iterator[_Note]:
    """Yield as one note each row outside the tables, unless it is reported as a row of a table."""
    sheet, rows = layout.notes(most_rows)
    header_rows = set()
    if layout.sheet.turned:
        header_rows = {header.index for table in layout.tables for header in table.headers}
    for row in rows:
        cells = filled(sheet.cells[row])[:_MOST_CELLS]
        is_prose = any(map(_is_prose, cells))
        is_of_a_table = sum(map(is_number, cells)) > 1 or row in header_rows
        if is_of_a_table and not (is_prose and layout.tables):
            continue
        if is_prose or (cells and layout.tables):
            text = text_of(" ".join(map(typed_text, cells)))
            column = sheet.cells[row].index(cells[0])
            source = sheet.prefix + address(row, column, sheet.turned)
            yield _Note(text[:_LONGEST_NOTE], source, commented_row=None)


def _comments(layout: Layout) -> Iterator[_Note]:
    sheet = layout.sheet
    for (row, column), text in sheet.comments.items():
        source = sheet.prefix + address(row, column, sheet.turned)
        yield _Note(text_of(text)[:_LONGEST_NOTE], source, commented_row=row)


def _is_prose(cell: object) -> bool:
    return isinstance(cell, str) and cell.count(" ") >= _SPACES_IN_PROSE


def _holds_a_load(text: str) -> bool:
    """Return whether a text has a number with the unit of a load, which is no strength.

    The texts of a calculation sheet are searched by other rules, in `calculation/texts.py`.
    """
    for quantity in _QUANTITY.finditer(text):
        unit = _unit_of_a_load(quantity["unit"])
        if unit and (not _is_a_strength(quantity[0], unit) or changes_loads(text)):
            return True
    return False


def _unit_of_a_load(word: str) -> Unit | None:
    """Return the unit that a word after a number spells, if it is a load's or a mass's."""
    spelling = re.sub(r"^ton(?:ne)?s?$", "t", word.rstrip(".!?\"'"))
    if len(spelling) == 1 and spelling not in "Nt":
        return None
    unit = unit_or_none(spelling)
    return unit if unit and (unit.is_load or unit.weighs_as_load) else None


def _is_a_strength(quantity: str, unit: Unit) -> bool:
    if unit.powers != STRESS.powers:
        return False
    if unit.size < _MEGA:
        quantity = quantity.replace(",", "")
    whole_number = re.match(r"\d+", quantity)
    return whole_number is not None and float(whole_number[0]) * unit.size > _LEAST_STRENGTH


def _about_note(note: _Note) -> str:
    noun = "note" if note.commented_row is None else "comment"
    return (
        f"The {noun} {quoted(note.text)} holds a load, and is not read. Take it into the loads. "
        f"If they hold it already, {mark_as_answer('labels', note.text)}"
    )
