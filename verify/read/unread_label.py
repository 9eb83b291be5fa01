"""A value of a calculation sheet that was not read."""

from typing import NamedTuple

from verify.messages import Message


class UnreadLabel(NamedTuple):
    """An unread value whose effect on the verdict is settled after judging.

    A typed value stops a pass in a strict run. A formula does so if it is more severe than our own
    figure.
    """

    doubt: Message
    # For a formula: the result, allowable or material property that it is compared with.
    figure: str | None = None
    size: float = 0  # of that formula, in SI
