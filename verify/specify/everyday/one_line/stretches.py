"""Segments that are given by where they start and end, as in "Ø40 from 0 to 200 mm"."""

import math
import re

from verify.messages import quoted
from verify.specify.everyday.one_line.draft import Context
from verify.specify.everyday.one_line.phrase import DIGITS, Phrase, UnclearError, number_of
from verify.specify.everyday.one_line.places import as_place
from verify.units.dimensions import LENGTH
from verify.units.spelling import size_of

_PLACE = rf"(?:{DIGITS})(?: ?(?:mm|cm|m|inch(?:es)?|in|feet|ft))?"
_STRETCH = re.compile(rf",? from ({_PLACE}) ?(?:to|\.\.) ?({_PLACE})(?= ?[;,]| [a-z]|$)", re.I)
OUT_OF_ORDER = "List all the segments in one value, from 0, each from where the last one ends."


def with_lengths(text: str, context: Context) -> tuple[str, int]:
    """Return segments with a length in place of each stretch, and the number of stretches."""
    reached = 0.0

    def as_length(stretch: re.Match[str]) -> str:
        nonlocal reached
        first, last = (Phrase(place).quantity() for place in stretch.groups())
        assert first and last
        start, _ = _place(as_place(first.or_in(last.unit), context.unit))
        end, unit = _place(as_place(last, context.unit))
        if not context.is_first or not math.isclose(start, reached) or end <= start:
            raise UnclearError(f"{quoted(stretch[0].strip(', '))} is out of order. {OUT_OF_ORDER}")
        reached = end
        return f" {(end - start) / size_of(unit, LENGTH):.12g} {unit} long"

    return _STRETCH.subn(as_length, text)


def _place(text: str) -> tuple[float, str]:
    """Return a place in metres, and the unit that it was typed in."""
    number, unit = number_of(text)
    return number * size_of(unit, LENGTH), unit
