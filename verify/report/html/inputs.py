"""A part's inputs as they were typed, for its sheet."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from verify.read.columnar import Columnar
from verify.read.rows import Row
from verify.report.html.tables import Grid
from verify.report.worked.labels import words_for
from verify.specify.parts.part import Model
from verify.units.values import typed_text

_IN_THE_HEADING = ("id", "kind", "description")
_MOST_ROWS_OF_FORCES = 24
_LISTS = (list, tuple, Columnar)


class TypedField(NamedTuple):
    """A field that is not a list."""

    name: str
    text: str
    cell: str  # empty unless it was typed in a table


def typed_fields(row: Row) -> list[TypedField]:
    """Return the fields that are neither lists nor in the sheet's heading."""
    return [
        TypedField(words_for(str(name)), typed_text(raw), _cell_of(row, name))
        for name, raw in row.fields.items()
        if name not in _IN_THE_HEADING and raw is not None and not isinstance(raw, _LISTS)
    ]


def typed_lists(row: Row) -> list[Grid]:
    """Return a table for each list that has entries, such as the loads."""
    return [
        _list_grid(row, name, raw)
        for name, raw in row.fields.items()
        if isinstance(raw, _LISTS) and raw
    ]


def _list_grid(row: Row, name: str, raw: list[Any] | tuple[Any, ...] | Columnar) -> Grid:
    shown = raw[:_MOST_ROWS_OF_FORCES] if name == "forces" else raw
    entries = [_entry_texts(entry) for entry in shown]
    keys = dict.fromkeys(key for entry in entries for key in entry)
    headers = [key for key in keys if key != "either_sense"]
    first_number = 0 if name == "legs" else 1  # as a frame's loads name them
    rows = []
    for entry_number, entry in enumerate(entries, first_number):
        cells = [entry.get(key, "") for key in headers]
        rows.append([str(entry_number), *cells])

    source_rows = (row.entries or {}).get(name)
    if source_rows:
        headers.append("typed at")
        for cells, source_row in zip(rows, source_rows, strict=True):
            cells.append(_without_file(source_row.source))
    elif isinstance(raw, Columnar):
        headers.append("typed at")
        for index, cells in enumerate(rows):
            cells.append(_without_file(raw.cell(index)))

    note = ""
    if len(shown) < len(raw):
        note = f"The first {len(shown)} of {len(raw):,} rows. All are checked."
    return Grid(words_for(str(name)), ["", *map(words_for, headers)], rows, note)


def _entry_texts(entry: object) -> dict[str, str]:
    fields: Mapping[Any, Any]
    if isinstance(entry, Model):
        fields = entry.given()
    elif isinstance(entry, Mapping):
        fields = entry
    else:
        fields = {"value": entry}
    return {str(name): typed_text(raw) for name, raw in fields.items() if raw is not None}


def _cell_of(row: Row, name: str) -> str:
    if row.cells and name in row.cells:
        return _without_file(row.cells[name])
    if row.places and name in row.places.columns:
        return row.place((name,)).removeprefix(row.places.prefix)
    return ""


def _without_file(address: str) -> str:
    return address.rpartition(", ")[2]
