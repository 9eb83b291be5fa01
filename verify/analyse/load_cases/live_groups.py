"""Groups of live loads that come and go together: those of one span that act in one sense."""

from dataclasses import dataclass

from verify.arrays import Index

# A sense is a number with a digit, in base 3, for each of these four. The digit is 0 if the load
# has no such component, and otherwise 1 or 2 for its sign.
_DIRECTIONS = (
    ("down", "up"),
    ("towards +z", "towards −z"),
    ("counter-clockwise", "clockwise"),
    ("positive side couples", "negative side couples"),
)
_BASE = 3
SENSES = _BASE ** len(_DIRECTIONS)  # how many there are


@dataclass(frozen=True)
class LiveGroups:
    """The groups of a batch, in order of member, span and sense."""

    part: Index
    span: Index  # counted from 0 in each member
    sense: Index


def sense_name(sense: int) -> str:
    """Return a sense in words, such as "down", or "up, towards +z"."""
    words = []
    for directions in _DIRECTIONS:
        sense, digit = divmod(sense, _BASE)
        if digit:
            words.append(directions[digit - 1])
    return ", ".join(words)
