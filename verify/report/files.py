"""Write a report file whole or not at all, and never over an input."""

import os
import shutil
import uuid
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import IO

from verify.judge.ledger import Ledger
from verify.messages import VerifyError, listed
from verify.report.as_json import write_json
from verify.report.excel.workbook import write_workbook
from verify.report.html.page import write_page
from verify.report.junit import write_junit
from verify.report.markdown import write_markdown
from verify.report.options import Options
from verify.report.sarif import write_sarif

_WRITERS: dict[str, Callable[[Ledger, IO[bytes], Options], None]] = {
    ".xlsx": write_workbook,
    ".html": write_page,
    ".json": write_json,
    ".xml": write_junit,
    ".sarif": write_sarif,
    ".md": write_markdown,
}
_OF_VERDICTS = (".xml", ".sarif", ".md")  # these are read as a pass unless they show a failure


def write_report(ledger: Ledger, path: Path, options: Options) -> None:
    """Write a report in the format that the ending of `path` names."""
    try:
        _refuse_unfit(path, ledger.inputs)
        if ledger.only_answers and path.suffix.lower() in _OF_VERDICTS:
            raise _refusal(
                path, "it lists verdicts, and solve gives none. Use .xlsx, .html or .json."
            )
        if ledger.protected_baseline and path.exists() and path.samefile(ledger.protected_baseline):
            cause = "it is the baseline, and some failures are new. Give another name."
            raise _refusal(path, cause)
        _write_through_draft(ledger, path, options)
    except OSError as error:
        is_locked = isinstance(error, PermissionError)
        fix = "If it is open in Excel, close it" if is_locked else "Check the disk"
        raise _refusal(path, f"{error.strerror or error}. {fix}, or give another name.") from None


def _write_through_draft(ledger: Ledger, path: Path, options: Options) -> None:
    """Write beside `path` and then move there, so that a failure leaves the old report whole."""
    write = _WRITERS[path.suffix.lower()]
    target = path.resolve()
    draft = target.with_name(f".{uuid.uuid4().hex}.tmp")
    try:
        with draft.open("xb") as file:
            write(ledger, file, options)
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def _refuse_unfit(path: Path, inputs: Sequence[Path]) -> None:
    """Raise an error if a report cannot be written to `path`, or must not be."""
    if path.exists() and any(source.exists() and path.samefile(source) for source in inputs):
        raise _refusal(path, "it is one of the inputs. Give another name.")
    if path.suffix.lower() not in _WRITERS:
        raise _refusal(path, f"its name should end in {listed(list(_WRITERS), 'or')}.")
    if not path.parent.is_dir():
        raise _refusal(path, f"there is no folder {path.parent}. Make it, or give another name.")
    if path.is_dir():
        raise _refusal(path, "it is a folder. Give another name.")
    if path.exists() and not os.access(path, os.W_OK):
        cause = "it is read-only. If it is open in Excel, close it, or give another name."
        raise _refusal(path, cause)


def _refusal(path: Path, cause: str) -> VerifyError:
    return VerifyError(f"The report {path} was not written: {cause}")
