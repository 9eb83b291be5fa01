"""What a code does not cover, and the kinds that each entry concerns."""

from collections.abc import Iterable, Set

from verify.codes.file_format import NotCovered, NotCoveredKeys
from verify.codes.parameters import kinds_named


def kinds_by_entry(entries: Iterable[NotCovered]) -> dict[str, frozenset[str]]:
    """Return the kinds that each entry concerns. A plain text concerns every kind."""
    found: dict[str, frozenset[str]] = {}
    for entry in entries:
        kinds = kinds_named(None if isinstance(entry, str) else entry.kinds)
        for text in texts_of(entry):
            found[text] = found.get(text, frozenset()) | kinds
    return found


def texts_of(entry: NotCovered) -> list[str]:
    """Return the things that one entry names."""
    if isinstance(entry, str):
        return [entry]
    return [entry.what] if isinstance(entry.what, str) else entry.what


def without_texts(entries: Iterable[NotCovered], texts: Set[str]) -> list[NotCovered]:
    """Return the entries, less these texts."""
    kept: list[NotCovered] = []
    for entry in entries:
        kinds = None if isinstance(entry, str) else entry.kinds
        kept += [
            NotCoveredKeys(what=text, kinds=kinds) for text in texts_of(entry) if text not in texts
        ]
    return kept
