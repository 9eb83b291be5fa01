"""The words and the quantities of one phrase, taken from left to right."""

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from verify.messages import quoted
from verify.units.dimensions import FORCE, LENGTH, MOMENT, Dimension
from verify.units.numbers import split_value
from verify.units.spelling import fits, read_unit, unit_or_none

_INCHES = r"(?:\d+[ -])?\d+/\d+|\d+(?:\.\d+)?"
FEET_AND_INCHES = rf"\d+ ?ft[ -]*(?:{_INCHES}) ?in(?![a-wyz])"
DIGITS = (
    r"(?:\d+[ -])?\d+/\d+"  # 1 1/2
    r"|(?:\d+(?:\.\d+)?|\.\d+)(?:e[-+]?\d{1,3}| ?[x×*] ?10\^[-+]?\d{1,2})?"
)
_FEET_AND_INCHES = re.compile(FEET_AND_INCHES, re.IGNORECASE)
_NUMBER = re.compile(rf"[-+]?(?:{DIGITS})|-?\?", re.IGNORECASE)
# No unit has an x, which may follow one at once, as in 40mmx200mm.
_SYMBOL = r"[a-wyzµ°%]+(?:\^-?\d|[234](?![\w.]))?"
_FIRST_SYMBOL = re.compile(rf" ?{_SYMBOL}", re.IGNORECASE)
_NEXT_SYMBOL = re.compile(rf"(?: ?[/*·⋅] ?| per |[-. ]){_SYMBOL}", re.IGNORECASE)
_MOST_SYMBOLS = 4
# What shows the word before it to be a key, or the "in" of "in the middle".
_AFTER_NO_UNIT = re.compile(r" ?=|(?<= in) (?:the|mid|cent|all|total)|[_x][a-z]", re.IGNORECASE)
_WORD = re.compile(r"[^\W\d]+")
_GAP = re.compile(r"[ ():]*")


class UnclearError(Exception):
    """A phrase cannot be read. Each of `choices` is a phrase that could stand in its place."""

    def __init__(self, cause: str, choices: Sequence[str] = ()) -> None:
        super().__init__(cause)
        self.cause = cause
        self.choices = choices


class Quantity(NamedTuple):
    """A number or a question mark, and its unit, as they were typed."""

    number: str
    unit: str

    @property
    def text(self) -> str:
        """The value as a field takes it."""
        return f"{self.number} {self.unit}".strip()

    @property
    def is_asked(self) -> bool:
        """Whether it is to be sized."""
        return self.number.endswith("?")

    @property
    def is_zero(self) -> bool:
        """Whether it is nothing, which needs no unit."""
        return not self.number.strip("+-0.")

    def is_a(self, dimension: Dimension) -> bool:
        """Return whether it has a unit of this dimension."""
        return bool(self.unit) and fits(self.unit, dimension)

    def or_in(self, unit: str) -> "Quantity":
        """Return the quantity, in this unit if it has none."""
        return Quantity(self.number, self.unit or unit)


class Phrase:
    """A text, and how far it has been read."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.position = 0
        self._move_to(0)

    @property
    def rest(self) -> str:
        """What has not been read."""
        return self.text[self.position :]

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        """Read what a pattern matches here, if it does."""
        found = pattern.match(self.text, self.position)
        if found:
            self._move_to(found.end())
        return found

    def word(self, among: Collection[str]) -> str | None:
        """Read the next word and return it in lower case, if it is one of these."""
        found = _WORD.match(self.text, self.position)
        if not found or found[0].lower() not in among:
            return None
        self._move_to(found.end())
        return found[0].lower()

    def quantity(self) -> Quantity | None:
        """Read a number with its unit, if one comes next."""
        length = self.take(_FEET_AND_INCHES)
        if length:
            inches, unit = number_of(length[0])
            return Quantity(f"{inches:.12g}", unit)
        number = _NUMBER.match(self.text, self.position)
        if not number:
            return None
        end = self._end_of_unit(number.end())
        unit = self.text[number.end() : end].strip()
        self._move_to(end)
        return Quantity(number[0], unit)

    def not_understood(self, example: str) -> UnclearError:
        """Return the refusal of what comes next."""
        return UnclearError(
            f"{quoted(self.rest)} is not understood. Write each entry like {example}."
        )

    def _move_to(self, position: int) -> None:
        gap = _GAP.match(self.text, position)
        assert gap
        self.position = gap.end()

    def _end_of_unit(self, start: int) -> int:
        """Return where the longest unit that begins at `start` ends."""
        longest = start
        symbol = _FIRST_SYMBOL.match(self.text, start)
        for _ in range(_MOST_SYMBOLS):
            if not symbol or _AFTER_NO_UNIT.match(self.text, symbol.end()):
                break
            unit = self.text[start : symbol.end()].strip()
            is_apart = symbol.start() > start and re.fullmatch(r" \w+", symbol[0])
            if is_apart and not (fits(unit, MOMENT) and _is_force_or_length(symbol[0].strip())):
                break
            if unit_or_none(unit) or unit.lower() == "degrees":
                longest = symbol.end()
            symbol = _NEXT_SYMBOL.match(self.text, symbol.end())
        return longest


def words(pattern: str) -> re.Pattern[str]:
    """Return a pattern of whole words, in any case."""
    return re.compile(rf"(?:{pattern})(?![^\W\d])", re.IGNORECASE)


def number_of(text: str) -> tuple[float, str]:
    """Return the number and the unit of a quantity's text, or refuse it."""
    try:
        number, unit = split_value(text)
        read_unit(unit)
    except ValueError as cause:
        raise UnclearError(f"it has {quoted(text)}, {cause}. Correct it.") from None
    return number, unit


def _is_force_or_length(symbol: str) -> bool:
    return fits(symbol, LENGTH) or (fits(symbol, FORCE) and symbol.lower() not in ("t", "g"))
