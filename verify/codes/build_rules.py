"""Turn the keys of a code's steps, rules and remarks into formulas, and check them."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from verify.analyse.load_cases.loadings import UNFACTORED, Factors
from verify.codes.code import Form, Range, Remark, Rule
from verify.codes.file_format import CodeKeys, FormKeys, RangeKeys, RemarkKeys, RuleKeys, Value
from verify.codes.formula.dimensions import common_type, require_condition, require_number
from verify.codes.formula.parse import UNKNOWN, parse
from verify.codes.formula.tree import Call, Formula, Truth
from verify.codes.key_problems import at_key
from verify.codes.names import Names
from verify.codes.parameters import kinds_named
from verify.messages import quoted
from verify.names import did_you_mean
from verify.units.dimensions import NUMBER


class Sides(NamedTuple):
    """The two sides of a check, as written. One that is not given is None."""

    demand: Value | None
    capacity: Value | None


def build_steps(key: str, texts: dict[str, Value], names: Names) -> dict[str, Formula]:
    """Return the formulas of the table of steps at `key`, and define them in `names`."""
    steps = {}
    for name, text in texts.items():
        with at_key(f"{key}.{name}"):
            steps[name] = parse(str(text))
            names.define_step(f"{key}.{name}", name, steps[name])
    return steps


def build_rule(name: str, keys: RuleKeys, code: CodeKeys, shared_names: Names) -> Rule:
    """Return a rule. Its formulas may read its own steps, and the names that all rules share."""
    key = f"rules.{name}"
    names = Names(shared_names)
    steps = build_steps(f"{key}.let", keys.let, names)
    names.check_definitions()
    with at_key(f"{key}.kinds"):
        kinds = kinds_named(keys.kinds)
    forms = tuple(_build_form(key, keys, form, names) for form in forms_of(keys))
    with at_key(f"{key}.under"):
        under = _combinations(keys.under, code)
    return Rule(
        name=name,
        code=code.name,
        title=keys.title or name,
        reference=keys.reference,
        kinds=kinds,
        advisory=keys.severity == "warn",
        steps=steps,
        types=names.types,
        forms=forms,
        under=under,
    )


def build_remark(name: str, keys: RemarkKeys, names: Names) -> Remark:
    """Return a remark, with its text on one line."""
    with at_key(f"remarks.{name}.kinds"):
        kinds = kinds_named(keys.kinds)
    with at_key(f"remarks.{name}.when"):
        when = _parse_condition(keys.when, names)
    return Remark(name, kinds, keys.over, when, keys.level, _single_spaced(keys.text))


def forms_of(rule: RuleKeys) -> list[FormKeys]:
    """Return a rule's forms, as written. A rule that lists none has one, which adds nothing."""
    return rule.forms or [FormKeys()]


def sides_of(rule: RuleKeys, form: FormKeys) -> Sides:
    """Return a form's demand and capacity, as written. It takes any that it lacks from its rule."""
    demand = rule.demand if form.demand is None else form.demand
    capacity = rule.capacity if form.capacity is None else form.capacity
    return Sides(demand, capacity)


def ranges_of(rule: RuleKeys, form: FormKeys) -> Iterator[RangeKeys]:
    """Yield a form's conditions of validity, as written, each with its reason."""
    for keys, other in ((rule, form), (form, rule)):
        if isinstance(keys.validity, str):
            stock_reason = f"it holds only where {_single_spaced(keys.validity)}."
            reason = keys.outside or other.outside or stock_reason
            yield RangeKeys(when=keys.validity, outside=reason)
        elif keys.validity:
            yield from keys.validity


def _build_form(key: str, rule: RuleKeys, form: FormKeys, names: Names) -> Form:
    """Return one form of a rule. It adds its conditions to its rule's, and overrides the rest."""
    over = form.over or rule.over or "part"
    with at_key(f"{key}.when"):
        texts = [text for text in (rule.when, form.when) if text is not None]
        conditions = [_parse_condition(text, names) for text in texts]
    with at_key(f"{key}.validity"):
        ranges = tuple(
            Range(_parse_condition(keys.when, names), keys.outside)
            for keys in ranges_of(rule, form)
        )
    validity = _all_of(condition for condition, _ in ranges)

    sides = sides_of(rule, form)
    if ranges and sides.demand is None and sides.capacity is None:
        # It has nothing to check, and speaks only of the parts that are outside its range.
        when_outside = _all_of([*conditions, Call("not", (validity,))])
        return Form(over, when_outside, validity, UNKNOWN, UNKNOWN, NUMBER, "", ranges)

    with at_key(f"{key}.demand"):
        demand = _parse_side(sides.demand)
        dimension = require_number(names.check(demand))
    with at_key(f"{key}.capacity"):
        capacity = _parse_side(sides.capacity)
        dimension = require_number(common_type(dimension, names.check(capacity)))
    text = _single_spaced(f"{sides.demand} ≤ {sides.capacity}")
    when = _all_of(conditions)
    return Form(over, when, validity, demand, capacity, dimension or NUMBER, text, ranges)


def _combinations(name: str | None, code: CodeKeys) -> frozenset[Factors]:
    """Return the load factors of the named list, or with no name those of all the code's lists.

    Each combination comes with its live load, and again without it.
    """
    if name is not None and name not in code.combinations:
        hint = did_you_mean(name, code.combinations) or " Add it there."
        raise ValueError(f"{quoted(name)} is not in [combinations].{hint}")
    chosen = code.combinations.values() if name is None else [code.combinations[name]]
    found = []
    for combinations in chosen:
        for factors in combinations:
            found.append(Factors(factors.dead, factors.live))
            found.append(Factors(factors.dead, 0))
    return frozenset(found) or UNFACTORED


def _parse_side(side: Value | None) -> Formula:
    if side is None:
        raise ValueError("it is missing. A rule holds when demand ≤ capacity")
    return parse(str(side))


def _parse_condition(text: str, names: Names) -> Formula:
    formula = parse(text)
    require_condition(names.check(formula))
    return formula


def _all_of(conditions: Iterable[Formula]) -> Call:
    """Return the condition that all of these hold. It is true if there are none."""
    return Call("and", (Truth(True), *conditions))


def _single_spaced(text: str) -> str:
    return " ".join(text.split())
