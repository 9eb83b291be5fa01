"""The keys of a code file. Their descriptions are the JSON Schema's, and the manual's.

The models have comments in place of docstrings, which pydantic would put into the schema.
"""

from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field, StrictBool, StrictFloat, StrictStr

Value = StrictFloat | StrictStr  # a number, a quantity or a formula
Kinds = Annotated[list[str], Field(min_length=1)]
Factor = Annotated[StrictFloat, Field(ge=0, le=100)]
Over = Literal["part", "span", "piece", "layer", "station", "strut"]


class _Keys(BaseModel):
    model_config = ConfigDict(extra="forbid", defer_build=True)


# A table [parameters.NAME].
class ParameterKeys(_Keys):
    title: str = Field(default="", description="What it means.")
    unit: str = Field(
        default="", description="Any unit of its dimension. Without one it is a plain number."
    )
    default: StrictBool | Value | None = Field(
        default=None, description="A value or a formula; true or false makes a flag."
    )
    above: Value | None = Field(default=None, description="A part's value must be more than this.")
    at_least: Value | None = Field(default=None, description="A part's value must be this or more.")
    at_most: Value | None = Field(
        default=None, description="A part's value must be this or less; a limit, this or tighter."
    )
    choices: list[str] = Field(default=[], description="The words that a part may give.")
    locked: StrictBool = Field(
        default=False, description="A part may give nothing but the default."
    )
    forms: dict[str, str] = Field(
        default={}, description="Makes it a limit: a name for each form, with its unit or L/n."
    )
    also: list[str] = Field(default=[], description="Other names that its column may have.")
    kinds: Kinds | None = Field(
        default=None, description="The kinds that may set it; by default all."
    )
    with_material: StrictBool = Field(
        default=False, description="Segments, layers and the springs of a set may set it too."
    )
    stricter: Literal["higher", "lower"] | None = Field(
        default=None, description="Which way a number is on the safe side."
    )
    bypasses: list[str] = Field(
        default=[], description="Parameters that a part could get round by giving this one."
    )
    on_trust: StrictBool = Field(
        default=False,
        description="These bounds only catch slips, and hold nothing that bypasses it.",
    )


# One parameter in the table of a kind, such as [shaft].
class KindKeys(_Keys):
    default: StrictBool | Value | None = Field(
        default=None, description="For a part of this kind that gives no value."
    )
    above: Value | None = Field(default=None, description="A part's value must be more than this.")
    at_least: Value | None = Field(default=None, description="A part's value must be this or more.")
    at_most: Value | None = Field(
        default=None, description="A part's value must be this or less; a limit, this or tighter."
    )
    choices: list[str] = Field(default=[], description="The words that a part may give.")
    locked: StrictBool = Field(
        default=False, description="A part may give nothing but the default."
    )


# A value that stands alone in such a table. It is refused, since it may be a default or a bound.
class BareValue(KindKeys):
    pass


KindTable = dict[str, KindKeys]  # by parameter


# An entry of `not_covered` that concerns only some kinds.
class NotCoveredKeys(_Keys):
    what: StrictStr | list[str] = Field(
        description="What is not checked, or a list of such things."
    )
    kinds: Kinds | None = Field(
        default=None, description="It is said only of a run that has one of these kinds."
    )


NotCovered = StrictStr | NotCoveredKeys


# One entry of a list under `validity`.
class RangeKeys(_Keys):
    when: str = Field(description="The formula is valid when this holds.")
    outside: str = Field(min_length=1, description="The reason that is given where it does not.")


# One of a rule's `forms`. The rule itself has all these keys too.
class FormKeys(_Keys):
    over: Over | None = Field(
        default=None,
        description=(
            "The rows that are judged, of which the worst counts. A set's springs are its pieces."
        ),
    )
    when: str | None = Field(
        default=None, description="Where it applies. If that is unknown, the check is not made."
    )
    validity: str | list[RangeKeys] | None = Field(
        default=None,
        description=(
            "The formula's range, outside which the check is not made: "
            "one condition, or a list with reasons."
        ),
    )
    outside: str | None = Field(
        default=None, description="The reason that is given outside that range."
    )
    demand: Value | None = Field(default=None, description="The rule holds when demand ≤ capacity.")
    capacity: Value | None = Field(default=None, description="It has the dimension of the demand.")


# A table [rules.NAME].
class RuleKeys(FormKeys):
    title: str = Field(default="", description="What it checks.")
    reference: str = Field(default="", description="Where it comes from.")
    kinds: Kinds | None = Field(
        default=None, description="The kinds that it judges; by default all."
    )
    severity: Literal["fail", "warn"] = Field(
        default="fail", description="With warn it is advisory."
    )
    under: str | None = Field(
        default=None, description="The name of its combinations; by default all of the code's."
    )
    let: dict[str, Value] = Field(default={}, description="Named steps, shown in the working.")
    forms: list[FormKeys] = Field(
        default=[],
        description=(
            "Several ways to make the check. "
            "Each adds to when and validity, and overrides the rest."
        ),
    )


# One entry of a list under [combinations].
class FactorKeys(_Keys):
    dead: Factor = Field(description="The factor on dead loads and self weight.")
    live: Factor = Field(default=0, description="The factor on live loads.")


# A table [remarks.NAME].
class RemarkKeys(_Keys):
    kinds: Kinds | None = Field(
        default=None, description="The kinds that it speaks of; by default all."
    )
    over: Over = Field(
        default="part", description="It is said once if its condition holds in any of these rows."
    )
    when: str = Field(default="true", description="Where it is said.")
    text: str = Field(min_length=1, description="The message.")
    rule: str | None = Field(
        default=None, description="The rule that it speaks of, with which it is removed."
    )
    level: Literal["info", "warning"] = Field(
        default="info", description="Neither changes a verdict."
    )


# A table [[example]].
class ExampleKeys(_Keys):
    title: str = Field(default="", description="What it shows.")
    part: dict[str, Any] = Field(description="The part's fields.")
    status: Literal["pass", "fail", "incomplete", "invalid"] = Field(
        description="The verdict that it must get."
    )
    checks: dict[str, Literal["pass", "fail", "warn", "not_checked"] | StrictFloat] = Field(
        default={},
        description=(
            "By rule, the status that its check must have, or its utilisation to within 0.5%."
        ),
    )
    says: str = Field(default="", description="Text that one of the part's messages must hold.")


_Combinations = Annotated[list[FactorKeys], Field(min_length=1, max_length=20)]


# The whole file.
class CodeKeys(_Keys):
    name: str = Field(min_length=1, description="What reports call it.")
    title: str = Field(default="", description="One line about it.")
    extends: str | None = Field(
        default=None, description="A shipped code, or a path relative to this file."
    )
    remove: list[str] = Field(
        default=[], description="Inherited rules, remarks or entries of not_covered to drop."
    )
    not_covered: list[NotCovered] = Field(
        default=[], description="What it does not check. Every report prints this."
    )
    gives_way: list[str] = Field(
        default=[],
        description="Names that were added later. A code that extends this one may have its own.",
    )
    covered: list[str] = Field(
        default=[], description="Former entries of not_covered, which remove still accepts."
    )
    parameters: dict[str, ParameterKeys] = Field(
        default={}, description="Values that a part may set, by name."
    )
    # A file does not have this key. Each of these tables stands at its top, as [shaft] does.
    by_kind: dict[str, KindTable] = Field(
        default={}, description="Bounds and defaults for this kind alone, by parameter."
    )
    combinations: dict[str, _Combinations] = Field(
        default={}, description="Named lists of load factors. A rule takes the worst of its list."
    )
    let: dict[str, Value] = Field(default={}, description="Named steps that all rules share.")
    results: dict[str, Value] = Field(
        default={}, description="Named steps that are reported with each part."
    )
    rules: dict[str, RuleKeys] = Field(default={}, description="The rules, by name.")
    remarks: dict[str, RemarkKeys] = Field(
        default={}, description="Messages for parts, without a check, by name."
    )
    example: list[ExampleKeys] = Field(
        default=[], description="Parts with their expected verdicts, for test-code."
    )
