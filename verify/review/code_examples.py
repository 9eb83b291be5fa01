"""The example parts of a code, and how their verdicts differ from those that it expects."""

import math
from collections.abc import Iterator

from verify.codes.code import Code
from verify.codes.file_format import ExampleKeys
from verify.judge.verdict import Check, Verdict
from verify.messages import VerifyError, quoted
from verify.read.documents import row_of
from verify.read.rows import Reading

_TOLERANCE = 0.005


def examples_of(code: Code) -> Reading:
    if not code.keys.example:
        raise VerifyError(
            f"The code {code.name} has no examples. Add an [[example]] with a part and a status."
        )
    return Reading(
        [row_of(example.part, f"example {n}") for n, example in enumerate(code.keys.example, 1)]
    )


def differences_from_expected(example: ExampleKeys, verdict: Verdict) -> Iterator[str]:
    if verdict.status != example.status:
        governs = f" {verdict.governing.rule.name} governs." if verdict.governing else ""
        yield f"The status is {verdict.status}; expected {example.status}.{governs}"
    checks = {check.rule.name: check for check in verdict.checks}
    for rule, expected in example.checks.items():
        if rule not in checks:
            yield f"{rule} does not apply; expected {expected}."
        elif not _is_as_expected(check := checks[rule], expected):
            share = (
                ""
                if check.utilisation is None
                else f", at a utilisation of {check.utilisation:.4g}"
            )
            yield f"{rule} is {check.status}{share}; expected {expected}."
    if example.says and not any(example.says in message.text for message in verdict.messages):
        yield f"No message says {quoted(example.says)}."


def _is_as_expected(check: Check, expected: str | float) -> bool:
    if isinstance(expected, str):
        return check.status == expected
    return check.utilisation is not None and math.isclose(
        check.utilisation, expected, rel_tol=_TOLERANCE
    )
