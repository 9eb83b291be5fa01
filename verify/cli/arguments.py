"""The files that the arguments of a command stand for."""

import glob
import os
import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from verify.cli.console import Stop
from verify.messages import printable

# In bytes. A lock file holds only the name of a user, and no workbook is that small.
_LARGEST_LOCK = 1000
_START_OF_A_PAIR = re.compile(r"[\w -]+=")


class Inputs(NamedTuple):
    """The arguments of a command: files of parts, or the KEY=VALUE pairs of one part."""

    files: list[Path]
    pairs: list[str]


def files_and_pairs(arguments: Sequence[str]) -> Inputs:
    """Sort the arguments of a command into files and pairs."""
    pairs = [text for text in arguments if _is_a_pair(text)]
    paths = [Path(text) for text in dict.fromkeys(arguments) if text not in pairs]
    return Inputs(without_lock_files(paths), pairs)


def _is_a_pair(argument: str) -> bool:
    """Return whether an argument is KEY=VALUE, and not the name of a file."""
    return bool(_START_OF_A_PAIR.match(argument)) and not os.path.isfile(argument)  # noqa: PTH113


def with_wildcards_expanded(arguments: Sequence[str]) -> list[str]:
    """Return the arguments, with each pattern replaced by the files that it matches.

    The shells of Windows leave this to the program. Only * and ? are wildcards there, and
    brackets are not.
    """
    return [name for argument in arguments for name in _expanded(argument)]


def _expanded(argument: str) -> list[str]:
    """Return the files that one argument matches, or the argument if it matches none."""
    if os.path.lexists(argument):
        return [argument]
    name = os.path.expandvars(os.path.expanduser(argument))  # noqa: PTH111
    pattern = name.replace("[", "[[]")
    matches = glob.glob(pattern, recursive=True)  # noqa: PTH207
    return sorted(matches) or [name]


def without_lock_files(paths: Sequence[Path]) -> list[Path]:
    """Return the paths that are not the lock files of open workbooks.

    While parts.xlsx is open, Excel keeps ~$parts.xlsx beside it, which *.xlsx finds too.
    """
    kept = [path for path in paths if not _is_a_lock_file(path)]
    if paths and not kept:
        text = f"{paths[0]} is the lock file of a workbook that is open. Give the workbook itself."
        raise Stop(printable(text))
    return kept


def _is_a_lock_file(path: Path) -> bool:
    if not path.name.startswith("~$") or not path.suffix.lower().startswith((".xls", ".ods")):
        return False
    try:
        return path.stat().st_size <= _LARGEST_LOCK
    except OSError:
        return False
