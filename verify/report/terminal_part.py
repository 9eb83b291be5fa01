"""One part in the terminal's report: its status, sizes, answers, checks and messages."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import click

from verify.codes.formula.tree import names_in
from verify.judge.verdict import Check, Size, Verdict
from verify.messages import Message, printable
from verify.report.answers.records import Answers
from verify.report.answers.text import DIGITS, place_text, safety_factor_text, unanswered_text
from verify.report.causes import Causes, cause_of
from verify.report.check_numbers import (
    combination_text,
    entry_name,
    highest_utilisation_first,
    is_exceeded,
    needs_by_rule,
    percent,
    side_text,
    sides_of,
    size_text,
)
from verify.report.remarks import LONGEST_ID
from verify.report.terminal_answers import answer_lines
from verify.specify.uses import use_of
from verify.units.display import Units, show_trimmed

COLOURS = {
    "pass": "green",
    "fail": "red",
    "incomplete": "yellow",
    "invalid": "magenta",
    "solved": "cyan",
}
# Of checks, and again of messages, unless the part is shown in full.
_MOST_LINES = 5
# A failing part also shows the checks that reach this utilisation.
_NEARLY_EXCEEDED = 0.9
# Two searches for the same peak agree to this share.
_SAME = 1e-6
_ENERGY_FACTOR = "energy_safety_factor"


class _CheckRow(NamedTuple):
    """The cells of one line in the table of checks."""

    rule: str
    demand: str
    sign: str
    capacity: str
    utilisation: str
    place: str


def part_lines(
    verdict: Verdict, answers: Answers, units: Units, in_full: bool, causes: Causes
) -> Iterator[str]:
    """Yield the lines of one part, without the messages that `causes` gives for many at once."""
    errors = [message for message in verdict.messages if message.level == "error"]
    place = verdict.source
    if errors and errors[0].source:
        place = errors[0].source
    name = "" if verdict.id == verdict.source else f"{verdict.id[:LONGEST_ID]}  "
    status = click.style(verdict.status, fg=COLOURS[verdict.status], bold=True)
    yield printable(f"{place}  {name}") + status

    checks = [check for check in verdict.checks if check.utilisation is not None]
    checks.sort(key=highest_utilisation_first)
    messages = [message for message in verdict.messages if cause_of(message) not in causes]
    if not in_full:
        checks = [check for check in checks if _is_notable(check, verdict)]
        messages = [message for message in messages if message.level != "info"]
    rows = _check_rows(checks, verdict.kind, units)
    left_out = 0
    if not in_full:
        left_out = len(rows[_MOST_LINES:]) + len(messages[_MOST_LINES:])
        rows = rows[:_MOST_LINES]
        messages = messages[:_MOST_LINES]

    check_lines = list(_aligned(rows))
    if answers.safety_factor:
        text = safety_factor_text(answers.safety_factor)
        check_lines.insert(0, printable(f"  Safety factor: {text}"))
    check_lines += [
        printable(f"  {check.rule.name}: {check.waiver}")
        for check in verdict.checks
        if check.waiver
    ]
    if in_full and any(answer.name == "energy_density" for answer in answers.further):
        check_lines += [
            printable(f"  {check.rule.name}: its demand includes the factor, {_ENERGY_FACTOR}.")
            for check in checks
            if set(names_in(check.form.demand)) == {_ENERGY_FACTOR, "energy_density"}
        ]
    notes = list(_note_lines(messages, answers, place, has_checks=bool(verdict.checks)))
    if left_out:
        notes.append(f"  and {left_out} more")

    with_each_rule = in_full and len(verdict.sizes) == 1
    sizes = [line for size in verdict.sizes for line in sizing_lines(size, units, with_each_rule)]
    beside = sizes or check_lines
    beside += [printable(f"  {line}") for line in answers.unasked]
    paragraphs = [sizes, list(answer_lines(answers, units, in_full)), check_lines, notes]
    for number, paragraph in enumerate(filter(None, paragraphs)):
        if number and in_full:
            yield ""
        yield from paragraph


def sizing_lines(size: Size, units: Units, in_full: bool) -> Iterator[str]:
    """Yield the value that was chosen and, in full, what each rule alone would need."""
    if size.chosen is None:
        return
    answer = click.style(f"{size.field} = {size_text(size.chosen, size, units)}", bold=True)
    reason = why_chosen(size, units)
    yield f"  {answer}   ({printable(reason)})" if reason else f"  {answer}"

    if in_full and size.by_rule:
        width = max(map(len, size.by_rule))
        yield f"  Each rule alone {'needs' if size.least else 'allows'}:"
        for rule, value in needs_by_rule(size):
            yield printable(f"    {rule:{width}}   {size_text(value, size, units)}")


def message_lines(start: str, message: Message, place: str = "") -> Iterator[str]:
    """Yield a message. A line to add to the config stands by itself, so that it can be copied."""
    text, _, config_lines = message.text.partition("\n")
    if not config_lines:
        yield start + printable(text + place)
        return
    yield start + printable(text.removesuffix(":") + place + ":")
    for line in config_lines.splitlines():
        yield "    " + printable(line)


def why_chosen(size: Size, units: Units) -> str:
    """Return what settled a size: a target, the least utilisation, or the rule that governs."""
    limit = size_text(size.limit, size, units)
    is_rounded = size.limit not in (None, size.chosen)
    if size.target:
        target = size.target
        dimension = use_of(target.result, target.dimension)
        wanted = show_trimmed(target.value, dimension, units, DIGITS)
        if target.reached is None:
            return f"for {target.result} = {wanted}"
        reached = show_trimmed(target.reached, dimension, units, DIGITS)
        if reached == wanted:
            return f"gives {target.result} = {wanted}"
        aim = f"{limit} gives {wanted}" if is_rounded else f"the target is {wanted}"
        return f"gives {target.result} = {reached}; {aim}"

    governs = [f"{size.governing} governs"] if size.governing else []
    if size.best:
        best = f"the least utilisation is at {limit}" if is_rounded else "the least utilisation"
        return "; ".join([best, *governs])
    if is_rounded and governs:
        return f"{'at least' if size.least else 'at most'} {limit}; {governs[0]}"
    return "".join(governs)


def _note_lines(
    messages: list[Message], answers: Answers, place: str, has_checks: bool
) -> Iterator[str]:
    """Yield a part's messages, what its missing answers need, and what was assumed."""
    for message in messages:
        is_elsewhere = message.level == "error" and message.source != place
        yield from message_lines("  ", message, f" ({message.source})" if is_elsewhere else "")
    if not has_checks:  # a check says what it lacks
        for unanswered in answers.unanswered:
            yield "  " + printable(unanswered_text(unanswered))
    for assumption in answers.assumptions:
        yield "  " + assumption


def _is_notable(check: Check, verdict: Verdict) -> bool:
    if is_exceeded(check):
        return True
    return verdict.status == "fail" and (check.utilisation or 0) >= _NEARLY_EXCEEDED


def _check_rows(checks: list[Check], kind: str | None, units: Units) -> list[_CheckRow]:
    """Return a row for each check. Those with the same demand and capacity share one."""
    groups: list[list[Check]] = []
    for check in checks:
        alike = next((group for group in groups if _are_alike(group[0], check)), None)
        if alike:
            alike.append(check)
        else:
            groups.append([check])
    return [_check_row(group, kind, units) for group in groups]


def _are_alike(one: Check, other: Check) -> bool:
    """Return whether two checks differ in nothing but their rule and, perhaps, their place."""
    if one.status != other.status or one.rule.advisory != other.rule.advisory:
        return False
    if (one.entry, one.combination) != (other.entry, other.combination):
        return False
    sides = ((one.demand, other.demand), (one.capacity, other.capacity))
    is_equal = all(math.isclose(a or 0, b or 0, rel_tol=_SAME) for a, b in sides)
    return is_equal and one.form.dimension is other.form.dimension


def _check_row(alike: list[Check], kind: str | None, units: Units) -> _CheckRow:
    check = alike[0]
    places = dict.fromkeys(place_text(each.at, units) for each in alike)
    place = " and ".join(filter(None, places))
    entry = entry_name(check, kind)
    if entry:
        place = f"{place} in {entry}".lstrip()
    if not place and check.rule.advisory:
        place = "(advisory)"
    sides = sides_of(check)
    return _CheckRow(
        rule=printable(", ".join(each.rule.name for each in alike)),
        demand=side_text(sides.value, check, units),
        sign=sides.sign,
        capacity=side_text(sides.limit, check, units),
        utilisation=percent(check),
        place=f"{place} {combination_text(check)}".strip(),
    )


def _aligned(rows: list[_CheckRow]) -> Iterator[str]:
    columns = zip(_CheckRow._fields, zip(*rows, strict=True), strict=False)
    widths = {name: max(map(len, cells)) for name, cells in columns}
    for row in rows:
        rule = row.rule.ljust(widths["rule"])
        demand = row.demand.rjust(widths["demand"])
        capacity = row.capacity.ljust(widths["capacity"])
        utilisation = row.utilisation.rjust(widths["utilisation"])
        yield f"  {rule}   {demand} {row.sign} {capacity}   {utilisation}   {row.place}".rstrip()
