"""What a reviewer is told of a part or a run, as lines of plain text."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from verify.analyse.load_cases.factors import ALREADY_FACTORED
from verify.codes.code import Code
from verify.judge.ledger import Ledger
from verify.judge.verdict import Check, Verdict
from verify.messages import Message, listed, printable
from verify.report.check_numbers import (
    combination_text,
    entry_name,
    highest_utilisation_first,
    percent,
    side_text,
    sides_of,
    size_text,
)
from verify.units.display import PLACE, Units, show

LONGEST_ID = 60

Level = Literal["error", "warning", "waived"]
_LEVEL_BY_STATUS: dict[str, Level] = {
    "fail": "error",
    "not_checked": "error",
    "warn": "warning",
    "waived": "waived",
}
_OUTCOME_BY_STATUS = {"fail": " fails", "warn": " (advisory)", "waived": " fails"}


@dataclass(frozen=True)
class Remark:
    """One thing about a part that needs attention: a check that does not pass, or a message."""

    level: Level
    text: str
    check: Check | None = None


def remarks_on(verdict: Verdict, units: Units) -> list[Remark]:
    """Return the remarks on a part, errors first. A part that does not pass always has one."""
    checks = [check for check in verdict.checks if check.status != "pass"]
    checks.sort(key=highest_utilisation_first)
    on_checks = [
        Remark(_LEVEL_BY_STATUS[check.status], check_text(check, verdict, units), check)
        for check in checks
    ]
    # A message that ends with a check's reason would only repeat it.
    reasons = tuple(check.reason for check in checks if check.reason)
    on_messages = [
        _remark_on_message(message, verdict)
        for message in verdict.messages
        if message.level != "info" and not message.text.endswith(reasons)
    ]

    remarks = on_checks + on_messages
    if verdict.status != "pass" and not any(remark.level == "error" for remark in remarks):
        causes = " ".join(remark.text for remark in on_messages)
        return [Remark("error", causes or f"The part is {verdict.status}."), *on_checks]
    return sorted(remarks, key=lambda remark: remark.level != "error")


def check_text(check: Check, verdict: Verdict, units: Units) -> str:
    """Return a sentence on a check, such as "tresca fails: 200 MPa > 178 MPa, 113%."."""
    if check.status == "not_checked":
        reason = check.reason or "see the messages."
        return printable(f"{check.rule.name} cannot be checked: {reason}")

    outcome = check.rule.name + _OUTCOME_BY_STATUS.get(check.status, "")
    if check.demand is not None and check.capacity is not None:
        value, sign, limit = sides_of(check)
        outcome += f": {side_text(value, check, units)} {sign} {side_text(limit, check, units)}"

    phrases = [outcome, percent(check), station_text(check, units)]
    entry = entry_name(check, verdict.kind)
    if entry:
        phrases.append(f"in {entry}")
    phrases.append(combination_text(check))
    text = ", ".join(filter(None, phrases)) + "."
    if check.waiver:
        text += f" {check.waiver}"
    return printable(text)


def station_text(check: Check, units: Units) -> str:
    """Return where along its member a check is worst, or "" if it has no such place."""
    return "" if check.at is None else f"at x = {show(check.at, PLACE, units)}"


def size_lines(verdict: Verdict, units: Units) -> list[str]:
    """Return a line for each size that was found, such as "diameter = 40 mm"."""
    found = [size for size in verdict.sizes if size.chosen is not None]
    return [f"{size.field} = {size_text(size.chosen, size, units)}" for size in found]


def part_count(count: int) -> str:
    """Return "1 part", or such as "2,000 parts"."""
    return "1 part" if count == 1 else f"{count:,} parts"


def run_messages(ledger: Ledger) -> list[Message]:
    """Return the errors and then the warnings of a run. A run without parts always has an error."""
    messages = [message for message in ledger.messages if message.level != "info"]
    messages.sort(key=lambda message: message.level != "error")
    if not len(ledger) and not any(message.level == "error" for message in messages):
        messages.insert(0, Message("error", "No part was checked."))
    return messages


def already_factored_text(ledger: Ledger, most_names: int) -> str:
    """Return a sentence that names the parts whose loads took no factor for want of a case.

    It is for a report that cannot show each part in full, and is empty if there are no such parts.
    """
    if not any(code.keys.combinations for code in ledger.codes):
        return ""
    warned = np.flatnonzero(ledger.warned).tolist()
    parts = [part for part in warned if _is_taken_as_factored(ledger, part)]
    if not parts:
        return ""
    names = [ledger.ids[part][:LONGEST_ID] for part in parts[:most_names]]
    if len(parts) > most_names:
        names.append(f"{len(parts) - most_names:,} more")
    return printable(f"Loads with no case are taken as already factored, in {listed(names)}.")


def not_covered_text(ledger: Ledger, code: Code) -> str:
    """Return a sentence on what a code does not cover in this run, or "" if there is nothing."""
    not_covered = ledger.not_covered(code)
    if not not_covered:
        return ""
    return printable(f"The code {code.name} does not cover {listed(not_covered, 'or')}.")


def not_covered_lines(ledger: Ledger) -> list[str]:
    """Return a sentence for each of a run's codes that says what it does not cover."""
    return [not_covered_text(ledger, code) for code in ledger.codes if ledger.not_covered(code)]


def _is_taken_as_factored(ledger: Ledger, part: int) -> bool:
    return any(message.text == ALREADY_FACTORED for message in ledger.problems(part))


def _remark_on_message(message: Message, verdict: Verdict) -> Remark:
    text = message.text
    if message.source not in (None, verdict.source):
        text += f" ({message.source})"
    return Remark("error" if message.level == "error" else "warning", printable(text))
