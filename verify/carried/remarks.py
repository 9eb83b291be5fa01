"""Say what passes between the parts of an assembly, and what could not be passed exactly."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from verify.arrays import Array
from verify.carried.links import Link, Links
from verify.carried.passing import Passed, force_on_column
from verify.carried.responses import DEAD_LOAD, FIRST_LIVE, UNFACTORED, Response
from verify.carried.states import least_and_most
from verify.judge.ledger import Ledger
from verify.messages import Message, listed, quoted
from verify.specify.validation import kind_of
from verify.units.dimensions import FORCE, LENGTH, STIFFNESS
from verify.units.display import show

Remark = tuple[int, Message]  # with its part
_DIGITS = 4
_BY_HAND = "Remove on, and give that part the reactions as loads."
_BY_STATE = "Its checks try the worst patterns of the live load on the parts that it touches."
_BY_EXTREMES = (
    "Its checks take each live sag and each live load from other parts at its extremes, which errs "
    "on the safe side. Like its own, the live loads in one span and one sense come and go together."
)


def notes_on(
    ledger: Ledger, parts: Sequence[int], links: Links, passed: Passed
) -> Iterator[Remark]:
    """Yield, for both parts of each link, what was passed."""
    for part in parts:
        for link in links.under[part]:
            yield from _notes_on_link(ledger, link, passed)
        states = passed.states.get(part)
        if states and (len(states.corners) or not states.is_exact):
            text = _BY_STATE if states.is_exact else _BY_EXTREMES
            yield part, Message("info", text, source=ledger.rows[part].source)


def doubts_of(
    ledger: Ledger, parts: Sequence[int], links: Links, responses: Mapping[int, Response]
) -> Iterator[Remark]:
    """Yield what acts between the parts, beside a force down, and so is left out."""
    is_restrained = any(
        responses[part].is_redundant or responses[part].is_anchored
        for part in parts
        if links.under[part]
    )
    for part in parts:
        response = responses[part]
        for link in links.under[part]:
            problem = _left_out(link, response, responses[link.carrier], is_restrained)
            if problem:
                text = f"it stands on {quoted(ledger.ids[link.carrier])}, {problem} {_BY_HAND}"
                yield part, link.message(ledger, "warning", text)

        source = ledger.rows[part].source
        if response.is_compressed:
            text = (
                "It is in compression, which changes how it shares load with the parts that it "
                "touches, and its buckling depends on how they give sideways. "
                "Remove on, and give the support a stiffness and the carrier the reaction."
            )
            yield part, Message("warning", text, "axial_force", source)
        if response.heat_matters and not ledger.only_answers:
            text = (
                "temperature_change loads or moves the parts that it touches, and they are not "
                "checked without it. Remove on, and give the carrier the reaction as a live load."
            )
            yield part, Message("warning", text, "temperature_change", source)


def doubt_of_lift(ledger: Ledger, column: int, links: Links, passed: Passed) -> Iterator[Remark]:
    """Yield a doubt if the parts on a column may pull on it, since a column takes no tension."""
    force = force_on_column(links.upon[column], passed.couplings)
    pairs = {pair for code in ledger.codes for pair in code.combinations(frozenset({"column"}))}
    lift = least_and_most(force[FIRST_LIVE:])[0]
    loads = [
        force[UNFACTORED] + dead * force[DEAD_LOAD] + live * lift for dead, live in pairs if dead
    ]
    if ledger.only_answers or not loads:
        loads = [force.sum()]
    if min(loads) < 0:
        text = (
            f"The parts on it may pull on it, by up to {_force(-min(loads))}, and a column is not "
            "checked in tension. Remove on, and check it both as a column and as a bar."
        )
        yield column, Message("warning", text, source=ledger.rows[column].source)


def _left_out(link: Link, above: Response, below: Response, is_restrained: bool) -> str | None:
    """Return the rest of a sentence that says what is not passed through a link."""
    if link.holds_slope:
        return "and holds its slope there. Only the force is passed on, and not the moment."
    if link in above.pushes:
        return (
            "and has a side force or a thrust there. Only the force down is passed on, "
            "since it is not known how the two parts lie in plan."
        )
    if link in below.sways or (link in below.shifts and is_restrained):
        return "which moves sideways or lengthwise there. Only its sinking is passed on."
    return None


def _notes_on_link(ledger: Ledger, link: Link, passed: Passed) -> Iterator[Remark]:
    coupling = passed.couplings[link]
    carrier = quoted(ledger.ids[link.carrier])
    is_column = kind_of(ledger.rows[link.carrier]) == "column"
    place = "at its top" if is_column else f"at {show(link.at, LENGTH, digits=_DIGITS)}"
    force = _force_by_case(coupling.force)

    text = f"it stands on {carrier} {place}, and passes to it {force}."
    if link.part in passed.sagging and (coupling.give or coupling.sag.any()):
        sinking = show(coupling.sinking, LENGTH, digits=_DIGITS)
        text += f" The support sinks by {sinking}, which counts in this part's deflection."
        if coupling.give:
            text += f" The carrier's stiffness there is {show(1 / coupling.give, STIFFNESS)}."
    if _least_force(coupling.force) < 0:
        text += " It can pull up there, and is taken to be held down."
    yield link.part, link.message(ledger, "info", text)

    name = quoted(ledger.ids[link.part])
    source = ledger.rows[link.carrier].source
    text = f"It carries support {link.entry + 1} of {name} {place}, and takes from it {force}."
    if coupling.force[UNFACTORED] and not coupling.force[DEAD_LOAD:].any():
        text += "" if ledger.only_answers else " That has no case, so it takes no load factor."
    yield link.carrier, Message("info", text, source=source)


def _least_force(force: Array) -> float:
    return float(force[:FIRST_LIVE].sum() + least_and_most(force[FIRST_LIVE:])[0])


def _force_by_case(force: Array) -> str:
    """Return words such as "5 kN (2 kN dead and 3 kN live)"."""
    total = _force(force.sum())
    if not force[DEAD_LOAD:].any():
        return total
    terms = []
    if force[UNFACTORED]:
        terms.append(f"{_force(force[UNFACTORED])} that takes no factor")
    if force[DEAD_LOAD]:
        terms.append(f"{_force(force[DEAD_LOAD])} dead")
    least, most = least_and_most(force[FIRST_LIVE:])
    if least and most:
        terms.append(f"from {_force(least)} to {_force(most)} live")
    elif least or most:
        terms.append(f"{_force(least + most)} live")
    return f"{total} ({listed(terms)})"


def _force(value: float | np.floating) -> str:
    return show(float(value), FORCE, digits=_DIGITS)
