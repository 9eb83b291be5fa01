"""The ways in which people and programs write the name of a grade."""

import csv
import re
from functools import cache, lru_cache

from verify.data import data_folder
from verify.names import plain
from verify.read.languages import is_just_steel

_LONGEST_NAME = 120
_STANDARD_AFTER = re.compile(
    r" *\|.*$"  # S355 | EN 10025-2
    r"| *\((?:DIN |BS |CYS )?EN[^()]*\)$"  # S355 (EN 10025-2)
    r"| +(?:DIN |BS )?EN ?(?:10025|10028|10088|10210|10216|10219)[-:\d ]*$",  # S355 EN 10025-2
    re.IGNORECASE,
)
_TWO_NAMES = re.compile(r"([^()]+)\(([^()]+)\)")

# The patterns below are for plain names: in lower case, and without spaces.
_THE_WORD_GRADE = re.compile(r"(?<=\d)(?:grade|gr)")
_FILLER_BEFORE = re.compile(
    r"^(?:astm|asme|aisi|sae|uns|type|tp|bs970|stainless|steel|ss|sus"
    r"|alumini?um|alloy|enaw|aw|aa|al(?=\d)"
    r"|en(?=1\d{4}$)"  # EN 1.4301
    r"|s?a(?:240|276|312)(?=[3t])"  # A240 304, A312 TP316
    r"|s(?=a\d)"  # SA-516
    r"|c(?=10\d\d))+"  # C1045
)
_FILLER_AFTER = re.compile(r"(?:stainless|steel|ss|alumini?um)+$")
# Grades with endings that leave their strengths as they are. The first group is the grade itself.
_WITH_HARMLESS_ENDING = (
    # EN 10025: qualities of toughness, and H for hollow sections. N, M, W and MC are not harmless.
    re.compile(r"(s(?:235|275|355))(?:jr|j0|jo|j2|k2)(?:g\d)?h?(?:\+n|\+ar)?"),
    # A992, with its yield strength in ksi.
    re.compile(r"(a992)(?:fy)?50"),
    # IS 2062, with its quality.
    re.compile(r"(?:is2062)?(e[23]50)(?:a|b|br|b0|bo|c)?"),
)
_FILLER_BY_GROUP = {
    "aluminium": re.compile(r"alumini?um|^(?:enaw|aw|aa|al)\d"),
    "stainless steel": re.compile(r"stainless|^(?:ss|sus)\d|\dl?ss$"),
}


@lru_cache(maxsize=4096)
def designation(name: str) -> str:
    """Return a name without its standard and filler: "ASME SA-516 Gr. 70" is "A516 grade 70".

    Nothing that could lower the strength is dropped.
    """
    words = _STANDARD_AFTER.sub("", name[:_LONGEST_NAME]).split()
    first_word = words[0].strip(",:-") if len(words) > 1 else ""
    if first_word and (first_word.lower() == "metal" or is_just_steel(first_word)):
        words = words[1:]
    plain_name = plain(" ".join(words)).replace(".", "")
    plain_name = _THE_WORD_GRADE.sub("", plain_name)
    without_filler = _FILLER_AFTER.sub("", _FILLER_BEFORE.sub("", plain_name)) or plain_name
    for pattern in _WITH_HARMLESS_ENDING:
        found = pattern.fullmatch(without_filler)
        if found:
            return found[1]
    return without_filler


def group_named(name: str) -> str | None:
    """Return the group that a name's filler speaks of. Aluminium 1050 is not the steel 1050."""
    plain_name = plain(name[:_LONGEST_NAME])
    for group, filler in _FILLER_BY_GROUP.items():
        if filler.search(plain_name):
            return group
    return None


def both_names(name: str) -> tuple[str, ...]:
    """Return the two names in a text such as "1.4301 (304)". Any other text has none."""
    found = _TWO_NAMES.fullmatch(name[:_LONGEST_NAME].strip())
    return found.groups() if found else ()


def grades_of_family(name: str) -> tuple[str, ...]:
    """Return the grades that a name such as "mild steel" could mean.

    Such a name is too vague to have a strength itself.
    """
    family = "steel" if is_just_steel(name.strip()) else plain(name)
    return _grades_by_family().get(family, ())


@cache
def _grades_by_family() -> dict[str, tuple[str, ...]]:
    with (data_folder("materials") / "families.csv").open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    return {
        plain(name): tuple(row["grades"].split(";"))
        for row in rows
        for name in row["names"].split(";")
    }
