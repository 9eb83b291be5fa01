"""One part's page, as blocks of lines."""

from collections.abc import Sequence
from dataclasses import dataclass

from verify.judge.verdict import Verdict
from verify.messages import Message
from verify.read.rows import Row
from verify.report.answers.listing import remarks_on
from verify.report.answers.records import Answers
from verify.report.check_numbers import percent
from verify.report.excel.pages import checks, found, given
from verify.report.excel.pages.layout import (
    STATUS_COLUMN,
    WHOLE_WIDTH,
    Line,
    Slot,
    filled,
    headed,
    labelled,
    lines_of,
    paragraph,
)
from verify.report.excel.pages.sheet import until_edited
from verify.report.excel.pages.wording import for_reading
from verify.report.excel.prose import clipped
from verify.report.worked.labels import title_of, words_for
from verify.units.dimensions import UnitSystem
from verify.working.detail import Detail

_LONGEST_NAME = 40  # at the head of a page that runs on
_NAME = (Slot(0, STATUS_COLUMN, "left header"),)
_MESSAGE = (Slot(0, 2, "bold"), Slot(2, WHOLE_WIDTH - 2))
_NOT_ALL_MADE = "Not known, since a check was not made"
_NOT_STATED = "Not stated for this part: see its checks"
_LEVELS = {"error": "Error", "warning": "Warning", "info": "Note"}


@dataclass(frozen=True)
class Page:
    """All that a part's page is made from."""

    row: Row
    verdict: Verdict
    detail: Detail | None  # None unless it was analysed at values that mean something
    answers: Answers
    units: UnitSystem

    @property
    def combination(self) -> str | None:
        """The load combination that governs, if the part's own loads take factors."""
        if not self.detail or self.detail.batch.has_forces or not self.verdict.governing:
            return None
        return self.verdict.governing.combination

    def as_governed(self) -> Detail | None:
        """Return the part under the load combination that governs it, if there is one."""
        if not self.detail or not self.combination or not self.verdict.governing:
            return self.detail
        working = self.detail.working(self.verdict.governing.rule)
        assert working
        return self.detail.under(working)

    def continued(self) -> list[Line]:
        """Return the head of each page after the part's first."""
        return [*self._name(f"{clipped(self.verdict.id, _LONGEST_NAME)}, continued"), {}]

    def blocks(self) -> list[list[Line]]:
        """Return all but the diagrams, which come last."""
        verdict = self.verdict
        errors = [message for message in verdict.messages if message.level == "error"]
        blocks = [
            self._head(),
            headed("What is wrong", self._messages(errors)),
            given.inputs_block(self.row),
            found.sizes_block(verdict, self.units),
        ]
        if self.detail:
            blocks.append(given.section_block(self.detail, self.answers, self.units))
            is_factored = any(check.combination for check in verdict.checks)
            is_factored &= not self.detail.batch.has_forces
            blocks.append(found.results_block(self.answers, is_factored, self.units))
        loaded = self.as_governed()
        if loaded and self.combination:
            blocks.append(found.factored_reactions_block(loaded, self.combination, self.units))
        return blocks + self._checks() + [self._warnings_and_assumptions()]

    def _name(self, text: str) -> list[Line]:
        lines = [filled(line, "left header") for line in lines_of([text], _NAME)]
        status = self.verdict.status
        lines[0][STATUS_COLUMN] = until_edited(status.upper(), status)
        return lines

    def _head(self) -> list[Line]:
        verdict = self.verdict
        kind = words_for(verdict.kind) if verdict.kind else None
        lines = self._name(": ".join(filter(None, [verdict.id, verdict.description])))
        about = paragraph(", ".join(filter(None, [kind, f"from {verdict.source}"])), "quiet")
        figures = []
        governing = verdict.governing
        if governing and governing.utilisation is not None:
            used = percent(governing) or "unbounded"
            figures.append(("Utilisation", f"{used} ({title_of(governing.rule)})"))
        unmade = [check for check in verdict.checks if check.status == "not_checked"]
        failed = [check for check in verdict.checks if check.status == "fail"]
        waived = [check for check in verdict.checks if check.status == "waived"]
        if self.answers.safety_factor:
            figures.append(("Safety factor", checks.safety_factor_text(self.answers.safety_factor)))
        elif governing:
            figures.append(("Safety factor", _NOT_ALL_MADE if unmade else _NOT_STATED))
        for label, among in (("Fails", failed), ("Not checked", unmade), ("Waived", waived)):
            if among:
                figures.append((label, "; ".join(title_of(check.rule) for check in among)))
        return lines + about + labelled(figures)

    def _checks(self) -> list[list[Line]]:
        kind = self.verdict.kind
        groups = checks.groups_of(self.verdict)
        if not self.verdict.governing:
            return [checks.others_block(groups, "Checks", kind, self.units)]
        return [
            checks.governing_block(groups[0], kind, self.detail, self.units),
            checks.others_block(groups[1:], "Other checks", kind, self.units),
        ]

    def _warnings_and_assumptions(self) -> list[Line]:
        # A message that ends with a check's reason would only repeat it.
        reasons = tuple(check.reason for check in self.verdict.checks if check.reason)
        messages = [
            message
            for message in self.verdict.messages
            if message.level != "error" and not message.text.endswith(reasons)
        ]
        messages.sort(key=lambda message: message.level == "info")
        messages += [Message("info", remark) for remark in remarks_on(self.answers)]
        return headed("Warnings and assumptions", self._messages(messages))

    def _messages(self, messages: Sequence[Message]) -> list[Line]:
        lines = []
        for message in messages:
            # An error says what to type, so it keeps the names of the fields.
            text = message.text if message.level == "error" else for_reading(message.text)
            if message.level != "info" and message.source not in (None, self.verdict.source):
                text += f" ({message.source})"
            style = "quiet" if message.level == "info" else "bold"
            slots = [_MESSAGE[0]._replace(style=style), _MESSAGE[1]]
            lines += lines_of([_LEVELS[message.level], text], slots)
        return lines
