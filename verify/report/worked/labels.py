"""Words and symbols for names: those of the product, and a team's own."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from verify.analyse.results import RESULTS
from verify.codes.code import Code, Rule
from verify.data import data_folder
from verify.report.worked.vocabulary import NAMES, OF_SHIPPED_CODES

_BAR = "\N{COMBINING MACRON}"


class Label(NamedTuple):
    """What a name is called."""

    words: str
    notation: str  # its symbol, with "_" before any subscript; empty if it has none

    @property
    def symbol(self) -> str:
        """The symbol as plain text, such as "σy"."""
        return self.notation.replace("_", "")


@lru_cache(maxsize=1024)
def label_of(name: str, code: Code | None = None) -> Label:
    """Return the label of a field, a result, a parameter or a step.

    With its `code`, a team's own step never takes the words of a shipped step of the same name.
    """
    is_a_parameter = code and name in code.settings and name not in RESULTS
    if name in NAMES and is_a_parameter:
        return Label(*NAMES[name])
    entry = NAMES.get(name) or OF_SHIPPED_CODES.get(name)
    if entry and not (code and _is_a_teams_own(name, code)):
        return Label(*entry)
    notation = _notation_of(name)
    if notation:
        return Label(notation.replace("_", ""), notation)
    return Label(_spelled_out(name), "")


def words_for(name: str) -> str:
    """Return a name in words, such as "Young's modulus"."""
    return label_of(name).words


def title_of(rule: Rule) -> str:
    """Return a rule in words."""
    return rule.title if rule.title and rule.title != rule.name else _spelled_out(rule.name)


def _spelled_out(name: str) -> str:
    words = name.replace("_", " ").strip()
    return words[:1].upper() + words[1:]


@lru_cache(maxsize=1024)
def _is_a_teams_own(name: str, code: Code) -> bool:
    """Return whether a file of a code that is not shipped defines a name."""
    shipped = data_folder("rules").resolve()
    own_files = [file for file in code.files if file.resolve().parent != shipped]
    definition = re.compile(rf"\b{re.escape(name)}\b[\"']?\s*(=(?!=)|\]|\.)")
    try:
        return any(definition.search(file.read_text("utf-8")) for file in own_files)
    except (OSError, UnicodeError):
        return True


def _greek_letters() -> dict[str, str]:
    """Return the Greek letters by name: "gamma" is γ, and "Gamma" is Γ."""
    letters = [chr(code) for code in range(ord("α"), ord("ω") + 1)]
    small = {unicodedata.name(letter).split()[-1].lower(): letter for letter in letters}
    small["lambda"] = "λ"  # Unicode spells it "lamda"
    capital = {name.capitalize(): letter.upper() for name, letter in small.items()}
    return small | capital


_GREEK = _greek_letters()


def _notation_of(name: str) -> str:
    """Return a name such as gamma_m2 or lambda_bar_y as a symbol, or "" if it is none."""
    first_word, *subscripts = name.split("_")
    letter = _GREEK.get(first_word, first_word)
    if len(letter) != 1:
        return ""
    if subscripts and subscripts[0] == "bar":
        letter += _BAR
        subscripts = subscripts[1:]
    return f"{letter}_{','.join(subscripts)}" if subscripts else letter
