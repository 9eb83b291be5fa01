"""Write each detailed part's page, with diagrams for the worst members."""

from verify.judge.ledger import Ledger
from verify.report.answers.records import Answers
from verify.report.excel.cells import Styles
from verify.report.excel.detailed import DetailedParts
from verify.report.excel.pages.charts import Charts, rows_for
from verify.report.excel.pages.diagrams import Diagrams, diagrams_of
from verify.report.excel.pages.layout import Line, headed, paragraph
from verify.report.excel.pages.page import Page
from verify.report.excel.pages.sheet import PagesSheet
from verify.units.dimensions import UnitSystem
from verify.working.detail import Detail

MOST_WITH_DIAGRAMS = 10


def write_pages(
    styles: Styles, ledger: Ledger, detailed: DetailedParts, units: UnitSystem
) -> dict[int, str]:
    """Write a page for each detailed part, and return the address of each."""
    if not len(detailed):
        return {}
    pages = _Pages(styles, ledger, units)
    addresses = {}
    for lot in detailed.lots():
        for part, answers in lot.answers.items():
            addresses[part] = pages.add(part, lot.details.get(part), answers)
    pages.finish()
    return addresses


class _Pages:
    """The pages of a report. Add its parts worst first."""

    def __init__(self, styles: Styles, ledger: Ledger, units: UnitSystem) -> None:
        self._ledger = ledger
        self._units = units
        self._sheet = PagesSheet(styles)
        self._charts = Charts(styles)
        self._drawn_count = 0

    def add(self, part: int, detail: Detail | None, answers: Answers) -> str:
        """Write a part's page, and return its address."""
        verdict = self._ledger.verdict(part, with_results=False)
        sizing = self._ledger.sizings.get(part)
        if sizing and not sizing.checked:
            detail = None  # it was analysed at a value that means nothing
        page = Page(self._ledger.rows[part], verdict, detail, answers, self._units)
        blocks = page.blocks()
        drawn = self._diagrams(page)
        charts = _room_for(drawn, page.combination) if drawn else []

        placed = self._sheet.add_part([*blocks, charts], page.continued())
        if drawn:
            first_row = placed.end - rows_for(drawn.diagrams)
            self._charts.draw(self._sheet.sheet, first_row, verdict.id, drawn.diagrams)
            self._drawn_count += 1
        return placed.address

    def finish(self) -> None:
        """Finish the sheets, after the last part."""
        self._sheet.finish()
        self._charts.finish()

    def _diagrams(self, page: Page) -> Diagrams | None:
        if self._drawn_count >= MOST_WITH_DIAGRAMS:
            return None
        loaded = page.as_governed()
        return diagrams_of(loaded.analysis, loaded.part, self._units) if loaded else None


def _room_for(drawn: Diagrams, combination: str | None) -> list[Line]:
    """Return the heading and the note of some diagrams, and the empty rows that they cover."""
    title = f"Diagrams, under {combination}" if combination else "Diagrams"
    empty: list[Line] = [{} for _ in range(rows_for(drawn.diagrams))]
    return headed(title, paragraph(drawn.note, "quiet") + empty)
