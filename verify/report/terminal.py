"""The terminal's report: what needs attention, and a count."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby, islice

import click
import numpy as np

from verify.arrays import Index
from verify.judge.changes import Changes
from verify.judge.ledger import Ledger
from verify.judge.verdict import FAIL, INVALID, PASS, SOLVED, STATUSES
from verify.messages import Message, listed, printable
from verify.read.rows import NOT_FIELDS
from verify.report.answers.gather import answers_by_part
from verify.report.answers.records import Answers
from verify.report.answers.typed_units import typed_units
from verify.report.answers.unasked import unasked_limits
from verify.report.causes import Cause, Causes, cause_of, shared_causes
from verify.report.changes import edits, movement, new_failures_first, overview
from verify.report.remarks import LONGEST_ID, already_factored_text, not_covered_lines, part_count
from verify.report.terminal_part import COLOURS, message_lines, part_lines, sizing_lines
from verify.report.unread import unread_columns_line
from verify.units.dimensions import UnitSystem

_MOST_OF_A_STATUS = 6
_MOST_CAUSES = 10
_MOST_FILE_MESSAGES = 10
_MOST_NAMES = 10
_MOST_SHEETS = 5
_MOST_SIZED_PARTS = 30
_MOST_SOLVED = 30
_MOST_SOLVED_IN_FULL = 10
_MOST_CHANGES = 30
_MOST_EDITS = 10  # of one part
_LONGEST_EDIT = 200


def terminal_lines(ledger: Ledger, units: UnitSystem | None) -> Iterator[str]:
    """Yield the lines of the report.

    A lone part shows its answers and all its checks. Of many, only the worst few of each status
    are shown. Without `units`, a part with answers is shown in the units that it was typed in.
    """
    is_lone_part = len(ledger) == 1
    order = ledger.worst_first() if is_lone_part else ledger.needing_attention()
    problems = {part: ledger.problems(part) for part in order.tolist()}
    causes = shared_causes(problems)
    notable = [part for part in problems if not _is_covered(ledger, part, problems[part], causes)]
    answered = _parts_to_answer(ledger)
    answers = answers_by_part(ledger, answered)
    notable = [part for part in notable if part not in answers]
    shown = _first_of_each_status(ledger, notable)
    left_out = len(notable) - len(shown)

    in_full = len(ledger) <= _MOST_SOLVED_IN_FULL if ledger.only_answers else is_lone_part
    for part in answers:
        own_units = units or typed_units(ledger, part)
        verdict = ledger.verdict(part, units=own_units)
        with_limits = replace(answers[part], unasked=unasked_limits(ledger, part))
        yield from part_lines(verdict, with_limits, own_units, in_full, causes)
        yield ""
    unshown = np.count_nonzero(ledger.status == SOLVED) - sum(ledger.status[answered] == SOLVED)
    if unshown:
        yield f"{unshown:,} more parts were solved. --format json or a --report has their answers."
        yield ""
    units = units or "metric"
    for part in shown:
        only_limits = Answers(unasked=unasked_limits(ledger, part))
        yield from part_lines(ledger.verdict(part), only_limits, units, False, causes)
        yield ""
    shown += answers
    yield from _sized_part_lines(ledger, shown, units)
    if left_out:
        yield f"{left_out:,} more parts need attention. A --report lists them all."
        yield ""
    yield from _cause_lines(list(causes.values()), ledger)
    if ledger.changes:
        yield from _change_lines(ledger.changes)
    # A part's own warning of this may be among those that were left out.
    if left_out or len(causes) > _MOST_CAUSES:
        factored = already_factored_text(ledger, _MOST_NAMES)
        if factored:
            yield factored
    yield from _passed_over_lines(ledger)
    yield from _file_message_lines(ledger)
    if len(ledger):
        for line in not_covered_lines(ledger):
            yield click.style(line, dim=True)
    yield from unread_columns_line(ledger)
    yield _count_line(ledger)


def _parts_to_answer(ledger: Ledger) -> Index:
    """Return a lone part or, under `solve`, the first parts that have answers."""
    if len(ledger) == 1:
        return np.arange(1)
    if not ledger.only_answers:
        return np.arange(0)
    return np.flatnonzero(ledger.status != INVALID)[:_MOST_SOLVED]


def _is_covered(ledger: Ledger, part: int, problems: list[Message], causes: Causes) -> bool:
    """Return whether the causes that many parts share say all that there is to say of a part."""
    if not causes or not problems:
        return False
    if ledger.status[part] == FAIL or part in ledger.sizings or ledger.is_flagged(part):
        return False
    return all(cause_of(message) in causes for message in problems)


def _first_of_each_status(ledger: Ledger, parts: list[int]) -> list[int]:
    first: list[int] = []
    for _, same_status in groupby(parts, lambda part: ledger.status[part]):
        first += islice(same_status, _MOST_OF_A_STATUS)
    return first


def _sized_part_lines(ledger: Ledger, shown: list[int], units: UnitSystem) -> Iterator[str]:
    """Yield the sizes of the passing parts that have not been shown, a line for each."""
    sized = sorted(ledger.sizings)
    passing = [part for part in sized if ledger.status[part] == PASS and part not in shown]
    for part in passing[:_MOST_SIZED_PARTS]:
        name = printable(ledger.ids[part][:LONGEST_ID])
        for size in ledger.sizings[part].sizes:
            for line in sizing_lines(size, units, in_full=False):
                yield name + line
        yield from (printable(f"  {line}") for line in unasked_limits(ledger, part))
    left_out = len(passing) - _MOST_SIZED_PARTS
    if left_out > 0:
        yield f"{left_out:,} more parts were sized. A --report lists them all."
    if passing:
        yield ""


def _cause_lines(causes: list[Cause], ledger: Ledger) -> Iterator[str]:
    """Yield the shared causes. Those that concern the same parts stand under one heading."""
    for parts, group in groupby(causes[:_MOST_CAUSES], lambda cause: cause.parts):
        same_parts = list(group)
        yield printable(f"{same_parts[0].parts_text(ledger)}  {_statuses_text(ledger, parts)}")
        for cause in same_parts:
            message = cause.message
            place = f" ({message.source})" if message.level == "error" else ""
            yield from message_lines("  ", message, place)
        yield ""
    left_out = len(causes) - _MOST_CAUSES
    if left_out > 0:
        yield f"{left_out:,} more causes concern several parts. A --report lists them all."
        yield ""


def _statuses_text(ledger: Ledger, parts: list[int]) -> str:
    """Return the status of some parts, or the count of each status if they differ."""
    counts = Counter[str](STATUSES[ledger.status[part]] for part in parts)
    if len(counts) == 1:
        return next(iter(counts))
    return ", ".join(f"{count:,} {status}" for status, count in counts.items())


def _change_lines(changes: Changes) -> Iterator[str]:
    yield printable(overview(changes))
    for change in new_failures_first(changes)[:_MOST_CHANGES]:
        yield printable(f"  {change.id[:LONGEST_ID]}  {change.change}  {movement(change)}")
        for edit in edits(change)[:_MOST_EDITS]:
            yield "    " + printable(edit[:_LONGEST_EDIT])
    left_out = len(changes.parts) - _MOST_CHANGES
    if left_out > 0:
        yield f"  {left_out:,} more. A JSON report lists them all."
    yield ""


def _passed_over_lines(ledger: Ledger) -> Iterator[str]:
    sheets = [
        reading.sheet.rpartition(", ")[2]
        for reading in ledger.columns
        if not reading.column and reading.remark.startswith("Passed over")
    ]
    if not sheets or not len(ledger):
        return
    names = sheets[:_MOST_SHEETS]
    if len(sheets) > _MOST_SHEETS:
        names.append(f"{len(sheets) - _MOST_SHEETS:,} more, which design-verify inspect lists")
    yield click.style(printable(f"Sheets passed over: {listed(names)}."), dim=True)


def _file_message_lines(ledger: Ledger) -> Iterator[str]:
    """Yield the messages about the files: errors first, then those with a line for the config."""
    messages = [
        message
        for message in ledger.messages
        if message.level != "info" and not message.text.startswith(NOT_FIELDS)
    ]
    messages.sort(key=lambda message: (message.level != "error", "\n" not in message.text))
    for message in messages[:_MOST_FILE_MESSAGES]:
        level = click.style(message.level, fg="red" if message.level == "error" else "yellow")
        yield from message_lines(f"{printable(message.source or '')}  {level}: ", message)
    left_out = len(messages) - _MOST_FILE_MESSAGES
    if left_out > 0:
        yield f"{left_out:,} more messages about the files are in the report."


def _count_line(ledger: Ledger) -> str:
    counts = [
        click.style(f"{count:,} {status}", fg=COLOURS[status])
        for status, count in ledger.summary.items()
        if count
    ]
    if not counts:
        return "No part was checked."
    line = f"{part_count(len(ledger))}: {', '.join(counts)}"
    if any(message.level == "error" for message in ledger.messages):
        line += "; some input was not read"
    if ledger.only_answers:
        line += ". Nothing was checked: for a verdict, use check."
    return line
