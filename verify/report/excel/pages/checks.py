"""A page's checks: the one that governs, worked through, and a line for each of the others."""

from collections.abc import Sequence
from itertools import zip_longest
from statistics import mode

from verify.judge.verdict import Check, Verdict
from verify.report.answers.text import place_text
from verify.report.check_numbers import (
    combination_text,
    comparison_sign,
    entry_name,
    highest_utilisation_first,
    percent,
    side_text,
)
from verify.report.excel.pages.layout import (
    STATUS_COLUMN,
    WHOLE_WIDTH,
    Line,
    Slot,
    headed,
    lines_of,
    pairs,
    paragraph,
    span_of,
)
from verify.report.excel.pages.sheet import until_edited
from verify.report.excel.pages.wording import for_reading
from verify.report.worked import lines as worked
from verify.report.worked.groups import CheckGroup, same_figures
from verify.report.worked.labels import title_of
from verify.units.dimensions import NUMBER, UnitSystem
from verify.units.display import digits_to_tell_apart, format_number, show_trimmed
from verify.working.detail import Detail
from verify.working.safety_factor import SafetyFactor

_STATUS_RANKS = {"fail": 0, "not_checked": 1, "waived": 2, "warn": 3, "pass": 4}
_DIGITS_OF_A_FACTOR = 3
_WORDS_SPAN = 5
_INDENT = "\N{NO-BREAK SPACE}" * 3
_STEP = (Slot(0, _WORDS_SPAN, "quiet"), Slot(_WORDS_SPAN, WHOLE_WIDTH - _WORDS_SPAN))
_OUTCOME = (Slot(0, _WORDS_SPAN, "bold"), Slot(_WORDS_SPAN, STATUS_COLUMN - _WORDS_SPAN, "bold"))
_CHECK = (Slot(0, 7), Slot(7, 5), Slot(12, 2), Slot(14, 3))
_CHECK_HEADERS = ("Check", "Demand, capacity", "Used", "Where")
_BELOW_A_CHECK = (Slot(1, WHOLE_WIDTH - 1, "quiet"),)


def groups_of(verdict: Verdict) -> list[CheckGroup]:
    """Return a part's checks in groups: the governing one, and then those that need attention."""

    def rank(check: Check) -> tuple[bool, int, bool, float]:
        return (
            check is not verdict.governing,
            _STATUS_RANKS[check.status],
            check.rule.advisory,
            highest_utilisation_first(check),
        )

    return same_figures(sorted(verdict.checks, key=rank))


def safety_factor_text(factor: SafetyFactor) -> str:
    """Return such as "2.6 achieved, 2 required (Tresca stress)". A shortfall never looks a tie."""
    digits = _DIGITS_OF_A_FACTOR
    if factor.achieved < factor.required:
        digits = digits_to_tell_apart(factor.achieved, factor.required)
    achieved = format_number(factor.achieved, digits)
    required = show_trimmed(factor.required, NUMBER, "metric", digits)
    return f"{achieved} achieved, {required} required ({title_of(factor.rule)})"


def governing_block(
    group: CheckGroup, kind: str | None, detail: Detail | None, units: UnitSystem
) -> list[Line]:
    """Return the governing check, from its inputs up to its utilisation."""
    check = group.first
    place = [place_text(check.at, units), entry_name(check, kind)]
    title = ", ".join(filter(None, [title_of(check.rule), *place]))
    source = ": ".join(filter(None, [f"Code {check.rule.code}", check.rule.reference]))

    lines = paragraph(source, "quiet")
    if check.combination:
        lines += paragraph(f"Under {check.combination}")
    steps = worked.work_through(check, detail, units) if detail else []
    lines += pairs([_plain_value(step) for step in steps if step.role == "value"])
    lines += [line for step in steps if step.role != "value" for line in _step(step)]
    outcome = ", ".join(filter(None, [_comparison(check, units), _used(check)]))
    lines += _with_status(lines_of(["Outcome", outcome], _OUTCOME), check)
    lines += _provisos(check)
    if len(group.checks) > 1:
        others = CheckGroup(group.checks[1:])
        lines += lines_of(["With the same figures", others.title], _STEP)
    return headed(f"Governing check: {title}", lines)


def others_block(
    groups: Sequence[CheckGroup], title: str, kind: str | None, units: UnitSystem
) -> list[Line]:
    """Return a line for each group of checks."""
    if not groups:
        return []
    lines = []
    combinations = [combination_text(group.first) for group in groups]
    usual = mode(combinations) if all(combinations) else ""
    if usual:
        lines += paragraph(f"Each is {usual}, unless it names another combination.", "quiet")
    lines += lines_of(_CHECK_HEADERS, [slot._replace(style="quiet") for slot in _CHECK])
    for group in groups:
        check = group.first
        name = f"{group.title} (advisory)" if check.rule.advisory else group.title
        place = [place_text(check.at, units).removeprefix("at "), entry_name(check, kind)]
        texts = [name, _comparison(check, units), percent(check), ", ".join(filter(None, place))]
        lines += _with_status(lines_of(texts, _CHECK), check)
        if combination_text(check) != usual:
            lines += lines_of([combination_text(check)], _BELOW_A_CHECK)
        lines += _provisos(check)
    return headed(title, lines)


def _plain_value(step: worked.Line) -> tuple[str, str]:
    """Return a value's words, and its equation with its source unless the page has that above."""
    is_above = not step.note or step.note == "given" or step.note == "of the section"
    return step.words, step.equation if is_above else f"{step.equation} ({step.note})"


def _step(step: worked.Line) -> list[Line]:
    """Return a line of working. Its note stands beside it if there is room, or else below it."""
    texts = [step.equation]
    if step.numbers and step.role != "condition" and span_of(step.equation) > _STEP[1].span:
        in_symbols, _, _ = step.equation.partition(f" = {step.numbers}")
        texts = [in_symbols, _INDENT + step.equation.removeprefix(in_symbols)]
    equation = [line for text in texts if text for line in lines_of([text], _STEP[1:])]
    if step.note:
        column = _WORDS_SPAN + span_of(texts[-1])
        if column <= STATUS_COLUMN and column + span_of(step.note) <= WHOLE_WIDTH:
            equation[-1] |= lines_of([step.note], [Slot(column, WHOLE_WIDTH - column, "quiet")])[0]
        else:
            equation += lines_of([step.note], [_STEP[1]._replace(style="quiet")])
    words = lines_of([step.words], _STEP[:1])
    return [left | right for left, right in zip_longest(words, equation, fillvalue=Line())]


def _comparison(check: Check, units: UnitSystem) -> str:
    if check.status == "not_checked" or check.demand is None or check.capacity is None:
        return ""
    demand = side_text(check.demand, check, units)
    return f"{demand} {comparison_sign(check)} {side_text(check.capacity, check, units)}"


def _used(check: Check) -> str:
    utilisation = percent(check)
    return f"utilisation {utilisation}" if utilisation else ""


def _with_status(lines: list[Line], check: Check) -> list[Line]:
    status = check.status.replace("_", " ")
    lines[0][STATUS_COLUMN] = until_edited(status, status)
    return lines


def _provisos(check: Check) -> list[Line]:
    """Return why a check was not made, and the terms of its waiver."""
    texts = [for_reading(check.reason) if check.reason else None, check.waiver]
    return [line for text in texts if text for line in lines_of([text], _BELOW_A_CHECK)]
