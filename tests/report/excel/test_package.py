"""The package that the tables' rows are spliced into, as other programs read it."""

import datetime
import errno
import io
import re
import zipfile

import numpy as np
import openpyxl
import pytest
from lxml import etree
from parts import ROOT, SHAFT
from python_calamine import CalamineWorkbook

import verify
from verify.report.excel import contents
from verify.report.excel.cells import Cell
from verify.report.excel.columns import Texts
from verify.report.excel.package import new_workbook
from verify.report.excel.table import Heading, Table
from verify.report.excel.workbook import write_workbook
from verify.report.options import Options

# The children of CT_Worksheet, in their order (ECMA-376, part 1, 18.3.1.99).
ORDER = """sheetPr dimension sheetViews sheetFormatPr cols sheetData sheetCalcPr sheetProtection protectedRanges
scenarios autoFilter sortState dataConsolidate customSheetViews mergeCells phoneticPr conditionalFormatting
dataValidations hyperlinks printOptions pageMargins pageSetup headerFooter rowBreaks colBreaks customProperties
cellWatches ignoredErrors smartTags drawing legacyDrawing legacyDrawingHF picture tableParts extLst"""


def written(fill):
    with new_workbook(file := io.BytesIO()) as styles:
        table = Table(styles, "T", [Heading("One", 10), Heading("Two", 10)])
        fill(table, styles)
        table.finish()
    assert_well_made(file)
    return file


def assert_well_made(file):
    archive = zipfile.ZipFile(file)
    parts = {name: etree.fromstring(archive.read(name)) for name in archive.namelist()}
    formats = parts["xl/styles.xml"].find("{*}cellXfs")
    assert int(formats.get("count")) == len(formats)
    string_count = len(parts["xl/sharedStrings.xml"])
    for sheet in (part for name, part in parts.items() if name.startswith("xl/worksheets/sheet")):
        ranks = [ORDER.split().index(etree.QName(child).localname) for child in sheet]
        assert ranks == sorted(ranks) and len(sheet.findall("{*}hyperlinks")) <= 1
        rows = [int(row.get("r")) for row in sheet.iter("{*}row")]
        assert rows == sorted(set(rows))
        places = [openpyxl.utils.coordinate_to_tuple(cell.get("r")) for cell in sheet.iter("{*}c")]
        assert places == sorted(set(places))
        _, _, last_column, last_row = openpyxl.utils.range_boundaries(sheet.find("{*}dimension").get("ref"))
        assert all(row <= last_row and column <= last_column for row, column in places)
        for cell in sheet.iter("{*}c"):
            assert re.sub(r"\D", "", cell.get("r")) == cell.getparent().get("r")
            assert int(cell.get("s", 0)) < len(formats)
            assert cell.get("t") != "s" or int(cell[0].text) < string_count


@pytest.mark.parametrize("detailed", [None, 3])
def test_openpyxl_and_calamine_read_the_same_report(detailed):
    audit = verify.check_file(ROOT / "examples/parts.xlsx")
    write_workbook(audit._ledger, file := io.BytesIO(), Options(detailed=detailed))
    assert_well_made(file)
    book = openpyxl.load_workbook(file, data_only=True)
    other = CalamineWorkbook.from_filelike(io.BytesIO(file.getvalue()))
    assert other.sheet_names == book.sheetnames

    def filled(rows):
        return {
            (row, column): value.date() if isinstance(value, datetime.datetime) else value
            for row, values in enumerate(rows)
            for column, value in enumerate(values)
            if value not in (None, "", "#N/A")
        }

    for sheet in book:
        assert filled(other.get_sheet_by_name(sheet.title).to_python(skip_empty_area=False)) == filled(sheet.values)
    assert {row[0] for row in book["Checks"].values} >= {part.id for part in audit}


@pytest.mark.parametrize(
    ("text", "stored"),
    [
        ("a & <b>", "a & <b>"),
        (" two\nlines\t", " two\nlines\t"),
        ("nul\x00 bell\x07 return\r", "nul_x0000_ bell_x0007_ return_x000D_"),
        ("_x0000_", "_x005F_x0000_"),
        ("_x0041_x0042_", "_x005F_x0041_x005F_x0042_"),
        ("_x0041\x07", "_x005F_x0041_x0007_"),
        ("軸\uffff\ud800", "軸_xFFFF_\ufffd"),
        pytest.param("x" * 40_000, "x" * 32_767, id="long"),
        pytest.param("😀" * 20_000, "😀" * 16_383, id="long in UTF-16"),
    ],
)
def test_text_is_escaped_as_the_standard_asks(text, stored):
    file = written(lambda table, styles: table.add(text))
    strings = etree.fromstring(zipfile.ZipFile(file).read("xl/sharedStrings.xml"))
    [element] = [element for element in strings.iter("{*}t") if element.text == stored]
    assert (text == text.strip()) or "preserve" in element.attrib.values()


def test_values_and_results_keep_their_types():
    day = datetime.datetime(2030, 6, 30)
    results = [1.5, "a<b\nc", True, "#N/A"]

    def fill(table, styles):
        table.add(*map(Cell, [0.25, -1e-300, 7, day.date(), float("inf"), "7"]))
        table.add(*(Cell(result, formula='=IF(A1<"&",1)') for result in results), height=30)

    file = written(fill)
    _, values, stored = openpyxl.load_workbook(file, data_only=True)["T"].values
    assert (values, stored[:4]) == ((0.25, -1e-300, 7, day, "unbounded", "7"), tuple(results))
    sheet = openpyxl.load_workbook(file)["T"]
    assert (sheet["A3"].value, sheet.row_dimensions[3].height) == ('=IF(A1<"&",1)', 30)


@pytest.mark.parametrize("in_memory", [10, 10**6])
def test_what_xlsxwriter_writes_is_kept_beside_the_rows(in_memory, monkeypatch):
    monkeypatch.setattr(contents, "_MOST_BYTES_IN_MEMORY", in_memory)

    def fill(table, styles):
        italic = styles.book.add_format({"italic": True})
        table.sheet.merge_range("A2:C2", "gives way", italic)
        table.add(Cell("ours", "bold"))
        table.add(Cell("link", "link", link="Other!$A$1"))
        table.add("last")
        table.sheet.write_url("B3", "internal:Other!A1", italic, "their link")
        table.sheet.set_row(2, 45, None, {"hidden": True})
        table.sheet.write("D9", "beyond", italic)
        other = styles.book.add_worksheet("Other")
        other.set_column("B:B", 20, italic)
        other.write("A1", "theirs", italic)

    book = openpyxl.load_workbook(written(fill))
    sheet, other = book["T"], book["Other"]
    cells = [sheet["A2"], sheet["B3"], sheet["A4"], sheet["D9"], other["A1"]]
    assert [cell.value for cell in cells] == ["ours", "their link", "last", "beyond", "theirs"]
    assert [cell.font.i for cell in cells] == [False, True, False, True, True]
    assert (sheet["A2"].font.b, other.column_dimensions["B"].font.i, sheet.dimensions) == (True, True, "A1:D9")
    assert (sheet["A3"].hyperlink.location, sheet["B3"].hyperlink.location) == ("Other!$A$1", "Other!A1")
    assert (sheet.row_dimensions[3].height, sheet.row_dimensions[3].hidden) == (45, True)


@pytest.mark.parametrize("put_off", [0, 5, 100])
def test_rows_keep_their_order_whenever_they_are_made(put_off, monkeypatch):
    monkeypatch.setattr(contents, "_MOST_ROWS_PUT_OFF", put_off)
    monkeypatch.setattr(contents, "_BYTES_AT_ONCE", 7)

    def fill(table, styles):
        for alone, *together in ("abc", "def"):
            table.add(alone)
            table.add_rows(table.rows_of_columns(Texts(together)), np.arange(2))
        table.add("g")
        table.sheet.write("B3", "theirs")

    sheet = openpyxl.load_workbook(written(fill))["T"]
    assert ([cell.value for cell in sheet["A"]], sheet["B3"].value) == (["One", *"abcdefg"], "theirs")


def test_a_write_that_fails_half_way_leaves_the_old_report_whole(tmp_path, monkeypatch):
    audit = verify.check_all([SHAFT])
    audit.write(path := tmp_path / "r.xlsx")
    before = path.read_bytes()

    open_part = zipfile.ZipFile.open

    def open_on_a_full_disk(archive, name, *more, **options):
        part = open_part(archive, name, *more, **options)
        if name == "xl/worksheets/sheet2.xml" and archive.mode == "w":
            part.write = fill_the_disk
        return part

    def fill_the_disk(chunk):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(zipfile.ZipFile, "open", open_on_a_full_disk)
    with pytest.raises(verify.VerifyError, match="No space left on device"):
        audit.write(path)
    assert (path.read_bytes(), list(tmp_path.iterdir())) == (before, [path])
