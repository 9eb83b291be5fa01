"""The supports that stand on other parts, and the refusal of those that cannot."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from math import isnan
from typing import NamedTuple

import numpy as np

from verify.arrays import Index, Mask
from verify.carried.assemblies import MOST_GUESSES, Assemblies
from verify.judge.ledger import Ledger
from verify.messages import Message, Severity, listed, quoted
from verify.names import did_you_mean
from verify.sizing.unknowns import Unknown
from verify.specify.batch import Batch
from verify.specify.fault_messages import entry_label
from verify.specify.validation import kind_of

_MEMBERS = ("beam", "shaft", "bar")
_TAKE_NO_FORCE = ("guided", "coupling", "hinge")
_BY_HAND = "Remove on, and give that part the reaction as a load."


class Held(NamedTuple):
    """A batch, with what is needed to size its parts and to enter them in the ledger."""

    batch: Batch
    parts: Index  # their places in the ledger
    unknown: Unknown | None  # what is to be sized
    entries: Sequence[tuple[int, ...]]  # that hold their unknowns

    def only(self, chosen: Mask) -> "Held":
        """Return the chosen parts."""
        rows = np.flatnonzero(chosen)
        entries = [self.entries[row] for row in rows.tolist()]
        return Held(self.batch.take(rows), self.parts[rows], self.unknown, entries)


@dataclass(frozen=True)
class Link:
    """One support of a part, which stands on a carrier."""

    part: int
    entry: int  # of the part's supports
    carrier: int
    at: float  # along the carrier; NaN for the top of a column
    holds_slope: bool

    def message(self, ledger: Ledger, level: Severity, text: str, name: str = "on") -> Message:
        """Return a message about one field of this support."""
        path = ("supports", self.entry, name)
        return Message(level, entry_label(path) + text, name, ledger.rows[self.part].place(path))


@dataclass
class Links:
    """The links of a run, by the part that stands on them and by the part that carries them."""

    under: dict[int, list[Link]] = field(default_factory=lambda: defaultdict(list))
    upon: dict[int, list[Link]] = field(default_factory=lambda: defaultdict(list))


def links_of(
    ledger: Ledger, assemblies: Assemblies, held: Sequence[Held]
) -> tuple[Links, set[int]]:
    """Return the links, and the parts that are refused. Their errors go into the ledger."""
    links = Links()
    errors = defaultdict[int, list[Message]](list)
    for waiting in held:
        for link, name, support_type in _typed_links(waiting):
            link = replace(link, carrier=assemblies.part_by_id.get(name or "", -1))
            error: Message | None
            if name and link.carrier < 0:
                error = _missing_carrier(ledger, link, name, guess=len(errors) < MOST_GUESSES)
            else:
                error = _error_in(ledger, assemblies, link, name, support_type)
            if error:
                errors[link.part].append(error)
            else:
                links.under[link.part].append(link)
                links.upon[link.carrier].append(link)
        for part, error in _impacts(ledger, waiting):
            errors[part].append(error)
    for part, messages in errors.items():
        ledger.add_messages(part, messages)
    return links, set(errors)


def _typed_links(held: Held) -> Iterator[tuple[Link, str | None, str | None]]:
    """Yield each link, whose carrier is still to be found, with that part's id and its own type."""
    supports = held.batch.entries("supports")
    assert supports.entry is not None
    names = supports.words("on")
    types = supports.words("type")
    holds_slope = (types == "fixed") | supports.given("rotational_stiffness")
    places = supports["on_at"]
    for row in np.flatnonzero(supports.given("on", "on_at")):
        part = int(held.parts[supports.part[row]])
        link = Link(part, int(supports.entry[row]), -1, float(places[row]), bool(holds_slope[row]))
        yield link, names[row], types[row]


def _error_in(
    ledger: Ledger, assemblies: Assemblies, link: Link, name: str | None, support_type: str | None
) -> Message | None:
    if name is None:
        text = "on_at means nothing without on. Give the id of the part that it stands on."
        return link.message(ledger, "error", text, "on_at")
    if support_type in _TAKE_NO_FORCE:
        text = (
            f"on means nothing for the type {support_type}, which takes no force. "
            "Remove it, or make the support a pin or a roller."
        )
        return link.message(ledger, "error", text)

    problem = _problem_with_carrier(ledger, assemblies, link, name)
    if problem:
        return link.message(ledger, "error", f"on is {quoted(name)}, {problem}")
    if isnan(link.at) and kind_of(ledger.rows[link.carrier]) in _MEMBERS:
        text = f"on_at is missing. Give the distance from the start of {quoted(name)}."
        return link.message(ledger, "error", text, "on_at")
    return None


def _missing_carrier(ledger: Ledger, link: Link, name: str, guess: bool) -> Message:
    others = (other for other in ledger.ids if other != ledger.ids[link.part])
    suggestion = did_you_mean(name, others) if guess else ""
    text = (
        f"on is {quoted(name)}, but no part of this run has that id.{suggestion} "
        "A carrier must be in the same file, or in another that is checked with it."
    )
    return link.message(ledger, "error", text)


def _problem_with_carrier(
    ledger: Ledger, assemblies: Assemblies, link: Link, name: str
) -> str | None:
    """Return the rest of a sentence that says why a part cannot stand on this carrier."""
    if link.carrier == link.part:
        return "which is this part itself. Give the id of the part below it, or remove on."
    if link.part in assemblies.below(link.carrier):
        circle = [
            part for part in assemblies.below(link.part) if link.part in assemblies.below(part)
        ]
        names = listed([quoted(ledger.ids[part]) for part in sorted(circle)])
        return f"so {names} stand on each other in a circle. Keep on only in the part above."

    carrier = ledger.rows[link.carrier]
    kind = kind_of(carrier)
    if carrier.has_forces or ledger.rows[link.part].has_forces:
        return "but a table of forces neither takes a load nor gives a reaction. Remove on."
    if kind and kind not in (*_MEMBERS, "column"):
        return f"a {kind}; only a beam, a shaft, a bar or a column can carry. {_BY_HAND}"
    if kind in _MEMBERS and not carrier.fields.get("supports"):
        return (
            "which has no supports. Give them, if it carries by bending. If it is a post, make it "
            "a column. If it is a hanger, remove on and give this support the stiffness EA/L."
        )
    return None


def _impacts(ledger: Ledger, held: Held) -> Iterator[tuple[int, Message]]:
    """Yield an error for each impact, since its energy would be shared among the parts."""
    for name in ("drop_height", "impact_energy"):
        text = (
            f"{name} cannot be solved on a part that stands on another or carries one. "
            "Give the impact as a force; or remove on, and give that support a stiffness."
        )
        for part in held.parts[held.batch.parts.given(name)].tolist():
            yield part, Message("error", text, name, ledger.rows[part].place((name,)))
