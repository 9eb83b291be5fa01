"""One rule in words: its formula, range, symbols and reference."""

from collections.abc import Iterator, Sequence

from verify.analyse.results import RESULTS
from verify.codes.build_rules import ranges_of, sides_of
from verify.codes.code import Code, Rule
from verify.codes.file_format import FormKeys
from verify.codes.names import BUILT_IN
from verify.messages import VerifyError, listed, printable, quoted
from verify.names import did_you_mean
from verify.reference.rulebook import allowed, default_of, kinds_of, one_line
from verify.specify.parts import KINDS
from verify.specify.parts.part import all_fields
from verify.units.dimensions import Dimension


def explanation_lines(codes: Sequence[Code], name: str) -> list[str]:
    """For each of the codes that has a rule of this name."""
    found = [
        (code, rule)
        for code in codes
        for rule in code.rules
        if name in (rule.name, f"{code.name}:{rule.name}")
    ]
    if not found:
        hint = did_you_mean(name, [rule.name for code in codes for rule in code.rules])
        fix = hint or " design-verify rules lists them, and --code chooses another code."
        raise VerifyError(
            f"{quoted(name)} is not a rule of {listed([code.name for code in codes], 'or')}.{fix}"
        )
    return [printable(line) for code, rule in found for line in ("", *_rule(code, rule))][1:]


def ways_of(code: Code, rule: Rule) -> Iterator[tuple[str, dict[str, str]]]:
    """Each form's inequality, and where it holds."""
    keys = code.keys.rules[rule.name]
    for form, own in zip(rule.forms, keys.forms or [FormKeys()], strict=True):
        demand, capacity = sides_of(keys, own)
        where = {
            "for each": form.over if form.over != "part" else "",
            "when": _both(keys.when, own.when),
            "valid while": _both(*(each.when for each in ranges_of(keys, own))),
        }
        check = (
            "not checked outside its range"
            if demand is None
            else f"{one_line(demand)} ≤ {one_line(capacity)}"
        )
        yield check, {label: text for label, text in where.items() if text}


def _both(*conditions: str | None) -> str:
    each = [one_line(condition) for condition in conditions if condition]
    return " and ".join(
        f"({c})" if len(each) > 1 and (" or " in c or " if " in c) else c for c in each
    )


def _rule(code: Code, rule: Rule) -> Iterator[str]:
    yield f"{rule.name} ({code.name}): {rule.title}"
    yield f"Judges: {kinds_of(rule)}" + ". It is advisory." * rule.advisory
    yield f"Reference: {rule.reference or 'none is given'}"
    if code.keys.combinations:
        yield f"Under: the worst of {'; '.join(factors.name for factors in sorted(rule.under, reverse=True))}"
    for inequality, where in ways_of(code, rule):
        yield from ("", f"  {inequality}")
        yield from (f"    {label} {text}" for label, text in where.items())
    formulas = [
        f for form in rule.forms for f in (form.demand, form.capacity, form.when, form.validity)
    ]
    symbols = {
        _with_unit(name, rule): _meaning(name, code, rule)
        for name in code.names_behind(formulas, rule)
    }
    width = max(map(len, symbols), default=0)
    yield from ("", "Symbols") if symbols else ()
    for symbol, lines in symbols.items():
        yield from (
            f"  {'' if index else symbol:{width}}  {line}"
            for index, line in enumerate(filter(None, lines))
        )


def _with_unit(name: str, rule: Rule) -> str:
    dimension = rule.types[name]
    return f"{name} [{dimension.si}]" if isinstance(dimension, Dimension) and dimension.si else name


def _meaning(name: str, code: Code, rule: Rule) -> list[str]:
    steps = code.keys.let | code.keys.results | code.keys.rules[rule.name].let
    if name in steps:
        return [f"= {one_line(steps[name])}"]
    if setting := code.settings.get(name):
        [parameter] = (
            parameter for parameter in code.parameters if parameter.name == setting.parameter
        )
        form = "" if name == parameter.name else f"{parameter.name}, if it has this form. "
        default = default_of(code, parameter.name)
        return [
            form + parameter.field.help,
            f"takes: {allowed(code, parameter)}",
            default and f"default: {default}",
        ]
    result, name = code.added.get(name), name.removeprefix(BUILT_IN)
    if result := result or RESULTS.get(name):
        return [result.help or "A result."]
    models = sorted(KINDS, key=lambda kind: kind not in rule.kinds)
    return [
        next(field.help for kind in models for key, field in all_fields(KINDS[kind]) if key == name)
    ]
