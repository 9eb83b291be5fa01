"""Find the parameters by which a part could get round a code's bounds and locks."""

from collections import defaultdict
from collections.abc import Iterator, Set
from typing import NamedTuple

from verify.codes.code import AllowedChange, Code, Restriction, Rule
from verify.codes.file_format import ParameterKeys
from verify.codes.formula.tree import Formula
from verify.codes.key_problems import at_key
from verify.names import did_you_mean
from verify.specify.materials import STRENGTHS
from verify.units.dimensions import NUMBER, Dimension

_MOVEMENTS = ("deflection", "twist", "slope", "elongation")  # in the names of results


class HeldToAnother(NamedTuple):
    """A parameter with no default, which may be no easier than another parameter."""

    name: str
    other: str
    protects: tuple[str, ...]  # the bound parameters that are at stake


def restrictions_of(code: Code) -> dict[str, Restriction]:
    """Return, by name, the parameters that a part may not use to ease the code."""
    declared = code.keys.parameters
    restrictions = {}
    for name, keys in declared.items():
        with at_key(f"parameters.{name}.bypasses"):
            for other in keys.bypasses:
                if other not in declared:
                    raise ValueError(f"{other} is not a parameter.{did_you_mean(other, declared)}")
        protects = tuple(other for other in keys.bypasses if not declared[other].on_trust)
        if keys.locked:
            restrictions[name] = Restriction("same", (), _levels_that_read(code, name))
        elif protects and keys.default is not None:
            allows = _allowed_change(code, name, keys)
            restrictions[name] = Restriction(allows, protects, _levels_that_read(code, name))
    return restrictions


def bound_factors(code: Code) -> list[str]:
    """Return the factors of safety that the code bounds or locks.

    A part could get round them by giving a strength above its grade's.
    """
    factors = []
    safety_factor = code.keys.parameters.get("safety_factor")
    if safety_factor is not None and not safety_factor.on_trust:
        factors.append("safety_factor")
    # Under any other name, a factor of safety is a plain number that is protected by the hold on an
    # allowable: a parameter whose default rests on a strength.
    for name, restriction in code.restrictions.items():
        default = code.formula_of(name)
        if default and set(STRENGTHS) & set(code.names_behind([default])):
            factors += [other for other in restriction.protects if code.types.get(other) == NUMBER]
    return list(dict.fromkeys(factors))


def bound_movements(code: Code, kinds: Set[str]) -> list[str]:
    """Return the limits of deflection or twist that the code bounds or locks for these kinds.

    A part could get round them by giving a modulus above its grade's.
    """
    limits = []
    for rule in code.rules_for(kinds):
        for form in rule.forms:
            demanded = code.names_behind([form.demand], rule)
            if any(word in name for name in demanded for word in _MOVEMENTS):
                limits += [
                    name
                    for name, keys in code.keys.parameters.items()
                    if _is_held(keys) and _reads(code, rule, (form.capacity,), name)
                ]
    return list(dict.fromkeys(limits))


def _is_held(keys: ParameterKeys) -> bool:
    """Return whether a limit is locked, or bounded on its lax side."""
    lax_side = (keys.at_least, keys.above) if keys.stricter == "higher" else (keys.at_most,)
    return not keys.on_trust and (keys.locked or any(bound is not None for bound in lax_side))


def held_to_others(code: Code) -> Iterator[HeldToAnother]:
    """Yield each parameter that has no default, and so is held to another parameter.

    The other is one of the same dimension that it bypasses, and that is itself held or bound.
    """
    declared = code.keys.parameters
    for name, keys in declared.items():
        if keys.default is not None or not keys.stricter or not keys.unit:
            continue
        for other in keys.bypasses:
            protects = code.restrictions[other].protects if other in code.restrictions else ()
            if not declared[other].on_trust:
                protects += (other,)
            has_default = declared[other].default is not None
            if protects and has_default and code.types.get(other) == code.types[name]:
                yield HeldToAnother(name, other, protects)


def _allowed_change(code: Code, name: str, keys: ParameterKeys) -> AllowedChange:
    """Return how a part may depart from the default of a parameter that bypasses a bound."""
    if keys.stricter:
        return keys.stricter
    is_a_number = isinstance(code.types[name], Dimension)
    if not is_a_number and _only_picks_rules(code, name):
        return "any"
    return "same"


def _only_picks_rules(code: Code, parameter: str) -> bool:
    """Return whether the rules read a parameter only in `when`, which says where they apply."""
    for rule in code.rules:
        for form in rule.forms:
            if _reads(code, rule, (form.validity, form.demand, form.capacity), parameter):
                return False
    return True


def _levels_that_read(code: Code, parameter: str) -> dict[str, tuple[str, ...]]:
    """Return, by kind, the levels (part, span, piece, ...) at which rules read a parameter."""
    levels_by_kind = defaultdict[str, list[str]](list)
    for rule in code.rules:
        for form in rule.forms:
            if _reads(code, rule, form.formulas, parameter):
                for kind in rule.kinds:
                    levels_by_kind[kind].append(form.over)
    return {kind: tuple(dict.fromkeys(levels)) for kind, levels in levels_by_kind.items()}


def _reads(code: Code, rule: Rule, formulas: tuple[Formula, ...], parameter: str) -> bool:
    """Return whether some formulas rest on a parameter, in any of its forms."""
    settings = (code.settings.get(name) for name in code.names_behind(formulas, rule))
    return any(setting and setting.parameter == parameter for setting in settings)
