"""Parts from TOML, JSON, Python mappings and `key=value` pairs."""

import json
import tomllib
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

from verify.messages import Message, VerifyError, quoted
from verify.read.encoding import decode_document
from verify.read.line_numbers import json_lines, toml_lines
from verify.read.rows import Places, Reading, Row


@dataclass(frozen=True)
class Repeated:
    """The values of a key that was given twice. Keeping only the last could lose a load."""

    values: tuple[object, ...] = ()

    def __str__(self) -> str:
        return "; ".join(map(str, self.values))


def read_toml(content: bytes, name: str) -> Reading:
    """Return the parts of a TOML file."""
    try:
        document = tomllib.loads(decode_document(content))
    except (ValueError, RecursionError) as error:
        raise VerifyError(
            f"The file is not valid TOML: {error}. Text and values with units need quotes."
        ) from None
    fix = "Start each part with [[part]]."
    return _read_parts(document, name, fix, lambda: toml_lines(decode_document(content).encode()))


def read_json(content: bytes, name: str) -> Reading:
    """Return the parts of a JSON file."""
    try:
        document = json.loads(decode_document(content), object_pairs_hook=_mark_repeats)
    except (ValueError, RecursionError) as error:
        raise VerifyError(f"The file is not valid JSON: {error}. Correct it there.") from None
    fix = 'Write the parts as {"part": [{...}, {...}]}.'
    return _read_parts(document, name, fix, lambda: json_lines(content))


def read_pairs(pairs: Iterable[str]) -> Reading:
    """Return the one part that the command line's `key=value` pairs give."""
    fields = []
    for pair in pairs:
        key, _, value = pair.partition("=")
        fields.append((key.strip(), value))
    return Reading([Row(_mark_repeats(fields), "command line")])


def json_value(text: str) -> object:
    """Return the list or the table that a text holds as JSON, or None if it holds neither."""
    if not text.lstrip().startswith(("[", "{")):
        return None
    try:
        return json.loads(text, object_pairs_hook=_mark_repeats)
    except (ValueError, RecursionError):
        return None


def row_of(part: object, source: str) -> Row:
    """Return the row of a mapping of fields. Anything else gives a row that is refused."""
    if isinstance(part, dict | Mapping):
        return Row(dict(part), source)
    row = Row({}, source)
    row.refuse(f"{quoted(part)} is not a part. Give a table of fields, such as kind and diameter.")
    return row


def _mark_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Return the pairs as a dict, with `Repeated` for each key that is given twice."""
    fields = dict(pairs)
    if len(fields) < len(pairs):
        by_key = defaultdict[str, list[object]](list)
        for key, value in pairs:
            by_key[key].append(value)
        fields |= {key: Repeated(tuple(given)) for key, given in by_key.items() if len(given) > 1}
    return fields


def _read_parts(document: object, name: str, fix: str, lines: Callable[[], list[int]]) -> Reading:
    """Return the parts of a parsed file. `lines` finds the line on which each starts."""
    parts = document.get("part") if isinstance(document, dict) else None
    if not isinstance(document, dict) or not isinstance(parts, list | dict) or not parts:
        raise VerifyError(f"No list of parts was found. {fix}")
    if isinstance(parts, dict):
        parts = [parts]

    reading = Reading()
    places = Places(lines=cache(lines))
    for number, part in enumerate(parts):
        row = row_of(part, f"{name}, part {number + 1}")
        row.places = places
        row.number = number
        reading.rows.append(row)

    # A stray key may be a load or a factor that was meant for the parts, so none can be trusted.
    for key in sorted(document.keys() - {"part", "$schema"}):
        text = (
            f"{quoted(key)} stands outside any part, so it is not read. "
            "Move it into a part, or remove it."
        )
        reading.messages.append(Message("error", text, source=name))
        for row in reading.rows:
            row.refuse(text)
    return reading
