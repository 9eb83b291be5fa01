"""The number formats, fonts and shared texts of an .xlsx file."""

from dataclasses import dataclass
from functools import cached_property
from xml.etree import ElementTree
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from verify.read.workbooks.number_formats import NumberFormat, number_format
from verify.read.workbooks.package import STRINGS, STYLES
from verify.read.workbooks.rich_text import PLAIN, Font, Position, Run, standing_text, whole_text
from verify.read.workbooks.sheet_xml import SHARED_TEXT, StoredCell

# The formats that a file refers to by number, without defining them.
_DATES_AND_TIMES = (*range(14, 23), 45, 46, 47)
_BUILT_IN_FORMATS = {
    "2": "0.00",
    "4": "#,##0.00",
    "9": "0%",
    "10": "0.00%",
    **{str(number): "d-mmm" for number in _DATES_AND_TIMES},
}
_POSITIONS: dict[str | None, Position] = {"superscript": "raised", "subscript": "lowered"}


@dataclass(frozen=True)
class Style:
    """The number format and the font of a cell."""

    number_format: NumberFormat
    font: Font

    @property
    def says_more(self) -> bool:
        """Whether it may make a cell say something other than its stored value."""
        return self.number_format.says_more or self.font != PLAIN


NO_STYLE = Style(NumberFormat(), PLAIN)


def read_styles(archive: ZipFile) -> dict[str, Style]:
    """Return the styles by their numbers."""
    if STYLES not in archive.namelist():
        return {}
    root = ElementTree.fromstring(archive.read(STYLES))
    codes = _BUILT_IN_FORMATS | {
        defined.get("numFmtId", ""): defined.get("formatCode", "")
        for defined in root.iterfind("{*}numFmts/{*}numFmt")
    }
    fonts = {str(number): _font(font) for number, font in enumerate(root.iterfind("{*}fonts/*"))}
    styles = {}
    for number, style in enumerate(root.iterfind("{*}cellXfs/{*}xf")):
        code = codes.get(style.get("numFmtId", ""), "")
        font = fonts.get(style.get("fontId", "0"), PLAIN)
        styles[str(number)] = Style(number_format(code), font)
    return styles


def may_have_fonts(xml: bytes) -> bool:
    """Return whether any text in this XML may be partly raised, lowered or struck out."""
    return b"rPr" in xml and (b"strike" in xml or b"vertAlign" in xml)


class SharedTexts:
    """The texts that cells refer to by number.

    Calamine has their letters, so few files need them parsed again.
    """

    def __init__(self, archive: ZipFile) -> None:
        self._archive = archive
        self._has_texts = STRINGS in archive.namelist()

    def runs_in(self, cell: StoredCell) -> list[Run]:
        """Return the runs of a cell's text, shared or inline. Any other cell has none."""
        if cell.type == SHARED_TEXT and cell.value:
            return self._runs_by_number[int(cell.value)]
        return [] if cell.inline is None else _runs_of(cell.inline)

    @cached_property
    def altered_by_fonts(self) -> list[str]:
        """The numbers of the texts that say something else without their fonts."""
        if not self._has_texts or not may_have_fonts(self._archive.read(STRINGS)):
            return []
        return [
            str(number)
            for number, runs in enumerate(self._runs_by_number)
            if any(run.font for run in runs) and standing_text(runs) != whole_text(runs)
        ]

    @cached_property
    def _runs_by_number(self) -> list[list[Run]]:
        if not self._has_texts:
            return []
        texts = []
        for _, element in ElementTree.iterparse(self._archive.open(STRINGS)):
            if element.tag.endswith("}si"):
                texts.append(_runs_of(element))
                element.clear()
        return texts


def _runs_of(text: Element) -> list[Run]:
    """Return the runs of a shared or an inline text, without its phonetic guide."""
    runs = []
    for child in text:
        if child.tag.endswith("}t"):
            runs.append(Run(_unescaped(child.text or ""), None))
        elif child.tag.endswith("}r"):
            properties = child.find("{*}rPr")
            font = None if properties is None else _font(properties)
            runs.append(Run(_unescaped(child.findtext("{*}t", "")), font))
    return runs


def _font(properties: Element) -> Font:
    strike = properties.find("{*}strike")
    is_struck = strike is not None and strike.get("val") not in ("0", "false")
    alignment = properties.find("{*}vertAlign")
    position = None if alignment is None else alignment.get("val")
    return Font(is_struck, _POSITIONS.get(position, "level"))


def _unescaped(text: str) -> str:
    return text.replace("_x000D_", "\r")
