"""Open parts files by their extensions."""

from collections.abc import Sequence
from hashlib import sha256
from pathlib import Path

from verify.messages import Message, VerifyError, listed, printable
from verify.read import limits
from verify.read.delimited import read_delimited
from verify.read.documents import read_json, read_toml
from verify.read.recognise import export_in
from verify.read.rows import Reading
from verify.read.sheets import Sheet
from verify.read.tables import read_tables
from verify.read.vocabulary import Vocabulary
from verify.read.workbooks import read_workbook

# A document gives its parts at once, and a file of tables gives sheets that are still to be read.
_Opened = Reading | list[Sheet]

_DOCUMENT_READERS = {".toml": read_toml, ".json": read_json}
_TABLE_READERS = {
    **dict.fromkeys((".xlsx", ".xlsm", ".xls", ".ods"), read_workbook),
    **dict.fromkeys((".csv", ".tsv", ".txt"), read_delimited),
}
_NO_PART = (
    "No part was found. "
    "A table needs a header row that names fields, with a part on each row below it."
)


def read_files(paths: Sequence[Path], vocabulary: Vocabulary) -> Reading:
    """Return the rows of these files.

    A file that cannot be read, or that holds no part, gives an error and no rows.
    """
    reading = Reading()
    files = {}
    for path in paths:
        name = printable(str(path))
        files[name] = _open(path, name, reading.digests)
    for name, opened in _with_exports_together(files, vocabulary).items():
        reading.add(_read_file(opened, name, vocabulary))
    return reading


def _read_file(opened: _Opened, name: str, vocabulary: Vocabulary) -> Reading:
    try:
        reading = opened if isinstance(opened, Reading) else read_tables(opened, vocabulary)
    except VerifyError as error:  # a limit that depends on a sheet's layout
        return _refused(error, name)
    for row in reading.rows:
        row.file = row.file or name
    if not reading.rows and all(message.level != "error" for message in reading.messages):
        reading.messages.insert(0, Message("error", _NO_PART, source=name))
    return reading


def _with_exports_together(files: dict[str, _Opened], vocabulary: Vocabulary) -> dict[str, _Opened]:
    """Return the files, with the sheets of those that make one export under the first one's name.

    An export may come as a file for each table, or as forces in one file and a team's members in
    another.
    """
    sheets_by_file = {name: sheets for name, sheets in files.items() if isinstance(sheets, list)}
    if len(sheets_by_file) < 2:
        return files

    incomplete = []
    programs = set()
    for name, sheets in sheets_by_file.items():
        export = export_in(sheets, vocabulary)
        contents = {table.keys.holds for table in export.tables}
        if {"forces", "members"} <= contents:
            continue
        incomplete.append(name)
        if export.program:
            programs.add(export.program.name)
    if len(programs) != 1 or len(incomplete) < 2:
        return files

    first, *others = incomplete
    merged = {name: opened for name, opened in files.items() if name not in others}
    merged[first] = [sheet for name in incomplete for sheet in sheets_by_file[name]]
    return merged


def _open(path: Path, name: str, digests: dict[str, str]) -> _Opened:
    """Return a file's parts or its sheets, and enter its SHA-256 in `digests`."""
    try:
        content = _content(path)
        if not content:
            raise VerifyError("The file is empty. Save the parts list again.")
        extension = path.suffix.lower()
        read = _DOCUMENT_READERS.get(extension) or _TABLE_READERS.get(extension)
        if not read:
            extensions = listed([*_TABLE_READERS, *_DOCUMENT_READERS], "or")
            raise VerifyError(f"This type of file is not read. Save it as {extensions}.")
        opened = read(content, name)
    except VerifyError as error:
        return _refused(error, name)
    digests[name] = sha256(content).hexdigest()
    return opened


def _content(path: Path) -> bytes:
    try:
        limits.refuse_bytes(path.stat().st_size, limits.FILE_BYTES, "holds")
        return path.read_bytes()
    except OSError as error:
        raise VerifyError(
            f"The file cannot be read: {error.strerror}. Check its name and folder."
        ) from None


def _refused(error: VerifyError, name: str) -> Reading:
    return Reading(messages=[Message("error", str(error), source=name)])
