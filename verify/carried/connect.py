"""Turn the parts of a run's assemblies into batches that can each be judged alone."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from verify.carried.assemblies import Assemblies
from verify.carried.links import Held, links_of
from verify.carried.passing import Passed, with_what_is_passed
from verify.carried.remarks import Remark
from verify.carried.sizing import refuse_unsizable, solve_while_sizing
from verify.carried.solve import among, solve_assemblies
from verify.judge.ledger import Ledger
from verify.messages import quoted
from verify.sizing.request import Request

_STATES_AT_ONCE = 500


class Connected(NamedTuple):
    """The parts of the assemblies that were solved, with what they take from each other."""

    batches: list[Held]
    doubts: list[Remark]  # to be entered once the parts are judged


def connect(
    ledger: Ledger, assemblies: Assemblies, held: Sequence[Held], request: Request | None
) -> Connected:
    """Solve the assemblies. The parts of one that cannot be solved are refused or passed over."""
    links, refused = links_of(ledger, assemblies, held)
    if request:
        refused |= refuse_unsizable(ledger, held, request)
    readable = {part for waiting in held for part in waiting.parts.tolist()}
    usable = readable - refused
    members = [parts for parts in assemblies.members if usable.issuperset(parts)]

    if request and any(waiting.unknown for waiting in held):
        solution = solve_while_sizing(ledger, assemblies, members, held, links, request)
    else:
        solution = solve_assemblies(ledger, members, held, links)

    solved = {part for parts in solution.solved for part in parts}
    for parts in assemblies.members:
        if parts[0] not in solved:
            _pass_over(ledger, parts, readable)
    for part, note in solution.notes:
        if part in solved:
            ledger.add_messages(part, [note])
    batches = [
        with_what_is_passed(share, links, solution.passed)
        for waiting in among(held, solution.solved)
        for share in _split(waiting, solution.passed)
    ]
    return Connected(batches, [(part, doubt) for part, doubt in solution.doubts if part in solved])


def _split(held: Held, passed: Passed) -> Iterator[Held]:
    """Yield a batch in as many shares as keep its memory in bounds, with all its live states."""
    states = [passed.states.get(part) for part in held.parts.tolist()]
    state_counts = [len(tried.corners) if tried else 0 for tried in states]
    share = np.cumsum(state_counts) // _STATES_AT_ONCE
    for number in np.unique(share):
        yield held.only(share == number)


def _pass_over(ledger: Ledger, parts: list[int], readable: set[int]) -> None:
    """Leave unjudged the parts of an assembly that are not at fault, and name one that is."""
    at_fault = [part for part in parts if part not in readable or _has_an_error(ledger, part)]
    why = (
        f"It is not solved, since on joins it to {quoted(ledger.ids[at_fault[0]])}, "
        "which cannot be solved. See the messages of that part."
    )
    for part in set(parts).difference(at_fault):
        ledger.pass_over(part, why)


def _has_an_error(ledger: Ledger, part: int) -> bool:
    return any(message.level == "error" for message in ledger.problems(part))
