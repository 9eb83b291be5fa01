"""Titles and notes that scale a table's numbers, such as "All loads x 1000" or "Forces in kN"."""

import re
from collections.abc import Iterator, Sequence

from verify.read.cells import filled, text_of
from verify.read.find.layout import CELLS_OF_A_NOTE, LONGEST_NOTE, Layout
from verify.read.find.list_columns import list_of_column
from verify.read.headers import Header
from verify.read.rows import Row, id_text
from verify.read.vocabulary import Vocabulary, is_passed_over, mark_as_answer, setting
from verify.units.numbers import tidy
from verify.units.spelling import same_unit, unit_or_none

_LOADS = (
    r"\b(?:load(?:ing)?s?|forces?|torques?|moments?|pressures?|stress(?:es)?|udls?|reactions?"
    r"|lasten|kräfte|momente|charges|efforts|cargas|fuerzas|forças|carichi|forze)\b"
)
_SUBJECT = (
    rf"(?:{_LOADS}|\b(?:values|figures|numbers|dimensions|lengths|werte|valeurs|valores|valori)\b)"
)
_NUMBER = r"(?!1(?:[.,]0+)?(?![.,]?\d|e))\d+(?:[.,' ]\d+)*(?:\^-?\d+|e[-+]?\d+)?"  # any but 1
# "x 1000", but not a size such as "50 x 100".
_TIMES = rf"(?:(?<![\w])(?<!\d )x|(?<!\d)(?<!\d )[×*÷]|\btimes) ?{_NUMBER}(?![\d.,]* ?[x×*] ?\d)"
_LARGE_NUMBER = r"hundreds|thousands?|millions?|tausend|milliers|miles de|migliaia"
_IN_THOUSANDS = rf"(?:\b(?:{_LARGE_NUMBER})\b|['’]000s?\b|\b1?,?000'?s\b)"
_CHANGE = r"\b(?:multipl|divid|scal|increas|factor|amplif|rais|uplift)\w*"
_BY = rf"(?:\bby|\bwith|[:=]) (?:a factor (?:of )?)?{_NUMBER}(?: ?%)?"
_GAP = r"[^.;\d]{0,30}?"
_SCALED = (
    rf"(?:{_TIMES}|{_IN_THOUSANDS}|{_CHANGE}{_GAP}{_BY}|\+ ?{_NUMBER} ?%|\b(?:doubled|halved))"
)
_WAYS_TO_SCALE = (
    rf"{_SUBJECT}{_GAP}{_SCALED}",  # "Loads x 1000"
    rf"{_CHANGE}{_GAP}{_SUBJECT}{_GAP}{_BY}",  # "Multiply the loads by 1.5"
    rf"(?:\bdouble|\badd {_NUMBER} ?% to)(?: all| the)+ {_SUBJECT}",  # "Add 10% to all loads"
    rf"^\W*(?:in )?(?:{_TIMES}|{_IN_THOUSANDS})\W*$",  # "(in thousands)"
)
_SCALES = re.compile("|".join(_WAYS_TO_SCALE), re.IGNORECASE)
_ALL_LOADS = re.compile(rf"\ball (?:\w+ )?{_LOADS}", re.IGNORECASE)
_LOADS_IN_A_UNIT = re.compile(
    rf"{_LOADS}(?: are| given| shown)* (?:in |[\[(])([^\s,;\])]+)[\])]?", re.IGNORECASE
)
# Among so many last rows of a table, one with so few cells may be a footer.
_FOOTER_ROWS = 5
_CELLS_OF_A_FOOTER = 3


def refuse_scaled(
    layout: Layout, most: int, own: Sequence[Row], every: Sequence[Row], vocabulary: Vocabulary
) -> None:
    """Refuse the parts whose numbers a note scales. At `most` so many notes are read.

    `own` are the parts that this sheet has values for. On a sheet with none, a note that speaks
    of all loads concerns `every` part.
    """
    sheet, notes = layout.notes(most)
    for note in [*notes, *_notes_in_tables(layout)]:
        texts = [id_text(cell) for cell in filled(sheet.cells[note])[:CELLS_OF_A_NOTE]]
        line = text_of(" ".join(texts))[:LONGEST_NOTE]
        parts = every if not own and _ALL_LOADS.search(line) else own
        if not parts:
            continue
        for phrase in _scaling_phrases(line, layout):
            if is_passed_over(setting(vocabulary.conventions.labels, phrase)):
                continue
            text = _about_scale(phrase, sheet.row_name(note))
            for part in parts:
                part.refuse(text, source=sheet.row_address(note))


def _notes_in_tables(layout: Layout) -> Iterator[int]:
    """Yield each heading over a group of columns, and each short footer taken for a part."""
    if layout.sheet.turned:
        return
    for table in layout.tables:
        yield from table.header_rows[:-1]
        for row in table.rows[-_FOOTER_ROWS:]:
            if len(filled(layout.sheet.cells[row])) <= _CELLS_OF_A_FOOTER:
                yield row


def _scaling_phrases(line: str, layout: Layout) -> Iterator[str]:
    """Yield the words that scale the numbers, or give the loads another unit than their headers."""
    line = tidy(line)
    scale = _SCALES.search(line)
    if scale:
        yield scale[0].strip()
    for found in _LOADS_IN_A_UNIT.finditer(line):
        unit = found[1].rstrip(".")
        if _differs_from_headers(unit, layout):
            yield found[0].rstrip(".")


def _differs_from_headers(unit: str, layout: Layout) -> bool:
    """Return whether some load's header has another unit of the same dimension."""
    in_note = unit_or_none(unit)
    if in_note is None:
        return False
    for header in _headers_of_loads(layout):
        in_header = unit_or_none(header.unit)
        is_alike = in_header and in_header.powers in (in_note.powers, in_note.weight_powers)
        if is_alike and not same_unit(header.unit, unit):
            return True
    return False


def _headers_of_loads(layout: Layout) -> Iterator[Header]:
    for table in layout.tables:
        for index, meaning in table.meanings.items():
            if meaning.is_acting:
                yield table.headers[index]
        yield from (header for header in table.headers if list_of_column(header, table) == "loads")


def _about_scale(phrase: str, place: str) -> str:
    """Return the message for such a note. It has no line to paste, which would drop the factor."""
    return (
        f'"{phrase}" in {place} changes what the numbers mean, and is not read. '
        f"Take it into the numbers. If they hold it already, {mark_as_answer('labels', phrase)}"
    )
