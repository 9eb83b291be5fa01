"""Recognise the headers and the cells whose words show that a column bears on the verdict."""

import re
from functools import lru_cache

from verify.names import plain
from verify.read.languages import in_english
from verify.read.naming.everyday_kinds import EVERYDAY_KINDS
from verify.read.naming.second_sizes import heads_a_bore, is_a_size_symbol
from verify.read.naming.unread_loads import heads_names
from verify.read.vocabulary import in_full
from verify.review.end_conditions import names_an_end_condition
from verify.specify.parts import KINDS
from verify.specify.spellings import other_names

_LONGEST_HEADER = 200  # characters; the rest is not looked at

# Patterns for the name in a header.
_FACTOR = re.compile(
    r"fa[ck]?tor(?!y|ies)|facteur|fattore|beiwert|zuschlag|\bcoef|koeffizient|\bmultipl"
    r"|\bamplif|majora|mayora|maggiora"
    r"|\b(?:impact|shock|dynamic|overload|surge|allowable|uplift"
    r"|stoss\w*|chocs?|choque|impacto|urto|daf|dlf)\b"
    # Symbols, such as Kt, Cb and ψ2.
    r"|^(?:k ?(?:[abdfmstvxyz]|\d|xx|yy|zz|ts|fs|major|minor)|c ?b|f ?[bds]|ψ ?\d?|β ?[kyz]?)$"
)
# With one of these, as in "waste factor" or "impact test", it is no factor on a load.
_NO_LOAD_FACTOR = re.compile(
    r"price|cost|preis|prix|precio|waste|scrap|cutting|paint|discount|charpy|test|qty|quantity"
)
SHOCK = re.compile(r"impact|shocks?|dynamic|stoss|stösse|chocs?|choque|urto")
VACUUM = re.compile(r"\b(?:va[ck]uum|vac|fv|unterdruck|vide|vac[ií]o|vuoto|vácuo)\b")
TENSION_OR_COMPRESSION = re.compile(
    r"t ?c|c ?t|sense|sign|nature|action|.*\b(?:tens|comp)\w*.*|(?:force |load |axial )?type"
)
LENGTH_FACTOR_OF_AN_AXIS = re.compile(r"[kβ] ?(?:[xyz]{1,2}|major|minor)")
# Words that may stand beside a field's name, as in "Material spec".
_QUALIFIER = re.compile(
    r"\b(?:[xyz]{1,2}|major|minor|strong|weak|axis|spec\w*|type|used|actual|\d)\b"
)
# By field, what else its header may be, beside the names that the field is read under.
_LOOSE_NAMES = {
    "effective_length_factor": r"k ?\w{0,2}|k m\w+or|effective length.*|fixity|β.*",
    "unbraced_length": r"l ?(?:[bu]|lt|cr)|.*\b(?:\w*brac(?:ed|ing)|\w*restrain(?:ed|ts?))\b.*",
    "supports": r".*\b(?:fixity|end condition|boundary)\b.*",
    "material": r"steel|alloy|quality",
}

# Words for a whole cell, as `in_plain_english` spells them.
NONE = {"no", "none", "n", "false", "nil", "solid", "notrequired"}
NOT_SOLID = {
    "tube",
    "pipe",
    "hollow",
    "tubular",
    "hollowshaft",
    "box",
    "chs",
    "rhs",
    "shs",
    "channel",
    "angle",
    "ibeam",
}
EXTENSION_OR_CONICAL = {
    "extension",
    "extensionspring",
    "tension",
    "tensionspring",
    "tensileforce",
    "traction",
    "zug",
    "conical",
    "conicalspring",
}
TORSION = {"torsion", "torsionspring"}
COMPRESSION = {
    "c",
    "comp",
    "compression",
    "compressive",
    "compressiveload",
    "incompression",
    "compressiononly",
    "compressionmember",
    "druck",
    "strut",
}
# A cell that is such a word, or has one as in "corner post", names a member that is pushed.
_COLUMNS = ["column", *(word for word, meant in EVERYDAY_KINDS.items() if meant.kind == "column")]
_A_COLUMN = re.compile(
    rf"(?:[a-z]+[ -]){{0,2}}(?:{'|'.join(_COLUMNS)})s?(?: [a-z]?\d*[a-z]?)?", re.I
)
_OF_ANOTHER_PART = re.compile(r"\b(?:to|from|at|on|of|for|near|by|between)\b", re.IGNORECASE)
_HEADS_A_PLACE = re.compile(r"locat|position|grid|connect|support|start|\bend\b|phase|stage")
FULL_VACUUM = {"fv", "fullvacuum"}
_TELLING_WORDS = NOT_SOLID | EXTENSION_OR_CONICAL | TORSION | COMPRESSION | FULL_VACUUM


@lru_cache(maxsize=1024)
def name_in_header(header: str) -> str:
    """Return a header without its unit, and with its abbreviations written out."""
    without_unit = re.sub(r"\[.*?\]", "", header[:_LONGEST_HEADER])
    return " ".join(in_full(without_unit).split())


@lru_cache(maxsize=1024)
def is_telling_header(header: str) -> bool:
    """Return whether a header names a factor, a vacuum, a bore or another size."""
    name = name_in_header(header)
    if names_a_factor(name) or VACUUM.search(name):
        return True
    return heads_a_bore(header) or is_a_size_symbol(header)


def names_a_factor(name: str) -> bool:
    """Return whether the name in a header is that of a factor that could bear on a check."""
    if not _FACTOR.search(name):
        return False
    return not _NO_LOAD_FACTOR.search(name) and not heads_names(name)


@lru_cache(maxsize=1024)
def fields_named_by(header: str, fields: tuple[str, ...]) -> tuple[str, ...]:
    """Return those of the fields that a header names, perhaps with a qualifier such as an axis."""
    name = name_in_header(header)
    return tuple(field for field in fields if _names_field(name, field))


@lru_cache(maxsize=4096)
def telling_words(text: str) -> frozenset[str]:
    """Return a cell in plain English if it says how a part is held, shaped or loaded.

    For any other cell the set is empty.
    """
    words = in_plain_english(text)
    if words & _TELLING_WORDS or names_an_end_condition(text) or _names_a_column(text):
        return words
    return frozenset()


@lru_cache(maxsize=4096)
def words_of_a_numbered_column(stem: str) -> frozenset[str]:
    """Return the telling words of a cell such as "post 1", given without its number."""
    return in_plain_english(stem) if _names_a_column(stem) else frozenset()


def calls_it_a_column(header: str, text: str) -> bool:
    """Return whether a cell calls its part a post or the like, and not what it is joined to."""
    name = name_in_header(header)
    is_a_place = _HEADS_A_PLACE.search(name) or name.endswith(("to", "from", " at", " on"))
    return _names_a_column(text) and not is_a_place


def _names_a_column(text: str) -> bool:
    versions = (text.strip(), *in_english(text))
    return any(map(_A_COLUMN.fullmatch, versions)) and not _OF_ANOTHER_PART.search(text)


def in_plain_english(text: str) -> frozenset[str]:
    """Return a text and its English translations, each in the plain spelling that is compared."""
    return frozenset(plain(version) for version in (text, *in_english(text)))


def _names_field(name: str, field: str) -> bool:
    field_names = {field}
    for model in KINDS.values():
        field_names.update(other_names(model, field))
    spellings = {plain(in_full(field_name)) for field_name in field_names if len(field_name) > 1}
    if plain(_QUALIFIER.sub("", name)) in spellings:
        return True
    if name == "kg" or field not in _LOOSE_NAMES:  # kg is no length factor K
        return False
    return re.fullmatch(_LOOSE_NAMES[field], name) is not None
