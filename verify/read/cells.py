"""What kind of thing a cell holds, before its column is known."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from verify.read.sheets import Unreadable
from verify.units.numbers import split_value
from verify.units.spelling import unit_or_none
from verify.units.values import Cell
from verify.units.widths import narrow

SPACES = " \t\r\n\xa0\u2007\u2009\u202f\u200b\u3000\ufeff"
# What people type in a cell that has no value.
NOTHING = frozenset(
    {"", "-", "--", "---", "–", "—", "−", "‐", "－", "n/a", "n.a.", "n.a", "na", "[-]", "(-)"}
)
_NUMBER_START = re.compile(r"[\s(~Øø⌀∅φΦ+\-−–.,（＋－．]*[\d?？½¼¾]")


def text_of(cell: object) -> str:
    """Return a cell as one line of text, with single spaces and no full-width characters."""
    text = narrow(str(cell)).strip(SPACES)
    return " ".join(text.split())


def is_blank(cell: object) -> bool:
    """Return whether a cell is empty, or holds only a mark such as a dash or "n/a"."""
    return isinstance(cell, str) and cell.strip(SPACES).lower() in NOTHING


def filled(cells: Sequence[Any]) -> list[Any]:
    """Return the cells that are not blank."""
    return [cell for cell in cells if cell != "" and not is_blank(cell)]


def is_number(cell: object) -> bool:
    """Return whether a cell holds a number, or a "?", an error or a slip in place of one."""
    if isinstance(cell, str):
        return _NUMBER_START.match(cell) is not None
    return isinstance(cell, float | int | Cell | Unreadable)


def unit_in(cell: object) -> str | None:
    """Return the unit of a cell that holds one number.

    It is empty for a bare number, and None for any other cell.
    """
    if isinstance(cell, str):
        return _unit_in_text(cell)
    if isinstance(cell, Cell):
        return cell.unit
    return "" if isinstance(cell, float | int) else None


@lru_cache(maxsize=1024)
def _unit_in_text(text: str) -> str | None:
    try:
        _, unit = split_value(text, ".")
    except ValueError:
        return None
    return unit if unit_or_none(unit) else None
