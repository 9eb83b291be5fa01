"""The catalogue of rolled and hollow sections."""

import csv
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import NamedTuple

from verify.data import data_folder
from verify.messages import listed
from verify.units.spelling import read_unit
from verify.units.widths import narrow

# The shape of each family of rolled sections.
ROLLED = {**dict.fromkeys(("IPE", "HEA", "HEB", "HEM", "UB", "UC", "W"), "i"), "UPN": "channel"}
HOLLOW = ("CHS", "SHS", "RHS")
_FAMILIES = (*ROLLED, *HOLLOW)
_FAMILY_BY_OTHER_NAME = {
    "UNP": "UPN",
    "UKB": "UB",
    "UKC": "UC",
    "IPB": "HEB",
    "RO": "CHS",
    "QRO": "SHS",
    "RRO": "RHS",
    **{f"CF{family}": family for family in HOLLOW},
    **{f"{family}CF": family for family in HOLLOW},
}
# Letters, or a number. An X is no letter here, since it stands between sizes.
_WORD = re.compile(r"[A-WYZ]+|\d{1,5}(?:[.,]\d{1,4})?(?![\d.,])")
_SEPARATORS = re.compile(r"[\sX×*_/-]*")
# A program may put a family before a name, or a standard after it: "W Shapes: W12X26",
# "IPE 300 | EN 10365".
_AROUND_THE_NAME = re.compile(r"^.*: *| *\|.*$| *\((?:EN|DIN|BS|ASTM|AISC)[^()]*\)$")
_TIMBER = re.compile(r"([1-468]|1[0246]) ?[x×] ?([2-68]|1[0246])", re.IGNORECASE)
_LONGEST_TEXT = 120
_LONGEST_NAME = 60
_MOST_SUGGESTED = 2

_Numbers = tuple[float, ...]  # those in a name, such as the 457, 191 and 67 of "UB 457x191x67"


@dataclass(frozen=True)
class Profile:
    """A section of the catalogue."""

    name: str
    shape: str
    values: Mapping[str, float]  # its dimensions, and those properties that are published; in SI
    source: str


class _Designation(NamedTuple):
    family: str
    numbers: _Numbers


@lru_cache(maxsize=4096)
def find_profile(name: str, hot_finished: bool = False) -> Profile | None:
    """Return the section that a name designates, or None if the catalogue has no such section."""
    family, numbers = _designation(name)
    if family in HOLLOW:
        return _hollow_profile(family, numbers, hot_finished)
    row = _catalogue(family).get(numbers) if family in ROLLED else None
    return _rolled_profile(family, row) if row else None


def depth_of(name: str) -> float | None:
    """Return a section's height or diameter, or None if the catalogue does not have it."""
    profile = find_profile(name)
    if profile is None:
        return None
    return profile.values.get("height") or profile.values["diameter"]


def sizes_of(name: str) -> Mapping[str, float]:
    """Return a section's dimensions and properties, or none if the catalogue does not have it."""
    profile = find_profile(name)
    return profile.values if profile else {}


def profile_names() -> Iterator[str]:
    """Return the names of every rolled section, and of the usual sizes of the hollow ones."""
    return (row["name"] for family in _FAMILIES for row in _catalogue(family).values())


@lru_cache(maxsize=64)
def family_members(start: str) -> tuple[str, ...]:
    """Return the names in a family, such as "IPE", or in a part of one: "W14X", "UB 457x191x".

    "HE" stands for HEA, HEB and HEM together.
    """
    letters, first_numbers = _designation(start)
    wanted = ("HEA", "HEB", "HEM") if letters == "HE" else (letters,)
    families = [family for family in wanted if family in _FAMILIES]
    return tuple(
        row["name"]
        for family in families
        for numbers, row in _catalogue(family).items()
        if numbers[: len(first_numbers)] == first_numbers
    )


def similar_profiles(name: str) -> str:
    """Return a sentence that suggests the nearest sizes of the family, after a space, or ""."""
    family, numbers = _designation(name)
    if name.endswith("?"):
        return " To find the lightest of a family, use design-verify size."
    if family in HOLLOW:
        return (
            " A hollow section is named by its outside sizes and its wall, in mm,"
            " and the wall must fit inside."
        )
    if family not in ROLLED or not numbers:
        return ""

    def distance(sizes: _Numbers) -> float:
        return sum(abs(size - wanted) / size for size, wanted in zip(sizes, numbers, strict=False))

    rows = _catalogue(family)
    nearest = sorted(rows, key=distance)[:_MOST_SUGGESTED]
    names = [rows[sizes]["name"] for sizes in nearest]
    return f" Did you mean {listed(names, 'or')}?"


def dressed_timber(name: str) -> str | None:
    """Return the "1.5x7.25" of "2x8": the dry sizes in inches of US softwood, after PS 20."""
    found = _TIMBER.fullmatch(name)
    if not found:
        return None
    sizes = [int(size) for size in found.groups()]
    is_a_board = min(sizes) < 5
    losses = [0.25 if size == 1 else 0.75 if size > 6 and is_a_board else 0.5 for size in sizes]
    return "x".join(f"{size - loss:g}" for size, loss in zip(sizes, losses, strict=True))


def _designation(name: str) -> _Designation:
    """Return a name's letters and its numbers, in whichever order they were written.

    So "HE 200 B" is "HEB 200", and "457x191x67 UB" is "UB 457x191x67".
    """
    text = narrow(name[:_LONGEST_TEXT]).upper()
    text = _AROUND_THE_NAME.sub("", text)[:_LONGEST_NAME]
    if not _SEPARATORS.fullmatch(_WORD.sub("", text)):
        return _Designation("", ())
    words = _WORD.findall(text)
    letters = "".join(word for word in words if word.isalpha())
    numbers = tuple(float(word.replace(",", ".")) for word in words if not word.isalpha())
    return _Designation(_FAMILY_BY_OTHER_NAME.get(letters, letters), numbers)


@cache
def _catalogue(family: str) -> dict[_Numbers, dict[str, str]]:
    """Return the rows of a family's file, by the numbers in their names."""
    stem = "hollow" if family in HOLLOW else family.lower()
    path = data_folder("materials") / "sections" / f"{stem}.csv"
    rows = {}
    with path.open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            designation = _designation(row["name"])
            if designation.family == family:
                rows[designation.numbers] = row
    return rows


def _rolled_profile(family: str, row: dict[str, str]) -> Profile:
    values = {}
    for header, text in row.items():
        name, _, unit = header.rstrip("]").partition(" [")
        if text and name not in ("name", "source"):
            values[name] = float(text) * read_unit(unit).size
    return Profile(row["name"], ROLLED[family], values, row["source"])


def _hollow_profile(family: str, millimetres: _Numbers, hot_finished: bool) -> Profile | None:
    """Return the hollow section with these outside sizes and this wall. Any size is understood."""
    if family == "SHS" and len(millimetres) == 2:
        millimetres = (millimetres[0], *millimetres)
    if len(millimetres) != (2 if family == "CHS" else 3):
        return None
    if family == "SHS" and millimetres[0] != millimetres[1]:
        return None
    *sides, wall = (size / 1000 for size in millimetres)
    if not 0 < 2 * wall < min(sides):
        return None

    sizes = "x".join(f"{size:.9g}" for size in millimetres)
    name = f"{family} {sizes}"
    if family == "CHS":
        values = {"diameter": sides[0], "wall_thickness": wall}
        return Profile(name, "tube", values, "From the designation")

    half_side = min(sides) / 2
    outer_radius = wall * _outer_radius_over_wall(millimetres[-1], hot_finished)
    inner_radius = wall if hot_finished else outer_radius - wall
    values = {
        "height": sides[0],
        "width": sides[1],
        "wall_thickness": wall,
        "outer_radius": min(outer_radius, half_side),
        "inner_radius": min(inner_radius, half_side - wall),
    }
    standard = "EN 10210-2, hot finished" if hot_finished else "EN 10219-2, cold formed"
    source = f"From the designation, with the corner radii of {standard} (second-hand)"
    return Profile(name, "box", values, source)


def _outer_radius_over_wall(wall_in_mm: float, hot_finished: bool) -> float:
    """Return the outer corner radius, in walls, that the product standard calculates with.

    That is EN 10210-2 for a hot-finished section, and EN 10219-2 for a cold-formed one.
    """
    if hot_finished:
        return 1.5
    if wall_in_mm <= 6:
        return 2
    if wall_in_mm <= 10:
        return 2.5
    return 3
