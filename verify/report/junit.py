"""The JUnit XML report, with a test case for each part.

What could not be judged is an error, since a skipped test looks green.
"""

from typing import IO
from xml.etree.ElementTree import Element, SubElement, tostring

from verify.judge.ledger import Ledger
from verify.judge.verdict import Verdict
from verify.messages import Message, printable
from verify.read.rows import Row
from verify.report.options import Options
from verify.report.remarks import (
    check_text,
    not_covered_lines,
    remarks_on,
    run_messages,
    size_lines,
)
from verify.report.unread import unread_columns_line
from verify.units.dimensions import UnitSystem
from verify.version import VERSION


def write_junit(ledger: Ledger, file: IO[bytes], options: Options) -> None:
    """Write the report a case at a time, so that a large run is never in memory at once."""

    def write(element: Element) -> None:
        file.write(tostring(element, encoding="unicode").encode() + b"\n")

    messages = run_messages(ledger)
    input_errors = [message for message in messages if message.level == "error"]
    totals = _totals(ledger, len(input_errors))
    file.write(b'<?xml version="1.0" encoding="UTF-8"?>\n')
    file.write(f"<testsuites {totals}>\n<testsuite {totals}>\n".encode())
    write(_properties(ledger))
    for number, message in enumerate(input_errors, 1):
        write(_input_error_case(message, number))
    for part, row in enumerate(ledger.rows):
        verdict = ledger.verdict(part, with_results=False)
        write(_part_case(verdict, row, options.units))
        options.advance(1)
    write(_run_output(ledger, messages))
    file.write(b"</testsuite>\n</testsuites>\n")


def _totals(ledger: Ledger, input_errors: int) -> str:
    """Return the attributes of the suite."""
    counts = ledger.summary
    tests = len(ledger) + input_errors
    errors = counts["invalid"] + counts["incomplete"] + input_errors
    return f'name="design-verify" tests="{tests}" failures="{counts["fail"]}" errors="{errors}"'


def _properties(ledger: Ledger) -> Element:
    properties = Element("properties")
    SubElement(properties, "property", name="version", value=printable(VERSION))
    for code in ledger.codes:
        SubElement(properties, "property", name="code", value=printable(code.name))
    return properties


def _input_error_case(message: Message, number: int) -> Element:
    name = printable(f"{message.source or 'input'} ({number})")
    text = printable(message.text)
    case = Element("testcase", classname="input", name=name)
    SubElement(case, "error", type="unread", message=text).text = text
    return case


def _part_case(verdict: Verdict, row: Row, units: UnitSystem) -> Element:
    case = Element("testcase")
    if row.file:
        case.set("file", printable(str(row.file)))
    if row.line:
        case.set("line", str(row.line))
    case.set("classname", printable(verdict.kind or "part"))
    case.set("name", printable(verdict.id))

    remarks = [remark.text for remark in remarks_on(verdict, units)]
    output = [printable(line) for line in size_lines(verdict, units)]
    if verdict.status == "pass":
        output += remarks
        if verdict.governing and verdict.governing.status == "pass":
            output.append(check_text(verdict.governing, verdict, units))
    else:
        tag = "failure" if verdict.status == "fail" else "error"
        result = SubElement(case, tag, type=verdict.status, message=remarks[0])
        result.text = "\n".join([printable(verdict.source), *remarks])
    if output:
        SubElement(case, "system-out").text = "\n".join(output)
    return case


def _run_output(ledger: Ledger, messages: list[Message]) -> Element:
    """Return the warnings about the whole run, and what it did not read or cover."""
    warnings = [message for message in messages if message.level == "warning"]
    lines = [printable(f"{warning.source or 'input'}: {warning.text}") for warning in warnings]
    lines += unread_columns_line(ledger)
    lines += not_covered_lines(ledger)
    output = Element("system-out")
    output.text = "\n".join(lines)
    return output
