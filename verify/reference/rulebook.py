"""A code in words: its rules, and what it lets a part set."""

from collections.abc import Iterator, Sequence

from verify.analyse.load_cases.loadings import Factors
from verify.codes.code import Code, Rule
from verify.codes.limits import BoundLimit
from verify.messages import listed, printable
from verify.specify.fields import Amount, Choice, Field, Limit, Parameter, SpanRatio
from verify.specify.parts import KINDS

# By the change that a hold allows.
_HOLD_IN_WORDS = {
    "higher": "a part may only raise it",
    "lower": "a part may only lower it",
    "same": "a part may not change it",
    "any": "the default's rules apply whatever a part gives",
}


def code_lines(codes: Sequence[Code]) -> Iterator[str]:
    """Yield the rules, parameters and combinations of each code, with blank lines between."""
    for index, code in enumerate(codes):
        if index:
            yield ""
        yield from map(printable, _lines_of(code))


def one_line(written: object) -> str:
    """Return a formula or a value as it was written, but on one line."""
    if isinstance(written, bool):
        return str(written).lower()
    if isinstance(written, float):
        return f"{written:.15g}"
    single_spaced = " ".join(str(written).split())
    return single_spaced.replace("( ", "(").replace(" )", ")")


def kinds_of(rule: Rule) -> str:
    """Return the kinds that a rule judges, in words."""
    if rule.kinds == KINDS.keys():
        return "every kind"
    return ", ".join(kind for kind in KINDS if kind in rule.kinds)


def default_of(code: Code, parameter: str) -> str:
    """Return a parameter's default as it was written, or "" if it has none."""
    default = code.keys.parameters[parameter].default
    return "" if default is None else one_line(default)


def allowed_values(code: Code, parameter: Parameter) -> str:
    """Return what a part may give for a parameter, in words."""
    hold = code.restrictions.get(parameter.name)
    if not hold:
        return _values_taken(parameter.field)
    if not hold.protects:
        return "locked"
    return f"{_values_taken(parameter.field)}; {_HOLD_IN_WORDS[hold.allows]}"


def own_parameters(code: Code, kind: str) -> list[Parameter]:
    """Return the parameters that a kind's table sets, and those that its bounds hold."""
    own = code.for_kinds({kind})
    changed = []
    for parameter, general in zip(own.parameters, code.parameters, strict=True):
        is_in_table = parameter.name in code.keys.by_kind.get(kind, {})
        is_held = allowed_values(own, parameter) != allowed_values(code, general)
        if kind in parameter.kinds and (is_in_table or is_held):
            changed.append(parameter)
    return changed


def _lines_of(code: Code) -> Iterator[str]:
    yield f"{code.name}: {code.title}" if code.title else code.name
    if code.keys.extends:
        yield f"It extends {code.keys.extends}."
    width = max(len(name) for name in (*code.keys.rules, *code.keys.parameters))

    yield from ("", "Rules")
    for rule in code.rules:
        advisory = "; advisory" if rule.advisory else ""
        yield f"  {rule.name:{width}}  {rule.title} ({kinds_of(rule)}{advisory})"

    if code.parameters:
        yield from ("", "Parameters")
    for parameter in code.parameters:
        yield from _parameter_lines(code, parameter, width)
    for kind, own in code.by_kind.items():
        yield from ("", f"Parameters of a {kind}, where they differ")
        for parameter in own_parameters(code, kind):
            yield from _parameter_lines(own, parameter, width)

    if code.keys.combinations:
        yield from ("", "Combinations")
    for name, combinations in code.keys.combinations.items():
        texts = [Factors(factors.dead, factors.live).name for factors in combinations]
        yield f"  {name:{width}}  {'; '.join(texts)}"

    if code.not_covered:
        yield from ("", f"It does not cover {listed(code.not_covered, 'or')}.")
    for caution in code.cautions:
        yield from ("", *caution.splitlines())


def _parameter_lines(code: Code, parameter: Parameter, width: int) -> Iterator[str]:
    yield f"  {parameter.name:{width}}  {allowed_values(code, parameter)}"
    default = default_of(code, parameter.name)
    if default:
        yield f"  {'':{width}}  default: {default}"


def _values_taken(field: Field) -> str:
    """Return the values that a parameter's field accepts, in words."""
    match field:
        case Amount():
            return f"{field.dimension.noun}, {field.bounds}".rstrip(", ")
        case Choice(options=options):
            return listed(options, "or")
        case BoundLimit():
            return listed([f"{field.loosest} or tighter", *field.words.options], "or")
        case Limit(forms=forms):
            nouns = [
                "L/n" if isinstance(form, SpanRatio) else form.dimension.noun
                for form in forms.values()
            ]
            return listed([*nouns, *field.words.options], "or")
    return "true or false"
