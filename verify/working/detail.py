"""All that there is to know of a few parts.

A run keeps only verdicts, so these parts are analysed once more.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache

from verify.analyse.analysis import Analysis, Combined
from verify.analyse.dispatch import analyse
from verify.arrays import Index
from verify.codes.code import Rule
from verify.judge.checks import NOT_APPLICABLE, RuleChecks, judge
from verify.judge.enforce_bounds import analyse_under
from verify.judge.ledger import Ledger
from verify.specify.batch import Batch
from verify.working.candidates import Candidate, cases_by_part, hides_a_parameter
from verify.working.steps import Working

# For each rule in turn, its cases by part. None if a plug-in reads a numeric parameter.
_CasesOfBatch = Sequence[dict[int, list[Candidate]]] | None


@dataclass(frozen=True)
class Detail:
    """One part, with the whole analysis and all the checks of the batch that it is in."""

    batch: Batch  # as typed, in SI, and with its sized value
    analysis: Analysis
    part: int  # its row in both
    checks: Sequence[RuleChecks]
    _part_in_checks: int  # `under` changes `part`, but never this
    _cases_of_batch: Callable[[], _CasesOfBatch]  # worked out once, when first asked for
    _combined: Combined | None

    def working(self, rule: Rule) -> Working | None:
        """Return a rule's working at the span, piece or layer that governs.

        Return None if the rule does not apply, or is not one of the codes'.
        """
        part = self._part_in_checks
        for checks in self.checks:
            if checks.rule is rule and checks.state[part] != NOT_APPLICABLE:
                form = checks.form[part]
                return Working(rule.forms[form], checks.scopes[form], int(checks.row[part]))
        return None

    def under(self, working: Working) -> "Detail":
        """Return the part under the load combination of one of its workings."""
        combined = self._combined
        if not combined:
            return self
        loading = int(working.scope.level.part[working.row])
        return replace(self, batch=combined.batch, analysis=combined.analysis, part=loading)

    def candidates(self) -> dict[Rule, list[Candidate]] | None:
        """Return, for each rule that applies or could come to, all the cases that could govern it.

        Return None if a parameter reaches the verdict by a way that no formula shows.
        """
        if self._gives_a_held_parameter():
            return None
        cases_of_batch = self._cases_of_batch()
        if cases_of_batch is None:
            return None
        part = self._part_in_checks
        return {
            checks.rule: by_part[part]
            for checks, by_part in zip(self.checks, cases_of_batch, strict=True)
            if part in by_part
        }

    def _gives_a_held_parameter(self) -> bool:
        """Return whether the part gives a parameter that it may not use to ease the code.

        Such a part is admitted only while its value is no easier than the code's own.
        """
        held = {name for checks in self.checks for name in checks.scopes[0].code.restrictions}
        if not held:
            return False
        tables = (self.batch.parts, *self.batch.lists.values())
        return any(table.given(*held)[table.part == self.part].any() for table in tables)


def details_of(ledger: Ledger, parts: Index) -> dict[int, Detail]:
    """Return the detail of each of these parts that was judged, by its number in the run."""
    found: dict[int, Detail] = {}
    for judged in ledger.by_block(parts):
        details = _details_of_batch(judged.block.batch, judged.rows, ledger)
        found |= zip(judged.parts.tolist(), details, strict=True)
    return found


def _details_of_batch(batch: Batch, parts: Index, ledger: Ledger) -> Iterator[Detail]:
    """Analyse and judge some parts of a batch again. They must be known to be valid."""
    batch = batch.take(parts)
    codes = () if ledger.only_answers else ledger.codes
    if ledger.only_answers:
        analysis = analyse(batch, ledger.library).analysis
    else:
        analysis = analyse_under(codes, batch, ledger.library).analysis
    assert analysis
    checks = judge(analysis, batch.kinds, codes, explain=False).checks

    @cache
    def cases_of_batch() -> _CasesOfBatch:
        if any(map(hides_a_parameter, checks)):
            return None
        return [cases_by_part(rule_checks) for rule_checks in checks]

    for part in range(len(parts)):
        yield Detail(batch, analysis, part, checks, part, cases_of_batch, analysis.combined)
