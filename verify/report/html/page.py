"""The whole page, and the one sheet that a notebook shows.

Jinja2 and the figures are imported only when one of these is asked for.
"""

from collections.abc import Iterator
from typing import IO, NamedTuple

import numpy as np

from verify.judge.ledger import Ledger
from verify.judge.verdict import Verdict
from verify.report.options import Options
from verify.report.record import record_of
from verify.report.remarks import not_covered_lines
from verify.report.title_block import title_block_of
from verify.units.dimensions import UnitSystem

_PIECES_PER_WRITE = 500


class _SummaryRow(NamedTuple):
    part: int
    verdict: Verdict
    has_sheet: bool


def write_page(ledger: Ledger, file: IO[bytes], options: Options) -> None:
    """Write the page part by part, so that a large run is never in memory at once."""
    from verify.report.html.sheet import Sheet, sheets_of
    from verify.report.html.templates import template

    order: list[int] = ledger.worst_first().tolist()
    detailed = order[: options.detailed]

    def rows() -> Iterator[_SummaryRow]:
        for rank, part in enumerate(order):
            has_sheet = rank < len(detailed)
            yield _SummaryRow(part, ledger.verdict(part, with_results=False), has_sheet)
            if not has_sheet:
                options.advance(1)

    def sheets() -> Iterator[Sheet]:
        for sheet in sheets_of(ledger, detailed, options.units):
            yield sheet
            options.advance(1)

    stream = template("page.html").stream(
        ledger=ledger,
        record=record_of(ledger),
        title=title_block_of(ledger),
        units=options.units,
        rows=rows(),
        sheets=sheets(),
        detailed=len(detailed),
        waived=_count_waived_parts(ledger),
    )
    stream.enable_buffering(_PIECES_PER_WRITE)
    stream.dump(file, "utf-8", errors="replace")


def sheet_html(ledger: Ledger, part: int, units: UnitSystem) -> str:
    """Return one part's calculation sheet, as a fragment that brings its own style."""
    from verify.report.html.sheet import sheets_of
    from verify.report.html.templates import template

    [sheet] = sheets_of(ledger, [part], units)
    return template("notebook.html").render(
        sheet=sheet, not_covered=not_covered_lines(ledger), units=units
    )


def _count_waived_parts(ledger: Ledger) -> int:
    count = 0
    for part in np.flatnonzero(ledger.warned).tolist():
        verdict = ledger.verdict(part, with_results=False)
        if any(check.waiver for check in verdict.checks):
            count += 1
    return count
