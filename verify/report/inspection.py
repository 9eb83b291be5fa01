"""Show how a file is read, sheet by sheet and column by column, and suggest a config for it."""

import json
from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

import click

from verify.judge.ledger import Ledger
from verify.messages import Message, listed, printable
from verify.read.rows import ColumnReading
from verify.report.causes import cause_of
from verify.report.remarks import part_count
from verify.report.terminal_part import message_lines
from verify.specify.validation import kind_of

_LONGEST_HEADER = 44
_MOST_PROBLEMS = 30
_PREFACE = (
    "# A config to start from. No line counts until you remove its #, "
    "since each value here is only an example.\n"
    "# Check each one against your file and your design first."
)
_UNREAD_HEADING = (
    '## These columns are not read. Give one its field, such as "diameter [mm]", to have it read.'
)


class _Problem(NamedTuple):
    message: Message  # the first with its cause
    occurrences: int


def inspection_lines(ledger: Ledger) -> Iterator[str]:
    """Yield the lines of `design-verify inspect`: the sheets, the problems and a count."""
    yield from _sheet_lines(ledger)
    for message, count in _problems(ledger)[:_MOST_PROBLEMS]:
        concerned = f"{count:,} parts" if count > 1 else printable(message.source or "")
        yield from message_lines(f"{concerned}  {message.level}: ", message)

    kinds = Counter(kind_of(row) or "of no known kind" for row in ledger.rows)
    counts = listed([f"{count:,} {kind}" for kind, count in kinds.items()])
    found = f"{part_count(len(ledger))} found"
    yield f"{found}: {counts}." if counts else f"{found}."


def starting_config(ledger: Ledger) -> str:
    """Return a config with the lines that the messages suggest.

    Every line is a comment, so that no guess of ours can reach a verdict unread.
    """
    lines = [_PREFACE]
    suggested: set[str] = set()
    for problem in _problems(ledger):
        text, _, advice = problem.message.text.partition("\n")
        new_lines = [line for line in advice.splitlines() if line not in suggested]
        if new_lines:
            suggested.update(new_lines)
            lines += ["", f"## {printable(text)}"]
            lines += [f"# {printable(line)}" for line in new_lines]

    headers = [column.header for column in ledger.columns if column.header and _is_unread(column)]
    if headers:
        lines += ["", _UNREAD_HEADING]
    for header in dict.fromkeys(headers):
        key = printable(json.dumps(header, ensure_ascii=False))
        lines.append(f'# columns.{key} = ""')
    return "\n".join(lines) + "\n"


def _sheet_lines(ledger: Ledger) -> Iterator[str]:
    passed_over = []
    for sheet, group in groupby(ledger.columns, lambda reading: reading.sheet):
        readings = list(group)
        columns = [reading for reading in readings if reading.column]
        sheet_remark = " ".join(reading.remark for reading in readings if not reading.column)
        if not columns and sheet_remark.startswith("Passed over"):
            passed_over.append(sheet.rpartition(", ")[2])
            continue
        yield click.style(printable(sheet), bold=True) + printable(f"  {sheet_remark}")
        yield from _column_lines(columns)
        yield ""
    if passed_over:
        yield printable(f"Passed over, as they hold no parts: {listed(passed_over)}.")
        yield ""


def _column_lines(columns: Sequence[ColumnReading]) -> Iterator[str]:
    """Yield an aligned table of each column's letter, header, field, unit and remark."""
    rows = []
    for column in columns:
        header = printable(column.header or "")[:_LONGEST_HEADER]
        field = column.field or "-"
        rows.append([column.column or "", header, field, column.unit or "", column.remark])
    widths = [max(map(len, cells)) for cells in zip(*rows, strict=True)]
    for row in rows:
        padded = [cell.ljust(width) for cell, width in zip(row, widths, strict=True)]
        yield printable("  " + "  ".join(padded)).rstrip()


def _is_unread(column: ColumnReading) -> bool:
    """Return whether a column was given no field, other than by the config's own choice."""
    if column.field or "config" in column.remark:
        return False
    return "carried" in column.remark or "invalid" in column.remark


def _problems(ledger: Ledger) -> list[_Problem]:
    """Return what stands between the file and its verdicts, each cause once and errors first."""
    messages = []
    for part in ledger.needing_attention().tolist():
        messages += ledger.problems(part)
    messages += ledger.messages

    first_message: dict[Hashable, Message] = {}
    counts = Counter[Hashable]()
    for message in messages:
        if message.level != "info":
            cause = cause_of(message)
            first_message.setdefault(cause, message)
            counts[cause] += 1
    problems = [_Problem(message, counts[cause]) for cause, message in first_message.items()]
    return sorted(problems, key=lambda problem: problem.message.level != "error")
