"""The verdicts of one batch, kept as arrays. A part's own objects are made only on request."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from math import isfinite, isnan
from typing import NamedTuple

import numpy as np

from verify.analyse.analysis import Analysis
from verify.analyse.load_cases.loadings import Loadings
from verify.analyse.results import RESULTS
from verify.arrays import ROUNDING, Array, Groups, Index, Mask
from verify.judge.checks import (
    ENTRY,
    EXCEEDED,
    FIGURES,
    MET,
    NOT_APPLICABLE,
    NOT_CHECKED,
    UTILISATION,
    Judgement,
    RuleChecks,
)
from verify.judge.missing import Lack
from verify.judge.verdict import FAIL, INCOMPLETE, PASS, SOLVED, Check, CheckStatus, Verdict
from verify.messages import Message, Severity, listed
from verify.specify.batch import Batch, Table

_NO_RULE = (
    "No rule of the code applies to this part, so nothing was checked. "
    "Choose a code that covers it."
)


class CheckColumns(NamedTuple):
    """The checks of some parts of a block, a part's together and in the order of the rules.

    Checks that differ only in their demand, capacity, utilisation and place share a sample.
    """

    part: Index  # its place among the parts that were asked for
    figures: Array  # by (figure, check)
    governs: Mask
    sample: Index
    samples: list[Check]


class Block:
    """The checks, results and statuses of one batch. Its public arrays are by part.

    A part fails if it exceeds a binding rule, which is one that is not advisory. Otherwise it
    passes only if every check that applies was made, and at least one of them is binding.
    """

    def __init__(self, batch: Batch, analysis: Analysis, judgement: Judgement) -> None:
        part_count = len(analysis.level("part").part)
        checks = judgement.checks
        self.batch = batch
        self.loadings = analysis.combined.loadings if analysis.combined else None

        self._results = _Matrix(_reported_results(analysis) | judgement.results, part_count)
        self._tables = {
            name: _PartTables(table, part_count)
            for name, table in analysis.tables.items()
            if len(table)
        }
        self._remarks = [remark for remark in judgement.remarks if remark.parts.any()]
        self._governing_loadings = {}
        if self.loadings:
            self._governing_loadings = {check.rule: check.governing_loadings() for check in checks}
        # The scopes are let go, since each holds the whole analysis.
        self._checks = [replace(check, scopes=()) for check in checks]

        states = np.array([check.state for check in checks], dtype=np.int8)
        self._states = states.reshape(-1, part_count).T  # by (part, rule)
        figures = np.array([check.figures for check in checks]).reshape(-1, FIGURES, part_count)
        self._figures = figures.transpose(2, 0, 1)  # by (part, rule, figure)

        is_binding = np.array([not check.rule.advisory for check in checks], dtype=bool)
        is_exceeded = self._states == EXCEEDED
        counts = is_binding & ((self._states == MET) | is_exceeded)
        has_a_check = counts.any(axis=1)
        self.has_unmade = (self._states == NOT_CHECKED).any(axis=1) | ~has_a_check
        fails = (is_binding & is_exceeded).any(axis=1)
        self.status = np.select([fails, self.has_unmade], [FAIL, INCOMPLETE], default=PASS)
        if judgement.only_answers:
            self.status = np.full(part_count, SOLVED)

        self.is_advised_against = (~is_binding & is_exceeded).any(axis=1)
        warnings = [parts for remark, parts in self._remarks if remark.level == "warning"]
        self.warned = self.is_advised_against | np.any(warnings, axis=0)

        by_rule = np.where(counts, self._figures[:, :, UTILISATION], -np.inf)
        self.utilisation = np.where(has_a_check, by_rule.max(axis=1, initial=-np.inf), np.nan)
        # Of rules that tie, the first in the code governs.
        as_high = self.utilisation * (1 - ROUNDING * np.sign(self.utilisation))
        self._may_govern = counts & (by_rule >= as_high[:, None])

    def result(self, name: str) -> Array:
        """Return one reported result of every part. It is NaN where it is not known."""
        return self._results.column(name)

    def lacking(self) -> Iterator[tuple[str, Mask]]:
        """Yield each input for want of which a check was not made, with the parts that lack it."""
        for check in self._checks:
            for reason in set(check.reason[check.state == NOT_CHECKED]):
                if isinstance(reason, Lack):
                    for name in reason.missing:
                        yield name, check.reason == reason

    def remarks(self) -> Iterator[tuple[str, Mask]]:
        """Yield the text of each remark of the codes, with the parts that it is about."""
        for remark, parts in self._remarks:
            yield remark.text, parts

    def fill(self, verdict: Verdict, part: int, with_results: bool) -> None:
        """Put one part's checks and remarks into its verdict, and its results if asked."""
        self._fill_checks(verdict, part)
        if self.status[part] not in (PASS, SOLVED):
            verdict.messages = _why_not_checked(verdict) + verdict.messages
        remarks = [(remark.level, remark.text) for remark, parts in self._remarks if parts[part]]
        for level, text in dict.fromkeys(remarks):
            verdict.messages.append(Message(level, text, source=verdict.source))
        if not with_results:
            return
        verdict.results = self._results.row(part)
        for name, tables in self._tables.items():
            rows = tables.rows_of(part)
            if rows:
                verdict.tables[name] = rows

    def remarks_on(self, parts: Index) -> dict[int, list[tuple[Severity, str]]]:
        """Return the level and the text of the code's remarks, by the place among these parts."""
        found: dict[int, list[tuple[Severity, str]]] = defaultdict(list)
        for remark, holds in self._remarks:
            said = (remark.level, remark.text)
            for index in np.flatnonzero(holds[parts]).tolist():
                if said not in found[index]:
                    found[index].append(said)
        return found

    def check_columns(self, parts: Index, named: bool = True) -> CheckColumns:
        """Return the checks that were made of some parts.

        Without `named`, checks under different load combinations may share a sample.
        """
        states = self._states[parts]
        index, rule = np.nonzero((states == MET) | (states == EXCEEDED))
        part = parts[index]
        figures = self._figures[part, rule].T
        may_govern = self._may_govern[parts]
        governs = may_govern[index, rule] & (may_govern.cumsum(axis=1)[index, rule] == 1)

        forms = np.array([checks.form[parts] for checks in self._checks], dtype=np.intp)
        traits: list[Index] = [
            rule,
            forms.reshape(-1, len(parts))[rule, index],
            states[index, rule].astype(np.intp),
            np.nan_to_num(figures[ENTRY] + 1).astype(np.intp),
        ]
        if named and self.loadings:
            traits.append(self._combination_numbers(self.loadings, part, rule))
        key = np.ravel_multi_index(traits, [int(trait.max(initial=0)) + 1 for trait in traits])
        _, firsts, sample = np.unique(key, return_index=True, return_inverse=True)
        samples = [self._check(part[first], rule[first]) for first in firsts.tolist()]
        return CheckColumns(index, figures, governs, sample, samples)

    def _combination_numbers(self, loadings: Loadings, part: Index, rule: Index) -> Index:
        """Return a number for each check, which is the same where its combination's name is."""
        by_rule = np.array([self._governing_loadings[checks.rule] for checks in self._checks])
        governing, of_check = np.unique(by_rule[rule, part], return_inverse=True)
        names = [loadings.name(loading) for loading in governing.tolist()]
        numbers = {name: number for number, name in enumerate(dict.fromkeys(names))}
        return np.array([numbers[name] for name in names], dtype=np.intp)[of_check]

    def _check(self, part: int, rule: int) -> Check:
        checks = self._checks[rule]
        state = self._states[part, rule]
        check = _check_of(checks, part, state, self._figures[part, rule].tolist())
        if self.loadings:
            check.combination = self.loadings.name(self._governing_loadings[checks.rule][part])
        return check

    def _fill_checks(self, verdict: Verdict, part: int) -> None:
        by_rule = zip(
            self._checks,
            self._states[part].tolist(),
            self._figures[part].tolist(),
            self._may_govern[part].tolist(),
            strict=True,
        )
        for checks, state, figures, may_govern in by_rule:
            if state == NOT_APPLICABLE:
                continue
            check = _check_of(checks, part, state, figures)
            if self.loadings and state != NOT_CHECKED:
                check.combination = self.loadings.name(self._governing_loadings[checks.rule][part])
            verdict.checks.append(check)
            if may_govern and verdict.governing is None:
                verdict.governing = check
                verdict.utilisation = check.utilisation


class _Matrix:
    """Named columns, which give the finite values of one row quickly."""

    def __init__(self, columns: Mapping[str, Array], row_count: int) -> None:
        self._names = [name for name, column in columns.items() if np.isfinite(column).any()]
        values = np.array([columns[name] for name in self._names]).reshape(-1, row_count)
        self._values = values.T + 0.0  # which turns −0 into 0

    def column(self, name: str) -> Array:
        if name not in self._names:
            return np.full(len(self._values), np.nan)
        return self._values[:, self._names.index(name)]

    def row(self, index: int) -> dict[str, float]:
        named = zip(self._names, self._values[index].tolist(), strict=True)
        return {name: value for name, value in named if isfinite(value)}


class _PartTables:
    """A table of results, such as the reactions, in which each part has some rows."""

    def __init__(self, table: Table, part_count: int) -> None:
        self._matrix = _Matrix(table.columns, len(table))
        self._by_part = Groups(table.part, part_count)

    def rows_of(self, part: int) -> list[dict[str, float]]:
        rows = range(self._by_part.first[part], self._by_part.last[part] + 1)
        return [self._matrix.row(row) for row in rows]


def _reported_results(analysis: Analysis) -> dict[str, Array]:
    return {
        name: analysis.results[name]
        for name, result in RESULTS.items()
        if name in analysis.results and result.reported
    }


def _check_of(checks: RuleChecks, part: int, state: int, figures: list[float]) -> Check:
    rule = checks.rule
    form = rule.forms[checks.form[part]]
    status = _status(state, rule.advisory)
    known = [None if isnan(figure) else figure for figure in figures]
    demand, capacity, utilisation, at, entry = known
    check = Check(rule, form, status, demand, capacity, utilisation, at, checks.reason[part])
    if entry is not None:
        check.entry = int(entry)
    return check


def _status(state: int, advisory: bool) -> CheckStatus:
    if state == MET:
        return "pass"
    if state == NOT_CHECKED:
        return "not_checked"
    return "warn" if advisory else "fail"


def _why_not_checked(verdict: Verdict) -> list[Message]:
    """Return a warning for each reason why checks were not made, or one if no rule applies."""
    by_reason = defaultdict(list)
    for check in verdict.checks:
        if check.reason:
            by_reason[check.reason].append(check.rule.name)
    texts = [f"{listed(rules)} cannot be checked: {reason}" for reason, rules in by_reason.items()]
    if not texts and verdict.governing is None:
        texts = [_NO_RULE]
    return [Message("warning", text, source=verdict.source) for text in texts]
