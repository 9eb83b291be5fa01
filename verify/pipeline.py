"""A part's way through the stages: read, specify, analyse, judge and review."""

import datetime
from collections.abc import Callable, Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import replace
from functools import lru_cache
from hashlib import sha256
from pathlib import Path

import numpy as np

from verify.analyse.forces.analyse import MISSES_A_PEAK, WITH_SPAN_PEAKS
from verify.arrays import Index, Mask
from verify.batches import batches
from verify.carried.assemblies import Assemblies, assemblies_of
from verify.carried.links import Held
from verify.carried.review import (
    doubt_critical_speeds,
    spread_doubts,
    warn_of_weak_carriers,
)
from verify.carried.unread import Fields, doubt_possible_carriers
from verify.codes.code import Code
from verify.codes.load import load_code
from verify.codes.plugins import load_plugins
from verify.collector import collector_paused
from verify.judge.advice import advice_on
from verify.judge.block import Block
from verify.judge.checks import judge
from verify.judge.enforce_bounds import analyse_under
from verify.judge.ledger import Ledger
from verify.judge.verdict import INVALID, PASS, Sizing
from verify.messages import Message, VerifyError
from verify.project import Project
from verify.read.programs import read_program
from verify.read.rows import FieldPath, Reading
from verify.read.vocabulary import Vocabulary, setting
from verify.review.baseline import compare, read_baseline
from verify.review.bore_as_id import doubt_bores_as_ids
from verify.review.claims import Claim, audit_claims
from verify.review.milli_units import warn_of_milli_units
from verify.review.remaining_errors import add_remaining_errors
from verify.review.unread_labels import doubt_unread_labels
from verify.review.waivers import read_waivers, waive
from verify.sizing.asked_field import with_known_field
from verify.sizing.request import Request
from verify.sizing.rounding import Rounding
from verify.sizing.unknowns import path_of
from verify.solving import Solve, for_answers_only, solve_batch
from verify.specify.batch import Batch, tabulate
from verify.specify.everyday.restate import restate
from verify.specify.everyday.settle import settle
from verify.specify.materials import Library, library_with
from verify.specify.schema import Schema
from verify.specify.settings import Settings
from verify.specify.spellings import refuse_unknown_names

# Given the number of parts, it opens a progress bar and gives the function that advances it.
Progress = Callable[[int], AbstractContextManager[Callable[[int], None]]]
Claims = dict[int, list[Claim]]  # by part
_PEAK_MAY_FAIL = (
    "The forces are those at its ends, and the moment peaks between them, "
    "where it could be high enough to fail. Give the forces along the member."
)
_NOT_FOUND = "The value that was asked for is not found."
_NO_MATRICES = (
    "It has no matrices, since it stands on another part or carries one. "
    "Remove on, and give that support a stiffness."
)


@collector_paused()
def run(
    read: Callable[[Vocabulary], Reading],
    project: Project,
    inputs: Sequence[Path] = (),
    request: Request | None = None,
    progress: Progress = lambda parts: nullcontext(lambda done: None),
    solve: Solve | None = None,
) -> Ledger:
    """Take the parts that `read` gives through every stage, and return their verdicts.

    With a `request`, the unknowns are sized first. With `solve`, nothing is judged. A wrong
    setting stops the run before any part is read.
    """
    codes = codes_of(project)
    library = library_with(project.materials)
    if solve:
        project = replace(project, waivers=(), baseline=None, fail_on="any")
    waivers = read_waivers(project.waivers)
    schema = schema_of(codes)
    baseline = read_baseline(project.baseline) if project.baseline else None
    if project.fail_on == "new" and not baseline:
        raise VerifyError(
            "--fail-on new needs an earlier JSON report to compare with. Give --baseline."
        )
    if request:
        request = with_known_field(request, schema)
        request.aim(codes)  # raises if the target is wrong

    asked = request.field if request else ()
    reading, as_typed = _read_with_settings(read, project, schema, library, asked, bool(solve))
    files = project.files(codes)
    if solve:
        library = library.with_families()
    ledger = Ledger(reading, codes, library, [*inputs, *files], only_answers=solve is not None)
    ledger.title = project.title.over(ledger.title)
    ledger.digests |= {str(path): sha256(path.read_bytes()).hexdigest() for path in files}

    claims: Claims = {}
    assemblies = assemblies_of(ledger)
    linked = []
    with progress(len(ledger)) as advance:
        for key, waiting in batches(ledger, schema, request, claims, assemblies.carriers):
            model = schema.model(key.kind, has_forces=key.forces is not None)
            batch = tabulate(key.kind, model, waiting.values)
            batch = _with_case_types(batch, project.conventions.cases)
            ready = Held(batch, np.array(waiting.parts), key.unknown, waiting.entries)
            if key.is_linked:
                linked.append(ready)
            else:
                _enter_batch(ledger, ready, request, solve)
            advance(len(waiting.parts))
        if linked:
            _enter_assemblies(ledger, assemblies, linked, request, solve)

    add_remaining_errors(ledger, schema, request.field if request else ())
    if request and not ledger.sizings and (ledger.status != INVALID).all():
        request.refuse_unused_goal()
    _doubt_what_was_left_out(ledger, project.strict)
    doubt_possible_carriers(ledger, as_typed)
    spread_doubts(ledger, assemblies)
    warn_of_milli_units(ledger)
    ledger.messages += advice_on(ledger)
    audit_claims(ledger, claims)
    waive(ledger, waivers, datetime.date.today())
    warn_of_weak_carriers(ledger, assemblies)
    if baseline:
        ledger.changes = compare(ledger, baseline, str(project.baseline), project.fail_on == "new")
        if ledger.changes.new_failures:  # or the next run would take them for old ones
            ledger.protected_baseline = project.baseline
    return ledger


def codes_of(project: Project) -> tuple[Code, ...]:
    """Load a project's codes, with the results that its plug-ins add."""
    added = load_plugins(project.plugins)
    names = dict.fromkeys(project.codes)
    codes = tuple(load_code(name, added, project.materials) for name in names)
    if not codes or len({code.name for code in codes}) < len(codes):
        raise VerifyError("Give at least one code, and no two with the same name.")
    return codes


@lru_cache(maxsize=8)
def schema_of(codes: tuple[Code, ...]) -> Schema:
    """Return what a part may give under these codes: its fields, and their parameters."""
    return Schema([parameter for code in codes for parameter in code.parameters_of_each_kind])


def vocabulary_under(project: Project, schema: Schema, library: Library) -> Vocabulary:
    """Return the names that the readers know in this run."""
    refuse_unknown_names(project.conventions, schema.vocabulary)
    return replace(
        schema.vocabulary,
        conventions=project.conventions,
        programs=tuple(map(read_program, project.exports)),
        is_grade=lambda name: library.find(name) is not None,
    )


def request_of(
    field: str | None, round_to: object, target: str | None = None, best: bool = False
) -> Request:
    """Return the request to size that `--for`, `--round`, `--target` and `--best` make."""
    path = path_of(field) if field else ()
    rounding = None if round_to is None else Rounding.read(round_to)
    return Request(path, rounding, target, best)


def _read_with_settings(
    read: Callable[[Vocabulary], Reading],
    project: Project,
    schema: Schema,
    library: Library,
    asked: FieldPath = (),
    only_answers: bool = False,
) -> tuple[Reading, dict[int, Fields]]:
    """Read the parts, and give them what they lack from the config and from --set.

    Return too the fields as they were typed, of each part that has a problem.
    """
    vocabulary = vocabulary_under(project, schema, library)
    settings = Settings(project.conventions, schema, library)
    reading = read(vocabulary)
    as_typed: dict[int, Fields] = {}
    for part, row in enumerate(reading.rows):
        typed = row.fields.copy()
        meant = restate(row, schema, asked, only_answers)
        settings.apply(row)
        settle(row, schema, asked, meant, only_answers)
        if row.problems:
            as_typed[part] = typed
    if reading.rows:
        reading.messages += settings.unused_warnings()
    return reading, as_typed


def _doubt_what_was_left_out(ledger: Ledger, strict: bool) -> None:
    """Stop the pass of each part whose input holds something that matters and was not read."""
    for part, row in enumerate(ledger.rows):
        for doubt in row.doubts:
            ledger.doubt(part, doubt)
    doubt_bores_as_ids(ledger)
    if any(row.unread for row in ledger.rows):
        from verify.review.unread import doubt_unread_columns  # it needs the readers of sheets

        doubt_unread_columns(ledger, strict)
    doubt_unread_labels(ledger, strict)


def _with_case_types(batch: Batch, types: Mapping[str, str]) -> Batch:
    """Give the load cases of a table of forces their types. The config outranks the file."""
    if not types or not batch.has_forces:
        return batch
    forces = batch.entries("forces")
    names = np.where(forces.given("case"), forces.words("case"), forces.words("combination"))
    configured = {name: setting(types, name) for name in set(names) if name}
    in_file = zip(names, forces.words("case_type"), strict=True)
    case_types = [configured.get(name) or case_type for name, case_type in in_file]
    forces = forces.having(case_type=np.array(case_types, object))
    return replace(batch, lists={**batch.lists, "forces": forces})


def _enter_assemblies(
    ledger: Ledger,
    assemblies: Assemblies,
    linked: Sequence[Held],
    request: Request | None,
    solve: Solve | None,
) -> None:
    """Solve the parts that stand on each other together, and then enter each with what it takes."""
    from verify.carried.connect import connect  # few runs need it

    connected = connect(ledger, assemblies, linked, request)
    for held in connected.batches:
        _enter_batch(ledger, held, request, solve and replace(solve, matrices=False))
        if solve and solve.matrices:
            for part in held.parts.tolist():
                source = ledger.rows[part].source
                ledger.doubt(part, Message("warning", _NO_MATRICES, source=source))
    for part, doubt in connected.doubts:
        ledger.doubt(part, doubt)
    doubt_critical_speeds(ledger, assemblies)


def _enter_batch(ledger: Ledger, held: Held, request: Request | None, solve: Solve | None) -> None:
    if solve:
        _solve_batch(ledger, held, request, solve)
    else:
        _judge_batch(ledger, held, request)


def _solve_batch(ledger: Ledger, held: Held, request: Request | None, solve: Solve) -> None:
    """Find the unknown that a target fixes, if a batch has one, and enter its answers."""
    batch, parts, unknown, entries = held
    sizings: list[Sizing] = []
    if request and unknown:
        batch = for_answers_only(batch)
        from verify.sizing.size import size_batch

        batch, sizings = size_batch(batch, unknown, entries, request, ledger.codes, ledger.library)
    solve_batch(ledger, batch, parts, solve)
    for part, sizing in zip(parts.tolist(), sizings, strict=False):
        ledger.enter_sizing(part, sizing)
        if not sizing.settled:
            ledger.doubt(part, Message("warning", _NOT_FOUND, source=ledger.rows[part].source))


def _judge_batch(ledger: Ledger, held: Held, request: Request | None) -> None:
    """Size a batch if it has an unknown, analyse it, judge it, and enter it in the ledger."""
    batch, parts, unknown, entries = held
    sizings: list[Sizing] = []
    if request and unknown:
        if batch.has_forces:
            batch = _with_span_peaks(batch)
        from verify.sizing.size import size_batch

        batch, sizings = size_batch(batch, unknown, entries, request, ledger.codes, ledger.library)

    outcome = analyse_under(ledger.codes, batch, ledger.library)
    if outcome.analysis:
        judgement = judge(outcome.analysis, batch.kinds, ledger.codes)
        block = Block(batch.take(outcome.valid), outcome.analysis, judgement)
        ledger.enter(block, parts[outcome.valid])
        misses_a_peak = outcome.analysis.results.get(MISSES_A_PEAK)
        if misses_a_peak is not None:
            _judge_span_peaks(ledger, block.batch, parts[outcome.valid], misses_a_peak == 1)
    for finding, concerned in outcome.findings:
        ledger.add_finding(finding, parts[concerned])
    for part, sizing in zip(parts.tolist(), sizings, strict=False):
        ledger.enter_sizing(part, sizing)


def _judge_span_peaks(ledger: Ledger, batch: Batch, parts: Index, misses_a_peak: Mask) -> None:
    """Judge again the passing members whose tables give only the forces at their ends.

    Such a member passes only if it would with the worst peak of moment that could lie between.
    """
    chosen = np.flatnonzero(misses_a_peak & (ledger.status[parts] == PASS))
    if not len(chosen):
        return
    with_peaks = _with_span_peaks(batch.take(chosen))
    analysis = analyse_under(ledger.codes, with_peaks, ledger.library).analysis
    assert analysis
    judgement = judge(analysis, batch.kinds, ledger.codes, explain=False)
    statuses = Block(with_peaks, analysis, judgement).status
    for part in parts[chosen[statuses != PASS]].tolist():
        ledger.doubt(part, Message("warning", _PEAK_MAY_FAIL, "forces", ledger.rows[part].source))


def _with_span_peaks(batch: Batch) -> Batch:
    parts = batch.parts.having(**{WITH_SPAN_PEAKS: np.ones(len(batch))})
    return replace(batch, parts=parts)
