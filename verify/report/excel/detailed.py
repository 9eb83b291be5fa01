"""The parts that are shown in detail, analysed once for all the sheets that show them."""

from collections.abc import Iterator
from functools import cached_property

from verify.arrays import Index
from verify.judge.ledger import Ledger
from verify.report.answers.gather import answers_by_part
from verify.report.answers.records import Answers
from verify.working.detail import Detail, details_of

_PARTS_AT_ONCE = 500  # whose detail is in memory


class Lot:
    """Some parts whose details fit in memory together. Each is worked out when first asked for."""

    def __init__(self, ledger: Ledger, parts: Index) -> None:
        self._ledger = ledger
        self.parts = parts

    @cached_property
    def details(self) -> dict[int, Detail]:
        """The detail of each part that was analysed."""
        return details_of(self._ledger, self.parts)

    @cached_property
    def answers(self) -> dict[int, Answers]:
        """The answers of every part, in order."""
        details = None if self._ledger.only_answers else self.details
        return answers_by_part(self._ledger, self.parts, details)


class DetailedParts:
    """The parts, lot by lot. If one lot holds them all, it is kept from one sheet to the next."""

    def __init__(self, ledger: Ledger, parts: Index) -> None:
        self._ledger = ledger
        self._parts = parts
        self._only_lot = Lot(ledger, parts) if len(parts) <= _PARTS_AT_ONCE else None

    def __len__(self) -> int:
        return len(self._parts)

    def lots(self) -> Iterator[Lot]:
        """Yield the lots in turn."""
        if self._only_lot:
            yield self._only_lot
            return
        for start in range(0, len(self), _PARTS_AT_ONCE):
            yield Lot(self._ledger, self._parts[start : start + _PARTS_AT_ONCE])
