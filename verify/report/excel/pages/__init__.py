"""The pages of the detailed parts."""

from verify.judge.ledger import Ledger
from verify.report.excel.cells import Styles
from verify.report.excel.summary import SummarySheet
from verify.report.options import Options


def write_pages(styles: Styles, ledger: Ledger, options: Options, summary: SummarySheet) -> None:
    """Write a page for each detailed part."""
