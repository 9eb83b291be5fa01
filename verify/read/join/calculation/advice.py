"""The messages about the values of a calculation sheet that were not read."""

from collections.abc import Sequence

from verify.messages import listed, quoted
from verify.read.join.calculation.texts import LoadInText
from verify.read.join.calculation.values import NamedValue
from verify.read.sheets import Unreadable
from verify.read.vocabulary import ANSWER, IGNORE, mark_as_answer, toml_key, toml_line

_MOST_LABELS = 6  # in one sentence
_MOST_TYPED_LABELS_IN_THE_NOTE = 30


def about_load_in_text(load: LoadInText) -> str:
    """Return the doubt about a load that stands inside a text."""
    return (
        f"The load in {quoted(load.text)} is not read. "
        "Give each load a row, with a label, a number and a unit. "
        f"If it is no further load, {mark_as_answer('labels', load.key)}"
    )


def about_loads(values: Sequence[NamedValue]) -> str:
    """Return the doubt about values that may change a load.

    It offers no line to paste, since none that passes over a load is safe.
    """
    return (
        f"{_subject(values)} not read, and may change a load or a stress. "
        "Allow for each in the inputs or, in design-verify.toml, map its label to a field, "
        f'or to "{ANSWER}" if it is only a result: {toml_key("labels", values[0].label)} = …'
    )


def about_formulas(formulas: Sequence[NamedValue]) -> str:
    """Return the doubt about formulas that are more severe than the inputs."""
    return (
        f"{_subject(formulas)} not read, and more severe than what is checked. "
        "To check with such a formula, map its label to a field in design-verify.toml. "
        f'If it is only a result, map it to "{ANSWER}": {toml_key("labels", formulas[0].label)} = …'
    )


def about_unreadable(formulas: Sequence[NamedValue]) -> str:
    """Return the doubt about formulas that have no value to compare."""
    first = formulas[0]
    assert isinstance(first.cell, Unreadable)
    return (
        f"{_subject(formulas)} not read, and may be more severe than what is checked. "
        f"{quoted(first.label)} is {first.cell.what}. {first.cell.fix}"
    )


def about_others(values: Sequence[NamedValue]) -> str:
    """Return the doubt about values that are no loads, with the lines that pass them over."""
    text = (
        f"{_subject(values)} not read. "
        "Where the checks do not depend on it, add its line to design-verify.toml:"
    )
    lines = dict.fromkeys(toml_line("labels", value.label, IGNORE) for value in values)
    return "\n".join([text, *lines])


def about_the_rest(typed: Sequence[NamedValue], formulas: Sequence[NamedValue]) -> str:
    """Return the note that names the unread values which raise no doubt."""
    sentences = []
    if typed:
        sentences.append(f"Labels not read: {_labels(typed, _MOST_TYPED_LABELS_IN_THE_NOTE)}.")
    if formulas:
        sentences.append(f"Formulas not read: {_labels(formulas, _MOST_LABELS)}.")
    return " ".join(sentences)


def _subject(values: Sequence[NamedValue]) -> str:
    """Return the start of a sentence about some values: their labels, and "is" or "are"."""
    verb = "is" if len({value.label for value in values}) == 1 else "are"
    return f"{_labels(values, _MOST_LABELS)} {verb}"


def _labels(values: Sequence[NamedValue], most: int) -> str:
    labels = list(dict.fromkeys(quoted(value.label) for value in values))
    if len(labels) > most:
        labels = [*labels[:most], f"{len(labels) - most} more"]
    return listed(labels)
