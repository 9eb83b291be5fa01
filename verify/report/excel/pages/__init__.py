"""A printed page for each detailed part. Start at `writer.py`."""

from verify.judge.ledger import Ledger
from verify.report.excel.cells import Styles
from verify.report.excel.detailed import DetailedParts
from verify.report.excel.pages import writer
from verify.report.excel.summary import SummarySheet
from verify.report.options import Options


def write_pages(styles: Styles, ledger: Ledger, options: Options, summary: SummarySheet) -> None:
    """Write a page for each detailed part."""
    detailed = DetailedParts(ledger, ledger.worst_first()[: options.detailed])
    writer.write_pages(styles, ledger, detailed, options.units)
