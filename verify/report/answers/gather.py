"""Gather the answers of parts from their verdicts, by the questions of their kinds."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from verify.analyse.analysis import Analysis
from verify.analyse.dispatch import analyse
from verify.arrays import Index
from verify.judge.ledger import Ledger
from verify.judge.verdict import Verdict
from verify.report.answers.margins import with_margins
from verify.report.answers.noise import without_noise
from verify.report.answers.questions import QUESTIONS, Question
from verify.report.answers.records import Answer, Answers
from verify.report.answers.rows import rows_of
from verify.report.answers.unanswered import unanswered_of
from verify.report.answers.unasked import unasked_limits
from verify.specify.batch import Batch
from verify.working.detail import Detail, details_of
from verify.working.safety_factor import safety_factors_in

# A member with none of these has the same forces all along, so its peaks have no place.
_LISTS_WITH_PLACES = ("supports", "loads", "segments", "forces", "legs")


class _Analysed(NamedTuple):
    """A part that was analysed once more, for the places and the gaps that a verdict lacks."""

    batch: Batch
    analysis: Analysis
    row: int  # in both


def answers_of(ledger: Ledger, part: int) -> Answers:
    """Return a part's answers. One that was not analysed has none."""
    return answers_by_part(ledger, np.array([part]))[part]


def answers_by_part(
    ledger: Ledger, parts: Index, details: Mapping[int, Detail] | None = None
) -> dict[int, Answers]:
    """Return the answers of each of these parts. That is much quicker than one at a time.

    `details` are those of the same parts, if the caller has them already.
    """
    if ledger.only_answers:
        analysed = dict(_solved_again(ledger, parts))
        safety_factors = {}
    else:
        details = details or details_of(ledger, parts)
        analysed = {
            part: _Analysed(detail.batch, detail.analysis, detail.part)
            for part, detail in details.items()
        }
        safety_factors = safety_factors_in(ledger, details)

    found = dict.fromkeys(parts.tolist(), Answers())
    for part, again in analysed.items():
        sizing = ledger.sizings.get(part)
        if not sizing or sizing.checked:
            answers = _answers(without_noise(ledger.verdict(part), ledger), again, ledger)
            unasked = unasked_limits(ledger, part, details.get(part) if details else None)
            found[part] = replace(answers, safety_factor=safety_factors.get(part), unasked=unasked)
    return found


def _solved_again(ledger: Ledger, parts: Index) -> Iterator[tuple[int, _Analysed]]:
    for judged in ledger.by_block(parts):
        batch = judged.block.batch.take(judged.rows)
        analysis = analyse(batch, ledger.library).analysis
        assert analysis
        for row, part in enumerate(judged.parts.tolist()):
            yield part, _Analysed(batch, analysis, row)


def _answers(verdict: Verdict, again: _Analysed, ledger: Ledger) -> Answers:
    questions = QUESTIONS[again.batch.kind]
    results = verdict.results
    alone = again.batch.take(np.array([again.row]))
    has_places = alone.has(*_LISTS_WITH_PLACES)[0] or "reactions" in verdict.tables

    def place_of(name: str) -> float | None:
        places = again.analysis.results.get(f"{name}_at")
        if not has_places or places is None or math.isnan(places[again.row]):
            return None
        return float(places[again.row])

    def answered(asked: Iterable[Question]) -> list[Answer]:
        return [
            Answer(
                name=question.name,
                label=question.label,
                value=results[question.name] * question.factor,
                dimension=question.use or ledger.dimension_of(question.name),
                at=place_of(question.name),
                senses=question.senses,
            )
            for question in asked
            if question.name in results and question.when(results)
            if results[question.name] or question.even_if_zero
        ]

    still_open = [
        question
        for question in questions.main
        if question.name not in results and question.when(results)
    ]
    answers = Answers(
        leading_rows=rows_of(verdict.tables, questions, leading=True),
        main=questions.amend(answered(questions.main), again.analysis, again.row),
        rows=rows_of(verdict.tables, questions, leading=False),
        further=answered(questions.further),
        section=answered(questions.section),
        matrices=verdict.matrices,
        unanswered=unanswered_of(still_open, again.analysis, again.row),
        assumptions=questions.assumptions(alone, results),
    )
    if not ledger.only_answers:
        return answers
    return with_margins(answers, alone, results, again.analysis, again.row, ledger.codes)
