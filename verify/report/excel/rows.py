"""Put a whole row into a worksheet at once.

XlsxWriter builds each cell's XML afresh, which is most of the time of a large report. Most cells
here repeat, so their XML is kept, and goes straight into the worksheet's stream. A test holds it
to what XlsxWriter would write.

The functions named `_..._xml` return what follows the address in a cell's element.
"""

import datetime
import math
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import Any
from xml.sax.saxutils import escape

from xlsxwriter.utility import xl_col_to_name
from xlsxwriter.xmlwriter import XMLwriter

from verify.report.excel.cells import Cell, Styles

_LONGEST_TEXT = 32_767
_EPOCH = datetime.date(1899, 12, 30)
_column_letters = cache(xl_col_to_name)


def write_row(
    sheet: Any, styles: Styles, row: int, cells: Sequence[Cell | str | None], height: float | None
) -> None:
    """Write the next row of a sheet. `row` counts from 0, and rows must come in order.

    Text is always written as text, so that "=1+1" is never a formula.
    """
    row_number = str(row + 1)
    plain_style = styles["text"]
    height_attributes = f' ht="{height:g}" customHeight="1"' if height else ""
    xml = [f'<row r="{row_number}"{height_attributes}>']
    for column, cell in enumerate(cells):
        if cell is None:
            continue
        if isinstance(cell, str):
            content = _text_xml(cell, plain_style)
        else:
            value, style, formula, link = cell
            if link:
                sheet.write_url(row, column, f"internal:{link}")
                sheet.table.clear()  # keeps the link, and drops the text that it came with
            if formula:
                content = _formula_xml(formula, value, styles[style])
            elif value is None and style == "text":
                continue
            elif type(value) is datetime.date:
                content = _value_xml((value - _EPOCH).days, styles["date"])
            else:
                content = _value_xml(value, styles[style])
        xml.append(f'<c r="{_column_letters(column)}{row_number}" {content}')
    sheet.fh.write("".join(xml) + "</row>")

    # XlsxWriter would have kept these up to date itself.
    sheet.previous_row = row + 1
    sheet.dim_rowmin = 0
    sheet.dim_rowmax = row
    sheet.dim_colmin = 0
    sheet.dim_colmax = max(sheet.dim_colmax or 0, len(cells) - 1)


def _value_xml(value: object, style: int) -> str:
    if type(value) is str:
        return _text_xml(value, style)
    if value is None:
        return f's="{style}"/>'
    if isinstance(value, float | int) and not isinstance(value, bool) and math.isfinite(value):
        return f's="{style}"><v>{value:.16G}</v></c>'
    return _text_xml("unbounded" if value == math.inf else str(value), style)


@lru_cache(maxsize=4096)
def _text_xml(text: str, style: int) -> str:
    space = ' xml:space="preserve"' if text != text.strip() else ""
    return f's="{style}" t="inlineStr"><is><t{space}>{_escaped(text[:_LONGEST_TEXT])}</t></is></c>'


@lru_cache(maxsize=64, typed=True)
def _formula_xml(formula: str, result: object, style: int) -> str:
    if isinstance(result, bool):
        stored = str(int(result))
        type_attribute = ' t="b"'
    elif isinstance(result, float | int) and math.isfinite(result):
        stored = f"{result:.16G}"
        type_attribute = ""
    else:
        stored = _result_text(result)
        type_attribute = ' t="e"' if stored == "#N/A" else ' t="str"'
    text = _escaped(formula.removeprefix("="))
    return f's="{style}"{type_attribute}><f>{text}</f><v>{stored}</v></c>'


def _result_text(result: object) -> str:
    if result is None:
        return ""
    return "unbounded" if result == math.inf else _escaped(str(result))


def _escaped(text: str) -> str:
    # A control character is written as _x0001_, so text that looks like that is escaped too.
    if not text.isprintable() or "_x" in text:
        text = XMLwriter._escape_control_characters(text)
    return escape(text)
