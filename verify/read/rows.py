"""A part as it was typed, and where each of its values stands."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from verify.messages import Message, Severity, quoted
from verify.read.columnar import Columnar
from verify.read.headers import Header
from verify.read.sheets import address
from verify.read.title import Heading
from verify.read.unread_label import UnreadLabel
from verify.units.values import Cell, typed_text

# A field, ("diameter",), or a field of a list's entry, ("loads", 2, "at").
FieldPath = tuple[str | int, ...]
# The start of the message that names the columns which were not read.
NOT_FIELDS = "These columns are not fields, and take no part in the checks"
_DEEPEST_NESTING = 8  # of lists and tables, one inside another; a sound part has three
_LEADING_NUMBER = re.compile(r"[Øø⌀∅+\- ]*(\d+(?:[.,]\d+)?)")


@dataclass(frozen=True)
class Places:
    """Where a file keeps its parts and, if it is a table, their fields."""

    prefix: str = ""  # "parts.xlsx, Shafts!"
    columns: Mapping[str, int] = field(default_factory=dict)  # by field
    headers: Mapping[str, str] = field(default_factory=dict)  # by field
    first: int = 0  # the column that stands for a whole row
    turned: bool = False
    # Finds the lines on which the rows of a text file start. Few reports ask for them.
    lines: Callable[[], Sequence[int]] = tuple

    def cell(self, row: int, column: int) -> str:
        """Return a cell's whole address, with its file and its sheet."""
        return self.prefix + address(row, column, self.turned)


@dataclass(frozen=True)
class Presumed:
    """A value that the file does not give, with the sentence that says why it is taken."""

    value: object
    why: str


class UnreadCell(NamedTuple):
    """A value in a column that is no field, and that the config does not pass over."""

    name: str  # of its column
    header: Header
    value: object
    places: Places
    row: int
    in_a_list: bool  # it stands beside an entry of a list, such as a load, and not beside the part

    @property
    def source(self) -> str:
        """The cell's whole address."""
        return self.places.cell(self.row, self.header.index)


@dataclass(slots=True)
class Row:
    """One part, or one entry of a part's list, as it was typed."""

    fields: dict[str, Any]
    source: str  # "parts.xlsx, Shafts!A7", or "parts.toml, part 3"
    places: Places | None = None
    number: int = 0  # in its sheet or file, from 0
    entries: dict[str, list["Row"]] | None = None  # the rows of list sheets that name this part
    carried: dict[str, Any] | None = None  # the user's own columns
    problems: tuple[Message, ...] = ()  # an error among them makes the part invalid
    file: str | None = None
    cells: dict[str, str] | None = None  # the addresses of fields that stand outside its own row
    # What was not read and could change the verdict, so that the part cannot pass.
    doubts: tuple[Message, ...] = ()
    not_covered: str | None = None  # why it is not judged at all, such as "It is of concrete"
    may_be: tuple[str, ...] = ()  # the kinds that its fields allow, where it names none
    also_called: str | None = None  # by a table of the same file
    presumed: Mapping[str, "Presumed"] | None = None  # values that give way to the user's settings
    unread: tuple[UnreadCell, ...] = ()
    supplied: tuple[str, ...] = ()  # the fields that the settings gave it
    unread_labels: tuple[UnreadLabel, ...] = ()  # of a calculation sheet
    keys: dict[FieldPath, str] | None = None  # of the fields that were typed under other names
    restated: tuple[str, ...] = ()  # the lists that were typed in words

    @property
    def is_from_a_table(self) -> bool:
        """Whether it came from a sheet, and not from TOML, JSON, Python or the command line."""
        return bool(self.cells or (self.places and self.places.prefix))

    @property
    def has_forces(self) -> bool:
        """Whether it has a table of section forces."""
        forces = self.fields.get("forces")
        if forces is None:
            return False
        return isinstance(forces, list | tuple | Columnar) and len(forces) > 0

    @property
    def line(self) -> int | None:
        """The line on which it starts, if it is in a text file."""
        if not self.places or self.places.turned:
            return None
        lines = self.places.lines()
        return lines[self.number] if self.number < len(lines) else None

    def place(self, path: FieldPath) -> str:
        """Return the address of a field, or the row's own place if the field has no cell."""
        if len(path) > 1:
            entries = self.fields.get(str(path[0]))
            if isinstance(entries, Columnar):
                return entries.cell(int(path[1]), str(path[-1]))
        row, name = self._locate(path)
        if row.cells and name in row.cells:
            return row.cells[name]
        if row.places and name in row.places.columns:
            return row.places.cell(row.number, row.places.columns[name])
        return row.source

    def header(self, path: FieldPath) -> str | None:
        """Return the header above a field, if it has one."""
        row, name = self._locate(path)
        return row.places.headers.get(name) if row.places else None

    def key(self, path: FieldPath) -> str:
        """Return the name under which a field was typed."""
        return (self.keys or {}).get(path, str(path[-1]))

    def _locate(self, path: FieldPath) -> tuple["Row", str]:
        """Return the row that gives the value at a path, and the name of its field there."""
        name = str(path[0]) if path else ""
        if len(path) < 2 or not self.entries or name not in self.entries:
            return self, name
        entry = self.entries[name][int(path[1])]
        rest = path[2:]
        is_inherited = bool(rest) and rest[0] not in entry.fields and rest[0] in self.fields
        row = self if is_inherited else entry
        return row._locate(rest)

    def typed(self, path: FieldPath) -> object:
        """Return the value at a path. An entry that lacks the field has the part's value."""
        name = str(path[-1])
        entry = self._entry_at(path)
        if isinstance(entry, Mapping):
            return entry.get(name, self.fields.get(name))
        is_a_model = hasattr(entry, "model_fields_set")
        if entry is not None and not is_a_model:
            return entry  # a bare value, as in a list of probes
        value = getattr(entry, name, None)
        return self.fields.get(name) if value is None else value

    def _entry_at(self, path: FieldPath) -> object:
        """Return the entry of a list that a path leads into, or None if it leads into none."""
        if len(path) != 3:
            return None
        list_name, position, _ = path
        entries = self.fields.get(str(list_name))
        return entries[int(position)] if isinstance(entries, list | tuple | Columnar) else None

    def refuse(self, text: str, name: str | None = None, source: str | None = None) -> None:
        """Add an error, which makes the part invalid. `name` is the field that it is about."""
        self.problems += (Message("error", text, name, source or self._place_of(name)),)

    def note(self, text: str, name: str | None = None, level: Severity = "info") -> None:
        """Add a remark or a warning. `name` is the field that it is about."""
        self.problems += (Message(level, text, name, self._place_of(name)),)

    def doubt(self, text: str, source: str | None = None) -> None:
        """Say what was not read and could change the verdict. The part then cannot pass."""
        self.doubts += (Message("warning", text, source=source or self.source),)

    def _place_of(self, name: str | None) -> str:
        return self.place((name,) if name else ())

    def keep_material_as_label(self) -> None:
        """Drop a material that the library lacks, once the part has properties that describe it."""
        name = id_text(self.fields.pop("material"))
        self.note(
            f"material {quoted(name)} is not in the library, "
            "so it has only the properties that are given."
        )


@dataclass(frozen=True)
class ColumnReading:
    """What a column was taken for. With no `column`, it is about the whole sheet."""

    sheet: str
    column: str | None
    header: str | None
    field: str | None  # None if it was passed over
    unit: str | None
    remark: str


@dataclass
class Reading:
    """The rows found in some input, and what there is to say about it as a whole."""

    rows: list[Row] = field(default_factory=list)
    messages: list[Message] = field(default_factory=list)
    columns: list[ColumnReading] = field(default_factory=list)
    # The SHA-256 of each file, as it was read.
    digests: dict[str, str] = field(default_factory=dict)
    headings: list[Heading] = field(default_factory=list)  # of the sheets that hold parts

    def add(self, other: "Reading") -> None:
        """Append all that another reading found."""
        self.rows += other.rows
        self.messages += other.messages
        self.columns += other.columns
        self.digests |= other.digests
        self.headings += other.headings


def leading_number(value: object) -> float | None:
    """Return the magnitude that a cell starts with, whatever its unit.

    It is only for telling what a column holds.
    """
    found = _LEADING_NUMBER.match(id_text(value))
    return float(found[1].replace(",", ".")) if found else None


def id_text(value: object) -> str:
    """Return a cell as text. A spreadsheet stores the id 104 as 104.0, and this gives "104"."""
    if isinstance(value, Cell):
        value = value.value
    return f"{value:.15g}" if isinstance(value, float) else str(value).strip()


def as_text(raw: object, depth: int = 0) -> Any:
    """Return fields as they were typed: every value is text, with its column's unit."""
    if type(raw) is str and raw.isascii():
        return raw
    if depth > _DEEPEST_NESTING and isinstance(raw, Mapping | list | tuple):
        return "..."
    if isinstance(raw, dict | Mapping):
        return {
            as_text(str(name)): as_text(value, depth + 1)
            for name, value in raw.items()
            if value is not None
        }
    if isinstance(raw, Columnar):
        return list(raw)
    if isinstance(raw, list | tuple):
        return [as_text(entry, depth + 1) for entry in raw]
    return typed_text(raw).encode(errors="replace").decode()  # without lone surrogates
