"""The records of an .xls file that tell of its formulas. Xlrd gives only their stored values."""

import io
import struct
from collections.abc import Iterator
from functools import cached_property
from itertools import islice

from xlrd.compdoc import CompDoc

from verify.read.sheets import Place

# The types of record.
_BEGINS = 0x0809
_ENDS = 0x000A
_FORMULA = 0x0006
_UNCALCED = 0x005E
_RECALC_ID = 0x01C1

_HEADER = struct.Struct("<HH")  # a record's type, and the size of its data
_PLACE = struct.Struct("<HH")  # the row and the column that a formula's data start with
_OPENING_RECORDS = 5  # of a sheet, among which it is marked as uncalculated
_START_OF_WORKBOOK = 0


class Records:
    """The records of one file. A sheet is known by where its records start."""

    def __init__(self, content: bytes) -> None:
        self._content = content

    def formulas(self, start: int) -> dict[Place, None]:
        """Return the cells of a sheet that hold formulas. What they read is not known."""
        return {
            _PLACE.unpack_from(self._stream, data_start): None
            for record_type, data_start, size in self._records_from(start)
            if record_type == _FORMULA and size >= _PLACE.size
        }

    def is_marked_uncalculated(self, start: int) -> bool:
        """Return whether a sheet says that it was saved without being calculated."""
        opening = islice(self._records_from(start), _OPENING_RECORDS)
        return any(record_type == _UNCALCED for record_type, _, _ in opening)

    @cached_property
    def names_its_calculator(self) -> bool:
        """Whether the file records the version that calculated it.

        Excel and LibreOffice do so. A script does not.
        """
        records = self._records_from(_START_OF_WORKBOOK)
        return any(record_type == _RECALC_ID for record_type, _, _ in records)

    @cached_property
    def _stream(self) -> bytes:
        document = CompDoc(self._content, logfile=io.StringIO())
        return document.get_named_stream("Workbook") or document.get_named_stream("Book") or b""

    def _records_from(self, position: int) -> Iterator[tuple[int, int, int]]:
        """Yield each record's type, where its data start, and their size, to the sheet's end.

        A chart lies within its sheet, and its records are left out.
        """
        depth = 0
        while position + _HEADER.size <= len(self._stream):
            record_type, size = _HEADER.unpack_from(self._stream, position)
            if record_type == _BEGINS:
                depth += 1
            elif record_type == _ENDS:
                depth -= 1
            if depth <= 0:
                return
            data_start = position + _HEADER.size
            if depth == 1:
                yield record_type, data_start, size
            position = data_start + size
