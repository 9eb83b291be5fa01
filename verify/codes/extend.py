"""Lay a code's keys over those of the code that it extends."""

from verify.codes.defaults import default_within_bounds, settings_of
from verify.codes.file_format import CodeKeys, NotCoveredKeys, ParameterKeys, RuleKeys
from verify.codes.give_way import giving_way, is_whole_rule
from verify.codes.key_problems import at_key
from verify.codes.kind_tables import merged_tables
from verify.codes.not_covered import texts_of, without_texts
from verify.codes.overlay import BOUNDS, amended_parameter, overlaid
from verify.codes.parameters import parameter_of
from verify.messages import quoted
from verify.names import did_you_mean

_REMOVED = "the removed rule "  # starts an entry of not_covered


def extended(parent: CodeKeys | None, child: CodeKeys) -> CodeKeys:
    """Return the child's keys, with all that it inherits from the parent.

    The name, the title and the examples are never inherited.
    """
    # A code that extends none is laid over an empty one.
    parent = giving_way(parent, child) if parent else CodeKeys(name=" ")
    parent = _with_removed(parent, child.remove)
    with at_key("name"):
        if child.name == parent.name:
            raise ValueError("it is the name of the code that this one extends. Choose another")

    parameters = _merged_parameters(parent, child)
    rules = _merged_rules(parent, child)
    restored = {_REMOVED + name for name in rules}
    merged = {
        "parameters": parameters,
        "by_kind": merged_tables(parent, child, parameters),
        "rules": rules,
        "not_covered": without_texts(parent.not_covered + child.not_covered, restored),
        "let": parent.let | child.let,
        "results": parent.results | child.results,
        "remarks": parent.remarks | child.remarks,
        "combinations": parent.combinations | child.combinations,
        "gives_way": parent.gives_way + child.gives_way,
        "covered": parent.covered + child.covered,
    }
    return child.model_copy(update=merged)


def _with_removed(keys: CodeKeys, names: list[str]) -> CodeKeys:
    """Return a code without these rules, remarks and entries of not_covered.

    A removed rule becomes an entry of not_covered, so that whoever signs a report is told of it.
    """
    texts = [text for entry in keys.not_covered for text in texts_of(entry)]
    removable = [*keys.rules, *keys.remarks, *texts]
    with at_key("remove"):
        for name in names:
            if name not in removable and name not in keys.covered:
                hint = did_you_mean(name, removable)
                raise ValueError(f"{quoted(name)} is not an inherited rule.{hint}")
    rules = {name: rule for name, rule in keys.rules.items() if name not in names}
    not_covered = without_texts(keys.not_covered, set(names))
    for name, rule in keys.rules.items():
        if name in names:
            not_covered.append(NotCoveredKeys(what=_REMOVED + name, kinds=rule.kinds))
    remarks = {
        name: remark
        for name, remark in keys.remarks.items()
        if name not in names and remark.rule not in names
    }
    return keys.model_copy(update={"rules": rules, "remarks": remarks, "not_covered": not_covered})


def _merged_parameters(parent: CodeKeys, child: CodeKeys) -> dict[str, ParameterKeys]:
    parameters = dict(parent.parameters)
    for name, written in child.parameters.items():
        with at_key(f"parameters.{name}"):
            inherited = parameters.get(name)
            keys = amended_parameter(inherited, written) if inherited else _new_parameter(written)
            parameters[name] = _with_default_in_bounds(name, keys, written.model_fields_set)
    return parameters


def _merged_rules(parent: CodeKeys, child: CodeKeys) -> dict[str, RuleKeys]:
    rules = dict(parent.rules)
    for name, written in child.rules.items():
        with at_key(f"rules.{name}"):
            if name in rules:
                steps = rules[name].let | written.let
                rules[name] = overlaid(rules[name], written).model_copy(update={"let": steps})
            elif is_whole_rule(written):
                rules[name] = written
            else:
                raise ValueError(
                    "a new rule needs a demand and a capacity. It holds when demand ≤ capacity."
                    + did_you_mean(name, parent.rules)
                )
    return rules


def _new_parameter(written: ParameterKeys) -> ParameterKeys:
    """Return a parameter that no parent has. It is on trust unless it is locked or bounded.

    Where a parameter is declared, `above` and `choices` only say what it is, and are no bounds.
    """
    is_bound = written.locked or written.at_least is not None or written.at_most is not None
    return written if is_bound else written.model_copy(update={"on_trust": True})


def _with_default_in_bounds(name: str, keys: ParameterKeys, stated: set[str]) -> ParameterKeys:
    """Return a parameter whose default keeps its bounds.

    A default that the file itself puts out of bounds is refused. One that is inherited or worked
    out follows the bounds.
    """
    if "default" in stated:
        settings_of(parameter_of(name, keys), keys.default)  # raises if it is out of bounds
    if keys.on_trust or stated.isdisjoint({"default", *BOUNDS}):
        return keys
    return keys.model_copy(update={"default": default_within_bounds(keys)})
