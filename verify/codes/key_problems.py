"""Say what is wrong with the keys of a code file."""

from collections.abc import Iterator
from contextlib import contextmanager

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from verify.codes.file_format import (
    CodeKeys,
    ExampleKeys,
    FactorKeys,
    FormKeys,
    KindKeys,
    NotCoveredKeys,
    ParameterKeys,
    RangeKeys,
    RemarkKeys,
    RuleKeys,
)
from verify.messages import VerifyError, listed, quoted
from verify.names import did_you_mean
from verify.read.rows import FieldPath
from verify.specify.parts import KINDS

# The model of the tables that stand under each of these keys.
_TABLES: dict[object, type[BaseModel]] = {
    "parameters": ParameterKeys,
    "rules": RuleKeys,
    "example": ExampleKeys,
    "remarks": RemarkKeys,
    "forms": FormKeys,
    "validity": RangeKeys,
    "not_covered": NotCoveredKeys,
}
# What a value should be, by the type of pydantic's error.
_WANTED = {
    "model_type": "a table",
    "dict_type": "a table",
    "list_type": "a list",
    "too_short": "a list with an entry",
    "too_long": "a list of at most 20",
    "bool_type": "true or false",
    "float_type": "a number",
    "string_type": "text in quotes",
    "greater_than_equal": "from 0 to 100",
    "less_than_equal": "from 0 to 100",
}
_UNKNOWN_KEY = "extra_forbidden"
_BY_KIND = "by_kind"  # where the model keeps the tables that stand at the top of a file
_OTHER_WORDS = {
    **dict.fromkeys(("min", "minimum"), "at_least"),
    **dict.fromkeys(("max", "maximum"), "at_most"),
}


@contextmanager
def at_key(key: str) -> Iterator[None]:
    """Turn a `ValueError` into a `VerifyError` that says where in a code's file it arose."""
    try:
        yield
    except ValueError as error:
        full_stop = "" if str(error).endswith((".", "?")) else "."
        raise VerifyError(f"{key}: {error}{full_stop}") from None


def first_problem(invalid: ValidationError, with_hint: bool = True) -> str:
    """Return a message about one wrong key, of all those that pydantic found.

    A misspelt key comes first, since it may be why another is missing.
    """
    errors = sorted(_useful_errors(invalid), key=lambda error: error["type"] != _UNKNOWN_KEY)
    first = errors[0]
    path = first["loc"]
    if first["type"] == _UNKNOWN_KEY:
        hint = _hint_at_key(path) if with_hint else ""
        return f"{_dotted(path)}: This version does not know this key.{hint}"
    if first["type"] == "missing":
        return f"{_dotted(path)}: it is missing. Give it."

    # A key that takes several types has an error for each, under the name of that type.
    if _is_a_type_name(str(path[-1])):
        path = path[:-1]
        wanted = [_wanted(error) for error in errors if error["loc"][:-1] == path]
    else:
        wanted = [_wanted(first)]
    return f"{_dotted(path)}: it is {quoted(first['input'])}; it should be {listed(wanted, 'or')}."


def _hint_at_key(path: FieldPath) -> str:
    known = [key for key in _table_around(path).model_fields if key != _BY_KIND]
    typed = str(path[-1])
    meant = _OTHER_WORDS.get(typed)
    if meant in known:
        return f" Did you mean {meant}?"
    kinds = list(KINDS) if len(path) == 1 else []
    return did_you_mean(typed, known + kinds) or f" Here it knows {listed(known)}."


def _useful_errors(invalid: ValidationError) -> Iterator[ErrorDetails]:
    """Yield the errors, without the complaint that a list or a table is not text.

    `validity` takes text or a list of tables, and an entry of `not_covered` text or a table. Of
    those, only what is wrong within them is of use.
    """
    for error in invalid.errors():
        path = error["loc"]
        if path[-2:] == ("validity", "str") and isinstance(error["input"], list):
            continue
        if path[0] == "not_covered" and len(path) == 3:
            is_a_table = isinstance(error["input"], dict)
            if is_a_table or path[-1] != "str":
                continue
        type_names = ("list[RangeKeys]", "NotCoveredKeys")
        outer_keys = tuple(step for step in path[:-1] if step not in type_names)
        error["loc"] = outer_keys + path[-1:]
        yield error


def _is_a_type_name(step: str) -> bool:
    return step in ("bool", "float", "str", "list[str]") or step.startswith("literal[")


def _wanted(error: ErrorDetails) -> str:
    """Return what the value of a key should have been, such as "a number"."""
    if error["type"] in _WANTED:
        return _WANTED[error["type"]]
    expected: str = error.get("ctx", {}).get("expected", "filled in")
    return expected


def _table_around(path: FieldPath) -> type[BaseModel]:
    """Return the model of the table that a key stands in."""
    if len(path) == 1:
        return CodeKeys
    if path[0] == "combinations":
        return FactorKeys
    if path[0] == _BY_KIND:
        return KindKeys
    *_, group, _name_or_number, _key = path
    return _TABLES[group]


def _dotted(path: FieldPath) -> str:
    """Return a path as a dotted key. The entries of a list are counted from 1."""
    steps = path[1:] if path[0] == _BY_KIND else path
    return ".".join(str(step + 1 if isinstance(step, int) else step) for step in steps)
