"""Lay the keys that a file states over a table that it inherits."""

from typing import TypeVar

from verify.codes.file_format import KindKeys, ParameterKeys, RuleKeys

_Table = TypeVar("_Table", ParameterKeys, KindKeys, RuleKeys)
BOUNDS = frozenset({"above", "at_least", "at_most", "choices"})


def overlaid(inherited: _Table, written: _Table) -> _Table:
    """Return a copy of the inherited table, with the keys that the child's file states."""
    stated = {key: getattr(written, key) for key in written.model_fields_set}
    return inherited.model_copy(update=stated)


def amended_parameter(inherited: ParameterKeys, written: ParameterKeys) -> ParameterKeys:
    """Return an inherited parameter with the child's changes.

    A new bound resets the inherited keys that no longer go with it, unless the child states them.
    """
    stated = written.model_fields_set
    keys = overlaid(inherited, written)
    if written.locked or stated & BOUNDS:
        keys.on_trust = written.on_trust
    if "choices" in stated and not keys.forms:
        keys.bypasses = written.bypasses  # the code has said which words it accepts
    if keys.forms and "at_most" in stated:
        keys.choices = written.choices  # a word such as none would get round the bound
    return keys
