"""What the stages that work on arrays have to say about some rows of a batch.

A finding is put into words only when it is read.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from verify.arrays import Array, Index, Mask, Words
from verify.messages import Message, Severity
from verify.read.rows import FieldPath, Row
from verify.specify.batch import Table
from verify.specify.fault_messages import cited_key, entry_label
from verify.specify.keys.corrections import COMMAND_LINE
from verify.specify.uses import use_of
from verify.units.dimensions import Dimension
from verify.units.display import Units, show
from verify.units.values import as_typed

# What fills a placeholder: an amount for each row, a word for each row, or one text for all.
Detail = tuple[Array, Dimension] | Words | str
_PLACEHOLDER = re.compile(r"\{(\w+)\}")
_OFFER_OF_CONFIG = re.compile(r" (?:Or,|To give) [^.]* add this line to design-verify\.toml:\n.*")


class Refused(Exception):
    """Some parts are invalid. The batch is to be tried again without them."""


@dataclass(frozen=True)
class Finding:
    """One error, warning or note, about some rows of a table."""

    level: Severity
    table: Table
    rows: Index
    field: str | None
    text: str  # "{name}" stands for a detail, or else for that field as it was typed
    details: Mapping[str, Detail]
    stops_a_pass: bool = False

    @property
    def parts(self) -> Index:
        """The part of each of its rows."""
        return self.table.part[self.rows]

    def message(self, row: int, typed: Row, units: Units = "metric") -> Message:
        """Return the finding in words, for one row of its table and the part as it was typed."""
        path = self.table.path(row, self.field) if self.field else ()
        text = self.text
        if "{" in text:
            text = _PLACEHOLDER.sub(lambda found: self._detail(found[1], row, typed, units), text)
        if self.level != "info":
            text = as_said_to(typed, text, path)
        return Message(self.level, entry_label(path) + text, self.field, typed.place(path))

    def _detail(self, name: str, row: int, typed: Row, units: Units) -> str:
        if name not in self.details:
            return as_typed(typed.typed(self.table.path(row, name)))
        detail = self.details[name]
        if isinstance(detail, tuple):
            values, dimension = detail
            return show(values[row], use_of(self.field or "", dimension), units, digits=4)
        return detail if isinstance(detail, str) else str(detail[row])


def as_said_to(row: Row, text: str, path: FieldPath) -> str:
    """Return a message about a field in the terms in which its part was typed.

    It names the field by its key. On the command line, it offers no line for the config.
    """
    if row.keys and path in row.keys:
        key = cited_key(row, path)
        text = re.sub(rf"^{path[-1]}\b", lambda found: key, text)
    if row.source == COMMAND_LINE:
        text = _OFFER_OF_CONFIG.sub("", text)
    return text


@dataclass
class Findings:
    """The findings about one batch.

    Each method takes a table, `where` among its rows the finding holds, the `name` of the field
    that it is about, its text, and the details for the text's placeholders.
    """

    found: list[Finding] = field(default_factory=list)

    def refuse(
        self, table: Table, where: Mask, name: str | None, text: str, **details: Detail
    ) -> None:
        """Make the parts of these rows invalid."""
        self._add("error", table, where, name, text, details)

    def warn(
        self, table: Table, where: Mask, name: str | None, text: str, **details: Detail
    ) -> None:
        """Warn of something that does not stop a pass."""
        self._add("warning", table, where, name, text, details)

    def doubt(
        self, table: Table, where: Mask, name: str | None, text: str, **details: Detail
    ) -> None:
        """Say what was left out that could change the verdict. The part is judged, never passed."""
        self._add("warning", table, where, name, text, details, stops_a_pass=True)

    def note(
        self, table: Table, where: Mask, name: str | None, text: str, **details: Detail
    ) -> None:
        """State a method or an assumption."""
        self._add("info", table, where, name, text, details)

    def require(self, table: Table, name: str, fix: str, where: Mask | bool = True) -> None:
        """Make the parts invalid whose rows do not give this field."""
        self.refuse(table, ~table.given(name) & where, name, f"{name} is missing. {fix}")

    @property
    def errors(self) -> list[Finding]:
        """The findings that make parts invalid."""
        return [finding for finding in self.found if finding.level == "error"]

    def stop_if_refused(self) -> None:
        """Raise Refused if there is an error. After this, an analysis may rely on its checks."""
        if self.errors:
            raise Refused

    def _add(
        self,
        level: Severity,
        table: Table,
        where: Mask,
        name: str | None,
        text: str,
        details: Mapping[str, Detail],
        stops_a_pass: bool = False,
    ) -> None:
        if not where.any():
            return
        rows = _first_of_each_entry(table, np.flatnonzero(where))
        without_columns = replace(table, columns={})
        self.found.append(Finding(level, without_columns, rows, name, text, details, stops_a_pass))


def _first_of_each_entry(table: Table, rows: Index) -> Index:
    """Return the first of each run of rows that were typed as one entry, so it is spoken of once.

    The slices of a taper are one entry. So is a table of forces, whose rows may be thousands.
    """
    entry = np.zeros_like(rows)
    if table.entry is not None and table.name != "forces":
        entry = table.entry[rows]
    part_and_entry = np.array([table.part[rows], entry])
    # No part or entry is -2, so the first row always starts a run.
    starts_run = np.diff(part_and_entry, prepend=-2).any(axis=0)
    firsts: Index = rows[starts_run]
    return firsts
