"""The verdicts of a whole run, in the order of the input."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

import numpy as np

from verify.analyse.results import RESULTS
from verify.arrays import Index, Mask
from verify.codes.code import Code, Rule
from verify.judge.block import Block
from verify.judge.changes import Changes
from verify.judge.input_rules import WHOLE_INPUT, doubted
from verify.judge.verdict import (
    FAIL,
    INCOMPLETE,
    INVALID,
    PASS,
    SOLVED,
    STATUSES,
    STATUSES_OF_A_CHECK,
    Check,
    Matrices,
    PartStatus,
    Sizing,
    Verdict,
)
from verify.messages import Message
from verify.read.rows import Reading
from verify.read.title import title_of
from verify.specify.findings import Finding
from verify.specify.materials import Library
from verify.specify.parts import judged_as
from verify.specify.validation import field_text, kind_of
from verify.units.dimensions import NUMBER, Dimension
from verify.units.display import Units

_MESSAGE_ORDER = {"error": 0, "warning": 1, "info": 2}
_WORST_FIRST = (FAIL, INVALID, INCOMPLETE, PASS, SOLVED)
_RANK_OF_STATUS = np.argsort(_WORST_FIRST)
_NO_BLOCK = -1
# A finding, and the row of its table that is meant. It is put into words only when it is read.
_Unworded = tuple[Finding, int]


class JudgedParts(NamedTuple):
    """Some parts whose verdicts are in one block."""

    block: Block
    parts: Index  # their numbers in the run
    rows: Index  # their rows in the block


class Ledger:
    """All that a run finds. Every part is invalid until a block of verdicts is entered for it."""

    def __init__(
        self,
        reading: Reading,
        codes: Sequence[Code],
        library: Library,
        inputs: Sequence[Path] = (),
        only_answers: bool = False,
    ) -> None:
        self.only_answers = only_answers  # the run solves its parts, and judges nothing
        self.rows = reading.rows
        self.messages = reading.messages  # about the run, and not about one part
        self.columns = reading.columns
        self.digests = reading.digests
        self.title = title_of(reading.headings)
        self.codes = codes
        self.library = library
        self.inputs = inputs
        self.changes: Changes | None = None
        self.protected_baseline: Path | None = None  # a baseline that no report may replace
        self.blocks: list[Block] = []
        self._refused: list[tuple[str, Index]] = []  # each field at fault, with its parts

        # The rest are by part.
        part_count = len(self.rows)
        self.ids = [field_text(row, "id") or row.source for row in self.rows]
        self.status = np.full(part_count, INVALID)
        self.utilisation = np.full(part_count, np.nan)
        self.warned = np.zeros(part_count, dtype=bool)
        self.sizings: dict[int, Sizing] = {}
        self.found_loads: dict[int, list[dict[str, float]]] = {}  # behind a diagram
        self.matrices: dict[int, Matrices] = {}
        self._block_of = np.full(part_count, _NO_BLOCK)
        self._row_in_block = np.full(part_count, -1)
        self._amended: dict[int, dict[Rule, Check]] = {}
        self._part_messages: dict[int, list[Message | _Unworded]] = defaultdict(list)

    def __len__(self) -> int:
        return len(self.rows)

    # Entering what was found

    def enter(self, block: Block, parts: Index) -> None:
        """Enter the verdicts of a batch. `parts` has the number of each of its rows."""
        self._block_of[parts] = len(self.blocks)
        self._row_in_block[parts] = np.arange(len(parts))
        self.blocks.append(block)
        self.status[parts] = block.status
        self.utilisation[parts] = block.utilisation
        self.warned[parts] |= block.warned

    def enter_sizing(self, part: int, sizing: Sizing) -> None:
        """Enter a part's sizing, after its block if it has one."""
        self.sizings[part] = sizing
        if sizing.remarks:
            source = self.rows[part].source
            self.add_messages(
                part, [Message("warning", text, source=source) for text in sizing.remarks]
            )
        if not sizing.settled and self.status[part] == PASS:
            self.status[part] = INCOMPLETE
        if not sizing.checked:
            self.utilisation[part] = np.nan

    def add_messages(self, part: int, messages: Sequence[Message]) -> None:
        """Add messages to a part."""
        self._part_messages[part] += messages
        self.warned[part] |= any(message.level == "warning" for message in messages)

    def add_finding(self, finding: Finding, parts: Index) -> None:
        """Add a finding to the parts that it concerns, after their block if they have one."""
        for part, row in zip(parts.tolist(), finding.rows.tolist(), strict=True):
            if finding.stops_a_pass:
                self.doubt(part, finding.message(row, self.rows[part]))
            else:
                self._part_messages[part].append((finding, row))
        self.warned[parts] |= finding.level == "warning"
        if finding.level == "error" and finding.field:
            self._refused.append((finding.field, parts))

    def doubt(self, part: int, message: Message) -> None:
        """Stop a part's pass, since something that could change its verdict was left out.

        Call it once the part is judged.
        """
        self.add_messages(part, [message])
        if self.status[part] == INVALID:
            return
        amended = self._amended.setdefault(part, {})
        amended.setdefault(WHOLE_INPUT, doubted(_reason_in(message)))
        if self.status[part] in (PASS, SOLVED):
            self.status[part] = INCOMPLETE

    def pass_over(self, part: int, why: str) -> None:
        """Leave incomplete a part that is not wrong, but has nothing that could be judged."""
        self.status[part] = INCOMPLETE
        self.doubt(part, Message("warning", why, source=self.rows[part].source))

    def amend(self, part: int, checks: Sequence[Check]) -> None:
        """Add checks to a part that was judged, or put them in place of those of the same rules."""
        amended = self._amended.setdefault(part, {})
        amended.update({check.rule: check for check in checks})

        verdict = self.verdict(part, with_results=False)
        statuses = {check.status for check in verdict.checks}
        sizing = self.sizings.get(part)
        is_unsized = sizing is not None and not sizing.settled
        if "fail" in statuses:
            self.status[part] = FAIL
        elif "not_checked" in statuses or verdict.governing is None or is_unsized:
            self.status[part] = INCOMPLETE
        else:
            self.status[part] = PASS
        self.warned[part] |= "waived" in statuses

    # Reading one part

    def verdict(self, part: int, with_results: bool = True, units: Units = "metric") -> Verdict:
        """Return a part's verdict, which is made afresh each time. `units` are its messages'."""
        row = self.rows[part]
        verdict = Verdict(
            id=self.ids[part],
            kind=kind_of(row) or field_text(row, "kind"),
            description=field_text(row, "description"),
            source=row.source,
            carried=row.carried or {},
            messages=self.own_messages(part, units),
        )
        block = self._block_of.item(part)
        if block != _NO_BLOCK:
            self.blocks[block].fill(verdict, self._row_in_block.item(part), with_results)
        verdict.status = STATUSES[self.status[part]]
        verdict.matrices = self.matrices.get(part)
        if part in self.found_loads and verdict.results:
            verdict.tables["found_loads"] = self.found_loads[part]

        amended = self._amended.get(part)
        if amended:
            checks = {check.rule: check for check in verdict.checks} | amended
            verdict.checks = list(checks.values())
            if verdict.governing:
                verdict.governing = checks[verdict.governing.rule]

        sizing = self.sizings.get(part)
        if sizing:
            verdict.sizes = sizing.sizes
            if not sizing.checked:
                return _without_figures(verdict)
        return verdict

    def problems(self, part: int) -> list[Message]:
        """Return a part's errors and warnings."""
        # Most parts that merely fail have none, which is quick to tell.
        if self.status[part] == FAIL and not self.warned[part]:
            block = self.blocks[self._block_of[part]]
            if not block.has_unmade[self._row_in_block[part]]:
                return []
        messages = self.verdict(part, with_results=False).messages
        return [message for message in messages if message.level != "info"]

    def is_flagged(self, part: int) -> bool:
        """Return whether an advisory rule warns of a part, or a failure of it is waived."""
        if any(check.status == "waived" for check in self._amended.get(part, {}).values()):
            return True
        block = self._block_of.item(part)
        if block == _NO_BLOCK:
            return False
        return bool(self.blocks[block].is_advised_against[self._row_in_block[part]])

    def own_messages(self, part: int, units: Units = "metric") -> list[Message]:
        """Return a part's messages that are not its block's, each only once, with errors first."""
        messages = []
        for message in self._part_messages.get(part, ()):
            if isinstance(message, Message):
                messages.append(message)
            else:
                finding, row = message
                messages.append(finding.message(row, self.rows[part], units))
        if len(messages) < 2:
            return messages
        return sorted(dict.fromkeys(messages), key=lambda message: _MESSAGE_ORDER[message.level])

    # Reading many parts

    def verdicts(self) -> Iterator[Verdict]:
        """Yield the verdict of each part in turn."""
        return map(self.verdict, range(len(self)))

    def by_block(self, parts: Index) -> Iterator[JudgedParts]:
        """Sort those of the parts that were judged by the block that holds their verdicts."""
        for index, block in enumerate(self.blocks):
            in_block = parts[self._block_of[parts] == index]
            if len(in_block):
                yield JudgedParts(block, in_block, rows=self._row_in_block[in_block])

    def is_as_judged(self, parts: Index) -> Mask:
        """Return which of the parts have just the checks of their block: none amended or sized."""
        is_changed = np.isin(parts, [*self._amended, *self.sizings])
        as_judged: Mask = (self._block_of[parts] != _NO_BLOCK) & ~is_changed
        return as_judged

    def lacking(self) -> Iterator[tuple[str, list[int]]]:
        """Yield each field for which parts were refused or not checked, with those parts."""
        for name, parts in self._refused:
            yield name, parts.tolist()
        for index, block in enumerate(self.blocks):
            lacked = list(block.lacking())
            if not lacked:
                continue
            parts = np.flatnonzero(self._block_of == index)
            rows = self._row_in_block[parts]
            for name, lacks_it in lacked:
                yield name, parts[lacks_it[rows]].tolist()

    def worst_first(self) -> Index:
        """Return failures from the highest utilisation down, then invalid, incomplete and pass."""
        return np.lexsort((-np.nan_to_num(self.utilisation), _RANK_OF_STATUS[self.status]))

    def needing_attention(self) -> Index:
        """Return the parts that do not pass, or that have a warning, worst first."""
        order = self.worst_first()
        needs_attention = ~np.isin(self.status, (PASS, SOLVED)) | self.warned
        return order.compress(needs_attention[order])

    # Reading the run as a whole

    @cached_property
    def dimensions(self) -> dict[str, Dimension]:
        """The dimension of each result that is reported."""
        results = dict(RESULTS)
        for code in self.codes:
            results.update(code.added)
        dimensions = {
            name: result.dimension or NUMBER for name, result in results.items() if result.reported
        }
        for code in self.codes:
            dimensions.update(code.results)
        return dimensions

    def dimension_of(self, result: str) -> Dimension:
        """Return the dimension of a result, whether it is reported or not."""
        return self.dimensions.get(result) or RESULTS[result].dimension or NUMBER

    @cached_property
    def kinds(self) -> frozenset[str]:
        """The kinds whose rules concern the parts of this run."""
        named = {(kind_of(row), row.has_forces) for row in self.rows}
        return frozenset[str]().union(
            *(judged_as(kind, has_forces) for kind, has_forces in named if kind)
        )

    def not_covered(self, code: Code) -> tuple[str, ...]:
        """Return what a code does not cover, as far as it concerns the kinds in this run."""
        return () if self.only_answers else code.not_covered_for(self.kinds)

    @property
    def has_combinations(self) -> bool:
        """Whether any part was judged under combinations of its loads."""
        return any(block.loadings for block in self.blocks)

    @property
    def summary(self) -> dict[PartStatus, int]:
        """How many parts have each status."""
        counts = np.bincount(self.status, minlength=len(STATUSES))
        statuses = STATUSES if self.only_answers else STATUSES_OF_A_CHECK
        return dict(zip(statuses, counts.tolist(), strict=False))

    @property
    def overall(self) -> PartStatus:
        """The worst status. Input that could not be read makes the whole run invalid."""
        counts = self.summary
        if not self.rows or counts["invalid"]:
            return "invalid"
        if any(message.level == "error" for message in self.messages):
            return "invalid"
        if counts["incomplete"]:
            return "incomplete"
        if self.only_answers:
            return "solved"
        return "fail" if counts["fail"] else "pass"

    @property
    def is_let_through(self) -> bool:
        """Whether the run fails only as its baseline did, and has been told to accept that."""
        changes = self.changes
        if not changes or not changes.only_new or changes.new_failures or self.overall != "fail":
            return False
        for part in np.flatnonzero(self.status == FAIL).tolist():
            checks = self.verdict(part, with_results=False).checks
            if any(check.status == "not_checked" for check in checks):
                return False
        return True


def _reason_in(message: Message) -> str:
    """Return the whole sentences of a message's first line, without any line for the config."""
    first_line = message.text.partition("\n")[0]
    reason = first_line.removesuffix(" add this line to design-verify.toml:")
    if reason.endswith("."):
        return reason
    whole_sentences = reason.rpartition(". ")[0]
    return whole_sentences + "."


def _without_figures(verdict: Verdict) -> Verdict:
    """Return the verdict of a part that was judged at a value that means nothing."""
    unmade = [check for check in verdict.checks if check.status == "not_checked"]
    return replace(verdict, utilisation=None, governing=None, checks=unmade, results={}, tables={})
