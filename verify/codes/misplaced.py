"""Recognise other ways in which people write a rule for one kind, and give the right lines."""

import json
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from verify.codes.file_format import CodeKeys, KindKeys
from verify.codes.parameters import kinds_named
from verify.messages import listed, printable
from verify.specify.parts import KINDS

_NAMING_KINDS = ("kind", "kinds")
_ONLY_GROUPING = ("parameters", *_NAMING_KINDS)
_ABOUT_OTHER_THINGS = CodeKeys.model_fields.keys() - {"parameters"}


class _Line(NamedTuple):
    """One line of a kind's table."""

    kind: str
    parameter: str
    key: str
    value: object


def table_meant(document: Mapping[str, Any]) -> str:
    """Return the advice for a file that names a kind in the wrong place, or "" if it does not."""
    tables = {key: value for key, value in document.items() if key not in _ABOUT_OTHER_THINGS}
    lines = []
    is_misplaced = False
    for path, value, kinds_beside in _leaves(tables, (), []):
        kinds = [kind for kind in map(_kind_meant, path) if kind] or kinds_beside
        rest = [step for step in path if not _kind_meant(step) and step not in _ONLY_GROUPING]
        if kinds and len(rest) == 2 and rest[1] in KindKeys.model_fields:
            lines += [_Line(kind, rest[0], rest[1], value) for kind in kinds]
            is_misplaced |= not _is_well_formed(path, document)
    if not is_misplaced:
        return ""
    return "What holds for one kind goes in a table of that kind's name:" + _as_toml(lines)


def narrowed_parameters(parent: CodeKeys, child: CodeKeys) -> list[str]:
    """Return the inherited parameters that a file bounds or sets, with fewer `kinds` beside that.

    It reads like a rule for those kinds, but `kinds` only says which may give the parameter.
    """
    judged = {kind for rule in parent.rules.values() for kind in kinds_named(rule.kinds)}
    names = []
    for name, keys in child.parameters.items():
        if name not in parent.parameters or name in parent.gives_way or not keys.kinds:
            continue
        left_out = kinds_named(parent.parameters[name].kinds) - set(keys.kinds)
        if left_out & judged and not keys.model_fields_set.isdisjoint(KindKeys.model_fields):
            names.append(name)
    return names


def caution_about(names: list[str], child: CodeKeys) -> str:
    """Return what `kinds` does to these `narrowed_parameters`, with the lines that were meant."""
    lines = []
    for name in names:
        keys = child.parameters[name]
        stated = [key for key in KindKeys.model_fields if key in keys.model_fields_set]
        for kind in keys.kinds or ():
            lines += [_Line(kind, name, key, getattr(keys, key)) for key in stated]
    tables = listed([f"[parameters.{name}]" for name in names])
    text = (
        f"In the code {child.name}, kinds under {tables} only says which kinds may give a value. "
        "The default changes for every kind. To leave the others alone, write this instead:"
    )
    return printable(text) + _as_toml(lines)


def _leaves(
    table: Mapping[str, Any], path: tuple[str, ...], kinds: list[str]
) -> Iterator[tuple[tuple[str, ...], object, list[str]]]:
    """Yield each value's path, the value, and the kinds that a key beside or above it names."""
    for key in _NAMING_KINDS:
        named = table.get(key)
        words = named if isinstance(named, list) else [named]
        kinds = [kind for kind in map(_kind_meant, words) if kind] or kinds
    for key, value in table.items():
        if isinstance(value, Mapping):
            yield from _leaves(value, (*path, key), kinds)
        else:
            yield (*path, key), value, kinds


def _is_well_formed(path: tuple[str, ...], document: Mapping[str, Any]) -> bool:
    """Return whether a key stands in a kind's table, or in a parameter's that has its `kinds`."""
    if len(path) != 3:
        return False
    table, name, key = path
    if table == "parameters" and key in KindKeys.model_fields:
        return isinstance(document[table][name].get("kinds"), list)
    return table in KINDS and key in KindKeys.model_fields


def _kind_meant(word: object) -> str | None:
    spelling = str(word).lower()
    return next((kind for kind in KINDS if spelling in (kind, f"{kind}s")), None)


def _as_toml(lines: Iterable[_Line]) -> str:
    by_kind = defaultdict[str, list[str]](list)
    for kind, parameter, key, value in lines:
        by_kind[kind].append(f"{parameter}.{key} = {toml_value(value)}")
    texts = [text for kind, of_kind in by_kind.items() for text in (f"[{kind}]", *of_kind)]
    return "".join(f"\n{printable(text)}" for text in texts)


def toml_value(value: object) -> str:
    """Return a number, a text, a flag or a list as it is written in TOML."""
    if isinstance(value, float):
        return f"{value:.15g}"
    return json.dumps(value, ensure_ascii=False, default=str)
