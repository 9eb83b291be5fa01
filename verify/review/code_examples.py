"""The example parts of a code, and how their verdicts differ from those that it expects."""

import math
from collections.abc import Iterator

from verify.codes.code import Code
from verify.codes.file_format import ExampleKeys
from verify.judge.verdict import Check, Verdict
from verify.messages import VerifyError, quoted
from verify.read.documents import row_of
from verify.read.rows import Reading

_TOLERANCE = 0.005  # relative, on a utilisation


def examples_of(code: Code) -> Reading:
    """Return a code's example parts, as if they had been read from a file."""
    if not code.keys.example:
        raise VerifyError(
            f"The code {code.name} has no examples. Add an [[example]] with a part and a status."
        )
    numbered = enumerate(code.keys.example, 1)
    return Reading([row_of(example.part, f"example {number}") for number, example in numbered])


def differences_from_expected(example: ExampleKeys, verdict: Verdict) -> Iterator[str]:
    """Yield a sentence for each way in which a verdict is not what the example expects."""
    if verdict.status != example.status:
        governs = f" {verdict.governing.rule.name} governs." if verdict.governing else ""
        yield f"The status is {verdict.status}; expected {example.status}.{governs}"

    checks = {check.rule.name: check for check in verdict.checks}
    for rule, expected in example.checks.items():
        check = checks.get(rule)
        if check is None:
            yield f"{rule} does not apply; expected {expected}."
        elif not _is_as_expected(check, expected):
            yield f"{rule} is {_outcome(check)}; expected {expected}."

    if example.says and not any(example.says in message.text for message in verdict.messages):
        yield f"No message says {quoted(example.says)}."


def _is_as_expected(check: Check, expected: str | float) -> bool:
    """Return whether a check has the expected status, or the expected utilisation."""
    if isinstance(expected, str):
        return check.status == expected
    if check.utilisation is None:
        return False
    return math.isclose(check.utilisation, expected, rel_tol=_TOLERANCE)


def _outcome(check: Check) -> str:
    """Return a check's status in words, with its utilisation if it has one."""
    if check.utilisation is None:
        return check.status
    return f"{check.status}, at a utilisation of {check.utilisation:.4g}"
