"""The everyday phrases by which a calculation sheet labels loads, ratios and results."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from verify.read.languages import in_english
from verify.read.naming.kinds import MEMBERS
from verify.units.dimensions import (
    AREA,
    FORCE,
    LENGTH,
    LINE_LOAD,
    MOMENT,
    NUMBER,
    SECOND_MOMENT,
    STIFFNESS,
    STRESS,
    VOLUME,
    Dimension,
)
from verify.units.spelling import fits

SHELLS = ("cylinder", "sphere")
_WITH_A_SECTION = (*MEMBERS, "column")

# Words that say nothing of which field a value is.
_FILLER = re.compile(
    r"\b(?:of|the|a|for|in|on|beam|shaft|bar|column|spring|cylinder|sphere|vessel|material"
    r"|section|cross|sectional|guess|selected|chosen|actual|nominal|assumed|required|input"
    r"|value|amplitude|magnitude|intensity|total)\b|#?\d+$",
    re.IGNORECASE,
)
_MOST = r"(?:max|maximum|peak|greatest|largest) "
_SPREAD = r"(?:(?:uniform(?:ly)? )?distributed load|uniform load|line load|udl)"
_PLACE = r"(?:location|position|distance(?: to)?)"
_POINT = r"(?:(?:point|concentrated|applied) )?(?:load|force)"
_COUPLE = r"(?:moment load|applied moment|point moment|couple)"


@dataclass(frozen=True)
class Phrase:
    """A label, and what it names for the parts of some kinds if its unit has this dimension."""

    pattern: str  # for the whole label, in lower case and without its filler
    name: str
    dimension: Dimension
    kinds: tuple[str, ...] = MEMBERS


# Loads, and where and how they act.
LOAD_PHRASES = (
    Phrase(f"{_PLACE} {_COUPLE}|{_COUPLE} {_PLACE}|{_PLACE} moment", "couple_at", LENGTH),
    Phrase(_COUPLE, "couple", MOMENT),
    Phrase(
        f"start(?:ing)?(?: point)? (?:{_SPREAD}|load)|(?:{_SPREAD}|load) start|{_PLACE} {_SPREAD}",
        "udl_start",
        LENGTH,
    ),
    Phrase(f"end(?:ing)?(?: point)? (?:{_SPREAD}|load)|(?:{_SPREAD}|load) end", "udl_end", LENGTH),
    Phrase(f"length {_SPREAD}|{_SPREAD} length|loaded length", "udl_length", LENGTH),
    Phrase(
        f"{_PLACE} {_POINT}(?: from left(?: end| support)?)?|{_POINT} {_PLACE}", "force_at", LENGTH
    ),
    Phrase(f"{_SPREAD} at (?:left|start)(?: end)?", "udl", LINE_LOAD),
    Phrase(f"{_SPREAD} at (?:right|end)(?: end)?", "end_udl", LINE_LOAD),
    Phrase(f"{_POINT}|(?:tip|end|central|centre|center) load", "force", FORCE),
    Phrase(
        r"height .*\b(?:drop|fall)\w*.*|(?:drop|fall)\w* (?:height|distance)",
        "drop_height",
        LENGTH,
        (*MEMBERS, "spring"),
    ),
    Phrase(r"min(?:imum)? (?:load|force)|f ?min", "preload", FORCE, ("spring",)),
)
# Everyday labels of pure numbers.
RATIO_PHRASES = (
    Phrase(
        r"(?:(?:longitudinal|long) )?(?:weld(?:ed|ing)?(?: joint| seam)?|joint|seam) "
        r"(?:coefficient|efficiency(?: factor)?|(?:quality )?factor)",
        "joint_efficiency",
        NUMBER,
        SHELLS,
    ),
    Phrase(
        r"(?:(?:diameter|bore|hollow) )?(?:ratio )?(?:k )?"
        r"(?:d ?i d ?o|id od|inner (?:to )?outer(?: diameter)?)(?: ratio)?"
        r"|(?:bore|hollow(?:ness)?) ratio",
        "inner_ratio",
        NUMBER,
        _WITH_A_SECTION,
    ),
    Phrase(
        r"(?:deflection limit|(?:allowable|permissible|limiting) deflection)"
        r"(?: ratio)? (?:span|l)(?: over)?(?: [nx])?",
        "deflection_limit",
        NUMBER,
    ),
)
# Our results, only by labels that can mean nothing else: a wrong match would fail a sound part.
RESULT_PHRASES = (
    Phrase(f"{_MOST}deflection|deflection max", "max_deflection", LENGTH),
    Phrase(f"(?:{_MOST})?bending stress", "normal_stress", STRESS, ("beam",)),
    Phrase(f"{_MOST}(?:bending )?moment|m ?max", "max_moment", MOMENT),
    Phrase(f"{_MOST}shear(?: force)?|v ?max", "max_shear_force", FORCE),
    Phrase(f"{_MOST}von mises(?: stress)?", "von_mises", STRESS, ("shaft", *SHELLS)),
    Phrase(
        r"(?:area )?moment inertia|second moment(?: area)?",
        "second_moment",
        SECOND_MOMENT,
        _WITH_A_SECTION,
    ),
    Phrase(r"(?:elastic )?modulus", "section_modulus", VOLUME, _WITH_A_SECTION),
    Phrase(r"area", "area", AREA, _WITH_A_SECTION),
    Phrase(
        r"euler(?: s)? (?:critical |buckling )*load|critical (?:euler )(?:buckling )?load",
        "euler_load",
        FORCE,
        ("column",),
    ),
    Phrase(r"slenderness(?: ratio)?", "slenderness", NUMBER, ("column",)),
    Phrase(r"index", "spring_index", NUMBER, ("spring",)),
    Phrase(r"rate|constant|stiffness", "stiffness", STIFFNESS, ("spring",)),
    Phrase(r"wahl(?: s)?(?: correction)? factor", "wahl_factor", NUMBER, ("spring",)),
    Phrase(r"wahl(?: s)?(?: corrected)?(?: shear)? stress", "wahl_stress", STRESS, ("spring",)),
    Phrase(f"(?:{_MOST})?deflection", "max_deflection", LENGTH, ("spring",)),
    Phrase(r"mean(?: coil)? diameter", "mean_diameter", LENGTH, ("spring",)),
    Phrase(r"(?:hoop|circumferential) stress", "hoop_stress", STRESS, SHELLS),
    Phrase(r"(?:longitudinal|axial) stress", "longitudinal_stress", STRESS, SHELLS),
)


def match_phrase(
    phrases: Sequence[Phrase], labels: Sequence[str], kind: str, unit: str
) -> str | None:
    """Return the name of the first phrase that suits the kind, the unit and one of the labels."""
    texts = {_core(text) for label in labels for text in (label, *in_english(label))}
    for phrase in phrases:
        suits = kind in phrase.kinds and fits(unit, phrase.dimension)
        if suits and any(re.fullmatch(phrase.pattern, text) for text in texts):
            return phrase.name
    return None


def without_filler(label: str) -> str:
    """Return a label without the words that say nothing of which field it is."""
    return " ".join(_FILLER.sub(" ", label).split())


def _core(label: str) -> str:
    """Return a label in lower case, without its punctuation and its filler."""
    words = re.findall(r"[^\W_]+", label.lower())
    return without_filler(" ".join(words))
