"""All that one part's calculation sheet shows."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from verify.judge.ledger import Ledger
from verify.judge.verdict import Verdict
from verify.report.answers.gather import answers_by_part
from verify.report.answers.listing import remarks_on
from verify.report.answers.noise import without_noise
from verify.report.answers.records import Answers
from verify.report.html.calculation import Calculation, calculations_of
from verify.report.html.drawings import figures_of
from verify.report.html.equations import equations_of
from verify.report.html.figures.canvas import Figure
from verify.report.html.inputs import TypedField, typed_fields, typed_lists
from verify.report.html.subject import UNFACTORED, Subject
from verify.report.html.tables import (
    Grid,
    ShownAnswer,
    ShownResult,
    factor_text,
    materials_of,
    result_lists,
    results_of,
    shown_answers,
)
from verify.units.dimensions import UnitSystem
from verify.working.detail import Detail, details_of

# Parts that are analysed again together. So few that memory stays flat, even if all are tapered.
_PARTS_AT_ONCE = 100


@dataclass(frozen=True)
class Sheet:
    """What the template sheet.html shows of one part."""

    part: int
    verdict: Verdict
    safety_factor: str  # empty if it has none
    answers: Sequence[ShownAnswer]
    remarks_on_answers: Sequence[str]
    fields: Sequence[TypedField]
    lists: Sequence[Grid]
    figures: Sequence[Figure]
    equations: Sequence[Grid]
    results: Sequence[ShownResult]
    tables: Sequence[Grid]
    calculations: Sequence[Calculation]
    # These two are empty unless the loads take factors.
    drawn_under: str  # the loading of the figures and the equations
    results_under: str


def sheets_of(ledger: Ledger, parts: Sequence[int], units: UnitSystem) -> Iterator[Sheet]:
    """Yield the sheet of each of these parts."""
    for start in range(0, len(parts), _PARTS_AT_ONCE):
        group = parts[start : start + _PARTS_AT_ONCE]
        details = details_of(ledger, np.array(group))
        answers = answers_by_part(ledger, np.array(group))
        for part in group:
            yield _sheet(ledger, part, details.get(part), answers[part], units)


def _sheet(
    ledger: Ledger, part: int, detail: Detail | None, answers: Answers, units: UnitSystem
) -> Sheet:
    row = ledger.rows[part]
    verdict = without_noise(ledger.verdict(part), ledger)
    factor = answers.safety_factor
    sheet = Sheet(
        part=part,
        verdict=verdict,
        safety_factor=factor_text(factor) if factor else "",
        answers=shown_answers(answers, units),
        remarks_on_answers=remarks_on(answers),
        fields=typed_fields(row),
        lists=typed_lists(row),
        figures=[],
        equations=[],
        results=results_of(verdict, ledger, units),
        tables=result_lists(verdict, units),
        calculations=calculations_of(verdict, None, factor, units),
        drawn_under="",
        results_under="",
    )
    # A part for which no size was found has been analysed, but at a value that means nothing.
    if not detail or not verdict.results:
        return sheet

    subject = Subject(verdict, detail, units)
    drawn, loading = subject.under_governing_combination()
    if loading:
        drawn = replace(drawn, verdict=without_noise(drawn.verdict, ledger))
    return replace(
        sheet,
        figures=figures_of(drawn),
        equations=list(equations_of(drawn.member, units)) if drawn.member else [],
        tables=[*sheet.tables, *materials_of(detail, units)],
        calculations=calculations_of(verdict, detail, factor, units),
        drawn_under=loading,
        results_under=UNFACTORED if loading else "",
    )
