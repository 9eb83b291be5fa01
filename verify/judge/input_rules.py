"""Checks that are no code's rule: of the input itself, and of someone's own answers."""

from verify.codes.code import Form, Rule
from verify.codes.formula.parse import CONSTANTS
from verify.judge.verdict import Check
from verify.units.dimensions import NUMBER, Dimension


def rule_of_no_code(
    name: str, code: str, title: str, reference: str, text: str, dimension: Dimension = NUMBER
) -> Rule:
    """Return a rule that has no formula and judges no kind. `text` says what must hold."""
    always = CONSTANTS["true"]
    unknown = CONSTANTS["unknown"]
    form = Form(
        over="part",
        when=always,
        validity=always,
        demand=unknown,
        capacity=unknown,
        dimension=dimension,
        text=text,
    )
    return Rule(
        name, code, title, reference, frozenset(), advisory=False, steps={}, types={}, forms=(form,)
    )


WHOLE_INPUT = rule_of_no_code(
    name="whole_input",
    code="input",
    title="The checks cover all that the input gives",
    reference="The input itself",
    text="nothing that matters is left out",
)


def doubted(reason: str) -> Check:
    """Return a check that is never made, so that no report lets the part pass."""
    return Check(
        rule=WHOLE_INPUT,
        form=WHOLE_INPUT.forms[0],
        status="not_checked",
        demand=None,
        capacity=None,
        utilisation=None,
        at=None,
        reason=reason,
    )
