"""Text that is raised, lowered or struck out.

Run together as plain text, 6² is 62, and a 150 that is struck out for 100 joins it in one number.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

from verify.read.cells import SPACES, filled, is_blank, is_number
from verify.read.sheets import Place, Sheet, Unreadable
from verify.units.values import typed_text

Position = Literal["level", "raised", "lowered"]

_DIGITS_BY_POSITION = {
    "raised": str.maketrans("-−–+0123456789", "⁻⁻⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹"),
    "lowered": str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉"),
}
_END_OF_A_NUMBER = re.compile(r"\d[.,]?$")
_LEFT_OUT = "Where a part of a cell is struck out, that part is not read."


class Font(NamedTuple):
    """What a font may change in the meaning of a text."""

    is_struck: bool = False
    position: Position = "level"


class Run(NamedTuple):
    """A stretch of a cell's text."""

    text: str
    font: Font | None  # None for the cell's own


PLAIN = Font()


def whole_text(runs: Iterable[Run]) -> str:
    """Return all of the text, whatever its fonts."""
    return "".join(run.text for run in runs)


def standing_text(runs: Sequence[Run], cell_font: Font = PLAIN) -> str:
    """Return the text that is not struck out.

    Raised or lowered digits stay so where they would otherwise join a number.
    """
    # Neighbouring runs at one position make one piece.
    pieces: list[list[str]] = []
    positions: list[Position] = []
    for run in runs:
        font = run.font or cell_font
        if font.is_struck or not run.text:
            continue
        if not positions or positions[-1] != font.position:
            pieces.append([])
            positions.append(font.position)
        pieces[-1].append(run.text)
    texts = ["".join(piece) for piece in pieces]

    shown = []
    for index, (text, position) in enumerate(zip(texts, positions, strict=True)):
        if position != "level" and _is_beside_a_number(texts, index):
            text = text.translate(_DIGITS_BY_POSITION[position])
        shown.append(text)
    return "".join(shown)


def _is_beside_a_number(texts: list[str], index: int) -> bool:
    if index > 0 and _END_OF_A_NUMBER.search(texts[index - 1]):
        return True
    return index + 1 < len(texts) and texts[index + 1][0].isdigit()


class Lettering:
    """Applies the fonts of a sheet's cells, once their values are in place."""

    def __init__(self, sheet: Sheet) -> None:
        self._sheet = sheet
        # By row, the columns that are wholly struck out.
        self._struck_columns = defaultdict[int, list[int]](list)

    def apply(self, place: Place, cell_font: Font, runs: Sequence[Run] = ()) -> None:
        """Apply the fonts of one cell. `runs` are for a text that has several."""
        row, column = place
        value = self._sheet.cell(row, column)
        if isinstance(value, Unreadable) or is_blank(value):
            return
        if not runs:
            if cell_font.is_struck:
                self._struck_columns[row].append(column)
            return
        standing = standing_text(runs, cell_font)
        if not standing.strip(SPACES):
            self._struck_columns[row].append(column)
            return
        whole = whole_text(runs)
        if standing != whole:
            self._sheet.put(row, column, standing.strip(SPACES))
        if len(standing) < len(whole) and _LEFT_OUT not in self._sheet.remarks:
            self._sheet.remarks.append(_LEFT_OUT)

    def finish(self) -> None:
        """Refuse what is wholly struck out.

        It may be withdrawn or ticked off, so it is neither read nor dropped.
        """
        for row, columns in self._struck_columns.items():
            cells = self._sheet.cells[row]
            # Such a row keeps its words, so that its refusal names the part, and an old title
            # does no harm.
            is_whole_row = len(columns) >= len(filled(cells))
            for column in columns:
                if is_number(cells[column]) or not is_whole_row:
                    cells[column] = _struck_out(cells[column])


def _struck_out(value: object) -> Unreadable:
    return Unreadable(f"struck out: {typed_text(value)}", "Delete it, or take the line off it.")
