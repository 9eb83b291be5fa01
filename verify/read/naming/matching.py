"""Match a header's name and unit with the fields that go by that name."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from verify.names import plain
from verify.read.headers import Header
from verify.read.vocabulary import CLAIMED, Meaning, Spellings
from verify.units.dimensions import NUMBER
from verify.units.spelling import unit_or_none

_BEFORE_A_UNIT = re.compile(r"(?:[ _,/:]+|-)(?:in[ _]+(?=\S))?")
_TOO_LONG_TO_SPLIT = 60
_CLAIM = re.compile(r"claimed[ _:-]*(.+)|(.+?)[ _,(-]+claimed\)?", re.IGNORECASE)


class Matches(NamedTuple):
    """The fields that suit a header, and the unit that it gives them."""

    meanings: Sequence[Meaning]
    unit: str


class ClaimedResult(NamedTuple):
    """The field of someone's own answer, and its unit."""

    meaning: Meaning
    unit: str


def matching_fields(header: Header, spellings: Spellings, kinds: Sequence[str]) -> Matches:
    """Return the fields that suit a header's name and unit. One of `kinds` may start the name."""
    for name, unit in names_and_units(header):
        meanings = _meanings(name, spellings, kinds, has_unit=bool(unit))
        if not meanings:
            continue
        letters = plain(name)
        if letters == "weight":  # "WT" is short for both
            meanings = [meaning for meaning in meanings if meaning.field != "wall_thickness"]
        # A field's own name is taken whatever its unit, so that a wrong unit is reported as one.
        takes_any_unit = unit == header.unit and any(
            letters == plain(meaning.field) for meaning in meanings
        )
        if unit and not takes_any_unit:
            meanings = [meaning for meaning in meanings if meaning.takes(unit)]
        if meanings:
            is_its_own_unit = not unit and meanings[0].takes(name)  # as "RPM" is
            return Matches(list(meanings), name if is_its_own_unit else unit)

    if header.unit:
        return Matches([], "")
    # The brackets after a field of words may hold any remark.
    meanings = spellings.meanings(header.before_brackets)
    return Matches([meaning for meaning in meanings if not meaning.dimensions], "")


def names_and_units(header: Header) -> Iterator[tuple[str, str]]:
    """Yield a header's name and unit as they stand, and then with each possible unit off its end.

    "udl_kN_m" gives both kN/m and kN*m, and the field tells which is meant.
    """
    yield header.name, header.unit
    if header.unit or len(header.name) >= _TOO_LONG_TO_SPLIT:
        return
    for gap in _BEFORE_A_UNIT.finditer(header.name):
        name = header.name[: gap.start()]
        suffix = header.name[gap.end() :].replace("_per_", "/")
        if "_" in suffix:
            yield name, suffix.replace("_", "/")
            yield name, suffix.replace("_", "*")
        elif suffix:
            yield name, suffix


def _meanings(
    name: str, spellings: Spellings, kinds: Sequence[str], has_unit: bool
) -> Sequence[Meaning]:
    """Return the fields that go by a name.

    It may start with its kind, as in "Shaft diameter", or have its symbol too, as in "Length, L".
    """
    meanings = spellings.meanings(name, has_unit)
    words = re.findall(r"[^\s_,()=]+", name)
    if meanings or len(words) < 2:
        return meanings
    if words[0].lower() in kinds:
        return _meanings(" ".join(words[1:]), spellings, (), has_unit)

    if len(words[0]) < len(words[-1]):
        symbol, *rest = words
    else:
        *rest, symbol = words
    by_words = spellings.meanings(" ".join(rest))
    by_both = [meaning for meaning in by_words if meaning in spellings.meanings(symbol)]
    is_a_unit = any(meaning.takes(symbol) for meaning in by_both)
    return [] if is_a_unit else by_both


def claimed(header: Header) -> ClaimedResult | None:
    """Return the result that a header such as "Claimed stress" gives someone's own answer for.

    Whether there is such a result is for the part to say.
    """
    claim = _CLAIM.fullmatch(header.name)
    if not claim:
        return None
    name, unit = _split_off_unit(Header(0, "", claim[1] or claim[2], header.unit))
    words = re.findall(r"[^\W_]+", name.lower())
    result = "_".join(words).replace("utiliz", "utilis")
    dimensions = () if result == "status" else (NUMBER,)
    return ClaimedResult(Meaning(CLAIMED + result, dimensions), unit)


def _split_off_unit(header: Header) -> tuple[str, str]:
    """Return a header's name and unit, split at the first place that leaves a real unit."""
    for name, unit in names_and_units(header):
        if unit and not unit.isdigit() and unit_or_none(unit):
            return name, unit
    return header.name, header.unit
