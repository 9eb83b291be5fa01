"""Compare how a part is held in its check with what an unread cell says of its ends."""

from functools import cache

from verify.read.naming.everyday_kinds import everyday_kind
from verify.read.rows import Row, id_text, leading_number
from verify.specify.everyday.pieces import list_contradicts
from verify.specify.fields import Choice, Entries
from verify.specify.parts import KINDS
from verify.specify.parts.part import fields_of

# By kind, the field that says how a part is held.
_FIELD_OF_ENDS = {
    "column": "ends",
    "spring": "seating",
    "beam": "supports",
    "shaft": "supports",
    "bar": "supports",
}
_DEFAULT_SEATING = "fixed-fixed"
# K in the effective length K·L of an Euler column with ideal ends.
_LENGTH_FACTORS = {"fixed-free": 2.0, "pinned-pinned": 1.0, "fixed-pinned": 0.7, "fixed-fixed": 0.5}
# These may mean something else, as SS does stainless steel.
_VAGUE_WORDS = {"ss", "simple", "pinned"}


def names_an_end_condition(text: str) -> bool:
    """Return whether a cell names a way to hold a beam or a column, such as "cantilever"."""
    return bool(_ends_named(text, "beam") or _ends_named(text, "column"))


def contradicted_ends(row: Row, kind: str, value: object, words: frozenset[str]) -> str | None:
    """Return the field for how a part is held, if a cell names another way than is checked.

    `words` are the cell's telling words.
    """
    field = _FIELD_OF_ENDS.get(kind)
    if not field or not words:
        return None
    in_cell = _ends_named(id_text(value), kind)
    if not in_cell:
        return None

    in_check = row.fields.get(field, _DEFAULT_SEATING if kind == "spring" else None)
    if field == "supports" and isinstance(in_check, list | tuple):
        is_vague = words <= _VAGUE_WORDS
        return field if not is_vague and list_contradicts(row, in_cell) else None
    if not isinstance(in_check, str):
        has_set_factor = kind == "column" and "effective_length_factor" in row.supplied
        return field if has_set_factor and _buckles_over_a_greater_length(in_cell, row) else None

    # A vague word counts only against a setting, and not against what the part itself gives.
    if words <= _VAGUE_WORDS and field not in row.supplied:
        return None
    return field if _end_conditions(kind).match(in_check) != in_cell else None


def length_factor_of(row: Row) -> float | None:
    """Return the effective length factor that a column is checked with, if that is known."""
    if "effective_length_factor" in row.fields:
        return leading_number(row.fields["effective_length_factor"])
    ends = _end_conditions("column").match(id_text(row.fields.get("ends", "")))
    return _LENGTH_FACTORS.get(ends or "")


def _ends_named(text: str, kind: str) -> str | None:
    """Return the way to hold a part that a cell names, as "cantilever beam" does too."""
    meant = everyday_kind(text)
    return _end_conditions(kind).match(meant.supports if meant and meant.supports else text)


def _buckles_over_a_greater_length(ends: str, row: Row) -> bool:
    """Return whether these ends give a column a greater length factor than it is checked with."""
    checked_with = leading_number(row.fields["effective_length_factor"]) or 0
    return _LENGTH_FACTORS[ends] > checked_with


@cache
def _end_conditions(kind: str) -> Choice:
    """Return the words for the ways in which a part of this kind may be held."""
    field = fields_of(KINDS[kind])[_FIELD_OF_ENDS[kind]]
    choice = field.named if isinstance(field, Entries) else field
    assert isinstance(choice, Choice)
    return choice
