"""The rows of the Summary sheet, one for each part."""

from verify.judge.ledger import Ledger
from verify.judge.verdict import Verdict
from verify.messages import listed
from verify.report.excel.cells import Cell, Styles
from verify.report.excel.front import summary_table
from verify.report.excel.line import Line, figure_headings
from verify.report.excel.table import (
    STATUS,
    UTILISATION,
    Heading,
    width_for,
)
from verify.report.options import Options
from verify.report.remarks import size_lines
from verify.units.dimensions import UnitSystem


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
        remark = _remark(verdict, self._units)
        carried = [Cell(verdict.carried.get(name)) for name in self._carried_columns]
        self._table.add(
            self._table.link_cell(verdict.id, link) if link else verdict.id,
            verdict.kind,
            verdict.description,
            line.status,
            line.utilisation,
            line.rule,
            *line.figures,
            Cell(remark, "wrapped") if remark else None,
            verdict.source,
            *carried,
        )

    def finish(self) -> None:
        """Finish the sheet, after the last part."""
        self._table.finish()


def _remark(verdict: Verdict, units: UnitSystem) -> str:
    """Return what there is to say of a part that its governing check does not show."""
    other_failures = []
    advisories = []
    waivers = []
    for check in verdict.checks:
        if check.status == "fail" and check is not verdict.governing:
            other_failures.append(check.rule.name)
        elif check.status == "warn":
            advisories.append(check.rule.name)
        if check.waiver:
            waivers.append(f"{check.rule.name}: {check.waiver}")

    sentences = [f"Sized: {size}." for size in size_lines(verdict, units)]
    if other_failures:
        sentences.append(f"Also fails {listed(other_failures)}.")
    if advisories:
        sentences.append(f"Advisory: {listed(advisories)}.")
    sentences += waivers
    problems = [message.text for message in verdict.messages if message.level != "info"]
    if problems:
        sentences.append(problems[0])
    if len(problems) > 1:
        sentences.append(f"See Problems for {len(problems) - 1} more.")
    return " ".join(sentences)
