"""What a page says that its part is: the inputs as typed, the section and the material."""

from math import isfinite

import numpy as np

from verify.analyse.analysis import Level
from verify.arrays import Index
from verify.messages import listed
from verify.read.rows import Row
from verify.report.answers.records import Answers
from verify.report.answers.text import DIGITS, value_text
from verify.report.excel.pages.layout import Line, grid, headed, pairs, paragraph
from verify.report.html.inputs import typed_fields, typed_lists
from verify.report.html.tables import Grid
from verify.report.worked.labels import label_of, words_for
from verify.specify.fields import Amount
from verify.specify.materials import PROPERTIES
from verify.units.dimensions import LENGTH, Dimension, UnitSystem
from verify.units.display import show_trimmed
from verify.working.detail import Detail

_MOST_ENTRIES = 200  # of one list
_SOURCE_HEADER = "Typed at"
_MOST_COLUMNS = 6
_CATALOGUE_SIZES = ("height", "width", "flange_thickness", "web_thickness", "wall_thickness")
_SELDOM_USED = ("thermal_expansion", "bulk_modulus")  # a working that needs one shows it

Pairs = list[tuple[str, str]]


def inputs_block(row: Row) -> list[Line]:
    """Return a part's fields and its lists, as they were typed."""
    lines = pairs([(field.name, field.text) for field in typed_fields(row)])
    for entries in typed_lists(row):
        lines += _list_lines(entries)
    return headed("Inputs, as typed", lines)


def _list_lines(entries: Grid) -> list[Line]:
    """Return a list as a table. A wide one leaves out the columns that are zero, and says so."""
    rows = entries.rows[:_MOST_ENTRIES]
    headers = [header or entries.title for header in entries.headers]
    kept = [index for index, header in enumerate(headers) if header != _SOURCE_HEADER]
    notes = [entries.note]
    if len(rows) < len(entries.rows):
        notes.append(f"The first {len(rows)} of {len(entries.rows):,} entries.")
    if len(kept) > _MOST_COLUMNS:
        zeros = [index for index in kept[1:] if all(_is_zero(row[index]) for row in rows)]
        kept = [index for index in kept if index not in zeros]
        if zeros:
            notes.append(f"Zero in these rows: {listed([headers[i].lower() for i in zeros])}.")
    lines = grid([headers[i] for i in kept], [[row[i] for i in kept] for row in rows])
    note = " ".join(filter(None, notes))
    return lines + paragraph(note, "quiet") if note else lines


def _is_zero(typed: str) -> bool:
    return typed.partition(" ")[0] in ("0", "-0")


def section_block(detail: Detail, answers: Answers, units: UnitSystem) -> list[Line]:
    """Return the properties of the section and of the material, as they were used."""
    level = detail.analysis.level("layer")
    rows = np.flatnonzero(level.part == detail.part)
    section = _catalogue_sizes(level, rows, units)
    section += [(_named(answer.name), value_text(answer, units)) for answer in answers.section]
    material = _words(level, rows, "material")
    for name, field in PROPERTIES.items():
        if isinstance(field, Amount) and name not in _SELDOM_USED:
            material += _amounts(level, rows, name, field.dimension, units)
    title = "Section and material" if section else "Material"
    return headed(title, pairs(section + material))


def _catalogue_sizes(level: Level, rows: Index, units: UnitSystem) -> Pairs:
    """Return the name and the sizes of a section that was typed only by its name."""
    from_catalogue = level.value("from_catalogue")
    if from_catalogue is None or not (from_catalogue[rows] == 1).any():
        return []
    sizes = [_amounts(level, rows, name, LENGTH, units) for name in _CATALOGUE_SIZES]
    return _words(level, rows, "section") + [pair for size in sizes for pair in size]


def _words(level: Level, rows: Index, name: str) -> Pairs:
    column = level.value(name)
    words = [] if column is None else [word for word in column[rows] if isinstance(word, str)]
    return [(words_for(name), "; ".join(dict.fromkeys(words)))] if words else []


def _amounts(
    level: Level, rows: Index, name: str, dimension: Dimension, units: UnitSystem
) -> Pairs:
    """Return a property's value, or its range if the layers or the segments differ."""
    column = level.value(name)
    values = [] if column is None else [value for value in column[rows].tolist() if isfinite(value)]
    if not values:
        return []
    ends = [show_trimmed(end, dimension, units, DIGITS) for end in (min(values), max(values))]
    text = " to ".join(dict.fromkeys(ends))
    return [(_named(name), text if len(values) == len(rows) else f"{text}, where it is known")]


def _named(name: str) -> str:
    label = label_of(name)
    return f"{label.words} {label.symbol}".rstrip()
