"""Whether a column that is no field holds loads. A part must not pass without them."""

import re
from functools import lru_cache

from verify.units.numbers import tidy
from verify.units.spelling import unit_or_none

LONGEST_TEXT = 200  # that is searched, of a header or a cell
_TOO_LONG_FOR_A_FORCE = 60
IN_BRACKETS = re.compile(r"[\[(]([^\[\]()]+)[\])]")
_UNIT_AFTER_A_NUMBER = re.compile(r"\d ?([^\W\d][^\s,;@]*)")
_STARTS_AS_AN_ENTRY = re.compile(
    r"(?:(?:dead|live|udl|point|load|force|couple|moment|torque|axial|gear|pulley):? )+Ø?-?\d"
    r".*(?:@|\bat|\bfrom) ?(?:0\b|tip|mid|[\d.]+ ?(?:mm|m|ft|in)\b)",
    re.IGNORECASE,
)
_STARTS_AS_A_VALUE = re.compile(
    r"(?:(?:approx|about|max|min|ca)\.? ?|\w{1,6} ?= ?)?[-+~±≈<>≤≥/ .]*\d", re.IGNORECASE
)
_WEIGHT_WORDS = {"mass", "weight", "wt"}
_OWN_WEIGHT_WORDS = {
    *_WEIGHT_WORDS,
    "unit",
    "total",
    "self",
    "own",
    "net",
    "gross",
    "part",
    "each",
    "approx",
    "est",
    "per",
    "piece",
}
_LOAD_WORDS = {"load", "loads", "force", "moment", "torque", "pressure", "udl", "thrust"}
_FACTOR_WORDS = {"factor", "gamma", "kt", "kts", "kf", "kfs", "scf"}
_CASE = re.compile(r"(?:dead|live|imposed)(?: loads?)?|DL|LL", re.IGNORECASE)
_LOAD_SYMBOL = re.compile(r"[FMNPQTVW][ _,]?(?:max|peak|Ed)|F_?[art]|M_?[xyz]")
_OF_A_CATALOGUE = re.compile(r"stress|strength|modulus|mass|weight|^\w{1,4}/t$", re.IGNORECASE)
_NAME_WORDS = {"no", "nr", "number", "drawing", "dwg", "ref", "code", "id"}
# A header that ends with one of these gives no value, as "Load case" gives none.
_ENDINGS_OF_NO_VALUE = {*_NAME_WORDS, "case", "type", "class", "cell", "cycles"}
_PRICE = re.compile(r"(?:price|costs?|eur|usd|gbp|[€$£])[ _(\[]*(?:/|per[ _])", re.IGNORECASE)


@lru_cache(maxsize=256)
def names_a_load(header: str) -> bool:
    """Return whether a header has a load's unit: in brackets, after a slash or at its end."""
    if heads_a_price(header):
        return False
    shortened = header[:LONGEST_TEXT]
    if any(_is_load_unit(unit, header, rare=True) for unit in IN_BRACKETS.findall(shortened)):
        return True
    _, _, after_a_slash = header.partition("/")
    later_words = re.split(r"[ _,]+", shortened)[1:]
    last_two_words = "/".join(later_words[-2:])  # as in "udl_kN_m"
    candidates = (after_a_slash, *later_words[-1:], last_two_words)
    return any(_is_load_unit(unit, header) for unit in candidates)


def heads_a_force(header: str) -> bool:
    """Return whether a header `names_a_load`, and is not one that any catalogue has.

    Those are a stress, a weight and a ratio such as b/t.
    """
    if len(header) >= _TOO_LONG_FOR_A_FORCE:
        return False
    return names_a_load(header) and not _OF_A_CATALOGUE.search(header)


@lru_cache(maxsize=256)
def changes_loads(header: str) -> bool:
    """Return whether a header's words alone suggest a load or a factor on one.

    "Wind load", "Tmax" and "Service factor" do, and "Load case" does not.
    """
    words = _words(IN_BRACKETS.sub("", header))
    has_such_a_word = any(word in _LOAD_WORDS or word in _FACTOR_WORDS for word in words)
    if has_such_a_word and words[-1] not in _ENDINGS_OF_NO_VALUE:
        return True
    return _LOAD_SYMBOL.fullmatch(header) is not None


def holds_load(value: str, header: str) -> bool:
    """Return whether a cell starts with a number and gives a load, as "50 kN at 2 m" does.

    So does "udl 4 kN/m from 0 to 2 m". A remark that mentions a load is only a remark.
    """
    text = tidy(value[:LONGEST_TEXT])
    if not (starts_as_a_value(text) or _STARTS_AS_AN_ENTRY.match(text)) or heads_names(header):
        return False
    for unit in _UNIT_AFTER_A_NUMBER.findall(text):
        # A lone letter that follows a digit is more likely part of a code, as in 204T.
        is_of_a_code = len(unit) == 1 and unit not in ("N", "t")
        if not is_of_a_code and _is_load_unit(unit, header):
            return True
    return False


def holds_case(value: object, header: str) -> bool:
    """Return whether a cell says dead or live. Without its case a load would take no factor.

    A part whose status is "live" is another matter.
    """
    if not isinstance(value, str) or not _CASE.fullmatch(value):
        return False
    return {"status", "state"}.isdisjoint(_words(header))


def starts_as_a_value(text: str) -> bool:
    """Return whether a text starts with a number, perhaps after "approx." or "F =" or a sign."""
    return _STARTS_AS_A_VALUE.match(text) is not None


@lru_cache(maxsize=256)
def heads_names(header: str) -> bool:
    """Return whether a header is one such as "Drawing no.", whose codes may look like values."""
    return not _NAME_WORDS.isdisjoint(_words(header))


@lru_cache(maxsize=256)
def heads_a_price(header: str) -> bool:
    """Return whether a header is one such as "Price/kg", whose unit is not that of its numbers."""
    return _PRICE.search(header[:LONGEST_TEXT]) is not None


@lru_cache(maxsize=256)
def heads_own_weight(header: str) -> bool:
    """Return whether a header gives the part's own weight.

    "Unit weight [kg]" does, and "Drum mass [kg]" does not.
    """
    words = {word for word in _words(header) if not unit_or_none(word)}
    return bool(words & _WEIGHT_WORDS) and words <= _OWN_WEIGHT_WORDS


def _words(text: str) -> list[str]:
    return re.findall(r"[a-z]+", text.lower().replace("γ", "gamma "))


def _is_load_unit(text: str, header: str, rare: bool = False) -> bool:
    """Return whether a text is the unit of a load.

    Pounds and tonnes are loads too, except in a column that gives the part's own weight.
    """
    unit = unit_or_none(re.sub(r"\btons?\b", "t", text), rare)
    if unit is None:
        return False
    return unit.is_load or (unit.weighs_as_load and not heads_own_weight(header))
