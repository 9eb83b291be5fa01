"""One check as a line of cells."""

from functools import cache
from typing import NamedTuple

from verify.judge.ledger import Ledger
from verify.judge.verdict import Check
from verify.report.check_numbers import entry_name, percent_places, significant_digits
from verify.report.excel.cells import BLANK, Cell, quantity
from verify.report.excel.parameters import DEFAULTS_EDITED
from verify.report.excel.table import Heading
from verify.units.dimensions import LENGTH, UnitSystem
from verify.units.display import unit_label

LEAST_DIGITS = 4  # of a demand or a capacity
STATION_DIGITS = 3


class Line(NamedTuple):
    """The cells of a check, in the order of the columns of the Working sheet.

    An input's line has its name under `rule`, and its value under `demand`.
    """

    rule: Cell = BLANK
    demand: Cell = BLANK
    capacity: Cell = BLANK
    unit: Cell = BLANK
    utilisation: Cell = BLANK
    status: Cell = BLANK
    at: Cell = BLANK
    entry: Cell = BLANK
    basis: Cell = BLANK
    reference: Cell = BLANK

    @property
    def figures(self) -> tuple[Cell, ...]:
        """The cells that stand under the `FigureHeadings`."""
        return self.demand, self.capacity, self.unit, self.at, self.entry


COLUMNS = "ABCDEFGHIJ"  # of a line's cells on the Working sheet


class FigureHeadings(NamedTuple):
    """The headings over a check's numbers and its place, which several sheets share."""

    demand: Heading
    capacity: Heading
    unit: Heading
    at: Heading
    entry: Heading


def figure_headings(units: UnitSystem, ledger: Ledger) -> FigureHeadings:
    """Return the shared headings for a run."""
    # A shell's pressures leave the heading as it is, since scripts look the column up by it.
    has_cases = any(
        block.loadings and block.batch.kind not in ("cylinder", "sphere") for block in ledger.blocks
    )
    return FigureHeadings(
        demand=Heading("Demand", 13, "right"),
        capacity=Heading("Capacity", 13, "right"),
        unit=Heading("Unit", 8),
        at=Heading(f"At x [{LENGTH.unit(units)}]", 14, "right"),
        entry=Heading("In, under" if has_cases else "In", 42 if ledger.has_combinations else 9),
    )


def line_of(check: Check, kind: str | None, units: UnitSystem) -> Line:
    """Return the line of a check, with the values of the run."""
    dimension = check.form.dimension
    digits = max(LEAST_DIGITS, significant_digits(check, units))
    places = max(1, percent_places(check))
    basis = f"Not checked: {check.reason}" if check.reason else check.form.text
    if check.rule.advisory:
        basis += " (advisory)"
    if check.waiver:
        basis += f". {check.waiver}"
    # In the order of the fields, since keywords are slower and this runs for every check.
    return Line(
        Cell(check.rule.name),
        quantity(check.demand, dimension, units, digits),
        quantity(check.capacity, dimension, units, digits),
        Cell(unit_label(dimension, units) or None),
        Cell(check.utilisation, percent_format(places)),
        status_as_run(check.status.replace("_", " "), "not checked"),
        quantity(check.at, LENGTH, units, STATION_DIGITS),
        entry_cell(entry_name(check, kind), check.combination),
        Cell(basis, "wrapped"),
        Cell(check.rule.reference),
    )


def percent_format(places: int) -> str:
    """Return the number format of a utilisation with so many decimal places."""
    return f"0.{'0' * places}%"


def entry_cell(entry: str | None, combination: str | None) -> Cell:
    """Return the cell that names a check's layer or span, and its load combination."""
    if not combination:
        return Cell(entry)
    return Cell(f"{entry}, {combination}" if entry else combination, "wrapped")


def status_cell(status: str, formula: str | None = None) -> Cell:
    """Return a status in its own colours."""
    return Cell(status, status, formula)


@cache
def status_as_run(status: str, once_edited: str) -> Cell:
    """Return the status of something that is not live.

    It cannot follow a changed default, so a pass then turns into `once_edited`.
    """
    if status not in ("pass", "waived"):
        return status_cell(status)
    return status_cell(status, f'=IF({DEFAULTS_EDITED}>0,"{once_edited}","{status}")')


def referring_to(line: Line, sheet_prefix: str, row: int) -> Line:
    """Return a copy of a line for another sheet, whose live cells refer to the original's.

    Each reference is absolute, so that the copy may be sorted.
    """
    cells = []
    for cell, column in zip(line, COLUMNS, strict=True):
        formula = f"={sheet_prefix}${column}${row}" if cell.formula else None
        cells.append(Cell(cell.value, cell.style, formula))
    return Line(*cells)
