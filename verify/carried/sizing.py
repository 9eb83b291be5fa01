"""Size the parts of assemblies: size each under what it takes, solve again, and so on till still.

A part is sized by its own checks. Every part is then judged with the others at their chosen sizes.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from verify.carried.assemblies import Assemblies
from verify.carried.coupling import Coupling
from verify.carried.links import Held, Link, Links
from verify.carried.passing import Passed, with_what_is_passed, without_transfers
from verify.carried.solve import Solution, among, solve_assemblies
from verify.judge.ledger import Ledger
from verify.messages import Message, quoted
from verify.sizing.request import Request
from verify.sizing.size import size_batch
from verify.sizing.unknowns import LOAD_FACTOR

_MOST_ROUNDS = 15
_STILL = 1e-8  # the share by which what is passed may change in the last round
# The force and the sag that every link passes in the first round.
_FIRST_GUESS = Coupling(force=np.array([1e3, 0.0]), sag=np.zeros(2), give=0.0)
_NOT_SIZED = ("on_at", "length", "at", "force_at", "start", "end", LOAD_FACTOR)
_TRY_VALUES = "Give it a value, and check the parts together."


def refuse_unsizable(ledger: Ledger, held: Sequence[Held], request: Request) -> set[int]:
    """Refuse the unknowns that cannot be sought one part at a time, and return their parts."""
    refused = set()
    for waiting in held:
        unknown = waiting.unknown
        if unknown and (request.best or unknown.name in _NOT_SIZED):
            how = "sought with --best" if request.best else "sized"
            text = (
                f"{unknown.name} cannot be {how} on a part that stands on another or carries one."
            )
            for part in waiting.parts.tolist():
                _refuse(ledger, part, text)
                refused.add(part)
    return refused


def solve_while_sizing(
    ledger: Ledger,
    assemblies: Assemblies,
    members: Sequence[list[int]],
    held: Sequence[Held],
    links: Links,
    request: Request,
) -> Solution:
    """Return the solution at which sizing the parts again would change nothing."""
    sought = {part for waiting in held if waiting.unknown for part in waiting.parts.tolist()}
    every_link = [link for under in links.under.values() for link in under]
    passed = Passed(dict.fromkeys(every_link, _FIRST_GUESS))
    moving: list[list[int]] = []
    for _ in range(_MOST_ROUNDS):
        sized = [
            _sized(ledger, waiting, links, passed, request) for waiting in among(held, members)
        ]
        solution = solve_assemblies(ledger, members, sized, links)
        members = [
            parts
            for parts in solution.solved
            if not _refuse_shared_load(ledger, assemblies, parts, sought, solution)
        ]
        moving = [
            parts
            for parts in members
            if not sought.isdisjoint(parts) and _has_moved(parts, links, passed, solution.passed)
        ]
        passed = solution.passed
        if not moving:
            break

    for parts in moving:
        for part in sought.intersection(parts):
            _refuse(ledger, part, "Its size and those of the parts that it touches do not settle.")
    return replace(solution, solved=[parts for parts in members if parts not in moving])


def _sized(ledger: Ledger, held: Held, links: Links, passed: Passed, request: Request) -> Held:
    """Return the parts as typed, but with the values that suit what they take from others."""
    if not held.unknown:
        return held
    loaded = with_what_is_passed(held, links, passed).batch
    sized, _ = size_batch(loaded, held.unknown, held.entries, request, ledger.codes, ledger.library)
    return held._replace(batch=without_transfers(sized))


def _refuse_shared_load(
    ledger: Ledger, assemblies: Assemblies, parts: list[int], sought: set[int], solution: Solution
) -> bool:
    """Refuse to size a carrier whose load depends on its own stiffness. Return if any is."""
    refused = {
        carrier: part
        for part in parts
        if solution.responses[part].is_redundant
        for carrier in sought.intersection(assemblies.below(part))
    }
    for carrier, part in refused.items():
        text = (
            f"It cannot be sized, since {quoted(ledger.ids[part])} is statically indeterminate, "
            "so the load that this part takes from it depends on its own size."
        )
        _refuse(ledger, carrier, text)
    return bool(refused)


def _has_moved(parts: list[int], links: Links, before: Passed, after: Passed) -> bool:
    def differs(link: Link) -> bool:
        old = before.couplings[link]
        new = after.couplings[link]
        if old is _FIRST_GUESS or old.force.shape != new.force.shape:
            return True
        pairs = ((old.force, new.force), (old.sag, new.sag), (old.give, new.give))
        return any(np.abs(one - other).max() > _STILL * np.abs(other).max() for one, other in pairs)

    return any(differs(link) for part in parts for link in links.under[part])


def _refuse(ledger: Ledger, part: int, cause: str) -> None:
    error = Message("error", f"{cause} {_TRY_VALUES}", source=ledger.rows[part].source)
    ledger.add_messages(part, [error])
