"""Let a team's own names win over those that were added after the team wrote its file.

Such a name may be one that the parent code gained, or a field or a result that the analysis did.
What gives way stays in force under another name, so that no check is lost.
"""

import re
from collections.abc import Iterable, Set

from verify.codes.defaults import settings_of
from verify.codes.file_format import CodeKeys, RuleKeys
from verify.codes.names import BUILT_IN, built_in_types
from verify.codes.parameters import field_of, parameter_of
from verify.codes.renaming import names_read, with_rules_renamed, with_values_renamed
from verify.specify.fields import Amount
from verify.specify.reserved import RESERVED


def giving_way(parent: CodeKeys, child: CodeKeys) -> CodeKeys:
    """Return the parent code as the child, which extends it, should inherit it."""
    added_later = set(parent.gives_way)

    # The child's own parameters, as against those that only amend one of the parent's.
    declared = child.parameters.keys() - parent.parameters.keys()
    declared |= {
        name for name in added_later & child.parameters.keys() if _is_declared_in_full(name, child)
    }
    shared = {
        name for name in declared & parent.parameters.keys() if _means_the_same(name, parent, child)
    }
    not_shared = {name: keys for name, keys in parent.parameters.items() if name not in shared}
    parent = parent.model_copy(update={"parameters": not_shared})

    forms = {form for name in declared for form in child.parameters[name].forms}
    taken = declared | forms | child.let.keys() | child.results.keys()
    parent = with_names_freed(parent, taken - shared, _steps_of_rules(child))

    rules_of_both = added_later & parent.rules.keys() & child.rules.keys()
    taken_rules = {name for name in rules_of_both if is_whole_rule(child.rules[name])}
    taken_remarks = added_later & parent.remarks.keys() & child.remarks.keys()
    rule_names = _new_names(parent, taken_rules - set(child.remove))
    remark_names = _new_names(parent, taken_remarks)
    parent = with_rules_renamed(parent, rule_names, remark_names)

    # A name that the team has taken is its own from here on, and a further code amends it as it
    # would any other.
    all_taken = taken | taken_rules | taken_remarks
    gives_way = [name for name in parent.gives_way if name not in all_taken]
    return parent.model_copy(update={"gives_way": gives_way})


def with_names_freed(
    keys: CodeKeys, taken: Set[str], taken_in_rules: Set[str] = frozenset()
) -> CodeKeys:
    """Return the same code, with whatever may give way renamed so as to leave these names free.

    `taken` are wanted throughout a code, and `taken_in_rules` only for the steps of single rules.
    """
    defined = keys.parameters.keys() | keys.let.keys() | keys.results.keys()
    rule_steps = _steps_of_rules(keys)
    may_give_way = defined.intersection(keys.gives_way)
    clashing = (may_give_way & (taken | taken_in_rules)) | (rule_steps & taken)
    new_names = _new_names(keys, clashing)

    clashing_built_in = (built_in_types().keys() & taken) - RESERVED - defined - rule_steps
    new_names |= {name: BUILT_IN + name for name in clashing_built_in}
    return with_values_renamed(keys, new_names) if new_names else keys


def is_whole_rule(rule: RuleKeys) -> bool:
    """Return whether a rule could stand alone. Otherwise it only amends one."""
    has_both_sides = rule.demand is not None and rule.capacity is not None
    return has_both_sides or bool(rule.forms or rule.validity)


def _is_declared_in_full(name: str, code: CodeKeys) -> bool:
    """Return whether a parameter could stand alone, and its file gives its unit or reads it.

    Otherwise it only amends one.
    """
    keys = code.parameters[name]
    try:
        settings_of(parameter_of(name, keys), keys.default)
    except ValueError:
        return False
    return bool(keys.unit) or not names_read(code).isdisjoint((name, *keys.forms))


def _means_the_same(name: str, parent: CodeKeys, child: CodeKeys) -> bool:
    """Return whether the inherited rules may read the child's parameter in place of the parent's.

    Two amounts of one name and one dimension are one thing, unless the parent's has a default.
    """
    inherited = field_of(parent.parameters[name])
    declared = field_of(child.parameters[name])
    if parent.parameters[name].default is not None:
        return False
    if not isinstance(inherited, Amount) or not isinstance(declared, Amount):
        return False
    return inherited.dimension == declared.dimension


def _steps_of_rules(keys: CodeKeys) -> set[str]:
    return {name for rule in keys.rules.values() for name in rule.let}


def _new_names(keys: CodeKeys, names: Iterable[str]) -> dict[str, str]:
    """Return a new name for each of these, which starts with the name of its code."""
    prefix = re.sub(r"\W", "_", keys.name)
    return {name: f"{prefix}_{name}" for name in names}
