"""Rename parameters, steps, rules and remarks in a code's keys, wherever they stand."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from verify.codes.file_format import (
    CodeKeys,
    FormKeys,
    KindTable,
    ParameterKeys,
    RemarkKeys,
    RuleKeys,
    Value,
)

NewNames = Mapping[str, str]  # by old name
# Text in quotes is matched whole, so that a word inside it is never taken for a name.
_QUOTED_OR_NAME = re.compile(r"""'[^']*'|"[^"]*"|(?<![\w.])[^\W\d]\w*""")
_WORD = re.compile(r"\w+")


def names_read(keys: CodeKeys) -> set[str]:
    """Return the names that a code's formulas mention. The formulas need not be sound yet."""
    found: set[str] = set()
    for value in _formula_values(keys):
        if isinstance(value, str):
            found.update(_QUOTED_OR_NAME.findall(value))
    return found


def with_rules_renamed(keys: CodeKeys, rule_names: NewNames, remark_names: NewNames) -> CodeKeys:
    """Return the code with some rules and remarks renamed. A remark stays tied to its rule."""
    rules = {rule_names.get(name, name): rule for name, rule in keys.rules.items()}
    remarks = {}
    for name, remark in keys.remarks.items():
        rule_name = rule_names.get(remark.rule or "", remark.rule)
        remarks[remark_names.get(name, name)] = remark.model_copy(update={"rule": rule_name})
    return keys.model_copy(update={"rules": rules, "remarks": remarks})


def with_values_renamed(keys: CodeKeys, names: NewNames) -> CodeKeys:
    """Return the code with parameters and steps renamed, wherever they are defined or read."""
    parameters = {
        names.get(name, name): _in_parameter(name, parameter, names)
        for name, parameter in keys.parameters.items()
    }
    rules = {name: _in_rule(rule, names) for name, rule in keys.rules.items()}
    parameter_names = {old: new for old, new in names.items() if old in keys.parameters}
    remarks = {
        name: _in_remark(remark, names, parameter_names) for name, remark in keys.remarks.items()
    }
    changes = {
        "parameters": parameters,
        "by_kind": {kind: _in_table(table, keys, names) for kind, table in keys.by_kind.items()},
        "let": _in_steps(keys.let, names),
        "results": _in_steps(keys.results, names),
        "rules": rules,
        "remarks": remarks,
    }
    return keys.model_copy(update=changes)


def _formula_values(keys: CodeKeys) -> Iterator[object]:
    """Yield the value of every key that may hold a formula."""
    yield from keys.let.values()
    yield from keys.results.values()
    yield from (parameter.default for parameter in keys.parameters.values())
    for table in keys.by_kind.values():
        yield from (parameter.default for parameter in table.values())
    yield from (remark.when for remark in keys.remarks.values())
    for rule in keys.rules.values():
        yield from rule.let.values()
        for form in (rule, *rule.forms):
            yield from (form.when, form.demand, form.capacity)
            if isinstance(form.validity, list):
                yield from (valid_range.when for valid_range in form.validity)
            else:
                yield form.validity


def _in_formula(value: object, names: NewNames) -> object:
    """Return a formula with the new names. A number, a flag or None is returned as it is."""
    if not isinstance(value, str):
        return value
    return _QUOTED_OR_NAME.sub(lambda found: names.get(found[0], found[0]), value)


def _in_steps(steps: Mapping[str, Value], names: NewNames) -> dict[str, object]:
    return {names.get(name, name): _in_formula(value, names) for name, value in steps.items()}


def _in_parameter(name: str, keys: ParameterKeys, names: NewNames) -> ParameterKeys:
    """Return a parameter with the new names. One that is itself renamed loses its other names."""
    default_is_a_choice = keys.default in keys.choices
    changes = {
        "default": keys.default if default_is_a_choice else _in_formula(keys.default, names),
        "bypasses": [names.get(other, other) for other in keys.bypasses],
        "also": [] if name in names else keys.also,
    }
    return keys.model_copy(update=changes)


def _in_table(table: KindTable, code: CodeKeys, names: NewNames) -> KindTable:
    """Return a kind's table with the new names."""
    renamed = {}
    for name, keys in table.items():
        is_a_choice = name in code.parameters and keys.default in code.parameters[name].choices
        is_kept = keys.default is None or is_a_choice
        changes = {} if is_kept else {"default": _in_formula(keys.default, names)}
        renamed[names.get(name, name)] = keys.model_copy(update=changes)
    return renamed


def _in_rule(rule: RuleKeys, names: NewNames) -> RuleKeys:
    changes = _changes_to_form(rule, names)
    changes["let"] = _in_steps(rule.let, names)
    changes["forms"] = [
        form.model_copy(update=_changes_to_form(form, names)) for form in rule.forms
    ]
    return rule.model_copy(update=changes)


def _changes_to_form(form: FormKeys, names: NewNames) -> dict[str, Any]:
    """Return the formulas of a form, or of a rule itself, with the new names and by their keys."""
    validity: object
    if isinstance(form.validity, list):
        validity = [
            valid_range.model_copy(update={"when": _in_formula(valid_range.when, names)})
            for valid_range in form.validity
        ]
    else:
        validity = _in_formula(form.validity, names)
    return {
        "when": _in_formula(form.when, names),
        "demand": _in_formula(form.demand, names),
        "capacity": _in_formula(form.capacity, names),
        "validity": validity,
    }


def _in_remark(remark: RemarkKeys, names: NewNames, parameter_names: NewNames) -> RemarkKeys:
    """Return a remark with the new names. Its text may tell the reader which parameter to give."""
    when = _in_formula(remark.when, names)
    text = _WORD.sub(lambda word: parameter_names.get(word[0], word[0]), remark.text)
    return remark.model_copy(update={"when": when, "text": text})
