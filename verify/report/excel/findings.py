"""The sheets that list what the run found: sizes, problems and notes."""

from collections.abc import Iterator, Sequence

from verify.judge.verdict import Size
from verify.messages import Message
from verify.report.check_numbers import needs_by_rule, safe_figure
from verify.report.excel.cells import Cell, Styles
from verify.report.excel.table import Cells, Heading, Table
from verify.units.dimensions import UnitSystem
from verify.units.display import unit_label

_SIZING = [
    Heading("Field", 22),
    *(Heading(text, 18, "right") for text in ("Chosen", "Limit")),
    *(Heading(*heading) for heading in (("Unit", 8), ("Governing rule", 19), ("Rule", 19))),
    Heading("That rule alone", 20, "right"),
]


class Findings:
    def __init__(
        self, styles: Styles, part: Heading, source: Heading, is_sized: bool, units: UnitSystem
    ) -> None:
        said, self._units = [Heading("Cell", source.width), Heading("Field", 20)], units
        self._sizing = Table(styles, "Sizing", [part, *_SIZING]) if is_sized else None
        self.problems = Table(
            styles, "Problems", [part, Heading("Level", 10), *said, Heading("Cause and fix", 100)]
        )
        self._notes = Table(styles, "Notes", [part, *said, Heading("Method or assumption", 100)])

    def add(
        self, name: str | None, messages: Sequence[Message], sizes: Sequence[Size] = ()
    ) -> None:
        for message in messages:
            cells = message.source, message.field, Cell(message.text, "wrapped")
            if message.level == "info":
                self._notes.add(name, *cells)
            else:
                self.problems.add(name, Cell(message.level, message.level), *cells)
        if self._sizing:
            for row in (row for size in sizes for row in _sizing_rows(size, self._units)):
                self._sizing.add(name, *row)

    def finish(self) -> None:
        for table in filter(None, (self._sizing, self.problems, self._notes)):
            table.finish()


def _sizing_rows(size: Size, units: UnitSystem) -> Iterator[Cells]:
    def cell(value: float | str | None) -> Cell:
        return Cell(
            safe_figure(value, size, units) if isinstance(value, float) else value, "General"
        )

    unit = unit_label(size.dimension, units) if size.dimension else None
    rules: list[tuple[str | None, float | str | None]] = [*needs_by_rule(size)] or [(None, None)]
    for rule, need in rules:
        yield [
            size.field,
            cell(size.chosen),
            cell(size.limit),
            unit or None,
            size.governing,
            rule,
            cell(need),
        ]
