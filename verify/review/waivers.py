"""A waiver accepts one failing check, up to a bound and a date."""

import datetime
import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Annotated

from pydantic import Field

from verify.judge.ledger import Ledger
from verify.judge.verdict import Check
from verify.messages import Message, listed, quoted
from verify.read.join.lists.entries import loose_id
from verify.read.settings import Keys, read_keys

_Text = Annotated[str, Field(min_length=1, coerce_numbers_to_str=True)]
_ROUNDING_SLACK = 1e-9  # so that a utilisation on the very bound is waived
# What each key should hold, for the message about one that does not.
_WANTED = {
    "waiver": "a list of waivers, each under [[waiver]]",
    "part": "the id of a part",
    "rule": "the name of a rule",
    "code": "the name of a code",
    "max_utilisation": "a number from 1 to 10, such as 1.2 for 120%",
    "expires": "a date, such as 2030-06-30",
    "reason": "the reason why the failure is accepted",
    "approved_by": "who approved it",
}


class Waiver(Keys):
    """Someone's approval of one part's failure of one rule."""

    part: _Text
    rule: _Text
    code: _Text | None = None
    max_utilisation: Annotated[float, Field(ge=1, le=10, strict=True)]
    expires: datetime.date
    reason: _Text
    approved_by: _Text

    def __str__(self) -> str:
        bound = f"up to {self.max_utilisation * 100:g}% until {self.expires}"
        return f"Waived {bound}, approved by {self.approved_by}: {self.reason}"


class _WaiverFile(Keys):
    waiver: list[Waiver] = []


def read_waivers(paths: Sequence[Path]) -> dict[str, Waiver]:
    """Return the waivers of some files, by where each one stands: "waivers.toml, waiver 2"."""
    waivers = {}
    for path in paths:
        file = read_keys(path, _WaiverFile, _WANTED)
        for number, waiver in enumerate(file.waiver, 1):
            waivers[f"{path}, waiver {number}"] = waiver
    return waivers


def waive(ledger: Ledger, waivers: dict[str, Waiver], today: datetime.date) -> None:
    """Mark the failures that the waivers accept, and warn of each waiver that accepts none."""
    if not waivers:
        return
    part_by_id = {name: part for part, name in enumerate(ledger.ids)}
    id_by_loose_spelling = {loose_id(name): name for name in part_by_id}
    of_other_parts = {}
    for source, waiver in waivers.items():
        if waiver.part in part_by_id:
            _apply(ledger, part_by_id[waiver.part], waiver, source, today)
        elif loose_id(waiver.part) in id_by_loose_spelling:
            meant = id_by_loose_spelling[loose_id(waiver.part)]
            problem = f"no part has the id {quoted(waiver.part)}. Did you mean {quoted(meant)}?"
            _warn_unmatched(ledger, problem, source)
        else:
            of_other_parts[source] = waiver
    if of_other_parts:
        ledger.messages.append(_about_other_parts(of_other_parts))


def _apply(ledger: Ledger, part: int, waiver: Waiver, source: str, today: datetime.date) -> None:
    """Waive the check that a waiver names in its part, or warn that it cannot."""
    verdict = ledger.verdict(part, with_results=False)
    if verdict.status == "invalid":
        problem = f"{quoted(waiver.part)} is invalid, and no waiver covers that. Correct the part."
        _warn_unmatched(ledger, problem, source)
        return

    failing = [check for check in verdict.checks if _is_named_failure(check, waiver)]
    if not failing:
        problem = f"{quoted(waiver.part)} fails no rule {quoted(waiver.rule)}."
        _warn_unmatched(ledger, f"{problem} Correct or remove it.", source)
        return

    cause = _why_void(waiver, failing, today)
    if cause:
        text = f"The waiver of {waiver.rule} does not apply: {cause}"
        ledger.add_messages(part, [Message("warning", text, source=source)])
        return

    [check] = failing
    waived = replace(check, status="waived", waiver=str(waiver), waived_to=waiver.max_utilisation)
    ledger.amend(part, [waived])


def _warn_unmatched(ledger: Ledger, problem: str, source: str) -> None:
    text = f"This waiver matches nothing: {problem}"
    ledger.messages.append(Message("warning", text, source=source))


def _about_other_parts(waivers: Mapping[str, Waiver]) -> Message:
    """Return one warning for all the waivers whose parts are not in this run.

    A hook checks only the files that have changed, so these may still be in use.
    """
    ids = dict.fromkeys(quoted(waiver.part) for waiver in waivers.values())
    text = (
        "A waiver matches nothing in the files that were checked, "
        f"and may be for a part in another: {listed(list(ids))}."
    )
    first_source = next(iter(waivers))
    return Message("warning", text, source=first_source)


def _is_named_failure(check: Check, waiver: Waiver) -> bool:
    """Return whether a check fails, and is of the waiver's rule and of its code if it names one."""
    is_named = check.rule.name == waiver.rule and waiver.code in (None, check.rule.code)
    return is_named and check.status == "fail"


def _why_void(waiver: Waiver, failing: list[Check], today: datetime.date) -> str | None:
    """Return why a waiver does not cover the failing checks that it names, or None if it does."""
    if len(failing) > 1:
        return (
            "several codes have a failing rule of that name. Give each its own waiver, with code."
        )
    if today > waiver.expires:
        return f"it expired on {waiver.expires}. Renew it, or correct the part."
    utilisation = failing[0].utilisation or math.inf
    is_within_bound = utilisation <= waiver.max_utilisation * (1 + _ROUNDING_SLACK)
    if not is_within_bound:
        bound = f"{waiver.max_utilisation * 100:g}%"
        return f"the utilisation is above its bound of {bound}. Correct the part."
    return None
