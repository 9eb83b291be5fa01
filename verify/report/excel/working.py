"""The Working sheet: the inputs, the checks and the verdict of each live part.

The other sheets follow this one.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from verify.codes.code import Rule
from verify.judge.ledger import Ledger
from verify.judge.verdict import Check, Verdict
from verify.report.excel import table, verdicts
from verify.report.excel.candidates import LiveCase
from verify.report.excel.cells import BLANK, Cell, Styles, with_style
from verify.report.excel.inputs import Inputs, NotLive
from verify.report.excel.line import Line, figure_headings, line_of, referring_to, status_cell
from verify.report.excel.parameters import ParametersSheet
from verify.report.excel.table import STATUS, UTILISATION, Cells, Heading, Table
from verify.report.excel.verdicts import Picked, RankedLines
from verify.units.dimensions import UnitSystem
from verify.working.candidates import Candidate

_ABOUT_PARAMETERS = " Change it, and the checks, the verdicts and the summary follow."
_ABOUT_FIXED = " An input, or a result of the analysis. For another size or load, run again."
_PREAMBLE: Sequence[Cells] = (
    [Cell("Working", "title")],
    [Cell("Parameter", "editable"), _ABOUT_PARAMETERS],
    [Cell("Fixed", "fixed"), _ABOUT_FIXED],
)
# Of each part: its band, two subheadings, its verdict and an empty row.
_FRAMING_ROWS = 5
_UTILISATION_TOLERANCE = 1e-9

_CasesByRule = Mapping[Rule, list[LiveCase]]


@dataclass(frozen=True)
class PartLines:
    """A part as the other sheets show it."""

    verdict: Line  # its governing check, with the part's status
    checks: Sequence[tuple[Rule, Line]]


class WorkingSheet:
    """The sheet on which live parts are worked out."""

    def __init__(self, styles: Styles, parameters: ParametersSheet, ledger: Ledger) -> None:
        self._parameters = parameters
        shared = figure_headings(parameters.units, ledger)
        headings = [
            Heading("Name", 30),
            Heading("Value, demand", 18, "right"),
            shared.capacity,
            shared.unit,
            UTILISATION,
            STATUS,
            shared.at,
            shared.entry,
            Heading("Formula or source", 62),
            Heading("Meaning or reference", 72),
            Heading("Rank", 0),
            Heading("Pick", 0),
            Heading("As the code writes it", 0),
        ]
        self._table = Table(styles, "Working", headings, _PREAMBLE, locked=True)

    def add(
        self, part: int, verdict: Verdict, cases: Mapping[Rule, list[Candidate]], may_pass: bool
    ) -> PartLines:
        """Write a part's working, and return the lines by which the other sheets follow it.

        Raise NotLive, with nothing written, if formulas cannot stand for the part.
        """
        kind = verdict.kind or ""
        judged = {check.rule: check for check in verdict.checks}
        inputs = Inputs(self._parameters, part, kind)
        live = {
            rule: [LiveCase(case, rule, judged.get(rule), inputs, kind) for case in rule_cases]
            for rule, rule_cases in cases.items()
        }
        fixed = [check for check in verdict.checks if check.rule not in live]
        # Only a claim, which is no code's rule, may keep the value of the run.
        if any(check.rule.kinds for check in fixed):
            raise NotLive
        case_rows = sum(len(rule_cases) for rule_cases in live.values() if len(rule_cases) > 1)
        check_rows = len(live) + len(fixed)
        row_count = len(inputs) + case_rows + check_rows + _FRAMING_ROWS
        if row_count >= table.MOST_ROWS or not check_rows:
            raise NotLive
        self._table.keep_together(row_count)

        block = _Block(self._table.row + 1, verdict, self._parameters.units)
        entries = inputs.assign_rows(block.next_row)
        block.add_inputs(list(inputs.lines(entries)))
        checks = block.add_checks(live, fixed)
        rules = [*live] + [check.rule for check in fixed]
        for rule, line in zip(rules, checks.lines, strict=True):
            if not _agrees_with_run(line, judged.get(rule)):
                raise NotLive
        verdict_row = block.next_row
        verdict_line = block.add_verdict(checks, may_pass)

        prefix = self._table.prefix
        for cells in block.rows:
            self._table.add(*cells)
        self._table.add()
        for entry in entries:
            if entry.is_editable:
                inputs.bounds(entry).add_validation(self._table.sheet, entry.address)

        copies = [
            _copy(line, prefix, row) for row, line in enumerate(checks.lines, checks.first_row)
        ]
        return PartLines(
            verdict=referring_to(verdict_line, prefix, verdict_row),
            checks=list(zip(rules, copies, strict=True)),
        )

    def finish(self) -> None:
        """Finish the sheet, after the last part."""
        self._table.finish()

    def state_ranges(self) -> list[str]:
        """Return the columns that say which of the parts' parameters were edited."""
        return [f"{table.sheet_prefix(sheet.name)}$F:$F" for sheet in self._table.sheets]


class _Block:
    """One part's rows, before they are written. Rows count from 1, as in formulas.

    It starts with a band that names the part. Then add the inputs, the checks and the verdict.
    """

    # The condition that every parameter of the part is within its bounds.
    _all_allowed: str

    def __init__(self, first_row: int, verdict: Verdict, units: UnitSystem) -> None:
        self._first_row = first_row
        self._verdict = verdict
        self._units = units
        self.rows: list[Sequence[Cell]] = [_band(verdict)]

    @property
    def next_row(self) -> int:
        return self._first_row + len(self.rows)

    def add_inputs(self, lines: Sequence[Line]) -> None:
        self.rows += lines
        self._all_allowed = f'COUNTIF(F{self._first_row}:F{self.next_row - 1},"invalid")=0'

    def add_checks(self, live: _CasesByRule, fixed: Sequence[Check]) -> RankedLines:
        """Add the cases of each rule that has several, and then a line for each rule."""
        with_several = [rule for rule, cases in live.items() if len(cases) > 1]
        if with_several:
            self.rows.append(_subheading("Cases that could govern"))
        candidates = {rule: self._add_cases(live[rule]) for rule in with_several}
        self.rows.append(_subheading("Checks"))

        first_row = self.next_row
        lines = []
        ranks = []

        def add(rule: Rule, picked: Picked, words: str | None = None) -> None:
            line = picked.line
            rank = BLANK if rule.advisory else verdicts.rank_by_utilisation(line, self.next_row)
            self.rows.append(_row(line, words, rank, picked.pick))
            lines.append(line)
            ranks.append(rank)

        for rule, cases in live.items():
            if rule in candidates:
                add(rule, self._worst_case(rule, candidates[rule]), "The worst of its cases above")
            else:
                add(rule, self._only_case(cases[0]), cases[0].in_words(self._units))
        for check in fixed:
            add(check.rule, self._fixed_check(check))
        return RankedLines(first_row, lines, ranks)

    def add_verdict(self, checks: RankedLines, may_pass: bool) -> Line:
        """Add the line of the governing check, with the part's status, and return it."""
        governing, pick = verdicts.highest_ranked(checks, self.next_row)
        formula = verdicts.part_status(checks, self._all_allowed, may_pass)
        line = governing._replace(
            status=status_cell(self._verdict.status, formula),
            basis=Cell("The part's verdict, and the check that governs"),
            reference=BLANK,
        )
        cells = [with_style(cell, "bold|ruled") for cell in line]
        self.rows.append((*cells, BLANK, pick))
        return line

    def _add_cases(self, cases: Sequence[LiveCase]) -> RankedLines:
        first_row = self.next_row
        lines = []
        ranks = []
        for row, case in enumerate(cases, first_row):
            line = case.line(row, self._all_allowed, self._units, among_others=True)
            rank = verdicts.rank_by_severity(line, row)
            self.rows.append(_row(line, case.in_words(self._units), rank, BLANK))
            lines.append(line)
            ranks.append(rank)
        return RankedLines(first_row, lines, ranks)

    def _worst_case(self, rule: Rule, cases: RankedLines) -> Picked:
        line, pick = verdicts.highest_ranked(cases, self.next_row)
        return Picked(line._replace(rule=Cell(rule.name), reference=Cell(rule.reference)), pick)

    def _only_case(self, case: LiveCase) -> Picked:
        return Picked(case.line(self.next_row, self._all_allowed, self._units, among_others=False))

    def _fixed_check(self, check: Check) -> Picked:
        line = line_of(check, self._verdict.kind, self._units)
        return Picked(line._replace(status=line.status._replace(formula=None)))


def _row(line: Line, words: str | None, rank: Cell, pick: Cell) -> Sequence[Cell]:
    """Return a check's row. Its formula is shown in words, and is kept as written at the end."""
    shown = line._replace(basis=Cell(words, "wrapped")) if words else line
    return (*shown, rank, pick, line.basis._replace(style="text"))


def _copy(line: Line, prefix: str, row: int) -> Line:
    """Return a check's line for the Checks sheet, which has its formula as the code writes it."""
    copy = referring_to(line, prefix, row)
    if not copy.basis.formula:
        return copy
    formula = f"={prefix}${verdicts.AS_WRITTEN}${row}"
    return copy._replace(basis=copy.basis._replace(formula=formula))


def _agrees_with_run(line: Line, check: Check | None) -> bool:
    """Return whether a rule's line starts from the run's verdict. Without a check, that is n/a."""
    if not check:
        return line.status.value == "n/a"
    if line.status.value != check.status.replace("_", " "):
        return False
    utilisation = line.utilisation.value
    if not isinstance(utilisation, float):
        return True
    return math.isclose(utilisation, check.utilisation or 0, abs_tol=_UTILISATION_TOLERANCE)


def _band(verdict: Verdict) -> list[Cell]:
    line = Line(
        rule=Cell(verdict.id),
        demand=Cell(verdict.kind),
        basis=Cell(verdict.description),
        reference=Cell(verdict.source),
    )
    return [Cell(cell.value, "band") for cell in line]


def _subheading(text: str) -> list[Cell]:
    return [Cell(cell.value, "bold|ruled") for cell in Line(rule=Cell(text))]
