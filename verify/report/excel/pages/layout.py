"""Lay text out on the grid of a page.

No cell is merged or wraps. A text runs on over the empty cells to its right, and is broken into
lines here, so that every row has the same height and the page breaks are known.
"""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from verify.messages import printable
from verify.report.excel.cells import Cell

# A page has so many equal columns, and then a wider one for statuses. Widths are in digits.
COLUMN_WIDTH = 5
STATUS_COLUMN = 17
WHOLE_WIDTH = 20  # in columns, counting the last as three
HALF_WIDTH = WHOLE_WIDTH // 2
LABEL_SPAN = 5
_LEAST_SPAN = 2  # of a table's column

# The widths of characters, in digits, in the widest font that is likely to stand in for Calibri.
_WIDTHS = {
    **dict.fromkeys("abcdeghknopqsuvxyz0123456789", 1.0),
    **dict.fromkeys("ijl.,:;'/|· ", 0.5),
    **dict.fromkeys("frtIJ()[]-²³⁴", 0.65),
    **dict.fromkeys("mwMW%@&", 1.5),
    **dict.fromkeys("=+−×<>≤≥", 1.32),
}
_USUAL_WIDTH = 1.15
_WIDEST = 1.8  # as of a Chinese character
_BOLD = 1.15  # times as wide
_BOLD_STYLES = ("bold", "band", "left header")
_GAP = 0.5  # after a text
_BREAK = re.compile(r"(?<!\d) | (?![A-Za-z])")  # any space but that before a number's unit

Line = dict[int, Cell]  # one row's cells, by column


class Slot(NamedTuple):
    """Where one entry of a row goes."""

    column: int
    span: int  # in columns
    style: str = "text"


def lines_of(texts: Sequence[str], slots: Sequence[Slot]) -> list[Line]:
    """Return the lines that some texts take, each wrapped in its own slot."""
    lines: list[Line] = [{}]
    for text, slot in zip(texts, slots, strict=True):
        room = slot.span * COLUMN_WIDTH - _GAP
        if slot.style in _BOLD_STYLES:
            room /= _BOLD
        for number, piece in enumerate(_wrapped(text, room)):
            if number == len(lines):
                lines.append({})
            lines[number][slot.column] = Cell(piece, slot.style)
    return lines


def paragraph(text: str, style: str = "text") -> list[Line]:
    """Return a text across the whole page."""
    return lines_of([text], [Slot(0, WHOLE_WIDTH, style)])


def filled(line: Line, style: str) -> Line:
    """Return a line whose empty cells have a style, such as a band's colour."""
    return dict.fromkeys(range(STATUS_COLUMN + 1), Cell(None, style)) | line


def headed(title: str, lines: Sequence[Line]) -> list[Line]:
    """Return some lines under a heading, or nothing if there are none."""
    if not lines:
        return []
    return [*(filled(line, "band") for line in paragraph(title, "band")), *lines]


def pairs(entries: Sequence[tuple[str, str]]) -> list[Line]:
    """Return labels with their values, two on a line where each fits in half of it."""
    lines: list[Line] = []
    has_room = False
    for label, value in entries:
        span = max(span_of(label), LABEL_SPAN)
        if span + span_of(value) > HALF_WIDTH or HALF_WIDTH + span > STATUS_COLUMN:
            lines += labelled([(label, value)])
            has_room = False
            continue
        start = HALF_WIDTH if has_room else 0
        slots = [Slot(start, span, "quiet"), Slot(start + span, HALF_WIDTH - span)]
        line = lines_of([label, value], slots)[0]
        if has_room:
            lines[-1] |= line
        else:
            lines.append(line)
        has_room = not has_room
    return lines


def labelled(entries: Sequence[tuple[str, str]]) -> list[Line]:
    """Return labels with their values, one below another."""
    lines = []
    for label, value in entries:
        span = min(max(span_of(label), LABEL_SPAN), HALF_WIDTH)
        lines += lines_of([label, value], [Slot(0, span, "quiet"), Slot(span, WHOLE_WIDTH - span)])
    return lines


def grid(headers: Sequence[str], rows: Sequence[Sequence[str]]) -> list[Line]:
    """Return a table. If it is too wide, each row is a list of its entries with their headers."""
    bodies = [max(_LEAST_SPAN, *map(span_of, column)) for column in zip(*rows, strict=True)]
    for header_pieces in ([[header] for header in headers], map(str.split, headers)):
        spans = [
            max([body, *map(span_of, pieces)])
            for body, pieces in zip(bodies, header_pieces, strict=True)
        ]
        if sum(spans) <= WHOLE_WIDTH and sum(spans[:-1]) <= STATUS_COLUMN:
            slots = [Slot(sum(spans[:number]), span) for number, span in enumerate(spans)]
            lines = lines_of(headers, [slot._replace(style="quiet") for slot in slots])
            return lines + [line for row in rows for line in lines_of(row, slots)]
    return labelled([(f"{headers[0]} {row[0]}", _in_words(headers, row)) for row in rows])


@lru_cache(maxsize=4096)
def span_of(text: str) -> int:
    """Return how many columns a text needs on one line."""
    return int((_width(text) + _GAP) // COLUMN_WIDTH) + 1


def _in_words(headers: Sequence[str], row: Sequence[str]) -> str:
    entries = zip(headers[1:], row[1:], strict=True)
    return "; ".join(f"{header}: {text}" for header, text in entries if text)


@lru_cache(maxsize=4096)
def _wrapped(text: str, room: float) -> tuple[str, ...]:
    """Return a text as lines that are no wider than `room`."""
    text = _on_one_line(text)
    if _width(text) <= room:
        return (text,) if text else ()
    lines: list[str] = []
    used = room
    for word in _words(text, room):
        width = _width(word)
        if used + _WIDTHS[" "] + width > room:
            lines.append(word)
            used = width
        else:
            lines[-1] += f" {word}"
            used += _WIDTHS[" "] + width
    return tuple(lines)


def _on_one_line(text: str) -> str:
    """Return a text without control characters. The spaces at which no line breaks are kept."""
    no_break = "\N{NO-BREAK SPACE}"
    return no_break.join(map(printable, text.split(no_break)))


def _words(text: str, room: float) -> Iterator[str]:
    """Yield the words of a text. One that is too long for a line comes in pieces."""
    most = max(1, int(room / _WIDEST))
    for word in _BREAK.split(text):
        if _width(word) <= room:
            yield word
        else:
            yield from (word[start : start + most] for start in range(0, len(word), most))


@lru_cache(maxsize=8192)
def _width(text: str) -> float:
    return sum(map(_width_of_character, text))


@lru_cache(maxsize=1024)
def _width_of_character(character: str) -> float:
    is_wide = unicodedata.east_asian_width(character) in "WF"
    return _WIDEST if is_wide else _WIDTHS.get(character, _USUAL_WIDTH)
