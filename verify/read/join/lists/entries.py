"""The rows of a list sheet, such as Loads, go to the parts that their ids name."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from verify.messages import Message, quoted
from verify.names import did_you_mean, plain
from verify.read.rows import Reading, Row, id_text

_MOST_HINTS = 20


def attach_entries(list_name: str, entries: list[Row], reading: Reading) -> None:
    """Add each entry to the list of its part, and give an error for each that has no part."""
    parts = by_id(reading.rows)
    parts_alike = by_loose_name(parts)
    # A row with no id may continue the one above it. With none above, it could be anyone's.
    owners_above = reading.rows
    for entry in entries:
        owner = id_text(entry.fields.pop("id", ""))
        if owner in parts:
            owners_above = parts[owner]
            for part in owners_above:
                _add_entry(part, list_name, entry)
            continue

        hint = did_you_mean(owner, parts) if len(reading.messages) < _MOST_HINTS else ""
        cause = f"has the id {quoted(owner)}, which names no part" if owner else "has no id"
        text = f"This row of {list_name} {cause}. Give it the id of its part.{hint}"
        source = entry.place(("id",))
        reading.messages.append(Message("error", text, "id", source))
        if owner:
            likely_owners = parts_alike.get(loose_id(owner), [])
        else:
            likely_owners = owners_above
            owners_above = []  # so that the next such row does not refuse them again
        # The part that it was meant for would otherwise pass without it.
        for part in likely_owners:
            part.refuse(text, list_name, source)


def by_id(rows: Iterable[Row]) -> dict[str, list[Row]]:
    """Return the rows that have an id, by that id."""
    parts = defaultdict(list)
    for row in rows:
        if "id" in row.fields:
            parts[id_text(row.fields["id"])].append(row)
    return dict(parts)


def by_loose_name(parts_by_name: Mapping[str, Sequence[Row]]) -> dict[str, list[Row]]:
    """Return the same parts, by their names as `loosely` gives them."""
    alike: dict[str, list[Row]] = {}
    for name, parts in parts_by_name.items():
        alike.setdefault(loose_id(name), []).extend(parts)
    return alike


def names_of(part: Row) -> set[str]:
    """Return the names that a part goes by in its file."""
    return {id_text(part.fields.get("id", "")), part.also_called or ""} - {""}


def loose_id(name: str) -> str:
    """Return an id without its case, punctuation and leading zeros."""
    return re.sub(r"\W|(?<!\d)0+", "", plain(name))


def _add_entry(part: Row, list_name: str, entry: Row) -> None:
    part.entries = part.entries or {}
    if list_name not in part.entries:
        if list_name in part.fields:
            text = f"{list_name} is given both here and on a sheet of its own. Keep one of them."
            part.refuse(text, list_name)
        part.entries[list_name] = []
        part.fields[list_name] = []
    part.entries[list_name].append(entry)
    part.fields[list_name].append(entry.fields)
    part.problems += entry.problems
    part.doubts += entry.doubts
    part.unread += entry.unread
    for column, value in (entry.carried or {}).items():
        part.carried = part.carried or {}
        key = f"{list_name}: {column}"
        part.carried[key] = f"{part.carried[key]}; {value}" if key in part.carried else value
