"""What a number format such as `0.0 "mm"` makes a cell say."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache

from verify.read.sheets import Unreadable
from verify.units.spelling import unit_or_none
from verify.units.values import Cell

_TOKEN = re.compile(
    r'"(?P<quoted>[^"]*)"'
    r"|\\(?P<escaped>.)"
    r"|[_*]."  # padding
    r"|\[(?:\$(?P<currency>[^\]-]*))?[^\]]*\]"  # a currency, a colour or a condition
    r"|(?P<digits>general|[0#?.][0#?.,]*(?:e[-+][0#]+|/[0-9#?]+)?)"
    r"|(?P<other>.)",
    re.IGNORECASE,
)
_CONDITION = re.compile(r"\[\s*[<>=]")
_CONDITION_OF_ZERO = re.compile(r"\[\s*=\s*0\s*\]")
_LETTERS_OF_DATES = ("d", "m", "y", "h", "s")
_DECIMALS = re.compile(r"[0#?,]*\.(0+)[#?]*,*")
# Each comma at the end of the digits, or just before the point, drops three of them.
_DIVIDING_COMMAS = re.compile(r",+(?=\.|$)")
_STARTS_AN_ID = re.compile(r"(?:[^\W\d].*|\d{3,})[-_]")  # as in "B1-"00
# Texts before, among and after a number's digits that make it look like another number.
_ALTERS_BEFORE = re.compile(r".*\d.*|[-−±]")
_ALTERS_AMONG = re.compile(r"[.,x×\d]")
_ALTERS_AFTER = re.compile(r"(?:[x×*/] ?)?\d.*")

# The tokens between semicolons. Sections are for positive numbers, negative ones, zero and text,
# unless they have conditions.
_Section = list[re.Match[str]]

UNCLEAR = Unreadable(
    "a number whose format shows it in more than one unit", "Put the unit in the header."
)
SCALED = Unreadable(
    "a number whose format divides it by 1000 or more, with no unit to tell which is meant",
    "Give the cell a plain format, and the number in its header's unit.",
)
ALTERED = Unreadable(
    "a number whose format shows it with a multiplier, a sign or other digits",
    "Give the cell a plain format, and the whole value.",
)


@dataclass(frozen=True)
class NumberFormat:
    """What a number format adds to the number that is stored."""

    unit: str = ""
    scale: float = 1.0  # what is shown, over what is stored
    is_ratio: bool = False  # as in "L/"0
    places: int | None = None  # the decimals that it always shows
    refusal: Unreadable | None = None  # if what is shown and what is stored could each be meant
    is_date: bool = False

    @property
    def says_more(self) -> bool:
        """Whether it makes a cell say something other than its stored number."""
        return bool(self.unit or self.is_ratio or self.refusal)

    def cell(self, value: float) -> object:
        """Return what a cell of this format says, if it stores this number."""
        if self.refusal:
            return self.refusal if value else value  # zero is zero either way
        if self.is_ratio:
            return f"L/{value:.15g}"
        if self.unit:
            # Rounded, so that 0.07 is 7 % and not 7.000000000000001 %.
            return Cell(float(f"{value * self.scale:.15g}"), self.unit)
        return value


@lru_cache(maxsize=1024)
def number_format(code: str) -> NumberFormat:
    """Return the format that a code describes. It is refused as unclear if its sections differ."""
    sections = _sections(code)
    if _is_date(sections[0]):
        return NumberFormat(is_date=True)
    numeric = [
        section
        for section in sections
        if any(token["digits"] for token in section) and not _has(_CONDITION_OF_ZERO, section)
    ]
    if not numeric:
        return NumberFormat()

    is_conditional = any(_has(_CONDITION, section) for section in numeric)
    first_is_for_positives = not is_conditional and numeric[0] is sections[0]
    first = _read_section(numeric[0], may_be_for_negatives=not first_is_for_positives)
    others = [_read_section(section, may_be_for_negatives=True) for section in numeric[1:]]
    if not is_conditional:
        # A format for zero, or for negative numbers, often leaves the unit out.
        others = [other for other in others if other.unit or other.scale != 1]
    elif len(sections) == 1:
        others.append(NumberFormat())  # for the numbers that miss the condition
    for other in others:
        if (other.unit, other.scale, other.refusal) != (first.unit, first.scale, first.refusal):
            return NumberFormat(refusal=UNCLEAR)
    return first


def shown_between(before: str, after: str, scale: float = 1.0) -> NumberFormat:
    """Return the format that shows a number, times `scale`, between these two texts."""
    if before.replace(" ", "").lower() == "l/":
        return NumberFormat(is_ratio=True) if scale == 1 else NumberFormat(refusal=SCALED)
    is_id = _STARTS_AN_ID.fullmatch(before) is not None
    if _ALTERS_BEFORE.fullmatch(before) and not is_id and not _is_unit(before):
        return NumberFormat(refusal=ALTERED)
    if _ALTERS_AFTER.fullmatch(after) and not _is_unit(after):
        return NumberFormat(refusal=ALTERED)
    unit = after
    if not unit and _is_unit(before):
        unit = before
    if scale < 1 and not (unit and unit_or_none(unit, rare=True)):
        return NumberFormat(scale=scale, refusal=SCALED)
    return NumberFormat(unit, scale)


def _sections(code: str) -> list[_Section]:
    sections: list[_Section] = [[]]
    for token in _TOKEN.finditer(code):
        if token["other"] == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    return sections


def _read_section(section: _Section, may_be_for_negatives: bool) -> NumberFormat:
    """Return the format of one section. In one for negative numbers, a minus is their own sign."""
    of_digits = [index for index, token in enumerate(section) if token["digits"] not in (None, ".")]
    first = min(of_digits, default=0)
    last = max(of_digits, default=0)
    among_digits = _text([token for token in section[first:last] if not token["digits"]])
    if _ALTERS_AMONG.search(among_digits):
        return NumberFormat(refusal=ALTERED)

    digits = section[last]["digits"] or ""
    dividing_commas = sum(map(len, _DIVIDING_COMMAS.findall(digits)))
    is_percentage = any(token["other"] == "%" for token in section)
    scale = (100 if is_percentage else 1) / 1000**dividing_commas

    before = _text(section[:first])
    after = _text(section[last + 1 :])
    if "(" in before:
        after = after.removesuffix(")").strip()
    before = before.lstrip("-−( " if may_be_for_negatives else "( ")

    decimals = _DECIMALS.fullmatch(digits)
    places = len(decimals[1]) if decimals else None
    return replace(shown_between(before, after, scale), places=places)


def _is_date(section: _Section) -> bool:
    """Return whether a section has no digits, and letters outside quotes for a date or a time."""
    if any(token["digits"] and not token["digits"].startswith(".") for token in section):
        return False
    return any((token["other"] or "").lower() in _LETTERS_OF_DATES for token in section)


def _is_unit(text: str) -> bool:
    return len(text) > 1 and any(map(str.isalpha, text)) and unit_or_none(text) is not None


def _has(condition: re.Pattern[str], section: _Section) -> bool:
    return any(condition.match(token[0]) for token in section)


def _text(tokens: _Section) -> str:
    """Return what tokens show. Padding, colours and conditions show nothing."""
    return "".join(token[token.lastgroup] for token in tokens if token.lastgroup).strip()
