"""Find what is wrong with many parts at once, so that it can be said once, with a count."""

import re
from collections import defaultdict
from collections.abc import Hashable, Mapping
from dataclasses import dataclass

from verify.judge.ledger import Ledger
from verify.messages import Message, listed

# A message is said once for all when at least this many parts share it.
_FEWEST_PARTS = 3
_MOST_NAMES = 3
_LONGEST_NAME = 40
_ENTRY_PREFIX = re.compile(r"^In entry \d+ of ")


@dataclass(frozen=True)
class Cause:
    """A problem that several parts share."""

    message: Message  # as the first of the parts has it
    parts: list[int]

    def parts_text(self, ledger: Ledger) -> str:
        """Return a count of the parts with a few ids: "69 parts (B1, B2, B3 and 66 more)"."""
        names = []
        for part in self.parts[:_MOST_NAMES]:
            name = ledger.ids[part].removeprefix(f"{ledger.rows[part].file}, ")
            names.append(name[:_LONGEST_NAME])
        if len(self.parts) > _MOST_NAMES:
            names.append(f"{len(self.parts) - _MOST_NAMES:,} more")
        return f"{len(self.parts):,} parts ({listed(names)})"


Causes = dict[Hashable, Cause]  # by `cause_of`


def cause_of(message: Message) -> Hashable:
    """Return a key that is equal for messages with the same cause.

    Messages that cite different values have one cause if the same line of the config mends them.
    """
    _, _, config_lines = message.text.partition("\n")
    return message.level, config_lines or _ENTRY_PREFIX.sub("", message.text)


def shared_causes(problems_by_part: Mapping[int, list[Message]]) -> Causes:
    """Return the causes that several parts share: errors first, and the commonest first."""
    first_message: dict[Hashable, Message] = {}
    parts_by_cause = defaultdict[Hashable, set[int]](set)
    for part in sorted(problems_by_part):
        for message in problems_by_part[part]:
            key = cause_of(message)
            first_message.setdefault(key, message)
            parts_by_cause[key].add(part)

    shared = [key for key, parts in parts_by_cause.items() if len(parts) >= _FEWEST_PARTS]
    shared.sort(key=lambda key: (first_message[key].level != "error", -len(parts_by_cause[key])))
    return {key: Cause(first_message[key], sorted(parts_by_cause[key])) for key in shared}
