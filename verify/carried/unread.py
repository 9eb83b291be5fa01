"""Doubt the parts that another seems to stand on, by words that could not be read."""

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import Any

import numpy as np

from verify.carried.assemblies import MOST_GUESSES
from verify.carried.review import is_doubted
from verify.judge.ledger import Ledger
from verify.judge.verdict import INVALID
from verify.messages import Message, quoted
from verify.names import nearest, plain
from verify.read.join.lists.entries import loose_id
from verify.read.rows import Row, id_text

Fields = Mapping[Any, Any]
_NAMES_OF_ON = ("on", "standson", "carriedby")
# In a support, any name with such a word may say what it stands on, unless it ends in "at".
_SAYS_ON = re.compile(r"(?<![a-z])(on|onto|upon|by|carrier)(?![a-z])(?!.*at$)", re.IGNORECASE)
_AFTER_ON = re.compile(r"""\b(?:on|by)\b["'\s=:]+([^\s,;"'}@]+)""", re.IGNORECASE)
_TYPO = 0.75  # how like an id a name must be, to be taken for a slip of it


def doubt_possible_carriers(ledger: Ledger, as_typed: Mapping[int, Fields]) -> None:
    """Doubt both parts wherever unread words name another part as a carrier.

    `as_typed` has the fields of the rows that could not be put into the models' own words.
    """
    named = list(dict.fromkeys(_named_carriers(ledger, as_typed)))
    if not named:
        return
    part_by_id = {loose_id(name): part for part, name in enumerate(ledger.ids)}
    part_by_id |= {name: part for part, name in enumerate(ledger.ids)}
    for count, (part, name) in enumerate(named):
        carrier = part_by_id.get(name, part_by_id.get(loose_id(name)))
        if carrier is None and ledger.status[part] == INVALID and count < MOST_GUESSES:
            others = (other for other in ledger.ids if other != ledger.ids[part])
            carrier = next((part_by_id[near] for near in nearest(name, others, _TYPO)), None)
        if carrier is not None and carrier != part:
            _doubt_both(ledger, part, carrier)


def _doubt_both(ledger: Ledger, part: int, carrier: int) -> None:
    text = (
        f"{quoted(ledger.ids[part])} seems to stand on {quoted(ledger.ids[carrier])}, but no "
        "load was passed between them. Correct that part, and give its support on and on_at; "
        'or if a column only notes it, make that column "ignore" in design-verify.toml.'
    )
    for doubted in (carrier, part):
        if ledger.status[doubted] != INVALID and not is_doubted(ledger, doubted):
            ledger.doubt(doubted, Message("warning", text, source=ledger.rows[doubted].source))


def _named_carriers(ledger: Ledger, as_typed: Mapping[int, Fields]) -> Iterator[tuple[int, str]]:
    """Yield each part with each unread text that may be the id of its carrier."""
    for part, row in enumerate(ledger.rows):
        if row.unread:
            yield from ((part, name) for name in _in_unread_cells(row))
    for part in np.flatnonzero(ledger.status == INVALID).tolist():
        for fields in (ledger.rows[part].fields, as_typed.get(part, {})):
            yield from ((part, name) for name in _in_fields(fields))


def _in_unread_cells(row: Row) -> Iterator[str]:
    for cell in row.unread:
        if plain(cell.name) in _NAMES_OF_ON or (cell.in_a_list and _says_on(cell.name)):
            yield id_text(cell.value)


def _in_fields(fields: Fields) -> Iterator[str]:
    for name, value in fields.items():
        if _says_on(name):
            yield id_text(value)
        elif plain(str(name)).startswith("support"):
            for support in value if isinstance(value, (list, tuple)) else [value]:
                if isinstance(support, Mapping):
                    yield from (id_text(support[key]) for key in support if _says_on(key))
                else:
                    yield from _AFTER_ON.findall(id_text(support))


@lru_cache(maxsize=1024)
def _says_on(name: object) -> bool:
    return bool(_SAYS_ON.search(str(name))) or plain(str(name)) in _NAMES_OF_ON
