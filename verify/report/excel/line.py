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


class Line(NamedTuple):
    """In the order of the columns of the Working sheet."""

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
        return self.demand, self.capacity, self.unit, self.at, self.entry


COLUMNS = dict(zip(Line._fields, "ABCDEFGHIJ", strict=True))


def figure_headings(units: UnitSystem, ledger: Ledger) -> list[Heading]:
    numbers = [Heading("Demand", 13, "right"), Heading("Capacity", 13, "right")]
    # A shell's pressures leave the heading as it is, since scripts look the column up by it.
    has_cases = any(
        block.loadings and block.batch.kind not in ("cylinder", "sphere") for block in ledger.blocks
    )
    last = Heading("In, under" if has_cases else "In", 42 if ledger.has_combinations else 9)
    return [
        *numbers,
        Heading("Unit", 8),
        Heading(f"At x [{LENGTH.unit(units)}]", 14, "right"),
        last,
    ]


def within(place: str | None, combination: str | None) -> Cell:
    return (
        Cell(", ".join(filter(None, (place, combination))), "wrapped")
        if combination
        else Cell(place)
    )


def line_of(check: Check, kind: str | None, units: UnitSystem) -> Line:
    """With the values of the run."""
    dimension, shown = check.form.dimension, max(4, significant_digits(check, units))
    basis = f"Not checked: {check.reason}" if check.reason else check.form.text
    return Line(
        Cell(check.rule.name),
        quantity(check.demand, dimension, units, shown),
        quantity(check.capacity, dimension, units, shown),
        Cell(unit_label(dimension, units) or None),
        Cell(check.utilisation, f"0.{'0' * max(1, percent_places(check))}%"),
        status_as_run(check.status.replace("_", " "), "not checked"),
        quantity(check.at, LENGTH, units, 3),
        within(entry_name(check, kind), check.combination),
        Cell(
            basis
            + " (advisory)" * check.rule.advisory
            + (f". {check.waiver}" if check.waiver else ""),
            "wrapped",
        ),
        Cell(check.rule.reference),
    )


def status_cell(word: str, formula: str | None = None) -> Cell:
    return Cell(word, word, formula)


@cache
def status_as_run(word: str, once_edited: str) -> Cell:
    """What is not live cannot follow a changed default, so it must not go on saying that it passes."""
    return status_cell(
        word,
        f'=IF({DEFAULTS_EDITED}>0,"{once_edited}","{word}")'
        if word in ("pass", "waived")
        else None,
    )


def following(line: Line, sheet: str, row: int) -> Line:
    """For another sheet. Each reference is absolute, so that the line may be sorted."""
    return Line(
        *(
            Cell(cell.value, cell.style, cell.formula and f"={sheet}${column}${row}")
            for cell, column in zip(line, COLUMNS.values(), strict=True)
        )
    )
