"""Say why a column that is not read, and has no unit, bears on the verdict.

Such a column is "telling": its header or its words show that it matters.
"""

from itertools import chain

from verify.messages import quoted
from verify.names import plain
from verify.read.cells import is_number
from verify.read.join.lists.loads_in_notes import adds_a_load
from verify.read.naming.second_sizes import advice_for_a_size, heads_a_bore, is_a_size_symbol
from verify.read.rows import Row, UnreadCell, id_text, leading_number
from verify.read.vocabulary import config_line, mark_as_answer
from verify.review.end_conditions import contradicted_ends, length_factor_of
from verify.review.telling_text import (
    COMPRESSION,
    EXTENSION_OR_CONICAL,
    FULL_VACUUM,
    LENGTH_FACTOR_OF_AN_AXIS,
    NONE,
    NOT_SOLID,
    SHOCK,
    TENSION_OR_COMPRESSION,
    TORSION,
    VACUUM,
    calls_it_a_column,
    fields_named_by,
    in_plain_english,
    is_telling_header,
    name_in_header,
    names_a_factor,
    telling_words,
    words_of_a_numbered_column,
)
from verify.specify.everyday.pieces import entries_of, is_solid, sections_of
from verify.specify.materials import Library
from verify.specify.profiles import depth_of
from verify.specify.validation import kind_of
from verify.units.values import typed_text

Words = frozenset[str]  # a cell's telling words
_NO_WORDS: Words = frozenset()
# Text of this many characters is a remark, and no telling word or name of a grade or a profile.
_TOO_LONG_FOR_A_WORD = 40
_TOO_LONG_FOR_A_NAME = 30
_DIAMETER_SIGNS = "Øø⌀∅"
_MEMBERS = ("column", "beam", "shaft", "bar")


def why_it_matters(row: Row, cell: UnreadCell, library: Library) -> str | None:
    """Return the end of a message that says why an unread cell matters, and what to do.

    Return None for a count, a price, a remark and the like. Most cells are such, so the tests that
    are quick or cached come first.
    """
    value = cell.value
    header = cell.header.text
    words = _NO_WORDS
    is_a_diameter = False
    if type(value) is str:
        if " " in value and adds_a_load(value):
            return f"It speaks of a further load. Take that into the loads.{_then_mark_it(cell)}"
        # No telling word ends in a digit, and leaving such text out keeps ids out of the cache.
        if len(value) < _TOO_LONG_FOR_A_WORD and value[-1] > "9":
            words = telling_words(value)
        elif len(value) < _TOO_LONG_FOR_A_WORD and " " in value:
            words = words_of_a_numbered_column(value.rstrip(" 0123456789"))
        is_a_diameter = value[0] in _DIAMETER_SIGNS

    is_telling = words or is_a_diameter or is_telling_header(header)
    if is_telling or (row.supplied and fields_named_by(header, row.supplied)):
        kind = kind_of(row)
        return None if kind is None else _first_reason(row, kind, cell, words, is_a_diameter)
    if row.supplied and type(value) is str:
        return _about_grade_or_profile(row, cell, value, library)
    return None


def _first_reason(
    row: Row, kind: str, cell: UnreadCell, words: Words, is_a_diameter: bool
) -> str | None:
    """Return the first way in which a telling cell is at odds with how the part is checked."""
    reason = (
        _about_ends(row, kind, cell, words)
        or _about_type_of_spring(row, kind, cell, words)
        or _about_compression(row, cell, words)
        or _about_section(row, kind, cell, words, is_a_diameter)
        or _about_vacuum(row, kind, cell, words)
    )
    if reason:
        return reason

    # A column's length factor about one axis matters only if it is more than the one checked.
    if kind == "column" and LENGTH_FACTOR_OF_AN_AXIS.fullmatch(name_in_header(cell.header.text)):
        checked_with = length_factor_of(row)
        if checked_with is not None and is_number(cell.value):
            is_greater = (leading_number(cell.value) or 0) > checked_with
            return _contradicts(cell, "effective_length_factor") if is_greater else None

    return _about_setting(row, cell, words) or _about_factor(cell)


def _about_ends(row: Row, kind: str, cell: UnreadCell, words: Words) -> str | None:
    """Object to a cell that names another way to hold the part than is checked."""
    if cell.in_a_list:
        return None
    field = contradicted_ends(row, kind, cell.value, words)
    return _contradicts(cell, field) if field else None


def _about_type_of_spring(row: Row, kind: str, cell: UnreadCell, words: Words) -> str | None:
    """Object to an extension spring, a conical one, or a torsion spring that has no torque."""
    if kind != "spring":
        return None
    lacks_its_torque = words & TORSION and "torque" not in row.fields
    if words & EXTENSION_OR_CONICAL or lacks_its_torque:
        return (
            f"It says {quoted(id_text(cell.value))}. "
            "Hooks, legs, initial tension and conical coils are not covered."
        )
    return None


def _about_compression(row: Row, cell: UnreadCell, words: Words) -> str | None:
    """Object to a cell that says compression, where the force is not checked as one."""
    is_a_column = bool(words) and calls_it_a_column(cell.header.text, id_text(cell.value))
    if not words & COMPRESSION and not is_a_column:
        return None
    # A bare C means compression only under a header that says so.
    if words == {"c"} and not TENSION_OR_COMPRESSION.fullmatch(name_in_header(cell.header.text)):
        return None
    if _is_checked_in_tension(row):
        return (
            "It says compression, but a positive axial force is a tension. "
            f"Give compression a minus sign.{_then_mark_it(cell)}"
        )
    may_be_bent = kind_of(row) == "beam" and not words & COMPRESSION  # as a fence's post is
    if "force" in row.fields and "axial_force" not in row.fields and not may_be_bent:
        return (
            "It says compression, but a force acts across the member. "
            f"Call it axial_force, with a minus sign.{_then_mark_it(cell)}"
        )
    return None


def _about_section(
    row: Row, kind: str, cell: UnreadCell, words: Words, is_a_diameter: bool
) -> str | None:
    """Object to a bore, another size or another shape, for a member that is checked as solid."""
    if kind not in _MEMBERS or "layers" in row.fields or _says_none(cell.value):
        return None
    if not all(map(is_solid, sections_of(row))):
        return None
    header = cell.header
    if is_number(cell.value):
        if heads_a_bore(header.text) or (is_a_diameter and _is_below_diameter(cell.value, row)):
            return advice_for_a_size(header, is_bore=True, has_unit=False)
        if is_a_size_symbol(header.text):
            return advice_for_a_size(header)
    if words & NOT_SOLID or heads_a_bore(header.text):
        return (
            "The part is checked as solid. "
            f"Give its inner_diameter, wall_thickness or section.{_then_mark_it(cell)}"
        )
    return None


def _about_vacuum(row: Row, kind: str, cell: UnreadCell, words: Words) -> str | None:
    """Object to a vacuum in a vessel that is checked with no external pressure."""
    if kind not in ("cylinder", "sphere") or "external_pressure" in row.fields:
        return None
    heads_a_vacuum = VACUUM.search(name_in_header(cell.header.text))
    if words & FULL_VACUUM or (heads_a_vacuum and not _says_none(cell.value)):
        return "Give a vacuum in a column external_pressure. A full one is 1.013 bar."
    return None


def _about_setting(row: Row, cell: UnreadCell, words: Words) -> str | None:
    """Object to a cell whose header names a field that a setting gave another value."""
    for field in fields_named_by(cell.header.text, row.supplied):
        if field == "supports" and words:  # `_about_ends` has compared those
            continue
        if not _is_the_same(cell.value, row.fields.get(field)):
            return _contradicts(cell, field)
    return None


def _about_factor(cell: UnreadCell) -> str | None:
    """Object to a factor that changes something, or to any entry under a header of shock."""
    name = name_in_header(cell.header.text)
    if not names_a_factor(name) or _says_none(cell.value):
        return None
    if _is_a_factor_with_effect(cell) or SHOCK.fullmatch(name):
        return (
            "It may be a factor. "
            f"Take it into the loads, or give it its field.{_then_mark_it(cell)}"
        )
    return None


def _about_grade_or_profile(row: Row, cell: UnreadCell, text: str, library: Library) -> str | None:
    """Object to a cell that names another grade or another profile than a setting gave."""
    if len(text) >= _TOO_LONG_FOR_A_NAME:
        return None
    grade = library.find(text) if "material" in row.supplied else None
    if grade:
        checked_with = library.find(id_text(row.fields.get("material", "")))
        return None if grade is checked_with else _contradicts(cell, "material")
    if "section" in row.supplied and depth_of(text):
        is_checked = _is_the_same(text, row.fields.get("section"))
        return None if is_checked else _contradicts(cell, "section")
    return None


def _contradicts(cell: UnreadCell, field: str) -> str:
    """Return the advice for a cell that differs from what a field was taken as."""
    text = f"It says {quoted(id_text(cell.value))}, which is not what {field} was taken as."
    if field == "effective_length_factor":  # there may be one for each axis
        return f"{text} Give the greatest in a column of that name.{_then_mark_it(cell)}"
    return f"{text} If it gives that field," + config_line("columns", cell.header.key, field)


def _then_mark_it(cell: UnreadCell) -> str:
    """Return the last sentence of some advice, which tells how to stop the column's warning."""
    return f" Once that is allowed for, {mark_as_answer('columns', cell.header.key)}"


def _says_none(value: object) -> bool:
    """Return whether a cell is 0, or a word such as "no"."""
    return leading_number(value) == 0 or not NONE.isdisjoint(in_plain_english(id_text(value)))


def _is_below_diameter(value: object, row: Row) -> bool:
    diameter = leading_number(row.fields.get("diameter")) or 0
    return (leading_number(value) or 0) < diameter


def _is_checked_in_tension(row: Row) -> bool:
    """Return whether some axial force of a member is taken as a tension."""
    names = ["axial_force", "dead_axial_force", "live_axial_force"]
    if row.fields.get("positive_axial") == "tension":
        names.append("normal_force")
    entries = row.fields["forces"] if row.has_forces else [row.fields]
    # A load along +x pulls, unless it acts at the member's start.
    pulls = [load for load in entries_of(row, "loads") if leading_number(load.get("at")) != 0]
    entries = chain(entries, pulls)
    return any(_is_positive(entry.get(name)) for entry in entries for name in names)


def _is_positive(force: object) -> bool:
    """Return whether a force is given, with no minus sign, and is not 0."""
    if force is None:
        return False
    return not typed_text(force).startswith(("-", "−")) and leading_number(force) != 0


def _is_a_factor_with_effect(cell: UnreadCell) -> bool:
    """Return whether a cell is a number other than 1. As a percentage, 1 has an effect too."""
    if not is_number(cell.value):
        return False
    return leading_number(cell.value) != 1 or "%" in cell.header.text + typed_text(cell.value)


def _is_the_same(in_cell: object, in_field: object) -> bool:
    """Return whether two values start with the same number, or else are the same word."""
    number = leading_number(in_cell)
    if number is not None:
        return number == leading_number(in_field)
    return plain(id_text(in_cell)) == plain(id_text(in_field))
