"""Give each key of a row, and of its lists' entries, the name of the field that it stands for.

A key that is unknown or unclear, or that repeats a field, is left for the validation to refuse.
"""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from verify.read.rows import FieldPath, Row, id_text
from verify.specify.everyday.bore import may_hold_a_bore, restate_bore
from verify.specify.everyday.principal import restate_principal_stresses
from verify.specify.everyday.probe_keys import restate_probe
from verify.specify.fields import Entries
from verify.specify.keys.context import Meant, meant_by, names_beside
from verify.specify.keys.meanings import unit_of_value, value_for
from verify.specify.keys.typed_names import Named
from verify.specify.parts.part import Model, fields_of
from verify.specify.schema import Schema
from verify.specify.validation import field_text, kind_of
from verify.units.values import as_typed


def restate_names(row: Row, schema: Schema, sought: FieldPath = ()) -> None:
    """Restate a row's names, in place. A table's reader has named the row's own fields already.

    `sought` is the field that is to be sized. It bears on the others as if it were given.
    """
    kind = kind_of(row)
    if kind is None:
        return
    model = schema.model(kind, row.has_forces)
    if not row.is_from_a_table:
        has_other_names = not row.fields.keys() <= fields_of(model).keys()
        if has_other_names or may_hold_a_bore(row):
            restate_bore(row, model)
        if has_other_names:
            if kind == "stress":
                restate_principal_stresses(row, model)
            restate_probe(row, model)
            row.fields = _renamed(row.fields, model, row, (), sought)
        if kind == "column":
            _restate_height_of_column(row)
    for name, entry_model in _lists_of(model).items():
        if name in row.fields and not (row.entries and name in row.entries):
            _restate_entries(row, name, entry_model)


def _restate_height_of_column(row: Row) -> None:
    """Take a column's height for its length, where it has none and its section has no height."""
    if "height" not in row.fields or not row.fields.keys().isdisjoint(("length", "width")):
        return
    is_named_section = any(map(str.isdigit, field_text(row, "section") or ""))
    if "diameter" in row.fields or is_named_section:
        raw = row.fields["length"] = row.fields.pop("height")
        _record(row, ("length",), row.key(("height",)), raw, Meant((Named("length"),), ""))


@lru_cache(maxsize=256)
def _lists_of(model: type[Model]) -> dict[str, type[Model]]:
    """Return the model of each list's entries."""
    fields = fields_of(model).items()
    return {name: field.model for name, field in fields if isinstance(field, Entries)}


def _restate_entries(row: Row, name: str, model: type[Model]) -> None:
    """Put a new list in place of one whose entries have other names. The caller's stays."""
    entries = row.fields[name]
    if not isinstance(entries, list | tuple):
        return
    known = fields_of(model).keys()
    for number, entry in enumerate(entries):
        if (type(entry) is dict or isinstance(entry, Mapping)) and not entry.keys() <= known:
            if row.fields[name] is entries:
                row.fields[name] = list(entries)
            row.fields[name][number] = _renamed(entry, model, row, (name, number))


def _renamed(
    fields: Mapping[Any, Any], model: type[Model], row: Row, path: FieldPath, sought: FieldPath = ()
) -> dict[str, Any]:
    """Return the fields of a part, or of the entry at `path`, under the model's names."""
    beside = names_beside(fields, model)
    if len(sought) == 1:
        beside |= names_beside({sought[0]: "?"}, model)
    renamed: dict[str, Any] = {}
    for name, raw in fields.items():
        if name in fields_of(model) or not isinstance(name, str):
            if raw is not None:
                renamed[name] = raw
            continue
        meant = meant_by(name, unit_of_value(raw), model, beside)
        if meant.options and raw is None:
            continue
        named = meant.options[0] if len(meant.options) == 1 else None
        if not named or named.field in renamed or fields.get(named.field) is not None:
            renamed[name] = raw
        elif named.factor < 0 and id_text(raw).startswith(("-", "−")):
            renamed[name] = raw  # a negative compression may be meant as one
        else:
            renamed[named.field] = value_for(named, raw)
            _record(row, (*path, named.field), name, raw, meant)
    return renamed


def _record(row: Row, path: FieldPath, name: str, raw: object, meant: Meant) -> None:
    """Keep the name that was typed, and say what was inferred from it."""
    is_as_typed = meant.options[0].factor == 1  # or else it goes by the field's own name
    row.keys = row.keys or {}
    row.keys[path] = name if is_as_typed else str(path[-1])
    if meant.remark is not None:
        text = f"{name} {as_typed(raw)} is taken as {path[-1]}{meant.remark}."
        if len(path) > 1:
            text = f"In entry {int(path[1]) + 1} of {path[0]}, {text}"
        row.note(text, str(path[0]))
