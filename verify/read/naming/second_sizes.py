"""Columns that may hold a bore or a second size of the section.

No line that is printed may pass one over.
"""

import re
from functools import lru_cache

from verify.read.headers import Header
from verify.read.languages import in_english
from verify.read.naming.matching import names_and_units
from verify.read.vocabulary import config_line, in_full, toml_key

# A part that has two values for one of these must not be checked with the more favourable.
SIZES = frozenset(
    {
        "diameter",
        "inner_diameter",
        "outer_diameter",
        "wire_diameter",
        "mean_diameter",
        "inner_ratio",
        "end_diameter",
        "width",
        "height",
        "wall_thickness",
        "flange_thickness",
        "web_thickness",
        "end_width",
        "end_height",
        "effective_length_factor",
    }
)
_BORE = re.compile(
    r"\b(?:bored?|boring|hollow|inner|hohl\w*|innen\w*|\w*bohrung|al[eé]sage|creux|hueco|oco|cavo"
    r"|alesaggio|int[eé]rieur|interior|interno|d ?i)\b"
)
_SYMBOL = re.compile(r"[dt] ?\d|d ?[aeikmor]")
_SIZE = re.compile(
    r"\b(?:diameter|\w*durchmesser|di[aá]m[eè]tr[eo]|od|id|wall|wand\w*|thickness|neck|root"
    r"|[bdht] ?\d?)\b"
)
_OF_SOMETHING_ELSE = re.compile(
    r"\b(?:stock|raw|blank|paint|coating|insulation|bearing|pulley|gear|coupling|hub|bolt|rod|hole"
    r"|key|keyway|seal)\b"
)
_LONGEST_SYMBOL = 3
_LONGEST_HEADER = 200


@lru_cache(maxsize=1024)
def heads_a_bore(text: str) -> bool:
    """Return whether a header may be that of the part's bore."""
    names_a_bore = any(_BORE.search(name) or name == "id" for name in _names(text))
    return names_a_bore and not _is_of_something_else(text)


@lru_cache(maxsize=1024)
def is_a_size_symbol(text: str) -> bool:
    """Return whether a header is a symbol such as "d2" or "Da"."""
    return any(map(_SYMBOL.fullmatch, _names(text)))


@lru_cache(maxsize=1024)
def heads_a_size(text: str) -> bool:
    """Return whether a header may be that of any size of the part's section."""
    whole_name = _names(text)[0]
    if _SIZE.search(whole_name) and not _is_of_something_else(text):
        return True
    return heads_a_bore(text) or is_a_size_symbol(text)


def advice_for_a_size(header: Header, is_bore: bool = False, has_unit: bool = True) -> str:
    """Return the end of a message about such a column."""
    if not is_bore:
        return (
            "If it is a size of the part, keep only the one that governs, or let "
            f"{toml_key('columns', header.key)} name its field in design-verify.toml. "
            "If it is none, remove it."
        )
    text = "For a step, give the smaller diameter alone, or segments. For a bore,"
    if has_unit:
        return text + config_line("columns", header.key, "inner_diameter")
    return f"{text} with the right unit," + config_line(
        "columns", header.key, "inner_diameter [mm]"
    )


def _names(text: str) -> list[str]:
    """Return a header's whole name, its translations, and the symbol in one such as "d2_mm"."""
    whole, *stems = (name for name, _ in names_and_units(Header.of(text)))
    names = [whole, *in_english(whole)]
    if "_" in text:
        names += [stem for stem in stems if len(stem) <= _LONGEST_SYMBOL]
    return [in_full(name) for name in names]


def _is_of_something_else(text: str) -> bool:
    return _OF_SOMETHING_ELSE.search(in_full(text[:_LONGEST_HEADER])) is not None
