"""What a page says that the analysis found: reactions, greatest forces, and sizes."""

from collections.abc import Sequence
from math import isfinite

import numpy as np

from verify.arrays import ROUNDING
from verify.judge.verdict import Verdict
from verify.report.answers.questions import QUESTIONS
from verify.report.answers.records import AnswerRow, Answers
from verify.report.answers.rows import rows_of
from verify.report.answers.text import phrase, place_text, row_title, value_text
from verify.report.check_numbers import size_text
from verify.report.excel.pages.layout import Line, headed, labelled, pairs, paragraph
from verify.report.worked.labels import title_of, words_for
from verify.units.dimensions import UnitSystem
from verify.working.detail import Detail

_MOST_ROWS = 40
_LEFT_TO_ANSWERS = ("nodes", "contraflexure")


def sizes_block(verdict: Verdict, units: UnitSystem) -> list[Line]:
    """Return the value that was found for each field that was typed as "?"."""
    titles = {check.rule.name: title_of(check.rule) for check in verdict.checks}
    entries = []
    for size in verdict.sizes:
        text = size_text(size.chosen, size, units)
        if size.chosen is None:
            text = "No value was found."
        elif size.governing:
            text += f" ({titles.get(size.governing) or words_for(size.governing)})"
        entries.append((words_for(size.field), text))
    return headed("Sized", labelled(entries))


def results_block(answers: Answers, is_factored: bool, units: UnitSystem) -> list[Line]:
    """Return the reactions, the main answers, and those about probes, layers and springs."""
    main = [
        (answer.label, f"{value_text(answer, units)} {place_text(answer.at, units)}".rstrip())
        for answer in answers.main
    ]
    rows = [row for row in answers.rows if row.table not in _LEFT_TO_ANSWERS]
    lines = _rows(answers.leading_rows, units) + pairs(main) + _rows(rows, units)
    has_reactions = any(row.table == "reactions" for row in answers.leading_rows)
    title = "Reactions and greatest values" if has_reactions else "Results"
    return headed(f"{title}, with no load factors" if is_factored else title, lines)


def factored_reactions_block(loaded: Detail, combination: str, units: UnitSystem) -> list[Line]:
    """Return the reactions of a part that stands under one load combination."""
    table = loaded.analysis.tables.get("reactions")
    if not table:
        return []
    reactions = [
        {name: float(column[row]) for name, column in table.columns.items()}
        for row in np.flatnonzero(table.part == loaded.part)
    ]
    sizes = [abs(value) for each in reactions for value in each.values() if isfinite(value)]
    noise = ROUNDING * max(sizes, default=0)
    cleaned = [
        {name: value * (abs(value) > noise) for name, value in each.items() if isfinite(value)}
        for each in reactions
    ]
    rows = rows_of({"reactions": cleaned}, QUESTIONS[loaded.batch.kind], leading=True)
    return headed(f"Reactions under {combination}", _rows(rows, units))


def _rows(rows: Sequence[AnswerRow], units: UnitSystem) -> list[Line]:
    entries = [
        (row_title(row, units), ", ".join(phrase(answer, units) for answer in row.answers))
        for row in rows[:_MOST_ROWS]
    ]
    lines = pairs(entries)
    if len(rows) > _MOST_ROWS:
        lines += paragraph(f"See Answers for {len(rows) - _MOST_ROWS:,} more.", "quiet")
    return lines
