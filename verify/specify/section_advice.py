"""What to write for a section that is sold by a name which the catalogue lacks."""

import re
from fractions import Fraction
from typing import NamedTuple

_NUMBER = r"(\d{1,3}[- ]\d{1,2}/[1-9]\d?|\d{1,2}/[1-9]\d?|\d{1,4}(?:\.\d{1,4})?|\.\d{1,4})"
_BY = r" ?[x×] ?"
_HSS = re.compile(rf"(?:hss|ts) ?{_NUMBER}{_BY}{_NUMBER}(?:{_BY}{_NUMBER})?")
_TWO_SIZES = re.compile(rf"{_NUMBER}{_BY}{_NUMBER}")
_PIPE = re.compile(
    rf"(?:pipe ?|nps ?)*{_NUMBER} ?(?:in|inch|\")? ?(?:nps ?|pipe ?)*"
    r"(?:(?:sch|sched|schedule)\.? ?(\d{1,3})|(std|xs))(?: pipe)?"
)
_MM_PER_INCH = 25.4
_LARGEST_IN_INCHES = 36
_DESIGN_WALL = 0.93  # of the nominal wall of an HSS to ASTM A500: AISC 360, B4.2
# The dressed sizes of dry softwood lumber, by nominal size, in inches: PS 20.
_DRESSED = {1: 0.75, 2: 1.5, 3: 2.5, 4: 3.5, 6: 5.5, 8: 7.25, 10: 9.25, 12: 11.25}
_THICKEST_LUMBER = 4
# By nominal size: the outside diameter, and the walls of schedules 40 and 80, in inches.
# ASME B36.10. Up to these sizes, STD is schedule 40 and XS is schedule 80.
_PIPES = {
    0.5: (0.840, 0.109, 0.147),
    0.75: (1.050, 0.113, 0.154),
    1: (1.315, 0.133, 0.179),
    1.25: (1.660, 0.140, 0.191),
    1.5: (1.900, 0.145, 0.200),
    2: (2.375, 0.154, 0.218),
    2.5: (2.875, 0.203, 0.276),
    3: (3.500, 0.216, 0.300),
    4: (4.500, 0.237, 0.337),
    5: (5.563, 0.258, 0.375),
    6: (6.625, 0.280, 0.432),
    8: (8.625, 0.322, 0.500),
}
_WALL_OF_SCHEDULE = {"40": 1, "std": 1, "80": 2, "xs": 2}


class SectionAdvice(NamedTuple):
    """Names that work in place of one that does not, and what they stand for."""

    names: tuple[str, ...]
    why: str

    @property
    def sentence(self) -> str:
        """The advice, after a space."""
        names = " or ".join(f'"{name}"' for name in self.names)
        return f" {self.why}: write {names}." if names else f" {self.why}."


def advice_on_section(name: str) -> SectionAdvice | None:
    """Return what to write for an HSS, a size of lumber or a pipe's schedule, or else None."""
    text = " ".join(name.lower().split())
    for pattern, advise in ((_HSS, _for_hss), (_TWO_SIZES, _for_two_sizes), (_PIPE, _for_pipe)):
        found = pattern.fullmatch(text)
        if found:
            return advise(found)
    return None


def _for_hss(found: re.Match[str]) -> SectionAdvice:
    *sides, wall = (_number(size) for size in found.groups() if size)
    scale = _MM_PER_INCH if max(sides) <= _LARGEST_IN_INCHES else 1
    sizes = "x".join(f"{round(size * scale, 2):g}" for size in (*sides, _DESIGN_WALL * wall))
    family = "CHS" if len(sides) == 1 else "RHS"
    why = f"An HSS goes by its sizes in mm, here with {_DESIGN_WALL} of the nominal wall"
    return SectionAdvice((f"{family} {sizes}",), why)


def _for_two_sizes(found: re.Match[str]) -> SectionAdvice:
    first, second = map(_number, found.groups())
    thin, wide = sorted((first, second))
    if thin in _DRESSED and wide in _DRESSED and thin <= _THICKEST_LUMBER:
        sizes = f"rect {_DRESSED[int(thin)]:g}x{_DRESSED[int(wide)]:g} in"
        names: tuple[str, ...] = (
            (sizes,) if thin == wide else (f"{sizes} on edge", f"{sizes} lying flat")
        )
        return SectionAdvice(names, "Lumber goes by its dressed sizes")
    units = ("in", "mm") if wide <= _LARGEST_IN_INCHES else ("mm",)
    names = tuple(f"rect {first:g}x{second:g} {unit}" for unit in units)
    return SectionAdvice(names, "A solid rectangle goes by its true width and height")


def _for_pipe(found: re.Match[str]) -> SectionAdvice:
    sizes = _PIPES.get(_number(found[1]))
    wall = _WALL_OF_SCHEDULE.get(found[2] or found[3])
    why = "A pipe goes by its outside diameter and its wall"
    if not sizes or not wall:
        return SectionAdvice((), f"{why}. Give diameter and wall_thickness in place of section")
    return SectionAdvice((f"tube {sizes[0]:g}x{sizes[wall]:g} in",), f"{why}, here the nominal one")


def _number(text: str) -> float:
    return float(sum(map(Fraction, re.split("[- ]", text))))
