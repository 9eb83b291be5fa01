"""JSON Schemas, with which an editor completes and checks a file of parts or a code."""

import math
from collections.abc import Sequence
from typing import Any

from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue
from pydantic_core import core_schema

from verify.codes.code import Code
from verify.codes.file_format import CodeKeys
from verify.read.vocabulary import CLAIMED
from verify.specify.fields import Amount, Choice, Entries, Field, Flag, Limit
from verify.specify.parts import KINDS
from verify.specify.parts.load_cases import in_any_case
from verify.specify.parts.part import Model, fields_of
from verify.specify.schema import Schema
from verify.specify.spellings import other_names
from verify.units.dimensions import NUMBER

Json = dict[str, Any]
_DIALECT = "http://json-schema.org/draft-07/schema#"  # the one that editors of TOML know
# A number with a unit after it, or a "?" to size.
_WITH_UNIT = r"[0-9¼-¾⅐-⅞].*[^0-9.,\s]|\?"
_IN_WORDS = {"type": "string"}


def parts_schema(code: Code) -> Json:
    """Return the schema of a file of parts, with the parameters of this code."""
    schema = Schema(code.parameters_of_each_kind)
    definitions: dict[str, Json] = {}
    by_kind = []
    for kind in KINDS:
        table = _table_schema(schema.model(kind), definitions)
        patterns = (f"^{CLAIMED}", _other_keys(schema.model(kind)))
        definitions[kind] = table | {"patternProperties": {pattern: {} for pattern in patterns}}
        is_of_kind = {"properties": {"kind": {"const": kind}}, "required": ["kind"]}
        by_kind.append({"if": is_of_kind, "then": _ref(kind)})

    kind_field = {"enum": list(KINDS), "description": "What the part is."}
    definitions["part"] = {
        "type": "object",
        "required": ["kind"],
        "properties": {"kind": kind_field},
        "allOf": by_kind,
    }
    list_of_parts = {"type": "array", "minItems": 1, "items": _ref("part")}
    return {
        "$schema": _DIALECT,
        "title": "Parts for design-verify",
        "type": "object",
        "required": ["part"],
        "properties": {
            "$schema": {"type": "string"},
            "part": {"if": {"type": "array"}, "then": list_of_parts, "else": _ref("part")},
        },
        "additionalProperties": False,
        "definitions": definitions,
    }


def code_schema() -> Json:
    """Return the schema of a code's file."""
    schema = CodeKeys.model_json_schema(
        ref_template="#/definitions/{model}", schema_generator=_ForToml
    )
    definitions = schema.pop("$defs")
    for name in ("ParameterKeys", "RuleKeys", "RemarkKeys", "NotCoveredKeys"):
        definitions[name]["properties"]["kinds"]["items"] = {"enum": list(KINDS)}
    by_kind = schema["properties"].pop("by_kind")
    definitions["KindTable"] = {"description": by_kind["description"]}
    definitions["KindTable"] |= by_kind["additionalProperties"]
    schema["properties"] |= dict.fromkeys(KINDS, _ref("KindTable"))
    return {
        "$schema": _DIALECT,
        **schema,
        "title": "A code for design-verify",
        "anyOf": [{"required": ["rules"]}, {"required": ["extends"]}],
        "definitions": definitions,
    }


class _ForToml(GenerateJsonSchema):
    """A generator of schemas with no nulls, no defaults and no titles of keys.

    TOML has no null. A key that is left out is inherited, so it has no default of its own.
    """

    def nullable_schema(self, schema: core_schema.NullableSchema) -> JsonSchemaValue:
        return self.generate_inner(schema["schema"])

    def default_schema(self, schema: core_schema.WithDefaultSchema) -> JsonSchemaValue:
        return self.generate_inner(schema["schema"])

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False


def _ref(name: str) -> Json:
    return {"$ref": f"#/definitions/{name}"}


def _other_keys(model: type[Model]) -> str:
    """Return the pattern of the other names of a part's fields, which editors allow unoffered."""
    names = {other for name in fields_of(model) for other in other_names(model, name)}
    keys = {name.replace(" ", "_") for name in names}
    return f"^(?:{'|'.join(sorted(filter(str.isidentifier, keys)))})$"


def _table_schema(model: type[Model], definitions: dict[str, Json]) -> Json:
    """Return the schema of a part or of a list's entry. Those of its lists go in `definitions`."""
    properties = {
        name: {"description": field.help, **_field_schema(field, definitions)}
        for name, field in fields_of(model).items()
    }
    if "loads" in properties:
        for name in properties.keys() & set(in_any_case("force", "udl")):
            properties[name].pop("pattern", None)  # it may be a list of loads in words
    return {"type": "object", "properties": properties, "additionalProperties": False}


def _field_schema(field: Field, definitions: dict[str, Json]) -> Json:
    match field:
        case Amount(dimension=dimension) if dimension is NUMBER:
            return _plain_number_schema(field)
        case Amount(dimension=dimension):
            return {"type": "string", "pattern": _WITH_UNIT, "examples": [dimension.example]}
        case Choice(options=options, also=also):
            return {"enum": [*options, *also]}
        case Flag():
            return {"type": "boolean"}
        case Limit():
            return _limit_schema(field, definitions)
        case Entries():
            return _list_schema(field, definitions)
    return {"type": ["string", "number"]}


def _plain_number_schema(field: Amount) -> Json:
    bounds = {
        "exclusiveMinimum": field.above,
        "minimum": field.at_least,
        "exclusiveMaximum": field.below,
        "maximum": field.at_most,
    }
    finite = {key: bound for key, bound in bounds.items() if math.isfinite(bound)}
    return {"type": ["number", "string"], "pattern": "[0-9?]", **finite}


def _limit_schema(field: Limit, definitions: dict[str, Json]) -> Json:
    """Return the schema of a limit: a word, text with a number in it, or perhaps a bare number."""
    choices = [_field_schema(field.words, definitions), {"type": "string", "pattern": "[0-9]"}]
    choices += [
        {"type": "number"}
        for form in field.forms.values()
        if type(form) is Amount and form.dimension is NUMBER  # and so is not L/n
    ]
    return _any_of(choices)


def _list_schema(field: Entries, definitions: dict[str, Json]) -> Json:
    """Return the schema of a list.

    Text may stand for an entry or for the whole list. So may a bare value, in some lists.
    """
    model = field.model
    definitions[model.__name__] = _table_schema(model, definitions)
    bare_value = [_field_schema(fields_of(model)[field.bare], definitions)] if field.bare else []
    entry = _any_of([_ref(model.__name__), *bare_value, _IN_WORDS])
    choices = [{"type": "array", "items": entry}, *bare_value, _IN_WORDS]
    if field.named:
        choices.append(_field_schema(field.named, definitions))
    return _any_of(choices)


def _any_of(choices: Sequence[Json]) -> Json:
    return choices[0] if len(choices) == 1 else {"anyOf": choices}
