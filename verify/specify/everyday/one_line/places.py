"""A place along a member as it is typed: a length, a word such as "tip", or a share such as L/3."""

import re

from verify.messages import quoted
from verify.specify.everyday.one_line.phrase import Phrase, Quantity, UnclearError, words
from verify.units.dimensions import LENGTH
from verify.units.spelling import fits

PLACE_FIELDS = ("at", "start", "end")
AT = re.compile(r"@|at(?![^\W\d])(?! ?[=:])(?: x ?=)?", re.IGNORECASE)
FROM_THE_START = words(r"from (?:the )?(?:left end|left|start)(?! to| support| bearing)")

TIP = "tip"
MIDSPAN = "midspan"
END = "end"
FAR_END = "far end"
_NAMED = {
    TIP: words(r"(?:the )?(?:tip|free[ _-]end)"),
    MIDSPAN: words(r"(?:the )?(?:mid[ _-]?(?:span|point)|middle|mid|cent(?:re|er))"),
    FAR_END: words(r"(?:the )?(?:(?:right|far)[ _-]end|right)"),
    "0 m": words(r"(?:the )?(?:left[ _-]end|left|start)(?! ?=)"),
    END: words(r"(?:the )?end(?! ?=)"),
}
_SHARE = re.compile(r"(?:(\d*\.?\d+) ?\*? ?)?L(?: ?/ ?([1-9]\d*))?(?![\w=./])")


def take_named_place(phrase: Phrase) -> str | None:
    """Read a place that is told in words, or as a share of the length, if one comes next."""
    for name, pattern in _NAMED.items():
        if phrase.take(pattern):
            return name
    share = phrase.take(_SHARE)
    return share[0] if share else None


def take_place(phrase: Phrase, unit: str) -> str:
    """Read the place that must come next. `unit` is that of the column."""
    named = take_named_place(phrase)
    if named:
        return named
    quantity = phrase.quantity()
    if not quantity:
        cause = f"{quoted(phrase.rest)} is not a place" if phrase.rest else "a place is missing"
        raise UnclearError(f"{cause}. Give a distance from the start, such as 2 m, or midspan.")
    return as_place(quantity, unit)


def as_place(quantity: Quantity, unit: str) -> str:
    """Return a quantity as the text of a place, or refuse it. `unit` is that of the column."""
    if fits(unit, LENGTH):
        quantity = quantity.or_in(unit)
    if quantity.is_zero:
        quantity = quantity.or_in("m")
    if quantity.is_a(LENGTH) or (quantity.is_asked and not quantity.unit):
        return quantity.text
    if quantity.unit:
        raise UnclearError(f"{quoted(quantity.text)} is not a place. Give a length, such as 2 m.")
    raise UnclearError(
        f"the place {quoted(quantity.text)} has no unit. "
        f"Give it one, as in {quantity.number} m or {quantity.number} mm."
    )


def share_of_length(place: str) -> float | None:
    """Return the 0.75 of "3L/4", or None if a place is not given as a share of the length."""
    share = _SHARE.fullmatch(place)
    return float(share[1] or 1) / float(share[2] or 1) if share else None


def is_named(place: object) -> bool:
    """Return whether a place still has to be worked out from the rest of the part."""
    if not isinstance(place, str):
        return False
    return place in (TIP, MIDSPAN, END, FAR_END) or share_of_length(place) is not None
