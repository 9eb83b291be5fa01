"""The rows of many parts that are not live, made by columns from the ledger's blocks.

They are cell for cell what `add_part` would write. A part that its block does not describe in
full, such as one that is waived, sized or incomplete, has its rows made from its verdict.
"""

from collections.abc import Iterator, Sequence
from itertools import chain
from typing import NamedTuple, TypeVar

import numpy as np

from verify.arrays import Index
from verify.judge.block import CheckColumns
from verify.judge.ledger import JudgedParts, Ledger
from verify.judge.verdict import Verdict
from verify.messages import Message
from verify.report.excel.checks import cells_of_checks, rows_of_checks
from verify.report.excel.columns import Picked
from verify.report.excel.line_columns import columns_of, is_ordinary
from verify.report.excel.part_rows import ListSheets, lines_as_run
from verify.report.excel.rows import Rows
from verify.report.excel.summary import remark_on
from verify.units.dimensions import UnitSystem

_Item = TypeVar("_Item")


class _Made(NamedTuple):
    """What some parts add to the sheets. Each part's rows are together, in the order of `parts`."""

    parts: Index
    summary: Rows  # without the ids
    checks: Rows
    part_of_check: Index
    messages: list[list[Message]]  # by part


def add_parts(sheets: ListSheets, ledger: Ledger, parts: Index, units: UnitSystem) -> None:
    """Write the rows of some parts, in the order given."""
    made = [_by_columns(sheets, ledger, judged, units) for judged in _ordinary(ledger, parts)]
    others = parts[~np.isin(parts, np.concatenate([parts[:0], *(some.parts for some in made)]))]
    verdicts = [ledger.verdict(part, with_results=False) for part in others.tolist()]
    made.append(_from_verdicts(sheets, others, verdicts, units))

    position = np.empty(len(ledger), dtype=np.intp)
    position[parts] = np.arange(len(parts))
    order = np.argsort(position[np.concatenate([some.parts for some in made])])
    position_of_check = position[np.concatenate([some.part_of_check for some in made])]
    order_of_checks = np.argsort(position_of_check, kind="stable")
    ids = [ledger.ids[part] for part in parts.tolist()]
    messages = _in_order([some.messages for some in made], order)

    checks = _joined([some.checks for some in made], order_of_checks)
    check_links = sheets.checks.add_rows(checks, position_of_check[order_of_checks])
    problem_links = sheets.findings.add_many(ids, messages)
    links = problem_links | check_links
    summary = _joined([some.summary for some in made], order)
    sheets.summary.add_rows(ids, [links.get(index) for index in range(len(ids))], summary)
    for verdict in verdicts:
        sheets.findings.add(verdict.id, (), verdict.sizes)


def _ordinary(ledger: Ledger, parts: Index) -> Iterator[JudgedParts]:
    """Yield, block by block, the parts whose rows can be made by columns."""
    for block, in_block, rows in ledger.by_block(parts[ledger.is_as_judged(parts)]):
        checks = block.check_columns(rows, named=False)
        is_fit = np.zeros(len(rows), dtype=bool)
        is_fit[checks.part[checks.governs]] = True
        is_fit[checks.part[~is_ordinary(checks)]] = False
        is_fit &= ~block.has_unmade[rows]
        if is_fit.any():
            yield JudgedParts(block, in_block[is_fit], rows[is_fit])


def _by_columns(
    sheets: ListSheets, ledger: Ledger, judged: JudgedParts, units: UnitSystem
) -> _Made:
    parts = judged.parts.tolist()
    checks = judged.block.check_columns(judged.rows)
    lines = columns_of(checks, judged.block.batch.kind, units)
    ids = Picked([ledger.ids[part] for part in parts], checks.part)

    messages = [ledger.own_messages(part) for part in parts]
    for index, remarks in judged.block.remarks_on(judged.rows).items():
        source = ledger.rows[parts[index]].source
        messages[index] += [Message(level, text, source=source) for level, text in remarks]
    remarks_on_parts = _remarks(checks, messages)
    governing = lines.take(np.flatnonzero(checks.governs))
    return _Made(
        parts=judged.parts,
        summary=sheets.summary.rows_of(ledger, judged.parts, governing, remarks_on_parts),
        checks=rows_of_checks(sheets.checks, ids, lines),
        part_of_check=judged.parts[checks.part],
        messages=messages,
    )


def _remarks(checks: CheckColumns, messages: list[list[Message]]) -> list[str | None]:
    """Return the Summary's remark on each part."""
    passes = np.array([check.status == "pass" for check in checks.samples])
    is_notable = ~passes[checks.sample] & ~checks.governs
    notable: dict[int, list[int]] = {}
    for index, sample in zip(
        checks.part[is_notable].tolist(), checks.sample[is_notable].tolist(), strict=True
    ):
        notable.setdefault(index, []).append(sample)

    remarks: list[str | None] = [None] * len(messages)
    for index, of_part in enumerate(messages):
        if index in notable or any(message.level != "info" for message in of_part):
            others = [checks.samples[sample] for sample in notable.get(index, ())]
            remarks[index] = remark_on(others, None, of_part) or None
    return remarks


def _from_verdicts(
    sheets: ListSheets, parts: Index, verdicts: Sequence[Verdict], units: UnitSystem
) -> _Made:
    summary = Rows([], [])
    checks = Rows([], [])
    for verdict in verdicts:
        lines = lines_as_run(verdict, units)
        summary.extend(sheets.summary.row_of(verdict, lines.verdict))
        for cells in cells_of_checks(verdict.id, lines):
            checks.extend(sheets.checks.row_of(cells))
    counts = np.array([len(verdict.checks) for verdict in verdicts], dtype=np.intp)
    messages = [verdict.messages for verdict in verdicts]
    return _Made(parts, summary, checks, np.repeat(parts, counts), messages)


def _joined(pieces: Sequence[Rows], order: Index) -> Rows:
    return Rows(
        cells=_in_order([piece.cells for piece in pieces], order),
        heights=_in_order([piece.heights for piece in pieces], order),
    )


def _in_order(pieces: Sequence[list[_Item]], order: Index) -> list[_Item]:
    items = list(chain.from_iterable(pieces))
    return list(map(items.__getitem__, order.tolist()))
