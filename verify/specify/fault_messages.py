"""Say why something that was typed cannot be read, and how to put it right."""

from verify.messages import Message, listed, quoted
from verify.read.cells import unit_in
from verify.read.naming.second_sizes import SIZES
from verify.read.rows import FieldPath, Row
from verify.read.vocabulary import IGNORE, config_line
from verify.specify.fields import Amount, Entries, asks_for_size
from verify.specify.keys.corrections import (
    COMMAND_LINE,
    Correctable,
    Pair,
    likely_values,
    options_for_one_end,
    written,
)
from verify.specify.keys.unknown import Explanation, about_key, about_symbol
from verify.specify.parts.part import Model, fields_of
from verify.specify.reading import Fault
from verify.specify.schema import Schema, amount_of
from verify.units.values import as_typed

_LONGEST_SYMBOL = 2


def message_for(fault: Fault, row: Row, model: type[Model], schema: Schema) -> Message:
    """Return the error for one fault of a row that was read by this model."""
    path = fault.path
    cause, pairs = _explained(fault, row, model, schema)
    text = entry_label(path) + cause
    header = row.header(path)
    if header:
        text += _fix_for_column(fault, header, model, schema)
    name = next((step for step in reversed(path) if isinstance(step, str)), None)
    # An unknown name may be any text, so it is made safe to show, as it would be between quotes.
    safe_name = name and quoted(name)[1:-1]
    if pairs and len(path) == 1:
        return Correctable("error", text, safe_name, row.place(path), row.key(path), pairs)
    return Message("error", text, safe_name, row.place(path))


def cited_key(row: Row, path: FieldPath) -> str:
    """Return how a message names a field: as it was typed and, after a symbol, in full."""
    key = row.key(path)
    is_symbol = key != path[-1] and len(key) <= _LONGEST_SYMBOL
    return f"{key} ({path[-1]})" if is_symbol else quoted(key)[1:-1]


def entry_label(path: FieldPath) -> str:
    """Return how a message starts if it is about a field of an entry, and otherwise ""."""
    return f"In entry {int(path[1]) + 1} of {path[0]}, " if _is_in_entry(path) else ""


def _is_in_entry(path: FieldPath) -> bool:
    """Return whether a path has a list, an entry's number and a field."""
    return len(path) > 2


def _explained(fault: Fault, row: Row, model: type[Model], schema: Schema) -> Explanation:
    path = fault.path
    match fault.problem:
        case "wrong value":
            return _about_value(fault, row, model)
        case "unknown field":
            return about_key(path, fault.raw, row, _model_at(path, model), schema)
        case "entry is not a table":
            entry = f"Entry {int(path[1]) + 1} of {path[0]}"
            return Explanation(f"{entry} is {as_typed(fault.raw)}; it should be a table of fields.")
        case "name is not text":
            name = quoted(path[-1])
            return Explanation(f"{name} cannot be read as a field's name. Give the name as text.")


def _about_value(fault: Fault, row: Row, model: type[Model]) -> Explanation:
    path, raw = fault.path, fault.raw
    name = cited_key(row, path)
    if asks_for_size(raw) and _amount_at(path, model):
        return Explanation(f'{name} is "?". Give a value, or use design-verify size to find one.')
    field = fields_of(_model_at(path, model)).get(str(path[-1]))
    key = row.key(path)
    of_symbol = about_symbol(key, raw, row, model) if len(path) == 1 else None
    if of_symbol:
        return of_symbol
    arrangements = options_for_one_end(field, raw)
    if arrangements:
        pairs = tuple(Pair(key, option) for option in arrangements)
        fix = listed(arrangements, "or") if row.is_from_a_table else written(pairs, raw, row)
        text = f"{name} is {as_typed(raw)}, which does not say how each end is held. Write {fix}."
        return Explanation(text, pairs)
    values = likely_values(str(path[-1]), field, raw, row) if row.source == COMMAND_LINE else []
    return Explanation(f"{name} {fault.cause}", tuple(Pair(key, value) for value in values))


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
