"""Read each part's fields, and gather the parts that can go through the stages together."""

from collections import defaultdict
from collections.abc import Container, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from verify.analyse.load_cases.work_limits import (
    LISTS_THAT_CUT,
    live_senses,
    most_loadings,
    weight_of_entries,
)
from verify.judge.ledger import Ledger
from verify.messages import Message, quoted
from verify.review.claims import Claim, claims_of
from verify.sizing.request import Request
from verify.sizing.unknowns import Question, Unknown, question_of
from verify.specify.parts import KINDS
from verify.specify.parts.forces import has_station_sizes
from verify.specify.parts.load_cases import LOAD_OF_CASE_FIELD
from verify.specify.parts.member import TAPERS, Member
from verify.specify.reading import Values
from verify.specify.schema import Schema
from verify.specify.validation import kind_of, kind_problem, validate

# Large enough that numpy's overhead does not show, and small enough that memory stays flat.
_FULL_WEIGHT = 2000
# A plain part weighs 1. A member with a taper weighs this much for each few entries of its lists.
_TAPER_WEIGHT = 40
_ENTRIES_PER_TAPER = 8
# This many of each add 1 to a part's weight.
_LOADINGS_PER_WEIGHT = 4
_ROWS_OF_FORCES_PER_WEIGHT = 10
_TRIAL_SECTIONS_PER_WEIGHT = 10


class BatchKey(NamedTuple):
    """What all the parts of one batch have in common."""

    kind: str
    unknown: Unknown | None  # what is to be sized
    may_take_factors: bool
    forces: type | None  # how its table of forces is kept, if it has one
    has_station_sizes: bool
    is_linked: bool  # it stands on another part, or carries one


@dataclass
class Waiting:
    """The parts of a batch that is not full yet."""

    parts: list[int] = field(default_factory=list)  # their places in the ledger
    values: list[Values] = field(default_factory=list)
    entries: list[tuple[int, ...]] = field(default_factory=list)  # that hold their unknowns
    weight: int = 0


def batches(
    ledger: Ledger,
    schema: Schema,
    request: Request | None,
    claims: dict[int, list[Claim]],
    linked: Container[int] = (),
) -> Iterator[tuple[BatchKey, Waiting]]:
    """Yield the parts that were typed correctly, a batch at a time.

    The errors of the others go into the ledger, and the answers that parts claim into `claims`.
    The `linked` parts are batched apart.
    """
    waiting_by_key = defaultdict[BatchKey, Waiting](Waiting)
    repeated_ids = _repeated_ids(ledger)
    for part, typed in enumerate(ledger.rows):
        if typed.not_covered:
            ledger.pass_over(part, typed.not_covered)
            continue
        row, claimed = claims_of(typed, ledger.dimensions)
        if claimed:
            claims[part] = claimed

        kind = kind_of(row) or ""
        has_forces = row.has_forces
        question = Question(row)
        if request and kind in KINDS:
            question = question_of(row, schema.model(kind, has_forces), request.field)
        messages = [*row.problems, *repeated_ids.get(part, ()), *question.messages]
        values = validate(question.row, kind, schema) if kind in KINDS else [kind_problem(row)]
        if isinstance(values, dict) and values.get("diagram") and issubclass(KINDS[kind], Member):
            from verify.diagram.found_loads import with_found_loads  # few runs need it

            values = with_found_loads(ledger, part, question, values, schema.model(kind))
        if isinstance(values, list):  # of errors
            ledger.add_messages(part, messages + values)
            continue
        if messages:
            ledger.add_messages(part, messages)
            if any(message.level == "error" for message in messages):
                continue

        key = BatchKey(
            kind,
            question.unknown,
            _may_take_factors(values),
            type(values["forces"]) if has_forces else None,
            has_forces and has_station_sizes(values["forces"]),
            part in linked,
        )
        waiting = waiting_by_key[key]
        waiting.parts.append(part)
        waiting.values.append(values)
        waiting.entries.append(question.entries)
        waiting.weight += _weight(values, key)
        if waiting.weight >= _FULL_WEIGHT:
            yield key, waiting_by_key.pop(key)
    yield from waiting_by_key.items()


def _may_take_factors(part: Values) -> bool:
    """Return whether a part may have to be analysed under several combinations of its loads.

    Such parts are batched apart, so that the others are analysed only once.
    """
    if part.get("loads") and any(load.get("case") for load in part["loads"]):
        return True
    if part.get("self_weight") or part.get("masses") or part.get("temperature_change"):
        return True
    return not LOAD_OF_CASE_FIELD.keys().isdisjoint(part)


def _weight(part: Values, key: BatchKey) -> int:
    """Return roughly how many plain parts would take as much memory to analyse as this one."""
    supports = part.get("supports")
    support_count = len(supports) if isinstance(supports, list) else 2
    entry_count = support_count + sum(
        [len(part[name]) for name in LISTS_THAT_CUT if part.get(name)]
    )
    if part.get("segments") and any(map(_is_tapered, part["segments"])):
        weight = _TAPER_WEIGHT * (1 + entry_count // _ENTRIES_PER_TAPER)
    else:
        weight = weight_of_entries(entry_count)
    if key.may_take_factors or key.is_linked:
        loadings = most_loadings(support_count, live_senses(part.get("loads") or ()))
        weight *= loadings // _LOADINGS_PER_WEIGHT
    if key.forces:
        weight += len(part["forces"]) // _ROWS_OF_FORCES_PER_WEIGHT
    if key.unknown:
        weight += len(key.unknown.family) // _TRIAL_SECTIONS_PER_WEIGHT
    return weight


def _is_tapered(segment: Values) -> bool:
    return any(segment.get(end_size) for end_size in TAPERS.values())


def _repeated_ids(ledger: Ledger) -> dict[int, list[Message]]:
    """Return an error for each part that shares its id, since no report could tell them apart."""
    first_with_id: dict[str, int] = {}
    errors = {}
    for part, name in enumerate(ledger.ids):
        first = first_with_id.setdefault(name, part)
        if first != part:
            errors[part] = [_repeated_id(ledger, part, first)]
            errors[first] = [_repeated_id(ledger, first, part)]
    return errors


def _repeated_id(ledger: Ledger, part: int, other: int) -> Message:
    name = quoted(ledger.ids[part])
    text = f"id {name} is repeated at {ledger.rows[other].source}. Give each part its own."
    return Message("error", text, "id", ledger.rows[part].place(("id",)))
