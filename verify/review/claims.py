"""Audit someone's own answers: each `claimed_…` field becomes a check of that name."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache

from verify.codes.code import Rule
from verify.judge.input_rules import rule_of_no_code
from verify.judge.ledger import Ledger
from verify.judge.verdict import Check, CheckStatus, Verdict
from verify.messages import Message
from verify.names import did_you_mean
from verify.read.rows import Row
from verify.read.vocabulary import CLAIMED
from verify.specify.fields import Amount, Choice
from verify.units.dimensions import NUMBER, Dimension, UnitSystem
from verify.units.display import show
from verify.units.values import as_typed, last_digit

_ALLOWED_SHARE = 0.01  # of our value, by which a claim may differ from it
_ROUNDING_SLACK = 1e-9  # so that a claim on the very edge agrees
_WORDS_FOR_PASS = ("ok", "passed", "passes", "yes", "y", "true", "safe", "o.k.", "✓", "✔")
_WORDS_FOR_FAIL = ("not ok", "nok", "ng", "failed", "fails", "no", "n", "false", "unsafe", "✗", "✘")
_STATUS = Choice(
    "",
    ("pass", "fail"),
    also=dict.fromkeys(_WORDS_FOR_PASS, "pass") | dict.fromkeys(_WORDS_FOR_FAIL, "fail"),
)
_SHOWN_IN: UnitSystem = "metric"


@dataclass(frozen=True)
class Claim:
    """Someone's own answer for a part: one of its results, its utilisation or its status."""

    result: str
    value: float | str  # in SI, or "pass" or "fail"
    dimension: Dimension
    rounding: float  # half of its last digit
    typed: str
    source: str


def claims_of(row: Row, results: Mapping[str, Dimension]) -> tuple[Row, list[Claim]]:
    """Return a row without its claims, and the claims.

    A claim that cannot be read becomes a problem of the row.
    """
    names = [name for name in row.fields if isinstance(name, str) and name.startswith(CLAIMED)]
    if not names:
        return row, []
    other_fields = {name: raw for name, raw in row.fields.items() if name not in names}
    without_claims = replace(row, fields=other_fields)
    claims = []
    for name in names:
        raw = row.fields[name]
        if raw is None:
            continue
        try:
            claims.append(_read_claim(name.removeprefix(CLAIMED), raw, results, row.place((name,))))
        except ValueError as cause:
            without_claims.refuse(f"{name} {cause}", name)
    return without_claims, claims


def audit_claims(ledger: Ledger, claims: Mapping[int, list[Claim]]) -> None:
    """Add a check for each claim of a valid part, and a warning for each that does not agree."""
    for part, claims_of_part in claims.items():
        verdict = ledger.verdict(part)
        if verdict.status == "invalid":
            continue
        checks = []
        warnings = []
        for claim in claims_of_part:
            ours = _our_answer(claim, verdict)
            check = _check_of(claim, ours)
            checks.append(check)
            if check.status != "pass":
                warnings.append(_warning_about(claim, ours, check))
        ledger.add_messages(part, warnings)
        if not ledger.only_answers:
            ledger.amend(part, checks)


def _read_claim(result: str, raw: object, results: Mapping[str, Dimension], source: str) -> Claim:
    """Return the claim in a cell, or raise a `ValueError`."""
    if result == "status":
        return Claim(result, _STATUS.read(raw), NUMBER, 0, as_typed(raw), source)
    dimension = NUMBER if result == "utilisation" else results.get(result)
    if not dimension:
        known = [CLAIMED + name for name in (*results, "status", "utilisation")]
        hint = did_you_mean(CLAIMED + result, known)
        raise ValueError(f"names no result. Correct or remove it.{hint}")
    value: float = Amount(dimension, "").read(raw)
    # These results are magnitudes, and the sign that someone gives one is only their convention.
    if result.startswith("max_"):
        value = abs(value)
    rounding = last_digit(raw, dimension) / 2
    return Claim(result, value, dimension, rounding, as_typed(raw), source)


def _our_answer(claim: Claim, verdict: Verdict) -> float | str | None:
    """Return what a claim is compared with, or None if the verdict has no such answer."""
    if claim.result == "status":
        return verdict.status if verdict.status in _STATUS.options else None
    is_utilisation = claim.result == "utilisation"
    ours = verdict.utilisation if is_utilisation else verdict.results.get(claim.result)
    return ours if ours is not None and math.isfinite(ours) else None


def _check_of(claim: Claim, ours: float | str | None) -> Check:
    """Return the check of a claim against our answer.

    It has no utilisation, since it says nothing of how hard the part works.
    """
    status: CheckStatus
    difference = allowed = reason = None
    if ours is None:
        status = "not_checked"
        reason = (
            f"the part has no {claim.result} to compare it with. "
            "Give what that needs, or remove the claim."
        )
    elif isinstance(ours, str) or isinstance(claim.value, str):
        status = "pass" if ours == claim.value else "fail"
    else:
        difference = abs(claim.value - ours)
        allowed = max(_ALLOWED_SHARE * abs(ours), claim.rounding)
        status = "pass" if difference <= allowed * (1 + _ROUNDING_SLACK) else "fail"
    rule = _rule_for(claim.result, claim.dimension)
    form = rule.forms[0]
    return Check(rule, form, status, difference, allowed, utilisation=None, at=None, reason=reason)


def _warning_about(claim: Claim, ours: float | str | None, check: Check) -> Message:
    """Return the warning about a claim that cannot be checked, or that does not agree."""
    name = check.rule.name
    if ours is None:
        text = f"{name} cannot be checked: {check.reason}"
    else:
        shown = ours if isinstance(ours, str) else show(ours, claim.dimension, _SHOWN_IN, digits=4)
        text = f"{name} is {claim.typed}, but {claim.result} is {shown}. Find out why they differ."
    return Message("warning", text, name, claim.source)


@cache
def _rule_for(result: str, dimension: Dimension) -> Rule:
    """Return the rule under which the claims of one result are reported."""
    text = "|claimed − ours| ≤ 1% of ours, or half the claim's last digit"
    if result == "status":
        text = "claimed = ours"
    title = f"The claimed {result} agrees"
    reference = "The parts list's own answer"
    return rule_of_no_code(CLAIMED + result, "claims", title, reference, text, dimension)
