"""Answers in words, for any report that shows them as text."""

from verify.messages import listed
from verify.report.answers.records import Answer, AnswerRow, Unanswered
from verify.units.dimensions import NUMBER
from verify.units.display import (
    PLACE,
    ROTATION,
    Units,
    digits_to_tell_apart,
    show_trimmed,
    unit_of,
)
from verify.working.safety_factor import SafetyFactor

DIGITS = 4
_DIGITS_OF_A_FACTOR = 3
_HOW_TO_GIVE = {
    "section": "a section (such as diameter, or width and height)",
    "supports": "supports with loads (in place of the known forces)",
}
_OF_A_MATERIAL = frozenset(
    ("youngs_modulus", "shear_modulus", "poisson_ratio", "yield_strength", "density")
)


def value_text(answer: Answer, units: Units) -> str:
    """Return an answer's value with its unit and its sense, such as "70 kN up"."""
    if not answer.senses or not answer.value:
        return show_trimmed(answer.value + 0.0, answer.dimension, units, DIGITS)
    sense = answer.senses.positive if answer.value > 0 else answer.senses.negative
    return f"{show_trimmed(abs(answer.value), answer.dimension, units, DIGITS)} {sense}"


def radians_text(answer: Answer, units: Units) -> str:
    """Return a slope or a twist in radians too, as formulas give it. Otherwise return ""."""
    if answer.dimension is not ROTATION or unit_of(ROTATION, units) == "rad":
        return ""
    return f"({show_trimmed(answer.value, NUMBER, units, DIGITS)} rad)"


def place_text(at: float | None, units: Units) -> str:
    """Return such as "at x = 3.5 m", or "" if there is no place."""
    return "" if at is None else f"at x = {show_trimmed(at, PLACE, units, DIGITS)}"


def phrase(answer: Answer, units: Units) -> str:
    """Return an answer as it reads inside a sentence, such as "strain energy 12 J"."""
    return f"{_in_a_sentence(answer.label)} {value_text(answer, units)}".lstrip()


def row_title(row: AnswerRow, units: Units) -> str:
    """Return what a row is about, such as "Reaction at x = 6 m"."""
    return " ".join([row.label, *(phrase(place, units) for place in row.place)])


def safety_factor_text(factor: SafetyFactor) -> str:
    """Return such as "2.6 achieved (tresca), 2 required". A shortfall never looks like a tie."""
    digits = _DIGITS_OF_A_FACTOR
    if factor.achieved < factor.required:
        digits = digits_to_tell_apart(factor.achieved, factor.required)
    achieved = show_trimmed(factor.achieved, NUMBER, "metric", digits)
    required = show_trimmed(factor.required, NUMBER, "metric", digits)
    return f"{achieved} achieved ({factor.rule.name}), {required} required"


def unanswered_text(unanswered: Unanswered) -> str:
    """Return a sentence that says which data would give some answers."""
    labels = [_in_a_sentence(label).partition(",")[0] for label in unanswered.labels]
    subject = listed(list(dict.fromkeys(label.removeprefix("greatest ") for label in labels)))
    if not unanswered.needs:
        return f"No answer for {subject}: {unanswered.why}"
    if unanswered.instead:
        return f"For {subject}, give {unanswered.instead}, or a section and a material."
    needs = listed([_HOW_TO_GIVE.get(name, name) for name in unanswered.needs])
    from_a_material = [name for name in unanswered.needs if name in _OF_A_MATERIAL]
    if len(from_a_material) == len(unanswered.needs):
        needs += ", or a material"
    return f"For {subject}, give {needs}."


def _in_a_sentence(label: str) -> str:
    """Return a label without its capital, unless it starts with a person's name."""
    first_word = label.partition(" ")[0]
    if first_word.endswith("'s"):
        return label
    return label[:1].lower() + label[1:]
