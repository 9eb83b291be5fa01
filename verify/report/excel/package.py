"""Put the package together: XlsxWriter's workbook, with the tables' rows spliced into its sheets.

The tables number their styles and their texts as they go. So theirs come first in the package's
two lists, and XlsxWriter's own cells are renumbered to follow.
"""

import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import IO, NamedTuple

import xlsxwriter
from xlsxwriter.chartsheet import Chartsheet

from verify.report.excel.cells import Styles
from verify.report.excel.contents import Contents, SharedStrings, SheetBody
from verify.report.excel.splice import spliced

_STYLES_PART = "xl/styles.xml"
_STRINGS_PART = "xl/sharedStrings.xml"
_LIGHTEST_COMPRESSION = 1
_LARGEST_WITHOUT_ZIP64 = 2**30  # with room to spare
# A sample of each style is written to the first row, from column AAA on, and is taken out again.
_FIRST_SAMPLE_COLUMN = 702
_SAMPLE = re.compile(r'<c r="[A-Z]{3}1" s="(\d+)" t="s"><v>\d+</v></c>')
_CELL_FORMATS = re.compile(r'<cellXfs count="\d+">(.*?)</cellXfs>', re.DOTALL)
_CELL_FORMAT = re.compile(r"<xf [^>]*/>|<xf .*?</xf>", re.DOTALL)
_STYLE_NUMBER = re.compile(r'(<(?:c|row|col) [^>]*?\b(?:s|style)=")(\d+)')
_STRING_NUMBER = re.compile(r'(<c [^>]* t="s"><v>)(\d+)')


class _Frame(NamedTuple):
    """The package as XlsxWriter wrote it."""

    parts: dict[str, bytes]
    sheet_names: dict[str, str]  # by the name of the part
    style_numbers: list[int]  # XlsxWriter's, for each of the tables' styles in turn


@contextmanager
def new_workbook(file: IO[bytes]) -> Iterator[Styles]:
    """Give the styles of an empty workbook, and write it to a file when the block ends well."""
    draft = io.BytesIO()
    with closing(Contents()) as contents:
        styles = Styles(xlsxwriter.Workbook(draft, {"in_memory": True}), contents)
        yield styles
        _write_package(file, _closed(styles, draft), contents)


def _closed(styles: Styles, draft: io.BytesIO) -> _Frame:
    """Close the workbook. The number that each format was given is read from a sample cell."""
    sheets = [sheet for sheet in styles.book.worksheets() if not isinstance(sheet, Chartsheet)]
    for column, style in enumerate(styles, _FIRST_SAMPLE_COLUMN):
        sheets[0].write_string(0, column, "sample", styles.format_of(style))
    styles.book.close()
    with zipfile.ZipFile(draft) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}

    sheet_names = {
        f"xl/worksheets/sheet{number}.xml": sheet.get_name()
        for number, sheet in enumerate(sheets, 1)
    }
    first_part = next(iter(sheet_names))
    first_sheet = parts[first_part].decode()
    style_numbers = [int(number) for number in _SAMPLE.findall(first_sheet)]
    assert len(style_numbers) == len(styles)
    parts[first_part] = _SAMPLE.sub("", first_sheet).encode()
    return _Frame(parts, sheet_names, style_numbers)


def _write_package(file: IO[bytes], frame: _Frame, contents: Contents) -> None:
    archive = zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=_LIGHTEST_COMPRESSION)
    with archive:
        for name, part in frame.parts.items():
            if name == _STYLES_PART:
                archive.writestr(name, _with_styles(part.decode(), frame.style_numbers))
            elif name == _STRINGS_PART:
                archive.writestr(name, _with_strings(part.decode(), contents.strings))
            elif name in frame.sheet_names:
                sheet = _renumbered(part.decode(), len(frame.style_numbers), len(contents.strings))
                body = contents.bodies.get(frame.sheet_names[name])
                if body:
                    _write_sheet(archive, name, spliced(sheet, body), body)
                else:
                    archive.writestr(name, sheet)
            else:
                archive.writestr(name, part)


def _write_sheet(
    archive: zipfile.ZipFile, name: str, chunks: Iterator[bytes], body: SheetBody
) -> None:
    is_huge = body.size > _LARGEST_WITHOUT_ZIP64
    with archive.open(name, "w", force_zip64=is_huge) as part:
        for chunk in chunks:
            part.write(chunk)


def _with_styles(xml: str, style_numbers: list[int]) -> str:
    """Return the styles part with the tables' formats straight after the default one."""
    found = _CELL_FORMATS.search(xml)
    assert found
    theirs = _CELL_FORMAT.findall(found[1])
    formats = [theirs[0], *(theirs[number] for number in style_numbers), *theirs[1:]]
    element = f'<cellXfs count="{len(formats)}">{"".join(formats)}</cellXfs>'
    return xml[: found.start()] + element + xml[found.end() :]


def _with_strings(xml: str, strings: SharedStrings) -> str:
    """Return the shared strings part with the tables' texts first, and no counts: it needs none."""
    start, first_item, rest = xml.partition("<si>")
    start = re.sub(r' (?:count|uniqueCount)="\d+"', "", start)
    return "".join([start, *strings.items_xml(), first_item, rest])


def _renumbered(sheet: str, style_count: int, string_count: int) -> str:
    """Return a sheet of XlsxWriter's with its styles and texts numbered after the tables'."""

    def style(found: re.Match[str]) -> str:
        number = int(found[2])
        return found[1] + str(number + style_count if number else 0)

    def string(found: re.Match[str]) -> str:
        return found[1] + str(int(found[2]) + string_count)

    return _STRING_NUMBER.sub(string, _STYLE_NUMBER.sub(style, sheet))
