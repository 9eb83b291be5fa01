"""Gather the answers of parts from their verdicts, by the questions of their kinds."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import replace

import numpy as np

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
from verify.working.detail import Detail, details_of
from verify.working.safety_factor import safety_factors_in

# A member with none of these has the same forces all along, so its peaks have no place.
_LISTS_WITH_PLACES = ("supports", "loads", "segments", "forces", "legs")


def answers_by_part(
    ledger: Ledger, parts: Index, details: Mapping[int, Detail] | None = None
) -> dict[int, Answers]:
    """Return the answers of each of these parts. One that was not analysed has none.

    `details` are those of the same parts, if the caller has them already.
    """
    details = details or details_of(ledger, parts)
    safety_factors = {} if ledger.only_answers else safety_factors_in(ledger, details)

    found = dict.fromkeys(parts.tolist(), Answers())
    for part, detail in details.items():
        sizing = ledger.sizings.get(part)
        if not sizing or sizing.checked:
            answers = _answers(without_noise(ledger.verdict(part), ledger), detail, ledger)
            unasked = unasked_limits(ledger, part, detail)
            found[part] = replace(answers, safety_factor=safety_factors.get(part), unasked=unasked)
    return found


def _answers(verdict: Verdict, detail: Detail, ledger: Ledger) -> Answers:
    questions = QUESTIONS[detail.batch.kind]
    results = verdict.results
    alone = detail.batch.take(np.array([detail.part]))
    has_places = alone.has(*_LISTS_WITH_PLACES)[0] or "reactions" in verdict.tables

    def place_of(name: str) -> float | None:
        places = detail.analysis.results.get(f"{name}_at")
        if not has_places or places is None or math.isnan(places[detail.part]):
            return None
        return float(places[detail.part])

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
        main=questions.amend(answered(questions.main), detail.analysis, detail.part),
        rows=rows_of(verdict.tables, questions, leading=False),
        further=answered(questions.further),
        section=answered(questions.section),
        matrices=verdict.matrices,
        unanswered=unanswered_of(still_open, detail.analysis, detail.part),
        assumptions=questions.assumptions(alone, results),
    )
    if not ledger.only_answers:
        return answers
    return with_margins(answers, alone, results, detail.analysis, detail.part, ledger.codes)
