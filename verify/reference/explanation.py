"""One rule in words: its formula, range, symbols and reference."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from verify.analyse.results import RESULTS
from verify.codes.build_rules import forms_of, ranges_of, sides_of
from verify.codes.code import Code, Rule
from verify.codes.formula.tree import Formula
from verify.codes.names import BUILT_IN
from verify.messages import VerifyError, listed, printable, quoted
from verify.names import did_you_mean
from verify.reference.rulebook import allowed_values, default_of, kinds_of, one_line, own_parameters
from verify.specify.fields import Parameter
from verify.specify.parts import KINDS
from verify.specify.parts.part import all_fields
from verify.units.dimensions import Dimension


class FormInWords(NamedTuple):
    """One form of a rule, as text."""

    inequality: str
    where: dict[str, str]  # by label: "for each", "when" and "valid while", if it has them


def explanation_lines(codes: Sequence[Code], name: str) -> list[str]:
    """Return the explanation of a rule, for each of the codes that has one of this name.

    The name may be "code:rule", to pick one code's.
    """
    lines: list[str] = []
    for code in codes:
        for rule in code.rules:
            if name in (rule.name, f"{code.name}:{rule.name}"):
                if lines:
                    lines.append("")
                lines += map(printable, _rule_lines(code, rule))
    if not lines:
        hint = did_you_mean(name, [rule.name for code in codes for rule in code.rules])
        fix = hint or " design-verify rules lists them, and --code chooses another code."
        code_names = listed([code.name for code in codes], "or")
        raise VerifyError(f"{quoted(name)} is not a rule of {code_names}.{fix}")
    return lines


def forms_in_words(code: Code, rule: Rule) -> Iterator[FormInWords]:
    """Yield the inequality of each of a rule's forms, and where it holds."""
    rule_keys = code.keys.rules[rule.name]
    for form, form_keys in zip(rule.forms, forms_of(rule_keys), strict=True):
        demand, capacity = sides_of(rule_keys, form_keys)
        inequality = "not checked outside its range"
        if demand is not None:
            inequality = f"{one_line(demand)} ≤ {one_line(capacity)}"
        ranges = [valid_range.when for valid_range in ranges_of(rule_keys, form_keys)]
        where = {
            "for each": form.over if form.over != "part" else "",
            "when": _joined_with_and([rule_keys.when, form_keys.when]),
            "valid while": _joined_with_and(ranges),
        }
        yield FormInWords(inequality, {label: text for label, text in where.items() if text})


def _joined_with_and(conditions: Sequence[str | None]) -> str:
    """Return conditions as one, with brackets round any that binds more loosely than `and`."""
    texts = [one_line(condition) for condition in conditions if condition]
    if len(texts) > 1:
        texts = [f"({text})" if " or " in text or " if " in text else text for text in texts]
    return " and ".join(texts)


def _rule_lines(code: Code, rule: Rule) -> Iterator[str]:
    yield f"{rule.name} ({code.name}): {rule.title}"
    advisory = ". It is advisory." if rule.advisory else ""
    yield f"Judges: {kinds_of(rule)}{advisory}"
    yield f"Reference: {rule.reference or 'none is given'}"
    if code.keys.combinations:
        combinations = "; ".join(factors.name for factors in sorted(rule.under, reverse=True))
        yield f"Under: the worst of {combinations}"
    for inequality, where in forms_in_words(code, rule):
        yield ""
        yield f"  {inequality}"
        for label, text in where.items():
            yield f"    {label} {text}"
    yield from _symbol_lines(code, rule)


def _symbol_lines(code: Code, rule: Rule) -> Iterator[str]:
    """Yield a table of all the names that a rule rests on, with their meanings."""
    formulas: list[Formula] = []
    for form in rule.forms:
        formulas += (form.demand, form.capacity, form.when, form.validity)
    names = code.names_behind(formulas, rule)
    meanings = {_with_unit(name, rule): _meaning(name, code, rule) for name in names}
    if not meanings:
        return
    yield ""
    yield "Symbols"
    width = max(map(len, meanings))
    for symbol, lines in meanings.items():
        label = symbol
        for line in filter(None, lines):
            yield f"  {label:{width}}  {line}"
            label = ""  # only the first line has the symbol


def _with_unit(name: str, rule: Rule) -> str:
    dimension = rule.types[name]
    return f"{name} [{dimension.si}]" if isinstance(dimension, Dimension) and dimension.si else name


def _meaning(name: str, code: Code, rule: Rule) -> list[str]:
    """Return the lines that explain a step, a parameter, a result or a field."""
    steps = code.keys.let | code.keys.results | code.keys.rules[rule.name].let
    if name in steps:
        return [f"= {one_line(steps[name])}"]
    if name in code.settings:
        return _meaning_of_setting(name, code, rule)
    built_in_name = name.removeprefix(BUILT_IN)
    result = code.added.get(name) or RESULTS.get(built_in_name)
    if result:
        return [result.help or "A result."]
    return [_help_of_field(built_in_name, rule)]


def _meaning_of_setting(name: str, code: Code, rule: Rule) -> list[str]:
    """Return the lines that explain a parameter, or one form of a limit."""
    parameters = {parameter.name: parameter for parameter in code.parameters}
    parameter = parameters[code.settings[name].parameter]
    about_form = "" if name == parameter.name else f"{parameter.name}, if it has this form. "
    lines = [about_form + parameter.field.help, *_values_of(parameter, code)]
    for kind, own_code in code.by_kind.items():
        for own in own_parameters(code, kind):
            if own.name == parameter.name and kind in rule.kinds:
                general = _values_of(parameter, code)
                changed = [line for line in _values_of(own, own_code) if line not in general]
                lines += [f"for a {kind}, {line}" for line in changed]
    return lines


def _values_of(parameter: Parameter, code: Code) -> list[str]:
    """Return the lines that say what a parameter takes, and its default."""
    lines = [f"takes: {allowed_values(code, parameter)}"]
    default = default_of(code, parameter.name)
    if default:
        lines.append(f"default: {default}")
    return lines


def _help_of_field(name: str, rule: Rule) -> str:
    """Return a field's help, from a kind that the rule judges if one of those has the field."""
    judged_kinds_first = sorted(KINDS, key=lambda kind: kind not in rule.kinds)
    fields = (item for kind in judged_kinds_first for item in all_fields(KINDS[kind]))
    return next(field.help for field_name, field in fields if field_name == name)
