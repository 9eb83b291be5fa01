"""Read an Excel workbook.

Calamine reads the values quickly, and a sheet's XML is walked only for what calamine leaves out.
"""

import datetime
import io
import re
from functools import cache, cached_property, partial
from xml.etree import ElementTree
from zipfile import ZipFile

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from verify.read import limits
from verify.read.sheets import Place, Sheet
from verify.read.workbooks import sheet_xml
from verify.read.workbooks.comments import comments_by_sheet
from verify.read.workbooks.package import WORKBOOK, parts_of, sheet_members, with_usual_names
from verify.read.workbooks.rich_text import whole_text
from verify.read.workbooks.sheet_xml import StoredCell, stored_cells
from verify.read.workbooks.xlsx_corrections import Corrector
from verify.read.workbooks.xlsx_formulas import read_formulas
from verify.read.workbooks.xlsx_styles import NO_STYLE, SharedTexts, Style, read_styles

_HIDDEN = re.compile(rb"""hidden=["'](?:1|true)""")
_FEW_CELLS = 1_000_000  # for which calamine makes room in no time
_DAY_ZERO = datetime.date(1899, 12, 30)
_LAST_DAY = 2.9e6  # a little before Python's dates end


def read_xlsx(content: bytes, archive: ZipFile, workbook: str, name: str) -> list[Sheet]:
    """Return the sheets of an .xlsx file. `workbook` is the member of its archive listing them."""
    has_calculation_chain = any(part.kind == "calcChain" for part in parts_of(archive, workbook))
    content = with_usual_names(content, archive, workbook)
    sheets = _Workbook(content, name, has_calculation_chain).sheets()
    comments = comments_by_sheet(archive, workbook)
    for sheet in sheets:
        sheet.comments = comments.get(sheet.name, {})
    return sheets


class _Workbook:
    """An .xlsx file whose parts have Excel's names."""

    def __init__(self, content: bytes, name: str, has_calculation_chain: bool) -> None:
        self._content = content
        self._name = name
        self._archive = ZipFile(io.BytesIO(content))
        self._calamine = CalamineWorkbook.from_filelike(io.BytesIO(content))
        self._styles = read_styles(self._archive)
        self._texts = SharedTexts(self._archive)
        self._room = limits.Room()
        workbook = ElementTree.fromstring(self._archive.read(WORKBOOK))
        self._members = sheet_members(self._archive, WORKBOOK)
        is_stale = _is_stale(workbook, has_calculation_chain)
        self._corrector = Corrector(self._styles, self._texts, self._room, is_stale)

    def sheets(self) -> list[Sheet]:
        return [
            self._read_sheet(listed.name, is_hidden=listed.visible != SheetVisibleEnum.Visible)
            for listed in self._calamine.sheets_metadata
            if listed.typ == SheetTypeEnum.WorkSheet
        ]

    def _read_sheet(self, title: str, is_hidden: bool) -> Sheet:
        xml = self._archive.read(self._members[title])
        self._room.start_sheet(title)
        rows, columns = sheet_xml.extent(xml)
        limits.refuse_extent(f"The sheet {title}", rows, columns)
        # Calamine makes room for every cell up to the last, however few of them hold a value.
        is_sparse = rows * columns > max(_FEW_CELLS, len(xml))
        sheet = self._read_from_xml(title, xml) if is_sparse else self._read_with_calamine(title)

        sheet.decimals_shown = _DecimalPlaces(self._archive, self._members[title], self._styles)
        has_formulas = sheet_xml.has_formulas(xml)
        if has_formulas:
            sheet.formulas = cache(partial(read_formulas, self._content, title))
        if is_hidden or _HIDDEN.search(xml):
            sheet.remarks.append("What is hidden on it is read like the rest.")
        if self._corrector.is_needed(xml, has_formulas):
            self._corrector.correct(sheet, xml)
        return sheet

    def _read_with_calamine(self, title: str) -> Sheet:
        grid = self._calamine.get_sheet_by_name(title)
        if grid.end:
            last_row, last_column = grid.end
            self._room.take(last_row + 1, last_column + 1)
        cells = grid.to_python(skip_empty_area=False) if grid.start else []
        merged = [(*first, *last) for first, last in grid.merged_cell_ranges or ()]
        return Sheet.of_workbook(self._name, title, cells, merged=merged)

    def _read_from_xml(self, title: str, xml: bytes) -> Sheet:
        sheet = Sheet.of_workbook(self._name, title, [], merged=sheet_xml.merged_ranges(xml))
        for stored in stored_cells(xml):
            value = self._value(stored)
            if value != "":
                self._room.take(stored.row + 1, stored.column + 1)
                sheet.put(stored.row, stored.column, value)
        return sheet

    def _value(self, stored: StoredCell) -> object:
        if stored.type in (sheet_xml.SHARED_TEXT, sheet_xml.INLINE_TEXT):
            return whole_text(self._texts.runs_in(stored))
        if not stored.value:
            return ""
        if stored.type in (sheet_xml.FORMULA_TEXT, sheet_xml.ERROR):
            return stored.value
        if stored.type == sheet_xml.BOOLEAN:
            return stored.value in ("1", "true")
        if stored.type == sheet_xml.ISO_DATE:
            return datetime.datetime.fromisoformat(stored.value).date()
        number = float(stored.value)
        if self._styles.get(stored.style, NO_STYLE).number_format.is_date:
            return _DAY_ZERO + datetime.timedelta(days=min(abs(number), _LAST_DAY))
        return number


def _is_stale(workbook: ElementTree.Element, has_calculation_chain: bool) -> bool:
    """Return whether a workbook is marked to be recalculated, at once or by hand.

    Some scripts mark it so, and store 0 for every formula.
    """
    for settings in workbook.iterfind("{*}calcPr"):
        if settings.get("fullCalcOnLoad") in ("1", "true"):
            return True
        if settings.get("calcOnSave") in ("0", "false") and not has_calculation_chain:
            return True
    return False


class _DecimalPlaces:
    """The decimals that each cell shows. Only claimed answers need them, so they are read late."""

    def __init__(self, archive: ZipFile, member: str, styles: dict[str, Style]) -> None:
        self._archive = archive
        self._member = member
        self._styles = styles

    def __call__(self, row: int, column: int) -> int | None:
        if not any(style.number_format.places for style in self._styles.values()):
            return None
        style_number = self._style_numbers.get((row, column), "")
        return self._styles.get(style_number, NO_STYLE).number_format.places

    @cached_property
    def _style_numbers(self) -> dict[Place, str]:
        cells = stored_cells(self._archive.read(self._member))
        return {(cell.row, cell.column): cell.style for cell in cells}
