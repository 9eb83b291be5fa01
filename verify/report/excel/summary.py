"""The Summary sheet: the overall verdict, the counts, a chart, and a row per part."""

from collections.abc import Iterator

from verify.judge.ledger import Ledger
from verify.judge.verdict import STATUSES, Verdict
from verify.messages import listed
from verify.report.excel import table
from verify.report.excel.cells import Cell, Styles, looks_like
from verify.report.excel.line import Line, figure_headings
from verify.report.excel.parameters import ANY_EDITED, DEFAULTS_EDITED
from verify.report.excel.table import STATUS, UTILISATION, Cells, Heading, Table, width_for
from verify.report.options import Options
from verify.report.remarks import not_covered_text, size_lines
from verify.units.dimensions import UnitSystem
from verify.version import VERSION

_COUNTS = {status: f"B{row}" for row, status in enumerate(STATUSES, 3)}
_NOTICE = len(STATUSES) + 2  # its row; the chart stands beside those above it
_TALL = 23


class Summary:
    def __init__(self, styles: Styles, ledger: Ledger, options: Options) -> None:
        self._units = options.units
        self._carried = list(
            dict.fromkeys(name for row in ledger.rows if row.carried for name in row.carried)
        )
        described = width_for((str(row.fields.get("description", "")) for row in ledger.rows), 12)
        self.part = Heading("Part", width_for(ledger.ids, 14))
        self.source = Heading("Source", width_for(row.source for row in ledger.rows) + 2)
        headings = [
            self.part,
            Heading("Kind", 11),
            Heading("Description", described),
            STATUS,
            UTILISATION,
        ]
        headings += [
            Heading("Governing rule", 25),
            *figure_headings(self._units, ledger),
            Heading("Remark on the run", 46),
        ]
        headings += [self.source, *(Heading(name, width_for([name], 14)) for name in self._carried)]
        self._table = Table(
            styles, "Summary", headings, list(_above(ledger, options)), heights=[_TALL] * _NOTICE
        )
        self.sheet = self._table.sheet
        self._table.colour_statuses(1, 0, 1, 0)
        alarm = styles.book.add_format(looks_like("changed") | {"bold": True})
        edited = {
            "type": "formula",
            "criteria": f'=LEFT($A${_NOTICE + 1},6)="Edited"',
            "format": alarm,
        }
        self.sheet.conditional_format(_NOTICE, 0, _NOTICE, len(headings) - 1, edited)

    def add(self, verdict: Verdict, line: Line, link: str | None) -> None:
        remark = _remark(verdict, self._units)
        self._table.add(
            *(
                self._table.linked(verdict.id, link) if link else verdict.id,
                verdict.kind,
                verdict.description,
            ),
            *(
                line.status,
                line.utilisation,
                line.rule,
                *line.figures,
                Cell(remark, "wrapped") if remark else None,
            ),
            verdict.source,
            *(Cell(verdict.carried.get(name)) for name in self._carried),
        )

    def finish(self) -> None:
        self._table.finish()


def _above(ledger: Ledger, options: Options) -> Iterator[Cells]:
    is_unread = any(message.level == "error" for message in ledger.messages)
    yield [Cell("Design check", "title|middle")]
    overall = Cell(
        ledger.overall.upper(), f"{ledger.overall}|title|middle", _overall(len(ledger), is_unread)
    )
    yield [overall, Cell(len(ledger), '#,##0" in all"|bold|middle')]
    statuses = list(_status_cells(len(ledger), _NOTICE + len(ledger.codes) + 3))
    for status, count in ledger.summary.items():
        formula = "=" + "+".join(f'COUNTIF({cells},"{status}")' for cells in statuses)
        yield [Cell(status, "right|middle"), Cell(count, "#,##0|middle", formula)]
    yield [_notice(len(ledger), options.detailed)]
    inputs = f" of {listed([path.name for path in ledger.inputs])}" if ledger.inputs else ""
    unread = " Some input was not read: see Problems." * is_unread
    yield [
        Cell(f"Check{inputs} by design-verify {VERSION}.{unread}", "bold" if is_unread else "quiet")
    ]
    for code in ledger.codes:
        yield [Cell(not_covered_text(code) or f"The code is {code.name}.", "quiet")]


def _status_cells(parts: int, header: int) -> Iterator[str]:
    """The Status column of each sheet that the summary fills. `header` is its row on the first."""
    sheet = 0
    while parts > 0 or not sheet:
        rows = min(max(parts, 1), table.MOST_ROWS - header)
        prefix = table.prefix(table.sheet_name("Summary", sheet)) if sheet else ""
        yield f"{prefix}$D${header + 1}:$D${header + rows}"
        parts, header, sheet = parts - rows, 1, sheet + 1


def _overall(parts: int, is_unread: bool) -> str | None:
    """A pass needs every part's pass, so that deleting a row cannot make one."""
    if is_unread or not parts:
        return None
    formula = f'IF({_COUNTS["pass"]}={parts},"PASS","INCOMPLETE")'
    for status in ("fail", "incomplete", "invalid"):
        formula = f'IF({_COUNTS[status]}>0,"{status.upper()}",{formula})'
    return f"={formula}"


def _notice(parts: int, detailed: int | None) -> Cell:
    text = "The checks are live: change a yellow cell on Parameters or Working, and the verdicts follow."
    if detailed is not None and detailed < parts:
        text = f"Only the worst {detailed:,} of {parts:,} parts are live, with yellow cells on Parameters and Working. "
        text += "The rest hold the values of the run; --detail-all makes them live too."
    edited = "Edited: a parameter is not that of the run. Order, remarks, sizes and the record still are."
    others = " A part with its own value keeps it, and one that is not live turns from pass to incomplete."
    formula = f'=IF({ANY_EDITED}>0,"{edited}"&IF({DEFAULTS_EDITED}>0,"{others}",""),"{text}")'
    return Cell(text, "text", formula)


def _remark(verdict: Verdict, units: UnitSystem) -> str | None:
    """What the governing check does not show."""
    others = [
        c.rule.name for c in verdict.checks if c.status == "fail" and c is not verdict.governing
    ]
    advised = [check.rule.name for check in verdict.checks if check.status == "warn"]
    problems = [message.text for message in verdict.messages if message.level != "info"]
    sentences = [
        f"{start} {listed(rules)}."
        for start, rules in (("Also fails", others), ("Advisory:", advised))
        if rules
    ]
    waivers = [f"{check.rule.name}: {check.waiver}" for check in verdict.checks if check.waiver]
    more = [f"See Problems for {len(problems) - 1} more."] if len(problems) > 1 else []
    chosen = [f"Sized: {size}." for size in size_lines(verdict, units)]
    return " ".join(chosen + sentences + waivers + problems[:1] + more) or None
