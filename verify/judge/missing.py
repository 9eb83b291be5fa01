"""Why a formula has no value: follow its unknowns back to the inputs that are missing."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import compress

import numpy as np

from verify.analyse.analysis import Gap
from verify.analyse.results import RESULTS
from verify.arrays import Index, Mask
from verify.codes.formula.tree import AS_TYPED, Call, Formula, Name, names_in
from verify.codes.names import BUILT_IN
from verify.judge.scope import Scope
from verify.messages import listed
from verify.specify.batch import is_given

RowsByText = dict[str, Mask]  # names or sentences, each with the rows that it is true of


class Lack(str):
    """A sentence that says which inputs are `missing`."""

    missing: tuple[str, ...] = ()


def reasons(
    formulas: Iterable[Formula], rows: Index, scope: Scope, gaps: Sequence[Gap]
) -> list[str]:
    """Return for each of these rows a sentence that names what the formulas lack there."""
    where = np.zeros(len(scope.level.part), dtype=bool)
    where[rows] = True
    trace = _Trace(gaps)
    for formula in formulas:
        trace.follow(formula, scope, where)
    missing = _texts_by_row(trace.missing, rows)
    instead = _texts_by_row(trace.instead, rows)
    causes = _texts_by_row(trace.causes, rows)
    return list(map(_sentence, missing, instead, causes))


class _Trace:
    """What has been found at the roots of some unknown formulas."""

    def __init__(self, gaps: Sequence[Gap]) -> None:
        self.missing: RowsByText = {}  # inputs
        self.instead: RowsByText = {}  # parameters that could be given in place of what is missing
        self.causes: RowsByText = {}  # sentences, where no input would help
        self._gaps = gaps
        self._followed: RowsByText = {}

    def follow(self, formula: Formula, scope: Scope, where: Mask) -> None:
        """Find why a formula is unknown, in those of the rows in which it is."""
        where = where & ~is_given(scope.of(formula))
        if not where.any():
            return
        match formula:
            case Name(name=name):
                self._follow_name(name, scope, where)
            case Call(operation="if", arguments=[condition, if_true, if_false]):
                self.follow(condition, scope, where)
                self.follow(if_true, scope, where & (scope.of(condition) == 1))
                self.follow(if_false, scope, where & (scope.of(condition) == 0))
            case Call(operation=operation, arguments=arguments) if operation not in AS_TYPED:
                for argument in arguments:
                    self.follow(argument, scope, where)

    def _follow_name(self, name: str, scope: Scope, where: Mask) -> None:
        followed = self._followed.get(name, np.False_)
        where = where & ~followed
        self._followed[name] = where | followed

        formula = scope.formula_of(name)
        if not formula:
            self._blame(name, scope, where)
        elif name in scope.code.restrictions:
            # Giving a parameter that is held is no way round what its default lacks.
            self.follow(formula, scope.by_code, where)
        else:
            # Nor is giving one whose default rests on results, which are needed anyway.
            if name in scope.code.settings and not _reads_results(formula):
                _add(self.instead, name, where)
            self.follow(formula, scope, where)

    def _blame(self, name: str, scope: Scope, where: Mask) -> None:
        """Record why a name with no formula is unknown: a plug-in's fault, a gap, or itself."""
        faults = scope.faults(name)
        if faults is not None:
            for fault in dict.fromkeys(faults[where]):
                _add(self.causes, fault, where & (faults == fault))
            return

        name = name.removeprefix(BUILT_IN)
        is_explained = np.zeros_like(where)
        for gap in self._gaps:
            if name not in gap.results:
                continue
            has_gap = gap.parts[scope.level.part]
            if gap.why:
                _add(self.causes, gap.why, where & has_gap)
            else:
                _add(self.missing, gap.name, where & has_gap)
            is_explained |= has_gap
        _add(self.missing, name, where & ~is_explained)


def _reads_results(formula: Formula) -> bool:
    return any(name in RESULTS for name in names_in(formula))


def _add(rows_by_text: RowsByText, text: str, where: Mask) -> None:
    if where.any():
        rows_by_text[text] = where | rows_by_text.get(text, False)


def _texts_by_row(rows_by_text: RowsByText, rows: Index) -> list[tuple[str, ...]]:
    """Return the texts that are true of each of these rows."""
    flags = np.array([where[rows] for where in rows_by_text.values()], dtype=bool)
    flags_by_row = flags.reshape(len(rows_by_text), len(rows)).T.tolist()
    return [tuple(compress(rows_by_text, row_flags)) for row_flags in flags_by_row]


@lru_cache(maxsize=256)
def _sentence(missing: tuple[str, ...], instead: tuple[str, ...], causes: tuple[str, ...]) -> str:
    if missing:
        return _lack(missing, instead)
    if causes:
        return causes[0]
    if instead:
        return _lack(instead, instead=())
    return "the formula has no finite value for this part. Check the part's values."


def _lack(missing: tuple[str, ...], instead: tuple[str, ...]) -> Lack:
    verb = "is" if len(missing) == 1 else "are"
    pronoun = "it" if len(missing) == 1 else "them"
    or_else = ", or " + listed(instead, "or") if instead else ""
    sentence = Lack(f"{listed(missing)} {verb} not known. Give {pronoun}{or_else}.")
    sentence.missing = missing
    return sentence
