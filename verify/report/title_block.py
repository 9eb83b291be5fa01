"""The title block that heads a report: whose work it is, and who signs it."""

import datetime
from dataclasses import asdict, dataclass
from typing import NamedTuple

from verify.judge.ledger import Ledger


class Signature(NamedTuple):
    """A line to sign."""

    role: str  # "Prepared", "Checked" or "Approved"
    name: str  # empty unless it was given


@dataclass(frozen=True)
class TitleBlock:
    """The entries of a title block. They are the user's text, and empty where nothing is known."""

    project: str
    revision: str
    date: datetime.date
    prepared: str
    checked: str
    approved: str

    @property
    def signatures(self) -> list[Signature]:
        """The lines to sign, in their order."""
        return [
            Signature("Prepared", self.prepared),
            Signature("Checked", self.checked),
            Signature("Approved", self.approved),
        ]

    @property
    def caption(self) -> str:
        """The project and its revision on one line, as in "Conveyor C-200, Rev B"."""
        revision = f"Rev {self.revision}" if self.revision else ""
        return ", ".join(text for text in (self.project, revision) if text)


def title_block_of(ledger: Ledger) -> TitleBlock:
    """Return the title block of a run, dated today."""
    return TitleBlock(date=datetime.date.today(), **asdict(ledger.title))
