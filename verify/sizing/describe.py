"""Turn a search's answers into each part's `Sizing`, with remarks in words."""

import math
from collections.abc import Iterator

from verify.codes.code import Rule
from verify.judge.verdict import Size, Sizing
from verify.messages import listed
from verify.sizing.answer import (
    NO_RULE,
    NONE_PASSES,
    OUT_OF_RANGE,
    SIZED,
    UNBOUNDED,
    UNROUNDABLE,
    Answers,
)
from verify.sizing.scan import search_range
from verify.sizing.trials import Trials
from verify.sizing.unknowns import LOAD_FACTOR, Unknown
from verify.units.display import show

Value = float | str | None  # a number, the name of a section, or none


def sizings_of(answers: Answers, fields: list[str], trials: Trials) -> list[Sizing]:
    """Return a sizing for each part of the answers. `fields` names what each had sized."""
    unknown = trials.unknown
    dimension = unknown.amount.dimension if unknown.amount else None
    labels = labels_of(trials.rules)
    # Lists hold plain Python numbers, and are quicker to read one by one.
    outcomes = answers.outcome.tolist()
    values = answers.value.tolist()
    limits = answers.limit.tolist()
    least = answers.least.tolist()
    governing = answers.governing.tolist()
    needs = answers.by_rule.tolist()
    relapses = answers.relapse.tolist()

    sizings = []
    for part, (field, outcome) in enumerate(zip(fields, outcomes, strict=True)):
        value = _signed(values[part], unknown.sign)
        size = Size(
            field=field,
            dimension=dimension,
            limit=_signed(limits[part], unknown.sign),
            chosen=value if outcome == SIZED else None,
            by_rule=_known_needs(labels, needs[part], unknown.sign),
            least=least[part],
            governing=None if governing[part] == NO_RULE else labels[governing[part]],
        )
        if outcome == SIZED:
            cautions = _cautions(size, _signed(relapses[part], unknown.sign))
            sizings.append(Sizing((size,), tuple(cautions), settled=True))
        else:
            unmet = [labels[rule] for rule in answers.unmet[part]]
            why = _why_not_sized(outcome, size, value, unmet, unknown)
            sizings.append(Sizing((size,), (why,), settled=False, checked=outcome != UNBOUNDED))
    return sizings


def labels_of(rules: list[Rule]) -> list[str]:
    """Return each rule's name, after that of its code if another code has the name too."""
    names = [rule.name for rule in rules]
    return [
        rule.name if names.count(rule.name) == 1 else f"{rule.code}:{rule.name}" for rule in rules
    ]


def _signed(magnitude: Value, sign: int) -> Value:
    """Return a magnitude with the unknown's sign, a name as it is, and None for NaN."""
    if magnitude is None or isinstance(magnitude, str):
        return magnitude
    return None if math.isnan(magnitude) else sign * magnitude


def _known_needs(labels: list[str], needs: list[Value], sign: int) -> dict[str, float | str]:
    by_rule = {}
    for label, magnitude in zip(labels, needs, strict=True):
        need = _signed(magnitude, sign)
        if need is not None:
            by_rule[label] = need
    return by_rule


def _shown(value: Value, size: Size) -> str:
    if not size.dimension:
        return str(value)
    assert isinstance(value, float | int)
    return show(value, size.dimension, digits=4)


def _cautions(size: Size, relapse: Value) -> Iterator[str]:
    if relapse is not None and size.dimension:
        yield (
            f"{size.field} passes as chosen, but fails at {_shown(relapse, size)}. "
            "Check any other value before you use it."
        )
    yield from load_factor_cautions(size)


def load_factor_cautions(size: Size) -> Iterator[str]:
    """Yield a warning if the part is checked under less than the loads that it gave."""
    if size.field == LOAD_FACTOR and isinstance(size.chosen, float) and size.chosen < 1:
        yield "load_factor is below 1, so the part does not carry its loads as they are given."


def _why_not_sized(
    outcome: int, size: Size, value: Value, unmet: list[str], unknown: Unknown
) -> str:
    field = size.field
    if outcome == UNBOUNDED:
        assert unknown.amount
        low, high = search_range(unknown.amount, unknown.sign)
        return (
            f"Nothing bounds {field}: "
            f"from {_shown(unknown.sign * low, size)} to {_shown(unknown.sign * high, size)}, "
            "no rule that can be checked sets a limit on it."
        )
    shown = _shown(value, size)
    if outcome == NONE_PASSES:
        return f"No {field} passes: {listed(unmet)} cannot be met. The checks are those at {shown}."
    if outcome == UNROUNDABLE:
        return f"No rounded {field} passes, although {shown} does. Round more finely."
    if outcome == OUT_OF_RANGE:
        return f"No {field} passes as far as {shown}. Beyond, {size.governing} cannot be checked."
    return f"No {field} makes the part possible. The errors are those at {shown}."
