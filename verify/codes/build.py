"""Turn a code's keys into formulas, and check their names and dimensions."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from verify.analyse.results import Result
from verify.codes.build_rules import build_remark, build_rule, build_steps
from verify.codes.code import Code, Setting
from verify.codes.cost import refuse_costly
from verify.codes.defaults import settings_of
from verify.codes.file_format import CodeKeys, ParameterKeys
from verify.codes.formula.dimensions import OneWord, Type, common_type, require_number
from verify.codes.formula.tree import Formula
from verify.codes.key_problems import at_key
from verify.codes.kind_tables import parameters_by_kinds
from verify.codes.loopholes import restrictions_of
from verify.codes.names import Names, types_of_field
from verify.codes.not_covered import kinds_by_entry
from verify.codes.parameters import parameter_of
from verify.messages import VerifyError
from verify.specify.fields import Parameter
from verify.units.dimensions import NUMBER


def build(keys: CodeKeys, added: Mapping[str, Result], file: Path, parent: Code | None) -> Code:
    """Return the code that these keys describe, or raise a `VerifyError` that names a wrong key.

    The keys include all that the code inherits from its `parent`. `added` are the results that
    plug-ins supply.
    """
    code = _build_for_every_kind(keys, added, file, parent)
    by_kinds = {}
    for kinds, parameters in parameters_by_kinds(keys):
        own_keys = keys.model_copy(update={"parameters": parameters, "by_kind": {}})
        try:
            own = _build_for_every_kind(own_keys, added, file, parent=code)
        except VerifyError as error:
            raise VerifyError(str(error).replace("parameters.", f"{min(kinds)}.", 1)) from None
        by_kinds[kinds] = replace(own, rules=code.rules, files=code.files)
    return replace(code, by_kinds=by_kinds)


def _build_for_every_kind(
    keys: CodeKeys, added: Mapping[str, Result], file: Path, parent: Code | None
) -> Code:
    """Return the code with the parameters that its keys have, and none of the kinds' tables."""
    names = Names()
    for name, result in added.items():
        with at_key(f"the added result {name}"):
            names.add_result(name, result)
    parameters, settings = _build_parameters(keys, names, parent)
    steps = build_steps("let", keys.let, names)
    steps |= build_steps("results", keys.results, names)
    names.check_definitions()

    results = {}
    for name in keys.results:
        with at_key(f"results.{name}"):
            results[name] = require_number(names.types[name]) or NUMBER

    if not keys.rules:
        raise VerifyError('rules: there are none. Add one, or extends = "basic".')
    rules = [build_rule(name, rule, keys, names) for name, rule in keys.rules.items()]
    remarks = [build_remark(name, remark, names) for name, remark in keys.remarks.items()]

    with at_key("not_covered"):
        kinds_not_covered = kinds_by_entry(keys.not_covered)

    inherited_files = parent.files if parent else ()
    code = Code(
        name=keys.name,
        title=keys.title,
        kinds_not_covered=kinds_not_covered,
        parameters=tuple(parameters),
        settings=settings,
        steps=steps,
        results=results,
        types=names.types,
        rules=tuple(rules),
        restrictions={},
        keys=keys,
        files=(file, *inherited_files),
        added=added,
        remarks=tuple(remarks),
    )
    refuse_costly(code)
    code = replace(code, restrictions=restrictions_of(code))
    return _with_changes_to(parent, code) if parent else code


def _build_parameters(
    keys: CodeKeys, names: Names, parent: Code | None
) -> tuple[list[Parameter], dict[str, Setting]]:
    """Return a code's parameters and their settings, and declare them in `names`."""
    inherited_types = parent.types if parent else {}
    parameters = []
    settings: dict[str, Setting] = {}
    for name, parameter_keys in keys.parameters.items():
        with at_key(f"parameters.{name}"):
            parameter = parameter_of(name, parameter_keys)
            parameters.append(parameter)
            for form, form_type in types_of_field(name, parameter.field).items():
                names.declare(form, _with_inherited_words(form_type, inherited_types.get(form)))
            settings |= settings_of(parameter, parameter_keys.default)
        default = settings[name].default
        if isinstance(default, Formula):
            names.define_default(f"parameters.{name}.default", name, default)
    return parameters, settings


def _with_inherited_words(declared: Type, inherited: Type) -> Type:
    """Return a parameter's type, with any words that it had in the parent code.

    Inherited rules may still speak of a word that this code no longer accepts.
    """
    if isinstance(declared, OneWord) and isinstance(inherited, OneWord):
        return common_type(declared, inherited)
    return declared


def _with_changes_to(parent: Code, code: Code) -> Code:
    """Return the code, noting which inherited parameters have another default or other bounds."""
    amended = set()
    bounded = set()
    for name in parent.keys.parameters.keys() & code.keys.parameters.keys():
        before = parent.keys.parameters[name]
        now = code.keys.parameters[name]
        if now.default != before.default:
            amended.add(name)
        if not now.on_trust and _bounds(now) != _bounds(before):
            bounded.add(name)
    return replace(code, amended=parent.amended | amended, bounded=parent.bounded | bounded)


def _bounds(keys: ParameterKeys) -> tuple[object, ...]:
    """Return all the keys that restrict what a part may give, to compare them."""
    return keys.above, keys.at_least, keys.at_most, keys.choices, keys.locked
