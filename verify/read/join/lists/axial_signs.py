"""The sign of an axial force in a team's table.

An "Axial force" is a tension, unless its sheet or the settings say that compression is positive.
"""

import re
from collections.abc import Sequence
from dataclasses import replace

from verify.messages import quoted
from verify.read.find.signs import SignNote
from verify.read.find.table import Table
from verify.read.find.table_of_forces import ForcesPlan
from verify.read.headers import Header
from verify.read.languages import in_english
from verify.read.list_keys import list_key
from verify.read.naming.columns import Use
from verify.read.naming.section_forces import ForceColumn
from verify.read.rows import Row, id_text
from verify.read.vocabulary import mark_as_answer, toml_key

_AXIAL_FIELDS = ("axial_force", "dead_axial_force", "live_axial_force")
_NAMES_ITS_SENSE = re.compile(r"tensi|compress", re.IGNORECASE)
_BETWEEN_ENTRIES = re.compile(r"[;|\n&]|(?:,| and| \+) ?(?=[-+]?\d[\d.]* ?[a-zA-Z])")
_AXIAL = re.compile(r"axial|thrust", re.IGNORECASE)
_HAS_A_SENSE = re.compile(
    r"tensi|compress|(?<!at )(?<!@)(?<!at the )(?<!from )(?<!from the )(?:left|right)(?![ _-]end)",
    re.IGNORECASE,
)


def plan_with_signs(plan: ForcesPlan, table: Table, note: SignNote | None) -> ForcesPlan:
    """Return the plan of a table of forces, with a normal_force for an axial force of stated sign.

    A normal_force heeds positive_axial, which a note, a column or the settings may give.
    """
    if any(column.field == "normal_force" for column in plan.columns):
        return plan
    has_sign_column = any(meaning.field == "positive_axial" for meaning in table.meanings.values())

    def with_sign(column: ForceColumn) -> ForceColumn:
        is_open = column.field == "axial_force" and column.factor > 0 and _is_neutral(column.header)
        if is_open and (note or has_sign_column or _settings_may_reverse(column.header, table)):
            return replace(column, field="normal_force")
        return column

    return replace(plan, columns=[with_sign(column) for column in plan.columns])


def sign_members(members: Sequence[Row], plan: ForcesPlan, note: SignNote | None) -> None:
    """Give the members of a table of forces the sign that a note states, or both if unclear."""
    if not note:
        return
    if not any(column.field == "normal_force" and column.factor > 0 for column in plan.columns):
        return
    if note.is_clear:
        sense = "compression"
        text = _about_reversal(note)
    else:
        sense = "either"
        text = _about_unclear_note(note, "Both signs are tried.")
    for member in members:
        if "positive_axial" not in member.fields:
            member.fields["positive_axial"] = sense
            member.note(text)


def use_with_sign(use: Use, table: Table, note: SignNote | None) -> Use:
    """Return the use of a column in a list of parts, reversed if a note clearly says so."""
    if note and note.is_clear and not table.list_name and _has_open_sign(use):
        return replace(use, negated=True, reversed_by_note=True)
    return use


def sign_parts(
    rows: Sequence[Row], uses: Sequence[Use], table: Table, note: SignNote | None
) -> None:
    """Say where a sign was reversed, and stop the pass where it may have to be."""
    _doubt_axial_entries(rows, uses, table, note)
    axial_uses = {use.field: use for use in uses if use.reversed_by_note or _has_open_sign(use)}
    for use in axial_uses.values():
        field = str(use.field)
        if note and use.reversed_by_note:
            for row in rows:
                if field in row.fields:
                    row.note(_about_reversal(note), field)
            continue
        doubt = _doubt_about_sign(use, table, note)
        if doubt:
            for row in rows:
                if field in row.fields:
                    row.doubt(doubt, row.place((field,)))


def _doubt_axial_entries(
    rows: Sequence[Row], uses: Sequence[Use], table: Table, note: SignNote | None
) -> None:
    """Stop the pass where a list of loads has an axial one whose sign may be meant otherwise."""
    for field, use in {use.field: use for use in uses if use.field}.items():
        key = list_key(field)
        if not key or key.list_name != "loads" or field in _AXIAL_FIELDS or use.negated:
            continue
        if not note and not _settings_may_reverse(use.header, table):
            continue
        cause = f"{quoted(note.text)} in {note.place}" if note else "The setting positive_axial"
        text = (
            f"{cause} may make compression positive, but an axial load in a list is positive "
            'towards +x. Give it a word for its sense: "left", "right", "compression" or "tension".'
        )
        for row in rows:
            entries = _BETWEEN_ENTRIES.split(id_text(row.fields.get(field, "")))
            if any(_is_axial_by_sign(f"{key.implied} {entry}") for entry in entries if entry):
                row.doubt(text, row.place((field,)))


def _is_axial_by_sign(entry: str) -> bool:
    return _AXIAL.search(entry) is not None and not _HAS_A_SENSE.search(entry)


def _doubt_about_sign(use: Use, table: Table, note: SignNote | None) -> str | None:
    """Return why the sign of a column that was not reversed may be wrong, if it may."""
    if note:
        return _about_unclear_note(note, "Here tension is positive.")
    if use.configured or not _settings_may_reverse(use.header, table):
        return None
    key = toml_key("columns", use.header.key)
    return (
        "By the setting positive_axial, compression may be positive "
        f"under {quoted(use.header.key)}. "
        f'In design-verify.toml, let {key} be "-{use.field}" if it is, '
        f'and "{use.field}" if it is not.'
    )


def _has_open_sign(use: Use) -> bool:
    """Return whether a column is an axial force whose sign neither header nor config states."""
    return use.field in _AXIAL_FIELDS and not use.negated and _is_neutral(use.header)


def _is_neutral(header: Header) -> bool:
    """Return whether a header speaks of neither tension nor compression, in any language."""
    names = (header.name, *in_english(header.name))
    return not any(_NAMES_ITS_SENSE.search(name) for name in names)


def _settings_may_reverse(header: Header, table: Table) -> bool:
    """Return whether the setting positive_axial may make compression positive under a header.

    Our own name for the field keeps our own sign, since one config may serve several files.
    """
    sense = str(table.vocabulary.conventions.set.get("positive_axial", "tension"))
    return sense.strip().lower() != "tension" and not header.name.startswith(_AXIAL_FIELDS)


def _about_reversal(note: SignNote) -> str:
    return f"A positive axial force is taken as compression, as {note.place} says."


def _about_unclear_note(note: SignNote, what_is_done: str) -> str:
    return (
        f"{quoted(note.text)} in {note.place} may make compression positive. {what_is_done} "
        f"Once compression has a minus sign, {mark_as_answer('labels', note.text)}"
    )
