"""Say why something that was typed cannot be read, and how to put it right."""

import re

from verify.data import shipped_parameters
from verify.messages import Message, listed, quoted
from verify.names import did_you_mean
from verify.read.cells import unit_in
from verify.read.naming.second_sizes import SIZES
from verify.read.rows import FieldPath, Row
from verify.read.vocabulary import IGNORE, config_line
from verify.specify.fields import Amount, Entries, asks_for_size
from verify.specify.parts.part import Model, fields_of
from verify.specify.reading import Fault
from verify.specify.schema import Schema, amount_of
from verify.units.values import as_typed

_BEFORE_A_CAPITAL = re.compile(r"(?<=.)(?=[A-Z])")


def message_for(fault: Fault, row: Row, model: type[Model], schema: Schema) -> Message:
    """Return the error for one fault of a row that was read by this model."""
    path = fault.path
    text = entry_label(path) + _cause(fault, model, schema)
    header = row.header(path)
    if header:
        text += _fix_for_column(fault, header, model, schema)
    name = next((step for step in reversed(path) if isinstance(step, str)), None)
    # An unknown name may be any text, so it is made safe to show, as it would be between quotes.
    safe_name = name and quoted(name)[1:-1]
    return Message("error", text, safe_name, row.place(path))


def entry_label(path: FieldPath) -> str:
    """Return how a message starts if it is about a field of an entry, and otherwise ""."""
    return f"In entry {int(path[1]) + 1} of {path[0]}, " if _is_in_entry(path) else ""


def _is_in_entry(path: FieldPath) -> bool:
    """Return whether a path has a list, an entry's number and a field."""
    return len(path) > 2


def _cause(fault: Fault, model: type[Model], schema: Schema) -> str:
    path = fault.path
    name = path[-1]
    match fault.problem:
        case "wrong value" if asks_for_size(fault.raw) and _amount_at(path, model):
            return f'{name} is "?". Give a value, or use design-verify size to find one.'
        case "wrong value":
            return f"{name} {fault.cause}"
        case "unknown field":
            return _about_unknown_field(str(name), _model_at(path, model), schema)
        case "entry is not a table":
            entry = f"Entry {int(path[1]) + 1} of {path[0]}"
            return f"{entry} is {as_typed(fault.raw)}; it should be a table of fields."
        case "name is not text":
            return f"{quoted(name)} cannot be read as a field's name. Give the name as text."


def _fix_for_column(fault: Fault, header: str, model: type[Model], schema: Schema) -> str:
    """Return a sentence with the line of the config that would put the whole column right."""
    if fault.problem == "unknown field":
        meaning = schema.vocabulary.everything.fields.get(str(fault.path[-1]))
        if meaning and (meaning.is_acting or meaning.field in SIZES):
            return ""  # to ignore a load or a size could change the verdict
        return " To pass the column over," + config_line("columns", header, IGNORE)
    amount = _amount_at(fault.path, model)
    if amount and amount.dimension.metric and unit_in(fault.raw) == "":
        line = config_line("units", header, amount.dimension.metric)
        return " Put the unit in the header or, with the right unit," + line
    return ""


def _model_at(path: FieldPath, model: type[Model]) -> type[Model]:
    """Return the model that should have the path's last field: the part's, or its entry's."""
    field = fields_of(model).get(str(path[0]))
    if _is_in_entry(path) and isinstance(field, Entries):
        entry_model: type[Model] = field.model
        return entry_model
    return model


def _amount_at(path: FieldPath, model: type[Model]) -> Amount | None:
    """Return the field at the end of a path, if it is an amount."""
    fields = fields_of(_model_at(path, model))
    return amount_of(fields.get(str(path[-1])))


def _about_unknown_field(name: str, model: type[Model], schema: Schema) -> str:
    is_parameter_of_run = any(parameter.name == name for parameter in schema.parameters)
    if name in shipped_parameters() and not is_parameter_of_run:
        codes = listed(shipped_parameters()[name], "or")
        return f"{name} is read by no code of this run. Add --code {codes}, or remove it."
    if name == "load_factor":
        return (
            "load_factor is not a field. "
            'Scale the loads, or give "?" and use design-verify size to find one.'
        )

    fields = fields_of(model)
    noun = _BEFORE_A_CAPITAL.sub(" ", model.__name__).lower()  # SpringSet is a "spring set"
    if name.endswith("load") and "force" in fields and "udl" in fields:
        return f"{name} could act across a {noun} or along it. Call it force, udl or axial_force."
    lists_with_field = [
        list_name
        for list_name, field in fields.items()
        if isinstance(field, Entries) and name in fields_of(field.model)
    ]
    if lists_with_field:
        lists = listed(lists_with_field, "or")
        return f"{name} is not a field of a {noun}, but of an entry of its {lists}. Move it there."

    hint = did_you_mean(name, fields)
    if name in schema.vocabulary.everything.fields:
        return f"{name} is not a field of a {noun}. Remove it.{hint}"
    return f"{quoted(name)} is not a known field. Correct or remove it.{hint}"
