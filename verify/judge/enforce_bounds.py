"""Make invalid the parts that ease a parameter that a code holds.

It needs their analysis, which knows each layer's strength.
"""

from collections.abc import Iterator, Sequence, Set
from typing import NamedTuple

import numpy as np

from verify.analyse.analysis import Analysis
from verify.analyse.combinations import analyse_combined, merge_outcomes, set_aside
from verify.analyse.dispatch import Outcome
from verify.analyse.load_cases.loadings import UNFACTORED
from verify.analyse.materials.typed_moduli import StifferThanGrade
from verify.analyse.materials.typed_strengths import AboveGrade
from verify.arrays import Column, Mask
from verify.codes.code import Code, codes_for
from verify.codes.loopholes import bound_factors, bound_movements, held_to_others
from verify.judge.bound_messages import code_bounds, why_refused
from verify.judge.other_kind import with_shafts_doubted
from verify.judge.scope import Scope, Scopes
from verify.specify.batch import Batch, Table, is_given
from verify.specify.findings import Finding, Findings
from verify.specify.materials import Library
from verify.units.dimensions import Dimension

# A value within this share of its bound is taken to equal it.
_TOLERANCE = 1e-9


class _Breach(NamedTuple):
    """The rows of one level that ease one parameter."""

    scope: Scope
    name: str
    eased: Mask


def analyse_under(codes: Sequence[Code], batch: Batch, library: Library) -> Outcome:
    """Analyse a batch under the codes' combinations, and set aside the parts that they refuse."""
    return with_shafts_doubted(_within_bounds(codes, batch, library), batch, codes)


def _within_bounds(codes: Sequence[Code], batch: Batch, library: Library) -> Outcome:
    of_codes = {factors for code in codes for factors in code.combinations(batch.kinds)}
    combinations = of_codes or UNFACTORED
    outcome = analyse_combined(batch, library, combinations)
    if not outcome.analysis:
        return outcome

    judging = codes_for(batch.kinds, codes)
    findings = Findings()
    with np.errstate(all="ignore"):
        _refuse_breaches(judging, batch.kinds, outcome.analysis, findings)
        for code in judging:
            _refuse_beyond_others(code, outcome.analysis, findings)
    refusals = findings.found + _strengths_above_grade(outcome, judging)
    refusals += _moduli_above_grade(outcome, judging, batch.kinds)
    if not refusals:
        return outcome

    rest, errors = set_aside(outcome, [(finding, finding.parts) for finding in refusals])
    of_rest = analyse_combined(batch.take(rest), library, combinations)
    return merge_outcomes(errors, rest, of_rest)


def _strengths_above_grade(outcome: Outcome, codes: Sequence[Code]) -> list[Finding]:
    """Return the warnings of strengths above their grade as errors, if a code bounds a factor."""
    warnings = [finding for finding, _ in outcome.findings if isinstance(finding, AboveGrade)]
    if not warnings:
        return []
    for code in codes:
        factors = bound_factors(code)
        if factors:
            return [warning.refused(code_bounds(code, factors)) for warning in warnings]
    return []


def _moduli_above_grade(outcome: Outcome, codes: Sequence[Code], kinds: Set[str]) -> list[Finding]:
    """Return the warnings of moduli above their grade as errors, if they could ease a bound."""
    warnings = [finding for finding, _ in outcome.findings if isinstance(finding, StifferThanGrade)]
    if not warnings:
        return []
    for code in codes:
        bound = list(dict.fromkeys(bound_factors(code) + bound_movements(code, kinds)))
        if bound:
            return [warning.refused(code_bounds(code, bound)) for warning in warnings]
    return []


def _refuse_breaches(
    codes: Sequence[Code], kinds: Set[str], analysis: Analysis, findings: Findings
) -> None:
    """Refuse each value that eases a held parameter.

    A value that only follows from others is spoken of if nothing that was typed is at fault.
    """
    is_refused = np.zeros(len(analysis.level("part").part), dtype=bool)

    def refuse(scope: Scope, name: str, rows: Mask) -> None:
        if rows.any():
            sentences = why_refused(scope, name, rows, analysis.gaps)
            table = Table(scope.level.part, {})
            findings.refuse(table, rows, name, "{sentence}", sentence=sentences)
            is_refused[scope.level.part[rows]] = True

    breaches = [breach for code in codes for breach in _breaches(code, kinds, analysis)]
    for scope, name, eased in breaches:
        refuse(scope, name, eased & is_given(scope.given(name)))
    for scope, name, eased in breaches:
        refuse(scope, name, eased & ~is_refused[scope.level.part])


def _refuse_beyond_others(code: Code, analysis: Analysis, findings: Findings) -> None:
    """Refuse a parameter with no default that is beyond the one that it is held to.

    A joint is no stronger than the layers that it joins, so its allowable is held to each of
    theirs.
    """
    for name, other, protects in held_to_others(code):
        scope = Scope(code, analysis.level("layer"))
        value = scope.given(name)
        if not is_given(value).any():
            continue
        bound = scope.by_code.value(other)
        dimension = scope.type_of(name)
        assert isinstance(dimension, Dimension)
        stricter = code.keys.parameters[name].stricter
        layers = Table(scope.level.part, {})
        why = code_bounds(code, protects)

        side = "at least" if stricter == "higher" else "at most"
        text = (
            f"{name} is {{{name}}}. {{why}}, so it should be {side} the code's {other}, {{bound}}."
        )
        is_beyond = _is_beyond(value, bound, stricter)
        findings.refuse(layers, is_beyond, name, text, why=why, bound=(bound, dimension))

        text = (
            f"{name} is given. {{why}}, so it is held to {other}, which is not known. "
            "Give the material's strength."
        )
        findings.refuse(layers, is_given(value) & ~is_given(bound), name, text, why=why)


def _breaches(code: Code, kinds: Set[str], analysis: Analysis) -> Iterator[_Breach]:
    """Yield each held parameter at each level where the rules read it, or else at the layers."""
    scopes = Scopes(code, analysis)
    for name, hold in code.restrictions.items():
        levels = [level for kind in sorted(kinds) for level in hold.levels.get(kind, ())]
        for level in dict.fromkeys(levels or ["layer"]):
            yield _Breach(scopes[level], name, _eased(scopes[level], name))


def _eased(scope: Scope, name: str) -> Mask:
    """Return the rows in which a held parameter is not as the code allows.

    A value that was not typed counts too, since its default may follow another that was.
    """
    code = scope.code
    is_typed = is_given(scope.given(name))
    eased = np.zeros(len(scope.level.part), dtype=bool)
    if code.restrictions[name].allows == "same":
        for form, setting in code.settings.items():
            if setting.parameter == name:
                eased |= is_typed & _differ(scope.value(form), scope.by_code.value(form))
    stricter = code.keys.parameters[name].stricter
    if stricter:
        value = scope.value(name)
        bound = scope.by_code.value(name)
        eased |= _is_beyond(value, bound, stricter) | (is_typed & ~is_given(bound))
    return eased


def _is_beyond(value: Column, bound: Column, stricter: str | None) -> Mask:
    """Return where a value is on the lax side of its bound, by more than rounding."""
    is_laxer = value < bound if stricter == "higher" else value > bound
    return is_laxer & _differ(value, bound)


def _differ(one: Column, other: Column) -> Mask:
    if one.dtype == object:
        return np.asarray(one != other)
    return ~np.isclose(one, other, rtol=_TOLERANCE, atol=0, equal_nan=True)
