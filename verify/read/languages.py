"""Headers and keywords in other words than ours. The files of `languages/` hold them."""

import re
import tomllib
import unicodedata
from collections import defaultdict
from functools import cache, lru_cache

from verify.data import data_folder

# A language's file: by table, and then by our own word, the words that it has for that.
_Language = dict[str, dict[str, list[str]]]

# "Diamètre du fil" is "diamètre fil".
_SMALL_WORDS = frozenset(
    {
        "de",
        "du",
        "des",
        "la",
        "le",
        "del",
        "della",
        "di",
        "da",
        "do",
        "der",
        "al",
        "au",
        "of",
        "the",
    }
)
_ELIDED_ARTICLE = re.compile(r"\b(?:d|l|dell|all)['’]")
_E_OF_AN_UMLAUT = re.compile(r"(?<=[aou])e")  # "Länge", "Laenge" and "Lange" are one word
_TOO_LONG_FOR_A_NAME = 80


@lru_cache(maxsize=8192)
def in_english(text: str, has_unit: bool = False) -> tuple[str, ...]:
    """Return our own words for a header or a keyword. There are none if it is not listed.

    A word such as "Rate" or "Last" is a field only if it `has_unit`.
    """
    key = _key(text) if len(text) < _TOO_LONG_FOR_A_NAME else ""
    words = tuple(_translations("words").get(key, ()))
    if has_unit:
        words += tuple(_translations("with_unit").get(key, ()))
    return words


def is_just_steel(text: str) -> bool:
    """Return whether a material is called only "steel", in any language."""
    return text.casefold() == "steel" or "steel" in in_english(text)


@cache
def _translations(table: str) -> dict[str, list[str]]:
    """Return our words by the key of each foreign one, from this table of every language."""
    translations = defaultdict[str, list[str]](list)
    for language in _languages():
        for ours, theirs in language.get(table, {}).items():
            for key in map(_key, theirs):
                if ours not in translations[key]:
                    translations[key].append(ours)
    return dict(translations)


@cache
def _languages() -> list[_Language]:
    paths = sorted(data_folder("languages").glob("*.toml"))
    return [tomllib.loads(path.read_text("utf-8")) for path in paths]


def _key(text: str) -> str:
    """Return a text without its case, accents, punctuation and small words."""
    text = _ELIDED_ARTICLE.sub("", text.casefold())
    decomposed = unicodedata.normalize("NFKD", text)
    unaccented = "".join(letter for letter in decomposed if not unicodedata.combining(letter))
    words = re.findall(r"[^\W_]+", unaccented)
    if len(words) > 1:
        words = [word for word in words if word not in _SMALL_WORDS]
    return _E_OF_AN_UMLAUT.sub("", "".join(words))
