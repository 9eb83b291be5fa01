"""Many checks as columns of cells. Each row is what `line_of` gives for its check."""

from typing import Any, NamedTuple

import numpy as np

from verify.arrays import Array, Index, Mask
from verify.judge.block import CheckColumns
from verify.judge.checks import CAPACITY, DEMAND, PLACE, UTILISATION
from verify.report.check_numbers import is_exceeded
from verify.report.excel.cells import GREATEST_PLAIN, LEAST_PLAIN, exponent_format, plain_format
from verify.report.excel.columns import Numbers, Picked
from verify.report.excel.line import LEAST_DIGITS, STATION_DIGITS, line_of, percent_format
from verify.units.dimensions import LENGTH, UnitSystem
from verify.units.display import unit_of
from verify.units.spelling import size_of

# A check that is exceeded by less than this may need more digits, so as not to look like a tie.
_NARROW_MARGIN = 2e-3


class LineColumns(NamedTuple):
    """The columns of a `Line`, and the code of each check."""

    rule: Picked
    demand: Numbers
    capacity: Numbers
    unit: Picked
    utilisation: Numbers
    status: Picked
    at: Numbers
    entry: Picked
    basis: Picked
    reference: Picked
    code: Picked

    @property
    def figures(self) -> tuple[Picked | Numbers, ...]:
        """The columns that stand under the `FigureHeadings`."""
        return self.demand, self.capacity, self.unit, self.at, self.entry

    def take(self, rows: Index) -> "LineColumns":
        """Return some of the rows."""
        taken: list[Any] = [column.take(rows) for column in self]
        return LineColumns(*taken)


def is_ordinary(checks: CheckColumns) -> Mask:
    """Return which checks have finite figures, and need no more than the usual digits."""
    demand = checks.figures[DEMAND]
    capacity = checks.figures[CAPACITY]
    utilisation = checks.figures[UTILISATION]
    is_finite = ~np.isinf(checks.figures).any(axis=0) & ~np.isnan(utilisation)
    exceeded = np.array([is_exceeded(check) for check in checks.samples], dtype=bool)
    with np.errstate(all="ignore"):
        looks_alike = np.isclose(demand, capacity, rtol=_NARROW_MARGIN, atol=0)
    is_narrow = looks_alike | (utilisation < 1 + _NARROW_MARGIN)
    ordinary: Mask = is_finite & ~(exceeded[checks.sample] & is_narrow)
    return ordinary


def columns_of(checks: CheckColumns, kind: str, units: UnitSystem) -> LineColumns:
    """Return the lines of some ordinary checks, with the values of the run."""
    lines = [line_of(check, kind, units) for check in checks.samples]
    dimensions = [check.form.dimension for check in checks.samples]
    sizes = np.array([size_of(unit_of(dimension, units), dimension) for dimension in dimensions])
    sample = checks.sample
    figures = checks.figures
    length_size = size_of(unit_of(LENGTH, units), LENGTH)
    return LineColumns(
        rule=Picked([line.rule for line in lines], sample),
        demand=_quantities(figures[DEMAND] / sizes[sample], LEAST_DIGITS),
        capacity=_quantities(figures[CAPACITY] / sizes[sample], LEAST_DIGITS),
        unit=Picked([line.unit for line in lines], sample),
        utilisation=Numbers(figures[UTILISATION], [percent_format(1)], np.zeros_like(sample)),
        status=Picked([line.status for line in lines], sample),
        at=_quantities(figures[PLACE] / length_size, STATION_DIGITS),
        entry=Picked([line.entry for line in lines], sample),
        basis=Picked([line.basis for line in lines], sample),
        reference=Picked([line.reference for line in lines], sample),
        code=Picked([check.rule.code for check in checks.samples], sample),
    )


def _quantities(values: Array, digits: int) -> Numbers:
    """Return values that are in the reader's units, each in the format that `quantity` gives it."""
    size = np.abs(values)
    is_plain = (size >= LEAST_PLAIN) & (size < GREATEST_PLAIN)
    exponent = np.floor(np.log10(size, out=np.zeros_like(size), where=is_plain))
    places = np.where(is_plain, np.maximum(0, digits - 1 - exponent), 0).astype(np.intp)
    formats = [plain_format(count) for count in range(places.max(initial=0) + 1)]
    picks = np.where(is_plain | (size == 0), places, len(formats))
    return Numbers(values, [*formats, exponent_format(digits)], picks)
