"""The JSON report, in SI. A key without a value is left out."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from typing import IO, Any

from pydantic_core import to_json

from verify.codes.code import Rule
from verify.judge.changes import Change, Changes
from verify.judge.ledger import Ledger
from verify.judge.verdict import Check, Matrices, Size, Verdict
from verify.messages import Message
from verify.read.rows import Row, as_text
from verify.report.options import Options
from verify.review.places import Failures, failing_places
from verify.version import JSON_FORMAT, VERSION

Json = dict[str, Any]
_SIZE_KEYS = ("field", "limit", "chosen", "governing", "by_rule")


def write_json(ledger: Ledger, file: IO[bytes], options: Options) -> None:
    """Write the report a part to a line, so that a large run is never in memory at once."""
    unclosed_head = to_json(_head(ledger)).removesuffix(b"}")
    file.write(unclosed_head + b',"parts":[')
    failures_by_part = failing_places(ledger)
    for part, verdict in enumerate(ledger.verdicts()):
        separator = b",\n" if part else b"\n"
        part_json = _part(verdict, ledger.rows[part], failures_by_part.get(part, {}))
        file.write(separator + to_json(part_json))
        options.advance(1)
    file.write(b"\n]}\n")


def _head(ledger: Ledger) -> Json:
    """Return the keys that are about the whole run."""
    head: Json = {
        "format": JSON_FORMAT,
        "version": VERSION,
        "codes": [code.name for code in ledger.codes],
        "not_covered": {code.name: ledger.not_covered(code) for code in ledger.codes},
        "summary": ledger.summary,
        "messages": [_message(message) for message in ledger.messages],
        "reading": [_object(**vars(column)) for column in ledger.columns],
    }
    if ledger.changes:
        head["changes"] = _changes(ledger.changes)
    return head


def _part(verdict: Verdict, row: Row, failures: Mapping[Rule, Failures]) -> Json:
    if failures:
        checks = [_check(check, failures.get(check.rule)) for check in verdict.checks]
    else:
        checks = [_check(check, None) for check in verdict.checks]
    carried = {name: str(value) for name, value in verdict.carried.items()}
    return _object(
        id=verdict.id,
        kind=verdict.kind,
        description=verdict.description,
        source=verdict.source,
        status=verdict.status,
        utilisation=verdict.utilisation,
        governing=verdict.governing.rule.name if verdict.governing else None,
        results=verdict.results,
        **_tables(verdict),
        matrices=_matrices(verdict.matrices) if verdict.matrices else None,
        checks=checks,
        sizing=_sizing(verdict.sizes) if verdict.sizes else None,
        messages=[_message(message) for message in verdict.messages],
        columns=carried or None,
        inputs=as_text(row.fields),
    )


def _tables(verdict: Verdict) -> Json:
    """Return a part's tables. That of contraflexure has one column, so it is a list of numbers."""
    tables: Json = verdict.tables
    if "contraflexure" not in tables:
        return tables
    return tables | {"contraflexure": [row["at"] for row in tables["contraflexure"]]}


def _matrices(matrices: Matrices) -> Json:
    return _object(**asdict(matrices))


def _check(check: Check, failures: Failures | None) -> Json:
    return _object(
        rule=check.rule.name,
        code=check.rule.code,
        status=check.status,
        demand=check.demand,
        capacity=check.capacity,
        unit=check.form.dimension.si,
        utilisation=check.utilisation,
        at=check.at,
        entry=check.entry,
        combination=check.combination,
        waiver=check.waiver,
        failures=_failures(failures) if failures else None,
    )


def _failures(failures: Failures) -> list[Json]:
    return [
        _object(**place._asdict(), utilisation=failure.utilisation)
        for place, failure in failures.items()
    ]


def _sizing(sizes: Sequence[Size]) -> Json:
    """Return what was sized. For a stepped shaft, each key holds a list."""
    if len(sizes) > 1:
        return {key: [getattr(size, key) for size in sizes] for key in _SIZE_KEYS}
    return _object(**{key: getattr(sizes[0], key) for key in _SIZE_KEYS})


def _changes(changes: Changes) -> Json:
    return {
        "baseline": changes.baseline,
        "parts": [_change(change) for change in changes.parts],
        "new_failures": changes.new_failures,
    }


def _change(change: Change) -> Json:
    keys = dict(vars(change))
    keys["inputs"] = {name: _object(old=old, new=new) for name, old, new in change.inputs}
    return _object(**keys)


def _message(message: Message) -> Json:
    return _object(
        level=message.level, text=message.text, field=message.field, source=message.source
    )


def _object(**keys: Any) -> Json:
    """Return a JSON object without the keys whose value is None or infinity."""
    return {key: value for key, value in keys.items() if value is not None and value != math.inf}
