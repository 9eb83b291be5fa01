"""Give each key of a row, and of its lists' entries, the name of the field that it stands for.

A key that is unknown or unclear, or that repeats a field, is left for the validation to refuse.
"""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from verify.read.rows import FieldPath, Row, id_text
from verify.specify.everyday.bore import restate_bore
from verify.specify.everyday.context import Meant, meant_by
from verify.specify.everyday.meanings import meanings_of, unit_of_value
from verify.specify.everyday.typed_names import Named
from verify.specify.fields import Entries, asks_for_size
from verify.specify.parts.part import Model, fields_of
from verify.specify.schema import Schema
from verify.specify.validation import kind_of
from verify.units.values import Cell, as_typed, number_and_unit


def restate_names(row: Row, schema: Schema) -> None:
    """Restate a row's names, in place. A table's reader has named the row's own fields already."""
    kind = kind_of(row)
    if kind is None:
        return
    model = schema.model(kind, row.has_forces)
    if not row.is_from_a_table:
        restate_bore(row, model)
        if not row.fields.keys() <= fields_of(model).keys():
            row.fields = _renamed(row.fields, model, row, ())
    for name, entry_model in _lists_of(model).items():
        if name in row.fields and not (row.entries and name in row.entries):
            _restate_entries(row, name, entry_model)


def names_beside(fields: Mapping[Any, Any], model: type[Model]) -> set[str]:
    """Return the keys that have a value, and the fields that they plainly stand for."""
    names = set()
    for name, raw in fields.items():
        if raw is None or not isinstance(name, str):
            continue
        names.add(name)
        if name not in fields_of(model):
            options = meanings_of(name, unit_of_value(raw), model)
            if len(options) == 1:
                names.add(options[0].field)
    return names


def value_for(named: Named, raw: object) -> object:
    """Return the value of a field, from the value that was typed under another name."""
    if named.unit and not isinstance(raw, list | tuple | Mapping):
        raw = Cell(raw, named.unit)
    if named.factor == 1:
        return raw
    if asks_for_size(raw):
        return "-?" if named.factor < 0 else raw
    try:
        number, unit = number_and_unit(raw)
    except ValueError:
        return raw  # to be refused
    return f"{number * named.factor:.15g} {unit}".strip()


@lru_cache(maxsize=256)
def _lists_of(model: type[Model]) -> dict[str, type[Model]]:
    """Return the model of each list's entries."""
    fields = fields_of(model).items()
    return {name: field.model for name, field in fields if isinstance(field, Entries)}


def _restate_entries(row: Row, name: str, model: type[Model]) -> None:
    """Put a new list in place of one whose entries have other names. The caller's is not changed."""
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
    fields: Mapping[Any, Any], model: type[Model], row: Row, path: FieldPath
) -> dict[str, Any]:
    """Return the fields of a part, or of the entry at `path`, under the model's names."""
    beside = names_beside(fields, model)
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
    if meant.remark is not None:
        text = f"{name} {as_typed(raw)} is taken as {path[-1]}{meant.remark}."
        if len(path) > 1:
            text = f"In entry {int(path[1]) + 1} of {path[0]}, {text}"
        row.note(text, str(path[0]))
