"""The files that the arguments of a command stand for."""

import glob
import os
import re
import shlex
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from verify.cli.console import Stop
from verify.messages import printable

# In bytes. A lock file holds only the name of a user, and no workbook is that small.
_LARGEST_LOCK = 1000
_START_OF_A_PAIR = re.compile(r"[\w -]+=|\w{1,5}/\w{1,5}=|[\wØ⌀][\w .'’-]*(?:[\[(][^=]*[\])])?=")
_FILE_ENDING = re.compile(r"\.(?:xl[st]\w?|[ct]sv|f?ods|toml|json|txt)$", re.IGNORECASE)
_PLACED = re.compile(r"@|\b(?:at|from|over)\b", re.IGNORECASE)
_FREE_TEXT = {"id", "name", "mark", "tag", "ref", "description", "desc", "note", "comment", "title"}
_SAFE_IN_A_SHELL = re.compile(r"[\w@%+=:,./-]+")
_LIVE_IN_DOUBLE_QUOTES = re.compile(r'["$`\\!]')


class Inputs(NamedTuple):
    """The arguments of a command: files of parts, or the KEY=VALUE pairs of one part."""

    files: list[Path]
    pairs: list[str]


def files_and_pairs(arguments: Sequence[str]) -> Inputs:
    """Sort the arguments of a command into files and pairs.

    Bare words before the first pair are the kind. Those after a pair are the rest of its value,
    which the shell has split for want of quotes.
    """
    arguments = _with_spaced_signs_joined(arguments)
    if not any(map(_is_a_pair, arguments)) and not _names_a_kind(arguments):
        return Inputs(without_lock_files([Path(text) for text in dict.fromkeys(arguments)]), [])

    paths = []
    pairs: list[str] = []
    split = set()  # the places among the pairs of those that came in pieces
    for text in arguments:
        if _is_a_pair(text):
            pairs.append(text)
        elif _is_a_file(text):
            paths.append(Path(text))
        elif pairs:
            pairs[-1] += text if pairs[-1].endswith("=") else f" {text}"
            split.add(len(pairs) - 1)
        else:
            pairs.append(f"kind={text}")
    for place in sorted(split):
        _refuse_if_unsure(pairs[place])
    return Inputs(without_lock_files(paths), pairs)


def shell_word(text: str) -> str:
    """Return an argument as it is typed in a shell."""
    if _SAFE_IN_A_SHELL.fullmatch(text):
        return text
    return shlex.quote(text) if _LIVE_IN_DOUBLE_QUOTES.search(text) else f'"{text}"'


def _is_a_pair(argument: str) -> bool:
    """Return whether an argument is KEY=VALUE, and not the name of a file."""
    return bool(_START_OF_A_PAIR.match(argument)) and not os.path.isfile(argument)  # noqa: PTH113


def _is_a_file(argument: str) -> bool:
    """Return whether an argument that stands among pairs is meant as a file."""
    return bool(_FILE_ENDING.search(argument))


def _names_a_kind(arguments: Sequence[str]) -> bool:
    """Return whether the arguments are only a kind, so that the part can say what it needs."""
    if len(arguments) != 1 or not arguments[0].isalpha() or os.path.lexists(arguments[0]):
        return False
    from verify.kinds import KINDS  # type: ignore[attr-defined]
    from verify.read.naming.everyday_kinds import everyday_kind

    return arguments[0] in KINDS or everyday_kind(arguments[0]) is not None


def _with_spaced_signs_joined(arguments: Sequence[str]) -> list[str]:
    """Return the arguments with `span = 6m` as `span=` and `6m`."""
    joined: list[str] = []
    for text in arguments:
        if text.startswith("=") and joined and "=" not in joined[-1] and not os.path.lexists(text):
            joined[-1] += text
        else:
            joined.append(text)
    return joined


def _refuse_if_unsure(pair: str) -> None:
    """Stop at a value that came in pieces, if a part of it may be lost or may not belong to it.

    A shell ends the command at a semicolon. And free text would swallow any word that follows it.
    """
    key, _, value = pair.partition("=")
    quoted = printable(shell_word(pair))
    if _PLACED.search(value):
        raise Stop(f"A list needs quotes, or the shell ends it at the first semicolon: {quoted}")
    if " " in value and key.strip().lower() in _FREE_TEXT:
        raise Stop(f"A value with a space in it needs quotes: {quoted}")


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
