"""Find which parts stand on which, from their rows as typed, valid or not."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from verify.judge.ledger import Ledger
from verify.read.rows import Row, id_text

# The id that was meant is sought for this many unknown names. Each search reads every id.
MOST_GUESSES = 20


@dataclass(frozen=True)
class Assemblies:
    """The sets of parts that act on each other. A part is known by its place in the ledger."""

    members: list[list[int]]  # of each assembly
    carriers: Mapping[int, list[int]]  # for each part of an assembly, those that it stands on
    part_by_id: Mapping[str, int]

    def below(self, part: int) -> list[int]:
        """Return the parts that carry this one, directly or through others, nearest first."""
        return _reached(self.carriers[part], self.carriers)


def assemblies_of(ledger: Ledger) -> Assemblies:
    """Return the assemblies of a run. A part that names a carrier is in one, even if alone."""
    named: dict[int, list[str]] = {}
    for part, row in enumerate(ledger.rows):
        for support in _listed_supports(row):
            if support.get("on") is not None or support.get("on_at") is not None:
                named.setdefault(part, []).append(_carrier_id(support))
    if not named:
        return Assemblies([], {}, {})

    part_by_id = {name: part for part, name in enumerate(ledger.ids)}
    carriers: dict[int, list[int]] = {}
    neighbours = defaultdict[int, list[int]](list)
    for part, names in named.items():
        carriers[part] = [part_by_id[name] for name in dict.fromkeys(names) if name in part_by_id]
        neighbours[part] += carriers[part]
        for carrier in carriers[part]:
            carriers.setdefault(carrier, [])
            neighbours[carrier].append(part)
    return Assemblies(list(_connected(neighbours)), carriers, part_by_id)


def _listed_supports(row: Row) -> list[Mapping[Any, Any]]:
    """Return the entries of a row's list of supports."""
    supports = row.fields.get("supports")
    if not isinstance(supports, (list, tuple)):
        return []
    return [entry for entry in supports if type(entry) is dict or isinstance(entry, Mapping)]


def _connected(neighbours: Mapping[int, list[int]]) -> Iterator[list[int]]:
    seen: set[int] = set()
    for part in sorted(neighbours):
        if part not in seen:
            members = sorted(_reached([part], neighbours))
            seen.update(members)
            yield members


def _reached(starts: list[int], steps: Mapping[int, list[int]]) -> list[int]:
    """Return the starts and all that can be reached from them, breadth first."""
    reached = list(starts)
    seen = set(starts)
    for part in reached:
        for further in steps[part]:
            if further not in seen:
                seen.add(further)
                reached.append(further)
    return reached


def _carrier_id(support: Mapping[Any, Any]) -> str:
    typed = support.get("on")
    return "" if typed is None else id_text(typed).encode(errors="replace").decode()
