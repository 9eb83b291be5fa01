"""Judge an analysed batch by a code's rules."""

from collections.abc import Collection, Iterator, Sequence, Set
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from verify.analyse.analysis import Analysis, Gap
from verify.analyse.load_cases.loadings import Factors, Loadings
from verify.arrays import ROUNDING, Array, Groups, Index, Mask, Words, only_where, unknown
from verify.codes.code import Code, Form, Remark, Rule, codes_for
from verify.codes.formula.tree import names_in
from verify.judge.missing import reasons
from verify.judge.scope import Scope, Scopes

# The states of a check. Of a rule's rows in one part, the one with the highest state counts.
NOT_APPLICABLE, MET, NOT_CHECKED, EXCEEDED = range(4)
# The rows of an array of a check's figures.
FIGURES = 5
DEMAND, CAPACITY, UTILISATION, PLACE, ENTRY = range(FIGURES)
# A demand that equals its capacity must not fail on rounding.
TOLERANCE = 1e-9


class LevelRows(NamedTuple):
    """The rows of a level: the part of each, and whether it is under a combination that counts."""

    part: Index
    is_under: Mask


class RowChecks(NamedTuple):
    """One form's check of some rows."""

    states: Index
    figures: Array  # by (figure, row); NaN where the check is not made


class Remarked(NamedTuple):
    """A code's remark, and the parts that it is said of."""

    remark: Remark
    parts: Mask


@dataclass(frozen=True)
class RuleChecks:
    """One rule's check of each part of a batch, in the form and the row where it is worst."""

    rule: Rule
    state: Index
    form: Index
    figures: Array  # by (figure, part)
    reason: Words  # why it is not checked, where it is not
    scopes: Sequence[Scope]  # by form
    row: Index  # of that form's level
    loadings: Loadings | None  # what the scopes have in place of parts

    def governing_loadings(self) -> Index:
        """Return the loading under which each part's check is worst."""
        loadings = np.zeros_like(self.row)
        for form, scope in enumerate(self.scopes):
            has_form = self.form == form
            loadings[has_form] = scope.level.part[self.row[has_form]]
        return loadings

    def rows_of(self, form: int) -> LevelRows:
        """Return the rows of a form's level, and which are under the rule's combinations."""
        return _level_rows(self.scopes[form], self.loadings, self.rule.under)


@dataclass(frozen=True)
class Judgement:
    """All that the codes say of a batch."""

    checks: list[RuleChecks]
    results: dict[str, Array]  # those that the codes add
    remarks: list[Remarked]
    only_answers: bool = False  # nothing was judged


def judge(
    analysis: Analysis, kinds: Set[str], codes: Sequence[Code], explain: bool = True
) -> Judgement:
    """Check every part by each rule of the codes that judges these kinds.

    Without `explain`, a check that is not made gets no reason, and there are no remarks.
    """
    combined = analysis.combined
    factored = combined.analysis if combined else analysis
    loadings = combined.loadings if combined else None
    gaps = factored.gaps if explain else None
    part_count = len(analysis.level("part").part)

    checks: list[RuleChecks] = []
    results: dict[str, Array] = {}
    remarks: list[Remarked] = []
    with np.errstate(all="ignore"):
        for code in codes_for(kinds, codes):
            rules = code.rules_for(kinds)
            scopes = Scopes(code, factored)
            unfactored = Scope(code, analysis.level("part")) if loadings else scopes["part"]
            results |= _results_of(unfactored, kinds)
            for rule in rules:
                by_form = _scopes_by_form(rule, scopes)
                checks.append(_check_rule(rule, by_form, loadings, part_count, gaps))
            if explain:
                remarks += _remarks(code, kinds, scopes, loadings, part_count)
    return Judgement(checks, results, remarks)


def answers_only(analysis: Analysis, kinds: Set[str], codes: Sequence[Code]) -> Judgement:
    """Return the results that the codes add, such as Rankine's load, and make no check."""
    results: dict[str, Array] = {}
    with np.errstate(all="ignore"):
        for code in codes_for(kinds, codes):
            results |= _results_of(Scope(code, analysis.level("part")), kinds)
    return Judgement([], results, [], only_answers=True)


def _results_of(scope: Scope, kinds: Set[str]) -> dict[str, Array]:
    """Return the results that a scope's code and its plug-ins add."""
    names = (*scope.code.results, *scope.code.added_for(kinds))
    return {name: scope.value(name) for name in names}


def check_rows(form: Form, scope: Scope, rows: Index) -> RowChecks:
    """Check some rows by one form of a rule.

    An unbounded demand fails. Anything else that is not a finite number is no check at all.
    """
    demand = scope.of(form.demand)[rows]
    capacity = scope.of(form.capacity)[rows]
    surely_applies = scope.applies(form)[rows] == 1
    is_in_range = scope.of(form.validity)[rows] == 1
    is_made = surely_applies & is_in_range & (demand > -np.inf) & np.isfinite(capacity)
    is_met = demand <= capacity + TOLERANCE * np.abs(capacity)
    states = np.where(is_made, np.where(is_met, MET, EXCEEDED), NOT_CHECKED)

    without_capacity = np.where(is_met, 0.0, np.inf)
    utilisation = np.where(capacity > 0, demand / capacity, without_capacity)
    place = _place(form, scope)[rows]
    entry = unknown(len(rows)) if scope.level.entry is None else scope.level.entry[rows]
    figures = np.where(is_made, [demand, capacity, utilisation, place, entry], np.nan)
    return RowChecks(states, figures)


def _scopes_by_form(rule: Rule, scopes: Scopes) -> list[Scope]:
    """Return a scope of the rule's own steps for each form. Forms over one level share one."""
    by_level = {}
    for form in rule.forms:
        outer = scopes[form.over]
        by_level[form.over] = Scope(outer.code, outer.level, rule, outer)
    return [by_level[form.over] for form in rule.forms]


def _remarks(
    code: Code, kinds: Set[str], scopes: Scopes, loadings: Loadings | None, part_count: int
) -> Iterator[Remarked]:
    for remark in code.remarks:
        if kinds & remark.kinds:
            scope = scopes[remark.over]
            part, is_under = _level_rows(scope, loadings, code.combinations(kinds))
            is_true = is_under & (scope.of(remark.when) == 1)
            yield Remarked(remark, Groups(part, part_count).any(is_true))


def _level_rows(
    scope: Scope, loadings: Loadings | None, combinations: Collection[Factors]
) -> LevelRows:
    if not loadings:
        return LevelRows(scope.level.part, np.ones(len(scope.level.part), dtype=bool))
    loading = scope.level.part
    return LevelRows(loadings.part[loading], loadings.among(combinations)[loading])


def _check_rule(
    rule: Rule,
    scopes: list[Scope],
    loadings: Loadings | None,
    part_count: int,
    gaps: Sequence[Gap] | None,
) -> RuleChecks:
    """Check each form in turn, and keep each part's worst. Without `gaps`, give no reasons."""
    state = np.full(part_count, NOT_APPLICABLE, dtype=np.intp)
    worst_form = np.zeros(part_count, dtype=np.intp)
    worst_row = np.zeros(part_count, dtype=np.intp)
    figures = np.full((FIGURES, part_count), np.nan)
    reason = np.full(part_count, None)

    for index, (form, scope) in enumerate(zip(rule.forms, scopes, strict=True)):
        part_of_row, is_under = _level_rows(scope, loadings, rule.under)
        may_apply = scope.applies(form) != 0
        rows = np.flatnonzero(is_under & may_apply)
        if not len(rows):
            continue
        checked = check_rows(form, scope, rows)
        worst = _worst_of_each_part(Groups(part_of_row[rows], part_count), checked)
        parts = part_of_row[rows[worst]]

        # Keep those that are worse than what the earlier forms found.
        has_higher_state = checked.states[worst] > state[parts]
        has_same_state = checked.states[worst] == state[parts]
        is_more_used = checked.figures[UTILISATION, worst] > figures[UTILISATION, parts]
        is_worse = has_higher_state | (has_same_state & is_more_used)
        worst = worst[is_worse]
        parts = parts[is_worse]
        state[parts] = checked.states[worst]
        figures[:, parts] = checked.figures[:, worst]
        worst_form[parts] = index
        worst_row[parts] = rows[worst]

        if gaps is not None:
            unmade = parts[state[parts] == NOT_CHECKED]
            if len(unmade):
                reason[unmade] = _why_not_checked(form, scope, worst_row[unmade], gaps)

    reason = only_where(state == NOT_CHECKED, reason)
    return RuleChecks(rule, state, worst_form, figures, reason, scopes, worst_row, loadings)


def _place(form: Form, scope: Scope) -> Array:
    """Return where the first result behind the demand peaks, or else where each row starts."""
    names = list(names_in(form.demand))
    for name in names:  # the list grows as steps are opened up
        step = scope.formula_of(name)
        if step:
            names += [other for other in names_in(step) if other not in names]
            continue
        place = scope.level.value(f"{name}_at")
        if place is not None and name != "force":  # force_at is a typed field, and no peak
            return place
    return scope.level.at


def _worst_of_each_part(by_part: Groups, checked: RowChecks) -> Index:
    """Return each part's first row with the highest state and then the highest utilisation.

    A part that has no rows is left out.
    """
    highest_state = by_part.max(checked.states.astype(float))[by_part.of]
    has_highest_state = checked.states == highest_state
    utilisation = np.where(has_highest_state, np.nan_to_num(checked.figures[UTILISATION]), -np.inf)
    highest = by_part.max(utilisation)[by_part.of]
    is_as_high = utilisation >= highest - ROUNDING * np.abs(highest)
    rows = by_part.first_where(has_highest_state & is_as_high)
    return rows[rows >= 0]


def _why_not_checked(form: Form, scope: Scope, rows: Index, gaps: Sequence[Gap]) -> list[str]:
    """Return for each row the first range that it is outside of, or else what it lacks."""
    why = np.array(reasons(form.formulas, rows, scope, gaps), dtype=object)
    for condition, text_if_outside in reversed(form.ranges):
        why[scope.of(condition)[rows] == 0] = text_if_outside
    return list(why)
