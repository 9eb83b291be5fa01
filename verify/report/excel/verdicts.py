"""The Excel formulas that judge.

Each says what the run says, and none gives a pass unless all that it reads is sound. On the
Working sheet, B holds the demand, C the capacity, E the utilisation and F the status.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from verify.judge.checks import TOLERANCE
from verify.judge.verdict import Check
from verify.report.excel.cells import BLANK, Cell
from verify.report.excel.line import COLUMNS, Line
from verify.report.excel.translate import literal

# Three hidden columns: each line's rank, which of several lines ranks highest, and a check's
# formula as the code writes it. That is for the Checks sheet, since Working shows it in words.
_RANK = "K"
_PICK = "L"
AS_WRITTEN = "M"
_LETTERS = COLUMNS.replace("I", AS_WRITTEN)  # of the cells of a check's line
_INFINITY = 1e99  # Excel has none
# Utilisations are rounded to this many places, so that the first of two checks that tie governs.
_TIE_PLACES = 10
# By severity, a pass ranks as its utilisation. These put the other statuses above any pass.
_NOT_CHECKED_RANK = 1.5
_EXCEEDED_BONUS = 2


class RankedLines(NamedTuple):
    """Lines that stand one under another, each with its cell of the hidden column of ranks."""

    first_row: int
    lines: Sequence[Line]
    ranks: Sequence[Cell]

    def column(self, letter: str) -> str:
        """Return the range of these lines in one column."""
        return f"{letter}{self.first_row}:{letter}{self.first_row + len(self.lines) - 1}"


class Picked(NamedTuple):
    """A line, with its cell of the hidden column that says which of several it follows."""

    line: Line
    pick: Cell = BLANK


def check_status(check: Check, row: int, preconditions: Sequence[str], applies: str | None) -> str:
    """Return the formula of a check's status. It is made only if all `preconditions` are true."""
    demand = f"B{row}"
    capacity = f"C{row}"
    if check.waived_to:
        waived_limit = literal(check.waived_to * (1 + TOLERANCE))
        exceeded = f'IF({demand}<={capacity}*{waived_limit},"waived","fail")'
    else:
        exceeded = '"warn"' if check.rule.advisory else '"fail"'
    judged = f'IF({demand}<={capacity}+{literal(TOLERANCE)}*ABS({capacity}),"pass",{exceeded})'
    can_be_made = ",".join([f"COUNT({demand}:{capacity})=2", *preconditions])
    status = f'IF(AND({can_be_made}),{judged},"not checked")'
    if applies:
        status = f'IF({applies},{status},"n/a")'
    return f'=IFERROR({status},"not checked")'


def utilisation(row: int) -> str:
    """Return the formula of a check's utilisation."""
    ratio = f'IF(C{row}>0,B{row}/C{row},IF(F{row}="pass",0,"unbounded"))'
    return f'=IF(OR(F{row}="not checked",F{row}="n/a"),"",{ratio})'


def part_status(checks: RankedLines, all_allowed: str, may_pass: bool) -> str:
    """Return the formula of a part's status. Only a binding check that was made has a rank."""
    statuses = checks.column("F")
    unless_failed = '"incomplete"'
    if may_pass:
        lacks_a_check = f'OR(COUNTIF({statuses},"not checked")>0,COUNT({checks.column(_RANK)})=0)'
        unless_failed = f'IF({lacks_a_check},"incomplete","pass")'
    return f'=IF({all_allowed},IF(COUNTIF({statuses},"fail")>0,"fail",{unless_failed}),"invalid")'


def rank_by_utilisation(line: Line, row: int) -> Cell:
    """Return the rank by which the check that governs a part is found."""
    return Cell(_utilisation_rank(line), formula=f"={_utilisation_rank_formula(row)}")


def rank_by_severity(line: Line, row: int) -> Cell:
    """Return the rank of a rule's case: exceeded, above not checked, above a pass, above n/a."""
    status = line.status.value
    rank = _utilisation_rank(line)
    if rank is None:
        rank = -_INFINITY if status == "n/a" else _NOT_CHECKED_RANK
    else:
        rank += 0 if status == "pass" else _EXCEEDED_BONUS
    if_not_made = f'IF(F{row}="n/a",{literal(-_INFINITY)},{_NOT_CHECKED_RANK})'
    if_made = f'{_utilisation_rank_formula(row)}+IF(F{row}="pass",0,{_EXCEEDED_BONUS})'
    return Cell(rank, formula=f'=IF(E{row}="",{if_not_made},{if_made})')


def highest_ranked(candidates: RankedLines, row: int) -> Picked:
    """Return a line for `row` that follows whichever of the candidates ranks highest."""
    ranks = {
        index: rank.value
        for index, rank in enumerate(candidates.ranks)
        if isinstance(rank.value, float)
    }
    if ranks:
        index = max(ranks, key=ranks.__getitem__)
        line = candidates.lines[index]
        position = index + 1
    else:
        line = Line(utilisation=Cell(None, "0.0%"))
        position = None

    pick = f"{_PICK}{row}"
    cells = []
    for cell, letter in zip(line, _LETTERS, strict=True):
        picked = f"INDEX({candidates.column(letter)},{pick})"
        cells.append(cell._replace(formula=f'=IF({pick}="","",IF({picked}="","",{picked}))'))
    rank_cells = candidates.column(_RANK)
    formula = f'=IF(COUNT({rank_cells})=0,"",MATCH(MAX({rank_cells}),{rank_cells},0))'
    return Picked(Line(*cells), Cell(position, formula=formula))


def _utilisation_rank(line: Line) -> float | None:
    value = line.utilisation.value
    if not isinstance(value, float):
        return None
    return _INFINITY if math.isinf(value) else round(value, _TIE_PLACES)


def _utilisation_rank_formula(row: int) -> str:
    if_no_number = f'IF(E{row}="","",{literal(_INFINITY)})'
    return f"IF(ISNUMBER(E{row}),ROUND(E{row},{_TIE_PLACES}),{if_no_number})"
