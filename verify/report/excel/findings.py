"""The sheets that list what the run found: Sizing, Problems and Notes."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from verify.arrays import Index
from verify.judge.verdict import Size
from verify.messages import Message
from verify.report.check_numbers import needs_by_rule, safe_figure
from verify.report.excel.cells import Cell, Styles
from verify.report.excel.columns import Column, Texts, repeating
from verify.report.excel.table import Cells, Heading, Table
from verify.units.dimensions import UnitSystem
from verify.units.display import unit_label

_SIZING_HEADINGS = (
    Heading("Field", 22),
    Heading("Chosen", 18, "right"),
    Heading("Limit", 18, "right"),
    Heading("Unit", 8),
    Heading("Governing rule", 19),
    Heading("Rule", 19),
    Heading("That rule alone", 20, "right"),
)


class _Listed(NamedTuple):
    """Some messages, and the part of each."""

    parts: list[int]
    messages: list[Message]

    @property
    def owners(self) -> Index:
        return np.array(self.parts, dtype=np.intp)

    def columns(self, ids: Sequence[str]) -> list[Column]:
        """Return the columns that Problems and Notes share."""
        return [
            Texts([ids[part] for part in self.parts]),
            Texts([message.source for message in self.messages]),
            Texts([message.field for message in self.messages]),
            repeating([message.text for message in self.messages], "wrapped"),
        ]


class FindingsSheets:
    """The three sheets. There is no Sizing sheet unless something was sized."""

    def __init__(
        self, styles: Styles, part: Heading, source: Heading, has_sizes: bool, units: UnitSystem
    ) -> None:
        cell = Heading("Cell", source.width)
        field = Heading("Field", 20)
        problem_headings = [part, Heading("Level", 10), cell, field, Heading("Cause and fix", 100)]
        note_headings = [part, cell, field, Heading("Method or assumption", 100)]
        self._units = units
        self._sizing = Table(styles, "Sizing", [part, *_SIZING_HEADINGS]) if has_sizes else None
        self.problems = Table(styles, "Problems", problem_headings)
        self._notes = Table(styles, "Notes", note_headings)

    def add(
        self, part_id: str | None, messages: Sequence[Message], sizes: Sequence[Size] = ()
    ) -> None:
        """Write the messages and the sizes of a part, or of the run if `part_id` is None."""
        for message in messages:
            text = Cell(message.text, "wrapped")
            if message.level == "info":
                self._notes.add(part_id, message.source, message.field, text)
            else:
                level = Cell(message.level, style=message.level)
                self.problems.add(part_id, level, message.source, message.field, text)
        if self._sizing:
            for size in sizes:
                for cells in _sizing_rows(size, self._units):
                    self._sizing.add(part_id, *cells)

    def add_many(self, ids: Sequence[str], messages: Sequence[Sequence[Message]]) -> dict[int, str]:
        """Write the messages of many parts.

        Return the address of each part's first problem, by its place among these parts.
        """
        notes = _Listed([], [])
        problems = _Listed([], [])
        for index, of_part in enumerate(messages):
            for message in of_part:
                listed = notes if message.level == "info" else problems
                listed.parts.append(index)
                listed.messages.append(message)

        part, *rest = notes.columns(ids)
        self._notes.add_rows(self._notes.rows_of_columns(part, *rest), notes.owners)
        part, *rest = problems.columns(ids)
        level = repeating([message.level for message in problems.messages])
        rows = self.problems.rows_of_columns(part, level, *rest)
        return self.problems.add_rows(rows, problems.owners)

    def finish(self) -> None:
        """Finish the sheets, after the last part."""
        if self._sizing:
            self._sizing.finish()
        self.problems.finish()
        self._notes.finish()


def _sizing_rows(size: Size, units: UnitSystem) -> Iterator[Cells]:
    """Yield a row for each rule that bears on a size, or one row if none does."""

    def cell(value: float | str | None) -> Cell:
        if isinstance(value, float):
            value = safe_figure(value, size, units)
        return Cell(value, "General")

    unit = unit_label(size.dimension, units) if size.dimension else None
    answer = [size.field, cell(size.chosen), cell(size.limit), unit or None, size.governing]
    for rule, need in needs_by_rule(size):
        yield [*answer, rule, cell(need)]
    if not size.by_rule:
        yield [*answer, None, cell(None)]
