"""Carry the doubts about one part to all the parts that it acts on."""

import re
from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from verify.carried.assemblies import Assemblies, listed_supports
from verify.judge.input_rules import WHOLE_INPUT
from verify.judge.ledger import Ledger
from verify.judge.verdict import FAIL, INCOMPLETE, INVALID, PASS
from verify.messages import Message, quoted
from verify.names import nearest
from verify.read.join.lists.entries import loose_id
from verify.read.rows import Row, id_text
from verify.specify.parts.member import Support
from verify.specify.parts.part import fields_of

# A name or a header that may say what a part stands on, and such words before an id in a text.
_SAYS_ON = re.compile(r"(?<![a-z])(on|onto|upon|carrier|carried|supported)(?![a-z])", re.IGNORECASE)
_AFTER_ON = re.compile(r"""\b(?:on|by)\b["'\s=:]+([^\s,;"'}@]+)""", re.IGNORECASE)
_TYPO = 0.75  # how like an id a name must be, to be taken for a slip of it


def doubt_critical_speeds(ledger: Ledger, assemblies: Assemblies) -> None:
    """Doubt each critical speed in an assembly, since it leaves out the other parts' mass."""
    text = (
        "critical_speed leaves out the mass of the parts that it stands on or carries, so it is "
        'too high. Check it another way, and give critical_speed_ratio = "none".'
    )
    for part in assemblies.carriers:
        if "critical_speed" in ledger.verdict(part).results:
            ledger.doubt(part, Message("warning", text, "speed", ledger.rows[part].source))


def doubt_possible_carriers(ledger: Ledger) -> None:
    """Doubt each part that another seems to stand on, by words that could not be read."""
    named = [(part, name) for part in _unread_parts(ledger) for name in _names(ledger.rows[part])]
    if not named:
        return
    part_by_id = {loose_id(name): part for part, name in enumerate(ledger.ids)}
    part_by_id |= {name: part for part, name in enumerate(ledger.ids)}
    for part, name in dict.fromkeys(named):
        carrier = part_by_id.get(name, part_by_id.get(loose_id(name)))
        if carrier is None and ledger.status[part] == INVALID:
            others = (other for other in ledger.ids if other != ledger.ids[part])
            carrier = next((part_by_id[near] for near in nearest(name, others, _TYPO)), None)
        if carrier is None or carrier == part:
            continue
        text = (
            f"{quoted(ledger.ids[part])} seems to stand on {quoted(ledger.ids[carrier])}, but no "
            "load was passed between them. Correct that part, and give its support on and on_at."
        )
        for doubted in (carrier, part):
            if ledger.status[doubted] != INVALID and not _is_doubted(ledger, doubted):
                ledger.doubt(doubted, Message("warning", text, source=ledger.rows[doubted].source))


def spread_doubts(ledger: Ledger, assemblies: Assemblies) -> None:
    """Stop the pass of every part of an assembly in which one is not solved exactly."""
    for parts in assemblies.members:
        inexact = [part for part in parts if _is_inexact(ledger, part)]
        if not inexact:
            continue
        text = (
            f"It cannot pass, since on joins it to {quoted(ledger.ids[inexact[0]])}, "
            "which is not solved exactly. See the messages of that part."
        )
        if ledger.only_answers:
            text = text.replace("It cannot pass", "Its answers are not sure")
        for part in set(parts).difference(inexact):
            ledger.doubt(part, Message("warning", text, source=ledger.rows[part].source))


def warn_of_weak_carriers(ledger: Ledger, assemblies: Assemblies) -> None:
    """Warn each part that passes while one below it does not."""
    for part in assemblies.carriers:
        if ledger.status[part] != PASS:
            continue
        for carrier in assemblies.below(part):
            status = ledger.status[carrier]
            if status in (FAIL, INCOMPLETE):
                outcome = "fails" if status == FAIL else "is not fully checked"
                text = f"It passes, but {quoted(ledger.ids[carrier])}, which carries it, {outcome}."
                warning = Message("warning", text, source=ledger.rows[part].source)
                ledger.add_messages(part, [warning])


def _is_inexact(ledger: Ledger, part: int) -> bool:
    sizing = ledger.sizings.get(part)
    is_unsized = sizing is not None and not (sizing.settled and sizing.checked)
    return ledger.status[part] == INVALID or is_unsized or _is_doubted(ledger, part)


def _is_doubted(ledger: Ledger, part: int) -> bool:
    checks = ledger.verdict(part, with_results=False).checks
    return any(check.rule is WHOLE_INPUT for check in checks)


def _unread_parts(ledger: Ledger) -> list[int]:
    """Return the parts that are invalid or passed over, or that have cells that were not read."""
    is_unread = np.array([bool(row.unread or row.not_covered) for row in ledger.rows], dtype=bool)
    return list(np.flatnonzero(is_unread | (ledger.status == INVALID)).tolist())


def _names(row: Row) -> Iterator[str]:
    """Yield the texts of a row that may be the id of a part that it stands on."""
    for cell in row.unread:
        if _says_on(cell.name):
            yield id_text(cell.value)
    for name, value in row.fields.items():
        if _says_on(name):
            yield id_text(value)
    supports = row.fields.get("supports")
    for typed in supports if isinstance(supports, (list, tuple)) else [supports]:
        if typed is not None and not isinstance(typed, dict):
            yield from _AFTER_ON.findall(id_text(typed))
    for support in listed_supports(row):
        for name, value in support.items():
            if name == "on" or name not in fields_of(Support):
                yield id_text(value)


@lru_cache(maxsize=1024)
def _says_on(name: object) -> bool:
    return bool(_SAYS_ON.search(str(name))) and not str(name).lower().endswith("at")
