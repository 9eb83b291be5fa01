"""The places in which a label may stand, from the best to the worst."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from verify.report.html.numbers import NO_BREAK

Spot = tuple[float, float]
Direction = tuple[int, int]  # to the right and down, each −1, 0 or 1
UP = (0, -1)
DOWN = (0, 1)
LEFT = (-1, 0)
RIGHT = (1, 0)
UP_LEFT = (-1, -1)
UP_RIGHT = (1, -1)
DOWN_LEFT = (-1, 1)
DOWN_RIGHT = (1, 1)
_DIRECTIONS = (UP, DOWN, UP_RIGHT, UP_LEFT, DOWN_RIGHT, DOWN_LEFT, RIGHT, LEFT)

# Between a label and its spot. A leader line spans a far gap.
_NEAR_GAPS = (4, 8)
_FAR_GAPS = (16, 28, 42, 58)

# The sizes of the 11 px type, in the widest of the fonts that it may be set in.
LINE_HEIGHT = 13
BASELINE = 10.5  # below the top of a line
_USUAL_WIDTH = 7.1
_NARROW_WIDTHS = dict.fromkeys(f" {NO_BREAK}.,·:il", 4.0)
_WIDE_WIDTHS = dict.fromkeys("mMW%=−×↑↓↺↻", 11.0)
_WIDTHS = _NARROW_WIDTHS | _WIDE_WIDTHS


class Position(NamedTuple):
    """Where a label stands in relation to its spot."""

    gap: int
    direction: Direction
    may_cover_lines: bool

    @property
    def needs_leader(self) -> bool:
        """Whether the label is so far from its spot that a line must join them."""
        return self.gap in _FAR_GAPS


@dataclass(frozen=True)
class Label:
    """A text that is to stand near a spot."""

    text: str
    spot: Spot
    toward: Direction  # where it would best stand
    style: str
    optional: bool

    @property
    def width(self) -> float:
        """The most that the text could take up."""
        return sum(_WIDTHS.get(character, _USUAL_WIDTH) for character in self.text)

    def positions(self) -> Iterator[Position]:
        """Yield the positions to try, the best first."""
        directions = sorted(_DIRECTIONS, key=self._deviation)
        ahead, behind = directions[:3], directions[3:]
        if self.optional:
            yield from _positions(_NEAR_GAPS, directions[:1] if self.style == "tick" else ahead)
            return

        if self.style == "applied":
            yield from _positions(_NEAR_GAPS, [self.toward])
        if self.style in ("applied", "callout"):
            # Without a leader, such a label could be taken for a neighbour's.
            yield from _positions(_FAR_GAPS, directions)
        else:
            yield from _positions(_NEAR_GAPS, ahead)
            yield from _positions(_NEAR_GAPS, behind)
        yield from _positions(_NEAR_GAPS + _FAR_GAPS, directions)
        yield from _positions(_NEAR_GAPS + _FAR_GAPS, directions, may_cover_lines=True)

    def _deviation(self, direction: Direction) -> tuple[bool, int]:
        """Return a key that puts the wanted direction first, and then those nearest to it."""
        alignment = direction[0] * self.toward[0] + direction[1] * self.toward[1]
        return direction != self.toward, -alignment


def _positions(
    gaps: Sequence[int], directions: Sequence[Direction], may_cover_lines: bool = False
) -> Iterator[Position]:
    for gap in gaps:
        for direction in directions:
            yield Position(gap, direction, may_cover_lines)
