"""What a run did not check, for the first page."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from verify.arrays import Index
from verify.codes.code import Code
from verify.judge.input_rules import WHOLE_INPUT
from verify.judge.ledger import Ledger
from verify.judge.verdict import FAIL, INCOMPLETE, INVALID
from verify.messages import listed, quoted
from verify.report.excel.prose import Listing, clipped, in_words
from verify.report.record import count_weightless
from verify.report.remarks import LONGEST_ID, part_count
from verify.report.worked.labels import title_of

_MOST_ITEMS = 30  # more would never fit
_MOST_PARTS = 8
_MOST_RULES = 3  # of one part
_LONGEST_ITEM = 160


def not_covered(ledger: Ledger, code: Code) -> Listing:
    """Return what a code says that it does not cover."""
    name = clipped(code.name, LONGEST_ID)
    topics = [in_words(topic) for topic in ledger.not_covered(code)]
    return _listing(f"The code {name} does not cover", topics or ["it does not say"], "Record")


def left_out(ledger: Ledger) -> list[Listing]:
    """Return what was not read, the checks that were not made, and those that were waived."""
    listings = [*_unread(ledger), *_unmade(ledger), _waivers(ledger), *_passed_by(ledger)]
    weightless = count_weightless(ledger)
    if weightless:
        text = f"not included in {part_count(weightless)}"
        listings.append(_listing("Self weight", [text], "Record"))
    return [listing for listing in listings if listing.count]


def _listing(lead: str, items: Sequence[str], where: str, count: int | None = None) -> Listing:
    first = [clipped(item, _LONGEST_ITEM) for item in items[:_MOST_ITEMS]]
    return Listing(lead, first, len(items) if count is None else count, where)


def _unread(ledger: Ledger) -> Iterator[Listing]:
    errors = [
        " ".join(filter(None, [each.source and f"{each.source}:", in_words(each.text)]))
        for each in ledger.messages
        if each.level == "error"
    ]
    yield _listing("Some input was not read", errors, "Problems")

    sheets = []
    columns = [cell.name for row in ledger.rows for cell in row.unread]
    for reading in ledger.columns:
        if not reading.column and reading.remark.startswith("Passed over"):
            sheets.append(quoted(reading.sheet.rpartition(", ")[2]))
        elif reading.header and reading.remark.startswith(("Passed over", "Not read")):
            columns.append(reading.header)
    yield _listing("Sheets not read", sheets, "Reading")
    names = [quoted(name) for name in dict.fromkeys(columns)]
    yield _listing("Columns or values not read", names, "Reading")

    warnings = sum(message.level == "warning" for message in ledger.messages)
    if warnings:
        yield _listing("Warnings about the input", [f"{warnings:,} (see Problems)"], "Problems")


def _unmade(ledger: Ledger) -> Iterator[Listing]:
    invalid = np.flatnonzero(ledger.status == INVALID)
    names = [ledger.ids[part] for part in invalid[:_MOST_PARTS].tolist()]
    yield _listing("Invalid, so not checked at all", names, "Problems", len(invalid))

    parts = _with_unmade_checks(ledger)
    names = [_with_rules(ledger, part) for part in parts[:_MOST_PARTS].tolist()]
    yield _listing("Checks not made", names, "Problems", len(parts))


def _with_unmade_checks(ledger: Ledger) -> Index:
    """Return the incomplete parts, and the failures that lack a check too."""
    lacks_one = ledger.status == INCOMPLETE
    failures = np.flatnonzero(ledger.status == FAIL)
    for block, parts, rows in ledger.by_block(failures):
        lacks_one[parts] = block.has_unmade[rows]
    amended = failures[~ledger.is_as_judged(failures) & ledger.warned[failures]]
    for part in amended.tolist():
        checks = ledger.verdict(part, with_results=False).checks
        lacks_one[part] |= any(check.status == "not_checked" for check in checks)
    return np.flatnonzero(lacks_one)


def _with_rules(ledger: Ledger, part: int) -> str:
    """Return a part's id, with the checks that were not made of it."""
    labels = [
        "Input that was left out" if check.rule is WHOLE_INPUT else title_of(check.rule)
        for check in ledger.verdict(part, with_results=False).checks
        if check.status == "not_checked"
    ]
    if len(labels) > _MOST_RULES:
        labels[_MOST_RULES - 1 :] = [f"{len(labels) - _MOST_RULES + 1} more"]
    name = clipped(ledger.ids[part], LONGEST_ID)
    return f"{name} ({listed(labels)})" if labels else name


def _passed_by(ledger: Ledger) -> Iterator[Listing]:
    """Yield the remarks in which a code says that something is not checked, with their parts."""
    parts_by_remark = defaultdict[str, set[int]](set)
    for block, parts, rows in ledger.by_block(np.arange(len(ledger))):
        for text, concerned in block.remarks():
            sentence = in_words(text).partition(". ")[0].removesuffix(".")
            if "not checked" in sentence:
                parts_by_remark[sentence].update(parts[concerned[rows]].tolist())
    for sentence, numbers in parts_by_remark.items():
        names = [ledger.ids[part] for part in sorted(numbers)[:_MOST_PARTS]]
        lead = clipped(sentence[:1].upper() + sentence[1:], _LONGEST_ITEM)
        yield _listing(lead, names, "Notes and Problems", len(numbers))


def _waivers(ledger: Ledger) -> Listing:
    warned = np.flatnonzero(ledger.warned)
    amended = warned[~ledger.is_as_judged(warned)].tolist()
    waived = [
        f"{ledger.ids[part]} ({title_of(check.rule)}. {check.waiver.removesuffix('.')})"
        for part in filter(ledger.is_flagged, amended)
        for check in ledger.verdict(part, with_results=False).checks
        if check.waiver
    ]
    return _listing("Failures waived", waived, "Checks")
