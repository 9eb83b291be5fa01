"""The first page's list of the parts that need attention."""

from verify.judge.ledger import Ledger
from verify.judge.verdict import Check, Verdict
from verify.report.check_numbers import highest_utilisation_first, percent, side_text
from verify.report.excel.prose import clipped, count_lines, in_words
from verify.report.remarks import LONGEST_ID, part_count
from verify.report.worked.labels import title_of
from verify.units.dimensions import UnitSystem

_LONGEST_DESCRIPTION = 30
_LONGEST_CAUSE = 150
_OUTCOMES = {"fail": "FAILS", "incomplete": "is INCOMPLETE", "invalid": "is INVALID"}


def attention_lines(ledger: Ledger, units: UnitSystem, width: int, most_lines: int) -> list[str]:
    """Return a sentence for each of the worst parts that fit, and a count of the others."""
    parts = ledger.needing_attention()
    if not len(parts):
        return ["No part." if len(ledger) else "No part was checked."]
    sentences: list[str] = []
    room = most_lines - 1
    for part in parts[:most_lines].tolist():
        sentence = _sentence(ledger.verdict(part, with_results=False, units=units), units)
        room -= count_lines(sentence, width)
        if room < 0 and sentences:
            break
        sentences.append(sentence)
    left_out = len(parts) - len(sentences)
    if left_out:
        sentences.append(
            f"• And {part_count(left_out).replace(' ', ' more ')}: see the list below."
        )
    return sentences


def _sentence(verdict: Verdict, units: UnitSystem) -> str:
    name = clipped(verdict.id, LONGEST_ID)
    if verdict.description:
        name += f" ({clipped(verdict.description, _LONGEST_DESCRIPTION)})"
    exceeded = [check for check in verdict.checks if check.status == "fail"]
    outcome = _OUTCOMES.get(verdict.status, "has a warning")
    if verdict.status == "pass":
        waived = [check for check in verdict.checks if check.status == "waived"]
        exceeded = waived or [check for check in verdict.checks if check.status == "warn"]
        if exceeded:
            outcome = "rests on a waiver" if waived else "exceeds an advisory limit"
    cause = _worst_of(exceeded, units) if exceeded else _first_problem(verdict)
    return f"• {name} {outcome}. {cause}".strip()


def _worst_of(checks: list[Check], units: UnitSystem) -> str:
    worst = min(checks, key=highest_utilisation_first)
    figures = [percent(worst)]
    if worst.demand is not None and worst.capacity is not None:
        sides = [side_text(side, worst, units) for side in (worst.demand, worst.capacity)]
        figures.insert(0, " > ".join(sides))
    label = clipped(title_of(worst.rule), _LONGEST_CAUSE)
    text = ": ".join(filter(None, [label, ", ".join(filter(None, figures))]))
    others = len(checks) - 1
    if others:
        text += f"; and {others} more {'check' if others == 1 else 'checks'}"
    return f"{text}."


def _first_problem(verdict: Verdict) -> str:
    """Return why a check was not made, or else the first error or warning."""
    reasons = [check.reason for check in verdict.checks if check.reason]
    problems = [message.text for message in verdict.messages if message.level != "info"]
    text = in_words(next(iter(reasons + problems), ""))
    return clipped(text[:1].upper() + text[1:], _LONGEST_CAUSE)
