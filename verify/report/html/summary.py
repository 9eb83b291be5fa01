"""What a part's row in the summary says in words."""

from verify.judge.verdict import Verdict
from verify.messages import Message
from verify.report.check_numbers import percent
from verify.report.html.calculation import groups_in_order
from verify.report.html.numbers import comparison, place
from verify.report.worked.groups import CheckGroup
from verify.units.dimensions import UnitSystem


def folded_checks(verdict: Verdict, units: UnitSystem, with_codes: bool) -> str:
    """Return the checks and the messages of a part that has no sheet, a line for each.

    It is plain text, since a browser must hold it for many thousands of parts.
    """
    lines = [verdict.source]
    lines += [_check_line(group, verdict, units, with_codes) for group in groups_in_order(verdict)]
    lines += [_message_line(message, verdict) for message in verdict.messages]
    return "\n".join(lines)


def cautions(verdict: Verdict) -> list[str]:
    """Return the statuses of the checks that are exceeded, but do not fail the part."""
    statuses = {check.status for check in verdict.checks}
    return [status for status in ("waived", "warn") if status in statuses]


def _check_line(group: CheckGroup, verdict: Verdict, units: UnitSystem, with_codes: bool) -> str:
    check = group.first
    status = check.status.replace("_", " ")
    name = f"{check.rule.code}: {group.title}" if with_codes else group.title
    compared = " ".join(comparison(check, units)).strip()
    return _dotted(status, name, compared, percent(check), place(check, verdict.kind, units))


def _message_line(message: Message, verdict: Verdict) -> str:
    level = "note" if message.level == "info" else message.level
    source = message.source if message.source != verdict.source else None
    return _dotted(level, message.text, source)


def _dotted(*phrases: str | None) -> str:
    return " · ".join(filter(None, phrases))
