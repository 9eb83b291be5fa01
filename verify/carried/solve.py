"""Solve the assemblies of a run once, with every size known."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from verify.arrays import Index
from verify.carried.coupling import couplings_of, live_columns
from verify.carried.links import Held, Links
from verify.carried.passing import Passed
from verify.carried.remarks import Remark, doubt_of_lift, doubts_of, notes_on
from verify.carried.responses import FIRST_LIVE, Response, responses_of
from verify.carried.states import MOST_DIRECTIONS, live_states
from verify.judge.ledger import Ledger
from verify.messages import Message, quoted
from verify.specify.validation import kind_of

MOST_LINKS = 1500  # of one assembly, whose equations then take 72 MB
_GIVE_A_STIFFNESS = "Give it a section and youngs_modulus."


@dataclass
class Solution:
    """What the assemblies that could be solved pass between their parts."""

    solved: list[list[int]] = field(default_factory=list)  # the parts of each
    passed: Passed = field(default_factory=Passed)
    responses: dict[int, Response] = field(default_factory=dict)
    notes: list[Remark] = field(default_factory=list)
    doubts: list[Remark] = field(default_factory=list)


def solve_assemblies(
    ledger: Ledger, members: Sequence[list[int]], held: Sequence[Held], links: Links
) -> Solution:
    """Solve these assemblies. Why any cannot be solved goes into the ledger, as an error."""
    members = [parts for parts in members if not _is_too_large(ledger, parts, links)]
    solution = Solution()
    for waiting in among(held, members):
        solution.responses |= responses_of(ledger, waiting, links)
    for parts in members:
        if all(part in solution.responses for part in parts):
            _solve_one(ledger, parts, links, solution)
    return solution


def among(held: Sequence[Held], members: Sequence[list[int]]) -> list[Held]:
    """Return the held parts that are in these assemblies."""
    parts = [part for assembly in members for part in assembly]
    chosen = [waiting.only(np.isin(waiting.parts, parts)) for waiting in held]
    return [waiting for waiting in chosen if len(waiting.parts)]


def _is_too_large(ledger: Ledger, parts: list[int], links: Links) -> bool:
    in_order = [link for part in parts for link in links.under[part]]
    if len(in_order) <= MOST_LINKS:
        return False
    text = (
        f"on joins this part to others by {len(in_order):,} supports in all, past the limit of "
        f"{MOST_LINKS:,}. Split the structure, and give the reactions at the cut as loads."
    )
    ledger.add_messages(in_order[0].part, [in_order[0].message(ledger, "error", text)])
    return True


def _solve_one(ledger: Ledger, parts: list[int], links: Links, solution: Solution) -> None:
    responses = solution.responses
    unknown_sags = _unknown_sags(parts, links, responses)
    if _refuse_unknown_forces(ledger, parts, links, responses, unknown_sags):
        return
    passed = solution.passed
    passed.couplings |= couplings_of(parts, links, responses)
    live = live_columns(parts, responses)
    for part in parts:
        if part in unknown_sags:
            _remark_on_unknown_sag(ledger, part, unknown_sags[part], solution)
        elif links.under[part] and _feels_a_sag(part, links, responses[part]):
            passed.sagging.add(part)
        if kind_of(ledger.rows[part]) == "column":
            solution.doubts += doubt_of_lift(ledger, part, links, passed)
        elif not ledger.only_answers:
            _find_states(ledger, part, links, solution, live[part])
    solution.solved.append(parts)
    solution.notes += notes_on(ledger, parts, links, passed)
    solution.doubts += doubts_of(ledger, parts, links, responses)


def _feels_a_sag(part: int, links: Links, response: Response) -> bool:
    """Return whether a part bends. One that does not would only seem loaded by a sag."""
    return response.is_bent or response.is_redundant or bool(links.upon[part])


def _unknown_sags(
    parts: list[int], links: Links, responses: Mapping[int, Response]
) -> dict[int, int]:
    """Return the parts whose sag is not known, each with a part below that has no stiffness."""
    lacking = [part for part in parts if _has_unknown(responses[part], len(links.under[part]))]
    causes = {}
    for cause in lacking:
        carriers = [cause]
        for carrier in carriers:
            for link in links.upon[carrier]:
                if link.part not in causes:
                    causes[link.part] = cause
                    carriers.append(link.part)
    return causes


def _has_unknown(response: Response, first_row: int, beyond_row: int | None = None) -> bool:
    effects = np.hstack([response.to_own_loads, response.to_links])
    return bool(np.isnan(effects[first_row:beyond_row]).any())


def _refuse_unknown_forces(
    ledger: Ledger,
    parts: list[int],
    links: Links,
    responses: Mapping[int, Response],
    unknown_sags: Mapping[int, int],
) -> bool:
    """Refuse each part that lacks a stiffness on which the forces depend. Return if any does."""
    texts = {}
    for part in parts:
        response = responses[part]
        if _has_unknown(response, 0, len(links.under[part])):
            texts[part] = "Its reactions on the parts below depend on its stiffness"
        if part in unknown_sags and response.is_redundant:
            name = quoted(ledger.ids[part])
            texts[unknown_sags[part]] = f"The forces in {name} depend on this part's stiffness"
    for part, text in texts.items():
        text += f", which is not known. {_GIVE_A_STIFFNESS}"
        ledger.add_messages(part, [Message("error", text, source=ledger.rows[part].source)])
    return bool(texts)


def _remark_on_unknown_sag(ledger: Ledger, part: int, cause: int, solution: Solution) -> None:
    """Say that a determinate part's deflection leaves out a sag. Its forces are exact."""
    text = (
        f"Its deflection leaves out the sag of {quoted(ledger.ids[cause])}, whose stiffness is "
        f"not known. {_GIVE_A_STIFFNESS}"
    )
    source = ledger.rows[part].source
    if ledger.only_answers and not solution.responses[part].has_stiffness:
        return  # it shows no deflection
    solution.doubts.append((part, Message("warning", text, source=source)))


def _find_states(ledger: Ledger, part: int, links: Links, solution: Solution, live: Index) -> None:
    passed = solution.passed
    under = [passed.couplings[link].sag for link in links.under[part]]
    upon = [passed.couplings[link].force for link in links.upon[part]]
    effects = np.array(under + upon)[:, FIRST_LIVE:]
    effects[: len(under)] *= part in passed.sagging
    own = live[: solution.responses[part].group_count] - FIRST_LIVE
    states = live_states(effects, len(under), own)
    passed.states[part] = states
    if not states.is_complete:
        text = (
            f"More than {MOST_DIRECTIONS} of its supports sink under live load, each in a way of "
            "its own, so the worst pattern cannot be found. "
            "Give each pattern as a run with design loads."
        )
        doubt = Message("warning", text, "supports", ledger.rows[part].source)
        solution.doubts.append((part, doubt))
