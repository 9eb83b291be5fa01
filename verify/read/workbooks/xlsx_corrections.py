"""Correct the cells of an .xlsx sheet that calamine misreads.

It loses errors, formulas with no stored value, the units in number formats, and text that is raised
or struck out.
"""

from verify.read import formulas, limits
from verify.read.sheets import STORED_ZERO, UNCALCULATED, Place, Sheet, error_cell
from verify.read.workbooks import sheet_xml
from verify.read.workbooks.arrays import ArrayFormulas
from verify.read.workbooks.rich_text import PLAIN, Lettering
from verify.read.workbooks.sheet_xml import (
    ERROR,
    FORMULA_TEXT,
    NUMBER_TYPES,
    SHARED_TEXT,
    StoredCell,
)
from verify.read.workbooks.xlsx_styles import NO_STYLE, SharedTexts, Style, may_have_fonts


class Corrector:
    """Corrects the sheets of one workbook. In a stale one, a stored 0 may be a placeholder."""

    def __init__(
        self, styles: dict[str, Style], texts: SharedTexts, room: limits.Room, is_stale: bool
    ) -> None:
        self._styles = styles
        self._texts = texts
        self._room = room
        self._is_stale = is_stale
        # The numbers of the styles that change what a cell says.
        self._meaningful_styles = [number for number, style in styles.items() if style.says_more]

    def is_needed(self, xml: bytes, has_formulas: bool) -> bool:
        """Return whether a quick search of a sheet's XML finds a cell that may be misread."""
        return (
            sheet_xml.has_errors(xml)
            or (has_formulas and (self._is_stale or sheet_xml.may_lack_results(xml)))
            or sheet_xml.has_styles(xml, self._meaningful_styles)
            or sheet_xml.has_texts(xml, self._texts.altered_by_fonts)
            or may_have_fonts(xml)
        )

    def correct(self, sheet: Sheet, xml: bytes) -> None:
        """Walk through a sheet's XML, and replace each value that was misread."""
        lettering = Lettering(sheet)
        arrays = ArrayFormulas(sheet)
        altered_texts = set(self._texts.altered_by_fonts)
        meaningful_styles = set(self._meaningful_styles)
        for stored in sheet_xml.stored_cells(xml):
            is_shared_text = stored.type == SHARED_TEXT
            is_altered_text = is_shared_text and stored.value in altered_texts
            is_plain_value = stored.type in NUMBER_TYPES or (is_shared_text and not is_altered_text)
            is_typed_in = stored.formula is None and not arrays.waiting
            if is_plain_value and is_typed_in and stored.style not in meaningful_styles:
                continue

            place = (stored.row, stored.column)
            if stored.array_range:
                arrays.add(stored.array_range, is_calculated=not self._lacks_result(stored))
            is_in_array = place in arrays.waiting
            if (stored.formula is not None or is_in_array) and self._lacks_result(stored):
                self._put(sheet, place, STORED_ZERO if stored.value else UNCALCULATED)
                continue
            if is_in_array:
                arrays.found(place)

            style = self._styles.get(stored.style, NO_STYLE)
            if stored.type == ERROR:
                self._put(sheet, place, error_cell(stored.value or "#N/A"))
            elif style.number_format.says_more:
                value = sheet.cell(*place)
                if type(value) in (float, int):
                    sheet.put(*place, style.number_format.cell(value))
            if style.font != PLAIN or stored.inline is not None or is_altered_text:
                lettering.apply(place, style.font, self._texts.runs_in(stored))
        arrays.finish()
        lettering.finish()

    def _put(self, sheet: Sheet, place: Place, value: object) -> None:
        """Fill a cell that calamine took for empty, and that may lie past the last it found."""
        row, column = place
        self._room.take(row + 1, column + 1)
        sheet.put(row, column, value)

    def _lacks_result(self, stored: StoredCell) -> bool:
        """Return whether a cell that a formula fills has no stored value that can be believed."""
        if stored.value:
            return self._is_stale and stored.value in ("0", "0.0")
        if stored.inline is not None and stored.formula is None:
            return False
        is_empty_text = stored.type == FORMULA_TEXT and stored.value is not None
        return self._is_stale or not is_empty_text or formulas.gives_a_number(stored.formula or "")
