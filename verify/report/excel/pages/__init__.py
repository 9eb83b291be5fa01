"""A printed page for each detailed part. Start at `writer.py`."""

from verify.judge.ledger import Ledger
from verify.report.answers.gather import answers_by_part
from verify.report.excel.cells import Styles
from verify.report.excel.pages.writer import Pages
from verify.report.excel.summary import SummarySheet
from verify.report.options import Options
from verify.working.detail import details_of

_PARTS_AT_ONCE = 500  # whose detail is in memory


def write_pages(styles: Styles, ledger: Ledger, options: Options, summary: SummarySheet) -> None:
    """Write a page for each detailed part."""
    pages = Pages(styles, ledger, options.units)
    detailed = ledger.worst_first()[: options.detailed]
    for start in range(0, len(detailed), _PARTS_AT_ONCE):
        parts = detailed[start : start + _PARTS_AT_ONCE]
        details = details_of(ledger, parts)
        for part, answers in answers_by_part(ledger, parts).items():
            pages.add(part, ledger.verdict(part, with_results=False), details.get(part), answers)
    pages.finish()
