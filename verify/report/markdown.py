"""The Markdown report, for a pull request's comment.

Each section has a budget, so that the whole fits in 65,536 characters.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import IO

import numpy as np

from verify.judge.changes import Change, Changes
from verify.judge.ledger import Ledger
from verify.judge.verdict import FAIL, INCOMPLETE, INVALID, PASS, Check, Verdict
from verify.messages import Message, printable
from verify.report.changes import edits, movement, new_failures_first, overview
from verify.report.options import Options
from verify.report.remarks import (
    already_factored_text,
    check_text,
    not_covered_lines,
    part_count,
    remarks_on,
    run_messages,
    size_lines,
)
from verify.report.unread import unread_columns_line
from verify.units.dimensions import UnitSystem

_MARKS = {"pass": "✅", "fail": "❌", "incomplete": "❌", "invalid": "❌"}
_HEADINGS = {INVALID: "Invalid", FAIL: "Failing", INCOMPLETE: "Incomplete"}

_MOST_ITEMS = 10  # of a section
_MOST_CHANGES = 20
_MOST_WAIVERS = 200
_MOST_LINES = 3  # of an item
_MOST_NAMES = 30
# These are in characters.
_SECTION_BUDGET = 5000
_WAIVERS_BUDGET = 20_000
_LONGEST_NAME = 80
_LONGEST_LINE = 300
_LONGEST_WAIVER = 1000
_LONGEST_PARAGRAPH = 3000

_MARKUP = re.compile(r"[\\`*\[\]<>|~&$]|(?<![^\W_])_|_(?![^\W_])")
# Mentions, references, addresses and emoji are found after the escapes have been read.
# A word joiner hides them.
_LINK_START = re.compile(r"[@#]|:(?=\S)|\bwww(?=\.)|\bGH(?=-\d)", re.IGNORECASE)
_LIST_START = re.compile(r"^(\d*)([-+=.)])(?!\d)")


def write_markdown(ledger: Ledger, file: IO[bytes], options: Options) -> None:
    """Write the verdict of the run, and the worst few parts of each status."""
    text = "\n".join(_lines(ledger, options.units))
    file.write(text.encode() + b"\n")
    options.advance(len(ledger))


def _lines(ledger: Ledger, units: UnitSystem) -> Iterator[str]:
    waived = _waived_checks(ledger)
    yield from _head(ledger, has_waivers=bool(waived))
    messages = run_messages(ledger)
    yield from _section("About the input", map(_message_item, messages), len(messages))
    yield from _part_sections(ledger, units)
    waivers = (_waiver_item(verdict, check, units) for verdict, check in waived)
    yield from _section("Waivers", waivers, len(waived), _MOST_WAIVERS, _WAIVERS_BUDGET)
    if ledger.changes:
        yield from _changes_section(ledger.changes)
    yield from _foot(ledger)


def _waived_checks(ledger: Ledger) -> list[tuple[Verdict, Check]]:
    waived = []
    for part in np.flatnonzero(ledger.warned).tolist():
        verdict = ledger.verdict(part, with_results=False)
        waived += [(verdict, check) for check in verdict.checks if check.waiver]
    return waived


def _head(ledger: Ledger, has_waivers: bool) -> Iterator[str]:
    title = f"## {_MARKS[ledger.overall]} design-verify: {ledger.overall}"
    yield f"{title}, with waivers" if has_waivers else title
    yield ""
    counts = ", ".join(f"{count:,} {status}" for status, count in ledger.summary.items() if count)
    yield f"{part_count(len(ledger))}: {counts}." if counts else "No part was checked."
    for line in unread_columns_line(ledger):
        yield _escaped(line, _LONGEST_PARAGRAPH)
    if ledger.is_let_through:
        yield (
            "Only failures that the baseline has already are left, "
            "and the run was told to accept those."
        )


def _part_sections(ledger: Ledger, units: UnitSystem) -> Iterator[str]:
    chosen_by_heading = {heading: ledger.status == status for status, heading in _HEADINGS.items()}
    is_sized = np.isin(np.arange(len(ledger)), list(ledger.sizings))
    has_remarks = ledger.warned | is_sized
    chosen_by_heading["Passing, with remarks"] = (ledger.status == PASS) & has_remarks

    order = ledger.worst_first()
    for heading, is_chosen in chosen_by_heading.items():
        parts = order[is_chosen[order]].tolist()
        items = (_part_item(ledger.verdict(part, with_results=False), units) for part in parts)
        yield from _section(heading, items, len(parts))


def _changes_section(changes: Changes) -> Iterator[str]:
    yield from ("", "### Changes", "", _escaped(overview(changes)))
    items = map(_change_item, new_failures_first(changes))
    yield from _section(None, items, len(changes.parts), _MOST_CHANGES)


def _foot(ledger: Ledger) -> Iterator[str]:
    factored = already_factored_text(ledger, _MOST_NAMES)
    if factored:
        yield ""
        yield _escaped(factored, _SECTION_BUDGET)
    codes = ", ".join(code.name for code in ledger.codes)
    scope = " ".join([f"Checked against {codes}.", *not_covered_lines(ledger)])
    yield ""
    yield _escaped(scope, _LONGEST_PARAGRAPH)


def _section(
    heading: str | None,
    items: Iterable[str],
    count: int,
    most: int = _MOST_ITEMS,
    budget: int = _SECTION_BUDGET,
) -> Iterator[str]:
    """Yield a list of as many of the `count` items as fit in `budget` characters."""
    if not count:
        return
    yield ""
    if heading:
        yield f"### {heading}"
        yield ""
    left_out = count
    for item in islice(items, most):
        budget -= len(item)
        if budget < 0:
            break
        left_out -= 1
        yield item
    if left_out:
        yield f"- and {left_out:,} more, which an Excel or JSON report lists"


def _message_item(message: Message) -> str:
    source = _escaped(message.source or "", _LONGEST_NAME)
    return f"- **{message.level}** {source}: {_escaped(message.text)}"


def _part_item(verdict: Verdict, units: UnitSystem) -> str:
    head = _bold_id(verdict.id)
    if verdict.id != verdict.source:
        head += f" ({_escaped(verdict.source, _LONGEST_NAME)})"
    lines = size_lines(verdict, units)
    for remark in remarks_on(verdict, units):
        lines.append("See its waiver." if remark.level == "waived" else remark.text)
    return _nested_item(head, list(dict.fromkeys(lines)))


def _waiver_item(verdict: Verdict, check: Check, units: UnitSystem) -> str:
    text = _escaped(check_text(check, verdict, units), _LONGEST_WAIVER)
    return f"- {_bold_id(verdict.id)}: {text}"


def _change_item(change: Change) -> str:
    head = f"{_bold_id(change.id)} {change.change}: {movement(change)}"
    return _nested_item(head, edits(change))


def _nested_item(head: str, lines: list[str]) -> str:
    """Return an item with the first few lines as a list under it."""
    shown = [_escaped(line) for line in lines[:_MOST_LINES]]
    if len(lines) > _MOST_LINES:
        shown.append(f"and {len(lines) - _MOST_LINES} more")
    return "\n  - ".join([f"- {head}", *shown])


def _bold_id(part_id: str) -> str:
    return f"**{_escaped(part_id, _LONGEST_NAME)}**"


def _escaped(text: str, longest: int = _LONGEST_LINE) -> str:
    """Return users' text on one line, with no markup, link or list that would take effect."""
    if len(text) > longest:
        text = text[: longest - 1] + "…"
    text = printable(text).strip()
    text = _MARKUP.sub(r"\\\g<0>", text)
    text = _LINK_START.sub("\\g<0>\N{WORD JOINER}", text)
    return _LIST_START.sub(r"\1\\\2", text)
