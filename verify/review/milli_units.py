"""Warn of a milli- unit that was probably meant as mega-, such as mW for MW."""

import re
from collections.abc import Iterator, Mapping

import numpy as np

from verify.judge.ledger import Ledger
from verify.judge.verdict import INVALID
from verify.messages import Message, quoted
from verify.read.rows import as_text

_MILLI = re.compile(r"(?<![^\W\d])m(?=(?:W|N|Nm|Nmm|Pa|J)(?![^\W\d]))")
_STRESSES = ("von_mises", "normal_stress", "shear_stress", "compressive_stress")
_ABSURDLY_LOW = 1e4  # Pa
_HOLD_NO_LOADS = ("id", "description", "forces")


def warn_of_milli_units(ledger: Ledger) -> None:
    """Warn of each milli- unit on a part that has next to no stress."""
    for judged in ledger.by_block(np.flatnonzero(ledger.status != INVALID)):
        stresses = [judged.block.result(name)[judged.rows] for name in _STRESSES]
        is_idle = np.fmax.reduce(np.abs(stresses)) < _ABSURDLY_LOW
        for part in judged.parts[is_idle].tolist():
            row = ledger.rows[part]
            for name, raw in as_text(row.fields | dict.fromkeys(_HOLD_NO_LOADS)).items():
                for typed in filter(_MILLI.search, _texts_in(raw)):
                    text = (
                        f"{row.key((name,))} has {quoted(typed)}, in which m is a thousandth, "
                        "and the part has next to no stress. "
                        f"For a million, write {quoted(_MILLI.sub('M', typed))}."
                    )
                    ledger.add_messages(part, [Message("warning", text, name, row.place((name,)))])


def _texts_in(typed: object) -> Iterator[str]:
    if isinstance(typed, str):
        yield typed
    elif isinstance(typed, Mapping | list):
        for value in typed.values() if isinstance(typed, Mapping) else typed:
            yield from _texts_in(value)
