"""Offer the whole command again, with its errors corrected.

Each line is run before it is offered, so none is shown that would be refused in its turn.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice, product

import click
from click.core import ParameterSource

from verify.cli.arguments import shell_word
from verify.judge.ledger import Ledger
from verify.judge.verdict import INVALID
from verify.messages import Message, VerifyError, printable
from verify.specify.grade_advice import grade_named, grades_for
from verify.specify.keys.corrections import Correctable, Pair
from verify.specify.section_advice import advice_on_section
from verify.specify.validation import field_text, kind_of

Run = Callable[[list[str]], Ledger]  # of the part that some pairs give
_MOST_LINES = 4
_MOST_ROUNDS = 3  # since a corrected kind or name may bring the next error to light


def offer_corrected_lines(ledger: Ledger, pairs: Sequence[str], run: Run) -> None:
    """Add the corrected command to the errors of the one part that the pairs give."""
    if len(ledger) != 1 or ledger.status[0] != INVALID:
        return
    corrected = islice(_working_pairs(ledger, list(pairs), run, _MOST_ROUNDS), _MOST_LINES)
    lines = [printable(_command_line(each)) for each in corrected]
    if not lines:
        return
    heading = "If this is what you mean, run:"
    if len(lines) > 1:
        heading = "Run the one that you mean:"
    text = "\n".join([heading, *lines])
    ledger.add_messages(0, [Message("error", text, source=ledger.rows[0].source)])


def _working_pairs(ledger: Ledger, pairs: list[str], run: Run, rounds: int) -> Iterator[list[str]]:
    """Yield each corrected form of the pairs whose part is not refused."""
    choices = _corrections(ledger)
    if not choices or not rounds:
        return
    for chosen in islice(product(*choices.values()), _MOST_LINES):
        by_key = dict(zip(choices, chosen, strict=True))
        corrected = [_corrected(pair, by_key) for pair in pairs]
        if corrected == pairs:
            continue
        try:
            again = run(corrected)
        except VerifyError:
            continue
        if again.status[0] == INVALID:
            yield from _working_pairs(again, corrected, run, rounds - 1)
        else:
            yield corrected


def _corrections(ledger: Ledger) -> dict[str, tuple[Pair, ...]]:
    """Return, for each key that is at fault, what may be written in its place."""
    choices = {
        message.key: message.pairs
        for message in ledger.problems(0)
        if isinstance(message, Correctable) and message.pairs
    }
    row = ledger.rows[0]
    material = field_text(row, "material")
    for_spring = (kind_of(row) or "").startswith("spring")
    if material and kind_of(row) and not grade_named(material, for_spring, ledger.library):
        key = row.key(("material",))
        for grade in grades_for(material, for_spring, ledger.library)[:1]:
            choices[key] = (Pair(key, grade),)
    advice = advice_on_section(field_text(row, "section") or "")
    if advice and advice.names:
        key = row.key(("section",))
        choices[key] = tuple(Pair(key, name) for name in advice.names)
    return choices


def _corrected(pair: str, by_key: dict[str, Pair]) -> str:
    key, _, value = pair.partition("=")
    right = by_key.get(key.strip())
    if right is None:
        return pair
    return f"{right.key}={value if right.value is None else right.value}"


def _command_line(pairs: list[str]) -> str:
    """Return the running command with these pairs, and the options that it was given."""
    context = click.get_current_context()
    words = ["design-verify", str(context.info_name), pairs[0].removeprefix("kind="), *pairs[1:]]
    for option in context.command.params:
        name = str(option.name)
        is_given = context.get_parameter_source(name) is ParameterSource.COMMANDLINE
        if is_given and isinstance(option, click.Option):
            words += _words_of_option(option.opts[0], context.params[name])
    return " ".join(map(shell_word, words))


def _words_of_option(flag: str, value: object) -> list[str]:
    if isinstance(value, bool):
        return [flag]
    if isinstance(value, dict):
        value = [f"{name}={setting}" for name, setting in value.items()]
    values = value if isinstance(value, list | tuple) else [value]
    return [word for each in values for word in (flag, str(each))]
