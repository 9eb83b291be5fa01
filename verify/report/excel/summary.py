"""The rows of the Summary sheet, one for each part."""

from collections.abc import Sequence

import numpy as np

from verify.arrays import Index
from verify.judge.ledger import Ledger
from verify.judge.verdict import STATUSES, Check, Verdict
from verify.messages import Message, listed
from verify.report.excel.cells import Cell, Styles
from verify.report.excel.columns import Picked, Texts, repeating
from verify.report.excel.front import summary_table
from verify.report.excel.line import Line, figure_headings, status_as_run
from verify.report.excel.line_columns import LineColumns
from verify.report.excel.rows import Rows
from verify.report.excel.table import (
    STATUS,
    UTILISATION,
    Cells,
    Heading,
    width_for,
)
from verify.report.options import Options
from verify.report.remarks import size_lines
from verify.specify.validation import field_text, kind_of


class SummarySheet:
    """The first sheet. The other sheets take the widths of their Part and Cell columns from it."""

    def __init__(self, styles: Styles, ledger: Ledger, options: Options) -> None:
        self._units = options.units
        carried = (name for row in ledger.rows if row.carried for name in row.carried)
        self._carried_columns = list(dict.fromkeys(carried))
        self.part_heading = Heading("Part", width_for(ledger.ids, 14))
        self.source_heading = Heading("Source", width_for(row.source for row in ledger.rows) + 2)
        descriptions = (str(row.fields.get("description", "")) for row in ledger.rows)
        headings = [
            self.part_heading,
            Heading("Kind", 11),
            Heading("Description", width_for(descriptions, 12)),
            STATUS,
            UTILISATION,
            Heading("Governing rule", 25),
            *figure_headings(self._units, ledger),
            Heading("Remark on the run", 46),
            self.source_heading,
        ]
        headings += [Heading(name, width_for([name], 14)) for name in self._carried_columns]
        self._table = summary_table(styles, headings, ledger, options)
        self.sheet = self._table.sheet

    def add(self, verdict: Verdict, line: Line, link: str | None) -> None:
        """Write a part's row. `line` is its governing check, and its id leads to `link`."""
        first = self._table.link_cell(verdict.id, link) if link else verdict.id
        self._table.add(first, *self._cells(verdict, line))

    def row_of(self, verdict: Verdict, line: Line) -> Rows:
        """Return a part's row without its id, for `add_rows`."""
        return self._table.row_of([None, *self._cells(verdict, line)])

    def rows_of(
        self, ledger: Ledger, parts: Index, lines: LineColumns, remarks: Sequence[str | None]
    ) -> Rows:
        """Return the rows of many judged parts, as `row_of` would give them."""
        rows = [ledger.rows[part] for part in parts.tolist()]
        statuses = [status_as_run(status, "incomplete") for status in STATUSES]
        carried = [
            Picked([Cell((row.carried or {}).get(name)) for row in rows], np.arange(len(rows)))
            for name in self._carried_columns
        ]
        return self._table.rows_of_columns(
            None,
            Texts([kind_of(row) or field_text(row, "kind") for row in rows]),
            repeating([field_text(row, "description") or None for row in rows], "wrapped"),
            Picked(statuses, ledger.status[parts]),
            lines.utilisation,
            lines.rule,
            *lines.figures,
            repeating(remarks, "wrapped"),
            Texts([row.source for row in rows]),
            *carried,
        )

    def add_rows(self, ids: Sequence[str], links: Sequence[str | None], rows: Rows) -> None:
        """Write the rows of many parts, each with its id, which leads to its link."""
        self._table.add_linked_rows(ids, links, rows)

    def finish(self) -> None:
        """Finish the sheet, after the last part."""
        self._table.finish()

    def _cells(self, verdict: Verdict, line: Line) -> Cells:
        """Return the cells that follow a part's id."""
        sizes = size_lines(verdict, self._units)
        remark = remark_on(verdict.checks, verdict.governing, verdict.messages, sizes)
        return [
            verdict.kind,
            Cell(verdict.description, "wrapped") if verdict.description else None,
            line.status,
            line.utilisation,
            line.rule,
            *line.figures,
            Cell(remark, "wrapped") if remark else None,
            verdict.source,
            *(Cell(verdict.carried.get(name)) for name in self._carried_columns),
        ]


def remark_on(
    checks: Sequence[Check],
    governing: Check | None,
    messages: Sequence[Message],
    sizes: Sequence[str] = (),
) -> str:
    """Return what there is to say of a part that its governing check does not show."""
    other_failures = []
    advisories = []
    waivers = []
    for check in checks:
        if check.status == "fail" and check is not governing:
            other_failures.append(check.rule.name)
        elif check.status == "warn":
            advisories.append(check.rule.name)
        if check.waiver:
            waivers.append(f"{check.rule.name}: {check.waiver}")

    sentences = [f"Sized: {size}." for size in sizes]
    if other_failures:
        sentences.append(f"Also fails {listed(other_failures)}.")
    if advisories:
        sentences.append(f"Advisory: {listed(advisories)}.")
    sentences += waivers
    problems = [message.text for message in messages if message.level != "info"]
    if problems:
        sentences.append(problems[0])
    if len(problems) > 1:
        sentences.append(f"See Problems for {len(problems) - 1} more.")
    return " ".join(sentences)
