"""Array formulas. One fills a range of cells, but a file marks only the first as a formula."""

from collections.abc import Iterable
from itertools import product

from verify.messages import VerifyError
from verify.read import limits
from verify.read.sheets import UNCALCULATED, Merged, Place, Sheet


class ArrayFormulas:
    """Keeps the cells of a sheet's array formulas that have no stored value."""

    def __init__(self, sheet: Sheet) -> None:
        self._sheet = sheet
        self._width = max(map(len, sheet.cells), default=0)
        # The cells with no value yet, and whether their formula's first cell was calculated.
        self.waiting: dict[Place, bool] = {}
        self._cell_count = 0

    def add(self, span: Merged, is_calculated: bool) -> None:
        """Wait for a value in each cell of an array formula's range.

        Only the cells among the sheet's values count, since a range may be a whole column.
        """
        top, left, bottom, right = span
        rows = range(top, min(bottom + 1, len(self._sheet.cells)))
        columns = range(left, min(right + 1, self._width))
        self._cell_count += len(rows) * len(columns)
        if self._cell_count > limits.ARRAY_CELLS:
            raise VerifyError(
                f"The array formulas of the sheet {self._sheet.name} fill more than the limit of"
                f" {limits.ARRAY_CELLS:,} cells. Paste them as values."
            )
        self.waiting |= dict.fromkeys(product(rows, columns), is_calculated)

    def found(self, place: Place) -> None:
        """Accept a cell's stored value. It is a placeholder if the array's first cell has none."""
        if self.waiting.get(place):
            del self.waiting[place]

    def finish(self) -> None:
        """Mark each cell that is still waiting as uncalculated."""
        for place in self.waiting:
            self._sheet.put(*place, UNCALCULATED)


def mark_uncalculated(sheet: Sheet, spans: Iterable[Merged]) -> None:
    """Mark every cell in the ranges of array formulas that were never calculated."""
    arrays = ArrayFormulas(sheet)
    for span in spans:
        arrays.add(span, is_calculated=False)
    arrays.finish()
