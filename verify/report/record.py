"""What a signed report rests on: the version, inputs, codes, materials and defaults."""

import datetime
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from verify.codes.code import Code
from verify.judge.ledger import Ledger
from verify.reference.rulebook import allowed_values, default_of, own_parameters
from verify.report.title_block import TitleBlock, title_block_of
from verify.specify.batch import Batch
from verify.specify.fields import Parameter
from verify.specify.materials import Grade, Library
from verify.specify.parts import KINDS
from verify.version import VERSION

# The analysis takes these without a note on the part, since nearly every part would have one.
_FIELD_DEFAULTS = {
    "self_weight": "false: the member's own weight is not a load",
    "shear_deformation": "false: deflection is from bending alone",
    "closed_ends": "true: the wall carries the end load",
    "joint_efficiency": "1: no joint is weaker than the plate",
    "corrosion_allowance": "0",
    "eccentricity": "0: the load is on the axis",
    "initial_bow": "0: the column is straight",
}


@dataclass(frozen=True)
class ParameterRecord:
    """One parameter of a code."""

    name: str
    title: str
    default: str  # as the code writes it; empty if it has none
    allowed: str  # its bounds or its choices


@dataclass(frozen=True)
class CodeRecord:
    """A code that the parts were checked against."""

    name: str
    title: str
    not_covered: Sequence[str]
    parameters: Sequence[ParameterRecord]


class MaterialUse(NamedTuple):
    """A material of the library that was used."""

    grade: Grade
    parts: int  # that were judged and that name it


@dataclass(frozen=True)
class Default:
    """A value that was assumed for a parameter or a field."""

    name: str
    value: str
    code: str | None  # None for a field
    parts: int  # that were judged without giving it


@dataclass(frozen=True)
class Record:
    """What the verdicts of a whole run rest on.

    What was assumed for one part alone is in that part's messages, at the level `info`.
    """

    version: str
    date: datetime.date
    title: TitleBlock
    inputs: dict[str, str]  # each name, with the SHA-256 of the bytes that were read
    codes: Sequence[CodeRecord]
    materials: Sequence[MaterialUse]
    defaults: Sequence[Default]


def record_of(ledger: Ledger) -> Record:
    """Return the record of a run, dated today."""
    batches = [block.batch for block in ledger.blocks]
    return Record(
        version=VERSION,
        date=datetime.date.today(),
        title=title_block_of(ledger),
        inputs=ledger.digests,
        codes=[_code_record(code, ledger) for code in ledger.codes],
        materials=_materials(batches, ledger.library),
        defaults=[default for default in _defaults(ledger.codes, batches) if default.parts],
    )


def count_weightless(ledger: Ledger) -> int:
    """Return how many parts could carry their own weight, and by default do not."""
    batches = [block.batch for block in ledger.blocks]
    return _count_lacking("self_weight", _kinds_with("self_weight"), batches)


def _code_record(code: Code, ledger: Ledger) -> CodeRecord:
    parameters = [_parameter_record(each.name, each, code) for each in code.parameters]
    for kind, own in code.by_kind.items():
        parameters += [
            _parameter_record(f"{parameter.name} of a {kind}", parameter, own)
            for parameter in own_parameters(code, kind)
        ]
    return CodeRecord(code.name, code.title, code.not_covered_for(ledger.kinds), parameters)


def _parameter_record(label: str, parameter: Parameter, code: Code) -> ParameterRecord:
    return ParameterRecord(
        name=label,
        title=parameter.field.help,
        default=default_of(code, parameter.name),
        allowed=allowed_values(code, parameter),
    )


def _defaults(codes: Sequence[Code], batches: Sequence[Batch]) -> Iterator[Default]:
    """Yield the defaults of the codes and of the fields, each with how many parts took it."""
    for code in codes:
        for parameter in code.parameters:
            counts = Counter[str]()  # by default, since a kind may have its own
            kinds = {kind for kind in parameter.kinds if code.rules_for({kind})}
            for batch in batches:
                value = default_of(code.for_kinds(batch.kinds), parameter.name)
                counts[value] += _count_lacking(parameter.name, kinds, [batch])
            for value, count in counts.items():
                if value:
                    yield Default(parameter.name, value, code.name, count)
    for name, value in _FIELD_DEFAULTS.items():
        yield Default(name, value, None, _count_lacking(name, _kinds_with(name), batches))


def _kinds_with(field: str) -> set[str]:
    return {kind for kind, model in KINDS.items() if field in model.model_fields}


def _count_lacking(name: str, kinds: set[str], batches: Sequence[Batch]) -> int:
    """Return how many parts of these kinds do not give a field or a parameter."""
    count = 0
    for batch in batches:
        # A table of forces holds whatever loads its program was given, so nothing is assumed
        # of them.
        if batch.has_forces and name in _FIELD_DEFAULTS:
            continue
        if batch.kinds & kinds:
            count += int((~batch.parts.given(name)).sum())
    return count


def _materials(batches: Sequence[Batch], library: Library) -> list[MaterialUse]:
    counts = Counter[str]()
    for batch in batches:
        counts.update(_grade_names(batch, library))
    used = [grade for grade in library.grades if grade.name in counts]
    return [MaterialUse(grade, counts[grade.name]) for grade in used]


def _grade_names(batch: Batch, library: Library) -> list[str]:
    """Return a grade's name once for each part that names it, itself or in an entry."""
    typed: set[tuple[int, str]] = set()
    for table in (batch.parts, *batch.lists.values()):
        typed.update(zip(table.part.tolist(), table.words("material"), strict=True))
    spellings = {spelling for _, spelling in typed if spelling}
    grades = {spelling: library.find(spelling) for spelling in spellings}
    uses = set()
    for part, spelling in typed:
        grade = grades.get(spelling)
        if grade:
            uses.add((part, grade.name))
    return [name for _, name in uses]
