"""The true sizes of the sections that the trade names by nominal ones: HSS, lumber and pipe."""

import csv
import re
from fractions import Fraction
from functools import cache, lru_cache
from typing import NamedTuple

from verify.data import data_folder
from verify.units.numbers import tidy

MM_PER_INCH = 25.4
DESIGN_WALL = 0.93  # of the nominal wall of an HSS or a pipe, as in AISC's Shapes Database v16.0
NUMBER = r"(\d{1,3}[- ]\d{1,2}/[1-9]\d?|\d{1,2}/[1-9]\d?|\d{1,4}(?:\.\d{1,4})?|\.\d{1,4})"
_BY = r" ?[x×] ?"
HSS = re.compile(rf"(?:hss|ts) ?{NUMBER}{_BY}{NUMBER}(?:{_BY}{NUMBER})?")
_LARGEST_HSS = 24  # in inches; a larger one, or a thicker, may be named in mm
_THICKEST_HSS = 1

# The dressed sizes of dry softwood lumber, by nominal size, in inches: PS 20.
_DRESSED = {1: 0.75, 2: 1.5, 4: 3.5, 6: 5.5, 8: 7.25, 10: 9.25, 12: 11.25}
_THICKEST_LUMBER = 4  # thicker timbers are dressed in more than one way, but for a 6x6
_LUMBER = re.compile(
    r"(?:\((?P<in_brackets>[2-5])\) ?-? ?|(?P<plies>[2-5]) ?(?:-? ?ply |-)"
    r"|(?P<word>double|triple) )?"
    rf"(?P<first>\d\d?){_BY}(?P<second>\d\d?)"
    r"(?P<noun> (?:lumber|timber|wood|joist|stud|rafter))?(?: post| beam)?"
    r"(?:,? (?:(?P<on_edge>on edge|edgewise|upright)|(?P<flat>(?:lying |laid )?flat)))?"
)
_PLIES = {"double": 2, "triple": 3}

_PIPE = re.compile(
    rf"(?:pipe ?)?(?:dn ?(?P<dn>\d{{1,3}})|(?:nps ?)?(?P<nps>{NUMBER})[ -]?(?:in|inch|\")?)"
    r"(?: ?(?:nps|pipe))*,? ?"
    r"(?:(?:sch|sched|schedule)[.-]? ?(?P<number>\d{1,3}s?)"
    r"|(?:sch\.? ?|schedule )?(?P<weight>std|xx?s))"
    r"(?: pipe)?"
)


class Hss(NamedTuple):
    """A hollow structural section, in inches."""

    sides: tuple[float, ...]  # the height and the width, or the diameter
    wall: float  # nominal


class Lumber(NamedTuple):
    """Sawn softwood, by the dressed sizes of one piece, in inches."""

    thickness: float
    depth: float
    plies: int
    is_on_edge: bool | None  # None if the name does not say
    says_wood: bool  # whether the name could be of nothing else


class Pipe(NamedTuple):
    """A steel pipe, by its nominal sizes in mm."""

    outside: float
    wall: float
    is_metric: bool  # whether it was named by its DN


@lru_cache(maxsize=4096)
def trade_section(name: str) -> Hss | Lumber | Pipe | None:
    """Return the section that a name stands for, or None if its sizes are not surely known."""
    text = tidy(name).lower()
    return _hss(text) or _lumber(text) or _pipe(text)


def is_like_a_pipe(text: str) -> bool:
    """Return whether a name has a nominal size and a schedule, which the table may lack."""
    return _PIPE.fullmatch(text) is not None


def number_in(text: str) -> float:
    """Return the value of a size such as 1-1/2."""
    return float(sum(map(Fraction, re.split("[- ]", text))))


def _hss(text: str) -> Hss | None:
    found = HSS.fullmatch(text)
    if not found:
        return None
    *sides, wall = (number_in(size) for size in found.groups() if size)
    is_in_inches = max(sides) <= _LARGEST_HSS and wall <= _THICKEST_HSS
    return Hss(tuple(sides), wall) if is_in_inches and 0 < 4 * wall < min(sides) else None


def _lumber(text: str) -> Lumber | None:
    found = _LUMBER.fullmatch(text)
    if not found:
        return None
    thin, deep = sorted((int(found["first"]), int(found["second"])))
    if not {thin, deep} <= _DRESSED.keys() or (thin > _THICKEST_LUMBER and (thin, deep) != (6, 6)):
        return None
    plies = int(found["in_brackets"] or found["plies"] or _PLIES.get(found["word"], 1))
    is_on_edge = bool(found["on_edge"]) if found["on_edge"] or found["flat"] else None
    if is_on_edge is None and int(found["first"]) > int(found["second"]):
        is_on_edge = False  # the width comes first
    return Lumber(_DRESSED[thin], _DRESSED[deep], plies, is_on_edge, bool(found["noun"]))


def _pipe(text: str) -> Pipe | None:
    found = _PIPE.fullmatch(text)
    if not found:
        return None
    series = "dn" if found["dn"] else "nps"
    schedule = (found["number"] or found["weight"]).upper()
    sizes = _pipes().get((series, number_in(found[series]), schedule))
    return Pipe(*sizes, is_metric=series == "dn") if sizes else None


@cache
def _pipes() -> dict[tuple[str, float, str], tuple[float, float]]:
    """Return the outside diameter and the wall, by the series, the size in it and the schedule."""
    with (data_folder("materials") / "pipes.csv").open(encoding="utf-8", newline="") as file:
        return {
            (series, float(row[series]), row["schedule"]): (
                float(row["outer_diameter [mm]"]),
                float(row["wall_thickness [mm]"]),
            )
            for row in csv.DictReader(file)
            for series in ("nps", "dn")
        }
