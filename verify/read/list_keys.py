"""The keys and headers, besides a list's own name, under which people give entries of a list."""

import re
from functools import lru_cache
from typing import NamedTuple


class ListKey(NamedTuple):
    """What a key such as `gear2` or `live_udl` stands for."""

    list_name: str
    implied: str = ""  # the words that it adds to each entry
    number: int | None = None
    # Whether a plain value under it is a field of the part, as in `force=2kN`.
    may_be_plain: bool = False


# The words that each name of a load implies. With a plain value, these give a field of the part.
_LOADS = {
    **dict.fromkeys(("load", "p", "f", "w", "q", "weight"), ""),
    **dict.fromkeys(("force", "pointload", "pointforce", "concentratedload"), "force"),
    **dict.fromkeys(("udl", "lineload", "distributedload", "uniformload"), "udl"),
    **dict.fromkeys(("moment", "m", "couple"), "couple"),
    **dict.fromkeys(("torque", "t"), "torque"),
    **dict.fromkeys(("axialforce", "axialload", "axial"), "axial"),
    **dict.fromkeys(("sideforce", "sideload"), "side"),
    "power": "power",
}
_OTHERS = {
    **dict.fromkeys(("loads", "loading"), ListKey("loads")),
    **dict.fromkeys(("forces", "pointloads"), ListKey("loads", "force")),
    **dict.fromkeys(("udls", "distributedloads"), ListKey("loads", "udl")),
    **dict.fromkeys(("moments", "couples"), ListKey("loads", "couple")),
    "torques": ListKey("loads", "torque"),
    **dict.fromkeys(("gear", "gears"), ListKey("loads", "gear")),
    **dict.fromkeys(("pulley", "pulleys"), ListKey("loads", "pulley")),
    **dict.fromkeys(("support", "supports", "bearing", "bearings"), ListKey("supports")),
    **{
        name + plural: ListKey("supports", name)
        for name in ("pin", "roller", "hinge", "coupling")
        for plural in ("", "s")
    },
    **dict.fromkeys(("segment", "segments", "step", "steps"), ListKey("segments")),
    **dict.fromkeys(("probe", "probes"), ListKey("probes")),
    **dict.fromkeys(("mass", "masses"), ListKey("masses")),
    **dict.fromkeys(("notch", "notches"), ListKey("notches")),
    **dict.fromkeys(("leg", "legs"), ListKey("legs")),
    **dict.fromkeys(("layer", "layers"), ListKey("layers")),
    **dict.fromkeys(("spring", "springs"), ListKey("springs")),
    "diagram": ListKey("diagram"),
}
_KEY = re.compile(r"(?P<case>dead|live)?(?P<name>[a-z]*)(?P<number>\d{1,3})?")
_PLACE_KEY = re.compile(
    r"(?:x|a|at|pos|position)(\d{1,3})|(?:load|force|p|f)(\d{1,3})(?:at|x|pos|position)"
)
_SPACING = re.compile(r"[ _-]")
_MORE_THAN_A_VALUE = re.compile(
    r"[@;=\[{]|\.\.|[a-z] ?, ?[-\d]|\d ?-\d[\d.]* ?[a-z]"
    r"|(?<![a-z])(?:at|from|to|over|between|and|up(?:wards?)?|down(?:wards?)?|dead|live|tip|midspan"
    r"|c?cw|clockwise|axial|sideways|triangular)(?![a-z])",
    re.IGNORECASE,
)


@lru_cache(maxsize=1024)
def list_key(key: str) -> ListKey | None:
    """Return what a key stands for, or None if it gives no entries."""
    found = _KEY.fullmatch(_SPACING.sub("", key).lower())
    if not found:
        return None
    case, name = found["case"] or "", found["name"]
    number = int(found["number"]) if found["number"] else None
    if name in _LOADS or (case and not name):
        # The ends of one load that varies are often called w1 and w2.
        may_be_plain = number is None or name in ("w", "q")
        return ListKey("loads", f"{case} {_LOADS.get(name, '')}".strip(), number, may_be_plain)
    other = _OTHERS.get(name)
    if other is None or (case and other.list_name != "loads"):
        return None
    return ListKey(other.list_name, f"{case} {other.implied}".strip(), number)


def number_of_place_key(key: str) -> int | None:
    """Return the 1 of `x1` or `load1_at`, which gives the place of the load with that number."""
    found = _PLACE_KEY.fullmatch(_SPACING.sub("", key).lower())
    return int(found[1] or found[2]) if found else None


@lru_cache(maxsize=4096)
def is_a_phrase(text: str) -> bool:
    """Return whether a text says more than one value does, as "2 kN at 1 m" does."""
    return _MORE_THAN_A_VALUE.search(text) is not None
