"""The rows, links and texts of a workbook's tables, kept as XML until the package is put together.

XlsxWriter builds each cell afresh, which would be most of the time of a large report. So it is
given all but the tables' rows, and `package.py` puts those in.
"""

import re
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from tempfile import SpooledTemporaryFile
from typing import NamedTuple
from xml.sax.saxutils import escape

_LONGEST_TEXT = 32_767  # in UTF-16 code units
_MOST_BYTES_IN_MEMORY = 64_000_000  # of one sheet; a larger one goes to a temporary file
_MOST_ROWS_PUT_OFF = 250_000  # of one sheet, since their cells are kept in memory
_BYTES_OF_A_CELL = 80  # more than enough, on average
_BYTES_AT_ONCE = 2**20
# XML cannot hold these, and would turn a carriage return into a line feed.
_UNFIT = "\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff"
# Each is written as _x0001_ (ECMA-376, ST_Xstring). So is an underscore that would start the like.
_TO_ESCAPE = re.compile(f"[{_UNFIT}]|_(?=x[0-9A-Fa-f]{{4}}[_{_UNFIT}])")


class _PutOff(NamedTuple):
    """Some rows whose XML is still to be made."""

    offset: int  # in the file of the other rows
    make: Callable[[], list[str]]


class SheetBody:
    """The rows of one sheet, from its first row on, each as one line of XML."""

    def __init__(self) -> None:
        self.file = SpooledTemporaryFile(_MOST_BYTES_IN_MEMORY)  # noqa: SIM115
        self.size = 0  # in bytes, with an estimate for the rows that are put off
        self._put_off: deque[_PutOff] = deque()
        self.row_count = 0
        self.column_count = 0
        self.links: list[str] = []  # each is a hyperlink element

    def add_rows(self, rows: list[str], column_count: int) -> None:
        """Add some row elements, each of which ends with a line feed."""
        self.size += self.file.write("".join(rows).encode())
        self.row_count += len(rows)
        self.column_count = max(self.column_count, column_count)

    def put_off_rows(self, make: Callable[[], list[str]], count: int, column_count: int) -> None:
        """Add `count` rows, but if there is room make them only when they are read.

        They then go straight into the package, and their XML is never all in memory.
        """
        if self.row_count + count > _MOST_ROWS_PUT_OFF:
            self.add_rows(make(), column_count)
            return
        self._put_off.append(_PutOff(self.file.tell(), make))
        self.size += count * column_count * _BYTES_OF_A_CELL
        self.row_count += count
        self.column_count = max(self.column_count, column_count)

    def chunks(self) -> Iterator[bytes]:
        """Yield the XML of all the rows, a piece at a time. They can be read only once."""
        end = self.file.tell()
        self.file.seek(0)
        while self._put_off:
            rows = self._put_off.popleft()
            yield from self._chunks_up_to(rows.offset)
            yield "".join(rows.make()).encode()
        yield from self._chunks_up_to(end)

    def _chunks_up_to(self, offset: int) -> Iterator[bytes]:
        for start in range(self.file.tell(), offset, _BYTES_AT_ONCE):
            yield self.file.read(min(_BYTES_AT_ONCE, offset - start))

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
