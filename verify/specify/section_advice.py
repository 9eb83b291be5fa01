"""What to write for a section that is sold by a name which the catalogue lacks."""

import re
from typing import NamedTuple

from verify.specify.trade_names import (
    DESIGN_WALL,
    HSS,
    MM_PER_INCH,
    NUMBER,
    Lumber,
    is_like_a_pipe,
    number_in,
    trade_section,
)

_TWO_SIZES = re.compile(rf"{NUMBER} ?[x×] ?{NUMBER}")
_LARGEST_IN_INCHES = 36
_LARGEST_LUMBER = 16
_OTHER_FAMILY = re.compile(
    r"(?:(?P<i>is[mlwhj]b|s|m|hp|ipn|inp|rsj)|(?P<channel>is[mlj]c|c|mc|pfc|upe)|(?P<t>[wms]t))"
    r"[ -]?\d[\d. x×]*"
)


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
    """Return what to write for a trade name that was not read, or else None."""
    text = " ".join(name.lower().split())
    advisers = ((HSS, _for_hss), (_TWO_SIZES, _for_two_sizes), (_OTHER_FAMILY, _for_other_family))
    for pattern, advise in advisers:
        found = pattern.fullmatch(text)
        if found:
            return advise(found)
    if is_like_a_pipe(text):
        return SectionAdvice((), "Give the pipe's diameter and wall_thickness in place of section")
    return None


def _for_hss(found: re.Match[str]) -> SectionAdvice:
    *sides, wall = (number_in(size) for size in found.groups() if size)
    scale = MM_PER_INCH if max(sides) <= _LARGEST_IN_INCHES else 1
    sizes = "x".join(f"{round(size * scale, 2):g}" for size in (*sides, DESIGN_WALL * wall))
    family = "CHS" if len(sides) == 1 else "RHS"
    why = f"An HSS goes by its sizes in mm, here with {DESIGN_WALL} of the nominal wall"
    return SectionAdvice((f"{family} {sizes}",), why)


def _for_two_sizes(found: re.Match[str]) -> SectionAdvice:
    first, second = map(number_in, found.groups())
    lumber = trade_section(found[0])
    if isinstance(lumber, Lumber):
        sizes = f"rect {lumber.thickness:g}x{lumber.depth:g} in"
        poses = ("",) if first == second else (" on edge", " lying flat")
        why = "If it is lumber, it goes by its dressed sizes"
        return SectionAdvice(tuple(sizes + pose for pose in poses), why)
    if max(first, second) <= _LARGEST_LUMBER and first.is_integer() and second.is_integer():
        why = "Timber is smaller than its name. Give its true sizes, as width and height"
        return SectionAdvice((), why)
    units = ("in", "mm") if max(first, second) <= _LARGEST_IN_INCHES else ("mm",)
    names = tuple(f"rect {first:g}x{second:g} {unit}" for unit in units)
    return SectionAdvice(names, "A solid rectangle goes by its true width and height")


def _for_other_family(found: re.Match[str]) -> SectionAdvice:
    sizes = "height=... width=... flange_thickness=... web_thickness=..."
    why = f"Fill in its sizes from the maker's table: section={found.lastgroup} {sizes}"
    return SectionAdvice((), f"{why} (for a sloping flange, its mean thickness)")
