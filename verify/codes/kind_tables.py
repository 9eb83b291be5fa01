"""The tables such as [shaft], in which a code sets or bounds parameters for one kind."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from verify.arrays import Column
from verify.codes.code import Setting
from verify.codes.defaults import Default, default_within_bounds, settings_of
from verify.codes.file_format import BareValue, CodeKeys, KindKeys, KindTable, ParameterKeys
from verify.codes.formula.dimensions import common_type
from verify.codes.formula.evaluate import evaluate
from verify.codes.formula.tree import Call
from verify.codes.key_problems import at_key
from verify.codes.limits import BoundLimit
from verify.codes.misplaced import toml_value
from verify.codes.names import Names
from verify.codes.overlay import amended_parameter, overlaid
from verify.codes.parameters import field_of, kinds_named, parameter_of
from verify.codes.stricter import no_easier_than
from verify.messages import listed, quoted
from verify.names import did_you_mean, plain
from verify.specify.parts import KINDS, judged_as
from verify.units.dimensions import NUMBER

Parameters = dict[str, ParameterKeys]


def with_tables_gathered(document: Mapping[str, Any]) -> dict[str, Any]:
    """Return a file's keys as `CodeKeys` takes them, with the kinds' tables under `by_kind`."""
    keys = {key: value for key, value in document.items() if key not in KINDS}
    by_kind = {}
    for kind, table in document.items():
        if kind in KINDS:
            by_kind[kind] = _with_bare_values_marked(table) if isinstance(table, dict) else table
    if "by_kind" in keys:
        raise ValueError("by_kind is no key of a file. Write a kind's table as [shaft]")
    return keys | {"by_kind": by_kind}


def _with_bare_values_marked(table: Mapping[str, Any]) -> dict[str, Any]:
    return {
        name: BareValue(default=value) if isinstance(value, int | float | str) else value
        for name, value in table.items()
    }


def merged_tables(
    parent: CodeKeys, child: CodeKeys, parameters: Parameters
) -> dict[str, KindTable]:
    """Return the kinds' tables of a child and its parent. `parameters` are those of both.

    What the child says for every kind may tighten an inherited table, and never eases it. What it
    says in a kind's own table holds as it is written.
    """
    tables = {kind: dict(table) for kind, table in parent.by_kind.items()}
    for kind, table in tables.items():
        for name in table.keys() & child.parameters.keys():
            restated = child.by_kind.get(kind, {}).get(name, KindKeys()).model_fields_set
            stated = child.parameters[name].model_fields_set - restated
            try:
                table[name] = no_easier_than(table[name], parameters[name], stated)
            except ValueError as error:
                with at_key(f"parameters.{name}"):
                    raise ValueError(
                        f"the inherited table [{kind}] has this too, and {error}. "
                        f"Say under [{kind}] which holds for a {kind}"
                    ) from None

    for kind, written in child.by_kind.items():
        table = tables.setdefault(kind, {})
        for name, keys in written.items():
            with at_key(f"{kind}.{name}"):
                _refuse_unsettable(name, kind, parameters)
                if isinstance(keys, BareValue):
                    raise ValueError(_default_or_bound(name, keys.default, parameters[name]))
                table[name] = _amended(table.get(name, KindKeys()), keys)
                if "default" in keys.model_fields_set:
                    amended = _with_bounds(parameters[name], table[name])
                    settings_of(
                        parameter_of(name, amended), keys.default
                    )  # raises if it is outside
    return {kind: table for kind, table in tables.items() if table}


def parameters_by_kinds(code: CodeKeys) -> Iterator[tuple[frozenset[str], Parameters]]:
    """Yield each set of kinds that a part may be judged as and that has a table, with its keys.

    A part that is judged as a second kind too takes whatever that kind's table makes stricter.
    """
    for kind in KINDS:
        own = _with_table(code.parameters, code.by_kind.get(kind, {}), kind, kind)
        if kind in code.by_kind:
            yield frozenset({kind}), own
        kinds = judged_as(kind, has_forces=True)
        if len(kinds) > 1 and not kinds.isdisjoint(code.by_kind):
            for other in kinds - {kind}:
                with at_key(other):
                    table = _no_easier_for(kind, code.by_kind.get(other, {}), own)
                own = _with_table(own, table, other, kind)
            yield kinds, own


def _no_easier_for(kind: str, table: KindTable, own: Parameters) -> KindTable:
    """Return another kind's table, so that it eases none of the parameters that `kind` has."""
    every_key = set(KindKeys.model_fields)
    return {
        name: no_easier_than(keys, own[name], every_key) if _may_set(kind, own[name]) else keys
        for name, keys in table.items()
    }


def _refuse_unsettable(name: str, kind: str, parameters: Parameters) -> None:
    settable = {known: keys for known, keys in parameters.items() if _may_set(kind, keys)}
    if name in settable:
        return
    if name in parameters:
        kinds = listed(parameters[name].kinds or [])
        raise ValueError(f"a {kind} has no {name}, which is only for the kinds {kinds}")
    meant = [
        known
        for known, keys in settable.items()
        if plain(name) in map(plain, (*keys.also, *keys.forms, known.removesuffix("_limit")))
    ]
    hint = f" Did you mean {meant[0]}?" if meant else did_you_mean(name, settable)
    fix = hint or " design-verify rules lists them. A new one is declared as [parameters.NAME]."
    raise ValueError(f"{quoted(name)} is not a parameter.{fix}")


def _default_or_bound(name: str, value: Default, keys: ParameterKeys) -> str:
    """Return why a bare value is refused, with the line for each thing that it may mean."""
    if isinstance(value, str):
        value = value.lstrip("<>=≤≥ ")
    written = toml_value(value)
    is_a_word = isinstance(value, bool) or value in keys.choices
    if is_a_word or not (keys.forms or keys.stricter):
        binding = f"{name} = {{ default = {written}, locked = true }}"
    else:
        binding = f"{name}.{'at_least' if keys.stricter == 'higher' else 'at_most'} = {written}"
    return (
        f"a value alone may be a rule or only a default. Write {binding} so that no part can "
        f"ease it, or {name}.default = {written} so that a part may give another"
    )


def _may_set(kind: str, keys: ParameterKeys) -> bool:
    return kind in kinds_named(keys.kinds)


def _amended(inherited: KindKeys, written: KindKeys) -> KindKeys:
    """Return a kind's keys with a later file's. A new `at_most` drops the inherited choices."""
    keys = overlaid(inherited, written)
    has_stale_choices = "choices" in inherited.model_fields_set - written.model_fields_set
    if written.at_most is not None and has_stale_choices:
        return keys.model_copy(update={"choices": []})
    return keys


def _with_table(general: Parameters, table: KindTable, table_name: str, kind: str) -> Parameters:
    """Return the parameters as a table leaves them for a part of this kind."""
    parameters = dict(general)
    for name, own in table.items():
        with at_key(f"{table_name}.{name}"):
            keys = _with_bounds(general[name], own)
            default = _default_following_bounds(keys)
            setting = settings_of(parameter_of(name, keys), default)[name]
            if default != general[name].default and not keys.unit:
                default = _number_for(kind, setting) or default
            parameters[name] = keys.model_copy(update={"default": default})
    return parameters


def _with_bounds(general: ParameterKeys, own: KindKeys) -> ParameterKeys:
    stated = {key: getattr(own, key) for key in own.model_fields_set}
    return amended_parameter(general, ParameterKeys(**stated))


def _default_following_bounds(keys: ParameterKeys) -> Default:
    """Return a default that keeps the bounds. A limit in another form gives way to its bound."""
    field = field_of(keys)
    if isinstance(field, BoundLimit):
        try:
            field.read(keys.default)
        except ValueError:
            return field.loosest
    return keys.default if keys.on_trust else default_within_bounds(keys)


def _number_for(kind: str, setting: Setting) -> float | None:
    """Return a default as a plain number, if it is a formula that reads nothing but the kind."""
    formula = setting.default
    if not isinstance(formula, Call) or not setting.bounds:
        return None
    if set(formula.names_mentioned) - {"kind"}:
        return None
    try:
        common_type(Names().check(formula), NUMBER)
    except ValueError:
        return None  # the code's own check of its formulas says why
    with np.errstate(all="ignore"):
        value = np.ravel(evaluate(formula, _OnlyKind(kind)))[0]
    return float(value) if setting.bounds.allows(value) else None


@dataclass(frozen=True)
class _OnlyKind:
    """The values for a formula that reads nothing but a part's kind."""

    kind: str

    def value(self, name: str) -> Column:
        return np.array([self.kind], dtype=object)

    def given(self, name: str) -> Column:
        return self.value(name)

    def amended(self, name: str) -> bool:
        return False

    def bounded(self, name: str) -> bool:
        return False
