"""The SARIF 2.1.0 report: a result for all that needs attention, on the line of its part."""

from collections import Counter
from collections.abc import Iterator
from hashlib import sha256
from itertools import islice
from pathlib import Path
from typing import IO, Any, NamedTuple
from urllib.parse import quote

from pydantic_core import to_json

from verify.codes.code import Rule
from verify.judge.ledger import Ledger
from verify.judge.verdict import Verdict
from verify.messages import Message, printable
from verify.read.rows import Row
from verify.report.options import Options
from verify.report.remarks import Remark, not_covered_lines, remarks_on, run_messages
from verify.report.unread import unread_columns_line
from verify.version import VERSION

Json = dict[str, Any]
_SCHEMA = "https://json.schemastore.org/sarif-2.1.0.json"
# GitHub's code scanning rejects a run with more results, and allows no longer description.
_MOST_RESULTS = 25_000
_LONGEST_DESCRIPTION = 1024


class _BuiltInRule(NamedTuple):
    """A SARIF rule for the results that come from no rule of a code."""

    title: str
    advice: str


_BUILT_IN_RULES = {
    "invalid": _BuiltInRule(
        "The input is wrong or ambiguous",
        "Nothing of the part was judged. Correct it as the message says.",
    ),
    "incomplete": _BuiltInRule(
        "The part could not be checked in full",
        "Give what the message asks for.",
    ),
    "fail": _BuiltInRule(
        "The part fails",
        "Change the part or its loads.",
    ),
    "unread": _BuiltInRule(
        "Some input was not read",
        "It may hold parts or loads. Correct it as the message says.",
    ),
    "warning": _BuiltInRule(
        "The input needs a look",
        "Read the message before you rely on the verdict.",
    ),
    "more": _BuiltInRule(
        "Some findings are left out",
        "An Excel or a JSON report lists them all.",
    ),
}


class _Finding(NamedTuple):
    """A SARIF result, with the descriptor of its rule."""

    rule: Json
    result: Json


def write_sarif(ledger: Ledger, file: IO[bytes], options: Options) -> None:
    """Write the results one at a time, and then the rules that they cite."""
    unclosed_head = to_json({"$schema": _SCHEMA, "version": "2.1.0"}).removesuffix(b"}")
    file.write(unclosed_head + b',"runs":[{"results":[')

    messages = run_messages(ledger)
    findings = _within_the_limit(_findings(ledger, messages, options), ledger)
    rules: dict[str, Json] = {}
    for index, (rule, result) in enumerate(findings):
        rules[rule["id"]] = rule
        separator = b",\n" if index else b"\n"
        file.write(separator + to_json({"ruleId": rule["id"], **result}))

    rest_of_run = to_json(_about_the_run(ledger, messages, list(rules.values())))
    file.write(b"\n]," + rest_of_run.removeprefix(b"{") + b"]}\n")


def _about_the_run(ledger: Ledger, messages: list[Message], rules: list[Json]) -> Json:
    """Return the keys of the run that follow its results."""
    texts = [*unread_columns_line(ledger), *not_covered_lines(ledger)]
    notes = [{"level": "note", "message": _text(text)} for text in texts]
    was_read = not any(message.level == "error" for message in messages)
    codes = [printable(code.name) for code in ledger.codes]
    return {
        "tool": {"driver": {"name": "design-verify", "version": VERSION, "rules": rules}},
        "invocations": [{"executionSuccessful": was_read, "toolConfigurationNotifications": notes}],
        "properties": {"codes": codes, "summary": ledger.summary},
    }


def _within_the_limit(findings: Iterator[_Finding], ledger: Ledger) -> Iterator[_Finding]:
    """Yield the first findings, and then one that counts the rest, at the gravest level of them."""
    yield from islice(findings, _MOST_RESULTS - 1)
    left_out = Counter(finding.result["level"] for finding in findings)
    if left_out:
        text = (
            f"Findings that are left out: {left_out.total():,}. "
            "An Excel or a JSON report lists them all."
        )
        message = Message("error" if left_out["error"] else "warning", text)
        yield _Finding(_built_in_rule("more"), _run_result(message, ledger))


def _findings(ledger: Ledger, messages: list[Message], options: Options) -> Iterator[_Finding]:
    """Yield the findings about the run, and then those of the parts, the worst first.

    With a baseline every result has a state, since SARIF wants one on all or on none.
    """
    for message in messages:
        rule = _built_in_rule("unread" if message.level == "error" else "warning")
        yield _Finding(rule, _run_result(message, ledger))

    changes = ledger.changes
    new_failures = set(changes.new_failures) if changes else set()
    changed = {change.id for change in changes.parts} if changes else set()
    for part in ledger.needing_attention().tolist():
        verdict = ledger.verdict(part, with_results=False)
        for remark in remarks_on(verdict, options.units):
            rule = _rule_of_remark(remark, verdict)
            result = _part_result(remark, verdict, ledger.rows[part], rule["id"])
            if changes:
                # Only failures are compared one by one. Any other finding is new if its part
                # has changed.
                is_failure = remark.check and remark.check.status == "fail"
                is_new = verdict.id in (new_failures if is_failure else changed)
                result["baselineState"] = "new" if is_new else "unchanged"
            yield _Finding(rule, result)
        options.advance(1)


def _run_result(message: Message, ledger: Ledger) -> Json:
    """Return the result for a message about the whole run.

    It is not compared with the baseline. It counts as new, since viewers may hide what is not.
    """
    text = f"{message.source}: {message.text}" if message.source else message.text
    result: Json = {
        "level": message.level,
        "message": _text(text),
        "locations": _locations_of(message, ledger),
        "partialFingerprints": _fingerprints(text),
    }
    if ledger.changes:
        result["baselineState"] = "new"
    return result


def _part_result(remark: Remark, verdict: Verdict, row: Row, rule_id: str) -> Json:
    """Return the result for a remark on a part.

    A waived check is a warning and is not suppressed, since viewers hide what is.
    """
    cell = "" if row.line or verdict.id == verdict.source else f" ({verdict.source})"
    location: Json = {"logicalLocations": [{"name": printable(verdict.id)}]}
    if row.file:
        location |= _physical_location(row.file, row.line)
    identity = f"{verdict.id} {rule_id} {'' if remark.check else remark.text}"
    return {
        "level": "error" if remark.level == "error" else "warning",
        "message": _text(f"{verdict.id}{cell}: {remark.text}"),
        "locations": [location],
        "partialFingerprints": _fingerprints(identity),
    }


def _fingerprints(identity: str) -> Json:
    """Return the keys by which a viewer knows a result again in the next run.

    Code scanning reads only the second. It would otherwise hash the line, which all the parts of
    a workbook share.
    """
    digest = sha256(printable(identity).encode()).hexdigest()
    return {"partAndRule/v1": digest, "primaryLocationLineHash": f"{digest[:16]}:1"}


def _rule_of_remark(remark: Remark, verdict: Verdict) -> Json:
    if remark.check:
        return _code_rule(remark.check.rule)
    return _built_in_rule(verdict.status if remark.level == "error" else "warning")


def _code_rule(rule: Rule) -> Json:
    rule_id = printable(f"{rule.code}/{rule.name}" if rule.code else rule.name)
    title = rule.title or rule.name
    description = "; ".join(form.text for form in rule.forms)
    if rule.reference:
        description += f". {rule.reference}"
    return _descriptor(rule_id, title, description, f"{title}: {description}")


def _built_in_rule(rule_id: str) -> Json:
    title, advice = _BUILT_IN_RULES[rule_id]
    return _descriptor(rule_id, title, f"{title}. {advice}", advice)


def _descriptor(rule_id: str, title: str, description: str, help_text: str) -> Json:
    """Return a rule as SARIF describes it. Code scanning needs all three texts."""
    return {
        "id": rule_id,
        "shortDescription": _text(title, _LONGEST_DESCRIPTION),
        "fullDescription": _text(description, _LONGEST_DESCRIPTION),
        "help": _text(help_text),
    }


def _locations_of(message: Message, ledger: Ledger) -> list[Json]:
    """Return the file that a message names, or else the first input.

    Code scanning drops a result that has no file.
    """
    file_name, _, _ = (message.source or "").partition(",")
    named = [path for path in ledger.inputs if file_name in (str(path), path.name)]
    paths = named or ledger.inputs
    return [_physical_location(str(paths[0]), None)] if paths else []


def _physical_location(file: str, line: int | None) -> Json:
    """Return a place in a file. Code scanning needs a line, so a workbook gets line 1."""
    path = Path(file)
    if path.is_relative_to(Path.cwd()):
        path = path.relative_to(Path.cwd())
    uri = path.as_uri() if path.is_absolute() else quote(path.as_posix(), errors="surrogateescape")
    location = {"artifactLocation": {"uri": uri}, "region": {"startLine": line or 1}}
    return {"physicalLocation": location}


def _text(text: str, longest: int | None = None) -> Json:
    """Return a SARIF message. It breaks up [a](b), which SARIF would take for a link."""
    return {"text": printable(text).replace("](", "] (")[:longest]}
