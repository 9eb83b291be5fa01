"""Fit sentences into a cell of a known size, and say what was left out."""

import re
import textwrap
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import accumulate

from verify.messages import listed, printable

LINE_HEIGHT = 15  # in points
# A name such as wall_thickness, but not one in quotes, in a file's name or in a path.
_QUOTED_OR_NAME = re.compile(
    r"""("[^"]*"|(?<!\w)'[^']*')|(?<![\w/\\.-])[a-z]+(?:_[a-z]+)+(?![\w/\\-]|\.\w)"""
)


@dataclass(frozen=True)
class Listing:
    """Some things under one lead, of which the last may be left out and counted."""

    lead: str  # such as "Columns not read"
    items: Sequence[str]  # at least one
    count: int  # of all of them, which may be more than are given
    where: str  # the sheet that lists them all

    def __str__(self) -> str:
        left_out = self.count - len(self.items)
        if not left_out:
            text = listed(list(self.items))
        else:
            text = f"{', '.join(self.items)} and {left_out:,} more (see {self.where})"
        return printable(f"• {self.lead}: {text.removesuffix('.')}.")


def fitted(listings: Sequence[Listing], width: int, most_lines: int) -> list[str]:
    """Return a sentence for each listing. The longest lose items until all fit in so many lines."""
    kept = list(listings)
    while sum(count_lines(str(listing), width) for listing in kept) > most_lines:
        reducible = [index for index, listing in enumerate(kept) if len(listing.items) > 1]
        if not reducible:
            break
        longest = max(reducible, key=lambda index: len(str(kept[index])))
        kept[longest] = replace(kept[longest], items=kept[longest].items[:-1])
    return [str(listing) for listing in kept]


def cut_off(sentences: Sequence[str], width: int, most_lines: int) -> list[str]:
    """Return the first sentences that fit, and a line that counts any others."""
    totals = list(accumulate(count_lines(sentence, width) for sentence in sentences))
    if totals[-1] <= most_lines:
        return list(sentences)
    kept = sum(total < most_lines for total in totals)
    return [*sentences[:kept], f"• And {len(sentences) - kept} more: see the other sheets."]


def count_lines(text: str, width: int) -> int:
    """Return how many lines a text takes in a column so many characters wide."""
    spaced = "".join("xx" if _is_wide(character) else character for character in text)
    return sum(len(textwrap.wrap(line, width)) or 1 for line in spaced.split("\n"))


def clipped(text: str, longest: int) -> str:
    """Return a text on one line, cut short with an ellipsis if it is longer than this."""
    text = printable(text[: longest + 1])
    return text if len(text) <= longest else text[: longest - 1].rstrip() + "…"


def in_words(message: str) -> str:
    """Return a message's first line, with the names of fields written as words."""
    first_line = message.partition("\n")[0]
    if first_line.endswith(":") and ". " in first_line:  # it leads to a line for the config
        first_line = first_line.rpartition(". ")[0] + "."
    return _QUOTED_OR_NAME.sub(lambda found: found[1] or found[0].replace("_", " "), first_line)


def _is_wide(character: str) -> bool:
    return unicodedata.east_asian_width(character) in "WF"
