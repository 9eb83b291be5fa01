"""The rows, links and texts of a workbook's tables, kept as XML until the package is put together.

XlsxWriter builds each cell afresh, which would be most of the time of a large report. So it is
given all but the tables' rows, and `package.py` puts those in.
"""

import re
from collections.abc import Iterable
from tempfile import SpooledTemporaryFile
from xml.sax.saxutils import escape

_LONGEST_TEXT = 32_767  # in UTF-16 code units
_MOST_BYTES_IN_MEMORY = 64_000_000  # of one sheet; a larger one goes to a temporary file
# XML cannot hold these, and would turn a carriage return into a line feed.
_UNFIT = "\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff"
# Each is written as _x0001_ (ECMA-376, ST_Xstring). So is an underscore that would start the like.
_TO_ESCAPE = re.compile(f"[{_UNFIT}]|_(?=x[0-9A-Fa-f]{{4}}[_{_UNFIT}])")


class SheetBody:
    """The rows of one sheet, from its first row on, each as one line of XML."""

    def __init__(self) -> None:
        self.file = SpooledTemporaryFile(_MOST_BYTES_IN_MEMORY)  # noqa: SIM115
        self.size = 0  # in bytes
        self.row_count = 0
        self.column_count = 0
        self.links: list[str] = []  # each is a hyperlink element

    def add_rows(self, rows: list[str], column_count: int) -> None:
        """Add some row elements, each of which ends with a line feed."""
        self.size += self.file.write("".join(rows).encode())
        self.row_count += len(rows)
        self.column_count = max(self.column_count, column_count)

    def add_link(self, address: str, target: str) -> None:
        """Make a cell lead to another of this workbook."""
        location = escaped(target).replace('"', "&quot;")
        self.links.append(f'<hyperlink ref="{address}" location="{location}"/>')


class SharedStrings(dict[str, int]):
    """The number of each text in the workbook's list. A text is added when it is first used."""

    def __missing__(self, text: str) -> int:
        number = len(self)
        self[text] = number
        return number

    def items_xml(self) -> Iterable[str]:
        """Return the list's elements, in order."""
        return map(_item_xml, self)


class Contents:
    """All that is to be put into a workbook."""

    def __init__(self) -> None:
        self.strings = SharedStrings()
        self.bodies: dict[str, SheetBody] = {}  # by the sheet's name

    def close(self) -> None:
        """Let go of any temporary files."""
        for body in self.bodies.values():
            body.file.close()


def escaped(text: str) -> str:
    """Return a text as the content of an element, on one line."""
    if not text.isprintable() or "_x" in text:
        return escape(_TO_ESCAPE.sub(_escaped_character, text)).replace("\n", "&#10;")
    return escape(text) if "&" in text or "<" in text or ">" in text else text


def _escaped_character(found: re.Match[str]) -> str:
    is_half_a_pair = "\ud800" <= found[0] <= "\udfff"
    return "\N{REPLACEMENT CHARACTER}" if is_half_a_pair else f"_x{ord(found[0]):04X}_"


def _item_xml(text: str) -> str:
    if 2 * len(text) > _LONGEST_TEXT:
        text = text.encode("utf-16-le", "replace")[: 2 * _LONGEST_TEXT].decode(
            "utf-16-le", "ignore"
        )
    space = ' xml:space="preserve"' if text != text.strip() else ""
    return f"<si><t{space}>{escaped(text)}</t></si>"
