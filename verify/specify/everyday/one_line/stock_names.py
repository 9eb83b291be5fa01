"""The names by which stock is ordered, such as "round 40", "tube 60x5" and "flat 60x12"."""

import re
from functools import lru_cache
from typing import NamedTuple

from verify.specify.everyday.one_line.phrase import DIGITS, Quantity
from verify.units.numbers import is_a_pair, tidy

_LONGEST_NAME = 80
_SIZE = re.compile(rf"(\d+,\d\d?(?!\d)|{DIGITS}|\?) ?(mm|cm|m|inch(?:es)?|in|\"|'')?", re.I)
_SIZES = re.compile(rf"{_SIZE.pattern}(?: ?(?:[x×*]|by) ?{_SIZE.pattern})*", re.IGNORECASE)
_SCHEDULES = ("5", "10", "20", "30", "40", "60", "80")  # in "pipe 100x40", the 40 is no wall
_POSE = re.compile(r"\b(on edge|edgewise|upright|lying flat|laid flat)\b", re.IGNORECASE)
# By the words round its sizes, the form of the stock for each number of sizes.
_FORMS = [
    (re.compile(rf"(?:solid )?(?:{pattern})(?: bar| stock)?"), forms)
    for pattern, forms in (
        (
            r"(?:round|rod|rd|circle|circular)(?: bar| rod)?(?: ø| dia)?|ø (?:round|rod)",
            {1: "round"},
        ),
        (r"ø|dia|diameter|d", {1: "diameter", 2: "tube"}),
        (r"(?:round )?tube(?: ø)?|ø tube", {2: "tube"}),
        (r"pipe(?: ø)?", {2: "tube"}),
        (r"square|sq", {1: "square"}),
        (r"(?:square|sq) (?:tube|tubing|box|hollow)", {2: "box", 3: "box"}),
        (r"box(?: section)?|(?:rect|rectangular) (?:tube|tubing|hollow)", {3: "box"}),
        (r"(?:equal |unequal )?angle(?: iron)?|l", {3: "angle"}),
        (r"flat|fl|plate|pl|strip", {2: "flat"}),
        (r"rect|rectangle|rectangular", {2: "rect"}),
    )
]


class Stock(NamedTuple):
    """A name of stock, taken apart."""

    form: str  # round, diameter, tube, square, flat, rect, box or angle
    sizes: tuple[Quantity, ...]
    is_on_edge: bool | None  # None if the name does not say


@lru_cache(maxsize=4096)
def stock_named(name: str) -> Stock | None:
    """Return the stock that a text names, or None if it names none."""
    if len(name) > _LONGEST_NAME:
        return None
    text = re.sub("[Øø⌀∅φΦ]", " ø ", tidy(name))
    pose = _POSE.search(text)
    text = _POSE.sub("", text)
    found = _SIZES.search(text)
    if not found:
        return None
    sizes = tuple(_quantity(size) for size in _SIZE.finditer(found[0]))
    if any(is_a_pair(size.number) for size in sizes):  # as in Ø40/20
        return None
    around = f"{text[: found.start()]} {text[found.end() :]}".lower().replace(".", " ").split()
    if len(around) > 1 and around[-1] in ("mm", "in"):  # as after "on edge"
        sizes = tuple(size.or_in(around[-1]) for size in sizes)
        around.pop()
    forms = next((forms for words, forms in _FORMS if words.fullmatch(" ".join(around))), {})
    if "square" in forms.values() and len(set(sizes)) == 1:
        sizes = sizes[:1]
    form = forms.get(len(sizes))
    if not form or (pose and form not in ("flat", "rect", "box")):
        return None
    if form == "box" and around[0] in ("square", "sq"):
        if sizes[0].number != sizes[-2].number:
            return None
        sizes = (sizes[0], *sizes[-2:])
    if form in ("box", "angle") and "solid" in around:
        return None
    if "pipe" in around and sizes[-1].number in _SCHEDULES:
        return None
    is_on_edge = not pose[0].lower().endswith("flat") if pose else None
    return Stock(form, sizes, is_on_edge)


def _quantity(size: re.Match[str]) -> Quantity:
    unit = (size[2] or "").lower()
    is_in_inches = unit.startswith(("in", '"', "'"))
    return Quantity(size[1].replace(",", "."), "in" if is_in_inches else unit)
