"""Read the value and the text of one cell of an OpenDocument spreadsheet."""

import datetime
import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from verify.read import formulas
from verify.read.sheets import UNCALCULATED, error_cell
from verify.read.workbooks.ods_styles import Styles
from verify.read.workbooks.rich_text import PLAIN, Font, Run, whole_text
from verify.read.workbooks.shown_numbers import as_shown
from verify.units.values import Cell

OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
_LIBREOFFICE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"

FORMULA = TABLE + "formula"
COMMENT = OFFICE + "annotation"
_PARAGRAPH = _TEXT + "p"
_SPACES = {_TEXT + "s", _TEXT + "tab", _TEXT + "line-break"}
_VALUE_TYPE = OFFICE + "value-type"
_LIBREOFFICE_TYPE = _LIBREOFFICE + "value-type"
_STORED_NUMBER = OFFICE + "value"
_STORED_TEXT = OFFICE + "string-value"
_STORED_BOOLEAN = OFFICE + "boolean-value"
_STORED_DATE = OFFICE + "date-value"

_DECIMALS = re.compile(r"-?\d+[.,](\d+)\D*")
_LEAST_WITH_THOUSANDS = 999.9995  # the least number that three decimals show as 1000
_REFERENCE = re.compile(r"\[\$?(?P<sheet>'[^']*'|[^.\]]*)\.(?P<cells>[^\]]*)\]")


def value_of(cell: Element, text: str, is_scaled: bool) -> object:
    """Return the value of a cell that shows `text`. `is_scaled` if its format divides numbers."""
    value_type = cell.get(_VALUE_TYPE)
    stored_text = cell.get(_STORED_TEXT, "")
    if value_type == "error" or cell.get(_LIBREOFFICE_TYPE) == "error":
        return error_cell(text or stored_text or "#N/A")
    if not text and FORMULA in cell.attrib and _lacks_result(cell):
        return UNCALCULATED
    match value_type:
        case "float" | "percentage" | "currency":
            number = cell.get(_STORED_NUMBER)
            if number:
                return as_shown(float(number), text, is_scaled)
        case "date":
            return datetime.date.fromisoformat(cell.attrib[_STORED_DATE][: len("YYYY-MM-DD")])
        case "time":
            return datetime.time()
        case "boolean":
            return cell.get(_STORED_BOOLEAN) == "true"
    return text or stored_text


def decimal_places(text: str, value: object) -> int | None:
    """Return how many decimals a cell's text shows, or None if it shows none."""
    found = _DECIMALS.fullmatch(text)
    if not found:
        return None
    places = len(found[1])
    number = value.value if isinstance(value, Cell) else value
    if places == 3 and isinstance(number, float) and abs(number) >= _LEAST_WITH_THOUSANDS:
        return None  # the mark of "1,500" may group its thousands
    return places


def runs_in(cell: Element, font: Font, styles: Styles) -> list[Run]:
    """Return the text of a cell that has this font, with a line end between its paragraphs."""
    runs: list[Run] = []
    for paragraph in cell:
        if paragraph.tag != _PARAGRAPH:
            continue
        if runs:
            runs.append(Run("\n", font))
        if len(paragraph):
            runs += _nested_runs(paragraph, font, styles)
        else:
            runs.append(Run(paragraph.text or "", font))
    return runs


def comment_on(cell: Element, styles: Styles) -> str | None:
    """Return the text of a cell's comment, or None if it has none."""
    paragraphs = cell.findall(f"{COMMENT}/{_PARAGRAPH}")
    if not paragraphs:
        return None
    return " ".join(whole_text(_nested_runs(paragraph, PLAIN, styles)) for paragraph in paragraphs)


def as_in_excel(formula: str) -> str:
    """Return a formula in Excel's form: "of:=[.A1]+[$Loads.B2:.B4]" becomes "A1+Loads!B2:B4"."""

    def in_excel(reference: re.Match[str]) -> str:
        cells = reference["cells"].replace(":.", ":")
        return f"{reference['sheet']}!{cells}" if reference["sheet"] else cells

    _, _, expression = formula.partition("=")
    return _REFERENCE.sub(in_excel, expression)


def _nested_runs(element: Element, enclosing: Font, styles: Styles) -> Iterator[Run]:
    font = styles.font(element.get(_TEXT + "style-name"), enclosing)
    yield Run(" " if element.tag in _SPACES else element.text or "", font)
    for child in element:
        yield from _nested_runs(child, font, styles)
        yield Run(child.tail or "", font)


def _lacks_result(cell: Element) -> bool:
    """Return whether a formula that shows nothing was never calculated.

    A program that calculates it writes a paragraph, if only an empty one.
    """
    number = cell.get(_STORED_NUMBER)
    text = cell.get(_STORED_TEXT)
    has_paragraph = cell.find(_PARAGRAPH) is not None
    if number:
        return float(number) == 0 and not has_paragraph
    if text or _STORED_BOOLEAN in cell.attrib or _STORED_DATE in cell.attrib:
        return False
    may_be_text = cell.get(_VALUE_TYPE) in (None, "string")
    is_empty_text = may_be_text and (has_paragraph or text is not None)
    return not is_empty_text or formulas.gives_a_number(as_in_excel(cell.attrib[FORMULA]))
